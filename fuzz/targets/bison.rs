#![no_main]

mod document;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| document::check(bytes, parsegen_cli::read::bison::read));
