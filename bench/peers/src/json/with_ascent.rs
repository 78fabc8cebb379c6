//! LALRPOP at its fastest: a logos lexer, and `#[recursive_ascent]`.

use super::Json;

lalrpop_util::lalrpop_mod!(grammar, "/json/ascent.rs");

pub fn parse(text: &str) -> Option<Json<'_>> {
    grammar::ValueParser::new().parse(super::with_logos::tokens(text)).ok()
}
