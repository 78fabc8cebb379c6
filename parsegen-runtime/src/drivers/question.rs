//! Asks whether the parser could take a terminal next.
//!
//! A question runs a probe until it is about to be shifted. That is a few reductions as a rule, and the
//! [`Memo`] keeps the answers to longer ones.

use super::choice::View;
use super::memo::{Answer, Memo, Place, STRETCH};
use super::probe::Probe;
use super::stack::Entry;
use super::{Head, Host, Outcome};
use crate::encoding::{Machine, Op};
use alloc::vec::Vec;

/// The parser between two tokens.
pub(crate) struct Configuration<'a> {
    pub machine: &'a Machine,
    pub stack: &'a [Entry],
    pub memo: &'a mut Memo,
}

/// What an answer tells besides yes or no.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Note {
    Nothing,
    /// The states in which entries are pushed. They show which described rules the terminal would begin.
    Pushes,
}

impl Configuration<'_> {
    /// Where the last token that was taken ends.
    #[inline(always)]
    pub fn end(&self) -> usize {
        self.stack.last().map_or(0, |entry| entry.end)
    }

    pub fn takes(&mut self, terminal: u32) -> bool {
        self.ask(terminal, Note::Nothing).is_some()
    }

    #[inline(never)]
    pub fn ask(&mut self, terminal: u32, note: Note) -> Answer {
        self.answer::<false>(terminal, note)
    }

    /// For a caller that has the tables as constants.
    #[inline(always)]
    pub fn takes_inline(&mut self, terminal: u32) -> bool {
        self.answer::<true>(terminal, Note::Nothing).is_some()
    }

    #[inline(always)]
    fn answer<const IS_HOT: bool>(&mut self, terminal: u32, note: Note) -> Answer {
        let mut probe = Probe::new(self.machine, self.stack);
        probe.above = self.memo.take_spare();
        let mut question = Question::<IS_HOT> {
            stack: self.stack,
            probe,
            memo: self.memo,
            terminal,
            note,
            noted: Vec::new(),
            reductions: 0,
            passed: Vec::new(),
        };
        let state = question.probe.top;
        let is_taken = match self.machine.step(&mut question, state, terminal) {
            Ok(outcome) => matches!(outcome, Outcome::Shifted(_) | Outcome::Accepted),
            Err(Decided { is_taken }) => is_taken,
        };
        let answer = is_taken.then_some(question.noted);
        if !question.passed.is_empty() {
            question.memo.remember(&question.passed, &answer);
        }
        if question.probe.above.capacity() > 0 {
            question.probe.above.clear();
            question.memo.buffers().spare = question.probe.above;
        }
        answer
    }
}

struct Question<'a, const IS_HOT: bool> {
    stack: &'a [Entry],
    probe: Probe<'a>,
    memo: &'a mut Memo,
    terminal: u32,
    note: Note,
    noted: Vec<u32>,
    reductions: usize,
    /// The places that the memo did not know, highest first.
    passed: Vec<Place>,
}

/// The answer is known before the driver has finished its step.
struct Decided {
    is_taken: bool,
}

impl<const IS_HOT: bool> Question<'_, IS_HOT> {
    #[inline(never)]
    fn note_state(&mut self, state: u32) {
        if !self.noted.contains(&state) {
            self.noted.push(state);
        }
    }

    /// Looks in the memo if the probe has come down into another stretch.
    #[cold]
    #[inline(never)]
    fn recall(&mut self, production: u32) -> Result<(), Decided> {
        if self.reductions == STRETCH {
            self.memo.forget_changed(self.stack.len() - 1);
            // A later question may want the states.
            self.note = Note::Pushes;
        }
        let height = self.probe.below.len();
        let last_height = self.passed.last().map_or(self.stack.len(), |place| place.height);
        if height / STRETCH == last_height / STRETCH || !self.probe.above.is_empty() {
            return Ok(());
        }
        let place = Place { height, state: self.probe.top, production, terminal: self.terminal };
        let Some(answer) = self.memo.recall(place) else {
            self.passed.push(place);
            return Ok(());
        };
        for &state in answer.as_deref().unwrap_or(&[]) {
            self.note_state(state);
        }
        Err(Decided { is_taken: answer.is_some() })
    }
}

impl<const IS_HOT: bool> Host for Question<'_, IS_HOT> {
    type Stop = Decided;

    const IS_HOT: bool = IS_HOT;

    const MAY_FORK: bool = true;

    /// One probe cannot follow several options.
    #[cold]
    fn fork(&mut self, _: u32) -> Result<Op, Decided> {
        let Probe { machine, below, ref mut above, top } = self.probe;
        above.push(top);
        let stack = View { machine, below, above };
        let answer = self
            .memo
            .chooser_at(self.stack)
            .and_then(|chooser| chooser.takes(stack, self.terminal));
        for &state in answer.as_deref().unwrap_or(&[]) {
            self.note_state(state);
        }
        Err(Decided { is_taken: answer.is_some() })
    }

    #[inline(always)]
    fn shift(&mut self, state: u32) -> Result<(), Decided> {
        if self.note == Note::Pushes {
            self.note_state(state);
        }
        Err(Decided { is_taken: true })
    }

    #[inline(always)]
    fn open(&mut self, state: u32, _: u32) -> Result<(), Decided> {
        if self.note == Note::Pushes {
            self.note_state(state);
        }
        self.probe.above.push(self.probe.top);
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, production: u32) -> Result<Head, Decided> {
        self.reductions += 1;
        if self.reductions >= STRETCH {
            self.recall(production)?;
        }
        Ok(self.probe.pop_body(production))
    }

    fn enter(&mut self, state: u32) {
        self.probe.top = state;
    }
}
