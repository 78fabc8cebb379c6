//! Gives each rule and token of a grammar a name that Rust takes.

use parsegen_core::notation::DECLARATIONS;
use parsegen_core::theory::{Grammar, Symbol, TerminalKind};
use std::collections::{HashMap, HashSet};

const RUST_KEYWORDS: &str = "_ Self abstract as async await become box break const continue crate \
    do dyn else enum extern false final fn for gen if impl in let loop macro match mod move mut \
    override priv pub ref return self static struct super trait true try type typeof unsafe \
    unsized use virtual where while yield";

/// Names that are fine stay; the rest are mended, and numbered if that makes two alike.
pub fn of(grammar: &Grammar) -> HashMap<Symbol, String> {
    let tokens = grammar.terminal_ids().filter(|&id| grammar[id].kind == TerminalKind::Named);
    let rules = grammar.nonterminal_ids().filter(|&id| !grammar.is_added(id));
    let written = grammar.production_ids().filter(|&id| !grammar.is_start(id));
    let used: HashSet<_> = written
        .flat_map(|id| {
            let head = Symbol::Nonterminal(grammar[id].head);
            grammar[id].body.iter().copied().filter(move |&symbol| symbol != head)
        })
        .collect();
    let mend = |symbol| (symbol, mended(grammar.name(symbol), !used.contains(&symbol)));
    let mut wanted: Vec<_> =
        tokens.map(Symbol::Terminal).chain(rules.map(Symbol::Nonterminal)).map(mend).collect();
    wanted.sort_by_key(|(symbol, name)| name != grammar.name(*symbol));
    let mut taken = HashSet::new();
    let claim = |(symbol, stem): (Symbol, String)| {
        let numbered = (2..).map(|number| format!("{stem}_{number}"));
        let mut candidates = [stem.clone()].into_iter().chain(numbered);
        (symbol, candidates.find(|name| taken.insert(name.clone())).unwrap_or_default())
    };
    wanted.into_iter().map(claim).collect()
}

/// An unused rule that is named like a declaration would be taken for a faulty one.
fn mended(name: &str, is_unused: bool) -> String {
    let is_keyword = RUST_KEYWORDS.split(' ').any(|word| word == name);
    if let Some(number) = name.strip_prefix("$@") {
        return format!("action_{number}");
    } else if is_keyword || name == "inline" || is_unused && DECLARATIONS.contains(&name) {
        return format!("{name}_");
    }
    let spelled = name.replace('\'', " prime").replace(")*", " star ").replace(")+", " plus ");
    let spelled = spelled.replace(")?", " opt ");
    let is_letter = |c: char| c == '_' || c != 'ε' && unicode_ident::is_xid_continue(c);
    let words: Vec<_> = spelled.split(|c| !is_letter(c)).filter(|word| !word.is_empty()).collect();
    match words.join("_") {
        joined if joined == name && joined.starts_with('_') => joined,
        joined if !joined.starts_with(unicode_ident::is_xid_start) => format!("S{joined}"),
        joined if joined == name => joined,
        joined => mended(&joined, is_unused),
    }
}
