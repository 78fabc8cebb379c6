//! Finds what a pattern has beyond the syntax of the `regex` crate: `(?&part)`, `(?=…)` and `(?!…)`.
//!
//! Only that crate's parser knows whether such text stands in a class or a comment. So it is asked: each
//! extension is an error to it, and is then masked as `(?:`, which has the same length.

use crate::diagnostic::Diagnostic;
use crate::notation::Place;
use regex_syntax::ast::{self, ErrorKind};

/// How many characters on each side of a mistake in a pattern are shown.
const SHOWN_AROUND: usize = 80;

pub(super) type Refusal = Box<Diagnostic<Place>>;

/// Where each extension starts in `text`, in order.
pub(super) fn find(text: &str, place: Place) -> Result<Vec<usize>, Refusal> {
    const OPENERS: [&str; 3] = ["(?&", "(?=", "(?!"];
    let mut starts = Vec::new();
    let mut masked = text.to_owned();
    let has = |text: &str, openers: &[&str]| openers.iter().any(|opener| text.contains(opener));
    while has(&masked, &OPENERS) || has(&masked, &["(?<=", "(?<!"]) {
        let Err(error) = ast::parse::Parser::new().parse(&masked) else { break };
        let start = match error.kind() {
            ErrorKind::UnsupportedLookAround => error.span().start.offset,
            ErrorKind::FlagUnrecognized => error.span().start.offset.saturating_sub(2),
            _ => return Err(bad_syntax(place, text, &error.into())),
        };
        let rest = masked.get(start..).unwrap_or("");
        if rest.starts_with("(?<") {
            let help = "start it with `(?m)^` for the start of a line; else let the token before it `push` a mode";
            return Err(Box::new(
                Diagnostic::error(place, "a pattern cannot look behind").help(help),
            ));
        }
        if !OPENERS.iter().any(|opener| rest.starts_with(opener)) {
            return Err(bad_syntax(place, text, &error.into()));
        }
        masked = with_opener(&masked, start, "(?:");
        starts.push(start);
    }
    Ok(starts)
}

/// `text` with `opener` in the place of the extension's opener at `start`.
pub(super) fn with_opener(text: &str, start: usize, opener: &str) -> String {
    format!("{}{opener}{}", &text[..start], &text[start + 3..])
}

pub(super) fn bad_syntax(place: Place, text: &str, error: &regex_syntax::Error) -> Refusal {
    let (reason, span) = match error {
        regex_syntax::Error::Parse(error) => (error.kind().to_string(), Some(error.span())),
        regex_syntax::Error::Translate(error) => (error.kind().to_string(), Some(error.span())),
        other => (other.to_string(), None),
    };
    let mut diagnostic = Diagnostic::error(place, format!("bad pattern: {reason}"));
    if let Some((span, line)) =
        span.and_then(|span| Some((span, text.lines().nth(span.start.line - 1)?)))
    {
        let width =
            if span.is_one_line() { span.end.column.saturating_sub(span.start.column) } else { 1 };
        // Of a long line, a window.
        let cut = (span.start.column - 1).saturating_sub(SHOWN_AROUND);
        let mut window = String::new();
        for (column, character) in line.chars().enumerate() {
            if (cut..cut + 2 * SHOWN_AROUND).contains(&column) {
                window.push(character);
            }
        }
        let marks =
            " ".repeat(span.start.column - 1 - cut) + &"^".repeat(width.clamp(1, SHOWN_AROUND));
        diagnostic =
            diagnostic.note(format!("pattern: {window}")).note(format!("         {marks}"));
    }
    Box::new(
        diagnostic
            .help("a raw string is a pattern of the `regex` crate; a plain string is literal text"),
    )
}
