//! The explanations of conflicts: their examples, their causes and their remedies.

mod causes;
mod costs;
mod docs;
mod examples;
mod language;
mod remedies;
mod source;
