//! Programs in the five languages, and their bytecode.

use std::io;

use diagnostics::{Source, Style, render};
use frontend::{Language, Outline};
use vroom::internals::{HEADER_BYTES, run_bounded, seal};
use vroom::{Module, Optimisation, RunOptions};
use wool::{ClassFile, Wool, class_files};

use crate::stage;

const STEPS: u64 = 2000;

pub fn source<L: Language>(bytes: &[u8]) {
    let sources = [Source::from_bytes("fuzz", bytes)];
    if compile::<L>(&sources).is_some() && L::NAME == Wool::NAME {
        compile_for_jvm(&sources);
    }
}

fn compile_for_jvm(sources: &[Source; 1]) -> Option<Vec<ClassFile>> {
    let [source] = sources;
    let syntax = stage(source, |faults| Wool::parse(sources, faults))?;
    let checked = stage(source, |faults| Wool::check(&syntax, faults))?;
    stage(source, |faults| class_files(&checked, sources, faults))
}

/// The header is written anew, so that damage gets past the checksum to the verifier.
pub fn gril(bytes: &[u8]) {
    let body = bytes.get(HEADER_BYTES..).unwrap_or_default();
    if let Ok(module) = Module::from_bytes(&seal(body)) {
        module.listing();
        run(&module);
    }
}

fn run(module: &Module) {
    let mut options = RunOptions::default();
    (options.max_heap, options.max_call_depth) = (1 << 20, 100);
    let outcome = run_bounded(
        module,
        &options,
        STEPS,
        &mut &b"12 3.5\ntrue\n"[..],
        &mut io::sink(),
    );
    if let Some(Err(error)) = outcome.map(|outcome| outcome.result) {
        render(
            &[error.to_diagnostic(module.sources())],
            module.sources(),
            Style::Plain,
        );
    }
}

fn compile<L: Language>(sources: &[Source; 1]) -> Option<()> {
    let [source] = sources;
    let syntax = stage(source, |faults| L::parse(sources, faults))?;
    L::outline(&syntax, &mut Outline::default());
    let checked = stage(source, |faults| L::check(&syntax, faults))?;
    let program = L::lower(&checked, None).ok()?;
    for optimisation in [Optimisation::None, Optimisation::Full] {
        run(&vroom::compile(&program, sources, optimisation).expect("a checked program compiles"));
    }
    Some(())
}
