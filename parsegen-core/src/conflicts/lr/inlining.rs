//! Tries `inline`, which puts off a reduction until the parser has seen more.

use super::causes::{Cause, Kind, causes};
use super::precedence::last_terminal;
use super::trial::{Rewritten, Trial};
use crate::collections::{CollectVec, Set, SliceToVec, indices_where, sorted_set};
use crate::conflicts::budget::Budget;
use crate::conflicts::costs::Remedy;
use crate::conflicts::report::Report;
use crate::conflicts::spelling::in_words;
use crate::conflicts::{Budgets, Notation, Provenance, Subject};
use crate::theory::{Grammar, NonterminalId, Production, ProductionId, Sets, Symbol};

/// How many productions inlining may add before it is worse than the conflict.
pub(super) const MOST_ADDED: usize = 500;
/// How many rules are marked at once, on each side.
const LONGEST_CHAIN: usize = 3;

/// A production, and the subject's from which it was made.
pub(super) struct Sourced {
    pub source: ProductionId,
    pub production: Production,
}

impl Trial<'_> {
    /// Which rules to inline so that the cause goes and no other comes.
    pub fn inline_reduced(&self, report: &Report<'_>, budgets: &mut Budgets) -> Option<Remedy> {
        let grammar = self.subject.grammar;
        let sides = if self.cause.kind == Kind::ReduceReduce { 2 } else { 1 };
        let chains = report.sides[..sides].map_each(|side| {
            let mut chain = Vec::new();
            for id in side.completed() {
                if !self.can_inline(grammar[id].head) {
                    break;
                }
                chain.push(grammar[id].head);
            }
            chain
        });
        // Each side's innermost rule is tried alone, and then longer and longer parts of all chains.
        let mut candidates = Vec::new();
        let mut propose = |rules: Vec<NonterminalId>| {
            if !rules.is_empty() && !candidates.contains(&rules) {
                candidates.push(rules);
            }
        };
        for chain in &chains {
            propose(chain[..chain.len().min(1)].to_vec());
        }
        for length in 1..=LONGEST_CHAIN {
            let mut rules = Vec::new();
            for chain in &chains {
                rules.extend_from_slice(&chain[..length.min(chain.len())]);
            }
            propose(sorted_set(rules));
        }
        candidates.iter().find_map(|rules| {
            let inlined = self.inlined(rules, &mut budgets.trials)?;
            self.is_improved(&inlined).then(|| self.inline_remedy(rules, &inlined, budgets))
        })
    }

    /// For `E -> E Op E`: the precedence of an operator reaches the alternative only if `Op` is inlined.
    pub fn inline_operators(&self, budgets: &mut Budgets) -> Option<Remedy> {
        let grammar = self.subject.grammar;
        let mut rules = Vec::new();
        for &id in &self.cause.reduced {
            if grammar[id].precedence.is_none()
                && let [.., Symbol::Nonterminal(operator), _] = grammar[id].body[..]
                && self.can_inline(operator)
                && grammar[operator]
                    .productions
                    .iter()
                    .all(|&it| last_terminal(grammar, it).is_some())
            {
                rules.push(operator);
            }
        }
        let rules = sorted_set(rules);
        let inlined =
            self.inlined(Some(&rules).filter(|it| !it.is_empty())?, &mut budgets.trials)?;
        if self.is_improved(&inlined) {
            let mut remedy = self.inline_remedy(&rules, &inlined, budgets);
            remedy.text += ", so that the precedence of its operators counts here";
            return Some(remedy);
        }
        let Rewritten { grammar, sets, table, sources } = &inlined;
        let alternatives = sources.map_each(|&id| self.subject.alternative(id));
        let provenance = &Provenance { alternatives, ..self.subject.provenance.clone() };
        let subject = &Subject { grammar, sets, provenance, ..*self.subject };
        let is_heir = |cause: &Cause| {
            cause.reduced.iter().any(|id| self.cause.reduced.contains(&sources[id.index()]))
        };
        let causes = causes(subject, table);
        let [heir] = indices_where(causes.len(), |index| is_heir(&causes[index]))[..] else {
            return None;
        };
        let cause @ Cause { kind: Kind::Operators, .. } = &causes[heir] else { return None };
        let mut ranking = Trial { subject, table, cause }.rank_operators(budgets)?;
        let mut costs = self.inline_remedy(&rules, &inlined, budgets).costs;
        if ranking.costs.changes_language() {
            costs.loss = ranking.costs.loss;
            costs.unusable = ranking.costs.unusable.map_each(|id| sources[id.index()]);
        }
        costs.others.append(&mut ranking.costs.others);
        let text = format!("{}, and {}", self.spell_inline(&rules), ranking.text);
        Some(Remedy { text, lines: ranking.lines, costs })
    }

    fn inline_remedy(
        &self,
        rules: &[NonterminalId],
        inlined: &Rewritten,
        budgets: &mut Budgets,
    ) -> Remedy {
        let mut costs = self.costs_of_rewriting(inlined, budgets);
        for &rule in rules {
            if self.subject.has_action(rule) && self.is_followed(rule, rules) {
                costs.others.push(format!(
                    "the action of `{}` then runs later, after all of the alternative that uses it",
                    self.subject.grammar[rule].name
                ));
            }
        }
        Remedy::new(self.spell_inline(rules), costs)
    }

    /// Whether a symbol comes after `rule` in some production, once `inlined` are all written out.
    fn is_followed(&self, rule: NonterminalId, inlined: &[NonterminalId]) -> bool {
        let symbol = Symbol::Nonterminal(rule);
        self.subject.grammar.productions.iter().any(|Production { head, body, .. }| {
            let Some((last, others)) = body.split_last() else { return false };
            others.contains(&symbol)
                || *last == symbol && inlined.contains(head) && self.is_followed(*head, inlined)
        })
    }

    fn can_inline(&self, rule: NonterminalId) -> bool {
        let grammar = self.subject.grammar;
        let symbol = Symbol::Nonterminal(rule);
        let mut barring = grammar[rule].productions.iter().chain(&grammar.starts);
        // Such a group has its `$shift` from the rule, and might lose it in a way that the trial misses.
        let lends_shift = |&id: &ProductionId| {
            let is_group = |symbol: &Symbol| matches!(*symbol, Symbol::Nonterminal(it) if self.subject.is_generated(it));
            grammar[id].prefers_shift && grammar[id].body.iter().any(is_group)
        };
        !self.subject.is_generated(rule)
            && !grammar[rule].productions.iter().any(lends_shift)
            && !grammar.is_added(rule)
            && !barring.any(|&id| grammar[id].body.contains(&symbol))
    }

    fn inlined(&self, rules: &[NonterminalId], budget: &mut Budget) -> Option<Rewritten> {
        if budget.left() < self.table_steps() {
            return None;
        }
        let grammar = self.subject.grammar;
        let written = grammar.production_ids().filter(|&id| !grammar.is_start(id));
        let mut productions =
            written.map(|id| Sourced { source: id, production: grammar[id].clone() }).collect_vec();
        for &rule in rules {
            budget.spend(productions.len());
            productions = substitute(grammar, productions, rule)?;
        }
        self.rebuilt(productions, budget)
    }

    /// The subject with `productions` in place of all but its start productions.
    pub fn rebuilt(&self, productions: Vec<Sourced>, budget: &mut Budget) -> Option<Rewritten> {
        let before = self.subject.grammar;
        let mut sources = vec![before.starts[0]];
        for sourced in &productions {
            sources.push(sourced.source);
        }
        sources.extend_from_slice(&before.starts[1..]);
        let productions = productions.map_each(|it| it.production.clone());
        let grammar = before.with_productions(productions);
        let sets = Sets::new(&grammar);
        let table = self.table_of(&grammar, &sets, budget)?;
        Some(Rewritten { grammar, sets, table, sources })
    }

    /// Whether each conflict that is left was there before, and is none of this cause.
    pub fn is_improved(&self, inlined: &Rewritten) -> bool {
        let mut known = Set::default();
        for cell in self.table.conflicts.iter().filter(|cell| !self.cause.shows_in(cell)) {
            for &production in &cell.reductions {
                known.insert((production, cell.terminal));
            }
        }
        inlined.table.conflicts.iter().all(|cell| {
            cell.reductions
                .iter()
                .all(|id| known.contains(&(inlined.sources[id.index()], cell.terminal)))
        })
    }

    fn spell_inline(&self, rules: &[NonterminalId]) -> String {
        // An instance of a template is inlined by marking the template.
        let name = |&rule: &NonterminalId| {
            let name = &self.subject.grammar[rule].name;
            format!("`{}`", name.split('(').next().unwrap_or(name))
        };
        let names = in_words(&sorted_set(rules.map_each(name)), "and");
        match (self.subject.provenance.notation, rules.len()) {
            (Notation::Parsegen, _) => format!("mark {names} as `inline`"),
            (_, 1) => format!("write out the alternatives of {names} wherever it is used"),
            _ => format!("write out the alternatives of {names} wherever they are used"),
        }
    }
}

/// Replaces each use of `rule` by each of its bodies. Fails if it uses itself, or adds too much.
fn substitute(
    grammar: &Grammar,
    productions: Vec<Sourced>,
    rule: NonterminalId,
) -> Option<Vec<Sourced>> {
    let symbol = Symbol::Nonterminal(rule);
    let mut own = Vec::new();
    let mut open = Vec::new();
    for sourced in productions {
        if sourced.production.head == rule {
            own.push(sourced.production);
        } else {
            open.push(sourced);
        }
    }
    if own.iter().any(|it| it.body.contains(&symbol)) {
        return None;
    }
    let mut done = Vec::new();
    open.reverse();
    while let Some(Sourced { source, production: outer }) = open.pop() {
        let Some(at) = outer.body.iter().position(|&it| it == symbol) else {
            done.push(Sourced { source, production: outer });
            continue;
        };
        if done.len() + open.len() > grammar.productions.len() + MOST_ADDED {
            return None;
        }
        let is_terminal = |symbol: &Symbol| matches!(symbol, Symbol::Terminal(_));
        let default = last_terminal(grammar, source).and_then(|id| grammar[id].precedence);
        let keeps_precedence =
            grammar[source].precedence != default || outer.body[at..].iter().any(is_terminal);
        for inner in own.iter().rev() {
            let body = [&outer.body[..at], &inner.body, &outer.body[at + 1..]].concat();
            let lends = !keeps_precedence
                && (inner.precedence.is_some() || inner.body.iter().any(is_terminal));
            let precedence = if lends { inner.precedence } else { outer.precedence };
            let prefers_shift =
                outer.prefers_shift || inner.prefers_shift && at + 1 == outer.body.len();
            let production = Production { head: outer.head, body, precedence, prefers_shift };
            open.push(Sourced { source, production });
        }
    }
    Some(done)
}
