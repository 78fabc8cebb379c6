//! Reads `token` and `skip`.

use super::cursor::{Cursor, word_of};
use super::declarations::expect_end;
use super::flat::Flat;
use super::literal::{Text, looks_like_pattern, text_of};
use super::rules::description;
use super::{
    Binding, Definition, Matcher, Place, Reader, Reading, RustType, Source, Spelling, Switch,
    Token, mistake,
};
use crate::collections::indices_where;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

impl Reader<'_> {
    pub(super) fn token(
        &mut self,
        allows_unused: bool,
        mut cursor: Cursor<'_>,
        mode: u32,
    ) -> Reading<()> {
        let whole = cursor.place();
        let is_skip = cursor.is_word("skip");
        cursor.take(1);
        if self.spec.extern_type.is_some() && (is_skip || mode != 0) {
            let message =
                "a grammar with `extern` tokens has no lexer to skip text or switch modes";
            return mistake(whole, message, "do that in the lexer that makes the tokens");
        }
        if is_skip && cursor.after(1).run() != "=" && cursor.eat_word("none") {
            // Other modes skip nothing anyway.
            self.spec.skip_none = self.spec.skip_none.or(Some(whole).filter(|_| mode == 0));
            return expect_end(cursor);
        }
        let has_name = is_skip && cursor.word().is_some() && cursor.after(1).run() == "=";
        let skip_name = has_name.then(|| cursor.take(2).name()).flatten();
        let start = cursor;
        let name = if is_skip { None } else { Some(name(&mut cursor)?) };
        let description = None;
        let definition = Definition::Faulty;
        let mut token =
            Token { allows_unused, name, skip_name, description, mode, definition, place: whole };
        let outcome = self.definition(&mut token, start, cursor);
        // Even a faulty token has its name, so that its uses are no further errors.
        self.spec.tokens.push(token);
        outcome
    }

    fn definition(
        &mut self,
        token: &mut Token,
        start: Cursor<'_>,
        mut cursor: Cursor<'_>,
    ) -> Reading<()> {
        token.description = description(&mut cursor)?;
        let ty = cursor.eat(":").then(|| self.token_type(&mut cursor));
        let is_extern = self.spec.extern_type.is_some();
        let is_literal = token.name.as_ref().is_some_and(|name| name.is_literal);
        if let Some(name) = token.name.as_ref().filter(|_| is_extern || !is_literal)
            && !cursor.eat("=")
        {
            let example = if is_extern { "Token::Variant" } else { "r\"pattern\"" };
            let name = if is_literal { format!("{:?}", name.text) } else { name.text.clone() };
            let message = format!("expected `=`, found {}", cursor.found());
            return mistake(cursor.span(), message, format!("write `token {name} = {example};`"));
        }
        token.place = cursor.place();
        if token.name.is_some() && !is_literal && ty.is_none() && self.is_guarded(cursor) {
            token.definition = self.guarded(cursor)?;
            return Ok(());
        }
        if is_extern {
            token.definition = extern_definition(ty, cursor)?;
            return Ok(());
        }
        if let Some((_, place)) = ty {
            let help = "its value is its text: convert that in a rule, `Number: i64 -> $n:Num => { n.parse()? };`";
            return mistake(place, "only an `extern` token has a type", help);
        }
        token.place = if is_literal { start.span() } else { cursor.span() }.into();
        let matcher = if is_literal { matcher(&mut start.clone())? } else { matcher(&mut cursor)? };
        let (switch, extend) = effects(&mut cursor, self.source)?;
        token.definition = Definition::Text { matcher, switch, extend };
        expect_end(cursor)
    }

    /// With `extern`, `Name if { … }` is a Rust pattern with its guard, so only a `$` tells.
    fn is_guarded(&self, cursor: Cursor<'_>) -> bool {
        cursor.run().starts_with('$')
            || self.spec.extern_type.is_none() && cursor.after(1).is_word("if")
    }

    fn guarded(&mut self, mut cursor: Cursor<'_>) -> Reading<Definition> {
        const HELP: &str = "write `token TypeName = $n:Name if { is_type(n) };`";
        let whole = cursor.place();
        let mut binding = None;
        if cursor.eat("$") {
            let Some(name) = cursor.ident().filter(|_| cursor.eat(":")) else {
                return mistake(whole, "a guard starts with a binding of its token", HELP);
            };
            binding =
                (name != "_").then(|| Binding { name: self.variable(name), mutability: None });
        }
        let base = name(&mut cursor)?;
        let condition = cursor.eat_word("if").then(|| cursor.eat_group(Delimiter::Brace)).flatten();
        let Some(condition) = condition.cloned() else {
            return mistake(whole, "a guard has `if` and a condition in braces", HELP);
        };
        expect_end(cursor)?;
        Ok(Definition::Guarded { binding, base, condition })
    }

    /// The type reaches up to the first `=` that is not inside it.
    fn token_type(&mut self, cursor: &mut Cursor<'_>) -> (RustType, Place) {
        let start = *cursor;
        let ends = indices_where(start.rest.len(), |index| start.is_sign_at(index, '='));
        let otherwise = ends.first().copied().unwrap_or(start.rest.len());
        let ty = self.rust_type(cursor, &ends, otherwise);
        (ty, Place::from(start.span()).to(cursor.last))
    }
}

fn name(cursor: &mut Cursor<'_>) -> Reading<Spelling> {
    let (text, is_literal) = match cursor.rest.first() {
        Some(TokenTree::Ident(ident)) => (word_of(ident), false),
        Some(TokenTree::Literal(literal)) => match text_of(literal) {
            Text::Quoted(text) => (text, true),
            _ => (String::new(), true),
        },
        _ => (String::new(), false),
    };
    if text.is_empty() {
        let message =
            format!("expected a token's name or its text in quotes, found {}", cursor.found());
        return mistake(cursor.span(), message, "write `token Name = r\"pattern\";`");
    }
    Ok(Spelling { text, is_literal, place: cursor.take(1).place() })
}

fn matcher(cursor: &mut Cursor<'_>) -> Reading<Matcher> {
    let text = match cursor.rest.first() {
        Some(TokenTree::Literal(literal)) => text_of(literal),
        _ => Text::Other,
    };
    let matcher = match text {
        Text::Raw(pattern) => Matcher::Regex(pattern),
        Text::Quoted(text) if looks_like_pattern(&text) => {
            let hashes = if text.contains('"') { "#" } else { "" };
            let pattern = text.replace('\n', "\\n").replace('\t', "\\t").replace('\r', "\\r");
            let help = format!(
                "make it a raw string: `r{hashes}\"{pattern}\"{hashes}`; to match just this text, \
                 write a raw string with its signs escaped"
            );
            return mistake(
                cursor.span(),
                "a plain string is literal text, but this looks like a pattern",
                help,
            );
        }
        Text::Quoted(text) => Matcher::Literal(text),
        Text::Number(_) | Text::Other => {
            let help = "write a pattern as `r\"[0-9]+\"` and text as `\"if\"`; for tokens of your own type, declare `extern Type;`";
            return mistake(
                cursor.span(),
                format!("expected a string, found {}", cursor.found()),
                help,
            );
        }
    };
    cursor.take(1);
    Ok(matcher)
}

fn effects(
    cursor: &mut Cursor<'_>,
    source: &dyn Source,
) -> Reading<(Option<Switch>, Option<TokenStream>)> {
    let mut switch = None;
    let mut extend = None;
    while let Some(word) =
        cursor.word().filter(|word| matches!(word.as_str(), "push" | "pop" | "switch" | "extend"))
    {
        let start = cursor.take(1).place();
        let argument =
            cursor.eat_group(Delimiter::Parenthesis).map(|group| Flat::new(group.stream(), source));
        let mut argument = argument.as_ref().map(|tokens| tokens.cursor(cursor.last));
        let is_first = match (word.as_str(), &mut argument) {
            ("pop", None) => switch.replace(Switch::Pop).is_none(),
            ("push" | "switch", Some(mode)) if mode.rest.len() == 1 => {
                let effect = if word == "push" { Switch::Push } else { Switch::Replace };
                mode.name().is_some_and(|name| switch.replace(effect(name)).is_none())
            }
            ("extend", Some(path)) if !path.is_empty() => extend.replace(path.stream()).is_none(),
            _ => false,
        };
        if !is_first {
            let help = "a token may end in `extend(function)`, and in one of `push(mode)`, `switch(mode)` and `pop`";
            return mistake(
                start.to(cursor.last),
                format!("this `{word}` is malformed or one too many"),
                help,
            );
        }
    }
    Ok((switch, extend))
}

fn extern_definition(ty: Option<(RustType, Place)>, mut cursor: Cursor<'_>) -> Reading<Definition> {
    let whole = cursor.place();
    let mut pattern = cursor.take(cursor.find_run("=>").unwrap_or(cursor.rest.len()));
    let guard =
        (0..pattern.rest.len()).find(|&index| pattern.after(index).is_word("if")).map(|index| {
            let guard = pattern.after(index + 1).stream();
            pattern = pattern.take(index);
            guard
        });
    if let Some(index) = (0..pattern.rest.len()).find(|&index| pattern.after(index).is_word("else"))
    {
        let help = "remove it: recovery can always insert a token that has no value";
        return mistake(
            pattern.after(index).span(),
            "only a token with a value has an `else`",
            help,
        );
    }
    let is_regex =
        matches!(pattern.rest, [TokenTree::Literal(it)] if matches!(text_of(it), Text::Raw(_)));
    if pattern.is_empty() || is_regex {
        let help = "write one that matches your token, like `Token::Plus`";
        return mistake(whole, "with `extern`, a token is defined by a Rust pattern", help);
    }
    let action = cursor.eat("=>").then(|| cursor.eat_group(Delimiter::Brace));
    let value = match (ty, action) {
        (None, None) => None,
        (Some((ty, _)), Some(Some(action))) => Some((ty, action.clone())),
        (ty, _) => {
            let place = ty.map_or(whole, |(_, place)| place.to(whole));
            let help = "write `token Num: i64 = Token::Num(n) => { n };`";
            return mistake(
                place,
                "a token with a value needs a type and an action in braces",
                help,
            );
        }
    };
    let stand_in = cursor.eat_word("else").then(|| cursor.eat_group(Delimiter::Brace));
    if let Some(None) = stand_in {
        let help = "write the value for a token that recovery inserts, like `else { 0 }`";
        return mistake(cursor.last, "`else` needs a block", help);
    }
    expect_end(cursor)?;
    let stand_in = stand_in.flatten().cloned();
    Ok(Definition::Extern { pattern: pattern.stream(), guard, value, stand_in })
}
