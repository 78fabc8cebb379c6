//! Finds sentences that show a conflict. LL(1) conflicts use the LR(0) automaton for their contexts.
//!
//! For each cause, the strongest [`Evidence`] is sought first. `unify` searches for a phrase with two parses,
//! `contexts` puts that into a sentence, and `replay` checks that precedence leaves both. Failing that,
//! `contexts` alone finds one sentence for each side.

mod contexts;
#[cfg(test)]
mod dangling_else;
mod derivation;
mod pending;
mod prefix;
mod replay;
mod shortest;
mod unify;

pub(super) use derivation::Outline;
pub use derivation::{Derivation, TreeEvent};

use super::Subject;
use super::budget::Budget;
use crate::collections::{Map, defaults, indices_where, map_both, sort_by_key, sorted_set};
use crate::theory::lr::{self, Item, StateId};
use crate::theory::{BitSet, TerminalId};
use contexts::{Contexts, Demand};
use shortest::{SYMBOL_COST, Shortest};
use unify::{Meeting, Memory, Search};

/// The steps for all the searches for ambiguity in a grammar.
const AMBIGUITY_STEPS: usize = 1_600_000;
/// The most for one of them, for each production: what a small grammar hides is soon found.
const AMBIGUITY_STEPS_BY_PRODUCTION: usize = 2_000;
/// What each search gets in the first round, however many there are. Most need less.
const AMBIGUITY_STEPS_AT_FIRST: usize = 10_000;
/// A search starts from one pair of items for each so many of its steps.
const STEPS_BY_START: usize = 200;
/// The steps for all the searches for two sentences with one beginning.
const PREFIX_STEPS: usize = 300_000;
/// How many places are tried for an example that precedence does not rule out.
const ATTEMPTS: usize = 6;

/// A state with two items that both allow a terminal next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fork {
    pub state: StateId,
    pub terminal: TerminalId,
    pub items: [Item; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Evidence {
    /// Two parses of one sentence. They differ within the node so far above each choice.
    Ambiguity { heights: [usize; 2] },
    /// Two sentences that agree up to the choice, and on the terminal after it.
    SameBeginning,
    /// Two sentences that the table takes for the same at the choice, though they may not be.
    SameState,
}

/// A derivation through each item of a fork.
pub(super) struct Example {
    pub evidence: Evidence,
    pub derivations: [Derivation; 2],
}

/// The forks of one cause, and whether an ambiguity may be behind them.
pub(super) struct Request<'r> {
    pub forks: &'r [Fork],
    pub may_be_ambiguous: bool,
}

enum Round {
    Short,
    Long,
}

/// An example for each request, unless its forks lie in rules that derive no text.
pub(super) fn find(
    subject: &Subject<'_>,
    table: &lr::Table,
    requests: &[Request<'_>],
) -> Vec<Option<Example>> {
    let contexts =
        Contexts::new(Shortest::new(subject.grammar, subject.sets, subject.provenance), table);
    let mut memory = Memory::new(&contexts);
    let finder =
        Finder { contexts, heeds_precedence: !subject.is_ll() && !table.settled.is_empty() };
    let mut examples: Vec<Option<Example>> = defaults(requests.len());

    // A short first round keeps one hopeless search from starving the easy ones.
    let mut budget = Budget::new(AMBIGUITY_STEPS);
    let mut open = indices_where(requests.len(), |at| requests[at].may_be_ambiguous);
    let most = AMBIGUITY_STEPS_BY_PRODUCTION * subject.grammar.productions.len();
    for round in [Round::Short, Round::Long] {
        for (done, &at) in open.iter().enumerate() {
            let share = (budget.left() / (open.len() - done)).max(4 * AMBIGUITY_STEPS_AT_FIRST);
            let steps = match round {
                Round::Short => AMBIGUITY_STEPS_AT_FIRST,
                Round::Long => share.min(most),
            };
            if !budget.is_spent() {
                let forks = requests[at].forks;
                examples[at] =
                    budget.lend(steps, |budget| finder.ambiguity(&mut memory, forks, budget));
            }
        }
        open = indices_where(requests.len(), |at| {
            requests[at].may_be_ambiguous && examples[at].is_none()
        });
    }

    let mut budget = Budget::new(PREFIX_STEPS);
    let open = indices_where(requests.len(), |at| examples[at].is_none());
    for (done, &at) in open.iter().enumerate() {
        let steps = (budget.left() / (open.len() - done)).max(AMBIGUITY_STEPS_AT_FIRST);
        examples[at] =
            budget.lend(steps, |budget| finder.two_sentences(requests[at].forks, budget));
    }
    examples
}

struct Finder<'a> {
    contexts: Contexts<'a>,
    heeds_precedence: bool,
}

impl Finder<'_> {
    fn ambiguity(
        &self,
        memory: &mut Memory,
        forks: &[Fork],
        budget: &mut Budget,
    ) -> Option<Example> {
        let terminals = forks.iter().map(|fork| fork.terminal.index());
        let lookaheads = BitSet::of(self.contexts.shortest.grammar.terminals.len(), terminals);
        let mut states: Map<[Item; 2], Vec<StateId>> = Map::default();
        for fork in forks {
            states.get_or_insert(fork.items, Vec::new()).push(fork.state);
        }
        let mut search = Search::new(&self.contexts, memory, lookaheads.clone());
        // A cause can have more pairs of items than there are steps to follow up.
        for &index in states.order().iter().take(budget.left() / STEPS_BY_START + 1) {
            search.start(states.keys()[index], &sorted_set(states.values()[index].clone()));
        }
        loop {
            let meeting = search.next(budget)?;
            if let Some(example) = self.in_sentence(meeting, &lookaheads, budget) {
                return Some(example);
            }
        }
    }

    /// Puts the phrase of `meeting` into a sentence in which both of its parses stand.
    fn in_sentence(
        &self,
        meeting: Meeting,
        lookaheads: &BitSet,
        budget: &mut Budget,
    ) -> Option<Example> {
        let Meeting { readings, mut states, holds_lookahead } = meeting;
        let contexts = &self.contexts;
        let shortest = &self.contexts.shortest;
        let head = readings[0].root(shortest.grammar);
        let mut followers = vec![None];
        if !holds_lookahead {
            followers.clear();
            for terminal in lookaheads.iter() {
                if shortest.sets.follow[head.index()].contains(terminal) {
                    followers.push(Some(TerminalId::new(terminal)));
                }
            }
        }
        budget.spend(states.len());
        states.retain(|&state| contexts.distance(state).is_some());
        sort_by_key(&mut states, |&state| contexts.distance(state));
        let heights = map_both([0, 1], |side| readings[side].spine.len() - 1);
        let mut places = Vec::new();
        for &state in &states[..states.len().min(ATTEMPTS)] {
            for &follower in &followers {
                places.push((state, follower));
            }
        }
        for &(state, follower) in &places {
            let stack = match follower.filter(|_| !shortest.grammar.is_added(head)) {
                None => contexts.shortest_stack(state),
                Some(terminal) => contexts.stack_for(
                    state,
                    [Demand::Follow { head, depth: 0 }, Demand::Met],
                    terminal,
                    budget,
                ),
            };
            let finish = |side: usize, budget: &mut Budget| {
                let reading =
                    contexts.finish(stack.as_ref()?, readings[side].clone(), follower, budget)?;
                Some(reading.derivation(shortest))
            };
            if let (Some(one), Some(other)) = (finish(0, budget), finish(1, budget)) {
                let derivations = [one, other];
                if !derivations[0].is_same_tree(&derivations[1])
                    && self.survive(&derivations, budget)
                {
                    return Some(Example {
                        evidence: Evidence::Ambiguity { heights },
                        derivations,
                    });
                }
            }
            if budget.is_spent() {
                break;
            }
        }
        None
    }

    fn survive(&self, derivations: &[Derivation], budget: &mut Budget) -> bool {
        let Shortest { grammar, sets, .. } = self.contexts.shortest;
        budget.spend(derivations.iter().map(|it| 3 * it.events.len()).sum());
        !self.heeds_precedence || replay::survive(grammar, sets, self.contexts.table, derivations)
    }

    fn two_sentences(&self, forks: &[Fork], budget: &mut Budget) -> Option<Example> {
        let shortest = &self.contexts.shortest;
        let mut ranked = Vec::new();
        for fork in forks {
            let Some(before) = self.contexts.distance(fork.state) else { continue };
            let mut length = SYMBOL_COST * before;
            for item in &fork.items {
                if let Some(opening) = shortest.opening(item.rest(shortest.grammar), fork.terminal)
                {
                    length += opening.cost;
                }
            }
            ranked.push((fork, length));
        }
        // The end of the input makes the least telling lookahead.
        sort_by_key(&mut ranked, |&(fork, length)| (fork.terminal == TerminalId::END, length));
        let mut ruled_out = None;
        let mut attempts = 0;
        for &(fork, _) in &ranked {
            if let Some(example) = self.same_beginning(fork, budget) {
                let (one, other) = example.derivations.split_at(1);
                if self.survive(one, budget) && self.survive(other, budget) {
                    return Some(example);
                }
                ruled_out.get_or_insert(example);
                attempts += 1;
            }
            if budget.is_spent() || attempts == ATTEMPTS {
                break;
            }
        }
        ruled_out.or_else(|| ranked.iter().find_map(|&(fork, _)| self.same_state(fork)))
    }

    fn same_beginning(&self, fork: &Fork, budget: &mut Budget) -> Option<Example> {
        budget.spend(2);
        let derivations = self.sentences(fork, fork.items, budget)?;
        Some(Example { evidence: Evidence::SameBeginning, derivations })
    }

    /// Sentences through `items` that share a stack and go on with the fork's terminal.
    fn sentences(
        &self,
        fork: &Fork,
        items: [Item; 2],
        budget: &mut Budget,
    ) -> Option<[Derivation; 2]> {
        let contexts = &self.contexts;
        let grammar = self.contexts.shortest.grammar;
        let [one, other] =
            map_both(items, |item| contexts.demand(item, item.rest(grammar), fork.terminal));
        let stack = contexts.stack_for(fork.state, [one?, other?], fork.terminal, budget);
        let stack = stack.or_else(|| contexts.shortest_stack(fork.state))?;
        let [one, other] =
            map_both(items, |item| contexts.sentence(&stack, item, Some(fork.terminal), budget));
        Some(map_both([one?, other?], |reading| reading.derivation(&contexts.shortest)))
    }

    /// The last resort. Its work is in proportion to the sentences, so it needs no budget to share.
    fn same_state(&self, fork: &Fork) -> Option<Example> {
        let budget = &mut Budget::new(AMBIGUITY_STEPS_AT_FIRST / 10);
        let [one, other] = map_both(fork.items, |item| {
            if let Some([derivation, _]) = self.sentences(fork, [item; 2], budget) {
                return Some(derivation);
            }
            let stack = self.contexts.shortest_stack(fork.state)?;
            Some(
                self.contexts
                    .sentence(&stack, item, None, budget)?
                    .derivation(&self.contexts.shortest),
            )
        });
        Some(Example { evidence: Evidence::SameState, derivations: [one?, other?] })
    }
}
