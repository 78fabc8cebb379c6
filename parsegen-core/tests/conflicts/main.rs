//! The explanations of conflicts: their examples, their causes and their remedies.

mod examples;
