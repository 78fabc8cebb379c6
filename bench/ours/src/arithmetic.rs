//! Arithmetic, on tables and as code.

#[path = "layered.rs"]
mod layered;

/// The same file with one more statement in its grammar.
mod compiled {
    mod parsegen {
        macro_rules! grammar {
            ($($body:tt)*) => { ::parsegen::grammar! { backend code; $($body)* } };
        }
        pub(super) use grammar;
    }

    include!("layered.rs");
}

#[inline(never)]
pub fn parse_compiled(text: &str) -> Option<i64> {
    compiled::parse(text).ok()
}

#[inline(never)]
pub fn parse(text: &str) -> Option<i64> {
    layered::parse(text).ok()
}

#[inline(never)]
pub fn parse_at_any_depth(text: &str) -> Option<i64> {
    layered::parser().max_depth(usize::MAX).parse(text).ok()
}
