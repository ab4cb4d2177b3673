//! The Language Server Protocol loop.
