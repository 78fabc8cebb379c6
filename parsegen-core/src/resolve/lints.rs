//! What is allowed but is probably not meant.

use super::{Resolver, Term, alphabetical};
use crate::collections::{Map, PushAll, Set, SliceToVec, defaults, indices_where};
use crate::diagnostic::Diagnostic;
use crate::notation::{
    Alternative, DECLARATIONS, Definition, Element, Place, Repetition, Spec, Switch, Symbol,
};
use crate::spelling::{distance, is_keyword, nearest};
use crate::theory::{BitSet, Grammar, Precedence, Table};

const ALLOW: &str = "remove it, or put `#[allow(unused)]` before it";

/// Calls `visit` with each element of `alternative`, also inside groups and arguments.
fn for_each_element<'s>(alternative: &'s Alternative, visit: &mut impl FnMut(&'s Element)) {
    for element in &alternative.elements {
        visit(element);
        if let Symbol::Group {
            repetition: Some(Repetition::List { separator: Some(separator), .. }),
            ..
        } = &element.symbol
        {
            visit(separator);
        }
        if let Symbol::Group { choices: inner, .. } | Symbol::Apply { arguments: inner, .. } =
            &element.symbol
        {
            for inner in inner {
                for_each_element(inner, visit);
            }
        }
    }
}

fn name_of(element: &Element) -> Option<&str> {
    match &element.symbol {
        Symbol::Word(name) | Symbol::Apply { template: name, .. } => Some(name),
        _ => None,
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn lint(&mut self) {
        let mut mentions: Vec<Set<&str>> = defaults(self.model.rules.len());
        for rule in &self.spec.rules {
            let index = self.names.rules.get(&rule.name.text).expect("each rule is declared");
            let own = &mut mentions[*index];
            for alternative in &rule.alternatives {
                for_each_element(alternative, &mut |element| {
                    if let Some(name) = name_of(element) {
                        own.insert(name);
                    }
                });
            }
        }
        self.refuse_lone_declaration_words(&mentions);
        self.refuse_unknown_ranks();
        if self.diagnostics.iter().any(Diagnostic::is_error) {
            return;
        }
        self.warn_of_near_keywords();
        if !self.spec.allows_unused {
            self.warn_of_unused_rules(&mentions);
            self.warn_of_unused_tokens(&mentions);
            self.warn_of_unused_declarations();
        }
    }

    fn warn(&mut self, place: impl Into<Place>, message: String, help: impl AsRef<str>) {
        self.diagnostics.push(Diagnostic::warning(place.into(), message).help(help));
    }

    fn refuse_lone_declaration_words(&mut self, mentions: &[Set<&str>]) {
        for index in 0..self.model.rules.len() {
            let name = self.model.rules[index].name.clone();
            let is_pub = self.model.rules[index].is_pub;
            let word = name.text.as_str();
            let is_used =
                || mentions.iter().enumerate().any(|(at, own)| at != index && own.contains(&word));
            if DECLARATIONS.contains(&word) && !is_pub && !is_used() {
                let help = format!(
                    "for a declaration, quote the arrow: `{word} \"->\" …;`; for a rule, use it or mark it `pub`"
                );
                self.error(
                    name.span,
                    format!("this reads as a rule named `{word}`, which no other rule uses"),
                    help,
                );
            }
        }
    }

    fn refuse_unknown_ranks(&mut self) {
        for spelling in self.spec.levels.iter().flat_map(|level| &level.terminals) {
            let text = &spelling.text;
            let is_name = !spelling.is_literal && !is_keyword(text);
            if is_name
                && self.rank(spelling).is_some_and(|rank| !rank.is_used)
                && let Some(meant) = nearest(text, &alphabetical(self.names.tokens.keys()))
            {
                self.error(
                    spelling.place,
                    format!("there is no token `{text}`"),
                    format!("did you mean `{meant}`?"),
                );
            }
        }
    }

    /// `expr` for `Expr` would silently be a keyword. `While -> while …` and `type Name = Type` are meant.
    fn warn_of_near_keywords(&mut self) {
        let mut suspects: Map<&str, Option<(String, Place)>> = Map::default();
        let rules =
            alphabetical(self.names.rules.keys()).map_each(|&name| (name.to_lowercase(), name));
        let mut alternatives = Vec::new();
        for rule in &self.spec.rules {
            for alternative in &rule.alternatives {
                alternatives.push((rule, alternative));
            }
        }
        for &(rule, alternative) in &alternatives {
            let mut elements = Vec::new();
            for_each_element(alternative, &mut |element| elements.push(element));
            for (index, element) in elements.iter().enumerate() {
                let Symbol::Word(word) = &element.symbol else { continue };
                let is_declared = self.names.rules.contains_key(word)
                    || self.names.tokens.contains_key(word)
                    || rule.params.iter().any(|param| param.text == *word);
                if is_declared || word.len() < 3 {
                    continue;
                }
                let suspect = suspects.get_or_insert_with(word, || {
                    let is_near = |(lower, name): &&(String, &str)| {
                        lower.as_bytes()[0] == word.as_bytes()[0]
                            && lower.len().abs_diff(word.len()) <= 1
                            && distance(word, name) == 1
                    };
                    rules.iter().find(is_near).map(|(_, name)| ((*name).to_owned(), element.place))
                });
                let follows_sign =
                    index > 0 && matches!(elements[index - 1].symbol, Symbol::Literal(_));
                suspect.take_if(|(name, _)| {
                    let is_beside = rule.name.text == *name
                        || elements.iter().any(|it| name_of(it) == Some(name));
                    is_beside && !follows_sign && name.to_lowercase() == *word
                });
            }
        }
        for index in suspects.order() {
            let word = suspects.keys()[index];
            let &Some((ref name, place)) = &suspects.values()[index] else { continue };
            let message =
                format!("`{word}` is a keyword, but is one typo away from the rule `{name}`");
            self.warn(
                place,
                message,
                format!("write `{name}` for the rule, or `\"{word}\"` for the keyword"),
            );
        }
    }

    fn warn_of_unused_rules(&mut self, mentions: &[Set<&str>]) {
        let is_allowed = |rule: &super::Rule| {
            rule.name.text.starts_with('_')
                || rule.parts.iter().any(|&it| self.spec.rules[it].attributes.allows_unused)
        };
        let is_root = |index: usize| {
            index == 0 || self.model.rules[index].is_pub || is_allowed(&self.model.rules[index])
        };
        let mut pending = indices_where(mentions.len(), is_root);
        let mut used = BitSet::new(mentions.len());
        while let Some(rule) = pending.pop() {
            if used.insert(rule) {
                for &name in mentions[rule].members() {
                    pending.push_all(self.names.rules.get(name).copied());
                }
            }
        }
        for index in indices_where(mentions.len(), |index| !used.contains(index)) {
            let name = self.model.rules[index].name.clone();
            let help = format!("to parse it by itself, mark it `pub`; else {ALLOW}");
            self.warn(name.span, format!("rule `{}` is never used", name.text), help);
        }
    }

    fn warn_of_unused_tokens(&mut self, mentions: &[Set<&str>]) {
        let mut used = BitSet::new(self.model.terminals.len());
        let mut visit = |term: &Term| {
            if let Term::Literal(terminal) | Term::Token(terminal, _) = term {
                used.insert(terminal.index());
            }
        };
        for instance in &self.model.instances {
            for alternative in &instance.alternatives {
                for element in &alternative.elements {
                    self.model.terms.walk(element.term, &mut visit);
                }
            }
        }
        for guard in &self.model.guards {
            used.insert(guard.base.index());
        }
        for token in self.spec.tokens.iter().filter(|token| !token.allows_unused) {
            let Some(name) = token.name.as_ref().filter(|name| !name.text.starts_with('_')) else {
                continue;
            };
            let is_new = self
                .known_terminals(name)
                .into_iter()
                .all(|terminal| used.insert(terminal.index()));
            if is_new && !mentions.iter().any(|own| own.contains(&name.text.as_str())) {
                let help = format!("to pass over such text, declare it with `skip`; else {ALLOW}");
                self.warn(name.place, format!("token `{}` is never used", name.text), help);
            }
        }
    }

    fn warn_of_unused_declarations(&mut self) {
        let spec: &'a Spec = self.spec;
        for spelling in
            spec.levels.iter().filter(|level| !level.allows_unused).flat_map(|it| &it.terminals)
        {
            if self.rank(spelling).is_some_and(|rank| !rank.is_used) {
                let message = format!("`{}` has a precedence, but no rule uses it", spelling.text);
                self.warn(
                    spelling.place,
                    message,
                    "remove it, or put `#[allow(unused)]` before its line",
                );
            }
        }
        for mode in &spec.modes {
            let pushes = |definition: &Definition| matches!(definition, Definition::Text { switch: Some(Switch::Push(name) | Switch::Replace(name)), .. } if name.text == mode.text);
            if !spec.tokens.iter().any(|token| pushes(&token.definition)) {
                let help = format!("end the token that starts it with `push({})`", mode.text);
                self.warn(mode.span, format!("mode `{}` is never entered", mode.text), help);
            }
        }
    }
}

/// Warns of each precedence line that is used in rules and yet settles no conflict.
pub(crate) fn idle_precedence(
    spec: &Spec,
    grammar: &Grammar,
    table: &Table,
) -> Vec<Diagnostic<Place>> {
    let mut idle = BitSet::new(spec.levels.len());
    let mut precedences = grammar.terminals.map_each(|it| it.precedence);
    precedences.append(&mut grammar.productions.map_each(|it| it.precedence));
    for precedence in &precedences {
        if let Some(Precedence { level, .. }) = *precedence {
            idle.insert(level as usize);
        }
    }
    if let Table::Lr(table) = table {
        for cell in table.settled.iter().chain(&table.conflicts).chain(&table.forks) {
            let mut take_part = |precedence: Option<Precedence>| {
                if let Some(precedence) = precedence {
                    idle.remove(precedence.level as usize);
                }
            };
            take_part(grammar[cell.terminal].precedence);
            for &production in &cell.reductions {
                take_part(grammar[production].precedence);
            }
        }
    }
    let mut warnings = Vec::new();
    for index in idle.iter() {
        let level = &spec.levels[index];
        if !level.allows_unused && !spec.allows_unused {
            warnings.push(
                Diagnostic::warning(level.place, "this precedence settles no conflict").help(ALLOW),
            );
        }
    }
    warnings
}
