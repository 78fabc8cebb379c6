parsegen::grammar! {
    token Plain = "[0-9]+";
    token Empty = r"[0-9]*";
    token Open = r"(a|b";
    token Word = r"\bword\b";
    token Huge = r"(a{1000}){1000}";
    S -> Plain Empty Open Word Huge r"[a-z]+" "[a-z]+" b"bytes";
}

fn main() {}
