//! The fields of a tree, found by matching each node's children with the alternatives as they are written.

use super::ebnf::{Branches, Ebnf, Term};
use super::lexis::is_literal;
use parsegen_runtime::Node;
use std::collections::BTreeMap;

pub fn field(rule: usize, position: usize) -> String {
    format!("field{rule}_{position}")
}

/// The alternatives of typed rules are named by `$node`.
pub fn variant(ebnf: &Ebnf, rule: usize, alternative: usize) -> Option<String> {
    let own = &ebnf.rules[rule];
    (own.is_typed && !own.is_inline).then(|| format!("Variant{rule}_{alternative}"))
}

/// A child, as one derivation sees it.
#[derive(Clone, PartialEq)]
struct Child {
    term: Term,
    field: Option<String>,
    /// Whether a binding of the group round it would hold it.
    is_held: bool,
}

/// Each way to go on from a place among the children, as the children that it takes.
type Matches = Vec<Vec<Child>>;

/// Whether `node` has the variants and fields of a derivation from a rule, all the way down.
/// `None` if it has no derivation.
pub fn has_right_fields(
    ebnf: &Ebnf,
    node: Node<'_, u32>,
    rule: usize,
    argument: Option<&Term>,
) -> Option<bool> {
    let is_trivia = |child: &Node<'_, u32>| {
        child.is_skipped() || !node.is_error() && child.is_error() && child.name() != "$error"
    };
    let (trivia, children): (Vec<_>, Vec<_>) = node.children().partition(is_trivia);
    let names = children.iter().map(Node::name).collect();
    let matcher = Matcher { ebnf, names, is_given_up: node.is_error() };
    let mut verdict = None;
    // Several derivations may ask about one child as an instance of the same rule.
    let mut known = BTreeMap::new();
    for (index, terms) in ebnf.instance(rule, argument).iter().enumerate() {
        let derivations = matcher.alternative(rule, terms, 0);
        for derivation in derivations.iter().filter(|it| it.len() == children.len()) {
            let check = |(at, wanted): (usize, &Child)| {
                let child = children[at];
                let is_right_below = match &wanted.term {
                    Term::Rule(rule, argument) => {
                        let below = || has_right_fields(ebnf, child, *rule, argument.as_deref());
                        (*known.entry((at, wanted.term.clone())).or_insert_with(below))?
                    }
                    _ => child.children().all(|skipped| skipped.field_name().is_none()),
                };
                Some(is_right_below && child.field_name() == wanted.field.as_deref())
            };
            let checks: Option<Vec<_>> = derivation.iter().enumerate().map(check).collect();
            if let Some(checks) = checks {
                let is_right = !checks.contains(&false)
                    && node.variant_name() == variant(ebnf, rule, index).as_deref()
                    && trivia.iter().all(|it| it.field_name().is_none());
                // Only forks and precedence leave more than one.
                verdict = verdict.max(Some(is_right));
            }
        }
    }
    verdict
}

struct Matcher<'a> {
    ebnf: &'a Ebnf,
    /// Those of the children.
    names: Vec<&'static str>,
    /// What is given up loses its empty children.
    is_given_up: bool,
}

impl Matcher<'_> {
    fn alternative(&self, rule: usize, terms: &[(Term, bool)], at: usize) -> Matches {
        let has_bindings = terms.iter().any(|it| it.1);
        let has_more = terms.iter().any(|it| is_more_than_literals(&it.0));
        let mut matches = vec![Vec::new()];
        for (position, (term, is_bound)) in terms.iter().enumerate() {
            let is_held =
                if has_bindings { *is_bound } else { !has_more || is_more_than_literals(term) };
            matches = self.then(&matches, term, at, |child| {
                if *is_bound {
                    child.field = child.is_held.then(|| field(rule, position));
                }
                child.is_held &= is_held;
            });
        }
        matches
    }

    /// Goes on from each of `matches` with `term`, whose children are changed by `mark`.
    fn then(
        &self,
        matches: &Matches,
        term: &Term,
        at: usize,
        mark: impl Fn(&mut Child),
    ) -> Matches {
        let mut longer = Vec::new();
        for before in matches {
            for mut more in self.term(term, at + before.len()) {
                more.iter_mut().for_each(&mark);
                // An ambiguous grammar has very many ways to the same children.
                let new = [before.clone(), more].concat();
                if !longer.contains(&new) {
                    longer.push(new);
                }
            }
        }
        longer
    }

    fn group(&self, branches: &Branches, at: usize) -> Matches {
        let branch = |terms: &Vec<Term>| {
            let unbound: Vec<_> = terms.iter().map(|term| (term.clone(), false)).collect();
            self.alternative(0, &unbound, at)
        };
        branches.iter().flat_map(branch).collect()
    }

    fn term(&self, term: &Term, at: usize) -> Matches {
        let one = |name: &str| {
            let child = Child { term: term.clone(), field: None, is_held: true };
            if self.names.get(at) == Some(&name) { vec![vec![child]] } else { Vec::new() }
        };
        match term {
            Term::Parameter => unreachable!("it is replaced"),
            Term::Start | Term::End => vec![Vec::new()],
            Term::Terminal(name) => one(name),
            Term::Rule(rule, argument) if self.ebnf.rules[*rule].is_inline => {
                let alternatives = self.ebnf.instance(*rule, argument.as_deref());
                alternatives.iter().flat_map(|terms| self.alternative(*rule, terms, at)).collect()
            }
            Term::Rule(rule, _) if self.is_given_up && can_be_empty(self.ebnf, term, &[]) => {
                [one(&format!("Rule{rule}")), vec![Vec::new()]].concat()
            }
            Term::Rule(rule, _) => one(&format!("Rule{rule}")),
            Term::Group(branches) => self.group(branches, at),
            Term::Optional(branches) => [vec![Vec::new()], self.group(branches, at)].concat(),
            Term::List { item, separator, at_least_one } => {
                let mut all = if *at_least_one { Vec::new() } else { vec![Vec::new()] };
                let mut longest = self.group(item, at);
                while !longest.is_empty() {
                    all.extend(longest.clone());
                    if let Some(separator) = separator {
                        let separator = Term::Terminal(separator);
                        longest = self.then(&longest, &separator, at, |it| it.is_held = false);
                    }
                    longest = self.then(&longest, &Term::Group(item.clone()), at, |_| {});
                    longest.retain(|it| !all.contains(it));
                }
                all
            }
        }
    }
}

/// `open` has the rules that this is already being asked about.
fn can_be_empty(ebnf: &Ebnf, term: &Term, open: &[&Term]) -> bool {
    let inner = [open, &[term]].concat();
    let is_empty = |term: &Term| can_be_empty(ebnf, term, &inner);
    match term {
        Term::Terminal(_) | Term::Parameter => false,
        Term::Start | Term::End | Term::Optional(_) | Term::List { at_least_one: false, .. } => {
            true
        }
        Term::Group(branches) | Term::List { item: branches, .. } => {
            branches.iter().any(|terms| terms.iter().all(is_empty))
        }
        Term::Rule(..) if open.contains(&term) => false,
        Term::Rule(rule, argument) => {
            let alternatives = ebnf.instance(*rule, argument.as_deref());
            alternatives.iter().any(|terms| terms.iter().all(|it| is_empty(&it.0)))
        }
    }
}

fn is_more_than_literals(term: &Term) -> bool {
    match term {
        Term::Terminal(name) => !is_literal(name),
        Term::Rule(..) | Term::Parameter => true,
        // They have a value, but make no child that a field could hold in place of the literals.
        Term::Start | Term::End => false,
        Term::Group(branches) | Term::Optional(branches) | Term::List { item: branches, .. } => {
            branches.iter().flatten().any(is_more_than_literals)
        }
    }
}
