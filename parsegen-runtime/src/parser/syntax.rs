//! Questions about syntax alone. They run no action, so one copy of their code serves all grammars.

use crate::driver::END;
use crate::driver::builder::{Builder, Frame, Payload, Recogniser, Reduced};
use crate::driver::expected::Expected;
use crate::driver::probe::{Memo, takes};
use crate::driver::run::{Halt, run};
use crate::driver::source::{Piece, Rewind, Source, Token};
use crate::driver::stack::{Entry, Stack};
use crate::driver::window::View;
use crate::encoding::tables::{Machine, Vocabulary};
use crate::error::Details;
use crate::trace::Recorder;
use crate::{Error, Terminal};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::Cell;
use core::convert::Infallible;

/// A source whose tokens carry nothing.
pub(super) trait Bare: Source<(), Infallible> + Rewind {}

impl<S: Source<(), Infallible> + Rewind> Bare for S {}

/// Shows each token, with the stack before it, to a function that may put another in its place.
struct Watched<'a, F>(&'a mut dyn Bare, F);

impl<F: FnMut(&[Entry], Token) -> Token> Source<(), Infallible> for Watched<'_, F> {
    fn next(&mut self, mut stack: View<'_>) -> Piece {
        match self.0.next(stack.reborrow()) {
            Piece::Token(token) => Piece::Token(self.1(stack.entries(), token)),
            other => other,
        }
    }

    fn payload(&mut self) -> Payload<(), Infallible> {
        self.0.payload()
    }
}

/// Notes the lowest entry that a reduction has changed.
struct LowestChange<'a>(&'a Cell<usize>);

impl Builder<(), (), Infallible> for LowestChange<'_> {
    fn reduce(
        &mut self,
        production: u32,
        frame: Frame<'_>,
        (): &mut (),
    ) -> Result<Reduced, Error<Infallible>> {
        let reduced = frame.by_table(production);
        self.0.set(self.0.get().min(frame.entries.height() - reduced.pop));
        Ok(reduced)
    }
}

pub(super) struct Check<'a> {
    pub vocabulary: &'a Vocabulary,
    pub machine: &'a Machine,
    pub stack: Stack,
}

impl Check<'_> {
    /// The error for a run that did not accept, or `None` if only an exact run can tell.
    pub fn explain<E>(&mut self, halt: &Halt<E>, source: &mut dyn Rewind) -> Option<Details> {
        match *halt {
            Halt::Refused(token) => {
                let found = source.describe(token);
                Some(Details::refusal(self.vocabulary, self.machine, &mut self.stack, token, found))
            }
            Halt::TooDeep(token) => Some(Details::too_deep(token.span(), self.stack.room.limit)),
            _ => None,
        }
    }

    #[cold]
    pub fn explain_exact<E>(&mut self, halt: Halt<E>, source: &mut dyn Rewind) -> Error<E> {
        match halt {
            Halt::Failed(error) => error,
            halt => self.explain(&halt, source).expect("an exact run never overruns").into_error(),
        }
    }

    #[inline(never)]
    fn watch(
        &mut self,
        source: &mut dyn Bare,
        watcher: &mut dyn FnMut(&[Entry], Token) -> Token,
    ) -> Halt<Infallible> {
        let source = &mut Watched(source, watcher);
        run::<true, (), (), _, _, _, _>(
            self.machine,
            &mut self.stack,
            source,
            &mut Recogniser,
            &mut (),
        )
    }

    pub fn first_error(&mut self, source: &mut dyn Bare) -> Option<Details> {
        let halt = self.watch(source, &mut |_, token| token);
        self.explain(&halt, source)
    }

    pub fn expected_at_end(
        &mut self,
        source: &mut dyn Bare,
    ) -> Result<Vec<Terminal>, Box<Details>> {
        let (invalid, mut has_ended) = (self.machine.invalid(), false);
        // No state takes invalid text, so the run stops with the stack as the end found it.
        let halt = self.watch(source, &mut |_, token| {
            has_ended = token.terminal == END;
            if has_ended { Token { terminal: invalid, ..token } } else { token }
        });
        match if has_ended { None } else { self.explain(&halt, source) } {
            Some(details) => Err(Box::new(details)),
            None => Ok(Expected::at(self.vocabulary, self.machine, &mut self.stack).terminals),
        }
    }

    /// The number of tokens in the longest leading sentence, and where it ends.
    pub fn longest_sentence(
        &mut self,
        source: &mut dyn Bare,
    ) -> Result<(usize, usize), Box<Details>> {
        let (machine, mut count, mut longest) = (self.machine, 0, None);
        let (mut memo, lowest) = (Memo::default(), Cell::new(0));
        let watched = &mut Watched(source, |stack: &[Entry], token| {
            memo.changed_from(lowest.replace(usize::MAX));
            if takes(machine, stack, &mut memo, END) {
                longest = stack.last().map(|entry| (count, entry.end));
            }
            count += 1;
            token
        });
        let builder = &mut LowestChange(&lowest);
        let halt =
            run::<true, (), (), _, _, _, _>(machine, &mut self.stack, watched, builder, &mut ());
        let longest = longest.filter(|_| !matches!(halt, Halt::TooDeep(_)));
        longest.ok_or_else(|| {
            Box::new(self.explain(&halt, source).expect("accepted input is a sentence"))
        })
    }

    /// Unlike an exact run, this shows the reductions that the table makes before it finds an error.
    pub fn record(&mut self, source: &mut dyn Bare, recorder: &mut Recorder) {
        let source = &mut Watched(source, |_: &[Entry], token| token);
        run::<false, (), (), _, _, _, _>(self.machine, &mut self.stack, source, recorder, &mut ());
    }
}
