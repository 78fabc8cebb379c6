//! The error for a refused token, with the exact set of terminals that could have stood there.

use super::choice::Doom;
use super::memo::Answer;
use super::question::{Configuration, Note};
use super::source::{Found, Peek, Reading};
use crate::encoding::{END, Machine, Token, Vocabulary, traits};
use crate::errors::{Details, ErrorKind, Expected, Terminal};

impl Configuration<'_> {
    /// The stack must be as `token` found it, unless a race or a guard has noted what it found.
    #[cold]
    pub fn refusal(&mut self, vocabulary: &Vocabulary, token: Token, found: Found) -> Details {
        match self.memo.chooser.as_ref().map(|chooser| chooser.explainer()) {
            Some(explain) => explain(self, vocabulary, token, found),
            None => details(vocabulary, token.terminal, found, self.expected(vocabulary)),
        }
    }

    /// Like `refusal`, for a parser that followed an option which was known to fail. In a recursion behind an
    /// empty rule it may have got stuck too early, at a token that is not to blame.
    #[cold]
    pub fn furthest_refusal(
        &mut self,
        vocabulary: &Vocabulary,
        input: &mut dyn Peek,
        (token, at): Reading,
    ) -> Details {
        let chooser = self.memo.chooser.as_mut().filter(|chooser| !chooser.has_guessed());
        match chooser.and_then(|chooser| chooser.take_doom_after(token)) {
            Some(doom) => doom.refusal(self.machine, vocabulary, input),
            None => self.refusal(vocabulary, token, input.describe(at, token)),
        }
    }

    /// Like `refusal`, for a grammar with choices.
    pub fn refusal_of_all_options(
        &mut self,
        vocabulary: &Vocabulary,
        token: Token,
        found: Found,
    ) -> Details {
        let chooser = self.memo.chooser.as_mut().expect("the grammar has choices");
        let doom = chooser.take_doom().filter(|doom| doom.token.start == token.start);
        if chooser.has_guessed() {
            return Details::too_ambiguous(found.span);
        }
        let machine = self.machine;
        let others = doom.map(|doom| doom.expected).unwrap_or_default();
        let mut answer = |terminal| match others.iter().find(|other| other.0 == terminal) {
            Some((_, states)) => Some(states.clone()),
            None => self.ask(terminal, Note::Pushes),
        };
        details(vocabulary, token.terminal, found, expected(machine, vocabulary, &mut answer))
    }

    pub fn expected(&mut self, vocabulary: &Vocabulary) -> Expected {
        expected(self.machine, vocabulary, &mut |terminal| self.ask(terminal, Note::Pushes))
    }
}

impl Doom {
    pub fn expected(&self, machine: &Machine, vocabulary: &Vocabulary) -> Expected {
        expected(machine, vocabulary, &mut |terminal| {
            Some(self.expected.iter().find(|it| it.0 == terminal)?.1.clone())
        })
    }

    pub fn refusal(
        &self,
        machine: &Machine,
        vocabulary: &Vocabulary,
        input: &mut dyn Peek,
    ) -> Details {
        let found = input.describe(self.at, self.token);
        details(vocabulary, self.token.terminal, found, self.expected(machine, vocabulary))
    }
}

fn details(vocabulary: &Vocabulary, refused: u32, found: Found, expected: Expected) -> Details {
    let refused = if found.is_at_end { END } else { refused };
    let terminal = vocabulary.terminal(refused);
    let kind = match terminal {
        None => ErrorKind::InvalidToken,
        Some(_) if refused == END => ErrorKind::UnexpectedEnd,
        Some(_) => ErrorKind::UnexpectedToken,
    };
    let is_unused = vocabulary.has(refused, traits::UNUSED);
    let words = match (found.words, terminal.and_then(|terminal| terminal.description())) {
        (Some(words), Some(description)) if is_unused => {
            alloc::format!("{description} {words}")
        }
        (Some(words), _) => words,
        (None, _) => terminal.map(Terminal::words).unwrap_or_default(),
    };
    let mut details = Details::new(kind, found.span, words);
    details.is_message = found.is_message;
    details.found = terminal;
    details.lacks_text = found.lacks_text && refused != END && !is_unused;
    details.expected = expected;
    details
}

/// `answer` says whether a terminal is taken.
fn expected(
    machine: &Machine,
    vocabulary: &Vocabulary,
    answer: &mut dyn FnMut(u32) -> Answer,
) -> Expected {
    let mut expected = Expected::default();
    // By terminal: its place in `expected`.
    let mut places = alloc::vec![None; vocabulary.count() as usize];
    // By described rule: whether it can begin here.
    let mut can_begin = alloc::vec![false; vocabulary.rule_descriptions.len()];
    for number in vocabulary.end_last() {
        if Some(number) != vocabulary.error_terminal()
            && let Some(states) = answer(number)
            && let Some(terminal) = vocabulary.terminal(number)
        {
            places[number as usize] = Some(expected.terminals.len());
            expected.terminals.push(terminal);
            expected.covered_by.push(None);
            for &state in states.iter().filter(|_| vocabulary.rule_descriptions.len() > 0) {
                for rule in machine.layout.described.get(state) {
                    can_begin[rule as usize] = true;
                }
            }
        }
    }
    while let Some(rule) = take_widest(vocabulary, &mut can_begin) {
        let firsts = vocabulary.rule_firsts.get(rule).map(|first| places[first as usize]);
        if firsts.clone().all(|place| place.is_some()) {
            let description = vocabulary.rule_descriptions.text(rule);
            for place in firsts {
                expected.cover(place.unwrap_or(0), description);
            }
        }
    }
    expected
}

/// The widest rule comes first: "an expression" says all that "a term" would.
fn take_widest(vocabulary: &Vocabulary, can_begin: &mut [bool]) -> Option<u32> {
    let mut widest = None;
    for rule in (0..can_begin.len()).filter(|&rule| can_begin[rule]) {
        let width = vocabulary.rule_firsts.range(rule as u32).len();
        if widest.is_none_or(|(_, known)| width > known) {
            widest = Some((rule, width));
        }
    }
    let (rule, _) = widest?;
    can_begin[rule] = false;
    Some(rule as u32)
}
