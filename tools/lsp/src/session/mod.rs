//! The protocol: one client's messages, from `initialize` to `exit`.
//!
//! One thread reads the input, and each check has a thread. Both send events to the session's own
//! thread, which alone calls the service and writes the output.
//!
//! | Module | Job |
//! |---|---|
//! | `wire` | Cuts the input into messages |
//! | `lifecycle` | The first and last messages, and the notifications about files |
//! | `requests`, `encode` | Put a request to the service, and its answer into the protocol's terms |
//! | `checks`, `findings` | Start and cancel checks; turn their results into diagnostics and quick fixes |

mod checks;
mod encode;
mod findings;
mod lifecycle;
mod requests;
mod wire;

use std::collections::VecDeque;
use std::io::{BufReader, BufWriter, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;
use std::sync::mpsc::{Receiver, channel};
use std::thread;
use std::time::{Duration, Instant};

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::notification::{DidChangeTextDocument, Notification as _};
use lsp_types::{MessageType, ShowMessageParams};
use serde_json::Value;

use crate::files::Files;
use crate::service::Service;
use checks::{Checks, Finished};
use lifecycle::Phase;
use wire::Malformed;

/// How often an idle session asks for [`News`].
const TICK: Duration = Duration::from_millis(200);
/// How long the last checks may take, once the client has said all that it will say.
const GRACE: Duration = Duration::from_secs(5);

/// The state of the talk with one client. It outlives a service that is replaced.
pub struct Session {
    events: Receiver<Event>,
    /// The events that have arrived and are not handled yet.
    queue: VecDeque<Event>,
    output: BufWriter<Box<dyn Write>>,
    phase: Phase,
    files: Files,
    checks: Checks,
    /// Whether a file may have changed since the checks were last started.
    is_dirty: bool,
    /// Requests for quick fixes, which wait for the checks of their files.
    waiting: Vec<Request>,
    /// What the user is to be shown, once the client is ready.
    notices: Vec<ShowMessageParams>,
    can_refresh_colours: bool,
    refreshes: i32,
}

enum Event {
    Message(Message),
    Malformed(Malformed),
    Checked(Finished),
    EndOfInput,
}

/// What has happened to the files from which a service was made.
#[derive(Debug)]
pub enum News {
    /// Nothing.
    None,
    /// The user must be told this, and the service goes on.
    Trouble(String),
    /// Another service is ready to take over.
    Replaced,
}

/// An error reply.
struct Refusal(ErrorCode, String);

impl Session {
    /// A session with the client at the other end of these streams.
    pub fn new(input: impl Read + Send + 'static, output: impl Write + 'static) -> Self {
        Self::of_boxes(Box::new(input), Box::new(output))
    }

    fn of_boxes(input: Box<dyn Read + Send>, output: Box<dyn Write>) -> Self {
        let (sender, events) = channel();
        let checks = Checks::new(sender.clone());
        thread::spawn(move || {
            // Sending fails only once the session is over, and an input that fails has ended.
            _ = wire::read_all(&mut BufReader::new(input), &mut |message| {
                _ = sender.send(message.map_or_else(Event::Malformed, Event::Message));
            });
            _ = sender.send(Event::EndOfInput);
        });
        Self {
            events,
            queue: VecDeque::new(),
            output: BufWriter::new(output),
            phase: Phase::New,
            files: Files::default(),
            checks,
            is_dirty: false,
            waiting: Vec::new(),
            notices: Vec::new(),
            can_refresh_colours: false,
            refreshes: 0,
        }
    }

    /// Lets the service see only the client's buffers.
    #[must_use]
    pub fn without_disk(mut self) -> Self {
        self.files.has_no_disk = true;
        self
    }

    /// Serves to the end. The status is a failure unless the client has asked for a shutdown.
    pub fn run(&mut self, service: &mut dyn Service) -> ExitCode {
        let status = self.run_until_replaced(service, &mut || News::None);
        status.expect("no news replaces the service")
    }

    /// Like [`run`](Self::run), but gives no status if `news` says that the service is replaced.
    pub fn run_until_replaced(
        &mut self,
        service: &mut dyn Service,
        news: &mut dyn FnMut() -> News,
    ) -> Option<ExitCode> {
        self.take_over(service);
        loop {
            if let Phase::Over(status) = self.phase {
                return Some(status);
            }
            self.show_notices();
            if self.queue.is_empty() {
                self.start_checks(service);
                self.queue.extend(self.events.recv_timeout(TICK));
                match news() {
                    News::None => {}
                    News::Trouble(message) => self.warn(message),
                    News::Replaced => return None,
                }
            }
            self.queue.extend(self.events.try_iter());
            if let Some(event) = self.queue.pop_front() {
                self.handle(event, service);
            }
        }
    }

    /// Shows the user a message.
    pub fn warn(&mut self, message: String) {
        let typ = MessageType::WARNING;
        self.notices.push(ShowMessageParams { typ, message });
    }

    fn handle(&mut self, event: Event, service: &mut dyn Service) {
        // Of several edits in a row, only the last is checked.
        if !matches!(&event, Event::Message(Message::Notification(it))
            if it.method == DidChangeTextDocument::METHOD)
        {
            self.start_checks(service);
        }
        match event {
            Event::Message(Message::Request(request)) => self.request(request, service),
            Event::Message(Message::Notification(notification)) => self.notification(notification),
            Event::Message(Message::Response(_)) => {}
            Event::Malformed(fault) => _ = fault.reply(&mut self.output),
            Event::Checked(finished) => self.publish(finished),
            Event::EndOfInput => {
                self.finish_checks();
                self.end();
            }
        }
    }

    /// Waits a little for the checks, so that a script that sends all at once gets its diagnostics.
    fn finish_checks(&mut self) {
        let deadline = Instant::now() + GRACE;
        let mut others = VecDeque::new();
        while self.checks.is_busy(None) {
            let left = deadline.saturating_duration_since(Instant::now());
            match (self.queue.pop_front()).or_else(|| self.events.recv_timeout(left).ok()) {
                Some(Event::Checked(finished)) => self.publish(finished),
                Some(other) => others.push_back(other),
                None => break,
            }
        }
        others.append(&mut self.queue);
        self.queue = others;
        self.refuse_waiting(ErrorCode::ServerCancelled, "the server is shutting down");
    }

    fn reply(&mut self, id: RequestId, answer: Result<Value, Refusal>) {
        self.send(match answer {
            Ok(result) => Response::new_ok(id, result),
            Err(Refusal(code, reason)) => Response::new_err(id, code as i32, reason),
        });
    }

    fn notify<N: lsp_types::notification::Notification>(&mut self, params: N::Params) {
        self.send(Notification::new(N::METHOD.to_owned(), params));
    }

    /// A client that cannot be written to has gone.
    fn send(&mut self, message: impl Into<Message>) {
        if message.into().write(&mut self.output).is_err() {
            self.phase = Phase::Over(ExitCode::FAILURE);
        }
    }
}

/// Runs `work`, and gives the words of its panic if it has one. That costs one answer, and no more.
fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let words = panic.downcast_ref::<String>().map(String::as_str);
        let words = words.or(panic.downcast_ref::<&str>().copied());
        format!("the language server failed: {}", words.unwrap_or("a panic"))
    })
}
