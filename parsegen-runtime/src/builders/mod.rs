//! What a parse can make: a tree, a trace, or the values of the user's actions.

pub(crate) mod trace;
pub(crate) mod tree;
pub(crate) mod values;

pub(crate) use trace::{Recorder, Trace};
pub(crate) use tree::{
    Tree, builder::TreeBuilder, fields::FieldBuilder, with_value::TreeAndValues,
};
pub(crate) use values::{Buffer, push_item};
