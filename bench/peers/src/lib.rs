//! The other tools, each used as its documentation recommends. All accept the same languages as the
//! parsegen contestants, and build the same values.

pub mod arithmetic;
pub mod json;
