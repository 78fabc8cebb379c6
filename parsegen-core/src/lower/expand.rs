//! Writes out what stands in place: groups, choices, inline rules, and optionals in a conflict.
//!
//! `Call -> Name $(a | b) $(Args)?` has two [`Variant`]s, each of which becomes a production. Every symbol
//! in them has a [`Path`], which names the way to it:
//!
//! ```text
//! Call ── Name ─┬─ a ── $(Args)?        Call -> Name a $(Args)?
//!               └─ b ── $(Args)?        Call -> Name b $(Args)?
//! ```
//!
//! If only the optional after `a` is in a conflict, its path is noted, and the next lowering makes
//! `Name a` and `Name a Args` of the first variant. The second stays as it is.

use super::recipe::{Combine, Piece, Sequence};
use super::{Lowering, Pass};
use crate::collections::{CollectVec, PushAll, SliceToVec};
use crate::diagnostic::Diagnostic;
use crate::limits::Limit;
use crate::notation::Place;
use crate::resolve::{Alternative, Branch, Element, Making, Outcome, Term, TermId, Want};
use crate::theory::Symbol;
use std::rc::Rc;

/// A choice that would make one alternative into more productions than this gets a rule of its own.
const WIDEST_CHOICE: usize = 256;
/// Writing out recurses, so this bounds inline rules inside inline rules.
const DEEPEST_INLINING: usize = 64;
/// And this bounds them together with the groups in them.
const DEEPEST_TERM: usize = 256;

/// Names the symbols of a production up to some point, in the same way in every lowering.
pub(super) type Path = u32;

/// What comes before the first segment of a path.
pub(super) const EMPTY_PATH: Path = Path::MAX;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Segment {
    /// The start of an alternative of an instance.
    Alternative {
        instance: usize,
        position: usize,
    },
    /// The start of the rule for a group or an optional.
    Helper(TermId),
    /// The start of the production for the first item of a repetition.
    FirstItem(TermId),
    /// The start of the production for each item after that.
    FurtherItem(TermId),
    Term(TermId),
}

#[derive(Clone, Copy)]
pub(super) struct Context {
    pub path: Path,
    /// The path with no symbol yet.
    pub root: Path,
    /// How many productions the symbols so far have made of the alternative.
    pub width: usize,
    /// How many terms are being written out round this place.
    pub depth: usize,
    pub place: Place,
}

pub(super) struct Variant {
    pub piece: Piece,
    pub path: Path,
}

impl Pass<'_, '_> {
    pub(super) fn path(&mut self, before: Path, segment: Segment) -> Path {
        self.lowerer.paths.number(&(before, segment))
    }

    pub(super) fn written_alternative(
        &mut self,
        alternative: &Alternative,
        described: Option<usize>,
        context: Context,
    ) -> Lowering<Vec<Variant>> {
        let combine = match &alternative.outcome {
            Outcome::Nothing => Combine::Pick(Vec::new()),
            Outcome::Pass(position) => Combine::Pick(vec![*position]),
            Outcome::Call(action, positions) => Combine::Call(*action, positions.clone()),
        };
        let Alternative { prec, prefers_shift, try_mark, .. } = *alternative;
        let written = Some(alternative.written);
        let shape = Sequence {
            prec,
            prefers_shift,
            try_mark,
            described,
            written,
            ..Sequence::new(combine)
        };
        self.sequence(&alternative.elements, &shape, context)
    }

    /// Every way to spell `elements` one after the other.
    pub(super) fn sequence(
        &mut self,
        elements: &[Element],
        shape: &Sequence,
        context: Context,
    ) -> Lowering<Vec<Variant>> {
        let mut partials: Vec<(Vec<Piece>, Path)> = vec![(Vec::new(), context.path)];
        for &Element { term, want, place, .. } in elements {
            let width = context.width.saturating_mul(partials.len());
            let mut longer = Vec::new();
            for (mut parts, path) in partials {
                let mut variants =
                    self.expand(term, want, Context { path, width, place, ..context })?;
                let last = variants.pop();
                for Variant { piece, path } in variants {
                    let mut parts = parts.clone();
                    parts.push(piece);
                    longer.push((parts, path));
                }
                if let Some(Variant { piece, path }) = last {
                    parts.push(piece);
                    longer.push((parts, path));
                }
                self.check_width(longer.len(), context.place)?;
            }
            partials = longer;
        }
        let roles = elements.map_each(|element| element.role);
        let mut variants = Vec::new();
        for (parts, path) in partials {
            let sequence =
                Sequence { parts, roles: roles.clone(), combine: shape.combine.clone(), ..*shape };
            variants.push(Variant { piece: Piece::Sequence(Rc::new(sequence)), path });
        }
        Ok(variants)
    }

    fn check_width(&self, width: usize, place: Place) -> Lowering<()> {
        let limits = self.lowerer.limits;
        if width <= limits.get(Limit::Inlining) {
            return Ok(());
        }
        let remedy = "take `inline` off a rule that it uses";
        Err(Box::new(limits.exceeded(Limit::Inlining, place, "writing this out", remedy)))
    }

    pub(super) fn expand(
        &mut self,
        id: TermId,
        want: Want,
        context: Context,
    ) -> Lowering<Vec<Variant>> {
        if context.depth == DEEPEST_TERM {
            let problem = format!(
                "groups and `inline` rules nest deeper than the limit of {DEEPEST_TERM} here"
            );
            let help = "take `inline` off a rule that leads here";
            return Err(Box::new(Diagnostic::error(context.place, problem).help(help)));
        }
        let context = Context { depth: context.depth + 1, ..context };
        let path = self.path(context.path, Segment::Term(id));
        // Under LL(1), choices after a common prefix could not be told apart.
        let may_branch = !self.lowerer.is_predictive || context.path == context.root;
        let model = &self.lowerer.model;
        let piece = match model.terms.get(id).clone() {
            Term::Unknown => unreachable!("a model with errors is not lowered"),
            Term::Literal(terminal) => Piece::plain(Symbol::Terminal(terminal), None),
            Term::Mark(side) => {
                let combine = if want == Want::Nothing {
                    Combine::Pick(Vec::new())
                } else {
                    Combine::Mark(side)
                };
                return Ok(vec![Variant {
                    piece: Piece::of(Vec::new(), combine),
                    path: context.path,
                }]);
            }
            Term::Homonyms(group) => return self.expand(group, want, context),
            Term::Dropped(inner) => {
                let drop_value = |Variant { piece, path }| Variant {
                    piece: Piece::of(vec![piece], Combine::Pick(Vec::new())),
                    path,
                };
                let variants = self.expand(inner, Want::Nothing, context)?;
                return Ok(variants.into_iter().map(drop_value).collect_vec());
            }
            Term::Token(terminal, _) => Piece::plain(
                Symbol::Terminal(terminal),
                model.terminals[terminal.index()].stacked_type(),
            ),
            Term::Rule(index, stacked) => {
                let instance = &model.instances[index];
                let rule = &model.rules[model.instances[index].rule];
                let described = rule.description.is_some().then_some(index);
                if rule.is_inline && (may_branch || instance.alternatives.len() == 1) {
                    return self.inline(index, described, context);
                }
                let symbol = Symbol::Nonterminal(self.instance_nonterminal(index));
                Piece::Symbol { symbol, stacked, described, optional: None }
            }
            Term::Group(branches) => {
                let is_narrow = context.width == 1
                    || context.width.saturating_mul(branches.len()) <= WIDEST_CHOICE;
                if branches.len() == 1 || may_branch && is_narrow {
                    return self.choices(&branches, want, context);
                }
                self.helper(id, want, context.place, path)
            }
            Term::Optional(_) | Term::List { .. } => {
                if self.lowerer.in_place.contains(&path) {
                    return self.with_and_without(id, want, context);
                }
                self.helper(id, want, context.place, path)
            }
        };
        Ok(vec![Variant { piece, path }])
    }

    fn inline(
        &mut self,
        index: usize,
        described: Option<usize>,
        context: Context,
    ) -> Lowering<Vec<Variant>> {
        let instance = &self.lowerer.model.instances[index];
        let name = &instance.name;
        let alternatives = instance.alternatives.clone();
        let problem = if self.inlining.contains(&index) {
            format!("`{name}` is `inline`, but uses itself")
        } else {
            format!("`inline` rules nest deeper than the limit of {DEEPEST_INLINING} here")
        };
        if self.inlining.contains(&index) || self.inlining.len() == DEEPEST_INLINING {
            return Err(Box::new(
                Diagnostic::error(context.place, problem)
                    .help(format!("take `inline` off `{name}`")),
            ));
        }
        self.spend_on_inlining(alternatives.len(), context.place)?;
        self.inlining.push(index);
        let mut variants = Vec::new();
        for alternative in &alternatives {
            variants.push_all(self.written_alternative(alternative, described, context)?);
            self.check_width(variants.len(), context.place)?;
        }
        self.inlining.pop();
        Ok(variants)
    }

    /// Rules that each use the one before twice make one production of exponential length.
    fn spend_on_inlining(&mut self, alternatives: usize, place: Place) -> Lowering<()> {
        const WORK_PER_PRODUCTION: usize = 16;
        self.inlined += alternatives;
        self.check_width(self.inlined / WORK_PER_PRODUCTION, place)
    }

    pub(super) fn choices(
        &mut self,
        branches: &[Branch],
        want: Want,
        context: Context,
    ) -> Lowering<Vec<Variant>> {
        let Ok((_, makings)) = self.lowerer.model.terms.group(branches, want) else {
            unreachable!("choices of different types are refused where their value is wanted")
        };
        let mut variants = Vec::new();
        let place = context.place;
        for (branch, making) in branches.iter().zip(makings) {
            let (combine, picked) = match making {
                Making::Text => (Combine::Text, Vec::new()),
                Making::Picked(picked) => (Combine::Pick(picked.clone()), picked),
            };
            let want =
                |at| if picked.contains(&at) { want.min(Want::Nested) } else { Want::Nothing };
            let roles = self.lowerer.model.terms.roles(&branch.terms);
            let elements = branch
                .terms
                .iter()
                .enumerate()
                .map(|(at, &term)| Element { term, want: want(at), role: roles[at], place })
                .collect_vec();
            let Branch { prec, prefers_shift, try_mark, .. } = *branch;
            let shape = Sequence { prec, prefers_shift, try_mark, ..Sequence::new(combine) };
            variants.push_all(self.sequence(&elements, &shape, context)?);
        }
        Ok(variants)
    }

    /// The two forms of an optional, or of a repetition that may be empty.
    pub(super) fn with_and_without(
        &mut self,
        id: TermId,
        want: Want,
        context: Context,
    ) -> Lowering<Vec<Variant>> {
        let terms = &mut self.lowerer.model.terms;
        let (inner, absent, present) = match *terms.get(id) {
            Term::List { item, separator, .. } => {
                let some = terms.add(Term::List { item, separator, at_least_one: true });
                (some, Combine::List, Combine::Pick(vec![0]))
            }
            Term::Optional(inner) => (inner, Combine::Option, Combine::Option),
            _ => unreachable!("only these can be absent"),
        };
        let mut variants =
            vec![Variant { piece: Piece::of(Vec::new(), absent), path: context.path }];
        for Variant { piece, path } in self.expand(inner, want, context)? {
            variants.push(Variant { piece: Piece::of(vec![piece], present.clone()), path });
        }
        Ok(variants)
    }
}
