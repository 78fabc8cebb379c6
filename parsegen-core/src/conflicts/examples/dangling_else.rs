//! The grammar of the worked examples in these modules, for their tests.

use super::contexts::Contexts;
use super::shortest::Shortest;
use crate::lower::{Notation, Provenance};
use crate::theory::lr;
use crate::theory::{
    Algorithm, Grammar, GrammarBuilder, ProductionId, Sets, Symbol, Table, TerminalKind,
};

/// `S -> if S | if S else S | x`
pub(super) struct DanglingElse {
    pub grammar: Grammar,
    pub table: lr::Table,
    sets: Sets,
}

impl DanglingElse {
    pub const SHORT: ProductionId = ProductionId(1);
    pub const LONG: ProductionId = ProductionId(2);

    pub fn new() -> Self {
        let mut builder = GrammarBuilder::default();
        let mut literal =
            |text| Symbol::Terminal(builder.terminal(text, TerminalKind::Literal, None));
        let if_word = literal("if");
        let else_word = literal("else");
        let x = literal("x");
        let head = builder.nonterminal("S");
        let s = Symbol::Nonterminal(head);
        builder.production(head, vec![if_word, s]);
        builder.production(head, vec![if_word, s, else_word, s]);
        builder.production(head, vec![x]);
        let grammar = builder.finish(head, &[]);
        let sets = Sets::new(&grammar);
        let Ok(Table::Lr(table)) = Table::build(&grammar, &sets, Algorithm::Lalr, 100) else {
            unreachable!("the grammar has few states")
        };
        Self { grammar, table, sets }
    }

    pub fn contexts(&self) -> Contexts<'_> {
        let provenance = Provenance::as_written(&self.grammar, Notation::Bnf);
        Contexts::new(Shortest::new(&self.grammar, &self.sets, &provenance), &self.table)
    }
}
