//! Writes the winner out: as steps for the real parser, and as advice for the author.

use super::edits::{Edit, Link};
use super::lookahead::Next;
use super::naming::Insertion;
use super::planner::Plan;
use super::playback::Scripted;
use super::situation::{Advance, Candidate, Situation};
use super::stacks::Top;
use crate::drivers::Defect;
use crate::encoding::{Token, is_skip};
use crate::errors::{Repair, RepairKind, name_flaw, quote};
use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

pub(super) fn write_out(situation: &mut Situation<'_>, winner: &Candidate) -> Plan {
    situation.stacks.fuel = usize::MAX;
    let mut links = Vec::new();
    for link in situation.edits_of(winner) {
        links.push(link);
    }
    links.reverse();
    let kept = links.first().map_or(situation.at_error().place, |link| link.at);
    let ends_in_error = links.iter().any(|link| matches!(link.edit, Edit::Error(_)));
    let parser = situation.history[kept];
    let plan = Plan { kept, height: parser.top.height, ends_in_error, ..Plan::default() };
    let mut writer =
        Writer { situation, parser, end: parser.top.end, passed_from: None, deleted: None, plan };
    for (index, link) in links.iter().enumerate() {
        writer.keep_until(link);
        let following =
            links.get(index + 1).filter(|next| next.at == link.at).map(|next| next.edit);
        let has_equals =
            winner.has_equals && links[index + 1..].iter().all(|it| it.edit == Edit::Delete);
        writer.edit(link.edit, following, has_equals);
    }
    Plan { resume: writer.situation.input.cursor(writer.parser.place), ..writer.plan }
}

pub(super) struct Writer<'s, 'a> {
    pub situation: &'s mut Situation<'a>,
    /// It makes the edits again, one by one.
    pub parser: Candidate,
    /// Where the last token ends, whatever became of it.
    pub end: usize,
    /// Where the text starts that was given up or skipped.
    passed_from: Option<usize>,
    /// The last token, if it was deleted.
    deleted: Option<Token>,
    plan: Plan,
}

impl Writer<'_, '_> {
    fn keep_until(&mut self, link: &Link) {
        let goal = self.situation.input.cursor(link.at);
        while self.situation.input.cursor(self.parser.place) != goal {
            let next = self.situation.next(&self.parser);
            let Advance::Took(token) = self.situation.advance(&mut self.parser) else { return };
            self.note_options();
            self.pass(next, Scripted::Kept(token), token.end);
        }
    }

    /// The real parser could not race on the repaired input.
    fn note_options(&mut self) {
        for &option in &self.situation.options {
            self.plan.steps.push(Scripted::Option(option));
        }
        self.situation.options.clear();
    }

    fn pass(&mut self, next: Next, step: Scripted, end: usize) {
        for &skip in self.situation.input.skips_before(next) {
            self.plan.steps.push(Scripted::Skipped(skip));
        }
        self.plan.steps.push(step);
        self.end = end;
        self.deleted = matches!(step, Scripted::Deleted(_)).then_some(next.token);
    }

    fn edit(&mut self, edit: Edit, following: Option<Edit>, has_equals: bool) {
        let before = self.parser;
        let next = self.situation.next(&before);
        self.situation.options.clear();
        let Some(after) = self.situation.edit(before, edit) else { return };
        self.note_options();
        self.parser = after;
        match edit {
            Edit::Insert(terminal) | Edit::Complete(terminal) => {
                let replaced = (following == Some(Edit::Delete)).then_some(next.token);
                let is_guess = has_equals || edit == Edit::Complete(terminal);
                let repair = self.name(before.top, Insertion { terminal, replaced, is_guess });
                self.plan.repairs.push(repair);
                self.plan.steps.push(Scripted::Inserted(Token::at(self.end, terminal)));
            }
            Edit::Delete | Edit::Skip => self.delete(next),
            Edit::Spoil { terminal, end } => {
                self.spoil(next, Token { terminal, end, ..next.token })
            }
            Edit::Open { terminal, end } => self.open(next, Token { terminal, end, ..next.token }),
            Edit::NextError => {}
            Edit::Turn(index) => {
                let token = self.situation.turns[index].token;
                self.pass(next, Scripted::Kept(token), token.end);
            }
            Edit::GiveUp(count) => self.give_up(before.top, count),
            Edit::Error(terminal) => {
                let start = self.passed_from.unwrap_or(self.end);
                self.plan.steps.push(Scripted::Error(Token { terminal, start, end: self.end }));
            }
        }
    }

    fn deletion(&self, terminal: Option<u32>, span: Range<usize>) -> Repair {
        let vocabulary = self.situation.tables.vocabulary;
        let number = terminal.unwrap_or(vocabulary.invalid());
        let words =
            self.situation.text.and_then(|text| vocabulary.words_for(number, &text[span.clone()]));
        Repair {
            words: words.map(Cow::Owned),
            ..Repair::new(RepairKind::Delete, vocabulary.terminal(number), span)
        }
    }

    fn delete(&mut self, next: Next) {
        let token = next.token;
        let is_invalid = self.situation.is_invalid(token);
        let refused = self.situation.refused;
        let invalid_end = self.plan.invalid_end.unwrap_or(refused.end);
        if is_invalid
            && self.situation.is_invalid(refused)
            && token != refused
            && token.start == invalid_end
        {
            self.plan.invalid_end = Some(token.end);
        }
        // A comment that is never closed ends in invalid text of no length, which is no advice.
        if !is_invalid || token.start < token.end || self.situation.text.is_none() {
            let goes_on = self.deleted.is_some_and(|last| {
                self.situation.are_one_piece(last, token)
                    || self.situation.whole_sign(last).end > token.start
            });
            let repair =
                match self.plan.repairs.pop_if(|it| goes_on && it.kind == RepairKind::Delete) {
                    Some(earlier) => self.deletion(None, earlier.span.start..token.end),
                    None => self.deletion(Some(token.terminal), token.span()),
                };
            self.plan.repairs.push(repair);
        }
        self.passed_from.get_or_insert(token.start);
        self.pass(next, Scripted::Deleted(token), token.end);
    }

    fn give_up(&mut self, top: Top, count: usize) {
        let first = self.situation.stacks.popped(top, count - 1);
        let span = first.start.min(top.end)..top.end;
        if !self.plan.ends_in_error && !span.is_empty() {
            self.plan
                .repairs
                .push(self.deletion(top.terminal().filter(|_| count == 1), span.clone()));
        }
        self.passed_from = Some(span.start);
        self.plan.given_up = count;
        // A tree also takes back what was skipped before them.
        self.plan.given_up_span = Some(self.situation.stacks.popped(top, count).end..span.end);
    }

    fn spoil(&mut self, next: Next, token: Token) {
        let terminal = self.situation.tables.vocabulary.terminal(token.terminal);
        let text = self.situation.text.unwrap_or("");
        let is_comment = is_skip(token.terminal);
        let first = text[token.span()].chars().next().map_or(0, char::len_utf8);
        let closing = |opening, words: String| Repair {
            opened_at: Some(opening),
            words: Some(words.into()),
            ..Repair::new(RepairKind::Close, terminal, token.end..token.end)
        };
        let repair =
            match self.situation.input.source.spoilt(next.at, next.token).map(|it| it.defect) {
                Some(Defect::Flaw(flaw)) => Repair {
                    words: Some(name_flaw(&text[flaw.clone()]).into()),
                    ..Repair::new(RepairKind::Delete, None, flaw)
                },
                Some(Defect::Unclosed { opening, closing: sign }) if is_comment => {
                    closing(opening, format!("the {} that closes the comment", quote(&sign)))
                }
                Some(Defect::Unclosed { opening, closing: sign }) => {
                    closing(opening, format!("the closing {}", quote(&sign)))
                }
                Some(Defect::Incomplete) | None => {
                    let description = terminal.and_then(|it| it.description());
                    let words = match description {
                        Some(description) => format!("the rest of {description}"),
                        None => format!("what completes {}", quote(&text[token.span()])),
                    };
                    closing(token.start..token.start + first, words)
                }
            };
        self.plan.repairs.push(repair);
        let step = if is_comment { Scripted::Skipped(token) } else { Scripted::Spoilt(token) };
        self.pass(next, step, if is_comment { self.end } else { token.end });
    }

    fn open(&mut self, next: Next, token: Token) {
        let terminal = self.situation.tables.vocabulary.terminal(token.terminal);
        let text = &self.situation.text.unwrap_or("")[token.span()];
        let sign = text.char_indices().next_back().map_or("", |(at, _)| &text[at..]);
        self.plan.repairs.push(Repair {
            words: Some(format!("the opening {}", quote(sign)).into()),
            ..Repair::new(RepairKind::Open, terminal, token.start..token.start)
        });
        self.pass(next, Scripted::Spoilt(token), token.end);
    }
}
