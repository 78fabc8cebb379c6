//! Remedies that leave the productions as they are and tell the parser which action to take.

use super::causes::Rival;
use super::operators::{self, Rank};
use super::trial::Trial;
use crate::collections::{CollectVec, Map, PushAll, SliceToVec, sorted_set};
use crate::conflicts::costs::{Costs, Remedy};
use crate::conflicts::examples::Fork;
use crate::conflicts::spelling::in_words;
use crate::conflicts::{Budgets, Notation};
use crate::theory::lr::{self, Action};
use crate::theory::{Associativity, Grammar, Precedence, ProductionId, Symbol, TerminalId};

/// A precedence line to add.
#[derive(Clone, Default)]
struct Line {
    /// Smallest first.
    terminals: Vec<TerminalId>,
    name: Option<Name>,
}

/// A name for a line, and the productions that take their precedence from it with `$prec`.
#[derive(Clone)]
struct Name {
    text: String,
    productions: Vec<ProductionId>,
}

impl Trial<'_> {
    /// What `change` costs, if it settles the cause and leaves as it is what was settled before.
    fn settle(&self, budgets: &mut Budgets, change: &dyn Fn(&mut Grammar)) -> Option<Costs> {
        let before = self.subject.grammar;
        let table = self.table;
        let steps = before.productions.len() / 2 + table.settled.len() + self.cause.forks.len();
        if !budgets.trials.afford(steps) {
            return None;
        }
        let mut after = before.clone();
        change(&mut after);
        let is_kept = |cell: &lr::Conflict| {
            let old = cell.outcome(before);
            old.has_conflict || cell.outcome(&after) == old
        };
        // Two reductions that are left in the cell are a cause of their own.
        let is_settled = |&Fork { state, terminal, .. }: &Fork| {
            let left = table.automaton[state].cell(&after, state, terminal).unsettled(&after);
            left.len() < 2 || matches!(left[0], Action::Reduce(_))
        };
        (self.cause.forks.iter().all(is_settled) && table.settled.iter().all(is_kept))
            .then(|| self.costs_of_settling(&after, budgets))
    }

    /// `$shift` on the alternative of `production`, if that settles the cause.
    pub fn prefer_shift(&self, production: ProductionId, budgets: &mut Budgets) -> Option<Remedy> {
        let costs =
            self.settle(budgets, &|grammar| self.subject.add_shift_mark(grammar, production))?;
        Some(Remedy::new("end this alternative with `$shift`", costs))
    }

    /// What Bison has in place of `$shift`: the lookaheads bind tighter than what would end.
    pub fn bison_shift(&self, budgets: &mut Budgets) -> Option<Remedy> {
        let grammar = self.subject.grammar;
        let mut loose = Line::default();
        let mut tight = Line::default();
        tight.terminals.push_all(self.unranked_lookaheads());
        for production in self.unranked_productions() {
            match last_terminal(grammar, production).filter(|it| self.can_lend(*it)) {
                Some(terminal) => loose.terminals.push(terminal),
                None => self.name(&mut loose, "shorter", production),
            }
        }
        loose.terminals = sorted_set(loose.terminals);
        let at = |level| Precedence { level, associativity: Associativity::Unspecified };
        let costs = self.settle(budgets, &|grammar| {
            change_precedence(grammar, &|precedence| precedence.level += 1);
            loose.apply(grammar, at(0));
            tight.apply(grammar, at(u32::MAX));
        })?;
        let spell = |line: &Line| format!("`{}`", self.spell(line, Associativity::Unspecified));
        let declare = match (loose.is_empty(), tight.is_empty(), highest_level(grammar).is_some()) {
            (false, false, false) => format!("{} and then {}", spell(&loose), spell(&tight)),
            (false, false, true) => {
                format!("{} before and {} after all other precedence", spell(&loose), spell(&tight))
            }
            (false, true, _) => format!("{} before all other precedence", spell(&loose)),
            (true, ..) => format!("{} after all other precedence", spell(&tight)),
        };
        let mark = loose.name.map_or(String::new(), |Name { text: name, .. }| {
            format!(", and end this alternative with `%prec {name}`")
        });
        Some(Remedy::new(format!("declare {declare}{mark}"), costs))
    }

    /// The lines that rank the operators of the cause.
    pub fn rank_operators(&self, budgets: &mut Budgets) -> Option<Remedy> {
        let grammar = self.subject.grammar;
        let lines = self.operator_lines();
        let tied = self.cause.terminals.copy_where(|&terminal| {
            grammar[terminal].precedence.is_some_and(|it| {
                it.associativity == Associativity::Unspecified
                    && self.cause.reduced.iter().any(|&id| grammar[id].precedence == Some(it))
            })
        });
        let costs = self.settle(budgets, &|changed| {
            change_precedence(changed, &|precedence| {
                if tied.iter().any(|&terminal| grammar[terminal].precedence == Some(*precedence)) {
                    precedence.associativity = Associativity::Left;
                }
            });
            let lowest = highest_level(grammar).unwrap_or(0) + 1;
            for (index, (rank, line)) in lines.iter().enumerate() {
                let level = lowest + index as u32;
                line.apply(changed, Precedence { level, associativity: rank.associativity() });
            }
        })?;
        let (text, spelled) = self.describe(&lines, &tied);
        let mut remedy = Remedy { text, lines: spelled, costs };
        // With one line and no other, there is no order to guess.
        if let Some((_, line)) = lines.iter().find(|(rank, _)| *rank == Rank::Unfamiliar)
            && lines.len() + line.terminals.len() > 2
        {
            let names = self.subject.any_of(&line.terminals);
            remedy
                .costs
                .others
                .push(format!("the place of {names} among the operators is a guess"));
        }
        Some(remedy)
    }

    /// Loosest first.
    fn operator_lines(&self) -> Vec<(Rank, Line)> {
        let grammar = self.subject.grammar;
        let mut ranks = Map::default();
        for &Rival { item: rival, terminal } in &self.cause.rivals {
            if grammar[terminal].precedence.is_some() {
                continue;
            }
            let rank = operators::rank_after_operand(grammar, rival, terminal);
            let known = ranks.get_or_insert(terminal, rank);
            *known = rank.min(*known);
        }
        let mut lines: Map<Rank, Line> = Map::default();
        for production in self.unranked_productions() {
            let Some(terminal) =
                last_terminal(grammar, production).filter(|&it| grammar[it].precedence.is_none())
            else {
                self.name(
                    lines.get_or_insert(Rank::Application, Line::default()),
                    "apply",
                    production,
                );
                continue;
            };
            let rank = operators::rank_before_operand(grammar, production, terminal);
            if self.may_end_in_other_terminal(production)
                || *ranks.get_or_insert(terminal, rank) != rank && rank == Rank::Prefix
            {
                self.name(lines.get_or_insert(rank, Line::default()), "prefix", production);
            }
        }
        for index in ranks.order() {
            let line = lines.get_or_insert(ranks.values()[index], Line::default());
            line.terminals.push(ranks.keys()[index]);
        }
        lines.order().map_each(|&index| (lines.keys()[index], lines.values()[index].clone()))
    }

    /// Whether an optional with a terminal follows the last terminal. Ranking can have it written out, and
    /// then only `$prec` gives both forms one level.
    fn may_end_in_other_terminal(&self, production: ProductionId) -> bool {
        let grammar = self.subject.grammar;
        let tail = grammar[production].body.iter().rev().map_while(|symbol| match *symbol {
            Symbol::Nonterminal(id) => Some(id),
            Symbol::Terminal(_) => None,
        });
        tail.filter(|&id| self.subject.is_generated(id) && grammar[id].name.ends_with('?')).any(
            |id| {
                grammar[id].productions.iter().any(|&inner| last_terminal(grammar, inner).is_some())
            },
        )
    }

    fn describe(&self, lines: &[(Rank, Line)], tied: &[TerminalId]) -> (String, Vec<String>) {
        let subject = self.subject;
        let grammar = self.subject.grammar;
        let sigil = if subject.provenance.notation == Notation::Bison { "%" } else { "" };
        let mut spelled = lines.map_each(|(rank, line)| self.spell(line, rank.associativity()));
        let mut steps = Vec::new();
        if !tied.is_empty() {
            let line = format!("the `{sigil}precedence` line of {}", subject.any_of(tied));
            steps.push(format!("make {line} a `{sigil}left` or `{sigil}right` line"));
        }
        for (_, line) in lines {
            let Some(Name { text: name, productions }) = &line.name else { continue };
            let bodies =
                productions.map_each(|&id| format!("`{}`", subject.written_all(&grammar[id].body)));
            let mark =
                if sigil.is_empty() { format!("$prec({name})") } else { format!("%prec {name}") };
            steps.push(format!("end {} with `{mark}`", in_words(&sorted_set(bodies), "and")));
        }
        match (spelled.len(), highest_level(grammar).is_some()) {
            (0, _) => {}
            (1, false) if sigil.is_empty() || !spelled[0].starts_with("%prec") => {
                steps.push(format!("add `{}`", spelled.remove(0)));
            }
            (1, _) => steps.push(format!(
                "add `{}` among the precedence lines, which go from loosest to tightest",
                spelled.remove(0)
            )),
            (_, false) => steps.push("add lines like these, from loosest to tightest:".to_owned()),
            (_, true) => steps.push(
                "add lines like these among the others, from loosest to tightest:".to_owned(),
            ),
        }
        (steps.join(", and "), spelled)
    }

    fn unranked_lookaheads(&self) -> impl Iterator<Item = TerminalId> {
        self.cause
            .terminals
            .iter()
            .copied()
            .filter(|&id| self.subject.grammar[id].precedence.is_none())
    }

    fn unranked_productions(&self) -> impl Iterator<Item = ProductionId> {
        self.cause
            .reduced
            .iter()
            .copied()
            .filter(|&id| self.subject.grammar[id].precedence.is_none())
    }

    /// Whether `terminal` is free to give a production a level below the lookaheads.
    fn can_lend(&self, terminal: TerminalId) -> bool {
        self.subject.grammar[terminal].precedence.is_none()
            && !self.cause.terminals.contains(&terminal)
    }

    fn name(&self, line: &mut Line, wish: &str, production: ProductionId) {
        let is_bison = self.subject.provenance.notation == Notation::Bison;
        let wish = if is_bison { wish.to_uppercase() } else { wish.to_owned() };
        line.name
            .get_or_insert_with(|| Name {
                text: self.subject.fresh_name(&wish, '_'),
                productions: Vec::new(),
            })
            .productions
            .push(production);
    }

    fn spell(&self, line: &Line, associativity: Associativity) -> String {
        let word = match associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::Nonassoc => "nonassoc",
            Associativity::Unspecified => "precedence",
        };
        let terminals = line.terminals.iter().map(|&id| self.subject.written(Symbol::Terminal(id)));
        let members = terminals.chain(line.name.iter().map(|name| name.text.clone())).collect_vec();
        match self.subject.provenance.notation {
            Notation::Bison => format!("%{word} {}", members.join(" ")),
            _ => format!("{word} {};", members.join(" ")),
        }
    }
}

impl Line {
    fn is_empty(&self) -> bool {
        self.terminals.is_empty() && self.name.is_none()
    }

    fn apply(&self, grammar: &mut Grammar, precedence: Precedence) {
        for terminal in &self.terminals {
            grammar.terminals[terminal.index()].precedence = Some(precedence);
        }
        for id in grammar.production_ids() {
            let inherits = grammar[id].precedence.is_none()
                && last_terminal(grammar, id)
                    .is_some_and(|last| self.terminals.binary_search(&last).is_ok());
            if inherits || self.name.as_ref().is_some_and(|name| name.productions.contains(&id)) {
                grammar.productions[id.index()].precedence = Some(precedence);
            }
        }
    }
}

pub(super) fn last_terminal(grammar: &Grammar, production: ProductionId) -> Option<TerminalId> {
    grammar[production].body.iter().rev().find_map(|symbol| match symbol {
        Symbol::Terminal(terminal) => Some(*terminal),
        Symbol::Nonterminal(_) => None,
    })
}

fn highest_level(grammar: &Grammar) -> Option<u32> {
    let level = |precedence: Option<Precedence>| Some(precedence?.level);
    let mut highest = None;
    for terminal in &grammar.terminals {
        highest = highest.max(level(terminal.precedence));
    }
    for production in &grammar.productions {
        highest = highest.max(level(production.precedence));
    }
    highest
}

fn change_precedence(grammar: &mut Grammar, change: &dyn Fn(&mut Precedence)) {
    for terminal in &mut grammar.terminals {
        if let Some(precedence) = &mut terminal.precedence {
            change(precedence);
        }
    }
    for production in &mut grammar.productions {
        if let Some(precedence) = &mut production.precedence {
            change(precedence);
        }
    }
}
