//! The lexer's tables against the `regex` crate. `compiled` does the same for the generated code.

use crate::support::patterns::{Lexicon, Reference};
use crate::support::rounds::{Context, rounds};
use crate::support::text::{compile, load};
use parsegen_core::theory::Algorithm;

#[test]
fn the_tables_match_what_regex_matches() {
    rounds(60, |rng| {
        let lexicon = Lexicon::random(rng);
        let context = Context(lexicon.notation());
        let mut parser = load(&compile(&context.0, Algorithm::Ielr))?.text_parser(0);
        let reference = Reference::new(&lexicon);
        for _ in 0..8 {
            reference.checked(&mut parser, &lexicon.text(rng));
        }
        Some(())
    });
}
