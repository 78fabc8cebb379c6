parsegen::grammar! {
    token N = r"[0-9]+";
    E: u32 -> $n:N { n.parse()? }
           |  yes { 1 }
           |  no => 0
           |  $l:E + $r:E
           |  E - E
           |  none
           |  $( a => { 1 } ) E
           |  - $e:E => { e } $prec(neg)
           |  $(E | N);
}

fn main() {}
