//! Takes the anchors and look-aheads off a pattern, so that what is left is a plain one.
//!
//! `(?m)^#|[0-9]+(?![.a-z])` has two *branches*: `#` with an anchor, and `[0-9]+` with a *look*. Each becomes
//! a pattern of its own. An anchor selects the automaton's first state, and a look is tested where a match ends.

use super::extensions::{self, Refusal, bad_syntax};
use crate::collections::PushAll;
use crate::diagnostic::Diagnostic;
use crate::notation::Place;
use parsegen_runtime::private::{Anchor, LookKind};
use regex_syntax::hir::{self, Hir, HirKind};

/// The names that look-aheads get as groups.
const AHEAD: &str = "__ahead";
const NOT_AHEAD: &str = "__not_ahead";

#[derive(Clone)]
pub(super) struct Branch {
    pub hir: Hir,
    pub anchor: Anchor,
    pub looks: Vec<Look>,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Look {
    pub kind: LookKind,
    /// What is looked for or, for a boundary, the characters of words.
    pub hir: Hir,
}

pub(super) fn of(text: &str, place: Place) -> Result<Vec<Branch>, Refusal> {
    let refuse =
        |message: &str, help: &str| Err(Box::new(Diagnostic::error(place, message).help(help)));
    let mut named = text.to_owned();
    let mut starts = extensions::find(text, place)?;
    while let Some(start) = starts.pop() {
        let name = if text[start..].starts_with("(?=") { AHEAD } else { NOT_AHEAD };
        named = extensions::with_opener(&named, start, &format!("(?P<{name}{start}>"));
    }
    let hir = regex_syntax::parse(&named).map_err(|error| bad_syntax(place, &named, &error))?;
    let mut branches = Vec::new();
    for branch in split(hir, Side::End) {
        for start in split(branch.hir, Side::Start) {
            branches.push(Branch { looks: branch.looks.clone(), ..start });
        }
    }
    for Branch { hir, looks, .. } in &branches {
        if has_look(hir) {
            return refuse(
                "a pattern can look ahead only at its end, and be anchored only at its start",
                "move `(?=…)`, `(?!…)`, `\\b` or `$` to the end, or remove it: a token starts where the last one \
                 ended, and the longest match wins; to match the sign, escape it",
            );
        }
        if looks.iter().any(|look| {
            look.hir.properties().maximum_len().is_none()
                && look.hir.properties().minimum_len().is_some()
        }) {
            return refuse(
                "this look-ahead has no bound on its length",
                "write a count like `{0,8}` in place of `*` or `+`; to decide by what follows, mark the token `soft`",
            );
        }
        if !looks.is_empty() && is_lazy(hir) {
            return refuse(
                "a pattern with a lazy repetition cannot look ahead",
                "repeat a class that leaves out what ends the token, as in `[^<]+`, or let an `extend` function find its end",
            );
        }
        if looks.iter().any(|look| has_look_ahead(&look.hir)) {
            return refuse("a look-ahead cannot hold another", "write them one after the other");
        }
    }
    Ok(merged(branches))
}

/// Branches with the same conditions stay one pattern, so that a lazy one keeps the order of their `|`.
fn merged(branches: Vec<Branch>) -> Vec<Branch> {
    let mut merged: Vec<Branch> = Vec::new();
    for branch in branches {
        match merged.iter_mut().find(|it| it.anchor == branch.anchor && it.looks == branch.looks) {
            Some(same) => same.hir = Hir::alternation(vec![same.hir.clone(), branch.hir]),
            None => merged.push(branch),
        }
    }
    merged
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Start,
    End,
}

/// The branches of `hir`, each with what stood on that side taken off.
fn split(hir: Hir, side: Side) -> Vec<Branch> {
    let plain = |hir| Branch { hir, anchor: Anchor::Anywhere, looks: Vec::new() };
    if !has_look(&hir) {
        return vec![plain(hir)];
    }
    match (side, as_look(&hir), as_anchor(&hir)) {
        (Side::End, Some(look), _) => {
            return vec![Branch { looks: vec![look], ..plain(Hir::empty()) }];
        }
        (Side::Start, _, Some(anchor)) => return vec![Branch { anchor, ..plain(Hir::empty()) }],
        (_, Some(_), _) => return vec![plain(hir)],
        _ => {}
    }
    let mut branches = Vec::new();
    match hir.kind() {
        HirKind::Capture(capture) => return split((*capture.sub).clone(), side),
        HirKind::Alternation(choices) => {
            choices.iter().for_each(|it| branches.push_all(split(it.clone(), side)))
        }
        HirKind::Repetition(it) if (it.min, it.max) == (0, Some(1)) => {
            branches = split((*it.sub).clone(), side);
            branches.push(plain(Hir::empty()));
        }
        HirKind::Concat(parts) => {
            let mut others = parts.clone();
            let outermost = others.remove(if side == Side::Start { 0 } else { others.len() - 1 });
            let others = Hir::concat(others);
            for edge in split(outermost, side) {
                branches.push_all(join(edge, &others, side));
            }
        }
        _ => branches.push(plain(hir)),
    }
    branches
}

/// A branch of the outermost part of a row, with the `others` beside it again.
fn join(edge: Branch, others: &Hir, side: Side) -> Vec<Branch> {
    if side == Side::Start {
        return vec![Branch { hir: Hir::concat(vec![edge.hir, others.clone()]), ..edge }];
    }
    if edge.hir != Hir::empty() {
        return vec![Branch { hir: Hir::concat(vec![others.clone(), edge.hir]), ..edge }];
    }
    // Several looks may follow each other.
    let mut branches = split(others.clone(), side);
    for branch in &mut branches {
        branch.looks.append(&mut edge.looks.clone());
    }
    branches
}

fn as_anchor(hir: &Hir) -> Option<Anchor> {
    match hir.kind() {
        HirKind::Look(hir::Look::Start) => Some(Anchor::Input),
        HirKind::Look(hir::Look::StartLF | hir::Look::StartCRLF) => Some(Anchor::Line),
        _ => None,
    }
}

fn as_look(hir: &Hir) -> Option<Look> {
    let words = |kind, class| Some(Look { kind, hir: regex_syntax::parse(class).ok()? });
    match hir.kind() {
        HirKind::Capture(hir::Capture { name: Some(name), sub, .. }) if name.starts_with(AHEAD) => {
            Some(Look { kind: LookKind::Ahead, hir: (**sub).clone() })
        }
        HirKind::Capture(hir::Capture { name: Some(name), sub, .. })
            if name.starts_with(NOT_AHEAD) =>
        {
            Some(Look { kind: LookKind::NotAhead, hir: (**sub).clone() })
        }
        HirKind::Look(hir::Look::End | hir::Look::EndLF | hir::Look::EndCRLF) => {
            Some(Look { kind: LookKind::Ahead, hir: hir.clone() })
        }
        HirKind::Look(hir::Look::WordUnicode) => words(LookKind::Boundary, r"\w"),
        HirKind::Look(hir::Look::WordAscii) => words(LookKind::Boundary, r"(?-u)\w"),
        HirKind::Look(hir::Look::WordUnicodeNegate) => words(LookKind::NoBoundary, r"\w"),
        _ => None,
    }
}

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(it) if !it.greedy)
        || hir.kind().subs().iter().any(is_lazy)
}

fn has_look(hir: &Hir) -> bool {
    !hir.properties().look_set().is_empty() || has_look_ahead(hir)
}

fn has_look_ahead(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Capture(_)) && as_look(hir).is_some()
        || hir.properties().explicit_captures_len() > 0
            && hir.kind().subs().iter().any(has_look_ahead)
}
