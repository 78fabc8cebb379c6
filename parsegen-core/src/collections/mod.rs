//! Maps, sets, sorting and collecting that are cheap to compile.
//!
//! Every user compiles this crate. The standard library's versions are compiled anew for each type and
//! each closure, which for one B-tree or one sort is thousands of lines of LLVM IR. These share the bulk
//! of their code.

mod gather;
mod map;
mod sort;

pub use gather::{CollectVec, PushAll, SliceToVec};
pub(crate) use gather::{defaults, empty_lists, indices_where, map_both};
pub use map::{Map, Set};
pub use sort::{sort, sort_by_key, sorted_set};
