//! What gives the lexer context: parts of patterns, named skips, guards and layout.

use super::dollars::{Dropped, scan};
use super::{Action, Argument, Guard, Resolver, Type};
use crate::collections::{PushAll, SliceToVec};
use crate::diagnostic::Diagnostic;
use crate::lexer::Parts;
use crate::notation::{Definition, Matcher, Name};
use crate::spelling::nearest;
use crate::theory::{TerminalId, TerminalKind};

const LAYOUT_DESCRIPTIONS: [&str; 3] = ["a line end", "an indented block", "the end of a block"];

impl Resolver<'_> {
    pub(super) fn expand_parts(&mut self) {
        let spec = self.spec;
        let mut parts = Parts::new(&spec.parts);
        self.model.patterns.retain_mut(|pattern| {
            let Matcher::Regex(text) = &mut pattern.matcher else { return true };
            let outcome = parts.expand(text, pattern.place).map(|expanded| *text = expanded);
            outcome.map_err(|error| self.diagnostics.push(*error)).is_ok()
        });
        for (index, part) in spec.parts.iter().enumerate() {
            self.diagnostics.push_all(parts.part(index).err().map(|error| *error));
            if spec.extern_type.is_some() {
                self.error(part.name.span, "`pattern` needs the built-in lexer", "remove it");
            }
        }
        let is_sound = !self.diagnostics.iter().any(Diagnostic::is_error) && !spec.allows_unused;
        for (part, is_used) in spec.parts.iter().zip(parts.is_used) {
            let name = &part.name.text;
            if is_sound && !is_used && !name.starts_with('_') {
                let warning = Diagnostic::warning(
                    part.name.span.into(),
                    format!("part `{name}` is never used"),
                );
                self.diagnostics
                    .push(warning.help(format!("write `(?&{name})` in a pattern, or remove it")));
            }
        }
    }

    /// The index of a named skip. Several declarations may share a name.
    pub(super) fn skip_kind(&mut self, name: &Name) -> u32 {
        let skips = &mut self.model.skips;
        let index = skips.iter().position(|known| known.text == name.text).unwrap_or(skips.len());
        skips.push_all((index == skips.len()).then(|| name.clone()));
        index as u32
    }

    /// Each name of a skip becomes a variant of `SyntaxKind`, and no rule can have it.
    pub(super) fn refuse_clashing_skips(&mut self) {
        for Name { text, span } in self.model.skips.clone() {
            let word = self
                .model
                .terminals
                .iter()
                .find(|it| it.name == text && it.kind == TerminalKind::Named);
            if word.is_some() || self.names.rules.contains_key(&text) {
                self.error(
                    span,
                    format!("`{text}` is a token or rule already"),
                    "rename one of them",
                );
            }
        }
    }

    pub(super) fn declare_layout(&mut self) {
        let Some((names, place)) = &self.spec.indentation else { return };
        if self.spec.extern_type.is_some() {
            let help = "remove it, and let your lexer make these tokens";
            self.error(*place, "`indentation` needs the built-in lexer", help);
        }
        let mut terminals = [TerminalId::END; 3];
        for (index, (name, description)) in names.iter().enumerate() {
            if self.names.tokens.contains_key(&name.text) {
                let help = "`indentation` declares it, so remove or rename the other";
                self.error(name.span, format!("`{}` is a token already", name.text), help);
            }
            let id = self.add_terminal(&name.text, TerminalKind::Named, name.span.into());
            let ty = self.model.terms.add_type(Type::Text);
            let terminal = &mut self.model.terminals[id.index()];
            terminal.description = description.clone().or(Some(LAYOUT_DESCRIPTIONS[index].into()));
            terminal.ty = Some(ty);
            self.names.tokens.insert(name.text.clone(), id);
            terminals[index] = id;
        }
        self.model.layout = Some(terminals);
    }

    /// A guarded token has the value of the token that it is lexed as.
    pub(super) fn declare_guards(&mut self) {
        for token in &self.spec.tokens {
            let (Definition::Guarded { binding, base, condition }, Some(name)) =
                (&token.definition, &token.name)
            else {
                continue;
            };
            let terminal = self.known_terminals(name)[0];
            let Some(base) = self.base_of_guard(base) else { continue };
            let ty = self.model.terminals[base.index()].ty;
            let is_stacked = self.model.terminals[base.index()].is_stacked;
            let own = &mut self.model.terminals[terminal.index()];
            (own.ty, own.is_stacked) = (ty, is_stacked);
            if self
                .model
                .guards
                .iter()
                .any(|guard| guard.terminal == terminal && guard.base != base)
            {
                let help = "give each of them a name, and let a rule take both";
                self.error(
                    name.place,
                    format!("`{}` is lexed as another token already", name.text),
                    help,
                );
            }
            let mut arguments = Vec::new();
            match (binding, ty) {
                (Some(binding), Some(ty)) => {
                    arguments.push(Argument { binding: Some(binding.clone()), ty })
                }
                (Some(binding), None) => {
                    self.error(binding.name.span(), "this token has no value", "remove the binding")
                }
                (None, _) => {}
            }
            let (action, errors): (Action, _) = scan(condition, arguments, Dropped::NeedsError);
            self.diagnostics.push_all(errors);
            if action.has_remarks {
                self.error(
                    condition.span(),
                    "a guard cannot fail or report",
                    "do that in the action of a rule",
                );
            }
            self.model.guards.push(Guard { terminal, base, action, place: token.place });
        }
        if let Some(guard) = self.model.guards.first().filter(|_| !self.model.is_typed) {
            let message = "this guard is never asked, since the grammar has no types or actions";
            let help =
                "give the start rule a type, if only `()`; a tree takes whichever reading fits";
            self.diagnostics.push(Diagnostic::warning(guard.place, message).help(help));
        }
    }

    fn base_of_guard(&mut self, base: &crate::notation::Spelling) -> Option<TerminalId> {
        let text = &base.text;
        let is_guarded = |token: &crate::notation::Token| {
            matches!(token.definition, Definition::Guarded { .. })
                && token.name.as_ref().is_some_and(|it| it.text == *text)
        };
        let known = match base.is_literal {
            true => self.literal(text, base.place),
            false => self.known_terminals(base),
        };
        let (message, help) = match known.first() {
            Some(_) if self.spec.tokens.iter().any(is_guarded) => (
                format!("`{text}` has a guard itself"),
                "name the token that it is lexed as; of several guards, the first that holds wins"
                    .to_owned(),
            ),
            Some(&terminal) => return Some(terminal),
            None if self.spec.unread_words.contains(text) => return None,
            None => {
                let names = self.names.tokens.keys().map_each(String::as_str);
                let help = match nearest(text, &names) {
                    Some(meant) => format!("did you mean `{meant}`?"),
                    None => "a guard picks from a token that `token` declares, or from quoted text"
                        .to_owned(),
                };
                (format!("there is no token `{text}`"), help)
            }
        };
        self.error(base.place, message, help);
        None
    }
}
