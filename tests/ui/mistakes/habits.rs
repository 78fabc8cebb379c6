parsegen::grammar! {
    use std::fmt;
    File -> Digits Word Letter Fine EOF;
    Digits -> [0-9]+;
    Word -> $([a-zA-Z_])+;
    Letter -> 'a'..'z' | 'A'..='Z';
    Fine -> [a - z] [x-y] "a" ".." "z" '('..')';
}

fn main() {}
