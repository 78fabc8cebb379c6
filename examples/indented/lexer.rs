//! A lexer that takes a line at a time, and turns changes of indentation into tokens.

use std::ops::Range;

/// Tokens own their text, because the parser keeps them while the source grows.
pub enum Token {
    Word(String),
    Digits(String),
    Sign(char),
    Newline,
    Indent,
    Dedent,
    /// Indentation that goes back to no enclosing block's.
    Misaligned,
}

#[derive(Default)]
pub struct Lexer {
    /// The indentation of each open block.
    indents: Vec<String>,
    /// Within brackets, line ends and indentation mean nothing.
    open_brackets: usize,
}

impl Lexer {
    /// The tokens of `line`, which starts at byte `offset`. An empty line closes every block.
    pub fn line(&mut self, line: &str, offset: usize) -> Vec<(Token, Range<usize>)> {
        let line = line.trim_end();
        let mut rest = line.trim_start();
        let end = offset + line.len();
        let mut tokens = Vec::new();
        if self.open_brackets == 0 {
            let indent = &line[..line.len() - rest.len()];
            let changes = self.indent_to(indent).into_iter();
            tokens.extend(changes.map(|token| (token, offset..offset + indent.len())));
        }
        while let Some(first) = rest.chars().next() {
            let (token, length) = token(first, rest);
            match first {
                '(' => self.open_brackets += 1,
                ')' => self.open_brackets = self.open_brackets.saturating_sub(1),
                _ => {}
            }
            let start = end - rest.len();
            tokens.push((token, start..start + length));
            rest = rest[length..].trim_start();
        }
        if self.open_brackets == 0 && !line.is_empty() {
            tokens.push((Token::Newline, end..end));
        }
        tokens
    }

    fn indent_to(&mut self, indent: &str) -> Vec<Token> {
        let mut tokens = Vec::new();
        while self.indents.pop_if(|open| !indent.starts_with(open.as_str())).is_some() {
            tokens.push(Token::Dedent);
        }
        if indent.len() > self.indents.last().map_or(0, String::len) {
            tokens.push(if tokens.is_empty() { Token::Indent } else { Token::Misaligned });
            self.indents.push(indent.to_owned());
        }
        tokens
    }
}

/// The token at the start of `rest`, and its length.
fn token(first: char, rest: &str) -> (Token, usize) {
    let length = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
    match first {
        _ if length == 0 => (Token::Sign(first), first.len_utf8()),
        '0'..='9' => (Token::Digits(rest[..length].to_owned()), length),
        _ => (Token::Word(rest[..length].to_owned()), length),
    }
}
