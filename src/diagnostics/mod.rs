//! Errors and warnings as data, and the ways to show them.

mod code;
mod diagnostic;
mod explanation;
mod internal;
mod render;

pub use code::Code;
pub use diagnostic::{Diagnostic, Edit, Fix, Label};
pub use internal::{InternalFailure, working_on};
pub use render::Style;
