//! Finds the literals that can be looked up after a pattern has matched, and so need no states.
//!
//! Beside `token Name = r"[a-z]+";`, the literal `if` is a keyword and `Name` is its *host*: the automaton
//! matches a name, and a hash table then tells whether its text is `if`.

use super::{Alphabet, Dfa, Pattern};
use crate::collections::{Map, sorted_set};
use crate::notation::Matcher;

pub struct Keyword {
    pub pattern: usize,
    /// The pattern that wins its text in its absence.
    pub host: usize,
    pub text: String,
}

/// `dfa` has no literals. The result is sorted by pattern.
pub(super) fn find(
    dfa: &Dfa,
    alphabet: &Alphabet,
    patterns: &[Pattern],
    ignores_case: bool,
) -> Vec<Keyword> {
    // A host must win endless texts, or keywords might take them all without the automaton showing it.
    let mut can_host = vec![false; patterns.len()];
    for (id, state) in dfa.states.iter().enumerate() {
        if let Some(&winner) = state.matches.first() {
            can_host[winner] |= state.moves.contains(&(id as u32)) && patterns[winner].is_plain();
        }
    }
    let mut by_text: Map<_, Vec<_>> = Map::default();
    for (index, pattern) in patterns.iter().enumerate() {
        if let Matcher::Literal(text) = &pattern.matcher {
            let key = if ignores_case { text.to_lowercase() } else { text.clone() };
            by_text.get_or_insert((pattern.mode, key), Vec::new()).push((index, text));
        }
    }
    let classes = alphabet.ascii_classes();
    let mut keywords = Vec::new();
    for literals in by_text.values() {
        let [(pattern, text)] = literals[..] else { continue };
        if !text.is_ascii() || text.len() > usize::from(u16::MAX) {
            continue;
        }
        let mut states = vec![dfa.widest_start(patterns[pattern].mode)];
        for byte in text.bytes() {
            let cases: &[u8] = if ignores_case {
                &[byte.to_ascii_lowercase(), byte.to_ascii_uppercase()]
            } else {
                &[byte]
            };
            let mut next = Vec::new();
            for &state in &states {
                for &case in cases {
                    next.push(
                        dfa.states[state as usize].moves[classes[usize::from(case)] as usize],
                    );
                }
            }
            states = sorted_set(next);
        }
        let winner = |state: u32| dfa.states[state as usize].matches.first().copied();
        if let Some(host) = winner(states[0]).filter(|&host| can_host[host])
            && states.iter().all(|&state| winner(state) == Some(host))
        {
            keywords.push(Keyword { pattern, host, text: text.clone() });
        }
    }
    debug_assert!((1..keywords.len()).all(|at| keywords[at - 1].pattern < keywords[at].pattern));
    keywords
}
