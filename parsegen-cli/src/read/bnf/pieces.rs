//! Cuts a body into words, quoted text, angle names, punctuation and bars.

use super::Heads;
use crate::document::{Diagnostic, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Quoted,
    Angled,
    Punctuation,
    Bar,
}

#[derive(Clone, Debug)]
pub struct Piece {
    pub kind: Kind,
    /// Without quotes or brackets.
    pub text: String,
    pub span: Span,
}

impl Piece {
    /// In `<digit> ::= digit`, the bare word is a terminal.
    pub fn is_rule(&self, heads: &Heads<'_>) -> bool {
        match self.kind {
            Kind::Word => heads.get(&self.text).is_some_and(|head| !head.angled),
            Kind::Angled => heads.contains_key(&self.text),
            _ => false,
        }
    }

    pub fn is(&self, punctuation: &str) -> bool {
        self.kind == Kind::Punctuation && self.text == punctuation
    }
}

pub fn cut(text: &str, part: Span, heads: &Heads<'_>) -> Result<Vec<Piece>, Box<Diagnostic>> {
    let mut pieces = Vec::new();
    let mut at = part.start;
    loop {
        let rest = text[at..part.end].trim_start();
        at = part.end - rest.len();
        let Some(first) = rest.chars().next() else { return Ok(pieces) };
        let (kind, content, length) = if let Some(length) = quoted_len(rest) {
            (Kind::Quoted, unquoted(&rest[..length]), length)
        } else if first == '"' || first == '\'' {
            let error = Diagnostic::error(at..at + 1, "this quote is not closed on its line");
            return Err(error.help(r#"as terminals, the quotes are written "'" and '"'"#).into());
        } else if let Some((name, length)) = angle_name(rest, heads) {
            (Kind::Angled, name, length)
        } else if is_letter(first) || rest.starts_with("%empty") {
            let length = if first == '%' { "%empty".len() } else { word_len(rest, heads) };
            (Kind::Word, normal_name(&rest[..length]), length)
        } else if is_bar(first) {
            (Kind::Bar, "|".into(), first.len_utf8())
        } else {
            let length = punctuation_len(rest, heads);
            (Kind::Punctuation, rest[..length].into(), length)
        };
        pieces.push(Piece { kind, text: content, span: at..at + length });
        at += length;
    }
}

/// Books set `∣` and `│` for the bar.
pub fn is_bar(character: char) -> bool {
    matches!(character, '|' | '∣' | '│' | '｜')
}

fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn is_prime(character: char) -> bool {
    matches!(character, '\'' | '’' | '′' | '″' | '´')
}

/// Every kind of prime becomes `'`.
pub fn normal_name(name: &str) -> String {
    name.replace('″', "''").replace(is_prime, "'")
}

/// The length of a head's name: letters, inner hyphens and dots, then primes.
pub fn name_len(text: &str) -> usize {
    let mut rest = text.trim_start_matches(is_letter);
    while rest.len() < text.len()
        && let Some(more) = rest.strip_prefix(['-', '.']).filter(|more| more.starts_with(is_letter))
    {
        rest = more.trim_start_matches(is_letter);
    }
    if rest.len() == text.len() { 0 } else { text.len() - rest.trim_start_matches(is_prime).len() }
}

/// A hyphen joins only where that gives a rule's name, or joins long words that are none.
fn word_len(text: &str, heads: &Heads<'_>) -> usize {
    let whole = &text[..name_len(text)];
    let is_head = |name: &str| heads.contains_key(&normal_name(name));
    let is_plain = |part: &str| part.chars().count() > 3 && !is_head(part);
    let has_hyphenated_heads = || heads.keys().any(|name| name.contains('-'));
    if is_head(whole)
        || whole.contains('-')
            && (whole.split('-').all(is_plain)
                || has_hyphenated_heads() && !whole.split('-').all(is_head))
    {
        return whole.len();
    }
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(is_letter);
        let Some(after) = rest.strip_prefix(is_prime) else { return text.len() - rest.len() };
        // `E'+'T` holds a quoted plus, unless `E'` has a rule.
        let primed = normal_name(&text[..text.len() - after.len()]);
        let is_quote = quoted_len(rest)
            .is_some_and(|length| length > 2 && !rest[..length].contains(char::is_whitespace));
        let ends_in =
            |name: &String| primed.trim_end_matches('\'').ends_with(name.trim_end_matches('\''));
        if is_quote && !heads.keys().filter(|name| name.ends_with('\'')).any(ends_in) {
            return text.len() - rest.len();
        }
        rest = after;
    }
}

/// Touching punctuation is one terminal, but brackets and separators stand alone.
fn punctuation_len(text: &str, heads: &Heads<'_>) -> usize {
    let stands_alone = |c: char| !c.is_ascii_punctuation() || "()[]{},;|\"'`_".contains(c);
    let mut ends = text.char_indices().skip(1).filter(|&(at, next)| {
        text.starts_with(stands_alone)
            || stands_alone(next)
            || angle_name(&text[at..], heads).is_some()
    });
    ends.next().map_or(text.len(), |(at, _)| at)
}

/// The name in the `<…>` that starts `text`, and the length of the whole.
pub fn angled(text: &str) -> Option<(String, usize)> {
    let inside = text.strip_prefix(['<', '⟨', '〈'])?;
    let end = inside.find(['>', '⟩', '〉', '<', '\n'])?;
    let closer = inside[end..].chars().next().filter(|c| !matches!(c, '<' | '\n'))?;
    let name = inside[..end].split_whitespace().collect::<Vec<_>>().join(" ");
    let length = text.len() - inside.len() + end + closer.len_utf8();
    (!name.is_empty()).then(|| (normal_name(&name), length))
}

/// `E<E|E>E` and `< T >` hold no name.
fn angle_name(text: &str, heads: &Heads<'_>) -> Option<(String, usize)> {
    let (name, length) = angled(text)?;
    let is_tight = text.chars().nth(1).is_some_and(is_letter)
        && text[..length].chars().nth_back(1).is_some_and(|c| !c.is_whitespace());
    let is_wordy = name.chars().all(|c| is_letter(c) || " -'.".contains(c));
    let is_name = match heads.get(&name) {
        Some(head) => head.angled || is_tight && heads.values().any(|head| head.angled),
        None => is_tight && is_wordy && (name.len() > 1 || heads.values().any(|head| head.angled)),
    };
    is_name.then_some((name, length))
}

/// The length of the quoted text that starts `text`, if it closes on its line.
pub fn quoted_len(text: &str) -> Option<usize> {
    let opener = text.chars().next()?;
    let closer = match opener {
        '"' | '\'' | '`' => opener,
        '“' | '”' => '”',
        '‘' | '’' => '’',
        _ => return None,
    };
    let ends_symbol = |rest: &str| rest.is_empty() || rest.starts_with(char::is_whitespace);
    // Without escapes, people write a backslash as '\' and a quote as '''.
    for lone in ['\\', opener] {
        let after =
            text[opener.len_utf8()..].strip_prefix(lone).and_then(|t| t.strip_prefix(closer));
        if let Some(after) = after.filter(|after| ends_symbol(after)) {
            return Some(text.len() - after.len());
        }
    }
    let mut escaped = false;
    for (at, character) in text.char_indices().skip(1).take_while(|&(_, c)| c != '\n') {
        if character == closer && !escaped {
            return Some(at + closer.len_utf8());
        }
        escaped = character == '\\' && !escaped;
    }
    None
}

/// An unknown escape stands for itself, backslash included.
fn unquoted(quoted: &str) -> String {
    let mut inside = quoted.chars();
    inside.next();
    inside.next_back();
    let mut text = String::new();
    let mut rest = inside.as_str();
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (character, length) = escaped(escape).unwrap_or(('\\', 0));
        text.push_str(plain);
        text.push(character);
        rest = &escape[length..];
    }
    text + rest
}

fn escaped(text: &str) -> Option<(char, usize)> {
    Some(match text.chars().next()? {
        'n' => ('\n', 1),
        'r' => ('\r', 1),
        't' => ('\t', 1),
        '0' => ('\0', 1),
        same @ ('\\' | '"' | '\'') => (same, 1),
        _ => {
            let (digits, _) = text.strip_prefix("u{")?.split_once('}')?;
            (char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, digits.len() + "u{}".len())
        }
    })
}
