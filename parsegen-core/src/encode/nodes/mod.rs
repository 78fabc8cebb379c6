//! The tables of the fields and variants that `nodes` declares.

mod implied;

use super::Encoder;
use crate::collections::{Map, SliceToVec};
use crate::diagnostic::Diagnostic;
use crate::lower::Lowered;
use crate::notation::{Place, Spec};
use crate::resolve::{Model, Naming, Role};
use crate::theory::{BitSet, Symbol, TerminalKind};
use implied::Implied;
use parsegen_runtime::private::{Label, Lists, Nodes, NodesParts, Numbers, Scalar, Target};

pub struct NodeFacts {
    field_names: Vec<String>,
    variant_names: Vec<String>,
    /// By production: its variant counted from 1, or 0 for none.
    variants: Vec<u32>,
    /// By production and position.
    roles: Vec<Vec<Role>>,
}

impl NodeFacts {
    pub(super) fn of(model: &Model, lowered: &Lowered) -> Option<Self> {
        let nodes = model.nodes.as_ref()?;
        let mut variants = Vec::new();
        let mut roles = Vec::new();
        for (index, made) in lowered.productions.iter().enumerate() {
            let production = &lowered.grammar.productions[index];
            // The last alternative that a production is made of is the outermost.
            let variant = made.written.last().and_then(|id| nodes.variant_of.get(id));
            variants.push(variant.map_or(0, |&variant| variant as u32 + 1));
            // The body of a start production has no role, nor has the `Rest` that closes a list.
            let mut own = made.roles.clone();
            own.resize(production.body.len(), Role::default());
            roles.push(own);
        }
        Some(Self {
            field_names: nodes.field_names.clone(),
            variant_names: nodes.variants.map_each(|it| it.name.text.clone()),
            variants,
            roles,
        })
    }
}

/// The error if the two numbers of a node may not fit in its bits.
pub(crate) fn too_many_fields(
    spec: &Spec,
    model: &Model,
    lowered: &Lowered,
) -> Option<Diagnostic<Place>> {
    let module = spec.nodes.as_ref()?;
    let most_kinds = model.terminals.len() + 2 + model.rules.len() + spec.tokens.len();
    let numbers = (most_kinds + lowered.productions.len()).next_power_of_two();
    let room = (Nodes::LEFT_OUT as usize / numbers).saturating_sub(1);
    (model.nodes.as_ref()?.field_names.len() >= room).then(|| {
        let message = format!("a grammar of this size must have fewer than {room} names of fields");
        Diagnostic::error(module.span.into(), message)
            .help("give the fields of different rules the same names")
    })
}

impl Encoder<'_> {
    /// Encodes the tables. `of_production` has the kind of each node, and gets its number instead.
    pub(super) fn nodes(&self, of_production: &mut [u32]) -> Vec<u8> {
        let Some(facts) = &self.facts.views else { return Vec::new() };
        let kinds = of_production.to_vec();
        let first_number = self.kind_names().len();
        let field_mask = Nodes::LEFT_OUT - (first_number + kinds.len()).next_power_of_two() as u32;
        for (production, number) in of_production.iter_mut().enumerate() {
            if *number != 0 {
                *number = (first_number + production) as u32;
            }
        }
        let implied = Implied::new(self.grammar, &kinds, &facts.roles);
        let pairs = |fields: &Map<u32, Option<usize>>| {
            let mut pairs = Vec::new();
            for &kind in fields.keys() {
                if let Some(&Some(field)) = fields.get(&kind) {
                    pairs.extend_from_slice(&[kind, field as u32]);
                }
            }
            pairs
        };
        let parts = NodesParts {
            field_mask: Scalar::encode(field_mask as usize),
            field_names: Lists::encode_texts(&facts.field_names.map_each(String::as_str)),
            variant_names: Lists::encode_texts(&facts.variant_names.map_each(String::as_str)),
            kinds: Numbers::encode(&kinds),
            variants: Numbers::encode(&facts.variants),
            implied_fields: Lists::encode(&implied.fields.map_each(pairs)),
            ..self.labels(&implied.needed_roles(), field_mask)
        };
        parts.encode()
    }

    /// The three tables of labels.
    fn labels(&self, roles: &[Vec<Role>], field_mask: u32) -> NodesParts {
        let mut makes_node = BitSet::new(self.grammar.nonterminals.len());
        for id in self.grammar.production_ids() {
            if self.facts.productions[id.index()].node.is_some() {
                makes_node.insert(self.grammar[id].head.index());
            }
        }
        // Index 0 stands for no label.
        let mut places = vec![0];
        let mut bits = vec![0];
        let mut first_label = Vec::new();
        for (index, production) in self.grammar.productions.iter().enumerate() {
            let body = self.facts.entries_of(&production.body);
            let first = places.len();
            for (position, &symbol) in body.iter().enumerate() {
                let role = roles[index][position];
                let depth = body.len() - 1 - position;
                let field =
                    role.field().map_or(0, |it| it as u32 + 1) << field_mask.trailing_zeros();
                let label = Label {
                    target: self.target(symbol, depth, role.naming, &makes_node),
                    depth,
                    bits: field | if role.is_left_out { Nodes::LEFT_OUT } else { 0 },
                };
                if label.bits != 0 || label.target == Target::ClearedRun {
                    places.push(label.place());
                    bits.push(label.bits);
                }
            }
            first_label.push(if places.len() == first { 0 } else { first as u32 });
            if let Some(last) = places[first..].last_mut() {
                *last |= Label::IS_LAST;
            }
        }
        NodesParts {
            first_label: Numbers::encode(&first_label),
            label_places: Numbers::encode(&places),
            label_bits: Numbers::encode(&bits),
            ..NodesParts::default()
        }
    }

    /// `makes_node` has the nonterminals that do.
    fn target(&self, symbol: Symbol, depth: usize, naming: Naming, makes_node: &BitSet) -> Target {
        match symbol {
            Symbol::Nonterminal(id) if !makes_node.contains(id.index()) => match naming {
                Naming::Keep => Target::Run,
                Naming::Field(_) | Naming::Clear => Target::ClearedRun,
            },
            _ if depth == 0 => Target::Newest,
            Symbol::Terminal(id) if self.grammar[id].kind != TerminalKind::Error => Target::Token,
            _ => Target::Run,
        }
    }
}
