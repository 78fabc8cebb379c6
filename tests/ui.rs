//! Each diagnostic as the compiler shows it. `TRYBUILD=overwrite cargo test --test ui` renews them.

#[test]
fn diagnostics() {
    trybuild::TestCases::new().compile_fail("tests/ui/*/*.rs");
}
