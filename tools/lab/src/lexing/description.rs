//! What a user gives for an automaton.

use std::path::Path;

use diagnostics::{Diagnostic, Disk, Source, SourceFile};
use lexgen::internals::spec::Spec;

const SPEC_EXTENSIONS: [&str; 4] = ["l", "ll", "lex", "flex"];

/// A way to write an automaton down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// A regular expression that stands alone.
    Regex,
    /// A `.l` file.
    Spec,
    /// A file that JFLAP has saved.
    Jflap,
}

/// The text of an automaton.
#[derive(Clone, Debug)]
pub struct Description {
    /// The text, then the files that it includes. Messages point into them.
    sources: Vec<Source>,
    /// How to read it.
    pub notation: Notation,
}

impl Description {
    const REGEX_NAME: &str = "<regex>";

    /// A text that includes no file.
    pub fn new(source: Source, notation: Notation) -> Self {
        let sources = vec![source];
        Self { sources, notation }
    }

    /// A regular expression.
    pub fn regex(text: &str) -> Self {
        Self::new(Source::new(Self::REGEX_NAME, text), Notation::Regex)
    }

    /// A file, whose extension or else whose text tells its notation.
    pub fn file(path: &Path) -> Result<Self, Diagnostic> {
        let source = Source::read(path)?;
        let notation = Notation::of_path(path).unwrap_or_else(|| Notation::of_text(source.text()));
        let mut sources = vec![source];
        if notation == Notation::Spec {
            Spec::load_includes(&mut sources, 0, &mut Disk);
        }
        Ok(Self { sources, notation })
    }

    /// The text, among the files that it includes.
    pub fn source(&self) -> SourceFile<'_> {
        SourceFile::new(&self.sources, 0)
    }

    /// The file that `argument` names, if there is one or it looks like the name of one. Otherwise
    /// a regular expression.
    pub fn of_argument(argument: &Path) -> Result<Self, Diagnostic> {
        match argument.to_str() {
            Some(text) if !argument.exists() && is_like_file_name(text) => Self::file(argument)
                .map_err(|error| error.help("if it is a regular expression, add `--regex`")),
            Some(text) if !argument.exists() || argument.is_dir() => Ok(Self::regex(text)),
            _ => Self::file(argument),
        }
    }

    /// The name of the file, or the regular expression itself.
    pub fn title(&self) -> &str {
        let source = self.source().source();
        match source.name() {
            Self::REGEX_NAME => source.text(),
            name => name,
        }
    }
}

impl Notation {
    /// The notation that the extension of `path` stands for.
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "jff" => Some(Self::Jflap),
            other => SPEC_EXTENSIONS.contains(&other).then_some(Self::Spec),
        }
    }

    fn of_text(text: &str) -> Self {
        if text.lines().any(|line| line.starts_with("%%")) {
            Self::Spec
        } else if text.trim_start().starts_with('<') && text.contains("<structure") {
            Self::Jflap
        } else {
            Self::Regex
        }
    }
}

/// A missing answer must not be marked as the regex that its name spells. In `.*\.txt` the dot is
/// escaped, so that is no name.
fn is_like_file_name(text: &str) -> bool {
    text.rsplit_once('.').is_some_and(|(stem, extension)| {
        let is_known =
            ["txt", "jflap"].contains(&extension) || Notation::of_path(text.as_ref()).is_some();
        is_known && !stem.ends_with('\\')
    })
}
