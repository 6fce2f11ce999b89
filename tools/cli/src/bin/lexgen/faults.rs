//! The errors in an input of any size, in bounded memory.

use std::fmt::Display;

use console::Stop;
use diagnostics::{Diagnostic, FileId, LineColumn, MAX_SHOWN, Source, Span};
use wording::count;

/// An error within so many bytes of the start is shown in its line. A later one has only its place.
pub const QUOTED_BYTES: usize = 2 << 20;

pub struct Faults<'a> {
    /// The spec and the files that it includes. In messages, the input is the file after them.
    specs: &'a [Source],
    input_name: &'a str,
    shown: Vec<Diagnostic>,
    hidden: usize,
}

impl<'a> Faults<'a> {
    pub fn new(specs: &'a [Source], input_name: &'a str) -> Self {
        Self {
            specs,
            input_name,
            shown: Vec::new(),
            hidden: 0,
        }
    }

    fn input(&self) -> FileId {
        FileId::new(self.specs.len())
    }

    pub fn is_empty(&self) -> bool {
        self.shown.is_empty()
    }

    /// Notes an error in the input.
    pub fn add(&mut self, message: impl Display, span: Span, place: LineColumn) {
        // One place is left for the error that ends the run.
        if self.shown.len() + 1 >= MAX_SHOWN {
            self.hidden += 1;
        } else if span.end <= QUOTED_BYTES {
            let error = Diagnostic::error(message.to_string());
            self.shown.push(error.at(span, "").in_file(self.input()));
        } else {
            let message = format!("{}:{place}: {message}", self.input_name);
            self.shown.push(Diagnostic::error(message));
        }
    }

    /// Adds `help` to the error that was noted last.
    pub fn help_with_last(&mut self, help: &str) {
        let last = self.shown.pop();
        self.shown.extend(last.map(|error| error.help(help)));
    }

    /// Notes the error that ends the run, and the input that led to it.
    pub fn end_with(&mut self, error: Diagnostic, matched: Option<Span>) {
        self.shown.push(match matched {
            None => error,
            Some(span) if span.end <= QUOTED_BYTES => {
                error.also_in(self.input(), span, "the rule matches here")
            }
            Some(span) => error.note(format!("the rule matches at byte {}", span.start)),
        });
    }

    /// Prints the errors and fails, if there are any. `beginning` is that of the input.
    pub fn report(self, beginning: &[u8]) -> Result<(), Stop> {
        if self.shown.is_empty() {
            return Ok(());
        }
        let input = cli::quotable_input(self.input_name, beginning);
        console::report(&self.shown, &[self.specs, &[input]].concat());
        Err(match self.hidden {
            0 => Stop::Failed,
            more => Diagnostic::error(format!("{} not shown", count(more, "more error"))).into(),
        })
    }
}
