//! What symbols are called in output, and the order in which they are listed.

use indexmap::IndexSet;
use parsegen_core::theory::lr::Item;
use parsegen_core::theory::{
    BitSet, Grammar, NonterminalId, ProductionId, Symbol, TerminalId, TerminalKind,
};
use std::collections::HashSet;

pub struct Names<'g> {
    pub grammar: &'g Grammar,
    /// As books order columns: by first use, and the end marker last.
    pub terminals: Vec<TerminalId>,
    /// By first production, without the added start symbols.
    pub nonterminals: Vec<NonterminalId>,
    ranks: Vec<usize>,
    keys: Vec<String>,
    labels: Vec<String>,
    rule_labels: Vec<String>,
}

impl<'g> Names<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let used = grammar.productions.iter().flat_map(|p| &p.body).filter_map(|s| match s {
            Symbol::Terminal(id) => Some(*id),
            Symbol::Nonterminal(_) => None,
        });
        let terminals: IndexSet<_> =
            used.chain(grammar.terminal_ids().skip(1)).chain([TerminalId::END]).collect();
        let heads = grammar.productions.iter().map(|production| production.head);
        let nonterminals: IndexSet<_> =
            heads.chain(grammar.nonterminal_ids()).filter(|&id| !grammar.is_added(id)).collect();
        let keys = keys(grammar, &nonterminals);
        let label = |key: &String| if misleads(key) { format!("{key:?}") } else { key.clone() };
        let is_quoted = |id: TerminalId| keys[id.index()] != grammar[id].name;
        let labels = grammar.terminal_ids().map(|id| match is_quoted(id) {
            true => printable(&keys[id.index()]),
            false => label(&keys[id.index()]),
        });
        Self {
            grammar,
            ranks: grammar.terminal_ids().filter_map(|id| terminals.get_index_of(&id)).collect(),
            terminals: terminals.into_iter().collect(),
            nonterminals: nonterminals.into_iter().collect(),
            labels: labels.collect(),
            rule_labels: grammar.nonterminals.iter().map(|rule| rule_label(&rule.name)).collect(),
            keys,
        }
    }

    /// For JSON: the name itself, in quotes if a rule or another terminal has it too.
    pub fn key(&self, symbol: impl IntoSymbol) -> &str {
        match symbol.into_symbol() {
            Symbol::Terminal(id) => &self.keys[id.index()],
            Symbol::Nonterminal(id) => &self.grammar[id].name,
        }
    }

    /// For people: also in quotes if it is invisible, or looks like a part of the notation.
    pub fn label(&self, symbol: impl IntoSymbol) -> &str {
        match symbol.into_symbol() {
            Symbol::Terminal(id) => &self.labels[id.index()],
            Symbol::Nonterminal(id) => &self.rule_labels[id.index()],
        }
    }

    pub fn keys<S: IntoSymbol>(&self, symbols: impl IntoIterator<Item = S>) -> Vec<&str> {
        symbols.into_iter().map(|symbol| self.key(symbol)).collect()
    }

    pub fn labels<S: IntoSymbol>(&self, symbols: impl IntoIterator<Item = S>) -> Vec<&str> {
        symbols.into_iter().map(|symbol| self.label(symbol)).collect()
    }

    /// The members of a set of terminals, in the order of [`Self::terminals`].
    pub fn ordered(&self, terminals: &BitSet) -> Vec<TerminalId> {
        let mut members: Vec<_> = terminals.iter().map(TerminalId::new).collect();
        members.sort_by_key(|id| self.ranks[id.index()]);
        members
    }

    /// `E -> E + T`
    pub fn production(&self, id: ProductionId) -> String {
        let production = &self.grammar[id];
        let body = self.labels(&production.body).join(" ");
        format!("{} -> {}", self.label(production.head), if body.is_empty() { "ε" } else { &body })
    }

    /// `E -> E • + T`
    pub fn item(&self, item: Item) -> String {
        let production = &self.grammar[item.production];
        let mut body = self.labels(&production.body);
        body.insert(item.dot as usize, "•");
        format!("{} -> {}", self.label(production.head), body.join(" "))
    }
}

fn keys(grammar: &Grammar, rules: &IndexSet<NonterminalId>) -> Vec<String> {
    let mut taken: HashSet<_> = rules.iter().map(|&id| grammar[id].name.clone()).collect();
    let mut keys = vec![String::new(); grammar.terminals.len()];
    let mut ids: Vec<_> = grammar.terminal_ids().collect();
    // Of a token and a literal with one name, it is the literal that is quoted.
    ids.sort_by_key(|&id| grammar[id].kind == TerminalKind::Literal);
    for id in ids {
        let mut key = grammar[id].name.clone();
        while !taken.insert(key.clone()) {
            key = format!("\"{key}\"");
        }
        keys[id.index()] = key;
    }
    keys
}

fn misleads(name: &str) -> bool {
    ["|", "->", "•", "ε"].contains(&name)
        || name.contains(|c: char| c.is_whitespace() || c.is_control())
}

/// BNF's `<a name>` keeps its brackets, or it would read as two symbols.
fn rule_label(name: &str) -> String {
    let is_phrase = name.contains(' ') && !name.contains('(');
    printable(&if is_phrase { format!("<{name}>") } else { name.into() })
}

/// `text` with its control characters escaped, so that it cannot steer a terminal.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        match character.is_control() {
            true => shown.extend(character.escape_debug()),
            false => shown.push(character),
        }
    }
    shown
}

/// `text` in letters, digits and underscores, for use in a name: `<=` gives `lt_eq`.
pub fn in_letters(text: &str) -> String {
    const SIGNS: &str = "+plus -minus *star /slash (lparen )rparen [lbracket ]rbracket {lbrace \
        }rbrace <lt >gt =eq ,comma ;semi :colon .dot !bang ?question &amp |bar ^caret %percent";
    let is_letter = |c: char| c.is_ascii_alphanumeric() || c == '_';
    if text.chars().all(is_letter) {
        return text.into();
    }
    let spell = |c: char| match SIGNS.split(' ').find_map(|sign| sign.strip_prefix(c)) {
        Some(word) => word.into(),
        None if is_letter(c) => c.to_string(),
        None => format!("x{:x}", c as u32),
    };
    text.chars().map(spell).collect::<Vec<_>>().join("_")
}

/// `1 state`, `2 states`
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `` `a`, `b` and 3 more ``
pub fn listed(names: &[&str]) -> String {
    const SHOWN: usize = 5;
    let quoted: Vec<_> = names.iter().take(SHOWN).map(|name| format!("`{name}`")).collect();
    match names.len().saturating_sub(SHOWN) {
        0 => quoted.join(", "),
        more => format!("{} and {more} more", quoted.join(", ")),
    }
}

pub trait IntoSymbol {
    fn into_symbol(self) -> Symbol;
}

impl IntoSymbol for Symbol {
    fn into_symbol(self) -> Symbol {
        self
    }
}

impl IntoSymbol for TerminalId {
    fn into_symbol(self) -> Symbol {
        Symbol::Terminal(self)
    }
}

impl IntoSymbol for NonterminalId {
    fn into_symbol(self) -> Symbol {
        Symbol::Nonterminal(self)
    }
}

impl<S: IntoSymbol + Copy> IntoSymbol for &S {
    fn into_symbol(self) -> Symbol {
        (*self).into_symbol()
    }
}
