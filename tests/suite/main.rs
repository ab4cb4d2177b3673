//! The tests that run the real `flang` binary, with a module for each area.

mod architecture;
mod cli;
mod diagnostics;
mod documentation;
mod editor;
mod format;
mod header;
mod hunt;
mod library_coverage;
mod library_data;
mod lit;
mod manual;
mod mir;
mod native;
mod network;
mod programs;
mod support;
mod text_examples;
mod text_library;
