//! Feeds libFuzzer's input to the reader that `READER` names, and to all that follows the reader.
//!
//! A reader may refuse any input, but must say why, and must neither panic nor hang.

#![no_main]

mod automata;
mod c_actions;
mod captures;
mod documents;
mod editor;
mod forks;
mod grammars;
mod includes;
mod messages;
mod programs;
mod recovery;
mod streams;
mod views;
mod words;

use std::sync::LazyLock;

use diagnostics::{Diagnostic, Source, Style, has_errors, render};

static READER: LazyLock<fn(&[u8])> =
    LazyLock::new(
        || match std::env::var("READER").unwrap_or_default().as_str() {
            "lex" => automata::spec,
            "c-actions" => c_actions::code,
            "captures" => captures::pattern,
            "jff" => automata::jflap,
            "yacc" => grammars::yacc,
            "textbook" => grammars::textbook,
            "editor" => editor::spec,
            "includes" => includes::files,
            "lsp" => messages::session,
            "recovery" => recovery::text,
            "contextual" => recovery::script,
            "document" => documents::edits,
            "glr" => forks::choices,
            "stream" => streams::text,
            "views" => views::grammar,
            "lua" => views::lua,
            "gril" => programs::gril,
            "groo" => programs::source::<groo_lang::Groo>,
            "woolite" => programs::source::<woolite::Woolite>,
            "bkool" => programs::source::<bkool::Bkool>,
            "wool" => programs::source::<wool::Wool>,
            "mate" => programs::source::<mate::Mate>,
            other => panic!("`{other}` is not a reader"),
        },
    );

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    READER(bytes);
    // It keeps the text of every Rust action that it has read.
    proc_macro2::extra::invalidate_current_thread_spans();
});

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let mut random = fastrand::Rng::with_seed(seed.into());
    let text = str::from_utf8(&data[..size])
        .ok()
        .filter(|_| random.u8(..4) > 0);
    let mutated = text.and_then(|text| words::mutate(text, &mut random));
    match mutated.filter(|text| text.len() <= max_size) {
        Some(text) => {
            data[..text.len()].copy_from_slice(text.as_bytes());
            text.len()
        }
        None => libfuzzer_sys::fuzzer_mutate(data, size, max_size),
    }
});

/// Runs a stage and renders its messages. Gives its result unless there was an error.
fn stage<T>(source: &Source, work: impl FnOnce(&mut Vec<Diagnostic>) -> Option<T>) -> Option<T> {
    let mut messages = Vec::new();
    let result = work(&mut messages);
    render(&messages, std::slice::from_ref(source), Style::Plain);
    let failed = has_errors(&messages);
    assert!(failed || result.is_some(), "refused with no error");
    result.filter(|_| !failed)
}
