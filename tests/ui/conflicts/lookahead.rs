parsegen::grammar! {
    Rules -> $(Rule)+;
    Rule -> id : $(id)*;
}

fn main() {}
