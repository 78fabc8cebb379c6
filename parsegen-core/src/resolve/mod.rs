//! Looks up names, instantiates templates and works out the type of every value: [`Spec`] to [`Model`].

mod actions;
mod alternatives;
mod context;
mod dollars;
mod entries;
mod instances;
mod lints;
mod model;
mod nodes;
mod terminals;
mod terms;
mod types;
mod written_type;

use crate::collections::{Map, Set, SliceToVec, sorted_set};
use crate::diagnostic::Diagnostic;
use crate::notation::{Place, Spec};
use crate::theory::TerminalId;
pub use entries::EntryNames;
pub(crate) use lints::idle_precedence;
pub use model::*;
pub use nodes::{Case, Count, Field, Holds, Naming, Nodes, Role, Shape, Variant, View, type_name};
use proc_macro2::Span;
pub use terms::{Branch, Term, TermId, Terms};
pub use types::{Making, Type, TypeId, Want};

pub fn resolve(spec: &Spec, diagnostics: &mut Vec<Diagnostic<Place>>) -> Model {
    let has_values = |rule: &crate::notation::Rule| {
        rule.ty.is_some()
            || rule.alternatives.iter().any(|alternative| alternative.action.is_some())
    };
    let model = Model { is_typed: spec.rules.iter().any(has_values), ..Model::default() };
    let mut resolver = Resolver { spec, model, diagnostics, names: Names::default() };
    resolver.declare_tokens();
    resolver.expand_parts();
    resolver.declare_layout();
    resolver.declare_guards();
    resolver.declare_rules();
    resolver.refuse_clashing_skips();
    resolver.declare_precedence();
    resolver.instantiate_all();
    resolver.declare_nodes();
    resolver.refuse_clashing_entries();
    resolver.declare_soft();
    resolver.lint();
    if spec.rules.is_empty() && !resolver.diagnostics.iter().any(Diagnostic::is_error) {
        resolver.error(
            Span::call_site(),
            "this grammar has no rule",
            "write one, like `Sum -> Sum + n | n;`",
        );
    }
    resolver.model
}

struct Resolver<'a> {
    spec: &'a Spec,
    model: Model,
    diagnostics: &'a mut Vec<Diagnostic<Place>>,
    names: Names,
}

/// What has been seen so far.
#[derive(Default)]
struct Names {
    rules: Map<String, usize>,
    tokens: Map<String, TerminalId>,
    /// By text, in lower case under `ignore_case`. Modes may give one text to several tokens.
    literals: Map<String, Vec<TerminalId>>,
    error_terminal: Option<TerminalId>,
    ranks: Map<terminals::Ranked, terminals::Rank>,
    instances: Map<(usize, Vec<TermId>), TermId>,
    actions: Map<actions::Signature, usize>,
    /// By the address of what they are about: every instance of a template would repeat them.
    reported: Set<(usize, String)>,
    has_met_template_limit: bool,
}

/// Of names that are equally near to a slip, the first in this order is suggested.
fn alphabetical(names: &[String]) -> Vec<&str> {
    sorted_set(names.map_each(String::as_str))
}

impl Resolver<'_> {
    fn error(
        &mut self,
        place: impl Into<Place>,
        message: impl Into<String>,
        help: impl AsRef<str>,
    ) {
        self.diagnostics.push(Diagnostic::error(place.into(), message).help(help));
    }

    /// Reports a mistake in `written` unless another instance of its template has.
    fn report<T>(&mut self, written: &T, diagnostic: Diagnostic<Place>) {
        let key = (std::ptr::from_ref(written).addr(), diagnostic.message.clone());
        if self.names.reported.insert(key) {
            self.diagnostics.push(diagnostic);
        }
    }
}
