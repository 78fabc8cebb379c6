//! Tries a repetition in place of a rule like `Vars -> "" | Vars Var`.
//!
//! Such a rule has to be reduced before its first item is seen, which is too early if what follows the list
//! can start in the same way. `$(Var)*` reduces nothing until it has an item.

use super::inlining::{MOST_ADDED, Sourced};
use super::trial::Trial;
use crate::collections::{SliceToVec, sorted_set};
use crate::conflicts::costs::Remedy;
use crate::conflicts::report::Report;
use crate::conflicts::spelling::in_words;
use crate::conflicts::{Budgets, Notation};
use crate::theory::{BitSet, NonterminalId, Production, ProductionId, Symbol};

#[derive(Clone, Copy)]
enum Recursion {
    Left,
    Right,
}

impl Trial<'_> {
    pub fn repeat_lists(&self, report: &Report<'_>, budgets: &mut Budgets) -> Option<Remedy> {
        let grammar = self.subject.grammar;
        let culprit = report.sides.iter().find_map(|side| {
            let head = grammar[side.completed().next()?].head;
            self.items_of(head).and(Some(head))
        })?;
        let uses = |&id: &ProductionId| {
            grammar[id].head != culprit && grammar[id].body.contains(&Symbol::Nonterminal(culprit))
        };
        let user = grammar.production_ids().find(uses)?;
        // Its neighbours are changed too, so that the alternative reads as one piece.
        let mut neighbours = Vec::new();
        for &symbol in &grammar[user].body {
            if let Symbol::Nonterminal(id) = symbol
                && id != grammar[user].head
                && self.items_of(id).is_some()
            {
                neighbours.push(id);
            }
        }
        [sorted_set(neighbours), vec![culprit]].iter().find_map(|lists| {
            if budgets.trials.left() < self.table_steps() || self.hold_each_other(lists) {
                return None;
            }
            let rewritten = self.rebuilt(self.with_repetitions(lists)?, &mut budgets.trials)?;
            if !self.is_improved(&rewritten) {
                return None;
            }
            let mut costs = self.costs_of_rewriting(&rewritten, budgets);
            if lists.iter().any(|&list| self.subject.has_action(list)) {
                costs.others.push(
                    "a repetition runs no action: its value is a `Vec` of the items".to_owned(),
                );
            }
            Some(Remedy::new(self.spell_repetitions(lists, user), costs))
        })
    }

    /// The kinds of item of `rule`, each with its production, if the rule is a list that may be empty.
    fn items_of(&self, rule: NonterminalId) -> Option<Vec<(ProductionId, &[Symbol])>> {
        let grammar = self.subject.grammar;
        let own = Symbol::Nonterminal(rule);
        let all = &grammar[rule].productions;
        let others = all.copy_where(|&id| !grammar[id].body.is_empty());
        let is_entry = grammar.starts.iter().any(|&start| grammar[start].body == [own]);
        if all.len() != others.len() + 1
            || others.is_empty()
            || is_entry
            || self.subject.is_generated(rule)
        {
            return None;
        }
        let items = |recursion: Recursion| -> Option<Vec<_>> {
            let mut items = Vec::new();
            for &id in &others {
                let body = &grammar[id].body;
                let item = match recursion {
                    Recursion::Left => body.strip_prefix(&[own])?,
                    Recursion::Right => body.strip_suffix(&[own])?,
                };
                if item.contains(&own) || self.subject.sets.all_nullable(item) {
                    return None;
                }
                items.push((id, item));
            }
            Some(items)
        };
        items(Recursion::Left).or_else(|| items(Recursion::Right))
    }

    /// Whether an item names one of `lists`, if only inside a group. It could then not be written out.
    fn hold_each_other(&self, lists: &[NonterminalId]) -> bool {
        let grammar = self.subject.grammar;
        let mut pending = Vec::new();
        for &list in lists {
            for (_, item) in self.items_of(list).unwrap_or_default() {
                pending.extend_from_slice(item);
            }
        }
        let mut seen = BitSet::new(grammar.nonterminals.len());
        while let Some(symbol) = pending.pop() {
            let Symbol::Nonterminal(id) = symbol else { continue };
            if self.subject.is_generated(id) && seen.insert(id.index()) {
                for &production in &grammar[id].productions {
                    pending.extend_from_slice(&grammar[production].body);
                }
            } else if lists.contains(&id) {
                return true;
            }
        }
        false
    }

    /// Each of `lists` has at least one item, and each use of it is there with and without it.
    fn with_repetitions(&self, lists: &[NonterminalId]) -> Option<Vec<Sourced>> {
        let grammar = self.subject.grammar;
        let is_list =
            |symbol: &Symbol| matches!(symbol, Symbol::Nonterminal(id) if lists.contains(id));
        let mut productions = Vec::new();
        for source in grammar.production_ids() {
            if grammar.is_start(source) {
                continue;
            }
            let head = grammar[source].head;
            let (symbols, mut bodies) = if lists.contains(&head) {
                let items = self.items_of(head)?;
                let Some(&(_, item)) = items.iter().find(|it| it.0 == source) else { continue };
                (item, vec![Vec::new(), vec![Symbol::Nonterminal(head)]])
            } else {
                (&grammar[source].body[..], vec![Vec::new()])
            };
            for symbol in symbols {
                let count = bodies.len();
                for index in 0..count {
                    if is_list(symbol) {
                        bodies.push(bodies[index].clone());
                    }
                    bodies[index].push(*symbol);
                }
                if bodies.len() > MOST_ADDED {
                    return None;
                }
            }
            for body in &bodies {
                let production = Production { body: body.clone(), ..grammar[source].clone() };
                productions.push(Sourced { source, production });
            }
        }
        Some(productions)
    }

    fn spell_repetitions(&self, lists: &[NonterminalId], user: ProductionId) -> String {
        let subject = self.subject;
        let names = lists.map_each(|&it| format!("`{}`", subject.grammar[it].name));
        let names = in_words(&names, "and");
        if subject.provenance.notation != Notation::Parsegen {
            return format!(
                "give {names} at least one item, and write each use both with and without the list"
            );
        }
        let spell = |&symbol: &Symbol| match symbol {
            Symbol::Nonterminal(id) if lists.contains(&id) => {
                let items = self.items_of(id).unwrap_or_default();
                let items = items.map_each(|it| subject.written_all(it.1));
                format!("$({})*", items.join(" | "))
            }
            _ => subject.written(symbol),
        };
        let body = subject.grammar[user].body.map_each(spell);
        let head = match subject.is_written(user) {
            true => format!("{} -> ", subject.grammar[subject.grammar[user].head].name),
            false => String::new(),
        };
        let what = if lists.len() == 1 { "a repetition" } else { "repetitions" };
        format!("replace {names} by {what}, as in `{head}{}`", body.join(" "))
    }
}
