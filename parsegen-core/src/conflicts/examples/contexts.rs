//! Puts a phrase into a whole sentence: finds a stack that leads to it, then finishes what is open.
//!
//! With `S -> if S | if S else S | x`, take the item `S -> if S •` and the lookahead `else`. The shortest
//! stack, `if S`, does not do, since `else` cannot follow there. So [`Contexts::stack_for`] walks back from
//! the top with a [`Demand`]:
//!
//! ```text
//! stack found    demand
//!                `else` follows the S that began 2 symbols down
//! if S           `else` follows the S that begins here
//! if S           met by `S -> if • S else S`, an item of this state
//! if if S        the shortest stack to that state goes underneath
//! ```
//!
//! [`Contexts::finish`] then climbs from the item to the start production, and gives `if if S else S`.

use super::derivation::Reading;
use super::shortest::{Opening, SYMBOL_COST, Shortest};
use crate::collections::{CollectVec, Set, map_both};
use crate::conflicts::budget::Budget;
use crate::conflicts::queue::Queue;
use crate::theory::lr::{self, Item, StateId};
use crate::theory::{NonterminalId, Symbol, TerminalId};

/// The cost of a shift that precedence has taken out of the table: a last resort.
const RULED_OUT_COST: usize = 50;

/// What it still takes for the lookahead to come next.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Demand {
    Met,
    /// It has to follow `head`, which began `depth` symbols down the stack.
    Follow {
        head: NonterminalId,
        depth: u32,
    },
}

/// The end of the shortest stack that leads to a state.
#[derive(Clone, Copy)]
struct Route {
    cost: usize,
    below: Option<StateId>,
}

/// A state that [`Contexts::stack_for`] has walked back to.
struct Walked {
    state: StateId,
    /// The position of the state that it came from.
    above: Option<usize>,
}

/// An item that [`Contexts::finish`] has climbed into.
struct Climbed {
    item: Item,
    /// The position of the item that it came from.
    inner: Option<usize>,
    /// Which symbol of its rest begins with the follower, if one does.
    opening: Option<usize>,
}

pub(super) struct Contexts<'a> {
    pub shortest: Shortest<'a>,
    pub table: &'a lr::Table,
    pub predecessors: Vec<Vec<StateId>>,
    /// By state.
    routes: Vec<Option<Route>>,
}

impl<'a> Contexts<'a> {
    pub fn new(shortest: Shortest<'a>, table: &'a lr::Table) -> Self {
        let automaton = &table.automaton;
        let mut routes = vec![None; automaton.states.len()];
        let mut queue = Queue::new();
        for (entry, route) in routes.iter_mut().enumerate().take(shortest.grammar.starts.len()) {
            *route = Some(Route { cost: 0, below: None });
            queue.push(0, StateId::new(entry));
        }
        while let Some((cost, from)) = queue.pop() {
            let state = &automaton[from];
            let row = &table.rows[from.index()];
            let all_stand = state.shifts.len() == row.shifts.len();
            for (symbol, to) in state.transitions() {
                let known = routes[to.index()].map_or(usize::MAX, |route| route.cost);
                if known <= cost + 1 || !shortest.derives_text(symbol) {
                    continue;
                }
                let stands = all_stand
                    || !matches!(symbol, Symbol::Terminal(id) if !row.shifts.contains(&(id, to)));
                let cost = cost + if stands { 1 } else { RULED_OUT_COST };
                if cost < known {
                    routes[to.index()] = Some(Route { cost, below: Some(from) });
                    queue.push(cost, to);
                }
            }
        }
        Self { shortest, table, predecessors: automaton.predecessors(), routes }
    }

    /// How far `state` is from the start, if any text leads to it.
    pub fn distance(&self, state: StateId) -> Option<usize> {
        self.routes[state.index()].map(|route| route.cost)
    }

    pub fn shortest_stack(&self, top: StateId) -> Option<Vec<StateId>> {
        self.distance(top)?;
        let mut stack = std::iter::successors(Some(top), |state| self.routes[state.index()]?.below)
            .collect_vec();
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

    /// What it takes for `lookahead` to come next, when `rest` is all that is left of `item`.
    /// `None` if it cannot.
    pub fn demand(&self, item: Item, rest: &[Symbol], lookahead: TerminalId) -> Option<Demand> {
        let Shortest { grammar, sets, .. } = self.shortest;
        if self.shortest.opening(rest, lookahead).is_some() {
            return Some(Demand::Met);
        }
        let head = grammar[item.production].head;
        let may_follow =
            sets.all_nullable(rest) && sets.follow[head.index()].contains(lookahead.index());
        let is_met = grammar.is_start(item.production);
        may_follow.then_some(if is_met {
            Demand::Met
        } else {
            Demand::Follow { head, depth: item.dot }
        })
    }

    /// The shortest stack that ends in `top` and lets `lookahead` meet both demands.
    pub fn stack_for(
        &self,
        top: StateId,
        demands: [Demand; 2],
        lookahead: TerminalId,
        budget: &mut Budget,
    ) -> Option<Vec<StateId>> {
        let mut trail = vec![Walked { state: top, above: None }];
        let mut queue = Queue::new();
        let mut seen = Set::default();
        // An entry has its position in `trail`, how far that is from the top, and the demands there.
        queue.push(self.distance(top)?, (0, 0, demands));
        while let Some((cost, (at, walked, demands))) = queue.pop() {
            let state = trail[at].state;
            if demands == [Demand::Met; 2] {
                let mut stack = self.shortest_stack(state)?;
                let mut above = trail[at].above;
                while let Some(at) = above {
                    stack.push(trail[at].state);
                    above = trail[at].above;
                }
                return Some(stack);
            }
            if budget.is_spent() {
                return None;
            }
            budget.spend(2);
            if !seen.insert((state, demands)) {
                continue;
            }
            let begun_here = |side: usize| match demands[side] {
                Demand::Follow { head, depth: 0 } => Some((side, head)),
                _ => None,
            };
            if let Some((side, head)) = begun_here(0).or(begun_here(1)) {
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
            let demands = map_both(demands, |demand| match demand {
                Demand::Met => Demand::Met,
                Demand::Follow { head, depth } => Demand::Follow { head, depth: depth - 1 },
            });
            for &below in &self.predecessors[state.index()] {
                budget.spend(1);
                if let Some(distance) = self.distance(below) {
                    trail.push(Walked { state: below, above: Some(at) });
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
            Some((terminal, Opening { position: at, .. })) => {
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
        let mut trail: Vec<Climbed> = Vec::new();
        let mut queue = Queue::new();
        let mut seen = Set::default();
        // An entry has its position in `trail`, where on the stack its root begins, that root, and the
        // follower if that is still to come.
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
                    trail.push(Climbed { item, inner: last, opening });
                    queue.push(cost + 1 + added, (Some(trail.len() - 1), top, head, wanted));
                };
                if let Some(opening) = wanted.and_then(|it| shortest.opening(rest, it)) {
                    climb(opening.cost, Some(opening.position), None);
                }
                let added = shortest.cost(rest);
                if wanted.is_none() || added < SYMBOL_COST {
                    climb(added, None, wanted);
                }
            }
        };
        let mut climbed = Vec::new();
        let mut inner = last;
        while let Some(at) = inner {
            climbed.push(at);
            inner = trail[at].inner;
        }
        while let Some(at) = climbed.pop() {
            let Climbed { item, opening, .. } = trail[at];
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
