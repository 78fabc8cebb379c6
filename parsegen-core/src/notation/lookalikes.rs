//! Spellings from other tools, and comments that were not meant, which would otherwise be misread.

use super::cursor::{Cursor, brackets};
use super::flat::for_each_leaf;
use super::literal::{Text, text_of};
use super::{Alternative, Binding, Element, Place, Reader, Symbol};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Ident, TokenTree};

impl Reader<'_> {
    /// `Item*`, `"x"?` and `(a b)+`. `start` is at the symbol, and `cursor` after it.
    pub(super) fn check_bare_suffix(&mut self, start: Cursor<'_>, cursor: &mut Cursor<'_>) {
        let run = cursor.run();
        let suffix = match run.as_str() {
            "*" | "+" | "?" | ",*" | ",+" => run.as_str(),
            "*," | "+," | "?," => &run[..1],
            _ => return,
        };
        if !self.is_attached(*cursor) {
            return;
        }
        let (symbol, repeated) = match &start.rest[0] {
            TokenTree::Group(group) => {
                let (open, close) = brackets(group.delimiter());
                let inner =
                    if open == "(" { "…".to_owned() } else { format!("{open} … {close}") };
                (format!("{open} … {close}"), format!(" {inner} "))
            }
            token => (token.to_string(), token.to_string()),
        };
        let verb = if suffix == "?" { "to make it optional" } else { "to repeat it" };
        let help = format!(
            "{verb}, write `$({repeated}){suffix}`; for a terminal, leave a space: `{symbol} {suffix}`"
        );
        let place = Place::from(start.span()).to(cursor.take(suffix.len()).place());
        self.error(
            place,
            format!("`{symbol}{suffix}` is no repetition: that needs `$( … )`"),
            help,
        );
    }

    /// `[a-z]` and `'a'..'z'`, with any suffix. Takes them, if they come next.
    pub(super) fn check_character_range(&mut self, cursor: &mut Cursor<'_>) -> bool {
        let start = cursor.span();
        let Some((length, class)) = self.class(*cursor).or_else(|| quoted_range(*cursor)) else {
            return false;
        };
        cursor.take(length);
        let mut suffix = cursor.run();
        if !["*", "+", "?"].contains(&suffix.as_str()) || !self.is_attached(*cursor) {
            suffix.clear();
        }
        cursor.take(suffix.len());
        let help = format!(
            "declare `token Name = r\"[{class}]{suffix}\";` and write `Name` here; \
             to match each part as it stands, quote them all with `\"`"
        );
        self.error(Place::from(start).to(cursor.last), "a pattern cannot stand in a rule", help);
        true
    }

    /// Square brackets with a range and no space in them: how many tokens that is, and what they hold.
    fn class(&self, cursor: Cursor<'_>) -> Option<(usize, String)> {
        let contents = self.contents(cursor.group(Delimiter::Bracket)?);
        let tokens = contents.cursor(cursor.span()).rest;
        let is_plain = |token: &TokenTree| match token {
            TokenTree::Literal(literal) => matches!(text_of(literal), Text::Number(_)),
            TokenTree::Punct(punct) => punct.as_char() != '$',
            TokenTree::Ident(_) => true,
            TokenTree::Group(_) => false,
        };
        let touch = |pair: &[TokenTree]| self.touches(pair[0].span(), pair[1].span()) == Some(true);
        if !tokens.iter().all(is_plain) || !tokens.windows(2).all(touch) {
            return None;
        }
        let class: String = tokens.iter().map(TokenTree::to_string).collect();
        // `[E-T]` may well be two rules and a minus, so only the usual ranges count.
        let is_range = |it: &[u8]| {
            matches!(it, b"a-z" | b"A-Z" | b"a-f" | b"A-F" | [b'0' | b'1', b'-', b'7' | b'9'])
        };
        class.as_bytes().windows(3).any(is_range).then_some((1, class))
    }

    /// `l:Expr`. It is then read as a binding, so that the action has no errors of its own.
    pub(super) fn check_bare_bindings(&mut self, alternative: &mut Alternative) {
        let mut index = 0;
        while let Some([word, colon, bound]) = alternative.elements.get(index..index + 3) {
            if let (Symbol::Word(name), Symbol::Literal(sign)) = (&word.symbol, &colon.symbol)
                && sign == ":"
                && word.binding.is_none()
                && crate::spelling::is_keyword(name)
                && self.touches(word.place.last, colon.place.first) == Some(true)
                && (self.touches(colon.place.last, bound.place.first) == Some(true)
                    || is_variable_of_action(name, alternative))
            {
                let help = format!(
                    "write `${name}:`; for the keyword and a colon, leave a space: `{name} :`"
                );
                self.error(word.place.to(colon.place), "a binding starts with `$`", help);
                let name = self.variable(Ident::new(name, word.place.first));
                let binding = Binding { name, mutability: None };
                let element = Element { binding: Some(binding), ..bound.clone() };
                alternative.elements.splice(index..index + 3, [element]);
            }
            index += 1;
        }
    }

    /// Warns of a `//` that was meant as a terminal and hides the rest of its line.
    pub(super) fn check_comments(&mut self, alternative: Cursor<'_>, is_last: bool) {
        // One after the action, or before the rule's `;`, hides nothing that could be missed.
        let symbols = alternative.find_run("=>").unwrap_or(alternative.rest.len());
        for index in 0..symbols + 1 {
            let span =
                if index == 0 { alternative.last } else { alternative.rest[index - 1].span() };
            let line = |span| self.source.extent(span).map(|extent| extent.1.0);
            let next = alternative.rest.get(index).map(TokenTree::span);
            if next.is_some_and(|next| self.source.extent(next).map(|it| it.0.0) == line(span)) {
                continue;
            }
            let Some(rest) = self.source.rest_of_line(span) else { continue };
            let Some(comment) = rest.trim_start().strip_prefix("//") else { continue };
            if comment.starts_with('/') {
                continue;
            }
            let comment = comment.trim();
            let has_binding = comment.starts_with('$') && comment.contains(':');
            let is_rule_end =
                is_last && comment.ends_with(';') && comment.split_whitespace().count() <= 4;
            if has_binding || comment.contains("=> {") || is_rule_end {
                let message = format!(
                    "`// {comment}` is a comment, but looks like the rest of an alternative"
                );
                let help =
                    "to match `//`, quote it: `\"//\"`; else move the comment to a line of its own";
                self.diagnostics.push(Diagnostic::warning(span.into(), message).help(help));
            }
        }
    }
}

/// Two characters with `..` or `..=` between them: how many tokens that is, and the range as a class holds it.
fn quoted_range(cursor: Cursor<'_>) -> Option<(usize, String)> {
    let character = |cursor: Cursor<'_>| match cursor.rest.first()? {
        TokenTree::Literal(literal) => match text_of(literal) {
            Text::Quoted(text) if literal.to_string().starts_with('\'') => text.chars().next(),
            _ => None,
        },
        _ => None,
    };
    let first = character(cursor)?;
    let dots = cursor.after(1).run();
    let last = character(cursor.after(1 + dots.len()))?;
    let is_range =
        (dots == ".." || dots == "..=") && first.is_alphanumeric() && last.is_alphanumeric();
    is_range.then(|| (dots.len() + 2, format!("{first}-{last}")))
}

pub(super) fn is_variable_of_action(name: &str, alternative: &Alternative) -> bool {
    let Some(action) = &alternative.action else { return false };
    let mut is_mentioned = false;
    let mut is_member = false;
    for_each_leaf(action.stream(), &mut |token| {
        is_mentioned |= !is_member && matches!(token, TokenTree::Ident(ident) if ident == name);
        is_member =
            matches!(token, TokenTree::Punct(punct) if matches!(punct.as_char(), '.' | ':'));
    });
    is_mentioned && !["else", "if", "match", "loop", "for", "while"].contains(&name)
}
