//! Many stacks as one graph, for a recogniser (Tomita, "Efficient Parsing for Natural Language", 1985).
//!
//! Entries that are pushed for one token and have one state are one *node*, with an edge to each node that
//! it was pushed on. So `n` nested forks need `n` nodes, where separate stacks would need `2^n`:
//!
//! ```text
//!            ┌─ Expr , ─┐       ┌─ Expr , ─┐
//!  real ─ ( ─┤          ├─ ( ─ ─┤          ├─ (
//!            └─ Param , ┘       └─ Param , ┘
//! ```
//!
//! No values are made, so a reduction needs only the set of nodes so many steps down, and never the paths.
//! An empty production can give a node one more edge after a reduction has passed it. That reduction is then
//! repeated along the new edge.

use super::descents::Descents;
use super::seen::Seen;
use crate::drivers::{Entry, View};
use crate::encoding::{Arrays, END, Instruction, Machine, Move, Op, Outlook, Prediction};
use alloc::vec::Vec;

/// An index into the real stack or, past that, into the nodes.
type Id = u32;

const NO_EDGE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Node {
    state: u32,
    under: Id,
    /// The first of its other edges.
    more: u32,
}

/// The parser on top of a node. Under LR, `next` is the op that is left to do for the entry above `node`.
/// Under LL(1) it is an address, and `node` is the top entry.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Head {
    next: u32,
    pub node: Id,
}

#[derive(Clone, Copy)]
enum Task {
    Start(Head),
    /// An op of the state whose entry lies above `node`.
    Act {
        op: Op,
        state: u32,
        node: Id,
    },
    /// A reduction that has `left` more steps to go down.
    Pop {
        node: Id,
        left: u32,
        production: u32,
    },
}

#[derive(Default)]
pub(super) struct Graph {
    nodes: Vec<Node>,
    /// Each leads to a node, and has the next edge of its list.
    edges: Vec<(Id, u32)>,
    /// The nodes from this index on were pushed for the present token.
    young: usize,
    tasks: Vec<Task>,
    /// The reductions that have passed a young node.
    passed: Vec<(Id, u32, u32)>,
    seen: Seen,
    /// For each push of the present token, the state in which it happened and the head after it.
    pushes: Vec<(u32, Head)>,
    pub descents: Descents,
    pub fuel: usize,
}

pub(super) struct OutOfFuel;

/// What one token is offered to.
struct Round<'a> {
    machine: &'a Machine,
    real: &'a [Entry],
    terminal: u32,
    /// Those that take it are added.
    heads: &'a mut Vec<Head>,
    is_accepted: bool,
}

impl Graph {
    /// Forgets all nodes, and returns the head for `stack`.
    pub fn start(&mut self, stack: View<'_>) -> Head {
        self.nodes.clear();
        self.edges.clear();
        let mut top = (stack.below.len() as u32).wrapping_sub(1);
        for &state in stack.above {
            self.nodes.push(Node { state, under: top, more: NO_EDGE });
            top = top.wrapping_add(1);
        }
        let Node { state, under, .. } = self.node(stack.below, top);
        match stack.machine.arrays {
            Arrays::ShiftReduce { .. } => {
                Head { next: Op::enter(Move::Stay, state).0, node: under }
            }
            Arrays::Predictive { .. } => Head { next: state, node: top },
        }
    }

    #[inline(always)]
    fn node(&self, real: &[Entry], id: Id) -> Node {
        match real.get(id as usize) {
            Some(entry) => Node { state: entry.state, under: id.wrapping_sub(1), more: NO_EDGE },
            None => self.nodes[id as usize - real.len()],
        }
    }

    /// Whether the two are sure to be the same stacks. Options that meet again differ only near the top.
    #[inline]
    pub fn are_equal(&self, real: &[Entry], one: Head, other: Head) -> bool {
        const DEEPEST: usize = 4;
        if one.next != other.next {
            return false;
        }
        let mut pair = [one.node, other.node];
        for _ in 0..DEEPEST {
            if pair[0] == pair[1] || pair.contains(&Id::MAX) {
                break;
            }
            let one = self.node(real, pair[0]);
            let other = self.node(real, pair[1]);
            if one.state != other.state || one.more != NO_EDGE || other.more != NO_EDGE {
                break;
            }
            pair = [one.under, other.under];
        }
        pair[0] == pair[1]
    }

    pub fn offer_to(&mut self, head: Head) {
        self.tasks.push(Task::Start(head));
    }

    /// Like `offer_to`, where only one op of the head's fork is to be followed.
    pub fn offer_with(&mut self, stack: View<'_>, Head { next, node }: Head, op: Op) {
        let state = Op(next).operand();
        if !op.starts_with(Move::Open) {
            return self.tasks.push(Task::Act { op, state, node });
        }
        // This node must not be young: one for the same state may follow, which has all the ops.
        let pushed = (stack.below.len() + self.nodes.len()) as Id;
        self.nodes.push(Node { state, under: node, more: NO_EDGE });
        self.offer_to(Head { next: op.0, node: pushed });
    }

    /// Gives `terminal` to the heads that it was offered to. Adds to `heads` those that take it, and returns
    /// whether one accepts.
    pub fn advance(
        &mut self,
        stack: View<'_>,
        terminal: u32,
        heads: &mut Vec<Head>,
    ) -> Result<bool, OutOfFuel> {
        self.young = self.nodes.len();
        self.passed.clear();
        self.pushes.clear();
        self.seen.clear();
        let mut round = Round {
            machine: stack.machine,
            real: stack.below,
            terminal,
            heads,
            is_accepted: false,
        };
        while let Some(mut task) = self.tasks.pop() {
            loop {
                let Some(fuel) = self.fuel.checked_sub(1) else {
                    self.tasks.clear();
                    self.descents.end(terminal);
                    return Err(OutOfFuel);
                };
                self.fuel = fuel;
                match &mut task {
                    Task::Start(head) if (head.node as usize) < round.real.len() => {
                        *head = self.descents.pass(*head, terminal)
                    }
                    Task::Start(_) => self.descents.end(terminal),
                    _ => {}
                }
                let Some(next) = self.perform(&mut round, task) else { break };
                task = next;
            }
            self.descents.end(terminal);
        }
        Ok(round.is_accepted)
    }

    /// Returns a task that follows from it. Any others are queued.
    #[inline(always)]
    fn perform(&mut self, round: &mut Round<'_>, task: Task) -> Option<Task> {
        let machine = round.machine;
        match (task, &machine.arrays) {
            (Task::Start(Head { next, node }), Arrays::ShiftReduce { action, .. }) => {
                let state = Op(next).operand();
                Some(match Op(next).reduces() {
                    true => reduction(machine, node, Op(next).operand()),
                    false => Task::Act { op: Op(action.get(state, round.terminal)), state, node },
                })
            }
            (Task::Start(head), Arrays::Predictive { code, .. }) => {
                self.follow(round, head, Instruction::decode(code.get(head.next as usize)))
            }
            (Task::Act { op, state, node }, _) => self.act(round, op, state, node),
            (Task::Pop { node, left: 0, production }, arrays) => {
                let state = self.node(round.real, node).state;
                let next = match arrays {
                    Arrays::ShiftReduce { goto, .. } => goto.get(machine.head(production), state),
                    Arrays::Predictive { .. } => state,
                };
                Some(Task::Start(Head { next, node }))
            }
            (Task::Pop { node, left, production }, _) => self.pop(round, node, left, production),
        }
    }

    #[inline(always)]
    fn act(&mut self, round: &mut Round<'_>, op: Op, state: u32, node: Id) -> Option<Task> {
        if op.starts_with(Move::Shift) || op.starts_with(Move::Open) {
            let head = self.push(round, [state, state, op.0], node)?;
            return if op.starts_with(Move::Open) {
                Some(Task::Start(head))
            } else {
                round.keep(head)
            };
        }
        if op.reduces() {
            return Some(reduction(round.machine, node, op.operand()));
        }
        round.is_accepted |= op == Op::ACCEPT;
        let fork = op.fork().filter(|_| self.seen.insert([0, state, node]))?;
        let options = round.machine.layout.forks.get(fork);
        self.tasks.extend(options.map(|op| Task::Act { op: Op(op), state, node }));
        None
    }

    /// One instruction of the predictive driver.
    #[inline(always)]
    fn follow(
        &mut self,
        round: &mut Round<'_>,
        Head { next, node }: Head,
        instruction: Instruction,
    ) -> Option<Task> {
        let Arrays::Predictive { predict, .. } = &round.machine.arrays else { return None };
        let (Instruction::Call(rule) | Instruction::Repeat(rule)) = instruction else {
            return match instruction {
                Instruction::Reduce(production) => Some(reduction(round.machine, node, production)),
                Instruction::Match(END) if round.terminal == END => {
                    round.is_accepted = true;
                    None
                }
                _ if instruction != Instruction::Match(round.terminal) => None,
                _ => {
                    let head = self.push(round, [next, next + 1, next + 1], node)?;
                    round.keep(head)
                }
            };
        };
        let prediction = Some(Prediction(predict.get(rule, round.terminal)))
            .filter(|&it| it != Prediction::ERROR)?;
        let ends_list = prediction.is(Outlook::EndsList);
        Some(Task::Start(match instruction {
            Instruction::Repeat(_) => {
                Head { next: if ends_list { next + 1 } else { prediction.address() }, node }
            }
            _ => self.push(
                round,
                [next, next + 1 + u32::from(ends_list), prediction.address()],
                node,
            )?,
        }))
    }

    /// Gives the young node for `state` an edge to `under`, and returns the head that does `next` on it,
    /// unless that head is known. The push happens in the state `at`.
    #[inline(always)]
    fn push(&mut self, round: &Round<'_>, [at, state, next]: [u32; 3], under: Id) -> Option<Head> {
        let known = (self.young..self.nodes.len()).find(|&index| self.nodes[index].state == state);
        let id = (round.real.len() + known.unwrap_or(self.nodes.len())) as Id;
        let head = Head { next, node: id };
        match known {
            None => self.nodes.push(Node { state, under, more: NO_EDGE }),
            Some(index) => self.add_edge(index, id, under),
        }
        let is_new = known.is_none() || self.pushes.iter().all(|push| push.1 != head);
        self.pushes.extend(is_new.then_some((at, head)));
        is_new.then_some(head)
    }

    fn add_edge(&mut self, index: usize, id: Id, under: Id) {
        if self.nodes[index].under != under && self.seen.insert([1, id, under]) {
            self.edges.push((under, self.nodes[index].more));
            self.nodes[index].more = self.edges.len() as u32 - 1;
            self.fuel = self.fuel.saturating_sub(self.passed.len() / 8);
            for &(_, left, production) in self.passed.iter().filter(|it| it.0 == id) {
                self.tasks.push(Task::Pop { node: under, left: left - 1, production });
            }
        }
    }

    /// The states in which entries were pushed for the last token.
    pub fn pushed_in(&self) -> Vec<u32> {
        let mut states = Vec::new();
        for push in &self.pushes {
            states.push(push.0);
        }
        states
    }

    #[inline(always)]
    fn pop(&mut self, round: &Round<'_>, id: Id, left: u32, production: u32) -> Option<Task> {
        let node = self.node(round.real, id);
        let is_young = id as usize >= round.real.len() + self.young;
        if is_young || node.more != NO_EDGE {
            self.seen.insert([2 + production, id, left]).then_some(())?;
            self.passed.extend(is_young.then_some((id, left, production)));
        }
        let mut edge = node.more;
        while let Some(&(under, next)) = self.edges.get(edge as usize) {
            self.tasks.push(Task::Pop { node: under, left: left - 1, production });
            edge = next;
        }
        Some(Task::Pop { node: node.under, left: left - 1, production })
    }
}

#[inline(always)]
fn reduction(machine: &Machine, node: Id, production: u32) -> Task {
    Task::Pop { node, left: machine.pops(production) as u32, production }
}

impl Round<'_> {
    /// The rest of its op waits for the next token, when all edges of its node are known.
    #[inline(always)]
    fn keep(&mut self, head: Head) -> Option<Task> {
        self.heads.push(head);
        None
    }
}
