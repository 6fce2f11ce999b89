//! Putting a request to the service.

use std::sync::Arc;

use lsp_server::{ErrorCode, Request};
use lsp_types::request::{
    CodeActionRequest, Completion, DocumentSymbolRequest, FoldingRangeRequest, GotoDefinition,
    HoverRequest, PrepareRenameRequest, References, Rename, Request as _, SelectionRangeRequest,
    SemanticTokensFullRequest,
};
use lsp_types::{Position, Range, TextDocumentIdentifier};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::{Refusal, Session, encode, guarded};
use crate::files::Files;
use crate::service::{Caret, Feature, Place, Service};
use crate::text::Text;

/// A request about one buffer.
struct Question<'a> {
    files: &'a Files,
    text: Arc<Text>,
    params: &'a Value,
}

type Answer = Result<Value, Refusal>;
type Handler = fn(&Question, &mut dyn Service) -> Answer;

/// The handler of `method`, and the feature that it needs.
fn handler(method: &str) -> Option<(Handler, Option<Feature>)> {
    Some(match method {
        Completion::METHOD => (completions, None),
        SemanticTokensFullRequest::METHOD => (colours, None),
        FoldingRangeRequest::METHOD => (folds, None),
        GotoDefinition::METHOD => (definitions, Some(Feature::Definitions)),
        References::METHOD => (references, Some(Feature::References)),
        PrepareRenameRequest::METHOD => (prepare_renaming, Some(Feature::Renaming)),
        Rename::METHOD => (rename, Some(Feature::Renaming)),
        HoverRequest::METHOD => (hover, Some(Feature::Hover)),
        DocumentSymbolRequest::METHOD => (outline, Some(Feature::Outline)),
        SelectionRangeRequest::METHOD => (selections, Some(Feature::Selections)),
        _ => return None,
    })
}

impl Session {
    pub(super) fn answer(&mut self, request: Request, service: &mut dyn Service) {
        if request.method == CodeActionRequest::METHOD {
            return self.offer_fixes(request);
        }
        let features = service.profile().features;
        let is_served = |needed: Option<Feature>| needed.is_none_or(|it| features.contains(&it));
        let answer = match handler(&request.method).filter(|it| is_served(it.1)) {
            Some((handler, _)) => {
                Question::new(&self.files, &request.params).and_then(|question| {
                    let answer = guarded(|| handler(&question, service));
                    answer.unwrap_or_else(|reason| Err(Refusal(ErrorCode::InternalError, reason)))
                })
            }
            None => {
                let reason = format!("this server has no method `{}`", request.method);
                Err(Refusal(ErrorCode::MethodNotFound, reason))
            }
        };
        self.reply(request.id, answer);
    }

    /// The edits of a fix fit only the text that was checked, so the request waits for its check.
    pub(super) fn offer_fixes(&mut self, request: Request) {
        let question = Question::new(&self.files, &request.params);
        let answer = match question.and_then(|it| Ok((it.field::<Range>("range")?, it.text))) {
            Ok((_, text)) if self.checks.is_busy(Some(text.name())) => {
                return self.waiting.push(request);
            }
            Ok((range, text)) => {
                let only = request.params["context"]["only"].as_array();
                let is_wanted = only.is_none_or(|kinds| kinds.iter().any(|it| it == "quickfix"));
                let findings = self.checks.findings(&self.files, text.name()).into_iter();
                let near = findings.filter(|it| is_wanted && it.shares_a_line_with(range));
                Ok(near.flat_map(|it| it.quick_fixes(&self.files)).collect())
            }
            Err(refusal) => Err(refusal),
        };
        self.reply(request.id, answer);
    }
}

impl<'a> Question<'a> {
    fn new(files: &'a Files, params: &'a Value) -> Result<Self, Refusal> {
        let file: TextDocumentIdentifier = field(params, "textDocument")?;
        let text = files.buffer(&file.uri);
        Ok(Self {
            text: text.map_err(|reason| Refusal(ErrorCode::InvalidParams, reason))?,
            files,
            params,
        })
    }

    fn field<T: DeserializeOwned>(&self, key: &str) -> Result<T, Refusal> {
        field(self.params, key)
    }

    fn caret(&self) -> Result<Caret<'_>, Refusal> {
        Ok(self.caret_at(self.field("position")?))
    }

    fn caret_at(&self, position: Position) -> Caret<'_> {
        Caret {
            files: self.files,
            text: &self.text,
            offset: self.text.offset(position),
        }
    }

    fn locations(&self, places: &[Place]) -> Value {
        let locations = places.iter().map(|it| encode::location(self.files, it));
        json!(Vec::from_iter(locations))
    }
}

fn field<T: DeserializeOwned>(params: &Value, key: &str) -> Result<T, Refusal> {
    let refuse = |error| Refusal(ErrorCode::InvalidParams, format!("in `{key}`: {error}"));
    T::deserialize(&params[key]).map_err(refuse)
}

fn failed(reason: String) -> Refusal {
    Refusal(ErrorCode::RequestFailed, reason)
}

fn completions(question: &Question, service: &mut dyn Service) -> Answer {
    let offers = service.completions(question.caret()?).into_iter();
    Ok(offers
        .map(|it| encode::completion(&question.text, it))
        .collect())
}

fn colours(Question { files, text, .. }: &Question, service: &mut dyn Service) -> Answer {
    Ok(json!({ "data": encode::colours(text, &service.colours(files, text)) }))
}

fn folds(Question { files, text, .. }: &Question, service: &mut dyn Service) -> Answer {
    Ok(json!(encode::folds(text, &service.folds(files, text))))
}

fn outline(Question { files, text, .. }: &Question, service: &mut dyn Service) -> Answer {
    let symbols = service.outline(files, text);
    Ok(symbols
        .iter()
        .filter_map(|it| encode::symbol(text, it))
        .collect())
}

fn definitions(question: &Question, service: &mut dyn Service) -> Answer {
    Ok(question.locations(&service.definitions(question.caret()?)))
}

fn references(question: &Question, service: &mut dyn Service) -> Answer {
    let with_declarations = question.params["context"]["includeDeclaration"] != false;
    Ok(question.locations(&service.references(question.caret()?, with_declarations)))
}

fn prepare_renaming(question: &Question, service: &mut dyn Service) -> Answer {
    let at = question.caret()?;
    let places = service.renaming(at, None).map_err(failed)?;
    let own = places.iter().find(|Place { text, span }| {
        text.name() == at.text.name() && (span.start..=span.end).contains(&at.offset)
    });
    Ok(json!(own.map(|it| it.text.range(it.span))))
}

fn rename(question: &Question, service: &mut dyn Service) -> Answer {
    let name: String = question.field("newName")?;
    let places = service.renaming(question.caret()?, Some(&name));
    let places = places.map_err(failed)?;
    let edits = places.iter().map(|place| (place, name.as_str()));
    Ok(encode::edits(question.files, edits))
}

fn hover(question: &Question, service: &mut dyn Service) -> Answer {
    let found = service.hover(question.caret()?).map(|(span, value)| {
        let contents = json!({ "kind": "markdown", "value": value });
        json!({ "contents": contents, "range": question.text.range(span) })
    });
    Ok(found.unwrap_or_default())
}

fn selections(question: &Question, service: &mut dyn Service) -> Answer {
    let positions: Vec<Position> = question.field("positions")?;
    let chain = |position| {
        let spans = service.selections(question.caret_at(position));
        encode::selections(&question.text, &spans)
    };
    Ok(positions.into_iter().map(chain).collect())
}
