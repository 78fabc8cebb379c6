//! Puts a phrase into a whole sentence: finds a stack that leads to it, then finishes what is open.

use super::derivation::Reading;
use super::shortest::{SYMBOL_COST, Shortest};
use crate::collections::{CollectVec, PushAll, Set, map_both};
use crate::conflicts::budget::Budget;
use crate::conflicts::queue::Queue;
use crate::theory::lr::{self, Item, StateId};
use crate::theory::{NonterminalId, Symbol, TerminalId};

/// The cost of a shift that precedence has taken out of the table: a last resort.
const RULED_OUT_COST: usize = 50;

/// A nonterminal that began `depth` symbols down the stack and has yet to be followed by the lookahead.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Unfollowed {
    pub head: NonterminalId,
    pub depth: u32,
}

pub(super) struct Contexts<'a> {
    pub shortest: Shortest<'a>,
    pub table: &'a lr::Table,
    pub predecessors: Vec<Vec<StateId>>,
    /// By state: the cost of the shortest stack that ends in it, and the state before it there.
    routes: Vec<Option<(usize, Option<StateId>)>>,
}

impl<'a> Contexts<'a> {
    pub fn new(shortest: Shortest<'a>, table: &'a lr::Table) -> Self {
        let automaton = &table.automaton;
        let mut routes = vec![None; automaton.states.len()];
        let mut queue = Queue::new();
        for (entry, route) in routes.iter_mut().enumerate().take(shortest.grammar.starts.len()) {
            *route = Some((0, None));
            queue.push(0, StateId::new(entry));
        }
        while let Some((cost, from)) = queue.pop() {
            let state = &automaton[from];
            let row = &table.rows[from.index()];
            let all_stand = state.shifts.len() == row.shifts.len();
            for (symbol, to) in state.transitions() {
                let known = routes[to.index()].map_or(usize::MAX, |route| route.0);
                if known <= cost + 1 || !shortest.derives_text(symbol) {
                    continue;
                }
                let stands = all_stand
                    || !matches!(symbol, Symbol::Terminal(id) if !row.shifts.contains(&(id, to)));
                let cost = cost + if stands { 1 } else { RULED_OUT_COST };
                if cost < known {
                    routes[to.index()] = Some((cost, Some(from)));
                    queue.push(cost, to);
                }
            }
        }
        Self { shortest, table, predecessors: automaton.predecessors(), routes }
    }

    /// How far `state` is from the start, if any text leads to it.
    pub fn distance(&self, state: StateId) -> Option<usize> {
        self.routes[state.index()].map(|route| route.0)
    }

    pub fn shortest_stack(&self, top: StateId) -> Option<Vec<StateId>> {
        self.distance(top)?;
        let mut stack =
            std::iter::successors(Some(top), |state| self.routes[state.index()]?.1).collect_vec();
        stack.reverse();
        Some(stack)
    }

    /// The items of `state` that have `head` next.
    pub fn awaiting(&self, state: StateId, head: NonterminalId) -> impl Iterator<Item = Item> {
        let automaton = &self.table.automaton;
        let target = automaton[state].target(Symbol::Nonterminal(head));
        let kernel = target.map_or(&[][..], |target| &automaton[target].kernel);
        let usable = kernel.iter().filter(|item| self.shortest.usable[item.production.index()]);
        usable.map(|item| Item { dot: item.dot - 1, ..*item })
    }

    /// What it takes for `lookahead` to come next, when `rest` is all that is left of `item`:
    /// nothing more, or that it follows the head. `None` if it cannot.
    pub fn demand(
        &self,
        item: Item,
        rest: &[Symbol],
        lookahead: TerminalId,
    ) -> Option<Option<Unfollowed>> {
        let Shortest { grammar, sets, .. } = self.shortest;
        if self.shortest.opening(rest, lookahead).is_some() {
            return Some(None);
        }
        let head = grammar[item.production].head;
        let may_follow =
            sets.all_nullable(rest) && sets.follow[head.index()].contains(lookahead.index());
        let is_met = grammar.is_start(item.production);
        may_follow.then_some((!is_met).then_some(Unfollowed { head, depth: item.dot }))
    }

    /// The shortest stack that ends in `top` and lets `lookahead` meet both demands.
    pub fn stack_for(
        &self,
        top: StateId,
        demands: [Option<Unfollowed>; 2],
        lookahead: TerminalId,
        budget: &mut Budget,
    ) -> Option<Vec<StateId>> {
        // The states walked back through, each with the position of the one above it.
        let mut trail: Vec<(StateId, Option<usize>)> = vec![(top, None)];
        let mut queue = Queue::new();
        let mut seen = Set::default();
        queue.push(self.distance(top)?, (0, 0, demands));
        while let Some((cost, (at, walked, demands))) = queue.pop() {
            let state = trail[at].0;
            if demands == [None, None] {
                let mut stack = self.shortest_stack(state)?;
                let above = std::iter::successors(trail[at].1, |&above| trail[above].1);
                stack.push_all(above.map(|at| trail[at].0));
                return Some(stack);
            }
            if budget.is_spent() {
                return None;
            }
            budget.spend(2);
            if !seen.insert((state, demands)) {
                continue;
            }
            let begun_here = |side: usize| Some((side, demands[side].filter(|it| it.depth == 0)?));
            if let Some((side, Unfollowed { head, .. })) = begun_here(0).or(begun_here(1)) {
                for item in self.awaiting(state, head) {
                    budget.spend(2);
                    let rest = item.advanced().rest(self.shortest.grammar);
                    if let Some(demand) = self.demand(item, rest, lookahead) {
                        let mut demands = demands;
                        demands[side] = demand;
                        queue.push(cost, (at, walked, demands));
                    }
                }
                continue;
            }
            let lower = |it: Unfollowed| Unfollowed { depth: it.depth - 1, ..it };
            let demands = map_both(demands, |demand| demand.map(lower));
            for &below in &self.predecessors[state.index()] {
                budget.spend(1);
                if let Some(distance) = self.distance(below) {
                    trail.push((below, Some(at)));
                    queue.push(walked + 1 + distance, (trail.len() - 1, walked + 1, demands));
                }
            }
        }
        None
    }

    /// The shortest whole sentence with `chosen` on top of `stack`, and then `lookahead` if given.
    pub fn sentence(
        &self,
        stack: &[StateId],
        chosen: Item,
        lookahead: Option<TerminalId>,
        budget: &mut Budget,
    ) -> Option<Reading> {
        let shortest = &self.shortest;
        if !shortest.usable[chosen.production.index()] {
            return None;
        }
        let mut reading = Reading::new(chosen);
        let rest = chosen.rest(shortest.grammar);
        let opening =
            lookahead.and_then(|terminal| Some((terminal, shortest.opening(rest, terminal)?)));
        match opening {
            Some((terminal, (_, at))) => {
                shortest.opening_moves(rest, at, terminal, &mut reading.moves)
            }
            None if lookahead.is_some() && !shortest.sets.all_nullable(rest) => return None,
            None => shortest.plain_moves(rest, &mut reading.moves),
        }
        let below = &stack[..stack.len() - chosen.dot as usize];
        self.finish(below, reading, lookahead.filter(|_| opening.is_none()), budget)
    }

    /// Grows `reading`, whose root begins on top of `stack`, up to a start production.
    pub fn finish(
        &self,
        stack: &[StateId],
        mut reading: Reading,
        follower: Option<TerminalId>,
        budget: &mut Budget,
    ) -> Option<Reading> {
        let shortest = &self.shortest;
        let grammar = self.shortest.grammar;
        // The items climbed: each with the one before it, and where in its rest the follower is.
        let mut trail: Vec<(Item, Option<usize>, Option<usize>)> = Vec::new();
        let mut queue = Queue::new();
        let mut seen = Set::default();
        queue.push(0, (None, stack.len() - 1, reading.root(grammar), follower));
        let last = loop {
            let (cost, (last, top, head, wanted)) = queue.pop()?;
            if grammar.is_added(head) && wanted.is_none_or(|it| it == TerminalId::END) {
                break last;
            }
            if !seen.insert((top, head, wanted)) {
                continue;
            }
            for item in self.awaiting(stack[top], head) {
                budget.spend(3);
                let rest = item.advanced().rest(grammar);
                let top = top - item.dot as usize;
                let head = grammar[item.production].head;
                let mut climb = |added: usize, opening, wanted| {
                    trail.push((item, last, opening));
                    queue.push(cost + 1 + added, (Some(trail.len() - 1), top, head, wanted));
                };
                if let Some((added, at)) = wanted.and_then(|it| shortest.opening(rest, it)) {
                    climb(added, Some(at), None);
                }
                let added = shortest.cost(rest);
                if wanted.is_none() || added < SYMBOL_COST {
                    climb(added, None, wanted);
                }
            }
        };
        let climbed = std::iter::successors(last, |&at| trail[at].1).collect_vec();
        for &(item, _, opening) in climbed.iter().rev().map(|&at| &trail[at]) {
            reading.spine.push(item);
            let rest = item.advanced().rest(grammar);
            match opening.zip(follower) {
                Some((at, terminal)) => {
                    shortest.opening_moves(rest, at, terminal, &mut reading.moves)
                }
                None => shortest.plain_moves(rest, &mut reading.moves),
            }
        }
        Some(reading)
    }
}
