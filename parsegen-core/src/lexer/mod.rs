//! Builds the lexer's automaton from literals and patterns.
//!
//! It runs on classes of characters and not on bytes, so Unicode classes add no states.

mod alphabet;
mod branches;
mod dfa;
mod extensions;
mod keywords;
mod looks;
mod nfa;
mod parts;
mod pattern;
pub mod plan;
pub mod shortcuts;
mod space;

use crate::collections::{CollectVec, PushAll, SliceToVec, indices_where, sort_by_key};
use crate::diagnostic::Diagnostic;
use crate::limits::{Limit, Limits};
use crate::notation::{Matcher, Place};
use crate::theory::TerminalId;
pub use alphabet::Alphabet;
pub use dfa::Dfa;
pub use keywords::Keyword;
pub use looks::Looks;
use nfa::{Nfa, Use};
pub use parts::Parts;
pub use pattern::Pattern;

/// A mode that skips this many of the printable characters skips text, and not just a few signs.
const ALPHABET: usize = 26;

#[derive(Clone, Copy, Default)]
pub struct Options {
    /// How many there are besides `main`.
    pub modes: usize,
    pub ignores_case: bool,
    /// Mode `main` skips the white space that can start no token.
    pub skips_space: bool,
    /// The terminals of `indentation`.
    pub layout: Option<[TerminalId; 3]>,
    pub limits: Limits,
}

pub struct Lexer {
    /// Best first, among matches of one length.
    pub patterns: Vec<Pattern>,
    pub alphabet: Alphabet,
    pub dfa: Dfa,
    pub keywords: Vec<Keyword>,
    pub ignores_case: bool,
    pub looks: Option<Looks>,
    pub layout: Option<[TerminalId; 3]>,
    /// By pattern.
    shortest: Vec<String>,
}

impl Lexer {
    /// `name` says what to call a terminal in a message.
    pub fn new(
        patterns: &[Pattern],
        options: Options,
        name: &dyn Fn(TerminalId) -> String,
    ) -> Result<Self, Vec<Diagnostic<Place>>> {
        let mut written = patterns.iter().collect_vec();
        sort_by_key(&mut written, |pattern| matches!(pattern.matcher, Matcher::Regex(_)));
        let mut all = Gathered { nfa: Nfa::new(options), patterns: Vec::new(), looks: Vec::new() };
        let mut errors = Vec::new();
        for pattern in &written {
            if let Err(error) = all.add(pattern) {
                errors.push(*error);
            }
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        if let Some(space) = space::implicit_skip(&all.nfa, &all.patterns, options) {
            all.add(&space).map_err(|error| vec![*error])?;
        }
        let Gathered { nfa, patterns, looks } = all;
        let looks = (!looks.is_empty()).then(|| Looks::new(&looks, options));
        let looks = looks.transpose().map_err(|error| vec![*error])?;
        let alphabet = Alphabet::new(&nfa.sets.values);
        let build = |is_included: &dyn Fn(usize) -> bool| {
            Dfa::new(&nfa, &alphabet, &patterns, options, is_included).map_err(|culprit| {
                let remedy = "simplify it, or let an `extend` function match the rest";
                vec![options.limits.exceeded(
                    Limit::LexerStates,
                    patterns[culprit].place,
                    "this pattern",
                    remedy,
                )]
            })
        };
        let hosts = build(&|index| matches!(patterns[index].matcher, Matcher::Regex(_)))?;
        let keywords = keywords::find(&hosts, &alphabet, &patterns, options.ignores_case);
        let mut is_keyword = vec![false; patterns.len()];
        for keyword in &keywords {
            is_keyword[keyword.pattern] = true;
        }
        let dfa = build(&|index| !is_keyword[index])?;
        let shortest = dfa.shortest_texts(&alphabet, &patterns);
        let mut lexer = Self {
            patterns,
            alphabet,
            dfa,
            keywords,
            ignores_case: options.ignores_case,
            looks,
            layout: options.layout,
            shortest,
        };
        if lexer.has_soft() {
            let wins = lexer.wins();
            for (index, &wins) in wins.iter().enumerate() {
                let pattern = &mut lexer.patterns[index];
                pattern.is_fallback = pattern.effects.is_soft && !wins;
            }
        }
        let mut errors = lexer.losers(name);
        errors.push_all(space::hider_of_line_ends(&lexer));
        if errors.is_empty() { Ok(lexer) } else { Err(errors) }
    }

    pub fn has_soft(&self) -> bool {
        self.patterns.iter().any(|pattern| pattern.effects.is_soft)
    }

    pub fn has_effects(&self) -> bool {
        self.patterns.iter().any(Pattern::has_effects)
    }

    /// Whether a pattern of `terminal` pushes, pops or switches a mode.
    pub fn changes_mode(&self, terminal: TerminalId) -> bool {
        let mut own = self.patterns.iter().filter(|pattern| pattern.terminal == Some(terminal));
        own.any(|pattern| pattern.effects.pops || pattern.effects.pushes.is_some())
    }

    /// The text of a token that recovery inserts; `None` if it never does.
    pub fn stand_in(&self, terminal: TerminalId) -> Option<&str> {
        if self.layout.is_some_and(|layout| layout.contains(&terminal)) {
            return Some("");
        }
        let mut shortest: Option<&str> = None;
        for (index, pattern) in self.patterns.iter().enumerate() {
            let text = &self.shortest[index];
            if pattern.terminal == Some(terminal)
                && pattern.is_insertable()
                && shortest.is_none_or(|known| text.len() < known.len())
            {
                shortest = Some(text);
            }
        }
        shortest
    }

    /// Whether `mode` is a construct like a block comment, in which the input may not end: it skips its
    /// text up to a closer, and that closer is not a line end.
    pub fn must_close(&self, mode: u32) -> bool {
        let own = self.patterns.iter().filter(|pattern| pattern.mode == mode).collect_vec();
        let winner = |text: &str| {
            self.dfa.winner_of(&self.alphabet, mode, text).map(|it| &self.patterns[it])
        };
        let is_skip = |pattern: &Pattern| pattern.terminal.is_none();
        // A mode that skips only white space, or comments that start with a sign, is one of tokens.
        let mut passed = 0;
        for byte in b'!'..=b'~' {
            let winner = winner(char::from(byte).encode_utf8(&mut [0]));
            passed += usize::from(winner.is_some_and(|it| is_skip(it) && !it.closes()));
        }
        let skips_text = own.iter().all(|it| is_skip(it)) || passed >= ALPHABET;
        // Between a token that opens and a token that closes, the parser decides what is missing.
        let is_opened_by_skip =
            self.patterns.iter().any(|it| is_skip(it) && it.effects.pushes == Some(mode));
        let has_closer = own.iter().any(|it| it.closes() && (is_skip(it) || is_opened_by_skip));
        let pops = |text| winner(text).is_some_and(|it| it.effects.pops);
        let ends_with_line = pops("\n") || pops("\r\n");
        mode != 0 && skips_text && has_closer && !ends_with_line
    }

    /// By pattern: whether it can win on some text.
    fn wins(&self) -> Vec<bool> {
        let mut wins = vec![false; self.patterns.len()];
        for keyword in &self.keywords {
            wins[keyword.pattern] = true;
        }
        for state in &self.dfa.states {
            for pattern in state.contenders(&self.patterns) {
                wins[pattern] = true;
            }
        }
        wins
    }

    /// An error for each pattern whose every text goes to a better one.
    fn losers(&self, name: &dyn Fn(TerminalId) -> String) -> Vec<Diagnostic<Place>> {
        let mut wins = self.wins();
        // The branches of a pattern lie together, and one of them is enough. Nobody wrote the last skip.
        let mut first = 0;
        for branches in self.patterns.chunk_by(|_, next| next.is_further_branch) {
            let own = &mut wins[first..first + branches.len()];
            let is_winner = own.contains(&true) || branches[0].is_implicit;
            own.fill(true);
            own[0] = is_winner;
            first += branches.len();
        }
        let called = |pattern: &Pattern| pattern.terminal.map_or("`skip`".to_owned(), name);
        let explain = |loser: usize| {
            let pattern = &self.patterns[loser];
            let text = &self.shortest[loser];
            let Some(taker) = self.dfa.winner_of(&self.alphabet, pattern.mode, text) else {
                return Diagnostic::error(pattern.place, "this pattern matches nothing")
                    .help("check its classes");
            };
            let taker = &self.patterns[taker];
            let help = match (&taker.matcher, &pattern.matcher) {
                (Matcher::Regex(_), _) => {
                    "of equally long matches the earlier wins, so declare this one first"
                }
                (_, Matcher::Regex(_)) => {
                    "of equally long matches a literal wins, so remove this pattern or widen it"
                }
                _ => "keep one of them, or give them modes of their own",
            };
            let message = format!(
                "{} can never win: {text:?}, for example, goes to {}",
                called(pattern),
                called(taker)
            );
            Diagnostic::error(pattern.place, message)
                .help(help)
                .related(taker.place, format!("this takes {text:?}"))
        };
        indices_where(wins.len(), |pattern| !wins[pattern]).map_each(|&loser| explain(loser))
    }
}

/// The patterns so far, with each branch as one of its own.
struct Gathered {
    nfa: Nfa,
    patterns: Vec<Pattern>,
    /// Each different look, with the first place that has it.
    looks: Vec<(branches::Look, Place)>,
}

impl Gathered {
    fn add(&mut self, pattern: &Pattern) -> Result<(), extensions::Refusal> {
        let text = match &pattern.matcher {
            Matcher::Regex(text) => text,
            Matcher::Literal(text) => {
                self.patterns.push(pattern.clone());
                return self.nfa.add_literal(text, pattern.place);
            }
        };
        for (index, branch) in branches::of(text, pattern.place)?.into_iter().enumerate() {
            self.nfa.add(&branch.hir, Use::Token, pattern.place)?;
            let mut looks = Vec::new();
            for look in branch.looks {
                let known = self.looks.iter().position(|known| known.0 == look);
                looks.push(known.unwrap_or(self.looks.len()) as u32);
                self.looks.push_all(known.is_none().then_some((look, pattern.place)));
            }
            let is_further_branch = index > 0;
            self.patterns.push(Pattern {
                anchor: branch.anchor,
                looks,
                is_further_branch,
                ..pattern.clone()
            });
        }
        Ok(())
    }
}
