//! What the tables need to know beyond the grammar's productions.

use super::nodes::NodeFacts;
use crate::collections::{CollectVec, SliceToVec};
use crate::lexer::Lexer;
use crate::lower::Lowered;
use crate::numbering::Numbering;
use crate::resolve::Model;
use crate::theory::{BitSet, Grammar, Symbol, TerminalId, TerminalKind};
use std::ops::Range;

pub struct Facts {
    pub terminals: Vec<TerminalFacts>,
    pub productions: Vec<ProductionFacts>,
    /// The names of the nodes that a tree can have.
    pub nodes: Vec<String>,
    /// By entry: the node of its root.
    pub roots: Vec<usize>,
    /// There with `nodes`.
    pub views: Option<NodeFacts>,
    pub descriptions: Vec<String>,
    /// The names of skips, whose kinds follow those of nodes.
    pub skips: Vec<String>,
    /// Each terminal with a guard, after the one that it is lexed as.
    pub guards: Vec<[TerminalId; 2]>,
    /// The terminals of `indentation`.
    pub layout: Option<[TerminalId; 3]>,
    /// The nonterminals that the predictive driver runs as loops.
    pub repeats: BitSet,
    /// Whether the tokens are the caller's.
    pub is_extern: bool,
}

pub struct TerminalFacts {
    pub text: Option<String>,
    pub description: Option<String>,
    pub is_insertable: bool,
    pub changes_mode: bool,
}

pub struct ProductionFacts {
    pub node: Option<usize>,
    /// Reducing it leaves the values as they are.
    pub does_nothing: bool,
    /// The runs of its symbols that have a description, and the index of that.
    pub described: Vec<(Range<usize>, u32)>,
}

impl Facts {
    /// For a grammar with no values, each of whose nonterminals makes a node.
    // Only the command calls this, and an inline function is compiled where it is called.
    #[inline]
    pub fn of_plain(grammar: &Grammar) -> Self {
        let terminals = grammar.terminals.iter().map(|terminal| TerminalFacts {
            text: (terminal.kind == TerminalKind::Literal).then(|| terminal.name.clone()),
            description: None,
            is_insertable: matches!(terminal.kind, TerminalKind::Literal | TerminalKind::Named),
            changes_mode: false,
        });
        let productions = grammar.productions.iter().map(|production| ProductionFacts {
            node: Some(production.head.index()),
            does_nothing: true,
            described: Vec::new(),
        });
        let roots = grammar.starts.iter().filter_map(|&start| match grammar[start].body[0] {
            Symbol::Nonterminal(root) => Some(root.index()),
            Symbol::Terminal(_) => None,
        });
        Self {
            terminals: terminals.collect_vec(),
            productions: productions.collect_vec(),
            nodes: grammar.nonterminals.map_each(|nonterminal| nonterminal.name.clone()),
            roots: roots.collect_vec(),
            views: None,
            descriptions: Vec::new(),
            skips: Vec::new(),
            guards: Vec::new(),
            layout: None,
            is_extern: false,
            repeats: BitSet::new(grammar.nonterminals.len()),
        }
    }

    /// With no `lexer`, the tokens are `extern`.
    pub fn of_model(model: &Model, lowered: &Lowered, lexer: Option<&Lexer>) -> Self {
        let is_insertable = |id: TerminalId| match (lexer, &model.terminals[id.index()]) {
            (Some(lexer), _) => lexer.stand_in(id).is_some(),
            (None, own) => {
                own.kind != TerminalKind::End && own.ty.is_none() || own.stand_in.is_some()
            }
        };
        let mut terminals = Vec::new();
        for terminal in &model.terminals {
            let id = TerminalId::new(terminals.len());
            terminals.push(TerminalFacts {
                text: terminal.text.clone(),
                description: terminal.description.clone(),
                is_insertable: is_insertable(model.lexed_as(id)),
                changes_mode: lexer.is_some_and(|it| it.changes_mode(id)),
            });
        }
        let mut instances = Numbering::default();
        let productions = lowered.productions.map_each(|made| ProductionFacts {
            node: made.node,
            does_nothing: made.recipe.does_nothing(),
            described: made.described.map_each(|(run, it)| (run.clone(), instances.number(it))),
        });
        let description = |&it: &usize| model.rules[model.instances[it].rule].description.clone();
        Self {
            terminals,
            productions,
            nodes: model.rules.map_each(|rule| rule.name.text.clone()),
            roots: model.entries.map_each(|entry| entry.rule),
            views: NodeFacts::of(model, lowered),
            descriptions: instances.values.iter().filter_map(description).collect_vec(),
            skips: model.skips.map_each(|name| name.text.clone()),
            guards: model.guards.map_each(|guard| [guard.base, guard.terminal]),
            layout: model.layout,
            is_extern: lexer.is_none(),
            repeats: BitSet::of(
                lowered.grammar.nonterminals.len(),
                lowered.repeats.iter().map(|it| it.index()),
            ),
        }
    }

    /// The symbols of a body that get a stack entry: all but a closing `Rest`.
    pub(super) fn entries_of<'b>(&self, body: &'b [Symbol]) -> &'b [Symbol] {
        body.split_last().filter(|&(&last, _)| self.is_repeat(last)).map_or(body, |(_, own)| own)
    }

    pub(super) fn is_repeat(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(id) if self.repeats.contains(id.index()))
    }
}

impl ProductionFacts {
    /// The descriptions of what starts at symbol number `dot`.
    pub(super) fn described_at(&self, dot: usize) -> impl Iterator<Item = u32> + '_ {
        self.described
            .iter()
            .filter(move |(run, _)| run.start == dot && !run.is_empty())
            .map(|it| it.1)
    }
}
