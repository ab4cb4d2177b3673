//! The tests that run the real `flang` binary, with a module for each area.

mod support;
