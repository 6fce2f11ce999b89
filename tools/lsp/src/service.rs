//! What a session asks about a language.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use diagnostics::{Diagnostic, Span};
use lsp_types::{CompletionItemKind, SymbolKind};

use crate::files::Files;
use crate::text::Text;

/// The texts that are checked together. A diagnostic's `FileId` is a position among them.
pub type Unit = Vec<Arc<Text>>;

/// Finds a unit's diagnostics. It gives none if it has seen that they are not wanted any more.
pub type Work = Box<dyn FnOnce(&Wanted) -> Option<Vec<Diagnostic>> + Send>;

/// Whether a check's texts are still the newest.
#[derive(Clone, Debug, Default)]
pub struct Wanted(Arc<AtomicBool>);

impl Wanted {
    /// A check asks `wanted.still()?` between its stages.
    pub fn still(&self) -> Option<()> {
        (!self.0.load(Ordering::Relaxed)).then_some(())
    }

    pub(crate) fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// Whether two units hold the same versions of the same files.
pub fn are_same(one: &[Arc<Text>], other: &[Arc<Text>]) -> bool {
    one.len() == other.len() && one.iter().zip(other).all(|(a, b)| Arc::ptr_eq(a, b))
}

/// The answers for one language. A session asks only for the [`Feature`]s of its profile.
#[expect(
    unused_variables,
    reason = "the defaults name what implementations get"
)]
pub trait Service {
    /// What it is, and what it can do.
    fn profile(&self) -> Profile;

    /// Takes the client's `initializationOptions`, or says what is wrong with them.
    fn configure(&mut self, files: &Files, options: &serde_json::Value) -> Result<(), String> {
        Ok(())
    }

    /// All that is to be checked. A unit is checked again whenever one of its texts is new.
    fn units(&mut self, files: &Files) -> Vec<Unit>;

    /// The check of one of those.
    fn work(&mut self, unit: &Unit) -> Work;

    /// Where the name at the caret is declared.
    fn definitions(&mut self, at: Caret) -> Vec<Place> {
        Vec::new()
    }

    /// Where the name at the caret stands.
    fn references(&mut self, at: Caret, with_declarations: bool) -> Vec<Place> {
        Vec::new()
    }

    /// The places to which a new name must go, or why it cannot. With no `name` yet, it is only
    /// asked whether there is something to rename.
    fn renaming(&mut self, at: Caret, name: Option<&str>) -> Result<Vec<Place>, String> {
        Ok(Vec::new())
    }

    /// What stands at the caret, and a description of it in Markdown.
    fn hover(&mut self, at: Caret) -> Option<(Span, String)> {
        None
    }

    /// What may be written at the caret.
    fn completions(&mut self, at: Caret) -> Vec<Completion> {
        Vec::new()
    }

    /// The spans round the caret, each within the next.
    fn selections(&mut self, at: Caret) -> Vec<Span> {
        Vec::new()
    }

    /// What a file defines.
    fn outline(&mut self, files: &Files, text: &Arc<Text>) -> Vec<Symbol> {
        Vec::new()
    }

    /// The coloured spans of a file, in order and apart.
    fn colours(&mut self, files: &Files, text: &Arc<Text>) -> Vec<(Span, Colour)> {
        Vec::new()
    }

    /// What can be folded. Of several that start on one line, the first counts.
    fn folds(&mut self, files: &Files, text: &Arc<Text>) -> Vec<Fold> {
        Vec::new()
    }
}

/// What a service is, and what it can do.
#[derive(Clone, Debug)]
pub struct Profile {
    /// What the client shows as the source of a diagnostic.
    pub name: String,
    /// What it does beyond diagnostics, quick fixes, completion, colours and folds.
    pub features: &'static [Feature],
    /// The characters after which the client should ask for completions by itself.
    pub triggers: &'static [&'static str],
    /// Whether every line end must reach it as `\n`.
    pub wants_line_feeds: bool,
}

/// Something that only some services do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is named after its method of `Service`")]
pub enum Feature {
    Definitions,
    References,
    Renaming,
    Hover,
    Outline,
    Selections,
}

/// The place that a request is about.
#[derive(Clone, Copy)]
pub struct Caret<'a> {
    /// All files.
    pub files: &'a Files,
    /// The buffer.
    pub text: &'a Arc<Text>,
    /// The offset in it, which cuts no character.
    pub offset: usize,
}

impl Caret<'_> {
    /// The part of a word that lies before the caret. It may be empty.
    pub fn word_before(self) -> Span {
        let before = &self.text.content()[..self.offset];
        let rest = before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
        Span::new(rest.len(), self.offset)
    }
}

/// A stretch of some file.
#[derive(Clone, Debug)]
pub struct Place {
    /// The file.
    pub text: Arc<Text>,
    /// The stretch.
    pub span: Span,
}

/// A word that is offered.
#[derive(Clone, Debug)]
pub struct Completion {
    /// The word.
    pub word: String,
    /// What it is.
    pub kind: CompletionItemKind,
    /// The text that it replaces.
    pub span: Span,
}

/// An entry of a file's outline.
#[derive(Clone, Debug)]
pub struct Symbol {
    /// What it is.
    pub kind: SymbolKind,
    /// The text that names it.
    pub name: Span,
    /// All of it.
    pub whole: Span,
}

/// Lines that can be hidden, all but the first.
#[derive(Clone, Copy, Debug)]
pub struct Fold {
    /// From somewhere on the first line to somewhere on the last.
    pub span: Span,
    /// Whether they are comments.
    pub is_comment: bool,
}

/// The kinds of text that an editor's theme colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the protocol defines them")]
pub enum Colour {
    Keyword,
    Comment,
    String,
    Number,
    Operator,
    Variable,
    Type,
    Function,
    Parameter,
    EnumMember,
    Macro,
    Namespace,
    Regexp,
}

impl Colour {
    /// The protocol's names for them, in the same order.
    pub(crate) const NAMES: &[&str] = &[
        "keyword",
        "comment",
        "string",
        "number",
        "operator",
        "variable",
        "type",
        "function",
        "parameter",
        "enumMember",
        "macro",
        "namespace",
        "regexp",
    ];
}
