//! Fills in the skeleton of the entry points: the functions and the `Parser` of one start symbol.

use codegen_templates::{Code, one_line};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use spec_syntax::rust_code::Constructor;

use super::Parser;
use super::names::StartModule;
use super::types::Parameter;
use crate::grammar::{Backend, Symbol};

/// The functions that parse one start symbol.
pub(super) struct Entry<'a> {
    parser: &'a Parser<'a>,
    start: usize,
    pub symbol: &'a str,
    pub module: StartModule,
    /// The type of the result.
    ty: TokenStream,
    /// The expression that takes the result from the machine.
    value: String,
    /// The expressions for the engine of a strict parse, and for what the table driver calls.
    engine: String,
    semantics: &'static str,
}

include!("../../templates/compiled/entry.rs");

impl<'a> Entry<'a> {
    pub fn new(
        parser: &'a Parser<'a>,
        backend: Backend,
        start: usize,
        module: StartModule,
    ) -> Self {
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

    /// The head of a function that takes a text, and perhaps tokens, up to the brace of its body.
    fn signature(&self, name: &str, takes_tokens: bool, recovers: bool) -> String {
        let (types, item) = (self.parser.types, self.item());
        let tokens = takes_tokens.then(|| quote!(tokens: impl IntoIterator<Item = #item>,));
        let text = types.text;
        let first = quote!(text: &'input #text, #tokens);
        self.head(name, types.generics(), first, recovers)
    }

    /// The same for a function that takes a text, a lexer and an adapter.
    fn adapted_signature(&self, name: &str, recovers: bool) -> String {
        let (text, item) = (self.parser.types.text, self.item());
        let (others, adapter) = (self.parser.types.other_lifetimes(), self.adapter(quote!(L)));
        let relex = self.relexes().then(|| quote!(+ Relex<Kind = Kind>));
        let generics = quote!(<'input, #(#others,)* L: Iterator<Item = #item> #relex>);
        let first = quote!(text: &'input #text, lexer: &mut L, #adapter);
        self.head(&self.parser.new_name(name), generics, first, recovers)
    }

    fn reader_signature(&self) -> String {
        self.head_with_reader("parse_reader", quote!(reader: R,))
    }

    fn stream_signature(&self) -> String {
        let adapter = self.adapter(quote!(StreamLexer<R>));
        self.head_with_reader("parse_stream", quote!(lexer: &mut StreamLexer<R>, #adapter))
    }

    fn head_with_reader(&self, name: &str, first: TokenStream) -> String {
        let others = self.parser.types.other_lifetimes();
        let generics = quote!(<#(#others,)* R: Read<Error: ::core::fmt::Display + 'static>>);
        self.head(&self.parser.new_name(name), generics, first, false)
    }

    /// `first` are the parameters before the `%parse-param`s, each with a comma after it.
    fn head(
        &self,
        name: &str,
        generics: TokenStream,
        first: TokenStream,
        recovers: bool,
    ) -> String {
        let (name, parameters) = (format_ident!("{name}"), &self.parser.types.parameters);
        let arguments = parameters.iter().map(|parameter| &parameter.argument);
        let aliases = parameters.iter().map(|parameter| &parameter.alias);
        let result = self.result(recovers);
        let signature = quote! {
            #[inline]
            pub fn #name #generics(#first #(#arguments: #aliases),*) -> #result
        };
        let mut code = Code::new();
        code.open_function(signature, None);
        code.to_string().trim_end().to_owned()
    }

    fn result(&self, recovers: bool) -> TokenStream {
        let ty = &self.ty;
        match (recovers, &self.parser.types.error) {
            (true, None) => quote!(Recovered<#ty>),
            (true, Some(error)) => quote!(RecoveredWith<#ty, #error>),
            (false, None) => quote!(Result<#ty, ParseError>),
            (false, Some(error)) => quote!(Result<#ty, ParseError<#error>>),
        }
    }

    fn result_text(&self) -> String {
        one_line(&self.result(false))
    }

    fn error_type(&self) -> String {
        let own = self.parser.types.error.as_ref();
        own.map_or("ParseError".into(), |own| format!("ParseError<{own}>"))
    }

    fn generics(&self) -> String {
        one_line(&self.parser.types.generics())
    }

    /// Whether its own lexer must take refused tokens back.
    fn relexes(&self) -> bool {
        self.parser.has_contextual_tokens() && self.parser.lexer.is_some()
    }

    /// The argument that makes it do so for an adapter.
    fn relexer(&self) -> &'static str {
        match self.relexes() {
            true => "&mut Marks::default()",
            false => "&mut ()",
        }
    }

    /// What a lexer gives.
    fn item(&self) -> TokenStream {
        match self.parser.has_typed_lexer() {
            true => quote!(Result<Token, LexError<YyLexerError>>),
            false => {
                let token = self.token_type();
                quote!(Result<#token, LexError>)
            }
        }
    }

    /// The type of a token with its span.
    fn token_type(&self) -> TokenStream {
        let own = self.parser.types.token.as_ref();
        own.map_or(quote!(Token), |own| quote!(::parse_runtime::Token<#own>))
    }

    fn item_text(&self) -> String {
        one_line(&self.item())
    }

    /// The parameter that takes an adapter of `lexer`, with a comma after it.
    fn adapter(&self, lexer: TokenStream) -> TokenStream {
        let (text, mut list) = (self.parser.types.text, TokenStream::new());
        for parameter in &self.parser.types.parameters {
            list.extend(match self.can_copy(parameter) {
                true => [quote!(,), parameter.alias.elided()],
                false => [quote!(, &mut), parameter.alias.to_token_stream()],
            });
        }
        quote!(mut adapter: impl FnMut(&mut NextToken<'_, Kind, #lexer, #text> #list),)
    }

    /// The closure that hands the adapter a token, and the `%parse-param`s as actions get them.
    fn adapter_call(&self) -> String {
        let mut call = "|next, machine| adapter(next".to_owned();
        for (id, parameter) in self.parser.types.parameters.entries() {
            let borrow = if self.can_copy(parameter) {
                ""
            } else {
                "&mut "
            };
            call += &format!(", {borrow}machine.values.{id}");
        }
        call + ")"
    }

    /// Whether `parameter` is known to be a reference or `Copy`. One that no action uses need not be.
    fn can_copy(&self, parameter: &Parameter) -> bool {
        let mut passed = self.parser.user.passed_parameters();
        parameter.constructor == Constructor::Reference
            || passed.any(|it| it.name == parameter.name)
    }

    /// What gives the error of a `Result` the value that `machine` has kept for it.
    fn attached(&self, machine: &str) -> String {
        match self.parser.types.error {
            Some(_) => format!(".map_err(|error| {machine}.values.reports.attach(error))"),
            None => String::new(),
        }
    }

    /// The declaration of each `%parse-param`, after a comma.
    fn parameters(&self) -> String {
        let mut list = String::new();
        for parameter in &self.parser.types.parameters {
            list += &format!(", {}: {}", parameter.argument, parameter.alias);
        }
        list
    }

    /// `tokens`, with plain errors and without values.
    fn plain(&self, tokens: &str) -> String {
        match self.parser.has_typed_lexer() {
            true => format!("lex_reports.plain({tokens})"),
            false if self.parser.types.token.is_some() => {
                format!("payloads.admit_all({tokens}, yy_classify)")
            }
            false => tokens.to_owned(),
        }
    }

    /// The expression that adds to `error` what the user's code and the lexer know of it, if anything.
    /// `pieces`, which asks the lexer, is empty where the caller gives the tokens.
    fn completed_error(&self, pieces: &str) -> Option<String> {
        let mut error = "error".to_owned();
        if !pieces.is_empty() {
            error = format!("{pieces}.judge({error})");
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

    /// What adds to a tree the notes of the lexer that `pieces` asks, if there are any.
    fn notes(&self, pieces: &str) -> String {
        match pieces.strip_prefix("pieces") {
            Some(lexer) if self.parser.notes_skips() => {
                format!(".with_skipped(skipped{lexer})")
            }
            _ => String::new(),
        }
    }

    /// The expression for the value after recovery. A tree is there even if the text is not accepted.
    fn recovered_value(&self, pieces: &str) -> String {
        let notes = self.notes(pieces);
        match self.parser.builds_tree {
            true => format!("Some(machine.tree.finish_recovered(text, value.is_some()){notes})"),
            false => format!("value.map(|()| {})", self.value),
        }
    }

    /// The `%parse-param`s, each after a comma.
    fn arguments(&self) -> String {
        let parameters = self.parser.types.parameters.iter();
        parameters
            .map(|parameter| format!(", {}", parameter.argument))
            .collect()
    }
}
