//! Fetching the files that a spec includes. The generators read no file themselves.

use std::fs::{self, File};
use std::io::Read;

use crate::{FileId, Source};

/// Gives the text of a file by its name. An editor would look among its open buffers first.
pub trait Loader {
    /// The file `name`, or why it cannot be had. Of a longer file, `most_bytes` are enough.
    fn load(&mut self, name: &str, most_bytes: usize) -> Result<Source, String>;

    /// One spelling for all the names of a file. By default each `folder/..` is taken out.
    fn identify(&mut self, name: &str) -> String {
        let mut parts = Vec::new();
        for part in name.split(['/', '\\']).filter(|&part| part != ".") {
            if part != ".." || parts.pop_if(|last| *last != "..").is_none() {
                parts.push(part);
            }
        }
        parts.join("/")
    }
}

/// The file system.
#[derive(Clone, Copy, Debug)]
pub struct Disk;

impl Loader for Disk {
    fn load(&mut self, name: &str, most_bytes: usize) -> Result<Source, String> {
        // Opening a pipe would wait for ever.
        if fs::metadata(name).is_ok_and(|it| !it.is_file()) {
            return Err("it is not a regular file".to_owned());
        }
        // Decoding can halve a text twice: from UTF-16, and from `\r\n` to `\n`.
        let (mut bytes, enough) = (Vec::new(), 4 * (most_bytes as u64 + 1));
        match File::open(name).and_then(|file| file.take(enough).read_to_end(&mut bytes)) {
            Ok(_) => Ok(Source::from_bytes(name, &bytes)),
            Err(error) => Err(error.to_string()),
        }
    }

    fn identify(&mut self, name: &str) -> String {
        fs::canonicalize(name).map_or_else(|_| name.to_owned(), |path| path.display().to_string())
    }
}

/// Files in memory.
impl Loader for &[Source] {
    fn load(&mut self, name: &str, _: usize) -> Result<Source, String> {
        let wanted = self.identify(name);
        for source in *self {
            if self.identify(source.name()) == wanted {
                return Ok(source.clone());
            }
        }
        Err("there is no such file".to_owned())
    }
}

/// What has come of loading a file that a [`Source`] includes.
#[derive(Clone, Debug)]
pub struct Included {
    /// The path as it is written in the source.
    pub path: String,
    /// The file, or why it is not among the sources.
    pub file: Result<FileId, String>,
}
