//! Parse trees that pass through a conflict. They are flat, so that no depth overflows the stack.
//!
//! A search grows a [`Reading`] outwards from the conflict, and then writes it out as a [`Derivation`].
//! With `S -> if S | if S else S | x`, this is the parse of `if if S else x` that reduces before `else`:
//!
//! ```text
//! spine     S -> if S •        S -> if • S else S        S' -> • S
//! moves     Keep (else)        Expand(S -> x)            Keep (x)
//! events    Open Open if Open if S Choice Close else Open x Close Close Close
//! ```
//!
//! The spine gives all that lies left of the choice. The moves say what becomes of each symbol to its right.

use super::shortest::Shortest;
use crate::collections::{CollectVec, PushAll, SliceToVec};
use crate::theory::lr::Item;
use crate::theory::{Grammar, NonterminalId, ProductionId, Symbol};
use std::ops::Range;

/// What a walk round a parse tree meets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TreeEvent {
    Open(ProductionId),
    Close,
    /// A symbol of the sentence. A nonterminal stands for any text that it derives.
    Leaf(Symbol),
    /// A nonterminal that derives the empty text here.
    Empty(NonterminalId),
    /// Where the parser has to choose, directly inside the production that it chooses.
    Choice,
}

/// A parse tree whose root is an added start production.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    pub events: Vec<TreeEvent>,
}

/// A production in a [`Derivation`].
pub(in crate::conflicts) struct Node {
    pub production: ProductionId,
    pub parent: Option<usize>,
    /// Its part of the sentence.
    pub span: Range<usize>,
    /// Its events, from opening to closing.
    pub events: Range<usize>,
}

/// The nodes of a [`Derivation`], parents first.
pub(in crate::conflicts) struct Outline {
    pub nodes: Vec<Node>,
    /// The node that holds the choice.
    pub chosen: usize,
    /// How many symbols come before the choice.
    pub position: usize,
}

impl Outline {
    /// `node`, its parent, and so on.
    pub fn ancestry(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(Some(node), |&node| self.nodes[node].parent)
    }
}

impl Derivation {
    pub fn sentence(&self) -> Vec<Symbol> {
        let leaf = |event: &TreeEvent| {
            if let TreeEvent::Leaf(symbol) = event { Some(*symbol) } else { None }
        };
        self.events.iter().filter_map(leaf).collect_vec()
    }

    pub(in crate::conflicts) fn outline(&self) -> Outline {
        let mut outline = Outline { nodes: Vec::new(), chosen: 0, position: 0 };
        let mut open = None;
        let mut position = 0;
        for (index, &event) in self.events.iter().enumerate() {
            match (event, open) {
                (TreeEvent::Open(production), parent) => {
                    open = Some(outline.nodes.len());
                    let span = position..position;
                    let events = index..index;
                    outline.nodes.push(Node { production, parent, span, events });
                }
                (TreeEvent::Close, Some(node)) => {
                    let node: &mut Node = &mut outline.nodes[node];
                    node.span.end = position;
                    node.events.end = index + 1;
                    open = node.parent;
                }
                (TreeEvent::Choice, Some(node)) => {
                    outline.chosen = node;
                    outline.position = position;
                }
                (TreeEvent::Leaf(_), _) => position += 1,
                _ => {}
            }
        }
        outline
    }

    pub(super) fn is_same_tree(&self, other: &Self) -> bool {
        let is_structure = |event: &TreeEvent| *event != TreeEvent::Choice;
        self.events.copy_where(is_structure) == other.events.copy_where(is_structure)
    }
}

/// What becomes of the leftmost symbol that is still open.
#[derive(Clone, Copy, Debug)]
pub(super) enum Move {
    Keep,
    Erase,
    Expand(ProductionId),
}

/// A derivation as the searches grow it: outwards from the choice.
#[derive(Clone, Debug)]
pub(super) struct Reading {
    /// The chosen item, then each item that awaits the head of the one before.
    pub spine: Vec<Item>,
    /// One for each symbol to the right of the choice, in order.
    pub moves: Vec<Move>,
}

impl Reading {
    pub fn new(chosen: Item) -> Self {
        Self { spine: vec![chosen], moves: Vec::new() }
    }

    pub fn root(&self, grammar: &Grammar) -> NonterminalId {
        grammar[self.spine[self.spine.len() - 1].production].head
    }

    pub fn derivation(&self, shortest: &Shortest<'_>) -> Derivation {
        let grammar = shortest.grammar;
        let mut events = Vec::new();
        // The open symbols, leftmost last. `None` ends a production.
        let mut open = Vec::new();
        for (height, item) in self.spine.iter().enumerate().rev() {
            events.push(TreeEvent::Open(item.production));
            let (before, after) = grammar[item.production].body.split_at(item.dot as usize);
            for &symbol in before {
                push_leaf(shortest, symbol, &mut events);
            }
            push_body(&after[usize::from(height > 0)..], &mut open);
        }
        events.push(TreeEvent::Choice);
        let mut moves = self.moves.iter();
        while let Some(next) = open.pop() {
            match next.map(|symbol| (symbol, moves.next())) {
                None => events.push(TreeEvent::Close),
                Some((Symbol::Nonterminal(id), Some(Move::Erase))) => {
                    events.push(TreeEvent::Empty(id))
                }
                Some((_, Some(&Move::Expand(production)))) => {
                    events.push(TreeEvent::Open(production));
                    push_body(&grammar[production].body, &mut open);
                }
                Some((symbol, _)) => push_leaf(shortest, symbol, &mut events),
            }
        }
        Derivation { events }
    }
}

fn push_body(body: &[Symbol], open: &mut Vec<Option<Symbol>>) {
    open.push(None);
    open.push_all(body.iter().rev().copied().map(Some));
}

/// Adds `symbol`, or what it derives if the user has no name for it.
fn push_leaf(shortest: &Shortest<'_>, symbol: Symbol, events: &mut Vec<TreeEvent>) {
    let mut open = vec![Some(symbol)];
    while let Some(next) = open.pop() {
        events.push(match next {
            None => TreeEvent::Close,
            Some(symbol @ Symbol::Terminal(_)) => TreeEvent::Leaf(symbol),
            Some(symbol @ Symbol::Nonterminal(id)) => {
                let is_nullable = shortest.sets.is_nullable(symbol);
                match shortest.spelled_out[id.index()] {
                    _ if is_nullable && shortest.sets.first[id.index()].is_empty() => {
                        TreeEvent::Empty(id)
                    }
                    Some(_) if is_nullable => TreeEvent::Empty(id),
                    Some(production) => {
                        push_body(&shortest.grammar[production].body, &mut open);
                        TreeEvent::Open(production)
                    }
                    None => TreeEvent::Leaf(symbol),
                }
            }
        });
    }
}
