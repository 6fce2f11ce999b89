//! The client's buffers, and behind them the disk.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::Path;
use std::sync::Arc;
use std::time::SystemTime;

use diagnostics::{Loader, Source, decode};
use lsp_types::{TextDocumentContentChangeEvent, Uri};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::text::Text;

/// The largest file that is read from disk.
pub const MAX_FILE_BYTES: u64 = 64 << 20;

/// What a path must not hold as it is, in a URI.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'.')
    .remove(b'-')
    .remove(b'_')
    .remove(b'~')
    .remove(b':');

/// The files as the client sees them.
#[derive(Default)]
pub struct Files {
    buffers: BTreeMap<String, Buffer>,
    /// A file that has not changed gives the same `Arc` each time, by which a unit is known.
    read: RefCell<HashMap<String, (Stamp, Arc<Text>)>>,
    pub(crate) folders: Vec<String>,
    pub(crate) epoch: u64,
    pub(crate) wants_line_feeds: bool,
    pub(crate) has_no_disk: bool,
}

struct Buffer {
    uri: Uri,
    version: i32,
    language: String,
    /// The text to which the client's edits refer.
    exact: Arc<Text>,
    /// The text that the service gets. The two have the same positions.
    served: Arc<Text>,
}

/// What tells one version of a file on disk from the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    modified: Option<SystemTime>,
    length: u64,
}

impl Stamp {
    /// Only a regular file has one. Opening a pipe would wait for ever.
    pub fn of(path: impl AsRef<Path>) -> Result<Self, String> {
        let facts = fs::metadata(path).map_err(|error| error.to_string())?;
        let (modified, length) = (facts.modified().ok(), facts.len());
        match facts.is_file() {
            true => Ok(Self { modified, length }),
            false => Err("it is not a regular file".to_owned()),
        }
    }
}

impl Files {
    /// The text of each buffer, in the order of their names.
    pub fn buffers(&self) -> impl Iterator<Item = &Arc<Text>> {
        self.buffers.values().map(|buffer| &buffer.served)
    }

    /// What the client calls the language of a buffer.
    pub fn language_of(&self, name: &str) -> Option<&str> {
        Some(&self.buffers.get(name)?.language)
    }

    /// The folders of the client's workspace.
    pub fn folders(&self) -> &[String] {
        &self.folders
    }

    /// A number that grows whenever a file is opened, saved or closed, or is said to have changed.
    pub fn epoch(&self) -> u64 {
        self.epoch
    }

    /// The buffer of this name, or else the file, or why there is neither.
    pub fn get(&self, name: &str) -> Result<Arc<Text>, String> {
        let name = tidy(name);
        if let Some(buffer) = self.buffers.get(&name) {
            return Ok(buffer.served.clone());
        } else if !self.is_on_disk(&name) {
            return Err("there is no such file".to_owned());
        }
        let (stamp, mut read) = (Stamp::of(&name)?, self.read.borrow_mut());
        if let Some((_, text)) = read.get(&name).filter(|(known, _)| *known == stamp) {
            return Ok(text.clone());
        } else if stamp.length > MAX_FILE_BYTES {
            return Err(format!("it is larger than {} MiB", MAX_FILE_BYTES >> 20));
        }
        let bytes = fs::read(&name).map_err(|error| error.to_string())?;
        let text = self.served(&Arc::new(Text::new(&name, decode(&bytes))));
        read.insert(name, (stamp, text.clone()));
        Ok(text)
    }

    /// The names of the buffers and the files in the folder of `name`, in order.
    pub fn beside(&self, name: &str) -> Vec<String> {
        let Some((folder, _)) = name.rsplit_once('/') else {
            return Vec::new();
        };
        let is_there = |other: &&String| other.rsplit_once('/').is_some_and(|it| it.0 == folder);
        let mut names: Vec<_> = self.buffers.keys().filter(is_there).cloned().collect();
        let entries = self.entries(folder).into_iter();
        names.extend(entries.filter(|it| !it.is_folder).map(|it| it.name));
        names.sort();
        names.dedup();
        names
    }

    /// What a folder on disk holds, in order. A link to a folder does not count as a folder.
    pub fn entries(&self, folder: &str) -> Vec<Entry> {
        let folder = format!("{folder}/");
        let listing = self.is_on_disk(&folder).then(|| fs::read_dir(&folder));
        let listing = listing.into_iter().flatten().flatten().flatten();
        let entry = |entry: fs::DirEntry| {
            Some(Entry {
                name: format!("{folder}{}", entry.file_name().to_str()?),
                is_folder: entry.file_type().ok()?.is_dir(),
            })
        };
        let mut entries: Vec<_> = listing.filter_map(entry).collect();
        entries.sort();
        entries
    }

    fn is_on_disk(&self, name: &str) -> bool {
        !self.has_no_disk && Path::new(name).is_absolute()
    }

    fn served(&self, exact: &Arc<Text>) -> Arc<Text> {
        if !self.wants_line_feeds || !exact.content().contains('\r') {
            return exact.clone();
        }
        let content = exact.content().replace("\r\n", "\n").replace('\r', "\n");
        Arc::new(Text::new(exact.name(), content))
    }

    pub(crate) fn open(&mut self, item: lsp_types::TextDocumentItem) {
        let name = name_of(&item.uri);
        let exact = Arc::new(Text::new(&name, item.text));
        let buffer = Buffer {
            uri: item.uri,
            version: item.version,
            language: item.language_id,
            served: self.served(&exact),
            exact,
        };
        self.buffers.insert(name, buffer);
        self.epoch += 1;
    }

    pub(crate) fn edit(
        &mut self,
        (uri, version): (&Uri, i32),
        changes: Vec<TextDocumentContentChangeEvent>,
    ) -> Result<(), String> {
        let name = name_of(uri);
        let mut buffer = self.buffers.remove(&name).ok_or_else(|| not_open(uri))?;
        for change in changes {
            let old = buffer.exact.content();
            let content = match change.range.map(|range| buffer.exact.span(range)) {
                Some(span) => [&old[..span.start], &change.text, &old[span.end..]].concat(),
                None => change.text,
            };
            buffer.exact = Arc::new(Text::new(&name, content));
        }
        (buffer.version, buffer.served) = (version, self.served(&buffer.exact));
        self.buffers.insert(name, buffer);
        Ok(())
    }

    pub(crate) fn close(&mut self, uri: &Uri) {
        self.buffers.remove(&name_of(uri));
        self.epoch += 1;
    }

    pub(crate) fn buffer(&self, uri: &Uri) -> Result<Arc<Text>, String> {
        let buffer = self.buffers.get(&name_of(uri));
        Ok(buffer.ok_or_else(|| not_open(uri))?.served.clone())
    }

    pub(crate) fn version(&self, name: &str) -> Option<i32> {
        Some(self.buffers.get(name)?.version)
    }

    /// That of a buffer is spelled as the client spelled it.
    pub(crate) fn uri(&self, name: &str) -> Uri {
        if let Some(buffer) = self.buffers.get(name) {
            return buffer.uri.clone();
        }
        let path = utf8_percent_encode(name.trim_start_matches('/'), ESCAPED);
        let own = name.parse().ok().filter(|_| !Path::new(name).is_absolute());
        own.unwrap_or_else(|| format!("file:///{path}").parse().expect("it is escaped"))
    }
}

/// A file or a folder.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    /// Its path.
    pub name: String,
    /// Which of the two it is.
    pub is_folder: bool,
}

/// Fetches the files that a spec includes, and keeps the text of each source that it has given.
pub struct Fetcher<'f> {
    /// Where it looks.
    pub files: &'f Files,
    /// What it has given, in order.
    pub texts: Vec<Arc<Text>>,
}

impl Loader for Fetcher<'_> {
    fn load(&mut self, name: &str, most_bytes: usize) -> Result<Source, String> {
        let text = self.files.get(name)?;
        let source = Source::as_given(text.name(), text.content());
        // The caller refuses a source that is as long as it asks for.
        self.texts
            .extend((text.content().len() < most_bytes).then_some(text));
        Ok(source)
    }
}

fn not_open(uri: &Uri) -> String {
    format!("`{}` is not open", uri.as_str())
}

/// The path of a `file:` URI. Any other URI is its own name.
pub(crate) fn name_of(uri: &Uri) -> String {
    let uri = uri.as_str();
    let path = ["file://localhost/", "file:///", "file:/"].map(|start| uri.strip_prefix(start));
    let Some(path) = path.into_iter().flatten().next() else {
        return uri.to_owned();
    };
    let path = percent_decode_str(path).decode_utf8_lossy();
    match path.as_bytes() {
        [_, b':', b'/', ..] if cfg!(windows) => tidy(&path),
        _ => tidy(&format!("/{path}")),
    }
}

/// `name` without `.` and `folder/..`, so that an included file and its buffer have one name.
pub fn tidy(name: &str) -> String {
    let mut parts = Vec::new();
    for part in name.split('/').filter(|&part| part != ".") {
        if part != ".." {
            parts.push(part);
        } else if parts.len() > 1 {
            parts.pop();
        }
    }
    parts.join("/")
}
