//! Each request: its parameters to a question for [`Ide`](crate::ide::Ide), and the answer back.

mod annotations;
mod editing;
mod navigation;

use lsp_server::ErrorCode;
use lsp_types::request::*;
use lsp_types::{MarkupContent, MarkupKind, TextDocumentPositionParams};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

pub use annotations::{TOKEN_MODIFIERS, TOKEN_TYPES};

use super::places::Lines;
use super::{Answer, Server, parse, refusal};
use crate::ide::Cursor;
use crate::source::FileId;

impl Server {
    pub(super) fn dispatch(&mut self, method: &str, parameters: Value) -> Answer<Value> {
        match method {
            HoverRequest::METHOD => self.call(Server::hover, parameters),
            GotoDefinition::METHOD => self.call(Server::definition, parameters),
            References::METHOD => self.call(Server::references, parameters),
            DocumentSymbolRequest::METHOD => self.call(Server::document_symbols, parameters),
            WorkspaceSymbolRequest::METHOD => self.call(Server::workspace_symbols, parameters),
            Completion::METHOD => self.call(Server::completion, parameters),
            SignatureHelpRequest::METHOD => self.call(Server::signature_help, parameters),
            PrepareRenameRequest::METHOD => self.call(Server::prepare_rename, parameters),
            Rename::METHOD => self.call(Server::rename, parameters),
            Formatting::METHOD => self.call(Server::formatting, parameters),
            CodeActionRequest::METHOD => self.call(Server::code_actions, parameters),
            InlayHintRequest::METHOD => self.call(Server::inlay_hints, parameters),
            SemanticTokensFullRequest::METHOD => self.call(Server::semantic_tokens, parameters),
            _ => Err(refusal(ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
        }
    }

    fn call<P: DeserializeOwned, R: Serialize>(
        &mut self,
        handler: fn(&mut Server, P) -> Answer<R>,
        parameters: Value,
    ) -> Answer<Value> {
        let parameters = parse(parameters)?;
        self.has_stale_diagnostics |= self.ide.notice_disk_changes();
        serde_json::to_value(handler(self, parameters)?)
            .map_err(|error| refusal(ErrorCode::InternalError, error.to_string()))
    }

    fn lines(&self, file: FileId) -> Lines<'_> {
        Lines::new(&self.ide.sources()[file].text)
    }

    fn cursor(&mut self, place: &TextDocumentPositionParams) -> Answer<Cursor> {
        let file = self.file(&place.text_document.uri)?;
        Ok(Cursor { file, offset: self.lines(file).offset(place.position) })
    }
}

fn markdown(value: String) -> MarkupContent {
    MarkupContent { kind: MarkupKind::Markdown, value }
}
