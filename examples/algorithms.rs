//! One language under SLR(1), LR(1) and LL(1), step by step: `cargo run --example algorithms -- "1+2*3"`.

mod slr {
    parsegen::grammar! {
        algorithm slr;
        token n = r"[0-9]+";
        E -> E + T | T;
        T -> T * F | F;
        F -> ( E ) | n;
    }
}

mod lr1 {
    parsegen::grammar! {
        algorithm lr1;
        token n = r"[0-9]+";
        E -> E + T | T;
        T -> T * F | F;
        F -> ( E ) | n;
    }
}

/// A predictive parser cannot have left recursion, so this one repeats.
mod ll1 {
    parsegen::grammar! {
        algorithm ll1;
        token n = r"[0-9]+";
        E -> T $(+ T)*;
        T -> F $(* F)*;
        F -> ( E ) | n;
    }
}

fn main() {
    let input = std::env::args().nth(1).unwrap_or_else(|| "1+2*3".to_owned());
    println!("SLR(1)\n{}", slr::parser().trace(&input));
    println!("LR(1)\n{}", lr1::parser().trace(&input));
    print!("LL(1)\n{}", ll1::parser().trace(&input));
}

#[test]
fn all_three_agree() {
    for input in ["1+2*3", "(1+2)*3", "1+", "(1", "1)", "1 2", ""] {
        let verdict = slr::parse(input).map(drop).map_err(|error| error.to_string());
        assert_eq!(verdict.is_ok(), input.ends_with('3'));
        assert_eq!(lr1::parse(input).map(drop).map_err(|error| error.to_string()), verdict);
        assert_eq!(ll1::parse(input).map(drop).map_err(|error| error.to_string()), verdict);
    }
}
