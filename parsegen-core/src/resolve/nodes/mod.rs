//! The typed views of a tree that `nodes` declares: a struct or an enum for each rule.

mod fields;
mod roles;

pub use fields::{Count, Field, Holds};
pub use roles::{Naming, Role};

use super::{AlternativeId, Resolver};
use crate::collections::{CollectVec, Map, SliceToVec};
use crate::diagnostic::Diagnostic;
use crate::notation::{Name, Symbol, is_never_a_name};
use crate::numbering::Numbering;
use fields::Summaries;
use proc_macro2::Span;

#[derive(Default)]
pub struct Nodes {
    /// By rule. An `inline` one has none.
    pub views: Vec<Option<View>>,
    /// All that `$node` names.
    pub variants: Vec<Variant>,
    /// By alternative: its index in `variants`.
    pub variant_of: Map<AlternativeId, usize>,
    /// By number. Fields of one name share it, in whatever rule they are.
    pub field_names: Vec<String>,
}

pub enum View {
    Struct(Shape),
    Enum(Vec<Case>),
}

/// What a struct is made of.
#[derive(Default)]
pub struct Shape {
    pub alternatives: Vec<AlternativeId>,
    pub fields: Vec<Field>,
}

/// One variant of a rule's enum.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    /// The alternatives that `$node` gives one name, by their index in [`Nodes::variants`].
    Named(usize),
    /// An alternative that is just this other rule.
    Wrapped(usize),
}

pub struct Variant {
    pub name: Name,
    pub rule: usize,
    pub shape: Shape,
}

/// The name of the type for a rule or a `$node`.
pub fn type_name(name: &str) -> String {
    if is_never_a_name(name) { format!("{name}_") } else { name.to_owned() }
}

/// One run of this pass.
struct Viewer<'r, 'a> {
    resolver: &'r mut Resolver<'a>,
    nodes: Nodes,
    field_numbers: Numbering<String>,
    summaries: Summaries,
    /// Where each name of a type is first given.
    types: Map<String, Span>,
}

impl Resolver<'_> {
    pub(super) fn declare_nodes(&mut self) {
        if self.spec.nodes.is_none() {
            return;
        }
        let mut viewer = Viewer {
            resolver: self,
            nodes: Nodes::default(),
            field_numbers: Numbering::default(),
            summaries: Summaries::default(),
            types: Map::default(),
        };
        viewer.assign_roles();
        viewer.declare_views();
        viewer.collect_fields();
        let nodes = Nodes { field_names: viewer.field_numbers.values, ..viewer.nodes };
        self.model.nodes = Some(nodes);
    }
}

impl Viewer<'_, '_> {
    fn declare_views(&mut self) {
        let rules = 0..self.resolver.model.rules.len();
        // The rules come first, so that a clash is reported at the `$node`.
        let has_view = |rule: usize| {
            let rule = &self.resolver.model.rules[rule];
            let name = rule.name.clone();
            !rule.is_inline && self.claim(&name)
        };
        for (rule, has_view) in rules.map(has_view).collect_vec().into_iter().enumerate() {
            let view = has_view.then(|| self.view(rule));
            self.nodes.views.push(view);
            if self.resolver.model.rules[rule].is_inline {
                self.refuse_names(rule);
            }
        }
    }

    /// Takes a name for a type, unless another has it.
    fn claim(&mut self, name: &Name) -> bool {
        let text = type_name(&name.text);
        let Some(&first) = self.types.get(&text) else {
            self.types.insert(text, name.span);
            return true;
        };
        let message = format!("there is a type of node `{text}` already");
        let error = Diagnostic::error(name.span.into(), message).help("give this one another name");
        self.resolver.diagnostics.push(error.related(first.into(), "the other one"));
        false
    }

    fn alternatives_of(&self, rule: usize) -> Vec<AlternativeId> {
        let mut all = Vec::new();
        for &part in &self.resolver.model.rules[rule].parts {
            for position in 0..self.resolver.spec.rules[part].alternatives.len() {
                all.push(AlternativeId { rule: part, position });
            }
        }
        all
    }

    fn refuse_names(&mut self, inline_rule: usize) {
        for id in self.alternatives_of(inline_rule) {
            if let Some(name) = &id.find_in(self.resolver.spec).node {
                let message = "an `inline` rule makes no node that `$node` could name";
                self.resolver.error(name.span, message, "remove `$node`, or take `inline` off");
            }
        }
    }

    fn view(&mut self, rule: usize) -> View {
        let spec = self.resolver.spec;
        let alternatives = self.alternatives_of(rule);
        let has_names = alternatives.iter().any(|id| id.find_in(spec).node.is_some());
        // A binding asks for a field, unless it only serves the action of one alternative among several.
        let wrapped = |id: &AlternativeId| {
            let written = id.find_in(spec);
            let [element] = &written.elements[..] else { return None };
            let serves_action = written.action.is_some() && alternatives.len() > 1;
            let is_field = element.binding.is_some() && !serves_action;
            self.other_rule(rule, &element.symbol).filter(|_| !is_field)
        };
        let wrapped = alternatives.map_each(wrapped);
        if !has_names && wrapped.contains(&None) {
            return View::Struct(Shape { alternatives, fields: Vec::new() });
        }
        let mut cases = Vec::new();
        for (index, &id) in alternatives.iter().enumerate() {
            let written = id.find_in(spec);
            let case = match &written.node {
                Some(name) => self.variant(rule, name, id).map(Case::Named),
                None => wrapped[index].map(Case::Wrapped),
            };
            match case {
                Some(case) if !cases.contains(&case) => cases.push(case),
                None if written.node.is_none() && !written.is_faulty => self.resolver.error(
                    written.place,
                    "this alternative has no name, but others of its rule have",
                    "add `$node(Name)`; only one that is just another rule, with no field, needs none",
                ),
                _ => {}
            }
        }
        // With no case there is an error, and an enum would add one about its unused lifetime.
        if cases.is_empty() { View::Struct(Shape::default()) } else { View::Enum(cases) }
    }

    /// The rule or template that `symbol` names in the rule `owner`, if that makes a node.
    fn other_rule(&self, owner: usize, symbol: &Symbol) -> Option<usize> {
        let (Symbol::Word(word) | Symbol::Apply { template: word, .. }) = symbol else {
            return None;
        };
        let rule = *self.resolver.names.rules.get(word)?;
        let is_param = self.resolver.params(owner).iter().any(|param| param.text == *word);
        (!is_param && rule != owner && !self.resolver.model.rules[rule].is_inline).then_some(rule)
    }

    /// Adds an alternative to the variant `name` of its rule.
    fn variant(&mut self, rule: usize, name: &Name, id: AlternativeId) -> Option<usize> {
        let is_same = |other: &Variant| other.rule == rule && other.name.text == name.text;
        let known = self.nodes.variants.iter().position(is_same);
        let index = known.unwrap_or(self.nodes.variants.len());
        if known.is_none() {
            self.claim(name).then_some(())?;
            self.nodes.variants.push(Variant { name: name.clone(), rule, shape: Shape::default() });
        }
        self.nodes.variants[index].shape.alternatives.push(id);
        self.nodes.variant_of.insert(id, index);
        Some(index)
    }
}
