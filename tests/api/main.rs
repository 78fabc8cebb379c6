//! Programs written against release 0.1. Every later release must build and run them unchanged: add to
//! them, and never edit them. `items.txt` lists the API, and `.ci/run` compares it with rustdoc's.

use parsegen::{
    BoxError, Children, Error, ErrorKind, Node, PushParser, RepairKind, StepKind, Terminal, Tree,
};
use std::ops::Range;

mod text {
    parsegen::grammar! {
        token Num as "a number" = r"[0-9]+";
        param scale: i64;
        left +;
        Sum: i64 -> $l:Sum + $r:Sum => { l + r } | ( Sum ) | $n:Num => { n.parse::<i64>()? * scale };
        pub SumList: Vec<i64> -> [ $all:$(Sum),* ] => { all };
    }
}

mod tokens {
    pub enum Token<'a> {
        Comma,
        Word(&'a str),
    }

    parsegen::grammar! {
        algorithm ll1;
        extern Token<'input>;
        error String;
        token "," = Token::Comma;
        token Word: &'input str = Token::Word(word) => { word };
        Words: Vec<&'input str> -> $all:$(Word),+ => { all };
    }
}

#[test]
fn entries_and_parsers() -> Result<(), BoxError> {
    struct Kept(text::SumParser, text::SumListParser);
    let mut kept = Kept(text::parser(2).max_depth(50), text::sum_list_parser(1));
    let parse: fn(&str, i64) -> Result<i64, Error> = text::parse;
    assert_eq!(parse("1 + 2", 10)?, 30);
    assert_eq!(text::parse_sum_list("[1, 2]", 1)?, [1, 2]);
    assert_eq!(kept.0.parse("3")?, 6);
    assert_eq!(kept.0.prefix("1 + 2 ]")?, (6, 5));
    let (value, errors): (Option<Vec<i64>>, Vec<Error>) = kept.1.recover("[1, 2");
    assert_eq!((value, errors.len()), (Some(vec![1, 2]), 1));
    let expected: Vec<Terminal> = text::sum_list_syntax().expected_after("")?;
    assert_eq!((expected[0].name(), expected[0].text()), ("[", Some("[")));
    assert_eq!((expected[0].description(), expected[0].is_end()), (None, false));
    Ok(())
}

#[test]
fn errors() {
    fn is_portable<T: std::error::Error + Send + Sync + 'static>(_: &T) {}
    let error: Error<BoxError> = text::parser(1).recover("\n(1").1.remove(0);
    is_portable(&error);
    let place: (Range<usize>, usize, usize) = (error.span(), error.line(), error.column());
    assert_eq!((error.kind(), place), (ErrorKind::UnexpectedEnd, (3..3, 2, 3)));
    assert_eq!(error.expected().len(), 2);
    assert!(error.render("sum", "\n(1").contains("sum:2:3"));
    let repair = &error.repairs()[0];
    assert_eq!((repair.kind(), repair.span()), (RepairKind::Insert, 3..3));
    assert_eq!((repair.terminal().unwrap().name(), repair.opened_at()), (")", Some(1..2)));

    let error = text::parse("99999999999999999999", 1).unwrap_err();
    assert!(error.kind() == ErrorKind::Action && error.user_error().is_some());
    assert!(error.into_user_error().unwrap().is::<std::num::ParseIntError>());
}

#[test]
fn trees() {
    use text::SyntaxKind;
    const OPEN: SyntaxKind = SyntaxKind::literal("(");
    let tree: Tree<'_, SyntaxKind> = text::syntax().tree("( 1)").unwrap();
    let root: Node<'_, SyntaxKind> = tree.root();
    assert_eq!(
        (root.kind(), root.name(), root.span(), root.text()),
        (SyntaxKind::Sum, "Sum", 0..4, "( 1)")
    );
    let mut children: Children<'_, SyntaxKind> = root.children();
    assert!(matches!(children.next(), Some(it) if it.kind() == OPEN && it.is_token()));
    assert!(children.next().unwrap().is_skipped());
    assert_eq!(root.tokens().nth(2).unwrap().kind(), SyntaxKind::Num);
    assert_eq!(tree.to_string(), r#"(Sum "(" (Sum "1") ")")"#);

    let (tree, _) = text::syntax().recover_tree("(?1");
    assert!(tree.root().tokens().any(|it| it.is_error()));
    assert!(tree.root().tokens().any(|it| it.is_missing()));
}

#[test]
fn traces() {
    let trace = text::syntax().trace("1");
    let kinds: Vec<_> = trace.iter().map(|step| step.kind()).collect();
    assert_eq!(kinds, [StepKind::Shift, StepKind::Reduce, StepKind::Accept]);
    let (step, production) = (&trace[1], trace[1].production().unwrap());
    assert_eq!(
        (production.number(), production.head(), production.body()),
        (3, "Sum", &["Num"][..])
    );
    assert_eq!((step.stack()[1].symbol(), step.stack()[1].state()), ("Num", trace[0].target()));
    assert!(step.lookahead().unwrap().is_end() && step.span() == (1..1) && trace.error().is_none());
}

#[test]
fn tokens_of_the_caller() -> Result<(), Error<String>> {
    use tokens::Token::{self, Comma, Word};
    assert_eq!(tokens::parse(parsegen::unspanned([Word("a"), Comma, Word("b")]))?, ["a", "b"]);
    let lexed: [(Result<Token<'_>, ()>, _); 2] = [(Ok(Word("a")), 0..1), (Err(()), 2..3)];
    let error = tokens::parse(lexed).unwrap_err().locate("a\n?");
    assert_eq!((error.kind(), error.line()), (ErrorKind::InvalidToken, 2));
    assert_eq!(tokens::syntax().tree(" a", [(Word("a"), 1..2)])?.root().text(), " a");

    let mut pushed: PushParser<'_, tokens::WordsParser, Token<'_>, Vec<&str>> =
        tokens::parser().push();
    assert!(pushed.feed(Comma, 0..1).is_err());
    assert_eq!(pushed.expected()[0].name(), "Word");
    pushed.feed(Word("a"), 0..1)?;
    assert_eq!(pushed.finish()?, ["a"]);
    Ok(())
}
