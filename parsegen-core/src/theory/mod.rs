//! Context-free grammars and their parse tables. Nothing here knows of Rust syntax or of printing.
//!
//! A *rule* and its *alternatives* are what a user writes. They become *nonterminals* and
//! *productions*, which together with *terminals* make a [`Grammar`].

mod algorithm;
mod bitset;
mod digraph;
mod grammar;
pub mod ll;
pub mod lr;
mod sets;
pub mod usable;

pub use algorithm::{Algorithm, Table};
pub use bitset::BitSet;
pub use digraph::components;
pub use grammar::{
    Associativity, Grammar, GrammarBuilder, Nonterminal, NonterminalId, Precedence, Production,
    ProductionId, Symbol, Terminal, TerminalId, TerminalKind,
};
pub use sets::{Sets, deriving_themselves, left_corners, productive, reachable, shifted_first};

/// Declares a 32-bit index type.
macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            #[inline(always)]
            pub fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use index_type;
