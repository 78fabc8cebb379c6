//! The code that makes one production's value.

use crate::actions::action_name;
use crate::builder::path;
use crate::{Emitter, Tables, code, local};
use parsegen_core::lower::{Call, Recipe, Store, Value};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use std::ops::Range;

pub struct RecipeWriter<'a> {
    emitter: &'a Emitter<'a>,
    tables: &'a Tables<'a>,
    recipe: &'a Recipe,
    /// Texts and spans are read before any value is popped. Reading can panic, and a value that might
    /// have to be dropped cannot stay in registers.
    readings: Vec<TokenStream>,
}

fn variable(kind: &str, index: usize) -> TokenStream {
    local(kind, index).into_token_stream()
}

impl<'a> RecipeWriter<'a> {
    pub fn body(
        emitter: &'a Emitter<'a>,
        tables: &'a Tables<'a>,
        recipe: &'a Recipe,
    ) -> TokenStream {
        let mut writer = Self { emitter, tables, recipe, readings: Vec::new() };
        let mut work = TokenStream::new();
        for &(position, ty) in recipe.pops.iter().rev() {
            let (name, path) = (variable("popped", position), path(ty));
            work.extend(code!(let #name = self.values.pop::<#path>();));
        }
        work.extend(recipe.calls.iter().enumerate().map(|(index, call)| writer.call(index, call)));
        if let Some((store, ty, value)) = &recipe.store {
            let path = path(*ty);
            let (method, value) = match (store, value) {
                (Store::Append, item) => (code!(append::<#path, _>), item),
                (Store::Push, Value::List(Some(item))) => (code!(start_list::<#path, _>), &**item),
                (Store::Push, _) => (code!(push::<#path>), value),
            };
            let value = writer.value(value);
            work.extend(code!(self.values.#method(#value);));
        }
        let readings = writer.readings;
        quote!(#(#readings)* #work)
    }

    fn read(&mut self, reading: TokenStream) -> TokenStream {
        let name = variable("read", self.readings.len());
        self.readings.push(quote!(let #name = #reading;));
        name
    }

    /// A run of symbols as a `Frame` names it: by how many entries lie above its two ends.
    fn run(&self, symbols: &Range<usize>) -> TokenStream {
        let [from, to] = [symbols.start, symbols.end]
            .map(|at| Literal::usize_unsuffixed(self.recipe.length - at));
        quote!(#from, #to)
    }

    fn call(&mut self, index: usize, Call { action, symbols, arguments }: &Call) -> TokenStream {
        let mut values: Vec<_> = arguments.iter().map(|(value, _)| self.value(value)).collect();
        for argument in &self.emitter.model.actions[*action].spans {
            let run = self.run(argument.map_or(symbols, |at| &arguments[at].1));
            values.push(self.read(code!(__frame.span(#run))));
        }
        let (name, action, run) =
            (variable("called", index), action_name(*action), self.run(symbols));
        let private = &self.emitter.private;
        code! {
            let #name = match #action(__params, #(#values),*) {
                ::core::result::Result::Ok(__value) => __value,
                ::core::result::Result::Err(__error) => return #private::failed(__error, __source_of, __frame.span(#run)),
            };
        }
    }

    fn value(&mut self, value: &Value) -> TokenStream {
        let Emitter { private, model, spec, .. } = self.emitter;
        match value {
            Value::Popped(position) => variable("popped", *position),
            Value::Called(index) => variable("called", *index),
            Value::Text(symbols, terminals) => {
                let texts: Vec<_> =
                    terminals.iter().map(|&it| self.tables.stand_in(model, it)).collect();
                let (run, stand_in) = (self.run(symbols), texts.join(" "));
                match symbols.is_empty() || spec.extern_type.is_some() {
                    true => quote!(#stand_in),
                    false => self.read(code!(__frame.text(self.text, #run, #stand_in))),
                }
            }
            Value::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.value(part));
                quote!((#(#parts,)*))
            }
            Value::Some(value) => {
                let value = self.value(value);
                quote!(::core::option::Option::Some(#value))
            }
            Value::None => quote!(::core::option::Option::None),
            Value::List(None) => quote!(#private::Vec::new()),
            Value::List(Some(item)) => {
                let item = self.value(item);
                quote!(#private::Vec::from([#item]))
            }
        }
    }
}
