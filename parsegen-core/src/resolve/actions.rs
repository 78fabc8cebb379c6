//! The functions that actions become. An action's tokens are opaque, but for those after a `$`.

use super::{
    Action, Alternative, AlternativeId, Argument, Body, Code, Fragment, Outcome, Resolver, TypeId,
    Want,
};
use crate::collections::{CollectVec, PushAll};
use crate::diagnostic::Diagnostic;
use crate::notation::{self, Place, RustType};
use crate::spelling::nearest;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenTree};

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
        let mut scanner = Scanner::new(&arguments);
        let body = Body::Block(scanner.code(body));
        let Scanner { spans, errors, .. } = scanner;
        for error in errors {
            self.report(written, error);
        }
        Outcome::Call(self.action(instance, alternative, body, arguments, spans), positions)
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
        let action = self.action(instance, alternative, body, arguments, Vec::new());
        Outcome::Call(action, vec![position])
    }

    /// Instances of a template share an action where their types agree.
    fn action(
        &mut self,
        instance: usize,
        alternative: &Alternative,
        body: Body,
        arguments: Vec<Argument>,
        spans: Vec<Option<usize>>,
    ) -> usize {
        let instance = &self.model.instances[instance];
        let result = instance.ty;
        let written = alternative.written;
        let types = arguments.iter().map(|argument| argument.ty).collect_vec();
        let key = Signature { written, arguments: types, result };
        *self.names.actions.get_or_insert_with(key, || {
            let is_plain = instance.arguments.is_empty();
            let written_result = self.model.rules[instance.rule].ty.clone().filter(|_| is_plain);
            let action = Action { body, arguments, spans, result, written_result, written };
            self.model.actions.push(action);
            self.model.actions.len() - 1
        })
    }

    pub(super) fn token_action(
        &mut self,
        body: &Group,
        written: &RustType,
        result: Option<TypeId>,
    ) -> Action {
        let mut scanner = Scanner::new(&[]);
        let body = Body::Block(scanner.code(body));
        self.diagnostics.push_all(scanner.errors);
        Action {
            body,
            arguments: Vec::new(),
            spans: scanner.spans,
            result,
            written_result: Some(written.clone()),
            written: AlternativeId::default(),
        }
    }
}

fn names(arguments: &[Argument]) -> impl Iterator<Item = &Ident> {
    arguments.iter().filter_map(|argument| Some(&argument.binding.as_ref()?.name))
}

/// Finds what the `$` signs of an action stand for.
struct Scanner<'a> {
    arguments: &'a [Argument],
    spans: Vec<Option<usize>>,
    errors: Vec<Diagnostic<Place>>,
}

impl<'a> Scanner<'a> {
    fn new(arguments: &'a [Argument]) -> Self {
        Self { arguments, spans: Vec::new(), errors: Vec::new() }
    }

    fn code(&mut self, group: &Group) -> Code {
        let tokens = group.stream().into_iter().collect_vec();
        let mut rest = tokens.as_slice();
        let mut fragments = Vec::new();
        let mut has_dollar = false;
        while let Some(token) = rest.first() {
            let mut length = 1;
            match rest {
                // The `$` of a macro that the action defines is that macro's own.
                [TokenTree::Ident(word), _, _, _, ..] if word == "macro_rules" => {
                    length = 4;
                    fragments.push_all(rest[..length].iter().cloned().map(Fragment::Token));
                }
                [TokenTree::Punct(dollar), after @ ..] if dollar.as_char() == '$' => {
                    let (taken, fragment) = self.dollar(token.span(), after);
                    length += taken;
                    has_dollar = true;
                    fragments.push(fragment);
                }
                [TokenTree::Group(inner), ..] => {
                    let inner = self.code(inner);
                    has_dollar |= inner.fragments.is_some();
                    fragments.push(Fragment::Group(inner));
                }
                _ => fragments.push(Fragment::Token(token.clone())),
            }
            rest = &rest[length..];
        }
        Code { group: group.clone(), fragments: has_dollar.then_some(fragments) }
    }

    /// How many tokens after a `$` belong to it, and what stands for all of them.
    fn dollar(&mut self, dollar: Span, after: &[TokenTree]) -> (usize, Fragment) {
        let place = Place::from(dollar).to(after.first().map_or(dollar, TokenTree::span));
        let (message, help) = match after {
            [TokenTree::Ident(word), TokenTree::Group(group), ..]
                if word == "span" && group.delimiter() == Delimiter::Parenthesis =>
            {
                let argument = self.argument(group);
                return (2, self.span(argument, word.span()));
            }
            [TokenTree::Ident(word), ..] if word == "span" => {
                return (1, self.span(None, word.span()));
            }
            [TokenTree::Ident(word), ..] if names(self.arguments).any(|bound| bound == word) => {
                let error = Diagnostic::error(place, "in an action, a binding is a plain variable");
                self.errors.push(error.help(format!("write `{word}`")));
                return (1, Fragment::Token(word.clone().into()));
            }
            [token, ..] => (
                format!("`${token}` is not how values are named"),
                "bind the symbol, like `$left:Expr`, and write `left`; the action's last expression is its value",
            ),
            [] => ("a `$` ends this action".to_owned(), "write `$span`, or remove it"),
        };
        self.errors.push(Diagnostic::error(place, message).help(help));
        (after.len().min(1), Fragment::Faulty)
    }

    /// The argument that `$span(…)` names.
    fn argument(&mut self, parentheses: &Group) -> Option<usize> {
        let name = parentheses.stream().to_string();
        let names = names(self.arguments).map(Ident::to_string).collect_vec();
        let argument = names.iter().position(|bound| *bound == name);
        if argument.is_none() {
            let help = match nearest(&name, &names.iter().map(String::as_str).collect_vec()) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => "bind the symbol, like `$x:Expr`, and write `$span(x)`".to_owned(),
            };
            let message = format!("this alternative binds no `{name}`");
            self.errors.push(Diagnostic::error(parentheses.span().into(), message).help(help));
        }
        argument
    }

    fn span(&mut self, argument: Option<usize>, written: Span) -> Fragment {
        let index = self.spans.iter().position(|known| *known == argument).unwrap_or_else(|| {
            self.spans.push(argument);
            self.spans.len() - 1
        });
        Fragment::Span(index, written)
    }
}
