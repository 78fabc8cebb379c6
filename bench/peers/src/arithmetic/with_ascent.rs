//! LALRPOP at its fastest: a logos lexer, and `#[recursive_ascent]`.

lalrpop_util::lalrpop_mod!(grammar, "/arithmetic/ascent.rs");

pub fn parse(text: &str) -> Option<i64> {
    grammar::EParser::new().parse(super::with_logos::tokens(text)).ok()
}
