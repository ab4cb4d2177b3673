//! Source text: files, spans, interned names, and where files come from.

mod arena;
mod disk;
mod file;
mod library;
mod loader;
mod names;
mod span;

pub use arena::{List, Pool};
pub(crate) use arena::{define_id, index_by};
pub use disk::{
    describe_error, files_under, is_source, module_file, module_name, or_current, read_file,
    read_stream, relative_path,
};
pub use file::{FileId, LineColumn, SourceFile, Sources};
pub use library::Library;
pub use loader::{Loader, Location};
pub use names::{NameCache, Names, Symbol};
pub use span::Span;
