//! The notation against its written-out form.

use crate::support::earley;
use crate::support::ebnf::{Ebnf, SIMPLE};
use crate::support::interpreter::Interpreter;
use crate::support::plain::{Deriver, tokens_of};
use crate::support::rounds::{Context, rounds};
use crate::support::text::{Spelled, compile, load, shape};
use crate::support::written_out::written_out;
use parsegen_core::theory::{Algorithm, Sets, Table};

#[test]
fn a_grammar_with_no_conflict_finds_the_derivation_and_takes_what_earley_takes() {
    for algorithm in [Algorithm::Ielr, Algorithm::Slr, Algorithm::Ll1] {
        rounds(30, |rng| {
            let ebnf = Ebnf::unranked(rng);
            let grammar = written_out(&ebnf)?;
            let context = Context(format!("algorithm {};\n{}", algorithm.name(), ebnf.notation()));
            let loaded = load(&compile(&context.0, algorithm))?;
            let deriver = Deriver::new(&grammar);
            for _ in 0..10 {
                let entry = rng.usize(..grammar.starts.len());
                let mut parser = loaded.text_parser(entry);
                let derivation = deriver.derivation(rng, entry);
                let sentence = Spelled::new(&grammar, &tokens_of(&derivation));
                let tree = parser.tree(&sentence.text).expect(&sentence.text);
                assert_eq!(shape(tree.root()), sentence.nodes(&grammar, &derivation).1);

                let input = deriver.input(rng, entry);
                let spelled = Spelled::new(&grammar, &input);
                let _context = Context(format!("entry {entry}: {}", spelled.text));
                let wanted = earley::recognise(&grammar, entry, &input);
                let tree = parser.tree(&spelled.text);
                assert_eq!(tree.map(drop).map_err(|error| spelled.refusal(&error)), wanted);
                let errors = parser.recover_tree(&spelled.text).1;
                assert_eq!(errors.first().map(|error| spelled.refusal(error)), wanted.err());
            }
            Some(())
        });
    }
}

#[test]
fn what_has_no_conflict_when_written_out_has_none_and_parses_alike() {
    for is_ranked in [false, true] {
        rounds(30, |rng| {
            let ebnf = Ebnf::random(rng, SIMPLE, is_ranked);
            let grammar = written_out(&ebnf)?;
            let table = Table::build(&grammar, &Sets::new(&grammar), Algorithm::Ielr, 500).ok()?;
            let Table::Lr(cells) = &table else { unreachable!() };
            if !cells.conflicts.is_empty() || cells.settled.is_empty() == is_ranked {
                return None;
            }
            let context = Context(ebnf.notation());
            let compilation = compile(&context.0, Algorithm::Ielr);
            if compilation.has_errors() {
                // The fault is in a rule that no entry reaches, or precedence made the table loop.
                let messages = compilation.diagnostics.iter().filter(|it| it.is_error());
                for message in messages.map(|it| &it.message) {
                    assert!(
                        ["derives", "forever"].iter().any(|it| message.contains(it)),
                        "{message}"
                    );
                }
                return None;
            }
            let loaded = load(&compilation).expect("a conflict");
            let deriver = Deriver::new(&grammar);
            for _ in 0..20 {
                let entry = rng.usize(..grammar.starts.len());
                let input = deriver.input(rng, entry);
                let spelled = Spelled::new(&grammar, &input);
                let tree = loaded.text_parser(entry).tree(&spelled.text);
                let wanted = Interpreter::new(&grammar, &table, entry).parse(&input);
                assert_eq!(
                    tree.map(|tree| shape(tree.root())).ok(),
                    wanted.map(|events| spelled.nodes(&grammar, &events).1).ok(),
                    "entry {entry}: {}",
                    spelled.text
                );
            }
            Some(())
        });
    }
}

#[test]
fn declarations_alone_are_refused_also_if_they_draw_a_warning() {
    for notation in ["", r#"token Num = r"[0-9]+";"#, "left +;", r#"extern T; token "+" = T::Plus"#]
    {
        let diagnostics = compile(notation, Algorithm::Ielr).diagnostics;
        assert!(
            diagnostics.iter().any(|it| it.message == "this grammar has no rule"),
            "{notation}"
        );
    }
}
