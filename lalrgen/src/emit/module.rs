//! Fills in the skeleton of the output and of its entry points.

use codegen_templates::{Code, one_line};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use spec_syntax::rust_code::{Constructor, file_label};

use super::Parser;
use super::direct::Direct;
use super::names::StartModule;
use super::types::{Alias, Parameter};
use crate::grammar::{Backend, Symbol};

struct Module<'a> {
    parser: &'a Parser<'a>,
    /// Every lifetime, as in `<'input, 'arena>`.
    generics: String,
    /// A type that uses every lifetime.
    phantom: String,
    /// The lexer's Rust.
    lexer: Option<String>,
    entries: Vec<Entry<'a>>,
    direct: Option<Direct>,
}

include!("../../templates/compiled/parser.rs");

/// The functions that parse one start symbol.
struct Entry<'a> {
    parser: &'a Parser<'a>,
    start: usize,
    symbol: &'a str,
    module: StartModule,
    /// The type of the result.
    ty: TokenStream,
    /// The expression that takes the result from the machine.
    value: String,
    /// The expressions for the engine of a strict parse, and for what the table driver calls.
    engine: String,
    semantics: &'static str,
}

include!("../../templates/compiled/entry.rs");

pub(super) fn write(parser: &Parser, backend: Backend, modules: Vec<StartModule>) -> String {
    let entries = modules.into_iter().enumerate();
    let entries = entries.map(|(start, module)| Entry::new(parser, backend, start, module));
    let module = Module {
        parser,
        generics: one_line(&parser.types.generics()),
        phantom: one_line(&parser.types.phantom()),
        lexer: parser
            .lexer
            .map(|lexer| lexer.rust(&parser.token_kinds.kinds)),
        entries: entries.collect(),
        direct: (backend == Backend::Direct).then(|| Direct::new(parser)),
    };
    module.to_string()
}

impl Module<'_> {
    fn spec_name(&self) -> String {
        file_label(&self.parser.source)
    }

    fn aliases(&self) -> impl Iterator<Item = &Alias> {
        let types = self.parser.types;
        let parameters = types.parameters.iter().map(|parameter| &parameter.alias);
        types.stacks.iter().chain(parameters).chain(&types.error)
    }

    /// The functions that hold the user's actions, unless there are none.
    fn actions(&self) -> Option<Code> {
        let mut functions = self.parser.user.all_functions();
        let mut code = Code::at_depth(1);
        functions.next()?.write(self.parser.types, &mut code);
        for function in functions {
            code.blank();
            function.write(self.parser.types, &mut code);
        }
        Some(code)
    }

    /// The parameters that must be `Copy`, although their types do not show it. If rustc finds
    /// one that is not, its first message then has the place of the `%parse-param`.
    fn parameters_to_check(&self) -> impl Iterator<Item = &Parameter> {
        let passed = self.parser.user.passed_parameters();
        passed.filter(|parameter| parameter.constructor != Constructor::Reference)
    }

    fn initial_call(&self) -> Option<String> {
        let function = self.parser.user.initial.as_ref()?;
        let arguments = function.parameters.iter().map(ToString::to_string);
        Some(function.call(&arguments.collect::<Vec<_>>()))
    }
}

impl<'a> Entry<'a> {
    fn new(parser: &'a Parser<'a>, backend: Backend, start: usize, module: StartModule) -> Self {
        let (types, symbol) = (parser.types, parser.grammar.starts[start].symbol);
        let text = types.text;
        let (ty, value) = match types.stack_of(Symbol::Nonterminal(symbol)) {
            _ if parser.builds_tree => (
                quote!(Tree<'input, #text>),
                "machine.tree.finish(text)".into(),
            ),
            Some(stack) => (
                types.stacks[stack].to_token_stream(),
                format!("pop(&mut machine.values.{stack})"),
            ),
            None => (quote!(()), "()".into()),
        };
        let semantics = if parser.builds_tree {
            "&mut machine.tree"
        } else {
            "&mut machine"
        };
        let engine = match backend {
            Backend::Direct => "&mut machine".to_owned(),
            _ => format!("&mut Driver::new(&TABLES, {start}, {semantics})"),
        };
        let symbol = &parser.grammar.nonterminals[symbol].name;
        Self {
            parser,
            start,
            symbol,
            module,
            ty,
            value,
            engine,
            semantics,
        }
    }

    /// The head of one of the four functions, up to the brace of its body.
    fn signature(&self, name: &str, takes_tokens: bool, recovers: bool) -> String {
        let (types, ty) = (self.parser.types, &self.ty);
        let (name, generics, text) = (format_ident!("{name}"), types.generics(), types.text);
        let own = self
            .parser
            .has_typed_lexer()
            .then(|| quote!(<YyLexerError>));
        let tokens = takes_tokens
            .then(|| quote!(tokens: impl IntoIterator<Item = Result<Token, LexError #own>>,));
        let arguments = types.parameters.iter().map(|parameter| &parameter.argument);
        let aliases = types.parameters.iter().map(|parameter| &parameter.alias);
        let result = match (recovers, &types.error) {
            (true, None) => quote!(Recovered<#ty>),
            (true, Some(error)) => quote!(RecoveredWith<#ty, #error>),
            (false, None) => quote!(Result<#ty, ParseError>),
            (false, Some(error)) => quote!(Result<#ty, ParseError<#error>>),
        };
        let signature = quote! {
            #[inline]
            pub fn #name #generics(text: &'input #text, #tokens #(#arguments: #aliases),*) -> #result
        };
        let mut code = Code::new();
        code.open_function(signature, None);
        code.to_string().trim_end().to_owned()
    }

    /// `tokens`, with plain errors.
    fn plain(&self, tokens: &str) -> String {
        match self.parser.has_typed_lexer() {
            true => format!("lex_reports.plain({tokens})"),
            false => tokens.to_owned(),
        }
    }

    /// The expression that adds to `error` what the user's code and `lexer` know of it, if anything.
    /// `lexer` is empty where the caller gives the tokens.
    fn completed_error(&self, lexer: &str) -> Option<String> {
        let mut error = "error".to_owned();
        if !lexer.is_empty() {
            error = format!("pieces({lexer}).judge({error})");
        }
        let mut convert = "|_| None";
        if self.parser.types.error.is_some() {
            error = format!("machine.values.reports.attach({error})");
            convert = "|own| Some(own.into())";
        }
        if self.parser.has_typed_lexer() {
            error = format!("lex_reports.attach({error}, {convert})");
        }
        (error != "error").then_some(error)
    }

    /// The `%parse-param`s, each after a comma.
    fn arguments(&self) -> String {
        let parameters = self.parser.types.parameters.iter();
        parameters
            .map(|parameter| format!(", {}", parameter.argument))
            .collect()
    }
}
