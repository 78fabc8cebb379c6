//! The subset construction (Rabin and Scott, 1959).

use super::nfa::{Nfa, Node};
use super::{Alphabet, Options, Pattern};
use crate::collections::{CollectVec, PushAll, SliceToVec, empty_lists, sort_by_key};
use crate::limits::Limit;
use crate::notation::Matcher;
use crate::numbering::Numbering;
use crate::theory::{BitSet, TerminalId};
use parsegen_runtime::private::Anchor;

/// How many nodes the states may hold on average. It bounds the time spent on very wide states.
const NODES_PER_STATE: usize = 200;

/// State 0 is dead.
pub struct Dfa {
    pub states: Vec<State>,
    /// By mode.
    pub starts: Vec<u32>,
    /// By mode and then by the two anchors: the first state at such a place. Empty if no pattern has one.
    pub anchored_starts: Vec<u32>,
}

pub struct State {
    /// By class.
    pub moves: Vec<u32>,
    /// The patterns that match here, best first.
    pub matches: Vec<usize>,
    /// The only terminal that can still match, if that is not a literal.
    pub attempt: Option<TerminalId>,
}

impl State {
    /// The matches that can win, best first: the soft ones, and the best of the others. A skip always
    /// fits, so only a fallback can follow it. One with a look may fail, and so hides none.
    pub fn contenders(&self, patterns: &[Pattern]) -> Vec<usize> {
        let mut contenders = Vec::new();
        let mut has_hard = false;
        let mut has_skip = false;
        for &index in &self.matches {
            let pattern = &patterns[index];
            let is_soft = pattern.effects.is_soft;
            let is_sure = pattern.looks.is_empty();
            if pattern.is_fallback || !has_skip && (is_soft || !has_hard) {
                contenders.push(index);
                has_skip |= is_sure && pattern.terminal.is_none();
            }
            has_hard |= is_sure && !is_soft;
        }
        contenders
    }
}

impl Dfa {
    /// Fails with the pattern that is most to blame for too many states.
    pub(super) fn new(
        nfa: &Nfa,
        alphabet: &Alphabet,
        patterns: &[Pattern],
        options: Options,
        is_included: &dyn Fn(usize) -> bool,
    ) -> Result<Self, usize> {
        let mut closer = Closer {
            nfa,
            seen: vec![0; nfa.nodes.len()],
            round: 0,
            subsets: Numbering::default(),
            nodes: 0,
        };
        closer.state(&[]);
        let mut start_of = |mode, anchor| {
            let mut starts = Vec::new();
            for (index, pattern) in patterns.iter().enumerate() {
                if pattern.mode == mode && pattern.anchor <= anchor && is_included(index) {
                    starts.push(nfa.patterns[index].start);
                }
            }
            closer.state(&starts)
        };
        let modes = options.modes as u32 + 1;
        let mut starts = Vec::new();
        for mode in 0..modes {
            starts.push(start_of(mode, Anchor::Anywhere));
        }
        let mut anchored_starts = Vec::new();
        if patterns.iter().any(|it| it.anchor != Anchor::Anywhere) {
            for mode in 0..modes {
                anchored_starts.push(start_of(mode, Anchor::Line));
                anchored_starts.push(start_of(mode, Anchor::Input));
            }
        }
        let mut states = Vec::new();
        let limit = options.limits.get(Limit::LexerStates);
        let mut targets = empty_lists(alphabet.count());
        while let Some(subset) = closer.subsets.values.get(states.len()).cloned() {
            let owners = subset.map_each(|&node| nfa.owners[node as usize] as usize);
            if closer.subsets.values.len() > limit
                || closer.nodes > limit.saturating_mul(NODES_PER_STATE)
            {
                return Err(most_frequent(&owners));
            }
            let mut matches = Vec::new();
            for &node in &subset {
                match nfa.nodes[node as usize] {
                    Node::Character { set, next } => {
                        for &it in &alphabet.of_set[set as usize] {
                            targets[it as usize].push(next);
                        }
                    }
                    _ => matches.push(nfa.owners[node as usize] as usize),
                }
            }
            let mut moves: Vec<u32> = Vec::with_capacity(targets.len());
            for (class, own) in targets.iter().enumerate() {
                let is_as_before = class > 0 && *own == targets[class - 1];
                moves.push(if is_as_before { moves[class - 1] } else { closer.state(own) });
            }
            for own in &mut targets {
                own.clear();
            }
            let sought = |&owner: &usize| {
                patterns[owner]
                    .terminal
                    .filter(|_| matches!(patterns[owner].matcher, Matcher::Regex(_)))
            };
            let attempt = owners
                .first()
                .and_then(sought)
                .filter(|&it| owners.iter().all(|other| sought(other) == Some(it)));
            states.push(State { moves, matches, attempt });
        }
        let mut dfa = Self { states, starts, anchored_starts };
        for start in [&dfa.starts[..], &dfa.anchored_starts].concat() {
            dfa.states[start as usize].attempt = None;
        }
        Ok(dfa)
    }

    /// The first state at the start of the input, where every pattern of the mode can match.
    pub fn widest_start(&self, mode: u32) -> u32 {
        *self.anchored_starts.get(2 * mode as usize + 1).unwrap_or(&self.starts[mode as usize])
    }

    /// The best pattern that matches all of `text`.
    pub(super) fn winner_of(&self, alphabet: &Alphabet, mode: u32, text: &str) -> Option<usize> {
        let step = |state: u32, character| {
            self.states[state as usize].moves[alphabet.class(character) as usize]
        };
        self.states[text.chars().fold(self.widest_start(mode), step) as usize]
            .matches
            .first()
            .copied()
    }

    /// For each pattern a shortest text that it matches, of letters and digits where it can be.
    pub(super) fn shortest_texts(&self, alphabet: &Alphabet, patterns: &[Pattern]) -> Vec<String> {
        let literal = |pattern: &Pattern| match &pattern.matcher {
            Matcher::Literal(text) => text.clone(),
            Matcher::Regex(_) => String::new(),
        };
        let mut texts = patterns.map_each(literal);
        let mut examples = Vec::new();
        for class in 0..alphabet.count() {
            if let Some(character) = alphabet.examples[class] {
                examples.push((character, class));
            }
        }
        sort_by_key(&mut examples, |&(it, _)| {
            (!it.is_ascii_alphanumeric(), !it.is_ascii_graphic(), it.is_uppercase(), it)
        });
        let mut reached_by: Vec<Option<(u32, char)>> = vec![None; self.states.len()];
        let mut queue = [&self.starts[..], &self.anchored_starts].concat();
        let mut seen = BitSet::new(self.states.len());
        for &start in &queue {
            seen.insert(start as usize);
        }
        let mut done = 0;
        while let Some(&id) = queue.get(done) {
            done += 1;
            let state = &self.states[id as usize];
            for &pattern in &state.matches {
                if texts[pattern].is_empty() {
                    let mut backwards = Vec::new();
                    let mut at = id;
                    while let Some((before, character)) = reached_by[at as usize] {
                        backwards.push(character);
                        at = before;
                    }
                    while let Some(character) = backwards.pop() {
                        texts[pattern].push(character);
                    }
                }
            }
            for &(character, class) in &examples {
                let next = state.moves[class];
                if seen.insert(next as usize) {
                    reached_by[next as usize] = Some((id, character));
                    queue.push(next);
                }
            }
        }
        texts
    }
}

/// Numbers the closures of sets of nodes.
struct Closer<'a> {
    nfa: &'a Nfa,
    /// By node: the last round that saw it.
    seen: Vec<usize>,
    round: usize,
    subsets: Numbering<Vec<u32>>,
    /// How many nodes all subsets hold.
    nodes: usize,
}

impl Closer<'_> {
    /// The roots come pattern by pattern, each pattern's in the order of its preference.
    fn state(&mut self, roots: &[u32]) -> u32 {
        self.round += 1;
        let nfa = self.nfa;
        let mut subset = Vec::new();
        let mut pending = roots.iter().rev().copied().collect_vec();
        // A lazy pattern that has matched gives up all that it prefers less.
        let mut satisfied = None;
        while let Some(node) = pending.pop() {
            let owner = nfa.owners[node as usize];
            if std::mem::replace(&mut self.seen[node as usize], self.round) == self.round
                || satisfied == Some(owner)
            {
                continue;
            }
            match &nfa.nodes[node as usize] {
                Node::Fork(next) => pending.push_all(next.iter().rev().copied()),
                Node::Character { .. } => subset.push(node),
                Node::Match => {
                    subset.push(node);
                    satisfied = Some(owner).filter(|_| nfa.patterns[owner as usize].is_lazy);
                }
            }
        }
        sort_by_key(&mut subset, |&node| {
            let pattern = &nfa.patterns[nfa.owners[node as usize] as usize];
            if pattern.is_lazy { pattern.first } else { node }
        });
        let fresh = self.subsets.values.len() as u32;
        let number = self.subsets.number(&subset);
        self.nodes += if number == fresh { subset.len() } else { 0 };
        number
    }
}

/// Of `sorted`, the value that occurs most often; the last of those if there are several.
fn most_frequent(sorted: &[usize]) -> usize {
    let mut best = (0, 0);
    let mut start = 0;
    for (index, &value) in sorted.iter().enumerate() {
        if value != sorted[start] {
            start = index;
        }
        best = best.max((index + 1 - start, value));
    }
    best.1
}
