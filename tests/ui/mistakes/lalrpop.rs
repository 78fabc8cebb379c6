parsegen::grammar! {
    grammar;
    include!("common.rs");

    S: u8 -> Atom
          |  Fallible
          |  #[cfg(feature = "x")] b => { 1 }
          |  "(" <S> ")";
    #[inline]
    Atom: u8 -> $start:Start @L x => { 0 };
    Fallible: u8 -> y =>? { Ok(1) };
    Start: usize -> =>@L;
}

fn main() {}
