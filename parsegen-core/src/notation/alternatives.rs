//! Reads alternatives: their symbols, marks such as `$prec`, and action.

use super::cursor::Cursor;
use super::flat::for_each_leaf;
use super::{Alternative, Place, Reader, stream_of};
use crate::collections::CollectVec;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// Whether an alternative belongs to a rule with a type, which makes braces at its end likely an action.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Value {
    Typed,
    Untyped,
}

impl Reader<'_> {
    /// The alternatives of a rule, or the choices of a group.
    pub(super) fn alternatives(
        &mut self,
        mut cursor: Cursor<'_>,
        value: Value,
    ) -> Vec<Alternative> {
        let mut alternatives = Vec::new();
        let mut docs_of_bar: &[TokenTree] = &[];
        loop {
            let bar = cursor.find_run("|");
            let own = cursor.take(bar.unwrap_or(cursor.rest.len()));
            if self.depth == 0 {
                self.check_comments(own, bar.is_none());
            }
            if own.is_empty() && bar.is_some() {
                let what = if alternatives.is_empty() { "leading" } else { "doubled" };
                let help =
                    "remove it; write an empty alternative as `\"\"`, and match a bar with `\"|\"`";
                self.error(cursor.span(), format!("{what} `|`"), help);
            } else {
                let docs = stream_of(&[docs_of_bar, own.docs()].concat());
                alternatives.push(Alternative { docs, ..self.alternative(own, value) });
            }
            if bar.is_none() {
                alternatives.retain(|alternative: &Alternative| !alternative.is_off);
                return alternatives;
            }
            docs_of_bar = cursor.take(1).docs();
        }
    }

    pub(super) fn alternative(&mut self, mut cursor: Cursor<'_>, value: Value) -> Alternative {
        let reported = self.diagnostics.len();
        let mut symbols = cursor.take(self.find_action(cursor).unwrap_or(cursor.rest.len()));
        let has_arrow = cursor.eat("=>");
        let mut action = if has_arrow { self.action(cursor) } else { None };
        let braces = symbols.after(symbols.rest.len().saturating_sub(1)).group(Delimiter::Brace);
        let braces = braces.filter(|_| !has_arrow && self.depth == 0);
        if let Some(braces) = braces.filter(|braces| self.is_rust(symbols, braces, value)) {
            let help = "write `=> { … }`; to match braces here, quote them: `\"{\" … \"}\"`";
            self.error(braces.span(), "this action has no `=>` before it", help);
            symbols = symbols.first(symbols.rest.len() - 1);
            action = Some(braces.clone());
        }
        let mut alternative = Alternative {
            elements: Vec::new(),
            prec: None,
            prefers_shift: false,
            is_off: false,
            try_mark: None,
            place: match (symbols.is_empty(), &action) {
                (true, Some(action)) => Place::from(action.span()),
                _ => symbols.place(),
            },
            ends_in_braces: braces.is_some() && action.is_none(),
            action,
            node: None,
            docs: TokenStream::new(),
            is_faulty: false,
        };
        self.symbols(symbols, &mut alternative);
        self.check_bare_bindings(&mut alternative);
        self.note_habits_of_alternative(symbols, &alternative);
        alternative.is_faulty |= self.diagnostics[reported..].iter().any(|found| found.is_error());
        alternative
    }

    /// A `=>` may also touch the suffix of a repetition, or have LALRPOP's `?` or `@` after it.
    fn find_action(&self, cursor: Cursor<'_>) -> Option<usize> {
        ["=>", "=>?", "=>@"].iter().find_map(|arrow| cursor.find_run(arrow)).or_else(|| {
            let index = cursor.rest.len().checked_sub(3)?;
            let ends_repetition =
                index >= 2 && cursor.after(index - 1).run().starts_with(['*', '+', '?']);
            let is_action = cursor.after(index).run() == "=>"
                && cursor.after(index + 2).group(Delimiter::Brace).is_some();
            (ends_repetition && is_action).then_some(index)
        })
    }

    /// The block after `=>`; `None` if there is none, which is reported.
    fn action(&mut self, mut cursor: Cursor<'_>) -> Option<Group> {
        if self.depth > 0 {
            let help = "move the symbols and their action to a rule, which may be `inline`";
            self.error(Place::from(cursor.last).to(cursor.place()), "a group has no action", help);
        }
        if cursor.eat("?") {
            let help = "write `=>`: any action can fail, with `?` or `return Err(…)`, \
                        and its last expression is the value, with no `Ok`";
            self.error(cursor.last, "there is no `=>?`", help);
            return None;
        }
        let Some(block) = cursor.eat_group(Delimiter::Brace) else {
            let help = match cursor.run().as_str() {
                "@" => "write `$start` or `$end` as the alternative's one symbol",
                _ => "write `=> { … }`; to match an arrow, quote it: `\"=>\"`",
            };
            self.error(cursor.place(), "an action stands in braces", help);
            self.leave_unread(cursor);
            return None;
        };
        if !cursor.is_empty() {
            let message = format!("expected `|` or `;` after an action, found {}", cursor.found());
            let help = match cursor.run().as_str() {
                "$" => "the action comes last, also after `$prec`, `$shift` and `$try`",
                _ => "put `|` between alternatives, and `;` after the last",
            };
            self.error(cursor.span(), message, help);
            self.leave_unread(cursor);
        }
        Some(block.clone())
    }

    /// Whether the braces that end an alternative with no `=>` hold Rust, and not symbols.
    fn is_rust(&mut self, symbols: Cursor<'_>, braces: &Group, value: Value) -> bool {
        let before = symbols.first(symbols.rest.len() - 1);
        if has_binding(before.stream()) && !has_binding(braces.stream()) && value == Value::Typed {
            return true;
        }
        let tokens = braces.stream().into_iter().collect_vec();
        tokens.windows(3).any(|window| match window {
            [TokenTree::Ident(name), TokenTree::Punct(bang), TokenTree::Group(arguments)] => {
                bang.as_char() == '!'
                    && self.touches(name.span(), bang.span()) == Some(true)
                    && self.touches(bang.span(), arguments.span()) == Some(true)
            }
            _ => false,
        })
    }
}

/// Whether there is something like `$name:` or `$mut name:` in `stream`.
fn has_binding(stream: TokenStream) -> bool {
    #[derive(Clone, Copy)]
    enum After {
        Other,
        Dollar,
        Name,
    }
    let mut after = After::Other;
    let mut found = false;
    for_each_leaf(stream, &mut |token| {
        after = match (after, token) {
            (_, TokenTree::Punct(punct)) if punct.as_char() == '$' => After::Dollar,
            (After::Dollar | After::Name, TokenTree::Ident(_)) => After::Name,
            (After::Name, TokenTree::Punct(punct)) if punct.as_char() == ':' => {
                found = true;
                After::Other
            }
            _ => After::Other,
        };
    });
    found
}
