//! Decides what to do about each error, within a budget that is linear in the input.
//!
//! Take `f(a b c` in a grammar of calls, where `b` is refused. The planner tries these in turn:
//!
//! 1. An alternative with `$error` that the stack can reach. This grammar has none.
//! 2. The cheapest repair after which parsing goes on: insert `,` before `b`, and again before `c`.
//! 3. If the search finds none, skipping to a token that fits once some constructs are closed.
//!
//! The next error is at the end of the input, where there is nothing to search: `)` is inserted.
//!
//! All tries cost *fuel*, one unit for a step of a driver, so the result is the same on every machine. The
//! planner starts with savings, earns more with each byte that parses, and hands some to each error.
//! What an error leaves goes back. So a few hard errors get a deep search, and a file full of them still
//! takes linear time.

use super::lookahead::{Lookahead, Place};
use super::{Edit, Plan, advice, closing, search, skipping};
use crate::drivers::{Entry, Rewind, Stack};
use crate::encoding::{END, Tables, Token};
use crate::errors::Details;

/// What one error may spend on a search.
const MOST_PER_ERROR: usize = 1_500_000;
/// What may be saved up for hard errors, and is there at the start.
const MOST_SAVED: usize = 3_000_000;
const EARNED_PER_BYTE: usize = 16;
/// Enough to try every repair of one token, and some of two.
const EARNED_PER_ERROR_AND_TERMINAL: usize = 64;
/// Each byte may be given up as often as it earns steps, and this many bytes more.
const GIVEN_UP_AGAIN: usize = 1 << 16;

/// After this many errors, the repairs so far may be their cause: see `skipping::out_of_trap`.
const ERRORS_BEFORE_TRAP: usize = 1;

pub(super) struct Planner {
    tables: Tables,
    /// How many there were, with the present one.
    errors: usize,
    savings: usize,
    /// Where the last error was, up to which the input has earned its fuel.
    last_start: usize,
    last_refused: Option<Token>,
    /// Where the text ends that was last given up, which means popped from the stack.
    given_up_to: usize,
    /// How many bytes were given up that had been given up before, each time counted.
    given_up_again: usize,
}

/// One error, as the strategies see it.
pub(super) struct Situation<'a> {
    pub tables: Tables,
    pub stack: &'a [Entry],
    pub input: Lookahead<'a>,
    /// The steps that are left.
    pub fuel: usize,
    /// What starts before this stays, or each `$error` could take in all the ones before it.
    pub kept_before: usize,
    pub text: Option<&'a str>,
    pub refused: Token,
}

impl Situation<'_> {
    /// Whether the refused token could be a slip for `terminal`, as `=` for `==` or `thn` for `then`.
    pub fn resembles_refused(&self, terminal: u32) -> bool {
        let vocabulary = self.tables.vocabulary;
        let written = self.text.map(|text| &text[self.refused.span()]);
        let written = written.or_else(|| vocabulary.terminal(self.refused.terminal)?.text());
        let a = written.unwrap_or("").as_bytes();
        let b = vocabulary.texts.bytes(terminal);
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
            given_up_to: 0,
            given_up_again: 0,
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
        let cursor = source.unread(token);
        let found = source.ahead().describe(cursor, token);
        let mut details = stack.configuration(machine).refusal(vocabulary, token.terminal, found);
        let stack = stack.entries();
        self.errors += 1;
        let mut situation = Situation {
            tables,
            stack,
            input: Lookahead::new(source.ahead(), cursor, machine.invalid()),
            fuel: self.withdraw(token.start),
            kept_before: self.kept_before(token.start),
            text,
            refused: token,
        };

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
            let again = self.given_up_to.saturating_sub(span.start);
            self.given_up_again = self.given_up_again.saturating_add(again);
            self.given_up_to = span.end;
        }
        (plan, details)
    }

    /// How far back an error at `start` may give up text once more.
    fn kept_before(&self, start: usize) -> usize {
        let allowed = start.saturating_mul(EARNED_PER_BYTE).saturating_add(GIVEN_UP_AGAIN);
        self.given_up_to.saturating_sub(allowed.saturating_sub(self.given_up_again))
    }

    /// The fuel for the error at `start`.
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
    let mut pieces = 0;
    let mut place = 0;
    let mut end = None;
    loop {
        let (token, after) = input.token(place, None);
        if token.terminal != input.invalid || end.is_some_and(|end| end != token.start) {
            return (pieces, place);
        }
        if pieces > 0 {
            details.span.end = token.end;
        }
        pieces += 1;
        place = after;
        end = Some(token.end);
    }
}
