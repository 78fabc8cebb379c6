//! The encoding of tables as byte strings, for the compiler that writes them and the drivers.
//!
//! Decoding only finds where each field lies, and runs while the user's crate compiles.

#![allow(missing_docs, reason = "hidden, and described field by field where that says something")]

/// Declares a record of encoded fields, and the struct that writes it from their bytes.
macro_rules! record {
    ($(#[$doc:meta])* $name:ident from $parts:ident { $($(#[$about:meta])* $field:ident: $type:ident,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name { $($(#[$about])* pub(crate) $field: $type,)* }

        #[derive(Default)]
        pub struct $parts { $(pub $field: alloc::vec::Vec<u8>,)* }

        impl $name {
            pub const fn decode(mut bytes: &'static [u8]) -> Self {
                Self { $($field: $type::decode($crate::encoding::next_field(&mut bytes)),)* }
            }
        }

        impl $parts {
            pub fn encode(&self) -> alloc::vec::Vec<u8> {
                $crate::encoding::join_fields(&[$(&self.$field),*])
            }
        }
    };
}

mod arrays;
mod grammar;
mod lexicon;
mod nodes;
mod ops;
mod tables;

pub use {arrays::*, grammar::*, lexicon::*, nodes::*, ops::*, tables::*};

use alloc::vec::Vec;

/// Each field stands after its length.
fn join_fields(fields: &[&[u8]]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for field in fields {
        bytes.extend_from_slice(&(field.len() as u32).to_le_bytes());
        bytes.extend_from_slice(field);
    }
    bytes
}

/// No bytes at all read as a record whose fields are all empty.
const fn next_field(bytes: &mut &'static [u8]) -> &'static [u8] {
    // The compiler interprets this in each build of a grammar, and a pattern costs it less than a call.
    let [a, b, c, d, ref rest @ ..] = **bytes else { return &[] };
    let (field, rest) = rest.split_at(u32::from_le_bytes([a, b, c, d]) as usize);
    *bytes = rest;
    field
}
