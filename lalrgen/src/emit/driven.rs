//! The reductions that the table driver calls: under recovery, and in the table back end.

use codegen_templates::Code;

use super::Parser;
use super::reduction::{END_BEFORE, Reduction};
use crate::grammar::{Backend, Symbol};

/// For each production, whether it has any code: 0 or 1.
pub(super) fn flags(parser: &Parser) -> Code {
    let mut code = Code::at_depth(4);
    let reductions = parser.driven_reductions.iter();
    code.elements(reductions.map(|reduction| u8::from(!reduction.moves_nothing())));
    code
}

/// The arms of a `match` on the production.
pub(super) fn reductions(parser: &Parser) -> Code {
    let mut code = Code::at_depth(4);
    for (production, reduction) in parser.driven_reductions.entries() {
        if reduction.moves_nothing() || parser.grammar.is_augmenting(production) {
            continue;
        }
        let (text, place) = (
            parser.grammar.production_text(production),
            parser.place_of(production),
        );
        code.line(format_args!("// {text}"));
        code.open(format_args!("{} =>", production.index()));
        offsets(reduction, &mut code);
        reduction.write_values(&mut code);
        match (reduction.expression(), reduction.result) {
            (Some(expression), Some(stack)) => {
                code.line(format_args!("let value = {expression}; // {place}"));
                code.line(format_args!("values.{stack}.push(value); // {place}"));
            }
            (Some(expression), None) => code.line(format_args!("{expression}; // {place}")),
            (None, _) => {}
        }
        code.close();
    }
    code
}

/// Binds the offsets that `reduction` uses. The driver has a frame for every symbol.
fn offsets(reduction: &Reduction, code: &mut Code) {
    let length = reduction.symbols.len();
    let mut bind = |variable: &str, depth: usize, side: &str| {
        code.line(format_args!(
            "let {variable} = frames[frames.len() - {depth}].extent.{side};"
        ));
    };
    if reduction.reads_end_before {
        bind(END_BEFORE, length + 1, "end");
    }
    for &(position, side) in &reduction.offsets {
        bind(&side.variable(position), length - position, side.name());
    }
}

/// For each state, the stack that holds the value of its symbol, counted from 1, or else 0.
pub(super) fn stack_numbers(parser: &Parser) -> Code {
    let mut code = Code::at_depth(2);
    let states = parser.automaton.states.iter();
    let stacks = states.map(|state| parser.types.stack_in(Backend::Tables, state.symbol?));
    code.elements(stacks.map(|stack| stack.map_or(0, |stack| stack.index() + 1)));
    code
}

/// The pattern for the numbers of the stacks whose values hold tokens, if there are any.
pub(super) fn holding_stacks(parser: &Parser) -> Option<String> {
    let mut numbers = Vec::new();
    for symbol in parser.grammar.nonterminals.ids().map(Symbol::Nonterminal) {
        if let Some(stack) = parser.types.stack_in(Backend::Tables, symbol)
            && let number = (stack.index() + 1).to_string()
            && parser.types.holds_tokens(Backend::Tables, symbol)
            && !numbers.contains(&number)
        {
            numbers.push(number);
        }
    }
    (!numbers.is_empty()).then(|| numbers.join(" | "))
}
