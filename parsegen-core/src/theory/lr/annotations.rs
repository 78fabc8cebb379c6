//! The annotations of IELR(1): which kernel lookaheads of a state can change who wins a later cell.
//!
//! With `S -> a A x | a B y | b A y | b B x`, `A -> c` and `B -> c`, LALR(1) has one state after `c`,
//! which reduces both ways on `x` and on `y`. That cell is *inadequate*: it has several actions.
//!
//! ```text
//! state            kernel items                  A -> c is in the cell    B -> c is in the cell
//! after `c`        0: A -> c •    1: B -> c •    if item 0 has it         if item 1 has it
//! after `a`, on x  S -> a • A x   S -> a • B y   always                   never
//! ```
//!
//! Each line is a [`Contest`]. In the first, the winner depends on the kernel's lookaheads, so the
//! state is annotated and the contest is carried to its predecessors. In the second it does not, and
//! the carrying ends. The paper has an annotation for each terminal. Here all the terminals of one
//! contest travel together, which saves most of the work in a grammar with many operators.

use super::flow::{Flow, Source};
use super::resolve::{Winner, resolve};
use super::table::inadequate_cells;
use super::{Item, StateId};
use crate::collections::{CollectVec, Map, PushAll, empty_lists, sorted_set};
use crate::numbering::Numbering;
use crate::theory::{BitSet, Grammar, ProductionId, TerminalId};

/// The actions that may meet in an inadequate cell, seen from a state that leads to it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Contest {
    shift: bool,
    reductions: Vec<(ProductionId, Condition)>,
}

/// When a reduction is in the cell.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Condition {
    Always,
    /// When the terminal is a lookahead of one of these kernel items.
    Kernel(Vec<usize>),
}

/// A contest, and the terminals for which it is held.
#[derive(Clone)]
pub(super) struct Annotation {
    pub contest: Contest,
    pub terminals: BitSet,
}

/// What the kernel's lookaheads can do to a contest on one terminal.
#[derive(Clone, Copy)]
enum Influence {
    None,
    /// They decide only whether the cell is empty.
    Presence,
    Winner,
}

impl Contest {
    /// The kernel items whose lookaheads matter.
    pub fn kernel_items(&self) -> Vec<usize> {
        let mut all = Vec::new();
        for (_, condition) in &self.reductions {
            if let Condition::Kernel(items) = condition {
                all.extend_from_slice(items);
            }
        }
        sorted_set(all)
    }

    fn is_decided(&self) -> bool {
        self.reductions.iter().all(|(_, condition)| matches!(condition, Condition::Always))
    }

    /// Who wins the cell if the kernel has these lookaheads; `None` if it stays empty.
    pub fn winner(
        &self,
        grammar: &Grammar,
        terminal: TerminalId,
        kernel: &[BitSet],
    ) -> Option<Winner> {
        self.winner_if(grammar, terminal, &|item| kernel[item].contains(terminal.index()))
    }

    fn winner_if(
        &self,
        grammar: &Grammar,
        terminal: TerminalId,
        has_terminal: &dyn Fn(usize) -> bool,
    ) -> Option<Winner> {
        let present = self.reductions.iter().filter(|(_, condition)| match condition {
            Condition::Always => true,
            Condition::Kernel(items) => items.iter().any(|&item| has_terminal(item)),
        });
        resolve(grammar, terminal, self.shift, present.map(|reduction| reduction.0)).winner()
    }

    /// Contexts that agree on a winner still do when merged, so it is enough to try each kernel item
    /// by itself.
    fn influence(&self, grammar: &Grammar, terminal: TerminalId) -> Influence {
        let items = self.kernel_items();
        let winner_with = |&only: &usize| self.winner_if(grammar, terminal, &|item| item == only);
        let mut winners = items.iter().map(winner_with);
        let Some(first) = winners.next() else { return Influence::None };
        let is_unanimous = winners.all(|winner| winner == first);
        match self.winner_if(grammar, terminal, &|_| false) {
            otherwise if is_unanimous && otherwise == first => Influence::None,
            None if is_unanimous => Influence::Presence,
            _ => Influence::Winner,
        }
    }

    /// A cell that has one winner or none splits no state, and only needs its terminal to be followed
    /// back from `item`. All such cells share this contest, which spares an ambiguous grammar minutes.
    fn presence_of(item: usize) -> Self {
        Self { shift: false, reductions: vec![(ProductionId(0), Condition::Kernel(vec![item]))] }
    }
}

impl Annotation {
    fn without_reductions(shift: bool, terminals: BitSet) -> Self {
        Self { contest: Contest { shift, reductions: Vec::new() }, terminals }
    }

    /// The same cells, seen from `predecessor` of `state`.
    fn before(&self, flow: &Flow<'_>, state: StateId, predecessor: StateId) -> Vec<Self> {
        let kernel = &flow.automaton[state].kernel;
        let mut parts = vec![Self::without_reductions(self.contest.shift, self.terminals.clone())];
        for (production, condition) in &self.contest.reductions {
            let Condition::Kernel(items) = condition else {
                for part in &mut parts {
                    part.contest.reductions.push((*production, Condition::Always));
                }
                continue;
            };
            let sources = items.iter().map(|&at| flow.source_before(predecessor, kernel[at]));
            add_reduction(&mut parts, flow, *production, &sources.collect_vec());
        }
        parts
    }
}

/// Adds to each of `parts` a reduction that has its lookaheads from `sources`. A part is split if they
/// always yield some of its terminals and not others.
fn add_reduction(
    parts: &mut Vec<Annotation>,
    flow: &Flow<'_>,
    production: ProductionId,
    sources: &[Source],
) {
    let mut always = BitSet::new(flow.grammar.terminals.len());
    for &source in sources {
        if let Source::Goto(goto) = source {
            always.union_with(&flow.always[goto]);
        }
    }
    for index in 0..parts.len() {
        let part = &mut parts[index];
        if part.terminals.is_subset(&always) {
            part.contest.reductions.push((production, Condition::Always));
            continue;
        }
        let certain = part.terminals.intersects(&always).then(|| part.clone());
        part.terminals.subtract(&always);
        let items = kernel_items_behind(flow, sources);
        if !items.is_empty() {
            part.contest.reductions.push((production, Condition::Kernel(items)));
        }
        if let Some(mut certain) = certain {
            certain.terminals.intersect_with(&always);
            certain.contest.reductions.push((production, Condition::Always));
            parts.push(certain);
        }
    }
}

/// The kernel items whose lookaheads flow into one of `sources`.
fn kernel_items_behind(flow: &Flow<'_>, sources: &[Source]) -> Vec<usize> {
    let mut items = Vec::new();
    for &source in sources {
        match source {
            Source::Kernel(position) => items.push(position),
            Source::Goto(goto) => items.push_all(flow.inherited[goto].iter()),
        }
    }
    sorted_set(items)
}

/// By state: its annotations. Each inadequate cell of an LALR automaton is carried backwards for as
/// long as its winner is open. Gives up after `max_steps`, each of one cell over one transition.
pub(super) fn annotate(flow: &Flow<'_>, mut max_steps: usize) -> Option<Vec<Vec<Annotation>>> {
    let Flow { grammar, automaton, .. } = *flow;
    let mut annotator = Annotator {
        grammar,
        contests: Numbering::default(),
        influences: Map::default(),
        notes: Map::default(),
        pending: Vec::new(),
    };
    for state in automaton.state_ids() {
        for cell in inadequate_cells(grammar, state, &automaton[state]) {
            let terminals = BitSet::of(grammar.terminals.len(), [cell.terminal.index()]);
            let mut parts = vec![Annotation::without_reductions(cell.shift.is_some(), terminals)];
            for &production in &cell.reductions {
                let item = Item { production, dot: grammar[production].body.len() as u32 };
                add_reduction(&mut parts, flow, production, &[flow.source(state, item)]);
            }
            annotator.add(state, parts);
        }
    }
    if !annotator.pending.is_empty() {
        let predecessors = automaton.predecessors();
        while let Some((state, annotation)) = annotator.next_to_carry() {
            let predecessors = &predecessors[state.index()];
            max_steps = max_steps.checked_sub(predecessors.len() * annotation.terminals.len())?;
            for &predecessor in predecessors {
                annotator.add(predecessor, annotation.before(flow, state, predecessor));
            }
        }
    }
    let mut annotations = empty_lists(automaton.states.len());
    for (index, &(state, number)) in annotator.notes.keys().iter().enumerate() {
        let note = &annotator.notes.values()[index];
        let contest = annotator.contests.values[number as usize].clone();
        annotations[state.index()].push(Annotation { contest, terminals: note.all.clone() });
    }
    Some(annotations)
}

struct Annotator<'a> {
    grammar: &'a Grammar,
    contests: Numbering<Contest>,
    /// By the number of a contest.
    influences: Map<u32, Influences>,
    /// By a state and the number of a contest.
    notes: Map<(StateId, u32), Note>,
    /// The notes that have terminals to carry.
    pending: Vec<(StateId, u32)>,
}

/// The terminals on which a contest has been tried, and those with each [`Influence`].
struct Influences {
    tried: BitSet,
    presence: BitSet,
    winner: BitSet,
}

/// The terminals of an annotation that is still growing.
struct Note {
    all: BitSet,
    to_carry: BitSet,
}

impl Annotator<'_> {
    /// Notes at `state` what is worth carrying further of `annotations`.
    fn add(&mut self, state: StateId, annotations: Vec<Annotation>) {
        let grammar = self.grammar;
        let none = || BitSet::new(grammar.terminals.len());
        for Annotation { contest, terminals } in annotations {
            if contest.is_decided() {
                continue;
            }
            let number = self.contests.number(&contest);
            let known = self.influences.get_or_insert_with(number, || Influences {
                tried: none(),
                presence: none(),
                winner: none(),
            });
            for terminal in terminals.iter() {
                if known.tried.insert(terminal) {
                    match contest.influence(self.grammar, TerminalId::new(terminal)) {
                        Influence::None => {}
                        Influence::Presence => _ = known.presence.insert(terminal),
                        Influence::Winner => _ = known.winner.insert(terminal),
                    }
                }
            }
            let mut open = terminals.clone();
            open.intersect_with(&known.winner);
            let mut followed = terminals;
            followed.intersect_with(&known.presence);
            if !open.is_empty() {
                self.note(state, number, open);
            }
            if !followed.is_empty() {
                for item in contest.kernel_items() {
                    let number = self.contests.number(&Contest::presence_of(item));
                    self.note(state, number, followed.clone());
                }
            }
        }
    }

    fn note(&mut self, state: StateId, contest: u32, mut terminals: BitSet) {
        let none = || BitSet::new(self.grammar.terminals.len());
        let note = self
            .notes
            .get_or_insert_with((state, contest), || Note { all: none(), to_carry: none() });
        terminals.subtract(&note.all);
        if note.all.union_with(&terminals) && note.to_carry.is_empty() {
            self.pending.push((state, contest));
        }
        note.to_carry.union_with(&terminals);
    }

    fn next_to_carry(&mut self) -> Option<(StateId, Annotation)> {
        let (state, number) = self.pending.pop()?;
        let note = self.notes.get_mut(&(state, number)).expect("what is pending has a note");
        let none = BitSet::new(self.grammar.terminals.len());
        let terminals = std::mem::replace(&mut note.to_carry, none);
        debug_assert!(!terminals.is_empty());
        Some((
            state,
            Annotation { contest: self.contests.values[number as usize].clone(), terminals },
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theory::lr::lalr;
    use crate::theory::{GrammarBuilder, Sets, Symbol, TerminalKind};

    #[test]
    fn only_the_state_whose_kernel_decides_is_annotated() {
        let mut builder = GrammarBuilder::default();
        let [a, b, c, x, y] = ["a", "b", "c", "x", "y"]
            .map(|text| Symbol::Terminal(builder.terminal(text, TerminalKind::Literal, None)));
        let start = builder.nonterminal("S");
        for (name, after_a, after_b) in [("A", x, y), ("B", y, x)] {
            let head = builder.nonterminal(name);
            builder.production(head, vec![c]);
            builder.production(start, vec![a, Symbol::Nonterminal(head), after_a]);
            builder.production(start, vec![b, Symbol::Nonterminal(head), after_b]);
        }
        let grammar = builder.finish(start, &[]);
        let sets = Sets::new(&grammar);
        let automaton = lalr(&grammar, &sets, 100).unwrap();
        let flow = Flow::new(&grammar, &sets, &automaton);

        // Two terminals are carried over two transitions.
        assert!(annotate(&flow, 3).is_none());
        let annotations = annotate(&flow, 4).unwrap().concat();
        let [annotation] = &annotations[..] else { panic!("one state has one contest") };
        assert_eq!(annotation.terminals.len(), 2);
        assert_eq!(annotation.contest.kernel_items(), [0, 1]);
    }
}
