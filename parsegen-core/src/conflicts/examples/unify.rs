//! The search for one phrase with two parses, after Isradisaikul and Myers, "Finding
//! Counterexamples from Parsing Conflicts" (2015).
//!
//! Two parses start from the two items of a conflict. Each has a *root*, the nonterminal that it
//! has grown to, and the symbols *pending* before that is complete. Equal pending symbols cancel,
//! unequal ones are expanded, and a parse with none left *climbs* into a production that awaits its
//! root. They have met when nothing is pending and one root spans the same symbols in both.

use super::contexts::Contexts;
use super::derivation::{Move, Reading};
use super::footing::{FootingId, Footings};
use super::pending::{List, ListId, Lists};
use super::shortest::SYMBOL_COST;
use crate::collections::{Map, Set, map_both};
use crate::conflicts::budget::Budget;
use crate::conflicts::queue::Queue;
use crate::theory::lr::{Item, StateId};
use crate::theory::{BitSet, NonterminalId, Symbol};

/// The cost of expanding a symbol that could cancel as it is, which seldom helps.
const DETOUR_COST: usize = 3 * SYMBOL_COST;
/// What a pair has to wait each time that the number of those like it doubles. Without this, the
/// search tries every operator before an expression ahead of anything after it.
const CROWDING_COST: usize = SYMBOL_COST / 2;

/// What the searches of one grammar share.
pub(super) struct Memory {
    lists: Lists,
    footings: Footings,
    /// By nonterminal: the nonterminals that it can begin with.
    corners: Vec<BitSet>,
}

impl Memory {
    pub fn new(contexts: &Contexts<'_>) -> Self {
        let shortest = &contexts.shortest;
        let corners = crate::theory::left_corners(shortest.grammar, shortest.sets);
        Self { lists: Lists::new(shortest), footings: Footings::default(), corners }
    }
}

#[derive(Clone, Copy)]
struct Pair {
    pending: [ListId; 2],
    roots: [NonterminalId; 2],
    footing: FootingId,
    /// The parse whose root begins earlier, or 0 if they begin together.
    earlier: usize,
    /// Whether the lookahead of the conflict has been cancelled.
    is_past_lookahead: bool,
}

#[derive(Clone, Copy)]
enum Change {
    Start([Item; 2]),
    Cancel,
    Move(usize, Move),
    Climb(usize, Item),
}

#[derive(Clone, Copy)]
struct Visit {
    pair: Pair,
    cost: usize,
    before: usize,
    change: Change,
}

/// Two parses of one phrase, and the states in which it may begin.
pub(super) struct Meeting {
    pub readings: [Reading; 2],
    pub states: Vec<StateId>,
    pub holds_lookahead: bool,
}

pub(super) struct Search<'s, 'a> {
    contexts: &'s Contexts<'a>,
    memory: &'s mut Memory,
    lookaheads: BitSet,
    visits: Vec<Visit>,
    queue: Queue<usize>,
    seen: Set<(u128, u64)>,
    /// How many pairs have had the same roots and the same next symbols.
    crowds: Map<u128, usize>,
    steps: usize,
}

impl<'s, 'a> Search<'s, 'a> {
    pub fn new(contexts: &'s Contexts<'a>, memory: &'s mut Memory, lookaheads: BitSet) -> Self {
        Self {
            contexts,
            memory,
            lookaheads,
            visits: Vec::new(),
            queue: Queue::new(),
            seen: Set::default(),
            crowds: Map::default(),
            steps: 0,
        }
    }

    /// Adds two items to start from, which each of `states` holds.
    pub fn start(&mut self, items: [Item; 2], states: &Vec<StateId>) {
        let shortest = &self.contexts.shortest;
        let grammar = self.contexts.shortest.grammar;
        if !items.iter().all(|item| shortest.usable[item.production.index()]) {
            return;
        }
        let earlier = usize::from(items[1].dot > items[0].dot);
        let longer = items[earlier];
        let shorter = items[1 - earlier];
        let gap = grammar[longer.production].body[..(longer.dot - shorter.dot) as usize].to_vec();
        let Memory { lists, footings, .. } = self.memory;
        let pair = Pair {
            pending: map_both(items, |item| {
                lists.prepend(shortest, item.rest(grammar), ListId::EMPTY)
            }),
            roots: map_both(items, |item| grammar[item.production].head),
            footing: footings.footing(states, longer.dot as usize, gap),
            earlier,
            is_past_lookahead: false,
        };
        self.steps += 5;
        // Of a thousand pairs of operators, the one written first should be done before most begin.
        let wait = SYMBOL_COST * (self.visits.len() + 1).ilog2() as usize;
        self.offer(pair, wait, 0, Change::Start(items));
    }

    /// The next meeting, the shorter ones tending to come first.
    pub fn next(&mut self, budget: &mut Budget) -> Option<Meeting> {
        while !budget.is_spent() {
            let (_, at) = self.queue.pop()?;
            let pair = self.visits[at].pair;
            self.go_on(at, budget);
            budget.spend(1 + std::mem::take(&mut self.steps));
            if pair.pending == [ListId::EMPTY; 2]
                && pair.roots[0] == pair.roots[1]
                && self.memory.footings.gap(pair.footing) == 0
            {
                let states = self.memory.footings.states(self.contexts, pair.footing, budget);
                let holds_lookahead = pair.is_past_lookahead;
                return Some(Meeting { readings: self.readings(at), states, holds_lookahead });
            }
        }
        None
    }

    fn go_on(&mut self, at: usize, budget: &mut Budget) {
        let Visit { pair, cost, .. } = self.visits[at];
        let lists =
            [self.memory.lists.get(pair.pending[0]), self.memory.lists.get(pair.pending[1])];
        for (side, list) in lists.iter().enumerate() {
            if list.head.is_some_and(|head| self.contexts.shortest.sets.is_nullable(head)) {
                let mut erased = pair;
                erased.pending[side] = list.tail;
                self.offer(erased, cost, at, Change::Move(side, Move::Erase));
            }
        }
        match (lists[0].head, lists[1].head) {
            (None, None) if self.memory.footings.gap(pair.footing) > 0 => {
                self.climb(at, 1 - pair.earlier, budget);
            }
            (None, None) => (0..2).for_each(|side| self.climb(at, side, budget)),
            (None, Some(_)) => self.climb(at, 0, budget),
            (Some(_), None) => self.climb(at, 1, budget),
            (Some(Symbol::Nonterminal(head)), _) if !pair.is_past_lookahead => {
                self.expand(at, 0, head, 0);
            }
            (Some(one), Some(other)) if one == other => {
                let pending = [lists[0].tail, lists[1].tail];
                let cancelled = Pair { pending, is_past_lookahead: true, ..pair };
                self.offer(cancelled, cost + SYMBOL_COST, at, Change::Cancel);
                if let Symbol::Nonterminal(head) = one {
                    for side in 0..2 {
                        self.expand(at, side, head, DETOUR_COST);
                    }
                }
            }
            (Some(Symbol::Nonterminal(one)), Some(Symbol::Nonterminal(other))) => {
                // A symbol that the other cannot begin with has to be expanded sooner or later.
                let corners = &self.memory.corners;
                let other_may_reach = corners[other.index()].contains(one.index());
                if !other_may_reach || corners[one.index()].contains(other.index()) {
                    self.expand(at, 0, one, 0);
                }
                if other_may_reach {
                    self.expand(at, 1, other, 0);
                }
            }
            (Some(Symbol::Nonterminal(head)), _) => self.expand(at, 0, head, 0),
            (_, Some(Symbol::Nonterminal(head))) => self.expand(at, 1, head, 0),
            _ => {}
        }
    }

    fn expand(&mut self, at: usize, side: usize, head: NonterminalId, extra_cost: usize) {
        let shortest = &self.contexts.shortest;
        let grammar = self.contexts.shortest.grammar;
        let Visit { mut pair, cost, .. } = self.visits[at];
        let tail = self.memory.lists.get(pair.pending[side]).tail;
        self.steps += grammar[head].productions.len() / 4;
        for &production in &grammar[head].productions {
            let body = &grammar[production].body;
            if !body.is_empty()
                && shortest.usable[production.index()]
                && self.may_fit(&pair, side, body)
            {
                self.steps += body.len();
                pair.pending[side] = self.memory.lists.prepend(shortest, body, tail);
                let change = Change::Move(side, Move::Expand(production));
                self.offer(pair, cost + 1 + extra_cost, at, change);
            }
        }
    }

    fn climb(&mut self, at: usize, side: usize, budget: &mut Budget) {
        let shortest = &self.contexts.shortest;
        let grammar = self.contexts.shortest.grammar;
        let Visit { pair, cost, .. } = self.visits[at];
        let footings = &mut self.memory.footings;
        let is_later = side != pair.earlier && footings.gap(pair.footing) > 0;
        let climbs =
            footings.climbs(self.contexts, pair.footing, is_later, pair.roots[side], budget);
        self.steps += 1 + climbs.len() / 4;
        for climb in climbs.iter() {
            let rest = climb.item.advanced().rest(grammar);
            if !self.may_fit(&pair, side, rest) {
                continue;
            }
            let mut next = Pair { footing: climb.footing, ..pair };
            self.steps += rest.len();
            next.pending[side] = self.memory.lists.prepend(shortest, rest, ListId::EMPTY);
            next.roots[side] = grammar[climb.item.production].head;
            if self.memory.footings.gap(climb.footing) == 0 {
                next.earlier = 0;
            } else if climb.added > 0 {
                next.earlier = side;
            }
            let cost = cost + 1 + SYMBOL_COST * climb.added;
            self.offer(next, cost, at, Change::Climb(side, climb.item));
        }
    }

    /// A quick test of whether `symbols`, next on `side`, could begin as the other side does.
    fn may_fit(&self, pair: &Pair, side: usize, symbols: &[Symbol]) -> bool {
        let sets = self.contexts.shortest.sets;
        let other = self.memory.lists.get(pair.pending[1 - side]);
        let root = pair.roots[1 - side];
        match *symbols {
            [Symbol::Terminal(id), ..] => {
                self.memory.lists.first(other).contains(id.index())
                    || other.solid == 0 && sets.follow[root.index()].contains(id.index())
            }
            [Symbol::Nonterminal(id), ..] if !sets.nullable.contains(id.index()) => {
                self.may_begin(other, root, &sets.first[id.index()])
            }
            _ => true,
        }
    }

    /// Whether one of `terminals` can come next where `list` is pending in `root`.
    fn may_begin(&self, list: List, root: NonterminalId, terminals: &BitSet) -> bool {
        self.memory.lists.first(list).intersects(terminals)
            || list.solid == 0
                && self.contexts.shortest.sets.follow[root.index()].intersects(terminals)
    }

    fn offer(&mut self, pair: Pair, cost: usize, before: usize, change: Change) {
        self.steps += 1;
        let lists = &self.memory.lists;
        let one = lists.get(pair.pending[0]);
        let other = lists.get(pair.pending[1]);
        let can_agree = match (one.solid, other.solid) {
            (0, 0) => true,
            (0, _) => self.may_begin(one, pair.roots[0], lists.first(other)),
            _ => self.may_begin(other, pair.roots[1], lists.first(one)),
        };
        let can_conflict = pair.is_past_lookahead
            || self.may_begin(one, pair.roots[0], &self.lookaheads)
                && self.may_begin(other, pair.roots[1], &self.lookaheads);
        if !can_agree || !can_conflict {
            return;
        }
        self.steps += 4;
        let key = pair.key();
        if self.seen.insert(key) {
            let shortest = &self.contexts.shortest;
            let next = |list: List| list.head.map_or(0, |head| shortest.column(head) as u128 + 1);
            let roots = key.0 as u64 as u128;
            let crowd = self.crowds.get_or_insert(next(one) << 96 | next(other) << 64 | roots, 0);
            *crowd += 1;
            let to_cancel = SYMBOL_COST * one.solid.max(other.solid);
            let wait = CROWDING_COST * crowd.ilog2() as usize;
            self.queue.push(cost + to_cancel + wait, self.visits.len());
            self.visits.push(Visit { pair, cost, before, change });
        }
    }

    fn readings(&self, mut at: usize) -> [Reading; 2] {
        let mut changes = Vec::new();
        let mut readings = loop {
            match self.visits[at].change {
                Change::Start(items) => break map_both(items, Reading::new),
                change => changes.push(change),
            }
            at = self.visits[at].before;
        };
        for change in changes.into_iter().rev() {
            match change {
                Change::Move(side, made) => readings[side].moves.push(made),
                Change::Climb(side, item) => readings[side].spine.push(item),
                _ => readings.iter_mut().for_each(|reading| reading.moves.push(Move::Keep)),
            }
        }
        readings
    }
}

impl Pair {
    /// Two words hash several times faster than seven fields in an unoptimised build.
    fn key(&self) -> (u128, u64) {
        let join = |high: u32, low: u32| (high as u64) << 32 | low as u64;
        let pending = join(self.pending[0].0, self.pending[1].0);
        let roots = join(self.roots[0].0, self.roots[1].0);
        let flags = self.earlier as u32 * 2 + self.is_past_lookahead as u32;
        ((pending as u128) << 64 | roots as u128, join(self.footing.0, flags))
    }
}
