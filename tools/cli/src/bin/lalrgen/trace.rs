//! The table of a parse's steps, as textbooks print it.

use std::io::{self, Write};

use console::Stop;
use lalrgen::internals::analysis::Analysis;
use lalrgen::internals::automaton::StateId;
use lalrgen::internals::grammar::{Symbol, TerminalId};
use lalrgen::internals::input::InputToken;
use lalrgen::internals::interpreter::{Interpreter, OnError, Step};
use lalrgen::internals::packed::DefaultReductions;
use lalrgen::internals::tables::Action;
use parse_runtime::Span;
use unicode_width::UnicodeWidthStr;
use wording::abridge;

use crate::input::Input;

/// A row shows only so much of the stack, the input and one token, or a trace would be quadratic.
const STACK_SHOWN: usize = 12;
const TOKENS_SHOWN: usize = 16;
const LONGEST_TOKEN: usize = 24;
/// Columns are aligned within so many rows, so that a long trace need not be held in memory.
const PAGE: usize = 1000;

pub fn write_trace(
    analysis: &Analysis,
    start: usize,
    input: &Input,
    out: &mut impl Write,
) -> Result<(), Stop> {
    let grammar = &analysis.grammar;
    // Default reductions would show steps that the ACTION table lacks, but recovery relies on them.
    let (defaults, on_error) = if grammar.has_error_rules() {
        (DefaultReductions::of(grammar), OnError::Recover)
    } else {
        (DefaultReductions::Never, OnError::Stop)
    };
    let mut rows = vec![["Stack", "Input", "Action"].map(str::to_owned)];
    let mut outcome = Ok(());
    let observe = |step: Step<'_>| {
        if outcome.is_ok() {
            rows.push([
                stack(analysis, &step),
                unread(input, &step),
                action(analysis, step.action) + &fork(analysis, input, &step),
            ]);
            if rows.len() == PAGE {
                outcome = write_page(&std::mem::take(&mut rows), out);
            }
        }
    };
    let interpreter = Interpreter::new(analysis, defaults)?;
    interpreter.parse(
        start,
        &input.bytes[..],
        input.tokens.iter().copied(),
        on_error,
        observe,
    );
    Ok(outcome.and_then(|()| write_page(&rows, out))?)
}

fn write_page(rows: &[[String; 3]], out: &mut impl Write) -> io::Result<()> {
    let width = |column: usize| {
        rows.iter()
            .map(|row| row[column].width())
            .max()
            .unwrap_or(0)
    };
    let both = width(0) + width(1);
    for [stack, input, action] in rows {
        let gap = " ".repeat(both - stack.width() - input.width());
        writeln!(out, "{stack}  {gap}{input}  {action}")?;
    }
    out.flush()
}

fn stack(analysis: &Analysis, step: &Step<'_>) -> String {
    let entry = |(state, _): (StateId, _)| {
        let name = analysis.automaton.states[state]
            .symbol
            .map(|symbol| match symbol {
                Symbol::Terminal(id) => printable(analysis.grammar.terminals[id].name.bare()),
                Symbol::Nonterminal(_) => analysis.grammar.symbol_name(symbol),
            });
        format!(
            "{}{}",
            name.map_or(String::new(), |name| name + " "),
            state.index()
        )
    };
    let mut entries: Vec<String> = step.stack().rev().take(STACK_SHOWN).map(entry).collect();
    entries.extend((step.stack().len() > STACK_SHOWN).then(|| "…".to_owned()));
    entries.reverse();
    entries.join(" ")
}

fn unread(input: &Input, step: &Step<'_>) -> String {
    let next = match step.lookahead {
        Some(TerminalId::END) => input.tokens.len(),
        Some(TerminalId::ERROR) => input
            .tokens
            .partition_point(|token| span(token).start < step.span.end),
        _ => input
            .tokens
            .partition_point(|token| span(token).start < step.span.start),
    };
    let unread = &input.tokens[next..];
    let text = |token| printable(&String::from_utf8_lossy(&input.bytes[span(token).range()]));
    let mut words =
        Vec::from_iter((step.lookahead == Some(TerminalId::ERROR)).then(|| "error".to_owned()));
    words.extend(unread.iter().take(TOKENS_SHOWN).map(text));
    words.push(
        if unread.len() > TOKENS_SHOWN {
            "…"
        } else {
            "$"
        }
        .to_owned(),
    );
    words.join(" ")
}

fn printable(text: &str) -> String {
    let text = abridge(text, LONGEST_TOKEN);
    if text.contains(char::is_control) {
        text.escape_debug().to_string()
    } else {
        text.into_owned()
    }
}

fn action(analysis: &Analysis, action: Action) -> String {
    match action {
        Action::Shift(state) => format!("shift {}", state.index()),
        Action::Reduce(production) => {
            format!("reduce {}", analysis.grammar.production_text(production))
        }
        Action::Accept => "accept".to_owned(),
        Action::Error => "error".to_owned(),
    }
}

/// What else a GLR parser has tried at `step`, since a trace shows only the reading that lasts.
fn fork(analysis: &Analysis, input: &Input, step: &Step<'_>) -> String {
    let top = step.stack().next_back();
    let Some((state, top)) = top.filter(|_| analysis.grammar.settings.glr.is_some()) else {
        return String::new();
    };
    if step.action == Action::Error {
        let taken = input
            .tokens
            .partition_point(|token| span(token).start < top.end);
        return match input.tokens.get(taken).map(span) {
            Some(next) if next.start < step.span.start => ", in every reading from this stack",
            _ => "",
        }
        .to_owned();
    }
    let row = &analysis.tables.rows[state];
    let Some(token) = step.lookahead.filter(|&it| it != TerminalId::ERROR) else {
        return String::new();
    };
    let rivals = row.rivals_on(token).iter().map(|it| Action::Reduce(it.1));
    let others = [row.action(token)].into_iter().chain(rivals);
    let others = others.filter(|&other| other != step.action && other != Action::Error);
    let others: Vec<String> = others.map(|other| action(analysis, other)).collect();
    match others.is_empty() {
        true => String::new(),
        false => format!("  (also tried: {})", others.join("; ")),
    }
}

fn span(token: &InputToken) -> Span {
    token.map_or_else(|error| error.span, |token| token.span)
}
