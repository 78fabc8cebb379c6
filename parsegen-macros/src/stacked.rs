//! The types that lie on the stack of values, as the balanced tree that the runtime's `Values` takes.
//!
//! For `A`, `B` and `Vec<C>` the tree is `Pair<Leaf<A>, Pair<Leaf<B>, List<C>>>`, and the path of `B` in it is
//! `Right<Left<Here>>`.

use crate::{Emitter, Tables};
use parsegen_core::collections::{CollectVec, PushAll, sorted_set};
use parsegen_core::resolve::{Type, TypeId};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The alias for a type's path in the tree of types.
pub fn path(ty: TypeId) -> Ident {
    format_ident!("__Path{}", ty.0)
}

impl Emitter<'_> {
    /// The tree, and the aliases for the paths in it.
    pub fn stacked_types(&self, tables: Option<&Tables<'_>>) -> (TokenStream, TokenStream) {
        let mut types =
            self.model.terminals.iter().filter_map(|it| it.stacked_type()).collect_vec();
        types.push_all(self.model.entries.iter().filter_map(|entry| entry.ty));
        for made in tables.iter().flat_map(|tables| &tables.lowered.productions) {
            types.push_all(made.recipe.pops.iter().map(|&(_, ty)| ty));
            types.push_all(made.recipe.store.as_ref().map(|&(_, ty, _)| ty));
        }
        let mut paths = TokenStream::new();
        let tree = self.type_tree(&sorted_set(types), &mut Vec::new(), &mut paths);
        (tree, paths)
    }

    fn type_tree(
        &self,
        types: &[TypeId],
        turns: &mut Vec<TokenStream>,
        paths: &mut TokenStream,
    ) -> TokenStream {
        let private = &self.private;
        match *types {
            [] => quote!(#private::Leaf<()>),
            [only] => {
                let (kind, ty) = match self.model.terms.ty(only) {
                    Type::List(item) => (quote!(List), self.ty(*item)),
                    _ => (quote!(Leaf), self.ty(only)),
                };
                let name = path(only);
                let path = turns
                    .iter()
                    .rfold(quote!(#private::Here), |rest, turn| quote!(#private::#turn<#rest>));
                paths.extend(quote!(type #name = #path;));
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
