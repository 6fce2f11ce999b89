//! What reducing by a production computes, in the terms that both back ends share.
//!
//! It is an expression over variables. `value1`, `start1`, `end1` and so on belong to the symbols,
//! `end0` is the end of the token before them all, and `extent.end` that of the last token read.
//! A [`Reduction`] records which variables its expression uses, and a back end binds just those.

use std::ops::Range;

use codegen_templates::Code;
use ordered::{OrderedMap, OrderedSet};
use spec_syntax::TokenName;

use super::actions::{Function, Target};
use super::types::{StackId, Types};
use super::user_code::UserCode;
use crate::grammar::{
    Argument, Backend, Grammar, Production, Semantics, Symbol, TerminalId, Type, Value,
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

    fn call(&mut self, function: &Function, arguments: &[Argument]) -> String {
        let whole = 0..self.symbols.len();
        let mut list = Vec::new();
        for target in function.targets() {
            list.push(match target {
                Target::Value(input) if function.borrows(target) => {
                    format!("&mut {}", self.value(&arguments[input].value))
                }
                Target::Value(input) => self.value(&arguments[input].value),
                Target::Span(input) => self.span(arguments[input].symbols.clone()),
                Target::WholeSpan if self.is_mid_rule => self.span(whole.end..whole.end),
                Target::WholeSpan => self.span(whole.clone()),
            });
        }
        list.extend(function.parameters.iter().map(|id| format!("values.{id}")));
        list.extend(function.says_errok.then(|| "&mut values.errok".to_owned()));
        if function.says_error {
            let production = if self.is_mid_rule {
                whole.end..whole.end
            } else {
                whole.clone()
            };
            list.extend(["&mut values.reports".to_owned(), self.span(production)]);
        }
        let mut call = function.call(&list);
        if function.says_error {
            call = format!("{{ let result = {call}; values.reports.check(result)? }}");
        }
        match (function.can_fail(), &self.types.error) {
            (false, _) => call,
            (true, None) => format!("attempt({call}, {})?", self.span(whole)),
            (true, Some(_)) => {
                let span = self.span(whole);
                format!("{{ let result = {call}; values.reports.attempt(result, {span})? }}")
            }
        }
    }

    fn value(&mut self, value: &Value) -> String {
        match value {
            &Value::Symbol(position) => self.symbol(position),
            Value::Default => "Default::default()".to_owned(),
            Value::None => "None".to_owned(),
            Value::Some(value) => format!("Some({})", self.value(value)),
            Value::List(elements) => format!("Vec::from([{}])", self.values(elements)),
            Value::Tuple(fields) => format!("({})", self.values(fields)),
            Value::Push { list, element } => {
                format!("pushed({}, {})", self.value(list), self.value(element))
            }
        }
    }

    fn values(&mut self, values: &[Value]) -> String {
        let values: Vec<String> = values.iter().map(|value| self.value(value)).collect();
        values.join(", ")
    }

    fn symbol(&mut self, position: usize) -> String {
        let (symbol, ty) = (
            self.symbols[position],
            self.grammar.type_of(self.symbols[position]),
        );
        match symbol {
            Symbol::Terminal(token) if self.is_of_token || matches!(ty, Type::Text) => {
                let text = self.text(position, token);
                match (&self.types.token, &self.grammar.terminals[token].name) {
                    // Tokens of the user's own type need not come with a text.
                    (Some(_), TokenName::Literal(spelling)) => {
                        format!("if values.text.is_empty() {{ {spelling:?} }} else {{ {text} }}")
                    }
                    _ => text,
                }
            }
            _ if self.types.stack_of(symbol).is_none() => "()".to_owned(),
            _ => {
                self.used.insert(position);
                let star = if self.is_mid_rule { "*" } else { "" };
                let value = format!("{star}value{}", position + 1);
                match self.types.holds_tokens(self.backend, symbol) && !self.holds_tokens {
                    true => with_texts(&value, &ty),
                    false => value,
                }
            }
        }
    }

    /// The text of `token`, which is at `position`, or its frame if the value is to hold that.
    fn text(&mut self, position: usize, token: TerminalId) -> String {
        // The extent of `error` is backwards if it stands for nothing.
        let is_error = token == TerminalId::ERROR;
        if self.backend == Backend::Direct {
            let (start, end) = (self.start_of(position), self.end_of_first(position + 1));
            return match is_error {
                true => format!("values.text.token({start}.min({end}), {end})?"),
                false => format!("values.text.token({start}, {end})?"),
            };
        }
        // Under recovery the token may be made up, which only its frame tells.
        let mut frame = format!("frames[frames.len() - {}]", self.symbols.len() - position);
        match is_error {
            true => frame = format!("forwards({frame})"),
            false => self.read_terminals.push(token),
        }
        match self.holds_tokens {
            true => frame,
            false => with_texts(&frame, &Type::Text),
        }
    }

    /// The span of some symbols. That of none is empty, and follows the token before.
    fn span(&mut self, positions: Range<usize>) -> String {
        let end = self.end_of_first(positions.end);
        match positions.is_empty() {
            true => format!("Span::empty({end})"),
            false => format!("span({}, {end})", self.start_of(positions.start)),
        }
    }

    fn start_of(&mut self, position: usize) -> String {
        self.offsets.insert((position, Side::Start));
        Side::Start.variable(position)
    }

    /// The end of the last token that was read once the first `count` symbols were.
    fn end_of_first(&mut self, count: usize) -> String {
        if count == self.symbols.len() {
            self.reads_last_end = true;
            "extent.end".to_owned()
        } else if count == 0 {
            self.reads_end_before = true;
            END_BEFORE.to_owned()
        } else {
            self.offsets.insert((count - 1, Side::End));
            Side::End.variable(count - 1)
        }
    }
}

/// The expression of type `ty` for `held`, which has a token's frame wherever `ty` has its text.
fn with_texts(held: &str, ty: &Type) -> String {
    match ty {
        Type::Text => format!("text.token_in(&{held}, &VOCABULARY)?"),
        _ if !ty.parts().any(|part| matches!(part, Type::Text)) => held.to_owned(),
        Type::Option(element) => {
            let element = with_texts("held", element);
            format!("match {held} {{ Some(held) => Some({element}), None => None }}")
        }
        Type::List(element) => {
            let element = with_texts("held", element);
            format!("try_map({held}, |held| Ok({element}))?")
        }
        Type::Tuple(fields) => {
            let mut list = String::new();
            for (index, field) in fields.iter().enumerate() {
                list += &format!("{}, ", with_texts(&format!("held.{index}"), field));
            }
            format!("{{ let held = {held}; ({}) }}", list.trim_end())
        }
        Type::Written(_) => unreachable!("a type that the user wrote holds no tokens"),
    }
}
