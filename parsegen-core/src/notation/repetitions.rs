//! Reads the suffix after a group: perhaps a separator, and then `*`, `+` or `?`.

use super::cursor::{Cursor, word_of};
use super::literal::{Text, text_of};
use super::{Element, Place, Reader, Repetition, Symbol};
use crate::collections::map_both;
use proc_macro2::TokenTree;

const SIGNS: [char; 3] = ['*', '+', '?'];

/// What would be the separator, if a sign follows it.
enum Separator {
    None,
    Punctuation(String),
    Quoted(String),
    Word(String),
}

impl Separator {
    fn at(cursor: Cursor<'_>) -> Option<Self> {
        Some(match cursor.rest.first()? {
            TokenTree::Ident(word) => Self::Word(word_of(word)),
            TokenTree::Literal(literal) => match text_of(literal) {
                Text::Quoted(text) => Self::Quoted(text),
                _ => return None,
            },
            TokenTree::Punct(_) => match cursor.run().split(SIGNS).next()? {
                "" => Self::None,
                "$" => return None,
                run => Self::Punctuation(run.to_owned()),
            },
            TokenTree::Group(_) => return None,
        })
    }

    fn token_count(&self) -> usize {
        match self {
            Self::None => 0,
            Self::Punctuation(run) => run.len(),
            Self::Quoted(_) | Self::Word(_) => 1,
        }
    }

    fn text(&self) -> &str {
        match self {
            Self::None => "",
            Self::Punctuation(text) | Self::Quoted(text) | Self::Word(text) => text,
        }
    }
}

impl Reader<'_> {
    /// Takes the suffix, if one comes next. `is_choice`: the group has a `|` in it.
    pub(super) fn repetition(
        &mut self,
        cursor: &mut Cursor<'_>,
        is_choice: bool,
    ) -> Option<Repetition> {
        let separator = Separator::at(*cursor)?;
        let separator_place = cursor.first(separator.token_count()).place();
        let at_sign = cursor.after(separator.token_count());
        let sign = at_sign.run().chars().next().filter(|sign| SIGNS.contains(sign))?;
        let touching = map_both([*cursor, at_sign], |it| self.touches(it.last, it.span()));
        let has_gap = touching.contains(&Some(false));

        if let Separator::Word(_) = separator {
            // Some editors give no positions. There, `$(a | b) Term * Factor` is most likely a product.
            let may_be_product = is_choice && at_sign.rest.len() > 1;
            if has_gap || at_sign.run().len() > 1 || touching.contains(&None) && may_be_product {
                return None;
            }
        }
        let text = separator.text();
        if has_gap {
            // Apart from the group, only a lone sign or a comma's reads like a suffix.
            let is_comma = text == "," && touching.iter().any(|it| *it != Some(false));
            if at_sign.run().len() > 1 || !(matches!(separator, Separator::None) || is_comma) {
                return None;
            }
            let help = format!(
                "to repeat, close the gap: `$( … ){text}{sign}`; to match it, quote it: `\"{sign}\"`"
            );
            let message = format!("is this `{sign}` a repetition or a terminal?");
            self.error(at_sign.span(), message, help);
        } else if matches!(separator, Separator::Punctuation(_))
            && [";", "|", "->", "=>"].iter().any(|own| text.contains(own))
        {
            let message = format!("`{text}` is spelled with the notation's own signs");
            self.error(cursor.span(), message, format!("quote it: `$( … ){text:?}{sign}`"));
        } else if sign == '?' && !matches!(separator, Separator::None) {
            let place = Place::from(cursor.span()).to(at_sign.span());
            self.error(
                place,
                "an optional has no separator",
                "remove it, or repeat with `*` or `+`",
            );
        }
        *cursor = at_sign.after(1);
        if sign == '?' {
            return Some(Repetition::Optional);
        }
        let symbol = match separator {
            Separator::Word(word) => Some(Symbol::Word(word)),
            _ if text.is_empty() => None,
            _ => Some(Symbol::Literal(text.to_owned())),
        };
        let separator = symbol.map(|symbol| Box::new(Element::unbound(symbol, separator_place)));
        Some(Repetition::List { at_least_one: sign == '+', separator })
    }
}
