//! From the text of a `.l` file to a [`Spec`].
//!
//! The reader goes on after a fault, at the next line at the latest, so that one run reports
//! every fault. `declarations` and `rules` read the two sections, line by line, through a `cursor`;
//! they leave each pattern to `pattern`, and each action to `action`.

mod action;
mod code;
mod cursor;
mod declarations;
mod effects;
mod includes;
mod literal;
mod modes;
mod options;
mod outline;
mod pattern;
mod rules;
mod scopes;
mod size;
mod slips;
mod statement;

use diagnostics::{Diagnostic, FileSpan, MAX_SHOWN, SourceFile, has_errors};
use ordered::{OrderedMap, Sort};
use spec_syntax::includes::Inclusions;
use spec_syntax::{Language, Outline};

use crate::codes;
use crate::spec::{Action, Code, Encoding, ModeId, Placement, Spec, Switches};
use cursor::Cursor;
pub(crate) use literal::unquote;
use pattern::Definitions;
pub(crate) use pattern::add_literal;
pub use pattern::read_regex;
pub(crate) use statement::tokens_named_in;

/// Reading can go no further on this line.
type Read<T> = Result<T, Diagnostic>;

impl Spec {
    /// Reads a spec, adding its errors and warnings to `diagnostics`. Gives nothing after an error.
    pub fn read<'s>(
        file: impl Into<SourceFile<'s>>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        Self::read_with(file, Switches::default(), diagnostics)
    }

    /// Like [`Spec::read`], with what a command's flags ask for.
    pub fn read_with<'s>(
        file: impl Into<SourceFile<'s>>,
        switches: Switches,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let mut spec = Reader::read(file.into(), switches).finish(diagnostics)?;
        if switches.skip_unmatched {
            spec.add_default_rule();
        }
        Some(spec)
    }

    /// Every mention of a definition, a mode or a token, and the extent of every rule. Unlike
    /// [`Spec::read`], this gives all that can be read in spite of the file's faults.
    pub fn outline<'s>(file: impl Into<SourceFile<'s>>) -> Outline {
        Reader::read(file.into(), Switches::default()).complete_outline()
    }
}

struct Reader<'a> {
    /// The spec's own file. The cursor may be in one that it includes.
    file: SourceFile<'a>,
    inclusions: Inclusions<'a>,
    /// The quoted path of each `%include` so far.
    included_paths: Vec<FileSpan>,
    cursor: Cursor<'a>,
    spec: Spec,
    definitions: Definitions<'a>,
    /// The declarations of names, the modes of rules, and the extents of rules.
    outline: Outline,
    mode_ids: OrderedMap<&'a str, ModeId>,
    /// The first word of each indented line before `%%`, which may be meant as a definition.
    indented_names: OrderedMap<&'a str, FileSpan>,
    /// The size of the patterns so far, once written out.
    pattern_size: usize,
    has_byte_escape: bool,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Reader<'a> {
    fn new(file: SourceFile<'a>, encoding: Encoding) -> Self {
        let mut spec = Spec::default();
        spec.options.encoding = encoding;
        spec.layout.line_end = spec_syntax::line_end(file.text());
        Self {
            file,
            inclusions: Inclusions::new(file),
            included_paths: Vec::new(),
            cursor: Cursor::new(file.source().text(), file.id()),
            spec,
            definitions: Definitions::default(),
            outline: Outline::default(),
            mode_ids: OrderedMap::from([("INITIAL", ModeId::INITIAL)]),
            indented_names: OrderedMap::new(),
            pattern_size: 0,
            has_byte_escape: false,
            diagnostics: Vec::new(),
        }
    }

    /// Reads the file, and reads it again if that shows the code to be C or the input to be bytes.
    fn read(file: SourceFile<'a>, switches: Switches) -> Self {
        let mut reader = Self::run(file, Language::Rust, Encoding::Utf8, switches);
        let code = || reader.all_code().map(|code| code.text.as_str());
        let is_plainly_c = Language::of(code()) == Language::C;
        let is_misread = |fault: &Diagnostic| {
            matches!(fault.code, Some(codes::UNCLOSED | codes::UNEXPECTED_TEXT))
        };
        let may_be_c =
            reader.diagnostics.iter().any(is_misread) && !Language::is_surely_rust(code());
        if is_plainly_c || may_be_c {
            // A file that can only be read as C is plainly C too.
            let as_c = Self::run(file, Language::C, Encoding::Utf8, switches);
            if is_plainly_c || !has_errors(&as_c.diagnostics) {
                reader = as_c;
            }
        }
        // A byte escape changes the meaning of every `.` and `[^..]`, even of those before it.
        if reader.has_byte_escape && reader.spec.options.encoding == Encoding::Utf8 {
            reader = Self::run(file, reader.cursor.language, Encoding::Bytes, switches);
        }
        reader
    }

    /// Reads the file once.
    fn run(
        file: SourceFile<'a>,
        language: Language,
        encoding: Encoding,
        switches: Switches,
    ) -> Self {
        let mut reader = Self::new(file, encoding);
        (reader.cursor.language, reader.spec.options.language) = (language, language);
        reader.spec.options.case_insensitive = switches.case_insensitive;
        let outcome = reader.sections();
        reader.diagnostics.extend(outcome.err());
        reader.complete_last_rule();
        reader.find_effects();
        reader.warn_of_mistaken_code();
        // After an error, some uses may have gone unread.
        if !has_errors(&reader.diagnostics) {
            reader.diagnostics.extend(reader.definitions.unused());
            // A name that is no mode may be a header's name for one that then seems unused.
            let is_undefined_mode = |it: &Diagnostic| it.code == Some(codes::UNDEFINED_MODE);
            if !reader.diagnostics.iter().any(is_undefined_mode) {
                reader.warn_of_unused_modes();
            }
        }
        reader.drop_messages_due_to_includes();
        reader
    }

    fn sections(&mut self) -> Read<()> {
        self.declarations()?;
        self.rules()?;
        let epilogue = self.cursor.take_while(|_| true);
        self.add_code(Placement::Epilogue, epilogue);
        Ok(())
    }

    /// Hands over the messages in the order of the text, and the spec unless one is an error.
    fn finish(mut self, diagnostics: &mut Vec<Diagnostic>) -> Option<Spec> {
        let failed = has_errors(&self.diagnostics);
        self.diagnostics.order_by_key(Diagnostic::place);
        self.diagnostics.dedup();
        diagnostics.append(&mut self.diagnostics);
        (!failed).then_some(self.spec)
    }

    /// Each action that is code, and each other stretch of code, that has been read.
    fn all_code(&self) -> impl Iterator<Item = &Code> {
        let in_actions = self.spec.actions.iter().filter_map(|action| match action {
            Action::Code(code) => Some(code),
            Action::Skip | Action::Emit(_) => None,
        });
        in_actions.chain(self.spec.code.iter().map(|(_, code)| code))
    }

    /// Adds "did you mean" for the name at `typo`, unless so many messages have come before this
    /// one that it will not be shown.
    fn respell<'k>(
        &self,
        error: Diagnostic,
        typo: FileSpan,
        known: impl IntoIterator<Item = &'k str>,
    ) -> Diagnostic {
        match self.diagnostics.len() < MAX_SHOWN {
            true => error.respell(self.file.source_of(typo.file).slice(typo), typo, known),
            false => error,
        }
    }
}
