//! Turns each of the user's actions into a function of just what it refers to.
//!
//! [`references`] finds each `$1` and `@name`. With a stand-in for each, the action is Rust, and
//! [`words`] asks its syntax tree which names it uses. [`variables`] then names the function's
//! parameters, [`returns`] fits each `return` to its result, and [`write`] writes it.

mod references;
mod returns;
mod variables;
mod words;
mod write;

use diagnostics::{Diagnostic, FileSpan, SourceFile};
use ordered::OrderedMap;
use proc_macro2::{Ident, TokenStream};
use quote::format_ident;
use spec_syntax::rust_code::{Parsed, RustCode, Scope, file_and_line};

use super::C_HELP;
use super::types::{ParameterId, Types};
use crate::grammar::{Type, UserAction};
use references::Reference;
pub(super) use references::Target;
use returns::{Failure, Returns};
use variables::Variable;
use words::Words;

/// What stands for each reference while the action is parsed.
const STAND_IN: &str = "yy_reference";

/// What all the actions of a grammar are read in.
#[derive(Clone, Copy)]
pub(super) struct Context<'s, 'a> {
    pub source: SourceFile<'s>,
    pub types: &'a Types,
    pub scope: &'a Scope,
}

/// An action, checked and ready to be called.
pub(super) struct Function<'s> {
    name: Ident,
    /// Its first parameters.
    variables: OrderedMap<Target, Variable>,
    /// Its next parameters.
    pub parameters: Vec<ParameterId>,
    /// Whether its next parameter is the flag behind `yyerrok`.
    pub says_errok: bool,
    /// Whether its last parameters are those behind `yyerror`: the reports, and the default span.
    pub says_error: bool,
    failure: Failure,
    /// Whether it needs the runtime's help with a `return`.
    returns_by_type: bool,
    /// The type of its value, unless that is `()`.
    ty: Option<TokenStream>,
    /// The inner attributes with which the block begins.
    attributes: RustCode<'s>,
    /// The rest of the block, without its braces.
    body: RustCode<'s>,
    /// The block as it is written, with a stand-in for each reference.
    pub block: RustCode<'s>,
    place: String,
}

impl<'s> Function<'s> {
    /// After an error, the function does nothing.
    pub fn new(
        name: &str,
        action: &UserAction,
        context: Context<'s, '_>,
        messages: &mut Vec<Diagnostic>,
    ) -> Self {
        let (source, span) = (context.source, action.code.span);
        let mut function = Self {
            name: format_ident!("{name}"),
            variables: OrderedMap::new(),
            parameters: Vec::new(),
            says_errok: false,
            says_error: false,
            failure: Failure::Never,
            returns_by_type: false,
            ty: (!action.ty.is_unit()).then(|| context.types.spell(&action.ty)),
            attributes: RustCode::new(source, span.before()),
            body: RustCode::new(source, span.before()),
            block: RustCode::new(source, span),
            place: file_and_line(source, span),
        };
        let earlier_messages = messages.len();
        let references = references::find(&function.block, action, messages);
        if messages.len() > earlier_messages {
            return function;
        }
        for reference in &references {
            function.block.replace(reference.span, STAND_IN);
        }
        match function.block.parse() {
            Ok(parsed) => function.fill_in(&parsed, &references, action, context, messages),
            Err(fault) if has_arrow(&function.block) => messages.push(fault.help(C_HELP)),
            Err(fault) => messages.push(fault),
        }
        function
    }

    fn fill_in(
        &mut self,
        parsed: &Parsed<syn::ExprBlock>,
        references: &[Reference],
        action: &UserAction,
        context: Context<'s, '_>,
        messages: &mut Vec<Diagnostic>,
    ) {
        let words = Words::of(parsed, &self.block);
        let returns = Returns::of(parsed, &self.block, &action.ty, context, messages);
        self.variables = variables::choose(references, &words, action, context);
        let parameters = context.types.parameters.entries();
        let mentioned = parameters.filter(|(_, parameter)| words.may_mention(&parameter.name));
        self.parameters = mentioned.map(|(id, _)| id).collect();
        self.says_errok = !words.erroks.is_empty();
        // As in yacc, a grammar may have a `yyerror` of its own.
        let is_users = context.scope.has_function("yyerror")
            || !context.scope.declarations("yyerror").is_empty()
            || context
                .types
                .parameters
                .iter()
                .any(|parameter| parameter.name == "yyerror");
        self.says_error = !words.error_calls.is_empty() && !is_users;
        let error_calls = words.error_calls.iter().filter(|_| self.says_error);
        let error_calls: Vec<_> = error_calls
            .map(|&span| (span, "yyerror!".to_owned()))
            .collect();
        (self.failure, self.returns_by_type) = (returns.failure, returns.is_by_type);

        let (attributes, body) = self.block.inside_block(parsed);
        (self.attributes, self.body) = (attributes, body);
        let variables = references.iter().map(|reference| {
            let variable = &self.variables[&reference.target];
            (reference.span, variable.in_place_of(reference, &words))
        });
        let erroks = words
            .erroks
            .iter()
            .map(|&span| (span, "*yyerrok = true".to_owned()));
        let start = self.body.span().start;
        let in_body = |(span, _): &(FileSpan, String)| span.start >= start;
        for (span, text) in variables
            .chain(erroks)
            .chain(error_calls)
            .chain(returns.edits)
            .filter(in_body)
        {
            self.body.replace(span, text);
        }
    }

    /// What its first parameters stand for, in order.
    pub fn targets(&self) -> impl Iterator<Item = Target> {
        self.variables.keys().copied()
    }

    /// Whether `target` is passed as `&mut`.
    pub fn borrows(&self, target: Target) -> bool {
        self.variables[&target].is_borrowed
    }

    /// Whether it returns a `Result`.
    pub fn can_fail(&self) -> bool {
        self.failure != Failure::Never
    }

    /// The expression that calls it.
    pub fn call(&self, arguments: &[String]) -> String {
        format!("YyActions::{}({})", self.name, arguments.join(", "))
    }
}

/// Whether code that is not Rust has C's `->`.
fn has_arrow(code: &RustCode) -> bool {
    let next = code.pieces().skip(1);
    code.pieces()
        .zip(next)
        .any(|(first, second)| (first.text, second.text) == ("-", ">"))
}

/// A mid-rule action must leave values on the stack, for the production's last action.
fn is_borrowed(action: &UserAction, input: usize) -> bool {
    action.is_mid_rule && !matches!(action.inputs[input].ty, Type::Text)
}
