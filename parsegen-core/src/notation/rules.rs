//! Reads a rule: its header, and where its alternatives part.

use super::alternatives::Value;
use super::cursor::Cursor;
use super::literal::{Text, text_of};
use super::statements::{is_description, is_rule, skip_modifiers, starts_type};
use super::{Attributes, DECLARATIONS, Name, Place, Reader, Reading, Rule, RustType, mistake};
use crate::collections::CollectVec;
use proc_macro2::{Delimiter, TokenTree};

impl Reader<'_> {
    pub(super) fn rule(&mut self, attributes: Attributes, mut cursor: Cursor<'_>) -> Reading<()> {
        self.rule_start = self.source.extent(cursor.span()).map(|extent| extent.0);
        let modifiers = cursor.take(cursor.rest.len() - skip_modifiers(cursor).rest.len());
        let has =
            |word| (0..modifiers.rest.len()).any(|index| modifiers.after(index).is_word(word));
        let name = cursor.name().expect("statements that start otherwise are refused before");
        if name.text == "pub" && cursor.after(1).word().is_some() {
            let help = "write `pub`, and put the macro in a module to narrow what is seen";
            return mistake(cursor.span(), "`pub` takes no restriction here", help);
        }
        let params = match cursor.eat_group(Delimiter::Parenthesis) {
            Some(group) => params(self.contents(group).cursor(group.span()))?,
            None => Vec::new(),
        };
        let description = description(&mut cursor)?;
        let ty = self.type_and_arrow(&name, &mut cursor)?;
        let next_statement = self.find_next_statement(cursor).map(|length| {
            let own = cursor.take(length);
            std::mem::replace(&mut cursor, own)
        });
        let value = if ty.is_some() { Value::Typed } else { Value::Untyped };
        let alternatives = self.alternatives(cursor, value);
        let is_pub = has("pub");
        let is_inline = has("inline");
        let rule = Rule {
            attributes,
            is_pub,
            is_inline,
            name,
            params,
            description,
            ty,
            type_fault: None,
            alternatives,
        };
        self.spec.rules.push(rule);
        if let Some(next) = next_statement {
            self.missing_semicolon(next);
        }
        Ok(())
    }

    pub(super) fn missing_semicolon(&mut self, next: Cursor<'_>) {
        let word = skip_modifiers(next).word().unwrap_or_default();
        let help = match is_rule(next) {
            true => format!(
                "end the statement before `{word}` with `;`; to match an arrow, quote it: `\"->\"`"
            ),
            false => format!(
                "end the statement before it with `;`; to match the word, quote it: `\"{word}\"`"
            ),
        };
        self.error(next.span(), format!("missing `;` before `{word}`"), help);
        self.statement(Attributes::default(), next, None);
    }

    fn type_and_arrow(
        &mut self,
        name: &Name,
        cursor: &mut Cursor<'_>,
    ) -> Reading<Option<RustType>> {
        let run = cursor.run();
        if cursor.eat("->") {
            return Ok(None);
        }
        let typed = cursor.after(1);
        if let Some(first_arrow) = typed.arrows().next().filter(|_| starts_type(*cursor)) {
            cursor.take(1);
            if first_arrow == 0 {
                let help = "write one, or remove the `:`";
                return mistake(cursor.last, "expected a type after `:`", help);
            }
            // The rule's own arrow comes after those of function types.
            let ty = self.rust_type(cursor, &typed.arrows().rev().collect_vec(), first_arrow);
            cursor.take(2);
            return Ok(Some(ty));
        }
        let name = &name.text;
        let message = format!("expected `->` after `{name}`, found {}", cursor.found());
        if !matches!(run.as_str(), ":" | "::=" | ":=" | "=" | "=>" | "<-" | "-->") {
            let help = format!(
                "write `{name} -> …;`; if the `;` before it is a terminal, quote it: `\";\"`"
            );
            return mistake(cursor.span(), message, help);
        }
        let sign = cursor.take(run.len());
        self.error(sign.place(), message, format!("write `{name} -> …;`, or `{name}: Type -> …;`"));
        Ok(None)
    }

    /// Where another statement starts among a rule's symbols, if its `;` was left out.
    fn find_next_statement(&self, body: Cursor<'_>) -> Option<usize> {
        let has_arrow = body.arrows().next().is_some();
        (0..body.rest.len()).find(|&index| {
            let (TokenTree::Ident(_), rest) = (&body.rest[index], body.after(index)) else {
                return false;
            };
            let extents = self.source.extent(rest.last).zip(self.source.extent(rest.span()));
            let is_outdented = extents
                .zip(self.rule_start)
                .is_some_and(|((before, own), rule)| before.1.0 < own.0.0 && own.0.1 <= rule.1);
            let word = rest.word().unwrap_or_default();
            let follows_action = index >= 3
                && body.after(index - 3).run() == "=>"
                && body.after(index - 1).group(Delimiter::Brace).is_some();
            if has_arrow && is_rule(rest) {
                // `Expr -> Name` in the middle of a line may also be C's arrow, which is refused later.
                let is_defined = !self.spec.rules.iter().any(|rule| rule.name.text == word);
                let is_plain = rest.after(1).run() == "->" && index > 0 && is_defined;
                return is_outdented
                    || follows_action
                    || is_plain && !crate::spelling::is_keyword(&word);
            }
            let is_token =
                word == "token" && rest.after(2).run() == "=" && is_pattern(rest.after(3));
            let is_skip = word == "skip" && is_pattern(rest.after(1));
            is_token
                || is_skip
                || (is_outdented || follows_action) && DECLARATIONS.contains(&word.as_str())
        })
    }
}

fn is_pattern(cursor: Cursor<'_>) -> bool {
    matches!(cursor.rest.first(), Some(TokenTree::Literal(it)) if matches!(text_of(it), Text::Raw(_)))
}

fn params(mut cursor: Cursor<'_>) -> Reading<Vec<Name>> {
    let mut names: Vec<Name> = Vec::new();
    while names.is_empty() || cursor.eat(",") && !cursor.is_empty() {
        let Some(name) = cursor.name() else { break };
        if names.iter().any(|other| other.text == name.text) {
            return mistake(
                name.span,
                format!("`{}` is a parameter already", name.text),
                "rename it",
            );
        }
        names.push(name);
    }
    if names.is_empty() || !cursor.is_empty() {
        let help = "a template reads `List(X, Separator) -> …;`";
        return mistake(cursor.span(), "expected the names of a template's parameters", help);
    }
    Ok(names)
}

pub(super) fn description(cursor: &mut Cursor<'_>) -> Reading<Option<String>> {
    let is_given = is_description(*cursor);
    let start = cursor.span();
    if !cursor.eat_word("as") {
        return Ok(None);
    }
    if let (true, [TokenTree::Literal(literal), ..]) = (is_given, cursor.rest)
        && let Text::Quoted(text) | Text::Raw(text) = text_of(literal)
        && !text.is_empty()
    {
        cursor.take(1);
        return Ok(Some(text));
    }
    let place = Place::from(start).to(cursor.span());
    mistake(
        place,
        "expected a description after `as`",
        "write the words for messages: `as \"a number\"`",
    )
}
