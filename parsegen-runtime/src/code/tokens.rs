//! The caller's tokens for a compiled parser.
//!
//! They cannot be read again, so an error must be exact at once, and no action may run on a token that is
//! then refused. For that the parser shows its states as a list of [`Link`]s on the call stack.

use super::Reader;
use crate::drivers::{Entry, Head, Host, Outcome, Peek, Rewind, Stack};
use crate::encoding::{Form, Grammar, Machine, Token};
use crate::sources::{Read, TokenSource};
use alloc::vec::Vec;

/// How many entries a walk can push on the way to one token. A longer way is followed on the heap.
const MOST_PUSHED: usize = 24;

pub struct TokenInput<G, K, I> {
    pub(crate) grammar: G,
    pub(crate) source: TokenSource<G, K, I>,
}

/// An entry of the stack that the tables would have.
pub struct Link<'a> {
    pub state: u32,
    pub below: Option<&'a Link<'a>>,
}

impl<G: Grammar, K, I: Iterator<Item = Read<K>>, E> Reader<TokenInput<G, K, I>, E> {
    #[inline]
    pub fn read(&mut self) -> Token {
        self.input.source.advance()
    }

    /// The token last read, with the index of the declaration that it matched.
    #[inline(always)]
    pub fn take(&mut self) -> Option<(u32, K)> {
        self.input.source.take_value()
    }

    /// Makes sure that `token` is taken after the reductions that it leads to.
    #[inline(never)]
    pub fn confirm(&mut self, top: &Link<'_>, token: Token) -> Option<()> {
        let machine = self.input.grammar.machine(Form::Tuned);
        let mut walk =
            Walk { machine, below: top.below, pushed: [0; MOST_PUSHED], count: 0, top: top.state };
        match machine.step(&mut walk, top.state, token.terminal) {
            Ok(Outcome::Accepted) | Err(Ended::Shifting) => Some(()),
            _ => self.confirm_by_tables(top, token),
        }
    }

    #[cold]
    fn confirm_by_tables(&mut self, top: &Link<'_>, token: Token) -> Option<()> {
        let TokenInput { grammar, ref mut source } = self.input;
        let mut stack = stack_of(top);
        let mut parser = stack.configuration(grammar.machine(Form::Tuned));
        if parser.takes(token.terminal) {
            return Some(());
        }
        let cursor = source.unread(token);
        let found = source.describe(cursor, token);
        self.check(Err(parser.refusal(grammar.vocabulary(), token, found).into_error()))
    }
}

fn stack_of(top: &Link<'_>) -> Stack {
    let mut states = Vec::new();
    let mut lowest = top;
    while let Some(below) = lowest.below {
        states.push(lowest.state);
        lowest = below;
    }
    let mut stack = Stack::new(lowest.state, usize::MAX);
    while let Some(state) = states.pop() {
        stack.push(Entry { state, ..Entry::BLANK });
    }
    stack
}

/// A probe on links, which allocates nothing.
struct Walk<'a> {
    machine: &'a Machine,
    below: Option<&'a Link<'a>>,
    /// The first `count` are the states between `below` and the top one.
    pushed: [u32; MOST_PUSHED],
    count: usize,
    top: u32,
}

enum Ended {
    Shifting,
    Full,
}

impl Host for Walk<'_> {
    type Stop = Ended;

    #[inline(always)]
    fn shift(&mut self, _: u32) -> Result<(), Ended> {
        Err(Ended::Shifting)
    }

    #[inline(always)]
    fn open(&mut self, _: u32, _: u32) -> Result<(), Ended> {
        *self.pushed.get_mut(self.count).ok_or(Ended::Full)? = self.top;
        self.count += 1;
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, production: u32) -> Result<Head, Ended> {
        for _ in 0..self.machine.pops(production) {
            self.top = self.second_state();
            match self.count.checked_sub(1) {
                Some(count) => self.count = count,
                None => self.below = self.below.and_then(|link| link.below),
            }
        }
        Ok(Head {
            nonterminal: self.machine.head(production),
            state: self.top,
            state_under: self.second_state(),
        })
    }

    #[inline(always)]
    fn enter(&mut self, state: u32) {
        self.top = state;
    }
}

impl Walk<'_> {
    #[inline(always)]
    fn second_state(&self) -> u32 {
        match self.count.checked_sub(1) {
            Some(index) => self.pushed[index],
            None => self.below.expect("the first entry is never popped").state,
        }
    }
}
