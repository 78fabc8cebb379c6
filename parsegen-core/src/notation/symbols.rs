//! Reads the symbols of an alternative: what is written stands for itself, and `$` starts what does not.

use super::alternatives::Value;
use super::cursor::{Cursor, brackets, word_of};
use super::literal::{Text, looks_like_pattern, text_of};
use super::{Alternative, Binding, Element, Place, Reader, Side, Symbol};
use crate::collections::PushAll;
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Group, Ident, Literal, TokenTree};

/// Reading recurses on brackets, and so do later passes.
const DEEPEST_NESTING: usize = 48;

impl Reader<'_> {
    pub(super) fn symbols(&mut self, mut cursor: Cursor<'_>, alternative: &mut Alternative) {
        let whole = cursor;
        while !cursor.is_empty() {
            let start = cursor.span();
            let binding = self.binding(&mut cursor);
            let count = alternative.elements.len();
            if !cursor.is_empty() {
                self.note_habit(whole, whole.rest.len() - cursor.rest.len(), alternative);
                self.symbol(&mut cursor, alternative);
            }
            if let Some(binding) = binding {
                self.bind(binding, Place::from(start).to(cursor.last), alternative, count);
            }
        }
    }

    fn binding(&mut self, cursor: &mut Cursor<'_>) -> Option<Binding> {
        let mut ahead = *cursor;
        if !ahead.eat("$") {
            return None;
        }
        let is_mutable = ahead.after(1).word().is_some() && ahead.eat_word("mut");
        let mutability = is_mutable.then_some(ahead.last);
        let name = ahead.ident()?;
        // `$error : x` is that symbol and a colon.
        let is_own_word = ["error", "shift"].iter().any(|word| name == word);
        if !ahead.eat(":") || is_own_word && self.touches(name.span(), ahead.last) == Some(false) {
            return None;
        }
        *cursor = ahead;
        Some(Binding { name: self.binding_name(name), mutability })
    }

    /// Checks that Rust allows `name` for a variable. Returns it, or else one to go on with.
    pub(super) fn variable(&mut self, name: Ident) -> Ident {
        let word = name.to_string();
        // These are reserved in some editions only.
        let may_be_free = ["_", "async", "await", "dyn", "gen", "try"].contains(&word.as_str());
        if may_be_free || syn::parse2::<Ident>(TokenTree::Ident(name.clone()).into()).is_ok() {
            return name;
        }
        let stand_in = format!("{word}_");
        let message = format!("`{word}` is a keyword of Rust, and cannot name a variable");
        self.error(name.span(), message, format!("choose another name, such as `{stand_in}`"));
        Ident::new(&stand_in, name.span())
    }

    /// Binds the one element from `count` on.
    fn bind(
        &mut self,
        binding: Binding,
        place: Place,
        alternative: &mut Alternative,
        count: usize,
    ) {
        if !matches!(&alternative.elements[count..], [Element { binding: None, .. }]) {
            let help = format!(
                "bind one symbol, like `${}:Expr`, or a group: `${0}:$( … )`",
                binding.name
            );
            self.error(place, "a binding names just one symbol", help);
            alternative.elements.push(Element::unbound(Symbol::Faulty, place));
        }
        if let Some(element) = alternative.elements.last_mut() {
            element.is_dropped = binding.name == "_";
            element.binding = Some(binding).filter(|_| !element.is_dropped);
        }
    }

    fn symbol(&mut self, cursor: &mut Cursor<'_>, alternative: &mut Alternative) {
        let start = *cursor;
        let symbol = match &cursor.rest[0] {
            _ if self.check_character_range(cursor) => Some(Symbol::Faulty),
            TokenTree::Punct(punct) if punct.as_char() == '$' => self.dollar(cursor, alternative),
            TokenTree::Punct(_) => Some(self.punctuation(cursor)),
            TokenTree::Literal(literal) => {
                cursor.take(1);
                self.literal(literal)
            }
            TokenTree::Ident(ident) => {
                cursor.take(1);
                Some(word_of(ident)).filter(|word| word != "ε").map(|word| self.word(word, cursor))
            }
            TokenTree::Group(group) => {
                cursor.take(1);
                self.bare_brackets(group, alternative);
                None
            }
        };
        let place = Place::from(start.span()).to(cursor.last);
        alternative.elements.push_all(symbol.map(|symbol| Element::unbound(symbol, place)));
        if !matches!(start.rest[0], TokenTree::Punct(_)) {
            self.check_bare_suffix(start, cursor);
        }
    }

    fn punctuation(&mut self, cursor: &mut Cursor<'_>) -> Symbol {
        let run = cursor.run();
        let mut place = cursor.take(run.len()).place();
        if run == "'" && cursor.ident().is_some() {
            place = place.to(cursor.last);
            self.error(place, "a lifetime is no symbol", "put the text in double quotes");
        } else if run == "%"
            && (cursor.is_word("prec") || cursor.is_word("empty"))
            && self.touches(place.last, cursor.span()) == Some(true)
        {
            let help = "write `$prec(name)`, or `\"\"` for an empty alternative; for two terminals, leave a space";
            self.error(place.to(cursor.span()), "this is Bison's spelling", help);
        } else if run == "|" {
            let help = "write a choice as `$( a | b )`; to match a bar, quote it: `\"|\"`";
            self.error(place, "`|` cannot stand inside brackets that have no `$`", help);
        } else if [";", "|", "->", "=>"].iter().any(|own| run.contains(own)) {
            let help = match run.contains('|') && !run.starts_with("||") {
                true => format!("to match it, quote it: `{run:?}`; else put spaces round the `|`"),
                false => format!("to match it, quote it: `{run:?}`"),
            };
            self.error(place, format!("`{run}` is spelled with the notation's own signs"), help);
        } else if self.is_attached(*cursor) {
            self.check_parted_signs(&run, place, *cursor);
        }
        Symbol::Literal(run)
    }

    /// A `macro_rules!` hands over the `**` in its body as two signs. Grammars rely on that, so it stays.
    fn check_parted_signs(&mut self, first: &str, place: Place, after: Cursor<'_>) {
        let second = after.run();
        if !["", ";", "$", "'"].contains(&second.as_str()) && first != "'" {
            let message = format!(
                "in the body of a `macro_rules!`, `{first}{second}` is the two tokens `{first}` and `{second}`"
            );
            let help =
                format!("for one token, quote it: `\"{first}{second}\"`; for two, leave a space");
            self.diagnostics.push(Diagnostic::warning(place.to(after.span()), message).help(help));
        }
    }

    pub(super) fn literal(&mut self, literal: &Literal) -> Option<Symbol> {
        match text_of(literal) {
            Text::Quoted(text) if text.is_empty() => return None,
            Text::Number(text) => return Some(Symbol::Literal(text)),
            Text::Quoted(text) if !looks_like_pattern(&text) => return Some(Symbol::Literal(text)),
            Text::Quoted(text) | Text::Raw(text) => {
                let help = format!("declare `token Name = r\"{text}\";` and write `Name` here");
                self.error(literal.span(), "a pattern cannot stand in a rule", help);
            }
            Text::Other => {
                let help = "write the text as a plain string";
                self.error(literal.span(), format!("`{literal}` is no text"), help);
            }
        }
        Some(Symbol::Faulty)
    }

    fn word(&mut self, word: String, cursor: &mut Cursor<'_>) -> Symbol {
        let group = cursor.group(Delimiter::Parenthesis).filter(|_| self.templates.contains(&word));
        let Some(group) = group else { return Symbol::Word(word) };
        cursor.take(1);
        let arguments = self.inside(group, |reader, mut cursor| {
            let mut arguments = Vec::new();
            while !cursor.is_empty() {
                let is_comma =
                    |token: &TokenTree| matches!(token, TokenTree::Punct(p) if p.as_char() == ',');
                // The comma of `$(X),*` belongs to the repetition.
                let is_suffix = |at: usize| {
                    at >= 2
                        && cursor.after(at - 2).run() == "$"
                        && cursor.after(at).run().starts_with(",")
                        && cursor.after(at).run()[1..].starts_with(['*', '+'])
                };
                let comma =
                    (0..cursor.rest.len()).find(|&at| is_comma(&cursor.rest[at]) && !is_suffix(at));
                let own = cursor.take(comma.unwrap_or(cursor.rest.len()));
                if own.is_empty() {
                    let help = "to pass a comma, quote it: `\",\"`";
                    reader.error(cursor.span(), "expected an argument before this `,`", help);
                }
                arguments.push(reader.alternative(own, Value::Untyped));
                cursor.take(usize::from(comma.is_some()));
            }
            if let Some(argument) = arguments.iter().find(|it: &&Alternative| it.is_off) {
                let help = "put the `$cfg` in the alternative that uses the template";
                reader.error(argument.place, "`$cfg` cannot switch off an argument", help);
            }
            reader.refuse_bindings(&mut arguments);
            arguments
        });
        arguments.map_or(Symbol::Faulty, |arguments| Symbol::Apply { template: word, arguments })
    }

    fn inside<T>(
        &mut self,
        group: &Group,
        read: impl FnOnce(&mut Self, Cursor<'_>) -> T,
    ) -> Option<T> {
        if self.depth == DEEPEST_NESTING {
            let message =
                format!("brackets and groups nest deeper than the limit of {DEEPEST_NESTING}");
            self.error(group.span_open(), message, "move the inner ones to a rule of their own");
            return None;
        }
        let tokens = self.contents(group);
        self.depth += 1;
        let result = read(self, tokens.cursor(group.span_open()));
        self.depth -= 1;
        Some(result)
    }

    fn bare_brackets(&mut self, group: &Group, alternative: &mut Alternative) {
        let (open, close) = brackets(group.delimiter());
        let terminal = |text: &str, span: proc_macro2::Span| {
            Element::unbound(Symbol::Literal(text.to_owned()), span.into())
        };
        alternative.elements.push(terminal(open, group.span_open()));
        self.inside(group, |reader, cursor| reader.symbols(cursor, alternative));
        alternative.elements.push(terminal(close, group.span_close()));
    }

    fn dollar(&mut self, cursor: &mut Cursor<'_>, alternative: &mut Alternative) -> Option<Symbol> {
        let dollar = cursor.take(1).place();
        if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
            return Some(self.group(group, cursor));
        }
        let (message, help) = match (cursor.word().as_deref(), cursor.rest.first()) {
            (Some("error"), _) => return cursor.name().map(|_| Symbol::Error),
            (Some("start"), _) => return cursor.name().map(|_| Symbol::Mark(Side::Start)),
            (Some("end"), _) => return cursor.name().map(|_| Symbol::Mark(Side::End)),
            (Some("cfg"), _) => {
                alternative.is_off |= !self.condition(cursor, dollar.to(cursor.span()));
                return None;
            }
            (Some("shift"), _) => {
                cursor.take(1);
                alternative.prefers_shift = true;
                return None;
            }
            (Some("try"), _) => {
                self.spec.try_marks.push(dollar.to(cursor.take(1).place()));
                alternative.try_mark = Some(self.spec.try_marks.len() - 1);
                return None;
            }
            (Some("prec"), _) => {
                cursor.take(1);
                self.prec(dollar, cursor, alternative);
                return None;
            }
            (Some("node"), _) => {
                cursor.take(1);
                self.node_name(dollar, cursor, alternative);
                return None;
            }
            (Some("span"), _) => {
                ("`$span` belongs in an action".into(), "use it inside `=> { … }`".into())
            }
            (Some(word), _) => (
                format!("`${word}` binds nothing"),
                format!(
                    "write `${word}:Symbol`; the other forms are `$( … )`, `$prec( … )`, `$shift`, `$try`, `$error`, \
                     `$start`, `$end`, `$cfg( … )` and `$node( … )`"
                ),
            ),
            (None, Some(TokenTree::Literal(number)))
                if matches!(text_of(number), Text::Number(_)) =>
            {
                (
                    format!("`${number}` is not how values are named"),
                    "bind the symbol, like `$left:Expr`, and write `left` in the action".into(),
                )
            }
            _ => {
                self.error(
                    dollar,
                    "`$` starts a binding or a group",
                    "to match it, quote it: `\"$\"`",
                );
                return Some(Symbol::Faulty);
            }
        };
        self.error(dollar.to(cursor.take(1).place()), message, help);
        Some(Symbol::Faulty)
    }

    fn prec(&mut self, dollar: Place, cursor: &mut Cursor<'_>, alternative: &mut Alternative) {
        let group = cursor.eat_group(Delimiter::Parenthesis);
        let tokens = group.map(|group| self.contents(group)).unwrap_or_default();
        let mut names = self.spellings(tokens.cursor(cursor.last));
        if group.is_none() {
            cursor.name();
        }
        if names.len() != 1 || alternative.prec.is_some() {
            let help =
                "write it once, with a name or terminal from a precedence line: `$prec(neg)`";
            self.error(dollar.to(cursor.last), "`$prec` takes one name in parentheses", help);
        }
        alternative.prec = names.pop();
    }

    fn group(&mut self, group: &Group, cursor: &mut Cursor<'_>) -> Symbol {
        let choices =
            self.inside(group, |reader, inner| reader.alternatives(inner, Value::Untyped));
        let is_choice = choices.as_ref().is_some_and(|choices| choices.len() > 1);
        let repetition = self.repetition(cursor, is_choice);
        let Some(mut choices) = choices else { return Symbol::Faulty };
        if group.stream().is_empty() {
            self.error(group.span(), "this group is empty", "put symbols in it, or remove it");
            return Symbol::Faulty;
        }
        if choices.is_empty() {
            let help = "put the `$cfg` in the alternative that holds the group";
            self.error(group.span(), "`$cfg` switches off every choice of this group", help);
            return Symbol::Faulty;
        }
        self.refuse_bindings(&mut choices);
        Symbol::Group { choices, repetition }
    }

    fn refuse_bindings(&mut self, choices: &mut [Alternative]) {
        for element in choices.iter_mut().flat_map(|choice| &mut choice.elements) {
            if let Some(Binding { name, .. }) = &element.binding {
                let help = format!(
                    "bind the whole group, `${name}:$( … )`: its value holds those of its symbols"
                );
                self.error(
                    name.span(),
                    "a binding cannot stand inside a group or an argument",
                    help,
                );
            }
        }
    }
}
