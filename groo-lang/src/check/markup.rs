//! Lines of markup, which become calls of `prints`.

use diagnostics::{Diagnostic, Span};

use super::Checker;
use super::builtin::PRIMITIVE;
use super::expect::Reason;
use crate::builtin::Builtin;
use crate::html::{self, Hazard, Part, Position};
use crate::syntax::ast::{self, Piece};
use crate::syntax::operator::{Arithmetic, BinaryOp};
use crate::typed::{Expr, ExprKind, Stmt};
use crate::types::TypeId;

/// Where in a page the markup of a function stands so far.
#[derive(Clone, Default)]
pub struct Page {
    position: Position,
    /// The line that led there.
    since: Span,
}

impl<'src> Checker<'src, '_> {
    pub(super) fn markup(&mut self, pieces: &'src [Piece], span: Span) -> Stmt {
        let (mut holes, mut places) = (Vec::new(), Vec::new());
        for piece in pieces {
            if let Piece::Hole(value, place) = piece {
                holes.push(self.hole(value));
                places.push(*place);
            }
        }
        let before = self.context.page.clone();
        let line = html::read_line(
            &mut self.context.page.position,
            &texts_between_holes(pieces),
        );
        if !self.context.page.position.is_like(&before.position) {
            self.context.page.since = span;
        }
        for (hole, hazard) in line.hazards {
            let fault = refusal(hazard).at(places[hole], "");
            self.faults.add(match before.position.is_text() {
                true => fault,
                false => fault.also(
                    before.since,
                    format!("this line leaves a {} open", before.position.noun()),
                ),
            });
        }
        let text = joined(line.parts, &mut holes.into_iter(), span);
        Stmt::Evaluate(Expr::new(
            ExprKind::Builtin(Builtin::Prints, vec![text]),
            TypeId::VOID,
            span,
        ))
    }

    /// A hole's value as escaped text.
    fn hole(&mut self, value: &'src ast::Expr) -> Expr {
        let mut value = self.part(value);
        self.one_of(
            &mut value,
            PRIMITIVE,
            Reason::Rule("a hole holds a primitive"),
        );
        match value.ty {
            TypeId::STRING => on_text(Builtin::EscapeHtml, value),
            _ => on_text(Builtin::String, value),
        }
    }

    /// A block must leave the page where it found it, or else the place of a later hole would depend
    /// on the path taken.
    pub(super) fn end_page(&mut self, start: &Page) {
        if let Some(fault) = self.unbalanced(start) {
            self.faults.add(fault);
            self.context.page = start.clone();
        }
    }

    /// The same holds for a `jump`, which leads to where the page stood at `target`.
    pub(super) fn leave_page(&mut self, target: Page, jump: Span) {
        if let Some(fault) = self.unbalanced(&target) {
            self.faults.add(fault.also(jump, "this leaves the block"));
        }
    }

    fn unbalanced(&self, start: &Page) -> Option<Diagnostic> {
        let end = &self.context.page;
        // The line that closes it may be among those that a syntax error has cost.
        if end.position.is_like(&start.position) || self.syntax.has_unreadable_lines {
            return None;
        }
        let message = match start.position.is_text() {
            true => format!("this {} is not closed in its block", end.position.noun()),
            false => format!(
                "this line ends a {} that starts outside its block",
                start.position.noun()
            ),
        };
        let rule = "a tag, comment, script or style ends in the block that it starts in, so that the place of each hole is known";
        Some(Diagnostic::error(message).at(end.since, "").note(rule))
    }
}

/// One more text than there are holes, with single braces. The last one ends the line.
fn texts_between_holes(pieces: &[Piece]) -> Vec<String> {
    let (mut texts, mut text) = (Vec::new(), String::new());
    for piece in pieces {
        match piece {
            Piece::Text(written) => text += &written.replace("{{", "{").replace("}}", "}"),
            Piece::Hole(..) => texts.push(std::mem::take(&mut text)),
        }
    }
    texts.push(format!("{}\n", text.trim_ascii_end()));
    texts
}

fn on_text(builtin: Builtin, value: Expr) -> Expr {
    let span = value.span;
    Expr::new(
        ExprKind::Builtin(builtin, vec![value]),
        TypeId::STRING,
        span,
    )
}

fn joined(parts: Vec<Part>, holes: &mut impl Iterator<Item = Expr>, span: Span) -> Expr {
    let mut texts = Vec::with_capacity(parts.len());
    for part in parts {
        texts.push(match part {
            Part::Text(text) => Expr::new(ExprKind::String(text), TypeId::STRING, span),
            Part::Hole => holes.next().expect("each hole has its value"),
            Part::Url(parts) => on_text(Builtin::SafeUrl, joined(parts, holes, span)),
        });
    }
    sum(texts, span)
}

/// `+` over all the texts, as a balanced tree, so that many holes do not nest deeply.
fn sum(mut texts: Vec<Expr>, span: Span) -> Expr {
    if texts.len() == 1 {
        return texts.remove(0);
    }
    let (add, second_half) = (
        BinaryOp::Arithmetic(Arithmetic::Add),
        texts.split_off(texts.len() / 2),
    );
    Expr::new(
        ExprKind::Binary(add, sum(texts, span), sum(second_half, span)),
        TypeId::STRING,
        span,
    )
}

fn refusal(hazard: Hazard) -> Diagnostic {
    const DATA: &str =
        "put the value in a quoted `data-` attribute, and let the script read it there";
    let (place, help) = match hazard {
        Hazard::Tag => (
            "in a tag outside quotes",
            "make it a part of an attribute's value, as in `title=\"{x}\"`",
        ),
        Hazard::Event => ("in an event attribute", DATA),
        Hazard::Script => ("in a script", DATA),
        Hazard::ScriptUrl => ("in a URL that runs code", DATA),
        Hazard::Style => (
            "in a style",
            "choose among fixed styles by a quoted `class` attribute",
        ),
        Hazard::Page => ("in `srcdoc`", "load the page by `src`"),
        Hazard::CommentEnd => ("where it could end a comment", "put a space after it"),
        Hazard::SplitUrl => (
            "in a URL that goes over several lines",
            "write the URL on one line",
        ),
    };
    Diagnostic::error(format!("a hole cannot stand {place}"))
        .note("escaping would not keep its value mere text there")
        .help(help)
}
