//! The code in a spec: checked, and sorted by what it takes to run it.

mod constants;
mod effect;
mod function;

use diagnostics::{Diagnostic, SourceFile};
use ids::IdVec;
use ordered::Sort;
use spec_syntax::TokenName;
use spec_syntax::rust_code::{Items, RustCode, Scope};

pub use effect::statements;
pub use function::Function;

use super::UserCode;
use crate::spec::{Action, ActionId, Effect, Outcome, Placement, Spec, Step};

/// All the code of a spec.
pub struct Actions<'s> {
    pub handlers: IdVec<ActionId, Handler<'s>>,
    /// The code among the rules, which runs at the start of each call.
    pub on_entry: Vec<Function<'s>>,
    /// What stands in for that code where it is ignored.
    pub entry_effect: Option<Effect>,
    /// The code before and after the rules.
    pub items: Items,
    /// What those items declare.
    pub scope: Scope,
    /// The type of the lexer's own state.
    pub state: Option<RustCode<'s>>,
    /// The type of the actions' errors.
    pub error: Option<RustCode<'s>>,
    /// If the lexer serves a syntax tree, the name of what each rule skips.
    pub skipping_names: Option<Vec<&'s str>>,
}

/// What the generated lexer does when a rule with some action matches.
pub enum Handler<'s> {
    /// Nothing.
    Skip,
    /// A token of the whole match.
    Emit(TokenName),
    /// Something else that needs none of the user's code.
    Simple(Effect),
    /// A call of the user's code.
    Call(Function<'s>),
}

impl<'s> Actions<'s> {
    /// Gives nothing after adding an error to `messages`.
    pub fn check(
        source: SourceFile<'s>,
        spec: &Spec,
        user_code: UserCode,
        messages: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let mut actions = Self {
            handlers: IdVec::new(),
            on_entry: Vec::new(),
            entry_effect: None,
            items: Items::default(),
            scope: Scope::default(),
            state: None,
            error: None,
            skipping_names: None,
        };
        let mut faults = Vec::new();
        for handler in handlers(source, spec, user_code) {
            actions.handlers.push(handler.unwrap_or_else(|fault| {
                faults.push(fault);
                Handler::Skip
            }));
        }
        if user_code == UserCode::Rust {
            actions.add_other_code(source, spec, &mut faults);
            faults.order_by_key(Diagnostic::place);
            if spec.is_c() && !faults.is_empty() {
                faults = vec![faults.swap_remove(0).help(C_HELP)];
            }
        } else {
            let effect = spec.on_entry.clone();
            actions.entry_effect =
                effect.map(|it| it.unwrap_or_else(|_| effect::refusal_on_entry()));
        }
        messages.extend(constants::taken_for_tokens(source, spec, &actions.scope));
        let is_sound = faults.is_empty();
        messages.append(&mut faults);
        is_sound.then_some(actions)
    }

    fn add_other_code(
        &mut self,
        source: SourceFile<'s>,
        spec: &Spec,
        faults: &mut Vec<Diagnostic>,
    ) {
        let mut blocks = Vec::new();
        for (placement, code) in &spec.code {
            if *placement == Placement::Rules {
                match Function::new(source, code, &spec.tokens()) {
                    Ok(function) => self.on_entry.push(function),
                    Err(fault) => faults.push(fault),
                }
            } else {
                blocks.push(RustCode::new(source, code.span));
            }
        }
        self.items = Items::read(blocks, &mut self.scope, faults);
        [self.state, self.error] = [&spec.options.state, &spec.options.error].map(|ty| {
            let ty = RustCode::new(source, ty.as_ref()?.span);
            faults.extend(ty.parse::<syn::Type>().err());
            Some(ty)
        });
    }

    /// What the lexer hands to each action besides `lexer`. Each follows a comma, and `write` is
    /// given its name and its type.
    pub fn context(&self, write: impl Fn(&str, &str) -> String) -> String {
        let state = self.state.as_ref().map(|_| write("state", "&mut State"));
        let aside = self
            .error
            .as_ref()
            .map(|_| write("aside", "&mut Aside<Error>"));
        state
            .iter()
            .chain(&aside)
            .flat_map(|it| [", ", it])
            .collect()
    }

    /// The number of actions that do more than skip or emit.
    pub fn function_count(&self) -> usize {
        let is_function =
            |handler: &&Handler<'_>| matches!(handler, Handler::Simple(_) | Handler::Call(_));
        self.handlers.iter().filter(is_function).count()
    }

    /// Whether any action may keep its text for the next match.
    pub fn may_keep_text(&self) -> bool {
        let keeps = |handler: &Handler<'_>| match handler {
            Handler::Skip | Handler::Emit(_) => false,
            Handler::Simple(effect) => effect.may_take(Step::More),
            Handler::Call(function) => function.may_keep_text,
        };
        self.handlers.iter().any(keeps)
    }
}

const C_HELP: &str = "this spec's code looks like C: rewrite it in Rust, or keep only its tokens \
    and modes with `ignore_code()` or `--ignore-code` (for a parser, `tree_only()` or `--tree`)";

fn handlers<'s>(
    source: SourceFile<'s>,
    spec: &Spec,
    user_code: UserCode,
) -> impl Iterator<Item = Result<Handler<'s>, Diagnostic>> {
    let mut rules = IdVec::filled(None, spec.actions.len());
    for (id, rule) in spec.rules.entries() {
        rules[rule.action] = Some(id);
    }
    spec.actions.entries().map(move |(id, action)| {
        let runs_code = user_code == UserCode::Rust;
        // Even a fixed message may have to be converted to the lexer's error type.
        let needs_code = |effect: &Effect| {
            effect.has_other_code
                || spec.options.error.is_some() && matches!(effect.outcome, Outcome::Fail(_))
        };
        match (action, &spec.effects[id], rules[id]) {
            (_, _, None) => Ok(Handler::Skip),
            (_, Ok(effect), _) if !(runs_code && needs_code(effect)) => Ok(Handler::of(effect)),
            (_, Err(fault), Some(rule)) if !runs_code || fault.rejects => {
                let pattern = spec.rules[rule].span.unwrap_or_default();
                Ok(Handler::Simple(effect::refusal(source.slice(pattern))))
            }
            (Action::Code(code), _, Some(rule)) => {
                Function::new(source, code, &spec.tokens_of(rule)).map(Handler::Call)
            }
            // Only a macro in C gives these more than a plain effect, and the C is reported.
            (Action::Skip | Action::Emit(_), ..) => Ok(Handler::Skip),
        }
    })
}

impl Handler<'_> {
    fn of(effect: &Effect) -> Self {
        match (&effect.steps[..], &effect.outcome) {
            ([], Outcome::Skip) => Self::Skip,
            ([], Outcome::Emit(token)) => Self::Emit(token.clone()),
            _ => Self::Simple(effect.clone()),
        }
    }
}
