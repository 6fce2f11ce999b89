//! The `woolc` command (12.3), which compiles for the JVM.

mod arguments;
mod drawing;
mod output;
mod tables;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use console::{Stop, fail, report, with_stdout, write_output};
use diagnostics::{Diagnostic, Source};
use frontend::stages;
use frontend::{Language, Outline};

use crate::typed::Declarations;
use crate::{Wool, check, jvm};
use arguments::{Arguments, Internal, Phase};

/// Does what the process's arguments say.
pub fn main() -> ExitCode {
    let arguments = Arguments::read();
    stages::run(|| compile(&arguments))
}

fn compile(arguments: &Arguments) -> Result<(), Stop> {
    let stops_after = |phase| arguments.last_phase == Some(phase);
    let directory = arguments.directory.clone().unwrap_or_default();

    let sources = read(&arguments.files)?;
    if arguments.shows(Internal::Source) {
        show(|out| write_sources(&sources, out))?;
    }

    let classes = stages::parse::<Wool>(&sources)?;
    if arguments.shows(Internal::Pt) {
        let tree = stages::outline::<Wool>(&classes)?;
        show(|mut out| tree.write_text(&mut out))?;
    }
    if arguments.shows(Internal::Gui) {
        draw(
            &stages::outline::<Wool>(&classes)?,
            &directory,
            &arguments.files,
        )?;
    }
    if stops_after(Phase::Parse) {
        return Ok(());
    }

    // Checking builds the tables too, and reports their faults along with all others.
    if stops_after(Phase::Symbol) || arguments.shows(Internal::Tables) {
        let symbols = stages::stage("checking", &sources, |faults| {
            Some(check::symbols(&classes, faults))
        })?;
        if arguments.shows(Internal::Tables) {
            show(|out| tables::write(&symbols, &sources, out))?;
        }
    }
    if stops_after(Phase::Symbol) {
        return Ok(());
    }

    let program = stages::stage("checking", &sources, |faults| Wool::check(&classes, faults))?;
    if stops_after(Phase::Semantic) {
        return Ok(());
    }

    let files = stages::stage("compiling", &sources, |faults| {
        jvm::class_files(&program, &sources, faults)
    })?;
    output::write_all(&directory.join(jvm::PACKAGE), &files)
        .map_err(|fault| unwritten(fault, &sources))?;
    report(lack_of_main(&program.declarations).as_slice(), &sources);
    Ok(())
}

fn read(files: &[PathBuf]) -> Result<Vec<Source>, Stop> {
    let (mut sources, mut faults) = (Vec::new(), Vec::new());
    for path in files {
        if path.extension().is_none_or(|ending| ending != "wl") {
            let message = format!(
                "the name of the source file `{}` must end in `.wl`",
                path.display()
            );
            faults.push(Diagnostic::error(message));
            continue;
        }
        match Source::read(path) {
            Ok(source) => sources.push(source),
            Err(fault) => faults.push(fault),
        }
    }
    match faults[..] {
        [] => Ok(sources),
        _ => Err(fail(&faults, &[])),
    }
}

/// Prints to standard output. If its reader has gone, as `head` does, the compile still goes on.
fn show(write: impl FnOnce(&mut dyn Write) -> std::io::Result<()>) -> Result<(), Stop> {
    match with_stdout(|out| Ok(write(out)?)) {
        Err(Stop::PipeClosed) => Ok(()),
        result => result,
    }
}

/// The files as one text (12.2), in which each starts on a new line.
fn write_sources(sources: &[Source], out: &mut dyn Write) -> std::io::Result<()> {
    let mut lines = sources.iter().flat_map(|source| source.text().lines());
    lines.try_for_each(|line| writeln!(out, "{line}"))
}

/// Writes the drawing in `directory`, under the name of the first of the `files`.
fn draw(tree: &Outline, directory: &Path, files: &[PathBuf]) -> Result<(), Stop> {
    let path = directory
        .join(files[0].file_name().unwrap_or_default())
        .with_extension("svg");
    std::fs::create_dir_all(directory)
        .map_err(|error| unwritten(Diagnostic::io("create", directory, &error), &[]))?;
    write_output(Some(&path), drawing::svg(tree).as_bytes(), files)?;
    show(|out| writeln!(out, "The tree is drawn in {}", path.display()))
}

fn unwritten(fault: Diagnostic, sources: &[Source]) -> Stop {
    report(&[fault], sources);
    Stop::Unwritten
}

/// Classes without a `main` compile, since Java code may use them (9).
fn lack_of_main(known: &Declarations) -> Option<Diagnostic> {
    if known
        .classes
        .ids()
        .any(|class| known.find_main(class).is_some())
    {
        return None;
    }
    let first = known
        .classes
        .ids()
        .find_map(|class| known.classes.place(class))?;
    let fault = Diagnostic::warning("the program has no place to start").in_file(first.file);
    let help = "to run it, give one of its classes a method `main()` with no parameters";
    Some(fault.at(first.span, "").help(help))
}
