//! Searches for a sentence that a remedy loses.
//!
//! Such a sentence needs an action that the remedy takes away. So the search starts at each cell that has
//! one, and feeds the same terminals to two sets of stacks: those that took such an action, and those that
//! the remedy allows. With `$shift` on `Stmt -> return $(id)?`:
//!
//! ```text
//! text              taken away        allowed
//! return id         Stmts id          return id
//! return id =       Stmts id =        (none)
//! ```
//!
//! Once the allowed stacks have all failed, the text is filled out to a sentence, `return id = id`, and
//! that is parsed with and without the remedy to make sure. Where the two sets meet, nothing is lost. What
//! lies under a stack is chosen only when a reduction reaches it.
//!
//! That fills out each symbol with one shortest text, and another text might be lost where that one is
//! not. So a second search tries every text from the start, shortest first, which gets far in a small grammar.

use super::Loss;
use super::runner::{Policy, Runner, Stack, Stuck};
use super::texts::Texts;
use crate::collections::{PushAll, Set, SliceToVec};
use crate::conflicts::budget::Budget;
use crate::conflicts::queue::Queue;
use crate::theory::TerminalId;
use crate::theory::lr::{self, StateId};
use std::rc::Rc;

/// The most steps for one search, and the fewest that are worth starting with.
const MOST_STEPS: usize = 20_000;
const FEWEST_STEPS: usize = 2_000;
/// With more productions than this, the second search would not get past a few tokens.
const SMALL_GRAMMAR: usize = 60;
/// While searching, empty rules are piled up for only so many later tokens.
const TO_COME: usize = 1;
/// A search that ends on a text no longer than this, with so many stacks, has shown nothing.
const SHORT_TEXT: usize = 6;
const MANY_STACKS: usize = 16;

/// A parser with and without a remedy.
pub(in crate::conflicts) struct Comparison<'a> {
    /// Decides what is a sentence. Its terminals and entries are those of the others.
    pub before: Runner<'a>,
    pub after: Runner<'a>,
    /// On the automaton of `after`, this has at least the actions that `before` would.
    pub wider: Runner<'a>,
    /// The table of that automaton.
    pub table: &'a lr::Table,
}

/// A text from some cell on.
struct Node {
    /// The stack at the cell, as far down as it is known.
    context: Stack,
    text: Vec<TerminalId>,
    taken_away: Vec<Stack>,
    allowed: Vec<Stack>,
}

struct Search<'a> {
    comparison: &'a Comparison<'a>,
    texts: Texts<'a>,
    predecessors: Vec<Vec<StateId>>,
    /// Nodes and the terminal to feed them, by the length of the text that is known.
    queue: Queue<(Rc<Node>, TerminalId)>,
    seen: Set<(Vec<Stack>, Vec<Stack>)>,
    /// In the second search, `taken_away` has the allowed stacks too, since they may yet come to such a cell.
    is_from_start: bool,
    /// The steps ran out on a short text with many readings.
    is_inconclusive: bool,
}

impl Node {
    fn at(state: StateId) -> Rc<Self> {
        let stacks = vec![vec![state]];
        let context = vec![state];
        Rc::new(Self { context, text: Vec::new(), taken_away: stacks.clone(), allowed: stacks })
    }
}

impl Comparison<'_> {
    pub(super) fn loss(&self, budget: &mut Budget) -> Loss {
        let Runner { grammar, automaton, .. } = self.after;
        let preparing =
            grammar.productions.len() + automaton.states.len() + self.table.settled.len() / 4;
        if budget.left() < preparing + FEWEST_STEPS {
            return Loss::Unknown;
        }
        budget.spend(preparing);
        let mut search = Search {
            comparison: self,
            texts: Texts::new(grammar, automaton),
            predecessors: automaton.predecessors(),
            queue: Queue::new(),
            seen: Set::default(),
            is_from_start: false,
            is_inconclusive: false,
        };
        for (state, terminal) in self.cells_that_differ() {
            search.queue.push(0, (Node::at(state), terminal));
        }
        let mut found = budget.lend(MOST_STEPS, |budget| search.run(budget));
        if found.is_none() && grammar.productions.len() <= SMALL_GRAMMAR {
            search.restart();
            found = budget.lend(MOST_STEPS, |budget| search.run(budget));
        }
        found.map_or(
            if search.is_inconclusive { Loss::Unknown } else { Loss::NoneFound },
            Loss::Sentence,
        )
    }

    fn cells_that_differ(&self) -> Vec<(StateId, TerminalId)> {
        let Runner { grammar, sets, automaton, policy } = self.after;
        let mut cells = Vec::new();
        if policy != Policy::Predictive {
            for cell in self.table.conflicts.iter().chain(&self.table.settled) {
                let (state, terminal) = (cell.state, cell.terminal);
                if self.wider.actions(state, terminal) != self.after.actions(state, terminal) {
                    cells.push((state, terminal));
                }
            }
            return cells;
        }
        for state in automaton.state_ids() {
            for &(head, _) in &automaton[state].gotos {
                for &id in &grammar[head].productions {
                    if grammar[id].prefers_shift && sets.all_nullable(&grammar[id].body) {
                        for terminal in sets.follow[head.index()].iter() {
                            if self.after.gives_way(id, TerminalId::new(terminal)) {
                                cells.push((state, TerminalId::new(terminal)));
                            }
                        }
                    }
                }
            }
        }
        cells
    }
}

impl Search<'_> {
    fn restart(&mut self) {
        let grammar = self.comparison.after.grammar;
        self.is_from_start = true;
        self.seen = Set::default();
        self.queue = Queue::new();
        for entry in (0..grammar.starts.len()).map(StateId::new).map(Node::at) {
            for terminal in grammar.terminal_ids() {
                self.queue.push(0, (entry.clone(), terminal));
            }
        }
    }

    fn run(&mut self, budget: &mut Budget) -> Option<Vec<TerminalId>> {
        let mut most_stacks = 0;
        loop {
            let (length, (node, terminal)) = self.queue.pop()?;
            most_stacks = most_stacks.max(node.taken_away.len());
            match self.fed(&node, terminal, budget) {
                Err(Stuck::OutOfSteps) => {
                    self.is_inconclusive |= length <= SHORT_TEXT && most_stacks >= MANY_STACKS;
                    return None;
                }
                Err(Stuck::TooShallow) => self.deepen(&node, terminal, length, budget),
                Ok(None) => {}
                Ok(Some(next)) => {
                    if next.allowed.is_empty()
                        && let Some(sentence) = self.lost_sentence(&next, budget)
                    {
                        return Some(sentence);
                    }
                    if terminal != TerminalId::END {
                        self.go_on(next, length + 1, budget);
                    }
                }
            }
        }
    }

    /// `None` if nothing new can come of it.
    fn fed(
        &mut self,
        node: &Node,
        terminal: TerminalId,
        budget: &mut Budget,
    ) -> Result<Option<Node>, Stuck> {
        let mut taken_away =
            self.comparison.wider.feed(&node.taken_away, terminal, TO_COME, budget)?;
        if taken_away.is_empty() {
            return Ok(None);
        }
        let allowed = self.comparison.after.feed(&node.allowed, terminal, TO_COME, budget)?;
        taken_away.retain(|stack| self.is_from_start || !allowed.contains(stack));
        // Whether a sentence parses in some other way depends on all of its text.
        let is_new = allowed.is_empty() || self.seen.insert((taken_away.clone(), allowed.clone()));
        let mut text = node.text.clone();
        text.push_all((terminal != TerminalId::END).then_some(terminal));
        let next = Node { context: node.context.clone(), text, taken_away, allowed };
        Ok((is_new && !next.taken_away.is_empty()).then_some(next))
    }

    /// Tries `terminal` again with each state that can lie under the node's stacks.
    fn deepen(&mut self, node: &Node, terminal: TerminalId, length: usize, budget: &mut Budget) {
        let lowest = node.context[0];
        let Some(added) = self.texts.length_into(lowest) else { return };
        for &lower in &self.predecessors[lowest.index()] {
            budget.spend(1);
            let extend = |stack: &Stack| [&[lower], &stack[..]].concat();
            let deeper = Node {
                context: extend(&node.context),
                text: node.text.clone(),
                taken_away: node.taken_away.map_each(extend),
                allowed: node.allowed.map_each(extend),
            };
            // An empty rule counts too, or a cycle of them would hold up the search.
            self.queue.push(length + added.max(1), (Rc::new(deeper), terminal));
        }
    }

    fn go_on(&mut self, node: Node, length: usize, budget: &mut Budget) {
        let Runner { grammar, automaton, .. } = self.comparison.after;
        let mut terminals = crate::theory::BitSet::new(grammar.terminals.len());
        for state in node.taken_away.iter().filter_map(|stack| Some(&automaton[*stack.last()?])) {
            for shift in &state.shifts {
                terminals.insert(shift.0.index());
            }
            for it in &state.reductions {
                terminals.union_with(&it.lookahead);
            }
        }
        budget.spend(terminals.len() / 8);
        let node = Rc::new(node);
        for terminal in terminals.iter() {
            self.queue.push(length, (node.clone(), TerminalId::new(terminal)));
        }
    }

    /// A sentence with the node's text in it, if that is lost.
    fn lost_sentence(&self, node: &Node, budget: &mut Budget) -> Option<Vec<TerminalId>> {
        budget.spend(self.predecessors.len() / 4);
        let under = self.texts.stack_under(node.context[0], &self.predecessors)?;
        let context = [&under[..], &node.context].concat();
        let beginning = [self.texts.of_stack(&context), node.text.clone()].concat();
        node.taken_away.iter().find_map(|stack| {
            let completion = match stack.is_empty() {
                true => Vec::new(),
                false => self.texts.completion(&[&under[..], stack].concat())?,
            };
            let sentence = [&beginning[..], &completion].concat();
            let Comparison { before, after, .. } = self.comparison;
            let is_lost = !after.accepts(context[0], &sentence, budget)?
                && before.accepts(context[0], &sentence, budget)?;
            is_lost.then_some(sentence)
        })
    }
}
