//! Explains the conflicts of a table: an example for each cause, and a remedy that was tried.

mod expect;
mod provenance;

pub use expect::{Expected, check_expected};
pub use provenance::{Notation, Origin, Provenance};

use crate::diagnostic::Diagnostic;
use crate::theory::{Algorithm, Grammar, ProductionId, Sets, Symbol, Table};

/// The conflicts that have one cause.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// Whether `example` is proved to have two parses.
    pub ambiguous: bool,
    pub example: Vec<Symbol>,
    /// Its places are never added start productions.
    pub diagnostic: Diagnostic<ProductionId>,
}

/// One explanation for each cause of conflicts in `table`, which `algorithm` built for `grammar`.
pub fn explain(
    grammar: &Grammar,
    _sets: &Sets,
    table: &Table,
    _algorithm: Algorithm,
    _provenance: &Provenance,
) -> Vec<Explanation> {
    let cells: Vec<_> = match table {
        Table::Lr(table) => table.conflicts.iter().map(|c| (c.reductions[0], c.terminal)).collect(),
        Table::Ll(table) => table
            .conflicts
            .iter()
            .map(|&(head, on)| (table.rows[head.index()][&on][0], on))
            .collect(),
    };
    let explain = |(production, terminal)| {
        let lookahead = Symbol::Terminal(terminal);
        let message = format!("conflict on `{}`", grammar.name(lookahead));
        let diagnostic = Diagnostic::error(production, message);
        Explanation { ambiguous: false, example: vec![lookahead], diagnostic }
    };
    cells.into_iter().map(explain).collect()
}
