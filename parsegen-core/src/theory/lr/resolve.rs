//! Yacc's rules for a cell with several actions.

use crate::theory::{Associativity, Grammar, ProductionId, TerminalId};
use std::cmp::Ordering;

/// What precedence and `$shift` leave of a cell.
pub(super) struct Resolved {
    pub shift: bool,
    pub reductions: Vec<ProductionId>,
    /// A tie on a `nonassoc` level makes the cell an error.
    pub forbidden: bool,
}

/// What the parser does in a cell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Winner {
    Shift,
    Reduce(ProductionId),
    Error,
}

impl Resolved {
    /// Of what is left, a shift wins, and else the earliest production.
    pub fn winner(&self) -> Option<Winner> {
        match (self.forbidden, self.shift) {
            (true, _) => Some(Winner::Error),
            (_, true) => Some(Winner::Shift),
            _ => self.reductions.first().copied().map(Winner::Reduce),
        }
    }
}

/// Sets each reduction, earliest first, against the shift for as long as that stands.
pub(super) fn resolve(
    grammar: &Grammar,
    terminal: TerminalId,
    shift: bool,
    reductions: impl Iterator<Item = ProductionId>,
) -> Resolved {
    let mut cell = Resolved { shift, reductions: Vec::new(), forbidden: false };
    for production in reductions {
        match cell.shift.then(|| duel(grammar, terminal, production)).flatten() {
            Some(Winner::Shift) => {}
            Some(Winner::Error) => {
                cell.shift = false;
                cell.forbidden = true;
            }
            Some(Winner::Reduce(_)) => {
                cell.shift = false;
                cell.reductions.push(production);
            }
            None => cell.reductions.push(production),
        }
    }
    cell
}

fn duel(grammar: &Grammar, terminal: TerminalId, production: ProductionId) -> Option<Winner> {
    if grammar[production].prefers_shift {
        return Some(Winner::Shift);
    }
    let ahead = grammar[terminal].precedence?;
    let behind = grammar[production].precedence?;
    match (ahead.level.cmp(&behind.level), ahead.associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => Some(Winner::Shift),
        (Ordering::Less, _) | (_, Associativity::Left) => Some(Winner::Reduce(production)),
        (_, Associativity::Nonassoc) => Some(Winner::Error),
        (_, Associativity::Unspecified) => None,
    }
}
