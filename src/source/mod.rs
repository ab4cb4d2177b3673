//! Source text: files, spans, interned names, and where files come from.

mod arena;
mod file;
mod loader;
mod names;
mod span;

pub use arena::{List, Pool};
pub(crate) use arena::{define_id, index_by};
pub use file::{FileId, LineColumn, SourceFile, Sources};
pub use loader::{Loader, Location};
pub use names::{Names, Symbol};
pub use span::Span;
