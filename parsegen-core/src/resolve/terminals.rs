//! Tokens, literals, and what declarations say about them.

use super::{ExternToken, Resolver, Terminal, Type};
use crate::collections::{CollectVec, PushAll, SliceToVec};
use crate::diagnostic::Diagnostic;
use crate::lexer::Pattern;
use crate::notation::{self, Definition, ERROR_NAME, Matcher, Place, Spelling, Switch};
use crate::spelling::{is_keyword, nearest};
use crate::theory::{Precedence, TerminalId, TerminalKind};
use parsegen_runtime::private::Effects;
use proc_macro2::Span;

/// What a precedence line names.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Ranked {
    Declared(TerminalId),
    /// A literal that may be used later, or a name for `$prec`.
    Text(String),
}

pub(super) struct Rank {
    pub precedence: Precedence,
    pub place: Place,
    pub is_used: bool,
}

impl Resolver<'_> {
    fn fold(&self, text: &str) -> String {
        if self.spec.ignore_case.is_some() { text.to_lowercase() } else { text.to_owned() }
    }

    pub(super) fn add_terminal(
        &mut self,
        name: &str,
        kind: TerminalKind,
        place: Place,
    ) -> TerminalId {
        let text = (kind == TerminalKind::Literal).then(|| name.to_owned());
        let name = name.to_owned();
        let is_stacked = kind == TerminalKind::Error
            || kind == TerminalKind::Named && self.spec.extern_type.is_some();
        self.model.terminals.push(Terminal {
            name,
            kind,
            text,
            description: None,
            precedence: None,
            ty: None,
            is_stacked,
            stand_in: None,
            place,
        });
        TerminalId::new(self.model.terminals.len() - 1)
    }

    /// A precedence line may have named it before its first use.
    fn add_undeclared(&mut self, name: &str, kind: TerminalKind, place: Place) -> TerminalId {
        let id = self.add_terminal(name, kind, place);
        if let Some(rank) = self.names.ranks.get_mut(&Ranked::Text(self.fold(name))) {
            self.model.terminals[id.index()].precedence = Some(rank.precedence);
            rank.is_used = true;
        }
        id
    }

    pub(super) fn declare_tokens(&mut self) {
        self.add_terminal("$", TerminalKind::End, Span::call_site().into());
        for token in &self.spec.tokens {
            let terminal = token.name.as_ref().map(|name| self.declare(token, name));
            match (&token.definition, terminal) {
                (Definition::Text { matcher, switch, extend }, _) => {
                    let pops = matches!(switch, Some(Switch::Pop | Switch::Replace(_)));
                    let mut effects = Effects { pops, ..Effects::default() };
                    if let Some(Switch::Push(mode) | Switch::Replace(mode)) = switch {
                        effects.pushes = Some(self.mode(mode));
                    }
                    effects.extends = extend.is_some().then_some(self.model.extenders.len() as u32);
                    self.model.extenders.push_all(extend.clone());
                    let skip_kind = token.skip_name.as_ref().map(|name| self.skip_kind(name));
                    let pattern = Pattern::new(matcher.clone(), terminal, token.place);
                    self.model.patterns.push(Pattern {
                        skip_kind,
                        mode: token.mode,
                        effects,
                        ..pattern
                    });
                }
                (Definition::Extern { pattern, guard, value, stand_in }, Some(terminal)) => {
                    let ty = self.model.terminals[terminal.index()].ty;
                    let action =
                        value.as_ref().map(|(written, body)| self.token_action(body, written, ty));
                    if let (Some((written, _)), Some(body)) = (value, stand_in) {
                        let action = self.token_action(body, written, ty);
                        if self.model.terminals[terminal.index()].stand_in.replace(action).is_some()
                        {
                            self.error(
                                body.span(),
                                "this token has an `else` already",
                                "keep one of them",
                            );
                        }
                    }
                    let pattern = pattern.clone();
                    let guard = guard.clone();
                    self.model.extern_tokens.push(ExternToken { terminal, pattern, guard, action });
                }
                _ => {}
            }
        }
        for (index, terminal) in self.model.terminals.iter().enumerate() {
            if let (Some(text), TerminalKind::Named) = (&terminal.text, terminal.kind) {
                self.names
                    .literals
                    .get_or_insert(self.fold(text), Vec::new())
                    .push(TerminalId::new(index));
            }
        }
        if let (Some(place), Some(_)) = (self.spec.ignore_case, &self.spec.extern_type) {
            self.error(
                place,
                "`ignore_case` has no effect on `extern` tokens",
                "do that in their lexer",
            );
        }
        if let (Some((_, place)), None) = (&self.spec.lexer_error, &self.spec.extern_type) {
            let help = "remove it: the errors of the built-in lexer have no type of their own";
            self.error(*place, "`lexer_error` is for `extern` tokens", help);
        }
        let skip = self.spec.tokens.iter().find(|token| token.name.is_none() && token.mode == 0);
        if let (Some(place), Some(_)) = (self.spec.skip_none, skip) {
            self.error(
                place,
                "`skip none` contradicts another `skip`",
                "remove it: the other already replaces the default",
            );
        }
    }

    /// Several declarations of one name are several ways to match one terminal.
    fn declare(&mut self, token: &notation::Token, name: &Spelling) -> TerminalId {
        let (text, ty) = match &token.definition {
            Definition::Text { matcher: Matcher::Literal(text), .. } => {
                (Some(text), Some(Type::Text))
            }
            Definition::Text { .. } => (None, Some(Type::Text)),
            Definition::Extern { .. } => (None, None),
            Definition::Guarded { .. } | Definition::Faulty => (None, Some(Type::Unknown)),
        };
        let mut ty = ty.map(|ty| self.model.terms.add_type(ty));
        if let Definition::Extern { value: Some((written, _)), .. } = &token.definition {
            ty = Some(self.model.terms.written_type(written, &[]));
        }
        let text = text.or(name.is_literal.then_some(&name.text)).cloned();
        let key = self.fold(&name.text);
        let known = match name.is_literal {
            true => self.names.literals.get(&key).map(|terminals| terminals[0]),
            false => self.names.tokens.get(&name.text).copied(),
        };
        let id = known.unwrap_or_else(|| {
            let kind = if name.is_literal { TerminalKind::Literal } else { TerminalKind::Named };
            let id = self.add_terminal(&name.text, kind, name.place);
            match kind {
                TerminalKind::Literal => _ = self.names.literals.insert(key, vec![id]),
                _ => _ = self.names.tokens.insert(name.text.clone(), id),
            }
            let terminal = &mut self.model.terminals[id.index()];
            terminal.text = text.clone();
            terminal.ty = ty;
            id
        });
        let unknown = Some(self.model.terms.add_type(Type::Unknown));
        let terminal = &mut self.model.terminals[id.index()];
        terminal.text.take_if(|own| !name.is_literal && Some(&*own) != text.as_ref());
        terminal.description = terminal.description.take().or(token.description.clone());
        if terminal.ty != ty && terminal.ty != unknown && ty != unknown {
            let message = format!("`{}` is declared with another type before", name.text);
            let error = Diagnostic::error(name.place, message).help("give both the same type");
            self.diagnostics.push(error.related(terminal.place, "its first declaration"));
        } else if name.is_literal
            && ty.is_some()
            && matches!(token.definition, Definition::Extern { .. })
        {
            self.error(name.place, "a literal has no value", "give this token a name");
        }
        id
    }

    fn mode(&mut self, name: &notation::Name) -> u32 {
        let mut modes = vec!["main"];
        modes.push_all(self.spec.modes.iter().map(|mode| mode.text.as_str()));
        modes.iter().position(|&mode| mode == name.text).unwrap_or_else(|| {
            let help = match nearest(&name.text, &modes) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("declare it: `mode {} {{ token …; }}`", name.text),
            };
            self.error(name.span, format!("there is no mode `{}`", name.text), help);
            0
        }) as u32
    }

    /// The terminals that have this text. If there is none yet, it becomes a literal of mode `main`.
    pub(super) fn literal(&mut self, text: &str, place: Place) -> Vec<TerminalId> {
        let key = self.fold(text);
        if let Some(terminals) = self.names.literals.get(&key) {
            return terminals.clone();
        }
        if let Some(id) = self.token_spelled(&key) {
            self.model.terminals[id.index()].text.get_or_insert_with(|| text.to_owned());
            self.names.literals.insert(key, vec![id]);
            return vec![id];
        }
        let id = self.add_undeclared(text, TerminalKind::Literal, place);
        self.names.literals.insert(key, vec![id]);
        if self.spec.extern_type.is_none() {
            let matcher = Matcher::Literal(text.to_owned());
            self.model.patterns.push(Pattern::new(matcher, Some(id), place));
        } else if !self.spec.unread_words.iter().any(|word| word == "token") {
            let help = format!("say which of your tokens it is: `token {text:?} = Token::…;`");
            self.error(place, format!("no `token` declares `{text}`"), help);
        }
        vec![id]
    }

    /// The token of mode `main` that has `key` among several spellings. A soft one leaves room for a literal.
    fn token_spelled(&self, key: &str) -> Option<TerminalId> {
        let is_spelling = |pattern: &&Pattern| {
            pattern.mode == 0
                && matches!(&pattern.matcher, Matcher::Literal(text) if self.fold(text) == key)
        };
        let id = self.model.patterns.iter().find(is_spelling)?.terminal?;
        let name = &self.model.terminals[id.index()].name;
        self.spec.soft.iter().all(|soft| soft.text != *name).then_some(id)
    }

    pub(super) fn error_terminal(&mut self, place: Place) -> TerminalId {
        let id = self.names.error_terminal;
        let id = id.unwrap_or_else(|| self.add_undeclared(ERROR_NAME, TerminalKind::Error, place));
        self.model.terminals[id.index()].ty = Some(self.model.terms.add_type(Type::Error));
        *self.names.error_terminal.insert(id)
    }

    /// The terminals so far that `spelling` names.
    pub(super) fn known_terminals(&self, spelling: &Spelling) -> Vec<TerminalId> {
        let token = self.names.tokens.get(&spelling.text).filter(|_| !spelling.is_literal);
        let literals = || self.names.literals.get(&self.fold(&spelling.text)).cloned();
        token.map(|&token| vec![token]).or_else(literals).unwrap_or_default()
    }

    pub(super) fn declare_precedence(&mut self) {
        for (level, line) in self.spec.levels.iter().enumerate() {
            let precedence = Precedence { level: level as u32, associativity: line.associativity };
            for spelling in &line.terminals {
                let text = &spelling.text;
                let place = spelling.place;
                if !spelling.is_literal && self.names.rules.contains_key(text) {
                    let help = "list its terminals, and mark it `inline` so that they count where it is used";
                    self.error(
                        place,
                        format!("`{text}` is a rule, and only terminals have precedence"),
                        help,
                    );
                    continue;
                }
                let declared = self.known_terminals(spelling);
                let mut keys = declared.map_each(|&id| Ranked::Declared(id));
                if declared.is_empty() {
                    keys.push(Ranked::Text(self.fold(text)));
                }
                for id in &declared {
                    self.model.terminals[id.index()].precedence = Some(precedence);
                }
                let is_used = !declared.is_empty();
                let mut earlier = None;
                for key in keys {
                    let rank = Rank { precedence, place, is_used };
                    if let Some(replaced) = self.names.ranks.insert(key, rank) {
                        earlier = Some(replaced);
                    }
                }
                if let Some(earlier) = earlier {
                    let error =
                        Diagnostic::error(place, format!("`{text}` has a precedence already"));
                    let help = "list it once; for a second role, such as a prefix, list a new name and use `$prec(name)`";
                    self.diagnostics
                        .push(error.help(help).related(earlier.place, "it is first listed here"));
                }
            }
        }
    }

    /// The rank that a precedence line gave `spelling`.
    pub(super) fn rank(&mut self, spelling: &Spelling) -> Option<&mut Rank> {
        let mut keys = self.known_terminals(spelling).into_iter().map(Ranked::Declared);
        let key = keys.find(|key| self.names.ranks.contains_key(key));
        self.names.ranks.get_mut(&key.unwrap_or_else(|| Ranked::Text(self.fold(&spelling.text))))
    }

    pub(super) fn prec(&mut self, spelling: &Spelling) -> Option<Precedence> {
        if let Some(rank) = self.rank(spelling) {
            rank.is_used = true;
            return Some(rank.precedence);
        }
        let text = &spelling.text;
        let mut listed = Vec::new();
        for level in &self.spec.levels {
            listed.push_all(level.terminals.iter().map(|it| it.text.as_str()));
        }
        let help = match nearest(text, &listed) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => {
                format!("give it a level among the others, loosest first: `precedence {text};`")
            }
        };
        if !self.spec.unread_words.contains(text) {
            let error =
                Diagnostic::error(spelling.place, format!("no precedence line names `{text}`"));
            self.report(spelling, error.help(help));
        }
        None
    }

    pub(super) fn declare_soft(&mut self) {
        for spelling in &self.spec.soft {
            let terminals = self.known_terminals(spelling);
            let text = &spelling.text;
            if self.spec.extern_type.is_some() {
                let help = "let a rule take both, like `inline Name -> Id | keyword;`";
                return self.error(spelling.place, "`soft` needs the built-in lexer", help);
            }
            if self.model.guards.iter().any(|guard| terminals.contains(&guard.terminal)) {
                let help = "mark the token that it is lexed as, or let a rule take both";
                self.error(
                    spelling.place,
                    format!("`{text}` has a guard, and so cannot be soft"),
                    help,
                );
            }
            if terminals.is_empty() && !self.spec.unread_words.contains(text) {
                let known = self.model.terminals.iter().map(|terminal| terminal.name.as_str());
                let help = nearest(text, &known.collect_vec())
                    .map_or("remove it".to_owned(), |it| format!("did you mean `{it}`?"));
                let what =
                    if spelling.is_literal || is_keyword(text) { "literal" } else { "token" };
                self.error(spelling.place, format!("the grammar has no {what} `{text}`"), help);
            }
            for pattern in &mut self.model.patterns {
                pattern.effects.is_soft |=
                    pattern.terminal.is_some_and(|it| terminals.contains(&it));
            }
        }
    }
}
