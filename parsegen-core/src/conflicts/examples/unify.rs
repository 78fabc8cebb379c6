//! The search for one phrase with two parses, after Isradisaikul and Myers, "Finding
//! Counterexamples from Parsing Conflicts" (2015).
//!
//! Two parses start from the two items of a conflict. Each has a *root*, the nonterminal that it has
//! grown to, and the symbols *pending* before that is complete. With `S -> if S | if S else S | x`:
//!
//! ```text
//! change       parse 0                 pending    parse 1                 pending
//! start        [if S •]                           [if S • else S]         else S
//! 0 climbs     [if [if S •] else S]    else S     [if S • else S]         else S
//! cancel       the same                S          the same                S
//! cancel       the same                           the same
//! 1 climbs     the same                           [if [if S • else S]]
//! ```
//!
//! Each line is a [`Pair`]. Equal pending symbols *cancel*, unequal ones are expanded, and a parse with
//! none left *climbs* into a production that awaits its root. In the last line the parses have met: nothing
//! is pending, and one root spans the same symbols in both. What lies left of `•` is kept by `prefix`.
//!
//! The search takes the cheapest pair first. The cost of a pair is mostly the length of its phrase.

use super::contexts::Contexts;
use super::derivation::{Move, Reading};
use super::pending::{List, ListId, Lists};
use super::prefix::{Climber, PrefixId, Prefixes};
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
const SIMILARITY_COST: usize = SYMBOL_COST / 2;

/// What the searches of one grammar share.
pub(super) struct Memory {
    lists: Lists,
    prefixes: Prefixes,
    /// By nonterminal: the nonterminals that it can begin with.
    corners: Vec<BitSet>,
}

impl Memory {
    pub fn new(contexts: &Contexts<'_>) -> Self {
        let shortest = &contexts.shortest;
        let corners = crate::theory::left_corners(shortest.grammar, shortest.sets);
        Self { lists: Lists::new(shortest), prefixes: Prefixes::default(), corners }
    }
}

/// Two parses, which are called sides 0 and 1.
#[derive(Clone, Copy)]
struct Pair {
    pending: [ListId; 2],
    roots: [NonterminalId; 2],
    prefix: PrefixId,
    /// The parse whose root begins earlier, or 0 if they begin together.
    earlier: usize,
    /// Whether the lookahead of the conflict has been cancelled.
    is_past_lookahead: bool,
}

/// A pair in two words, which hash several times faster than seven fields in an unoptimised build.
#[derive(PartialEq, Eq, Hash)]
struct PairKey {
    pending_and_roots: u128,
    prefix_and_flags: u64,
}

/// How a pair comes of the one before.
#[derive(Clone, Copy)]
enum Change {
    Start([Item; 2]),
    Cancel,
    /// The first pending symbol of one side is expanded, or taken as empty.
    Derive {
        side: usize,
        how: Move,
    },
    Climb {
        side: usize,
        item: Item,
    },
}

#[derive(Clone, Copy)]
struct Visit {
    pair: Pair,
    cost: usize,
    /// The position of the visit that `change` was made to. A start has none, and says 0.
    before: usize,
    change: Change,
}

/// Two parses of one phrase, and the states in which it may begin.
pub(super) struct Meeting {
    pub readings: [Reading; 2],
    pub states: Vec<StateId>,
    /// Whether the lookahead of the conflict is in the phrase. If not, it has to follow it.
    pub holds_lookahead: bool,
}

pub(super) struct Search<'s, 'a> {
    contexts: &'s Contexts<'a>,
    memory: &'s mut Memory,
    /// The terminals of the conflict. One of them has to come first after `•`.
    lookaheads: BitSet,
    visits: Vec<Visit>,
    /// Positions in `visits`.
    queue: Queue<usize>,
    seen: Set<PairKey>,
    /// How many pairs have had the same roots and the same next symbols, by [`Self::likeness`].
    similar: Map<u128, usize>,
    /// Work that is done, and not yet taken from the budget.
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
            similar: Map::default(),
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
        let Memory { lists, prefixes, .. } = self.memory;
        let pair = Pair {
            pending: map_both(items, |item| {
                lists.prepend(shortest, item.rest(grammar), ListId::EMPTY)
            }),
            roots: map_both(items, |item| grammar[item.production].head),
            prefix: prefixes.add(states, longer.dot as usize, gap),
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
                && !self.memory.prefixes.has_gap(pair.prefix)
            {
                let states = self.memory.prefixes.candidates(self.contexts, pair.prefix, budget);
                let holds_lookahead = pair.is_past_lookahead;
                return Some(Meeting { readings: self.readings(at), states, holds_lookahead });
            }
        }
        None
    }

    /// Offers each pair that one change makes of the visit at `at`.
    fn go_on(&mut self, at: usize, budget: &mut Budget) {
        let Visit { pair, cost, .. } = self.visits[at];
        let lists =
            [self.memory.lists.get(pair.pending[0]), self.memory.lists.get(pair.pending[1])];
        for (side, list) in lists.iter().enumerate() {
            if list.head.is_some_and(|head| self.contexts.shortest.sets.is_nullable(head)) {
                let mut erased = pair;
                erased.pending[side] = list.tail;
                self.offer(erased, cost, at, Change::Derive { side, how: Move::Erase });
            }
        }
        match (lists[0].head, lists[1].head) {
            // Only the later root can close the gap.
            (None, None) if self.memory.prefixes.has_gap(pair.prefix) => {
                self.climb(at, 1 - pair.earlier, budget);
            }
            (None, None) => {
                self.climb(at, 0, budget);
                self.climb(at, 1, budget);
            }
            (None, Some(_)) => self.climb(at, 0, budget),
            (Some(_), None) => self.climb(at, 1, budget),
            // The lookahead has to be spelled out, so no nonterminal cancels before it.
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

    /// Replaces `head`, the first pending symbol of `side`, by each of its bodies.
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
                let change = Change::Derive { side, how: Move::Expand(production) };
                self.offer(pair, cost + 1 + extra_cost, at, change);
            }
        }
    }

    /// Takes the root of `side`, which has nothing pending, into each item that awaits it.
    fn climb(&mut self, at: usize, side: usize, budget: &mut Budget) {
        let shortest = &self.contexts.shortest;
        let grammar = self.contexts.shortest.grammar;
        let Visit { pair, cost, .. } = self.visits[at];
        let prefixes = &mut self.memory.prefixes;
        let is_later = side != pair.earlier && prefixes.has_gap(pair.prefix);
        let climber = if is_later { Climber::Later } else { Climber::Earlier };
        let climbs = prefixes.climbs(self.contexts, pair.prefix, climber, pair.roots[side], budget);
        debug_assert!(pair.pending[side] == ListId::EMPTY);
        self.steps += 1 + climbs.len() / 4;
        for climb in climbs.iter() {
            let rest = climb.item.advanced().rest(grammar);
            if !self.may_fit(&pair, side, rest) {
                continue;
            }
            let mut next = Pair { prefix: climb.prefix, ..pair };
            self.steps += rest.len();
            next.pending[side] = self.memory.lists.prepend(shortest, rest, ListId::EMPTY);
            next.roots[side] = grammar[climb.item.production].head;
            if !self.memory.prefixes.has_gap(climb.prefix) {
                next.earlier = 0;
            } else if climb.added > 0 {
                next.earlier = side;
            }
            let cost = cost + 1 + SYMBOL_COST * climb.added;
            self.offer(next, cost, at, Change::Climb { side, item: climb.item });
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
                    || other.required == 0 && sets.follow[root.index()].contains(id.index())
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
            || list.required == 0
                && self.contexts.shortest.sets.follow[root.index()].intersects(terminals)
    }

    /// Queues `pair`, unless it was seen before or its sides cannot begin alike.
    fn offer(&mut self, pair: Pair, cost: usize, before: usize, change: Change) {
        debug_assert!(pair.earlier == 0 || self.memory.prefixes.has_gap(pair.prefix));
        self.steps += 1;
        let lists = &self.memory.lists;
        let one = lists.get(pair.pending[0]);
        let other = lists.get(pair.pending[1]);
        let can_agree = match (one.required, other.required) {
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
        if self.seen.insert(pair.key()) {
            let likeness = self.likeness(&pair, one, other);
            let similar = self.similar.get_or_insert(likeness, 0);
            *similar += 1;
            let to_cancel = SYMBOL_COST * one.required.max(other.required);
            let wait = SIMILARITY_COST * similar.ilog2() as usize;
            self.queue.push(cost + to_cancel + wait, self.visits.len());
            self.visits.push(Visit { pair, cost, before, change });
        }
    }

    /// The next symbols of both sides and their roots, in 32 bits each.
    fn likeness(&self, pair: &Pair, one: List, other: List) -> u128 {
        let shortest = &self.contexts.shortest;
        let next = |list: List| list.head.map_or(0, |head| shortest.column(head) as u128 + 1);
        next(one) << 96 | next(other) << 64 | join(pair.roots[0].0, pair.roots[1].0) as u128
    }

    /// The two parses of a visit, from the changes that led to it.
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
                Change::Derive { side, how } => readings[side].moves.push(how),
                Change::Climb { side, item } => readings[side].spine.push(item),
                Change::Cancel => {
                    for reading in &mut readings {
                        reading.moves.push(Move::Keep);
                    }
                }
                Change::Start(_) => unreachable!("the way back ends at the first start"),
            }
        }
        readings
    }
}

impl Pair {
    fn key(&self) -> PairKey {
        let pending = join(self.pending[0].0, self.pending[1].0);
        let roots = join(self.roots[0].0, self.roots[1].0);
        let flags = self.earlier as u32 * 2 + self.is_past_lookahead as u32;
        PairKey {
            pending_and_roots: (pending as u128) << 64 | roots as u128,
            prefix_and_flags: join(self.prefix.0, flags),
        }
    }
}

fn join(high: u32, low: u32) -> u64 {
    (high as u64) << 32 | low as u64
}

#[cfg(test)]
mod tests {
    use super::super::dangling_else::DanglingElse;
    use super::*;

    #[test]
    fn the_parses_of_the_dangling_else_meet() {
        let example = DanglingElse::new();
        let contexts = &example.contexts();
        let conflict = &example.table.conflicts[0];
        let lookaheads = BitSet::of(example.grammar.terminals.len(), [conflict.terminal.index()]);
        let short = |dot| Item { production: DanglingElse::SHORT, dot };
        let long = |dot| Item { production: DanglingElse::LONG, dot };
        let mut memory = Memory::new(contexts);
        let mut search = Search::new(contexts, &mut memory, lookaheads);
        search.start([short(2), long(2)], &vec![conflict.state]);
        let meeting = search.next(&mut Budget::new(1000)).unwrap();
        assert_eq!(meeting.readings[0].spine, [short(2), long(1)]);
        assert_eq!(meeting.readings[1].spine, [long(2), short(1)]);
        assert!(meeting.holds_lookahead);
    }
}
