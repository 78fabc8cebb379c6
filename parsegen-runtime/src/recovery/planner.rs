//! Decides what to do about each error, within a budget that is linear in the input.

use super::lookahead::{Lookahead, Place};
use super::{Edit, Plan, advice, closing, search, skipping};
use crate::driver::END;
use crate::driver::source::{Cursor, Rewind, Token};
use crate::driver::stack::{Entry, Stack};
use crate::error::Details;
use crate::parser::generated::Tables;

// The budget is counted in steps of a driver, so the result is the same on every machine.
/// What one error may spend on a search.
const MOST_PER_ERROR: usize = 1_500_000;
/// What may be saved up for hard errors, and is there at the start.
const MOST_SAVED: usize = 3_000_000;
const EARNED_PER_BYTE: usize = 16;
/// Enough to try every repair of one token, and some of two.
const EARNED_PER_ERROR_AND_TERMINAL: usize = 64;
/// Each byte may be given up as often as it earns steps, and this many bytes more.
const GIVEN_UP_AGAIN: usize = 1 << 16;

/// After this many errors, the repairs so far may be their cause.
const ERRORS_BEFORE_TRAP: usize = 1;

pub(super) struct Planner {
    tables: Tables,
    /// How many there were, with the present one.
    errors: usize,
    savings: usize,
    last_start: usize,
    last_refused: Option<Token>,
    /// Where the text that was last given up ends, and how many bytes were given up anew before such a place.
    given_up: (usize, usize),
}

/// One error, as the strategies see it.
pub(super) struct Situation<'a> {
    pub tables: Tables,
    pub stack: &'a [Entry],
    pub input: Lookahead<'a>,
    /// The steps that are left.
    pub fuel: usize,
    /// What starts before this stays, or each `$error` could take in all the ones before it.
    pub floor: usize,
    pub text: Option<&'a str>,
    pub refused: Token,
}

impl Situation<'_> {
    /// Whether the refused token could be a slip for `terminal`, as `=` for `==` or `thn` for `then`.
    pub fn resembles_refused(&self, terminal: u32) -> bool {
        let vocabulary = self.tables.vocabulary;
        let written = self.text.map(|text| &text[self.refused.span()]);
        let written = written.or_else(|| vocabulary.terminal(self.refused.terminal)?.text());
        let (a, b) = (written.unwrap_or("").as_bytes(), vocabulary.texts.bytes(terminal));
        let same = |pair: &(&u8, &u8)| pair.0.eq_ignore_ascii_case(pair.1);
        let front = a.iter().zip(b).take_while(same).count();
        let back = a[front..].iter().rev().zip(b[front..].iter().rev()).take_while(same).count();
        front + back > 0 && 2 * (front + back) >= a.len().max(b.len())
    }
}

impl Planner {
    pub fn new(tables: Tables) -> Self {
        Self {
            tables,
            errors: 0,
            savings: MOST_SAVED,
            last_start: 0,
            last_refused: None,
            given_up: (0, 0),
        }
    }

    /// Leaves `source` before the refused `token`, where the plan starts.
    #[cold]
    pub fn plan(
        &mut self,
        stack: &mut Stack,
        source: &mut dyn Rewind,
        token: Token,
        text: Option<&str>,
    ) -> (Plan, Details) {
        let tables @ Tables { vocabulary, machine, .. } = self.tables;
        let mut details =
            Details::refusal(vocabulary, machine, stack, token, source.describe(token));
        let cursor: Cursor = source.unread(token);
        let input = Lookahead::new(source, cursor, machine.invalid());
        let fuel = self.withdraw(token.start);
        self.errors += 1;
        let (stack, (until, again)) = (stack.entries().0, self.given_up);
        let allowed = token.start.saturating_mul(EARNED_PER_BYTE).saturating_add(GIVEN_UP_AGAIN);
        let floor = until.saturating_sub(allowed.saturating_sub(again));
        let mut situation = Situation { tables, stack, input, fuel, floor, text, refused: token };

        let (invalid_pieces, place) = pass_invalid_run(&mut situation.input, &mut details);
        // Only a lexer that reads the same text in two ways can undo a plan; this still moves on.
        let is_stuck = self.last_refused.replace(token) == Some(token) && token.start != token.end;
        let mut plan = match is_stuck && invalid_pieces == 0 {
            true => Plan { edits: alloc::vec![Edit::Delete], is_fallback: true, ..Plan::default() },
            false => self.choose(&mut situation, place, token),
        };
        plan.edits.splice(..0, core::iter::repeat_n(Edit::Delete, invalid_pieces));
        details.repairs = advice::repairs(&mut situation, &plan, &details.expected);
        details.fell_back = plan.is_fallback;
        self.savings += situation.fuel;
        if let Some(span) = Entry::span_of(&stack[stack.len() - plan.pops..]) {
            self.given_up = (span.end, again.saturating_add(until.saturating_sub(span.start)));
        }
        (plan, details)
    }

    fn withdraw(&mut self, start: usize) -> usize {
        let passed = start.saturating_sub(core::mem::replace(&mut self.last_start, start));
        let allowance = EARNED_PER_ERROR_AND_TERMINAL * self.tables.vocabulary.count() as usize;
        self.savings =
            self.savings.saturating_add(passed.saturating_mul(EARNED_PER_BYTE)).min(MOST_SAVED);
        let drawn = self.savings.min(MOST_PER_ERROR);
        self.savings -= drawn;
        drawn + allowance
    }

    fn choose(&self, situation: &mut Situation<'_>, place: Place, token: Token) -> Plan {
        if let Some(plan) = skipping::to_error_alternative(situation, place) {
            return plan;
        }
        // At the very end only insertions can help, and the closer finds them at any depth.
        let found = (token.terminal != END).then(|| search::cheapest_repair(situation, place));
        let found = found.flatten().map(|repair| match self.errors > ERRORS_BEFORE_TRAP {
            true => skipping::out_of_trap(situation, place, repair),
            false => repair.plan,
        });
        found.unwrap_or_else(|| match token.terminal {
            END => closing::close(situation),
            _ => Plan { is_fallback: true, ..skipping::to_anchor(situation, place) },
        })
    }
}

/// Takes in the invalid pieces that touch each other at the error: how many, and the place after them.
fn pass_invalid_run(input: &mut Lookahead<'_>, details: &mut Details) -> (usize, Place) {
    let (mut pieces, mut place, mut end) = (0, 0, None);
    loop {
        let (token, after) = input.token(place, None);
        if token.terminal != input.invalid || end.is_some_and(|end| end != token.start) {
            return (pieces, place);
        }
        if pieces > 0 {
            details.extend_to(token.end);
        }
        (pieces, place, end) = (pieces + 1, after, Some(token.end));
    }
}
