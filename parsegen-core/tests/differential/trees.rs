//! Fields against the derivation, and navigation against `children`, on whole and broken inputs.

use crate::support::case::Case;
use crate::support::features::{self, Feature};
use crate::support::fields::has_right_fields;
use crate::support::rounds::{Context, rounds};
use parsegen_core::resolve::{Count, Holds, Model, View};
use parsegen_runtime::private::{child_in, children_in, variant_of};
use parsegen_runtime::{ErrorKind, Tree, Visit};
use std::ops::Range;

type Node<'tree> = parsegen_runtime::Node<'tree, u32>;

/// Calls `check` with trees for random grammars, and with the entry of each.
fn on_random_trees(mut check: impl FnMut(&Case, usize, &Tree<'_, u32>)) {
    rounds(120, |rng| {
        let features = features::with(rng, &[Feature::Fields]);
        let case = Case::random(rng, features).ok()?;
        let _context = Context(case.source.to_string());
        for _ in 0..20 {
            let entry = case.random_entry(rng);
            let input = case.random_input(rng, entry);
            let margin = if case.has(Feature::Layout) { "\n" } else { " " };
            let text = format!("{margin}{}{margin}", case.random_text(rng, &input));
            let _context = Context(format!("entry {entry}: {text:?}"));
            let (tree, errors) = case.recover_tree(entry, &text);
            let _context = Context(format!("{tree}\n{:?}", outline(&tree)));
            check(&case, entry, &tree);
            if case.has(Feature::Extern) {
                continue;
            }
            match case.parse_with_tree(entry, &text) {
                Ok((value, second)) => {
                    assert_eq!(outline(&value), outline(&tree));
                    assert_eq!(outline(&second), outline(&tree));
                }
                // Where the bound on races is reached depends on the method.
                Err(error) if error.kind() == ErrorKind::TooAmbiguous => {}
                Err(error) => assert_eq!(error.span().start, errors[0].span().start),
            }
        }
        Some(())
    });
}

fn outline(tree: &Tree<'_, u32>) -> Vec<String> {
    tree.root().descendants().map(|it| format!("{:?} {it:?}", it.field_name())).collect()
}

#[test]
fn each_field_is_that_of_the_derivation() {
    let mut missing_fields = 0;
    on_random_trees(|case, entry, tree| {
        check_fields(case, entry, tree);
        let missing = tree.root().descendants().filter(Node::is_missing);
        missing_fields += missing.filter(|node| node.field_name().is_some()).count();
    });
    assert!(missing_fields > 0);
}

pub fn check_fields(case: &Case, entry: usize, tree: &Tree<'_, u32>) {
    let root = tree.root();
    // The reference tries each derivation, and an ambiguous grammar has too many for a long row of children.
    let is_wide = |node: Node<'_>| node.children().filter(|it| !it.is_skipped()).count() > 16;
    if !case.parser().table.forks().is_empty() && root.descendants().any(is_wide) {
        return;
    }
    if root.is_error() {
        assert!(root.children().all(|child| child.field_name().is_none()));
    } else {
        let rule = case.ebnf.entries()[entry];
        assert_eq!(
            has_right_fields(&case.ebnf, root, rule, None),
            Some(true),
            "{:?}",
            outline(tree)
        );
    }
    for node in root.descendants() {
        check_accessors(&case.compilation.model, node);
    }
}

#[test]
fn what_is_given_up_keeps_its_fields() {
    let mut checked = 0;
    on_random_trees(|case, entry, tree| {
        let ebnf = &case.ebnf;
        for node in tree.root().descendants().skip(1).filter(Node::is_error) {
            let rule = node.name().strip_prefix("Rule").map(|number| number.parse().unwrap());
            // It may have no derivation if it holds an earlier repair.
            let verdict = rule
                .filter(|&rule: &usize| !ebnf.rules[rule].is_template)
                .and_then(|rule| has_right_fields(ebnf, node, rule, None));
            // What such a repair has deleted is in no field, and may look like another alternative.
            let holds_a_repair = || {
                let errors = case.recover_tree(entry, tree.source()).1;
                let Range { start, end } = node.span();
                let mut spans = errors.iter().flat_map(|it| it.repairs()).map(|it| it.span());
                spans.any(|span| span != node.span() && start <= span.start && span.end <= end)
            };
            assert!(verdict != Some(false) || holds_a_repair(), "{node:?}");
            checked += usize::from(verdict == Some(true));
        }
    });
    assert!(checked > 0);
}

/// The type of each accessor fits all that its field holds.
fn check_accessors(model: &Model, node: Node<'_>) {
    let nodes = model.nodes.as_ref().unwrap();
    let rule = model.rules.iter().position(|rule| rule.name.text == node.name());
    let fields = match (variant_of(node), rule.and_then(|rule| nodes.views[rule].as_ref())) {
        (Some(variant), _) => &nodes.variants[variant].shape.fields[..],
        (None, Some(View::Struct(shape))) => &shape.fields,
        _ => &[],
    };
    let mut unclaimed: Vec<_> =
        node.children().filter(|it| it.field_name().is_some() && !it.is_missing()).collect();
    for field in fields {
        let name = nodes.field_names[field.number].as_str();
        let wanted: Vec<_> = unclaimed.extract_if(.., |it| it.field_name() == Some(name)).collect();
        assert_eq!(children_in(node, field.number).collect::<Vec<_>>(), wanted);
        if field.count != Count::Many {
            assert_eq!(child_in(node, field.number).as_slice(), wanted);
        }
        if let Holds::Rule(rule) = field.holds {
            let names = [model.rules[rule].name.text.as_str(), "$error"];
            assert!(wanted.iter().all(|child| names.contains(&child.name())));
        }
    }
    assert_eq!(unclaimed, []);
}

#[test]
fn navigation_agrees_with_the_children() {
    on_random_trees(|_, _, tree| {
        let root = tree.root();
        assert_eq!([root.parent(), root.next_sibling(), root.previous_sibling()], [None; 3]);
        check_below(root);
        let tokens: Vec<_> = root.tokens().collect();
        let mut passed = 0;
        for visit in root.walk() {
            match visit {
                Visit::Enter(node) => {
                    assert_eq!(node.previous_token(), tokens[..passed].last().copied());
                    passed += usize::from(node.is_token());
                }
                Visit::Leave(node) => {
                    assert_eq!(node.next_token(), tokens.get(passed).copied())
                }
            }
        }
        let length = tree.source().len();
        for start in 0..=length {
            let token = root.tokens().find(|token| token.span().contains(&start));
            assert_eq!(tree.token_at(start), token);
            for end in start + 1..=length.min(start + 6) {
                assert_eq!(tree.covering(start..end), Some(lowest_over(root, start, end)));
            }
            assert_eq!(tree.covering(start..length + 1), None);
        }
    });
}

/// Returns the steps of a walk of `node`.
fn check_below(node: Node<'_>) -> Vec<Visit<'_, u32>> {
    let children: Vec<_> = node.children().collect();
    let mut visits = vec![Visit::Enter(node)];
    for (index, &child) in children.iter().enumerate() {
        assert_eq!(child.parent(), Some(node));
        assert_eq!(child.next_sibling(), children.get(index + 1).copied());
        assert_eq!(child.previous_sibling(), children[..index].last().copied());
        visits.extend(check_below(child));
    }
    visits.push(Visit::Leave(node));
    assert_eq!(node.walk().collect::<Vec<_>>(), visits);
    visits
}

fn lowest_over(node: Node<'_>, start: usize, end: usize) -> Node<'_> {
    let child = node.children().find(|it| it.span().start <= start && end <= it.span().end);
    child.map_or(node, |child| lowest_over(child, start, end))
}
