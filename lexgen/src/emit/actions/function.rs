//! An action in Rust, which becomes a function of its own.

use codegen_templates::{Code, identifier};
use diagnostics::{Diagnostic, FileSpan, SourceFile, Span, TextEdit};
use proc_macro2::TokenStream;
use quote::quote;
use spec_syntax::TokenName;
use spec_syntax::rust_code::{RustCode, is_mark, is_word, token_lists};

use super::Actions;
use crate::codes;
use crate::emit::names::Names;
use crate::spec;

/// A block that is known to be Rust.
pub struct Function<'s> {
    block: RustCode<'s>,
    returns: Vec<Return>,
    /// Whether it may keep its text for the next match.
    pub may_keep_text: bool,
}

/// What the syntax of a returned value tells.
enum Reading {
    Token(TokenName),
    Message(String),
    Converted,
}

/// A `return` that leaves the action.
enum Return {
    /// The keyword of one with no value.
    Bare(FileSpan),
    /// A value that is a token's name or literal.
    Token(FileSpan, TokenName),
    /// `Err` of this string literal.
    Message(FileSpan, String),
    /// `Err(error.into())`, whose type must come from the function's.
    Converted(FileSpan),
    /// Any other value.
    Value(FileSpan),
}

impl<'s> Function<'s> {
    /// Reads `code`, in which a returned name means a token if it is one of `tokens`.
    pub fn new(
        source: SourceFile<'s>,
        code: &spec::Code,
        tokens: &[TokenName],
    ) -> Result<Self, Diagnostic> {
        let block = RustCode::new(source, code.span);
        let mut braced = block.clone();
        if !is_one_block(&block) {
            add_braces(&mut braced, code.span.into());
        }
        let parsed = braced.parse::<syn::ExprBlock>()?;
        if let Some(value) = parsed
            .tree
            .as_ref()
            .and_then(|tree| plain_value(&tree.block))
        {
            let (span, message) = (
                braced.place_of(value),
                "an action emits a token only with `return`",
            );
            let error = codes::MISSING_RETURN
                .error(message)
                .at(span, "put `return` before this");
            return Err(error.fix("return it", [TextEdit::new(span.before(), "return ")]));
        }
        let returns = parsed
            .returns(|value| {
                token_in(value, tokens)
                    .map(Reading::Token)
                    .or_else(|| error_in(value))
            })
            .into_iter();
        let returns = returns.map(|found| match (found.value, found.reading.flatten()) {
            (None, _) => Return::Bare(braced.origin(found.keyword)),
            (Some(value), Some(Reading::Token(token))) => {
                Return::Token(braced.origin(value), token)
            }
            (Some(value), Some(Reading::Message(text))) => {
                Return::Message(braced.origin(value), text)
            }
            (Some(value), Some(Reading::Converted)) => Return::Converted(braced.origin(value)),
            (Some(value), None) => Return::Value(braced.origin(value)),
        });
        Ok(Self {
            block,
            returns: returns.collect(),
            may_keep_text: may_keep_text(&parsed.tokens),
        })
    }

    /// Whether it may use the variable `name`, be that only within a format string.
    pub fn mentions(&self, name: &str) -> bool {
        let text = self.block.written(self.block.span());
        let is_in_word = |c: char| c == '_' || c.is_alphanumeric();
        text.match_indices(name).any(|(at, _)| {
            !text[..at].ends_with(is_in_word) && !text[at + name.len()..].starts_with(is_in_word)
        })
    }

    /// Writes it as the function `name`, whose last parameters are `captures`.
    pub fn write(
        &self,
        name: &str,
        captures: &TokenStream,
        actions: &Actions<'_>,
        names: &Names<'_>,
        code: &mut Code,
    ) {
        let name = identifier(name);
        let state = actions
            .state
            .as_ref()
            .map(|_| quote!(#[allow(unused_variables)] state: &mut YyLexerState,));
        let outcome = identifier(if actions.error.is_some() {
            "TypedOutcome"
        } else {
            "Outcome"
        });
        let signature = quote! {
            #[inline]
            fn #name(#[allow(unused_variables)] lexer: &mut __lexer::Scanner<'_>, #state #captures) -> __lexer::yy::#outcome
        };
        if !captures.is_empty() {
            code.line("#[allow(clippy::too_many_arguments, clippy::needless_pass_by_value)]");
            code.line("#[allow(clippy::similar_names, clippy::many_single_char_names)]");
        }
        code.open_function(signature, None);
        // On lines of their own, braces are never linted as unnecessary.
        code.open_bare("{");
        code.lines(self.with_outcomes(names, actions.error.is_some()).lines());
        code.close();
        code.line("#[allow(unreachable_code)]");
        code.line("__lexer::yy::SKIP");
        code.close();
    }

    /// The statements of the block, with each `return` giving an `Outcome`.
    fn with_outcomes(&self, names: &Names<'_>, is_typed: bool) -> RustCode<'s> {
        let mut block = self.block.clone();
        for found in &self.returns {
            match *found {
                Return::Bare(keyword) => block.replace(keyword, "return __lexer::yy::SKIP"),
                Return::Token(value, ref token) => {
                    let (kind, space) = (names.kind(token), self.space_before(value));
                    block.replace(value, format!("{space}__lexer::yy::give(__lexer::{kind})"));
                }
                Return::Message(value, ref text) if is_typed => {
                    let space = self.space_before(value);
                    block.replace(
                        value,
                        format!("{space}__lexer::yy::Literal::new({text:?}).outcome()"),
                    );
                }
                Return::Converted(_) if is_typed => {}
                Return::Message(value, _) | Return::Converted(value) | Return::Value(value) => {
                    block.replace(
                        value.before(),
                        format!("{}__lexer::yy::give(", self.space_before(value)),
                    );
                    block.replace(value.after(), ")");
                }
            }
        }
        if is_one_block(&block) {
            let mut lexemes = block.pieces().filter(|piece| !piece.is_blank());
            for brace in [lexemes.next(), lexemes.last()].into_iter().flatten() {
                block.replace(Span::new(brace.start, brace.end()), "");
            }
        }
        block
    }

    /// What keeps a word in place of `value` apart from the keyword, as in `return(x)`.
    fn space_before(&self, value: FileSpan) -> &'static str {
        let before = value.file.span(self.block.span().start..value.start);
        if self.block.written(before).ends_with("return") {
            " "
        } else {
            ""
        }
    }
}

/// The methods of `lexer` that keep no text.
const HARMLESS: [&str; 10] = [
    "text", "span", "span_of", "set_span", "mode", "begin", "push", "pop", "less", "stop",
];

/// Makes a block of statements that have no braces around them.
fn add_braces(code: &mut RustCode<'_>, span: Span) {
    let last = code.pieces().filter(|piece| !piece.is_blank()).last();
    code.replace(Span::empty(span.start), "{ ");
    code.replace(
        Span::empty(last.map_or(span.start, |last| last.end())),
        " }",
    );
}

fn is_one_block(code: &RustCode<'_>) -> bool {
    let mut depth = 0_usize;
    let mut outside = code.pieces().filter(|piece| {
        let was_outside = depth == 0;
        match piece.text {
            "{" => depth += 1,
            "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
        was_outside && !piece.is_blank()
    });
    outside.next().is_some_and(|first| first.text == "{") && outside.next().is_none()
}

/// The name or literal with which `block` ends, if that is its value.
fn plain_value(block: &syn::Block) -> Option<&syn::Expr> {
    match block.stmts.last()? {
        syn::Stmt::Expr(value @ (syn::Expr::Path(_) | syn::Expr::Lit(_)), None) => Some(value),
        _ => None,
    }
}

/// The token that `value` names, if it is one of `tokens`.
fn token_in(value: &syn::Expr, tokens: &[TokenName]) -> Option<TokenName> {
    let token = match value {
        syn::Expr::Paren(inner) => return token_in(&inner.expr, tokens),
        syn::Expr::Path(path) => TokenName::Named(path.path.get_ident()?.to_string()),
        syn::Expr::Lit(literal) => TokenName::Literal(match &literal.lit {
            syn::Lit::Str(text) => text.value(),
            syn::Lit::Char(c) => c.value().to_string(),
            _ => return None,
        }),
        _ => return None,
    };
    tokens.contains(&token).then_some(token)
}

/// The two forms of `Err(..)` that a lexer with an error type treats specially.
fn error_in(value: &syn::Expr) -> Option<Reading> {
    let syn::Expr::Call(call) = value else {
        return None;
    };
    let is_err = matches!(&*call.func, syn::Expr::Path(path) if path.path.is_ident("Err"));
    match call
        .args
        .first()
        .filter(|_| is_err && call.args.len() == 1)?
    {
        syn::Expr::Lit(syn::ExprLit {
            lit: syn::Lit::Str(text),
            ..
        }) => Some(Reading::Message(text.value())),
        syn::Expr::MethodCall(call) if call.method == "into" => Some(Reading::Converted),
        _ => None,
    }
}

/// Whether the code calls `lexer.more()`, or hands `lexer` to code that could.
fn may_keep_text(code: &TokenStream) -> bool {
    token_lists(code).any(|list| {
        (0..list.len()).any(|at| match &list[at..] {
            [word, ..] if !is_word(word, "lexer") => false,
            [_, dot, method, ..] if is_mark(dot, '.') => {
                !HARMLESS.iter().any(|name| is_word(method, name))
            }
            _ => true,
        })
    })
}
