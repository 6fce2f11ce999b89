//! `lalrgen run`

use std::collections::HashMap;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use clap::Args;
use console::Stop;
use diagnostics::{Diagnostic, MAX_SHOWN};
use lalrgen::internals::analysis::Analysis;
use lalrgen::internals::input::parse_choosing;
use lalrgen::internals::interpreter::{Interpreter, OnError};
use lalrgen::internals::packed::DefaultReductions;
use parse_runtime::{ParseError, ParseErrorKind, Tree};

use crate::all_parses::AllParses;
use crate::grammar::{GrammarArguments, start_index};
use crate::input::{Input, Lexer};
use crate::lossless::Trivia;
use crate::trace::write_trace;
use crate::tree::Format;

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// The text to parse, in place of standard input; with no lexer, token names and literals
    /// between spaces
    input: Option<PathBuf>,
    /// Which of several start symbols to parse, in place of the first
    #[arg(long, value_name = "SYMBOL")]
    start: Option<String>,
    /// How to print the tree
    #[arg(long, value_enum, default_value_t = Format::Sexp)]
    format: Format,
    /// Print the stack, input and action of each step first (with json or dot, to standard error)
    #[arg(long)]
    trace: bool,
    /// Also print the text that was skipped or passed over, so that the leaves, joined, are the input
    #[arg(long)]
    lossless: bool,
    #[command(flatten)]
    all_parses: AllParses,
}

impl Run {
    pub fn execute(self) -> Result<(), Stop> {
        let sources = self.grammar.sources()?;
        let (analysis, lexer) = match self.all_parses.is_on {
            true => AllParses::analyse(&self.grammar, &sources)?,
            false => self.grammar.analyse_to_run(&sources)?,
        };
        let grammar = &analysis.grammar;
        let start = start_index(grammar, self.start.as_deref())?;
        let interpreter = Interpreter::new(&analysis, DefaultReductions::of(grammar))
            .map_err(|fault| console::fail(&[fault], &sources))?;
        let input = Input::read(
            self.input.as_deref(),
            grammar,
            (&interpreter, start),
            lexer.as_ref(),
            self.lossless,
        )?;
        let trivia = input.trivia.as_ref().map(Trivia::named);
        let write = |tree: &Tree<[u8]>, mut out: &mut dyn Write| match &trivia {
            Some(trivia) => trivia.write(tree, self.format, &mut out),
            None => self.format.write(tree.root(), &mut out),
        };
        if self.all_parses.is_on {
            if let Some(parses) = interpreter.parses(start, input.bytes.len(), &input.tokens) {
                return self.all_parses.print(&interpreter, &parses, &input, write);
            }
        } else if let Some(warning) = grammar.unmerged_readings() {
            console::report(&[warning], &sources);
        }
        let traced = self
            .trace
            .then(|| self.print_trace(&analysis, start, &input));
        let tokens = input.tokens.iter().copied();
        let choosing = |it: &Lexer| parse_choosing(&interpreter, start, &it.compiled, &input.bytes);
        let mut parsed = match lexer.as_ref().and_then(choosing) {
            Some(chosen) => chosen.parsed,
            None => interpreter.parse(start, &input.bytes[..], tokens, OnError::Recover, |_| {}),
        };
        if self.all_parses.is_on {
            AllParses::keep_only_faults(&mut parsed)?;
        }
        let printed = traced.unwrap_or(Ok(())).and_then(|()| match &parsed.value {
            Some(tree) if self.lossless || !tree.root().is_error() => {
                console::with_stdout(|stdout| Ok(write(tree, stdout)?))
            }
            _ => Ok(()),
        });
        if parsed.errors.is_empty() {
            return printed;
        }
        let is_c = lexer.as_ref().is_some_and(|it| it.compiled.spec.is_c());
        let unmatched = input.first_unmatched().filter(|_| is_c);
        let words = lexer.map_or_else(|| grammar.spellings(), |_| HashMap::new());
        let explain = |error: ParseError| {
            match Some(error.span()) == unmatched {
            _ if error.kind() == ParseErrorKind::Ambiguous => Diagnostic::from(error).help(
                "`--all-parses` shows every tree; precedence, `%dprec` or `%merge` can settle between them",
            ),
            true => input.explain(error, &words).help(cli::DEFAULT_RULE_HELP),
            false => input.explain(error, &words),
        }
        };
        let mut errors = parsed.errors.into_iter();
        let shown = errors.by_ref().take(MAX_SHOWN);
        let shown: Vec<_> = shown.map(explain).collect();
        let errors: Vec<_> = shown
            .into_iter()
            .chain(errors.map(Diagnostic::from))
            .collect();
        Err(console::fail(&errors, &[input.source()]))
    }

    fn print_trace(&self, analysis: &Analysis, start: usize, input: &Input) -> Result<(), Stop> {
        match self.format {
            Format::Sexp => {
                console::with_stdout(|stdout| write_trace(analysis, start, input, stdout))
            }
            Format::Json | Format::Dot => {
                write_trace(analysis, start, input, &mut BufWriter::new(io::stderr()))
            }
        }
    }
}
