parsegen::grammar! {
    token N = r"[0-9]+";
    E: u32 -> l:E + $r:E => { l + r }
           |  E - E => { $1 - $3 }
           |  $l:E * $r:E => { $l * r }
           |  $l:E / $l:E => { l }
           |  [ $($item:E),* ] => { item }
           |  $inner:( E ) => { 0 }
           |  $n N => { 0 }
           |  $number:N => { $span(numbr).len() as u32 };
}

fn main() {}
