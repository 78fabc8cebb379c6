//! One level of tokens, as the notation reads them.
//!
//! A `macro_rules!` wraps what it puts in place of `$e:expr` or `$t:ty` in an invisible group. The
//! notation looks through those groups, and passes over doc comments. Both are noted beside the tokens,
//! because the Rust inside a grammar needs them back.

use super::Source;
use super::cursor::Cursor;
use crate::collections::CollectVec;
use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};

#[derive(Default)]
pub(super) struct Flat {
    tokens: Vec<TokenTree>,
    /// One for each token.
    notes: Vec<Note>,
    /// The doc comments since the last token.
    docs: Vec<TokenTree>,
}

#[derive(Default)]
pub(super) struct Note {
    /// The invisible groups that start with this token, innermost first, and how many tokens each has.
    pub groups: Vec<(Group, usize)>,
    /// The doc comments before this token.
    pub docs: Vec<TokenTree>,
    /// This token is a sign that touches the sign before it.
    pub joins_previous: bool,
}

impl Flat {
    pub fn new(stream: TokenStream, source: &dyn Source) -> Self {
        let mut flat = Self::default();
        flat.extend(stream, source);
        flat
    }

    /// `before` is a token before these, for an error that has none of them to point at.
    pub fn cursor(&self, before: Span) -> Cursor<'_> {
        Cursor { rest: &self.tokens, notes: &self.notes, last: before }
    }

    fn extend(&mut self, stream: TokenStream, source: &dyn Source) {
        let tokens: Vec<TokenTree> = stream.into_iter().collect_vec();
        let mut rest = tokens.as_slice();
        while let [token, after @ ..] = rest {
            if is_doc_comment(rest) {
                self.docs.extend_from_slice(&rest[..2]);
                rest = &rest[2..];
                continue;
            }
            match token {
                TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                    self.open(group, source);
                }
                _ => self.push(token, source),
            }
            rest = after;
        }
    }

    fn open(&mut self, group: &Group, source: &dyn Source) {
        let start = self.tokens.len();
        self.extend(group.stream(), source);
        if let Some(note) = self.notes.get_mut(start) {
            note.groups.push((group.clone(), self.tokens.len() - start));
        }
    }

    fn push(&mut self, token: &TokenTree, source: &dyn Source) {
        // In `two!(+, -)` the `+` is joint with the comma, and stays so wherever the macro puts it.
        let joins_previous = match (self.tokens.last(), token) {
            (Some(TokenTree::Punct(left)), TokenTree::Punct(right)) => {
                left.spacing() == Spacing::Joint
                    && self.docs.is_empty()
                    && source.touches(left.span(), right.span()) != Some(false)
            }
            _ => false,
        };
        let docs = std::mem::take(&mut self.docs);
        self.notes.push(Note { groups: Vec::new(), docs, joins_previous });
        self.tokens.push(token.clone());
    }
}

/// Whether `tokens` start with `#[doc = "…"]`, which is how a macro is handed a `///` comment.
fn is_doc_comment(tokens: &[TokenTree]) -> bool {
    let [TokenTree::Punct(hash), TokenTree::Group(brackets), ..] = tokens else { return false };
    if hash.as_char() != '#' || brackets.delimiter() != Delimiter::Bracket {
        return false;
    }
    let attribute = syn::parse2::<syn::MetaNameValue>(brackets.stream());
    attribute.is_ok_and(|it| it.path.is_ident("doc") && matches!(it.value, syn::Expr::Lit(_)))
}

/// Calls `visit` with each token at any depth, other than groups.
pub(super) fn for_each_leaf(stream: TokenStream, visit: &mut dyn FnMut(&TokenTree)) {
    let mut streams = vec![stream.into_iter()];
    while let Some(stream) = streams.last_mut() {
        match stream.next() {
            Some(TokenTree::Group(group)) => streams.push(group.stream().into_iter()),
            Some(token) => visit(&token),
            None => drop(streams.pop()),
        }
    }
}

/// The first bracket that stands inside `limit` others.
pub(super) fn too_deep(stream: TokenStream, limit: usize) -> Option<Span> {
    let mut streams = vec![stream.into_iter()];
    loop {
        match streams.last_mut()?.next() {
            Some(TokenTree::Group(group)) if streams.len() > limit => {
                return Some(group.span_open());
            }
            Some(TokenTree::Group(group)) => streams.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(streams.pop()),
        }
    }
}
