//! The module of typed views that `nodes` declares.

use crate::{Emitter, code};
use parsegen_core::notation::Name;
use parsegen_core::resolve::{Case, Count, Field, Holds, Nodes, Shape, View, type_name};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

/// A name from the grammar. An editor finds it there, while lints take it for the macro's own.
fn identifier(text: &str, span: Span) -> Ident {
    Ident::new_raw(&type_name(text), Span::call_site().located_at(span))
}

impl Emitter<'_> {
    /// The module, which stands in the grammar's own so that it finds `SyntaxKind` also in a function's
    /// body, and the line that makes it public beside the macro.
    pub fn nodes(&self) -> Option<(TokenStream, TokenStream)> {
        let Self { facade, home, .. } = self;
        let nodes = self.model.nodes.as_ref()?;
        let name = self.spec.nodes.as_ref()?;
        let name = identifier(&name.text, name.span);
        let writer = ViewWriter {
            emitter: self,
            nodes,
            node: quote!(#facade::Node<'tree, super::super::SyntaxKind>),
        };
        let rules = (0..nodes.views.len()).map(|rule| writer.rule(rule));
        let variants = (0..nodes.variants.len()).map(|variant| writer.variant(variant));
        let module = quote! {
            pub(super) mod nodes {
                /// Typed views of the nodes in this grammar's trees.
                ///
                /// `cast` makes one of a node, and `node` leads back. A field has nothing where a token is
                /// missing from the input.
                pub mod #name {
                    #(#rules)*
                    #(#variants)*
                }
            }
        };
        Some((module, quote!(pub use #home::nodes::#name;)))
    }
}

struct ViewWriter<'a> {
    emitter: &'a Emitter<'a>,
    nodes: &'a Nodes,
    /// The type of an untyped node.
    node: TokenStream,
}

impl ViewWriter<'_> {
    fn rule_name(&self, rule: usize) -> Ident {
        let Name { text, span } = &self.emitter.model.rules[rule].name;
        identifier(text, *span)
    }

    fn variant_name(&self, variant: usize) -> Ident {
        let Name { text, span } = &self.nodes.variants[variant].name;
        identifier(text, *span)
    }

    fn kind(&self, rule: usize) -> TokenStream {
        let name = self.rule_name(rule);
        quote!(super::super::SyntaxKind::#name)
    }

    fn rule(&self, rule: usize) -> Option<TokenStream> {
        let view = self.nodes.views[rule].as_ref()?;
        let written = &self.emitter.model.rules[rule];
        let summary = format!("A node of the rule `{}`.", written.name.text);
        let docs = match written.docs.is_empty() {
            true => quote!(#[doc = #summary]),
            false => written.docs.clone(),
        };
        let kind = self.kind(rule);
        Some(match view {
            View::Struct(shape) => self.structure(
                &docs,
                rule,
                &self.rule_name(rule),
                shape,
                &code!(__node.kind() == #kind),
            ),
            View::Enum(cases) => self.enumeration(&docs, rule, cases),
        })
    }

    fn variant(&self, index: usize) -> TokenStream {
        let private = &self.emitter.private;
        let variant = &self.nodes.variants[index];
        let test = code!(#private::variant_of(__node) == ::core::option::Option::Some(#index));
        let docs = self.case_docs(variant.rule, Case::Named(index));
        self.structure(&docs, variant.rule, &self.variant_name(index), &variant.shape, &test)
    }

    /// Those of a variant's alternatives, or else a line of our own.
    fn case_docs(&self, rule: usize, case: Case) -> TokenStream {
        let Emitter { spec, model, .. } = self.emitter;
        let rule = &model.rules[rule].name.text;
        let summary = match case {
            Case::Wrapped(other) => format!("`{rule} -> {}`", model.rules[other].name.text),
            Case::Named(index) => {
                let variant = &self.nodes.variants[index];
                let mut docs = TokenStream::new();
                for id in &variant.shape.alternatives {
                    docs.extend(id.find_in(spec).docs.clone());
                }
                if !docs.is_empty() {
                    return docs;
                }
                format!("A node of the rule `{rule}` that is named `{}`.", variant.name.text)
            }
        };
        quote!(#[doc = #summary])
    }

    /// The alternatives of a struct, as a block of its docs.
    fn listing(&self, rule: usize, shape: &Shape) -> Option<TokenStream> {
        let Emitter { spec, model, .. } = self.emitter;
        let instance = model.instances.iter().find(|instance| instance.rule == rule)?;
        let mut text = "```text\n".to_owned();
        for alternative in &instance.alternatives {
            if !shape.alternatives.contains(&alternative.written) {
                continue;
            }
            text += &format!("{} ->", instance.name);
            let written = &alternative.written.find_in(spec).elements;
            for (element, written) in alternative.elements.iter().zip(written) {
                let binding = written.binding.as_ref().map(|it| format!("${}:", it.word()));
                text += &format!(" {}{}", binding.unwrap_or_default(), model.spell(element.term));
            }
            text += if written.is_empty() { " \"\"\n" } else { "\n" };
        }
        text += "```";
        Some(quote!(#[doc = ""] #[doc = #text]))
    }

    /// `test` tells whether `__node` is one.
    fn structure(
        &self,
        docs: &TokenStream,
        rule: usize,
        name: &Ident,
        shape: &Shape,
        test: &TokenStream,
    ) -> TokenStream {
        let node = &self.node;
        let listing = self.listing(rule, shape);
        let methods =
            self.own_methods(&code!((#test).then_some(Self { node: __node })), &code!(self.node));
        let fields = shape.fields.iter().map(|field| self.field(field));
        code! {
            #docs
            #listing
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            pub struct #name<'tree> {
                node: #node,
            }

            impl<'tree> #name<'tree> {
                #methods
                #(#fields)*
            }
        }
    }

    fn own_methods(&self, cast: &TokenStream, back: &TokenStream) -> TokenStream {
        let node = &self.node;
        code! {
            /// This view of a node, if it is such a one.
            #[must_use]
            pub fn cast(__node: #node) -> ::core::option::Option<Self> {
                #cast
            }

            /// The node that this is a view of.
            #[must_use]
            pub fn node(self) -> #node {
                #back
            }
        }
    }

    fn field(&self, field: &Field) -> TokenStream {
        let private = &self.emitter.private;
        let Field { number, binding: (alternative, position), .. } = *field;
        let text = &self.nodes.field_names[number];
        let element = &alternative.find_in(self.emitter.spec).elements[position];
        let span = element.binding.as_ref().map_or(element.place.first, |it| it.name.span());
        let name = identifier(text, span);
        let view = match field.holds {
            Holds::Rule(rule) if self.nodes.views[rule].is_some() => Some(self.rule_name(rule)),
            _ => None,
        };
        let item = view.as_ref().map_or(self.node.clone(), |view| quote!(#view<'tree>));
        let view = view.iter();
        if field.count == Count::Many {
            let doc = format!("All that `${text}` binds, in order.");
            return code! {
                #[doc = #doc]
                pub fn #name(self) -> impl ::core::iter::DoubleEndedIterator<Item = #item> + ::core::clone::Clone {
                    #private::children_in(self.node, #number) #(.filter_map(#view::cast))*
                }
            };
        }
        let doc = format!("What `${text}` binds, if that is there.");
        code! {
            #[doc = #doc]
            #[must_use]
            pub fn #name(self) -> ::core::option::Option<#item> {
                #private::child_in(self.node, #number) #(.and_then(#view::cast))*
            }
        }
    }

    fn enumeration(&self, docs: &TokenStream, rule: usize, cases: &[Case]) -> TokenStream {
        let private = &self.emitter.private;
        let name = self.rule_name(rule);
        let kind = self.kind(rule);
        let mut variants = TokenStream::new();
        let mut casts = TokenStream::new();
        let mut arms = TokenStream::new();
        for &case in cases {
            let (inner, cast, back) = match case {
                Case::Named(variant) => {
                    let inner = self.variant_name(variant);
                    let cast = code!(#inner::cast(__node));
                    (inner, cast, code!(__inner.node()))
                }
                Case::Wrapped(other) => {
                    let inner = self.rule_name(other);
                    let cast = code!(#private::wrapped_by(__node).and_then(#inner::cast));
                    (inner, cast, code!(#private::wrapper_of(__inner.node(), #kind)))
                }
            };
            let docs = self.case_docs(rule, case);
            variants.extend(quote!(#docs #inner(#inner<'tree>),));
            casts.extend(code!(.or_else(|| #cast.map(Self::#inner))));
            arms.extend(code!(Self::#inner(__inner) => #back,));
        }
        let cast = code! {
            if __node.kind() != #kind {
                return ::core::option::Option::None;
            }
            ::core::option::Option::None #casts
        };
        let methods = self.own_methods(&cast, &code!(match self { #arms }));
        code! {
            #docs
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            pub enum #name<'tree> {
                #variants
            }

            impl<'tree> #name<'tree> {
                #methods
            }
        }
    }
}
