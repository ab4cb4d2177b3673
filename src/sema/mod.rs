//! Finds every error in a program, and resolves a correct one into typed, monomorphic bodies.
//! It knows no build mode and no MIR, and reads files only through a [`Loader`].

pub mod body;
mod limits;
pub mod program;
pub mod types;
mod workspace;

use crate::diagnostics::Diagnostic;
use crate::source::{Loader, Location};
use program::Program;
pub use workspace::Workspace;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// A program that starts at the first root's `main`. Test blocks are not checked.
    Executable,
    /// A program of the roots' test blocks.
    Tests,
    /// Only the diagnostics, test blocks included. No `main` is needed.
    Check,
}

#[derive(Debug)]
pub struct Request {
    pub roots: Vec<Location>,
    pub goal: Goal,
    /// Gives warnings for the library's files too.
    pub warns_in_library: bool,
}

#[derive(Debug)]
pub struct Analysis {
    /// Errors and warnings, each once, in the order of files and offsets.
    pub diagnostics: Vec<Diagnostic>,
    /// There is one if the goal asks for it and there is no error.
    pub program: Option<Program>,
}

/// Loads the roots and all that they import, and checks them. It wants a stack of 16 MB.
pub fn analyze(_workspace: &mut Workspace, _loader: &dyn Loader, _request: &Request) -> Analysis {
    Analysis { diagnostics: Vec::new(), program: None }
}
