//! A parser that is handed its tokens.

use super::Parser;
use super::check::Check;
use super::generated::Extern;
use super::semantics::Semantics;
use crate::drivers::{Halt, Rewind, View, run};
use crate::encoding::{Classify, Form, Grammar, Hold};
use crate::errors::{Error, Terminal};
use crate::sources::{Ending, Read, TokenSource, classify};
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

/// An error, and the token that it is about if that was not used up.
type Refused<K, E> = (Error<E>, Option<K>);

/// Names the state that a push parser keeps between tokens.
pub trait Pushes<'i, K, T> {
    type Builder;
    type Held: Default;
}

impl<'i, G: Grammar, L, S: Semantics<'i, G, K, P, E, T>, P, E, K, T> Pushes<'i, K, T>
    for Parser<Extern<G, L>, S, P, E>
{
    type Builder = S::Builder<'static>;
    type Held = G::Held<Read<K>>;
}

/// A parser that is fed one token at a time, from [`Parser::push`].
///
/// To name its type, give the parser's alias, the token type and the type of the entry rule:
/// `PushParser<'input, ExprParser, Token<'input>, i64>`.
///
/// Tokens are held, and their actions wait, while they leave a `$try` open. A token or an end that is refused
/// changes nothing, so another may be tried; but the actions that its guard had to see have run. After a sentence is
/// finished, an action has failed or the stack has passed its limit, the parser starts afresh.
pub struct PushParser<'input, X: Pushes<'input, K, T>, K, T> {
    parser: X,
    check: Check,
    /// `None` once a parse is over, also if an action panicked.
    builder: Option<X::Builder>,
    /// The tokens from a choice on that is not settled yet.
    held: X::Held,
    /// How many tokens came before those.
    taken: usize,
}

impl<'i, G, L, S, P, E, K, T> PushParser<'i, Parser<Extern<G, L>, S, P, E>, K, T>
where
    G: Classify<K, P>,
    S: Semantics<'i, G, K, P, E, T>,
{
    pub(super) fn new(mut parser: Parser<Extern<G, L>, S, P, E>) -> Self {
        Self {
            check: parser.task(parser.input.0, None).check(Form::Tuned),
            parser,
            builder: None,
            held: Default::default(),
            taken: 0,
        }
    }

    /// Takes the next token, and runs the actions of what that completes.
    ///
    /// # Errors
    /// A syntax error if the token cannot come next, or the first action that fails.
    pub fn feed(&mut self, token: K, span: Range<usize>) -> Result<(), Error<E>> {
        self.feed_or_return(token, span).map_err(|(error, _)| error)
    }

    /// Like [`feed`](Self::feed), but gives the token back if it is refused.
    ///
    /// # Errors
    /// A syntax error if the token cannot come next, or the first action that fails.
    pub fn feed_or_return(
        &mut self,
        token: K,
        span: Range<usize>,
    ) -> Result<(), (Error<E>, Option<K>)> {
        let read = classify::<K, P, ()>(self.parser.input.0, (token, span), &mut ());
        self.advance(Some(read)).map(drop)
    }

    /// Ends the input, and returns its value.
    ///
    /// # Errors
    /// [`UnexpectedEnd`](crate::ErrorKind::UnexpectedEnd) if the tokens so far are no sentence, or the
    /// first action that fails.
    pub fn finish(&mut self) -> Result<T, Error<E>> {
        let builder = self
            .advance(None)
            .map_err(|(error, _)| error)?
            .expect("the end is accepted or refused");
        S::finish(self.parser.input.0, builder, "")
    }

    /// The terminals that may come next.
    pub fn expected(&mut self) -> Vec<Terminal> {
        self.restart_if_over();
        let vocabulary = self.check.vocabulary;
        let mut parser = self.check.stack.configuration(self.check.machine);
        let stack = View { machine: parser.machine, below: parser.stack, above: &[] };
        let Some(awaited) = parser.memo.chooser.as_mut().and_then(|chooser| chooser.awaited(stack))
        else {
            return parser.expected(vocabulary).terminals;
        };
        let is_awaited =
            |&it: &u32| awaited.contains(&it) && Some(it) != vocabulary.error_terminal();
        vocabulary
            .end_last()
            .filter(is_awaited)
            .filter_map(|number| vocabulary.terminal(number))
            .collect()
    }

    fn restart_if_over(&mut self) {
        if self.builder.is_none() {
            self.check.restart();
            self.held = Default::default();
            self.taken = 0;
        }
    }

    /// Gives the driver a token or the end. Returns the builder if that was accepted.
    fn advance(
        &mut self,
        read: Option<Read<K>>,
    ) -> Result<Option<S::Builder<'static>>, Refused<K, E>> {
        let grammar = self.parser.input.0;
        self.restart_if_over();
        let begin = || S::begin(grammar, self.parser.entry, "", None);
        let mut builder =
            self.builder.take().map_or_else(begin, Ok).map_err(|error| (error, None))?;
        let check = &mut self.check;
        let ending = if read.is_some() { Ending::Pause } else { Ending::PushedEnd };
        let mut source = TokenSource::new(grammar, read.into_iter());
        source.ending = ending;
        source.given = self.taken;
        source.ahead = self.held.items().map(core::mem::take).unwrap_or_default();
        source.end = source
            .ahead
            .back()
            .map_or(check.stack.configuration(check.machine).end(), |it| it.0.end);
        let automaton = move || grammar.machine(Form::Tuned);
        let halt =
            run(automaton, &mut check.stack, &mut source, &mut builder, &mut self.parser.params);
        let outcome = match halt {
            Halt::Accepted => return Ok(Some(builder)),
            Halt::Failed(_) | Halt::TooDeep(_) => {
                return Err((check.error_of::<(K, P, E), _>(halt, &mut source), None));
            }
            Halt::Refused(_) if ending == Ending::Pause && source.has_ended() => Ok(None),
            Halt::Starved(token) if !check.is_doomed() => {
                source.unread(token);
                Ok(None)
            }
            halt => Err((check.error_of::<(K, P, E), _>(halt, &mut source), source.take_refused())),
        };
        // Only a guard or a guess can refuse a token that was taken before, and that ends the parse.
        let is_consistent = outcome.is_ok()
            || source.ahead.is_empty()
            || check.stack.memo.chooser.as_ref().is_some_and(|it| it.is_starved());
        self.builder = is_consistent.then_some(builder);
        self.taken = source.given;
        if let Some(held) = self.held.items() {
            *held = source.ahead;
        }
        outcome
    }
}

impl<'i, X: Pushes<'i, K, T>, K, T> fmt::Debug for PushParser<'i, X, K, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushParser").field("depth", &self.check.stack.top).finish_non_exhaustive()
    }
}
