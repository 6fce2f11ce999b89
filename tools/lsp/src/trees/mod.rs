//! The service for any language that has a [`Document`]. All that it knows of the language comes
//! from the parser's tables and the tree.

mod colours;
mod completion;
mod documents;
mod structure;

use std::sync::Arc;

use diagnostics::{Diagnostic, Span};
use parse_runtime::Document;

use crate::files::Files;
use crate::service::{
    Caret, Colour, Completion, Feature, Fold, Place, Profile, Service, Unit, Work,
};
use crate::text::Text;
pub use documents::{Documents, Input};

/// What a language adds to its syntax.
#[expect(
    unused_variables,
    reason = "the defaults name what implementations get"
)]
pub trait Checker<'g, T: Input + ?Sized> {
    /// Whether it implements [`explain`](Self::explain).
    fn explains_names(&self) -> bool {
        false
    }

    /// Whether every line end must reach the parser as `\n`.
    fn wants_line_feeds(&self) -> bool {
        false
    }

    /// The files that are checked together with a buffer, that one included. It has none if it is
    /// not in this language.
    fn unit(&mut self, files: &Files, text: &Arc<Text>) -> Option<Unit> {
        Some(vec![text.clone()])
    }

    /// The check of a unit, syntax and all.
    fn work(&mut self, unit: &Unit, documents: &mut Documents<'g, T>) -> Work {
        let faults = syntax_errors(documents.of(&unit[0]));
        Box::new(|_| Some(faults))
    }

    /// What the name at the caret stands for.
    fn explain(&mut self, at: Caret) -> Option<Explanation> {
        None
    }
}

/// What a name stands for.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// Where the name stands.
    pub span: Span,
    /// What a hover shows, in Markdown.
    pub description: String,
    /// Where it is declared, unless it is built in.
    pub declaration: Option<Place>,
}

/// A document's errors, each with its repair as a fix.
pub fn syntax_errors<T: Input + ?Sized>(document: &Document<'_, T>) -> Vec<Diagnostic> {
    document.errors().iter().map(Diagnostic::from).collect()
}

/// The service.
pub struct Trees<'g, T: Input + ?Sized, C> {
    name: String,
    documents: Documents<'g, T>,
    checker: C,
}

impl<'g, T: Input + ?Sized, C: Checker<'g, T>> Trees<'g, T, C> {
    /// A service that editors show as `name`.
    pub fn new(name: String, documents: Documents<'g, T>, checker: C) -> Self {
        Self {
            name,
            documents,
            checker,
        }
    }
}

impl<'g, T: Input + ?Sized, C: Checker<'g, T>> Service for Trees<'g, T, C> {
    fn profile(&self) -> Profile {
        Profile {
            name: self.name.clone(),
            features: match self.checker.explains_names() {
                true => &[Feature::Selections, Feature::Definitions, Feature::Hover],
                false => &[Feature::Selections],
            },
            triggers: &[],
            wants_line_feeds: self.checker.wants_line_feeds(),
        }
    }

    fn units(&mut self, files: &Files) -> Vec<Unit> {
        let of_buffer = |text| self.checker.unit(files, text);
        let units: Vec<_> = files.buffers().filter_map(of_buffer).collect();
        self.documents.keep_only(&units);
        units
    }

    fn work(&mut self, unit: &Unit) -> Work {
        self.checker.work(unit, &mut self.documents)
    }

    fn definitions(&mut self, at: Caret) -> Vec<Place> {
        Vec::from_iter(self.checker.explain(at).and_then(|it| it.declaration))
    }

    fn hover(&mut self, at: Caret) -> Option<(Span, String)> {
        self.checker.explain(at).map(|it| (it.span, it.description))
    }

    fn completions(&mut self, at: Caret) -> Vec<Completion> {
        completion::keywords(self.documents.of(at.text), at)
    }

    fn selections(&mut self, at: Caret) -> Vec<Span> {
        structure::selections(self.documents.of(at.text).tree(), at.offset)
    }

    fn colours(&mut self, _: &Files, text: &Arc<Text>) -> Vec<(Span, Colour)> {
        colours::of(self.documents.of(text))
    }

    fn folds(&mut self, _: &Files, text: &Arc<Text>) -> Vec<Fold> {
        structure::folds(self.documents.of(text), text)
    }
}
