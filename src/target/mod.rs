//! The supported targets, and how each passes values to a function.

mod triple;

pub use triple::Target;
