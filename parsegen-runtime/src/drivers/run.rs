//! The loop that joins a source, a driver and a builder. It is compiled for each grammar, so that the
//! tables are constants in it, and the lexer and small actions inline into it.

use super::builder::{Builder, Frame};
use super::question::{Configuration, Memo, Note};
use super::source::{Pace, Piece, Source};
use super::stack::{Entry, Stack};
use super::window::{View, Window};
use super::{Host, Outcome, Types};
use crate::encoding::grammar::{Form, Token};
use crate::encoding::tables::Machine;
use crate::errors::Error;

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

/// Parses until it cannot go on. The automaton comes from a function so that it is part of the types,
/// and is a constant even in what is not inlined.
#[inline(always)]
pub(crate) fn run<T: Types, S: Source<T>, B: Builder<T>>(
    automaton: impl Fn() -> &'static Machine + Copy,
    stack: &mut Stack,
    source: &mut S,
    builder: &mut B,
    params: &mut T::Params,
) -> Halt<T::Failure> {
    let machine = automaton();
    let is_exact = source.pace() == Pace::Exact;
    let mut failure = None;
    let mut host = Running {
        machine,
        entries: Window::new(&mut stack.room, stack.top),
        memo: &mut stack.memo,
        second_state: 0,
        token: Token::at(0, 0),
        is_exact,
        source,
        builder,
        params,
        failure: &mut failure,
    };
    let mut state = host.top_state();
    let stop = loop {
        let parser = Configuration { machine, stack: host.entries.view(), memo: host.memo };
        match host.source.next(parser) {
            Piece::Token(token) => host.token = token,
            Piece::Skipped(span) => {
                host.builder.skipped(span);
                continue;
            }
            Piece::Deleted(token) => {
                host.builder.deleted(token);
                continue;
            }
        }
        host.builder.looked_at(host.token);
        let terminal = host.token.terminal;
        if is_exact
            && machine.glance(state, terminal) != Some(true)
            && !is_taken(automaton, host.entries.view(), host.memo, terminal)
        {
            break Stop::Refused;
        }
        match machine.step(&mut host, state, terminal) {
            Ok(Outcome::Shifted) => state = host.top_state(),
            Ok(Outcome::Accepted) => break Stop::Accepted,
            Ok(Outcome::Refused) => break Stop::Refused,
            Err(stop) => break stop,
        }
    };
    let token = host.token;
    stack.top = host.entries.view().height();
    match (failure, stop) {
        (Some(error), _) => Halt::Failed(error),
        (None, Stop::Accepted) => Halt::Accepted,
        (None, Stop::TooDeep) => Halt::TooDeep(token),
        _ if is_exact || machine.glance(state, token.terminal) == Some(false) => {
            Halt::Refused(token)
        }
        _ => Halt::Overran,
    }
}

#[inline(never)]
fn is_taken(
    automaton: impl Fn() -> &'static Machine,
    stack: View<'_>,
    memo: &mut Memo,
    terminal: u32,
) -> bool {
    let mut parser = Configuration { machine: automaton(), stack, memo };
    parser.ask_inline(&[terminal], Note::Nothing).is_some()
}

/// A [`Halt`] with no data, which the loop would otherwise have to carry through every step.
enum Stop {
    Accepted,
    Refused,
    TooDeep,
    Failed,
}

/// The real stack as a host.
struct Running<'a, T: Types, S, B> {
    machine: &'a Machine,
    entries: Window<'a>,
    memo: &'a mut Memo,
    /// As the last reduction left it.
    second_state: u32,
    /// The lookahead.
    token: Token,
    is_exact: bool,
    source: &'a mut S,
    builder: &'a mut B,
    params: &'a mut T::Params,
    failure: &'a mut Option<Error<T::Failure>>,
}

impl<T: Types, S, B: Builder<T>> Running<'_, T, S, B> {
    /// Only recovery and trees read an entry's symbol and mark.
    #[inline(always)]
    fn keeps_marks(&self) -> bool {
        self.is_exact || matches!(B::FORM, Form::Plain)
    }

    #[inline(always)]
    fn fail(&mut self, error: Error<T::Failure>) -> Stop {
        // A run ends at its first failure, so there is none to drop.
        core::mem::forget(self.failure.replace(error));
        Stop::Failed
    }
}

impl<T: Types, S: Source<T>, B: Builder<T>> Host for Running<'_, T, S, B> {
    type Stop = Stop;

    #[inline(always)]
    fn shift(&mut self, _: u32) -> Result<(), Stop> {
        if !self.entries.push(self.token) {
            return Err(Stop::TooDeep);
        }
        let mark = match self.builder.shift(self.token, self.source.payload(), self.params) {
            Ok(mark) => mark,
            Err(error) => return Err(self.fail(error)),
        };
        self.entries.top().start = self.token.start;
        self.entries.top().end = self.token.end;
        if self.keeps_marks() {
            self.entries.top().symbol = self.token.terminal;
            self.entries.top().mark = mark;
        }
        Ok(())
    }

    #[inline(always)]
    fn open(&mut self, _: u32, symbol: u32) -> Result<(), Stop> {
        let end = self.entries.top().end;
        if !self.entries.push(self.token) {
            return Err(Stop::TooDeep);
        }
        self.entries.top().start = self.token.start;
        self.entries.top().end = end;
        if self.keeps_marks() {
            self.entries.top().symbol = symbol;
            self.entries.top().mark = self.builder.mark();
        }
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, production: u32) -> Result<u32, Stop> {
        let entries = self.entries.view();
        let frame = Frame { entries, machine: self.machine, is_exact: self.is_exact };
        let reduced = match self.builder.reduce(production, frame, self.params) {
            Ok(reduced) => reduced,
            Err(error) => return Err(self.fail(error)),
        };
        let end = self.entries.top().end;
        self.second_state = self.entries.pop(reduced.pop);
        self.entries.top().end = end;
        if self.is_exact {
            self.entries.top().symbol = Entry::COMPLETE;
        }
        if self.is_exact || S::ASKS {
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
