//! On random grammars in the notation, doing what a `help` line says has the effect that it promises.

use crate::language::sentences;
use crate::source::Parsed;
use fastrand::Rng;
use parsegen_core::conflicts::Explanation;
use parsegen_core::theory::usable::Conflicts;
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
            let body = match rng.usize(..15) {
                14 if rule != "S" => {
                    lines.push(format!("{rule} -> \"\" ;"));
                    lines.push(format!("{rule} -> {rule} {} ;", symbols(rng, 1)));
                    break;
                }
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
    let mut lines = lines.to_vec();
    let mut kind = None;
    if help.contains("takes this grammar") {
        lines[0] = quoted[0].to_owned();
        kind = Some("algorithm");
    }
    if help.contains("end this alternative with `$shift`") {
        lines[line] = lines[line].replace(" ;", " $shift ;");
        kind = Some("shift");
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
    if help.contains("accepts all the conflicts") {
        lines.push(quoted[1].to_owned());
        kind = Some("expect");
    }
    if help.contains("by a repetition") || help.contains("by repetitions") {
        for list in &quoted[..quoted.len() - 1] {
            let head = format!("{list} -> ");
            // An optional can make a list too, but not one whose items these lines show.
            lines.iter().find(|line| **line == format!("{head}\"\" ;"))?;
            let bodies =
                lines.iter().filter_map(|line| line.strip_prefix(&head)?.strip_suffix(" ;"));
            let items = bodies.filter(|body| *body != "\"\"").map(|body| body.replace(list, ""));
            let repetition = format!("$({})*", items.collect::<Vec<_>>().join(" | "));
            for line in &mut lines {
                *line = if line.starts_with(&head) {
                    String::new()
                } else {
                    line.replace(list, &repetition)
                };
            }
        }
        kind = Some("list");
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

/// One `help` of one conflict, and the grammar with and without it.
struct Applied<'a> {
    kind: &'static str,
    before: &'a Parser,
    after: Parser,
    mended: Vec<String>,
    error: &'a (usize, String, Vec<usize>),
    /// The lines that say what it costs.
    caveats: Vec<&'a str>,
    story: String,
}

fn for_each_remedy(lines: &[String], visit: &mut dyn FnMut(Applied<'_>)) {
    let Some(before) = &build(lines).filter(|it| it.explanations.len() <= 3) else { return };
    for explanation in &before.explanations {
        let error = &identity(before, explanation);
        let notes = &explanation.diagnostic.notes;
        for (index, help) in notes.iter().enumerate().filter(|(_, note)| note.starts_with("help:"))
        {
            let below = notes[index + 1..].iter().take_while(|note| note.starts_with(' '));
            let (declarations, caveats): (Vec<_>, Vec<_>) =
                below.map(|note| note.trim()).partition(|note| note.ends_with(';'));
            let Some((kind, mended)) = apply(help, &declarations, lines, error.0) else { continue };
            let story = format!("{}\n{error:?}\n{}", lines.join("\n"), notes.join("\n"));
            let after = build(&mended).unwrap_or_else(|| panic!("refused: {story}"));
            visit(Applied { kind, before, after, mended, error, caveats, story });
        }
    }
}

fn seeds() -> u64 {
    std::env::var("PARSEGEN_SEEDS").map_or(300, |count| count.parse().unwrap())
}

#[test]
fn remedies_work_as_written() {
    let mut applied = BTreeMap::new();
    for seed in 0..seeds() {
        for_each_remedy(&random_grammar(&mut Rng::with_seed(seed)), &mut |remedy| {
            let Applied { kind, after, error, story, .. } = remedy;
            let is_gone = match kind {
                "algorithm" | "expect" => after.explanations.is_empty(),
                "repetition" => {
                    after.explanations.iter().all(|it| it.diagnostic.message != error.1)
                }
                _ => after.explanations.iter().all(|it| identity(&after, it) != *error),
            };
            assert!(is_gone, "seed {seed}: {kind} did not help: {story}");
            *applied.entry(kind).or_insert(0) += 1;
        });
    }
    assert_eq!(applied.len(), 7, "{applied:?}");
}

/// Returns whether the remedy loses a sentence; `None` if the reference cannot tell.
fn check_caveats(
    Applied { kind, before, after, caveats, story, .. }: &Applied<'_>,
) -> Option<bool> {
    const LENGTH: usize = 6;
    let before = sentences(before, Conflicts::Open, LENGTH)?;
    let conflicts = if *kind == "expect" { Conflicts::Settled } else { Conflicts::Open };
    let after = sentences(after, conflicts, LENGTH)?;
    let lost: Vec<_> = before.difference(&after).collect();
    let shown = caveats.iter().find(|caveat| caveat.ends_with("no longer parses"));
    match shown.map(|caveat| caveat.split('`').nth(1).unwrap_or("").to_owned()) {
        None if caveats.iter().any(|it| it.contains("could not be checked")) => return None,
        None => assert!(lost.is_empty(), "{kind} loses `{}` unsaid: {story}", lost[0]),
        Some(sentence) if sentence.split(' ').count() > LENGTH => {}
        Some(sentence) => assert!(lost.contains(&&sentence), "{kind} does not lose it: {story}"),
    }
    Some(!lost.is_empty())
}

#[test]
fn a_remedy_with_no_caveat_keeps_every_short_sentence() {
    let mut outcomes = BTreeMap::new();
    let mut check = |remedy: &Applied<'_>| *outcomes.entry(check_caveats(remedy)).or_insert(0) += 1;
    for seed in 0..seeds() {
        for_each_remedy(&random_grammar(&mut Rng::with_seed(seed)), &mut |first| {
            check(&first);
            // What one remedy has settled must not mislead the next.
            if first.kind == "shift" || first.kind == "precedence" {
                for_each_remedy(&first.mended, &mut |second| check(&second));
            }
        });
    }
    let [unknown, kept, lost] =
        [None, Some(false), Some(true)].map(|it| outcomes.get(&it).unwrap_or(&0));
    assert!(*kept > 50 && *lost > 20 && unknown < lost, "{outcomes:?}");
}
