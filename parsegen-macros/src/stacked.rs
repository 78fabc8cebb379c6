//! The grammar's own stack of values, `__Values`, with methods for each type that lies on it.
//!
//! It wraps the runtime's `Values`, which takes the types as a balanced tree. For `A`, `B` and `Vec<C>` that is
//! `Pair<Leaf<A>, Pair<Leaf<B>, List<C>>>`, and the path of `B` in it is `Right<Left<Here>>`. Behind the methods,
//! the compiler has to follow a path once for each type, and not in each recipe. Behind `Named`, it checks
//! the whole tree only once.

use crate::generics::Lists;
use crate::types::text_type;
use crate::{Emitter, Tables, code, forced_inline};
use parsegen_core::collections::{PushAll, SliceToVec, sorted_set};
use parsegen_core::lower::{Store, Value};
use parsegen_core::resolve::{Type, TypeId};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// A method of the runtime's `Values`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    Pop,
    Push,
    StartList,
    Append,
}

impl Access {
    /// How to store `value`, and what to hand over for that.
    pub fn of_store(store: Store, value: &Value) -> (Self, &Value) {
        match (store, value) {
            (Store::Append, item) => (Self::Append, item),
            (Store::Push, Value::List(Some(item))) => (Self::StartList, item),
            (Store::Push, _) => (Self::Push, value),
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Pop => "pop",
            Self::Push => "push",
            Self::StartList => "start_list",
            Self::Append => "append",
        }
    }

    /// The method of `__Values` that does this for `ty`.
    pub fn method(self, ty: TypeId) -> Ident {
        format_ident!("{}_{}", self.name(), ty.0)
    }
}

impl Emitter<'_> {
    /// The struct and its methods.
    pub fn values(&self, tables: Option<&Tables<'_>>) -> TokenStream {
        let private = &self.private;
        let accesses = self.accesses(tables);
        let mut types = accesses.map_each(|&(ty, _)| ty);
        types.dedup();
        let mut paths = Vec::new();
        let tree = self.type_tree(&types, &mut Vec::new(), &mut paths);
        let methods = accesses.iter().map(|&(ty, access)| {
            let path = &paths[types.partition_point(|&other| other < ty)];
            self.method(ty, access, path)
        });
        let Lists { declarations, arguments, bounds } = self.generics.of_builder();
        let text = text_type();
        let marker = self.generics.marker_type();
        // The tree stands in a field too, since the compiler infers bounds like `'input: 'a` only from fields.
        code! {
            struct __Values #declarations #bounds {
                stack: #private::Values<'__buffer, #private::Named<Self>>,
                generics: ::core::marker::PhantomData<(#text, #tree, #marker)>,
            }

            impl #declarations #private::Name for __Values #arguments #bounds {
                type Tree = #tree;
            }

            impl #declarations __Values #arguments #bounds {
                #(#methods)*
            }
        }
    }

    /// Those that the generated code makes, sorted by type.
    fn accesses(&self, tables: Option<&Tables<'_>>) -> Vec<(TypeId, Access)> {
        let mut accesses = Vec::new();
        for terminal in &self.model.terminals {
            accesses.push_all(terminal.stacked_type().map(|ty| (ty, Access::Push)));
        }
        for entry in &self.model.entries {
            accesses.push_all(entry.ty.map(|ty| (ty, Access::Pop)));
        }
        for made in tables.map_or(&[][..], |tables| &tables.lowered.productions) {
            for &(_, ty) in &made.recipe.pops {
                accesses.push((ty, Access::Pop));
            }
            if let Some((store, ty, value)) = &made.recipe.store {
                accesses.push((*ty, Access::of_store(*store, value).0));
            }
        }
        sorted_set(accesses)
    }

    fn method(&self, ty: TypeId, access: Access, path: &TokenStream) -> TokenStream {
        let name = access.method(ty);
        let inner = format_ident!("{}", access.name());
        let inline = forced_inline();
        let (value, arguments) = match (access, self.model.terms.ty(ty)) {
            (Access::StartList | Access::Append, Type::List(item)) => (*item, quote!(#path, _)),
            _ => (ty, path.clone()),
        };
        let value = self.ty(value);
        match access {
            // The tuple keeps Clippy from judging the user's type as that of a function's result.
            Access::Pop => {
                code!(#inline fn #name(&mut self) -> (#value,) { (self.stack.pop::<#path>(),) })
            }
            _ => {
                code!(#inline fn #name(&mut self, __value: #value) { self.stack.#inner::<#arguments>(__value); })
            }
        }
    }

    /// Also adds the path of each of `types` to `paths`.
    fn type_tree(
        &self,
        types: &[TypeId],
        turns: &mut Vec<TokenStream>,
        paths: &mut Vec<TokenStream>,
    ) -> TokenStream {
        let private = &self.private;
        match *types {
            [] => quote!(#private::Leaf<()>),
            [only] => {
                let (kind, ty) = match self.model.terms.ty(only) {
                    Type::List(item) => (quote!(List), self.ty(*item)),
                    _ => (quote!(Leaf), self.ty(only)),
                };
                let here = quote!(#private::Here);
                paths.push(turns.iter().rfold(here, |rest, turn| quote!(#private::#turn<#rest>)));
                quote!(#private::#kind<#ty>)
            }
            _ => {
                let (left, right) = types.split_at(types.len() / 2);
                let [left, right] =
                    [(left, quote!(Left)), (right, quote!(Right))].map(|(half, turn)| {
                        turns.push(turn);
                        let tree = self.type_tree(half, turns, paths);
                        turns.pop();
                        tree
                    });
                quote!(#private::Pair<#left, #right>)
            }
        }
    }
}
