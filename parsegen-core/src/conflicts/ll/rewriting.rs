//! Tries the two textbook rewritings for LL(1), and `$shift`.

use super::causes::Cause;
use crate::collections::{CollectVec, SliceToVec, sort_by_key, sorted_set};
use crate::conflicts::budget::Budget;
use crate::conflicts::costs::{Costs, Remedy};
use crate::conflicts::{Budgets, Notation, Subject};
use crate::theory::{
    Algorithm, Grammar, Nonterminal, NonterminalId, Production, ProductionId, Sets, Symbol, Table,
    ll, lr,
};

/// Factoring deeper than this would not be read.
const DEEPEST: usize = 4;

pub(super) struct Trial<'a> {
    pub subject: &'a Subject<'a>,
    pub table: &'a ll::Table,
    pub cause: &'a Cause,
    /// The steps that one rebuilt table takes.
    pub cost: usize,
    /// The subject under the LR algorithms, weakest first.
    pub lr_tables: &'a [(Algorithm, lr::Table)],
}

/// A grammar with some alternatives of one rule written anew.
struct Draft<'a> {
    subject: &'a Subject<'a>,
    grammar: Grammar,
    head: NonterminalId,
    /// The bodies of `head` that are new, then those of each added nonterminal.
    rules: Vec<(NonterminalId, Vec<Vec<Symbol>>)>,
}

/// Whether the new alternatives end in `$shift`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    Plain,
    Shift,
}

impl Trial<'_> {
    /// `$shift` on the alternative of `production`, if that settles the cause.
    pub fn prefer_shift(&self, production: ProductionId, budgets: &mut Budgets) -> Option<Remedy> {
        let mut grammar = self.subject.grammar.clone();
        self.subject.add_shift_mark(&mut grammar, production);
        let table = self.rebuild(&grammar, &mut budgets.trials)?;
        let is_settled = self.cause.clashes.iter().all(|clash| {
            let cell = table.cell(grammar[clash.productions[0]].head, clash.terminal);
            !clash.productions.iter().all(|production| cell.contains(production))
        });
        let text = "to go on whenever possible, end this alternative with `$shift`";
        is_settled.then(|| Remedy::new(text, self.costs_of_shifting(&grammar, &table, budgets)))
    }

    /// `A -> A a | b` as `A -> b $(a)*`.
    pub fn repetition(&self, budgets: &mut Budgets) -> Option<Remedy> {
        let grammar = self.subject.grammar;
        let [only] = self.cause.cycle[..] else { return None };
        let head = grammar[only].head;
        let all = &grammar[grammar[only].head].productions;
        let mut steps = Vec::new();
        let mut seeds = Vec::new();
        for &id in all {
            match grammar[id].body.as_slice() {
                [Symbol::Nonterminal(first), step @ ..] if *first == head => steps.push(step),
                seed => seeds.push(seed),
            }
        }
        if steps.is_empty() || seeds.is_empty() || self.subject.is_generated(head) {
            return None;
        }
        let mut draft = Draft::new(self.subject, head);
        let rest = draft.nonterminal();
        let then_rest = |bodies: &[&[Symbol]]| -> Vec<_> {
            bodies.map_each(|body| [body, &[Symbol::Nonterminal(rest)][..]].concat())
        };
        let mut rounds = then_rest(&steps);
        rounds.push(Vec::new());
        draft.rules = vec![(head, then_rest(&seeds)), (rest, rounds)];
        if !self.is_mended(&draft.finish(all, Ending::Plain), head, &mut budgets.trials) {
            return None;
        }
        let spell =
            |bodies: &[&[Symbol]]| -> Vec<_> { bodies.map_each(|it| self.subject.written_all(it)) };
        let repeated = format!("$({})*", spell(&steps).join(" | "));
        let rule = draft.spell(format!("{} {repeated}", choice(spell(&seeds))).trim_start());
        let costs = self.with_merged_actions(all, Costs::default());
        Some(Remedy::new(format!("write it as a repetition: {rule}"), costs))
    }

    /// `A -> a b | a c` as `A -> a $(b | c)`.
    pub fn factoring(&self, budgets: &mut Budgets) -> Option<Remedy> {
        let grammar = self.subject.grammar;
        let head = grammar[self.cause.clashes[0].productions[0]].head;
        let mut involved = Vec::new();
        for clash in &self.cause.clashes {
            involved.extend_from_slice(&clash.productions);
        }
        let involved = sorted_set(involved.copy_where(|&id| grammar[id].head == head));
        let mut draft = Draft::new(self.subject, head);
        let bodies = involved.map_each(|&id| grammar[id].body.as_slice());
        let text = draft.factor(head, &bodies, 0).join(" | ");
        if draft.rules.len() == 1 {
            return None;
        }
        sort_by_key(&mut draft.rules, |rule| rule.0);
        let remedy = |body: &str, costs| {
            let text = format!("write the common beginning once: {}", draft.spell(body));
            Remedy::new(text, self.with_merged_actions(&involved, costs))
        };
        if self.is_mended(&draft.finish(&involved, Ending::Plain), head, &mut budgets.trials) {
            return Some(remedy(&text, Costs::default()));
        }
        let may_shift = self.subject.provenance.notation == Notation::Parsegen
            && !self.subject.is_generated(head)
            && draft.rules.len() == 2;
        let shifting = draft.finish(&involved, Ending::Shift);
        (may_shift && self.is_mended(&shifting, head, &mut budgets.trials))
            .then(|| remedy(&format!("{text} $shift"), self.costs_of_factoring(&shifting, budgets)))
    }

    /// Whether the conflicts of `grammar` were all there before, and none is of this cause.
    fn is_mended(&self, grammar: &Grammar, head: NonterminalId, budget: &mut Budget) -> bool {
        self.rebuild(grammar, budget).is_some_and(|table| {
            table.conflicts.iter().all(|cell| {
                self.table.conflicts.binary_search(cell).is_ok()
                    && !(cell.0 == head && self.cause.terminals.contains(&cell.1))
            })
        })
    }

    fn rebuild(&self, grammar: &Grammar, budget: &mut Budget) -> Option<ll::Table> {
        if !budget.afford(self.cost) {
            return None;
        }
        match Table::build(grammar, &Sets::new(grammar), Algorithm::Ll1, 0) {
            Ok(Table::Ll(table)) => Some(table),
            _ => None,
        }
    }
}

impl<'a> Draft<'a> {
    fn new(subject: &'a Subject<'a>, head: NonterminalId) -> Self {
        Self { subject, grammar: subject.grammar.clone(), head, rules: Vec::new() }
    }

    fn nonterminal(&mut self) -> NonterminalId {
        let filler = if self.subject.provenance.notation == Notation::Bison { '_' } else { '\'' };
        let all = &self.grammar.nonterminals;
        let is_first = all.len() == self.subject.grammar.nonterminals.len();
        let like = &all[if is_first { self.head.index() } else { all.len() - 1 }].name;
        let name = self.subject.fresh_name(&format!("{like}{filler}"), filler);
        self.grammar.nonterminals.push(Nonterminal { name, productions: Vec::new() });
        NonterminalId::new(self.grammar.nonterminals.len() - 1)
    }

    /// Gives `head` the `bodies`, with what they begin with in common said once. Returns their text.
    fn factor(&mut self, head: NonterminalId, bodies: &[&[Symbol]], depth: usize) -> Vec<String> {
        let mut factored = Vec::new();
        let mut texts = Vec::new();
        let mut open = bodies.to_vec();
        while let Some(&first) = open.first() {
            let alike = open.copy_where(|body| body.first() == first.first());
            open = open.copy_where(|body| body.first() != first.first());
            if alike.len() == 1 || first.is_empty() || depth == DEEPEST {
                for body in &alike {
                    texts.push(self.text(body));
                    factored.push(body.to_vec());
                }
                continue;
            }
            let mut shared = 0;
            while shared < first.len() && alike.iter().all(|it| it.get(shared) == first.get(shared))
            {
                shared += 1;
            }
            let rests = alike.map_each(|body| &body[shared..]);
            let rest = self.nonterminal();
            let rest_text = choice(self.factor(rest, &rests, depth + 1));
            texts.push(format!("{} {rest_text}", self.subject.written_all(&first[..shared])));
            factored.push([&first[..shared], &[Symbol::Nonterminal(rest)]].concat());
        }
        self.rules.push((head, factored));
        texts
    }

    /// `body` without the rest of the repetition whose item it is.
    fn text(&self, body: &[Symbol]) -> String {
        let is_rest = |last: &Symbol| {
            self.subject.is_generated(self.head)
                && self.grammar.name(*last) == self.grammar[self.head].name
        };
        self.subject
            .written_all(&body[..body.len() - usize::from(body.last().is_some_and(is_rest))])
    }

    /// The grammar with the new rules in place of `replaced`.
    fn finish(&self, replaced: &[ProductionId], ending: Ending) -> Grammar {
        let prefers_shift = ending == Ending::Shift;
        let old = &self.grammar;
        let kept = old.production_ids().filter(|id| !replaced.contains(id) && !old.is_start(*id));
        let mut productions = kept.map(|id| old[id].clone()).collect_vec();
        for (head, bodies) in &self.rules {
            for body in bodies {
                let body = body.clone();
                productions.push(Production { head: *head, body, precedence: None, prefers_shift });
            }
        }
        old.with_productions(productions)
    }

    /// `body` under the rule's name, or the plain rules where the notation has no groups.
    fn spell(&self, body: &str) -> String {
        let (arrow, empty) = match self.subject.provenance.notation {
            Notation::Parsegen if self.subject.is_generated(self.head) => {
                return format!("`{body}`");
            }
            Notation::Parsegen => return format!("`{} -> {body}`", self.grammar[self.head].name),
            Notation::Bison => (":", "%empty"),
            Notation::Bnf => (" ->", "ε"),
        };
        let subject = Subject { grammar: &self.grammar, ..*self.subject };
        let spell_rule = |(head, bodies): &(NonterminalId, Vec<Vec<Symbol>>)| {
            let spell = |body: &Vec<Symbol>| {
                if body.is_empty() { empty.to_owned() } else { subject.written_all(body) }
            };
            let bodies = bodies.map_each(spell);
            format!("`{}{arrow} {}`", self.grammar[*head].name, bodies.join(" | "))
        };
        self.rules.map_each(spell_rule).join(" with ")
    }
}

/// One of `texts`, of which one may be empty.
fn choice(mut texts: Vec<String>) -> String {
    let count = texts.len();
    texts.retain(|text| !text.is_empty());
    match (texts.len(), texts.len() < count) {
        (0, _) | (1, false) => texts.concat(),
        (_, is_optional) => {
            format!("$({}){}", texts.join(" | "), if is_optional { "?" } else { "" })
        }
    }
}
