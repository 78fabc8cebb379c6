//! `#[cfg(…)]` before a statement or among the generics, and `$cfg(…)` in an alternative.
//!
//! A condition that is decided reads `all()`, which always holds, or `any()`, which never does.

use super::{attributes_of_statements, end_of_statement, group, is_sign, is_word, mode_block};
use crate::collections::CollectVec;
use crate::notation::stream_of;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

/// Symbols that nest deeper are refused when they are read.
const DEEPEST_GROUP: usize = 64;

/// Gives `None` to leave a condition open.
type Judge<'a> = &'a mut dyn FnMut(&TokenStream) -> Option<bool>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Level {
    Statements,
    Symbols,
    Attribute,
}

pub fn first_open_condition(body: &TokenStream) -> Option<TokenStream> {
    let mut first = None;
    rewrite(body.clone(), Level::Statements, 0, &mut |condition| {
        first.get_or_insert_with(|| condition.clone());
        None
    });
    first
}

/// Puts the verdict of `judge` in place of each open condition.
pub fn decide(body: TokenStream, judge: Judge<'_>) -> TokenStream {
    rewrite(body.clone(), Level::Statements, 0, judge).unwrap_or(body)
}

/// That of a condition which is decided.
pub fn verdict(condition: &Group) -> Option<bool> {
    match condition.stream().to_string().replace(' ', "").as_str() {
        "all()" => Some(true),
        "any()" => Some(false),
        _ => None,
    }
}

/// Whether one of these attributes is `#[cfg(any())]`.
pub(super) fn is_off(attributes: &[TokenTree]) -> bool {
    attributes
        .iter()
        .filter_map(|it| group(Some(it), Delimiter::Bracket))
        .any(|brackets| brackets.stream().to_string().replace(' ', "") == "cfg(any())")
}

/// `None` if nothing changes. Only the groups that do change are taken apart, since that costs the invisible
/// groups in them their meaning.
fn rewrite(
    stream: TokenStream,
    level: Level,
    depth: usize,
    judge: Judge<'_>,
) -> Option<TokenStream> {
    let mut tokens = stream.into_iter().collect_vec();
    let inner_levels = inner_levels(&tokens, level);
    let mut has_changed = false;
    for (index, inner_level) in inner_levels.into_iter().enumerate() {
        let TokenTree::Group(own) = &tokens[index] else { continue };
        let before = |count| index.checked_sub(count).map(|at| &tokens[at]);
        let is_condition = own.delimiter() == Delimiter::Parenthesis
            && is_word(before(1), "cfg")
            && (level == Level::Attribute && index == 1 || is_sign(before(2), '$'));
        let is_action = is_sign(before(2), '=') && is_sign(before(1), '>');
        let contents = if is_condition {
            verdict(own).is_none().then(|| judge(&own.stream())).flatten().map(decided)
        } else if is_action || depth == DEEPEST_GROUP {
            None
        } else {
            rewrite(own.stream(), inner_level, depth + 1, judge)
        };
        if let Some(contents) = contents {
            let mut changed = Group::new(own.delimiter(), contents);
            changed.set_span(own.span());
            tokens[index] = changed.into();
            has_changed = true;
        }
    }
    has_changed.then(|| stream_of(&tokens))
}

/// For each token: what it holds, if it is a group.
fn inner_levels(tokens: &[TokenTree], level: Level) -> Vec<Level> {
    if level != Level::Statements {
        // A `macro_rules!` may have wrapped an attribute's contents in an invisible group.
        let is_wrapped = tokens.len() == 1 && group(tokens.first(), Delimiter::None).is_some();
        return vec![if is_wrapped { level } else { Level::Symbols }; tokens.len()];
    }
    let mut levels = vec![Level::Symbols; tokens.len()];
    for mut attributes in attributes_of_statements(tokens) {
        let word = attributes.end;
        if is_word(tokens.get(word), "generics") && is_sign(tokens.get(word + 1), '<') {
            attributes.end = end_of_statement(tokens, word);
        }
        for index in attributes.skip(1).filter(|&index| is_sign(tokens.get(index - 1), '#')) {
            levels[index] = Level::Attribute;
        }
        if let Some(block) = mode_block(tokens, word) {
            levels[block] = Level::Statements;
        }
    }
    levels
}

fn decided(holds: bool) -> TokenStream {
    let word = Ident::new(if holds { "all" } else { "any" }, proc_macro2::Span::call_site());
    let arguments = Group::new(Delimiter::Parenthesis, TokenStream::new());
    stream_of(&[word.into(), arguments.into()])
}
