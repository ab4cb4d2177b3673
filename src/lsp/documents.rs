//! The text of the open documents, kept in step with the editor's.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, Uri,
};

use super::places::Lines;
use super::{Answer, Server, failure, uris};
use crate::source::{FileId, Location};

#[derive(Default)]
pub struct Documents(BTreeMap<Uri, Document>);

pub struct Document {
    /// With no links in it.
    path: PathBuf,
    pub version: i32,
    pub text: String,
}

impl Document {
    /// The checker drops a byte order mark, but an editor that sends one counts it as a column.
    /// A space is as wide, and means as little.
    fn text_to_check(&self) -> String {
        self.text.strip_prefix('\u{FEFF}').map_or_else(|| self.text.clone(), |it| format!(" {it}"))
    }
}

impl Documents {
    pub fn get(&self, uri: &Uri) -> Option<&Document> {
        self.0.get(uri)
    }

    pub fn uri_of(&self, path: &Path) -> Option<Uri> {
        self.0.iter().find(|(_, document)| document.path == path).map(|(uri, _)| uri.clone())
    }
}

impl Server {
    pub(super) fn open(&mut self, parameters: DidOpenTextDocumentParams) {
        let item = parameters.text_document;
        let path = Location::on_disk(&uris::to_path(&item.uri)).identity;
        self.store(item.uri, Document { path, version: item.version, text: item.text });
    }

    pub(super) fn change(&mut self, parameters: DidChangeTextDocumentParams) -> Answer<()> {
        let uri = parameters.text_document.uri;
        let document = self.documents.0.remove(&uri);
        let mut document = document.ok_or_else(|| failure("the document is not open"))?;
        for change in parameters.content_changes {
            let replaced = change.range.map_or(0..document.text.len(), |range| {
                Lines::new(&document.text).span(FileId::new(0), range).range()
            });
            document.text.replace_range(replaced, &change.text);
        }
        self.store(uri, Document { version: parameters.text_document.version, ..document });
        Ok(())
    }

    fn store(&mut self, uri: Uri, document: Document) {
        self.ide.edit(&document.path, document.text_to_check());
        self.published.owe(uri.clone());
        self.documents.0.insert(uri, document);
        self.has_stale_diagnostics = true;
    }

    pub(super) fn close(&mut self, parameters: DidCloseTextDocumentParams) {
        let Some(closed) = self.documents.0.remove(&parameters.text_document.uri) else { return };
        // One file may be open under two URIs.
        match self.documents.0.values().find(|other| other.path == closed.path) {
            Some(other) => self.ide.edit(&other.path, other.text_to_check()),
            None => self.ide.close(&closed.path),
        }
        self.has_stale_diagnostics = true;
    }

    /// A document that is not open is read from the disk.
    pub(super) fn file(&mut self, uri: &Uri) -> Answer<FileId> {
        let path = self.documents.get(uri).map_or_else(|| uris::to_path(uri), |it| it.path.clone());
        self.ide.load(&path).map_err(|error| {
            let why = crate::source::describe_error(&error);
            failure(format!("cannot read `{}`: {why}", path.display()))
        })
    }
}
