//! Random derivations of about a given length.

use fastrand::Rng;
use parsegen_core::theory::{
    Grammar, NonterminalId, ProductionId, Symbol, TerminalId, TerminalKind,
};

/// No sentence is longer than this.
pub const MOST_TOKENS: usize = 1_000_000;
const NEVER: usize = usize::MAX;

pub struct Deriver<'g> {
    grammar: &'g Grammar,
    /// By nonterminal: the length of its shortest sentence, and the production that starts on it.
    shortest: Vec<(usize, ProductionId)>,
}

impl<'g> Deriver<'g> {
    /// `None` if no sentence within [`MOST_TOKENS`] does without the error token.
    pub fn new(grammar: &'g Grammar) -> Option<Self> {
        let shortest = vec![(NEVER, ProductionId(0)); grammar.nonterminals.len()];
        let mut deriver = Self { grammar, shortest };
        let mut improved = true;
        // Only a strictly shorter production replaces another, so the choices form no cycle.
        while std::mem::take(&mut improved) {
            for id in grammar.production_ids() {
                let length = deriver.length(id);
                let head = grammar[id].head.index();
                if length < deriver.shortest[head].0 {
                    (deriver.shortest[head], improved) = ((length, id), true);
                }
            }
        }
        (deriver.shortest[0].0 <= MOST_TOKENS).then_some(deriver)
    }

    fn length(&self, production: ProductionId) -> usize {
        let length = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(id) if self.grammar[id].kind == TerminalKind::Error => NEVER,
            Symbol::Terminal(_) => 1,
            Symbol::Nonterminal(id) => self.shortest[id.index()].0,
        };
        self.grammar[production].body.iter().map(length).fold(0, usize::saturating_add)
    }

    /// A sentence of at most `length` tokens, or as few more as the grammar forces.
    pub fn sentence(&self, length: usize, random: &mut Rng) -> Vec<TerminalId> {
        let spare = length.min(MOST_TOKENS).saturating_sub(self.shortest[0].0);
        // Each symbol comes with the tokens that it may spend beyond its shortest sentence.
        let mut pending = vec![(Symbol::Nonterminal(NonterminalId(0)), spare)];
        let mut sentence = Vec::new();
        let mut unspent = 0;
        // Empty and unit productions cost no token, so they need a bound of their own.
        let mut choices_left = 100 * (spare + self.shortest[0].0 + 1);
        while let Some((symbol, share)) = pending.pop() {
            unspent += share;
            let head = match symbol {
                Symbol::Terminal(terminal) => {
                    sentence.push(terminal);
                    continue;
                }
                Symbol::Nonterminal(head) => head,
            };
            let (least, cheapest) = self.shortest[head.index()];
            choices_left = choices_left.saturating_sub(1);
            let id = if choices_left == 0 { cheapest } else { self.choose(head, unspent, random) };
            unspent -= self.length(id) - least;
            let body = &self.grammar[id].body;
            let mut rules = body.iter().filter(|s| matches!(s, Symbol::Nonterminal(_))).count();
            for &symbol in body.iter().rev() {
                let mut share = 0;
                if let Symbol::Nonterminal(_) = symbol {
                    rules -= 1;
                    share = if rules == 0 {
                        unspent
                    } else {
                        random.usize(..=2 * unspent / (rules + 1))
                    };
                }
                unspent -= share;
                pending.push((symbol, share));
            }
        }
        sentence
    }

    /// While there are tokens to spend, productions that can go on are likelier than those that end.
    fn choose(&self, head: NonterminalId, spare: usize, random: &mut Rng) -> ProductionId {
        let (least, cheapest) = self.shortest[head.index()];
        let weight = |id: ProductionId| {
            let goes_on = self.grammar[id].body.iter().any(|s| matches!(s, Symbol::Nonterminal(_)));
            let fits = self.length(id) <= least + spare;
            usize::from(fits) * if goes_on && spare > 1 { 3 } else { 1 }
        };
        let productions = &self.grammar[head].productions;
        let mut ticket = random.usize(..productions.iter().map(|&id| weight(id)).sum::<usize>());
        let wins = |id: &&ProductionId| {
            ticket.checked_sub(weight(**id)).map(|rest| ticket = rest).is_none()
        };
        productions.iter().find(wins).copied().unwrap_or(cheapest)
    }
}
