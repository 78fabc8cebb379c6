//! rust-peg, with `precedence!`: layered rules would need left recursion and its cache.

use operations::{divide, number};

pub fn parse(text: &str) -> Option<i64> {
    arithmetic::document(text).ok()
}

peg::parser! {
    grammar arithmetic() for str {
        pub rule document() -> i64 = _ e:expression() { e }

        rule expression() -> i64 = precedence! {
            l:(@) "+" _ r:@ { l.wrapping_add(r) }
            l:(@) "-" _ r:@ { l.wrapping_sub(r) }
            --
            l:(@) "*" _ r:@ { l.wrapping_mul(r) }
            l:(@) "/" _ r:@ { divide(l, r) }
            --
            n:$(['0'..='9']+) _ { number(n.as_bytes()) }
            "(" _ e:expression() ")" _ { e }
        }

        rule _ = quiet! { [' ' | '\t' | '\r' | '\n']* }
    }
}
