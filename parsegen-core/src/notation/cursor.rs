//! Walks over Rust tokens.

use super::{Name, Place};
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

/// The tokens of `stream`, with the invisible groups that `macro_rules!` leaves opened.
pub(super) fn flatten(stream: TokenStream) -> Vec<TokenTree> {
    let (mut tokens, mut streams) = (Vec::new(), vec![stream.into_iter()]);
    while let Some(stream) = streams.last_mut() {
        match stream.next() {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
                streams.push(group.stream().into_iter());
            }
            Some(token) => tokens.push(token),
            None => drop(streams.pop()),
        }
    }
    tokens
}

/// Calls `visit` with each token at any depth, other than groups.
pub(super) fn for_each_leaf(stream: TokenStream, mut visit: impl FnMut(&TokenTree)) {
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

pub(super) fn word_of(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map_or(text.clone(), str::to_owned)
}

#[derive(Clone, Copy)]
pub(super) struct Cursor<'t> {
    pub rest: &'t [TokenTree],
    /// The token last taken, or else one before the cursor's tokens.
    pub last: Span,
}

impl<'t> Cursor<'t> {
    pub fn new(rest: &'t [TokenTree], before: Span) -> Self {
        Self { rest, last: before }
    }

    pub fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    /// The next token, or the last one if there is none.
    pub fn span(&self) -> Span {
        self.rest.first().map_or(self.last, TokenTree::span)
    }

    /// All that is left.
    pub fn place(&self) -> Place {
        Place { first: self.span(), last: self.rest.last().map_or(self.last, TokenTree::span) }
    }

    pub fn take(&mut self, count: usize) -> Self {
        let (taken, rest) = self.rest.split_at(count);
        let before = self.last;
        (self.rest, self.last) = (rest, taken.last().map_or(before, TokenTree::span));
        Self::new(taken, before)
    }

    pub fn after(mut self, count: usize) -> Self {
        self.take(count.min(self.rest.len()));
        self
    }

    pub fn stream(&self) -> TokenStream {
        self.rest.iter().cloned().collect()
    }

    pub fn word(&self) -> Option<String> {
        match self.rest.first()? {
            TokenTree::Ident(ident) => Some(word_of(ident)),
            _ => None,
        }
    }

    pub fn is_word(&self, word: &str) -> bool {
        matches!(self.rest.first(), Some(TokenTree::Ident(ident)) if ident == word)
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.eat_if(self.is_word(word), 1)
    }

    pub fn ident(&mut self) -> Option<Ident> {
        let Some(TokenTree::Ident(ident)) = self.rest.first() else { return None };
        self.take(1);
        Some(ident.clone())
    }

    pub fn name(&mut self) -> Option<Name> {
        self.ident().map(|ident| Name { text: word_of(&ident), span: ident.span() })
    }

    pub fn group(&self, delimiter: Delimiter) -> Option<&'t Group> {
        match self.rest.first()? {
            TokenTree::Group(group) if group.delimiter() == delimiter => Some(group),
            _ => None,
        }
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<&'t Group> {
        self.group(delimiter).inspect(|_| _ = self.take(1))
    }

    /// The touching punctuation that comes next. `;`, `$` and a lifetime's `'` stand alone.
    pub fn run(&self) -> String {
        let mut run = String::new();
        for token in self.rest {
            let TokenTree::Punct(punct) = token else { break };
            let stands_alone = matches!(punct.as_char(), ';' | '$' | '\'');
            if !stands_alone || run.is_empty() {
                run.push(punct.as_char());
            }
            if stands_alone || punct.spacing() == Spacing::Alone {
                break;
            }
        }
        run
    }

    /// Takes `start` off the front of the next run.
    pub fn eat(&mut self, start: &str) -> bool {
        self.eat_if(self.run().starts_with(start), start.len())
    }

    fn eat_if(&mut self, condition: bool, count: usize) -> bool {
        if condition {
            self.take(count);
        }
        condition
    }

    /// How many tokens come before the first run that is just `wanted`.
    pub fn find_run(&self, wanted: &str) -> Option<usize> {
        let mut index = 0;
        while index < self.rest.len() {
            let run = Self::new(&self.rest[index..], self.last).run();
            if run == wanted {
                return Some(index);
            }
            index += run.len().max(1);
        }
        None
    }

    /// How many tokens come before the first `wanted` that stands outside angle brackets.
    pub fn find_outside_angles(&self, wanted: &str) -> Option<usize> {
        let (mut depth, mut index) = (0usize, 0);
        while index < self.rest.len() {
            let run = Self::new(&self.rest[index..], self.last).run();
            if depth == 0 && run.starts_with(wanted) {
                return Some(index);
            }
            match run.as_bytes() {
                [b'-' | b'=', b'>', ..] => index += 1,
                [b'<', ..] => depth += 1,
                [b'>', ..] => depth = depth.saturating_sub(1),
                _ => {}
            }
            index += 1;
        }
        None
    }

    /// The next token or run, for a message.
    pub fn found(&self) -> String {
        match self.rest.first() {
            None => "the end of the statement".to_owned(),
            Some(TokenTree::Punct(_)) => format!("`{}`", self.run()),
            Some(TokenTree::Group(group)) => format!("`{}`", brackets(group.delimiter()).0),
            Some(token) => format!("`{token}`"),
        }
    }
}

pub(crate) fn brackets(delimiter: Delimiter) -> (&'static str, &'static str) {
    match delimiter {
        Delimiter::Bracket => ("[", "]"),
        Delimiter::Brace => ("{", "}"),
        Delimiter::Parenthesis | Delimiter::None => ("(", ")"),
    }
}
