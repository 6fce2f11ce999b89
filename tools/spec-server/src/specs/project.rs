//! A grammar, its lexer and all that they include, as they are at one moment.

use std::sync::{Arc, Mutex, OnceLock};

use diagnostics::{FileId, FileSpan, Source, SourceFile};
use groo_lsp::internals::files::{Fetcher, Files};
use groo_lsp::internals::service::{Place, Unit, are_same};
use lalrgen::internals::grammar::Grammar;
use lexgen::internals::spec::Spec;

use super::names::Names;

/// How a file is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Grammar,
    Lexer,
}

impl Side {
    pub fn by_ending(name: &str) -> Option<Self> {
        match name.rsplit_once('.')?.1 {
            "y" | "yy" | "ypp" | "yxx" | "y++" | "yacc" => Some(Self::Grammar),
            "l" | "ll" | "lpp" | "lxx" | "l++" | "lex" | "flex" => Some(Self::Lexer),
            _ => None,
        }
    }
}

/// The names of a project's grammar and lexer. It has at least one of the two.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Roots {
    grammar: Option<String>,
    lexer: Option<String>,
}

impl Roots {
    pub fn new(grammar: Option<String>, lexer: Option<String>) -> Self {
        Self { grammar, lexer }
    }

    pub fn only(name: &str, side: Side) -> Self {
        match side {
            Side::Grammar => Self::new(Some(name.to_owned()), None),
            Side::Lexer => Self::new(None, Some(name.to_owned())),
        }
    }
}

pub(super) struct Project {
    roots: Roots,
    /// The grammar and its includes, then the lexer and its includes.
    pub texts: Unit,
    sources: Vec<Source>,
    /// The position of the lexer's root among them.
    first_of_lexer: usize,
    names: OnceLock<Names>,
    /// The latest version of the grammar that has had no errors. All versions of a project share it.
    pub last_good: Arc<Mutex<Option<Arc<Grammar>>>>,
}

impl Project {
    /// The project as it is now, which is one of those `known` if none of its files has changed.
    pub fn load(files: &Files, roots: Roots, known: &[Arc<Self>]) -> Option<Arc<Self>> {
        let texts = Vec::new();
        let (mut sources, mut fetcher) = (Vec::new(), Fetcher { files, texts });
        let mut add = |root: &Option<String>, side| {
            if let Some(text) = root.as_ref().and_then(|name| files.get(name).ok()) {
                let position = sources.len();
                sources.push(Source::as_given(text.name(), text.content()));
                fetcher.texts.push(text);
                match side {
                    Side::Grammar => Grammar::load_includes(&mut sources, position, &mut fetcher),
                    Side::Lexer => Spec::load_includes(&mut sources, position, &mut fetcher),
                }
            }
            sources.len()
        };
        let first_of_lexer = add(&roots.grammar, Side::Grammar);
        add(&roots.lexer, Side::Lexer);
        sources.first()?;
        let earlier = known.iter().find(|it| it.roots == roots);
        Some(match earlier {
            Some(earlier) if are_same(&earlier.texts, &fetcher.texts) => earlier.clone(),
            _ => Arc::new(Self {
                roots,
                texts: fetcher.texts,
                sources,
                first_of_lexer,
                names: OnceLock::new(),
                last_good: earlier.map(|it| it.last_good.clone()).unwrap_or_default(),
            }),
        })
    }

    pub fn grammar(&self) -> Option<SourceFile<'_>> {
        (self.first_of_lexer > 0).then(|| SourceFile::new(&self.sources, 0))
    }

    pub fn lexer(&self) -> Option<SourceFile<'_>> {
        SourceFile::nth(&self.sources, self.first_of_lexer)
    }

    pub fn files(&self) -> impl Iterator<Item = FileId> + use<> {
        (0..self.sources.len()).map(FileId::new)
    }

    pub fn side(&self, file: FileId) -> Side {
        match file.index() < self.first_of_lexer {
            true => Side::Grammar,
            false => Side::Lexer,
        }
    }

    pub fn id_of(&self, name: &str) -> Option<FileId> {
        self.files().find(|&file| self.source(file).name() == name)
    }

    pub fn source(&self, file: FileId) -> &Source {
        &self.sources[file.index()]
    }

    pub fn slice(&self, span: FileSpan) -> &str {
        self.source(span.file).slice(span)
    }

    /// The line on which `span` starts, without its line end.
    pub fn line(&self, span: FileSpan) -> FileSpan {
        let text = &self.texts[span.file.index()];
        span.file.span(text.line(text.line_of(span.start)).range())
    }

    pub fn place(&self, span: FileSpan) -> Place {
        let (text, span) = (self.texts[span.file.index()].clone(), span.into());
        Place { text, span }
    }

    pub fn names(&self) -> &Names {
        self.names.get_or_init(|| Names::of(self))
    }

    /// Keeps `grammar` for the time when the text has errors.
    pub fn remember(&self, grammar: Grammar) -> Arc<Grammar> {
        let grammar = Arc::new(grammar);
        if let Ok(mut last_good) = self.last_good.lock() {
            *last_good = Some(grammar.clone());
        }
        grammar
    }
}
