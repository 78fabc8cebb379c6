//! Random context-free grammars, and inputs for them.

use super::interpreter::Event;
use fastrand::Rng;
use parsegen_core::checks::barren_or_cyclic;
use parsegen_core::conflicts::Origin;
use parsegen_core::theory::{
    Associativity, Grammar, GrammarBuilder, Precedence, ProductionId, Sets, Symbol, TerminalId,
    TerminalKind,
};

#[derive(Clone, Copy)]
pub struct Recipe {
    pub terminals: usize,
    pub nonterminals: usize,
    /// With precedence and `$shift`.
    pub is_ranked: bool,
    /// Most productions start with a terminal, which makes conflicts rare.
    pub is_guarded: bool,
}

impl Recipe {
    pub fn small(rng: &mut Rng, is_ranked: bool) -> Self {
        let terminals = rng.usize(2..7);
        let nonterminals = rng.usize(1..7);
        Self { terminals, nonterminals, is_ranked, is_guarded: rng.u8(..4) == 0 }
    }

    /// `None` if some rule derives no text, or itself.
    pub fn grammar(self, rng: &mut Rng) -> Option<Grammar> {
        use Associativity::{Left, Nonassoc, Right, Unspecified};
        let associativities = [(); 3].map(|()| pick(rng, &[Left, Right, Nonassoc, Unspecified]));
        let rank = |rng: &mut Rng| {
            let level = rng.usize(..4);
            let associativity = *associativities.get(level).filter(|_| self.is_ranked)?;
            Some(Precedence { level: level as u32, associativity })
        };
        let mut builder = GrammarBuilder::default();
        let mut terminals: Vec<_> = (0..self.terminals)
            .map(|it| builder.terminal(format!("t{it}"), TerminalKind::Literal, rank(rng)))
            .map(Symbol::Terminal)
            .collect();
        let heads: Vec<_> =
            (0..self.nonterminals).map(|it| builder.nonterminal(format!("N{it}"))).collect();
        for (index, &head) in heads.iter().enumerate() {
            rng.shuffle(&mut terminals);
            for alternative in 0..rng.usize(1..5) {
                // A first alternative that looks only forward makes sure that the rule ends.
                let callees = &heads[if alternative == 0 { index + 1 } else { 0 }..];
                let mut body: Vec<_> = (0..pick(rng, &[0, 1, 1, 2, 2, 3, 3, 4]))
                    .map(|_| match rng.bool() && !callees.is_empty() {
                        true => Symbol::Nonterminal(pick(rng, callees)),
                        false => pick(rng, &terminals),
                    })
                    .collect();
                if self.is_guarded && (alternative > 0 || body.len() > 1) {
                    body.insert(0, terminals[alternative % terminals.len()]);
                }
                let production = builder.production(head, body);
                let is_doubtful = production.body.is_empty() && self.is_guarded;
                production.prefers_shift = self.is_ranked && (is_doubtful || rng.u8(..12) == 0);
                if rng.u8(..4) == 0 {
                    production.precedence = rank(rng);
                }
            }
        }
        let entries: Vec<_> = heads[1..].iter().copied().filter(|_| rng.u8(..5) == 0).collect();
        Some(builder.finish(heads[0], &entries)).filter(is_sound)
    }
}

pub fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}

pub fn is_sound(grammar: &Grammar) -> bool {
    let origins = vec![Origin::Rule; grammar.nonterminals.len()];
    barren_or_cyclic(grammar, &Sets::new(grammar), &origins).is_empty()
}

pub fn describe(grammar: &Grammar) -> String {
    let terminals = grammar.terminals.iter().filter_map(|it| Some((&it.name, it.precedence?)));
    let productions = grammar.productions.iter().map(|it| {
        let body: Vec<_> = it.body.iter().map(|&symbol| grammar.name(symbol)).collect();
        let rank = it.precedence.map(|it| format!(" $prec({})", it.level)).unwrap_or_default();
        let shift = if it.prefers_shift { " $shift" } else { "" };
        format!("{} -> {}{rank}{shift};", grammar[it.head].name, body.join(" "))
    });
    terminals.map(|it| format!("{it:?}")).chain(productions).collect::<Vec<_>>().join("\n")
}

/// Makes random derivations.
pub struct Deriver<'a> {
    grammar: &'a Grammar,
    /// By nonterminal: a production that leads to an end.
    exits: Vec<Option<ProductionId>>,
}

impl<'a> Deriver<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut exits = vec![None; grammar.nonterminals.len()];
        while exits.contains(&None) {
            let known = exits.clone();
            let ends = |symbol: &Symbol| !matches!(symbol, Symbol::Nonterminal(it) if known[it.index()].is_none());
            for id in grammar.production_ids().filter(|&id| grammar[id].body.iter().all(ends)) {
                exits[grammar[id].head.index()].get_or_insert(id);
            }
        }
        Self { grammar, exits }
    }

    pub fn derivation(&self, rng: &mut Rng, entry: usize) -> Vec<Event> {
        let mut events = Vec::new();
        let mut choices = pick(rng, &[2, 6, 12, 30]);
        let start = self.grammar[self.grammar.starts[entry]].body[0];
        self.derive(rng, start, &mut choices, &mut events);
        events
    }

    fn derive(&self, rng: &mut Rng, symbol: Symbol, choices: &mut usize, events: &mut Vec<Event>) {
        let id = match symbol {
            Symbol::Terminal(terminal) => return events.push(Event::Token(terminal)),
            Symbol::Nonterminal(head) if *choices == 0 => self.exits[head.index()].unwrap(),
            Symbol::Nonterminal(head) => pick(rng, &self.grammar[head].productions),
        };
        *choices = choices.saturating_sub(1);
        self.grammar[id].body.iter().for_each(|&part| self.derive(rng, part, choices, events));
        events.push(Event::Node(id));
    }

    /// A sentence with up to three tokens inserted, deleted or replaced, or its end cut off.
    pub fn input(&self, rng: &mut Rng, entry: usize) -> Vec<TerminalId> {
        let mut tokens = tokens_of(&self.derivation(rng, entry));
        for _ in 0..pick(rng, &[0, 0, 1, 1, 2, 3]) {
            let at = rng.usize(..=tokens.len());
            let other = TerminalId::new(rng.usize(1..self.grammar.terminals.len()));
            match rng.u8(..7) {
                0 => tokens.truncate(at),
                1 | 2 if at < tokens.len() => drop(tokens.remove(at)),
                3 | 4 if at < tokens.len() => tokens[at] = other,
                _ => tokens.insert(at, other),
            }
        }
        tokens
    }
}

pub fn tokens_of(events: &[Event]) -> Vec<TerminalId> {
    let token = |event: &Event| if let Event::Token(token) = *event { Some(token) } else { None };
    events.iter().filter_map(token).collect()
}
