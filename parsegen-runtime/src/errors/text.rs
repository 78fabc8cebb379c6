//! Shows pieces of the input without letting them steer a terminal.

use alloc::string::String;

const LONGEST_QUOTE: usize = 40;

/// Controls, and the invisible characters that reorder or break a line.
pub(super) fn is_unprintable(character: char) -> bool {
    character.is_control()
        || matches!(character,
            '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}'
            | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        if !is_unprintable(character) {
            shown.push(character);
            continue;
        }
        // `escape_default` and `write!` would each link more code.
        let code = alloc::format!("\\u{{{:x}}}", character as usize);
        shown += match character {
            '\t' => "\\t",
            '\n' => "\\n",
            '\r' => "\\r",
            _ => &code,
        };
    }
    shown
}

pub(crate) fn without_article(words: &str) -> &str {
    ["a ", "an ", "the "].iter().find_map(|article| words.strip_prefix(article)).unwrap_or(words)
}

/// The start of `text`, up to the end of its first line, in backticks or, if it has one itself, in quotes.
pub(crate) fn quote(text: &str) -> String {
    let mut characters = text.char_indices().enumerate();
    let is_cut = |&(count, (_, it)): &(usize, (usize, char))| {
        count == LONGEST_QUOTE || count > 0 && it == '\n' && !text.starts_with(char::is_whitespace)
    };
    let (shown, dots) =
        characters.find(is_cut).map_or((text, ""), |(_, (cut, _))| (&text[..cut], "…"));
    let sign = if shown.bytes().any(|byte| byte == b'`') { '"' } else { '`' };
    alloc::format!("{sign}{}{dots}{sign}", printable(shown))
}

/// What is wrong in a token. A tab in quotes would read as the escape for it, which may well be valid.
pub(crate) fn name_flaw(flaw: &str) -> String {
    if flaw == "\t" { "tab".into() } else { quote(flaw) }
}

/// The columns that a character takes. It covers the common blocks: full tables would cost the runtime
/// a dependency, and a miss only moves a caret.
pub(super) fn width(character: char) -> usize {
    match character as u32 {
        0x300..=0x36f | 0x1ab0..=0x1aff | 0x1dc0..=0x1dff | 0x200c..=0x200d | 0x20d0..=0x20ff => 0,
        0x3099..=0x309a | 0xfe00..=0xfe0f | 0xfe20..=0xfe2f => 0,
        0x1100..=0x115f | 0x2e80..=0x303e | 0x3041..=0xa4cf | 0xac00..=0xd7a3 => 2,
        0xf900..=0xfaff | 0xfe30..=0xfe6f | 0xff01..=0xff60 | 0xffe0..=0xffe6 => 2,
        0x2705 | 0x2728 | 0x274c | 0x2b50 | 0x1f300..=0x1f64f | 0x1f680..=0x1f6ff => 2,
        0x1f7e0..=0x1f7eb | 0x1f90c..=0x1f9ff | 0x1fa70..=0x1faff | 0x20000..=0x3fffd => 2,
        _ => 1,
    }
}
