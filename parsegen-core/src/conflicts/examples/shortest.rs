//! The shortest derivations of a grammar, which fill in what an example leaves open.

use super::derivation::Move;
use crate::collections::{CollectVec, PushAll, defaults, empty_lists};
use crate::conflicts::queue::Queue;
use crate::conflicts::{Origin, Provenance};
use crate::theory::lr::Item;
use crate::theory::{
    BitSet, Grammar, NonterminalId, ProductionId, Sets, Symbol, TerminalId, productive,
};
use std::cell::OnceCell;

/// What one more symbol in an example costs, where one more production costs 1.
pub(super) const SYMBOL_COST: usize = 20;

/// The cheapest way to make a nonterminal begin with some terminal.
#[derive(Clone, Copy)]
struct Descent {
    cost: usize,
    /// The terminal comes from the symbol after the dot.
    item: Item,
}

/// The cheapest way to make a row of symbols begin with some terminal.
#[derive(Clone, Copy)]
pub(super) struct Opening {
    pub cost: usize,
    /// The terminal comes from this symbol, and those before it are empty.
    pub position: usize,
}

pub(super) struct Shortest<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    productive: BitSet,
    /// By production: whether it derives any text.
    pub usable: Vec<bool>,
    /// By generated nonterminal: its production with the fewest symbols of the user's own.
    pub spelled_out: Vec<Option<ProductionId>>,
    /// By symbol, terminals first: the items that have it next, after nothing but nullable symbols.
    corners: Vec<Vec<Item>>,
    /// By terminal, then by nonterminal.
    descents: Vec<OnceCell<Vec<Option<Descent>>>>,
}

impl<'a> Shortest<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, provenance: &Provenance) -> Self {
        let mut this = Self {
            grammar,
            sets,
            productive: productive(grammar),
            usable: Vec::new(),
            spelled_out: vec![None; grammar.nonterminals.len()],
            corners: empty_lists(grammar.terminals.len() + grammar.nonterminals.len()),
            descents: defaults(grammar.terminals.len()),
        };
        for production in grammar.production_ids() {
            let body = &grammar[production].body;
            this.usable.push(body.iter().all(|&symbol| this.derives_text(symbol)));
            if this.usable[production.index()] {
                for (dot, &symbol) in sets.leading(body).iter().enumerate() {
                    let column = this.column(symbol);
                    this.corners[column].push(Item { production, dot: dot as u32 });
                }
            }
        }
        this.spell_out(provenance);
        this
    }

    /// Numbers all symbols, terminals first.
    #[inline(always)]
    pub fn column(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(id) => id.index(),
            Symbol::Nonterminal(id) => self.grammar.terminals.len() + id.index(),
        }
    }

    pub fn derives_text(&self, symbol: Symbol) -> bool {
        !matches!(symbol, Symbol::Nonterminal(id) if !self.productive.contains(id.index()))
    }

    fn spell_out(&mut self, provenance: &Provenance) {
        let is_generated = |id: NonterminalId| provenance.origins[id.index()] == Origin::Generated;
        let mut lengths =
            self.grammar.nonterminal_ids().map(|id| (!is_generated(id)).then_some(1)).collect_vec();
        let mut candidates = self.grammar.production_ids().collect_vec();
        candidates.retain(|&id| self.usable[id.index()] && is_generated(self.grammar[id].head));
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &id in &candidates {
                let head = self.grammar[id].head.index();
                let body = &self.grammar[id].body;
                let length = body.iter().try_fold(0usize, |sum, symbol| match symbol {
                    Symbol::Terminal(_) => Some(sum.saturating_add(1)),
                    Symbol::Nonterminal(id) => Some(sum.saturating_add(lengths[id.index()]?)),
                });
                if length.is_some() && (lengths[head].is_none() || length < lengths[head]) {
                    lengths[head] = length;
                    self.spelled_out[head] = Some(id);
                    changed = true;
                }
            }
        }
    }

    /// What `symbols` add to an example if those that can be empty are.
    pub fn cost(&self, symbols: &[Symbol]) -> usize {
        SYMBOL_COST * symbols.iter().filter(|&&symbol| !self.sets.is_nullable(symbol)).count()
    }

    /// The moves that [`Self::cost`] counts.
    pub fn plain_moves(&self, symbols: &[Symbol], moves: &mut Vec<Move>) {
        let plain = |&symbol| if self.sets.is_nullable(symbol) { Move::Erase } else { Move::Keep };
        moves.push_all(symbols.iter().map(plain));
    }

    /// `None` if `symbols` cannot begin with `terminal`.
    pub fn opening(&self, symbols: &[Symbol], terminal: TerminalId) -> Option<Opening> {
        let mut cheapest: Option<Opening> = None;
        for (position, &symbol) in self.sets.leading(symbols).iter().enumerate() {
            let own = match symbol {
                Symbol::Terminal(id) => (id == terminal).then_some(SYMBOL_COST),
                Symbol::Nonterminal(id) => self.descents(terminal)[id.index()].map(|it| it.cost),
            };
            let Some(own) = own else { continue };
            let cost = own + self.cost(&symbols[position + 1..]);
            if cheapest.as_ref().is_none_or(|known| cost < known.cost) {
                cheapest = Some(Opening { cost, position });
            }
        }
        cheapest
    }

    /// The moves of [`Self::opening`], which has found a way through `position`.
    pub fn opening_moves(
        &self,
        mut symbols: &'a [Symbol],
        mut position: usize,
        terminal: TerminalId,
        moves: &mut Vec<Move>,
    ) {
        let mut tails = Vec::new();
        loop {
            self.plain_moves(&symbols[..position], moves);
            tails.push(&symbols[position + 1..]);
            let Symbol::Nonterminal(id) = symbols[position] else { break };
            let Descent { item, .. } =
                self.descents(terminal)[id.index()].expect("a way was found");
            moves.push(Move::Expand(item.production));
            symbols = &self.grammar[item.production].body;
            position = item.dot as usize;
        }
        moves.push(Move::Keep);
        for tail in tails.iter().rev() {
            self.plain_moves(tail, moves);
        }
    }

    fn descents(&self, terminal: TerminalId) -> &[Option<Descent>] {
        self.descents[terminal.index()].get_or_init(|| {
            let mut descents = vec![None; self.grammar.nonterminals.len()];
            let mut queue = Queue::new();
            let reach = |queue: &mut Queue<Item>, symbol, cost| {
                for &item in &self.corners[self.column(symbol)] {
                    queue.push(cost + 1 + self.cost(item.advanced().rest(self.grammar)), item);
                }
            };
            reach(&mut queue, Symbol::Terminal(terminal), SYMBOL_COST);
            while let Some((cost, item)) = queue.pop() {
                let head = self.grammar[item.production].head;
                if descents[head.index()].is_none() {
                    descents[head.index()] = Some(Descent { cost, item });
                    reach(&mut queue, Symbol::Nonterminal(head), cost);
                }
            }
            descents
        })
    }
}
