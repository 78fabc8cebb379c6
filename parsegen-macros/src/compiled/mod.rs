//! The parser of `backend code;` as Rust functions. Core's `code` module explains their shape.
//!
//! Slot `n` is the variables `__value{n}`, `__start{n}` and `__end{n}`. Beside them a function has `__token`,
//! the lookahead or else the last token, and `__end`, where the last token that was taken ends.

mod blocks;
mod reading;
mod reductions;

use crate::generics::Lists;
use crate::types::text_type;
use crate::{Emitter, Tables, code, forced_inline};
use blocks::BlockWriter;
use parsegen_core::code::{Function, Program};
use parsegen_core::collections::{CollectVec, SliceToVec};
use parsegen_core::lexer::shortcuts::Shortcuts;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use reductions::Reduction;

pub struct CodeWriter<'a> {
    emitter: &'a Emitter<'a>,
    tables: &'a Tables<'a>,
    program: &'a Program,
    /// By production.
    reductions: Vec<Reduction>,
    shortcuts: Option<Shortcuts>,
}

fn function_name(index: usize) -> Ident {
    format_ident!("__parse_{index}")
}

/// `expression` in a closure of its own. An optimiser inlines that, as it is called once. Without one, its
/// temporaries stay out of the frame that recurses.
fn apart(expression: &TokenStream) -> TokenStream {
    quote!((|| #expression)())
}

impl<'a> CodeWriter<'a> {
    pub fn new(emitter: &'a Emitter<'a>, tables: &'a Tables<'a>) -> Option<Self> {
        let program = tables.program?;
        let productions = 0..tables.lowered.productions.len();
        let reductions =
            productions.map(|index| Reduction::new(emitter, tables, index)).collect_vec();
        let shortcuts = tables.lexer.and_then(Shortcuts::new);
        Some(Self { emitter, tables, program, reductions, shortcuts })
    }

    fn reads_text(&self) -> bool {
        self.tables.lexer.is_some()
    }

    /// The block that ends a parse. Unless it is marked as rare, the optimiser takes each check to fail half the
    /// time, and finds what comes after a few of them too rare to inline.
    fn stop(&self) -> TokenStream {
        let private = &self.emitter.private;
        quote!({ #private::seldom(); return ::core::option::Option::None })
    }

    /// `let name = option?;`, with fewer copies of the value in an unoptimised frame.
    fn let_or_stop(&self, name: TokenStream, option: &TokenStream) -> TokenStream {
        let stop = self.stop();
        quote!(let ::core::option::Option::Some(#name) = #option else #stop;)
    }

    pub fn items(&self) -> TokenStream {
        let mut items = self.reading_items();
        for (index, function) in self.program.functions.iter().enumerate() {
            items.extend(self.function(index, function));
        }
        let inline = forced_inline();
        for function in self.reductions.iter().filter_map(|it| it.function.as_ref()) {
            items.extend(quote!(#inline #function));
        }
        items
    }

    /// What the entry's `Semantics` has besides its builder.
    pub fn hook(&self, entry: usize) -> TokenStream {
        let private = &self.emitter.private;
        let reader = self.reader_type();
        let params = self.emitter.generics.params_type();
        let value = self.emitter.entry_type(entry);
        let function = function_name(entry);
        let state = self.program.functions[entry].body.row;
        let (name, input) = match self.reads_text() {
            true => (quote!(code_for_text), code!(__reader.input.text)),
            false => {
                let link =
                    code!(&#private::Link { state: #state, below: ::core::option::Option::None });
                (quote!(code_for_tokens), link)
            }
        };
        code! {
            const HAS_CODE: ::core::primitive::bool = true;

            #[inline(always)]
            fn #name(__reader: &mut #reader, __params: &mut #params) -> ::core::option::Option<#value> {
                #function(#input, 0, __reader, 0, __params)
            }
        }
    }

    fn reader_type(&self) -> TokenStream {
        let Emitter { private, home, token, failure, .. } = self.emitter;
        let input = match self.reads_text() {
            true => quote!(#private::Lexer<'input, #home::Grammar>),
            false => {
                let tokens = quote!(impl ::core::iter::Iterator<Item = #private::Read<#token>>);
                quote!(#private::TokenInput<#home::Grammar, #token, #tokens>)
            }
        };
        quote!(#private::Reader<#input, #failure>)
    }

    fn function(&self, index: usize, function: &Function) -> TokenStream {
        let private = &self.emitter.private;
        let Lists { declarations, bounds, .. } = self.emitter.generics.all();
        let name = function_name(index);
        let text = text_type();
        let input = match self.reads_text() {
            true => code!(__text: #text),
            false => code!(__link0: &#private::Link<'_>),
        };
        let reader = self.reader_type();
        let params = self.emitter.generics.params_type();
        let result = if index < self.emitter.model.entries.len() {
            self.emitter.entry_type(index)
        } else {
            let exits = function.exits.map_each(|&exit| self.exit_type(exit));
            let exits = self.either_type(&exits);
            let position = match self.reads_text() {
                true => quote!(#private::After),
                // The caller's spans may hold any number.
                false => quote!(::core::primitive::usize),
            };
            quote!((#exits, #position))
        };
        let (lookahead, token, read) = match function.takes_lookahead {
            true => (code!(mut __token: #private::Token), TokenStream::new(), None),
            false => (TokenStream::new(), code!(let mut __token;), Some(code!(__link0))),
        };
        let body = BlockWriter::new(self, function).choice(&function.body, read);
        let entered = code!(__reader.enter(__levels, __end));
        let count = function.is_recursive.then(|| self.let_or_stop(quote!(()), &entered));
        // With `#[inline]`, the functions are private to the unit of `Parser::parse`. The optimiser can then
        // call them directly, and drop the arguments that they do not use.
        code! {
            #[inline]
            fn #name #declarations(
                #input,
                mut __end: ::core::primitive::usize,
                __reader: &mut #reader,
                __levels: ::core::primitive::u32,
                __params: &mut #params,
                #lookahead
            ) -> ::core::option::Option<#result> #bounds {
                #count
                let __end0 = __end;
                #token
                #body
            }
        }
    }

    /// A balanced tree of `Either`.
    fn either_type(&self, members: &[TokenStream]) -> TokenStream {
        let private = &self.emitter.private;
        match members {
            [] => quote!(()),
            [only] => only.clone(),
            _ => {
                let (left, right) = members.split_at(members.len() / 2);
                let left = self.either_type(left);
                let right = self.either_type(right);
                quote!(#private::Either<#left, #right>)
            }
        }
    }

    /// The expression or pattern for member `index` of such a tree with `count` members.
    fn either(&self, index: usize, count: usize, inner: TokenStream) -> TokenStream {
        let private = &self.emitter.private;
        let half = count / 2;
        if count == 1 {
            inner
        } else if index < half {
            let inner = self.either(index, half, inner);
            quote!(#private::Either::Left(#inner))
        } else {
            let inner = self.either(index - half, count - half, inner);
            quote!(#private::Either::Right(#inner))
        }
    }
}
