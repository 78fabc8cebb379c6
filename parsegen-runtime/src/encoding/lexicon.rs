//! The lexer's automaton and its keyword table.
//!
//! A *pattern* is one way to match a token or skipped text. They are numbered from 1.

use super::arrays::{Lists, Matrix, Numbers, Scalar};

record! {
    /// A deterministic automaton over classes of characters. State 0 is dead.
    Automaton from AutomatonParts {
        /// The first state of each mode.
        starts: Numbers,
        ascii_classes: Numbers,
        /// Where each range of other characters starts, in order, and its class.
        range_starts: Numbers,
        range_classes: Numbers,
        /// By state and class.
        moves: Matrix,
        /// By state: the best pattern that ends there, or 0.
        winners: Numbers,
    }
}

record! {
    Lexicon from LexiconParts {
        automaton: Automaton,
        /// By mode: 1 if the input may not end in it.
        must_close: Numbers,
        /// By state: the other patterns that end there and can win because they are soft, or the better ones
        /// are soft or have looks.
        runners_up: Lists,
        /// By state: the only terminal that can still match, or 0.
        attempts: Numbers,
        /// By pattern: its terminal, or its kind of skip.
        terminals: Numbers,
        /// By pattern: an encoded [`Effects`].
        effects: Numbers,
        /// By pattern: the mode that it belongs to.
        modes: Numbers,
        context: Context,
        /// `Newline`, `Indent` and `Dedent`, or nothing.
        layout: Numbers,
        keywords: Keywords,
    }
}

record! {
    /// What patterns say about the text round their matches. It is empty as a rule.
    Context from ContextParts {
        /// By mode: the first state at the start of a line, and at that of the input.
        anchored_starts: Numbers,
        /// By pattern: the looks that must hold where it ends.
        looks: Lists,
        /// By look: its [`LookKind`].
        kinds: Numbers,
        /// Each look is a mode. A winner is `ANYWHERE` or `ONLY_AT_END`.
        automaton: Automaton,
    }
}

pub const ANYWHERE: u32 = 1;
pub const ONLY_AT_END: u32 = 2;

/// Where a match may start. Each holds wherever a later one does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Anchor {
    Anywhere,
    Line,
    Input,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LookKind {
    Ahead,
    NotAhead,
    /// Just one of the two characters round the end of the match belongs to a word.
    Boundary,
    NoBoundary,
}

/// What a pattern does besides matching.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Effects {
    pub is_soft: bool,
    /// With `pushes` too, it is a `switch`.
    pub pops: bool,
    pub pushes: Option<u32>,
    /// The index of its `extend` function.
    pub extends: Option<u32>,
}

impl Effects {
    /// How many modes, and how many `extend` functions, the encoding has room for.
    pub const MAX_INDEX: u32 = (1 << 15) - 1;

    pub fn encode(self) -> u32 {
        let field = |index: Option<u32>| index.map_or(0, |index| index + 1);
        let flags = u32::from(self.is_soft) | u32::from(self.pops) << 1;
        flags | field(self.pushes) << 2 | field(self.extends) << 17
    }

    pub(crate) fn decode(word: u32) -> Self {
        let field = |shift: u32| (word >> shift & Self::MAX_INDEX).checked_sub(1);
        Self { is_soft: word & 1 != 0, pops: word & 2 != 0, pushes: field(2), extends: field(17) }
    }
}

record! {
    /// Literals that a *host* pattern also matches, such as keywords among names. Looking them up
    /// keeps the automaton small and lets it scan a name in one loop.
    Keywords from KeywordsParts {
        multiplier: Scalar,
        /// The hash has this many bits.
        bits: Scalar,
        /// How many neighbouring slots may hold a word.
        probes: Scalar,
        ignores_case: Scalar,
        /// Encoded [`Keyword`]s; all zeros for a free slot.
        slots: Numbers,
        /// By pattern: the text of a keyword after its head.
        tails: Lists,
    }
}

#[derive(Clone, Copy, Default)]
pub struct Keyword {
    /// The first eight bytes, padded with zeros, in lower case if case is ignored.
    pub head: u64,
    pub length: u16,
    pub host: u16,
    pub pattern: u16,
    /// Its terminal, or `RETRY` if it has effects.
    pub outcome: u16,
}

impl Keyword {
    pub fn encode(self) -> [u8; 16] {
        let fields = [self.outcome, self.pattern, self.host, self.length];
        let rest = fields.into_iter().fold(0, |rest, field| rest << 16 | u128::from(field));
        (rest << 64 | u128::from(self.head)).to_le_bytes()
    }

    #[inline(always)]
    fn decode(bytes: [u8; 16]) -> Self {
        let all = u128::from_le_bytes(bytes);
        let [length, host, pattern, outcome] =
            [(all >> 64) as u16, (all >> 80) as u16, (all >> 96) as u16, (all >> 112) as u16];
        Self { head: all as u64, length, host, pattern, outcome }
    }

    /// The head of the `length` bytes at the start of `text`.
    #[inline(always)]
    pub fn head_of(text: &[u8], length: usize, ignores_case: bool) -> u64 {
        let word = match text.first_chunk() {
            Some(bytes) => u64::from_le_bytes(*bytes),
            None => text.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
        };
        let mask = (1_u64.wrapping_shl((length as u32).wrapping_mul(8))) - 1;
        let head = core::hint::select_unpredictable(length < 8, word & mask, word);
        if ignores_case { lower_case(head) } else { head }
    }

    #[inline(always)]
    pub fn first_slot(head: u64, length: usize, multiplier: u32, bits: u32) -> usize {
        let multiplier = u64::from(multiplier | 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (head.wrapping_add(length as u64).wrapping_mul(multiplier) >> (64 - bits)) as usize
    }
}

/// Lowers the ASCII letters among eight bytes at once.
#[inline(always)]
fn lower_case(word: u64) -> u64 {
    const EACH: u64 = u64::MAX / 255;
    let low = word & (0x7f * EACH);
    let from_a = low + (0x80 - b'A' as u64) * EACH;
    let past_z = low + (0x7f - b'Z' as u64) * EACH;
    word | (from_a & !past_z & !word & (0x80 * EACH)) >> 2
}

impl Keywords {
    #[inline(always)]
    pub(crate) fn find(&self, text: &[u8], start: usize, end: usize, host: u32) -> Option<Keyword> {
        if self.probes.0 == 0 {
            return None;
        }
        let length = end - start;
        let ignores_case = self.ignores_case.0 != 0;
        let head = Keyword::head_of(&text[start..], length, ignores_case);
        let first = Keyword::first_slot(head, length, self.multiplier.0, self.bits.0);
        let slots = self.slots.bytes().as_chunks().0;
        for slot in &slots[first..first + self.probes.0 as usize] {
            // Only the head is read at first. A branch on the rest would be hard to predict for a name.
            if slot.first_chunk() != Some(&head.to_le_bytes()) {
                continue;
            }
            let keyword = Keyword::decode(*slot);
            if usize::from(keyword.length) == length
                && u32::from(keyword.host) == host
                && (length <= 8 || self.has_tail(keyword, text, start))
            {
                return Some(keyword);
            }
        }
        None
    }

    #[inline(never)]
    fn has_tail(&self, keyword: Keyword, text: &[u8], start: usize) -> bool {
        let tail = &text[start + 8..start + usize::from(keyword.length)];
        let own = self.tails.bytes(u32::from(keyword.pattern));
        if self.ignores_case.0 != 0 { own.eq_ignore_ascii_case(tail) } else { own == tail }
    }
}

impl Lexicon {
    /// What the text that `host` matched is: a keyword's outcome, or else `otherwise`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn keyword(&self, text: &[u8], start: usize, end: usize, host: u32, otherwise: u32) -> u32 {
        match self.keywords.find(text, start, end, host) {
            Some(keyword) => u32::from(keyword.outcome),
            None => otherwise,
        }
    }
}
