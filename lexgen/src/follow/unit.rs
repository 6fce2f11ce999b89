//! The C of a spec, put together as flex would put it in its output, then preprocessed and parsed.

use std::rc::Rc;

use diagnostics::FileSpan;
use ids::IdVec;
use ordered::OrderedSet;
use spec_syntax::TokenName;

use super::Obstacle;
use super::execute::{FIRST_CALL, Occasion};
use super::parse::parse_statements;
use super::preprocess::{Context, Preprocessor};
use super::program::Program;
use super::signature::Signature;
use super::syntax::{ExpressionKind, Statement};
use super::token::{Token, tokenize};
use super::types::Type;
use crate::spec::{self, ActionId, Effect, Omission, OmissionKind, Outcome, Placement, Spec};

pub struct TranslationUnit {
    pub program: Program,
    pub on_entry: Entry,
    pub actions: Vec<Action>,
    /// The names in the code of `yylex`.
    pub mentions: OrderedSet<Rc<str>>,
    /// What preprocessing had to assume or leave out.
    pub omissions: Vec<Omission>,
    /// The type that `yylex` returns.
    pub result: Type,
    pub has_own_header: bool,
}

/// What runs when `yylex` is called, before it matches.
pub struct Entry {
    /// `YY_USER_INIT`, which runs in the first call only.
    first: Result<Vec<Token>, Obstacle>,
    /// The code before the first rule, which runs in each call.
    each: Result<Vec<Token>, Obstacle>,
    pub span: FileSpan,
}

pub enum Action {
    /// One that holds no C.
    Plain(Effect),
    Code(Body),
}

pub struct Body {
    pub statements: Result<Vec<Statement>, Obstacle>,
    pub span: FileSpan,
    pub occasion: Occasion,
}

impl TranslationUnit {
    pub fn read(spec: &Spec) -> Self {
        let mut reader = Reader::default();
        let first_rule = spec.rules.iter().find_map(|rule| rule.span);
        let is_before_rules = |span: FileSpan| first_rule.is_none_or(|rule| span < rule);
        let code = |wanted: Placement| -> Vec<Token> {
            let code = spec
                .code
                .iter()
                .filter(|(placement, _)| *placement == wanted);
            code.flat_map(|(_, code)| tokenize(code)).collect()
        };
        reader.definitions(&[code(Placement::Top), code(Placement::Definitions)].concat());
        let (early, late): (Vec<_>, _) = code(Placement::Rules)
            .into_iter()
            .partition(|token| is_before_rules(token.span));
        let on_entry = reader.entry(&early);
        // flex never runs the code between rules, but its directives count.
        reader.definitions(&late);
        let actions = spec.actions.iter().zip(rules_of_actions(spec));
        let actions = actions
            .map(|(action, rules)| reader.action(action, &rules))
            .collect();
        reader.definitions(&code(Placement::Epilogue));
        for (name, &number) in &reader.preprocessor.constants {
            reader.program.add_constant(name, number);
        }
        Self {
            on_entry,
            actions,
            omissions: reader.omissions(),
            result: reader.result(),
            has_own_header: reader.preprocessor.has_own_header,
            program: reader.program,
            mentions: reader.mentions,
        }
    }

    /// The code that runs on entry. Its first call also gives `mode_variables` their initial values.
    pub fn entry_with(&self, mode_variables: &[Rc<str>]) -> Body {
        let Entry { first, each, span } = &self.on_entry;
        let word = |text: &str| Token::new(text, *span);
        let mut tokens = ["if", "(", FIRST_CALL, ")", "{"].map(word).to_vec();
        for name in mode_variables {
            let value = match self.program.initial_values.get(name).map(|it| &it.kind) {
                None | Some(ExpressionKind::Integer(0)) => continue,
                Some(ExpressionKind::Name(mode)) => mode.to_string(),
                Some(ExpressionKind::Integer(number)) => number.to_string(),
                // Such as -1, which stands for no mode and is never begun.
                Some(_) => continue,
            };
            tokens.extend([name, "=", &value, ";"].map(word));
        }
        let statements = first.clone().and_then(|first| {
            tokens.extend(first.into_iter().chain([word(";"), word("}")]));
            tokens.extend(each.clone()?);
            Ok(parse_statements(&tokens))
        });
        Body {
            statements,
            span: *span,
            occasion: Occasion::Entry,
        }
    }
}

/// Takes the parts of a spec in the order in which C's compiler would meet them.
#[derive(Default)]
struct Reader {
    preprocessor: Preprocessor,
    program: Program,
    mentions: OrderedSet<Rc<str>>,
}

impl Reader {
    /// Reads code that is outside `yylex`.
    fn definitions(&mut self, tokens: &[Token]) {
        let tokens = self.preprocessor.run(tokens, Context::File);
        self.program.add_definitions(&tokens.unwrap_or_default());
    }

    /// Preprocesses code that is within `yylex`.
    fn statements(&mut self, tokens: &[Token]) -> Result<Vec<Token>, Obstacle> {
        let tokens = self.preprocessor.run(tokens, Context::Action)?;
        self.program.add_uses(&tokens);
        self.program.usage.add_addresses(&tokens);
        self.mentions
            .extend(tokens.iter().map(|token| token.text.clone()));
        Ok(tokens)
    }

    /// A use of the macro `name`, by which a spec adds code to flex's, if the spec defines it.
    fn hook(&self, name: &str) -> Vec<Token> {
        let definition = self.preprocessor.definition(name);
        let statement = |(span, _)| [";", name, ";"].map(|text| Token::new(text, span));
        definition.into_iter().flat_map(statement).collect()
    }

    /// Reads `YY_USER_INIT`, and the `code` before the first rule.
    fn entry(&mut self, code: &[Token]) -> Entry {
        let hook = self.hook("YY_USER_INIT");
        let span = match code {
            [start, .., end] => start.span.to(end.span),
            _ => hook.first().map(|token| token.span).unwrap_or_default(),
        };
        let (first, each) = (self.statements(&hook), self.statements(code));
        // The variables that are declared here are in scope in every action.
        self.program
            .add_definitions(each.as_deref().unwrap_or_default());
        Entry { first, each, span }
    }

    fn action(&mut self, action: &spec::Action, rules: &Rules) -> Action {
        let [before, after] = match rules.are_at_end {
            true => Default::default(),
            false => ["YY_USER_ACTION", "YY_BREAK"].map(|name| self.hook(name)),
        };
        let has_hooks = !before.is_empty() || !after.is_empty();
        let word = |text: &str| Token::new(text, rules.span);
        let (own, span) = match action {
            spec::Action::Code(code) => (tokenize(code), code.span),
            spec::Action::Emit(TokenName::Named(name)) if self.is_statement_macro(name) => {
                (vec![word(name)], rules.span)
            }
            spec::Action::Emit(token) if has_hooks => {
                (vec![word("return"), word(&token.to_string())], rules.span)
            }
            spec::Action::Skip if has_hooks => (Vec::new(), rules.span),
            spec::Action::Emit(token) => return Action::Plain(Outcome::Emit(token.clone()).into()),
            spec::Action::Skip => return Action::Plain(Outcome::Skip.into()),
        };
        let tokens = self.statements(&[before, own, after].concat());
        Action::Code(Body {
            statements: tokens.map(|tokens| parse_statements(&tokens)),
            span,
            occasion: if rules.are_at_end {
                Occasion::End
            } else {
                Occasion::Match
            },
        })
    }

    /// Whether an action that is only `name` is a macro for some code, and no token.
    fn is_statement_macro(&self, name: &str) -> bool {
        let (_, body) = self.preprocessor.definition(name).unwrap_or_default();
        body.len() > 1 && body.iter().any(|token| token.name().is_some())
    }

    /// The type that `YY_DECL` gives to the result of `yylex`. A header's type is the token's own.
    fn result(&self) -> Type {
        let (_, head) = self.preprocessor.definition("YY_DECL").unwrap_or_default();
        let written = Signature::of(head).map(|signature| Type::of(signature.result));
        match written.map(|written| self.program.resolve(&written)) {
            Some(known @ (Type::Integer(_) | Type::Bool)) => known,
            _ => Type::INT,
        }
    }

    fn omissions(&self) -> Vec<Omission> {
        let omission = |kind, token: &Token| Omission {
            kind,
            name: token.text.to_string(),
            span: token.span,
        };
        let undefined = self.preprocessor.assumed_undefined.iter();
        let undefined = undefined.map(|name| omission(OmissionKind::Undefined, name));
        let input = self.preprocessor.definition("YY_INPUT");
        let input =
            input.map(|(span, _)| omission(OmissionKind::Call, &Token::new("YY_INPUT", span)));
        undefined.chain(input).collect()
    }
}

/// The rules that share an action.
#[derive(Clone)]
struct Rules {
    /// The place of the last one's pattern.
    span: FileSpan,
    /// Whether all of them are `<<EOF>>` rules.
    are_at_end: bool,
}

fn rules_of_actions(spec: &Spec) -> IdVec<ActionId, Rules> {
    let none = Rules {
        span: FileSpan::default(),
        are_at_end: true,
    };
    // After a fault, a rule may be waiting for an action that was never read.
    let mut all = IdVec::filled(none, spec.actions.len() + 1);
    for rule in &spec.rules {
        let rules: &mut Rules = &mut all[rule.action];
        rules.span = rule.span.unwrap_or_default();
        rules.are_at_end &= rule.pattern.is_none();
    }
    all
}
