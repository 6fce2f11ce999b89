//! Parsing ready tokens, and text to value, against Bison and LALRPOP.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::bench::Bench;
use crate::contender::Contender;
use crate::templates::Templates;
use crate::tools;

/// The stem of each language's files, and its name in the report.
const LANGUAGES: [(&str, &str); 3] = [
    ("statements", "Statements and expressions"),
    ("json", "JSON"),
    ("c", "C"),
];

const INPUT_BYTES: usize = 16 << 20;

pub fn run(bench: &mut Bench) -> Result<()> {
    let mut inputs = Vec::new();
    for (language, _) in LANGUAGES {
        inputs.push(input(bench, language, INPUT_BYTES)?);
        generate_c(bench, language)?;
    }
    bench.table("Ready tokens", false);
    for ((language, title), input) in LANGUAGES.iter().zip(&inputs) {
        let contenders = from_tokens(bench, language, input)?;
        bench.race(&format!("{title}, tokens"), &contenders)?;
    }
    bench.table("Text to value", false);
    for ((language, title), input) in LANGUAGES.iter().zip(&inputs) {
        let contenders = from_text(bench, language, input)?;
        bench.race(&format!("{title}, text"), &contenders)?;
    }
    bench.table("GLR, ready tokens", false);
    for (form, work) in [
        ("glr", "Statements, between conflicts"),
        ("forks", "Statements, with a fork over each call"),
    ] {
        let program = our_program("tokens")?;
        let contender = |name, form| {
            let contender = Contender::new(name, &program).arg(&inputs[0]);
            contender.args(["statements", form])
        };
        let contenders = [
            contender("lalrgen's GLR", form),
            contender("lalrgen's tables", "tables"),
        ];
        bench.race(work, &contenders)?;
    }
    for ((language, title), usual) in LANGUAGES.iter().zip(&inputs) {
        let work = format!("{title}, text to value");
        if bench.wants_scaling(&work) {
            let ours = Contender::new("lalrgen", our_program(language)?);
            let tenfold = input(bench, language, 10 * INPUT_BYTES)?;
            bench.scale(&work, ours.clone().arg(usual), ours.arg(tenfold))?;
        }
    }
    Ok(())
}

fn sources() -> PathBuf {
    tools::root().join("bench/parsing")
}

fn input(bench: &Bench, language: &str, bytes: usize) -> Result<PathBuf> {
    let templates = fs::read_to_string(sources().join(format!("inputs/{language}.txt")))?;
    let mut text = Templates::parse(&templates)?.text(bytes);
    if language == "json" {
        text = format!("[{text}null]");
    }
    bench.save(&format!("{language}-{}.txt", bytes >> 20), text)
}

fn our_program(name: &str) -> Result<PathBuf> {
    tools::build_ours("parsing-ours", &format!("lalrgen-{name}"))
}

fn lalrpop_program(name: &str) -> Result<PathBuf> {
    tools::build_peer("parsing-lalrpop", &format!("lalrpop-{name}"))
}

fn from_tokens(bench: &Bench, language: &str, input: &Path) -> Result<Vec<Contender>> {
    let (ours, lalrpop) = (our_program("tokens")?, lalrpop_program("tokens")?);
    let rust = |name, program, form| {
        Contender::new(name, program)
            .arg(input)
            .args([language, form])
    };
    Ok(vec![
        rust("lalrgen", &ours, "direct"),
        Contender::new("Bison", c_program(bench, language, "READY_TOKENS")?).arg(input),
        rust("LALRPOP", &lalrpop, "tables"),
        rust("LALRPOP, recursive ascent", &lalrpop, "ascent"),
        rust("lalrgen's tables", &ours, "tables"),
    ])
}

fn from_text(bench: &Bench, language: &str, input: &Path) -> Result<Vec<Contender>> {
    let our_baseline = tools::build_ours("harness", "harness")?;
    let peer_baseline = tools::build_peer("harness", "harness")?;
    let c_baseline = bench.folder().join("baseline");
    tools::compile_c(
        &[&sources().join("bison/driver.c")],
        &["-DBASELINE"],
        &c_baseline,
    )?;
    let lalrpop = |form| lalrpop_program(&format!("{form}-{language}"));
    let programs = [
        ("lexgen + lalrgen", our_program(language)?, &our_baseline),
        (
            "flex -Cf + Bison",
            c_program(bench, language, "TEXT")?,
            &c_baseline,
        ),
        ("logos + LALRPOP", lalrpop("tables")?, &peer_baseline),
        (
            "logos + LALRPOP, recursive ascent",
            lalrpop("ascent")?,
            &peer_baseline,
        ),
    ];
    let contenders = programs.into_iter().map(|(name, program, baseline)| {
        let bytes = tools::code_bytes(&program, baseline)?;
        Ok(Contender::new(name, program)
            .arg(input)
            .with_code_bytes(bytes))
    });
    contenders.collect()
}

fn generate_c(bench: &Bench, language: &str) -> Result<()> {
    let (folder, spec) = (
        bench.folder().join(language),
        sources().join("bison").join(language),
    );
    fs::create_dir_all(&folder)?;
    for (tool, flags, suffix) in [
        ("bison", "-doparser.c", "y"),
        ("flex", "-8 -Cf -olexer.c", "l"),
    ] {
        let mut command = Command::new(tool);
        command.current_dir(&folder).args(flags.split(' '));
        tools::run(command.arg(spec.with_extension(suffix)))?;
    }
    Ok(())
}

fn c_program(bench: &Bench, language: &str, mode: &str) -> Result<PathBuf> {
    let (folder, shared) = (bench.folder().join(language), sources().join("bison"));
    let files = [
        folder.join("parser.c"),
        folder.join("lexer.c"),
        shared.join("driver.c"),
    ];
    let flags = [format!("-D{mode}"), format!("-I{}", shared.display())];
    let program = folder.join(mode.to_lowercase());
    let files = files.each_ref().map(PathBuf::as_path);
    tools::compile_c(&files, &flags.each_ref().map(String::as_str), &program)?;
    Ok(program)
}
