//! `include path;`, which is replaced with the statements of the set between two marks:
//!
//! ```text
//! include expr::sums;        __set "id" expr::sums;  Sum -> …;  Term -> …;  __set_end;
//! ```
//!
//! The marks tell which sets are in already, and which rules are the grammar's own.

use super::super::Place;
use super::conditions::is_off;
use super::{attributes_of_statements, end_of_statement, is_sign, is_word};
use crate::collections::{CollectVec, PushAll};
use crate::notation::stream_of;
use proc_macro2::{Delimiter, Ident, Literal, Punct, Spacing, TokenStream, TokenTree};
use std::ops::Range;

pub const SET_START: &str = "__set";
pub const SET_END: &str = "__set_end";

pub struct Include {
    /// The whole grammar.
    tokens: Vec<TokenTree>,
    /// From the word `include` to the end of the path.
    own: Range<usize>,
}

impl Include {
    /// The first one in a grammar whose conditions are decided.
    pub fn first(body: &TokenStream) -> Option<Self> {
        let tokens = body.clone().into_iter().collect_vec();
        let own = attributes_of_statements(&tokens).into_iter().find_map(|attributes| {
            let start = attributes.end;
            let is_meant = is_word(tokens.get(start), "include") && !is_off(&tokens[attributes]);
            let own = is_meant.then(|| start..end_of_statement(&tokens, start))?;
            is_path(&tokens[start + 1..own.end]).then_some(own)
        })?;
        Some(Self { tokens, own })
    }

    pub fn path(&self) -> TokenStream {
        stream_of(&self.tokens[self.own.start + 1..self.own.end])
    }

    /// That of the whole statement.
    pub fn place(&self) -> Place {
        Place::from(self.tokens[self.own.start].span()).to(self.tokens[self.own.end - 1].span())
    }

    /// The grammar with `set` in place of this. A set counts once, and is known by its `id`.
    pub fn replace(self, id: &str, set: TokenStream) -> TokenStream {
        let span = self.place().first;
        let word = |word| TokenTree::from(Ident::new(word, span));
        let semicolon = || TokenTree::from(Punct::new(';', Spacing::Alone));
        let id = TokenTree::from(Literal::string(id));
        let is_known = self
            .tokens
            .windows(2)
            .any(|pair| is_word(pair.first(), SET_START) && pair[1].to_string() == id.to_string());
        let set = if is_known { Vec::new() } else { set.into_iter().collect_vec() };
        let lacks_end = !set.is_empty() && !is_sign(set.last(), ';');

        let mut body = self.tokens[..self.own.start].to_vec();
        body.push(word(SET_START));
        body.push(id);
        body.push_all(self.path());
        body.push(semicolon());
        body.extend_from_slice(&set);
        if lacks_end {
            body.push(semicolon());
        }
        body.push(word(SET_END));
        body.extend_from_slice(&self.tokens[self.own.end..]);
        stream_of(&body)
    }
}

fn is_path(tokens: &[TokenTree]) -> bool {
    match tokens {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            is_path(&group.stream().into_iter().collect_vec())
        }
        [before @ .., TokenTree::Ident(_)] => match before {
            [] => true,
            [before @ .., first, second]
                if is_sign(Some(first), ':') && is_sign(Some(second), ':') =>
            {
                before.is_empty() || is_path(before)
            }
            _ => false,
        },
        _ => false,
    }
}
