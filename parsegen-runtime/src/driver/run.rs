//! The loop that joins a source, a driver and a builder. It is specialised for each grammar, so that
//! the lexer and small actions inline into it.

use super::builder::{Builder, Frame};
use super::probe::{Memo, takes};
use super::source::{Piece, Source, Token};
use super::stack::{Entry, Stack};
use super::window::Window;
use super::{Host, Outcome};
use crate::Error;
use crate::encoding::tables::Machine;
use core::marker::PhantomData;

/// Why a run ended.
pub(crate) enum Halt<E> {
    Accepted,
    /// The stack is as the token found it.
    Refused(Token),
    /// A token was refused after reductions on it, which an exact run never does.
    Overran,
    TooDeep(Token),
    Failed(Error<E>),
}

/// Parses until it cannot go on.
///
/// An `EXACT` run makes sure of each token before it reduces on it, so a refused token leaves the stack
/// as it found it. Other runs save that time, and their errors are found again by an exact one.
#[inline(always)]
pub(crate) fn run<const EXACT: bool, K, P, E, S: Source<K, E>, B: Builder<K, P, E>>(
    machine: &Machine,
    stack: &mut Stack,
    source: &mut S,
    builder: &mut B,
    params: &mut P,
) -> Halt<E> {
    let (mut entries, mut memo) = stack.window();
    let mut state = entries.at(0).state;
    let halt = 'run: loop {
        let token = match source.next(&entries, B::IS_LOSSLESS) {
            Piece::Token(token) => token,
            Piece::Skipped(span) => {
                builder.skipped(span);
                continue;
            }
            Piece::Deleted(token) => {
                builder.deleted(token);
                continue;
            }
        };
        builder.looked_at(token);
        if EXACT {
            let is_taken = match machine.glance(state, token.terminal) {
                Some(verdict) => verdict,
                None => takes(machine, entries.in_use(), memo, token.terminal),
            };
            if !is_taken {
                break Halt::Refused(token);
            }
        }
        loop {
            let types = PhantomData;
            let mut host: Running<'_, '_, EXACT, K, P, E, S, B> = Running {
                machine,
                entries: &mut entries,
                memo,
                token,
                source,
                builder,
                params,
                types,
            };
            match machine.step(&mut host, state, token.terminal) {
                Ok(Outcome::Shifted(next)) => {
                    state = next;
                    break;
                }
                Ok(Outcome::Accepted) => break 'run Halt::Accepted,
                Ok(Outcome::Refused) => {
                    let is_untouched = machine.glance(state, token.terminal) == Some(false);
                    break 'run if is_untouched { Halt::Refused(token) } else { Halt::Overran };
                }
                Err(Stop::Failed(error)) => break 'run Halt::Failed(error),
                Err(Stop::Full(resume_at)) => {
                    stack.top = entries.height();
                    if !stack.grow(token) {
                        return Halt::TooDeep(token);
                    }
                    (entries, memo) = stack.window();
                    state = resume_at;
                }
            }
        }
    };
    stack.top = entries.height();
    halt
}

enum Stop<E> {
    Full(u32),
    Failed(Error<E>),
}

struct Running<'a, 'w, const EXACT: bool, K, P, E, S, B> {
    machine: &'a Machine,
    entries: &'a mut Window<'w>,
    memo: &'a mut Memo,
    token: Token,
    source: &'a mut S,
    builder: &'a mut B,
    params: &'a mut P,
    types: PhantomData<fn(K, E)>,
}

impl<const EXACT: bool, K, P, E, S: Source<K, E>, B: Builder<K, P, E>> Host
    for Running<'_, '_, EXACT, K, P, E, S, B>
{
    type Stop = Stop<E>;

    #[inline(always)]
    fn shift(&mut self, state: u32) -> Result<(), Stop<E>> {
        if self.entries.is_full() {
            return Err(Stop::Full(state));
        }
        let mark = match self.builder.shift(self.token, self.source.payload(), self.params) {
            Ok(mark) => mark,
            Err(error) => return Err(Stop::Failed(error)),
        };
        let entry = self.entries.push();
        (entry.start, entry.end) = (self.token.start, self.token.end);
        if EXACT || B::IS_LOSSLESS {
            (entry.symbol, entry.mark) = (self.token.terminal, mark);
        }
        Ok(())
    }

    #[inline(always)]
    fn open(&mut self, state: u32, is_pending: bool) -> Result<(), Stop<E>> {
        if self.entries.is_full() {
            return Err(Stop::Full(state));
        }
        let end = self.entries.at(0).end;
        let entry = self.entries.push();
        (entry.start, entry.end) = (self.token.start, end);
        if EXACT || B::IS_LOSSLESS {
            entry.symbol = if is_pending { Entry::PENDING } else { Entry::COMPLETE };
            entry.mark = self.builder.mark();
        }
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, production: u32) -> Result<u32, Stop<E>> {
        let frame =
            Frame { entries: self.entries.reborrow(), machine: self.machine, is_exact: EXACT };
        let reduced = match self.builder.reduce(production, frame, self.params) {
            Ok(reduced) => reduced,
            Err(error) => return Err(Stop::Failed(error)),
        };
        let end = self.entries.at(0).end;
        self.entries.pop(reduced.pop);
        let entry = self.entries.at_mut(0);
        entry.end = end;
        if EXACT {
            entry.symbol = Entry::COMPLETE;
            self.memo.changed_from(self.entries.height());
        }
        Ok(reduced.head)
    }

    #[inline(always)]
    fn enter(&mut self, state: u32) {
        self.entries.at_mut(0).state = state;
        self.builder.entered(state);
    }

    #[inline(always)]
    fn top_state(&self) -> u32 {
        self.entries.at(0).state
    }

    #[inline(always)]
    fn second_state(&self) -> u32 {
        self.entries.at(1).state
    }

    #[inline(always)]
    fn predict(&mut self, address: u32) {
        self.builder.predicted(address);
    }
}
