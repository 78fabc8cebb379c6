parsegen::grammar! {
    token Num = r"[0-9]+";
    Byte: u8 -> $n:Num => { n.parse()? };
}

parsegen::grammar! {
    Switch -> on | off;
}

fn main() {}
