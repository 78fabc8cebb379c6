//! Lays out an example, and finds the alternatives that it passes through.
//!
//! An ambiguity is shown as one *phrase*, the smallest node in which the two parses differ, and not as the
//! whole sentence. With `S -> if S | if S else S | x`:
//!
//! ```text
//! example:  if if S • else S
//! reduce:   if [if S] else S
//! shift:    if [if S else S]
//! ```
//!
//! The last two lines are the [`Side`]s. In each, the bracketed node is its *key*.

use super::examples::{Derivation, Evidence, Example, Outline, TreeEvent};
use super::{Explanation, Subject};
use crate::collections::{CollectVec, Map, Set, map_both};
use crate::diagnostic::Diagnostic;
use crate::theory::{NonterminalId, ProductionId, Symbol, TerminalId};
use std::ops::Range;

/// How many alternatives one error marks beside its own. In a macro each mark is an error too.
const MOST_MARKS: usize = 12;

/// One derivation of an example.
pub(super) struct Side<'a> {
    subject: &'a Subject<'a>,
    derivation: &'a Derivation,
    outline: Outline,
    /// The node that is shown.
    phrase: usize,
    /// The node that makes this side what it is.
    key: usize,
}

/// How a node is set off in an example.
#[derive(Clone, Copy)]
enum Bracket {
    /// `[a b]`
    Plain,
    /// `[Name: a b]`
    Named,
}

/// By node. One that is not here is not set off.
type Brackets = Map<usize, Bracket>;

fn named(nodes: impl IntoIterator<Item = usize>) -> Brackets {
    let mut brackets = Brackets::default();
    for node in nodes {
        brackets.insert(node, Bracket::Named);
    }
    brackets
}

/// Whether a text has a `•` where the parser has to choose.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Dot {
    Shown,
    Hidden,
}

/// The two sides of an example.
pub(super) struct Report<'a> {
    pub sides: [Side<'a>; 2],
    pub evidence: Evidence,
}

impl<'a> Report<'a> {
    pub fn new(subject: &'a Subject<'a>, example: &'a Example) -> Self {
        let Example { evidence, derivations } = example;
        let outlines = [derivations[0].outline(), derivations[1].outline()];
        let first_has_begun =
            outlines[0].nodes[outlines[0].chosen].span.start < outlines[0].position;
        let mut index = 0;
        let sides = map_both(outlines, |outline| {
            let mut path = outline.ancestry(outline.chosen).collect_vec();
            if let Evidence::Ambiguity { heights } = evidence {
                path.truncate(heights[index] + 1);
            }
            // Against an alternative that ends stands one that goes on, not what that goes on with.
            let node = |&&at: &&usize| &outline.nodes[at];
            let goes_on = index == 1 && first_has_begun && !node(&&outline.chosen).span.is_empty();
            let begun = path.iter().find(|at| goes_on && node(at).span.start < outline.position);
            let key = *begun.unwrap_or(&outline.chosen);
            let phrase = path[path.len() - 1];
            let mut side = Side { subject, derivation: &derivations[index], outline, phrase, key };
            while side.key != phrase && side.is_part_of_parent(side.key) {
                side.key = side.outline.nodes[side.key].parent.unwrap_or(phrase);
            }
            index += 1;
            side
        });
        Self { sides, evidence: *evidence }
    }

    pub fn is_ambiguous(&self) -> bool {
        matches!(self.evidence, Evidence::Ambiguity { .. })
    }

    /// The example, then a line for each side, under its label.
    pub fn lines(&self, labels: [&str; 2]) -> Vec<String> {
        let (example, texts) = if self.is_ambiguous() {
            let side = &self.sides[0];
            let is_empty = side.outline.nodes[side.phrase].span.is_empty();
            (
                if is_empty {
                    side.beginning()
                } else {
                    side.text(&Brackets::default(), Dot::Shown)
                },
                self.two_parses(),
            )
        } else {
            let sentence = |side: &Side<'_>| side.text(&named([side.key]), Dot::Shown);
            // A weak algorithm may reduce on a token that only the second side can go on with.
            (self.sides[1].beginning(), [sentence(&self.sides[0]), sentence(&self.sides[1])])
        };
        let mut lines = vec![
            labelled("example", &example),
            labelled(labels[0], &texts[0]),
            labelled(labels[1], &texts[1]),
        ];
        let side = &self.sides[0];
        let subject = self.sides[0].subject;
        let whole = side.head(side.phrase);
        let is_evident = side.alternative().is_some_and(|it| subject.grammar[it].head == whole);
        if self.is_ambiguous() && !is_evident && !subject.grammar.is_added(whole) {
            lines.push(format!("note: both are ways to read one `{}`", side.name(side.phrase)));
        }
        let head = side.head(side.outline.chosen);
        if !self.is_ambiguous() && !subject.is_ll() && subject.is_generated(head) {
            let name = side.name(side.key);
            lines.push(format!(
                "note: at `•` the parser has to know whether it has been reading `{name}`"
            ));
        }
        lines
    }

    /// Whether the two parses read the same, as those of two equal alternatives do.
    pub fn is_duplicate(&self) -> bool {
        self.is_ambiguous() && matches!(self.two_parses(), [one, other] if one == other)
    }

    /// With as few brackets and names as tell them apart.
    fn two_parses(&self) -> [String; 2] {
        let [one, other] = &self.sides;
        let sparse = map_both([(one, other), (other, one)], |(side, other)| {
            side.text(&side.differences(other), Dot::Hidden)
        });
        if sparse[0] != sparse[1] {
            return sparse;
        }
        map_both([one, other], |side| side.text(&named(side.shown_nodes()), Dot::Hidden))
    }
}

pub(super) fn labelled(label: &str, text: &str) -> String {
    format!("{:<10}{text}", format!("{label}:"))
}

impl Side<'_> {
    /// The production that the parser chooses on this side.
    pub fn chosen(&self) -> ProductionId {
        self.outline.nodes[self.outline.chosen].production
    }

    /// The alternative in which this side takes place, unless it is the end of the input.
    pub fn alternative(&self) -> Option<ProductionId> {
        self.written_above(self.key)
    }

    /// The alternative that the symbol after the choice belongs to.
    pub fn follower(&self) -> Option<ProductionId> {
        let Outline { nodes, position, .. } = &self.outline;
        self.written_above(
            self.outline.ancestry(self.key).find(|&at| nodes[at].span.end > *position)?,
        )
    }

    /// The productions that are complete at the choice, innermost first.
    pub fn completed(&self) -> impl Iterator<Item = ProductionId> {
        let nodes = self.outline.ancestry(self.outline.chosen).map(|at| &self.outline.nodes[at]);
        nodes.take_while(|node| node.span.end == self.outline.position).map(|node| node.production)
    }

    fn written_above(&self, node: usize) -> Option<ProductionId> {
        let mut productions =
            self.outline.ancestry(node).map(|at| self.outline.nodes[at].production);
        productions.find(|&production| self.subject.is_written(production))
    }

    fn head(&self, node: usize) -> NonterminalId {
        self.subject.grammar[self.outline.nodes[node].production].head
    }

    fn name(&self, node: usize) -> String {
        self.subject.name(Symbol::Nonterminal(self.head(node)))
    }

    /// Whether `node` and its parent were generated for one repetition. A `*` is made of a `+`.
    fn is_part_of_parent(&self, node: usize) -> bool {
        self.outline.nodes[node].parent.is_some_and(|parent| {
            [node, parent].iter().all(|&at| self.subject.is_generated(self.head(at)))
                && self.name(node).trim_end_matches(['*', '+'])
                    == self.name(parent).trim_end_matches(['*', '+'])
        })
    }

    /// The nodes of the phrase that the user has a name for, parents first.
    fn shown_nodes(&self) -> impl Iterator<Item = usize> {
        let nodes = &self.outline.nodes;
        let end = self.outline.nodes[self.phrase].events.end;
        let within = (self.phrase..nodes.len()).take_while(move |&at| nodes[at].events.start < end);
        within.filter(|&at| at > 0 && (at == self.phrase || !self.is_part_of_parent(at)))
    }

    /// The key, and whatever groups several symbols as nothing in `other` does.
    fn differences(&self, other: &Self) -> Brackets {
        let span = |side: &Self, at: usize| {
            let Range { start, end } = side.outline.nodes[at].span;
            (start, end)
        };
        let mut taken = Set::default();
        for at in other.shown_nodes() {
            taken.insert(span(other, at));
        }
        taken.insert(span(self, self.key));
        taken.insert(span(self, self.phrase));
        let mut brackets = Brackets::default();
        let mut outermost_first = self.shown_nodes().collect_vec();
        while let Some(at) = outermost_first.pop() {
            if self.outline.nodes[at].span.len() > 1 && taken.insert(span(self, at)) {
                brackets.insert(at, Bracket::Plain);
            }
        }
        if self.key != self.phrase {
            let is_plain = self.head(self.key) == self.head(self.phrase)
                && self.outline.nodes[self.key].span.len() > 1
                && !self.subject.is_generated(self.head(self.key));
            brackets.insert(self.key, if is_plain { Bracket::Plain } else { Bracket::Named });
        }
        brackets
    }

    /// The sentence up to the symbol after the choice.
    fn beginning(&self) -> String {
        let sentence = self.derivation.sentence();
        let shown = |&symbol: &Symbol| self.subject.shown(symbol);
        let mut words = sentence.iter().take(self.outline.position + 1).map(shown).collect_vec();
        words.insert(self.outline.position, "•".to_owned());
        if sentence.len() > self.outline.position + 1 {
            words.push("…".to_owned());
        }
        words.join(" ")
    }

    fn text(&self, brackets: &Brackets, dot: Dot) -> String {
        let nodes = &self.outline.nodes;
        let mut text = String::new();
        let mut open = Vec::new();
        let mut next_node = self.phrase;
        let push = |text: &mut String, word: &str| {
            if !text.is_empty() && !text.ends_with('[') {
                text.push(' ');
            }
            text.push_str(word);
        };
        // What is reduced ends before the mark, and what is predicted begins after it.
        let key = &nodes[self.key];
        let is_key_chosen = self.key == self.outline.chosen;
        let mark_at = match (self.subject.is_ll(), key.span.end == self.outline.position) {
            (true, _) if is_key_chosen => Some(key.events.start),
            (false, true) => Some(key.events.end),
            _ => self.derivation.events.iter().position(|&event| event == TreeEvent::Choice),
        };
        let events = nodes[self.phrase].events.clone();
        for index in events.start..=events.end {
            if dot == Dot::Shown && Some(index) == mark_at {
                push(&mut text, "•");
            }
            match self.derivation.events[..events.end].get(index) {
                Some(TreeEvent::Open(_)) => {
                    let bracket = brackets.get(&next_node).filter(|_| next_node > 0);
                    match bracket {
                        Some(Bracket::Named) => {
                            push(&mut text, &format!("[{}:", self.name(next_node)))
                        }
                        Some(Bracket::Plain) => push(&mut text, "["),
                        None => {}
                    }
                    open.push(bracket.map(|_| text.len()));
                    next_node += 1;
                }
                Some(TreeEvent::Close) => match open.pop().flatten() {
                    Some(length) if length == text.len() => push(&mut text, "ε]"),
                    Some(_) => text.push(']'),
                    None => {}
                },
                Some(&TreeEvent::Empty(id))
                    if dot == Dot::Hidden && brackets.contains_key(&self.phrase) =>
                {
                    push(
                        &mut text,
                        &format!("[{}: ε]", self.subject.name(Symbol::Nonterminal(id))),
                    );
                }
                Some(&TreeEvent::Leaf(symbol)) => push(&mut text, &self.subject.shown(symbol)),
                _ => {}
            }
        }
        if text.is_empty() { "ε".to_owned() } else { text }
    }
}

/// What is said of the alternative on the side called `label`. In a macro it is an error of its own.
pub(super) fn other_side(subject: &Subject<'_>, label: &str, terminals: &[TerminalId]) -> String {
    let on = if terminals.len() == 1 {
        format!(" on {}", subject.any_of(terminals))
    } else {
        String::new()
    };
    format!("this alternative is the `{label}` side of the conflict{on}")
}

pub(super) const TAKES_PART: &str = "this alternative is part of the same conflict";

/// Marks the alternatives of `marks` that are not marked yet.
pub(super) fn mark(
    subject: &Subject<'_>,
    diagnostic: &mut Diagnostic<ProductionId>,
    mut marks: Vec<(ProductionId, String)>,
) {
    let mut marked = Set::of([subject.alternative(diagnostic.place)]);
    marks.retain(|&(production, _)| {
        !subject.grammar.is_start(production) && marked.insert(subject.alternative(production))
    });
    let unmarked = marks.len().saturating_sub(MOST_MARKS);
    marks.truncate(MOST_MARKS);
    diagnostic.related.append(&mut marks);
    match unmarked {
        0 => {}
        1 => diagnostic.notes.push("note: one more alternative takes part".to_owned()),
        more => diagnostic.notes.push(format!("note: {more} more alternatives take part")),
    }
}

pub(super) fn explanation(
    example: Option<&Example>,
    diagnostic: Diagnostic<ProductionId>,
) -> Explanation {
    Explanation {
        ambiguous: example.is_some_and(|it| matches!(it.evidence, Evidence::Ambiguity { .. })),
        example: example.map_or(Vec::new(), |it| it.derivations[1].sentence()),
        derivations: example.map_or(Vec::new(), |it| it.derivations.to_vec()),
        diagnostic,
    }
}

pub(super) const NO_EXAMPLE: &str =
    "note: there is no example, since a rule that it needs derives no text";
