//! LALRPOP with a logos lexer.

use logos::Logos;

lalrpop_util::lalrpop_mod!(grammar, "/arithmetic/tokens.rs");

#[derive(Logos, Clone, Debug)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token {
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[0-9]+", |lexer| operations::number(lexer.slice().as_bytes()))]
    Number(i64),
}

pub(super) fn tokens(text: &str) -> impl Iterator<Item = Result<(usize, Token, usize), ()>> {
    Token::lexer(text).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}

pub fn parse(text: &str) -> Option<i64> {
    grammar::EParser::new().parse(tokens(text)).ok()
}
