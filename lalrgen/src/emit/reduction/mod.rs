//! What reducing by a production computes, in the terms that both back ends share.
//!
//! It is an expression over variables. `value1`, `start1`, `end1` and so on belong to the symbols,
//! `end0` is the end of the token before them all, and `extent.end` that of the last token read.
//! A [`Reduction`] records which variables its expression uses, and a back end binds just those.

mod expression;

use codegen_templates::Code;
use ordered::{OrderedMap, OrderedSet};

use super::actions::Function;
use super::types::{StackId, Types};
use super::user_code::UserCode;
use crate::grammar::{
    Argument, Backend, Grammar, Production, Semantics, Symbol, TerminalId, Value,
};

/// The variable for the end of the last token before the first symbol.
pub(super) const END_BEFORE: &str = "end0";

/// The end of a symbol's extent, or its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Side {
    Start,
    End,
}

impl Side {
    pub fn name(self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::End => "end",
        }
    }

    /// The variable for this side of the symbol at `position`.
    pub fn variable(self, position: usize) -> String {
        format!("{}{}", self.name(), position + 1)
    }
}

/// What a reduction's expression does.
enum Computation {
    /// There is no value to make, and no action to run.
    Nothing,
    /// The value of the first symbol, which has a stack, is passed on.
    FirstValue(String),
    Other(String),
}

pub(super) struct Reduction<'a> {
    /// The symbols on top of the stack that it sees: the right-hand side, or a mid-rule context.
    pub symbols: &'a [Symbol],
    /// Whether those stay on the stack.
    pub is_mid_rule: bool,
    /// The stack of its value.
    pub result: Option<StackId>,
    /// The offsets that the expression uses, by position in `symbols`.
    pub offsets: OrderedSet<(usize, Side)>,
    /// Whether the expression uses [`END_BEFORE`].
    pub reads_end_before: bool,
    /// Whether the expression uses `extent.end`.
    pub reads_last_end: bool,
    /// The terminals whose text it reads.
    pub read_terminals: Vec<TerminalId>,
    /// The positions of the values that it uses.
    used: OrderedSet<usize>,
    computation: Computation,
    /// Whether its value has tokens as their frames, and not as their text.
    holds_tokens: bool,
    /// Whether it makes the value of a typed token, and so sees that token's text.
    is_of_token: bool,
    grammar: &'a Grammar,
    types: &'a Types,
    backend: Backend,
}

impl<'a> Reduction<'a> {
    /// A reduction that computes nothing.
    pub fn idle(
        grammar: &'a Grammar,
        production: &'a Production,
        types: &'a Types,
        backend: Backend,
    ) -> Self {
        let lhs = Symbol::Nonterminal(production.lhs);
        Self {
            result: types.stack_in(backend, lhs),
            holds_tokens: types.holds_tokens(backend, lhs),
            ..Self::over(grammar, &production.rhs, types, backend)
        }
    }

    /// The call of `function`, which makes the value of the one token in `symbols` from its text.
    pub fn of_token(
        grammar: &'a Grammar,
        symbols: &'a [Symbol],
        function: &Function,
        types: &'a Types,
        backend: Backend,
    ) -> String {
        let mut reduction = Self::over(grammar, symbols, types, backend);
        reduction.is_of_token = true;
        let text = Argument {
            value: Value::Symbol(0),
            symbols: 0..1,
        };
        reduction.call(function, &[text])
    }

    fn over(
        grammar: &'a Grammar,
        symbols: &'a [Symbol],
        types: &'a Types,
        backend: Backend,
    ) -> Self {
        Self {
            symbols,
            is_mid_rule: false,
            result: None,
            offsets: OrderedSet::new(),
            reads_end_before: false,
            reads_last_end: false,
            read_terminals: Vec::new(),
            used: OrderedSet::new(),
            computation: Computation::Nothing,
            holds_tokens: false,
            is_of_token: false,
            grammar,
            types,
            backend,
        }
    }

    pub fn new(
        grammar: &'a Grammar,
        production: &'a Production,
        user: &'a UserCode,
        backend: Backend,
    ) -> Self {
        let mut reduction = Self::idle(grammar, production, &user.types, backend);
        if !production.context.is_empty() {
            (reduction.symbols, reduction.is_mid_rule) = (&production.context, true);
        }
        reduction.computation = match &production.semantics {
            Semantics::Builtin(_) if reduction.result.is_none() => Computation::Nothing,
            Semantics::Builtin(Value::Symbol(0)) if reduction.stacks().next() != Some(None) => {
                Computation::FirstValue(reduction.symbol(0))
            }
            Semantics::Builtin(value) => Computation::Other(reduction.value(value)),
            Semantics::User { action, arguments } => {
                Computation::Other(reduction.call(&user.functions[*action], arguments))
            }
        };
        reduction
    }

    /// The Rust that makes the value or runs the action, if there is any.
    pub fn expression(&self) -> Option<&str> {
        match &self.computation {
            Computation::Nothing => None,
            Computation::FirstValue(text) | Computation::Other(text) => Some(text),
        }
    }

    /// Whether no value has to be touched: that of the first symbol, if any, is the result.
    pub fn moves_nothing(&self) -> bool {
        let mut stacks = self.stacks();
        let stays = stacks.next().flatten() == self.result && stacks.all(|stack| stack.is_none());
        stays && !matches!(self.computation, Computation::Other(_))
    }

    /// The stack of each symbol's value.
    fn stacks(&self) -> impl DoubleEndedIterator<Item = Option<StackId>> + ExactSizeIterator {
        self.symbols
            .iter()
            .map(|&symbol| self.types.stack_in(self.backend, symbol))
    }

    /// Binds the values that the expression uses, and drops the others.
    pub fn write_values(&self, code: &mut Code) {
        let stacked = self.stacks().enumerate();
        let stacked = stacked.filter_map(|(position, stack)| Some((position, stack?)));
        if self.is_mid_rule {
            return self.write_borrows(stacked, code);
        }
        for (position, stack) in stacked.rev() {
            // Direct code has the last symbol's value in a variable.
            let value = match self.backend == Backend::Direct && position + 1 == self.symbols.len()
            {
                true => format!("top!(take {}, {stack})", stack.top()),
                false => format!("pop(&mut values.{stack})"),
            };
            match self.used.contains(&position) {
                true => code.line(format_args!("let value{} = {value};", position + 1)),
                false => code.line(format_args!("discard({value});")),
            }
        }
    }

    fn write_borrows(&self, stacked: impl Iterator<Item = (usize, StackId)>, code: &mut Code) {
        if self.backend == Backend::Tables && !self.used.is_empty() {
            code.line(format_args!(
                "require_values(frames, {})?;",
                self.symbols.len()
            ));
        }
        let mut patterns: OrderedMap<StackId, String> = OrderedMap::new();
        for (position, stack) in stacked {
            if self.used.contains(&position) {
                *patterns.entry(stack).or_default() += &format!(", value{}", position + 1);
            } else if let Some(pattern) = patterns.get_mut(&stack) {
                *pattern += ", _";
            }
        }
        for (stack, pattern) in patterns {
            let values = format!("&mut values.{stack}[..]");
            code.line(format_args!(
                "let [..{pattern}] = {values} else {{ underflow() }};"
            ));
        }
    }
}
