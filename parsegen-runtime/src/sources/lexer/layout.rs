//! `indentation`: makes `Newline`, `Indent` and `Dedent` of the white space that the lexer skips.
//!
//! ```text
//! if a:⏎        if a : Newline
//!     b⏎        Indent b Newline Dedent
//! # note⏎
//! c             c Newline
//! ```
//!
//! After each `Newline` it looks at how the next line with a token is indented. A `Dedent` comes at once, so
//! that a block does not take in the comments after it. An `Indent` comes right before that token.

use super::levels::{Fit, Width};
use super::tables::TableLexer;
use crate::drivers::{Cursor, Found, Indentation, Line, Reading};
use crate::encoding::{CHOICE, END, Token, is_skip, traits};
use alloc::string::String;

/// Gives the piece at a cursor, as the patterns alone have it. It may pass over white space in silence.
pub(crate) trait Raw<'i>: Fn(&mut TableLexer<'i>, Cursor) -> Reading {}

impl<'i, F: Fn(&mut TableLexer<'i>, Cursor) -> Reading> Raw<'i> for F {}

#[derive(Clone, Copy)]
pub(super) enum Made {
    Newline,
    Indent,
    Dedent,
}

impl<'i> TableLexer<'i> {
    pub(super) fn terminal_of(&self, made: Made) -> u32 {
        self.lexicon.layout.get(made as usize)
    }

    #[inline(always)]
    pub(crate) fn peek_with_layout(&mut self, at: Cursor, raw: impl Raw<'i>) -> Reading {
        let reading = raw(self, at);
        if at.layout.line != Line::Begun {
            return self.at_line_start(at, reading, &raw);
        }
        let token = reading.0;
        if at.layout.brackets == 0
            && (at.position < token.start || is_skip(token.terminal) || token.terminal == END)
        {
            let white = self.white_before(at, token);
            if let Some(offset) = white.iter().position(|&byte| byte == b'\n') {
                return self.line_end(at, token, at.position + offset);
            }
        }
        if token.terminal == END && !self.is_open {
            return self.made(
                self.terminal_of(Made::Newline),
                token.start,
                Cursor { layout: at.layout.at(Line::Ended), ..at },
            );
        }
        self.with_layout(reading)
    }

    /// The white space from `at` up to `token`, and that too if it is skipped and all white.
    #[inline(always)]
    fn white_before(&self, at: Cursor, token: Token) -> &'i [u8] {
        let text = self.text.as_bytes();
        let is_white =
            is_skip(token.terminal) && text[token.span()].iter().all(u8::is_ascii_whitespace);
        if self.mode_at(at) != 0 {
            &[]
        } else {
            &text[at.position..if is_white { token.end } else { token.start }]
        }
    }

    /// The `Newline` whose `\n` is at `offset`, or else what there is of the skipped `token` before it.
    fn line_end(&self, at: Cursor, token: Token, offset: usize) -> Reading {
        let has_return = offset > at.position && self.text.as_bytes()[offset - 1] == b'\r';
        let start = offset - usize::from(has_return);
        if token.start < start {
            return (Token { end: start, ..token }, at.moved_to(start));
        }
        let after = Cursor { layout: at.layout.at(Line::Ended), ..at.moved_to(offset + 1) };
        (Token { terminal: self.terminal_of(Made::Newline), start, end: offset + 1 }, after)
    }

    /// An empty token.
    fn made(&self, terminal: u32, position: usize, after: Cursor) -> Reading {
        let after = after.moved_to(position);
        (Token::at(position, terminal), Cursor { empties: after.empties + 1, ..after })
    }

    /// Notes in its cursor that a line has this token, and the bracket that it is.
    #[inline(always)]
    pub(super) fn with_layout(&self, (token, mut after): Reading) -> Reading {
        if !self.lexicon.layout.is_empty()
            && !is_skip(token.terminal)
            && ![END, CHOICE].contains(&token.terminal)
        {
            after.layout = self.after_token(after.layout, token.terminal);
        }
        (token, after)
    }

    #[inline(always)]
    pub(super) fn after_token(&self, layout: Indentation, terminal: u32) -> Indentation {
        let has = |wanted| u32::from(self.vocabulary.has(terminal, wanted));
        let brackets = layout
            .brackets
            .saturating_add(has(traits::LEFT_BRACKET))
            .saturating_sub(has(traits::RIGHT_BRACKET));
        Indentation { brackets, ..layout.at(Line::Begun) }
    }

    /// `reading` is the raw one at `at`.
    fn at_line_start(
        &mut self,
        mut at: Cursor,
        mut reading: Reading,
        raw: &dyn Raw<'i>,
    ) -> Reading {
        if at.layout.line == Line::Ended {
            at.layout = self.measure(at, reading, raw);
            reading.1.layout = at.layout;
        }
        let Indentation { level, goal, line, .. } = at.layout;
        let token = reading.0;
        if self.levels.depth(level) > self.levels.depth(goal) {
            let layout = Indentation { level: self.levels.outer(level), ..at.layout };
            return self.made(self.terminal_of(Made::Dedent), at.position, Cursor { layout, ..at });
        }
        let terminal = match line {
            _ if is_skip(token.terminal) => return reading,
            Line::Indented => self.terminal_of(Made::Indent),
            Line::Misaligned | Line::MixesTabs => self.vocabulary.invalid(),
            _ => {
                return self.with_layout((
                    token,
                    Cursor { layout: Indentation { level: goal, ..at.layout }, ..reading.1 },
                ));
            }
        };
        let layout = Indentation { level: goal, ..at.layout.at(Line::Aligned) };
        self.made(terminal, token.start, Cursor { layout, ..at })
    }

    /// Finds the next token, and compares its line with the open levels.
    fn measure(&mut self, start: Cursor, mut reading: Reading, raw: &dyn Raw<'i>) -> Indentation {
        let mut at = start;
        let mut line_start = start.position;
        loop {
            let white = self.white_before(at, reading.0);
            line_start = white
                .iter()
                .rposition(|&byte| byte == b'\n')
                .map_or(line_start, |it| at.position + it + 1);
            if !is_skip(reading.0.terminal) {
                break;
            }
            at = reading.1;
            reading = raw(self, at);
            // A comment that takes in its line end has ended that line too.
            if at.position > line_start
                && self.text.as_bytes()[at.position - 1] == b'\n'
                && self.mode_at(at) == 0
            {
                line_start = at.position;
            }
        }
        let level = start.layout.level;
        let (goal, line) = match reading.0.terminal {
            END => (if self.is_open { level } else { 0 }, Line::Aligned),
            _ => match self
                .levels
                .fit(level, Width::of(self.text[line_start..].trim_start_matches('\u{feff}')))
            {
                Fit::Open(goal) => (goal, Line::Aligned),
                Fit::Deeper(goal) => (goal, Line::Indented),
                Fit::Between(goal) => (goal, Line::Misaligned),
                Fit::Unclear(goal) => (goal, Line::MixesTabs),
            },
        };
        Indentation { goal, line, ..start.layout }
    }

    /// What to say of an empty token that layout has made at `at`.
    pub(super) fn describe_layout(&mut self, mut at: Cursor, token: Token) -> Option<Found> {
        let span = Some(token.span()).filter(|span| span.is_empty() && token.terminal != END)?;
        let mut reading = self.peek_raw(at);
        let line = match at.layout.line {
            Line::Ended => self.measure(at, reading, &Self::peek_raw).line,
            line => line,
        };
        while is_skip(reading.0.terminal) {
            at = reading.1;
            reading = self.peek_raw(at);
        }
        let message = match line {
            _ if reading.0.terminal == END => {
                return Some(Found { is_at_end: true, ..Found::called(None, reading.0.span()) });
            }
            _ if token.terminal != self.vocabulary.invalid() => {
                return Some(Found::called(None, span));
            }
            Line::Misaligned => {
                "this line is indented less than the last, but not as any block round it"
            }
            Line::MixesTabs => {
                "how this line is indented beside the last depends on the width of a tab"
            }
            _ => return None,
        };
        Some(Found { is_message: true, ..Found::called(String::from(message), span) })
    }
}
