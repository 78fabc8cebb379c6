//! Guesses how tightly operators are meant to bind, from their shape and from common usage.

use crate::theory::lr::Item;
use crate::theory::{Associativity, Grammar, ProductionId, Symbol, TerminalId};

/// Loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Rank {
    Sequence,
    /// `let x = E in E` and the like, which reach as far to the right as they can.
    Binder,
    Assignment,
    Conditional,
    Pipe,
    Implication,
    Coalescing,
    Or,
    Xor,
    And,
    Not,
    Comparison,
    Range,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Concatenation,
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
            Binder | Assignment | Conditional | Implication | Not | Prefix | Power => {
                Associativity::Right
            }
            _ => Associativity::Left,
        }
    }

    /// A sign with two common meanings goes by which other signs the grammar has.
    fn of_infix(grammar: &Grammar, terminal: TerminalId) -> Self {
        let has =
            |names: &[&str]| grammar.terminals.iter().any(|it| names.contains(&it.name.as_str()));
        match grammar[terminal].name.to_ascii_lowercase().as_str() {
            "," | ";" | "comma" => Self::Sequence,
            "=" if has(&["==", "+=", "-=", "EQ", "?"]) => Self::Assignment,
            ":=" | "<-" | "+=" | "-=" | "*=" | "/=" | "%=" | "&=" | "|=" | "^=" | "<<=" | ">>="
            | "**=" | "//=" | "&&=" | "||=" | "??=" | "assign" => Self::Assignment,
            "?" | ":" | "if" | "else" => Self::Conditional,
            "|>" => Self::Pipe,
            "->" | "=>" | "==>" | "implies" => Self::Implication,
            "??" | "?:" => Self::Coalescing,
            "||" if has(&["or", "OR", "and", "AND"]) && !has(&["&&"]) => Self::Concatenation,
            "||" | "or" | "orelse" => Self::Or,
            "xor" => Self::Xor,
            "&&" | "and" | "andalso" => Self::And,
            "=" | "==" | "!=" | "===" | "!==" | "<>" | "~=" | "<" | ">" | "<=" | ">=" | "<=>"
            | "=~" | "!~" | "in" | "is" | "like" | "ilike" | "between" | "instanceof"
            | "matches" | "eq" | "ne" | "neq" | "lt" | "gt" | "le" | "ge" | "leq" | "geq" => {
                Self::Comparison
            }
            ".." | "..=" | "..." | "..<" => Self::Range,
            "|" => Self::BitOr,
            "^" if has(&["**"]) || has(&["&"]) && has(&["|"]) => Self::BitXor,
            "&" => Self::BitAnd,
            "<<" | ">>" | ">>>" | "shl" | "shr" => Self::Shift,
            "++" => Self::Concatenation,
            "+" | "-" | "plus" | "minus" => Self::Sum,
            "*" | "/" | "%" | "//" | "times" | "star" | "slash" | "mul" | "div" | "mod" | "rem" => {
                Self::Product
            }
            "^" | "**" | "pow" => Self::Power,
            "." | "?." => Self::Postfix,
            _ => Self::Unfamiliar,
        }
    }
}

/// The rank of `terminal`, with which `rival` goes on after its first operand.
pub(super) fn rank_after_operand(grammar: &Grammar, rival: Item, terminal: TerminalId) -> Rank {
    let body = &grammar[rival.production].body;
    match body[1] {
        _ if body.len() == 2 && body[1] == body[0] => Rank::Application,
        _ if body[body.len() - 1] == body[0] => Rank::of_infix(grammar, terminal),
        // `E is null` compares, although it has no second operand.
        _ if grammar[terminal].name.starts_with(char::is_alphabetic)
            && Rank::of_infix(grammar, terminal) == Rank::Comparison =>
        {
            Rank::Comparison
        }
        Symbol::Nonterminal(_) | Symbol::Terminal(_) => Rank::Postfix,
    }
}

/// The rank of `production`, which ends in an operand and has `terminal` as its last.
pub(super) fn rank_before_operand(
    grammar: &Grammar,
    production: ProductionId,
    terminal: TerminalId,
) -> Rank {
    let body = &grammar[production].body;
    let name = grammar[terminal].name.as_str();
    match body.len() {
        _ if body[0] == body[body.len() - 1] => Rank::of_infix(grammar, terminal),
        2 if name.eq_ignore_ascii_case("not") => Rank::Not,
        2 if !name.starts_with(char::is_lowercase) => Rank::Prefix,
        _ if name == ")" => Rank::Prefix,
        _ => Rank::Binder,
    }
}
