//! The server that a user's crate embeds.

use std::fmt;
use std::io::{Read, Write};
use std::process::ExitCode;
use std::sync::Arc;

use diagnostics::{Diagnostic, Span, TextEdit};
use parse_runtime::{Document, Tree};

use crate::service::{Unit, Work};
use crate::session::Session;
use crate::trees::{Checker, Documents, Input, Trees, syntax_errors};

/// A language server for the language of one generated parser.
///
/// ```no_run
/// # mod tiny_tree {
/// #     pub struct Document;
/// #     impl Document { pub fn new(_: String) -> parse_runtime::Document<'static> { unimplemented!() } }
/// # }
/// use groo_lsp::{Problem, Server};
///
/// fn main() -> std::process::ExitCode {
///     Server::new("tiny", tiny_tree::Document::new)
///         .check(|tree| {
///             let zeros = tree.leaves().filter(|leaf| leaf.text() == "00");
///             zeros.map(|it| Problem::warning(it.span(), "one zero is enough")).collect()
///         })
///         .run()
/// }
/// ```
#[must_use = "nothing is served until `run` is called"]
pub struct Server<Text: ?Sized + ToOwned + 'static = str> {
    name: String,
    documents: Documents<'static, Text>,
    check: OwnCheck<Text>,
}

type FindProblems<Text> = dyn Fn(&Tree<'static, Text>) -> Vec<Problem> + Send + Sync;

struct OwnCheck<Text: ?Sized + 'static>(Option<Arc<FindProblems<Text>>>);

impl<Text: Input + ?Sized> Server<Text> {
    /// A server that editors show as `name`. `open` parses a file that the editor has opened; it is
    /// the generated `Document::new`, or a closure that calls another constructor of that type.
    pub fn new<L>(
        name: impl Into<String>,
        open: impl Fn(Text::Owned) -> Document<'static, Text, L> + 'static,
    ) -> Self {
        Self {
            name: name.into(),
            documents: Documents::new(move |text| open(text).erased()),
            check: OwnCheck(None),
        }
    }

    /// Calls `check` after each edit, on another thread, and shows its problems beside the syntax
    /// errors. The tree may hold error nodes and missing tokens. A panic is shown as an error too.
    pub fn check(
        mut self,
        check: impl Fn(&Tree<'static, Text>) -> Vec<Problem> + Send + Sync + 'static,
    ) -> Self {
        self.check = OwnCheck(Some(Arc::new(check)));
        self
    }

    /// Serves on standard input and output, until the editor says to exit or closes the input.
    pub fn run(self) -> ExitCode {
        self.run_on(std::io::stdin(), std::io::stdout())
    }

    /// Like [`run`](Self::run), on any two streams.
    pub fn run_on(
        self,
        input: impl Read + Send + 'static,
        output: impl Write + 'static,
    ) -> ExitCode {
        let mut service = Trees::new(self.name, self.documents, self.check);
        Session::new(input, output).run(&mut service)
    }
}

impl<Text: ?Sized + ToOwned> fmt::Debug for Server<Text> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Server");
        fields.field("name", &self.name).finish_non_exhaustive()
    }
}

impl<Text: Input + ?Sized> Checker<'static, Text> for OwnCheck<Text> {
    fn work(&mut self, unit: &Unit, documents: &mut Documents<'static, Text>) -> Work {
        let document = documents.of(&unit[0]);
        let mut found = syntax_errors(document);
        let own = self.0.clone().map(|check| (check, document.tree().clone()));
        Box::new(move |_| {
            let problems = own.into_iter().flat_map(|(check, tree)| check(&tree));
            found.extend(problems.map(|problem| problem.0));
            Some(found)
        })
    }
}

/// An error or a warning that [`Server::check`] has found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Problem(Diagnostic);

impl Problem {
    /// An error at these bytes of the text.
    pub fn error(span: impl Into<Span>, message: impl Into<String>) -> Self {
        Self(Diagnostic::error(message).at(span.into(), ""))
    }

    /// A warning at these bytes of the text.
    pub fn warning(span: impl Into<Span>, message: impl Into<String>) -> Self {
        Self(Diagnostic::warning(message).at(span.into(), ""))
    }

    /// Adds a quick fix, which puts `text` in place of `span`.
    pub fn fix(
        self,
        title: impl Into<String>,
        span: impl Into<Span>,
        text: impl Into<String>,
    ) -> Self {
        Self(self.0.fix(title, [TextEdit::new(span.into(), text)]))
    }
}
