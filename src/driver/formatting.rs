//! `flang fmt`: finds the files, formats each, and says what would change.

use std::path::{Path, PathBuf};

use super::input::{nearest_manifest, source_files};
use super::{Permissions, Result, Session, file_error, write_atomically};
use crate::source::{Location, SourceFile, Sources, files_under, read_file, read_stream};
use crate::{format, syntax};

/// The path that stands for standard input and output.
const STREAM: &str = "-";

/// A file as it is and as it should be.
pub struct Formatted {
    path: PathBuf,
    original: Vec<u8>,
    text: String,
}

impl Session<'_> {
    /// The named files and those under the named folders or, with no path, the project's sources.
    pub fn files_to_format(&mut self, paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
        if paths.is_empty() {
            let (manifest, findings) = nearest_manifest()?;
            self.report(&findings.sources, &findings.diagnostics)?;
            return source_files(&manifest);
        }
        let mut files = Vec::new();
        for path in paths {
            if path.is_dir() {
                files.extend(files_under(path).map_err(|error| file_error("list", path, &error))?);
            } else {
                files.push(path.clone());
            }
        }
        Ok(files)
    }

    pub fn format(&mut self, path: &Path) -> Result<Formatted> {
        let (original, location) = if path == Path::new(STREAM) {
            (read_stream(std::io::stdin(), 0), Location::on_disk(Path::new("<stdin>")))
        } else {
            (read_file(path), Location::on_disk(path))
        };
        let original = original.map_err(|error| file_error("read", path, &error))?;
        let mut sources = Sources::default();
        let (text, encoding_error) = syntax::decode(sources.next_id(), original.clone());
        let id = sources.add(SourceFile::new(location, text));
        let formatted = match encoding_error {
            Some(error) => Err(vec![error]),
            None => format::format(id, &sources[id]),
        };
        let text = formatted.map_err(|errors| self.refuse(&sources, &errors))?;
        Ok(Formatted { path: path.to_owned(), original, text })
    }
}

impl Formatted {
    /// A unified diff, if the file is not formatted.
    pub fn difference(&self) -> Option<String> {
        self.differs().then(|| {
            let (original, name) =
                (String::from_utf8_lossy(&self.original), self.path.to_string_lossy());
            let lines = similar::TextDiff::from_lines(&*original, self.text.as_str());
            lines.unified_diff().header(&name, &name).to_string()
        })
    }

    /// Writes the text where it came from. A file that is formatted already is not touched.
    pub fn save(&self) -> Result<()> {
        if self.differs() || self.path == Path::new(STREAM) {
            write_atomically(&self.path, self.text.as_bytes(), Permissions::Kept)?;
        }
        Ok(())
    }

    fn differs(&self) -> bool {
        self.original != self.text.as_bytes()
    }
}
