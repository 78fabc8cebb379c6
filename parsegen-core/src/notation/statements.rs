//! Cuts the body into statements, and tells rules from declarations.

use super::cursor::{Cursor, word_of};
use super::flat::{Flat, for_each_leaf};
use super::habits::{help_for_attribute, help_for_statement};
use super::{
    Attributes, DECLARATIONS, FREE_DECLARATIONS, Name, Place, Reader, Reading, RustType, mistake,
};
use crate::spelling::nearest;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

pub(super) struct Statement<'t> {
    pub attributes: Attributes,
    pub tokens: Cursor<'t>,
}

impl Reader<'_> {
    pub(super) fn body(&mut self, stream: TokenStream) {
        let tokens = Flat::new(stream, self.source);
        let statements = self.split(tokens.cursor(Span::call_site()));
        let statements = self.unmark_sets(statements);
        for Statement { tokens, .. } in &statements {
            let mut header = skip_modifiers(*tokens);
            if is_rule(*tokens) {
                let name = header.name().filter(|_| header.group(Delimiter::Parenthesis).is_some());
                if let Some(name) = name {
                    self.templates.insert(name.text);
                }
            } else if tokens.is_word("extern") && self.spec.extern_type.is_none() {
                // It decides how tokens are declared, also those before it.
                self.spec.extern_type = Some(RustType::Faulty);
            } else if tokens.is_word("nodes") {
                self.has_nodes = true;
            }
        }
        for Statement { attributes, tokens } in statements {
            if let Some(word) = tokens.word().filter(|_| !is_rule(tokens)) {
                let start = attributes.start.unwrap_or(tokens.span());
                self.spec.declarations.push((word, Place::from(start).to(tokens.place())));
            }
            self.statement(attributes, tokens, None);
        }
    }

    fn split<'t>(&mut self, mut cursor: Cursor<'t>) -> Vec<Statement<'t>> {
        let mut statements: Vec<Statement<'t>> = Vec::new();
        let mut follows_block = false;
        loop {
            let attributes = self.attributes(&mut cursor);
            if cursor.is_empty() {
                return statements;
            }
            if cursor.eat(";") {
                if !std::mem::take(&mut follows_block) {
                    let help = "remove it; to match a semicolon, quote it: `\";\"`";
                    self.error(cursor.last, "this `;` ends no statement", help);
                }
                continue;
            }
            follows_block = cursor.is_word("mode")
                && cursor.after(1).word().is_some()
                && cursor.after(2).group(Delimiter::Brace).is_some();
            let length = if follows_block { 3 } else { self.length_of_statement(cursor) };
            let tokens = cursor.take(length);
            if !attributes.is_off {
                statements.push(Statement { attributes, tokens });
            }
            if !follows_block {
                cursor.eat(";");
            }
        }
    }

    /// A `;` that nothing like a statement follows was meant as a terminal, and ends nothing.
    fn length_of_statement(&self, cursor: Cursor<'_>) -> usize {
        let mut length = 0;
        while let Some(more) = cursor.after(length).find_run(";") {
            length += more;
            let next = cursor.after(length + 1);
            let goes_on = match next.rest.first() {
                Some(_) if !next.docs().is_empty() && next.run() != "|" => false,
                Some(TokenTree::Punct(punct)) => !matches!(punct.as_char(), '#' | ';'),
                Some(TokenTree::Ident(_)) | None => false,
                Some(_) => true,
            };
            if !(goes_on && is_rule(cursor.first(length))) {
                return length;
            }
            length += 1;
        }
        cursor.rest.len()
    }

    fn attributes(&mut self, cursor: &mut Cursor<'_>) -> Attributes {
        let mut attributes = Attributes::default();
        loop {
            attributes.docs.extend(cursor.docs().iter().cloned());
            attributes.start = attributes.start.or(cursor.docs().first().map(TokenTree::span));
            let run = cursor.run();
            let group = cursor.after(run.len()).group(Delimiter::Bracket);
            let (Some(group), "#" | "#!") = (group, run.as_str()) else { return attributes };
            let written = cursor.take(run.len() + 1);
            attributes.start.get_or_insert(written.span());
            let mut words = Vec::new();
            for_each_leaf(group.stream(), &mut |token| {
                if let TokenTree::Ident(ident) = token {
                    words.push(ident.to_string());
                }
            });
            let is_unused = |word: &String| word == "unused" || word == "dead_code";
            match (words.first().map(String::as_str), run.as_str()) {
                (Some("doc"), "#") => attributes.docs.extend(written.stream()),
                (Some("doc"), _) => {}
                (Some("cfg"), "#") => {
                    let contents = self.contents(group);
                    let mut condition = contents.cursor(group.span());
                    attributes.is_off |= !self.condition(&mut condition, written.place());
                }
                (Some("allow"), "#") if words.iter().any(is_unused) => {
                    attributes.allows_unused = true
                }
                (Some("allow"), _) if words.iter().any(is_unused) => self.spec.allows_unused = true,
                (word, _) => {
                    let message = "a grammar takes no attribute but doc comments, `#[cfg]` and `#[allow(unused)]`";
                    self.error(written.place(), message, help_for_attribute(word.unwrap_or("")));
                }
            }
        }
    }

    /// `mode` is that of the block which the statement stands in.
    pub(super) fn statement(
        &mut self,
        attributes: Attributes,
        cursor: Cursor<'_>,
        mode: Option<u32>,
    ) {
        let is_lexical = !is_rule(cursor) && (cursor.is_word("token") || cursor.is_word("skip"));
        let outcome = if mode.is_some() && !is_lexical {
            mistake(
                cursor.span(),
                "a mode holds only `token` and `skip`",
                "move this out of the mode",
            )
        } else if is_rule(cursor) {
            self.rule(attributes, cursor)
        } else if is_lexical {
            self.token(attributes.allows_unused, cursor, mode.unwrap_or(0))
        } else if cursor.word().is_some_and(|word| declaration_words().contains(&word.as_str())) {
            self.declaration(attributes.allows_unused, cursor)
        } else {
            self.unknown_statement(attributes, cursor)
        };
        if let Err(diagnostic) = outcome {
            self.diagnostics.push(*diagnostic);
            self.leave_unread(cursor);
        }
    }

    pub(super) fn leave_unread(&mut self, cursor: Cursor<'_>) {
        for_each_leaf(cursor.stream(), &mut |token| {
            if let TokenTree::Ident(ident) = token {
                self.spec.unread_words.push(word_of(ident));
            }
        });
    }

    pub(super) fn mode(&mut self, name: Name, block: &proc_macro2::Group, allows_unused: bool) {
        let known = self.spec.modes.iter().position(|mode| mode.text == name.text);
        let number = match known {
            _ if name.text == "main" => 0,
            Some(index) => index + 1,
            None => {
                self.spec.modes.push(name);
                self.spec.modes.len()
            }
        };
        let tokens = self.contents(block);
        for mut statement in self.split(tokens.cursor(block.span_open())) {
            statement.attributes.allows_unused |= allows_unused;
            self.statement(statement.attributes, statement.tokens, Some(number as u32));
        }
    }

    fn unknown_statement(&mut self, attributes: Attributes, cursor: Cursor<'_>) -> Reading<()> {
        let Some(word) = cursor.word() else {
            let help = match cursor.run().as_str() {
                "%" => "declarations have no `%` and end in `;`, like `left + -;`",
                "<" => "write a rule's name without angle brackets: `Name -> …;`",
                _ => "a rule reads `Name -> symbols | symbols;`",
            };
            let message = format!("expected a rule or a declaration, found {}", cursor.found());
            return mistake(cursor.span(), message, help);
        };
        let next = cursor.after(1);
        if let Some(help) = help_for_statement(&word, next) {
            let message = match word.as_str() {
                "include" => "`include` takes the path of a set, and reads no file".to_owned(),
                _ => format!("there is no declaration `{word}`"),
            };
            return mistake(cursor.span(), message, help);
        }
        let is_header = !next.run().is_empty() && next.run().starts_with([':', '=']);
        let is_item = ["use", "fn", "struct", "enum", "type", "const", "static", "impl", "let"]
            .iter()
            .any(|it| skip_modifiers(cursor).is_word(it));
        if is_item && skip_modifiers(cursor).after(1).word().is_some() {
            let help = "put it beside the macro, where types and actions see it; \
                        if the `;` before it is a terminal, quote it: `\";\"`";
            return mistake(cursor.span(), "a grammar holds no Rust outside its actions", help);
        }
        match nearest(&word, &declaration_words()).filter(|_| !is_header) {
            Some(meant) => {
                let message = format!("there is no declaration `{word}`");
                mistake(cursor.span(), message, format!("did you mean `{meant}`?"))
            }
            None => self.rule(attributes, cursor),
        }
    }
}

fn declaration_words() -> Vec<&'static str> {
    [&DECLARATIONS[..], &FREE_DECLARATIONS].concat()
}

/// Passes `pub` and `inline`, unless they are the rule's name.
pub(super) fn skip_modifiers(mut cursor: Cursor<'_>) -> Cursor<'_> {
    while (cursor.is_word("pub") || cursor.is_word("inline"))
        && cursor.after(1).word().is_some()
        && !is_description(cursor.after(1))
    {
        cursor.take(1);
    }
    cursor
}

pub(super) fn is_description(cursor: Cursor<'_>) -> bool {
    cursor.is_word("as") && matches!(cursor.rest.get(1), Some(TokenTree::Literal(_)))
}

/// Whether a statement starts like a rule. The words of declarations are not reserved.
pub(super) fn is_rule(cursor: Cursor<'_>) -> bool {
    let mut header = skip_modifiers(cursor);
    if header.name().is_none() {
        return false;
    }
    header.eat_group(Delimiter::Parenthesis);
    header.run().starts_with("->")
        || (starts_type(header) || is_description(header)) && header.arrows().next().is_some()
}

/// Whether the `:` before a rule's type comes next, and not the `::` of `error ::std::fmt::Error;`.
pub(super) fn starts_type(cursor: Cursor<'_>) -> bool {
    let run = cursor.run();
    run.starts_with(':') && run != "::" && run != "::="
}
