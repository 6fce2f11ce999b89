//! The first and last messages of a session, and the notifications about files.

use std::process::ExitCode;

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId};
use lsp_types::notification::{
    Cancel, DidChangeTextDocument, DidChangeWatchedFiles, DidCloseTextDocument,
    DidOpenTextDocument, DidSaveTextDocument, Exit, LogMessage, Notification as Method,
    ShowMessage,
};
use lsp_types::request::{Initialize, Request as _, SemanticTokensRefresh, Shutdown};
use lsp_types::{LogMessageParams, MessageType};
use serde_json::{Value, json};

use super::{Event, Refusal, Session, encode};
use crate::files::name_of;
use crate::service::Service;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Phase {
    New,
    Serving,
    ShutDown,
    Over(ExitCode),
}

impl Session {
    /// All that an earlier service has said is out of date.
    pub(super) fn take_over(&mut self, service: &dyn Service) {
        let profile = service.profile();
        self.files.wants_line_feeds = profile.wants_line_feeds;
        self.checks.start_afresh(profile.name);
        self.is_dirty = true;
        if self.phase == Phase::Serving && self.can_refresh_colours {
            self.refreshes += 1;
            let method = SemanticTokensRefresh::METHOD.to_owned();
            self.send(Request::new(self.refreshes.into(), method, ()));
        }
    }

    pub(super) fn request(&mut self, request: Request, service: &mut dyn Service) {
        let refuse = |code, reason: &str| Err(Refusal(code, reason.to_owned()));
        let answer = match (self.phase, request.method.as_str()) {
            (Phase::New, Initialize::METHOD) => self.initialize(&request.params, service),
            (Phase::New, _) => refuse(ErrorCode::ServerNotInitialized, "`initialize` comes first"),
            (Phase::Serving, Initialize::METHOD) => {
                refuse(ErrorCode::InvalidRequest, "`initialize` comes only once")
            }
            (Phase::Serving, Shutdown::METHOD) => {
                self.finish_checks();
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Serving, _) if self.is_cancelled(&request.id) => Err(cancelled()),
            (Phase::Serving, _) => return self.answer(request, service),
            _ => refuse(ErrorCode::InvalidRequest, "only `exit` follows `shutdown`"),
        };
        self.reply(request.id, answer);
    }

    /// Only a few of the parameters matter, so a client is not refused for any of the others.
    fn initialize(&mut self, params: &Value, service: &mut dyn Service) -> Result<Value, Refusal> {
        if !params.is_object() {
            let reason = "the parameters must be an object".to_owned();
            return Err(Refusal(ErrorCode::InvalidParams, reason));
        }
        let folders = params["workspaceFolders"].as_array().into_iter().flatten();
        let uris = folders.map(|it| &it["uri"]).chain([&params["rootUri"]]);
        let names = uris.filter_map(|uri| Some(name_of(&uri.as_str()?.parse().ok()?)));
        self.files.folders = names.map(|it| it.trim_end_matches('/').into()).collect();
        self.files.folders.dedup();
        let workspace = &params["capabilities"]["workspace"];
        self.can_refresh_colours = workspace["semanticTokens"]["refreshSupport"] == true;
        if let Err(reason) = service.configure(&self.files, &params["initializationOptions"]) {
            self.warn(reason);
        }
        self.phase = Phase::Serving;
        let profile = service.profile();
        Ok(json!({
            "capabilities": encode::capabilities(&profile),
            "serverInfo": { "name": profile.name },
        }))
    }

    /// Whether the client has already sent word that it does not want this answer.
    fn is_cancelled(&self, id: &RequestId) -> bool {
        self.queue.iter().any(|event| {
            matches!(event, Event::Message(Message::Notification(it))
                if it.method == Cancel::METHOD && it.params["id"] == json!(id))
        })
    }

    /// A notification can have no reply, so what is wrong with one goes to the client's log.
    pub(super) fn notification(&mut self, Notification { method, params }: Notification) {
        let outcome = match method.as_str() {
            Exit::METHOD => return self.end(),
            _ if self.phase != Phase::Serving => return,
            Cancel::METHOD => return self.cancel(&params["id"]),
            DidOpenTextDocument::METHOD => {
                read::<DidOpenTextDocument>(params).map(|it| self.files.open(it.text_document))
            }
            DidChangeTextDocument::METHOD => read::<DidChangeTextDocument>(params).and_then(|it| {
                self.refuse_waiting(ErrorCode::ContentModified, "the text has changed");
                let file = (&it.text_document.uri, it.text_document.version);
                self.files.edit(file, it.content_changes)
            }),
            DidCloseTextDocument::METHOD => read::<DidCloseTextDocument>(params)
                .map(|it| self.files.close(&it.text_document.uri)),
            DidSaveTextDocument::METHOD | DidChangeWatchedFiles::METHOD => {
                self.files.epoch += 1;
                Ok(())
            }
            _ => return,
        };
        self.is_dirty = true;
        if let Err(reason) = outcome {
            self.log(format!("`{method}` is ignored: {reason}"));
        }
    }

    fn cancel(&mut self, id: &Value) {
        if let Some(position) = self.waiting.iter().position(|it| json!(it.id) == *id) {
            let request = self.waiting.remove(position);
            self.reply(request.id, Err(cancelled()));
        }
    }

    pub(super) fn refuse_waiting(&mut self, code: ErrorCode, reason: &str) {
        for request in std::mem::take(&mut self.waiting) {
            self.reply(request.id, Err(Refusal(code, reason.to_owned())));
        }
    }

    pub(super) fn show_notices(&mut self) {
        if self.phase == Phase::Serving {
            for notice in std::mem::take(&mut self.notices) {
                self.notify::<ShowMessage>(notice);
            }
        }
    }

    pub(super) fn log(&mut self, message: String) {
        let typ = MessageType::ERROR;
        self.notify::<LogMessage>(LogMessageParams { typ, message });
    }

    pub(super) fn end(&mut self) {
        self.phase = Phase::Over(match self.phase {
            Phase::ShutDown => ExitCode::SUCCESS,
            _ => ExitCode::FAILURE,
        });
    }
}

fn read<N: Method>(params: Value) -> Result<N::Params, String> {
    serde_json::from_value(params).map_err(|error| error.to_string())
}

fn cancelled() -> Refusal {
    let reason = "the request is cancelled".to_owned();
    Refusal(ErrorCode::RequestCanceled, reason)
}
