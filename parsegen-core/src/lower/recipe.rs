//! How a production's value is made of the values of its symbols, through all that was written in place.
//!
//! `Let -> let $n:Name $v:$(= Expr)? => { … }`, with the optional written out and present:
//!
//! ```text
//! position    0      1       2    3
//! symbols     let    Name    =    Expr
//! pops        position 3, since only `Expr` has its value on the stack
//! calls       the action, with Text(1..2) and Some(Popped(3))
//! store       Push Called(0)
//! ```

use super::Target;
use super::expand::Path;
use crate::collections::{CollectVec, PushAll, SliceToVec};
use crate::notation::Side;
use crate::resolve::{AlternativeId, Model, Role, TermId, TypeId};
use crate::theory::{Precedence, Symbol, TerminalId};
use std::ops::Range;
use std::rc::Rc;

/// Positions count the production's symbols from 0.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Recipe {
    pub length: usize,
    /// The symbols whose values lie on the stack, lowest first.
    pub pops: Vec<(usize, TypeId)>,
    /// In the order in which they run.
    pub calls: Vec<Call>,
    pub store: Option<(Store, TypeId, Value)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Store {
    Push,
    /// To the list on top of the stack, which has the type given.
    Append,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Call {
    pub action: usize,
    pub symbols: Range<usize>,
    pub arguments: Vec<(Value, Range<usize>)>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Value {
    /// That of the symbol at this position.
    Popped(usize),
    /// The result of the call with this index.
    Called(usize),
    /// The text of these symbols, which are these terminals.
    Text(Range<usize>, Vec<TerminalId>),
    /// One side of the gap before the symbol at this position.
    Mark(Side, usize),
    Tuple(Vec<Value>),
    Some(Box<Value>),
    None,
    List(Option<Box<Value>>),
}

impl Recipe {
    /// Whether the stack of values is already as it should be.
    pub fn does_nothing(&self) -> bool {
        match (&self.pops[..], &self.store) {
            _ if !self.calls.is_empty() => false,
            ([], None) => true,
            ([(position, own)], Some((Store::Push, ty, value))) => {
                own == ty && *value == Value::Popped(*position)
            }
            _ => false,
        }
    }
}

/// One way to spell a term.
#[derive(Clone)]
pub(super) enum Piece {
    Symbol {
        symbol: Symbol,
        /// The type of its value, if that lies on the stack.
        stacked: Option<TypeId>,
        described: Option<usize>,
        optional: Option<Optional>,
    },
    Sequence(Rc<Sequence>),
}

/// A use of a term that can be absent, which a later lowering may write out in place.
#[derive(Clone, Copy)]
pub(super) struct Optional {
    pub path: Path,
    pub term: TermId,
}

pub(super) struct Sequence {
    pub parts: Vec<Piece>,
    /// By part. It is empty if the parts are not written as such.
    pub roles: Vec<Role>,
    pub combine: Combine,
    pub prec: Option<Precedence>,
    pub prefers_shift: bool,
    pub try_mark: Option<usize>,
    pub described: Option<usize>,
    /// The alternative that it spells, if it is one.
    pub written: Option<AlternativeId>,
}

impl Sequence {
    /// One with no parts yet, and no marks.
    pub fn new(combine: Combine) -> Self {
        Self {
            parts: Vec::new(),
            roles: Vec::new(),
            combine,
            prec: None,
            prefers_shift: false,
            try_mark: None,
            described: None,
            written: None,
        }
    }
}

#[derive(Clone)]
pub(super) enum Combine {
    /// The values of these parts: one, or a tuple.
    Pick(Vec<usize>),
    Call(usize, Vec<usize>),
    Text,
    Mark(Side),
    /// `Some` of the last part, or `None` if there is none.
    Option,
    /// A list of the last part, or an empty one if there is none.
    List,
}

impl Piece {
    pub fn plain(symbol: Symbol, stacked: Option<TypeId>) -> Self {
        Self::Symbol { symbol, stacked, described: None, optional: None }
    }

    pub fn of(parts: Vec<Self>, combine: Combine) -> Self {
        Self::Sequence(Rc::new(Sequence { parts, ..Sequence::new(combine) }))
    }
}

/// A piece as a production.
#[derive(Default)]
pub(super) struct Flat {
    pub body: Vec<Symbol>,
    pub roles: Vec<Role>,
    pub precedence: Option<Precedence>,
    pub prefers_shift: bool,
    pub try_marks: Vec<usize>,
    pub recipe: Recipe,
    pub described: Vec<(Range<usize>, usize)>,
    pub written: Vec<AlternativeId>,
    pub optionals: Vec<(usize, Optional)>,
    /// It ends in a `$start`, which no symbol of its own gives.
    pub looks_ahead: bool,
}

impl Flat {
    pub fn of(piece: &Piece, target: Target, model: &Model) -> Self {
        let mut flat = Self::default();
        let value = flat.add(piece, model);
        flat.recipe.length = flat.body.len();
        flat.recipe.store = match target {
            Target::Nothing => None,
            Target::Push(ty) => Some((Store::Push, ty, value)),
            Target::Append(ty) => Some((Store::Append, ty, value)),
        };
        flat
    }

    fn add(&mut self, piece: &Piece, model: &Model) -> Value {
        let start = self.body.len();
        let (value, described) = match piece {
            &Piece::Symbol { symbol, stacked, described, optional } => {
                self.body.push(symbol);
                self.roles.push(Role::default());
                self.prefers_shift = false;
                self.looks_ahead = false;
                self.try_marks.clear();
                self.optionals.push_all(optional.map(|optional| (start, optional)));
                self.recipe.pops.push_all(stacked.map(|ty| (start, ty)));
                if let Symbol::Terminal(terminal) = symbol {
                    self.precedence = model.terminals[terminal.index()].precedence;
                }
                let has_text = matches!(symbol, Symbol::Terminal(it) if model.terminals[it.index()].gives_text());
                let value = match stacked {
                    Some(_) => Value::Popped(start),
                    None if has_text => self.text(start),
                    None => Value::Tuple(Vec::new()),
                };
                (value, described)
            }
            Piece::Sequence(sequence) => (self.sequence(sequence, model), sequence.described),
        };
        self.described.push_all(described.map(|instance| (start..self.body.len(), instance)));
        value
    }

    fn sequence(&mut self, sequence: &Sequence, model: &Model) -> Value {
        let start = self.body.len();
        let mut parts = Vec::new();
        for part in &sequence.parts {
            let from = self.body.len();
            parts.push((self.add(part, model), from..self.body.len()));
        }
        for (index, &outer) in sequence.roles.iter().enumerate() {
            let Some((_, run)) = parts.get(index) else { break };
            for role in &mut self.roles[run.clone()] {
                *role = role.inside(outer);
            }
        }
        self.written.push_all(sequence.written);
        // An inner `$prec` counts unless a terminal follows it, and another mark unless any symbol does.
        self.precedence = sequence.prec.or(self.precedence);
        self.prefers_shift |= sequence.prefers_shift;
        self.try_marks.push_all(sequence.try_mark);
        let mut last = || parts.pop().map(|(value, _)| Box::new(value));
        match &sequence.combine {
            Combine::Option => last().map_or(Value::None, Value::Some),
            Combine::List => Value::List(last()),
            Combine::Text => self.text(start),
            &Combine::Mark(side) => {
                self.looks_ahead |= side == Side::Start;
                Value::Mark(side, start)
            }
            Combine::Pick(picked) => match picked[..] {
                [only] => parts.swap_remove(only).0,
                _ => Value::Tuple(picked.map_each(|&at| parts[at].0.clone())),
            },
            &Combine::Call(action, ref picked) => {
                let arguments = picked.map_each(|&at| parts[at].clone());
                self.recipe.calls.push(Call { action, symbols: start..self.body.len(), arguments });
                Value::Called(self.recipe.calls.len() - 1)
            }
        }
    }

    fn text(&self, start: usize) -> Value {
        let terminals = self.body[start..].iter().filter_map(|symbol| match symbol {
            Symbol::Terminal(terminal) => Some(*terminal),
            Symbol::Nonterminal(_) => None,
        });
        Value::Text(start..self.body.len(), terminals.collect_vec())
    }
}
