//! `lexgen run`

use std::cell::RefCell;
use std::io::{self, BufWriter, Read, Write};
use std::path::PathBuf;

use clap::Args;
use cli::Format;
use console::Stop;
use diagnostics::{Diagnostic, LineColumn, Span};
use lexgen::internals::interpret::{Halt, Lexeme, LexemeKind};
use lexgen::internals::spec::Encoding;

use crate::faults::{Faults, QUOTED_BYTES};
use crate::place::Places;
use crate::spec::{Rules, SpecArgument};

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    spec: SpecArgument,
    /// The text to lex, in place of standard input
    input: Option<PathBuf>,
    /// How to print the tokens, one to a line
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Print skipped text too
    #[arg(long)]
    all: bool,
}

impl Run {
    pub fn execute(self) -> Result<(), Stop> {
        let description = self.spec.describe()?;
        let compiled = self.spec.compile(&description, Rules::ToRun)?;
        let (name, reader) = console::open_input(self.input.as_deref())?;
        let out = RefCell::new(BufWriter::new(io::stdout().lock()));
        let beginning = RefCell::new(Vec::new());
        let reads_text = compiled.spec.options.encoding == Encoding::Utf8;
        let mut input = RecordingReader {
            reader,
            beginning: &beginning,
            out: &out,
        };
        let mut places = Places::default();
        let mut faults = Faults::new(description.source().all(), &name);
        let mut help = compiled.spec.is_c().then_some(cli::DEFAULT_RULE_HELP);
        let outcome = compiled.interpret(&mut input, |mut lexeme, text| {
            // A spec has a rule for this, but a regex or a JFLAP file has room for none.
            if self.spec.switches.skip_unmatched && !text.is_empty() && lexeme.rule.is_none() {
                lexeme.kind = LexemeKind::Skipped;
            }
            let has_failed = matches!(
                lexeme.kind,
                LexemeKind::Unmatched(_) | LexemeKind::Refused(_)
            );
            let is_first_error = has_failed && faults.is_empty();
            if reads_text
                && (lexeme.span.start == 0 || is_first_error)
                && let Some(error) = cli::wide_encoding(&name, &beginning.borrow(), has_failed)
            {
                return Err(Stop::from(error));
            }
            let place = places.locate(lexeme.span, text);
            match &lexeme.kind {
                LexemeKind::Unmatched(error) => {
                    faults.add(error.message(), lexeme.span, place);
                    if let Some(help) = help.take_if(|_| !text.is_empty()) {
                        faults.help_with_last(help);
                    }
                }
                LexemeKind::Refused(message) => faults.add(message, lexeme.span, place),
                LexemeKind::Skipped if self.all && !text.is_empty() => {}
                LexemeKind::Skipped | LexemeKind::Kept => return Ok(()),
                LexemeKind::Token(_) => {}
            }
            // Invalid UTF-8 comes without its text.
            let text = if text.len() < lexeme.span.len() {
                "\u{FFFD}".as_bytes()
            } else {
                text
            };
            let written = match self.format {
                Format::Text => write_text(&lexeme, text, place, &mut *out.borrow_mut()),
                Format::Json => write_json(&lexeme, text, &mut *out.borrow_mut()),
            };
            Ok(written?)
        });
        match outcome {
            Ok(()) => {}
            Err(Halt::Action(error, span)) => faults.end_with(*error, Some(span)),
            Err(Halt::Read(error)) => {
                faults.end_with(Diagnostic::io("read", name.as_ref(), &error), None);
            }
            Err(Halt::Caller(stop)) => return Err(stop),
        }
        out.borrow_mut().flush()?;
        faults.report(&beginning.take())
    }
}

/// Keeps the beginning of the input for messages, and shows the tokens so far before it waits.
struct RecordingReader<'a, W> {
    reader: Box<dyn Read>,
    beginning: &'a RefCell<Vec<u8>>,
    out: &'a RefCell<W>,
}

impl<W: Write> Read for RecordingReader<'_, W> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // A failure shows again at a later write.
        drop(self.out.borrow_mut().flush());
        let length = self.reader.read(buffer)?;
        let mut beginning = self.beginning.borrow_mut();
        if beginning.len() < QUOTED_BYTES {
            beginning.extend(&buffer[..length]);
        }
        Ok(length)
    }
}

fn write_text(
    lexeme: &Lexeme<'_>,
    text: &[u8],
    place: LineColumn,
    out: &mut impl Write,
) -> io::Result<()> {
    let name = match &lexeme.kind {
        LexemeKind::Token(token) => &token.to_string(),
        LexemeKind::Skipped | LexemeKind::Kept => "(skipped)",
        LexemeKind::Unmatched(_) | LexemeKind::Refused(_) => "(error)",
    };
    write!(out, "{:<7} {name:<12} ", place.to_string())?;
    write_quoted(text, out)?;
    for captured in &lexeme.captures {
        write!(out, "  {}=", captured.name)?;
        write_quoted(&captured.text, out)?;
    }
    writeln!(out)
}

fn write_quoted(text: &[u8], out: &mut impl Write) -> io::Result<()> {
    match str::from_utf8(text) {
        Ok(text) => write!(out, "{text:?}"),
        Err(_) => write!(out, "\"{}\"", text.escape_ascii()),
    }
}

fn write_json(lexeme: &Lexeme<'_>, text: &[u8], out: &mut impl Write) -> io::Result<()> {
    let (rule, token) = match &lexeme.kind {
        LexemeKind::Token(token) => (lexeme.rule, Some(token.bare())),
        LexemeKind::Skipped | LexemeKind::Kept => (lexeme.rule, None),
        LexemeKind::Unmatched(_) | LexemeKind::Refused(_) => (None, None),
    };
    out.write_all(b"{\"rule\":")?;
    serde_json::to_writer(&mut *out, &rule.map(|rule| rule.index() + 1))?;
    out.write_all(b",\"token\":")?;
    serde_json::to_writer(&mut *out, &token)?;
    write_json_text(lexeme.span, text, out)?;
    for (index, captured) in lexeme.captures.iter().enumerate() {
        let before = if index == 0 { ",\"captures\":[" } else { "," };
        write!(out, "{before}{{\"name\":\"{}\"", captured.name)?;
        write_json_text(captured.span, &captured.text, out)?;
        let is_last = index + 1 == lexeme.captures.len();
        out.write_all(if is_last { b"}]" } else { b"}" })?;
    }
    out.write_all(b"}\n")
}

/// Writes the keys `start`, `end` and `text`, each after a comma.
fn write_json_text(Span { start, end }: Span, text: &[u8], out: &mut impl Write) -> io::Result<()> {
    write!(out, ",\"start\":{start},\"end\":{end},\"text\":")?;
    Ok(serde_json::to_writer(out, &String::from_utf8_lossy(text))?)
}
