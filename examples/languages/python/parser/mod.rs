//! The syntax of Python 3.11, after chapters 2 and 6 to 8 of the language reference.
//!
//! `(a, b)` is a target if `=` follows, and a tuple otherwise. Each has its own rules here, and `$try` marks
//! the alternatives at whose end the parser has to read ahead.

mod expressions;
mod patterns;
mod statements;
mod tokens;

parsegen::grammar! {
    include tokens::rules;
    include expressions::rules;
    include statements::rules;
    include patterns::rules;

    File -> $(Statement)*;

    /// Items with commas between them, and perhaps one after them.
    inline List(Item) -> $(Item),+ $(,)?;
}
