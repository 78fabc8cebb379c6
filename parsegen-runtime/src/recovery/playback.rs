//! The source and builder of a parse that recovers.

use super::{Edit, Plan};
use crate::Error;
use crate::driver::builder::{Builder, Frame, Payload, Reduced};
use crate::driver::source::{Piece, Rewind, Source, Token};
use crate::driver::window::View;
use alloc::collections::VecDeque;
use core::ops::Range;

/// A source with a plan's edits laid over it.
pub(super) struct Playback<S, E> {
    pub inner: S,
    /// Whether anything below is still to be played.
    is_playing: bool,
    edits: VecDeque<Edit>,
    /// The value and terminal of a `$error` that follows the edits.
    error: Option<(Error<E>, u32)>,
    /// What the plan has given up and deleted so far.
    passed: Option<Range<usize>>,
    /// Set while the token last given is made up: `Some` inside for `$error`.
    made_up: Option<Option<Error<E>>>,
}

impl<S: Rewind, E> Playback<S, E> {
    pub fn new(inner: S) -> Self {
        let (edits, error, passed, made_up) = Default::default();
        Self { inner, is_playing: false, edits, error, passed, made_up }
    }

    pub fn play(
        &mut self,
        plan: &Plan,
        passed: Option<Range<usize>>,
        error: Option<(Error<E>, u32)>,
    ) {
        (self.edits, self.passed, self.error) = (plan.edits.clone().into(), passed, error);
        (self.is_playing, self.made_up) = (true, None);
    }

    /// Plays a plan that only deletes, with no parser.
    pub fn drain(&mut self, mut take: impl FnMut(Piece)) {
        while let Some(piece) = self.edited(0) {
            take(piece);
        }
    }

    /// The token last given is shifted. Says whether it was made up, like the field.
    #[cold]
    fn pass_edit(&mut self) -> Option<Option<Error<E>>> {
        self.edits.pop_front();
        self.made_up.take()
    }

    /// The next piece, unless it is the source's own. The top entry ends at `end`.
    #[cold]
    fn edited(&mut self, end: usize) -> Option<Piece> {
        let end = self.passed.as_ref().map_or(end, |passed| passed.end.max(end));
        match self.edits.front().copied() {
            Some(Edit::Keep) => None,
            Some(Edit::Insert(terminal)) => {
                self.made_up = Some(None);
                Some(Piece::Token(Token { terminal, start: end, end }))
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
                self.made_up = Some(Some(error));
                let start = self.passed.take().map_or(end, |passed| passed.start);
                Some(Piece::Token(Token { terminal, start, end }))
            }
        }
    }
}

impl<K, E, S: Source<K, E> + Rewind> Source<K, E> for Playback<S, E> {
    #[inline(always)]
    fn next(&mut self, stack: View<'_>) -> Piece {
        if self.is_playing
            && let Some(piece) = self.edited(stack.at(0).end)
        {
            return piece;
        }
        self.inner.next(stack)
    }

    #[inline(always)]
    fn payload(&mut self) -> Payload<K, E> {
        if !self.is_playing {
            return self.inner.payload();
        }
        match self.pass_edit() {
            Some(made_up) => made_up.map_or(Payload::Inserted, Payload::Error),
            None => self.inner.payload(),
        }
    }
}

/// Lets the parse go on, with no more actions, after one has failed or the stack has passed its limit.
pub(super) struct Tolerant<B, E> {
    inner: B,
    failure: Option<Error<E>>,
    /// The inner builder works until it reduces on a stack of more entries than this.
    room: usize,
}

impl<B, E> Tolerant<B, E> {
    pub fn new(inner: B, limit: usize) -> Self {
        Self { inner, failure: None, room: limit.saturating_add(1) }
    }

    pub fn into_parts(self) -> (B, Option<Error<E>>) {
        (self.inner, self.failure)
    }

    pub fn pass<K, P>(&mut self, piece: Piece)
    where
        B: Builder<K, P, E>,
    {
        match piece {
            Piece::Skipped(span) => self.inner.skipped(span),
            Piece::Token(token) | Piece::Deleted(token) => self.inner.deleted(token),
        }
    }

    #[cold]
    fn fail(&mut self, error: Error<E>) {
        (self.failure, self.room) = (Some(error), 0);
    }
}

impl<K, P, E, B: Builder<K, P, E>> Builder<K, P, E> for Tolerant<B, E> {
    const IS_LOSSLESS: bool = B::IS_LOSSLESS;

    #[inline(always)]
    fn reduce(
        &mut self,
        production: u32,
        mut frame: Frame<'_>,
        params: &mut P,
    ) -> Result<Reduced, Error<E>> {
        if B::IS_LOSSLESS || frame.entries.height() < self.room {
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
        payload: Payload<K, E>,
        params: &mut P,
    ) -> Result<usize, Error<E>> {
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
