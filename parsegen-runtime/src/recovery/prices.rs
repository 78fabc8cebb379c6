//! What each change costs: the less likely that a person made that mistake, the more.
//!
//! Only the order of the sums matters. One forgotten token is 10.

use super::spelling::{Spelling, is_one_slip};
use crate::encoding::{END, Vocabulary, traits};

pub(super) type Price = i32;

/// A closer, a separator, a keyword in mid-construct, or the first of a run that closes what is open.
pub(super) const FORGOTTEN: Price = 10;
/// A name, a number or an operator, which has to be guessed.
const GUESSED: Price = 11;
/// A stray closer is more likely than a forgotten opener.
const FORGOTTEN_OPENER: Price = 13;
/// Insertions that differ by no more are equally good guesses, so the advice names neither terminal.
pub(super) const MOST_BETWEEN_TWINS: u32 = FORGOTTEN_OPENER.abs_diff(FORGOTTEN);
/// Each further token of a run that closes what is open, where a line or the input ends.
pub(super) const CUT_OFF: Price = 3;
/// The same in mid-line, unless it is a closer.
pub(super) const ALSO_FORGOTTEN: Price = 8;

pub(super) const STRAY: Price = 12;
/// Without it, two items would run together.
const STRAY_SEPARATOR: Price = 15;
const DOUBLED: Price = 8;
const INVALID: Price = 8;
/// What it adds that invalid text has blanks in it. It may be the tokens of a mode whose opener is missing.
pub(super) const SEVERAL_WORDS: Price = 7;
/// A separator with no item after it.
const TRAILING: Price = 7;
/// What a deletion adds to each later one: much text is seldom written by mistake.
pub(super) const DELETED_AGAIN: Price = 5;
/// What it adds that a token is given up and not deleted, for actions have seen it.
pub(super) const GIVEN_UP: Price = 2;
/// Something complete that is given up, and 1 for each of its bytes.
const THROWN_AWAY: Price = 18;
/// Sums of so many bytes do not overflow.
const LONGEST_PRICED: usize = 1 << 20;
/// About as many as a line of code has.
const BYTES_PER_LINE: usize = 32;

pub(super) const REPLACED: Price = 16;
/// A keyword for a sign, which is less likely than an operator for one.
const REPLACED_UNLIKE: Price = 17;
/// `thn` for `then`.
pub(super) const MISSPELT: Price = 5;
/// `=` for `==`, or `!=` for `~=`.
const OTHER_SPELLING: Price = 6;
/// `<` for `<=`, `and` for `end`, `]` for `)`.
const MIXED_UP: Price = 11;

/// An invalid token is read as what it begins.
pub(super) const SPOILT: Price = 5;
/// A valid one has ended at the opening quote of the next, or a string lacks its opening quote.
pub(super) const QUOTE_LOST: Price = 12;
/// What it adds that such a string starts after a name, which was more likely its first word.
pub(super) const AFTER_NAME: Price = MOST_FOR_DISTANCE + 1;

/// For each token between the change and the error, up to a few.
pub(super) const MOST_FOR_DISTANCE: Price = 4;
/// `$error` wins against any repair, as long as it keeps to its line and meets no further error.
pub(super) const ASKED_FOR: Price = -14;
/// For changes with tokens between them, which are two mistakes and not one.
pub(super) const SECOND_SLIP: Price = 7;
/// The most that one change costs.
pub(super) const ANY_SLIP: Price = REPLACED_UNLIKE + MOST_FOR_DISTANCE;
/// The most that several changes together may cost.
pub(super) const MOST_COMBINED: Price = 80;
/// For each line that `$error` skips into, which makes it dearer than completing the line before.
pub(super) const SKIPPED_LINE: Price = 45;

/// A line whose indentation says otherwise.
pub(super) const MISFIT: Price = 15;
/// A line that goes on with a list of the line before, and is no deeper.
pub(super) const RUN_ON: Price = 4;

/// A later token that fits only if its guard holds, which nobody has asked.
pub(super) const UNASKED_GUARD: Price = 5;

/// An error that another repair does not meet.
pub(super) const FURTHER_ERROR: Price = 35;
/// Such an error at the end of the input, which may just be cut off.
const UNFINISHED: Price = 20;

/// What edits cost in all that meet an error which others avoid. They have not explained the text, so they
/// lose what made them cheap.
pub(super) fn with_further_error(edits: Price, is_at_end: bool) -> Price {
    edits.max(FORGOTTEN) + if is_at_end { UNFINISHED } else { FURTHER_ERROR }
}

pub(super) fn of_throwing_away(bytes: usize) -> Price {
    THROWN_AWAY + bytes.min(LONGEST_PRICED) as Price
}

/// What it adds that an inserted quote makes so many `bytes` of later lines part of a string. That avoids all
/// errors in them, and must not pay.
pub(super) fn of_swallowing(bytes: usize) -> Price {
    if bytes == 0 { 0 } else { MISFIT + (bytes.min(LONGEST_PRICED) / BYTES_PER_LINE) as Price }
}

pub(super) fn of_inserting(new: &Spelling<'_>) -> Price {
    if new.has(traits::OPERATOR | traits::RANKED) || !new.is_literal {
        GUESSED
    } else if new.has(traits::BEGINS) && !new.has(traits::SEPARATOR) {
        FORGOTTEN_OPENER
    } else {
        FORGOTTEN
    }
}

/// A token that is to be deleted, and the terminals round it.
pub(super) struct Stray {
    pub before: Option<u32>,
    pub touches_before: bool,
    pub terminal: u32,
    pub after: u32,
}

pub(super) fn of_deleting(vocabulary: &Vocabulary, stray: &Stray) -> Price {
    let has = |terminal, wanted| vocabulary.has(terminal, wanted);
    let &Stray { before, touches_before, terminal, after } = stray;
    // `[1,,2]` and `a ** b` have a sign too many, where `1 + + 2` lacks an operand.
    let is_doubled = before == Some(terminal)
        && has(terminal, traits::PUNCTUATION)
        && (touches_before || !has(terminal, traits::OPERATOR));
    // No item follows the separator in `[1,]`, `a, from` or `a; else`.
    let ends_list = || {
        after == END
            || has(after, traits::CLOSER | traits::SEPARATOR)
            || Spelling::of(vocabulary, after).is_keyword()
    };
    match has(terminal, traits::SEPARATOR) {
        _ if terminal == vocabulary.invalid() => INVALID,
        _ if is_doubled => DOUBLED,
        true if ends_list() => TRAILING,
        true => STRAY_SEPARATOR,
        false => STRAY,
    }
}

/// What it costs to read `old` as `new`. Below `REPLACED`, the two are alike.
#[inline]
pub(super) fn of_replacing(old: &Spelling<'_>, new: &Spelling<'_>) -> Price {
    let (written, meant) = (old.text, new.text);
    if written.is_empty() || meant.is_empty() {
        return REPLACED;
    }
    let both = |wanted| old.has(wanted) && new.has(wanted);
    // In `1 +;` the sign is an operator as it stands, and no half of `++`.
    let is_half =
        || meant.split_at(meant.len() / 2) == (written, written) && !old.has(traits::OPERATOR);
    match written.len().abs_diff(meant.len()) <= 1 && is_one_slip(written, meant) {
        true if written == meant => REPLACED,
        _ if old.meaning.is_some() && old.meaning == new.meaning => OTHER_SPELLING,
        true if !old.is_literal && !new.has(traits::PUNCTUATION) => MISSPELT,
        true if is_half() => OTHER_SPELLING,
        true => MIXED_UP,
        false if both(traits::PUNCTUATION) && (both(traits::CLOSER) || both(traits::SEPARATOR)) => {
            MIXED_UP
        }
        false if new.is_keyword() && written[0].is_ascii_punctuation() => REPLACED_UNLIKE,
        false => REPLACED,
    }
}

/// The first of `count` indices whose `price` is least.
pub(super) fn index_of_least(count: usize, price: &dyn Fn(usize) -> i64) -> Option<usize> {
    let mut least = None;
    for index in 0..count {
        let own = price(index);
        if least.is_none_or(|(_, known)| own < known) {
            least = Some((index, own));
        }
    }
    Some(least?.0)
}
