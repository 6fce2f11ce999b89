//! `%include "file"`, for both formats.
//!
//! It takes two steps, so that a reader needs no files. [`load`] fetches all that a spec includes
//! from the caller's [`Loader`], and notes in each source what came of each path. A reader then
//! asks [`Inclusions`] for the file of each directive, and gets either the file or the fault.

use diagnostics::{Diagnostic, FileId, FileSpan, Included, Loader, Source, SourceFile};

use crate::codes;

/// The most included files that are open within one another.
pub const MAX_DEPTH: usize = 32;
/// The most `%include`s in a spec and all that it includes.
pub const MAX_INCLUDES: usize = 1000;
/// The most text in all the files that a spec includes.
pub const MAX_BYTES: usize = 16 << 20;

/// Finds the paths that a text includes, in order.
pub type FindPaths = fn(&Source) -> Vec<String>;

/// Adds to `sources` each file that the one at `root` includes, directly or not.
pub fn load(sources: &mut Vec<Source>, root: usize, find: FindPaths, loader: &mut dyn Loader) {
    // Most specs include nothing, and need not be read twice to show it.
    let paths_in = |source: &Source| match source.text().contains("%include") {
        true => find(source),
        false => Vec::new(),
    };
    let mut loading = Loading {
        known: vec![(loader.identify(sources[root].name()), FileId::new(root))],
        bytes_left: MAX_BYTES,
        sources,
        loader,
    };
    // Files are loaded in the order in which they are read, so a limit hits the last of them.
    let mut open = vec![(root, paths_in(&loading.sources[root]).into_iter())];
    let mut count = 0;
    while let Some((includer, paths)) = open.last_mut()
        && count < MAX_INCLUDES
    {
        let (includer, first_new) = (*includer, loading.sources.len());
        let Some(path) = paths.next() else {
            open.pop();
            continue;
        };
        let file = loading.file(&beside(loading.sources[includer].name(), &path));
        loading.sources[includer].add_included(Included { path, file });
        count += 1;
        if let Some(new) = loading.sources.get(first_new) {
            open.push((first_new, paths_in(new).into_iter()));
        }
    }
}

struct Loading<'l> {
    sources: &'l mut Vec<Source>,
    loader: &'l mut dyn Loader,
    /// The identity of the spec's own file, and of each that has been loaded for it.
    known: Vec<(String, FileId)>,
    bytes_left: usize,
}

impl Loading<'_> {
    /// The file `name`, which is loaded unless it is known by some name.
    fn file(&mut self, name: &str) -> Result<FileId, String> {
        if name.contains(char::is_control) {
            return Err("its name has a control character".to_owned());
        }
        let identity = self.loader.identify(name);
        if let Some(&(_, file)) = self.known.iter().find(|(known, _)| *known == identity) {
            return Ok(file);
        }
        let source = self.loader.load(name, self.bytes_left + 1)?;
        let bytes_left = self.bytes_left.checked_sub(source.text().len());
        self.bytes_left = bytes_left.unwrap_or(0);
        if bytes_left.is_none() {
            let most = MAX_BYTES >> 20;
            return Err(format!("the included files would exceed {most} MiB in all"));
        }
        let file = FileId::new(self.sources.len());
        self.sources.push(source);
        self.known.push((identity, file));
        Ok(file)
    }
}

/// The name of the file that `path` means in the file `includer`.
fn beside(includer: &str, path: &str) -> String {
    let folder = match includer.rfind(['/', '\\']) {
        Some(last) if !is_absolute(path) => &includer[..=last],
        _ => "",
    };
    format!("{folder}{}", path.trim_start_matches("./"))
}

/// Whether `path` starts at the root, on Unix or on Windows.
pub(crate) fn is_absolute(path: &str) -> bool {
    matches!(
        path.as_bytes(),
        [b'/' | b'\\', ..] | [_, b':', b'/' | b'\\', ..]
    )
}

/// The files that a reader has entered.
#[derive(Debug)]
pub struct Inclusions<'s> {
    root: SourceFile<'s>,
    /// The paths of the directives that are being carried out, outermost first.
    open: Vec<FileSpan>,
    entered: Vec<FileId>,
    /// The number of directives so far.
    count: usize,
    /// Whether a file could not be read. Any name that seems undefined may be defined there.
    pub lacks_file: bool,
}

impl<'s> Inclusions<'s> {
    /// For the spec in `root`, whose includes have been [loaded](load).
    pub fn new(root: SourceFile<'s>) -> Self {
        Self {
            root,
            open: Vec::new(),
            entered: Vec::new(),
            count: 0,
            lacks_file: false,
        }
    }

    /// The file to read for the path that stands, with its quotes, at `quoted`. There is none if it
    /// has been read before. After reading it, the caller [leaves](Self::leave) it.
    pub fn enter(&mut self, quoted: FileSpan) -> Result<Option<SourceFile<'s>>, Diagnostic> {
        self.count += 1;
        // The limit on the count is reported once.
        if self.count > MAX_INCLUDES + 1 {
            return Ok(None);
        }
        let file = self.find(quoted).inspect_err(|_| self.lacks_file = true)?;
        let includers = || self.open.iter().chain([&quoted]);
        if let Some(first) = includers().position(|path| path.file == file) {
            return Err(self.cycle(&self.open[first..], quoted));
        } else if self.entered.contains(&file) {
            return Ok(None);
        } else if self.open.len() == MAX_DEPTH {
            self.lacks_file = true;
            let message = format!("`%include`s nest more than {MAX_DEPTH} deep");
            return Err(codes::TOO_MANY_INCLUDES.error(message).at(quoted, ""));
        }
        self.open.push(quoted);
        self.entered.push(file);
        Ok(Some(SourceFile::new(self.root.all(), file.index())))
    }

    /// Ends the file that was entered last.
    pub fn leave(&mut self) {
        self.open.pop();
    }

    fn find(&self, quoted: FileSpan) -> Result<FileId, Diagnostic> {
        if self.count > MAX_INCLUDES {
            let message = format!("this spec has more than {MAX_INCLUDES} `%include`s");
            return Err(codes::TOO_MANY_INCLUDES.error(message).at(quoted, ""));
        }
        let includer = self.root.source_of(quoted.file);
        let path = includer.slice(quoted.part(1..quoted.len() - 1));
        let reason = match includer.included(path) {
            Some(Ok(file)) => return Ok(*file),
            Some(Err(reason)) => reason,
            None => "it has not been loaded",
        };
        let name = beside(includer.name(), path);
        Err(codes::UNREADABLE_INCLUDE
            .error(format!("cannot include `{name}`: {reason}"))
            .at(quoted, "")
            .note("a path is relative to the file in which it is written"))
    }

    /// The error for `last`, which names the file that holds the first of the paths `before` it.
    fn cycle(&self, before: &[FileSpan], last: FileSpan) -> Diagnostic {
        let name = |path: &FileSpan| self.root.source_of(path.file).name();
        let first = name(before.first().unwrap_or(&last));
        let mut error = codes::INCLUDE_CYCLE
            .error(format!("`{first}` includes itself"))
            .at(last, "this closes a cycle");
        let mut names = String::new();
        for path in before {
            error = error.also(*path, "");
            names += &format!("{} -> ", name(path));
        }
        error.note(format!("the cycle is {names}{} -> {first}", name(&last)))
    }
}
