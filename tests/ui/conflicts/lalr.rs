parsegen::grammar! {
    algorithm lalr;

    Start -> a First x | a Second y | b First y | b Second x;
    First -> c;
    Second -> c;
}

fn main() {}
