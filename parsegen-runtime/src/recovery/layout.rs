//! Lines and indentation as evidence of what the author meant.
//!
//! ```text
//! function f()
//!   if x then
//!     g()
//! end              closes the `if`, but is not indented as that is
//! function h()     stands inside `f`, but is no deeper than that
//! ```
//!
//! Both marked lines are *misfits*. Put an `end` after `g()` and neither is. Only the first token of a line
//! is judged, by the stack that it is pushed on. A style of its own draws misfits under every repair alike,
//! and so decides nothing.

use super::prices::{self, Price};
use super::stacks::{Stacks, Top};
use crate::encoding::{Tables, Token, traits};
use alloc::vec::Vec;

const TAB_WIDTH: usize = 8;
/// How far down the stack the innermost open construct is looked for.
const DEEPEST_LOOK: usize = 16;
/// The start of a longer line is not looked for.
const LONGEST_LINE: usize = 256;

/// A line on which a token starts.
#[derive(Clone, Copy)]
struct Line {
    /// Where that token does.
    start: usize,
    indentation: usize,
    /// The index of the last line before it that is no deeper.
    peer: Option<usize>,
}

pub(super) struct Layout<'a> {
    /// Empty if it is not known.
    text: &'a [u8],
    /// Those that have been met, in order.
    lines: Vec<Line>,
    /// With `indentation`, a line that is too deep is a token of its own, and is not charged twice.
    has_indents: bool,
}

impl<'a> Layout<'a> {
    /// `start` is that of the token before the first one that will be judged.
    pub fn new(text: Option<&'a str>, start: usize, has_indents: bool) -> Self {
        let mut layout =
            Self { text: text.unwrap_or("").as_bytes(), lines: Vec::new(), has_indents };
        let line = layout.line_round(start);
        layout.lines.extend(line.map(|(start, indentation)| Line {
            start,
            indentation,
            peer: None,
        }));
        layout
    }

    /// Where the text of the line that holds `offset` starts, and its indentation.
    fn line_round(&self, offset: usize) -> Option<(usize, usize)> {
        let from = offset.saturating_sub(LONGEST_LINE);
        let line_end = self.text.get(from..offset)?.iter().rposition(|&byte| byte == b'\n');
        let mut start = line_end.map(|at| from + at + 1).or((from == 0).then_some(0))?;
        let mut indentation = 0;
        while let Some(&byte @ (b' ' | b'\t')) = self.text[..offset].get(start) {
            indentation += if byte == b' ' { 1 } else { TAB_WIDTH - indentation % TAB_WIDTH };
            start += 1;
        }
        Some((start, indentation))
    }

    #[inline]
    pub fn starts_line(&self, token: Token) -> bool {
        let before =
            self.text.get(token.start.saturating_sub(LONGEST_LINE)..token.start).unwrap_or(&[]);
        token.start < token.end
            && before.iter().rfind(|&&byte| byte != b' ' && byte != b'\t') == Some(&b'\n')
            && self.text.get(token.start).is_some_and(|byte| !byte.is_ascii_whitespace())
    }

    /// Whether `token` is itself the end of a line.
    pub fn is_line_end(&self, token: Token) -> bool {
        token.start < token.end && matches!(self.text.get(token.start), Some(b'\n' | b'\r'))
    }

    /// Where the line that holds `offset` ends, or `usize::MAX` if that is not near.
    pub fn line_end(&self, offset: usize) -> usize {
        let end = self.near(offset).iter().position(|&byte| byte == b'\n');
        end.map_or(usize::MAX, |at| offset + at)
    }

    fn ends_line(&self, offset: usize) -> bool {
        let stop =
            self.near(offset).iter().find(|&&byte| byte == b'\n' || !byte.is_ascii_whitespace());
        stop == Some(&b'\n')
    }

    /// The text from `offset` on, as far as a line is looked at.
    fn near(&self, offset: usize) -> &[u8] {
        let rest = self.text.get(offset..).unwrap_or(&[]);
        &rest[..rest.len().min(LONGEST_LINE)]
    }

    /// The line that `token` starts, and its peer.
    fn meet(&mut self, token: Token) -> Option<(Line, Option<Line>)> {
        let (start, indentation) = self.line_round(token.start)?;
        if self.lines.last().is_none_or(|last| last.start < start) {
            let mut peer = self.lines.len().checked_sub(1);
            while let Some(deeper) =
                peer.map(|it| self.lines[it]).filter(|it| it.indentation > indentation)
            {
                peer = deeper.peer;
            }
            self.lines.push(Line { start, indentation, peer });
        }
        let line = self.lines[self.lines.binary_search_by_key(&start, |line| line.start).ok()?];
        Some((line, line.peer.map(|index| self.lines[index])))
    }

    /// What it costs that `token`, which starts a line, is pushed on `under`.
    ///
    /// | the line | example | verdict |
    /// | --- | --- | --- |
    /// | closes a construct at another depth | `··if a then⏎end` | misfit |
    /// | begins a part, and is no deeper than the construct | `if a then⏎b()` | misfit |
    /// | only opens the block of a heading, at its depth | `if (a)⏎{` | fits |
    /// | goes on with a construct, and is less deep | `··if a then⏎else` | misfit |
    /// | begins something deeper, and nothing has been opened | `a()⏎··b()` | misfit |
    /// | begins an item of the last line's list, outside brackets | `a,⏎b = 1` | runs on |
    #[inline(never)]
    pub fn judge(
        &mut self,
        tables: &Tables,
        stacks: &Stacks<'_>,
        token: Token,
        under: Top,
    ) -> Price {
        let has = |terminal, wanted| tables.vocabulary.has(terminal, wanted);
        let is = |part: Top, wanted| part.terminal().is_some_and(|it| has(it, wanted));
        let Some((line, peer)) = self.meet(token) else { return 0 };
        // Later lines of the same depth have this one as their peer, so a construct is charged once.
        let since = peer.map_or(0, |peer| peer.start);
        // The tokens on the stack are the parts of the constructs that are open.
        let mut last = None;
        let mut innermost = None;
        for part in stacks.entries(under).take(DEEPEST_LOOK) {
            if part.terminal().is_some() {
                last = last.or(Some(part));
                if !is(part, traits::SEPARATOR) {
                    innermost = Some(part);
                    break;
                }
            }
        }
        let opener = innermost.map(|part| construct_of(tables, stacks, part));
        // A keyword that was made up between two lines may belong to either.
        let is_made_up_word =
            |it: Top| it.start == it.end && it.terminal().is_some() && !is(it, traits::PUNCTUATION);
        if opener.is_some_and(|opener| is_made_up_word(opener) && self.ends_line(opener.end)) {
            return 0;
        }

        let begins = has(token.terminal, traits::BEGINS);
        let is_block_of_heading = has(token.terminal, traits::OPENS_BLOCK)
            && self.ends_line(token.end)
            && innermost.is_some_and(|it| !is(it, traits::OPENS_BLOCK | traits::LEFT_BRACKET));
        let begins_part = begins && !is_block_of_heading;
        let is_closer = has(token.terminal, traits::CLOSER);
        let opener = opener.filter(|it| is_closer || it.start >= since);
        let is_misfit = match opener.and_then(|it| self.line_round(it.start)) {
            Some((_, base)) if is_closer => line.indentation != base,
            Some((_, base)) if begins_part => line.indentation <= base,
            Some((_, base)) => line.indentation < base,
            None => false,
        };
        // Between brackets, each item of a list may well have a line of its own.
        let is_in_brackets =
            innermost.is_some_and(|it| is(it, traits::PUNCTUATION) && !is(it, traits::CLOSER));
        let is_deeper = peer.is_some_and(|peer| peer.indentation < line.indentation);
        match last.filter(|last| last.start >= since) {
            _ if is_misfit => prices::MISFIT,
            None if is_deeper && begins && !self.has_indents => prices::MISFIT,
            Some(last) if is_deeper || is_in_brackets || is(last, traits::ENDS_STATEMENT) => 0,
            Some(_) if begins_part => prices::RUN_ON,
            _ => 0,
        }
    }
}

/// The first entry of the production that `part` belongs to.
pub(super) fn construct_of(tables: &Tables, stacks: &Stacks<'_>, part: Top) -> Top {
    let mut least_dot = None;
    for (_, dot) in tables.items_of(part.state) {
        if dot > 0 && least_dot.is_none_or(|least| dot < least) {
            least_dot = Some(dot);
        }
    }
    stacks.popped(part, least_dot.unwrap_or(1) - 1)
}
