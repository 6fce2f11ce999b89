//! Run-time errors, as data.

use std::fmt::{self, Write as _};
use std::io;

use diagnostics::{Diagnostic, Source};
use wording::{abridge, count};

use crate::location::Location;

/// How many of the innermost calls a long trace keeps.
const INNERMOST_CALLS: usize = 12;
/// How many of the outermost calls a long trace keeps.
const OUTERMOST_CALLS: usize = 4;
/// How many bytes of a name or of the user's text a message shows.
const LONGEST_QUOTE: usize = 80;
/// The most digits after the point that a float can be written with.
pub(crate) const MAX_DIGITS: i32 = 1000;

/// What went wrong at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Null was used as an object, array, map, tuple or function.
    NullReference,
    /// An integer was divided by zero.
    DivisionByZero,
    /// An index or range lies outside its array or string, a length is negative, or a map lacks a key.
    IndexOutOfBounds,
    /// An object is not of the class that it was cast to.
    InvalidCast,
    /// Text is not the number that it should be, or a number cannot be made into the text asked for.
    InvalidNumber,
    /// Calls nest deeper than the limit.
    StackOverflow,
    /// The live objects do not fit in the heap's limit.
    OutOfMemory,
    /// The program raised an error of its language's own.
    Raised,
    /// Reading the input or writing the output failed.
    Io,
    /// The output's reader has gone away, which a command should not report.
    ClosedPipe,
    /// The code used a reference as something that it is not; no checked program does.
    InvalidCode,
}

impl ErrorKind {
    /// In the order of declaration, by which `.gril` files number them.
    pub(crate) const ALL: [ErrorKind; 11] = [
        Self::NullReference,
        Self::DivisionByZero,
        Self::IndexOutOfBounds,
        Self::InvalidCast,
        Self::InvalidNumber,
        Self::StackOverflow,
        Self::OutOfMemory,
        Self::Raised,
        Self::Io,
        Self::ClosedPipe,
        Self::InvalidCode,
    ];
}

/// A run-time error with the details that its message needs.
#[derive(Debug)]
#[allow(missing_docs, reason = "the messages below say what each means")]
pub enum Fault {
    NullReference,
    DivisionByZero,
    Index { index: i32, length: usize },
    Range { from: i32, to: i32, length: usize },
    EmptyArray,
    NegativeLength(i32),
    MissingKey(ShownKey),
    InvalidCast { found: String, expected: String },
    InvalidInt(String),
    InvalidFloat(String),
    NoNumberLeft,
    NoCharacter(i32),
    Digits(i32),
    StackOverflow { depth: usize },
    OutOfMemory { limit: usize },
    Raised(String),
    Io(io::Error),
    InvalidCode,
}

/// A key, as far as a message can tell it.
#[derive(Debug)]
#[allow(missing_docs, reason = "these are the types of keys")]
pub enum ShownKey {
    Int(i32),
    Float(f64),
    Text(String),
    /// A boolean, a tuple or the empty string, whose spelling the machine cannot know.
    Other,
}

impl Fault {
    pub(crate) fn kind(&self) -> ErrorKind {
        match self {
            Fault::NullReference => ErrorKind::NullReference,
            Fault::DivisionByZero => ErrorKind::DivisionByZero,
            Fault::Index { .. }
            | Fault::Range { .. }
            | Fault::EmptyArray
            | Fault::MissingKey(_)
            | Fault::NegativeLength(_) => ErrorKind::IndexOutOfBounds,
            Fault::InvalidCast { .. } => ErrorKind::InvalidCast,
            Fault::InvalidInt(_)
            | Fault::InvalidFloat(_)
            | Fault::NoNumberLeft
            | Fault::NoCharacter(_)
            | Fault::Digits(_) => ErrorKind::InvalidNumber,
            Fault::StackOverflow { .. } => ErrorKind::StackOverflow,
            Fault::OutOfMemory { .. } => ErrorKind::OutOfMemory,
            Fault::Raised(_) => ErrorKind::Raised,
            Fault::Io(error) if error.kind() == io::ErrorKind::BrokenPipe => ErrorKind::ClosedPipe,
            Fault::Io(_) => ErrorKind::Io,
            Fault::InvalidCode => ErrorKind::InvalidCode,
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Fault::NullReference => write!(f, "null reference"),
            Fault::DivisionByZero => write!(f, "division by zero"),
            Fault::Index { index, length } => {
                write!(f, "index {index} is out of bounds for length {length}")
            }
            Fault::Range { from, to, length } => {
                write!(f, "range {from}..{to} is out of bounds for length {length}")
            }
            Fault::EmptyArray => write!(f, "cannot pop from an empty array"),
            Fault::NegativeLength(length) => write!(f, "array length {length} is negative"),
            Fault::MissingKey(key) => match key {
                ShownKey::Int(key) => write!(f, "the map has no key {key}"),
                ShownKey::Float(key) => write!(f, "the map has no key {key:?}"),
                ShownKey::Text(key) => {
                    write!(f, "the map has no key {:?}", abridge(key, LONGEST_QUOTE))
                }
                ShownKey::Other => write!(f, "the map has no such key"),
            },
            Fault::InvalidCast { found, expected } => {
                write!(f, "cannot cast `{found}` to `{expected}`")
            }
            Fault::InvalidInt(text) => write!(
                f,
                "{:?} is not a 32-bit integer",
                abridge(text, LONGEST_QUOTE)
            ),
            Fault::InvalidFloat(text) => {
                write!(f, "{:?} is not a number", abridge(text, LONGEST_QUOTE))
            }
            Fault::NoNumberLeft => write!(f, "expected a number, but the input has ended"),
            Fault::NoCharacter(code) => write!(f, "no character has the code {code}"),
            Fault::Digits(digits) => {
                write!(f, "expected from 0 to {MAX_DIGITS} digits, found {digits}")
            }
            Fault::StackOverflow { depth } => {
                write!(f, "stack overflow: calls nest more than {depth} deep")
            }
            Fault::OutOfMemory { limit } => {
                write!(f, "out of memory: the heap is limited to {}", Bytes(*limit))
            }
            Fault::Raised(message) => f.write_str(message),
            Fault::Io(error) => write!(f, "input or output failed: {error}"),
            Fault::InvalidCode => write!(f, "invalid code: a reference has the wrong type"),
        }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Fault::Io(error)
    }
}

/// A size in the largest unit that shows it well.
pub(crate) struct Bytes(pub usize);

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let units = [(1 << 30, "GiB"), (1 << 20, "MiB"), (1 << 10, "KiB")];
        match units.into_iter().find(|&(size, _)| self.0 >= size) {
            Some((size, unit)) if self.0.is_multiple_of(size) => {
                write!(f, "{} {unit}", self.0 / size)
            }
            Some((size, unit)) => write!(f, "{:.1} {unit}", self.0 as f64 / size as f64),
            None => write!(f, "{} bytes", self.0),
        }
    }
}

/// A call that was under way when an error happened.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ActiveCall {
    /// The function's name.
    pub function: String,
    /// How far the function had come.
    pub location: Location,
}

/// Why a program stopped early.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RuntimeError {
    /// What went wrong.
    pub kind: ErrorKind,
    /// The same in words.
    pub message: String,
    /// The calls under way, innermost first. A long trace keeps only its two ends.
    pub trace: Vec<ActiveCall>,
    /// How many calls are left out of the middle of the trace.
    pub omitted_calls: usize,
}

impl RuntimeError {
    /// The error for a fault, given the name and place of each call under way, innermost first.
    #[doc(hidden)]
    pub fn new<'a>(fault: &Fault, calls: impl IntoIterator<Item = (&'a str, Location)>) -> Self {
        let (mut kept, mut omitted_calls) = (Vec::new(), 0);
        for call in calls {
            if kept.len() == INNERMOST_CALLS + OUTERMOST_CALLS {
                kept.remove(INNERMOST_CALLS);
                omitted_calls += 1;
            }
            kept.push(call);
        }
        let trace = kept.into_iter().map(|(function, location)| ActiveCall {
            function: function.to_owned(),
            location,
        });
        RuntimeError {
            kind: fault.kind(),
            message: fault.to_string(),
            trace: trace.collect(),
            omitted_calls,
        }
    }

    /// The innermost place in the user's source.
    pub fn location(&self) -> Option<Location> {
        self.trace.first().map(|call| call.location)
    }

    /// The error as a message that shows the source line and the trace.
    pub fn to_diagnostic(&self, sources: &[Source]) -> Diagnostic {
        let diagnostic = Diagnostic::error(&self.message);
        match self.location() {
            Some(Location { file, span }) => diagnostic
                .in_file(file)
                .at(span, "")
                .note(self.describe_trace(sources)),
            None => diagnostic,
        }
    }

    fn describe_trace(&self, sources: &[Source]) -> String {
        let mut text = String::from("calls, innermost first:");
        for (depth, call) in self.trace.iter().enumerate() {
            if depth == INNERMOST_CALLS && self.omitted_calls > 0 {
                let _ = write!(text, "\n  ... {}", count(self.omitted_calls, "more call"));
            }
            let _ = write!(text, "\n  {}", abridge(&call.function, LONGEST_QUOTE));
            if let Some(source) = sources.get(call.location.file.index()) {
                let line = source.line_of(call.location.span.start);
                let _ = write!(text, " at {}:{line}", source.name());
            }
        }
        text
    }
}

impl fmt::Display for RuntimeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for RuntimeError {}
