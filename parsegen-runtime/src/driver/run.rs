//! The loop that joins a source, a driver and a builder. It is specialised for each grammar, so that
//! the lexer and small actions inline into it.

use super::builder::{Builder, Frame};
use super::probe::{Memo, takes};
use super::source::{Piece, Source, Token};
use super::specialise::{Automata, Reductions, Step};
use super::stack::{Entry, Stack};
use super::window::{View, Window};
use super::{Host, Outcome};
use crate::Error;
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
pub(crate) fn run<const EXACT: bool, K, P, E, A: Automata, S: Source<K, E>, B: Builder<K, P, E>>(
    automata: A,
    stack: &mut Stack,
    source: &mut S,
    builder: &mut B,
    params: &mut P,
) -> Halt<E> {
    let (mut entries, memo) = (Window::new(&mut stack.room, stack.top), &mut stack.memo);
    let mut state = entries.top().state;
    let mut failure = None;
    let (stop, token) = loop {
        let token = match source.next(entries.view()) {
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
        let (entries, state, failure, types) =
            (&mut entries, &mut state, &mut failure, PhantomData);
        let host: Running<'_, '_, EXACT, K, P, E, A, S, B> = Running {
            automata,
            entries,
            memo,
            state,
            second_state: 0,
            failure,
            token,
            source,
            builder,
            params,
            types,
        };
        if let Err(stop) = automata.step(B::IS_LOSSLESS, token.terminal, host) {
            break (stop, token);
        }
    };
    stack.top = entries.view().height();
    match (failure, stop) {
        (Some(error), _) => Halt::Failed(error),
        (None, Stop::Accepted) => Halt::Accepted,
        (None, Stop::TooDeep) => Halt::TooDeep(token),
        (None, _)
            if EXACT
                || automata.automaton(B::IS_LOSSLESS).glance(state, token.terminal)
                    == Some(false) =>
        {
            Halt::Refused(token)
        }
        (None, _) => Halt::Overran,
    }
}

/// A [`Halt`] with no data, which the loop would otherwise have to carry through every step.
enum Stop {
    Accepted,
    Refused,
    TooDeep,
    Failed,
}

#[inline(always)]
fn fail<E>(failure: &mut Option<Error<E>>, error: Error<E>) -> Stop {
    // A run ends at its first failure, so there is none to drop.
    core::mem::forget(failure.replace(error));
    Stop::Failed
}

/// One token's turn.
struct Running<'a, 'w, const EXACT: bool, K, P, E, A, S, B> {
    automata: A,
    entries: &'a mut Window<'w>,
    memo: &'a mut Memo,
    /// The state in which the token is read, and then the one after it.
    state: &'a mut u32,
    /// As the last reduction left it.
    second_state: u32,
    failure: &'a mut Option<Error<E>>,
    token: Token,
    source: &'a mut S,
    builder: &'a mut B,
    params: &'a mut P,
    types: PhantomData<fn(K)>,
}

impl<const EXACT: bool, K, P, E, A: Automata, S: Source<K, E>, B: Builder<K, P, E>> Step
    for Running<'_, '_, EXACT, K, P, E, A, S, B>
{
    type Output = Result<(), Stop>;

    #[inline(always)]
    fn run<Before: Reductions, After: Reductions>(mut self) -> Self::Output {
        let (automata, state, token) = (self.automata, *self.state, self.token);
        let machine = automata.automaton(B::IS_LOSSLESS);
        if EXACT
            && machine.glance(state, token.terminal) != Some(true)
            && !is_taken::<_, K, P, E, B>(automata, self.entries.view(), self.memo, token.terminal)
        {
            return Err(Stop::Refused);
        }
        match machine.step_among::<Before, After, _>(&mut self, state, token.terminal)? {
            Outcome::Shifted => *self.state = self.top_state(),
            Outcome::Accepted => return Err(Stop::Accepted),
            Outcome::Refused => return Err(Stop::Refused),
        }
        Ok(())
    }
}

/// One copy for each automaton, whose tables it then has as constants.
#[inline(never)]
fn is_taken<A: Automata, K, P, E, B: Builder<K, P, E>>(
    automata: A,
    stack: View<'_>,
    memo: &mut Memo,
    terminal: u32,
) -> bool {
    takes(automata.automaton(B::IS_LOSSLESS), stack.entries(), memo, terminal)
}

impl<const EXACT: bool, K, P, E, A: Automata, S: Source<K, E>, B: Builder<K, P, E>> Host
    for Running<'_, '_, EXACT, K, P, E, A, S, B>
{
    type Stop = Stop;

    #[inline(always)]
    fn shift(&mut self, _: u32) -> Result<(), Stop> {
        if !self.entries.push(self.token) {
            return Err(Stop::TooDeep);
        }
        let mark = match self.builder.shift(self.token, self.source.payload(), self.params) {
            Ok(mark) => mark,
            Err(error) => return Err(fail(self.failure, error)),
        };
        let entry = self.entries.top();
        (entry.start, entry.end) = (self.token.start, self.token.end);
        if EXACT || B::IS_LOSSLESS {
            (entry.symbol, entry.mark) = (self.token.terminal, mark);
        }
        Ok(())
    }

    #[inline(always)]
    fn open(&mut self, _: u32, is_pending: bool) -> Result<(), Stop> {
        let end = self.entries.top().end;
        if !self.entries.push(self.token) {
            return Err(Stop::TooDeep);
        }
        let entry = self.entries.top();
        (entry.start, entry.end) = (self.token.start, end);
        if EXACT || B::IS_LOSSLESS {
            entry.symbol = if is_pending { Entry::PENDING } else { Entry::COMPLETE };
            entry.mark = self.builder.mark();
        }
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, production: u32) -> Result<u32, Stop> {
        let machine = self.automata.automaton(B::IS_LOSSLESS);
        let frame = Frame { entries: self.entries.view(), machine, is_exact: EXACT };
        let reduced = match self.builder.reduce(production, frame, self.params) {
            Ok(reduced) => reduced,
            Err(error) => return Err(fail(self.failure, error)),
        };
        let end = self.entries.top().end;
        self.second_state = self.entries.pop(reduced.pop);
        let entry = self.entries.top();
        entry.end = end;
        if EXACT {
            entry.symbol = Entry::COMPLETE;
            self.memo.changed_from(self.entries.view().height());
        }
        Ok(reduced.head)
    }

    #[inline(always)]
    fn enter(&mut self, state: u32) {
        self.entries.top().state = state;
        self.builder.entered(state);
    }

    #[inline(always)]
    fn top_state(&mut self) -> u32 {
        self.entries.top().state
    }

    #[inline(always)]
    fn second_state(&mut self) -> u32 {
        self.second_state
    }

    #[inline(always)]
    fn predict(&mut self, address: u32) {
        self.builder.predicted(address);
    }
}
