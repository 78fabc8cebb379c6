//! The explanations of conflicts: their examples, their causes and their remedies.

mod docs;
mod examples;
mod remedies;
