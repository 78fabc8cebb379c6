//! Canonical LR(1) (Knuth, 1965): a copy of an LR(0) state for each lookahead of its kernel.

use super::automaton::textbook_order;
use super::flow::{Flow, Source};
use super::{Automaton, Item, StateId, TooManyStates, lr0};
use crate::collections::{CollectVec, PushAll, SliceToVec};
use crate::numbering::Numbering;
use crate::theory::{BitSet, Grammar, Sets, TerminalId};

/// A transition of an LR(0) state, with the source of each kernel item of its target.
struct Transition {
    position: usize,
    target: StateId,
    sources: Vec<Source>,
}

/// The number of the lookahead of a goto, and the state for which it was last worked out.
#[derive(Clone, Copy)]
struct Follow {
    state: Option<usize>,
    lookahead: u32,
}

pub fn canonical(
    grammar: &Grammar,
    sets: &Sets,
    max_states: usize,
) -> Result<Automaton, TooManyStates> {
    let cores = lr0::item_sets(grammar, max_states)?;
    let flow = Flow::new(grammar, sets, &cores);
    let moves = cores.state_ids().map(|core| moves(&flow, core)).collect_vec();

    // A state's key is its core, then the number of each kernel item's lookahead.
    let mut lookaheads = Numbering::<BitSet>::default();
    let mut keys = Numbering::<Vec<u32>>::default();
    let end = lookaheads.number(&BitSet::of(grammar.terminals.len(), [TerminalId::END.index()]));
    for entry in 0..grammar.starts.len() {
        keys.number(&vec![entry as u32, end]);
    }
    // By goto.
    let mut follows = vec![Follow { state: None, lookahead: 0 }; flow.always.len()];
    let mut states = Vec::new();
    let mut next_key = Vec::new();
    while let Some(key) = keys.values.get(states.len()).cloned() {
        if keys.values.len() > max_states {
            return Err(TooManyStates { limit: max_states });
        }
        let core = StateId(key[0]);
        let kernel = &key[1..];
        let mut lookahead_of = |source, lookaheads: &mut Numbering<BitSet>| match source {
            Source::Kernel(position) => kernel[position],
            Source::Goto(goto) => {
                if follows[goto].state != Some(states.len()) {
                    let set = flow.lookahead(source, |at| &lookaheads.values[kernel[at] as usize]);
                    follows[goto] =
                        Follow { state: Some(states.len()), lookahead: lookaheads.number(&set) };
                }
                follows[goto].lookahead
            }
        };
        let mut state = cores[core].clone();
        let mut targets = state.targets_mut().collect_vec();
        for Transition { position, target, sources } in &moves[core.index()] {
            next_key.clear();
            next_key.push(target.0);
            next_key.push_all(sources.iter().map(|&source| lookahead_of(source, &mut lookaheads)));
            *targets[*position] = StateId(keys.number(&next_key));
        }
        for reduction in &mut state.reductions {
            let production = reduction.production;
            let item = Item { production, dot: grammar[production].body.len() as u32 };
            let number = lookahead_of(flow.source(core, item), &mut lookaheads);
            reduction.lookahead.clone_from(&lookaheads.values[number as usize]);
        }
        states.push(state);
    }
    Ok(Automaton { states })
}

fn moves(flow: &Flow<'_>, core: StateId) -> Vec<Transition> {
    let state = &flow.automaton[core];
    let transitions = state.transitions().collect_vec();
    let to_move = |&position: &usize| {
        let target = transitions[position].1;
        let kernel = &flow.automaton[target].kernel;
        Transition {
            position,
            target,
            sources: kernel.map_each(|&item| flow.source_before(core, item)),
        }
    };
    textbook_order(flow.grammar, state).map_each(to_move)
}
