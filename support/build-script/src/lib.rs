//! Talking to Cargo from a build script.
//!
//! # Glossary
//!
//! | Term | Meaning |
//! |---|---|
//! | Build script | A crate's `build.rs`, which Cargo runs before it compiles the crate |
//! | Spec | A lexer's `.l` file or a grammar's `.y` file, from which the script generates code |
//! | Output | The generated Rust file, which is in Cargo's `OUT_DIR` unless the script names another place |

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{env, fmt};

use diagnostics::{Diagnostic, Source, Style, render};
use files::write_atomically;
use ordered::OrderedMap;

/// The kinds of fault that only a build script has.
pub mod codes {
    diagnostics::codes! {
        /// `OUT_DIR` is not set
        NO_OUT_DIR = "no-out-dir",
        /// Two specs would be written to one file
        OUTPUT_CLASH = "output-clash",
    }
}

/// Why a build script could not generate its code. It prints as the messages themselves, also
/// when `main` returns it.
#[derive(Clone, PartialEq, Eq)]
pub struct BuildError {
    rendered: String,
}

impl BuildError {
    #[doc(hidden)]
    pub fn new(diagnostics: &[Diagnostic], sources: &[Source]) -> Self {
        let rendered = render(diagnostics, sources, Style::Plain);
        Self { rendered }
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.rendered.trim_end())
    }
}

impl fmt::Debug for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // This follows the "Error: " that a failing `main` prints.
        write!(f, "no code was generated\n\n{self}")
    }
}

impl std::error::Error for BuildError {}

/// The file that a build script generates from some specs.
#[derive(Debug)]
pub struct BuildOutput {
    path: PathBuf,
    specs: Vec<PathBuf>,
}

/// Each file that this build script has written, with the specs that it came from.
static WRITTEN: Mutex<OrderedMap<PathBuf, Vec<PathBuf>>> = Mutex::new(OrderedMap::new());

impl BuildOutput {
    /// Asks Cargo to rerun when one of `specs` changes, and removes the output of an earlier run,
    /// so that a failure from here on leaves none. The output is `path`, or else
    /// `$OUT_DIR/<stem of the first spec>.rs`.
    pub fn prepare(specs: &[&Path], path: Option<&Path>) -> Result<Self, BuildError> {
        specs.iter().for_each(|spec| rerun_if_changed(spec));
        let path = match path {
            Some(path) => path.to_owned(),
            None => default_output(specs[0], "")?,
        };
        let specs = specs.iter().map(|&spec| spec.to_owned()).collect();
        let output = Self { path, specs };
        // A device or a pipe is written to, and must stay.
        if output.path.is_file() {
            let target = canonical(&output.path);
            output.check_unclaimed(&target).map_err(without_source)?;
            if output.specs.iter().all(|spec| canonical(spec) != target) {
                // If this fails, so does writing, with the reason.
                drop(fs::remove_file(&output.path));
            }
        }
        Ok(output)
    }

    /// Shows the warnings through Cargo and writes the code, making any folder that is missing.
    pub fn write(
        self,
        code: &str,
        warnings: &[Diagnostic],
        sources: &[Source],
    ) -> Result<(), BuildError> {
        for line in render(warnings, sources, Style::Plain).lines() {
            tell_cargo("warning", line);
        }
        if let Some(folder) = self.path.parent() {
            let made = fs::create_dir_all(folder);
            made.map_err(|error| without_source(Diagnostic::io("create", folder, &error)))?;
        }
        write_atomically(&self.path, code.as_bytes(), &self.specs).map_err(without_source)?;
        self.watch();
        written().insert(canonical(&self.path), self.specs);
        Ok(())
    }

    /// Fails if this script has already generated `target` from other specs.
    fn check_unclaimed(&self, target: &Path) -> Result<(), Diagnostic> {
        let files =
            |specs: &[PathBuf]| specs.iter().map(|spec| canonical(spec)).collect::<Vec<_>>();
        let written = written();
        let Some(earlier) = written
            .get(target)
            .filter(|specs| files(specs) != files(&self.specs))
        else {
            return Ok(());
        };
        let (first, second, file) = (names(earlier), names(&self.specs), self.path.display());
        let message = format!("{first} and {second} would both be written to `{file}`");
        Err(codes::OUTPUT_CLASH
            .error(message)
            .help("give one of them another file with `output(path)`"))
    }

    /// Asks Cargo to rerun if an output outside its own folders is deleted or edited.
    ///
    /// Cargo takes a file for changed if it is newer than the start of the script's last run, as a
    /// file that the script wrote always is. So the output is given the time of its newest input,
    /// which is a spec or the script itself.
    fn watch(&self) {
        let Some(out_dir) = env::var_os("OUT_DIR") else {
            return;
        };
        if !self.path.is_file() || canonical(&self.path).starts_with(canonical(out_dir.as_ref())) {
            return;
        }
        let inputs = self.specs.iter().cloned().chain(env::current_exe());
        let newest = inputs
            .filter_map(|input| fs::metadata(input).ok()?.modified().ok())
            .max();
        let backdate = |time| {
            File::options()
                .write(true)
                .open(&self.path)?
                .set_modified(time)
        };
        if newest.is_some_and(|time| backdate(time).is_ok()) {
            rerun_if_changed(&self.path);
        }
    }
}

fn written() -> MutexGuard<'static, OrderedMap<PathBuf, Vec<PathBuf>>> {
    WRITTEN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// One spelling for all the paths of a file that exists.
fn canonical(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn names(specs: &[PathBuf]) -> String {
    let names: Vec<_> = specs
        .iter()
        .map(|spec| format!("`{}`", spec.display()))
        .collect();
    names.join(" with ")
}

fn without_source(fault: Diagnostic) -> BuildError {
    BuildError::new(&[fault], &[])
}

fn rerun_if_changed(path: &Path) {
    tell_cargo("rerun-if-changed", path.display());
}

/// With one colon, since Cargo refuses `cargo::` in a crate whose `rust-version` is below 1.77.
fn tell_cargo(instruction: &str, value: impl fmt::Display) {
    println!("cargo:{instruction}={value}");
}

/// `$OUT_DIR/<stem of the spec><suffix>.rs`.
pub fn default_output(spec: &Path, suffix: &str) -> Result<PathBuf, BuildError> {
    let folder = env::var_os("OUT_DIR").ok_or_else(|| {
        let error = codes::NO_OUT_DIR.error("`OUT_DIR` is not set");
        without_source(error.help("call this from a crate's `build.rs`"))
    })?;
    let mut name = spec.file_stem().unwrap_or_default().to_owned();
    name.push(format!("{suffix}.rs"));
    Ok(Path::new(&folder).join(name))
}
