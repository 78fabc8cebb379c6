//! Guesses how tightly operators are meant to bind, from their shape and from common usage.

use crate::theory::lr::Item;
use crate::theory::{Associativity, Grammar, ProductionId, Symbol, TerminalId};

/// Loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    Sequence,
    /// `let x = E in E` and the like, which reach as far to the right as they can.
    Binder,
    Assignment,
    Conditional,
    Or,
    And,
    Not,
    Comparison,
    BitOr,
    BitAnd,
    Shift,
    Sum,
    Product,
    Unfamiliar,
    Prefix,
    Power,
    Application,
    Postfix,
}

impl Rank {
    pub fn associativity(self) -> Associativity {
        use Rank::*;
        match self {
            Binder | Assignment | Conditional | Not | Prefix | Power => Associativity::Right,
            _ => Associativity::Left,
        }
    }

    fn of_infix(name: &str) -> Self {
        match name.to_ascii_lowercase().as_str() {
            "," | ";" => Self::Sequence,
            "=" | ":=" | "+=" | "-=" | "*=" | "/=" | "%=" | "->" | "=>" => Self::Assignment,
            "?" | ":" => Self::Conditional,
            "||" | "or" => Self::Or,
            "&&" | "and" => Self::And,
            "==" | "!=" | "<>" | "<" | ">" | "<=" | ">=" => Self::Comparison,
            "|" => Self::BitOr,
            "&" => Self::BitAnd,
            "<<" | ">>" => Self::Shift,
            "+" | "-" | "plus" | "minus" => Self::Sum,
            "*" | "/" | "%" | "//" | "times" | "star" | "slash" | "mul" | "div" | "mod" => {
                Self::Product
            }
            "^" | "**" => Self::Power,
            "." => Self::Postfix,
            _ => Self::Unfamiliar,
        }
    }
}

/// The rank of `terminal`, with which `rival` goes on after its first operand.
pub(super) fn rank_after_operand(grammar: &Grammar, rival: Item, terminal: TerminalId) -> Rank {
    let body = &grammar[rival.production].body;
    match body[1] {
        _ if body.len() == 2 && body[1] == body[0] => Rank::Application,
        _ if body[body.len() - 1] == body[0] => Rank::of_infix(&grammar[terminal].name),
        Symbol::Nonterminal(_) | Symbol::Terminal(_) => Rank::Postfix,
    }
}

/// The rank of `production`, which ends in an operand and has `terminal` as its last.
pub(super) fn rank_before_operand(
    grammar: &Grammar,
    production: ProductionId,
    terminal: TerminalId,
) -> Rank {
    let (body, name) = (&grammar[production].body, grammar[terminal].name.as_str());
    match body.len() {
        _ if body[0] == body[body.len() - 1] => Rank::of_infix(name),
        2 if name.eq_ignore_ascii_case("not") => Rank::Not,
        2 if !name.starts_with(char::is_lowercase) => Rank::Prefix,
        _ if name == ")" => Rank::Prefix,
        _ => Rank::Binder,
    }
}
