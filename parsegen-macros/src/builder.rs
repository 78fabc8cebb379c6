//! The builder that runs a typed grammar's recipes on the stack of values.

use crate::compiled::CodeWriter;
use crate::generics::Lists;
use crate::recipes::RecipeWriter;
use crate::stacked::Access;
use crate::types::text_type;
use crate::{Emitter, Tables, code, forced_inline, local};
use parsegen_core::collections::Set;
use parsegen_core::lower::Recipe;
use parsegen_core::theory::TerminalKind;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// With more recipes than this, inlining them all into the driver would cost more build time than it
/// saves run time.
const MOST_INLINED: usize = 256;
/// With no optimiser, each recipe that is forced inline adds to the driver's frame.
const MOST_FORCED_INLINE: usize = 32;

impl Emitter<'_> {
    pub fn builder(&self, tables: Option<&Tables<'_>>) -> TokenStream {
        if !self.model.is_typed {
            return TokenStream::new();
        }
        let Self { private, token, failure, .. } = self;
        let Lists { declarations, arguments, bounds } = self.generics.of_builder();
        let Lists { declarations: generics, bounds: all_bounds, .. } =
            self.generics.all_with_buffer();
        let params = self.generics.params_type();
        let error = self.error_type();
        let text = text_type();
        let values = self.values(tables);
        let builder = quote!(__Builder #arguments);
        let (recipes, dispatch) = match tables {
            Some(tables) => self.recipes(tables),
            None => (TokenStream::new(), code!(__frame.pop_by_table())),
        };
        let inline = forced_inline();
        let shift = self.shift();
        let guard = self.guard_method();
        let (held, _) = self.held_fields();
        let remarks = self.remarks_type();
        let remarks_field = remarks.iter();
        let remarks_result = remarks.iter();
        let compiled = tables.and_then(|tables| CodeWriter::new(self, tables));
        let functions = compiled.as_ref().map(CodeWriter::items);
        let entries =
            (0..self.model.entries.len()).map(|entry| self.semantics(entry, compiled.as_ref()));
        code! {
            #values

            pub struct __Builder #declarations #bounds {
                text: #text,
                values: __Values #arguments,
                #(remarks: #remarks_field,)*
                #held
            }

            impl #declarations #builder #bounds {
                #recipes
            }

            impl #generics #private::Builder<(#token, #params, #failure)> for #builder #all_bounds {
                #inline
                fn reduce(&mut self, __frame: &mut #private::Frame<'_, '_>, __params: &mut #params)
                    -> ::core::result::Result<#private::Head, #error>
                {
                    let __body = &__frame.body();
                    ::core::result::Result::Ok(#dispatch)
                }

                #shift
                #guard

                #(fn remarks(&mut self) -> ::core::option::Option<&mut #remarks_result> {
                    ::core::option::Option::Some(&mut self.remarks)
                })*

                #inline
                fn mark(&self) -> ::core::primitive::usize {
                    self.values.stack.mark()
                }

                fn discard(&mut self, __mark: ::core::primitive::usize) {
                    self.values.stack.discard(__mark);
                }
            }

            #(#entries)*
            #functions
        }
    }

    /// A method for each different recipe, and the expression that calls the right one and pops its entries.
    fn recipes(&self, tables: &Tables<'_>) -> (TokenStream, TokenStream) {
        let private = &self.private;
        let error = self.error_type();
        let params = self.generics.params_type();
        let implied = self.generics.implied();
        let mut distinct = Set::default();
        for made in &tables.lowered.productions {
            if !made.recipe.does_nothing() {
                distinct.insert(&made.recipe);
            }
        }
        let recipes = distinct.members();
        let productions = &tables.lowered.productions;
        let is_small = recipes.len() <= MOST_INLINED && productions.len() <= 2 * MOST_INLINED;
        let inline = match recipes.len() {
            count if is_small && count <= MOST_FORCED_INLINE => forced_inline(),
            _ if is_small => quote!(#[inline]),
            _ => quote!(#[inline(never)]),
        };
        let name = |number: usize| format_ident!("recipe_{number}");
        let mut methods = TokenStream::new();
        for (number, recipe) in recipes.iter().enumerate() {
            let name = name(number);
            let body = self.recipe_body(tables, recipe);
            let signature = code!(fn #name #implied(&mut self, __body: &#private::Body<'_>, __params: &mut #params));
            methods.extend(match self.may_fail(recipe) {
                true => quote!(#inline #signature -> ::core::result::Result<(), #error> { #body ::core::result::Result::Ok(()) }),
                false => quote!(#inline #signature { #body }),
            });
        }
        let mut arms = TokenStream::new();
        for (index, made) in productions.iter().enumerate() {
            let production = Literal::usize_unsuffixed(index);
            let call = distinct.position(&&made.recipe).map(|number| {
                let name = name(number);
                let check = self.may_fail(recipes[number]).then(|| code!(?));
                code!(self.#name(__body, __params) #check;)
            });
            if is_small {
                let pops = tables.tuned().pops[index] as usize;
                let head = tables.lowered.grammar.productions[index].head.0;
                arms.extend(code!(#production => { #call __frame.pop(#pops, #head) }));
            } else if let Some(call) = call {
                arms.extend(code!(#production => { #call }));
            }
        }
        let dispatch = match is_small {
            true => code!(match __frame.production { #arms _ => __frame.pop_by_table() }),
            false => code!({ match __frame.production { #arms _ => {} } __frame.pop_by_table() }),
        };
        (methods, dispatch)
    }

    fn recipe_body(&self, tables: &Tables<'_>, recipe: &Recipe) -> TokenStream {
        let mut writer = RecipeWriter::new(self, tables, recipe);
        let mut work = TokenStream::new();
        for &(position, ty) in recipe.pops.iter().rev() {
            let name = local("popped", position);
            let pop = Access::Pop.method(ty);
            work.extend(code!(let (#name,) = self.values.#pop();));
        }
        work.extend(writer.calls(&code!(self.remarks)));
        if let Some((store, ty, value)) = &recipe.store {
            let (access, value) = Access::of_store(*store, value);
            let method = access.method(*ty);
            let value = writer.value(value);
            work.extend(code!(self.values.#method(#value);));
        }
        let readings = writer.readings();
        let text = writer.reads_text.then(|| code!(let __text = self.text;));
        code!(#text #readings #work)
    }

    /// Pushes the values of `extern` tokens and of `$error`.
    fn shift(&self) -> Option<TokenStream> {
        let Self { private, token, failure, .. } = self;
        let mut arms = self.held_arms();
        for (index, ty, call) in self.token_calls() {
            let index = index as u32;
            let push = Access::Push.method(ty);
            arms.extend(
                code!(#private::Payload::Read(#index, __value) => self.values.#push(#call),),
            );
        }
        for (terminal, ty, call) in self.stand_in_calls() {
            let is_own = self.readings_of(terminal);
            let push = Access::Push.method(ty);
            arms.extend(code!(#private::Payload::Inserted if #is_own => self.values.#push(#call),));
        }
        let actions = self.model.all_actions();
        let remarks = self.bind_remarks(&actions[self.model.actions.len()..], &code!(self.remarks));
        let error =
            self.model.terminals.iter().find(|terminal| terminal.kind == TerminalKind::Error);
        if let Some(ty) = error.and_then(|terminal| terminal.ty) {
            let push = Access::Push.method(ty);
            arms.extend(code!(#private::Payload::Error(__error) => self.values.#push(__error),));
        }
        let params = self.generics.params_type();
        let error = self.error_type();
        let inline = forced_inline();
        (!arms.is_empty()).then(|| code! {
            #inline
            fn shift(&mut self, __token: #private::Token, __payload: #private::Payload<(#token, #params, #failure)>, __params: &mut #params)
                -> ::core::result::Result<::core::primitive::usize, #error>
            {
                let __mark = self.values.stack.mark();
                #remarks
                match __payload { #arms _ => {} }
                ::core::result::Result::Ok(__mark)
            }
        })
    }
}
