parsegen::grammar! {
    S -> Item* | Item? | "x"+ | (a b)+ | Item,*;
    S -> ( a | b );
    S -> $(a) + b | $(a), * | $(a),? | $(a);* | $();
    Item -> item;
}

fn main() {}
