//! Finds the fields that a child's kind implies. The parser need not label those, and most are.
//!
//! ```text
//! For -> for $name:Name = $first:Expr , $last:Expr do $body:Block end;
//! ```
//!
//! Under a node of this production, a `Name` with no label is `name`, an `Expr` is `first` and a `Block` is
//! `body`. Only `last` takes a label.
//!
//! A *helper* is a nonterminal that makes no node, such as a repetition. Its uses share its productions, so
//! it labels its symbols for all of them if one needs that.

use crate::collections::{CollectVec, Map, PushAll, Set, SliceToVec, defaults};
use crate::resolve::Role;
use crate::theory::{BitSet, Grammar, ProductionId, Symbol};

/// A node that a symbol can stand for: its kind, and the role that it has inside that symbol.
type Child = (u32, Role);

pub(super) struct Implied<'a> {
    grammar: &'a Grammar,
    /// By production: the kind of its node, or 0 for none.
    kinds: &'a [u32],
    /// By production and position.
    roles: &'a [Vec<Role>],
    /// By nonterminal.
    children: Vec<Set<Child>>,
    /// By production, and by the kind of a child of its node: the field of the first such child. There is
    /// none unless each of them has a field, since no label says that a child has none.
    pub fields: Vec<Map<u32, Option<usize>>>,
}

impl<'a> Implied<'a> {
    pub fn new(grammar: &'a Grammar, kinds: &'a [u32], roles: &'a [Vec<Role>]) -> Self {
        let children = defaults(grammar.nonterminals.len());
        let mut implied = Self { grammar, kinds, roles, children, fields: Vec::new() };
        implied.find_children();
        for id in grammar.production_ids() {
            let mut fields = Map::default();
            if implied.makes_node(id) {
                for (kind, role) in implied.children_of_body(id) {
                    let known = fields.get_or_insert(kind, role.field());
                    *known = role.field().and(*known);
                }
            }
            implied.fields.push(fields);
        }
        implied
    }

    fn find_children(&mut self) {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for id in self.grammar.production_ids() {
                let found = match self.kinds[id.index()] {
                    0 => self.children_of_body(id),
                    kind => vec![(kind, Role::default())],
                };
                for child in found {
                    has_grown |= self.children[self.grammar[id].head.index()].insert(child);
                }
            }
        }
    }

    /// The roles that the parser must still act on. The others are reset.
    pub fn needed_roles(&self) -> Vec<Vec<Role>> {
        let mut needed = self.roles.map_each(|it| vec![Role::default(); it.len()]);
        // The helpers that label their symbols, and those whose nodes may thus come with a field.
        let mut labelling = BitSet::new(self.children.len());
        let mut naming = BitSet::new(self.children.len());
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            let mut add = |set: &mut BitSet, nonterminal: usize| {
                has_grown |= !set.contains(nonterminal);
                set.insert(nonterminal);
            };
            for id in self.grammar.production_ids() {
                let head = self.grammar[id].head.index();
                for (position, &role) in self.roles[id.index()].iter().enumerate() {
                    let inner = match self.grammar[id].body[position] {
                        Symbol::Nonterminal(inner) => Some(inner.index()),
                        Symbol::Terminal(_) => None,
                    };
                    let brings_fields = inner.is_some_and(|inner| naming.contains(inner));
                    let is_needed = match self.makes_node(id) {
                        true => brings_fields || !self.is_implied(id, position),
                        false => labelling.contains(head),
                    };
                    if is_needed {
                        // No field further out reaches the children of a node.
                        let is_left_out = role.is_left_out && !self.makes_node(id);
                        needed[id.index()][position] = Role { is_left_out, ..role };
                        if let Some(inner) = inner {
                            add(&mut labelling, inner);
                        }
                    }
                    let gives_field = is_needed && role.field().is_some();
                    if !self.makes_node(id) && (brings_fields || gives_field) {
                        add(&mut naming, head);
                    }
                }
            }
        }
        needed
    }

    fn makes_node(&self, id: ProductionId) -> bool {
        self.kinds[id.index()] != 0
    }

    /// Whether the nodes of a symbol have the right fields if nothing labels them.
    fn is_implied(&self, id: ProductionId, position: usize) -> bool {
        let implied = |kind| self.fields[id.index()].get(&kind).copied().flatten();
        self.children_at(id, position).into_iter().all(|(kind, role)| role.field() == implied(kind))
    }

    fn children_at(&self, id: ProductionId, position: usize) -> Vec<Child> {
        let outer = self.roles[id.index()][position];
        match self.grammar[id].body[position] {
            Symbol::Terminal(terminal) => vec![(terminal.0, outer)],
            Symbol::Nonterminal(inner) => {
                let children = self.children[inner.index()].members().iter();
                children.map(|&(kind, role)| (kind, role.inside(outer))).collect_vec()
            }
        }
    }

    fn children_of_body(&self, id: ProductionId) -> Vec<Child> {
        let mut children = Vec::new();
        for position in 0..self.grammar[id].body.len() {
            children.push_all(self.children_at(id, position));
        }
        children
    }
}
