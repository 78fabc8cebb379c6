//! The loop that joins a source, a driver and a builder. It is compiled for each grammar, so that the
//! tables are constants in it, and the lexer and small actions inline into it.

use super::builder::Builder;
use super::guards;
use super::memo::Memo;
use super::question::Configuration;
use super::running::{Running, Stop};
use super::source::{Piece, Source};
use super::stack::{Entry, Stack};
use super::window::Window;
use super::{Host, Outcome, Types};
use crate::encoding::{Machine, Token};
use crate::errors::Error;

/// Why a run ended.
pub(crate) enum Halt<E> {
    Accepted,
    /// The stack is as the token found it.
    Refused(Token),
    /// A token was refused after reductions on it, which an exact run never does.
    Overran,
    /// At this token the parser has come to a choice, and no option of that parses.
    Doomed(Token),
    /// At this token it has come to a choice that the tokens so far do not settle.
    Starved(Token),
    TooDeep(Token),
    Failed(Error<E>),
}

/// Parses until it cannot go on. The automaton comes from a function so that it is part of the types,
/// and is a constant even in what is not inlined.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn run<T: Types, S: Source<T>, B: Builder<T>>(
    automaton: impl Fn() -> &'static Machine + Copy,
    stack: &mut Stack,
    source: &mut S,
    builder: &mut B,
    params: &mut T::Params,
) -> Halt<T::Failure> {
    let machine = automaton();
    let mut failure = None;
    let mut host = Running {
        machine,
        stack: Window::new(&mut stack.room, stack.top),
        memo: &mut stack.memo,
        token: Token::at(0, 0),
        is_undecided: false,
        was_guarded: false,
        source,
        builder,
        params,
        failure: &mut failure,
    };
    let mut state = host.stack.top().state;
    let stop = loop {
        // The optimiser would work out the stack's height for each token, although few sources look at it.
        let stack = if S::ASKS { host.stack.entries() } else { &[] };
        let parser = Configuration { machine, stack, memo: host.memo };
        let piece = host.source.next(parser);
        let Piece::Token(token) = piece else {
            host.builder.pass(piece);
            continue;
        };
        host.token = token;
        if S::HAS_CHOICES
            && let Err(stop) = host.meet_guards()
        {
            break stop;
        }
        host.builder.looked_at(host.token);
        let terminal = host.token.terminal;
        let mut is_taken = |terminal| match machine.glance(state, terminal) {
            Some(is_sure) => is_sure,
            None if S::IS_HOT => is_taken(automaton, host.stack.entries(), host.memo, terminal),
            None => Configuration { machine, stack: host.stack.entries(), memo: host.memo }
                .takes(terminal),
        };
        if B::HAS_GUARDS && host.is_undecided {
            if !guards::terminals(machine, terminal).any(is_taken) {
                break host.decide(terminal).map_or_else(|stop| stop, |_| Stop::Refused);
            }
        } else if Running::<T, S, B>::IS_EXACT
            && !host.source.is_vouched_for()
            && !is_taken(terminal)
        {
            break Stop::Refused;
        }
        match machine.step(&mut host, state, terminal) {
            Ok(Outcome::Shifted(next)) => state = next,
            Ok(Outcome::Accepted) => break Stop::Accepted,
            Ok(Outcome::Refused) => break Stop::Refused,
            Ok(Outcome::Overran) => break Stop::Overran,
            Err(stop) => break stop,
        }
    };
    let Running { token, was_guarded, .. } = host;
    if B::HAS_GUARDS && was_guarded && matches!(stop, Stop::Refused | Stop::Overran) {
        guards::note_refusal(machine, host.stack.entries(), host.memo, token);
    }
    stack.top = host.stack.entries().len() - 1;
    // The predictive driver may have begun a production for a token that its guard then ruled out.
    while B::HAS_GUARDS && stack.entries()[stack.top].symbol == Entry::PENDING {
        stack.pop_to(stack.top - 1);
    }
    match (failure, stop) {
        (Some(error), _) => Halt::Failed(error),
        (None, Stop::Accepted) => Halt::Accepted,
        (None, Stop::TooDeep) => Halt::TooDeep(token),
        (None, Stop::Doomed) if S::HAS_CHOICES => Halt::Doomed(token),
        (None, Stop::Starved) if S::HAS_CHOICES => Halt::Starved(token),
        (None, Stop::Refused) => Halt::Refused(token),
        _ if Running::<T, S, B>::IS_EXACT => Halt::Refused(token),
        _ => Halt::Overran,
    }
}

#[inline(never)]
fn is_taken(
    automaton: impl Fn() -> &'static Machine,
    stack: &[Entry],
    memo: &mut Memo,
    terminal: u32,
) -> bool {
    Configuration { machine: automaton(), stack, memo }.takes_inline(terminal)
}
