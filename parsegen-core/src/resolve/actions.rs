//! The functions that actions become.

use super::dollars::{Dropped, names, scan};
use super::{Action, Alternative, AlternativeId, Argument, Body, Outcome, Resolver, TypeId, Want};
use crate::collections::{PushAll, SliceToVec};
use crate::diagnostic::Diagnostic;
use crate::notation::{self, RustType};
use proc_macro2::Group;

/// Instances of an alternative with one signature share an action.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Signature {
    written: AlternativeId,
    arguments: Vec<TypeId>,
    result: Option<TypeId>,
}

impl Resolver<'_> {
    pub(super) fn call(
        &mut self,
        instance: usize,
        alternative: &Alternative,
        written: &notation::Alternative,
        body: &Group,
    ) -> Outcome {
        let mut positions = Vec::new();
        let mut arguments: Vec<Argument> = Vec::new();
        for (position, element) in written.elements.iter().enumerate() {
            let Some(binding) = &element.binding else { continue };
            let name = &binding.name;
            let is_param = self.spec.params.iter().any(|param| param.name == *name);
            if is_param || names(&arguments).any(|other| other == name) {
                let what = if is_param { "a param" } else { "bound" };
                let error =
                    Diagnostic::error(name.span().into(), format!("`{name}` is {what} already"));
                self.report(element, error.help("give this binding another name"));
                continue;
            }
            let ty = self.value_type(written, &alternative.elements[position], Want::Direct);
            positions.push(position);
            arguments.push_all(ty.map(|ty| Argument { binding: Some(binding.clone()), ty }));
        }
        for element in &written.elements {
            if let notation::Symbol::Group { choices, .. } = &element.symbol {
                // These are refused already; naming them keeps the action free of further errors.
                let ty = self.model.terms.add_type(super::Type::Unknown);
                for choice in choices {
                    for inner in choice.elements.iter().filter(|it| it.binding.is_some()) {
                        arguments.push(Argument { binding: inner.binding.clone(), ty });
                    }
                }
            }
        }
        let dropped = match written.elements.iter().any(has_error) {
            _ if self.spec.extern_type.is_none() => Dropped::NeedsExtern,
            true => Dropped::Known,
            false => Dropped::NeedsError,
        };
        let (action, errors) = scan(body, arguments, dropped);
        for error in errors {
            self.report(written, error);
        }
        Outcome::Call(self.action(instance, alternative, action), positions)
    }

    /// The default action of an alternative whose one value is not written as the rule's type.
    pub(super) fn conversion(
        &mut self,
        instance: usize,
        alternative: &Alternative,
        position: usize,
        ty: TypeId,
    ) -> Outcome {
        let body = Body::Argument(alternative.elements[position].place.first);
        let arguments = vec![Argument { binding: None, ty }];
        let action = self.action(instance, alternative, Action::new(body, arguments));
        Outcome::Call(action, vec![position])
    }

    /// Instances of a template share an action where their types agree.
    fn action(&mut self, instance: usize, alternative: &Alternative, action: Action) -> usize {
        let instance = &self.model.instances[instance];
        let result = instance.ty;
        let written = alternative.written;
        let types = action.arguments.map_each(|argument| argument.ty);
        let key = Signature { written, arguments: types, result };
        *self.names.actions.get_or_insert_with(key, || {
            let is_plain = instance.arguments.is_empty();
            let written_result = self.model.rules[instance.rule].ty.clone().filter(|_| is_plain);
            self.model.actions.push(Action { result, written_result, written, ..action });
            self.model.actions.len() - 1
        })
    }

    pub(super) fn token_action(
        &mut self,
        body: &Group,
        written: &RustType,
        result: Option<TypeId>,
    ) -> Action {
        let (action, errors) = scan(body, Vec::new(), Dropped::NeedsError);
        self.diagnostics.push_all(errors);
        Action { result, written_result: Some(written.clone()), ..action }
    }
}

fn has_error(element: &notation::Element) -> bool {
    match &element.symbol {
        notation::Symbol::Group { choices: inner, .. }
        | notation::Symbol::Apply { arguments: inner, .. } => {
            inner.iter().any(|alternative| alternative.elements.iter().any(has_error))
        }
        symbol => matches!(symbol, notation::Symbol::Error),
    }
}
