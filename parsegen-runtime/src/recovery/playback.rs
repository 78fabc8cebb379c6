//! The source and builder of a parse that recovers.

use super::{Edit, Plan};
use crate::drivers::Types;
use crate::drivers::builder::{Builder, Frame, Reduced};
use crate::drivers::question::Configuration;
use crate::drivers::source::{Payload, Piece, Rewind, Source};
use crate::encoding::grammar::{Form, Token};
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
            && let Some(piece) = self.edited(parser.stack.at(0).end)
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

    pub fn pass(&mut self, piece: Piece) {
        match piece {
            Piece::Skipped(span) => self.inner.skipped(span),
            Piece::Token(token) | Piece::Deleted(token) => self.inner.deleted(token),
        }
    }

    #[cold]
    fn fail(&mut self, error: Error<T::Failure>) {
        (self.failure, self.room) = (Some(error), 0);
    }
}

impl<T: Types, B: Builder<T>> Builder<T> for Tolerant<B, T> {
    const FORM: Form = B::FORM;

    #[inline(always)]
    fn reduce(
        &mut self,
        production: u32,
        mut frame: Frame<'_>,
        params: &mut T::Params,
    ) -> Result<Reduced, Error<T::Failure>> {
        if matches!(B::FORM, Form::Plain) || frame.entries.height() < self.room {
            match self.inner.reduce(production, frame.reborrow(), params) {
                Ok(reduced) => return Ok(reduced),
                Err(error) => self.fail(error),
            }
        } else {
            self.room = 0;
        }
        Ok(frame.by_table(production))
    }

    #[inline(always)]
    fn shift(
        &mut self,
        token: Token,
        payload: Payload<T>,
        params: &mut T::Params,
    ) -> Result<usize, Error<T::Failure>> {
        if self.room != 0 {
            match self.inner.shift(token, payload, params) {
                Ok(mark) => return Ok(mark),
                Err(error) => self.fail(error),
            }
        }
        Ok(0)
    }

    #[inline(always)]
    fn mark(&self) -> usize {
        self.inner.mark()
    }

    fn discard(&mut self, mark: usize) {
        self.inner.discard(mark);
    }

    #[inline(always)]
    fn skipped(&mut self, span: Range<usize>) {
        self.inner.skipped(span);
    }

    fn deleted(&mut self, token: Token) {
        self.inner.deleted(token);
    }
}
