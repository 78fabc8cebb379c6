//! Rewrites a grammar into an equivalent one of a given form.
//!
//! The constructions are those of Hopcroft and Ullman (1979), chapter 4, unless a file names others.

mod factor;
mod left_recursion;
mod normal_forms;
mod rules;
mod simplify;

pub use rules::{Naming, Refusal};

use parsegen_core::theory::Grammar;
use rules::Rules;

/// How many productions a result, or a step towards it, may have unless the user says otherwise.
pub const DEFAULT_MAX_RULES: usize = 100_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Form {
    /// Every symbol occurs in the derivation of some sentence
    NoUseless,
    /// No empty alternative, but for a start symbol that occurs nowhere else
    NoEpsilon,
    /// No alternative is a lone nonterminal
    NoUnit,
    /// Chomsky normal form: A -> B C | a
    Cnf,
    /// Greibach normal form: A -> a B C …
    Gnf,
    /// No nonterminal derives a string that starts with itself
    NoLeftRecursion,
    /// No two alternatives of a rule start with the same symbol
    LeftFactored,
}

/// The result has the language of the first entry, no useless symbols and no precedence.
/// Its terminals are those of `grammar`, with the same ids.
pub fn transform(
    grammar: &Grammar,
    form: Form,
    naming: Naming,
    max_rules: usize,
) -> Result<Grammar, Refusal> {
    let rules = simplify::without_useless(Rules::new(grammar, naming, max_rules)?)?;
    let rules = match form {
        Form::NoUseless => rules,
        Form::NoEpsilon => simplify::without_epsilon(rules)?,
        Form::NoUnit => simplify::without_units(rules)?,
        Form::Cnf => normal_forms::chomsky(rules)?,
        Form::Gnf => normal_forms::greibach(rules)?,
        Form::NoLeftRecursion => left_recursion::removed(rules)?,
        Form::LeftFactored => factor::left_factored(rules)?,
    };
    Ok(simplify::without_useless(rules)?.finish())
}
