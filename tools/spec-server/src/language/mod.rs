//! The server for the language that a grammar and a lexer describe.
//!
//! It runs their tables as `lalrgen run` does, under a `Document` for each buffer. Documents borrow
//! the tables, so new tables come with a new service, which takes over the same session.

mod tokens;
mod watch;

use std::process::ExitCode;
use std::sync::Arc;

use groo_lsp::internals::files::Files;
use groo_lsp::internals::service::{Feature, Profile, Service, Unit, Work};
use groo_lsp::internals::session::{News, Session};
use groo_lsp::internals::text::Text;
use groo_lsp::internals::trees::{Checker, Documents, Trees};
use lalrgen::internals::interpreter::Interpreter;
use lalrgen::internals::packed::DefaultReductions;
use parse_runtime::Document;

use tokens::Lexicon;
pub use watch::Recipe;
use watch::{Language, Watch};

/// Serves `session` to its end. While the specs have errors, their last good version is used.
pub fn serve_language(session: &mut Session, recipe: Recipe) -> ExitCode {
    let mut watch = Watch::new(recipe);
    if let News::Trouble(message) = watch.news() {
        session.warn(message);
    }
    loop {
        let status = match watch.take_language() {
            Some(language) => serve_one(session, &language, &mut watch),
            None => session.run_until_replaced(&mut Idle(watch.name()), &mut || watch.news()),
        };
        if let Some(status) = status {
            return status;
        }
    }
}

fn serve_one(session: &mut Session, language: &Language, watch: &mut Watch) -> Option<ExitCode> {
    let grammar = &language.analysis.grammar;
    let interpreter = match Interpreter::new(&language.analysis, DefaultReductions::of(grammar)) {
        Ok(interpreter) => interpreter,
        Err(fault) => {
            session.warn(format!("the grammar cannot be used: {}", fault.message));
            return None;
        }
    };
    if let Some(caveat) = language.caveat() {
        session.warn(caveat);
    }
    let (syntax, start) = (interpreter.syntax(), language.start as u32);
    language.lexer.with_lexers(|lexers| {
        let lexicon = Lexicon::new(lexers, &language.lexer.spec, grammar, &interpreter);
        interpreter.with_tables(|tables| {
            let documents = Documents::<str>::new(|text| {
                Document::of_opener(text, (tables, start), &syntax, Box::new(&lexicon))
            });
            let mut service = Trees::new(watch.name(), documents, AllBut(watch.paths()));
            session.run_until_replaced(&mut service, &mut || watch.news())
        })
    })
}

/// A client may send the specs themselves, which are not in the language.
struct AllBut(Vec<String>);

impl Checker<'_, str> for AllBut {
    fn unit(&mut self, _: &Files, text: &Arc<Text>) -> Option<Unit> {
        (!self.0.iter().any(|name| name == text.name())).then(|| vec![text.clone()])
    }
}

/// What serves until the specs have no errors for the first time. It has no answers.
struct Idle(String);

impl Service for Idle {
    fn profile(&self) -> Profile {
        Profile {
            name: self.0.clone(),
            features: &[Feature::Selections],
            triggers: &[],
            wants_line_feeds: false,
        }
    }

    fn units(&mut self, _: &Files) -> Vec<Unit> {
        Vec::new()
    }

    fn work(&mut self, _: &Unit) -> Work {
        Box::new(|_| None)
    }
}
