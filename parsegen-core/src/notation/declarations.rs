//! Reads the declarations other than `token` and `skip`.

use super::cursor::{Cursor, brackets, word_of};
use super::statements::is_rule;
use super::{
    Backend, DECLARATIONS, ERROR_NAME, Expected, Level, Param, Place, Reader, Reading, RustType,
    Spelling, Symbol, mistake, nodes, rust,
};
use crate::collections::{SliceToVec, indices_where};
use crate::limits::Limit;
use crate::spelling::nearest;
use crate::theory::{Algorithm, Associativity};
use proc_macro2::{Delimiter, TokenTree};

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
            "backend" => {
                let backend =
                    [Backend::Tables, Backend::Code][one_of(&mut cursor, &["tables", "code"])?];
                self.spec.backend.replace((backend, place)).is_some()
            }
            "expect" => self.spec.expect.replace((expected(&mut cursor)?, place)).is_some(),
            "indentation" => self.indentation(place, &mut cursor)?,
            "ignore_case" => self.spec.ignore_case.replace(place).is_some(),
            "error" => {
                let ty = self.rest_as_type(&mut cursor)?;
                self.spec.error_type.replace(ty).is_some()
            }
            "lexer_error" => {
                let ty = self.rest_as_type(&mut cursor)?;
                self.spec.lexer_error.replace((ty, place)).is_some()
            }
            "extern" => {
                let ty = self.rest_as_type(&mut cursor)?;
                matches!(self.spec.extern_type.replace(ty), Some(RustType::Read(_)))
            }
            "nodes" => self.spec.nodes.replace(nodes::module_name(place, &mut cursor)?).is_some(),
            "generics" => {
                let generics = rust::generics(&mut cursor)?;
                !std::mem::replace(&mut self.spec.generics, generics).params.is_empty()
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
                for &(index, value) in &settings(cursor, &Limit::ALL.map_each(|it| it.name()))? {
                    self.spec.limits.set(Limit::ALL[index], value);
                }
                return Ok(());
            }
            "pattern" => return self.part(place, cursor),
            "param" => return self.param(place, cursor),
            "mode" => {
                let (Some(name), Some(block)) = (cursor.name(), cursor.eat_group(Delimiter::Brace))
                else {
                    return mistake(
                        place,
                        "a mode has a name and a block",
                        "write `mode name { token …; }`",
                    );
                };
                self.mode(name, block, allows_unused);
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
        let mut terminals = self.spellings(cursor.take(cursor.rest.len()));
        match associativity {
            Some(associativity) => {
                self.spec.levels.push(Level { associativity, terminals, place, allows_unused });
            }
            None => self.spec.soft.append(&mut terminals),
        }
        Ok(())
    }

    fn param(&mut self, place: Place, cursor: &mut Cursor<'_>) -> Reading<()> {
        if cursor.is_word("mut") && cursor.after(1).word().is_some() {
            let help = "remove it; for a value that actions change, write `param name: &mut Type;`";
            return mistake(cursor.span(), "a param takes no `mut`", help);
        }
        let (Some(name), true) = (cursor.ident(), cursor.eat(":")) else {
            return mistake(place, "a param has a name and a type", "write `param name: Type;`");
        };
        if name != "_" && self.spec.params.iter().any(|other| other.name == name) {
            let message = format!("`parse` has an argument `{name}` already");
            return mistake(name.span(), message, "rename this one");
        }
        let name = self.variable(name);
        let ty = self.rest_as_type(cursor)?;
        self.spec.params.push(Param { name, ty });
        Ok(())
    }

    /// A type runs to the end of the statement or, if its `;` is missing, to a word that starts the next.
    fn rest_as_type(&mut self, cursor: &mut Cursor<'_>) -> Reading<RustType> {
        if cursor.is_empty() {
            return mistake(cursor.last, "expected a type after this", "write one before the `;`");
        }
        let whole = *cursor;
        let mut ends = indices_where(whole.rest.len(), |index| {
            index > 0 && whole.after(index).word().is_some()
        });
        ends.insert(0, whole.rest.len());
        Ok(self.rust_type(cursor, &ends, whole.rest.len()))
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
            let literal_at = |text, place| Spelling { text, is_literal: true, place };
            match token {
                TokenTree::Ident(ident) => {
                    spellings.push(Spelling { text: word_of(ident), is_literal: false, place })
                }
                TokenTree::Literal(literal) => match self.literal(literal) {
                    Some(Symbol::Literal(text)) => spellings.push(literal_at(text, place)),
                    Some(_) => {}
                    None => self.error(place, "the empty text is no terminal", "remove it"),
                },
                TokenTree::Group(group) => {
                    let (open, close) = brackets(group.delimiter());
                    if !self.contents(group).cursor(place.first).is_empty() {
                        let help =
                            format!("write them one by one, with brackets quoted: `\"{open}\"`");
                        self.error(place, "terminals are listed without brackets", help);
                    }
                    spellings.push(literal_at(open.to_owned(), group.span_open().into()));
                    spellings.push(literal_at(close.to_owned(), group.span_close().into()));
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
    match nearest(&word, words) {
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
