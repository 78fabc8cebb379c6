//! LALRPOP with its own lexer, which is built once.

use super::Json;
use std::sync::LazyLock;

lalrpop_util::lalrpop_mod!(grammar, "/json/text.rs");

static PARSER: LazyLock<grammar::ValueParser> = LazyLock::new(grammar::ValueParser::new);

pub fn parse(text: &str) -> Option<Json<'_>> {
    PARSER.parse(text).ok()
}
