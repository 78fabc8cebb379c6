mod growing_template {
    parsegen::grammar! { S -> W(a); W(X) -> X | W($(X X)); }
}

mod many_instances {
    parsegen::grammar! { S -> W(a); W(X) -> X | W(X a) | W(X b); }
}

mod recursive_inline {
    parsegen::grammar! { S -> A; inline A -> a | ( A ); }
}

mod wide_inline {
    parsegen::grammar! { limit inlining = 8; S -> A A A A; inline A -> a | b; }
}

mod states {
    parsegen::grammar! { algorithm lr1; limit states = 20; E -> E + T | T; T -> T * F | F; F -> ( E ) | id; }
}

mod lexer_states {
    parsegen::grammar! { token T = r"[ab]*a[ab]{20}"; S -> T; }
}

mod first_rule {
    parsegen::grammar! { inline A -> a; pub S -> A; }
}

fn main() {}
