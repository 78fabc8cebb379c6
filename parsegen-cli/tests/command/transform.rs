//! Transformations: the results that books print, and shape and language on random grammars.

use crate::support::{DRAGON, piped, productions};
use parsegen_cli::read::bnf::{Spacing, read};
use parsegen_cli::transform::{DEFAULT_MAX_RULES, Form, Naming, Refusal, transform};
use parsegen_cli::write::bnf::write;
use parsegen_core::theory::Symbol::{Nonterminal, Terminal};
use parsegen_core::theory::{Grammar, Production, Sets, Symbol, productive, reachable};
use serde_json::json;
use std::collections::BTreeSet;

#[test]
fn the_results_are_those_of_the_books() {
    for (form, grammar, expected) in [
        (
            "no-left-recursion",
            DRAGON,
            "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id\n",
        ),
        (
            "no-left-recursion",
            "S -> A a | b\nA -> A c | S d | ε",
            "S -> A a | b\nA -> b d A' | A'\nA' -> c A' | a d A' | ε\n",
        ),
        (
            "left-factored",
            "S -> i E t S | i E t S e S | a\nE -> b",
            "S -> i E t S S' | a\nS' -> e S | ε\nE -> b\n",
        ),
        ("no-useless", "S -> A B | a\nA -> b\nB -> B c", "S -> a\n"),
        ("no-epsilon", "S -> a S b | ε", "S' -> S | ε\nS -> a S b | a b\n"),
        (
            "no-unit",
            DRAGON,
            "E -> E + T | T * F | ( E ) | id\nT -> T * F | ( E ) | id\nF -> ( E ) | id\n",
        ),
        ("cnf", "S -> a S b | c", "S -> T_a S_1 | c\nS_1 -> S T_b\nT_a -> a\nT_b -> b\n"),
        ("gnf", "S -> S a | b", "S -> b S' | b\nS' -> a S' | a\n"),
    ] {
        assert_eq!(piped(&format!("transform --to {form}"), grammar).exits(0).out, expected);
    }
}

#[test]
fn json_has_the_start_and_the_rules() {
    assert_eq!(
        piped("transform --to no-epsilon -f json", "S -> 'S' S | ε").json(),
        json!({ "start": "S'", "rules": [
            { "head": "S'", "body": ["S"] },
            { "head": "S'", "body": [] },
            { "head": "S", "body": ["\"S\"", "S"] },
            { "head": "S", "body": ["\"S\""] },
        ] })
    );
}

#[test]
fn a_refusal_says_why() {
    piped("transform --to gnf --max-rules 10", DRAGON)
        .exits(2)
        .says("limit of 10")
        .says("--max-rules");
    piped("transform --to cnf", "S -> a S").exits(2).says("the language is empty");
}

#[test]
fn forty_nullable_symbols_do_not_explode() {
    let body: String = (0..40).map(|n| format!(" A{n}")).collect();
    let rules: String = (0..40).map(|n| format!("A{n} -> a{n} | ε\n")).collect();
    for form in ["no-epsilon", "cnf", "gnf"] {
        let run = piped(&format!("transform --to {form} -f json"), format!("S ->{body}\n{rules}"));
        assert!(run.exits(0).json()["rules"].as_array().unwrap().len() < 20_000);
    }
}

#[test]
pub fn random_grammars_keep_their_language_and_get_their_shape() {
    use Form::*;
    let mut random = fastrand::Rng::with_seed(6);
    let mut checked = 0;
    for _ in 0..250 {
        let text = random_grammar(&mut random);
        let grammar = read(&text, Spacing::Words).unwrap().grammar;
        let language = sentences(&grammar);
        for form in [NoUseless, NoEpsilon, NoUnit, Cnf, Gnf, NoLeftRecursion, LeftFactored] {
            let result = transform(&grammar, form, Naming::Primes, DEFAULT_MAX_RULES);
            if !productive(&grammar).contains(0) {
                assert_eq!(result.unwrap_err(), Refusal::EmptyLanguage);
                continue;
            }
            let result = result.unwrap_or_else(|refusal| panic!("{form:?}: {refusal:?}\n{text}"));
            let written = write(&result);
            assert!(has_shape(&result, form), "{form:?} of\n{text}gave\n{written}");
            assert_eq!(sentences(&result), language, "{form:?} of\n{text}gave\n{written}");
            let again = read(&written, Spacing::Auto).unwrap().grammar;
            assert_eq!(productions(&again), productions(&result), "{written}");
            checked += 1;
        }
    }
    assert!(checked > 1000);
}

#[test]
fn awkward_terminals_are_read_back() {
    for terminal in [
        ";", "|", "||", "ε", "eps", "->", "ab", "SS", "S", "#", "//", "/*", "<x>", "a b", "\n",
        "\\", "\"", "'", "%%", "$(", ".", "\u{200b}", "\u{1b}", "é", ", S -> x",
    ] {
        for text in [format!("S -> {terminal:?} | S {terminal:?}"), format!("S -> {terminal:?}")] {
            let run = piped("transform --to no-useless", &text).exits(0);
            let rules = |text: &str| piped("transform --to no-useless -f json", text).json();
            assert_eq!(rules(&run.out), rules(&text), "{}", run.out);
            assert_eq!(rules(&text)["rules"][0]["body"].as_array().unwrap().len(), 1);
        }
    }
}

pub fn random_grammar(random: &mut fastrand::Rng) -> String {
    let heads = &["S", "A", "S'", "T_a"][..random.usize(1..=4)];
    let symbols = [heads, &["a", "b"]].concat();
    let mut text = String::new();
    for head in heads {
        for _ in 0..random.usize(1..=3) {
            let body: Vec<_> =
                (0..random.usize(..4)).map(|_| *random.choice(&symbols).unwrap()).collect();
            text += &format!("{head} -> {}\n", body.join(" "));
        }
    }
    text
}

/// The sentences of at most five tokens.
fn sentences(grammar: &Grammar) -> BTreeSet<Vec<u32>> {
    let mut derived = vec![BTreeSet::<Vec<u32>>::new(); grammar.nonterminals.len()];
    loop {
        let mut grew = false;
        for Production { head, body, .. } in grammar.productions.iter().rev() {
            let mut prefixes = BTreeSet::from([Vec::new()]);
            for (at, symbol) in body.iter().enumerate() {
                let ends = match symbol {
                    Terminal(id) => &BTreeSet::from([vec![id.0]]),
                    Nonterminal(id) => &derived[id.index()],
                };
                let is_solid = |s: &&Symbol| !matches!(s, Nonterminal(id) if derived[id.index()].contains(&Vec::new()));
                let rest = body[at + 1..].iter().filter(is_solid).count();
                let pairs =
                    prefixes.iter().flat_map(|prefix| ends.iter().map(move |end| (prefix, end)));
                let short = pairs.filter(|(prefix, end)| prefix.len() + end.len() + rest <= 5);
                prefixes = short.map(|(prefix, end)| [&prefix[..], end].concat()).collect();
            }
            prefixes
                .into_iter()
                .for_each(|sentence| grew |= derived[head.index()].insert(sentence));
        }
        if !grew {
            return derived.swap_remove(0);
        }
    }
}

fn has_shape(grammar: &Grammar, form: Form) -> bool {
    let start = grammar.productions[0].body[0];
    let rules = &grammar.productions[1..];
    let start_is_used = rules.iter().any(|rule| rule.body.contains(&start));
    let all_or_start_empty = |fits: &dyn Fn(&[Symbol]) -> bool| {
        rules.iter().all(|rule| match &rule.body[..] {
            [] => Nonterminal(rule.head) == start && !start_is_used,
            body => fits(body),
        })
    };
    let is_rule = |symbol: &Symbol| matches!(symbol, Nonterminal(_));
    let count = grammar.nonterminals.len();
    let is_useful = productive(grammar).len() == count && reachable(grammar).len() == count;
    is_useful
        && match form {
            Form::NoUseless => true,
            Form::NoEpsilon => all_or_start_empty(&|_| true),
            Form::NoUnit => rules.iter().all(|rule| !matches!(rule.body[..], [Nonterminal(_)])),
            Form::Cnf => all_or_start_empty(&|body| {
                matches!(body, [Terminal(_)] | [Nonterminal(_), Nonterminal(_)])
            }),
            Form::Gnf => {
                all_or_start_empty(&|body| !is_rule(&body[0]) && body[1..].iter().all(is_rule))
            }
            Form::NoLeftRecursion => !is_left_recursive(grammar),
            Form::LeftFactored => {
                let starts: BTreeSet<_> =
                    rules.iter().map(|rule| (rule.head, rule.body.first())).collect();
                starts.len() == rules.len()
            }
        }
}

/// Strikes out the rules that start with no rule that is left, until none is or none can be.
fn is_left_recursive(grammar: &Grammar) -> bool {
    let sets = Sets::new(grammar);
    let mut left: BTreeSet<_> = grammar.nonterminal_ids().map(Nonterminal).collect();
    loop {
        let goes_on =
            |rule: &&Production| sets.leading(&rule.body).iter().any(|s| left.contains(s));
        let next: BTreeSet<_> =
            grammar.productions.iter().filter(goes_on).map(|r| Nonterminal(r.head)).collect();
        if next == left {
            return !left.is_empty();
        }
        left = next;
    }
}
