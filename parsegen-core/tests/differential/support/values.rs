//! Actions that show all that they are given, and sentences with the value that they must have.

use super::ebnf::{Branches, Ebnf, Term, is_literal, sample};
use super::plain::pick;
use fastrand::Rng;
use std::ops::Range;

/// An alternative whose value is `Rule@span(value@span, …)`, with one pair for each binding.
pub fn with_action(rule: usize, terms: &[(Term, bool)]) -> String {
    let mut symbols = String::new();
    let mut bindings = String::new();
    for (index, (term, is_bound)) in terms.iter().enumerate() {
        if *is_bound {
            symbols += &format!("$x{index}:");
            bindings += &format!("format!(\"{{x{index}:?}}@{{:?}}\", $span(x{index})),");
        }
        symbols += &format!("{term} ");
    }
    format!("{symbols}=> {{ Shown::new({rule}, $span, &[{bindings}]) }}")
}

/// Derives a sentence and its value at once.
pub struct Writer<'a> {
    ebnf: &'a Ebnf,
    rng: &'a mut Rng,
    text: String,
    steps: usize,
}

/// Past this many steps a derivation is given up.
const MOST_STEPS: usize = 150;

pub fn sentence(ebnf: &Ebnf, rng: &mut Rng, rule: usize) -> Option<(String, String)> {
    let mut writer = Writer { ebnf, rng, text: String::new(), steps: 0 };
    let value = writer.term(&Term::Rule(rule, None), Position::Direct)?;
    Some((writer.text, value))
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Nothing,
    Text,
    Other,
}

#[derive(Clone, Copy, PartialEq)]
enum Position {
    Direct,
    InGroup,
}

impl Writer<'_> {
    /// The value of a term that stands inside a bound group.
    fn kind(&self, term: &Term) -> Kind {
        match term {
            Term::Terminal(name) if is_literal(name) => Kind::Nothing,
            Term::Terminal(_) => Kind::Text,
            Term::Rule(rule, _) if self.ebnf.rules[*rule].is_typed => Kind::Other,
            Term::Rule(..) | Term::Parameter => Kind::Nothing,
            Term::Group(branches) => self.group_kind(branches),
            Term::Optional(branches) | Term::List { item: branches, .. } => {
                if self.group_kind(branches) == Kind::Nothing { Kind::Nothing } else { Kind::Other }
            }
        }
    }

    fn group_kind(&self, branches: &Branches) -> Kind {
        let own = |branch: &Vec<Term>| {
            let kinds: Vec<_> =
                branch.iter().map(|it| self.kind(it)).filter(|&it| it != Kind::Nothing).collect();
            match kinds[..] {
                _ if is_all_literals(branch) => Kind::Text,
                [] => Kind::Nothing,
                [only] => only,
                _ => Kind::Other,
            }
        };
        branches.iter().map(own).find(|&kind| kind != Kind::Text).unwrap_or(Kind::Text)
    }

    /// The span of what was written since the text had this length. Each token has a space before it.
    fn span_from(&self, length: usize) -> Range<usize> {
        (length + 1).min(self.text.len())..self.text.len()
    }

    /// The term's value as `Debug` shows it.
    fn term(&mut self, term: &Term, position: Position) -> Option<String> {
        self.steps = Some(self.steps + 1).filter(|&steps| steps < MOST_STEPS)?;
        let value = match term {
            Term::Parameter => unreachable!("it is replaced"),
            Term::Terminal(name) => {
                self.text += &format!(" {}", sample(name));
                format!("{:?}", sample(name))
            }
            Term::Rule(rule, argument) => self.rule(*rule, argument.as_deref())?,
            Term::Group(branches) => self.group(branches)?,
            Term::Optional(_) if self.rng.u8(..3) == 0 => "None".to_owned(),
            Term::Optional(branches) => format!("Some({})", self.group(branches)?),
            Term::List { item, separator, at_least_one } => {
                let mut items = Vec::new();
                for round in 0..self.rng.usize(usize::from(*at_least_one)..4) {
                    if let Some(separator) = separator.filter(|_| round > 0) {
                        self.term(&Term::Terminal(separator), Position::InGroup)?;
                    }
                    items.push(self.group(item)?);
                }
                format!("[{}]", items.join(", "))
            }
        };
        Some(if position == Position::Direct || self.kind(term) != Kind::Nothing {
            value
        } else {
            String::new()
        })
    }

    fn rule(&mut self, rule: usize, argument: Option<&Term>) -> Option<String> {
        let start = self.text.len();
        let mut bindings = Vec::new();
        for (term, is_bound) in pick(self.rng, &self.ebnf.instance(rule, argument)) {
            let start = self.text.len();
            let value = self.term(&term, Position::Direct)?;
            bindings.extend(is_bound.then(|| format!("{value}@{:?}", self.span_from(start))));
        }
        Some(match self.ebnf.rules[rule].is_typed {
            true => format!("Rule{rule}@{:?}({})", self.span_from(start), bindings.join(", ")),
            false => "()".to_owned(),
        })
    }

    fn group(&mut self, branches: &Branches) -> Option<String> {
        let start = self.text.len();
        let branch = pick(self.rng, branches);
        let mut values =
            branch.iter().map(|it| self.term(it, Position::InGroup)).collect::<Option<Vec<_>>>()?;
        values.retain(|value| !value.is_empty());
        Some(match values.len() {
            0 if self.group_kind(branches) == Kind::Text => {
                format!("{:?}", &self.text[self.span_from(start)])
            }
            1 => values.remove(0),
            _ => format!("({})", values.join(", ")),
        })
    }
}

fn is_all_literals(branch: &[Term]) -> bool {
    branch.iter().all(|term| matches!(term, Term::Terminal(name) if is_literal(name)))
}
