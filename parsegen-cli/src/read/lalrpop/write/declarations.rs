//! What stands before the rules: generics, params, error types and tokens.

use super::super::file::{Conversion, MatchEntry, Terminal};
use super::super::terminals::{Value, can_be_quoted};
use super::super::{patterns, types};
use super::Writer;
use super::page::Page;

impl Writer<'_> {
    pub(super) fn settings(&self, page: &mut Page) {
        let file = self.file;
        page.origin(&file.place);
        if self.plan.has_unused {
            page.line(1, "#![allow(unused)]");
            page.blank_line();
        }
        if file.is_lalr {
            page.line(1, "algorithm lalr;");
        }
        // Every grammar has `'input`.
        let generics: Vec<_> = file.generics.iter().filter(|it| *it != "'input").cloned().collect();
        let bounds = file.bounds.as_ref().map(|bounds| format!(" where {bounds}"));
        if !generics.is_empty() || bounds.is_some() {
            let bounds = bounds.unwrap_or_default();
            page.line(1, &format!("generics <{}>{bounds};", generics.join(", ")));
        }
        for param in &file.params {
            page.line(1, &format!("param {}: {};", param.name, param.ty));
        }
        page.blank_line();
        page.origin(&file.externs.place);
        page.comments(1, &file.externs.comments);
        let lexer_error = file.externs.error.as_ref().filter(|_| file.has_own_lexer());
        let types = [
            ("extern", file.externs.token.as_ref()),
            ("lexer_error", lexer_error),
            ("error", self.plan.error.as_ref()),
        ];
        for (word, ty) in types {
            ty.inspect(|ty| page.line(1, &format!("{word} {ty};")));
        }
        page.blank_line();
    }

    pub(super) fn tokens(&self, page: &mut Page) {
        for conversion in &self.file.externs.conversions {
            page.preface(&conversion.preface);
            page.origin(&conversion.place);
            page.line(1, &self.extern_token(conversion));
        }
        for rung in &self.file.rungs {
            // Among the patterns of one block, those that stand for a literal come first.
            let is_pattern = |it: &&MatchEntry| matches!(it.matcher, Some(Terminal::Pattern(_)));
            let is_escaped = |it: &&MatchEntry| {
                !is_pattern(it) && it.matcher.as_ref().is_some_and(|it| !can_be_quoted(it))
            };
            let (escaped, others): (Vec<_>, Vec<_>) = rung.iter().partition(is_escaped);
            for entry in escaped.into_iter().chain(others) {
                let Some(declaration) = self.matched_token(entry) else {
                    page.comments(1, &entry.preface.comments);
                    continue;
                };
                page.preface(&entry.preface);
                page.origin(&entry.place);
                page.line(1, &declaration);
            }
        }
    }

    fn extern_token(&self, Conversion { terminal, pieces, types, .. }: &Conversion) -> String {
        let token = &self.plan.tokens[terminal];
        let name = token.name.clone().unwrap_or_else(|| terminal.to_string());
        let ty = types::of_terminal(self.file, terminal);
        let mut pattern = pieces[0].clone();
        match &token.value {
            Value::Kept(name) if self.needs.terminals.contains(terminal) => {
                format!("token {name}: {ty} = token @ {pattern} => {{ token }};")
            }
            _ if types.is_empty() => format!("token {name} = {pattern};"),
            _ => {
                let variable = |index| match types.len() {
                    1 => "value".to_owned(),
                    _ => format!("value{index}"),
                };
                let variables: Vec<_> = (1..=types.len()).map(variable).collect();
                for (variable, piece) in variables.iter().zip(&pieces[1..]) {
                    // rustc warns of `value: value`.
                    if let Some(short) = pattern.strip_suffix(&format!(" {variable}:")) {
                        pattern = format!("{short} ");
                    }
                    let before = if pattern.ends_with([',', ':']) { " " } else { "" };
                    let after = if piece.starts_with('}') { " " } else { "" };
                    pattern += &format!("{before}{variable}{after}{piece}");
                }
                format!("token {name}: {ty} = {pattern} => {{ {} }};", types::tuple(&variables))
            }
        }
    }

    /// `None` if the rules are enough to declare it.
    fn matched_token(&self, entry: &MatchEntry) -> Option<String> {
        let matcher = match entry.matcher.as_ref()? {
            Terminal::Pattern(pattern) => patterns::raw_string(&patterns::without_empty(pattern)),
            Terminal::Literal(text) if !can_be_quoted(entry.matcher.as_ref()?) => {
                patterns::raw_string(&regex_syntax::escape(text))
            }
            literal => literal.to_string(),
        };
        let Some(terminal) = &entry.terminal else { return Some(format!("skip {matcher};")) };
        match &self.plan.tokens[terminal].name {
            Some(name) => Some(format!("token {name} = {matcher};")),
            // A keyword that no rule has is still no name.
            None => self.plan.unused.contains(terminal).then(|| format!("token {matcher};")),
        }
    }
}
