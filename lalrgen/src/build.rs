//! Generating a parser from a build script.

use std::path::{Path, PathBuf};

use build_script::{BuildError, BuildOutput, default_output};
use diagnostics::{Disk, Source, SourceFile};

use crate::generate::{Options, generate, load_includes};
use crate::grammar::Backend;

/// Generates a parser from `build.rs`.
///
/// ```no_run
/// # fn main() -> Result<(), lalrgen::BuildError> {
/// lalrgen::Build::new("src/calc.y").lexer("src/calc.l").run()?;
/// # Ok(())
/// # }
/// ```
///
/// That writes `$OUT_DIR/calc.rs`. The crate, which must depend on `groo-parse-runtime`, includes
/// it in a module and calls `calc::parse(text)`.
#[derive(Clone, Debug)]
#[must_use = "nothing is generated until `run` is called"]
pub struct Build {
    grammar: PathBuf,
    lexer: Option<PathBuf>,
    output: Option<PathBuf>,
    options: Options,
}

impl Build {
    /// A parser for the grammar in this `.y` file.
    pub fn new(grammar: impl AsRef<Path>) -> Self {
        Self {
            grammar: grammar.as_ref().to_owned(),
            lexer: None,
            output: None,
            options: Options::default(),
        }
    }

    /// Generates a lexer too, from this `.l` file and the grammar's literals. Without one, the
    /// parser takes tokens from any iterator.
    pub fn lexer(mut self, spec: impl AsRef<Path>) -> Self {
        self.lexer = Some(spec.as_ref().to_owned());
        self
    }

    /// Ignores the grammar's code, which may then be C, and builds a concrete syntax tree.
    /// As in Bison, conflicts with no `%expect` and tokens that nothing emits are then only warnings.
    pub fn tree_only(mut self) -> Self {
        self.options.tree_only = true;
        self
    }

    /// Builds a syntax tree as if the grammar had no actions, but still runs the lexer's Rust. The
    /// output is `$OUT_DIR/<the grammar's stem>_tree.rs`, so one script can build both parsers.
    pub fn ignore_actions(mut self) -> Self {
        self.options.ignore_actions = true;
        self
    }

    /// Only warns of conflicts beyond those that `%expect` and `%expect-rr` declare.
    pub fn allow_conflicts(mut self) -> Self {
        self.options.allow_conflicts = true;
        self
    }

    /// Chooses the back end, whatever the grammar's size and its `%define backend`.
    pub fn backend(mut self, backend: Backend) -> Self {
        self.options.backend = Some(backend);
        self
    }

    /// Skips a character that no rule of the lexer matches, as flex does, where it would be an error.
    pub fn skip_unmatched(mut self) -> Self {
        self.options.switches.skip_unmatched = true;
        self
    }

    /// Lets every pattern of the lexer ignore case, as `flex -i` does, unless the spec says otherwise.
    pub fn case_insensitive(mut self) -> Self {
        self.options.switches.case_insensitive = true;
        self
    }

    /// Writes to this file instead of `$OUT_DIR/<the grammar's stem>.rs`.
    pub fn output(mut self, path: impl AsRef<Path>) -> Self {
        self.output = Some(path.as_ref().to_owned());
        self
    }

    /// Writes the parser, shows any warnings through Cargo, and asks it to run the script again
    /// only when a spec changes, or a file that one includes.
    ///
    /// # Errors
    ///
    /// If a spec is faulty or a file cannot be read or written. There is then no output, not even
    /// that of an earlier run.
    pub fn run(self) -> Result<(), BuildError> {
        let mut paths: Vec<&Path> = [Some(&*self.grammar), self.lexer.as_deref()]
            .into_iter()
            .flatten()
            .collect();
        let (mut sources, mut messages) = (Vec::new(), Vec::new());
        for path in &paths {
            match Source::read(path) {
                Ok(source) => sources.push(source),
                Err(fault) => messages.push(fault),
            }
        }
        if messages.is_empty() {
            load_includes(&mut sources, &mut Disk);
            let included = &sources[paths.len()..];
            paths.extend(included.iter().map(|it| Path::new(it.name())));
        }
        let path = match self.output {
            None if self.options.ignore_actions => Some(default_output(&self.grammar, "_tree")?),
            path => path,
        };
        let output = BuildOutput::prepare(&paths, path.as_deref())?;
        if messages.is_empty()
            && let Some(rust) = generate(
                SourceFile::new(&sources, 0),
                self.lexer.is_some().then(|| SourceFile::new(&sources, 1)),
                self.options,
                &mut messages,
            )
        {
            return output.write(&rust, &messages, &sources);
        }
        Err(BuildError::new(&messages, &sources))
    }
}
