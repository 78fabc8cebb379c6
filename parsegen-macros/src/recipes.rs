//! The code that makes one production's value, for the tables and for `backend code;` alike.
//!
//! It finds the values of symbols in `__popped{position}`, spans in `__body` and the input in `__text`.

use crate::actions::action_name;
use crate::{Emitter, Tables, code, local};
use parsegen_core::collections::SliceToVec;
use parsegen_core::lower::{Call, Recipe, Value};
use parsegen_core::notation::Side;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use std::ops::Range;

pub struct RecipeWriter<'a> {
    emitter: &'a Emitter<'a>,
    tables: &'a Tables<'a>,
    recipe: &'a Recipe,
    readings: Vec<TokenStream>,
    /// The runs of symbols that the code so far asks the body about.
    pub runs: Vec<(usize, usize)>,
    /// Whether that code names `__text`.
    pub reads_text: bool,
}

fn variable(kind: &str, index: usize) -> TokenStream {
    local(kind, index).into_token_stream()
}

impl Emitter<'_> {
    pub fn may_fail(&self, recipe: &Recipe) -> bool {
        recipe.calls.iter().any(|call| self.model.actions[call.action].may_fail)
    }
}

impl<'a> RecipeWriter<'a> {
    pub fn new(emitter: &'a Emitter<'a>, tables: &'a Tables<'a>, recipe: &'a Recipe) -> Self {
        Self { emitter, tables, recipe, readings: Vec::new(), runs: Vec::new(), reads_text: false }
    }

    /// `remarks` is the place of what `$report` and the like need.
    pub fn calls(&mut self, remarks: &TokenStream) -> TokenStream {
        let calls = &self.recipe.calls;
        let actions = calls.map_each(|call| &self.emitter.model.actions[call.action]);
        let mut code = self.emitter.bind_remarks(&actions, remarks).unwrap_or_default();
        for (index, call) in calls.iter().enumerate() {
            code.extend(self.call(index, call));
        }
        code
    }

    /// The statements that read the texts and spans for all code so far. They go before any value is
    /// popped: reading can panic, and a value that might have to be dropped cannot stay in registers.
    pub fn readings(&self) -> TokenStream {
        let readings = &self.readings;
        quote!(#(#readings)*)
    }

    fn read(&mut self, reading: TokenStream) -> TokenStream {
        let name = variable("read", self.readings.len());
        self.readings.push(quote!(let #name = #reading;));
        name
    }

    /// A run of symbols as a `Body` names it: by how many entries lie above its two ends.
    fn run(&mut self, symbols: &Range<usize>) -> TokenStream {
        let from = self.recipe.length - symbols.start;
        let to = self.recipe.length - symbols.end;
        self.runs.push((from, to));
        let [from, to] = [from, to].map(Literal::usize_unsuffixed);
        quote!(#from, #to)
    }

    fn call(&mut self, index: usize, Call { action, symbols, arguments }: &Call) -> TokenStream {
        let mut values = arguments.map_each(|(value, _)| self.value(value));
        for argument in &self.emitter.model.actions[*action].spans {
            let run = self.run(argument.map_or(symbols, |at| &arguments[at].1));
            values.push(self.read(code!(__body.span(#run))));
        }
        let name = variable("called", index);
        let run = self.run(symbols);
        let own = &self.emitter.model.actions[*action];
        let call =
            self.emitter.call(&action_name(*action), own, &values, &code!(__body.span(#run)));
        code!(let #name = #call;)
    }

    pub fn value(&mut self, value: &Value) -> TokenStream {
        let Emitter { private, model, spec, .. } = self.emitter;
        match value {
            Value::Popped(position) => variable("popped", *position),
            Value::Called(index) => variable("called", *index),
            Value::Text(symbols, terminals) => {
                let texts = terminals.map_each(|&it| self.tables.stand_in(model, it));
                let stand_in = texts.join(" ");
                if symbols.is_empty() || spec.extern_type.is_some() {
                    return quote!(#stand_in);
                }
                let run = self.run(symbols);
                self.reads_text = true;
                self.read(code!(__body.text(__text, #run, #stand_in)))
            }
            &Value::Mark(Side::Start, position) => {
                let run = self.run(&(position..position + 1));
                self.reads_text = true;
                self.read(code!(__body.start(__text, #run)))
            }
            &Value::Mark(Side::End, position) => {
                let run = self.run(&(position..position));
                self.read(code!(__body.span(#run).end))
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
