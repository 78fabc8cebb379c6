//! What each step of a driver does to the real stack, the source and the builder.

use super::builder::{Builder, Frame};
use super::choice::{Options, Rest, Verdict, View};
use super::guards::{self, Agreement};
use super::memo::Memo;
use super::question::Configuration;
use super::source::{Payload, Source};
use super::stack::Entry;
use super::window::Window;
use super::{Head, Host, Types};
use crate::encoding::{Arrays, Form, Machine, Matrix, Op, Token};
use crate::errors::Error;

/// A [`Halt`](super::Halt) with no data, which the loop would otherwise have to carry through every step.
pub(super) enum Stop {
    Accepted,
    Refused,
    /// Refused, perhaps after some steps.
    Overran,
    Doomed,
    Starved,
    TooDeep,
    Failed,
}

/// The real stack as a host.
pub(super) struct Running<'a, T: Types, S, B> {
    pub machine: &'a Machine,
    pub stack: Window<'a>,
    pub memo: &'a mut Memo,
    /// The lookahead.
    pub token: Token,
    /// Whether it has guards that are still to be asked, and whether it had any.
    pub is_undecided: bool,
    pub was_guarded: bool,
    pub source: &'a mut S,
    pub builder: &'a mut B,
    pub params: &'a mut T::Params,
    pub failure: &'a mut Option<Error<T::Failure>>,
}

impl<T: Types, S: Source<T>, B: Builder<T>> Running<'_, T, S, B> {
    /// With guards, text cannot be read again to find an error.
    pub const IS_EXACT: bool = S::IS_EXACT || B::HAS_GUARDS;
    /// Whether a token whose guards cannot be asked may stay undecided too. An exact run must keep its stack.
    const MAY_PUT_OFF_READINGS: bool = S::HAS_CHOICES && S::IS_HOT && !Self::IS_EXACT;
    /// Only recovery and trees read an entry's symbol and mark.
    const KEEPS_MARKS: bool = Self::IS_EXACT || matches!(B::FORM, Form::Plain);

    #[inline(always)]
    fn fail(&mut self, error: Error<T::Failure>) -> Stop {
        // A run ends at its first failure, so there is none to drop.
        core::mem::forget(self.failure.replace(error));
        Stop::Failed
    }

    /// Leaves a lookahead that has guards undecided or, if they cannot be asked, picks a reading that fits.
    #[inline(always)]
    pub fn meet_guards(&mut self) -> Result<(), Stop> {
        self.was_guarded = false;
        if !self.machine.is_guarded(self.token.terminal) {
            return Ok(());
        }
        if self.builder.can_ask_guards() && !self.source.is_decided() {
            self.is_undecided = true;
            self.was_guarded = true;
            self.memo.buffers().reduced.begin(self.stack.entries().len());
            return Ok(());
        }
        // Each reading would have to try out the reductions that they all begin with.
        if Self::MAY_PUT_OFF_READINGS && matches!(self.machine.arrays, Arrays::ShiftReduce { .. }) {
            self.is_undecided = true;
            return Ok(());
        }
        self.choose_reading()
    }

    #[inline(always)]
    fn choose_reading(&mut self) -> Result<(), Stop> {
        let Self { machine, token, .. } = *self;
        let mut parser = Configuration { machine, stack: self.stack.entries(), memo: self.memo };
        let chosen = self.source.with_rest(|rest| match rest {
            Rest::Decided(_) => Some(token.terminal),
            Rest::Input(input, after) => {
                Some(parser.choose_reading(input, (token, after))?.0.terminal)
            }
        });
        self.token.terminal = chosen.ok_or(Stop::Starved)?;
        Ok(())
    }
}

/// Takes its parts one by one and gives the token back, so that the loop need save nothing for this call.
#[cold]
#[inline(never)]
fn race<T: Types, S: Source<T>, B: Builder<T>>(
    stack: View<'_>,
    memo: &mut Memo,
    fork: u32,
    token: &mut Token,
    rest: Rest<'_>,
) -> Verdict {
    // The optimiser must not find out that the token stays as it is.
    let token = *core::hint::black_box(token);
    if !Running::<T, S, B>::IS_EXACT {
        memo.changed_before(stack.below, token.start);
    }
    match (rest, memo.chooser_at(stack.below)) {
        (Rest::Decided(options), _) => Verdict::Take(options.pop_front().unwrap_or(0)),
        (Rest::Input(input, after), Some(chooser)) => {
            chooser.choose(stack, Options::Fork(fork, (token, after)), input)
        }
        (_, None) => Verdict::Take(0),
    }
}

impl<T: Types, S: Source<T>, B: Builder<T>> Host for Running<'_, T, S, B> {
    type Stop = Stop;

    const IS_HOT: bool = S::IS_HOT;
    const MAY_FORK: bool = S::HAS_CHOICES;

    #[inline(always)]
    fn fork(&mut self, index: u32) -> Result<Op, Stop> {
        let stack = View { machine: self.machine, below: self.stack.entries(), above: &[] };
        let mut token = self.token;
        let verdict = self
            .source
            .with_rest(|rest| race::<T, S, B>(stack, self.memo, index, &mut token, rest));
        self.token = token;
        let option = match verdict {
            Verdict::Take(option) => option,
            Verdict::Doomed(option) if S::FOLLOWS_DOOMED => option,
            Verdict::Doomed(_) => return Err(Stop::Doomed),
            Verdict::Starved => return Err(Stop::Starved),
            Verdict::Stuck => return Err(Stop::Overran),
        };
        Ok(self.machine.layout.forks.get(index).nth(option).map_or(Op::ERROR, Op))
    }

    #[inline(always)]
    fn look_up(
        &mut self,
        matrix: &Matrix,
        row: u32,
        terminal: u32,
        can_wait: fn(u32) -> bool,
    ) -> Result<u32, Stop> {
        if (B::HAS_GUARDS || Self::MAY_PUT_OFF_READINGS) && self.is_undecided {
            match guards::agreement(self.machine, matrix, row, terminal) {
                Agreement::Full(cell) if can_wait(cell) => return Ok(cell),
                // A guard is asked as late as can be. A choice by the parser gains little from that.
                Agreement::Partial(cell) if B::HAS_GUARDS && can_wait(cell) => {
                    self.memo.buffers().reduced.disputed.push(row);
                    return Ok(cell);
                }
                _ => {}
            }
        }
        let terminal = self.decide(terminal)?;
        Ok(if S::IS_HOT { matrix.get(row, terminal) } else { matrix.get_by_call(row, terminal) })
    }

    #[inline(always)]
    fn decide(&mut self, _: u32) -> Result<u32, Stop> {
        if B::HAS_GUARDS && core::mem::take(&mut self.is_undecided) {
            match self.builder.guard(self.token, || self.source.lend(), self.params) {
                Ok(terminal) => self.token.terminal = terminal,
                Err(error) => return Err(self.fail(error)),
            }
            if self.memo.buffers().reduced.has_refused(self.machine, self.token.terminal) {
                return Err(Stop::Refused);
            }
        } else if Self::MAY_PUT_OFF_READINGS && core::mem::take(&mut self.is_undecided) {
            self.choose_reading()?;
        }
        Ok(self.token.terminal)
    }

    #[inline(always)]
    fn shift(&mut self, _: u32) -> Result<(), Stop> {
        if !self.stack.push(self.token) {
            return Err(Stop::TooDeep);
        }
        let payload = self.source.payload();
        let is_made_up = S::MAKES_UP && matches!(payload, Payload::Inserted | Payload::Spoilt);
        let mark = match self.builder.shift(self.token, payload, self.params) {
            Ok(mark) => mark,
            Err(error) => return Err(self.fail(error)),
        };
        self.stack.top().start = self.token.start;
        self.stack.top().end = self.token.end;
        if Self::KEEPS_MARKS {
            self.stack.top().symbol =
                self.token.terminal | if is_made_up { Entry::MADE_UP } else { 0 };
            self.stack.top().mark = mark;
        }
        Ok(())
    }

    #[inline(always)]
    fn open(&mut self, _: u32, symbol: u32) -> Result<(), Stop> {
        let end = self.stack.top().end;
        if !self.stack.push(self.token) {
            return Err(Stop::TooDeep);
        }
        self.stack.top().start = self.token.start;
        self.stack.top().end = end;
        if Self::KEEPS_MARKS {
            self.stack.top().symbol = symbol;
            self.stack.top().mark = self.builder.mark();
        }
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, production: u32) -> Result<Head, Stop> {
        if B::HAS_GUARDS && self.was_guarded {
            self.memo
                .buffers()
                .reduced
                .save(self.stack.entries(), self.machine.pops(production) + 1);
        }
        let stack = &mut self.stack;
        let mut frame =
            Frame { production, stack, machine: self.machine, may_be_made_up: S::MAKES_UP };
        let head = match self.builder.reduce(&mut frame, self.params) {
            Ok(head) => head,
            Err(error) => return Err(self.fail(error)),
        };
        if Self::IS_EXACT {
            self.stack.top().symbol = Entry::COMPLETE;
        }
        if Self::IS_EXACT || S::ASKS || S::HAS_CHOICES && self.machine.layout.guarded.len() > 0 {
            self.memo.changed_from(self.stack.entries().len() - 1);
        }
        Ok(head)
    }

    #[inline(always)]
    fn enter(&mut self, state: u32) {
        self.stack.top().state = state;
        self.builder.entered(state);
    }

    fn predict(&mut self, address: u32) {
        self.builder.predicted(address);
    }
}
