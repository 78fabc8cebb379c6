//! Runs an LR automaton on a set of stacks, so that it can take every action of a conflict.

use crate::collections::{CollectVec, SliceToVec, sort};
use crate::conflicts::budget::Budget;
use crate::theory::lr::{Action, Automaton, StateId};
use crate::theory::{Grammar, ProductionId, Sets, Symbol, TerminalId};

/// Which of the automaton's actions are taken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::conflicts) enum Policy {
    All,
    /// Those that precedence and `$shift` leave.
    Unsettled,
    /// Only yacc's choice of those.
    Winner,
    /// Those of the parses that an LL(1) table allows after `$shift`.
    Predictive,
}

#[derive(Clone, Copy)]
pub(in crate::conflicts) struct Runner<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    pub automaton: &'a Automaton,
    pub policy: Policy,
}

/// Lowest state first. It may be only the top of a whole stack. After accepting, it is empty.
pub(super) type Stack = Vec<StateId>;

pub(super) enum Stuck {
    /// A reduction needs the state under a stack's lowest.
    TooShallow,
    OutOfSteps,
}

impl Runner<'_> {
    /// `None` if the budget does not suffice to tell.
    pub(super) fn accepts(
        &self,
        entry: StateId,
        sentence: &[TerminalId],
        budget: &mut Budget,
    ) -> Option<bool> {
        let mut stacks = vec![vec![entry]];
        for (index, &terminal) in sentence.iter().chain([&TerminalId::END]).enumerate() {
            stacks = self.feed(&stacks, terminal, sentence.len() - index, budget).ok()?;
        }
        Some(!stacks.is_empty())
    }

    /// All stacks that `stacks` can become by taking `terminal`, sorted.
    ///
    /// Empty rules can pile up without end, as in `S -> Empty S x`. Each round needs a token later on, so
    /// it is enough to know how many are `to_come`.
    pub(super) fn feed(
        &self,
        stacks: &[Stack],
        terminal: TerminalId,
        to_come: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Stack>, Stuck> {
        let mut fed = Vec::new();
        // Each comes with how many of its top entries stand for no text, and were pushed for this terminal.
        let mut pending = stacks.map_each(|it| (it.clone(), 0));
        while let Some((stack, empty)) = pending.pop() {
            if !budget.afford(1) {
                return Err(Stuck::OutOfSteps);
            }
            for action in self.actions(stack[stack.len() - 1], terminal) {
                match action {
                    Action::Accept if stack.len() < 2 => return Err(Stuck::TooShallow),
                    Action::Accept => fed.push(Vec::new()),
                    Action::Shift(target) => fed.push([&stack[..], &[target]].concat()),
                    Action::Reduce(production) => {
                        let reduced = self.reduce(&stack, empty, production, terminal)?;
                        let Some((stack, empty)) = reduced else { continue };
                        let top = stack[stack.len() - 1];
                        let mut rounds = 0;
                        for &state in &stack[stack.len().saturating_sub(empty)..] {
                            rounds += usize::from(state == top);
                        }
                        if rounds <= to_come + 1 {
                            pending.push((stack, empty));
                        }
                    }
                }
            }
        }
        sort(&mut fed);
        fed.dedup();
        Ok(fed)
    }

    fn reduce(
        &self,
        stack: &[StateId],
        empty: usize,
        id: ProductionId,
        terminal: TerminalId,
    ) -> Result<Option<(Stack, usize)>, Stuck> {
        let production = &self.grammar[id];
        let length = production.body.len();
        if self.policy == Policy::Predictive && length <= empty && self.gives_way(id, terminal) {
            return Ok(None);
        }
        let below = &stack[..stack.len().saturating_sub(length)];
        let source = *below.last().ok_or(Stuck::TooShallow)?;
        let target = self.automaton[source].target(Symbol::Nonterminal(production.head));
        let Some(target) = target else { return Ok(None) };
        let empty = (empty + 1).saturating_sub(length);
        Ok(Some(([below, &[target]].concat(), empty)))
    }

    /// Whether LL(1) predicts something else than this production, where that would be empty.
    pub(super) fn gives_way(&self, id: ProductionId, terminal: TerminalId) -> bool {
        let production = &self.grammar[id];
        production.prefers_shift
            && self.sets.first[production.head.index()].contains(terminal.index())
            && !self.sets.first_of(self.grammar, &production.body).contains(terminal.index())
    }

    pub(super) fn actions(&self, state: StateId, terminal: TerminalId) -> Vec<Action> {
        let cell = self.automaton[state].cell(self.grammar, state, terminal);
        match self.policy {
            Policy::Unsettled if cell.is_inadequate() => cell.unsettled(self.grammar),
            Policy::Winner if cell.is_inadequate() => {
                cell.outcome(self.grammar).action.into_iter().collect_vec()
            }
            _ => cell.actions().collect_vec(),
        }
    }
}
