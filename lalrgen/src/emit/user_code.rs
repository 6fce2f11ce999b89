//! All the Rust in a grammar, checked and ready to be written.

use diagnostics::{Diagnostic, SourceFile};
use ids::IdVec;
use lexgen::internals::emit::Embedded;
use ordered::OrderedSet;
use spec_syntax::Language;
use spec_syntax::rust_code::{Items, RustCode, Scope, Words};

use super::C_HELP;
use super::actions::{Context, Function};
use super::typed_tokens::{self, TokenBlock, TokenCode};
use super::types::{Parameter, Text, Types};
use crate::codes;
use crate::grammar::{ActionId, Grammar, Snippet, Type, UserAction};

pub(super) struct UserCode<'a> {
    /// The `%{ %}` and `%code` blocks, and the last section.
    pub items: Items,
    /// What those declare, and the items of the lexer.
    pub scope: Scope,
    pub types: Types,
    pub functions: IdVec<ActionId, Function<'a>>,
    pub token_blocks: Vec<TokenBlock<'a>>,
    /// The function for `%initial-action`.
    pub initial: Option<Function<'a>>,
}

impl<'a> UserCode<'a> {
    /// That of a parser which builds a tree, and so runs none of the grammar's code.
    pub fn none(text: Text, scope: Scope) -> Self {
        Self {
            items: Items::default(),
            scope,
            types: Types::none(text),
            functions: IdVec::new(),
            token_blocks: Vec::new(),
            initial: None,
        }
    }

    /// Adds those of the grammar's items that the code of `lexer` needs, unless they are C.
    pub fn with_items_for(
        mut self,
        lexer: &Embedded,
        source: SourceFile,
        grammar: &Grammar,
        messages: &mut Vec<Diagnostic>,
    ) -> Self {
        if grammar.settings.language != Language::C {
            let mut mentioned = Words::default();
            lexer.for_each_rust(&mut |code| mentioned.add(code));
            let blocks = grammar.settings.code.iter();
            let blocks = blocks.map(|it| RustCode::new(source, it.span)).collect();
            self.items = Items::read_needed(blocks, mentioned, &mut self.scope, messages);
        }
        self
    }

    /// `scope` holds what the lexer's items declare.
    pub fn read(
        source: SourceFile<'a>,
        grammar: &Grammar,
        text: Text,
        mut scope: Scope,
        messages: &mut Vec<Diagnostic>,
    ) -> Self {
        let blocks = &grammar.settings.code;
        let code = blocks.iter().map(|block| RustCode::new(source, block.span));
        let mut faults = Vec::new();
        let items = Items::read(code, &mut scope, &mut faults);
        let is_c = || Language::of(blocks.iter().map(|block| &*block.text)) == Language::C;
        messages.extend(faults.into_iter().map(|fault| match is_c() {
            true => fault.help(C_HELP),
            false => fault,
        }));
        let mut types = Types::new(source, grammar, text, &scope, messages);
        let context = Context {
            source,
            types: &types,
            scope: &scope,
        };
        let functions = grammar.actions.entries().map(|(id, action)| {
            Function::new(&format!("action{}", id.index()), action, context, messages)
        });
        let functions = functions.collect();
        let token_blocks = typed_tokens::read(grammar, context, messages);
        let initial = grammar.settings.initial_action.as_ref();
        let initial = initial.map(|code| initial_function(code, context, messages));
        types.assign_stacks(source, grammar, &functions);
        Self {
            items,
            scope,
            types,
            functions,
            token_blocks,
            initial,
        }
    }

    /// The parameters that some action uses.
    pub fn passed_parameters(&self) -> impl Iterator<Item = &Parameter> {
        let passed = self
            .all_functions()
            .flat_map(|function| &function.parameters);
        let passed = passed.collect::<OrderedSet<_>>().into_iter();
        passed.map(|&id| &self.types.parameters[id])
    }

    pub fn all_functions(&self) -> impl Iterator<Item = &Function<'a>> {
        let of_tokens = self
            .token_blocks
            .iter()
            .filter_map(|block| match &block.code {
                TokenCode::Action(function) => Some(&**function),
                TokenCode::Pattern(_) => None,
            });
        self.functions.iter().chain(of_tokens).chain(&self.initial)
    }
}

fn initial_function<'a>(
    code: &Snippet,
    context: Context<'a, '_>,
    messages: &mut Vec<Diagnostic>,
) -> Function<'a> {
    let action = UserAction {
        code: code.clone(),
        inputs: Vec::new(),
        result_name: None,
        ty: Type::unit(),
        is_mid_rule: false,
    };
    let function = Function::new("initial_action", &action, context, messages);
    if function.can_fail()
        || function.says_errok
        || function.says_error
        || function.targets().next().is_some()
    {
        let message = "`%initial-action` can only use the `%parse-param`s";
        let error = codes::INVALID_INITIAL_ACTION.error(message);
        messages.push(error.at(code.span, "this runs before there is a token or a failure"));
    }
    function
}
