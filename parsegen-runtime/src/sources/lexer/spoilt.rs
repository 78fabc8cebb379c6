//! What recovery may read text as, if a quote or the end of a comment was forgotten.
//!
//! | written | meant |
//! | --- | --- |
//! | `f("a, b)` | a string that ends at one of the *cuts* in its body |
//! | `f(a b")` | a string that starts at one of the tokens before the quote |
//! | `a /* b` | a comment that ends with one of the next lines, though `/` is a token |
//! | `f(/a+)` | a regular expression that ends at a cut, though `/` is a token |

use super::invalid::{Fault, Faulty};
use super::tables::TableLexer;
use super::unfinished::line_of;
use crate::drivers::{Cursor, Defect, Spoilt};
use crate::encoding::{END, Token, is_skip, traits};
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

/// How many ends of one token or comment are tried.
const MOST_ENDS: usize = 32;
/// In characters: what opens a comment, and a string that lacks its opening quote.
const LONGEST_OPENING: usize = 4;
const LONGEST_UNOPENED: usize = 256;
/// In bytes.
const LONGEST_COMMENT: usize = 4096;
/// How many quotes are tried as the closing one. The first may be escaped, or an apostrophe.
const MOST_QUOTES: usize = 3;
/// How many states the search for a closing text visits.
const MOST_CLOSING_STATES: usize = 16;

impl TableLexer<'_> {
    /// The other ways to read `token`, which is at `at`.
    pub(crate) fn spoilt(&mut self, at: Cursor, token: Token) -> Option<Spoilt> {
        if self.vocabulary.has(token.terminal, traits::PUNCTUATION) {
            return self.unclosed_comment(at).or_else(|| self.unclosed_after_sign(at));
        }
        let is_invalid = token.terminal == self.vocabulary.invalid();
        let whole = |terminal, defect| Spoilt { terminal, ends: alloc::vec![token.end], defect };
        if is_invalid
            && let Some(Faulty { fault: Fault::NeverClosed, terminal, .. }) =
                self.fault_of(at, token.end)
        {
            return (!is_skip(terminal)).then(|| whole(terminal, Defect::Incomplete));
        }
        let attempt = self.lexicon.attempt(&self.text[..token.end], token.start, self.mode_at(at));
        let Some(body) = attempt.body.filter(|_| attempt.flaw.is_none()) else {
            return match attempt.terminal {
                _ if !is_invalid => None,
                END => self.unclosed_comment(at),
                _ if attempt.end < token.end => None,
                meant => Some(whole(meant, attempt.flaw.map_or(Defect::Incomplete, Defect::Flaw))),
            };
        };
        let first = self.text[token.span()].chars().next().map_or(0, char::len_utf8);
        let opening = token.start..token.start + first;
        let unclosed = |(closing, _)| Defect::Unclosed { opening, closing };
        // A quote is missing near the end of what has run on, if that is long.
        let mut cuts = self.cuts(token.span(), self.mode_at(at));
        let mut ends = Vec::new();
        while let Some(end) = cuts.pop()
            && ends.len() < MOST_ENDS
        {
            if is_invalid || end < token.end {
                ends.push(end);
            }
        }
        Some(Spoilt {
            terminal: self.lexicon.attempts.get(body as usize),
            ends,
            defect: self.closing(body).map_or(Defect::Incomplete, unclosed),
        })
    }

    /// The sign at `at` also opens a quoted token, but its line does not close that.
    fn unclosed_after_sign(&mut self, at: Cursor) -> Option<Spoilt> {
        let (last, character) = line_of(self.text, at.position).take(LONGEST_UNOPENED).last()?;
        let line = &self.text[..last + character.len_utf8()];
        let attempt = self.lexicon.attempt(line, at.position, self.mode_at(at));
        let is_open = attempt.body.is_some() && attempt.flaw.is_none() && !attempt.is_closed;
        let terminal = is_open.then(|| self.vocabulary.invalid())?;
        self.spoilt(at, Token { terminal, start: at.position, end: attempt.end })
    }

    /// The strings that would start at `at` after an opening quote.
    pub(crate) fn unopened(&self, at: Cursor) -> Vec<Token> {
        let lexicon = self.lexicon;
        let start = at.position;
        let first = lexicon.start(self.text, start, self.mode_at(at));
        let mut strings = Vec::new();
        let mut quotes = 0;
        for (place, sign) in line_of(self.text, start).take(LONGEST_UNOPENED) {
            if place == start || !sign.is_ascii_punctuation() {
                continue;
            }
            let body = lexicon.automaton.after(first, sign);
            if !lexicon.is_body(body) {
                continue;
            }
            let end = place + 1;
            let step = |state, it| Some(lexicon.automaton.after(state, it)).filter(|&it| it != 0);
            if let Some(last) = self.text[start..end].chars().try_fold(body, step)
                && lexicon.automaton.winners.get(last as usize) != 0
            {
                strings.push(Token { terminal: lexicon.attempts.get(body as usize), start, end });
            }
            quotes += 1;
            if quotes == MOST_QUOTES {
                break;
            }
        }
        strings
    }

    /// The lexer has made something else of the text at `at`, so a comment that opens there has no end.
    fn unclosed_comment(&self, at: Cursor) -> Option<Spoilt> {
        let lexicon = self.lexicon;
        let mut state = lexicon.start(self.text, at.position, self.mode_at(at));
        let mut opened = None;
        for (place, character) in line_of(self.text, at.position).take(LONGEST_OPENING) {
            state = Some(lexicon.automaton.after(state, character)).filter(|&it| it != 0)?;
            if lexicon.takes_spaces(state) {
                opened = Some(place + character.len_utf8());
                break;
            }
        }
        let opened = opened?;
        let (closing, terminal) = self.closing(state).filter(|&(_, terminal)| is_skip(terminal))?;
        let mut ends = Vec::new();
        for end in opened..self.text.len().min(opened + LONGEST_COMMENT) + 1 {
            if self.text.as_bytes().get(end).is_none_or(|&byte| byte == b'\n') {
                ends.push(end);
            }
            if ends.len() == MOST_ENDS {
                break;
            }
        }
        let defect = Defect::Unclosed { opening: at.position..opened, closing };
        Some(Spoilt { terminal, ends, defect })
    }

    /// The places in the quoted token at `span` where its closing quote may be missing, in order: after
    /// each word and each sign of its body.
    fn cuts(&self, span: Range<usize>, mode: u32) -> Vec<usize> {
        let Self { lexicon, text, .. } = *self;
        let mut state = lexicon.start(text, span.start, mode);
        let mut cuts = Vec::new();
        for (at, character) in line_of(&text[..span.end], span.start) {
            let end = at + character.len_utf8();
            state = lexicon.automaton.after(state, character);
            let is_in_word =
                character.is_alphanumeric() && text[end..].starts_with(char::is_alphanumeric);
            if !character.is_whitespace() && !is_in_word && lexicon.is_body(state) {
                cuts.push(end);
            }
        }
        cuts
    }

    /// The shortest run of signs that ends a match from `body`, and the terminal or skip of that match.
    fn closing(&self, body: u32) -> Option<(String, u32)> {
        let automaton = &self.lexicon.automaton;
        let mut ways = alloc::vec![(body, String::new())];
        for index in 0..MOST_CLOSING_STATES {
            for sign in ('!'..='~').filter(char::is_ascii_punctuation) {
                let next = automaton.after(ways.get(index)?.0, sign);
                let winner = automaton.winners.get(next as usize);
                if winner == 0 && (next == 0 || ways.iter().any(|&(known, _)| known == next)) {
                    continue;
                }
                let text = alloc::format!("{}{sign}", ways[index].1);
                if winner != 0 {
                    return Some((text, self.lexicon.terminals.get(winner as usize)));
                }
                ways.push((next, text));
            }
        }
        None
    }
}
