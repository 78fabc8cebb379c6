//! Types that no generated item could hold. The compiler would refuse them once for each such item,
//! and suggest changes to code that the user never wrote.

use crate::Emitter;
use crate::generics::{Generics, Kind};
use parsegen_core::Compilation;
use parsegen_core::diagnostic::Diagnostic;
use parsegen_core::notation::Place;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

/// Reports them among the types of rules and params.
pub fn refuse_types(Compilation { spec, diagnostics, .. }: &mut Compilation) {
    // The `generics` may be among what could not be read.
    if !spec.unread_words.is_empty() {
        return;
    }
    let generics = Generics::new(spec);
    for (_, ty) in &mut spec.params {
        if let Some(error) = fault(ty, &generics, true) {
            diagnostics.push(error);
            *ty = quote!(__Unknown);
        }
    }
    let types = spec.rules.iter().filter_map(|rule| rule.ty.as_ref());
    diagnostics.extend(types.filter_map(|ty| fault(ty, &generics, false)));
}

impl Emitter<'_> {
    /// A rule's type, or if it was refused, one about which the compiler says no more.
    pub fn usable(&self, ty: &TokenStream) -> TokenStream {
        let is_refused = self.has_errors && fault(ty, &self.generics, false).is_some();
        if is_refused { quote!(__Unknown) } else { ty.clone() }
    }
}

fn fault(ty: &TokenStream, generics: &Generics, is_param: bool) -> Option<Diagnostic<Place>> {
    let mut follows_quote = false;
    for token in ty.clone() {
        let is_lifetime = std::mem::take(&mut follows_quote);
        let ident = match token {
            TokenTree::Group(group) => match fault(&group.stream(), generics, is_param) {
                None => continue,
                error => return error,
            },
            // A macro gives its tokens any meaning.
            TokenTree::Punct(punct) if punct.as_char() == '!' => return None,
            TokenTree::Punct(punct) => {
                follows_quote = punct.as_char() == '\'';
                continue;
            }
            TokenTree::Literal(_) => continue,
            TokenTree::Ident(ident) => ident,
        };
        let is_declared = || generics.all().any(|it| it.kind == Kind::Lifetime && it.name == ident);
        let (message, help) = match (is_lifetime, ident.to_string().as_str()) {
            // It declares lifetimes of its own.
            (false, "for") => return None,
            (true, name) if name != "static" && name != "_" && !is_declared() => (
                format!("the lifetime `'{name}` is not declared"),
                format!("to borrow the text, write `'input`; else add `generics <'{name}>;`"),
            ),
            (false, "impl") if is_param => (
                "a param's type cannot be `impl Trait`".to_owned(),
                "add `generics <T: Trait>;` and write `T`, or take a `&dyn Trait`".to_owned(),
            ),
            (false, "impl") => (
                "a rule's type cannot be `impl Trait`".to_owned(),
                "name the type, or write `Box<dyn Trait>`".to_owned(),
            ),
            (false, "_") => (
                "a type in a grammar is not inferred".to_owned(),
                "write it out; a token's is `&'input str`".to_owned(),
            ),
            _ => continue,
        };
        return Some(Diagnostic::error(ident.span().into(), message).help(help));
    }
    None
}
