//! Writes a parser as Rust.
//!
//! 1. [`types`] reads the types of values and parameters, and [`actions`] makes each action a function.
//! 2. [`checks`] and [`names`] report what rustc would find only in generated code.
//! 3. [`reduction`] says what each production computes, for both back ends.
//! 4. [`direct`] writes direct code, and [`driven`] what the table driver calls. Recovery runs on the
//!    driver, so every parser has the latter. [`module`] puts the parts together.
//!
//! The user's items and actions stand at the top of the output, in the scope of the `include!`.
//! All else is in a private module, where the user's names cannot reach.

mod actions;
mod checks;
mod data;
mod direct;
mod driven;
mod entry;
mod glr;
mod module;
mod names;
mod new_names;
mod node_kinds;
mod parser;
mod reduction;
mod token_kinds;
mod typed_tokens;
mod types;
mod user_code;
mod views;

use diagnostics::{Diagnostic, SourceFile, has_errors};
use lexgen::internals::emit::Embedded;

use crate::analysis::Analysis;
use crate::grammar::Backend;
use crate::packed::{DefaultReductions, Packed};
use parser::Parser;
use reduction::Reduction;
pub(crate) use token_kinds::TokenKinds;
use types::Text;
use user_code::UserCode;

const C_HELP: &str = "to ignore a grammar's C, build a syntax tree with `--tree` or `tree_only()`";

/// What is to be written.
pub(crate) struct Request<'a> {
    pub source: SourceFile<'a>,
    pub analysis: &'a Analysis,
    pub token_kinds: &'a TokenKinds,
    /// The lexer that goes into the same file, and then defines `Kind`.
    pub lexer: Option<&'a Embedded<'a>>,
    pub builds_tree: bool,
    /// Whether the parser builds a tree, but keeps those of the grammar's items that `lexer` needs.
    pub ignores_actions: bool,
    pub backend: Option<Backend>,
}

/// Checks the user's Rust and writes the parser. There is none if `messages` then has an error.
pub(crate) fn emit(request: Request, messages: &mut Vec<Diagnostic>) -> Option<String> {
    let Request {
        source,
        analysis,
        token_kinds,
        lexer,
        builds_tree,
        ignores_actions,
        backend,
    } = request;
    let grammar = &analysis.grammar;
    let text = match lexer.is_some_and(Embedded::reads_bytes) {
        true => Text::Bytes,
        false => Text::Str,
    };
    let scope = lexer.map(|lexer| lexer.scope().clone()).unwrap_or_default();
    let user = match builds_tree {
        true if ignores_actions && let Some(lexer) = lexer => {
            UserCode::none(text, scope).with_items_for(lexer, source, grammar, messages)
        }
        true => UserCode::none(text, scope),
        false => UserCode::read(source, grammar, text, scope, messages),
    };
    let start_modules = names::start_modules(grammar, &user.scope, messages);
    messages.extend(names::renamed_tokens(grammar, &token_kinds.kinds));
    let is_the_lexers = |token: &_| grammar.terminals.iter().all(|own| own.name != *token);
    messages.extend(
        lexer
            .iter()
            .flat_map(|lexer| lexer.renamed(&token_kinds.kinds, is_the_lexers)),
    );
    if !builds_tree {
        messages.extend(typed_tokens::check_lexer(grammar, lexer.is_some()));
        messages.extend(checks::all(source, grammar, &user));
        messages.extend(names::ambiguous_imports(grammar, &user, &token_kinds.kinds));
    }
    let defaults = DefaultReductions::of(grammar);
    let packed = Packed::new(
        grammar,
        &analysis.automaton,
        &analysis.tables,
        &token_kinds.extra_tokens,
        defaults,
    );
    let mut packed = packed.map_err(|fault| messages.push(fault)).ok()?;
    // A GLR parser that never forks is an ordinary one.
    packed.forks.take_if(|forks| forks.actions.is_empty());
    if has_errors(messages) {
        return None;
    }
    let reductions = |engine| {
        let productions = grammar.productions.iter();
        let reductions = productions.map(|production| match builds_tree {
            true => Reduction::idle(grammar, production, &user.types, engine),
            false => Reduction::new(grammar, production, &user, engine),
        });
        reductions.collect()
    };
    let parser = Parser {
        source,
        grammar,
        automaton: &analysis.automaton,
        token_kinds,
        packed,
        lexer,
        user: &user,
        types: &user.types,
        reductions: reductions(Backend::Direct),
        driven_reductions: reductions(Backend::Tables),
        builds_tree,
    };
    glr::check(&parser, backend, messages);
    let backend = match parser.packed.forks {
        Some(_) => Backend::Tables,
        None => backend.unwrap_or_else(|| parser.default_backend()),
    };
    Some(module::write(&parser, backend, start_modules))
}
