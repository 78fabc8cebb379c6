//! Where the tables or the lexer leave several options: a fork, a soft token, or a guard that cannot be asked.
//!
//! The parser takes the first option from which the rest of the input parses. The `race` module finds that
//! out. Only a grammar that has such places gets a [`Chooser`], and so only its program links the race.

use super::cursor::Cursor;
use super::question::Configuration;
use super::source::{Found, Peek, Reading};
use super::stack::Entry;
use crate::encoding::{CHOICE, Machine, Token, Vocabulary, is_skip};
use crate::errors::Details;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// A stack of states: some real entries, and then some more.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub machine: &'a Machine,
    pub below: &'a [Entry],
    pub above: &'a [u32],
}

#[derive(Clone, Copy)]
pub(crate) enum Options<'a> {
    /// The ops of this fork, for a token that is read already.
    Fork(u32, Reading),
    /// Ways to read the next token.
    Readings(&'a [Reading]),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    Take(usize),
    /// No option parses, and this one gets furthest.
    Doomed(usize),
    /// The input so far does not tell. The same race goes on when it is asked for again.
    Starved,
    /// No option takes even the first token, or following them only makes the stack grow.
    Stuck,
}

/// What could have stood at a token, beyond what the real stack shows there.
pub(crate) struct Doom {
    pub token: Token,
    pub at: Cursor,
    /// Each terminal, with the states in which it pushes entries.
    pub expected: Vec<(u32, Vec<u32>)>,
}

/// What a whole input comes to under all options.
pub(crate) struct Survey {
    /// The place after the longest start that is a sentence, and where its last token ends.
    pub sentence: Option<(Cursor, usize)>,
    /// `None` beyond the bound on work.
    pub doom: Option<Doom>,
}

pub(crate) trait Chooser: Send + Sync + UnwindSafe + RefUnwindSafe {
    fn choose(&mut self, stack: View<'_>, options: Options<'_>, input: &mut dyn Peek) -> Verdict;
    /// `None` if no option takes `terminal`. Otherwise the states in which entries are pushed on the way.
    fn takes(&mut self, stack: View<'_>, terminal: u32) -> Option<Vec<u32>>;
    /// Reads `input` from its start to its end or its first error.
    fn survey(&mut self, stack: View<'_>, input: &mut dyn Peek) -> Survey;
    /// Notes that `token` is refused, and that it came when the stack was `stack`.
    fn note_refusal(&mut self, stack: View<'_>, token: Token);
    /// What makes the error for a refused token. It comes from here so that other programs do not link it.
    fn explainer(&self) -> fn(&mut Configuration<'_>, &Vocabulary, Token, Found) -> Details;
    fn is_doomed(&self) -> bool;
    fn take_doom(&mut self) -> Option<Doom>;

    /// Takes it only if it lies beyond `token`.
    fn take_doom_after(&mut self, token: Token) -> Option<Doom>;
    fn is_starved(&self) -> bool;
    /// The terminals that may come next, if a race is starved.
    fn awaited(&mut self, stack: View<'_>) -> Option<Vec<u32>>;
    /// Whether a race has run out of steps, and took its first option unchecked.
    fn has_guessed(&self) -> bool;
    /// The real entries from `index` on may have changed since it last saw them.
    fn forget_from(&mut self, index: usize);
    /// Forgets all about the input.
    fn restart(&mut self);
}

/// What comes after the token that a source gave last.
pub(crate) enum Rest<'a> {
    Input(&'a mut dyn Peek, Cursor),
    /// Recovery has made the choices for that token: its terminal, and these options at forks.
    Decided(&'a mut VecDeque<usize>),
}

impl Verdict {
    pub fn option(self) -> Option<usize> {
        match self {
            Self::Take(option) | Self::Doomed(option) => Some(option),
            Self::Starved | Self::Stuck => None,
        }
    }
}

/// The ways to read `token`, which is `CHOICE` or ends at `after`, if no guard can be asked. Returns the
/// index of the one to report if none fits.
pub(crate) fn readings(
    machine: &Machine,
    input: &mut dyn Peek,
    (token, after): Reading,
    all: &mut Vec<Reading>,
) -> usize {
    all.clear();
    let mut fallback = 0;
    if token.terminal == CHOICE {
        fallback = input.soft_readings(after, all);
    } else {
        all.push((token, after));
    }
    for index in (0..all.len()).rev() {
        let (token, after) = all[index];
        if machine.is_guarded(token.terminal) {
            for (offset, terminal) in machine.layout.guarded.get(token.terminal).enumerate() {
                all.insert(index + 1 + offset, (Token { terminal, ..token }, after));
                fallback += usize::from(index < fallback);
            }
        }
    }
    fallback
}

impl Configuration<'_> {
    /// The reading of a token that has several. `None` if the caller has to hand over another token first.
    #[inline(never)]
    pub fn choose_reading(&mut self, input: &mut dyn Peek, first: Reading) -> Option<Reading> {
        let mut all = core::mem::take(&mut self.memo.buffers().readings);
        let fallback = readings(self.machine, input, first, &mut all);
        let mut chosen = Some(all[fallback]);
        // As a rule only one fits, and a question costs less than a race.
        all.retain(|(token, _)| is_skip(token.terminal) || self.takes_at_a_glance(token.terminal));
        if let [only] = all[..] {
            chosen = Some(only);
        } else if let (Some(chooser), false) = (self.memo.chooser_at(self.stack), all.is_empty()) {
            let stack = View { machine: self.machine, below: self.stack, above: &[] };
            chosen = match chooser.choose(stack, Options::Readings(&all), input) {
                Verdict::Take(option) => Some(all[option]),
                Verdict::Doomed(option) => (!input.is_pushed()).then_some(all[option]),
                Verdict::Stuck => Some(all[0]),
                Verdict::Starved => None,
            };
        }
        self.memo.buffers().readings = all;
        chosen
    }

    /// The token that the lexer gives for a soft one, whose guards are still open.
    #[inline(never)]
    pub fn choose_soft(&mut self, input: &mut dyn Peek, first: Reading) -> Reading {
        let (token, after) = self.choose_reading(input, first).expect("text is all there");
        (Token { terminal: self.machine.lexed_as(token.terminal), ..token }, after)
    }

    fn takes_at_a_glance(&mut self, terminal: u32) -> bool {
        let state = self.stack[self.stack.len() - 1].state;
        self.machine.glance(state, terminal).unwrap_or_else(|| self.takes(terminal))
    }
}
