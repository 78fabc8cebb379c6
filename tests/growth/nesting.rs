macro_rules! tests {
    ($algorithm:ident) => {
        mod $algorithm {
            use crate::is_linear;
            use parsegen::ErrorKind;

            parsegen::grammar! {
                algorithm $algorithm;
                Depth: usize -> ( $inner:Depth ) => { inner + 1 } | a => { 0 };
                pub List: usize -> a $rest:List => { rest + 1 } | "" => { 0 };
                pub Padded -> Mark ( Padded ) | "";
                Mark -> ! | "";
            }

            fn nested(count: usize) -> String {
                "(".repeat(count) + "a" + &")".repeat(count)
            }

            #[test]
            fn brackets_are_refused_until_the_limit_is_raised() {
                is_linear(1_000_000, |count| {
                    let error = parse(&nested(count)).unwrap_err();
                    assert_eq!(error.kind(), ErrorKind::TooDeep);
                    assert!(error.to_string().contains("max_depth"));
                    assert_eq!(parser().recover(&nested(count)).1[0].kind(), ErrorKind::TooDeep);
                    assert_eq!(
                        parser().max_depth(usize::MAX).parse(&nested(count)).unwrap(),
                        count
                    );
                });
            }

            #[test]
            fn brackets_make_a_tree_that_can_be_walked_and_printed() {
                is_linear(1_000_000, |count| {
                    let text = nested(count);
                    let tree = parser().tree(&text).unwrap();
                    assert_eq!(tree.root().tokens().count(), text.len());
                    assert_eq!(tree.to_string().matches("Depth").count(), count + 1);
                    assert_eq!(parser().expected_after(&text[..=count]).unwrap()[0].name(), ")");
                });
            }

            #[test]
            fn brackets_that_start_with_an_empty_rule() {
                is_linear(1_000_000, |count| {
                    let text = " (".repeat(count) + &" )".repeat(count);
                    assert_eq!(padded_parser().tree(&text).unwrap().root().text(), text);
                });
            }

            #[test]
            fn brackets_that_are_never_closed() {
                is_linear(1_000_000, |count| {
                    let text = "(\n".repeat(count);
                    let (tree, errors) = parser().recover_tree(&text);
                    assert_eq!(
                        tree.root().tokens().filter(|it| it.is_missing()).count(),
                        count + 1
                    );
                    assert!(errors[0].render("deep", &text).len() < 2_000);
                });
            }

            #[test]
            fn a_trace_of_brackets() {
                is_linear(300_000, |count| {
                    assert!(parser().trace(&nested(count)).error().is_none())
                });
            }

            #[test]
            fn the_longest_prefix_of_a_right_recursive_list() {
                is_linear(1_000_000, |count| {
                    let text = "a".repeat(count) + ")";
                    let prefix = list_parser().max_depth(usize::MAX).prefix(&text);
                    assert_eq!(prefix.unwrap(), (count, count));
                });
            }

            #[test]
            fn errors_in_a_right_recursive_list() {
                is_linear(200_000, |count| {
                    let text = "aaaa)".repeat(count);
                    assert_eq!(list_parser().recover_tree(&text).1.len(), count);
                    assert_eq!(list_parser().max_depth(usize::MAX).recover(&text).1.len(), count);
                });
            }
        }
    };
}

tests!(ielr);
tests!(ll1);
