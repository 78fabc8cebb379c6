//! A type as the user wrote it: where it names a template's parameter, and how to compare it.

use crate::collections::{CollectVec, PushAll};
use proc_macro2::{Delimiter, Group, Punct, Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};

/// The tokens of `ty`, with a `$` before each of `parameters` where it stands for a type.
/// So for `Item`, `Box<dyn Iterator<Item = Item>>` gives `Box<dyn Iterator<Item = $Item>>`.
pub(super) fn mark_parameters(ty: &syn::Type, parameters: Vec<&str>) -> TokenStream {
    if parameters.is_empty() {
        return ty.to_token_stream();
    }
    let mut ty = ty.clone();
    Marker { parameters }.visit_type_mut(&mut ty);
    ty.into_token_stream()
}

struct Marker<'a> {
    parameters: Vec<&'a str>,
}

impl Marker<'_> {
    /// In a macro's arguments and in an expression, any such name may be a type, unless it is part of a path
    /// or is given a value.
    fn mark_opaque(&self, tokens: TokenStream) -> TokenStream {
        let mut marked = TokenStream::new();
        let tokens = tokens.into_iter().collect_vec();
        for (index, token) in tokens.iter().cloned().enumerate() {
            let is_sign = |index: usize, sign: char| matches!(tokens.get(index), Some(TokenTree::Punct(it)) if it.as_char() == sign);
            let is_in_path = index >= 2 && is_sign(index - 2, ':') && is_sign(index - 1, ':');
            let is_assigned = is_sign(index + 1, '=') && !is_sign(index + 2, '>');
            match token {
                TokenTree::Ident(name)
                    if !is_in_path && !is_assigned && self.is_parameter(&name) =>
                {
                    marked.extend(with_mark(name));
                }
                TokenTree::Group(group) => {
                    let mut inner = Group::new(group.delimiter(), self.mark_opaque(group.stream()));
                    inner.set_span(group.span());
                    marked.extend([TokenTree::Group(inner)]);
                }
                token => marked.extend([token]),
            }
        }
        marked
    }

    fn is_parameter(&self, name: &syn::Ident) -> bool {
        let name = name.to_string();
        self.parameters.contains(&name.strip_prefix("r#").unwrap_or(&name))
    }
}

fn with_mark(tokens: impl ToTokens) -> TokenStream {
    let mut marked = Punct::new('$', Spacing::Alone).into_token_stream();
    tokens.to_tokens(&mut marked);
    marked
}

impl VisitMut for Marker<'_> {
    fn visit_type_mut(&mut self, ty: &mut syn::Type) {
        if let syn::Type::Verbatim(tokens) = ty {
            *tokens = self.mark_opaque(tokens.clone());
            return;
        }
        visit_mut::visit_type_mut(self, ty);
        if let syn::Type::Path(syn::TypePath { qself: None, path, .. }) = ty
            && path.leading_colon.is_none()
            && let Some(first) = path.segments.first()
            && first.arguments.is_none()
            && self.is_parameter(&first.ident)
        {
            *ty = syn::Type::Verbatim(with_mark(path));
        }
    }

    fn visit_expr_mut(&mut self, expression: &mut syn::Expr) {
        *expression = syn::Expr::Verbatim(self.mark_opaque(expression.to_token_stream()));
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        call.tokens = self.mark_opaque(call.tokens.clone());
    }
}

/// One word for each token, whatever the spaces between them were. A mark is part of its name.
pub(super) fn words(tokens: TokenStream) -> Vec<String> {
    let mut found: Vec<String> = Vec::new();
    for token in tokens {
        match (token, found.last_mut()) {
            (TokenTree::Group(group), _) if group.delimiter() == Delimiter::None => {
                found.push_all(words(group.stream()));
            }
            (TokenTree::Group(group), _) => {
                let (open, close) = crate::notation::brackets(group.delimiter());
                found.push(open.to_owned());
                found.push_all(words(group.stream()));
                found.push(close.to_owned());
            }
            (TokenTree::Ident(name), Some(mark)) if mark == "$" => {
                mark.push_str(name.to_string().trim_start_matches("r#"));
            }
            (token, _) => found.push(token.to_string()),
        }
    }
    found
}
