//! Questions about syntax alone. They run no action and only peek at the input, so one copy of their
//! code serves all grammars.

use crate::builders::Recorder;
use crate::drivers::{
    Configuration, Cursor, Halt, Payload, Peek, Piece, Recogniser, Rewind, Source, Stack, run,
};
use crate::encoding::{END, Machine, SKIPPED, Token, Vocabulary};
use crate::errors::{Details, Error, ErrorKind, Terminal};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::convert::Infallible;

/// Tokens carry nothing, and nothing fails.
type Bare = ((), (), Infallible);

/// Sees each token with the parser before it, and may change the token.
type Watcher<'a> = &'a mut dyn FnMut(&mut Configuration<'_>, &mut Token);

/// The input from its start, as a source that uses up nothing.
struct Peeking<'a> {
    input: &'a mut dyn Peek,
    watcher: Watcher<'a>,
    /// The places before and after the last token.
    before: Cursor,
    after: Cursor,
}

impl<'a> Peeking<'a> {
    fn new(input: &'a mut dyn Peek, watcher: Watcher<'a>) -> Self {
        Self { input, watcher, before: Cursor::default(), after: Cursor::default() }
    }
}

impl Source<Bare> for Peeking<'_> {
    const IS_HOT: bool = false;
    /// A run that must not overrun has its watcher see to that.
    const IS_EXACT: bool = false;

    fn next(&mut self, mut parser: Configuration<'_>) -> Piece {
        let (mut token, after) = self.input.peek(self.after, &mut |ahead| parser.takes(ahead));
        self.before = core::mem::replace(&mut self.after, after);
        if token.terminal != SKIPPED {
            (self.watcher)(&mut parser, &mut token);
        }
        Piece::of(token)
    }

    fn payload(&mut self) -> Payload<Bare> {
        Payload::Read(0, ())
    }
}

/// A start of the input that is a sentence.
#[derive(Clone, Copy)]
pub(super) struct Sentence {
    pub tokens: usize,
    pub end: usize,
}

pub(crate) struct Check {
    pub vocabulary: &'static Vocabulary,
    pub machine: &'static Machine,
    pub stack: Stack,
}

impl Check {
    /// The error of a run on this stack that did not accept.
    #[inline(always)]
    pub fn error_of<E>(&mut self, halt: Halt<E>, source: &mut impl Rewind) -> Error<E> {
        match halt {
            Halt::Failed(error) => error,
            Halt::Refused(token) => {
                let cursor = source.unread(token);
                self.refusal(source.ahead(), cursor, token).into_error()
            }
            Halt::TooDeep(token) => self.too_deep(token).into_error(),
            Halt::Overran | Halt::Accepted => self.find_again(source.ahead()).into_error(),
        }
    }

    /// The error that a parser has noticed in `input`, which is text.
    #[cold]
    pub fn find_again(&mut self, input: &mut dyn Peek) -> Details {
        let error = self.first_error(input);
        error.expect("the same text gave other tokens: is an `extend` function impure?")
    }

    pub fn first_error(&mut self, input: &mut dyn Peek) -> Option<Details> {
        self.watch(input, &mut |_, _| {})
    }

    pub fn expected_at_end(&mut self, input: &mut dyn Peek) -> Result<Vec<Terminal>, Box<Details>> {
        let vocabulary = self.vocabulary;
        let mut expected = None;
        let error = self.watch(input, &mut |parser, token| {
            if token.terminal == END {
                expected = Some(parser.expected(vocabulary).terminals);
            }
        });
        expected.ok_or_else(|| Box::new(error.expect("accepted input has an end")))
    }

    pub(super) fn longest_sentence(
        &mut self,
        input: &mut dyn Peek,
    ) -> Result<Sentence, Box<Details>> {
        let mut tokens = 0;
        let mut longest = None;
        let error = self.watch(input, &mut |parser, _| {
            if parser.takes(&[END]) {
                longest = Some(Sentence { tokens, end: parser.end() });
            }
            tokens += 1;
        });
        match (longest, error) {
            (Some(longest), error)
                if error.as_ref().is_none_or(|it| it.kind != ErrorKind::TooDeep) =>
            {
                Ok(longest)
            }
            (_, error) => Err(Box::new(error.expect("accepted input is a sentence"))),
        }
    }

    /// Unlike the others, this shows the reductions that the table makes before it finds an error.
    pub fn record(&mut self, input: &mut dyn Peek, recorder: &mut Recorder) {
        let machine = self.machine;
        let watcher: Watcher<'_> = &mut |_, _| {};
        run(|| machine, &mut self.stack, &mut Peeking::new(input, watcher), recorder, &mut ());
    }

    /// Parses `input` from its start, and returns the first error.
    #[inline(never)]
    fn watch(&mut self, input: &mut dyn Peek, watcher: Watcher<'_>) -> Option<Details> {
        let machine = self.machine;
        let mut last = END;
        // No state takes invalid text, so that stops the run with the stack as the token found it.
        let watcher: Watcher<'_> = &mut |parser, token| {
            watcher(parser, token);
            last = token.terminal;
            if !parser.takes(&[last]) {
                token.terminal = machine.invalid();
            }
        };
        let mut source = Peeking::new(input, watcher);
        self.stack.pop_to(0);
        let halt = run(|| machine, &mut self.stack, &mut source, &mut Recogniser, &mut ());
        let cursor = source.before;
        match halt {
            Halt::Refused(token) => {
                Some(self.refusal(input, cursor, Token { terminal: last, ..token }))
            }
            Halt::TooDeep(token) => Some(self.too_deep(token)),
            _ => None,
        }
    }

    #[cold]
    #[inline(never)]
    fn refusal(&mut self, input: &mut dyn Peek, cursor: Cursor, token: Token) -> Details {
        let found = input.describe(cursor, token);
        self.stack.configuration(self.machine).refusal(self.vocabulary, token.terminal, found)
    }

    fn too_deep(&self, token: Token) -> Details {
        Details::too_deep(token.span(), self.stack.room.limit, "stack entries")
    }
}
