//! The text to parse, and its tokens.

use std::collections::HashMap;
use std::path::Path;

use console::Stop;
use diagnostics::{Diagnostic, FileId, Severity, Source, SourceFile};
use lalrgen::internals::grammar::{Grammar, TerminalId};
use lalrgen::internals::input::{InputToken, parse_choosing, read_lexemes};
use lalrgen::internals::interpreter::Interpreter;
use lalrgen::internals::link::link;
use lalrgen::internals::offers;
use lexgen::internals::compiled::CompiledSpec;
use lexgen::internals::interpret::Halt;
use lexgen::internals::offers::StandIn;
use lexgen::internals::spec::{Encoding, Spec, Switches};
use parse_runtime::{LexError, ParseError, Span};

use crate::lossless::{Trivia, words_in_place};

/// A lexer that is linked to a grammar.
pub struct Lexer<'a> {
    pub source: SourceFile<'a>,
    pub compiled: CompiledSpec,
    /// The tokens that it has made up, which the grammar must declare before it can parse.
    pub stand_ins: Vec<StandIn>,
}

impl<'a> Lexer<'a> {
    /// Without a grammar, because that is faulty, this only reports the spec's own faults.
    pub fn read(
        source: SourceFile<'a>,
        switches: Switches,
        grammar: Option<&mut Grammar>,
        missing_tokens: Severity,
        messages: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let (mut of_linking, mut stand_ins) = (Vec::new(), Vec::new());
        let compiled = Spec::read_with(source, switches, messages).and_then(|mut spec| {
            spec.follow_reads();
            // A lexer in C is only ever built with its code ignored.
            let severity = if spec.is_c() {
                Severity::Warning
            } else {
                missing_tokens
            };
            let linked = grammar.map(|grammar| {
                link(grammar, &mut spec, severity, &mut of_linking);
                stand_ins = offers::make(grammar, &mut spec, messages);
            });
            cli::warn_of_c_code(&spec, messages);
            linked.and_then(|()| CompiledSpec::new(spec, messages))
        });
        // A fault of the lexer may be why a token is missing, so it is shown first.
        messages.append(&mut of_linking);
        Some(Self {
            source,
            compiled: compiled?,
            stand_ins,
        })
    }
}

pub struct Input {
    name: String,
    pub bytes: Vec<u8>,
    pub tokens: Vec<InputToken>,
    /// What the lexer has skipped, if that is to be kept.
    pub trivia: Option<Trivia>,
}

impl Input {
    pub fn read(
        path: Option<&Path>,
        grammar: &Grammar,
        (interpreter, start): (&Interpreter, usize),
        lexer: Option<&Lexer<'_>>,
        is_lossless: bool,
    ) -> Result<Self, Stop> {
        let (name, bytes) = console::read_input(path)?;
        let mut trivia = is_lossless.then(Trivia::default);
        let Some(lexer) = lexer else {
            let source = Source::from_bytes(&name, &bytes);
            let (tokens, bytes) = match is_lossless {
                true => (grammar.read_words(&words_in_place(&bytes)), bytes),
                false => (grammar.read_words(source.text()), source.text().into()),
            };
            return Ok(Self {
                name,
                bytes,
                tokens,
                trivia,
            });
        };
        let mut input = Self {
            name,
            bytes,
            tokens: Vec::new(),
            trivia: None,
        };
        let chosen = parse_choosing(interpreter, start, &lexer.compiled, &input.bytes);
        let refused = chosen.map_or(Vec::new(), |it| it.refused);
        let skip = &mut |rule, span| trivia.iter_mut().for_each(|it| it.add(lexer, rule, span));
        let tokens = read_lexemes(grammar, &lexer.compiled, &input.bytes, &refused, skip);
        input.trivia = trivia;
        let is_known = |token: &InputToken| token.is_ok_and(|token| token.kind.is_some());
        let has_failed = !tokens
            .as_ref()
            .is_ok_and(|tokens| tokens.iter().all(is_known));
        if lexer.compiled.spec.options.encoding == Encoding::Utf8
            && let Some(error) = cli::wide_encoding(&input.name, &input.bytes, has_failed)
        {
            return Err(error.into());
        }
        input.tokens = tokens.map_err(|halt| match halt {
            Halt::Action(fault, span) => {
                let specs = lexer.source.all();
                let fault = fault.also_in(FileId::new(specs.len()), span, "the rule matches here");
                console::fail(&[fault], &[specs, &[input.source()]].concat())
            }
            Halt::Read(error) => Diagnostic::io("read", input.name.as_ref(), &error).into(),
        })?;
        Ok(input)
    }

    /// The message for a syntax error. Where `words` stand for tokens, a mistyped one gets a
    /// suggestion.
    pub fn explain(&self, error: ParseError, words: &HashMap<String, TerminalId>) -> Diagnostic {
        let word = String::from_utf8_lossy(&self.bytes[error.span().range()]);
        let known = words.keys().filter(|_| !words.contains_key(&*word));
        Diagnostic::from(error).suggest(&word, known.map(String::as_str))
    }

    /// The place of the first character that no rule of the lexer matches.
    pub fn first_unmatched(&self) -> Option<Span> {
        let mut errors = self.tokens.iter().filter_map(|token| token.err());
        let is_unmatched = |error: &LexError| {
            let (text, at) = (&self.bytes[error.span.range()], error.span.start);
            let character = str::from_utf8(text).ok().and_then(|text| text.parse().ok());
            character.is_some_and(|character| *error == LexError::unexpected(character, at))
                || matches!(*text, [byte] if *error == LexError::unexpected_byte(byte, at))
        };
        errors.find(is_unmatched).map(|error| error.span)
    }

    /// The input for messages.
    pub fn source(&self) -> Source {
        cli::quotable_input(&self.name, &self.bytes)
    }
}
