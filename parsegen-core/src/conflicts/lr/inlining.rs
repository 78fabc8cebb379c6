//! Tries `inline`, which puts off a reduction until the parser has seen more.

use super::causes::{Cause, Kind, causes};
use super::precedence::{Trial, last_terminal};
use crate::conflicts::algorithms::rebuild;
use crate::conflicts::budget::Budget;
use crate::conflicts::grouping::sorted_set;
use crate::conflicts::report::Report;
use crate::conflicts::spelling::in_words;
use crate::conflicts::{Notation, Provenance, Subject};
use crate::theory::{
    Algorithm, Grammar, NonterminalId, Production, ProductionId, Sets, Symbol, TerminalId, lr,
};
use std::collections::BTreeSet;

/// How many productions inlining may add before it is worse than the conflict.
const MOST_ADDED: usize = 500;
/// How many rules are marked at once, on each side.
const LONGEST_CHAIN: usize = 3;

impl Trial<'_> {
    /// Which rules to inline so that the cause goes and no other comes.
    pub fn inline_reduced(&self, report: &Report<'_>, budget: &mut Budget) -> Option<String> {
        let grammar = self.subject.grammar;
        let sides = if self.cause.kind == Kind::ReduceReduce { 2 } else { 1 };
        let chains: Vec<Vec<_>> = report.sides[..sides]
            .iter()
            .map(|side| {
                side.completed()
                    .map(|id| grammar[id].head)
                    .take_while(|&it| self.can_inline(it))
                    .collect()
            })
            .collect();
        let alone = chains.iter().filter_map(|chain| Some(vec![*chain.first()?]));
        let together = (1..=LONGEST_CHAIN).map(|length| {
            sorted_set(chains.iter().flat_map(|chain| chain.iter().take(length).copied()))
        });
        let mut tried = BTreeSet::new();
        let mut candidates =
            alone.chain(together).filter(|it| !it.is_empty() && tried.insert(it.clone()));
        candidates.find_map(|rules| {
            let inlined = self.inlined(&rules, budget)?;
            self.is_improved(&inlined).then(|| self.spell_inline(&rules))
        })
    }

    /// For `E -> E Op E`: the precedence of an operator reaches the alternative only if `Op` is inlined.
    pub fn inline_operators(&self, budget: &mut Budget) -> Option<(String, Vec<String>)> {
        let grammar = self.subject.grammar;
        let bare = self.cause.reduced.iter().filter(|&&id| grammar[id].precedence.is_none());
        let rules = sorted_set(bare.filter_map(|&id| {
            match grammar[id].body[..] {
                [.., Symbol::Nonterminal(operator), _] if self.can_inline(operator) => grammar
                    [operator]
                    .productions
                    .iter()
                    .all(|&it| last_terminal(grammar, it).is_some())
                    .then_some(operator),
                _ => None,
            }
        }));
        let inlined = self.inlined(Some(&rules).filter(|it| !it.is_empty())?, budget)?;
        let inline = self.spell_inline(&rules);
        if self.is_improved(&inlined) {
            return Some((
                format!("{inline}, so that the precedence of its operators counts here"),
                Vec::new(),
            ));
        }
        let Inlined { grammar, sets, table, sources } = &inlined;
        let alternatives = sources.iter().map(|&id| self.subject.alternative(id)).collect();
        let provenance = &Provenance { alternatives, ..self.subject.provenance.clone() };
        let subject = &Subject { grammar, sets, provenance, ..*self.subject };
        let is_heir = |cause: &Cause| {
            cause.reduced.iter().any(|id| self.cause.reduced.contains(&sources[id.index()]))
        };
        let heirs: Vec<_> = causes(subject, table).into_iter().filter(is_heir).collect();
        let [cause @ Cause { kind: Kind::Operators, .. }] = &heirs[..] else { return None };
        let (rank, lines) = Trial { subject, table, cause }.rank_operators(budget)?;
        Some((format!("{inline}, and {rank}"), lines))
    }

    fn can_inline(&self, rule: NonterminalId) -> bool {
        let (grammar, symbol) = (self.subject.grammar, Symbol::Nonterminal(rule));
        let mut barring = grammar[rule].productions.iter().chain(&grammar.starts);
        !self.subject.is_generated(rule)
            && !grammar.is_added(rule)
            && !barring.any(|&id| grammar[id].body.contains(&symbol))
    }

    fn inlined(&self, rules: &[NonterminalId], budget: &mut Budget) -> Option<Inlined> {
        let (before, states) = (self.subject.grammar, &self.table.automaton.states);
        let cost = states.iter().map(|it| 40 + 2 * it.shifts.len() + 12 * it.gotos.len()).sum();
        if !budget.afford(cost) {
            return None;
        }
        let written = before.production_ids().filter(|&id| !before.is_start(id));
        let mut productions: Vec<_> = written.map(|id| (id, before[id].clone())).collect();
        for &rule in rules {
            productions = substitute(before, productions, rule)?;
        }
        let (sources, productions): (Vec<_>, Vec<_>) = productions.into_iter().unzip();
        let sources = [&before.starts[..1], &sources, &before.starts[1..]].concat();
        let grammar = before.with_productions(productions);
        let sets = Sets::new(&grammar);
        // Canonical LR(1) has a conflict just where IELR(1) has one, in a far larger table.
        let table =
            rebuild(&grammar, &sets, self.subject.algorithm.min(Algorithm::Ielr), states.len());
        let Some(table) = table else {
            // Giving up took the longest that a trial can, and the next would fare no better.
            budget.spend(usize::MAX);
            return None;
        };
        Some(Inlined { grammar, sets, table, sources })
    }

    /// Whether each conflict that is left was there before, and is none of this cause.
    fn is_improved(&self, inlined: &Inlined) -> bool {
        let reductions = |cell: &lr::Conflict| -> Vec<(ProductionId, TerminalId)> {
            cell.reductions.iter().map(|&production| (production, cell.terminal)).collect()
        };
        let others = self.table.conflicts.iter().filter(|cell| !self.cause.shows_in(cell));
        let known: BTreeSet<_> = others.flat_map(reductions).collect();
        let mut left = inlined.table.conflicts.iter().flat_map(reductions);
        left.all(|(production, terminal)| {
            known.contains(&(inlined.sources[production.index()], terminal))
        })
    }

    fn spell_inline(&self, rules: &[NonterminalId]) -> String {
        // An instance of a template is inlined by marking the template.
        let name = |&rule: &NonterminalId| {
            let name = &self.subject.grammar[rule].name;
            format!("`{}`", name.split('(').next().unwrap_or(name))
        };
        let names = in_words(&sorted_set(rules.iter().map(name)), "and");
        match (self.subject.provenance.notation, rules.len()) {
            (Notation::Parsegen, _) => format!("mark {names} as `inline`"),
            (_, 1) => format!("write out the alternatives of {names} wherever it is used"),
            _ => format!("write out the alternatives of {names} wherever they are used"),
        }
    }
}

struct Inlined {
    grammar: Grammar,
    sets: Sets,
    table: lr::Table,
    /// By production: the one that it was made from.
    sources: Vec<ProductionId>,
}

/// Replaces each use of `rule` by each of its bodies. Fails if it uses itself, or adds too much.
fn substitute(
    grammar: &Grammar,
    productions: Vec<(ProductionId, Production)>,
    rule: NonterminalId,
) -> Option<Vec<(ProductionId, Production)>> {
    let symbol = Symbol::Nonterminal(rule);
    let (own, mut open): (Vec<_>, Vec<_>) =
        productions.into_iter().partition(|it| it.1.head == rule);
    if own.iter().any(|it| it.1.body.contains(&symbol)) {
        return None;
    }
    let mut done = Vec::new();
    open.reverse();
    while let Some((source, outer)) = open.pop() {
        let Some(at) = outer.body.iter().position(|&it| it == symbol) else {
            done.push((source, outer));
            continue;
        };
        if done.len() + open.len() > grammar.productions.len() + MOST_ADDED {
            return None;
        }
        let is_terminal = |symbol: &Symbol| matches!(symbol, Symbol::Terminal(_));
        let default = last_terminal(grammar, source).and_then(|id| grammar[id].precedence);
        let keeps_precedence =
            grammar[source].precedence != default || outer.body[at..].iter().any(is_terminal);
        for (_, inner) in own.iter().rev() {
            let body = [&outer.body[..at], &inner.body, &outer.body[at + 1..]].concat();
            let lends = !keeps_precedence
                && (inner.precedence.is_some() || inner.body.iter().any(is_terminal));
            let precedence = if lends { inner.precedence } else { outer.precedence };
            let prefers_shift =
                outer.prefers_shift || inner.prefers_shift && at + 1 == outer.body.len();
            open.push((source, Production { head: outer.head, body, precedence, prefers_shift }));
        }
    }
    Some(done)
}
