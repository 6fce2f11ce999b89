//! Generating a lexer from a build script.

use std::path::{Path, PathBuf};

use build_script::{BuildError, BuildOutput};
use diagnostics::{Disk, Source, SourceFile};

use crate::emit::{UserCode, generate_with};
use crate::spec::{Spec, Switches};

/// Generates a lexer from `build.rs`.
///
/// ```no_run
/// # fn main() -> Result<(), lexgen::BuildError> {
/// lexgen::Build::new("src/words.l").run()?;
/// # Ok(())
/// # }
/// ```
///
/// That writes `$OUT_DIR/words.rs`. The crate, which must depend on `groo-parse-runtime`, includes
/// it in a module and iterates over `words::Lexer::new(text)`.
#[derive(Clone, Debug)]
#[must_use = "nothing is generated until `run` is called"]
pub struct Build {
    spec: PathBuf,
    output: Option<PathBuf>,
    user_code: UserCode,
    switches: Switches,
}

impl Build {
    /// A lexer for the spec in this `.l` file.
    pub fn new(spec: impl AsRef<Path>) -> Self {
        Self {
            spec: spec.as_ref().to_owned(),
            output: None,
            user_code: UserCode::Rust,
            switches: Switches::default(),
        }
    }

    /// Ignores the spec's code, which may then be C, except where an action returns a token or
    /// changes the mode. The lexer then does what `lexgen run` does.
    pub fn ignore_code(mut self) -> Self {
        self.user_code = UserCode::Ignored;
        self
    }

    /// Skips a character that no rule matches, as flex does, where it would be an error.
    pub fn skip_unmatched(mut self) -> Self {
        self.switches.skip_unmatched = true;
        self
    }

    /// Lets every pattern ignore case, as `flex -i` does, unless the spec says otherwise.
    pub fn case_insensitive(mut self) -> Self {
        self.switches.case_insensitive = true;
        self
    }

    /// Writes to this file instead of `$OUT_DIR/<the spec's stem>.rs`.
    pub fn output(mut self, path: impl AsRef<Path>) -> Self {
        self.output = Some(path.as_ref().to_owned());
        self
    }

    /// Writes the lexer, shows any warnings through Cargo, and asks it to run the script again
    /// only when the spec changes, or a file that it includes.
    ///
    /// # Errors
    ///
    /// If the spec is faulty or a file cannot be read or written. There is then no output, not
    /// even that of an earlier run.
    pub fn run(self) -> Result<(), BuildError> {
        let (mut sources, mut messages) = (Vec::new(), Vec::new());
        match Source::read(&self.spec) {
            Ok(source) => {
                sources.push(source);
                Spec::load_includes(&mut sources, 0, &mut Disk);
            }
            Err(fault) => messages.push(fault),
        }
        let mut paths = vec![&*self.spec];
        paths.extend(sources.iter().skip(1).map(|it| Path::new(it.name())));
        let output = BuildOutput::prepare(&paths, self.output.as_deref())?;
        let generate = |spec| generate_with(spec, self.user_code, self.switches, &mut messages);
        match SourceFile::nth(&sources, 0).and_then(generate) {
            Some(rust) => output.write(&rust, &messages, &sources),
            None => Err(BuildError::new(&messages, &sources)),
        }
    }
}
