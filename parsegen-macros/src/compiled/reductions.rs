//! Each production's recipe as a function of its slots, and what an exit must hand over for it.

use super::{CodeWriter, apart};
use crate::failures::Outcome;
use crate::generics::Lists;
use crate::recipes::RecipeWriter;
use crate::stacked::Access;
use crate::types::text_type;
use crate::{Emitter, Tables, code, local};
use parsegen_core::code::Exit;
use parsegen_core::collections::CollectVec;
use parsegen_core::lower::{Recipe, Store};
use parsegen_core::resolve::TypeId;
use parsegen_core::theory::ProductionId;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// What a recipe reads of a slot.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Value(TypeId),
    Start,
    End,
}

pub struct Reduction {
    /// Each with its depth: how many slots lie above its own.
    parts: Vec<(usize, Part)>,
    /// `None` if the recipe only passes a value on.
    pub function: Option<TokenStream>,
}

fn function_name(production: usize) -> Ident {
    format_ident!("__reduce_{production}")
}

impl Part {
    fn variable(self, slot: usize) -> Ident {
        match self {
            Self::Value(_) => local("value", slot),
            Self::Start => local("start", slot),
            Self::End => local("end", slot),
        }
    }
}

impl Reduction {
    pub fn new(emitter: &Emitter<'_>, tables: &Tables<'_>, production: usize) -> Self {
        let recipe = &tables.lowered.productions[production].recipe;
        let mut parts = Vec::new();
        // The highest comes first, so that what is left after a failure is dropped as the tables drop it.
        for &(position, ty) in recipe.pops.iter().rev() {
            parts.push((recipe.length - 1 - position, Part::Value(ty)));
        }
        let mut writer = RecipeWriter::new(emitter, tables, recipe);
        let function =
            (!recipe.does_nothing()).then(|| function(emitter, &mut writer, recipe, production));
        for &(from, to) in &writer.runs {
            let start = (from > to).then(|| (from - 1, Part::Start));
            // The top slot ends where the parser is.
            let end = (to > 0).then_some((to, Part::End));
            for part in start.into_iter().chain(end) {
                if !parts.contains(&part) {
                    parts.push(part);
                }
            }
        }
        Self { parts, function }
    }
}

fn function(
    emitter: &Emitter<'_>,
    writer: &mut RecipeWriter<'_>,
    recipe: &Recipe,
    production: usize,
) -> TokenStream {
    let private = &emitter.private;
    let mut arguments = TokenStream::new();
    for &(position, ty) in recipe.pops.iter().rev() {
        let name = local("popped", position);
        let ty = emitter.ty(ty);
        arguments.extend(quote!(#name: #ty,));
    }
    let calls = writer.calls(&quote!(#private::Remarks::default()));
    let (ty, result) = match &recipe.store {
        None => (quote!(()), quote!(())),
        Some((store, ty, value)) => {
            let (access, value) = Access::of_store(*store, value);
            let ty = emitter.ty(*ty);
            let value = writer.value(value);
            match access {
                Access::Append => {
                    arguments.extend(code!(__list: &mut #ty));
                    (quote!(()), code!(#private::push_item(__list, #value)))
                }
                Access::StartList => (ty, quote!(#private::list_of(#value))),
                _ => (ty, value),
            }
        }
    };
    let readings = writer.readings();
    let name = function_name(production);
    let Lists { declarations, bounds, .. } = emitter.generics.all();
    let params = emitter.generics.params_type();
    let text = text_type();
    let error = emitter.error_type();
    let slots = recipe.length + 1;
    let outcome = Outcome { may_fail: emitter.may_fail(recipe) };
    let ty = outcome.ty(&ty, &error, Span::mixed_site());
    let result = outcome.success(&result);
    code! {
        fn #name #declarations(__params: &mut #params, __text: #text, __body: #private::Spans<#slots>, #arguments)
            -> #ty #bounds
        {
            #readings
            #calls
            #result
        }
    }
}

impl CodeWriter<'_> {
    /// The statements of a reduction whose last symbol is in slot `top`, and the value of its head. That is
    /// `None` for a list, which grows where it is.
    pub fn reduce(
        &self,
        production: ProductionId,
        top: usize,
    ) -> (TokenStream, Option<TokenStream>) {
        let reduction = &self.reductions[production.index()];
        let recipe = &self.tables.lowered.productions[production.index()].recipe;
        let values = reduction.parts.iter().filter(|(_, part)| matches!(part, Part::Value(_)));
        let mut values = values.map(|&(depth, part)| part.variable(top - depth));
        if reduction.function.is_none() {
            let value = values.next().map_or_else(|| quote!(()), ToTokens::into_token_stream);
            return (TokenStream::new(), Some(value));
        }
        let offsets = |part: Part| {
            (0..=recipe.length).map(move |depth| match reduction.parts.contains(&(depth, part)) {
                true => part.variable(top - depth).into_token_stream(),
                false if (depth, part) == (0, Part::End) => code!(__end),
                false => quote!(0),
            })
        };
        let starts = offsets(Part::Start);
        let ends = offsets(Part::End);
        let private = &self.emitter.private;
        let name = function_name(production.index());
        let text = if self.reads_text() { code!(__text) } else { quote!("") };
        let head = local("value", top - self.tables.tuned().pops[production.index()] as usize);
        let list = matches!(recipe.store, Some((Store::Append, ..))).then(|| quote!(&mut #head));
        let body = quote!(#private::Spans { starts: [#(#starts),*], ends: [#(#ends),*] });
        let call = code!(#name(__params, #text, #body, #(#values,)* #list));
        let work = if self.emitter.may_fail(recipe) {
            self.let_or_stop(code!(__made), &apart(&code!(__reader.check(#call))))
        } else {
            let made = apart(&code!(#call.0));
            code!(let __made = #made;)
        };
        (work, list.is_none().then(|| code!(__made)))
    }

    fn exit_parts(&self, exit: Exit) -> impl Iterator<Item = (usize, Part)> {
        let parts = self.reductions[exit.production.index()].parts.iter().copied();
        parts.filter(move |&(depth, _)| depth < exit.top)
    }

    /// The variables that an exit hands over, as they are called where the function's slot 0 is `base`.
    pub fn exit_fields(&self, exit: Exit, base: usize) -> Vec<Ident> {
        self.exit_parts(exit)
            .map(|(depth, part)| part.variable(base + exit.top - depth))
            .collect_vec()
    }

    pub fn exit_type(&self, exit: Exit) -> TokenStream {
        let private = &self.emitter.private;
        let fields = self.exit_parts(exit).map(|(_, part)| match part {
            Part::Value(ty) => self.emitter.ty(ty),
            Part::Start | Part::End => quote!(::core::primitive::usize),
        });
        let token = exit.has_lookahead.then(|| quote!(#private::Token,));
        quote!((#(#fields,)* #token))
    }
}
