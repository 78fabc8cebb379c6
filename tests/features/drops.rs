use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

#[test]
fn every_value_is_dropped_once() {
    // A value that is dropped twice or never leaves another count than 1.
    struct Counted(Vec<Rc<()>>);
    under! { [ielr ll1] {
        param tally: &Rc<()>;
        S: Counted -> ( $(S),* ) => { Counted(vec![tally.clone()]) }
                    | [ $a:S $b:Fail ] => { drop(b); a }
                    | { $all:$(Item ";")* } => { drop(all); Counted(Vec::new()) }
                    | x => { Counted(vec![tally.clone()]) };
        inline Fail: Counted -> $s:S fail => { Err("failed")?; s } | panic $s:S => { assert!(s.0.is_empty()); s };
        Item: Option<Counted> -> $s:S => { Some(s) } | $error => { None };
    } {
        let tally = Rc::new(());
        for input in ["(x, (x))", "(x, (x, x ?", "(x, [x x fail])", "(x, [x panic x])", "{x; (x, x x; x;}"] {
            let parsed = catch_unwind(AssertUnwindSafe(|| parse(input, &tally).is_ok()));
            assert_eq!(parsed.ok(), (!input.contains("panic")).then_some(input == "(x, (x))"));
            let recovered = catch_unwind(AssertUnwindSafe(|| parser(&tally).recover(input).0.is_some()));
            assert_eq!(recovered.ok(), (!input.contains("panic")).then_some(!input.contains("fail")));
            assert_eq!(Rc::strong_count(&tally), 1, "{input}");
        }
    }}
}
