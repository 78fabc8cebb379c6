//! The advice for an inserted token. If another terminal would have done as well, it names what they stand
//! for: "a value", "operand". For a closer it finds the opener.

use super::advice::Writer;
use super::closing::Closers;
use super::edits::Edit;
use super::layout::construct_of;
use super::prices;
use super::situation::{Candidate, Situation};
use super::spelling::Spelling;
use super::stacks::{Step, Top};
use crate::encoding::{Token, traits};
use crate::errors::{Repair, RepairKind, without_article};
use alloc::borrow::Cow;

/// How many entries the search for an opener passes before it gives up.
const FURTHEST_OPENER: usize = 1024;

/// A terminal that the winner inserts.
pub(super) struct Insertion {
    pub terminal: u32,
    /// The token whose place it takes.
    pub replaced: Option<Token>,
    /// Whether the search has chosen it from several that are as good.
    pub is_guess: bool,
}

impl Writer<'_, '_> {
    /// `top` is the stack before the insertion.
    pub fn name(&mut self, top: Top, insertion: Insertion) -> Repair {
        let Insertion { terminal: number, replaced, is_guess } = insertion;
        let terminal = self.situation.tables.vocabulary.terminal(number);
        let mut repair = Repair::new(RepairKind::Insert, terminal, self.end..self.end);
        repair.replaces_next = replaced.is_some();
        let mark = self.situation.stacks.mark();
        let mut after = top;
        let token = Token::at(self.end, number);
        let Step::Shifted(under) = self.situation.step(&mut after, token, self.parser.place) else {
            return repair;
        };
        let under = self.situation.stacks.under(under);
        let opener = self.situation.has(number, traits::CLOSER).then(|| self.opener(under, number));
        repair.opened_at = opener.flatten().map(|it| it.start..it.end).filter(|it| !it.is_empty());
        if is_guess || self.is_untried_choice(top, number, replaced) {
            // `local` in place of another word only begins a statement.
            let is_whole = replaced.is_none() || self.may_be_whole(after);
            let rule = self.described_rule(number, mark).filter(|_| is_whole);
            // It is "missing operand", but "replace `x` with an operand".
            let fit = |words| if replaced.is_some() { words } else { without_article(words) };
            let words = rule.or_else(|| self.role(top, number, under).map(fit));
            repair.words = words.or_else(|| self.stood_for(top, number, after)).map(Cow::Borrowed);
        }
        repair
    }

    /// Whether other terminals would have done, though the search has not tried them.
    fn is_untried_choice(&mut self, top: Top, number: u32, replaced: Option<Token>) -> bool {
        let new = self.situation.spellings[number as usize];
        match replaced.map(|token| self.situation.written(token)) {
            Some(old) => {
                new.has(traits::HAS_VARIANTS)
                    && prices::of_replacing(&old, &new) >= prices::REPLACED
            }
            None => {
                new.has(traits::HAS_VARIANTS)
                    || self.is_one_of(top, number, |it| it.has(traits::OPERATOR))
            }
        }
    }

    /// What a terminal is in an expression. `top` takes it, by pushing it on `under`.
    fn role(&mut self, top: Top, number: u32, under: Top) -> Option<&'static str> {
        if self.is_one_of(top, number, |it| it.is_operator()) {
            return Some("an operator");
        }
        let is_word = |it: &Spelling<'_>| !it.has(traits::PUNCTUATION);
        let has_own_words =
            self.situation.tables.vocabulary.terminal(number)?.description().is_some();
        let is_operand = is_word(&self.situation.spellings[number as usize])
            && self.follows_infix(under)
            && (!has_own_words || self.is_one_of(top, number, is_word));
        is_operand.then_some("an operand")
    }

    /// In `items.false` the keyword only stands for a name, and this gives the words for that. The keyword
    /// leads from `top` to `after`.
    fn stood_for(&mut self, top: Top, keyword: u32, after: Top) -> Option<&'static str> {
        let Self { situation, parser, .. } = self;
        situation.spellings[keyword as usize].is_keyword().then_some(())?;
        let vocabulary = situation.tables.vocabulary;
        let follower = Closers::new(after).next(situation).ok()?;
        let mut future_with = |terminal| {
            let inserted = situation.edit(Candidate { top, ..*parser }, Edit::Insert(terminal))?;
            Some(situation.edit(inserted, Edit::Insert(follower))?.key())
        };
        let own = future_with(keyword)?;
        (0..vocabulary.count()).find_map(|other| {
            let terminal = vocabulary.terminal(other).filter(|it| it.text().is_none())?;
            terminal.description().filter(|_| future_with(other) == Some(own))
        })
    }

    /// The words for a rule that a terminal began, in a step that started at `mark`.
    fn described_rule(&self, number: u32, mark: usize) -> Option<&'static str> {
        let Situation { tables, stacks, .. } = &*self.situation;
        let vocabulary = tables.vocabulary;
        if vocabulary.rule_descriptions.len() == 0 {
            return None;
        }
        // The widest rule comes first: "an expression" says all that "a term" would.
        let mut widest = None;
        for state in stacks.pushes_since(mark) {
            for rule in tables.machine.layout.described.get(state) {
                let mut firsts = vocabulary.rule_firsts.get(rule);
                let width = vocabulary.rule_firsts.range(rule).len();
                let is_wider = |(most, known)| width > most || width == most && rule < known;
                if firsts.any(|first| first == number) && widest.is_none_or(is_wider) {
                    widest = Some((width, rule));
                }
            }
        }
        widest.map(|(_, rule)| vocabulary.rule_descriptions.text(rule))
    }

    /// Whether a production can end with the token that has led to `top`.
    fn may_be_whole(&self, top: Top) -> bool {
        let tables = self.situation.tables;
        let is_complete =
            |(production, dot)| tables.productions.bodies.get(production).count() == dot;
        top.terminal().is_none() || tables.items_of(top.state).any(is_complete)
    }

    fn follows_infix(&self, under: Top) -> bool {
        let vocabulary = self.situation.tables.vocabulary;
        let entries = self.situation.stacks.entries(under);
        let mut before = entries.filter(|it| !it.is_pending()).map(|it| it.terminal());
        // A name or a number stays a token on the stack if its reductions do nothing.
        let is_operand = |it: Option<u32>| it.is_none_or(|it| self.situation.is_pattern(it));
        before.next().flatten().is_some_and(|it| vocabulary.has(it, traits::OPERATOR))
            && before.next().is_some_and(is_operand)
    }

    /// Whether `terminal` is of a `kind`, and `top` takes another one of that kind too.
    fn is_one_of(&mut self, top: Top, terminal: u32, kind: fn(&Spelling<'_>) -> bool) -> bool {
        let situation = &mut *self.situation;
        let mut others =
            (0..).zip(situation.spellings).filter(|&(other, it)| other != terminal && kind(it));
        kind(&situation.spellings[terminal as usize])
            && others.any(|(other, _)| {
                situation.may_make_up(other) && situation.stacks.may_take(top, other)
            })
    }

    /// The token that opens what `closer` closes, which is pushed on `under`.
    fn opener(&self, under: Top, closer: u32) -> Option<Top> {
        let Situation { tables, stacks, .. } = &*self.situation;
        let text_of =
            |entry: &Top| entry.terminal().map_or("", |it| tables.vocabulary.texts.text(it));
        let entries = stacks.entries(under).take(FURTHEST_OPENER);
        if tables.vocabulary.texts.text(closer).starts_with([')', ']', '}']) {
            let mut depth = 1;
            for entry in entries {
                depth += i32::from(text_of(&entry).starts_with([')', ']', '}']));
                depth -= i32::from(text_of(&entry).ends_with(['(', '[', '{']));
                if depth == 0 {
                    return Some(entry);
                }
            }
            return None;
        }
        // It is the first keyword of the production or, as `function` is for `( … ) … end`, the one before.
        let is_keyword =
            |entry: &Top| text_of(entry).chars().next().is_some_and(char::is_alphabetic);
        let mut inside = entries.clone().find(|entry| entry.terminal().is_some())?;
        let first = construct_of(tables, stacks, inside).height;
        for entry in entries {
            if entry.height < first {
                break;
            } else if entry.terminal().is_some() {
                inside = entry;
            }
        }
        match tables.vocabulary.has(closer, traits::PUNCTUATION) {
            // The `.` that ends a Pascal program is no partner of `program`.
            true => Some(inside).filter(|it| !is_keyword(it)),
            false => stacks.entries(inside).take(FURTHEST_OPENER).find(is_keyword),
        }
    }
}
