//! Which stack holds each symbol's value.
//!
//! Symbols share a stack if their types are spelled alike. The *helpers*, which are the nonterminals
//! that EBNF makes for lists and options, get special treatment, so that they do not stand in the
//! way of a stream:
//!
//! - A helper whose value nothing uses has no stack. So `file: record*;` collects no records.
//! - If only helpers borrow the text, then under the table driver they *hold* tokens: a `NAME+` is
//!   a list of the tokens' frames, and becomes a list of texts as an action takes it.

use codegen_templates::one_line;
use diagnostics::{FileSpan, SourceFile};
use ids::IdVec;
use ordered::{OrderedMap, OrderedSet};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use spec_syntax::rust_code::file_and_line;

use super::{INPUT, StackId, Types};
use crate::emit::actions::{Function, Target};
use crate::grammar::{
    ActionId, Backend, Grammar, Nonterminal, NonterminalId, Origin, Production, Semantics, Symbol,
    Terminal, Type,
};

type Functions<'a> = IdVec<ActionId, Function<'a>>;

/// The stacks of a nonterminal's values.
#[derive(Clone, Copy, Default)]
pub(super) struct Stacks {
    plain: Option<StackId>,
    /// That of the table driver, if the nonterminal holds tokens there.
    holding: Option<StackId>,
}

impl Types {
    pub fn assign_stacks(&mut self, source: SourceFile, grammar: &Grammar, functions: &Functions) {
        let is_used = used_values(grammar, functions);
        self.can_stream = self.only_helpers_borrow(grammar, functions, &is_used);
        let mut known = OrderedMap::new();
        for (id, rule) in grammar.nonterminals.entries() {
            let (mut stacks, span) = (Stacks::default(), rule.type_span.unwrap_or(rule.span));
            if is_used[id] && !rule.ty.is_unit() {
                let mut lifetimes = self.lifetimes_of(&rule.ty);
                let plain = (self.spell(&rule.ty), lifetimes.clone());
                stacks.plain = Some(self.stack_for(plain, (source, span), &mut known));
                if self.can_stream && lifetimes.remove(INPUT) {
                    let frame = quote!(::parse_runtime::internals::parsing::Frame);
                    let holding = (self.spell_with(&rule.ty, &frame), lifetimes);
                    stacks.holding = Some(self.stack_for(holding, (source, span), &mut known));
                }
            }
            self.of_nonterminal.push(stacks);
        }
        for token in &grammar.terminals {
            let tag = token.ty.tags().next();
            let stack = tag.map(|tag| {
                let ty = (self.spell(&token.ty), self.lifetimes_of(&token.ty));
                self.stack_for(ty, (source, tag.span), &mut known)
            });
            self.of_terminal.push(stack);
        }
    }

    /// The stack for a type, which is given with its lifetimes and its place.
    fn stack_for(
        &mut self,
        (definition, lifetimes): (TokenStream, OrderedSet<String>),
        (source, span): (SourceFile, FileSpan),
        known: &mut OrderedMap<String, StackId>,
    ) -> StackId {
        *known.entry(one_line(&definition)).or_insert_with(|| {
            let name = format_ident!("YyValue{}", self.stacks.len());
            let alias = self.alias(name, definition, lifetimes, file_and_line(source, span));
            self.stacks.push(alias)
        })
    }

    /// The stack for a symbol's values in direct code. A token's text has none, nor has `()`.
    pub fn stack_of(&self, symbol: Symbol) -> Option<StackId> {
        self.stacks_of(symbol).plain
    }

    /// The stack for a symbol's values under `backend`.
    pub fn stack_in(&self, backend: Backend, symbol: Symbol) -> Option<StackId> {
        let stacks = self.stacks_of(symbol);
        let holding = stacks.holding.filter(|_| backend == Backend::Tables);
        holding.or(stacks.plain)
    }

    /// Whether `symbol` is a helper that holds tokens under `backend`.
    pub fn holds_tokens(&self, backend: Backend, symbol: Symbol) -> bool {
        backend == Backend::Tables && self.stacks_of(symbol).holding.is_some()
    }

    fn stacks_of(&self, symbol: Symbol) -> Stacks {
        match symbol {
            Symbol::Nonterminal(id) => self.of_nonterminal.get(id).copied().unwrap_or_default(),
            Symbol::Terminal(id) => Stacks {
                plain: self.of_terminal.get(id).copied().flatten(),
                holding: None,
            },
        }
    }

    /// Whether all that borrows the text could hold tokens in its place.
    fn only_helpers_borrow(
        &self,
        grammar: &Grammar,
        functions: &Functions,
        is_used: &IdVec<NonterminalId, bool>,
    ) -> bool {
        let borrows = |ty: &Type| self.lifetimes_of(ty).contains(INPUT);
        let is_typed = |token: &&Terminal| !matches!(token.ty, Type::Text);
        let mut typed_tokens = grammar.terminals.iter().filter(is_typed);
        if self.token.is_some() || typed_tokens.any(|token| borrows(&token.ty)) {
            return false;
        }
        for (id, rule) in grammar.nonterminals.entries() {
            let is_written = |part: &Type| matches!(part, Type::Written(_)) && borrows(part);
            let can_hold = || is_helper(rule, grammar) && !rule.ty.parts().any(is_written);
            if is_used[id] && borrows(&rule.ty) && !can_hold() {
                return false;
            }
        }
        // A mid-rule action borrows a value where it lies, so that must have its true type.
        for (id, function) in functions.entries() {
            for target in function.targets() {
                if let Target::Value(input) = target
                    && function.borrows(target)
                    && borrows(&grammar.actions[id].inputs[input].ty)
                {
                    return false;
                }
            }
        }
        let mut others = self
            .parameters
            .iter()
            .map(|it| &it.alias)
            .chain(&self.error);
        others.all(|alias| !alias.borrows_text())
    }
}

fn is_helper(rule: &Nonterminal, grammar: &Grammar) -> bool {
    let is_builtin = |&id| matches!(grammar.productions[id].semantics, Semantics::Builtin(_));
    rule.origin == Origin::Ebnf && rule.productions.iter().all(is_builtin)
}

/// For each nonterminal, whether its value must be made: it is no helper, or something takes it.
fn used_values(grammar: &Grammar, functions: &Functions) -> IdVec<NonterminalId, bool> {
    let (mut is_used, mut pending) = (IdVec::new(), Vec::new());
    for (id, rule) in grammar.nonterminals.entries() {
        is_used.push(!is_helper(rule, grammar));
        pending.extend(is_used[id].then_some(id));
    }
    while let Some(id) = pending.pop() {
        for &production in &grammar.nonterminals[id].productions {
            for symbol in taken_symbols(&grammar.productions[production], functions) {
                if let Symbol::Nonterminal(taken) = symbol
                    && !std::mem::replace(&mut is_used[taken], true)
                {
                    pending.push(taken);
                }
            }
        }
    }
    is_used
}

/// The symbols whose values go into that of `production`, or to its action.
pub(in crate::emit) fn taken_symbols(
    production: &Production,
    functions: &Functions,
) -> Vec<Symbol> {
    let mut positions = Vec::new();
    match &production.semantics {
        Semantics::Builtin(value) => positions = value.positions(),
        Semantics::User { action, arguments } => {
            for target in functions[*action].targets() {
                if let Target::Value(input) = target {
                    positions.extend(arguments[input].value.positions());
                }
            }
        }
    }
    let symbols = [&production.context[..], &production.rhs].concat();
    positions.into_iter().map(|at| symbols[at]).collect()
}
