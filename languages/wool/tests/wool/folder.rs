//! A scratch folder in which commands run.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

pub const WOOLC: &str = env!("CARGO_BIN_EXE_woolc");

pub struct Folder(tempfile::TempDir);

#[derive(Debug)]
pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for (name, text) in files {
            folder.write(name, text.as_bytes());
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: &[u8]) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    /// The names in one of its folders, in order.
    pub fn list(&self, name: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(name)).unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// Runs a command. Its input is the folder's file `input`, if there is one. Its locale knows
    /// only ASCII, which must make no difference.
    pub fn run(&self, command: &str, arguments: &[&str]) -> Outcome {
        let mut process = Command::new(command);
        process
            .args(arguments)
            .current_dir(&self.0)
            .env("LC_ALL", "C");
        if let Ok(input) = File::open(self.path("input")) {
            process.stdin(input);
        }
        let output = process
            .output()
            .unwrap_or_else(|error| panic!("{command}: {error}"));
        Outcome {
            status: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    pub fn woolc(&self, arguments: &str) -> Outcome {
        self.run(WOOLC, &arguments.split_whitespace().collect::<Vec<_>>())
    }
}

impl Outcome {
    #[track_caller]
    pub fn assert(&self, status: i32, pieces: &[&str]) {
        assert_eq!(self.status, Some(status), "{}", self.stderr);
        for piece in pieces {
            assert!(
                self.stderr.contains(piece),
                "{piece:?} is not in\n{}",
                self.stderr
            );
        }
    }
}

/// The Wool files at any depth under `folder`.
pub fn programs_under(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let expand = |path: PathBuf| {
        if path.is_dir() {
            programs_under(&path)
        } else {
            vec![path]
        }
    };
    let is_program = |path: &PathBuf| path.extension().is_some_and(|ending| ending == "wl");
    paths.flat_map(expand).filter(is_program).collect()
}
