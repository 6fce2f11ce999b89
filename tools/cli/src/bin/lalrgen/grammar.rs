//! The arguments that name a grammar, its lexer and its construction.

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use cli::SwitchArguments;
use console::Stop;
use console::with_progress;
use diagnostics::{Diagnostic, Disk, Severity, Source, SourceFile, has_errors};
use lab::parsing::Language;
use lalrgen::internals::analysis::Analysis;
use lalrgen::internals::generate::load_includes;
use lalrgen::internals::grammar::{Grammar, LrKind};
use lalrgen::internals::offers;

use crate::input::Lexer;

#[derive(Args)]
#[command(mut_arg("skip_unmatched", |flag| flag.requires("lexer")))]
#[command(mut_arg("case_insensitive", |flag| flag.requires("lexer")))]
pub struct GrammarArguments {
    /// The grammar file
    #[arg(value_name = "GRAMMAR")]
    pub path: PathBuf,
    /// The lexer spec that makes its tokens
    #[arg(long, value_name = "SPEC")]
    lexer: Option<PathBuf>,
    /// The construction, in place of the grammar's `%define lr.type` or else lalr
    #[arg(long, value_name = "KIND", ignore_case = true, value_parser = lr_kind())]
    pub lr: Option<LrKind>,
    #[command(flatten)]
    pub switches: SwitchArguments,
}

impl GrammarArguments {
    /// Builds the tables and links the lexer. Unexpected conflicts, and tokens that the lexer
    /// never emits, are reported with the given severities.
    pub fn analyse<'a>(
        &self,
        sources: &'a [Source],
        conflicts: Severity,
        missing_tokens: Severity,
        messages: &mut Vec<Diagnostic>,
    ) -> Option<(Analysis, Option<Lexer<'a>>)> {
        with_progress("building the tables", || {
            let mut analysis =
                Analysis::read(SourceFile::new(sources, 0), self.lr, conflicts, messages);
            let grammar = analysis.as_mut().map(|analysis| &mut analysis.grammar);
            let lexer = self.lexer_file(sources).and_then(|spec| {
                Lexer::read(
                    spec,
                    self.switches.into(),
                    grammar,
                    missing_tokens,
                    messages,
                )
            });
            Some((analysis?, lexer))
        })
    }

    /// The grammar's file, then the lexer's if there is one.
    fn paths(&self) -> Vec<&Path> {
        [&*self.path]
            .into_iter()
            .chain(self.lexer.as_deref())
            .collect()
    }

    /// The text of the grammar, then that of any lexer, then the files that they include.
    pub fn sources(&self) -> Result<Vec<Source>, Diagnostic> {
        let sources: Result<_, _> = self.paths().into_iter().map(Source::read).collect();
        let mut sources = sources?;
        load_includes(&mut sources, &mut Disk);
        Ok(sources)
    }

    /// The lexer's spec among [`sources`](Self::sources).
    pub fn lexer_file<'a>(&self, sources: &'a [Source]) -> Option<SourceFile<'a>> {
        self.lexer.is_some().then(|| SourceFile::new(sources, 1))
    }

    /// The files that an output must not replace.
    pub fn input_files<'a>(&'a self, sources: &'a [Source]) -> Vec<&'a Path> {
        cli::input_files(&self.paths(), sources)
    }

    /// Like [`analyse`](Self::analyse), but prints the messages. What leaves a parser that can
    /// run only warns.
    pub fn analyse_to_run<'a>(
        &self,
        sources: &'a [Source],
    ) -> Result<(Analysis, Option<Lexer<'a>>), Stop> {
        let mut messages = Vec::new();
        let parts = self.analyse(sources, Severity::Warning, Severity::Warning, &mut messages);
        let parts = parts.and_then(|(analysis, lexer)| {
            let stand_ins = lexer.as_ref().map_or(&[][..], |it| &it.stand_ins);
            Some((offers::declare(analysis, stand_ins, &mut messages)?, lexer))
        });
        console::report(&messages, sources);
        parts.filter(|_| !has_errors(&messages)).ok_or(Stop::Failed)
    }
}

/// A grammar whose tables are not needed, and so whose conflicts do not matter.
pub struct GrammarFile {
    sources: Vec<Source>,
    pub grammar: Grammar,
}

impl GrammarFile {
    /// Reads it, and reports its faults.
    pub fn read(path: &Path) -> Result<Self, Stop> {
        let mut sources = vec![Source::read(path)?];
        load_includes(&mut sources, &mut Disk);
        let mut messages = Vec::new();
        let grammar = Grammar::read(SourceFile::new(&sources, 0), &mut messages);
        console::report(&messages, &sources);
        Ok(Self {
            sources,
            grammar: grammar.ok_or(Stop::Failed)?,
        })
    }

    pub fn language(&self, start: Option<&str>) -> Result<Language, Stop> {
        Language::new(&self.grammar, start_index(&self.grammar, start)?)
            .map_err(|fault| self.fail(fault))
    }

    /// Reports a fault in this file.
    pub fn fail(&self, fault: Diagnostic) -> Stop {
        console::fail(&[fault], &self.sources)
    }
}

/// The position of the start symbol that `--start` names, or else of the first.
pub fn start_index(grammar: &Grammar, wanted: Option<&str>) -> Result<usize, Diagnostic> {
    let Some(wanted) = wanted else { return Ok(0) };
    let names = || {
        grammar
            .starts
            .iter()
            .map(|start| grammar.nonterminals[start.symbol].name.as_str())
    };
    names().position(|name| name == wanted).ok_or_else(|| {
        Diagnostic::error(format!("`{wanted}` is not a start symbol"))
            .suggest(wanted, names())
            .note("`%start` lists the start symbols")
    })
}

pub fn lr_kind() -> impl TypedValueParser<Value = LrKind> {
    let value = |&kind: &LrKind| {
        let bison_name = (kind == LrKind::Lr1).then_some("canonical-lr");
        PossibleValue::new(kind.keyword()).aliases(bison_name)
    };
    PossibleValuesParser::new(LrKind::ALL.iter().map(value))
        .map(|word| LrKind::from_keyword(&word.to_lowercase()).unwrap_or_default())
}
