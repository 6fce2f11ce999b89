//! Tokens that have values of their own, and tokens of the user's own type.
//!
//! A typed token gets its value as it is shifted, and that value lies on a stack like a rule's. So
//! its block runs once, whichever actions take the value. A block is written as the action of a
//! production that has just the token's text.

use codegen_templates::Code;
use diagnostics::Diagnostic;
use lr_analysis::value_marks;
use parse_runtime::internals::parsing::FIRST_TOKEN;
use spec_syntax::rust_code::{RustCode, file_and_line};

use super::Parser;
use super::actions::{Context, Function};
use super::reduction::Reduction;
use super::types::StackId;
use crate::automaton::StateId;
use crate::codes;
use crate::grammar::{ActionInput, Backend, Grammar, Symbol, TerminalId, Type, UserAction};

/// A token that has a block.
pub(super) struct TokenBlock<'a> {
    pub token: TerminalId,
    /// The token, as a list of symbols.
    pub symbols: [Symbol; 1],
    pub code: TokenCode<'a>,
    place: String,
}

pub(super) enum TokenCode<'a> {
    /// What makes its value from its text.
    Action(Box<Function<'a>>),
    /// The pattern that its tokens of the user's type match, with `yy_value` for `$$`.
    Pattern(RustCode<'a>),
}

/// The blocks of all tokens, in their order.
pub(super) fn read<'a>(
    grammar: &Grammar,
    context: Context<'a, '_>,
    messages: &mut Vec<Diagnostic>,
) -> Vec<TokenBlock<'a>> {
    let mut blocks = Vec::new();
    for (token, terminal) in grammar.terminals.entries() {
        let Some(block) = &terminal.block else {
            continue;
        };
        let code = if grammar.settings.token_type.is_some() {
            let inside = block.span.start + 1..block.span.end - 1;
            let mut pattern = RustCode::new(context.source, block.span.file.span(inside));
            for mark in value_marks(block) {
                pattern.replace(mark, "yy_value");
            }
            messages.extend(check_pattern(&pattern));
            TokenCode::Pattern(pattern)
        } else {
            let text = ActionInput {
                name: None,
                symbol_name: Some(terminal.name.to_string()),
                ty: Type::Text,
                span: terminal.span,
            };
            let action = UserAction {
                code: block.clone(),
                inputs: vec![text],
                result_name: None,
                ty: terminal.ty.clone(),
                is_mid_rule: false,
            };
            let name = format!("token{}", token.index());
            TokenCode::Action(Box::new(Function::new(&name, &action, context, messages)))
        };
        blocks.push(TokenBlock {
            token,
            symbols: [Symbol::Terminal(token)],
            code,
            place: file_and_line(context.source, block.span),
        });
    }
    // The first pattern that matches counts, so they stay in the order written.
    ordered::Sort::order_by_key(&mut blocks[..], |it| {
        grammar.terminals[it.token].block.as_ref().map(|it| it.span)
    });
    blocks
}

/// A pattern, and perhaps a guard.
struct GuardedPattern;

impl syn::parse::Parse for GuardedPattern {
    fn parse(input: syn::parse::ParseStream) -> syn::Result<Self> {
        syn::Pat::parse_multi_with_leading_vert(input)?;
        if input.parse::<Option<syn::Token![if]>>()?.is_some() {
            input.parse::<syn::Expr>()?;
        }
        Ok(Self)
    }
}

fn check_pattern(pattern: &RustCode) -> Option<Diagnostic> {
    let fault = pattern.parse::<GuardedPattern>().err()?;
    Some(fault.help(
        "under `api.token.type` a token's block is a pattern, as in `{ Lexeme::Number($$) }`",
    ))
}

/// A generated lexer makes `Kind`s, and no tokens of the user's type.
pub(super) fn check_lexer(grammar: &Grammar, has_lexer: bool) -> Option<Diagnostic> {
    let ty = grammar.settings.token_type.as_ref().filter(|_| has_lexer)?;
    let error = codes::CONFLICTING_DECLARATIONS.error("a generated lexer cannot make these tokens");
    let error = error.at(ty.span, "");
    Some(error.help("build the grammar without a lexer, and give yours to `parse_tokens`"))
}

/// How a typed token gets its value.
pub(super) struct Evaluation<'a> {
    /// The statements that bind what `expression` uses, given the variable `token`.
    pub bindings: &'static str,
    pub expression: String,
    /// The stack of the value, unless that is `()`.
    pub stack: Option<StackId>,
    pub place: &'a str,
}

impl Parser<'_> {
    fn typed_block(&self, token: TerminalId) -> Option<&TokenBlock<'_>> {
        let is_typed = !matches!(self.grammar.terminals[token].ty, Type::Text);
        let blocks = &self.user.token_blocks;
        is_typed.then(|| blocks.iter().find(|it| it.token == token))?
    }

    /// The typed token that leads to `state`, if one does.
    pub fn typed_token_into(&self, state: StateId) -> Option<TerminalId> {
        let token = self.automaton.states[state].symbol?.terminal()?;
        self.typed_block(token).map(|block| block.token)
    }

    /// The typed tokens, which a repair should not make up.
    pub fn typed_tokens(&self) -> Vec<TerminalId> {
        let tokens = self.user.token_blocks.iter().map(|block| block.token);
        tokens
            .filter(|&it| self.typed_block(it).is_some())
            .collect()
    }

    pub fn has_typed_tokens(&self) -> bool {
        !self.typed_tokens().is_empty()
    }

    /// How `token` gets its value under `backend`, if that takes any code.
    pub fn evaluation(&self, token: TerminalId, backend: Backend) -> Option<Evaluation<'_>> {
        let block = self.typed_block(token)?;
        let stack = self.types.stack_of(Symbol::Terminal(token));
        let (bindings, expression) = match (&block.code, stack) {
            (TokenCode::Action(function), _) => (
                "let (extent, start1) = (token.span, token.span.start);",
                Reduction::of_token(self.grammar, &block.symbols, function, self.types, backend),
            ),
            (TokenCode::Pattern(_), Some(stack)) => {
                let variant = format!("YyPayload::Value{}(value)", stack.index());
                let arms = format!("{variant} => value, _ => return Err(lacks_payload(token))");
                (
                    "",
                    format!("match values.payloads.take(token)? {{ {arms} }}"),
                )
            }
            (TokenCode::Pattern(_), None) => return None,
        };
        Some(Evaluation {
            bindings,
            expression,
            stack,
            place: &block.place,
        })
    }

    /// For the table driver, the arms of a `match` on the state that a token leads to.
    pub fn evaluations(&self) -> Code {
        let mut code = Code::at_depth(4);
        for token in self.typed_tokens() {
            let mut states = Vec::new();
            for (id, state) in self.automaton.states.entries() {
                if state.symbol == Some(Symbol::Terminal(token)) {
                    states.push(id.index().to_string());
                }
            }
            let evaluation = self.evaluation(token, Backend::Tables);
            let Some(evaluation) = evaluation.filter(|_| !states.is_empty()) else {
                continue;
            };
            let Evaluation {
                expression, place, ..
            } = &evaluation;
            code.line(format_args!("// {}", self.grammar.terminals[token].name));
            code.open(format_args!("{} =>", states.join(" | ")));
            if !evaluation.bindings.is_empty() {
                code.line(evaluation.bindings);
            }
            code.line(format_args!("let value = {expression}; // {place}"));
            if let Some(stack) = evaluation.stack {
                code.line(format_args!("values.{stack}.push(value); // {place}"));
            }
            code.close();
        }
        code
    }

    /// The stacks of the values that tokens of the user's type bring.
    pub fn payload_stacks(&self) -> Vec<StackId> {
        let mut stacks = Vec::new();
        for token in self.typed_tokens() {
            let stack = self.types.stack_of(Symbol::Terminal(token));
            stacks.extend(stack.filter(|it| !stacks.contains(it)));
        }
        stacks
    }

    /// The arms of the `match` that gives a token of the user's type its terminal and its value.
    pub fn classification(&self) -> Code {
        const OPTION: &str = "::core::option::Option";
        let (mut code, kinds) = (Code::at_depth(2), &self.token_kinds.kinds);
        let unknown = self.packed.vocabulary.tokens.len();
        for block in &self.user.token_blocks {
            let TokenCode::Pattern(pattern) = &block.code else {
                continue;
            };
            let kind = kinds.id(&self.grammar.terminals[block.token].name);
            let terminal = kind.map_or(unknown, |kind| kind.index() + usize::from(FIRST_TOKEN));
            let payload = match self.types.stack_of(block.symbols[0]) {
                Some(stack) => format!("Some(YyPayload::Value{}(yy_value))", stack.index()),
                None => "None".to_owned(),
            };
            code.lines(pattern.lines());
            code.line(format_args!(
                "    => ({terminal}, {OPTION}::{payload}), // {}",
                block.place
            ));
        }
        code.line(format_args!("_ => ({unknown}, {OPTION}::None),"));
        code
    }
}
