//! From the grammar as written to plain BNF, one pass to a module.
//!
//! `defines` checks the settings, `scope` gathers the declared names, `check` checks their uses,
//! `expand` writes out EBNF and parameterised rules, and `prune` drops the useless symbols.
//! `shapes` then says which productions have a node in a syntax tree, and `views` plans its views.

mod check;
mod choices;
mod defines;
mod ebnf;
mod expand;
mod glr;
mod groups;
mod hints;
mod instances;
mod outline;
mod prune;
mod scope;
mod shapes;
mod slots;
mod token_blocks;
mod values;
mod variants;
mod views;

use diagnostics::{Diagnostic, has_errors};

use crate::grammar::Grammar;
use crate::syntax::Spec;
use scope::Scope;
pub use token_blocks::value_marks;

/// Lowers a grammar, unless `messages` holds an error by the time its names have been checked.
pub fn lower(spec: &Spec, messages: &mut Vec<Diagnostic>) -> Option<Grammar> {
    let mut settings = defines::apply(spec, messages);
    glr::check(spec, &settings, messages);
    let mut scope = Scope::declare(spec, messages);
    token_blocks::declare(spec, &mut settings, &mut scope, messages);
    let starts = check::check(spec, &mut scope, messages);
    shapes::declare(spec, &mut scope, &starts, messages);
    if has_errors(messages) {
        return None;
    }
    let mut expanded = expand::expand(spec, &scope, &starts, settings, messages)?;
    prune::sort_as_written(&mut expanded, &spec.rules);
    let mut grammar = prune::prune(expanded, messages)?;
    shapes::settle(&mut grammar);
    if grammar.settings.has_views {
        grammar.views = Some(views::plan(&grammar, messages));
    }
    grammar.hints = hints::resolve(spec, &scope, &grammar, messages);
    choices::resolve(&spec.choices, &scope, &mut grammar, messages);
    token_blocks::check_patterns(&grammar, messages);
    (!has_errors(messages)).then_some(grammar)
}
