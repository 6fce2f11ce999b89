//! `%include "file"`, which reads more declarations.

use diagnostics::{FileSpan, Loader, Source, SourceFile};
use spec_syntax::{Language, includes};

use super::cursor::Cursor;
use super::{Read, Reader};
use crate::codes;
use crate::spec::{Encoding, Spec};

impl Spec {
    /// Adds to `sources` the files that the spec at `position` includes. Any that cannot be had is
    /// reported when the spec is read.
    pub fn load_includes(sources: &mut Vec<Source>, position: usize, loader: &mut dyn Loader) {
        includes::load(sources, position, paths, loader);
    }
}

/// The paths that `source` includes. The language of its code is not known yet, and decides where
/// comments and blocks end, so these are the paths of both readings.
fn paths(source: &Source) -> Vec<String> {
    let read_as = |language| {
        let mut reader = Reader::new(source.into(), Encoding::Utf8);
        reader.cursor.language = language;
        drop(reader.declarations_up_to_separator());
        reader.included_paths
    };
    let mut spans = read_as(Language::Rust);
    let mut in_c = read_as(Language::C);
    in_c.retain(|span| spans.binary_search(span).is_err());
    spans.append(&mut in_c);
    let inside = |quoted: &FileSpan| source.slice(quoted.part(1..quoted.len() - 1)).to_owned();
    spans.iter().map(inside).collect()
}

impl<'a> Reader<'a> {
    /// Reads what follows `%include`, and then the file that it names.
    pub(super) fn include(&mut self) -> Read<()> {
        self.skip_comments()?;
        let start = self.cursor.at;
        if !self.cursor.eat("\"") {
            return Err(self.cursor.expected("a file's name in double quotes"));
        }
        self.cursor.take_while(|c| !matches!(c, '"' | '\n'));
        if !self.cursor.eat("\"") {
            return Err(self.cursor.expected("`\"`"));
        }
        let quoted = self.cursor.since(start);
        self.included_paths.push(quoted);
        if let Some(file) = self.inclusions.enter(quoted)? {
            self.included_file(file);
            self.inclusions.leave();
        }
        self.finish_line()
    }

    fn included_file(&mut self, file: SourceFile<'a>) {
        let outer = self.cursor;
        self.cursor = Cursor::new(file.source().text(), file.id());
        self.cursor.language = outer.language;
        let outcome = self.declarations_up_to_separator();
        self.diagnostics.extend(outcome.err());
        if self.cursor.sees("%%") {
            let error = codes::UNEXPECTED_TEXT
                .error("an included file holds only declarations")
                .at(self.cursor.next(2), "")
                .help("move the rules to the spec itself, since their order matters");
            self.diagnostics.push(error);
        }
        self.cursor = outer;
    }

    /// Drops the messages that includes make misleading. A file that several specs share has
    /// definitions and modes that this one does not use, and a missing file may have declared any.
    pub(super) fn drop_messages_due_to_includes(&mut self) {
        let (own, lacks_file) = (self.file.id(), self.inclusions.lacks_file);
        self.diagnostics.retain(|message| match message.code {
            Some(codes::UNUSED_DEFINITION | codes::UNUSED_MODE) => message.file == own,
            Some(codes::UNDEFINED_DEFINITION | codes::UNDEFINED_MODE) => !lacks_file,
            _ => true,
        });
    }
}
