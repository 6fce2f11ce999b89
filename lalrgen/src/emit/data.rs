//! The tables of a parser, as array literals.

use std::fmt::Display;

use codegen_templates::Code;
use ordered::OrderedSet;
use parse_runtime::internals::parsing::Classifier;

use super::Parser;
use crate::packed::vocabulary::{Mistake, Phrase, TokenInfo};

/// The fields of the `Tables` literal.
pub(super) fn tables(parser: &Parser) -> Code {
    let (arrays, mut code) = (&parser.packed.arrays, Code::at_depth(2));
    field("action_rows", &arrays.action_rows, &mut code);
    field("default_actions", &arrays.default_actions, &mut code);
    field("goto_rows", &arrays.goto_rows, &mut code);
    field("default_gotos", &arrays.default_gotos, &mut code);
    field("checks", &arrays.checks, &mut code);
    field("entries", &arrays.entries, &mut code);
    field("left_sides", &arrays.left_sides, &mut code);
    field("lengths", &arrays.lengths, &mut code);
    field("entered_by", &arrays.entered_by, &mut code);
    super::glr::forks(parser, &mut code);
    code
}

/// The fields of the `Vocabulary` literal.
pub(super) fn vocabulary(parser: &Parser) -> Code {
    let (vocabulary, mut code) = (&parser.packed.vocabulary, Code::at_depth(2));
    code.open_bare("tokens: &[");
    let typed_tokens = parser.typed_tokens();
    let read = parser
        .driven_reductions
        .iter()
        .flat_map(|it| &it.read_terminals)
        .chain(&typed_tokens);
    let read: OrderedSet<u16> = read
        .filter_map(|&terminal| parser.packed.columns[terminal])
        .collect();
    for (column, token) in (0..).zip(&vocabulary.tokens) {
        code.line(format_args!(
            "{},",
            token_info(token, read.contains(&column))
        ));
    }
    code.close_bare("],");
    code.open_bare("phrases: &[");
    for Phrase {
        wording,
        kind,
        tokens,
        states,
    } in &vocabulary.phrases
    {
        code.open("Phrase");
        code.line(format_args!(
            "wording: {wording:?}, kind: PhraseKind::{kind:?},"
        ));
        field("tokens", tokens, &mut code);
        field("states", states, &mut code);
        code.close_with(",");
    }
    code.close_bare("],");
    field(
        "closings",
        vocabulary.closings.iter().map(|it| format!("{it:?}")),
        &mut code,
    );
    let mistakes = vocabulary.mistakes.iter().map(
        |Mistake {
             state,
             terminal,
             hint,
         }| {
            format!("Mistake {{ state: {state}, terminal: {terminal:?}, hint: {hint:?} }}")
        },
    );
    field("mistakes", mistakes, &mut code);
    code
}

fn token_info(token: &TokenInfo, is_read: bool) -> String {
    let parts = [
        Some(format!(
            "TokenInfo::new({:?}, Role::{:?})",
            token.wording, token.role
        )),
        token
            .spelling
            .as_ref()
            .map(|text| format!(".spelled({text:?})")),
        token
            .placeholder
            .as_ref()
            .map(|text| format!(".placeholder({text:?})")),
        (token.classifier != Classifier::Pattern)
            .then(|| format!(".classifier(Classifier::{:?})", token.classifier)),
        (is_read && token.spelling.is_none()).then(|| ".read()".to_owned()),
        token.is_hidden.then(|| ".hidden()".to_owned()),
    ];
    parts.into_iter().flatten().collect()
}

/// The elements of the array of all kinds.
pub(super) fn kinds(parser: &Parser) -> Code {
    let (kinds, mut code) = (&parser.token_kinds.kinds, Code::at_depth(4));
    code.elements(
        kinds
            .tokens()
            .map(|(id, _)| format!("Kind::{}", kinds.identifier(id))),
    );
    code
}

/// The elements of the array that names the nodes of a syntax tree.
pub(super) fn node_names(parser: &Parser) -> Code {
    let names = parser
        .packed
        .node_names(parser.token_kinds.extra_tokens.iter());
    let mut code = Code::at_depth(2);
    code.elements(quoted(&names));
    code
}

/// The fields of the `Syntax` literal that tell of each production.
pub(super) fn shapes(parser: &Parser) -> Code {
    let (arrays, mut code) = (&parser.packed.arrays, Code::at_depth(2));
    let shapes = arrays.shapes.iter().map(|it| format!("Shape::{it:?}"));
    match arrays.kinds == arrays.left_sides {
        true => code.line("kinds: TABLES.left_sides,"),
        false => field("kinds", &arrays.kinds, &mut code),
    }
    field("shapes", shapes, &mut code);
    field("alternatives", &arrays.alternatives, &mut code);
    code
}

fn field(name: &str, elements: impl IntoIterator<Item = impl Display>, code: &mut Code) {
    code.array(format_args!("{name}: &["), elements, "],");
}

fn quoted(texts: &[impl AsRef<str>]) -> impl Iterator<Item = String> {
    texts.iter().map(|text| format!("{:?}", text.as_ref()))
}
