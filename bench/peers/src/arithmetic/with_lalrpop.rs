//! LALRPOP with its own lexer, which is built once.

use std::sync::LazyLock;

lalrpop_util::lalrpop_mod!(grammar, "/arithmetic/text.rs");

static PARSER: LazyLock<grammar::EParser> = LazyLock::new(grammar::EParser::new);

pub fn parse(text: &str) -> Option<i64> {
    PARSER.parse(text).ok()
}
