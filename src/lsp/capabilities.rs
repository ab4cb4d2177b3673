//! What the server and the editor tell each other at the start.

use lsp_server::Request;
use lsp_types::notification::{DidChangeWatchedFiles, Notification as _};
use lsp_types::request::{RegisterCapability, Request as _};
use lsp_types::{DidChangeWorkspaceFoldersParams, Uri, WorkspaceFolder};
use serde_json::{Value, json};

use super::requests::{TOKEN_MODIFIERS, TOKEN_TYPES};
use super::{Answer, Phase, Server, parse, uris};
use crate::project::{LOCK_FILE, MANIFEST_FILE};

#[derive(Default)]
pub struct Client {
    pub nests_symbols: bool,
    watches_files: bool,
}

impl Server {
    /// It reads only what it needs, so that a capability of a later protocol is no obstacle.
    pub(super) fn initialize(&mut self, parameters: Value) -> Answer<Value> {
        let has = |path: &str| parameters["capabilities"].pointer(path) == Some(&Value::Bool(true));
        self.client = Client {
            nests_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            watches_files: has("/workspace/didChangeWatchedFiles/dynamicRegistration"),
        };
        let folders: Option<Vec<WorkspaceFolder>> = parse(parameters["workspaceFolders"].clone())?;
        let root: Option<Uri> = parse(parameters["rootUri"].clone())?;
        self.folders = match folders {
            Some(folders) => folders.iter().map(|folder| uris::to_path(&folder.uri)).collect(),
            None => root.iter().map(uris::to_path).collect(),
        };
        self.phase = Phase::Running;
        Ok(json!({
            "serverInfo": { "name": "flang", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": "utf-16",
                "textDocumentSync": {
                    "openClose": true,
                    "change": lsp_types::TextDocumentSyncKind::INCREMENTAL,
                    "save": true,
                },
                "hoverProvider": true,
                "definitionProvider": true,
                "referencesProvider": true,
                "renameProvider": { "prepareProvider": true },
                "completionProvider": { "triggerCharacters": ["."] },
                "signatureHelpProvider": { "triggerCharacters": ["(", ","] },
                "documentSymbolProvider": true,
                "workspaceSymbolProvider": true,
                "inlayHintProvider": true,
                "semanticTokensProvider": {
                    "legend": { "tokenTypes": TOKEN_TYPES.map(|it| it.1), "tokenModifiers": TOKEN_MODIFIERS },
                    "full": true,
                },
                "documentFormattingProvider": true,
                "codeActionProvider": { "codeActionKinds": ["quickfix"] },
                "workspace": {
                    "workspaceFolders": { "supported": true, "changeNotifications": true },
                },
            },
        }))
    }

    /// Asks to hear of changes on disk, so that diagnostics follow them with no edit.
    pub(super) fn watch_files(&mut self) {
        if std::mem::take(&mut self.client.watches_files) {
            let watchers = ["*.f", MANIFEST_FILE, LOCK_FILE]
                .map(|it| json!({ "globPattern": format!("**/{it}") }));
            let registration = json!({
                "id": "sources",
                "method": DidChangeWatchedFiles::METHOD,
                "registerOptions": { "watchers": watchers },
            });
            let parameters = json!({ "registrations": [registration] });
            let method = RegisterCapability::METHOD.to_owned();
            self.outbox.push(Request::new(0.into(), method, parameters).into());
        }
    }

    pub(super) fn change_folders(&mut self, parameters: DidChangeWorkspaceFoldersParams) {
        let path = |folder: &WorkspaceFolder| uris::to_path(&folder.uri);
        self.folders.retain(|known| parameters.event.removed.iter().all(|it| path(it) != *known));
        self.folders.extend(parameters.event.added.iter().map(path));
    }
}
