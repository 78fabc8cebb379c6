//! The explanations of conflicts: their examples, their causes and their remedies.

mod causes;
mod docs;
mod examples;
mod remedies;
mod source;
