#![no_main]

mod document;

use parsegen_cli::read::bnf::{Spacing, read};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let spacing = [Spacing::Auto, Spacing::Auto, Spacing::Words, Spacing::Letters][bytes.len() % 4];
    document::check(bytes, |text| read(text, spacing));
});
