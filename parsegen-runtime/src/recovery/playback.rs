//! The source and builder of a parse that recovers.

use super::{Edit, Plan};
use crate::drivers::{
    Builder, Built, Configuration, Frame, Head, Payload, Piece, Rewind, Source, Types,
};
use crate::encoding::{Form, Token};
use crate::errors::Error;
use alloc::collections::VecDeque;
use core::ops::Range;

/// A source with a plan's edits laid over it.
pub(super) struct Playback<S, T: Types> {
    pub inner: S,
    /// Whether anything below is still to be played.
    is_playing: bool,
    edits: VecDeque<Edit>,
    /// The value and terminal of a `$error` that follows the edits.
    error: Option<(Error<T::Failure>, u32)>,
    /// What the plan has given up and deleted so far.
    passed: Option<Range<usize>>,
    /// What the token last given carries, if it is made up.
    made_up: Option<Payload<T>>,
}

impl<S: Rewind, T: Types> Playback<S, T> {
    pub fn new(inner: S) -> Self {
        let edits = VecDeque::new();
        Self { inner, is_playing: false, edits, error: None, passed: None, made_up: None }
    }

    pub fn play(
        &mut self,
        plan: &Plan,
        passed: Option<Range<usize>>,
        error: Option<(Error<T::Failure>, u32)>,
    ) {
        self.edits = plan.edits.clone().into();
        self.passed = passed;
        self.error = error;
        self.is_playing = true;
        self.made_up = None;
    }

    /// Plays a plan that only deletes, with no parser.
    pub fn drain(&mut self, mut take: impl FnMut(Piece)) {
        while let Some(piece) = self.edited(0) {
            take(piece);
        }
    }

    /// The next piece, unless it is the source's own. The top entry ends at `end`.
    #[cold]
    fn edited(&mut self, end: usize) -> Option<Piece> {
        let end = self.passed.as_ref().map_or(end, |passed| passed.end.max(end));
        match self.edits.front().copied() {
            Some(Edit::Keep) => None,
            Some(Edit::Insert(terminal)) => {
                self.made_up = Some(Payload::Inserted);
                Some(Piece::Token(Token::at(end, terminal)))
            }
            Some(Edit::Delete) => Some(match self.inner.next_unwanted() {
                Piece::Token(token) => {
                    self.edits.pop_front();
                    self.passed.get_or_insert(token.span()).end = token.end;
                    Piece::Deleted(token)
                }
                skipped => skipped,
            }),
            None => {
                self.is_playing = self.error.is_some();
                let (error, terminal) = self.error.take()?;
                self.made_up = Some(Payload::Error(error));
                let start = self.passed.take().map_or(end, |passed| passed.start);
                Some(Piece::Token(Token { terminal, start, end }))
            }
        }
    }
}

impl<T: Types, S: Source<T> + Rewind> Source<T> for Playback<S, T> {
    #[inline(always)]
    fn next(&mut self, parser: Configuration<'_>) -> Piece {
        if self.is_playing
            && let Some(piece) = self.edited(parser.end())
        {
            return piece;
        }
        self.inner.next(parser)
    }

    #[inline(always)]
    fn payload(&mut self) -> Payload<T> {
        if self.is_playing {
            self.edits.pop_front();
            if let Some(made_up) = self.made_up.take() {
                return made_up;
            }
        }
        self.inner.payload()
    }
}

/// Lets the parse go on, with no more actions, after one has failed or the stack has passed its limit.
pub(super) struct Tolerant<B, T: Types> {
    pub inner: B,
    pub failure: Option<Error<T::Failure>>,
    /// The inner builder works until it reduces on a stack of more entries than this.
    room: usize,
}

impl<T: Types, B: Builder<T>> Tolerant<B, T> {
    pub fn new(inner: B, limit: usize) -> Self {
        Self { inner, failure: None, room: limit.saturating_add(1) }
    }

    #[cold]
    fn fail(&mut self, error: Error<T::Failure>) {
        self.failure = Some(error);
        self.room = 0;
    }
}

impl<T: Types, B: Builder<T>> Builder<T> for Tolerant<B, T> {
    const FORM: Form = B::FORM;

    #[inline(always)]
    fn reduce(&mut self, frame: &mut Frame<'_, '_>, params: &mut T::Params) -> Built<Head, T> {
        if matches!(B::FORM, Form::Plain) || frame.stack.entries().len() <= self.room {
            match self.inner.reduce(frame, params) {
                Ok(head) => return Ok(head),
                Err(error) => self.fail(error),
            }
        } else {
            self.room = 0;
        }
        Ok(frame.pop_by_table())
    }

    #[inline(always)]
    fn shift(
        &mut self,
        token: Token,
        payload: Payload<T>,
        params: &mut T::Params,
    ) -> Built<usize, T> {
        if self.room != 0 {
            match self.inner.shift(token, payload, params) {
                Ok(mark) => return Ok(mark),
                Err(error) => self.fail(error),
            }
        }
        Ok(0)
    }

    fn mark(&self) -> usize {
        self.inner.mark()
    }

    fn discard(&mut self, mark: usize) {
        self.inner.discard(mark);
    }

    fn pass(&mut self, piece: Piece) {
        self.inner.pass(piece);
    }
}
