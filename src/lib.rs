//! A native compiler for the FLang language. `docs/architecture.md` maps the modules.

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

pub use cli::main;
