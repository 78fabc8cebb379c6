parsegen::grammar! {
    algorithm ll1;

    Sum -> Sum + Term | Sum - Term | Term;
    Term -> id;
}

fn main() {}
