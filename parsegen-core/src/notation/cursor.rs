//! Walks over Rust tokens.

use super::flat::Note;
use super::{Name, Place};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

pub(super) fn word_of(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map_or(text.clone(), str::to_owned)
}

#[derive(Clone, Copy)]
pub(super) struct Cursor<'t> {
    pub rest: &'t [TokenTree],
    /// One for each token of `rest`.
    pub notes: &'t [Note],
    /// The token last taken, or else one before the cursor's tokens.
    pub last: Span,
}

impl<'t> Cursor<'t> {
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

    /// Moves on by `count` tokens, and returns a cursor for just those.
    pub fn take(&mut self, count: usize) -> Self {
        let taken = self.first(count);
        self.rest = &self.rest[count..];
        self.notes = &self.notes[count..];
        self.last = taken.rest.last().map_or(self.last, TokenTree::span);
        taken
    }

    pub fn first(self, count: usize) -> Self {
        Self { rest: &self.rest[..count], notes: &self.notes[..count], last: self.last }
    }

    pub fn after(mut self, count: usize) -> Self {
        self.take(count.min(self.rest.len()));
        self
    }

    /// The tokens as Rust, with the invisible groups that lie wholly among them.
    pub fn stream(mut self) -> TokenStream {
        let mut stream = TokenStream::new();
        while let [token, ..] = self.rest {
            let mut groups = self.notes[0].groups.iter().rev();
            let (token, length) = match groups.find(|(_, length)| *length <= self.rest.len()) {
                Some((group, length)) => (group.clone().into(), *length),
                None => (token.clone(), 1),
            };
            stream.extend([token]);
            self.take(length);
        }
        stream
    }

    /// The doc comments before the next token.
    pub fn docs(&self) -> &'t [TokenTree] {
        self.notes.first().map_or(&[], |note| &note.docs)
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
        for (token, note) in self.rest.iter().zip(self.notes) {
            let TokenTree::Punct(punct) = token else { break };
            let stands_alone = matches!(punct.as_char(), ';' | '$' | '\'');
            if !run.is_empty() && (stands_alone || !note.joins_previous) {
                break;
            }
            run.push(punct.as_char());
            if stands_alone {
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
            let run = self.after(index).run();
            if run == wanted {
                return Some(index);
            }
            index += run.len().max(1);
        }
        None
    }

    /// For each `->`, how many tokens come before it. It may touch other signs, as in `Vec<u8>->`.
    pub fn arrows(self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.rest.len().saturating_sub(1)).filter(move |&index| {
            self.is_sign_at(index, '-')
                && self.is_sign_at(index + 1, '>')
                && self.notes[index + 1].joins_previous
        })
    }

    pub fn is_sign_at(&self, index: usize, sign: char) -> bool {
        matches!(self.rest.get(index), Some(TokenTree::Punct(punct)) if punct.as_char() == sign)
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
