#[test]
fn the_textbook_grammar_works_as_it_stands() {
    parsegen::grammar! { E -> E + T | T; T -> T * F | F; F -> ( E ) | id; }
    let tree = parse("id + id").unwrap();
    assert_eq!(tree.to_string(), r#"(E (E (T (F "id"))) "+" (T (F "id")))"#);
    assert_eq!(format!("{:#}", parse("id").unwrap()), "(E\n  (T\n    (F\n      \"id\")))");
    const PLUS: SyntaxKind = SyntaxKind::literal("+");
    let kinds: Vec<_> =
        tree.root().children().filter(|it| !it.is_skipped()).map(|it| it.kind()).collect();
    assert!(matches!(kinds[..], [SyntaxKind::E, PLUS, SyntaxKind::T]));
    assert_eq!(format!("{kinds:?}"), r#"[E, "+", T]"#);
}

#[test]
fn a_tree_holds_every_piece_and_nodes_hold_their_own() {
    under! { [slr ielr ll1] {
        token Id = r"[a-z]+";
        skip r"\s+";
        skip r"#.*";
        S -> < D >;
        D -> M Id Q;
        M -> mut | ;
        Q -> ! | ;
    } {
        let tree = parse(" < # one\n ab  > # two").unwrap();
        let pieces: Vec<_> = tree.root().tokens().map(|it| it.text()).collect();
        assert_eq!(pieces, [" ", "<", " ", "# one", "\n ", "ab", "  ", ">", " ", "# two"]);
        let d = tree.root().children().find(|it| it.kind() == SyntaxKind::D).unwrap();
        assert_eq!((d.span(), d.text(), d.tokens().count()), (10..12, "ab", 1));
        let parts: Vec<_> = d.children().map(|it| (it.kind(), it.span())).collect();
        assert_eq!(parts, [(SyntaxKind::M, 2..2), (SyntaxKind::Id, 10..12), (SyntaxKind::Q, 12..12)]);
    }}
}

#[test]
fn groups_and_inlined_rules_make_no_node_and_no_action_runs() {
    under! { [ielr ll1] {
        param count: &mut u8;
        S -> List(Item) $(!)? => { *count += 1 };
        List(X) -> [ $(X),* ];
        inline Item -> a | b type;
        type -> : a;
    } {
        let tree = syntax().tree("[a, b: a]!").unwrap();
        assert_eq!(tree.to_string(), r#"(S (List "[" "a" "," "b" (type ":" "a") "]") "!")"#);
        assert_eq!(format!("{:?}", SyntaxKind::r#type), "type");
        let mut count = 0;
        assert!(parser(&mut count).tree("[]").is_ok() && count == 0);
    }}
}
