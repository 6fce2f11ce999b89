//! A check's results as the client shows them.

use diagnostics::{Diagnostic, FileId, Remark, Severity, Span};
use lsp_types::{DiagnosticRelatedInformation, DiagnosticSeverity, NumberOrString, Range};
use serde_json::{Value, json};

use super::encode;
use crate::files::Files;
use crate::service::{Place, Unit};

/// A diagnostic, with the texts that it is about.
pub(super) struct Finding<'a> {
    pub shown: lsp_types::Diagnostic,
    fault: &'a Diagnostic,
    unit: &'a Unit,
}

/// One with no place is shown at the start of its file.
pub(super) fn place_of(fault: &Diagnostic, unit: &Unit) -> Place {
    let file = fault.place().map_or(fault.file, |it| it.file);
    place(unit, file, fault.span().unwrap_or_default())
}

fn place(unit: &Unit, file: FileId, span: Span) -> Place {
    let text = unit.get(file.index()).unwrap_or(&unit[0]).clone();
    Place { text, span }
}

impl<'a> Finding<'a> {
    pub fn new(fault: &'a Diagnostic, unit: &'a Unit, files: &Files, source: &str) -> Self {
        let related = fault.labels.iter().skip(1).map(|label| {
            let place = place(unit, label.file.unwrap_or(fault.file), label.span);
            DiagnosticRelatedInformation {
                location: encode::location(files, &place),
                message: match label.text.as_str() {
                    "" => "also here".to_owned(),
                    words => words.to_owned(),
                },
            }
        });
        let Place { text, span } = place_of(fault, unit);
        let shown = lsp_types::Diagnostic {
            range: text.range(span),
            severity: Some(match fault.severity {
                Severity::Error => DiagnosticSeverity::ERROR,
                Severity::Warning => DiagnosticSeverity::WARNING,
            }),
            code: fault.code.map(|it| NumberOrString::String(it.to_string())),
            source: Some(source.to_owned()),
            message: words(fault),
            related_information: Some(Vec::from_iter(related)).filter(|it| !it.is_empty()),
            ..Default::default()
        };
        Self { shown, fault, unit }
    }

    pub fn shares_a_line_with(&self, range: Range) -> bool {
        let own = self.shown.range;
        own.start.line <= range.end.line && range.start.line <= own.end.line
    }

    /// A `CodeAction` for each cure.
    pub fn quick_fixes(&self, files: &Files) -> Vec<Value> {
        let mut actions = Vec::new();
        for fix in &self.fault.fixes {
            let of_edit = |it: &diagnostics::TextEdit| {
                place(self.unit, it.file.unwrap_or(self.fault.file), it.span)
            };
            let places: Vec<_> = fix.edits.iter().map(of_edit).collect();
            let texts = fix.edits.iter().map(|it| it.text.as_str());
            actions.push(json!({
                "title": Vec::from_iter(fix.title.lines()).join(" "),
                "kind": "quickfix",
                "diagnostics": [self.shown],
                "isPreferred": actions.is_empty(),
                "edit": encode::edits(files, places.iter().zip(texts)),
            }));
        }
        actions
    }
}

/// The message, the words beside its underline, and its remarks. The lines of a remark keep their
/// columns, since some are drawings.
fn words(fault: &Diagnostic) -> String {
    let mut lines = vec![fault.message.clone()];
    let label = fault.labels.first().map(|label| label.text.clone());
    lines.extend(label.filter(|text| !text.is_empty()));
    for remark in &fault.remarks {
        let (kind, text) = match remark {
            Remark::Note(text) => ("note", text),
            Remark::Help(text) => ("help", text),
        };
        lines.push(format!("{kind}: {}", text.replace('\n', "\n      ")));
    }
    lines.join("\n")
}
