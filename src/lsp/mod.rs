//! The Language Server Protocol 3.17. URIs, UTF-16 positions and the protocol's types end here.
//!
//! Messages are handled one at a time, in order. Diagnostics are worked out whenever no message is
//! waiting, so a burst of edits costs one analysis.

mod capabilities;
mod diagnostics;
mod documents;
mod places;
mod requests;
mod transport;
mod uris;

use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::sync::mpsc::TryRecvError;

use lsp_server::{ErrorCode, Message, Notification, Request, Response, ResponseError};
use lsp_types::notification::{self, Notification as _};
use lsp_types::request::{self, Request as _};
use lsp_types::{LogMessageParams, MessageType, ShowMessageParams};
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::diagnostics::{Diagnostic, InternalFailure};
use crate::ide::Ide;
use capabilities::Client;
use diagnostics::Published;
use documents::Documents;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    AfterShutdown,
    /// The editor left without asking for a shutdown.
    Abrupt,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

type Answer<T> = Result<T, ResponseError>;

fn refusal(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}

fn failure(message: impl Into<String>) -> ResponseError {
    refusal(ErrorCode::RequestFailed, message)
}

fn parse<T: DeserializeOwned>(parameters: Value) -> Answer<T> {
    serde_json::from_value(parameters)
        .map_err(|error| refusal(ErrorCode::InvalidParams, format!("wrong parameters: {error}")))
}

struct Server {
    phase: Phase,
    client: Client,
    folders: Vec<PathBuf>,
    ide: Ide,
    documents: Documents,
    published: Published,
    has_stale_diagnostics: bool,
    outbox: Vec<Message>,
}

/// Serves one editor until it leaves. It wants the stack that checking does.
pub fn serve(input: impl Read + Send + 'static, mut output: impl Write) -> io::Result<Ending> {
    let inbox = transport::receive(input);
    let mut server = Server {
        phase: Phase::Starting,
        client: Client::default(),
        folders: Vec::new(),
        ide: Ide::new(),
        documents: Documents::default(),
        published: Published::default(),
        has_stale_diagnostics: false,
        outbox: Vec::new(),
    };
    loop {
        server.outbox.drain(..).try_for_each(|message| message.write(&mut output))?;
        let received = match inbox.try_recv() {
            Err(TryRecvError::Empty) if server.has_stale_diagnostics => {
                server.update_diagnostics();
                continue;
            }
            received => received.or_else(|_| inbox.recv()).ok(),
        };
        match received {
            Some(Ok(Message::Request(request))) => server.answer(request),
            Some(Ok(Message::Notification(it))) if it.method != notification::Exit::METHOD => {
                server.take_note(it);
            }
            Some(Ok(Message::Response(_))) => {}
            Some(Err(malformed)) => malformed.refuse(&mut output)?,
            _ if server.phase == Phase::ShutDown => return Ok(Ending::AfterShutdown),
            _ => return Ok(Ending::Abrupt),
        }
    }
}

impl Server {
    fn answer(&mut self, Request { id, method, params }: Request) {
        let response_result = self.guarded(|this| match (this.phase, method.as_str()) {
            (Phase::Starting, request::Initialize::METHOD) => this.initialize(params),
            (Phase::Starting, _) => {
                Err(refusal(ErrorCode::ServerNotInitialized, "`initialize` must come first"))
            }
            (Phase::Running, request::Initialize::METHOD) => {
                Err(refusal(ErrorCode::InvalidRequest, "`initialize` may come only once"))
            }
            (Phase::Running, request::Shutdown::METHOD) => {
                this.update_diagnostics();
                this.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Running, _) => this.dispatch(&method, params),
            (Phase::ShutDown, _) => {
                Err(refusal(ErrorCode::InvalidRequest, "the server has been shut down"))
            }
        });
        self.outbox.push(Response { id, response_result }.into());
    }

    /// A notification has no response, so what is wrong with it goes to the editor's log.
    fn take_note(&mut self, Notification { method, params }: Notification) {
        use notification::*;
        if self.phase != Phase::Running {
            return;
        }
        let outcome = self.guarded(|this| {
            match method.as_str() {
                Initialized::METHOD => this.watch_files(),
                DidOpenTextDocument::METHOD => this.open(parse(params)?),
                DidChangeTextDocument::METHOD => this.change(parse(params)?)?,
                DidCloseTextDocument::METHOD => this.close(parse(params)?),
                DidChangeWorkspaceFolders::METHOD => this.change_folders(parse(params)?),
                DidSaveTextDocument::METHOD | DidChangeWatchedFiles::METHOD => {
                    this.ide.forget_answers();
                    this.has_stale_diagnostics = true;
                }
                _ => {}
            }
            Ok(())
        });
        if let Err(error) = outcome {
            let message = format!("{method}: {}", error.message);
            self.notify::<LogMessage>(LogMessageParams { typ: MessageType::ERROR, message });
        }
    }

    fn update_diagnostics(&mut self) {
        if std::mem::take(&mut self.has_stale_diagnostics)
            && let Err(ResponseError { message, .. }) = self.guarded(Server::publish_diagnostics)
        {
            let typ = MessageType::ERROR;
            self.notify::<notification::ShowMessage>(ShowMessageParams { typ, message });
        }
    }

    /// A fault in the compiler fails one message, and the editor keeps its server.
    fn guarded<T>(&mut self, work: impl FnOnce(&mut Server) -> Answer<T>) -> Answer<T> {
        InternalFailure::catch(|| work(self)).unwrap_or_else(|failure| {
            self.ide.recover();
            Err(refusal(ErrorCode::InternalError, Diagnostic::from(failure).message))
        })
    }

    fn notify<N: notification::Notification>(&mut self, parameters: N::Params) {
        self.outbox.push(Notification::new(N::METHOD.to_owned(), parameters).into());
    }
}
