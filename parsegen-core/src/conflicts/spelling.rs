//! Symbols as the user writes them.

use super::{Notation, Subject};
use crate::collections::{CollectVec, SliceToVec};
use crate::notation::DECLARATIONS;
use crate::theory::{Production, ProductionId, Symbol, TerminalId, TerminalKind};

/// How many things a message lists before it only counts them.
const MOST_LISTED: usize = 6;

impl Subject<'_> {
    /// The name of `symbol`, in the form in which the user wrote it.
    pub(super) fn name(&self, symbol: Symbol) -> String {
        let name = self.grammar.name(symbol);
        match (symbol, name.strip_suffix('+')) {
            (Symbol::Nonterminal(id), Some(list))
                if self.provenance.starred.contains(id.index()) =>
            {
                format!("{list}*")
            }
            _ => name.to_owned(),
        }
    }

    /// `symbol` in an example, where square brackets, `•` and `ε` have a meaning of their own.
    pub(super) fn shown(&self, symbol: Symbol) -> String {
        let name = self.grammar.name(symbol);
        let is_marker = |c: char| "[]•ε…\"".contains(c) || c.is_whitespace() || c.is_control();
        if self.is_literal(symbol) && (name.contains(is_marker) || self.is_another_name(name)) {
            return self.quoted(name);
        }
        self.name(symbol)
    }

    /// `symbol` in a remedy, which has to be valid as it stands.
    pub(super) fn written(&self, symbol: Symbol) -> String {
        let name = self.grammar.name(symbol);
        let is_word = name.starts_with(|c: char| c.is_ascii_lowercase())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            && !DECLARATIONS.contains(&name);
        let is_operator = name.chars().all(|c| "+-*/%^&!<>=.,:?@~".contains(c))
            && !["->", "=>", "//", "/*", "::="].iter().any(|own| name.contains(own));
        let can_be_bare = self.provenance.notation != Notation::Bison && (is_word || is_operator);
        if self.is_literal(symbol) && (!can_be_bare || self.is_another_name(name)) {
            return self.quoted(name);
        }
        self.name(symbol)
    }

    pub(super) fn written_all(&self, symbols: &[Symbol]) -> String {
        symbols.map_each(|&symbol| self.written(symbol)).join(" ")
    }

    pub(super) fn rule_text(&self, production: ProductionId) -> String {
        let Production { head, body, .. } = &self.grammar[production];
        let body = body.map_each(|&symbol| self.shown(symbol));
        let body = if body.is_empty() { "ε".to_owned() } else { body.join(" ") };
        format!("{} -> {body}", self.grammar[*head].name)
    }

    /// The alternative of `production` in running text. Its optionals and choices may be written out by now.
    pub(super) fn alternative_text(&self, production: ProductionId) -> String {
        let own = self.alternative(production);
        let forms = self.provenance.alternatives.iter().filter(|&&it| it == own).count();
        let lead = if forms > 1 { "the alternative that gives " } else { "" };
        format!("{lead}`{}`", self.rule_text(production))
    }

    /// `terminals` in running text: `` `a`, `b` or the end of the input ``.
    pub(super) fn any_of(&self, terminals: &[TerminalId]) -> String {
        let spell = |&id: &TerminalId| match self.grammar[id].name.as_str() {
            _ if id == TerminalId::END => "the end of the input".to_owned(),
            name if name.contains(char::is_control) => format!("`{}`", name.escape_debug()),
            name => format!("`{name}`"),
        };
        let (end, others) = terminals.split_at(usize::from(terminals[0] == TerminalId::END));
        let listed = if terminals.len() > MOST_LISTED { MOST_LISTED - 2 } else { MOST_LISTED };
        let mut words = others.iter().chain(end).take(listed).map(spell).collect_vec();
        if words.len() < terminals.len() {
            words.push(format!("{} more tokens", terminals.len() - words.len()));
        }
        in_words(&words, "or")
    }

    /// `wish`, or something like it that the grammar does not use yet.
    pub(super) fn fresh_name(&self, wish: &str, filler: char) -> String {
        let mut name = wish.to_owned();
        let grammar = self.grammar;
        // The added start symbol gives way: it is named anew for the mended grammar.
        let has_rule = |name: &str| {
            grammar.nonterminal_ids().any(|id| grammar[id].name == name && !grammar.is_added(id))
        };
        while has_rule(&name) || grammar.terminals.iter().any(|it| it.name == name) {
            name.push(filler);
        }
        name
    }

    fn is_literal(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Terminal(id) if self.grammar[id].kind == TerminalKind::Literal)
    }

    fn is_another_name(&self, name: &str) -> bool {
        let mut tokens = self.grammar.terminals.iter().filter(|it| it.kind == TerminalKind::Named);
        name.starts_with(char::is_alphabetic)
            && (tokens.any(|it| it.name == name)
                || self.grammar.nonterminals.iter().any(|it| it.name == name))
    }

    fn quoted(&self, text: &str) -> String {
        match (self.provenance.notation, text.parse::<char>()) {
            (Notation::Bison, Ok(character)) => format!("{character:?}"),
            _ => format!("{text:?}"),
        }
    }
}

/// `a`, `a and b`, `a, b and c`.
pub(super) fn in_words(words: &[String], conjunction: &str) -> String {
    match words {
        [rest @ .., last] if !rest.is_empty() => {
            format!("{} {conjunction} {last}", rest.join(", "))
        }
        _ => words.concat(),
    }
}
