// Arithmetic under the layered grammar of the textbooks.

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
