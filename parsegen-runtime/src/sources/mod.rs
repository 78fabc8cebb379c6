//! Where tokens come from: text through the built-in lexer, or the caller's own.

pub(crate) mod lexer;
pub(crate) mod spanned;
pub(crate) mod text;
pub(crate) mod tokens;

pub(crate) use lexer::{generated::Lexer, tables::TableLexer};
pub(crate) use {spanned::*, text::*, tokens::*};
