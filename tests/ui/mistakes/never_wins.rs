parsegen::grammar! {
    token Id = r"[a-z]+";
    token Hex = r"[a-f]+";
    token Sign = r"[+-]";
    token Never = r"[^\s\S]";
    S -> Id Hex Sign Never + -;
}

fn main() {}
