//! Errors and warnings as data, and the ways to show them.

mod code;
mod diagnostic;

pub use code::Code;
pub use diagnostic::{Diagnostic, Edit, Fix, Label};
