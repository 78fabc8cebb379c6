//! The `SyntaxKind` enum.

use crate::{Emitter, code};
use parsegen_core::collections::{Set, SliceToVec};
use parsegen_core::resolve::type_name;
use parsegen_core::theory::TerminalKind;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

/// A name as a variant. The few keywords that cannot be raw get an underscore.
fn variant(name: &str) -> Ident {
    Ident::new_raw(&type_name(name), Span::call_site())
}

impl Emitter<'_> {
    /// The variants stand in the order of the runtime's kinds: terminals, invalid and skipped text, rules,
    /// named skips.
    pub fn kinds(&self) -> TokenStream {
        let model = self.model;
        let Self { private, facade, .. } = self;
        let invalid = model.terminals.len();
        // Each kind's name and, if it gets a variant of that name, what it is.
        let mut kinds = model
            .terminals
            .map_each(|it| (it.name.as_str(), (it.kind == TerminalKind::Named).then_some("token")));
        kinds.push(("$invalid", None));
        kinds.push(("$skipped", None));
        for rule in &model.rules {
            kinds.push((&rule.name.text, Some("rule")));
        }
        for name in &model.skips {
            kinds.push((&name.text, Some("skipped text")));
        }
        let first_skip = invalid + 2 + model.rules.len();
        let mut taken = Set::default();
        let mut variants = Vec::new();
        let mut declarations = Vec::new();
        let mut names = Vec::new();
        for (index, &(name, what)) in kinds.iter().enumerate() {
            let (variant, attribute) =
                match what.filter(|_| taken.insert(variant(name).to_string())) {
                    Some(what) => {
                        let doc = format!("The {what} `{name}`.");
                        (variant(name), quote!(#[doc = #doc]))
                    }
                    None => (format_ident!("__{index}"), quote!(#[doc(hidden)])),
                };
            declarations.push(quote!(#attribute #variant));
            variants.push(variant);
            let is_literal =
                model.terminals.get(index).is_some_and(|it| it.kind == TerminalKind::Literal);
            names.push(if is_literal { format!("{name:?}") } else { name.to_owned() });
        }
        let texts = model.terminals.iter().map(|terminal| terminal.text.as_deref().unwrap_or(""));
        // A variant would hide the function.
        let mut literal = "literal".to_owned();
        while taken.contains(&variant(&literal).to_string()) {
            literal.push('_');
        }
        let literal = format_ident!("{literal}");
        code! {
            /// The kinds of the nodes and tokens in this grammar's trees.
            #[derive(Clone, Copy, PartialEq, Eq, Hash)]
            #[non_exhaustive]
            pub enum SyntaxKind {
                #(#declarations),*
            }

            impl SyntaxKind {
                pub(super) const __ALL: &'static [Self] = &[#(Self::#variants),*];

                /// The kind of the literal `text`. As a constant, it can be a pattern.
                ///
                /// # Panics
                /// If the grammar has no such literal; in a constant, that is a compile error.
                #[must_use]
                pub const fn #literal(text: &str) -> Self {
                    Self::__ALL[#private::find_literal(&[#(#texts),*], text)]
                }
            }

            impl #facade::Kind for SyntaxKind {
                fn is_skipped(self) -> bool {
                    self as usize == #invalid + 1 || self as usize >= #first_skip
                }

                fn is_invalid(self) -> bool {
                    self as usize == #invalid
                }
            }

            impl ::core::fmt::Debug for SyntaxKind {
                fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    const NAMES: &[&str] = &[#(#names),*];
                    formatter.pad(NAMES[*self as usize])
                }
            }
        }
    }
}
