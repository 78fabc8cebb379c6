parsegen::grammar! {
    token N = r"[0-9]+";
    E: u32 -> $l:E + $r:T => { l + r.len() }
           |  $n:N => { n }
           |  ( T )
           |  nothing => {}
           |  fail => { Err(1)? };
    T: String -> text => { Strng::new() };
}

fn uses_it() -> u32 {
    parse("1").unwrap()
}

fn main() {}
