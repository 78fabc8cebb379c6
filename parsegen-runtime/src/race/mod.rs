//! Finds the first option from which the rest of the input parses.
//!
//! In `(a, b) => a`, the parser must call `a` a name or a parameter when it sees the comma. So both options
//! parse on, with no actions, until one is left or their stacks are equal. Here the first fails at `=>`.
//! The real parser then makes the winner's move, and reads the same tokens again.
//!
//! The steps of all races together are bounded, in proportion to the input. A race that runs out takes its
//! first option that is still in. If the input then parses, that was the right one; if not, the error names
//! the bound.

mod descents;
mod field;
mod graph;
mod seen;

use crate::drivers::{
    Chooser, Configuration, Cursor, Doom, Found, Options, Peek, Survey, Verdict, View,
};
use crate::encoding::{END, Grammar, Op, Token, Vocabulary};
use crate::errors::Details;
use alloc::boxed::Box;
use alloc::vec::Vec;
use field::{Field, Stop};

/// The steps that there are at the start, and that may be saved up.
const MOST_SAVED: usize = 20_000_000;
/// For each byte, or each token if they are the caller's.
const EARNED_PER_POSITION: usize = 100;
/// Each race gets this many even when all else is spent, so that a few long ones do not spoil the short ones.
const LEAST_PER_RACE: usize = 500;
/// What is no race is not paid for, and is only kept from running wild.
const FOR_QUESTIONS: usize = MOST_SAVED;
/// By how many entries unchecked options may raise the stack at one token. An empty production before a
/// recursion could do that for ever.
const MOST_UNCHECKED_GROWTH: usize = 256;

#[inline(always)]
pub(crate) fn chooser_for<G: Grammar>() -> Option<Box<dyn Chooser>> {
    if G::HAS_CHOICES { Some(Box::new(Race::default())) } else { None }
}

#[derive(Default)]
struct Race {
    field: Field,
    /// For questions, which may come while a race is starved.
    spare: Field,
    is_starved: bool,
    /// How far the savings have been drawn on, and the position up to which the input has earned them.
    debt: usize,
    earned_to: usize,
    has_guessed: bool,
    /// The place of the last option that was not known to parse, and the height of the first stack there.
    unchecked: Option<(Cursor, usize)>,
    doom: Option<Doom>,
}

impl Race {
    #[inline(always)]
    fn earn(&mut self, at: Cursor) {
        let passed = at.position.saturating_sub(self.earned_to);
        self.earned_to += passed;
        let fuel = &mut self.field.graph.fuel;
        *fuel = fuel.saturating_add(passed.saturating_mul(EARNED_PER_POSITION)).min(MOST_SAVED);
    }

    fn enter(&mut self, stack: View<'_>, options: Options<'_>, at: Cursor) -> Result<(), Stop> {
        let front = self.field.start(stack, at);
        match options {
            Options::Fork(fork, reading) => {
                for (option, op) in stack.machine.layout.forks.get(fork).enumerate() {
                    self.field.enter(stack, front, option, Some(Op(op)), reading)?;
                }
            }
            Options::Readings(readings) => {
                for (option, &reading) in readings.iter().enumerate() {
                    self.field.enter(stack, front, option, None, reading)?;
                }
            }
        }
        Ok(())
    }

    /// `None` if all options fail.
    fn run(&mut self, stack: View<'_>, input: &mut dyn Peek) -> Result<Option<usize>, Stop> {
        loop {
            if let Some(winner) = self.field.winner() {
                return Ok(Some(winner));
            }
            let Some(front) = self.field.running.first() else { return Ok(None) };
            self.earn(front.at);
            self.field.step(stack, input, false)?;
            self.field.drop_copies(stack);
        }
    }

    /// Runs `work` on steps that the budget does not count.
    fn unpaid<T>(field: &mut Field, work: impl FnOnce(&mut Field) -> T) -> T {
        let fuel = core::mem::replace(&mut field.graph.fuel, FOR_QUESTIONS);
        let result = work(field);
        field.graph.fuel = fuel;
        result
    }

    /// By how many entries the stack has grown since the first option at `at` that was not known to parse.
    fn unchecked_growth(&mut self, stack: View<'_>, at: Cursor) -> usize {
        let height = stack.below.len() + stack.above.len();
        let lowest = self.unchecked.filter(|it| it.0 == at).map_or(height, |it| it.1.min(height));
        self.unchecked = Some((at, lowest));
        height - lowest
    }

    /// The verdict where all options have failed.
    #[cold]
    fn doomed(&mut self, stack: View<'_>, at: Cursor, input: &dyn Peek) -> Verdict {
        let Some(failed_at) = self.field.failed_at() else { return Verdict::Stuck };
        // A race further in has only some of the options of the first, which fail at the same token.
        if self.doom.as_ref().is_none_or(|doom| doom.at != failed_at) {
            self.doom = Self::unpaid(&mut self.field, |field| field.doom(stack));
        }
        // The caller may try another token in place of the last.
        self.is_starved = input.is_pushed();
        self.field.revive();
        if self.unchecked_growth(stack, at)
            > MOST_UNCHECKED_GROWTH + failed_at.position.saturating_sub(at.position)
        {
            return Verdict::Stuck;
        }
        let furthest = &self.field.running;
        Verdict::Doomed(furthest[way_out_of_recursion(stack) % furthest.len()].option)
    }

    #[cold]
    fn guess(&mut self, stack: View<'_>, at: Cursor) -> Verdict {
        self.has_guessed = true;
        if self.unchecked_growth(stack, at) > MOST_UNCHECKED_GROWTH {
            return Verdict::Stuck;
        }
        let mut first = self.field.accepted;
        for front in &self.field.running {
            first = Some(front.option.min(first.unwrap_or(front.option)));
        }
        Verdict::Take(first.unwrap_or(0))
    }
}

/// Which of the options that fail equally far to follow: as a rule the first. But that may be a recursion behind
/// an empty rule, which would go on for ever. So where the top state keeps coming back, the height picks one.
fn way_out_of_recursion(stack: View<'_>) -> usize {
    const WINDOW: usize = 64;
    const USUAL_RETURNS: usize = 3;
    let height = stack.below.len() + stack.above.len();
    let state_at = |index: usize| match stack.below.get(index) {
        Some(entry) => entry.state,
        None => stack.above[index - stack.below.len()],
    };
    let mut returns = 0;
    for index in height.saturating_sub(WINDOW)..height.saturating_sub(1) {
        returns += usize::from(state_at(index) == state_at(height - 1));
    }
    let height = height as u32;
    if returns > USUAL_RETURNS { (height.wrapping_mul(0x9e37_79b9) >> 16) as usize } else { 0 }
}

impl Chooser for Race {
    fn choose(&mut self, stack: View<'_>, options: Options<'_>, input: &mut dyn Peek) -> Verdict {
        let (Options::Fork(_, (_, at)) | Options::Readings(&[(_, at), ..])) = options else {
            return Verdict::Stuck;
        };
        self.field.graph.fuel = (MOST_SAVED - self.debt).max(LEAST_PER_RACE);
        self.earn(at);
        let entered = if core::mem::take(&mut self.is_starved) {
            Ok(())
        } else {
            self.enter(stack, options, at)
        };
        let outcome = entered.and_then(|()| self.run(stack, input));
        self.debt = MOST_SAVED - self.field.graph.fuel;
        match outcome {
            Ok(Some(option)) => Verdict::Take(option),
            Ok(None) => self.doomed(stack, at, input),
            Err(Stop::OutOfFuel) => self.guess(stack, at),
            Err(Stop::Starved) => {
                self.is_starved = true;
                Verdict::Starved
            }
        }
    }

    fn takes(&mut self, stack: View<'_>, terminal: u32) -> Option<Vec<u32>> {
        let front = self.spare.start(stack, Cursor::default());
        Self::unpaid(&mut self.spare, |field| field.ask(stack, &[front], terminal))
    }

    fn survey(&mut self, stack: View<'_>, input: &mut dyn Peek) -> Survey {
        let start = self.field.start(stack, Cursor::default());
        self.field.running.push(start);
        self.field.graph.fuel = MOST_SAVED;
        // Asking each front about the end at once would unwind a right-recursive list for each item.
        let mut passed = Vec::new();
        while let Some(behind) = self.field.behind() {
            for &front in &self.field.running {
                if front.at == behind {
                    passed.push(front);
                }
            }
            self.earn(behind);
            if self.field.step(stack, input, true).is_err() {
                return Survey { sentence: None, doom: None };
            }
        }
        Self::unpaid(&mut self.field, |field| {
            let doom = field.doom(stack);
            while let Some(front) = passed.pop() {
                if field.ask(stack, &[front], END).is_some() {
                    return Survey { sentence: Some((front.at, front.end)), doom };
                }
            }
            Survey { sentence: None, doom }
        })
    }

    fn note_refusal(&mut self, stack: View<'_>, token: Token) {
        let at = Cursor::default();
        let front = self.spare.start(stack, at);
        let expected = Self::unpaid(&mut self.spare, |field| field.expected(stack, &[front]));
        if self.doom.as_ref().is_none_or(|doom| doom.token.span() != token.span()) {
            self.doom = Some(Doom { token, at, expected });
        }
    }

    fn explainer(&self) -> fn(&mut Configuration<'_>, &Vocabulary, Token, Found) -> Details {
        |parser, vocabulary, token, found| parser.refusal_of_all_options(vocabulary, token, found)
    }

    fn is_doomed(&self) -> bool {
        self.doom.is_some()
    }

    fn take_doom(&mut self) -> Option<Doom> {
        self.doom.take()
    }

    fn take_doom_after(&mut self, token: Token) -> Option<Doom> {
        self.doom.take_if(|doom| doom.token.start > token.start)
    }

    fn is_starved(&self) -> bool {
        self.is_starved
    }

    fn awaited(&mut self, stack: View<'_>) -> Option<Vec<u32>> {
        let fronts = self.is_starved.then(|| self.field.running.clone())?;
        let expected = Self::unpaid(&mut self.field, |field| field.expected(stack, &fronts));
        let mut terminals = Vec::new();
        for &(terminal, _) in &expected {
            terminals.push(terminal);
        }
        Some(terminals)
    }

    fn has_guessed(&self) -> bool {
        self.has_guessed
    }

    fn forget_from(&mut self, index: usize) {
        self.field.graph.descents.forget_from(index);
        self.spare.graph.descents.forget_from(index);
    }

    fn restart(&mut self) {
        self.forget_from(0);
        *self = Self { field: core::mem::take(&mut self.field), ..Self::default() };
    }
}
