//! Reads the declarations other than `token` and `skip`.

use super::cursor::{Cursor, brackets, flatten, word_of};
use super::statements::is_rule;
use super::{DECLARATIONS, ERROR_NAME, Level, Place, Reader, Reading, Spelling, Symbol, mistake};
use crate::conflicts::Expected;
use crate::limits::Limit;
use crate::spelling::nearest;
use crate::theory::{Algorithm, Associativity};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

impl Reader<'_> {
    pub(super) fn declaration(
        &mut self,
        allows_unused: bool,
        mut cursor: Cursor<'_>,
    ) -> Reading<()> {
        let word = cursor.name().expect("a declaration starts with its word");
        if let Some(length) = self.find_swallowed(&word.text, cursor) {
            let own = cursor.take(length);
            let next = std::mem::replace(&mut cursor, own);
            self.declaration_body(&word.text, word.span.into(), allows_unused, cursor)?;
            self.swallowed(next);
            return Ok(());
        }
        self.declaration_body(&word.text, word.span.into(), allows_unused, cursor)
    }

    fn declaration_body(
        &mut self,
        word: &str,
        start: Place,
        allows_unused: bool,
        mut cursor: Cursor<'_>,
    ) -> Reading<()> {
        let place = start.to(cursor.place());
        let is_repeated = match word {
            "algorithm" => self.spec.algorithm.replace((algorithm(&mut cursor)?, place)).is_some(),
            "expect" => self.spec.expect.replace((expected(&mut cursor)?, place)).is_some(),
            "ignore_case" => self.spec.ignore_case.replace(place).is_some(),
            "error" => self.spec.error_type.replace(rest_as_type(&mut cursor)?).is_some(),
            "extern" => {
                let earlier = self.spec.extern_type.replace(rest_as_type(&mut cursor)?);
                earlier.is_some_and(|earlier| !earlier.is_empty())
            }
            "generics" => {
                !std::mem::replace(&mut self.spec.generics, generics(&mut cursor)?).is_empty()
            }
            _ => {
                self.repeatable(word, place, allows_unused, &mut cursor)?;
                false
            }
        };
        if is_repeated {
            return mistake(place, format!("`{word}` is declared twice"), "keep one of them");
        }
        expect_end(cursor)
    }

    fn repeatable(
        &mut self,
        word: &str,
        place: Place,
        allows_unused: bool,
        cursor: &mut Cursor<'_>,
    ) -> Reading<()> {
        let associativity = match word {
            "limit" => {
                for (index, value) in settings(cursor, &Limit::ALL.map(Limit::name))? {
                    self.spec.limits.set(Limit::ALL[index], value);
                }
                return Ok(());
            }
            "param" => {
                let (Some(name), true) = (cursor.ident(), cursor.eat(":")) else {
                    return mistake(
                        place,
                        "a param has a name and a type",
                        "write `param name: Type;`",
                    );
                };
                if self.spec.params.iter().any(|(other, _)| *other == name) {
                    return mistake(
                        name.span(),
                        format!("`parse` has an argument `{name}` already"),
                        "rename this one",
                    );
                }
                self.spec.params.push((name, rest_as_type(cursor)?));
                return Ok(());
            }
            "mode" => {
                let (Some(name), Some(block)) = (cursor.name(), cursor.eat_group(Delimiter::Brace))
                else {
                    return mistake(
                        place,
                        "a mode has a name and a block",
                        "write `mode name { token …; }`",
                    );
                };
                self.mode(name, block);
                return Ok(());
            }
            "left" => Some(Associativity::Left),
            "right" => Some(Associativity::Right),
            "nonassoc" => Some(Associativity::Nonassoc),
            "precedence" => Some(Associativity::Unspecified),
            _ => None,
        };
        if cursor.is_empty() {
            let help = format!("list them after the word, like `{word} + \"|\" Name;`");
            return mistake(place, format!("`{word}` names no terminal"), help);
        }
        let terminals = self.spellings(cursor.take(cursor.rest.len()));
        match associativity {
            Some(associativity) => {
                self.spec.levels.push(Level { associativity, terminals, place, allows_unused });
            }
            None => self.spec.soft.extend(terminals),
        }
        Ok(())
    }

    /// Where the next statement starts in a list of terminals whose `;` is missing or in a comment.
    fn find_swallowed(&self, word: &str, cursor: Cursor<'_>) -> Option<usize> {
        let is_level = matches!(word, "left" | "right" | "nonassoc" | "precedence");
        (1..cursor.rest.len()).filter(|_| is_level || word == "soft").find(|&index| {
            let rest = cursor.after(index);
            let Some(next) = rest.word().filter(|_| cursor.after(index - 1).run() != "$") else {
                return false;
            };
            let lines = self.source.extent(rest.last).zip(self.source.extent(rest.span()));
            let starts_line = lines.is_some_and(|(before, own)| before.1.0 < own.0.0);
            // Soft keywords are often the very words of declarations, such as `left` and `limit`.
            let is_declaration = DECLARATIONS.contains(&next.as_str())
                && (is_level || starts_line && rest.find_run("=").is_some());
            is_declaration || is_rule(rest) && (starts_line || !crate::spelling::is_keyword(&next))
        })
    }

    fn swallowed(&mut self, next: Cursor<'_>) {
        if is_rule(next) {
            return self.missing_semicolon(next);
        }
        let word = next.word().unwrap_or_default();
        let help = format!(
            "end the line before it with `;`, and quote a `//` in that line, which starts a comment; \
             to mean the keyword, quote it: `\"{word}\"`"
        );
        self.error(
            next.span(),
            format!("`{word}` starts a declaration, but stands inside another"),
            help,
        );
        if next.rest.len() > 1 {
            self.statement(Default::default(), next, None);
        }
    }

    /// The terminals of a precedence line, of `soft` or of `$prec`.
    pub(super) fn spellings(&mut self, mut cursor: Cursor<'_>) -> Vec<Spelling> {
        let mut spellings = Vec::new();
        while let Some(token) = cursor.rest.first() {
            let run = cursor.run();
            if run == "$" && cursor.after(1).is_word("error") {
                let place = cursor.take(2).place();
                spellings.push(Spelling { text: ERROR_NAME.to_owned(), is_literal: false, place });
                continue;
            }
            let place = cursor.take(run.len().max(1)).place();
            let mut add = |text: String, is_literal, place| {
                spellings.push(Spelling { text, is_literal, place })
            };
            match token {
                TokenTree::Ident(ident) => add(word_of(ident), false, place),
                TokenTree::Literal(literal) => match self.literal(literal) {
                    Some(Symbol::Literal(text)) => add(text, true, place),
                    Some(_) => {}
                    None => self.error(place, "the empty text is no terminal", "remove it"),
                },
                TokenTree::Group(group) => {
                    let (open, close) = brackets(group.delimiter());
                    if !flatten(group.stream()).is_empty() {
                        let help =
                            format!("write them one by one, with brackets quoted: `\"{open}\"`");
                        self.error(place, "terminals are listed without brackets", help);
                    }
                    add(open.to_owned(), true, group.span_open().into());
                    add(close.to_owned(), true, group.span_close().into());
                }
                TokenTree::Punct(_) => {
                    let follows_word = spellings.last().is_some_and(|last: &Spelling| {
                        self.touches(last.place.last, place.first) == Some(true)
                    });
                    if ["$", "|", "->", "=>", "'"].iter().any(|own| run.contains(own)) {
                        let message = format!("`{run}` is spelled with the notation's own signs");
                        self.error(
                            place,
                            message,
                            format!("to mean the terminal, quote it: `{run:?}`"),
                        );
                    } else if run.ends_with(',') && (run.len() > 1 || follows_word) {
                        let help =
                            "put only spaces between them; to mean a comma, quote it: `\",\"`";
                        self.error(place, "terminals are listed without commas", help);
                        continue;
                    }
                    spellings.push(Spelling { text: run, is_literal: true, place });
                }
            }
        }
        spellings
    }
}

pub(super) fn expect_end(cursor: Cursor<'_>) -> Reading<()> {
    if cursor.is_empty() {
        return Ok(());
    }
    let message = format!("expected `;`, found {}", cursor.found());
    mistake(cursor.span(), message, "end each declaration with `;`")
}

/// One of `words`, by its index.
fn one_of(cursor: &mut Cursor<'_>, words: &[&str]) -> Reading<usize> {
    let word = cursor.word().unwrap_or_default();
    if let Some(index) = words.iter().position(|known| *known == word) {
        cursor.take(1);
        return Ok(index);
    }
    let message = format!("expected one of `{}`, found {}", words.join("`, `"), cursor.found());
    match nearest(&word, words.iter().copied()) {
        Some(meant) => mistake(cursor.span(), message, format!("did you mean `{meant}`?")),
        None => mistake(cursor.span(), message, "write one of these"),
    }
}

fn algorithm(cursor: &mut Cursor<'_>) -> Reading<Algorithm> {
    Ok(Algorithm::ALL[one_of(cursor, &Algorithm::ALL.map(Algorithm::name))?])
}

/// `name = number, …`, with each name as its index in `names`.
fn settings(cursor: &mut Cursor<'_>, names: &[&str]) -> Reading<Vec<(usize, usize)>> {
    let mut settings: Vec<(usize, usize)> = Vec::new();
    while settings.is_empty() || cursor.eat(",") && !cursor.is_empty() {
        let index = one_of(cursor, names)?;
        let name = names[index];
        if settings.iter().any(|setting| setting.0 == index) {
            return mistake(cursor.last, format!("`{name}` is given twice"), "keep one of them");
        }
        let has_sign = cursor.eat("=");
        let digits = cursor.rest.first().map(|token| token.to_string().replace('_', ""));
        let Some(value) = digits.and_then(|digits| digits.parse().ok()).filter(|_| has_sign) else {
            let message = format!("expected `=` and a whole number, found {}", cursor.found());
            return mistake(cursor.span(), message, format!("write `{name} = 1`"));
        };
        cursor.take(1);
        settings.push((index, value));
    }
    Ok(settings)
}

fn expected(cursor: &mut Cursor<'_>) -> Reading<Expected> {
    let mut counts = [0; 2];
    for (index, value) in settings(cursor, &["shift_reduce", "reduce_reduce"])? {
        counts[index] = value;
    }
    Ok(Expected { shift_reduce: counts[0], reduce_reduce: counts[1] })
}

/// A type runs to the end of the statement. Two names in a row show that its `;` is missing.
fn rest_as_type(cursor: &mut Cursor<'_>) -> Reading<TokenStream> {
    if cursor.is_empty() {
        return mistake(cursor.last, "expected a type after this", "write one before the `;`");
    }
    let ends_type = |index: &usize| {
        let (before, own) = (cursor.after(index - 1), cursor.after(*index));
        let is_prefix = ["mut", "dyn", "impl", "const", "as", "unsafe", "for", "extern"]
            .iter()
            .any(|it| before.is_word(it));
        let is_lifetime = *index >= 2 && cursor.after(index - 2).run() == "'";
        before.word().is_some()
            && own.word().is_some()
            && !is_prefix
            && !is_lifetime
            && !own.is_word("as")
    };
    let length = (1..cursor.rest.len()).find(ends_type).unwrap_or(cursor.rest.len());
    Ok(cursor.take(length).stream())
}

fn generics(cursor: &mut Cursor<'_>) -> Reading<Vec<TokenStream>> {
    let place = cursor.place();
    let length = cursor.eat("<").then(|| cursor.find_outside_angles(">")).flatten();
    let Some(mut inner) = length.map(|length| cursor.take(length)) else {
        return mistake(place, "expected generic parameters", "write `generics <'a, T: Bound>;`");
    };
    cursor.take(1);
    let mut parameters = Vec::new();
    while !inner.is_empty() {
        let parameter = inner.take(inner.find_outside_angles(",").unwrap_or(inner.rest.len()));
        let is_lifetime = parameter.run() == "'";
        if parameter.after(usize::from(is_lifetime)).word().is_none() {
            let message = format!("expected a generic parameter, found {}", parameter.found());
            return mistake(parameter.span(), message, "write `generics <'a, T: Bound>;`");
        }
        parameters.push(parameter.stream());
        inner.eat(",");
    }
    Ok(parameters)
}
