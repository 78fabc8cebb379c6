//! Follows the automaton from each function's state, with the stack known all the way.

use super::automaton::{Action, Arrival, Automaton, State};
use super::cuts::{self, Cut};
use super::groups::{few, groups};
use super::{
    Arm, Choice, Exit, Function, Jump, LARGEST_FUNCTION, LARGEST_PROGRAM, Move, Next, Program,
    Target, Work,
};
use crate::theory::ProductionId;

/// What callers know of a function.
struct Signature {
    row: u32,
    takes_lookahead: bool,
    exits: Vec<Exit>,
}

/// A slot whose state is known, and the targets that were found for the slot above it.
struct Slot {
    state: State,
    targets: Vec<Found>,
    /// By target: the targets that it jumps to.
    edges: Vec<Vec<usize>>,
    /// The target that is being unrolled; `None` while the arms are.
    current: Option<usize>,
}

#[derive(Clone, Copy)]
struct Found {
    arrival: Arrival,
    /// Whether any jump to it has a lookahead.
    has_lookahead: bool,
    /// Whether a reduction jumps to it.
    is_goto: bool,
}

struct Unroller<'a> {
    automaton: &'a Automaton<'a>,
    cuts: Vec<Cut>,
    signatures: Vec<Signature>,
    /// The function that is being unrolled, and its slots.
    function: usize,
    slots: Vec<Slot>,
    size: usize,
    has_new_exit: bool,
}

/// A caller needs the exits of its callees, which may include itself. So all functions are unrolled until
/// no further exit turns up. Gives up once the program is too large.
pub(super) fn unroll(automaton: &Automaton<'_>) -> Option<Program> {
    let cuts = cuts::choose(automaton);
    let mut unroller = Unroller {
        automaton,
        cuts,
        signatures: Vec::new(),
        function: 0,
        slots: Vec::new(),
        size: 0,
        has_new_exit: true,
    };
    for &row in &automaton.machine.starts {
        unroller.function_of(row);
    }
    let mut bodies = Vec::new();
    while std::mem::take(&mut unroller.has_new_exit) {
        bodies.clear();
        unroller.size = 0;
        while let Some(signature) = unroller.signatures.get(bodies.len()) {
            unroller.function = bodies.len();
            let size_before = unroller.size;
            bodies.push(unroller.choice(State::plain(signature.row)));
            if unroller.size > LARGEST_PROGRAM || unroller.size - size_before > LARGEST_FUNCTION {
                return None;
            }
        }
    }
    let mut functions = Vec::new();
    for (index, body) in bodies.into_iter().enumerate() {
        let Signature { row, takes_lookahead, ref exits } = unroller.signatures[index];
        let exits = exits.clone();
        let is_recursive = unroller.cuts[row as usize] == Cut::Recursive;
        functions.push(Function { body, is_recursive, takes_lookahead, exits });
    }
    Some(Program { functions, size: unroller.size })
}

impl Unroller<'_> {
    fn function_of(&mut self, row: u32) -> usize {
        self.signatures.iter().position(|known| known.row == row).unwrap_or_else(|| {
            self.signatures.push(Signature { row, takes_lookahead: false, exits: Vec::new() });
            self.signatures.len() - 1
        })
    }

    fn push(&mut self, state: State) -> usize {
        self.slots.push(Slot { state, targets: Vec::new(), edges: Vec::new(), current: None });
        self.slots.len() - 1
    }

    /// The code for a new slot in `state`.
    fn choice(&mut self, state: State) -> Choice {
        let slot = self.push(state);
        let mut arms = Vec::new();
        for (action, terminals) in &self.automaton.rows[state.row as usize] {
            let (first, then) = match *action {
                Action::Push(first, arrival) => {
                    (first, Next::Jump(self.jump(slot + 1, arrival, first == Move::Open)))
                }
                Action::Reduce(production) => {
                    (Move::Stay, self.reduce(Exit { production, top: slot, has_lookahead: true }))
                }
                Action::Accept => (Move::Stay, Next::Accept),
            };
            arms.push(Arm { terminals: terminals.clone(), first, then });
        }
        let mut works = Vec::new();
        while let Some(&found) = self.slots[slot].targets.get(works.len()) {
            self.slots[slot].current = Some(works.len());
            works.push(self.work(found));
        }
        let Slot { targets: found, edges, .. } = self.slots.pop().expect("it was pushed above");
        let mut targets = Vec::new();
        for (index, work) in works.into_iter().enumerate() {
            let reads = work.state().is_some() && !found[index].has_lookahead;
            if let Work::Call(_, function, _) = work {
                self.signatures[function].takes_lookahead |= !reads;
            }
            let mut entrances = 0;
            for arm in &arms {
                entrances += usize::from(matches!(arm.then, Next::Jump(it) if it.target == index));
            }
            let is_in_arm = !found[index].is_goto && entrances == 1;
            targets.push(Target { reads, is_in_arm, work });
        }
        self.size += arms.len() + targets.len();
        let mut groups = groups(&edges);
        groups.retain(|group| !targets[group.members[0]].is_in_arm);
        Choice { row: state.row, arms, targets, groups: few(groups) }
    }

    /// The code of a target of the top slot.
    fn work(&mut self, Found { arrival, has_lookahead, .. }: Found) -> Work {
        match arrival {
            Arrival::Reduce(production) => {
                Work::Reduce(self.reduce(Exit { production, top: self.slots.len(), has_lookahead }))
            }
            Arrival::Enter(state) if self.cuts[state.row as usize] == Cut::None => {
                Work::Choose(state, self.choice(state))
            }
            Arrival::Enter(state) => {
                let function = self.function_of(state.row);
                let slot = self.push(state);
                let mut after = Vec::new();
                for exit in self.signatures[function].exits.clone() {
                    after.push(self.reduce(Exit { top: slot + exit.top, ..exit }));
                }
                self.slots.pop();
                self.size += after.len();
                Work::Call(state, function, after)
            }
        }
    }

    /// Makes a reduction here if the slot under its head is this function's, and else leaves by it.
    fn reduce(&mut self, reduction: Exit) -> Next {
        let Exit { production, top, has_lookahead } = reduction;
        let head = top.saturating_sub(self.pops(production));
        if head == 0 {
            let exits = &mut self.signatures[self.function].exits;
            if !exits.contains(&reduction) {
                exits.push(reduction);
                self.has_new_exit = true;
            }
            return Next::Exit(reduction);
        }
        let own = self.slots.get(head).map(|slot| slot.state);
        let arrival = self.automaton.after(production, self.slots[head - 1].state, own);
        Next::Reduce { production, top, then: self.jump(head, arrival, has_lookahead) }
    }

    fn pops(&self, production: ProductionId) -> usize {
        self.automaton.machine.pops[production.index()] as usize
    }

    fn jump(&mut self, slot: usize, arrival: Arrival, has_lookahead: bool) -> Jump {
        let under = &mut self.slots[slot - 1];
        // A jump can read a token for the state that it enters. A reduction has no such state, so it gets
        // one target for each case.
        let is_same = |found: &Found| {
            let can_read = matches!(arrival, Arrival::Enter(_));
            found.arrival == arrival && (can_read || found.has_lookahead == has_lookahead)
        };
        let target = under.targets.iter().position(is_same).unwrap_or_else(|| {
            under.targets.push(Found { arrival, has_lookahead, is_goto: false });
            under.edges.push(Vec::new());
            under.targets.len() - 1
        });
        under.targets[target].has_lookahead |= has_lookahead;
        if let Some(current) = under.current {
            under.targets[target].is_goto = true;
            under.edges[current].push(target);
        }
        Jump { slot, target, has_lookahead }
    }
}
