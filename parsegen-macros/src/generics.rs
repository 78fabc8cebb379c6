//! The generic parameters and params that run through all generated items.

use crate::code;
use parsegen_core::notation::Spec;
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

#[derive(Clone)]
pub struct Parameter {
    /// With its bounds.
    pub declaration: TokenStream,
    pub name: Ident,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Lifetime,
    Type,
    Const,
}

pub struct Generics {
    pub input: Parameter,
    /// Those of `generics`, but for `'input`.
    pub declared: Vec<Parameter>,
    /// A lifetime for each one that a param's type leaves out.
    pub elided: Vec<Parameter>,
    /// Each param, with those lifetimes filled in.
    pub params: Vec<(Ident, TokenStream)>,
}

impl Parameter {
    fn lifetime(name: &str) -> Self {
        let name = Ident::new(name, Span::call_site());
        Self { declaration: lifetime(&name), name, kind: Kind::Lifetime }
    }

    fn read(declaration: &TokenStream) -> Option<Self> {
        let tokens: Vec<_> = declaration.clone().into_iter().collect();
        let (name, kind) = match &tokens[..] {
            [TokenTree::Punct(_), TokenTree::Ident(name), ..] => (name, Kind::Lifetime),
            [TokenTree::Ident(word), TokenTree::Ident(name), ..] if word == "const" => {
                (name, Kind::Const)
            }
            [TokenTree::Ident(name), ..] => (name, Kind::Type),
            _ => return None,
        };
        Some(Self { declaration: declaration.clone(), name: name.clone(), kind })
    }

    pub fn argument(&self) -> TokenStream {
        let name = &self.name;
        if self.kind == Kind::Lifetime { lifetime(name) } else { quote!(#name) }
    }

    pub fn occurs_in(&self, tokens: &TokenStream) -> bool {
        tokens.clone().into_iter().any(|token| match token {
            TokenTree::Ident(ident) => ident == self.name,
            TokenTree::Group(group) => self.occurs_in(&group.stream()),
            _ => false,
        })
    }
}

fn lifetime(name: &Ident) -> TokenStream {
    TokenStream::from_iter([TokenTree::from(Punct::new('\'', Spacing::Joint)), name.clone().into()])
}

/// `<'a, T: Bound>` and `<'a, T>`, lifetimes first.
pub fn lists<'p>(
    parameters: impl IntoIterator<Item = &'p Parameter>,
) -> (TokenStream, TokenStream) {
    let mut parameters: Vec<_> = parameters.into_iter().collect();
    parameters.sort_by_key(|parameter| parameter.kind != Kind::Lifetime);
    let declarations = parameters.iter().map(|parameter| &parameter.declaration);
    let arguments = parameters.iter().map(|parameter| parameter.argument());
    (quote!(<#(#declarations),*>), quote!(<#(#arguments),*>))
}

impl Generics {
    pub fn new(spec: &Spec) -> Self {
        let mut declared: Vec<_> = spec.generics.iter().filter_map(Parameter::read).collect();
        let own = declared.iter().position(|it| it.kind == Kind::Lifetime && it.name == "input");
        let input =
            own.map_or_else(|| Parameter::lifetime("input"), |index| declared.remove(index));
        let mut elided = Vec::new();
        let params = spec
            .params
            .iter()
            .map(|(name, ty)| (name.clone(), name_lifetimes(ty.clone(), &mut elided)));
        let params = params.collect();
        Self { input, declared, elided, params }
    }

    /// Those that the types of values may use.
    pub fn of_values(&self) -> impl Iterator<Item = &Parameter> {
        [&self.input].into_iter().chain(&self.declared)
    }

    pub fn all(&self) -> impl Iterator<Item = &Parameter> {
        self.of_values().chain(&self.elided)
    }

    /// A parser outlives its input, unless a param or a bound ties the two together.
    pub fn of_parser(&self) -> impl Iterator<Item = &Parameter> {
        let types = self.params.iter().map(|(_, ty)| ty);
        let is_tied = types
            .chain(self.declared.iter().map(|it| &it.declaration))
            .any(|it| self.input.occurs_in(it));
        self.all().skip(usize::from(!is_tied))
    }

    /// The params as one tuple. A last member names the declared generics, which nothing else may do.
    pub fn params_type(&self) -> TokenStream {
        let (types, arguments) = (self.params.iter().map(|(_, ty)| ty), lists(&self.declared).1);
        let marker = (!self.declared.is_empty()).then(|| quote!(__Generics #arguments));
        quote!((#(#types,)* #marker))
    }

    pub fn params_value(&self) -> TokenStream {
        let names = self.params.iter().map(|(name, _)| name);
        let marker =
            (!self.declared.is_empty()).then(|| quote!(__Generics(::core::marker::PhantomData)));
        quote!((#(#names,)* #marker))
    }

    pub fn marker(&self) -> Option<TokenStream> {
        let declarations = lists(&self.declared).0;
        let uses =
            self.declared.iter().map(|parameter| match (parameter.kind, parameter.argument()) {
                (Kind::Lifetime, lifetime) => quote!(&#lifetime ()),
                (Kind::Type, name) => quote!(*const #name),
                (Kind::Const, _) => quote!(()),
            });
        let marker = quote! {
            #[doc(hidden)]
            pub struct __Generics #declarations (::core::marker::PhantomData<fn() -> (#(#uses,)*)>);
        };
        (!self.declared.is_empty()).then_some(marker)
    }

    /// Gives each param its name inside an action.
    pub fn bindings(&self, private: &TokenStream) -> TokenStream {
        let bind = |(index, (name, ty)): (usize, &(Ident, TokenStream))| {
            let index = proc_macro2::Literal::usize_unsuffixed(index);
            let start: Vec<_> =
                ty.clone().into_iter().take(4).map(|token| token.to_string()).collect();
            let value = match start.iter().map(String::as_str).collect::<Vec<_>>()[..] {
                ["&", "'", _, "mut"] => code!(&mut *params.#index),
                ["&", ..] => code!(params.#index),
                _ => {
                    code!({ use #private::LendMutably as _; #private::Lend(&mut params.#index).lend() })
                }
            };
            // Naming it once keeps it from being reported as unused.
            code!(let #name = #value; let _ = #name;)
        };
        self.params.iter().enumerate().map(bind).collect()
    }
}

/// Replaces `&` and `'_` with named lifetimes, except where they belong to a function type.
fn name_lifetimes(ty: TokenStream, named: &mut Vec<Parameter>) -> TokenStream {
    let (mut output, mut tokens, mut is_function) =
        (TokenStream::new(), ty.into_iter().peekable(), false);
    let is_punct = |token: Option<&TokenTree>, sign| matches!(token, Some(TokenTree::Punct(it)) if it.as_char() == sign);
    while let Some(token) = tokens.next() {
        is_function |= matches!(&token, TokenTree::Ident(it) if ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|word| it == word));
        is_function &= !is_punct(Some(&token), ',');
        let is_anonymous = is_punct(Some(&token), '\'')
            && matches!(tokens.peek(), Some(TokenTree::Ident(it)) if it == "_");
        let is_left_out = is_punct(Some(&token), '&') && !is_punct(tokens.peek(), '\'');
        match token {
            _ if is_function => output.extend([token]),
            TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
                let mut inner =
                    Group::new(group.delimiter(), name_lifetimes(group.stream(), named));
                inner.set_span(group.span());
                output.extend([TokenTree::from(inner)]);
            }
            _ if is_anonymous || is_left_out => {
                let fresh = Parameter::lifetime(&format!("param{}", named.len()));
                output.extend(if is_anonymous { tokens.next().and(None) } else { Some(quote!(&)) });
                output.extend(fresh.argument());
                named.push(fresh);
            }
            _ => output.extend([token]),
        }
    }
    output
}
