parsegen::grammar! {
    algorithm lr0;

    Sum -> Number | Number + Sum;
    Number -> 0 | 1;
}

fn main() {}
