//! The functions that actions become. An action's tokens stay as they are, but for `$span`.

use super::{Action, Alternative, Outcome, Resolver, TypeId, Want};
use crate::diagnostic::Diagnostic;
use crate::notation::{self, Binding, Place};
use crate::spelling::nearest;
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};

/// A written alternative, and the types of its arguments and result.
pub(super) type Signature = ((usize, usize), Vec<TypeId>, Option<TypeId>);

impl Resolver<'_> {
    pub(super) fn call(
        &mut self,
        instance: usize,
        alternative: &Alternative,
        written: &notation::Alternative,
        body: &Group,
    ) -> Outcome {
        let (mut positions, mut arguments) = (Vec::new(), Vec::<(Binding, TypeId)>::new());
        for (position, element) in written.elements.iter().enumerate() {
            let Some(binding) = element.binding.as_ref().filter(|binding| binding.name != "_")
            else {
                continue;
            };
            let name = &binding.name;
            let is_param = self.spec.params.iter().any(|(param, _)| param == name);
            if is_param || arguments.iter().any(|(other, _)| other.name == *name) {
                let what = if is_param { "a param" } else { "bound" };
                let error =
                    Diagnostic::error(name.span().into(), format!("`{name}` is {what} already"));
                self.report(element, error.help("give this binding another name"));
                continue;
            }
            let ty = self.value_type(written, &alternative.elements[position], Want::Direct);
            positions.push(position);
            arguments.extend(ty.map(|ty| (binding.clone(), ty)));
        }
        for element in &written.elements {
            if let notation::Symbol::Group { choices, .. } = &element.symbol {
                // These are refused already; naming them keeps the action free of further errors.
                let inner =
                    choices.iter().flat_map(|it| &it.elements).filter_map(|it| it.binding.clone());
                let unknown = self.model.terms.add_type(super::Type::Unknown);
                arguments.extend(inner.map(|binding| (binding, unknown)));
            }
        }
        Outcome::Call(self.action(instance, alternative, written, Some(body), arguments), positions)
    }

    /// The default action of an alternative whose one value is not written as the rule's type.
    pub(super) fn conversion(
        &mut self,
        instance: usize,
        alternative: &Alternative,
        written: &notation::Alternative,
        (position, ty): (usize, TypeId),
    ) -> Outcome {
        let name = Ident::new("value", alternative.elements[position].place.first);
        let arguments = vec![(Binding { name, mutability: None }, ty)];
        Outcome::Call(self.action(instance, alternative, written, None, arguments), vec![position])
    }

    /// Instances of a template share an action where their types agree.
    fn action(
        &mut self,
        instance: usize,
        alternative: &Alternative,
        written: &notation::Alternative,
        body: Option<&Group>,
        arguments: Vec<(Binding, TypeId)>,
    ) -> usize {
        let instance = &self.model.instances[instance];
        let (result, is_plain) = (instance.ty, instance.arguments.is_empty());
        let written_result = self.model.rules[instance.rule].ty.clone().filter(|_| is_plain);
        let key = (alternative.written, arguments.iter().map(|&(_, ty)| ty).collect(), result);
        let fresh = self.model.actions.len();
        let index = *self.names.actions.entry(key).or_insert(fresh);
        if index == fresh {
            let mut rewriter =
                Rewriter { arguments: &arguments, spans: Vec::new(), errors: Vec::new() };
            let body = body.map(|body| rewriter.group(body));
            let Rewriter { spans, errors, .. } = rewriter;
            errors.into_iter().for_each(|error| self.report(written, error));
            let written = alternative.written;
            self.model.actions.push(Action {
                body,
                arguments,
                spans,
                result,
                written_result,
                written,
            });
        }
        index
    }

    pub(super) fn token_action(
        &mut self,
        body: &Group,
        written: &TokenStream,
        result: Option<TypeId>,
    ) -> Action {
        let mut rewriter = Rewriter { arguments: &[], spans: Vec::new(), errors: Vec::new() };
        let body = Some(rewriter.group(body));
        self.diagnostics.extend(rewriter.errors);
        let (spans, written_result) = (rewriter.spans, Some(written.clone()));
        Action { body, arguments: Vec::new(), spans, result, written_result, written: (0, 0) }
    }
}

struct Rewriter<'a> {
    arguments: &'a [(Binding, TypeId)],
    spans: Vec<(Ident, Option<usize>)>,
    errors: Vec<Diagnostic<Place>>,
}

impl Rewriter<'_> {
    fn group(&mut self, group: &Group) -> Group {
        self.rewritten(group).unwrap_or_else(|| group.clone())
    }

    /// `None` if there is no `$` in it.
    fn rewritten(&mut self, group: &Group) -> Option<Group> {
        let tokens: Vec<_> = group.stream().into_iter().collect();
        let (mut out, mut rest, mut has_changed) = (Vec::new(), tokens.as_slice(), false);
        while let Some(token) = rest.first() {
            let (length, replacement) = match rest {
                // The `$` of a macro that the action defines is that macro's own.
                [TokenTree::Ident(word), _, _, _, ..] if word == "macro_rules" => (4, None),
                [TokenTree::Punct(dollar), after @ ..] if dollar.as_char() == '$' => {
                    let (length, replacement) = self.dollar(token.span(), after);
                    (length + 1, Some(replacement))
                }
                [TokenTree::Group(inner), ..] => {
                    (1, self.rewritten(inner).map(|it| vec![it.into()]))
                }
                _ => (1, None),
            };
            has_changed |= replacement.is_some();
            out.extend(replacement.unwrap_or_else(|| rest[..length].to_vec()));
            rest = &rest[length..];
        }
        has_changed.then(|| {
            let mut rewritten = Group::new(group.delimiter(), out.into_iter().collect());
            rewritten.set_span(group.span());
            rewritten
        })
    }

    /// How many tokens after a `$` belong to it, and what stands for all of them.
    fn dollar(&mut self, dollar: Span, after: &[TokenTree]) -> (usize, Vec<TokenTree>) {
        let names = || self.arguments.iter().map(|(binding, _)| binding.name.to_string());
        let place = Place::from(dollar).to(after.first().map_or(dollar, TokenTree::span));
        let (message, help) = match after {
            [TokenTree::Ident(word), TokenTree::Group(group), ..]
                if word == "span" && group.delimiter() == Delimiter::Parenthesis =>
            {
                let name = group.stream().to_string();
                let argument = names().position(|bound| bound == name);
                if argument.is_none() {
                    let names: Vec<_> = names().collect();
                    let help = match nearest(&name, names.iter().map(String::as_str)) {
                        Some(meant) => format!("did you mean `{meant}`?"),
                        None => "bind the symbol, like `$x:Expr`, and write `$span(x)`".to_owned(),
                    };
                    let message = format!("this alternative binds no `{name}`");
                    self.errors.push(Diagnostic::error(group.span().into(), message).help(help));
                }
                return (2, self.span(argument, word.span()));
            }
            [TokenTree::Ident(word), ..] if word == "span" => {
                return (1, self.span(None, word.span()));
            }
            [TokenTree::Ident(word), ..] if names().any(|bound| *word == bound) => {
                let error = Diagnostic::error(place, "in an action, a binding is a plain variable");
                self.errors.push(error.help(format!("write `{word}`")));
                return (1, vec![word.clone().into()]);
            }
            [token, ..] => (
                format!("`${token}` is not how values are named"),
                "bind the symbol, like `$left:Expr`, and write `left`; the action's last expression is its value",
            ),
            [] => ("a `$` ends this action".to_owned(), "write `$span`, or remove it"),
        };
        self.errors.push(Diagnostic::error(place, message).help(help));
        (after.len().min(1), vec![Ident::new(super::UNKNOWN_VALUE, Span::mixed_site()).into()])
    }

    /// `span.clone()`, for a variable that only the macro can name.
    fn span(&mut self, argument: Option<usize>, written: Span) -> Vec<TokenTree> {
        let name = format!("span{}", argument.map_or(0, |index| index + 1));
        if self.spans.iter().all(|(_, known)| *known != argument) {
            self.spans.push((Ident::new(&name, Span::mixed_site()), argument));
        }
        let mut call: Vec<TokenTree> = vec![
            Ident::new(&name, written).into(),
            Punct::new('.', Spacing::Alone).into(),
            Ident::new("clone", written).into(),
            Group::new(Delimiter::Parenthesis, TokenStream::new()).into(),
        ];
        call.iter_mut().for_each(|token| token.set_span(Span::mixed_site().located_at(written)));
        call
    }
}
