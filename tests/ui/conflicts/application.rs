parsegen::grammar! {
    Term -> Term Term
         |  ( Term )
         |  id;
}

fn main() {}
