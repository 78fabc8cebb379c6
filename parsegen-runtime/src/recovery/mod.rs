//! Goes on after syntax errors.
//!
//! At a refused token the planner tries, in this order: an alternative with `$error`, the cheapest
//! repair, and skipping to a token from which parsing can go on. All of that is done on probes. The
//! plan is then played to the real parser as if the input had been written that way.

mod advice;
mod closing;
mod lookahead;
mod planner;
mod playback;
mod ranking;
mod search;
mod skipping;

use crate::drivers::{Builder, Entry, Halt, Rewind, Source, Stack, Types, run};
use crate::encoding::{Grammar, Tables};
use crate::errors::{Details, Error, Locator};
use alloc::vec::Vec;
use planner::Planner;
use playback::{Playback, Tolerant};

/// One step of a plan.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Edit {
    Insert(u32),
    Delete,
    Keep,
}

#[derive(Clone, Default)]
struct Plan {
    /// How many entries to give up first.
    pops: usize,
    edits: Vec<Edit>,
    /// `$error` follows the edits and stands for all that was given up or deleted.
    ends_in_error: bool,
    /// The input cannot be completed with tokens that may be inserted.
    gives_up: bool,
    /// Other tokens would do as well as the one inserted.
    has_equals: bool,
    /// No repair was found, and the plan only gets past the error.
    is_fallback: bool,
}

pub(crate) struct Recovered<B, E> {
    pub builder: B,
    /// Whether the builder holds the result for the whole repaired input.
    pub is_whole: bool,
    pub errors: Vec<Error<E>>,
}

/// `text` locates the errors.
#[inline(always)]
pub(crate) fn recover<T: Types, B: Builder<T>>(
    grammar: impl Grammar,
    mut stack: Stack,
    source: impl Source<T> + Rewind,
    builder: B,
    params: &mut T::Params,
    text: Option<&str>,
) -> Recovered<B, T::Failure> {
    let tables = Tables::of(grammar, B::FORM);
    let limit = stack.room.limit;
    stack.room.is_lenient = true;
    let mut source = Playback::new(source);
    let mut builder = Tolerant::new(builder, limit);
    let mut planner = Planner::new(tables);
    let mut errors = Vec::new();
    let mut locator = text.map(Locator::new);
    let is_accepted = loop {
        let token = match run_exactly(grammar, &mut stack, &mut source, &mut builder, params) {
            Halt::Refused(token) => token,
            halt => break matches!(halt, Halt::Accepted),
        };
        let (plan, details) = planner.plan(&mut stack, &mut source.inner, token, text);
        let mut report = |details: Details| {
            let mut error = details.into_error();
            locator.iter_mut().for_each(|locator| error.locate_with(locator));
            error
        };
        let value = plan.ends_in_error.then(|| report(details.clone()));
        errors.push(report(details));
        let kept = stack.top + 1 - plan.pops;
        let popped = &stack.entries()[kept..];
        let given_up = Entry::span_of(popped).inspect(|_| builder.discard(popped[0].mark));
        stack.pop_to(kept - 1);
        source.play(&plan, given_up, value.zip(tables.vocabulary.error_terminal()));
        if plan.gives_up {
            source.drain(|piece| builder.pass(piece));
            break false;
        }
    };
    let too_deep = stack
        .room
        .first_too_deep
        .map(|span| Details::too_deep(span, limit, "stack entries").into_error());
    let Tolerant { inner: builder, failure, .. } = builder;
    let is_whole = is_accepted && too_deep.is_none() && failure.is_none();
    for mut error in too_deep.into_iter().chain(failure) {
        locator.iter_mut().for_each(|locator| error.locate_with(locator));
        let place = errors.partition_point(|other| other.span().start <= error.span().start);
        errors.insert(place, error);
    }
    Recovered { builder, is_whole, errors }
}

/// A function of its own, so that the optimiser knows that nothing else touches its arguments.
#[inline(never)]
fn run_exactly<T: Types, B: Builder<T>>(
    grammar: impl Grammar,
    stack: &mut Stack,
    source: &mut impl Source<T>,
    builder: &mut B,
    params: &mut T::Params,
) -> Halt<T::Failure> {
    run(move || grammar.machine(B::FORM), stack, source, builder, params)
}
