//! Lossless trees of real files: building them, their size, and keeping them up to date.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::bench::Bench;
use crate::contender::Contender;
use crate::report::Tally;
use crate::tools;

const TEXT_BYTES: usize = 2_000_000;
const BUILDING_ROUNDS: u16 = 5;
/// A round of keys is long, and is itself a mean.
const TYPING_ROUNDS: u16 = 3;
/// Each sort of key, as the contenders and as the tables name it.
const SORTS_OF_KEY: [(&str, &str); 2] = [("keep", "stays valid"), ("break", "is broken")];
const SIZE_COLUMNS: &[&str] = &[
    "Nodes",
    "Bytes for a node",
    "At the peak",
    "Bytes for a byte of text",
];

/// Some real files, from a Debian package.
struct Corpus {
    title: &'static str,
    language: &'static str,
    package: &'static str,
    folder: &'static str,
    extension: &'static str,
    /// What goes before, between and after files, to make one valid text of them.
    glue: [&'static str; 3],
}

const CORPORA: [Corpus; 3] = [
    Corpus {
        title: "Lua",
        language: "lua",
        package: "nmap-common",
        folder: "/usr/share/nmap/nselib",
        extension: "lua",
        glue: ["do\n", "\nend do\n", "\nend\n"],
    },
    Corpus {
        title: "Python",
        language: "python",
        package: "libpython3.11-stdlib",
        folder: "/usr/lib/python3.11",
        extension: "py",
        glue: ["", "\n", ""],
    },
    Corpus {
        title: "JSON",
        language: "json",
        package: "iso-codes",
        folder: "/usr/share/iso-codes/json",
        extension: "json",
        glue: ["[", ",", "]"],
    },
];

/// What is made of a corpus.
struct Inputs {
    corpus: &'static Corpus,
    /// Every file, with NUL bytes between them.
    files: PathBuf,
    /// One text of 2 MB, and one that holds the same ten times.
    text: PathBuf,
    tenfold: PathBuf,
    /// How far apart those ten copies are.
    period: usize,
}

pub fn run(bench: &mut Bench) -> Result<()> {
    bench.limit_rounds(BUILDING_ROUNDS);
    let chooser = tools::build_ours("trees-ours", "trees")?;
    let ours = Contender::new("lalrgen", &chooser);
    let weigher = tools::build_ours("trees-ours", "tree-size")?;
    let peer =
        |name, package| anyhow::Ok(Contender::new(name, tools::build_peer(package, package)?));
    let tree_sitter = peer("tree-sitter", "trees-tree-sitter")?;
    let ruff = peer("ruff_python_parser", "trees-ruff")?;
    let inputs = CORPORA.iter().map(|corpus| corpus.prepare(bench));
    let inputs: Vec<Inputs> = inputs.collect::<Result<_>>()?;
    let [_, python, _] = &inputs[..] else {
        unreachable!("there are three corpora");
    };

    bench.table("Building a tree", true);
    for inputs in &inputs {
        inputs.race_building(bench, [&ours, &tree_sitter])?;
    }
    bench.table("Building a tree of Python", true);
    python.race_building(bench, [&ours, &ruff])?;
    bench.table("One key in 2 MB", true);
    for inputs in &inputs {
        inputs.race_keys(bench, &chooser, [&ours, &tree_sitter])?;
    }
    bench.tally("size", || {
        let rows = inputs.iter().map(|inputs| inputs.weigh(&weigher));
        Ok(Tally {
            title: "The size of a tree of 2 MB".to_owned(),
            columns: SIZE_COLUMNS,
            rows: rows.collect::<Result<_>>()?,
        })
    })
}

impl Corpus {
    fn prepare(&'static self, bench: &Bench) -> Result<Inputs> {
        let files = self.read()?;
        let mut length = 0;
        let fits = |file: &&String| {
            let fits = length + file.len() <= TEXT_BYTES;
            length += if fits { file.len() } else { 0 };
            fits
        };
        // A corpus that is too small gives its files again.
        let chosen = [&files; 8].into_iter().flatten().filter(fits);
        let [before, between, after] = self.glue;
        let body = Vec::from_iter(chosen.map(String::as_str)).join(between);
        let text = |copies| [before, &vec![body.as_str(); copies].join(between), after].concat();
        let save = |name, text| bench.save(&format!("{name}.{}", self.extension), text);
        Ok(Inputs {
            corpus: self,
            files: save("files", files.join("\0"))?,
            text: save("text", text(1))?,
            tenfold: save("tenfold", text(10))?,
            period: body.len() + between.len(),
        })
    }

    /// The files at the top of the folder, in the order of their names.
    fn read(&self) -> Result<Vec<String>> {
        let needed = || format!("Debian's package `{}` is needed", self.package);
        let mut paths = Vec::new();
        for entry in fs::read_dir(self.folder).with_context(needed)? {
            paths.push(entry?.path());
        }
        paths.retain(|path| path.extension().is_some_and(|it| it == self.extension));
        ensure!(!paths.is_empty(), needed());
        paths.sort();
        paths
            .iter()
            .map(|path| Ok(fs::read_to_string(path)?))
            .collect()
    }
}

impl Inputs {
    fn task(&self, contender: &Contender, task: &str, text: &Path) -> Contender {
        let language = self.corpus.language;
        contender.clone().args([language, task]).arg(text)
    }

    fn race_building(&self, bench: &mut Bench, contenders: [&Contender; 2]) -> Result<()> {
        let title = self.corpus.title;
        let megabytes = fs::metadata(&self.files)?.len() as f64 / 1e6;
        let works = [
            (
                format!("{title}, {megabytes:.1} MB file by file"),
                &self.files,
            ),
            (format!("{title}, one text of 2 MB"), &self.text),
        ];
        works.iter().try_for_each(|(work, input)| {
            bench.race(work, &contenders.map(|it| self.task(it, "build", input)))
        })
    }

    fn race_keys(
        &self,
        bench: &mut Bench,
        chooser: &Path,
        contenders: [&Contender; 2],
    ) -> Result<()> {
        let Corpus {
            title, language, ..
        } = self.corpus;
        for (sort, outcome) in SORTS_OF_KEY {
            let work = format!("A key after which the {title} {outcome}");
            if !bench.wants(&work) {
                continue;
            }
            let task = format!("keys-{sort}");
            let keys = tools::run(
                Command::new(chooser)
                    .args([*language, &task])
                    .arg(&self.text),
            )?;
            let spread = bench.save(&format!("{language}-{sort}-tenfold"), self.spread(&keys)?)?;
            let keys = bench.save(&format!("{language}-{sort}"), keys)?;
            let [ours, peer] = contenders.map(|it| self.task(it, sort, &self.text).arg(&keys));
            bench.limit_rounds(TYPING_ROUNDS);
            bench.race(&work, &[ours.clone(), peer])?;
            let tenfold = self.task(contenders[0], sort, &self.tenfold).arg(spread);
            bench.limit_rounds(1);
            bench.scale(&work, ours, tenfold)?;
        }
        Ok(())
    }

    /// The same keys, dealt out among the ten copies of the text.
    fn spread(&self, keys: &str) -> Result<String> {
        let moved = keys.lines().zip((0..10).cycle()).map(|(line, copy)| {
            let (offset, key) = line.split_once(' ').context("a key has two numbers")?;
            Ok(format!(
                "{} {key}\n",
                offset.parse::<usize>()? + copy * self.period
            ))
        });
        moved.collect()
    }

    fn weigh(&self, weigher: &Path) -> Result<Vec<String>> {
        let mut command = Command::new(weigher);
        let printed = tools::run(
            command
                .args([self.corpus.language, "build"])
                .arg(&self.text),
        )?;
        let cells = [self.corpus.title]
            .into_iter()
            .chain(printed.split_whitespace());
        Ok(cells.map(str::to_owned).collect())
    }
}
