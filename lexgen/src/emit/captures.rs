//! Handing an action its captures.
//!
//! The action's function has a parameter for each capture that it mentions. Each of its rules gets
//! a small function of its own, which cuts those from the match and makes the call.

use codegen_templates::{Code, identifier};
use ids::IdVec;
use proc_macro2::TokenStream;
use quote::quote;

use super::actions::{Actions, Handler};
use super::characters::{CharDfa, WideClasses};
use super::tables;
use crate::automaton::ByteDfa;
use crate::captures::{Count, Location, Variable};
use crate::compiled::CompiledSpec;
use crate::spec::{ActionId, Encoding, Offset, RuleId};

/// A tagger with more states than this within characters reads characters whole.
const MAX_STATES_WITHIN_CHARACTERS: usize = 64;

/// The captures that the action of `rule` reads, each with its index among all of the rule's.
pub fn read_by<'c>(
    rule: RuleId,
    compiled: &'c CompiledSpec,
    actions: &Actions<'_>,
) -> Vec<(usize, &'c Variable)> {
    let mut read = Vec::new();
    if let Some(captures) = compiled.captures.get(&rule)
        && let Handler::Call(function) = &actions.handlers[compiled.spec.rules[rule].action]
    {
        for (index, variable) in captures.variables.iter().enumerate() {
            if function.mentions(&variable.name) {
                read.push((index, variable));
            }
        }
    }
    read
}

/// The name of the function that finds the captures of `rule`.
pub fn function_name(rule: RuleId) -> String {
    format!("rule{}", rule.index())
}

/// For each action, the parameters for the captures that it reads, each with a comma after it.
pub fn parameters(compiled: &CompiledSpec, actions: &Actions<'_>) -> IdVec<ActionId, TokenStream> {
    let text = match compiled.spec.options.encoding {
        Encoding::Utf8 => quote!(&str),
        Encoding::Bytes => quote!(&[u8]),
    };
    let mut all = IdVec::filled(TokenStream::new(), actions.handlers.len());
    for &rule in compiled.captures.keys() {
        let mut parameters = TokenStream::new();
        for (_, variable) in read_by(rule, compiled, actions) {
            let ty = match variable.count {
                Count::One => text.clone(),
                Count::Optional => quote!(::core::option::Option<#text>),
                Count::Several => quote!(::parse_runtime::internals::Vec<#text>),
            };
            let name = identifier(&variable.name);
            parameters.extend(quote!(#[allow(unused_variables)] #name: #ty,));
        }
        // Every rule of an action gives the same.
        all[compiled.spec.rules[rule].action] = parameters;
    }
    all
}

/// Writes the statements that find the captures in `read`, and gives them as arguments, each after a comma.
pub fn write_finding(rule: RuleId, read: &[(usize, &Variable)], code: &mut Code) -> String {
    let (mut arguments, mut arms, mut lists) = (String::new(), Vec::new(), Vec::new());
    code.line("let text = lexer.matched();");
    for &(index, variable) in read {
        let part = format!("part{index}");
        let value = first_value(variable);
        code.line(format_args!(
            "let mut {part} = {value}; // {}",
            variable.name
        ));
        arguments += &format!(", {part}");
        if variable.location == Location::Searched {
            arms.push(match variable.count {
                Count::One => format!("{index} => {part} = text,"),
                Count::Optional => format!("{index} => {part} = Some(text),"),
                Count::Several => {
                    lists.push(format!("{part}.reverse();"));
                    format!("{index} => {part}.push(text),")
                }
            });
        }
    }
    if !arms.is_empty() {
        code.open(format_args!(
            "TAGGER{}.find(text, |capture, text| match capture",
            rule.index()
        ));
        code.lines(arms);
        code.line("_ => {}");
        code.close_with(");");
        code.lines(lists);
    }
    arguments
}

/// The value of `variable` before any search.
fn first_value(variable: &Variable) -> String {
    const VEC: &str = "::parse_runtime::internals::Vec";
    let offset = |offset| match offset {
        Offset::FromStart(bytes) => format!("{bytes}"),
        Offset::FromEnd(0) => "text.len()".to_owned(),
        Offset::FromEnd(bytes) => format!("text.len() - {bytes}"),
    };
    match (variable.location, variable.count) {
        (Location::Fixed(start, end), count) => {
            let part = format!("&text[{}..{}]", offset(start), offset(end));
            match count {
                Count::One => part,
                Count::Optional => format!("Some({part})"),
                Count::Several => format!("{VEC}::from([{part}])"),
            }
        }
        (_, Count::One) => "text".to_owned(),
        (_, Count::Optional) => "None".to_owned(),
        (_, Count::Several) => format!("{VEC}::new()"),
    }
}

/// Writes each tagger that an action needs. `lexer` has the classes that are written as `CHARS`.
pub fn write_taggers(
    compiled: &CompiledSpec,
    actions: &Actions<'_>,
    lexer: &CharDfa,
    code: &mut Code,
) {
    // The classes of a set such as `\p{L}` are large, and most often the same in several automata.
    let mut written: Vec<(WideClasses, String)> = Vec::new();
    written.extend(lexer.wide.clone().map(|wide| (wide, "CHARS".to_owned())));
    for (&rule, captures) in &compiled.captures {
        let read = read_by(rule, compiled, actions);
        let is_needed = read.iter().any(|(_, it)| it.location == Location::Searched);
        let (Some(tagger), true) = (&captures.tagger, is_needed) else {
            continue;
        };
        let chars = char_dfa(&tagger.automaton, compiled.spec.options.encoding);
        let mut classes = format!("CHARS{}", rule.index());
        if let Some(wide) = &chars.wide {
            match written.iter().find(|(other, _)| other.has_tables_of(wide)) {
                Some((_, name)) => classes.clone_from(name),
                None => {
                    tables::write_char_classes(&classes, wide, code);
                    written.push((wide.clone(), classes.clone()));
                }
            }
        }
        code.open_item(format_args!(
            "static TAGGER{}: Tagger<'static> = Tagger {{",
            rule.index()
        ));
        tables::write_whole_table("table", &chars, &classes, code);
        for (field, pairs) in [("links", &tagger.links), ("tags", &tagger.tags)] {
            code.open_bare(format_args!("{field}: &["));
            code.elements(pairs.iter().map(|pair| format!("{pair:?}")));
            code.close_bare("],");
        }
        code.close_bare("};");
    }
}

fn char_dfa(automaton: &ByteDfa, encoding: Encoding) -> CharDfa {
    match automaton.dfa.state_count() - automaton.whole_states(encoding) {
        ..=MAX_STATES_WITHIN_CHARACTERS => CharDfa::of_bytes(automaton),
        _ => CharDfa::of_text(automaton),
    }
}
