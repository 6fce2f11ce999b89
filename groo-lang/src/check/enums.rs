//! Enums: tables 5.12 and 6.13.

use std::collections::HashMap;

use diagnostics::{Diagnostic, FileSpan, Span};
use frontend::Name;

use super::Checker;
use super::annotation::primitive;
use crate::syntax::ast;
use crate::typed::{Expr, ExprKind};
use crate::types::TypeId;

pub struct Enum<'src> {
    /// Where its name is declared.
    pub place: FileSpan,
    /// Each label's value and place.
    labels: HashMap<&'src str, (i32, Span)>,
}

impl<'src> Checker<'src, '_> {
    pub(super) fn declare_enum(&mut self, declared: &'src ast::Enum) {
        self.faults.set_file(declared.file);
        let place = declared.file.span(declared.name.span.range());
        let (name, labels) = (declared.name, self.labels(&declared.labels));
        if primitive(name.text).is_some() {
            self.faults.redeclared("type", name, None);
        } else if let Some(other) = self.place_of_global(name.text) {
            let (first, second) = (other.min(place), other.max(place));
            self.faults.set_file(second.file);
            self.repeated("type", Name::new(name.text, second.into()), first);
        }
        self.enums
            .entry(name.text)
            .or_insert(Enum { place, labels });
    }

    fn labels(&mut self, labels: &'src [ast::Label]) -> HashMap<&'src str, (i32, Span)> {
        let mut values = HashMap::new();
        let mut previous = None;
        for label in labels {
            let (name, value) = (label.name, self.label_value(label, previous));
            previous = value.map(|value| (value, name));
            if let Some((_, first)) = values.insert(name.text, (value.unwrap_or(0), name.span)) {
                let first = self.faults.locate(first);
                self.faults.redeclared("label", name, Some(first));
            }
        }
        values
    }

    fn label_value(&mut self, label: &ast::Label, previous: Option<(i32, Name)>) -> Option<i32> {
        let (value, span) = match (label.value, previous) {
            (None, None) => return Some(0),
            (None, Some((last, _))) => (last.checked_add(1), label.name.span),
            (Some((digits, span)), _) => (Some(self.int(digits, span, false)?), span),
        };
        let fault = match (value, previous) {
            (None, _) => Diagnostic::error("this label's value does not fit in 32 bits"),
            (Some(value), Some((last, name))) if value <= last => {
                Diagnostic::error(format!("expected a value above {last}, found {value}"))
                    .also(name.span, format!("this label is {last}"))
                    .note("the values of an enum's labels must rise")
            }
            _ => return value,
        };
        self.faults.add(fault.at(span, ""));
        value
    }

    /// `Enum.Label`.
    pub(super) fn label(&mut self, owner: &str, label: Name, span: Span) -> Expr {
        let labels = &self.enums[owner].labels;
        if let Some(&(value, _)) = labels.get(label.text) {
            return Expr::new(ExprKind::Int(value), TypeId::INT, span);
        }
        let message = format!("`{owner}` has no label `{label}`");
        self.faults.misspelt(message, label, labels.keys().copied());
        Expr::faulty(span)
    }
}
