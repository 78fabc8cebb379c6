//! Puts a plan into words and places.

use super::planner::Situation;
use super::{Edit, Plan, closing};
use crate::drivers::{Entry, Probe};
use crate::encoding::{Token, Vocabulary, traits};
use crate::errors::{Expected, Repair, RepairKind, Terminal, quote};
use alloc::vec::Vec;
use core::ops::Range;

/// How many entries the search for an opening bracket passes before it gives up.
const FURTHEST_OPENER: usize = 1024;

pub(super) fn repairs(
    situation: &mut Situation<'_>,
    plan: &Plan,
    expected: &Expected,
) -> Vec<Repair> {
    let vocabulary = situation.tables.vocabulary;
    let text = situation.text;
    let deletion = |terminal, span: Range<usize>| {
        let words = text.map(|text| quote(&text[span.clone()]).into());
        Repair {
            kind: RepairKind::Delete,
            terminal,
            span,
            opened_at: None,
            replaces_next: false,
            words,
        }
    };
    let (kept, given_up) = situation.stack.split_at(situation.stack.len() - plan.pops);
    let mut repairs = Vec::new();
    if !plan.ends_in_error {
        let span = Entry::span_of(given_up).filter(|span| !span.is_empty());
        repairs.extend(span.map(|span| deletion(None, span)));
    }
    let mut end = situation.stack.last().map_or(0, |entry| entry.end);
    let mut brackets = Brackets { vocabulary, stack: kept, recent: Vec::new() };
    let mut probe = Probe::new(situation.tables.machine, kept);
    let mut place = 0;
    for (index, &edit) in plan.edits.iter().enumerate() {
        let token;
        (token, place) = match edit {
            Edit::Insert(terminal) => (Token::at(end, terminal), place),
            Edit::Delete => situation.input.token(place, None),
            Edit::Keep => situation.input.token(place, Some(&probe)),
        };
        end = token.end;
        let terminal = vocabulary.terminal(token.terminal);
        let span = token.span();
        if edit == Edit::Delete {
            // A comment that is never closed ends in invalid text of no length, which is no advice.
            if terminal.is_some() || !span.is_empty() || text.is_none() {
                repairs.push(deletion(terminal, span));
            }
            continue;
        }
        // The probe only follows along, so that soft tokens are read as the search read them.
        let intact = probe.below.len();
        let _ = probe.step(token.terminal);
        let opened_at = brackets.pass(token).or_else(|| {
            let opener = kept.get(
                closing::opener(situation.tables, &probe).filter(|&opener| opener <= intact)?,
            )?;
            let is_keyword =
                terminal?.text().is_some() && !vocabulary.has(token.terminal, traits::PUNCTUATION);
            (is_keyword && vocabulary.terminal(opener.symbol)?.text().is_some())
                .then_some(opener.start..opener.end)
        });
        if edit != Edit::Keep {
            let kind = RepairKind::Insert;
            let replaces_next = plan.edits.get(index + 1) == Some(&Edit::Delete);
            repairs.push(Repair { kind, terminal, span, opened_at, replaces_next, words: None });
        }
    }
    if let ([Edit::Insert(number), ..], [repair, rest @ ..]) = (&plan.edits[..], &mut repairs[..])
        && let Some(terminal) = repair.terminal
        && rest.iter().skip(usize::from(repair.replaces_next)).all(|it| it.opened_at.is_some())
        && !(repair.replaces_next && situation.resembles_refused(*number))
    {
        repair.words = role(situation, plan, expected, (*number, terminal)).map(Into::into);
    }
    repairs
}

/// What the inserted token stands for, where another would have done as well.
fn role(
    situation: &Situation<'_>,
    plan: &Plan,
    expected: &Expected,
    (number, terminal): (u32, Terminal),
) -> Option<&'static str> {
    let vocabulary = situation.tables.vocabulary;
    if terminal.is_operator() {
        let operators = expected.terminals.iter().filter(|other| other.is_operator());
        return (operators.count() > 1).then_some("an operator");
    }
    let is_arbitrary = plan.has_equals || terminal.text().is_none();
    let previous = situation.stack.last()?.symbol;
    let is_operand =
        vocabulary.has(previous, traits::OPERATOR) && !vocabulary.has(number, traits::PUNCTUATION);
    expected.rule_starting(terminal).filter(|_| is_arbitrary).or(is_operand.then_some("an operand"))
}

/// Matches closing brackets with the opening ones that are still on the stack.
struct Brackets<'a> {
    vocabulary: &'a Vocabulary,
    stack: &'a [Entry],
    /// Those opened since the error.
    recent: Vec<Token>,
}

impl Brackets<'_> {
    /// `Some(true)` for an opening bracket, such as `(` or `${`, and `Some(false)` for a closing one.
    fn opens(&self, terminal: u32) -> Option<bool> {
        let text = self.vocabulary.terminal(terminal)?.text()?;
        let opens = text.ends_with(['(', '[', '{']);
        let closes = text.starts_with([')', ']', '}']);
        (opens != closes).then_some(opens)
    }

    /// The span of the bracket that `token` closes.
    fn pass(&mut self, token: Token) -> Option<Range<usize>> {
        if self.opens(token.terminal)? {
            self.recent.push(token);
            return None;
        }
        let span = self.recent.pop().map(Token::span).or_else(|| self.pop_opener())?;
        Some(span).filter(|span| !span.is_empty())
    }

    fn pop_opener(&mut self) -> Option<Range<usize>> {
        let mut closed = 0;
        for _ in 0..FURTHEST_OPENER {
            let entry;
            (entry, self.stack) = self.stack.split_last()?;
            match self.opens(entry.symbol) {
                Some(true) if closed == 0 => return Some(entry.start..entry.end),
                Some(true) => closed -= 1,
                Some(false) => closed += 1,
                None => {}
            }
        }
        self.stack = &[];
        None
    }
}
