//! The text that a Rust literal stands for.

use proc_macro2::Literal;
use syn::Lit;

pub(super) enum Text {
    /// A plain string or a character.
    Quoted(String),
    Raw(String),
    /// As it is written.
    Number(String),
    /// Bytes, a C string, or a string with a suffix.
    Other,
}

pub(super) fn text_of(literal: &Literal) -> Text {
    let written = literal.to_string();
    match Lit::new(literal.clone()) {
        Lit::Int(_) | Lit::Float(_) => Text::Number(written),
        suffixed if !suffixed.suffix().is_empty() => Text::Other,
        Lit::Str(string) if written.starts_with('r') => Text::Raw(string.value()),
        Lit::Str(string) => Text::Quoted(string.value()),
        Lit::Char(character) => Text::Quoted(character.value().to_string()),
        _ => Text::Other,
    }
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
