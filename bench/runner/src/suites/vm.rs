//! VROOM against other interpreters, on the programs in `bench/vm`. Each reads its size.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::bench::Bench;
use crate::contender::Contender;
use crate::tools;

/// Each program with its usual size, to which its work is proportional.
const PROGRAMS: [(&str, u32); 11] = [
    ("calls", 100),
    ("integers", 200_000),
    ("floats", 1000),
    ("bodies", 100_000),
    ("arrays", 500_000),
    ("matrices", 50),
    ("trees", 400),
    ("closures", 600_000),
    ("dispatch", 4000),
    ("strings", 300_000),
    ("maps", 500_000),
];
const JOINS: u32 = 2_000_000;
const COMPILED_LINES: usize = 10_000;
const GRI_ROUNDS: u16 = 3;

pub fn run(bench: &mut Bench) -> Result<()> {
    let groo = tools::build_command("groo")?;
    // `python3` may be a script that only finds the interpreter, which should not be timed.
    let python =
        tools::run(Command::new("python3").args(["-c", "import sys; print(sys.executable)"]))?;
    let vroom = |name| {
        Contender::new("VROOM", &groo)
            .arg("run")
            .arg(source(name, "groo"))
    };

    bench.table("Against Lua and Python, from source to result", true);
    for (name, size) in PROGRAMS {
        let contenders = [
            vroom(name),
            Contender::new("Lua 5.4", "lua5.4").arg(source(name, "lua")),
            Contender::new("CPython", python.trim()).arg(source(name, "py")),
        ];
        race(bench, name, size, contenders)?;
    }

    bench.table("Against gri", false);
    bench.limit_rounds(GRI_ROUNDS);
    for (name, size) in PROGRAMS {
        let gri = Contender::new("gri", &groo).args(["run", "--engine", "gri"]);
        race(
            bench,
            name,
            size,
            [vroom(name), gri.arg(source(name, "groo"))],
        )?;
    }

    for (name, size) in PROGRAMS.into_iter().chain([("joining", JOINS)]) {
        let (usual, tenfold) = (size_file(bench, size)?, size_file(bench, size * 10)?);
        bench.scale(
            name,
            vroom(name).reading(usual),
            vroom(name).reading(tenfold),
        )?;
    }
    scale_compiling(bench, &groo)
}

fn source(name: &str, extension: &str) -> PathBuf {
    tools::root()
        .join("bench/vm")
        .join(name)
        .with_extension(extension)
}

fn size_file(bench: &Bench, size: u32) -> Result<PathBuf> {
    bench.save(&format!("{size}.txt"), format!("{size}\n"))
}

fn race<const N: usize>(
    bench: &mut Bench,
    name: &str,
    size: u32,
    contenders: [Contender; N],
) -> Result<()> {
    let input = size_file(bench, size)?;
    bench.race(name, &contenders.map(|contender| contender.reading(&input)))
}

fn scale_compiling(bench: &mut Bench, groo: &Path) -> Result<()> {
    let build = |lines| -> Result<Contender> {
        let program = bench.save(&format!("{lines}-lines.groo"), long_program(lines)?)?;
        let command = Contender::new("VROOM", groo).arg("build").arg(&program);
        Ok(command.arg("-o").arg(program.with_extension("gril")))
    };
    let (usual, tenfold) = (build(COMPILED_LINES)?, build(COMPILED_LINES * 10)?);
    bench.scale("compiling 10,000 lines", usual, tenfold)
}

/// Classes that each use the one before, with fields, loops, closures and strings.
fn long_program(lines: usize) -> Result<String> {
    const CLASS: &str = "\
class Part#:
    Part@ earlier
    int[] items = {#, 2, 3}
    string label = \"part #\"
    int total(int scale):
        var sum = 0
        for item in items:
            if item % 3 == 0 and scale > 1: continue
            sum = sum + item * scale
        if earlier != null: sum = sum + earlier.total(scale - 1)
        return sum
    int -> int counter():
        var count = total(#)
        return (int step) -> int:
            return count = count + step
    string describe():
        var next = counter()
        while next(1) < 10: items.push(next(2))
        return label + \": \" + string(float(next(0)) / 2.0)

";
    let (classes, mut text) = (lines / CLASS.lines().count(), String::new());
    for class in 0..classes {
        let (own, earlier) = (class.to_string(), class.saturating_sub(1).to_string());
        text += &CLASS.replace('#', &own).replace('@', &earlier);
    }
    writeln!(
        text,
        "class MainClass:\n    void main():\n        print(Part{}().describe())",
        classes - 1
    )?;
    Ok(text)
}
