//! Tests of the `parsegen` command, in one binary so that it is linked once.

mod bison;
mod bnf;
mod support;
mod transform;
