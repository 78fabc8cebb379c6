//! Symbols, groups and repetitions with their names looked up. Equal terms have one id, which is how
//! equal repetitions and equal uses of a template come to share one rule.

use super::types::Types;
use super::{Model, TypeId};
use crate::collections::SliceToVec;
use crate::notation::Side;
use crate::numbering::Numbering;
use crate::spelling::spell_literal;
use crate::theory::{Precedence, TerminalId, TerminalKind, index_type};

index_type!(TermId);

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Term {
    /// A terminal written as its text. It has a value only where it is bound.
    Literal(TerminalId),
    /// A text that several tokens have, in different modes: the group that chooses among them.
    Homonyms(TermId),
    /// A terminal written as its name, or `$error`.
    Token(TerminalId, Option<TypeId>),
    /// An instance, by its index.
    Rule(usize, Option<TypeId>),
    /// `$start` or `$end`.
    Mark(Side),
    Group(Vec<Branch>),
    Optional(TermId),
    /// A term after `$_:`, which has no value.
    Dropped(TermId),
    List {
        item: TermId,
        separator: Option<TermId>,
        at_least_one: bool,
    },
    /// A mistake is reported here.
    Unknown,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Branch {
    pub terms: Vec<TermId>,
    pub prec: Option<Precedence>,
    pub prefers_shift: bool,
    pub try_mark: Option<usize>,
}

impl Branch {
    pub fn of(terms: Vec<TermId>) -> Self {
        Self { terms, prec: None, prefers_shift: false, try_mark: None }
    }
}

/// How many terms a term is made of when written out, and how deeply they nest.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    pub size: usize,
    pub depth: usize,
}

#[derive(Default)]
pub struct Terms {
    terms: Numbering<Term>,
    extents: Vec<Extent>,
    pub(super) types: Types,
}

impl Terms {
    pub fn count(&self) -> usize {
        self.extents.len()
    }

    pub fn get(&self, id: TermId) -> &Term {
        &self.terms.values[id.index()]
    }

    pub fn add(&mut self, term: Term) -> TermId {
        let parts = term.parts();
        self.add_made_of(term, &parts)
    }

    pub(super) fn add_made_of(&mut self, term: Term, parts: &[TermId]) -> TermId {
        let id = TermId(self.terms.number(&term));
        if id.index() == self.extents.len() {
            let Extent { size, depth } = self.extent(parts);
            self.extents.push(Extent { size: size.saturating_add(1), depth: depth + 1 });
        }
        id
    }

    pub(super) fn extent(&self, terms: &[TermId]) -> Extent {
        terms.iter().map(|term| self.extents[term.index()]).fold(Extent::default(), |all, one| {
            Extent { size: all.size.saturating_add(one.size), depth: all.depth.max(one.depth) }
        })
    }

    /// Calls `visit` with `id` and each term in it, short of the insides of rules.
    pub fn walk(&self, id: TermId, visit: &mut impl FnMut(&Term)) {
        visit(self.get(id));
        for part in self.get(id).parts() {
            self.walk(part, visit);
        }
    }
}

impl Term {
    fn parts(&self) -> Vec<TermId> {
        match self {
            Self::Group(branches) => {
                let mut parts = Vec::new();
                for branch in branches {
                    parts.extend_from_slice(&branch.terms);
                }
                parts
            }
            Self::Optional(inner) | Self::Homonyms(inner) | Self::Dropped(inner) => vec![*inner],
            Self::List { item, separator, .. } => match separator {
                Some(separator) => vec![*item, *separator],
                None => vec![*item],
            },
            Self::Literal(_) | Self::Token(..) | Self::Rule(..) | Self::Mark(_) | Self::Unknown => {
                Vec::new()
            }
        }
    }
}

impl Model {
    /// A term as a rule would have it.
    pub fn spell(&self, id: TermId) -> String {
        match self.terms.get(id) {
            Term::Literal(terminal) | Term::Token(terminal, _) => {
                let terminal = &self.terminals[terminal.index()];
                match terminal.kind {
                    TerminalKind::Literal => spell_literal(&terminal.name),
                    _ => terminal.name.clone(),
                }
            }
            Term::Rule(instance, _) => self.instances[*instance].name.clone(),
            Term::Group(branches) => {
                let spell_branch = |branch: &Branch| match branch.terms.as_slice() {
                    [] => "ε".to_owned(),
                    terms => terms.map_each(|&term| self.spell(term)).join(" "),
                };
                format!("$({})", branches.map_each(spell_branch).join(" | "))
            }
            Term::Mark(side) => side.spelling().to_owned(),
            Term::Homonyms(group) => self.spell(*group),
            Term::Dropped(inner) => format!("$_:{}", self.spell(*inner)),
            Term::Optional(inner) => self.spell(*inner) + "?",
            Term::List { item, separator, at_least_one } => {
                let is_named = separator.is_some_and(|it| {
                    matches!(self.terms.get(it), Term::Token(..) | Term::Rule(..))
                });
                let mut separator = separator.map(|term| self.spell(term)).unwrap_or_default();
                if separator.contains(|c: char| "*+?".contains(c) || c.is_alphanumeric())
                    && !separator.starts_with('"')
                    && !is_named
                {
                    separator = format!("{separator:?}");
                }
                self.spell(*item) + &separator + if *at_least_one { "+" } else { "*" }
            }
            Term::Unknown => "?".to_owned(),
        }
    }
}
