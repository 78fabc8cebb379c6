//! The lexer's tables.

use super::matrix::{self, Empty, Row};
use crate::collections::{CollectVec, sort_by_key};
use crate::lexer::{Alphabet, Dfa, Lexer, Looks};
use parsegen_runtime::private::{
    ANYWHERE, AutomatonParts, ContextParts, Keyword, KeywordsParts, LexiconParts, Lists, Numbers,
    ONLY_AT_END, RETRY, Scalar,
};

/// How many multipliers are tried for the hash of the keywords.
const MOST_TRIES: u32 = 64;
/// With at most this many keywords, the table is roomy enough for a hash with no collision.
const FEW_KEYWORDS: usize = 64;

fn numbers(numbers: &mut dyn Iterator<Item = u32>) -> Vec<u8> {
    Numbers::encode(&numbers.collect_vec())
}

/// `number` gives what stands for a pattern among the winners.
fn automaton(dfa: &Dfa, alphabet: &Alphabet, number: fn(usize) -> u32) -> Vec<u8> {
    let mut ranges = alphabet.wide_ranges().to_vec();
    ranges.dedup_by_key(|range| range.1);
    let row_of = |moves: &[u32]| {
        let mut row: Row =
            (0..).zip(moves.iter().copied()).filter(|&(_, next)| next != 0).collect_vec();
        sort_by_key(&mut row, |&(_, next)| next);
        row
    };
    let rows = dfa.states.iter().map(|state| row_of(&state.moves)).collect_vec();
    let parts = AutomatonParts {
        starts: Numbers::encode(&dfa.starts),
        ascii_classes: numbers(&mut ('\0'..='\x7f').map(|character| alphabet.class(character))),
        range_starts: numbers(&mut ranges.iter().map(|range| range.0)),
        range_classes: numbers(&mut ranges.iter().map(|range| range.1)),
        moves: matrix::encode(&rows, alphabet.count(), Empty::IsRead),
        winners: numbers(
            &mut dfa.states.iter().map(|it| it.matches.first().copied().map_or(0, number)),
        ),
    };
    parts.encode()
}

impl Lexer {
    pub fn encode(&self) -> Vec<u8> {
        let states = &self.dfa.states;
        let number = |&pattern: &usize| pattern as u32 + 1;
        let parts = LexiconParts {
            automaton: automaton(&self.dfa, &self.alphabet, |pattern| pattern as u32 + 1),
            must_close: numbers(
                &mut (0..self.dfa.starts.len() as u32).map(|mode| u32::from(self.must_close(mode))),
            ),
            runners_up: Lists::encode(states.iter().map(|state| {
                state.contenders(&self.patterns).into_iter().skip(1).map(|it| number(&it))
            })),
            attempts: numbers(&mut states.iter().map(|state| state.attempt.map_or(0, |it| it.0))),
            terminals: numbers(
                &mut [0].into_iter().chain(self.patterns.iter().map(|it| it.outcome())),
            ),
            effects: numbers(
                &mut [0].into_iter().chain(self.patterns.iter().map(|it| it.effects.encode())),
            ),
            modes: numbers(&mut [0].into_iter().chain(self.patterns.iter().map(|it| it.mode))),
            context: self.context(),
            layout: self.layout.map_or(Vec::new(), |all| Numbers::encode(&all.map(|it| it.0))),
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
            let own = self.patterns.iter().map(|pattern| pattern.looks.clone());
            parts.looks = Lists::encode([Vec::new()].into_iter().chain(own));
            parts.kinds = numbers(&mut kinds.iter().map(|&kind| kind as u32));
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
        let multipliers = (0..MOST_TRIES).map(|attempt| attempt.wrapping_mul(0x9e37_79b9) | 1);
        let tries = multipliers.map(|multiplier| (multiplier, arrange(&entries, multiplier, bits)));
        let (multiplier, (probes, slots)) =
            tries.min_by_key(|(_, (probes, _))| *probes).expect("there are tries");
        let bytes = slots.into_iter().flat_map(|slot| slot.unwrap_or_default().encode());
        let parts = KeywordsParts {
            multiplier: Scalar::encode(multiplier as usize),
            bits: Scalar::encode(bits as usize),
            probes: Scalar::encode(probes),
            ignores_case: Scalar::encode(usize::from(self.ignores_case)),
            slots: Numbers::encode(&bytes.map(u32::from).collect_vec()),
            tails: Lists::encode_texts(tails),
        };
        parts.encode()
    }
}

/// Puts each keyword in the first free slot from its own on. Returns how many slots a search must try.
fn arrange(entries: &[Keyword], multiplier: u32, bits: u32) -> (usize, Vec<Option<Keyword>>) {
    let first =
        |it: &Keyword| Keyword::first_slot(it.head, usize::from(it.length), multiplier, bits);
    let mut entries = entries.iter().map(|entry| (first(entry), *entry)).collect_vec();
    // In the order of their slots, no keyword is pushed further than it must be.
    sort_by_key(&mut entries, |entry| entry.0);
    let mut slots = Vec::new();
    let mut probes = 1;
    for (first, entry) in entries {
        slots.resize(slots.len().max(first), None);
        slots.push(Some(entry));
        probes = probes.max(slots.len() - first);
    }
    slots.resize((1 << bits) + probes, None);
    (probes, slots)
}
