//! What each terminal is to a reader: an operator, a separator, a closer. Messages and recovery go by that.

use super::Encoder;
use crate::collections::{Map, empty_lists, indices_where, sorted_set};
use crate::numbering::Numbering;
use crate::theory::{BitSet, Symbol};
use parsegen_runtime::private::traits::*;

impl Encoder<'_> {
    /// By terminal.
    pub(super) fn traits(&self) -> Vec<u32> {
        let grammar = self.grammar;
        let mut traits = Vec::new();
        for (index, terminal) in grammar.terminals.iter().enumerate() {
            let facts = &self.facts.terminals[index];
            let insertable = if facts.is_insertable { INSERTABLE } else { 0 };
            let ranked = if terminal.precedence.is_some() { RANKED } else { 0 };
            let modal = if facts.changes_mode { CHANGES_MODE } else { 0 };
            let spelt = facts.text.as_deref().map_or(0, of_text);
            traits.push(UNUSED | insertable | ranked | modal | spelt);
        }
        if let Some([newline, _, dedent]) = self.facts.layout {
            traits[newline.index()] |= SEPARATOR | ENDS_STATEMENT;
            traits[dedent.index()] |= CLOSER;
        }
        for [base, _] in &self.facts.guards {
            traits[base.index()] &= !UNUSED;
        }
        let mut beginners = BitSet::new(traits.len());
        for (index, production) in grammar.productions.iter().enumerate() {
            if self.facts.productions[index].node.is_some() {
                beginners.union_with(&self.sets.first_of(grammar, &production.body));
            }
        }
        for terminal in beginners.iter() {
            traits[terminal] |= BEGINS;
        }
        // A literal also closes if it only ever stands last, and somewhere after a nonterminal.
        let mut only_ends = vec![true; traits.len()];
        let mut ends_phrase = vec![false; traits.len()];
        for production in &grammar.productions {
            let body = self.facts.entries_of(&production.body);
            for (index, symbol) in body.iter().enumerate() {
                let Symbol::Terminal(terminal) = *symbol else { continue };
                traits[terminal.index()] &= !UNUSED;
                only_ends[terminal.index()] &= index + 1 == body.len();
                ends_phrase[terminal.index()] |= encloses(&body[..index]);
            }
        }
        for (index, facts) in self.facts.terminals.iter().enumerate() {
            let has_role = traits[index] & (BEGINS | OPERATOR | SEPARATOR) != 0;
            if facts.text.is_some() && !has_role && only_ends[index] && ends_phrase[index] {
                traits[index] |= CLOSER;
            }
        }
        self.mark_block_openers(&mut traits);
        self.mark_variants(&mut traits);
        traits
    }

    fn mark_block_openers(&self, traits: &mut [u32]) {
        for production in &self.grammar.productions {
            let body = self.facts.entries_of(&production.body);
            if let [Symbol::Terminal(first), inside @ .., Symbol::Terminal(last)] = body
                && traits[last.index()] & CLOSER != 0
                && !inside.iter().any(|symbol| matches!(symbol, Symbol::Terminal(_)))
            {
                traits[first.index()] |= OPENS_BLOCK;
            }
        }
    }

    /// Finds the terminals that stand in the same places of the same productions, as most operators do.
    fn mark_variants(&self, traits: &mut [u32]) {
        // By terminal: its productions, each with the terminal left out.
        let mut uses = empty_lists(traits.len());
        let mut numbers = Numbering::default();
        for production in &self.grammar.productions {
            for (index, symbol) in production.body.iter().enumerate() {
                let Symbol::Terminal(terminal) = *symbol else { continue };
                let (before, after) = production.body.split_at(index);
                uses[terminal.index()].push(numbers.number(&(
                    production.head,
                    before,
                    &after[1..],
                )));
            }
        }
        let mut firsts = Map::default();
        for terminal in indices_where(uses.len(), |terminal| !uses[terminal].is_empty()) {
            let own = std::mem::take(&mut uses[terminal]);
            let role = traits[terminal] & (INSERTABLE | SEPARATOR | CLOSER | LEFT_BRACKET);
            let first = *firsts.get_or_insert((sorted_set(own), role), terminal);
            if first != terminal {
                traits[first] |= HAS_VARIANTS;
                traits[terminal] |= VARIANT;
            }
        }
    }
}

fn of_text(text: &str) -> u32 {
    let is_operator =
        text.chars().all(|it| "+-*/%^<>=!&|~".contains(it)) && !["=", "=>", "->"].contains(&text);
    let opens = text.ends_with(['(', '[', '{']);
    let closes = text.starts_with([')', ']', '}']);
    let all = [
        (is_operator, OPERATOR),
        (!text.chars().any(char::is_alphanumeric), PUNCTUATION),
        (text == ",", SEPARATOR),
        ([";", "\n", "\r\n"].contains(&text), SEPARATOR | ENDS_STATEMENT),
        (closes && !opens, CLOSER | RIGHT_BRACKET),
        (opens && !closes, LEFT_BRACKET),
    ];
    let mut traits = 0;
    for &(holds, bits) in &all {
        if holds {
            traits |= bits;
        }
    }
    traits
}

/// Whether `symbols` have a terminal, and a nonterminal after it.
fn encloses(symbols: &[Symbol]) -> bool {
    let is_terminal = |symbol: &Symbol| matches!(symbol, Symbol::Terminal(_));
    !symbols.iter().skip_while(|it| !is_terminal(it)).all(is_terminal)
}
