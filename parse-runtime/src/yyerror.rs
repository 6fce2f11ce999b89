//! The choice between the built-in `yyerror` and one of the user's.
//!
//! As in yacc, a grammar may have a `yyerror` of its own. The generator cannot see one that a glob
//! imports, so it lets rustc look the name up:
//!
//! ```text
//! { use BuiltIn as yyerror; { use self::*; yyerror } }.yy_one(..)(error)
//! ```
//!
//! The inner block gives the module's `yyerror` if there is one, and else [`BuiltIn`]. A type's
//! own methods come before those of a trait, so only `BuiltIn` turns into a function that reports.

use core::fmt::Display;

use crate::parser::Reports;
use crate::{ActionError, Span};

/// Stands for `yyerror` where the user has none.
pub struct BuiltIn;

impl BuiltIn {
    /// `yyerror(error)`, in the production at `span`.
    #[inline]
    pub fn yy_one<R: Report<X>, X>(self, mut reports: R, span: Span) -> impl FnOnce(X) {
        move |error| reports.add(span, error)
    }

    /// `yyerror(span, error)`
    #[inline]
    pub fn yy_two<R: Report<X>, X>(self, mut reports: R) -> impl FnOnce(Span, X) {
        move |span, error| reports.add(span, error)
    }
}

/// Leaves a function of the user's as it is.
pub trait Own: Sized {
    /// The function.
    #[inline]
    fn yy_one<R>(self, _reports: R, _span: Span) -> Self {
        self
    }

    /// The function.
    #[inline]
    fn yy_two<R>(self, _reports: R) -> Self {
        self
    }
}

impl<F> Own for F {}

/// What takes errors of type `X`.
pub trait Report<X> {
    /// Notes `error`.
    fn add(&mut self, span: Span, error: X);
}

/// The reports of a grammar with no error type.
pub struct Plain<'a>(pub &'a mut Reports);

/// The reports of a grammar with the error type `E`.
pub struct Typed<'a, E>(pub &'a mut Reports<E>);

impl<X: Into<ActionError>> Report<X> for Plain<'_> {
    fn add(&mut self, span: Span, error: X) {
        self.0.report(span, error);
    }
}

impl<E: Display, X: Into<E>> Report<X> for Typed<'_, E> {
    fn add(&mut self, span: Span, error: X) {
        self.0.report_typed(span, error);
    }
}
