//! The generic parameters that run through all generated items.

use crate::params::{self, Param};
use crate::types::type_tokens;
use parsegen_core::collections::{CollectVec, PushAll, SliceToVec, sort_by_key};
use parsegen_core::notation::Spec;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::{GenericParam, Lifetime, LifetimeParam, Token};

pub struct Generics {
    input: GenericParam,
    /// Those of `generics`, but for `'input`.
    declared: Vec<GenericParam>,
    /// One for each lifetime that a param's type leaves out, and for each `impl Trait`.
    implied: Vec<GenericParam>,
    predicates: Vec<TokenStream>,
    pub params: Vec<Param>,
    /// Whether a param, a bound or the error type names `'input`. If none does, a parser outlives its input.
    is_tied_to_input: bool,
}

/// Generic parameters in the three places where an item names them.
pub struct Lists {
    /// `<'a, T: Bound>`
    pub declarations: TokenStream,
    /// `<'a, T>`
    pub arguments: TokenStream,
    /// `where T::Err: Debug`, or nothing.
    pub bounds: TokenStream,
}

impl Generics {
    pub fn new(spec: &Spec) -> Self {
        let mut declared = Vec::new();
        for parameter in &spec.generics.params {
            declared.push(parameter.clone());
        }
        let own = declared.iter().position(|it| argument(it).to_string() == "'input");
        let input = own.map_or_else(|| lifetime("'input"), |index| declared.remove(index));
        let mut implied = Vec::new();
        let params = params::read(&spec.params, &mut implied);
        let mut predicates = Vec::new();
        if let Some(clause) = &spec.generics.where_clause {
            for predicate in &clause.predicates {
                predicates.push(predicate.to_token_stream());
            }
        }
        let types = params.iter().map(|param| &param.ty);
        let failure = spec.error_type.as_ref().map(type_tokens);
        let lexer_error = spec.lexer_error.as_ref().map(|(ty, _)| type_tokens(ty));
        let outliving =
            quote!(#(#types)* #failure #lexer_error #(#declared)* #(#implied)* #(#predicates)*);
        let is_tied_to_input = occurs(&input, &outliving);
        Self { input, declared, implied, predicates, params, is_tied_to_input }
    }

    fn every(&self) -> Vec<&GenericParam> {
        let mut every = vec![&self.input];
        every.push_all(&self.declared);
        every.push_all(&self.implied);
        every
    }

    pub fn all(&self) -> Lists {
        self.lists(&self.every())
    }

    /// Those that the types of values may use, and `'__buffer` for the memory that the builder is lent.
    pub fn of_builder(&self) -> Lists {
        self.with_buffer(1 + self.declared.len())
    }

    pub fn all_with_buffer(&self) -> Lists {
        self.with_buffer(self.every().len())
    }

    fn with_buffer(&self, count: usize) -> Lists {
        let buffer = lifetime("'__buffer");
        let mut parameters = self.every();
        parameters.truncate(count);
        parameters.push(&buffer);
        self.lists(&parameters)
    }

    /// Those that a method of the builder declares.
    pub fn implied(&self) -> TokenStream {
        let implied = lifetimes_first(&self.implied.iter().collect_vec());
        as_rust(quote!(<#(#implied),*>))
    }

    pub fn of_parser(&self) -> Lists {
        self.lists(&self.parser_parameters())
    }

    fn parser_parameters(&self) -> Vec<&GenericParam> {
        self.every()[usize::from(!self.is_tied_to_input)..].to_vec()
    }

    /// Only an alias can have defaults, and only after all parameters that have none.
    pub fn of_alias(&self) -> TokenStream {
        if self.anonymous_types().next().is_some() {
            return self.of_parser().declarations;
        }
        let parameters = lifetimes_first(&self.parser_parameters()).map_each(|it| match it {
            // `syn` might put a second pair of braces round the default.
            GenericParam::Const(syn::ConstParam {
                attrs,
                ident,
                ty,
                default: Some((_, value)),
                ..
            }) => {
                quote!(#(#attrs)* const #ident: #ty = #value)
            }
            other => other.to_token_stream(),
        });
        as_rust(quote!(<#(#parameters),*>))
    }

    /// The generics of an `impl` for the token type `ty`, and the params that it is for. Those are any, unless
    /// `ty` is like `Token<S::Value>` and so does not tell what `S` is.
    pub fn of_token(&self, ty: &TokenStream) -> (Lists, TokenStream) {
        if self.declared.iter().any(|parameter| is_projected(parameter, ty)) {
            return (self.all(), self.params_type());
        }
        let any = GenericParam::Type(syn::Ident::new("__Params", Span::call_site()).into());
        let mut own = self.every().into_iter().filter(|it| occurs(it, ty)).collect_vec();
        own.push(&any);
        (self.lists(&own), argument(&any))
    }

    pub fn any_occurs_in(&self, ty: &TokenStream) -> bool {
        self.every().iter().any(|parameter| occurs(parameter, ty))
    }

    /// Whether an alias could be told that its bounds are not checked.
    pub fn has_bounds(&self) -> bool {
        !self.declared.is_empty() || self.anonymous_types().next().is_some()
    }

    /// Bounds that name a parameter which is not among `parameters` are left out.
    fn lists(&self, parameters: &[&GenericParam]) -> Lists {
        let parameters = lifetimes_first(parameters);
        let arguments = parameters.map_each(|it| argument(it));
        let names = arguments.map_each(TokenStream::to_string);
        let mut absent = Vec::new();
        for parameter in self.every() {
            if !names.contains(&argument(parameter).to_string()) {
                absent.push(parameter);
            }
        }
        let declarations = parameters.map_each(|parameter| declaration(parameter, &absent));
        let mut predicates = Vec::new();
        for predicate in &self.predicates {
            if is_without(predicate, &absent) {
                predicates.push(predicate.clone());
            }
        }
        let keyword = (!predicates.is_empty()).then(|| quote!(where));
        Lists {
            declarations: as_rust(quote!(<#(#declarations),*>)),
            arguments: quote!(<#(#arguments),*>),
            bounds: as_rust(quote!(#keyword #(#predicates),*)),
        }
    }

    /// The params as one tuple. Its last members name the generic types, which nothing else may do.
    pub fn params_type(&self) -> TokenStream {
        let types = self.params.iter().map(|param| &param.ty);
        let marker = self.marker_type();
        let anonymous = self
            .anonymous_types()
            .map(|name| quote!(::core::marker::PhantomData<fn() -> *const #name>));
        quote!((#(#types,)* #(#anonymous,)* #marker))
    }

    pub fn params_value(&self) -> TokenStream {
        let names = self.params.iter().map(|param| &param.name);
        let marker = self.marker_type().map(|_| quote!(__Generics(::core::marker::PhantomData)));
        let anonymous = self.anonymous_types().map(|_| quote!(::core::marker::PhantomData));
        quote!((#(#names,)* #(#anonymous,)* #marker))
    }

    /// The parameters that stand for an `impl Trait`.
    fn anonymous_types(&self) -> impl Iterator<Item = TokenStream> {
        self.implied.iter().filter(|it| matches!(it, GenericParam::Type(_))).map(argument)
    }

    pub fn marker_type(&self) -> Option<TokenStream> {
        let arguments = self.declared_lifetimes_first().map_each(|it| argument(it));
        (!self.declared.is_empty()).then(|| quote!(__Generics<#(#arguments),*>))
    }

    fn declared_lifetimes_first(&self) -> Vec<&GenericParam> {
        lifetimes_first(&self.declared.iter().collect_vec())
    }

    pub fn marker(&self) -> Option<TokenStream> {
        self.marker_type()?;
        let mut declarations = Vec::new();
        let mut uses = Vec::new();
        for parameter in self.declared_lifetimes_first() {
            let name = argument(parameter);
            match parameter {
                GenericParam::Lifetime(syn::LifetimeParam { attrs, .. }) => {
                    declarations.push(quote!(#(#attrs)* #name));
                    uses.push(quote!(&#name ()));
                }
                GenericParam::Type(syn::TypeParam { attrs, .. }) => {
                    declarations.push(quote!(#(#attrs)* #name: ?::core::marker::Sized));
                    uses.push(quote!(*const #name));
                }
                GenericParam::Const(syn::ConstParam { attrs, ty, .. }) => {
                    declarations.push(quote!(#(#attrs)* const #name: #ty));
                }
            }
        }
        Some(quote! {
            #[doc(hidden)]
            pub struct __Generics<#(#declarations),*>(::core::marker::PhantomData<fn() -> (#(#uses,)*)>);
        })
    }
}

pub fn lifetime(name: &str) -> GenericParam {
    GenericParam::Lifetime(LifetimeParam::new(Lifetime::new(name, Span::call_site())))
}

fn as_rust(tokens: TokenStream) -> TokenStream {
    crate::types::printed(tokens, &|_| None)
}

fn argument(parameter: &GenericParam) -> TokenStream {
    match parameter {
        GenericParam::Lifetime(it) => it.lifetime.to_token_stream(),
        GenericParam::Type(it) => it.ident.to_token_stream(),
        GenericParam::Const(it) => it.ident.to_token_stream(),
    }
}

/// `parameter` with no default, and with none of the bounds that name one of the `absent`.
fn declaration(parameter: &GenericParam, absent: &[&GenericParam]) -> GenericParam {
    let mut parameter = parameter.clone();
    match &mut parameter {
        GenericParam::Lifetime(it) => keep_bounds_without(&mut it.bounds, absent),
        GenericParam::Type(it) => {
            keep_bounds_without(&mut it.bounds, absent);
            it.default = None;
        }
        GenericParam::Const(it) => it.default = None,
    }
    parameter
}

fn keep_bounds_without<T: ToTokens + Clone>(
    bounds: &mut Punctuated<T, Token![+]>,
    absent: &[&GenericParam],
) {
    for bound in &std::mem::take(bounds) {
        if is_without(&bound.to_token_stream(), absent) {
            bounds.push(bound.clone());
        }
    }
}

fn is_without(tokens: &TokenStream, absent: &[&GenericParam]) -> bool {
    !absent.iter().any(|parameter| occurs(parameter, tokens))
}

fn lifetimes_first<'p>(parameters: &[&'p GenericParam]) -> Vec<&'p GenericParam> {
    let mut sorted = parameters.to_vec();
    sort_by_key(&mut sorted, |it| !matches!(it, GenericParam::Lifetime(_)));
    sorted
}

/// It goes by tokens, so that it sees into macros. A name after `::` or before `=` is another's.
fn occurs(parameter: &GenericParam, tokens: &TokenStream) -> bool {
    let tokens = tokens.clone().into_iter().collect_vec();
    let is_sign = |index: Option<usize>, sign| matches!(index.and_then(|it| tokens.get(it)), Some(TokenTree::Punct(it)) if it.as_char() == sign);
    tokens.iter().enumerate().any(|(index, token)| {
        let is_lifetime = is_sign(index.checked_sub(1), '\'');
        let is_anothers = is_sign(Some(index + 1), '=')
            || is_sign(index.checked_sub(1), ':') && is_sign(index.checked_sub(2), ':');
        match (token, parameter) {
            (TokenTree::Group(group), _) => occurs(parameter, &group.stream()),
            (TokenTree::Ident(name), GenericParam::Lifetime(it)) => {
                is_lifetime && *name == it.lifetime.ident
            }
            (TokenTree::Ident(name), _) if !is_lifetime && !is_anothers => {
                *name == argument(parameter).to_string()
            }
            _ => false,
        }
    })
}

/// Whether `tokens` name an associated type of `parameter`, as `S::Value` and `<S as Trait>::Value` do.
fn is_projected(parameter: &GenericParam, tokens: &TokenStream) -> bool {
    let name = argument(parameter).to_string();
    let tokens = tokens.clone().into_iter().collect_vec();
    tokens.iter().enumerate().any(|(index, token)| match (token, tokens.get(index + 1)) {
        (TokenTree::Group(group), _) => is_projected(parameter, &group.stream()),
        (TokenTree::Ident(own), Some(TokenTree::Punct(next))) => {
            *own == name && next.as_char() == ':'
        }
        (TokenTree::Ident(own), Some(TokenTree::Ident(next))) => *own == name && next == "as",
        _ => false,
    })
}
