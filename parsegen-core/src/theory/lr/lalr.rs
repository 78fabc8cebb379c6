//! DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets" (1982).

use super::{Automaton, Item, StateId, TooManyStates, closure, lr0};
use crate::collections::{CollectVec, PushAll, SliceToVec, empty_lists};
use crate::theory::digraph::propagate;
use crate::theory::{BitSet, Grammar, NonterminalId, Sets, Symbol, TerminalId};
use std::collections::BTreeMap;

pub fn lalr(grammar: &Grammar, sets: &Sets, max_states: usize) -> Result<Automaton, TooManyStates> {
    let mut automaton = lr0::item_sets(grammar, max_states)?;
    add_lookaheads(grammar, sets, &mut automaton);
    Ok(automaton)
}

/// Numbers the nonterminal transitions of an automaton.
pub(super) struct Gotos {
    first_of_state: Vec<usize>,
    pub all: Vec<Goto>,
}

#[derive(Clone, Copy)]
pub(super) struct Goto {
    pub from: StateId,
    pub head: NonterminalId,
    pub to: StateId,
}

impl Gotos {
    pub fn new(automaton: &Automaton) -> Self {
        let mut first_of_state = Vec::new();
        let mut all = Vec::new();
        for from in automaton.state_ids() {
            first_of_state.push(all.len());
            all.push_all(automaton[from].gotos.iter().map(|&(head, to)| Goto { from, head, to }));
        }
        Self { first_of_state, all }
    }

    pub fn number(&self, automaton: &Automaton, from: StateId, symbol: NonterminalId) -> usize {
        let position = automaton[from].goto_position(symbol).expect("the state has an item for it");
        self.first_of_state[from.index()] + position
    }
}

/// Read(p, A): the terminals that can be shifted after that goto with only ε reduced in between.
pub(super) fn read_sets(
    grammar: &Grammar,
    sets: &Sets,
    automaton: &Automaton,
    gotos: &Gotos,
) -> Vec<BitSet> {
    // It depends on the goto's target alone, so it is solved by state.
    let mut read = Vec::new();
    let mut reads = Vec::new();
    let entered = BitSet::of(automaton.states.len(), gotos.all.iter().map(|goto| goto.to.index()));
    for (index, state) in automaton.states.iter().enumerate() {
        let mut direct = BitSet::new(grammar.terminals.len());
        if entered.contains(index) {
            for (terminal, _) in &state.shifts {
                direct.insert(terminal.index());
            }
        }
        if state.reductions.iter().any(|reduction| grammar.is_start(reduction.production)) {
            direct.insert(TerminalId::END.index());
        }
        read.push(direct);
        let nullable = state.gotos.iter().filter(|goto| sets.nullable.contains(goto.0.index()));
        reads.push(nullable.map(|goto| goto.1.0).collect_vec());
    }
    propagate(&reads, &mut read);
    gotos.all.map_each(|goto| read[goto.to.index()].clone())
}

/// Follow(p, A): the terminals that can come after that goto.
fn follow_sets(
    grammar: &Grammar,
    sets: &Sets,
    automaton: &Automaton,
    gotos: &Gotos,
) -> Vec<BitSet> {
    // (q, B) includes (p, A) if A -> α B β, where α leads from p to q and β is nullable.
    let mut includes = empty_lists(gotos.all.len());
    let mut open_ended = empty_lists(grammar.nonterminals.len());
    for production in &grammar.productions {
        if let Some(Symbol::Nonterminal(_)) = production.body.last() {
            let required = production.body.iter().rposition(|&symbol| !sets.is_nullable(symbol));
            open_ended[production.head.index()].push((&production.body, required.unwrap_or(0)));
        }
    }
    for (number, &Goto { from, head, .. }) in gotos.all.iter().enumerate() {
        for &(body, last_required) in &open_ended[head.index()] {
            let mut state = from;
            for (position, &symbol) in body.iter().enumerate() {
                if position >= last_required
                    && let Symbol::Nonterminal(id) = symbol
                {
                    includes[gotos.number(automaton, state, id)].push(number as u32);
                }
                state = successor(automaton, state, symbol);
            }
        }
    }
    let mut follow = read_sets(grammar, sets, automaton, gotos);
    propagate(&includes, &mut follow);
    follow
}

fn successor(automaton: &Automaton, from: StateId, symbol: Symbol) -> StateId {
    automaton[from].target(symbol).expect("the state has an item for it")
}

/// Gives each reduction the Follow sets of the gotos that it looks back to.
pub(super) fn add_lookaheads(grammar: &Grammar, sets: &Sets, automaton: &mut Automaton) {
    let gotos = Gotos::new(automaton);
    let follow = follow_sets(grammar, sets, automaton, &gotos);
    for (&Goto { from, head, .. }, follow) in gotos.all.iter().zip(&follow) {
        for &production in &grammar[head].productions {
            let mut state = from;
            for &symbol in &grammar[production].body {
                state = successor(automaton, state, symbol);
            }
            for reduction in &mut automaton.states[state.index()].reductions {
                if reduction.production.0 == production.0 {
                    reduction.lookahead.union_with(follow);
                }
            }
        }
    }
}

/// The lookaheads of every item of every state, closure items included.
// Only the command calls this, and an inline function is compiled where it is called.
#[inline]
pub fn item_lookaheads(
    grammar: &Grammar,
    sets: &Sets,
    automaton: &Automaton,
) -> Vec<BTreeMap<Item, BitSet>> {
    let empty = BitSet::new(grammar.terminals.len());
    let items = |kernel| closure(grammar, kernel).into_iter().map(|item| (item, empty.clone()));
    let mut lookaheads: Vec<BTreeMap<_, _>> =
        automaton.states.iter().map(|state| items(&state.kernel).collect()).collect();
    let mut spread = |mut state: StateId, production, follow: &BitSet| {
        let mut item = Item { production, dot: 0 };
        loop {
            lookaheads[state.index()].entry(item).and_modify(|set| _ = set.union_with(follow));
            let Some(symbol) = item.next_symbol(grammar) else { break };
            state = successor(automaton, state, symbol);
            item = item.advanced();
        }
    };
    let end = BitSet::of(grammar.terminals.len(), [TerminalId::END.index()]);
    for (entry, &production) in grammar.starts.iter().enumerate() {
        spread(StateId::new(entry), production, &end);
    }
    let gotos = Gotos::new(automaton);
    let follow = follow_sets(grammar, sets, automaton, &gotos);
    for (&Goto { from, head, .. }, follow) in gotos.all.iter().zip(&follow) {
        for &production in &grammar[head].productions {
            spread(from, production, follow);
        }
    }
    lookaheads
}
