//! The `lalrgen` command.

mod all_parses;
mod build;
mod check;
mod classify;
mod compare;
mod grammar;
mod input;
mod lossless;
mod lsp;
mod report;
mod run;
mod sample;
mod trace;
mod tree;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Turns a yacc-style grammar into an LR parser in Rust.
///
/// A grammar is a file in Bison's format or, if it has no `%%`, in textbook notation
/// (`E -> E + T | T`). The exit status is 1 for a faulty grammar or input, and 2 for wrong usage.
#[derive(Parser)]
#[command(name = "lalrgen", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Write the parser as Rust
    Build(build::Build),
    /// Report a grammar's faults, conflicts and size
    Check(check::Check),
    /// Parse some input with the tables, running no actions, and print its tree
    Run(run::Run),
    /// Write a web page on which to see the tables and step through a parse
    Report(report::Report),
    /// Say whether a grammar is LL(1), LR(0), SLR(1), LALR(1) and LR(1), and why not
    Classify(classify::Classify),
    /// Print sentences of a grammar, one a line
    Sample(sample::Sample),
    /// Look for a sentence that only one of two grammars derives
    Compare(compare::Compare),
    /// Serve an editor on standard input and output: for specs, or for a grammar's language
    Lsp(lsp::Lsp),
}

fn main() -> ExitCode {
    console::survive_file_size_limit();
    let outcome = match Arguments::parse().command {
        Command::Build(build) => build.execute(),
        Command::Check(check) => check.execute(),
        Command::Run(run) => run.execute(),
        Command::Report(report) => report.execute(),
        Command::Classify(classify) => classify.execute(),
        Command::Sample(sample) => sample.execute(),
        Command::Compare(compare) => compare.execute(),
        Command::Lsp(lsp) => match lsp.execute() {
            Ok(status) => return status,
            Err(stop) => Err(stop),
        },
    };
    outcome.map_or_else(|stop| stop.status(1).into(), |()| ExitCode::SUCCESS)
}
