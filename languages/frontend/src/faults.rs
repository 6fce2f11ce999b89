//! The errors that every checker finds, in one wording.

use std::fmt::Display;

use diagnostics::{Diagnostic, FileId, MAX_SHOWN, Span};
use vroom::ir::Location;
use wording::{count, list};

use crate::{Name, literal};

/// Each suggestion reads every known name, so only about as many are made as can be shown.
const MAX_SUGGESTIONS: usize = 2 * MAX_SHOWN;

/// Where a checker puts what it finds. Spans are in the file last given to [`Faults::set_file`].
#[derive(Debug)]
pub struct Faults<'f> {
    found: &'f mut Vec<Diagnostic>,
    file: FileId,
    suggestions: usize,
}

/// A point in the adding of [`Faults`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark {
    faults: usize,
    suggestions: usize,
}

/// Why something is expected.
#[derive(Clone, Debug)]
pub struct Origin {
    /// A clause, such as "`n` is declared `int`".
    pub reason: String,
    /// The source that says so, if any does.
    pub place: Option<Location>,
}

impl Origin {
    /// A rule of the language, such as "a condition must be a `boolean`".
    pub fn rule(reason: impl Into<String>) -> Self {
        Self::at(None, reason)
    }

    /// Something that the program says at `place`, or that is built in if there is none.
    pub fn at(place: impl Into<Option<Location>>, reason: impl Into<String>) -> Self {
        let (place, reason) = (place.into(), reason.into());
        Self { reason, place }
    }
}

/// The error for `a < b < c`, given the two operators.
pub fn chained_comparison(first: Name<'_>, second: Name<'_>) -> Diagnostic {
    Diagnostic::error("comparisons cannot be chained")
        .at(second.span, "")
        .also(first.span, format!("`{first}` compares already"))
}

/// "`+` cannot take `int` and `string`", given the place and the backquoted type of each operand.
pub fn unfit_operands(
    sign: Name<'_>,
    operands: impl IntoIterator<Item = (Span, String)>,
) -> Diagnostic {
    let operands: Vec<_> = operands.into_iter().collect();
    let types = list(operands.iter().map(|(_, ty)| ty), "and");
    let fault = Diagnostic::error(format!("`{sign}` cannot take {types}")).at(sign.span, "");
    operands
        .into_iter()
        .fold(fault, |fault, (span, ty)| fault.also(span, ty))
}

impl<'f> Faults<'f> {
    /// Adds to `found`, starting in the first file.
    pub fn new(found: &'f mut Vec<Diagnostic>) -> Self {
        Self {
            found,
            file: FileId::FIRST,
            suggestions: 0,
        }
    }

    /// Moves on to another file.
    pub fn set_file(&mut self, file: FileId) {
        self.file = file;
    }

    /// Where the list stands, for a checker that may want to start a part afresh.
    pub fn mark(&self) -> Mark {
        let (faults, suggestions) = (self.found.len(), self.suggestions);
        Mark {
            faults,
            suggestions,
        }
    }

    /// Takes back what has been added since `mark`.
    pub fn forget_since(&mut self, mark: Mark) {
        self.found.truncate(mark.faults);
        self.suggestions = mark.suggestions;
    }

    /// `span` in the current file.
    pub fn locate(&self, span: Span) -> Location {
        let file = self.file;
        Location { file, span }
    }

    /// A reason that stands at `span` in the current file, or is built in if there is none.
    pub fn origin(&self, reason: impl Into<String>, span: Option<Span>) -> Origin {
        Origin::at(span.map(|span| self.locate(span)), reason)
    }

    /// Adds a message about the current file.
    pub fn add(&mut self, fault: Diagnostic) {
        self.found.push(fault.in_file(self.file));
    }

    /// Adds an error that needs no explanation.
    pub fn error(&mut self, span: Span, message: impl Into<String>) {
        self.add(Diagnostic::error(message).at(span, ""));
    }

    /// Adds an error, and shows where the expectation that it breaks came from.
    pub fn explain(&mut self, fault: Diagnostic, origin: Origin) {
        self.add(match origin.place {
            Some(Location { file, span }) => fault.also_in(file, span, origin.reason),
            None => fault.note(origin.reason),
        });
    }

    /// Adds an error about `name`, suggesting the nearest of the `known` names.
    pub fn misspelt<'k>(
        &mut self,
        message: impl Into<String>,
        name: Name<'_>,
        known: impl IntoIterator<Item = &'k str>,
    ) {
        let fault = Diagnostic::error(message).at(name.span, "");
        self.suggestions += 1;
        self.add(if self.suggestions <= MAX_SUGGESTIONS {
            fault.suggest(name.text, known)
        } else {
            fault
        });
    }

    /// "unknown variable `x`", where `noun` is "variable".
    pub fn unknown<'k>(
        &mut self,
        noun: &str,
        name: Name<'_>,
        known: impl IntoIterator<Item = &'k str>,
    ) {
        self.misspelt(format!("unknown {noun} `{name}`"), name, known);
    }

    /// "class `A` is already declared". What is built in has no `earlier` place.
    pub fn redeclared(&mut self, noun: &str, name: Name<'_>, earlier: Option<Location>) {
        let fault = Diagnostic::error(format!("{noun} `{name}` is already declared"));
        let reason = match earlier {
            Some(_) => "first declared here".into(),
            None => format!("`{name}` is built in"),
        };
        self.explain(fault.at(name.span, ""), Origin::at(earlier, reason));
    }

    /// For a program that holds nothing but comments.
    pub fn no_class(&mut self) {
        self.error(Span::new(0, 0), "a program needs at least one class");
    }

    /// "`break` is not inside a loop".
    pub fn outside_loop(&mut self, span: Span, keyword: &str) {
        self.error(span, format!("`{keyword}` is not inside a loop"));
    }

    /// For `(x + 1) y`, where a grammar reads a cast's class as an expression.
    pub fn not_a_cast(&mut self, class: Span) {
        self.add(
            Diagnostic::error("expected a class name")
                .at(class, "")
                .note("brackets directly before an operand make a cast")
                .help("if no cast is meant, an operator is missing after the brackets"),
        );
    }

    /// The value of an integer literal, as [`literal::int`] reads it; 0 if it is too large.
    pub fn int(&mut self, digits: &str, span: Span, is_negated: bool) -> i32 {
        literal::int(digits, span, is_negated).unwrap_or_else(|fault| {
            self.add(fault);
            0
        })
    }

    /// "expected `int`, found `string`". The two types bring their own backquotes.
    pub fn mismatch(
        &mut self,
        span: Span,
        expected: impl Display,
        found: impl Display,
        origin: Origin,
    ) {
        let fault = Diagnostic::error(format!("expected {expected}, found {found}"));
        self.explain(fault.at(span, ""), origin);
    }

    /// "`f` takes 1 argument, but is given 2".
    pub fn argument_count(
        &mut self,
        callee: Name<'_>,
        expected: usize,
        found: usize,
        declared: Option<Location>,
    ) {
        let expected = count(expected, "argument");
        let fault = Diagnostic::error(format!("`{callee}` takes {expected}, but is given {found}"))
            .at(callee.span, "");
        self.add(match declared {
            Some(Location { file, span }) => fault.also_in(file, span, "declared here"),
            None => fault,
        });
    }
}
