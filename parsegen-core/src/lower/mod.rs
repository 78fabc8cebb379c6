//! From a [`Model`] to a plain [`Grammar`], with a [`Recipe`] for the value of each production.
//!
//! Under LR, `$(X)+` is `L -> X | L X`, and `$(X)*` is an optional of that. An optional is a rule of
//! its own until it takes part in a conflict; it is then written out in place, there only. Under LL(1),
//! a repetition is `L -> X Rest` with `Rest -> X Rest | ε`, which the driver runs as a loop.

mod expand;
pub mod forks;
mod helpers;
mod lookahead;
mod optionals;
mod provenance;
mod recipe;
pub(crate) mod shift;

use crate::collections::{CollectVec, Map, PushAll, Set, SliceToVec, sort, sorted_set};
use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
use crate::notation::Place;
use crate::numbering::Numbering;
use crate::resolve::{AlternativeId, Body, Model, Role, TermId, TypeId, Want};
use crate::theory::{Algorithm, BitSet, Grammar, GrammarBuilder, NonterminalId, Symbol};
use expand::{Context, EMPTY_PATH, Path, Segment};
use helpers::Helper;
pub use provenance::{Notation, Origin, Provenance};
pub use recipe::{Call, Recipe, Store, Value};
use recipe::{Flat, Optional, Piece};
use std::collections::VecDeque;
use std::ops::Range;

pub struct Lowered {
    pub grammar: Grammar,
    pub provenance: Provenance,
    /// By production.
    pub productions: Vec<Made>,
    /// By nonterminal: its rule's name, or the first use of its group.
    pub places: Vec<Place>,
    /// The `Rest` nonterminals of LL(1).
    pub repeats: Vec<NonterminalId>,
}

/// What is known of a production besides its symbols.
pub struct Made {
    pub place: Place,
    pub recipe: Recipe,
    /// The rule whose node it makes in a tree.
    pub node: Option<usize>,
    /// By position: what its symbols mean for the fields of nodes.
    pub roles: Vec<Role>,
    /// The runs of its symbols that stand for an instance with a description.
    pub described: Vec<(Range<usize>, usize)>,
    /// The alternatives that it was made of, those of `inline` rules too.
    pub written: Vec<AlternativeId>,
    /// The `$try` marks that stand at its end.
    pub try_marks: Vec<usize>,
    /// By position: the optionals that it holds as rules of their own.
    optionals: Vec<(usize, Optional)>,
    /// It is the empty rule for a `$start` at the end of the next production.
    is_lookahead: bool,
}

/// What lasts from one lowering of a model to the next.
pub struct Lowerer<'m> {
    model: &'m mut Model,
    is_predictive: bool,
    /// The terms from this one on are made here: the `+` of each `*` that has none.
    written_terms: usize,
    limits: Limits,
    paths: Numbering<(Path, Segment)>,
    /// The optionals to write out in place.
    in_place: Set<Path>,
    /// How a repetition's value is first asked for. Uses that need no value share that rule.
    wants: Map<TermId, Want>,
}

/// One lowering.
struct Pass<'l, 'm> {
    lowerer: &'l mut Lowerer<'m>,
    builder: GrammarBuilder,
    made: Vec<Made>,
    /// By production: the number of its source.
    alternatives: Vec<usize>,
    sources: Numbering<MadeOf>,
    origins: Vec<Origin>,
    places: Vec<Place>,
    repeats: Vec<NonterminalId>,
    of_instance: Vec<Option<NonterminalId>>,
    of_term: Map<helpers::Key, NonterminalId>,
    pending: VecDeque<Helper>,
    /// The inline instances that are being written out.
    inlining: Vec<usize>,
    /// How many of their alternatives have gone into the present one.
    inlined: usize,
}

type Lowering<T> = Result<T, Box<Diagnostic<Place>>>;

impl<'m> Lowerer<'m> {
    /// The model has no errors.
    pub fn new(model: &'m mut Model, algorithm: Algorithm, limits: Limits) -> Self {
        let written_terms = model.terms.count();
        Self {
            model,
            written_terms,
            is_predictive: algorithm == Algorithm::Ll1,
            limits,
            paths: Numbering::default(),
            in_place: Set::default(),
            wants: Map::default(),
        }
    }

    pub fn lower(&mut self) -> Lowering<Lowered> {
        loop {
            let known = self.wants.len();
            let mut pass = Pass::new(self);
            pass.rules()?;
            // A use that needs no value may have come before the one that does.
            let has_twins = pass
                .of_term
                .keys()
                .iter()
                .any(|key| key.ty.is_none() && pass.lowerer.wants.contains_key(&key.term));
            if !has_twins || pass.lowerer.wants.len() == known {
                return Ok(pass.finish());
            }
        }
    }
}

impl<'l, 'm> Pass<'l, 'm> {
    fn new(lowerer: &'l mut Lowerer<'m>) -> Self {
        let mut builder = GrammarBuilder::default();
        for terminal in &lowerer.model.terminals[1..] {
            builder.terminal(&terminal.name, terminal.kind, terminal.precedence);
        }
        let of_instance = vec![None; lowerer.model.instances.len()];
        let mut pass = Self {
            lowerer,
            builder,
            made: Vec::new(),
            alternatives: Vec::new(),
            sources: Numbering::default(),
            origins: Vec::new(),
            places: Vec::new(),
            repeats: Vec::new(),
            of_instance,
            of_term: Map::default(),
            pending: VecDeque::new(),
            inlining: Vec::new(),
            inlined: 0,
        };
        pass.note_start(0);
        pass
    }

    /// Makes the records that go with the added start symbol and production of an entry.
    fn note_start(&mut self, entry: usize) {
        let model = &self.lowerer.model;
        let entry = &model.entries[entry];
        let rule = &model.rules[entry.rule];
        let place = Place::from(rule.name.span);
        let described = rule.description.as_slice().map_each(|_| (0..1, entry.instance));
        self.made.push(Made {
            place,
            recipe: Recipe::default(),
            node: None,
            roles: Vec::new(),
            described,
            written: Vec::new(),
            try_marks: Vec::new(),
            optionals: Vec::new(),
            is_lookahead: false,
        });
        // Counting down gives it a number that no source has.
        self.alternatives.push(usize::MAX - self.made.len());
        self.origins.push(Origin::Generated);
        self.places.push(place);
    }

    fn nonterminal(&mut self, name: String, origin: Origin, place: Place) -> NonterminalId {
        self.origins.push(origin);
        self.places.push(place);
        self.builder.nonterminal(name)
    }

    /// The productions of rules are numbered as written; those of groups follow.
    fn rules(&mut self) -> Lowering<()> {
        let mut order = Vec::new();
        for index in 0..self.lowerer.model.instances.len() {
            let instance = &self.lowerer.model.instances[index];
            let rule = &self.lowerer.model.rules[instance.rule];
            if !rule.is_inline {
                let is_template = !instance.arguments.is_empty();
                for (at, alternative) in instance.alternatives.iter().enumerate() {
                    order.push((is_template.then_some(index), alternative.written, index, at));
                }
                let name = instance.name.clone();
                let place = rule.name.span.into();
                self.of_instance[index] = Some(self.nonterminal(name, Origin::Rule, place));
            }
        }
        sort(&mut order);
        for &(_, _, instance, alternative) in &order {
            self.alternative(instance, alternative)?;
        }
        while let Some(helper) = self.pending.pop_front() {
            self.helper_productions(helper)?;
        }
        Ok(())
    }

    fn alternative(&mut self, index: usize, position: usize) -> Lowering<()> {
        let instance = &self.lowerer.model.instances[index];
        let alternative = instance.alternatives[position].clone();
        let ty = instance.ty;
        let node = Some(instance.rule).filter(|&rule| !self.lowerer.model.rules[rule].is_inline);
        let head = self.of_instance[index].expect("the instance has a nonterminal");
        let context =
            self.root(Segment::Alternative { instance: index, position }, alternative.place);
        for variant in self.written_alternative(&alternative, None, context)? {
            let target = ty.map_or(Target::Nothing, Target::Push);
            self.production(
                head,
                &variant.piece,
                target,
                Source { place: context.place, made_of: MadeOf::Written(alternative.written) },
                None,
            )
            .node = node;
        }
        Ok(())
    }

    fn root(&mut self, segment: Segment, place: Place) -> Context {
        self.inlined = 0;
        let path = self.path(EMPTY_PATH, segment);
        Context { path, root: path, width: 1, depth: 0, place }
    }

    /// Adds the production that `piece` spells. `tail` ends it, and has no part in its recipe.
    fn production(
        &mut self,
        head: NonterminalId,
        piece: &Piece,
        target: Target,
        Source { place, made_of }: Source,
        tail: Option<NonterminalId>,
    ) -> &mut Made {
        let mut flat = Flat::of(piece, target, self.lowerer.model);
        if flat.looks_ahead {
            self.add_lookahead(&mut flat, place);
        }
        flat.body.push_all(tail.map(Symbol::Nonterminal));
        let production = self.builder.production(head, flat.body);
        production.precedence = flat.precedence;
        production.prefers_shift = flat.prefers_shift;
        self.alternatives.push(self.sources.number(&made_of) as usize);
        let Flat { recipe, roles, described, written, try_marks, optionals, .. } = flat;
        self.made.push(Made {
            place,
            recipe,
            node: None,
            roles,
            described,
            written,
            try_marks,
            optionals,
            is_lookahead: false,
        });
        self.made.last_mut().expect("it was just pushed")
    }

    fn finish(mut self) -> Lowered {
        for entry in 1..self.lowerer.model.entries.len() {
            self.note_start(entry);
        }
        let entries = self
            .lowerer
            .model
            .entries
            .iter()
            .filter_map(|it| self.of_instance[it.instance])
            .collect_vec();
        let mut grammar = self.builder.finish(entries[0], &entries[1..]);
        shift::spread(&mut grammar, &self.origins);
        let mut starred = BitSet::new(grammar.nonterminals.len());
        for (index, key) in self.of_term.keys().iter().enumerate() {
            if key.term.index() >= self.lowerer.written_terms {
                starred.insert(self.of_term.values()[index].index());
            }
        }
        let actions = &self.lowerer.model.actions;
        let mut with_actions = Vec::new();
        let mut tried = BitSet::new(self.made.len());
        for (index, made) in self.made.iter().enumerate() {
            if made
                .recipe
                .calls
                .iter()
                .any(|call| matches!(actions[call.action].body, Body::Block(_)))
            {
                with_actions.push(self.alternatives[index]);
            }
            if !made.try_marks.is_empty() {
                tried.insert(index);
            }
        }
        let provenance = Provenance {
            tried,
            with_actions: sorted_set(with_actions),
            starred,
            notation: Notation::Parsegen,
            alternatives: self.alternatives,
            origins: self.origins,
        };
        Lowered {
            grammar,
            provenance,
            productions: self.made,
            places: self.places,
            repeats: self.repeats,
        }
    }
}

/// What a production is made of, and where that stands.
struct Source {
    place: Place,
    made_of: MadeOf,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum MadeOf {
    Written(AlternativeId),
    /// All productions of a generated nonterminal count as one alternative.
    Generated(NonterminalId),
}

/// What becomes of a production's value.
#[derive(Clone, Copy)]
enum Target {
    Nothing,
    Push(TypeId),
    /// It is added to the list of this type that lies under it.
    Append(TypeId),
}

impl Lowered {
    /// Puts a diagnostic about productions on the alternatives that they were made of.
    pub fn place(&self, diagnostic: Diagnostic<crate::theory::ProductionId>) -> Diagnostic<Place> {
        diagnostic.map_places(|production| self.productions[production.index()].place)
    }
}
