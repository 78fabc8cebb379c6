//! From the bytes of a file to a [`Document`](crate::document::Document).

pub mod bison;
