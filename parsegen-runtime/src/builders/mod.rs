//! What a parse can make: a tree, a trace, or the values of the user's actions.

pub(crate) mod trace;
pub(crate) mod tree;
pub(crate) mod values;
