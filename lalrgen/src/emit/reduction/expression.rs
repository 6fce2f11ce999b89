//! Writes the expression of a reduction, and notes which variables that uses.

use std::ops::Range;

use spec_syntax::TokenName;

use super::{END_BEFORE, Reduction, Side};
use crate::emit::actions::{Function, Target};
use crate::grammar::{Argument, Backend, Symbol, TerminalId, Type, Value};

impl Reduction<'_> {
    pub(super) fn call(&mut self, function: &Function, arguments: &[Argument]) -> String {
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

    pub(super) fn value(&mut self, value: &Value) -> String {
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

    pub(super) fn symbol(&mut self, position: usize) -> String {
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
