//! The lexer's tables.

use super::matrix::{self, Empty, Row};
use crate::collections::{CollectVec, SliceToVec, sort_by_key};
use crate::lexer::{Alphabet, Dfa, Lexer, Looks};
use parsegen_runtime::private::{
    ANYWHERE, AutomatonParts, ContextParts, Keyword, KeywordsParts, LexiconParts, Lists, Numbers,
    ONLY_AT_END, RETRY, Scalar,
};

/// How many multipliers are tried for the hash of the keywords.
const MOST_TRIES: u32 = 64;
/// With at most this many keywords, the table is roomy enough for a hash with no collision.
const FEW_KEYWORDS: usize = 64;

/// `number` gives what stands for a pattern among the winners.
fn automaton(dfa: &Dfa, alphabet: &Alphabet, number: fn(usize) -> u32) -> Vec<u8> {
    let mut range_starts = Vec::new();
    let mut range_classes = Vec::new();
    for &(start, class) in alphabet.wide_ranges() {
        if range_classes.last() != Some(&class) {
            range_starts.push(start);
            range_classes.push(class);
        }
    }
    let row_of = |moves: &[u32]| {
        let mut row = Row::new();
        for (class, &next) in moves.iter().enumerate() {
            if next != 0 {
                row.push((class as u32, next));
            }
        }
        sort_by_key(&mut row, |&(_, next)| next);
        row
    };
    let rows = dfa.states.map_each(|state| row_of(&state.moves));
    let parts = AutomatonParts {
        starts: Numbers::encode(&dfa.starts),
        ascii_classes: Numbers::encode(&alphabet.ascii_classes()),
        range_starts: Numbers::encode(&range_starts),
        range_classes: Numbers::encode(&range_classes),
        moves: matrix::encode(&rows, alphabet.count(), Empty::IsRead),
        winners: Numbers::encode(
            &dfa.states.map_each(|it| it.matches.first().copied().map_or(0, number)),
        ),
    };
    parts.encode()
}

impl Lexer {
    pub fn encode(&self) -> Vec<u8> {
        let states = &self.dfa.states;
        let number = |&pattern: &usize| pattern as u32 + 1;
        // Patterns are numbered from 1.
        let mut terminals = vec![0];
        let mut effects = vec![0];
        let mut modes = vec![0];
        for pattern in &self.patterns {
            terminals.push(pattern.outcome());
            effects.push(pattern.effects.encode());
            modes.push(pattern.mode);
        }
        let mut must_close = Vec::new();
        for mode in 0..self.dfa.starts.len() {
            must_close.push(u32::from(self.must_close(mode as u32)));
        }
        let runners_up = states.map_each(|state| {
            state.contenders(&self.patterns).get(1..).unwrap_or_default().map_each(number)
        });
        let parts = LexiconParts {
            automaton: automaton(&self.dfa, &self.alphabet, |pattern| pattern as u32 + 1),
            must_close: Numbers::encode(&must_close),
            runners_up: Lists::encode(&runners_up),
            attempts: Numbers::encode(&states.map_each(|state| state.attempt.map_or(0, |it| it.0))),
            terminals: Numbers::encode(&terminals),
            effects: Numbers::encode(&effects),
            modes: Numbers::encode(&modes),
            context: self.context(),
            layout: self.layout.map_or(Vec::new(), |all| Numbers::encode(&all.map_each(|it| it.0))),
            keywords: if self.keywords.is_empty() { Vec::new() } else { self.keyword_table() },
        };
        parts.encode()
    }

    fn context(&self) -> Vec<u8> {
        let mut parts = ContextParts::default();
        if !self.dfa.anchored_starts.is_empty() {
            parts.anchored_starts = Numbers::encode(&self.dfa.anchored_starts);
        }
        if let Some(Looks { kinds, alphabet, dfa }) = &self.looks {
            let mut looks = vec![Vec::new()];
            for pattern in &self.patterns {
                looks.push(pattern.looks.clone());
            }
            parts.looks = Lists::encode(&looks);
            parts.kinds = Numbers::encode(&kinds.map_each(|&kind| kind as u32));
            parts.automaton =
                automaton(dfa, alphabet, |pattern| [ANYWHERE, ONLY_AT_END][pattern % 2]);
        }
        parts.encode()
    }

    fn keyword_table(&self) -> Vec<u8> {
        let mut tails = vec![""; self.patterns.len() + 1];
        let mut entries = Vec::new();
        for keyword in &self.keywords {
            let text = &keyword.text;
            let pattern = &self.patterns[keyword.pattern];
            tails[keyword.pattern + 1] = text.get(8..).unwrap_or("");
            entries.push(Keyword {
                head: Keyword::head_of(text.as_bytes(), text.len(), self.ignores_case),
                length: text.len() as u16,
                host: keyword.host as u16 + 1,
                pattern: keyword.pattern as u16 + 1,
                outcome: if pattern.has_effects() { RETRY } else { pattern.outcome() } as u16,
            });
        }
        let room = if entries.len() <= FEW_KEYWORDS { 4 } else { 2 };
        let bits = (entries.len() * room).next_power_of_two().ilog2();
        let multiplier_of = |attempt: u32| attempt.wrapping_mul(0x9e37_79b9) | 1;
        let mut multiplier = multiplier_of(0);
        let (mut probes, mut slots) = arrange(&entries, multiplier, bits);
        for attempt in 1..MOST_TRIES {
            if probes == 1 {
                break;
            }
            let tried = arrange(&entries, multiplier_of(attempt), bits);
            if tried.0 < probes {
                multiplier = multiplier_of(attempt);
                (probes, slots) = tried;
            }
        }
        let mut bytes = Vec::new();
        for slot in &slots {
            for &byte in &slot.unwrap_or_default().encode() {
                bytes.push(u32::from(byte));
            }
        }
        let parts = KeywordsParts {
            multiplier: Scalar::encode(multiplier as usize),
            bits: Scalar::encode(bits as usize),
            probes: Scalar::encode(probes),
            ignores_case: Scalar::encode(usize::from(self.ignores_case)),
            slots: Numbers::encode(&bytes),
            tails: Lists::encode_texts(&tails),
        };
        parts.encode()
    }
}

/// Puts each keyword in the first free slot from its own on. Returns how many slots a search must try.
fn arrange(entries: &[Keyword], multiplier: u32, bits: u32) -> (usize, Vec<Option<Keyword>>) {
    let first =
        |it: &Keyword| Keyword::first_slot(it.head, usize::from(it.length), multiplier, bits);
    let firsts = entries.map_each(first);
    // In the order of their slots, no keyword is pushed further than it must be.
    let mut order = (0..entries.len()).collect_vec();
    sort_by_key(&mut order, |&index| firsts[index]);
    let mut slots = Vec::new();
    let mut probes = 1;
    for index in order {
        slots.resize(slots.len().max(firsts[index]), None);
        slots.push(Some(entries[index]));
        probes = probes.max(slots.len() - firsts[index]);
    }
    slots.resize((1 << bits) + probes, None);
    (probes, slots)
}
