//! What only a GLR parser has: its forks, and the code behind `%merge`.

use codegen_templates::Code;
use diagnostics::{Diagnostic, SourceFile};
use id_set::IdSet;
use ids::IdVec;
use spec_syntax::rust_code::{RustCode, file_and_line};

use super::Parser;
use super::types::{Alias, StackId};
use crate::codes;
use crate::grammar::{Backend, Grammar, ProductionId, Snippet, Symbol};

/// The productions with `%merge`, and their functions.
fn merges(grammar: &Grammar) -> impl Iterator<Item = (ProductionId, &Snippet)> {
    let productions = grammar.productions.entries();
    productions.filter_map(|(id, production)| Some((id, production.preference.merge.as_ref()?)))
}

/// Reports what the parser cannot do as the grammar asks. `backend` is the one that is asked for.
pub(super) fn check(parser: &Parser, backend: Option<Backend>, messages: &mut Vec<Diagnostic>) {
    let settings = &parser.grammar.settings;
    for &predicate in settings.predicates.iter().filter(|_| !parser.builds_tree) {
        let error = codes::IGNORED_PREDICATE.error("a parser with actions cannot have a predicate");
        messages.push(error.at(predicate, ""));
    }
    let Some(glr) = settings.glr.filter(|_| parser.packed.forks.is_some()) else {
        return;
    };
    if backend == Some(Backend::Direct) {
        let warning = codes::CONFLICTING_DECLARATIONS
            .warning("direct code cannot fork, so this parser has the table back end");
        messages.push(warning.at(glr, ""));
    }
    match parser.builds_tree {
        true => messages.extend(parser.grammar.unmerged_readings()),
        false => {
            messages.extend(merges(parser.grammar).filter_map(|it| fault(parser.source, it.1)))
        }
    }
}

fn fault(source: SourceFile, function: &Snippet) -> Option<Diagnostic> {
    let fault = RustCode::new(source, function.span)
        .parse::<syn::Path>()
        .err()?;
    Some(fault.help("`%merge` takes the name of a function, as in `%merge <ast::either>`"))
}

/// The `glr` field of the `Tables` literal.
pub(super) fn forks(parser: &Parser, code: &mut Code) {
    let Some(forks) = &parser.packed.forks else {
        return code.line("glr: None,");
    };
    code.open_bare("glr: Some(&Forks::new(");
    code.array("&[", &forks.actions, "],");
    code.array(
        "&[",
        forks.preferences.iter().map(|it| format!("{it:?}")),
        "],",
    );
    code.array("&[", &forks.symbols, "],");
    code.array("&[", forks.names.iter().map(|it| format!("{it:?}")), "],");
    code.close_bare(")),");
}

/// A stack of values that merged readings can share.
pub(super) struct SharedStack<'a> {
    pub id: StackId,
    pub alias: &'a Alias,
    /// The file and line of a `%merge` above its values.
    pub place: String,
}

/// The call of a `%merge`.
pub(super) struct Merge<'a> {
    pub production: usize,
    pub function: &'a str,
    /// The stack and the type of the nonterminal's values, unless they are `()`.
    pub values: Option<(StackId, &'a Alias)>,
    pub place: String,
}

impl Merge<'_> {
    /// The type of the nonterminal's values.
    pub fn ty(&self) -> String {
        self.values.map_or("()".to_owned(), |it| it.1.to_string())
    }
}

impl Parser<'_> {
    /// Whether the parser calls a `%merge`.
    pub fn has_merges(&self) -> bool {
        !self.builds_tree && self.packed.forks.is_some() && merges(self.grammar).next().is_some()
    }

    pub fn merges(&self) -> Vec<Merge<'_>> {
        let mut calls = Vec::new();
        for (id, function) in merges(self.grammar).filter(|_| self.has_merges()) {
            let symbol = Symbol::Nonterminal(self.grammar.productions[id].lhs);
            let stack = self.types.stack_in(Backend::Tables, symbol);
            calls.push(Merge {
                production: id.index(),
                function: function.text.trim(),
                values: stack.map(|stack| (stack, &self.types.stacks[stack])),
                place: file_and_line(self.source, function.span),
            });
        }
        calls
    }

    /// The stacks of all symbols beneath a production with `%merge`.
    pub fn shared_stacks(&self) -> Vec<SharedStack<'_>> {
        let grammar = self.grammar;
        let mut is_listed = IdVec::filled(false, self.types.stacks.len());
        let (mut stacks, mut seen) = (Vec::new(), IdSet::new(grammar.nonterminals.len()));
        for (id, function) in merges(grammar).filter(|_| self.has_merges()) {
            let mut pending = grammar.productions[id].rhs.clone();
            while let Some(symbol) = pending.pop() {
                if let Some(id) = self.types.stack_in(Backend::Tables, symbol)
                    && !std::mem::replace(&mut is_listed[id], true)
                {
                    let alias = &self.types.stacks[id];
                    let place = file_and_line(self.source, function.span);
                    stacks.push(SharedStack { id, alias, place });
                }
                if let Some(rule) = symbol.nonterminal().filter(|&rule| seen.insert(rule)) {
                    for &production in &grammar.nonterminals[rule].productions {
                        pending.extend(&grammar.productions[production].rhs);
                    }
                }
            }
        }
        stacks
    }
}
