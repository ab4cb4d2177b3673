//! Projects: `flang.toml`, `flang.lock`, and the loader that finds a program's modules on disk.
//! Nothing here writes a file or starts a program, so the editor can use all of it.

mod loader;

pub use loader::DiskLoader;
