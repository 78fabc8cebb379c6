parsegen::grammar! {
    E -> | E || E | E |= E | E |> E | | x;
    E -> E -> x | $ | ( E ; E ) | 'a x;
    E -> - E %prec neg | %empty;
}

fn main() {}
