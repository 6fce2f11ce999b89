//! The `%parse-param`s.

use std::fmt;

use diagnostics::{Diagnostic, FileSpan, SourceFile};
use ids::define_id;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::format_ident;
use spec_syntax::rust_code::{Constructor, RustCode, Scope, file_and_line, is_mark, is_word};

use super::written::Explicit;
use super::{Alias, Types};
use crate::codes;
use crate::emit::C_HELP;

define_id! {
    /// A `%parse-param`. It is displayed as the name of the field that holds it.
    pub(in crate::emit) struct ParameterId;
}

impl fmt::Display for ParameterId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "parameter{}", self.index())
    }
}

/// The names that the generated entry points use for their own ends.
const TAKEN_NAMES: [&str; 13] = [
    "adapter",
    "lex_reports",
    "lexer",
    "machine",
    "next_of",
    "outcome",
    "payloads",
    "pieces",
    "pop",
    "reader",
    "stream_pieces",
    "text",
    "tokens",
];

pub(in crate::emit) struct Parameter {
    /// What actions call it.
    pub name: Ident,
    /// What the entry points call it.
    pub argument: Ident,
    /// The type as actions declare it.
    pub written: TokenStream,
    /// Where the grammar has that type.
    pub type_span: FileSpan,
    pub constructor: Constructor,
    pub alias: Alias,
}

impl Types {
    pub(super) fn add_parameter(
        &mut self,
        source: SourceFile,
        span: FileSpan,
        scope: &Scope,
    ) -> Result<(), Diagnostic> {
        let (name, type_span) = split(&RustCode::new(source, span))?;
        if self.parameters.iter().any(|earlier| earlier.name == name) {
            let message = format!("there are two parameters called `{name}`");
            return Err(codes::INVALID_PARAMETER
                .error(message)
                .at(span, "the second"));
        }
        let (ty, number) = (RustCode::new(source, type_span), self.parameters.len());
        // As in a function's signature, each lifetime that is left out is a new one.
        let mut elided = 0;
        let explicit = Explicit::new(&ty, scope, || {
            elided += 1;
            format!("yy{number}_{}", elided - 1)
        })?;
        let (alias, place) = (
            format_ident!("YyParameter{number}"),
            file_and_line(source, span),
        );
        let alias = self.alias(alias, explicit.tokens, explicit.lifetimes, place);
        self.parameters.push(Parameter {
            argument: match TAKEN_NAMES.iter().any(|taken| name == taken) {
                true => format_ident!("yy_{name}"),
                false => name.clone(),
            },
            name,
            written: ty.tokens()?,
            type_span,
            constructor: explicit.constructor,
            alias,
        });
        Ok(())
    }
}

/// The name in `name: Type`, and the place of the type.
fn split(code: &RustCode) -> Result<(Ident, FileSpan), Diagnostic> {
    let tokens: Vec<TokenTree> = code.tokens().into_iter().flatten().collect();
    let fault = |message| codes::INVALID_PARAMETER.error(message);
    match &tokens[..] {
        [TokenTree::Ident(name), colon, ty @ ..] if is_mark(colon, ':') => {
            let ends = ty.first().zip(ty.last());
            let (first, last) =
                ends.ok_or_else(|| fault("this parameter has no type").at(code.span(), ""))?;
            Ok((name.clone(), code.place_of(first).to(code.place_of(last))))
        }
        [word, ..] if is_word(word, "mut") => {
            let error = fault("a parameter cannot be `mut`").at(code.span(), "");
            Err(error.help("each action gets a copy; to change it, take `&mut Type`"))
        }
        _ => {
            let error = fault("this parameter is not written in Rust");
            Err(error.at(code.span(), "expected `name: Type`").help(C_HELP))
        }
    }
}
