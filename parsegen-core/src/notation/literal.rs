//! The text that a Rust literal stands for. The Rust lexer has already checked its escapes.

use proc_macro2::Literal;

pub(super) enum Text {
    /// A plain string or a character.
    Quoted(String),
    Raw(String),
    Number(String),
    /// Bytes, a C string, or a string with a suffix.
    Other,
}

pub(super) fn text_of(literal: &Literal) -> Text {
    let written = literal.to_string();
    let between =
        |text: &str, quote: char| Some(text.strip_prefix(quote)?.strip_suffix(quote)?.to_owned());
    let text = match written.as_bytes()[0] {
        b'0'..=b'9' | b'-' => Some(Text::Number(written)),
        b'r' => between(written[1..].trim_matches('#'), '"').map(Text::Raw),
        quote => between(&written, char::from(quote))
            .filter(|_| matches!(quote, b'"' | b'\''))
            .and_then(|inner| unescape(&inner))
            .map(Text::Quoted),
    };
    text.unwrap_or(Text::Other)
}

fn unescape(mut rest: &str) -> Option<String> {
    let mut text = String::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        text += plain;
        let from_hex =
            |digits: &str| char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?);
        let kind = escape.chars().next()?;
        rest = &escape[kind.len_utf8()..];
        match kind {
            'n' => text.push('\n'),
            'r' => text.push('\r'),
            't' => text.push('\t'),
            '0' => text.push('\0'),
            'x' => {
                text.push(from_hex(rest.get(..2)?)?);
                rest = &rest[2..];
            }
            'u' => {
                let (digits, after) = rest.strip_prefix('{')?.split_once('}')?;
                text.push(from_hex(digits)?);
                rest = after;
            }
            '\n' | '\r' => rest = rest.trim_start_matches([' ', '\t', '\n', '\r']),
            other => text.push(other),
        }
    }
    Some(text + rest)
}

/// Whether literal text has the marks of a regular expression, such as `[a-z]`, `\d+` or `#.*`.
pub(super) fn looks_like_pattern(text: &str) -> bool {
    let bytes = text.as_bytes();
    let is_alnum = u8::is_ascii_alphanumeric;
    let class = text.split_once('[').and_then(|(_, rest)| rest.rsplit_once(']'));
    let has_class = class.is_some_and(|(inside, after)| {
        let has_range = |w: &[u8]| w[1] == b'-' && is_alnum(&w[0]) && is_alnum(&w[2]);
        inside.as_bytes().windows(3).any(has_range)
            || inside.len() > 1 && after.starts_with(['*', '+', '?'])
            || inside.len() > 1 && inside.starts_with('^')
    });
    has_class
        || bytes.windows(3).any(|window| match *window {
            [b'\\', b'd' | b'w' | b's' | b'D' | b'W' | b'S', b'*' | b'+' | b'?' | b'{'] => true,
            [b'\\', b'p', b'{'] => true,
            [before, b'.', b'*' | b'+'] => before != b'.' && !is_alnum(&before),
            [left, b'|', right] => is_alnum(&left) && is_alnum(&right),
            _ => false,
        })
}
