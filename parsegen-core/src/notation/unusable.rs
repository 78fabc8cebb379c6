//! Types that no generated item could hold. The compiler would refuse them once for each such item,
//! and suggest changes to code that the user never wrote.

use super::{Definition, Place, Reader, RustType};
use crate::collections::PushAll;
use crate::diagnostic::Diagnostic;
use proc_macro2::Span;
use syn::visit_mut::{self, VisitMut};

impl Reader<'_> {
    pub(super) fn refuse_unusable_types(&mut self) {
        let spec = &mut self.spec;
        // The `generics` may be among what could not be read.
        if !spec.unread_words.is_empty() {
            return;
        }
        let mut declared = vec!["input".to_owned(), "static".to_owned()];
        declared.push_all(spec.generics.lifetimes().map(|it| it.lifetime.ident.to_string()));

        for rule in &mut spec.rules {
            let role = if rule.is_inline { Role::Inline } else { Role::Field };
            rule.type_fault = rule.ty.as_mut().and_then(|ty| check(ty, role, &declared));
        }
        let mut of_values = Vec::new();
        of_values.push_all(spec.extern_type.as_mut());
        of_values.push_all(spec.error_type.as_mut());
        of_values.push_all(spec.lexer_error.as_mut().map(|(ty, _)| ty));
        for token in &mut spec.tokens {
            if let Definition::Extern { value: Some((ty, _)), .. } = &mut token.definition {
                of_values.push(ty);
            }
        }
        for param in &mut spec.params {
            self.diagnostics.push_all(check(&mut param.ty, Role::Parameter, &declared));
        }
        for ty in of_values {
            self.diagnostics.push_all(check(ty, Role::Field, &declared));
        }
    }
}

/// The first error in `ty`, which is then made faulty, or else the first warning.
fn check(ty: &mut RustType, role: Role, lifetimes: &[String]) -> Option<Diagnostic<Place>> {
    let RustType::Read(syntax) = ty else { return None };
    let mut checker = Checker { role, lifetimes: lifetimes.to_vec(), fault: None, warning: None };
    checker.visit_type_mut(syntax);
    if checker.fault.is_some() {
        *ty = RustType::Faulty;
    }
    checker.fault.or(checker.warning)
}

/// Where Rust has the same rules for a type.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Field,
    /// The type of an `inline` rule may never be stored, so a lifetime that is left out only draws a warning.
    Inline,
    /// Lifetimes may be left out, and `impl Trait` is allowed.
    Parameter,
    /// Inside `fn(…) -> …` or `Fn(…) -> …`, where lifetimes may be left out.
    Signature,
}

struct Checker {
    role: Role,
    /// Those that are in scope.
    lifetimes: Vec<String>,
    /// The first one.
    fault: Option<Diagnostic<Place>>,
    warning: Option<Diagnostic<Place>>,
}

impl Checker {
    fn refuse(&mut self, span: Span, message: impl Into<String>, help: impl AsRef<str>) {
        self.fault.get_or_insert_with(|| Diagnostic::error(span.into(), message).help(help));
    }

    /// The lifetime to put where one is left out, if any.
    fn elision(&mut self, span: Span, remedy: &str) -> Option<syn::Lifetime> {
        let message = "this type needs a lifetime, as a field of a struct would";
        let help = format!("to borrow the text, write `{remedy}`; else name another lifetime");
        match self.role {
            Role::Field => self.refuse(span, message, help),
            Role::Inline => {
                self.warning.get_or_insert(Diagnostic::warning(span.into(), message).help(help));
                return Some(syn::Lifetime::new("'input", Span::call_site()));
            }
            Role::Parameter | Role::Signature => {}
        }
        None
    }

    fn in_signature(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.role, Role::Signature);
        visit(self);
        self.role = outer;
    }
}

impl VisitMut for Checker {
    fn visit_lifetime_mut(&mut self, lifetime: &mut syn::Lifetime) {
        let name = lifetime.ident.to_string();
        if name == "_" {
            *lifetime = self.elision(lifetime.ident.span(), "'input").unwrap_or(lifetime.clone());
        } else if !self.lifetimes.contains(&name) {
            let help =
                format!("to borrow the text, write `'input`; else add `generics <'{name}>;`");
            let message = format!("the lifetime `'{name}` is not declared");
            self.refuse(lifetime.ident.span(), message, help);
        }
    }

    /// A lifetime of `for<'a>` counts for the rest of the type. The compiler refuses the few that stray.
    fn visit_lifetime_param_mut(&mut self, parameter: &mut syn::LifetimeParam) {
        self.lifetimes.push(parameter.lifetime.ident.to_string());
    }

    fn visit_type_reference_mut(&mut self, reference: &mut syn::TypeReference) {
        if reference.lifetime.is_none() {
            reference.lifetime = self.elision(reference.and_token.span, "&'input");
        }
        visit_mut::visit_type_reference_mut(self, reference);
    }

    fn visit_type_fn_ptr_mut(&mut self, function: &mut syn::TypeFnPtr) {
        self.in_signature(|this| visit_mut::visit_type_fn_ptr_mut(this, function));
    }

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        signature: &mut syn::ParenthesizedGenericArguments,
    ) {
        self.in_signature(|it| visit_mut::visit_parenthesized_generic_arguments_mut(it, signature));
    }

    fn visit_type_impl_trait_mut(&mut self, ty: &mut syn::TypeImplTrait) {
        if self.role != Role::Parameter {
            let help = "name the type, or write `Box<dyn Trait>`";
            self.refuse(ty.impl_token.span, "only a param's type can be `impl Trait`", help);
        }
        visit_mut::visit_type_impl_trait_mut(self, ty);
    }

    fn visit_type_infer_mut(&mut self, ty: &mut syn::TypeInfer) {
        let help = "write it out; a token's is `&'input str`";
        self.refuse(ty.underscore_token.span, "a type in a grammar is not inferred", help);
    }
}
