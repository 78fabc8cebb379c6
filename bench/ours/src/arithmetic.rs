//! Arithmetic under the layered grammar of the textbooks.

mod layered {
    use operations::{divide, number};

    parsegen::grammar! {
        token Number = r"[0-9]+";
        skip r"[ \t\r\n]+";

        E: i64 -> $l:E + $r:T => { l.wrapping_add(r) }
               |  $l:E - $r:T => { l.wrapping_sub(r) }
               |  T;
        T: i64 -> $l:T * $r:F => { l.wrapping_mul(r) }
               |  $l:T / $r:F => { divide(l, r) }
               |  F;
        F: i64 -> ( E )
               |  $n:Number   => { number(n.as_bytes()) };
    }
}

#[inline(never)]
pub fn parse(text: &str) -> Option<i64> {
    layered::parse(text).ok()
}

#[inline(never)]
pub fn parse_at_any_depth(text: &str) -> Option<i64> {
    layered::parser().max_depth(usize::MAX).parse(text).ok()
}
