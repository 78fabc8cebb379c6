//! Keeps the meaning of the tokens that a `macro_rules!` put into a grammar.
//!
//! With `$e` = `1 + 2`, `$e * 2` is 6, because `$e` stands in an invisible group. But the compiler ignores
//! such a group once a procedural macro has handled it (<https://github.com/rust-lang/rust/issues/67062>).
//! So wherever we take the user's tokens apart, the groups that matter get visible brackets.

use crate::code;
use parsegen_core::collections::CollectVec;
use parsegen_core::notation::{Source, parse_type};
use proc_macro2::{Delimiter, Group, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};

/// An invisible group that starts with one of these is a statement, an item or a part of one.
const NOT_OPERANDS: [&str; 19] = [
    "#",
    "'",
    "async",
    "const",
    "enum",
    "extern",
    "fn",
    "for",
    "impl",
    "let",
    "macro_rules",
    "mod",
    "pub",
    "static",
    "struct",
    "trait",
    "type",
    "use",
    "while",
];

/// At the start of a statement, an expression that starts with one of these ends with its block.
const BLOCK_WORDS: [&str; 5] = ["const", "if", "loop", "match", "unsafe"];

/// Puts one level of tokens together again. The visible groups among them stay as they are.
pub fn join(tokens: impl IntoIterator<Item = TokenTree>, source: &dyn Source) -> TokenStream {
    let tokens = tokens.into_iter().collect_vec();
    let mut joined = TokenStream::new();
    for (index, token) in tokens.iter().enumerate() {
        let after = &tokens[index + 1..];
        match (token, after.first()) {
            (TokenTree::Group(group), _) if group.delimiter() == Delimiter::None => {
                joined.extend(made_visible(group, &sign_before(&tokens[..index]), &sign_at(after)));
            }
            // With `$op` = `&`, `a $op &b` must not become `a && b`.
            (TokenTree::Punct(left), Some(TokenTree::Punct(right)))
                if source.touches(left.span(), right.span()) == Some(false) =>
            {
                let mut alone = Punct::new(left.as_char(), Spacing::Alone);
                alone.set_span(left.span());
                alone.to_tokens(&mut joined);
            }
            _ => token.to_tokens(&mut joined),
        }
    }
    joined
}

/// A group like `original`, with other contents.
pub fn refill(original: &Group, contents: TokenStream) -> TokenTree {
    let mut group = Group::new(original.delimiter(), contents);
    group.set_span(original.span());
    group.into()
}

/// What stands next to a group.
#[derive(PartialEq)]
enum Neighbour {
    /// The start or end of the tokens.
    Nothing,
    /// The signs that touch each other there.
    Signs(String),
    /// After the group: something that cannot go on with an expression.
    Statement,
    Other,
}

impl Neighbour {
    fn is_one_of(&self, runs: &[&str]) -> bool {
        matches!(self, Self::Signs(run) if runs.contains(&run.as_str()))
    }
}

fn sign_before(tokens: &[TokenTree]) -> Neighbour {
    let is_joint = |token: &&TokenTree| matches!(token, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
    let earlier = tokens.iter().rev().skip(1).take_while(is_joint).count();
    match tokens.last() {
        None => Neighbour::Nothing,
        Some(TokenTree::Punct(_)) => sign_at(&tokens[tokens.len() - 1 - earlier..]),
        Some(_) => Neighbour::Other,
    }
}

fn sign_at(tokens: &[TokenTree]) -> Neighbour {
    let mut run = String::new();
    for token in tokens {
        let TokenTree::Punct(punct) = token else { break };
        run.push(punct.as_char());
        if punct.spacing() == Spacing::Alone || matches!(punct.as_char(), ',' | ';') {
            break;
        }
    }
    match tokens {
        [] => Neighbour::Nothing,
        [TokenTree::Ident(word), ..] if word != "as" && word != "else" => Neighbour::Statement,
        [TokenTree::Literal(_), ..] => Neighbour::Statement,
        [TokenTree::Group(next), ..] if next.delimiter() == Delimiter::None => Neighbour::Statement,
        _ if run.is_empty() => Neighbour::Other,
        _ => Neighbour::Signs(run),
    }
}

fn made_visible(group: &Group, before: &Neighbour, after: &Neighbour) -> TokenStream {
    let tokens = group.stream().into_iter().collect_vec();
    if let [TokenTree::Group(inner)] = &tokens[..]
        && inner.delimiter() == Delimiter::None
    {
        return made_visible(inner, before, after);
    }
    let contents = group.stream();
    let span = Span::mixed_site().located_at(group.span());
    let starts_alone = *before == Neighbour::Nothing || before.is_one_of(&[",", ";", "=", "=>"]);
    let ends_alone = *after == Neighbour::Nothing || after.is_one_of(&[",", ";", "=>"]);
    if starts_alone && ends_alone {
        return if goes_on_after_block(&tokens) {
            quote_spanned!(span=> (#contents))
        } else {
            group.to_token_stream()
        };
    }
    match parse_type(contents.clone()) {
        // The form `Vec::<u8>` is right in a type, an expression and a pattern alike.
        Ok(syn::Type::Path(mut ty)) => {
            for segment in &mut ty.path.segments {
                if let syn::PathArguments::AngleBracketed(arguments) = &mut segment.arguments {
                    arguments.colon2_token.get_or_insert_default();
                }
            }
            return ty.into_token_stream();
        }
        Ok(_) if after.is_one_of(&["::"]) => return code!(<#contents>),
        Ok(syn::Type::Macro(_)) => return contents,
        Ok(_) if tokens.len() > 1 => return quote_spanned!(span=> (#contents)),
        _ => {}
    }
    let is_statement =
        *after == Neighbour::Statement && (starts_alone || *before == Neighbour::Other);
    // A negative number must stay a literal for patterns and macros. Only a method would bind tighter.
    let is_number = matches!(&tokens[..], [TokenTree::Punct(sign), TokenTree::Literal(_)] if sign.as_char() == '-')
        && !after.is_one_of(&["."]);
    if !is_operand(&tokens) || is_statement || is_number {
        group.to_token_stream()
    } else if is_const_argument(before, after) && tokens.iter().any(is_arithmetic) {
        quote_spanned!(span=> { #contents })
    } else {
        quote_spanned!(span=> (#contents))
    }
}

fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

/// Whether the tokens are an expression of several parts.
fn is_operand(tokens: &[TokenTree]) -> bool {
    let [first, second, ..] = tokens else { return false };
    match first.to_string().as_str() {
        "const" | "unsafe" => is_block(second),
        "async" => is_block(second) || second.to_string() == "move",
        word => !NOT_OPERANDS.contains(&word),
    }
}

/// `if a { 5 } else { 6 } - 1` would fall apart at the start of a statement.
fn goes_on_after_block(tokens: &[TokenTree]) -> bool {
    let [first, .., last] = tokens else { return false };
    let starts_with_block = is_block(first) || BLOCK_WORDS.contains(&first.to_string().as_str());
    starts_with_block && is_operand(tokens) && !is_block(last)
}

/// In `Array<$n>` only braces will do. They are right in `f(a < $n, b)` too, for a computed value.
fn is_const_argument(before: &Neighbour, after: &Neighbour) -> bool {
    let starts = matches!(before, Neighbour::Signs(run) if run.ends_with(['<', ',', '=']));
    let ends = matches!(after, Neighbour::Signs(run) if run.starts_with(['>', ',']));
    starts && ends
}

fn is_arithmetic(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(punct) if "+-*/%<>|^".contains(punct.as_char()))
}

/// Generated `tokens`, all with the span `place`.
pub fn located_at(tokens: TokenStream, place: proc_macro2::Span) -> TokenStream {
    let mut moved = TokenStream::new();
    for mut token in tokens {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), located_at(group.stream(), place)).into();
        }
        token.set_span(place);
        token.to_tokens(&mut moved);
    }
    moved
}
