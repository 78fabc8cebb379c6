//! On random grammars in the notation, doing what a `help` line says has the effect that it promises.

use crate::source::Parsed;
use fastrand::Rng;
use parsegen_core::conflicts::Explanation;
use parsegen_core::{Options, Parser, compile};
use std::collections::BTreeMap;

fn build(lines: &[String]) -> Option<Parser> {
    compile(lines.join("\n").parse().unwrap(), &Parsed, Options::default()).parser
}

fn symbols(rng: &mut Rng, depth: usize) -> String {
    let symbol = |rng: &mut Rng| match rng.usize(..if depth == 0 { 12 } else { 9 }) {
        choice @ ..9 => ["a", "b", "c", "a", "+", "*", "S", "A", "B"][choice].to_owned(),
        9 => format!("$({} | {})", symbols(rng, 1), symbols(rng, 1)),
        _ => format!("$({}){}", symbols(rng, 1), ["?", "*", "+", ",+"][rng.usize(..4)]),
    };
    (0..rng.usize(1..=3 - depth)).map(|_| symbol(rng)).collect::<Vec<_>>().join(" ")
}

/// The algorithm, then one line for each alternative.
fn random_grammar(rng: &mut Rng) -> Vec<String> {
    let algorithm = ["ielr", "ielr", "ielr", "lr0", "slr", "ll1", "ll1"][rng.usize(..7)];
    let mut lines = vec![format!("algorithm {algorithm};")];
    for rule in ["S", "A", "B"] {
        for _ in 0..rng.usize(1..=3) {
            let body = match rng.usize(..14) {
                0 => "\"\"".to_owned(),
                1 => format!("{rule} {} {rule}", ["+", "*", "B"][rng.usize(..3)]),
                _ => symbols(rng, 0),
            };
            lines.push(format!("{rule} -> {body} ;"));
        }
    }
    lines
}

/// The kind of the remedy in `help`, and the grammar after it. `None` for advice that is not exact.
fn apply(
    help: &str,
    below: &[&str],
    lines: &[String],
    line: usize,
) -> Option<(&'static str, Vec<String>)> {
    let quoted: Vec<_> = help.split('`').skip(1).step_by(2).collect();
    let (mut lines, mut kind) = (lines.to_vec(), None);
    if help.contains("takes this grammar") {
        (lines[0], kind) = (quoted[0].to_owned(), Some("algorithm"));
    }
    if help.contains("end this alternative with `$shift`") {
        (lines[line], kind) = (lines[line].replace(" ;", " $shift ;"), Some("shift"));
    }
    if let Some((marked, _)) = help.split_once("as `inline`") {
        for rule in marked.split('`').skip(1).step_by(2) {
            for line in lines.iter_mut().filter(|line| line.starts_with(&format!("{rule} ->"))) {
                line.insert_str(0, "inline ");
            }
        }
        kind = Some("inline");
    }
    if help.contains("$prec") {
        return None;
    }
    if help.contains("add `") || help.contains("add lines") {
        let declarations = quoted.iter().chain(below).filter(|it| it.ends_with(';'));
        lines.extend(declarations.map(|declaration| declaration.to_string()));
        kind = Some("precedence");
    }
    if let Some((_, rule)) = help.split_once("as a repetition: ") {
        let rule = rule.trim_matches('`');
        let at = lines.iter().position(|line| line.starts_with(&rule[..4])).unwrap();
        lines.retain(|line| !line.starts_with(&rule[..4]));
        lines.insert(at, format!("{rule} ;"));
        kind = Some("repetition");
    }
    Some((kind?, lines))
}

/// The alternative of an error by its line, its headline, and the lines of the others.
fn identity(parser: &Parser, explanation: &Explanation) -> (usize, String, Vec<usize>) {
    let diagnostic = parser.lowered.place(explanation.diagnostic.clone());
    let related =
        diagnostic.related.iter().map(|related| related.0.first.start().line - 1).collect();
    (diagnostic.place.first.start().line - 1, diagnostic.message, related)
}

#[test]
fn remedies_work_as_written() {
    let seeds = std::env::var("PARSEGEN_SEEDS").map_or(300, |count| count.parse().unwrap());
    let mut applied = BTreeMap::new();
    for seed in 0..seeds {
        let lines = random_grammar(&mut Rng::with_seed(seed));
        let Some(before) = build(&lines).filter(|it| it.explanations.len() <= 3) else { continue };
        for explanation in &before.explanations {
            let (error, notes) = (identity(&before, explanation), &explanation.diagnostic.notes);
            let below: Vec<_> =
                notes.iter().filter(|it| it.starts_with(' ')).map(|it| it.trim()).collect();
            for help in notes.iter().filter(|note| note.starts_with("help:")) {
                let Some((kind, mended)) = apply(help, &below, &lines, error.0) else { continue };
                let story =
                    format!("seed {seed}\n{}\n{error:?}\n{}", lines.join("\n"), notes.join("\n"));
                let after = build(&mended).unwrap_or_else(|| panic!("refused: {story}"));
                let is_gone = match kind {
                    "algorithm" => after.explanations.is_empty(),
                    "repetition" => {
                        after.explanations.iter().all(|it| it.diagnostic.message != error.1)
                    }
                    _ => after.explanations.iter().all(|it| identity(&after, it) != error),
                };
                assert!(is_gone, "{kind} did not help: {story}");
                *applied.entry(kind).or_insert(0) += 1;
            }
        }
    }
    assert_eq!(applied.len(), 5, "{applied:?}");
}
