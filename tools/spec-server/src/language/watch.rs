//! Building a language from its specs, and again whenever one of them is saved.
//!
//! The files are watched on disk, since the editor that saves them need not tell this server.

use std::path::{self, Path, PathBuf};

use diagnostics::{Diagnostic, Disk, Loader, Severity, Source, SourceFile, Style};
use diagnostics::{has_errors, render};
use groo_lsp::internals::files::{Stamp, tidy};
use groo_lsp::internals::session::News;
use lalrgen::internals::analysis::Analysis;
use lalrgen::internals::generate::load_includes;
use lalrgen::internals::grammar::{Grammar, LrKind};
use lalrgen::internals::offers;
use lexgen::internals::compiled::CompiledSpec;
use lexgen::internals::spec::{Spec, Switches};

use crate::linking;

/// What a language is built from.
#[derive(Clone, Debug)]
pub struct Recipe {
    /// The grammar's file.
    pub grammar: PathBuf,
    /// The lexer's file.
    pub lexer: PathBuf,
    /// The construction, in place of the grammar's own.
    pub lr: Option<LrKind>,
    /// How the lexer's spec is read.
    pub switches: Switches,
    /// The start symbol, in place of the first.
    pub start: Option<String>,
}

pub(super) struct Language {
    pub analysis: Analysis,
    pub lexer: CompiledSpec,
    /// The position of the start symbol among the grammar's.
    pub start: usize,
}

impl Language {
    /// What the user should know of the lexer.
    pub fn caveat(&self) -> Option<String> {
        let actions = self.lexer.spec.unfollowable().count();
        (actions > 0).then(|| {
            let actions = wording::count(actions, "action");
            format!("the lexer has {actions} whose code would have to run; what one matches is shown as an error")
        })
    }
}

pub(super) struct Watch {
    recipe: Recipe,
    /// Each file that the last build has asked for, as it was just before that.
    stamps: Vec<(String, Option<Stamp>)>,
    built: Option<Language>,
}

impl Watch {
    pub fn new(recipe: Recipe) -> Self {
        Self {
            recipe,
            stamps: Vec::new(),
            built: None,
        }
    }

    /// What the client calls the language.
    pub fn name(&self) -> String {
        let stem = self.recipe.grammar.file_stem().unwrap_or_default();
        stem.to_string_lossy().into_owned()
    }

    /// The names that the client would have for the specs.
    pub fn paths(&self) -> Vec<String> {
        let paths = self
            .stamps
            .iter()
            .filter_map(|(name, _)| path::absolute(name).ok());
        paths.map(|path| tidy(&path.to_string_lossy())).collect()
    }

    pub fn take_language(&mut self) -> Option<Language> {
        self.built.take()
    }

    /// Builds the language, unless no file has changed since the last try.
    pub fn news(&mut self) -> News {
        let is_same = |(name, stamp): &(String, _)| Stamp::of(name).ok() == *stamp;
        if !self.stamps.is_empty() && self.stamps.iter().all(is_same) {
            return News::None;
        }
        self.stamps.clear();
        let (mut sources, mut messages) = (Vec::new(), Vec::new());
        for path in [self.recipe.grammar.clone(), self.recipe.lexer.clone()] {
            self.stamp(&path);
            match Source::read(path) {
                Ok(source) => sources.push(source),
                Err(fault) => messages.push(fault),
            }
        }
        if messages.is_empty() {
            load_includes(&mut sources, self);
            self.built = self.build(&sources, &mut messages);
        }
        if self.built.is_some() {
            return News::Replaced;
        }
        messages.retain(Diagnostic::is_error);
        messages.truncate(1);
        let error = render(&messages, &sources, Style::Plain);
        News::Trouble(format!(
            "the specs of `{}` are not loaded: {}",
            self.name(),
            error.trim_end()
        ))
    }

    fn stamp(&mut self, path: &Path) {
        self.stamps
            .push((path.display().to_string(), Stamp::of(path).ok()));
    }

    fn build(&self, sources: &[Source], messages: &mut Vec<Diagnostic>) -> Option<Language> {
        let Recipe { lr, switches, .. } = self.recipe;
        let [grammar, lexer] = [0, 1].map(|position| SourceFile::new(sources, position));
        let mut analysis = Analysis::read(grammar, lr, Severity::Warning, messages)?;
        let spec = Spec::read_with(lexer, switches, messages)?;
        let grammar = Some(&mut analysis.grammar);
        let (lexer, stand_ins) = linking::compile(spec, grammar, Severity::Warning, messages)?;
        let analysis = offers::declare(analysis, &stand_ins, messages)?;
        let start = self
            .start(&analysis.grammar)
            .map_err(|it| messages.push(it))
            .ok()?;
        (!has_errors(messages)).then_some(Language {
            analysis,
            lexer,
            start,
        })
    }

    fn start(&self, grammar: &Grammar) -> Result<usize, Diagnostic> {
        let Some(wanted) = &self.recipe.start else {
            return Ok(0);
        };
        let mut names = grammar
            .starts
            .iter()
            .map(|it| &grammar.nonterminals[it.symbol].name);
        let refuse = || Diagnostic::error(format!("`{wanted}` is not a start symbol"));
        names.position(|name| name == wanted).ok_or_else(refuse)
    }
}

/// An included file is watched too, even one that is not there yet.
impl Loader for Watch {
    fn load(&mut self, name: &str, most_bytes: usize) -> Result<Source, String> {
        self.stamp(name.as_ref());
        Disk.load(name, most_bytes)
    }

    fn identify(&mut self, name: &str) -> String {
        Disk.identify(name)
    }
}
