parsegen::grammar! {
    Line -> $(Cell),+ sum
         |  Cell , Cell swap;
    Cell -> id;
}

fn main() {}
