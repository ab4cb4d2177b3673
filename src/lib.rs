//! A native compiler for the FLang language. `docs/architecture.md` maps the modules.

// The fuzzer builds only what `fuzzing` reaches.
#![cfg_attr(fuzzing, allow(dead_code, unused_imports))]

mod cli;
mod cores;
mod diagnostics;
mod doc;
mod driver;
mod format;
#[cfg(any(fuzzing, test))]
#[doc(hidden)]
pub mod fuzzing;
mod ide;
mod layout;
mod link;
mod llvm;
mod lower;
mod lsp;
mod mir;
mod project;
mod sema;
mod source;
mod syntax;
mod target;

#[cfg(not(fuzzing))]
pub use cli::main;
