use crate::message;
use parsegen::{ErrorKind, Tree};

fn texts<K: Copy>(tree: &Tree<'_, K>) -> Vec<String> {
    tree.root().tokens().filter(|it| !it.is_skipped()).map(|it| it.text().to_owned()).collect()
}

#[test]
fn backs_up_to_the_last_full_match() {
    parsegen::grammar! { S -> $("-" | "->" | "->>=" | ">")*; }
    assert_eq!(texts(&parse("->>").unwrap()), ["->", ">"]);
    assert_eq!(texts(&parse("->>=->>-").unwrap()), ["->>=", "->", ">", "-"]);
}

#[test]
fn longest_then_literal_then_earlier() {
    parsegen::grammar! {
        token Hex = r"[a-f]+";
        token Id = r"[a-z_]+";
        S: Vec<char> -> $all:$(T)* => { all };
        T: char -> Hex => { 'h' } | Id => { 'i' } | $(face | if | a_long_keyword) => { 'k' };
    }
    let kinds = parse("fade faces face if iff i a_long_keyword a_long_keyworm").unwrap();
    assert_eq!(String::from_iter(kinds), "hikkiiki");
}

#[test]
fn unicode_is_matched_by_character() {
    parsegen::grammar! {
        token Id = r"\p{XID_Start}\p{XID_Continue}*";
        token Char = r"'.'";
        S -> $(Id | Char | "→" | größe)*;
    }
    let tree = parse("naïve→größe\u{2003}'😀' 変数x").unwrap();
    assert_eq!(texts(&tree), ["naïve", "→", "größe", "'😀'", "変数x"]);
    assert_eq!(tree.root().tokens().nth(2).unwrap().kind(), SyntaxKind::literal("größe"));
}

#[test]
fn invalid_text_has_its_bytes_and_its_column() {
    parsegen::grammar! { pub S -> $(a)+; pub Go -> $(go)*; }
    let error = parse("aé").unwrap_err();
    assert_eq!((error.kind(), error.span(), error.column()), (ErrorKind::InvalidToken, 1..3, 2));
    for input in ["go\r\ngo\r\n ?", "go\ngo\n ?"] {
        assert_eq!(
            message(parse_go(input)),
            "3:2: expected `go` or end of input, found invalid text `?`"
        );
    }
}

#[test]
fn a_byte_order_mark_is_skipped_and_takes_no_column() {
    parsegen::grammar! { skip none; token Any = r"[^!?]+"; S -> $(Any)? !; }
    assert_eq!(texts(&parse("\u{feff}x!").unwrap()), ["x", "!"]);
    assert_eq!(parse("\u{feff}x?").unwrap_err().column(), 2);
}

#[test]
fn the_default_skip_leaves_space_that_starts_a_token() {
    parsegen::grammar! { S -> $(a "\n")*; }
    assert_eq!(texts(&parse(" a \t\n a\r\n").unwrap()), ["a", "\n", "a", "\n"]);
}

#[test]
fn long_tokens_and_long_skips() {
    parsegen::grammar! {
        token Str = r#""([^"\\]|\\.)*""#;
        skip r"#[^\n]*";
        skip r"\s+";
        S: usize -> $s:Str => { s.len() };
    }
    let input = format!("{}\"{}\"", "# comment\n".repeat(1_000_000), r#"abc\""#.repeat(1_000_000));
    assert_eq!(parse(&input).unwrap(), 5_000_002);
}

#[test]
fn a_lazy_pattern_stops_where_regex_would() {
    parsegen::grammar! { skip r"(?s)/\*.*?\*/"; skip " "; S -> $(a | * | /)*; }
    assert_eq!(texts(&parse("/* x **/ a /* y */ */").unwrap()), ["a", "*", "/"]);
}

#[test]
fn ignore_case_covers_literals_only() {
    parsegen::grammar! {
        ignore_case;
        token Id = r"[a-z]+";
        token Name = r"@[a-zA-Z_]+";
        S: Vec<&'input str> -> select $all:$(Id | Name | "ÉTÉ" | "@Current_Date")* => { all };
    }
    assert_eq!(parse("SeLeCt abc été @CURRENT_date").unwrap(), ["abc", "été", "@CURRENT_date"]);
    assert_eq!(parse("select ABC").unwrap_err().kind(), ErrorKind::InvalidToken);
    let tree = parser().tree("select @current_datE").unwrap();
    assert_eq!(
        tree.root().tokens().next_back().unwrap().kind(),
        SyntaxKind::literal("@Current_Date")
    );
}

#[test]
fn modes_nest() {
    under! { [ielr ll1] {
        token Id = r"[a-z]+";
        token Open = "\"" push(text);
        token "}" pop;
        mode text {
            token Chars = r#"[^"{]+"#;
            token "{" push(main);
            token Close = "\"" pop;
        }
        E: String -> $id:Id => { id.to_uppercase() } | "\"" $parts:$(Part)* "\"" => { parts.concat() };
        Part: String -> $text:Chars => { text.to_owned() } | { E };
    } {
        assert_eq!(parse(r#""a { "b {c} " } d}""#).unwrap(), "a b C  d}");
        assert_eq!(message(parse("x }")), "1:3: expected end of input, found `}`, which closes nothing");
    }}
}

fn nested_comment(_: &str, rest: &str) -> Option<usize> {
    let mut depth = 1;
    let mut at = 0;
    while depth > 0 {
        match rest.as_bytes().get(at..at + 2)? {
            b"(*" => (depth, at) = (depth + 1, at + 2),
            b"*)" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}

#[test]
fn extend_matches_what_patterns_cannot() {
    fn counted(opening: &str, _: &str) -> Option<usize> {
        opening.trim_end_matches('H').parse().ok()
    }
    parsegen::grammar! {
        skip "(*" extend(nested_comment);
        skip " ";
        token Hollerith = r"[0-9]+H" extend(counted);
        S: Vec<&'input str> -> $(Hollerith)*;
    }
    assert_eq!(parse("3Ha b (* x (* y *) *) 2Hé").unwrap(), ["3Ha b", "2Hé"]);
    let error = parse("1Hx (* (* *)").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidToken, 4..6));
    assert!(error.to_string().ends_with("found `(*`, which is never closed"));
    for input in ["9Habc", "1Hé"] {
        let error = parse(input).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidToken, 0..2));
        assert!(error.to_string().contains("past the end or inside a character"));
    }
}

#[test]
fn the_input_may_not_end_inside_a_skipped_mode() {
    under! { [ielr ll1] {
        skip r"\s+";
        skip "/*" push(comment);
        skip "#" push(line);
        skip "__END__" push(data);
        mode comment { skip r"[^*/#]+|[*/]"; skip "/*" push(comment); skip "#" push(line); skip "*/" pop; }
        mode line { skip r"[^\n]+"; skip "\n" pop; }
        mode data { skip r"(?s).+"; }
        S -> $(go)+;
    } {
        for text in ["go /* a */ go", "go # a", "go /* # */\n */", "go __END__ /*"] {
            assert!(parse(text).is_ok(), "{text}");
        }
        for text in ["go /* a go go", "go /*", "go /* a /* b */", "go /* /*", "go /* # a"] {
            assert_eq!(message(parse(text)), "1:4: expected `go` or end of input, found `/*`, which is never closed");
            let (tree, errors) = parser().recover_tree(text);
            assert_eq!(errors.iter().map(|error| error.span()).collect::<Vec<_>>(), vec![3..5; 1]);
            assert!(errors[0].repairs().is_empty());
            assert_eq!(tree.root().tokens().map(|token| token.text()).collect::<String>(), text);
        }
        assert_eq!(parse("go /* */ go /* a").unwrap_err().span(), 12..14);
        assert_eq!(parser().prefix("go /* a").unwrap().1, 2);
    }}
}

#[test]
fn the_input_may_end_in_a_mode_of_tokens() {
    parsegen::grammar! {
        skip "<%" push(code);
        mode code { token Name = r"[a-z]+"; skip " "; skip "%>" pop; }
        S -> $(Name)*;
    }
    assert!(parse("<% a %><% b").is_ok());
}

#[test]
fn a_mode_must_be_closed_if_it_skips_text_and_not_just_space() {
    parsegen::grammar! {
        token Name = r"[a-z]+";
        skip " ";
        skip "\n" push(line_start);
        token "=" push(value);
        skip "/*" push(comment);
        mode line_start { skip r"[ \n]"; token Key = r"[a-z]+" pop; }
        mode value { skip " "; skip r"#[a-z]*"; token Value = r"[a-z]+" pop; skip ";" pop; }
        mode comment { skip "*/" pop; token Word = r"[a-z]+"; skip r"(?s)."; }
        S -> $(Name | Key | = | Value | Word)+;
    }
    for text in ["a b\nc d\n", "a =", "a /* b? */"] {
        assert!(parse(text).is_ok(), "{text}");
    }
    assert_eq!(parse("a /* x y").unwrap_err().span(), 2..4);
}
