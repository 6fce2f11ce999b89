//! `lalrgen run --all-parses`

use std::io::{self, Write};

use clap::Args;
use console::Stop;
use diagnostics::{Diagnostic, Severity, Source, has_errors};
use lab::parsing::{Odometer, TreeCount};
use lalrgen::internals::analysis::Analysis;
use lalrgen::internals::codes;
use lalrgen::internals::interpreter::{Interpreter, Parses};
use parse_runtime::{ParseErrorKind, Recovered, Tree};

use crate::grammar::GrammarArguments;
use crate::input::{Input, Lexer};

#[derive(Args)]
pub struct AllParses {
    /// Print every tree of the input, one a line, and to standard error how many there are.
    /// Precedence applies, but `%dprec` and `%merge` do not
    #[arg(long = "all-parses", conflicts_with = "trace")]
    pub is_on: bool,
    /// Print at most so many trees
    #[arg(long, value_name = "N", default_value_t = 100, requires = "is_on")]
    max_trees: usize,
}

impl AllParses {
    /// The tables of a GLR parser for the grammar, whether it asks for one or not. Its conflicts are
    /// what the user wants to see at work, so they are not reported.
    pub fn analyse<'a>(
        arguments: &GrammarArguments,
        sources: &'a [Source],
    ) -> Result<(Analysis, Option<Lexer<'a>>), Stop> {
        let mut messages = Vec::new();
        let parts = arguments.analyse(sources, Severity::Warning, Severity::Warning, &mut messages);
        let of_conflicts = [codes::CONFLICT, codes::CONFLICT_COUNT, codes::NEVER_REDUCED];
        messages.retain(|message| !of_conflicts.iter().any(|&it| message.code == Some(it)));
        console::report(&messages, sources);
        let (analysis, lexer) = parts
            .filter(|_| !has_errors(&messages))
            .ok_or(Stop::Failed)?;
        Ok((analysis.into_glr(), lexer))
    }

    /// Prints the trees by `write`, and then their number.
    pub fn print(
        &self,
        interpreter: &Interpreter,
        parses: &Parses,
        input: &Input,
        write: impl Fn(&Tree<[u8]>, &mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Stop> {
        let mut odometer = Odometer::default();
        let mut next_tree =
            || odometer.next_tree(|choose| interpreter.tree_in(parses, &input.bytes[..], choose));
        console::with_stdout(|stdout| {
            let mut trees = std::iter::from_fn(&mut next_tree).take(self.max_trees);
            Ok(trees.try_for_each(|tree| write(&tree, stdout))?)
        })?;
        let (count, limit) = (TreeCount::of(parses), self.max_trees);
        let rest = match odometer.is_finished() {
            true => String::new(),
            false => format!("; `--max-trees` stopped the list at {limit}"),
        };
        Ok(writeln!(io::stderr(), "{count}{rest}")?)
    }

    /// Leaves in the ordinary parse of an input that has no forest just the errors that say why.
    pub fn keep_only_faults<T>(parsed: &mut Recovered<T>) -> Result<(), Diagnostic> {
        parsed.value = None;
        parsed
            .errors
            .retain(|it| it.kind() != ParseErrorKind::Ambiguous);
        match parsed.errors.is_empty() {
            true => Err(Diagnostic::error("the input has too many readings to keep")),
            false => Ok(()),
        }
    }
}
