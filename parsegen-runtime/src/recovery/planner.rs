//! Parses up to an error, has a repair chosen for it, and turns that into a plan.

use super::budget::Budget;
use super::edits::Edit;
use super::layout::Layout;
use super::lookahead::Lookahead;
use super::playback::Scripted;
use super::situation::{Advance, Candidate, Resolution, Situation};
use super::spelling::Spelling;
use super::stacks::Stacks;
use super::{advice, rounds};
use crate::drivers::{Chooser, Cursor, Entry, Mend};
use crate::encoding::{Tables, Token};
use crate::errors::Repair;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

/// How many tokens before the error a repair may start. It bounds the memory of the planner.
const LONGEST_LEAD: usize = 1 << 16;
/// Most of the fuel is for the search, and a token of the lead takes a few steps.
const FUEL_PER_LEAD: usize = 12;

/// What the real parser does about one error.
#[derive(Default)]
pub(super) struct Plan {
    /// How many tokens it takes as they are.
    pub kept: usize,
    /// The index of its top entry after those.
    pub height: usize,
    /// How many entries it then pops.
    pub given_up: usize,
    pub given_up_span: Option<Range<usize>>,
    pub steps: Vec<Scripted>,
    /// Where the input goes on after them.
    pub resume: Cursor,
    pub ends_in_error: bool,
    /// The input cannot be completed with tokens that may be made up.
    pub is_hopeless: bool,
    /// Where the invalid text ends, if several pieces of it touch.
    pub invalid_end: Option<usize>,
    pub repairs: Vec<Repair>,
}

pub(super) struct Planner<'a> {
    tables: Tables,
    /// By terminal. It is empty until the first error.
    spellings: Vec<Spelling<'static>>,
    text: Option<&'a str>,
    needs_values: bool,
    budget: Budget,
    chooser: Option<Box<dyn Chooser>>,
    last_refused: Option<Token>,
}

impl<'a> Planner<'a> {
    pub fn new(
        tables: Tables,
        text: Option<&'a str>,
        needs_values: bool,
        chooser: Option<Box<dyn Chooser>>,
    ) -> Self {
        let budget = Budget::new(tables.vocabulary.count());
        Self {
            tables,
            spellings: Vec::new(),
            text,
            needs_values,
            budget,
            chooser,
            last_refused: None,
        }
    }

    /// How many of the `tokens` before `refused` the real parser should leave to the planner.
    pub fn lead(&mut self, tokens: usize, refused: Token) -> usize {
        tokens.min(LONGEST_LEAD).min(self.budget.available(refused.start) / FUEL_PER_LEAD)
    }

    /// For a source that is right before `refused`.
    pub fn plan_here(&mut self, stack: &[Entry], source: &mut dyn Mend, refused: Token) -> Plan {
        self.plan(stack, source, refused, 0).expect("there is no token to take first")
    }

    /// For a source that is `lead` tokens before `refused`. `None` if the fuel does not last that far.
    #[cold]
    pub fn plan(
        &mut self,
        stack: &[Entry],
        source: &mut dyn Mend,
        refused: Token,
        lead: usize,
    ) -> Option<Plan> {
        let vocabulary = self.tables.vocabulary;
        for terminal in self.spellings.len() as u32..vocabulary.count() {
            self.spellings.push(Spelling::of(vocabulary, terminal));
        }
        let stacks =
            Stacks::new(self.tables.machine, stack, self.budget.withdraw(refused.start), lead);
        if let Some(chooser) = &mut self.chooser {
            chooser.forget_from(0);
        }
        let top = stacks.real_top();
        let mut written = Candidate {
            top,
            place: 0,
            price: 0,
            layout: 0,
            last_edit: None,
            has_equals: false,
            line_start: None,
        };
        let mut situation = Situation {
            tables: &self.tables,
            spellings: &self.spellings,
            text: self.text,
            needs_values: self.needs_values,
            kept_before: self.budget.kept_before(),
            refused,
            stacks,
            chooser: self.chooser.as_deref_mut(),
            options: Vec::new(),
            layout: Layout::new(self.text, top.end.saturating_sub(1), source.has_layout()),
            input: Lookahead::new(source, lead),
            history: Vec::with_capacity(lead + 1),
            links: Vec::with_capacity(256),
            turns: Vec::new(),
            is_recording: true,
        };
        situation.history.push(written);
        for place in 1..=lead {
            if !matches!(situation.advance(&mut written), Advance::Took(_))
                || written.place != place
            {
                return None;
            }
            situation.history.push(written);
        }
        situation.is_recording = false;
        situation.pin_refused();
        // Only a source that reads the same text in two ways can undo a plan; this still moves on.
        let is_stuck =
            self.last_refused.replace(refused) == Some(refused) && refused.start != refused.end;
        let forced = is_stuck.then(|| situation.edit(written, Edit::Skip)).flatten();
        let resolution = forced.map_or_else(|| rounds::choose(&mut situation), Resolution::Repair);
        self.budget.deposit(situation.stacks.fuel);
        let (Resolution::Repair(candidate) | Resolution::Hopeless(candidate)) = resolution;
        let is_hopeless = matches!(resolution, Resolution::Hopeless(_));
        let plan = Plan { is_hopeless, ..advice::write_out(&mut situation, &candidate) };
        if let Some(span) = &plan.given_up_span {
            self.budget.note_given_up(span.clone());
        }
        Some(plan)
    }
}
