//! The supported targets, and how each passes values to a function.

mod aarch64;
mod abi;
mod capture;
mod triple;
mod x86_64;

pub use abi::{Abi, Goal, Passing};
pub use capture::{MemoryFile, capture};
pub use triple::Target;
