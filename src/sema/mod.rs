//! Finds every error in a program, and resolves a correct one into typed, monomorphic bodies.
//! It knows no build mode and no MIR, and reads files only through a [`Loader`].

pub mod body;
mod checker;
mod constants;
mod declarations;
mod entry;
mod errors;
pub mod index;
mod infer;
mod instances;
mod limits;
mod modules;
pub mod program;
mod scope;
mod shares;
mod suggest;
pub mod types;
mod unused;
mod workspace;
mod written_types;

use crate::diagnostics::Diagnostic;
use crate::source::{Loader, Location};
use checker::Checker;
use index::{Focus, Index};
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
    /// Only [`explore`] makes one.
    index: Option<Index>,
}

/// Loads the roots and all that they import, and checks them. It wants a stack of 16 MB.
pub fn analyze(workspace: &mut Workspace, loader: &dyn Loader, request: &Request) -> Analysis {
    Checker::new(workspace, loader, request, None).run()
}

/// The same, and records what the names in focus mean. It may miss faults outside the focus.
pub fn explore(
    workspace: &mut Workspace,
    loader: &dyn Loader,
    request: &Request,
    focus: Focus,
) -> (Vec<Diagnostic>, Index) {
    let analysis = Checker::new(workspace, loader, request, Some(Index::new(focus))).run();
    (analysis.diagnostics, analysis.index.expect("the checker keeps the index that it is given"))
}
