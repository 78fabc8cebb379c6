parsegen::grammar! {
    Call -> run $(Word)+ $(Word)*;
    Word -> id;
}

fn main() {}
