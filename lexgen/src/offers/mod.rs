//! Letting the parser choose what an action in C returns under a condition.
//!
//! This is done by the means of `%fallback` and `%contextual`, with made-up tokens called
//! *stand-ins*. Tokens that come with the same steps share a stand-in, which has them as its
//! fallbacks. To do anything else, such as to skip, takes a *twin*: a second rule with the same
//! pattern, which gets the text where a contextual stand-in is refused.
//!
//! ```text
//! [a-z]+  { if (is_type()) return TYPE; return NAME; }    [a-z]+  X    X falls back to NAME, then TYPE
//! \n      { if (depth == 0) return LINE_END; }            \n      Y    Y falls back to LINE_END,
//!                                                         \n      ;    and is contextual
//! ```

mod plan;

use diagnostics::{Diagnostic, FileSpan};
use ids::IdVec;
use spec_syntax::TokenName;
use wording::count;

use crate::codes;
use crate::ignored_code::MAX_PLACES;
use crate::spec::{Action, ActionId, Effect, OmissionKind, Rule, RuleId, Spec};
use plan::Planner;

/// The most stand-ins of one lexer. An action that would need more stays unfollowable.
const MAX_STAND_INS: usize = 256;

/// What a token of the lexer is to its grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The parser may accept it.
    Accepted,
    /// It is the end of input.
    End,
    /// The grammar declares it, but the parser never accepts it.
    Unused,
    /// The grammar lacks it.
    Undeclared,
}

/// A made-up token, which the grammar must declare.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StandIn {
    /// Its name, which no spec can spell.
    pub name: TokenName,
    /// Its fallbacks, in the order in which they are tried.
    pub tokens: Vec<TokenName>,
    /// Whether the lexer has something else to try where the parser refuses them all.
    pub is_contextual: bool,
}

impl Spec {
    /// Gives an effect to each action whose result a parser can choose, and warns of that.
    pub fn offer_choices(
        &mut self,
        role: &dyn Fn(&TokenName) -> Role,
        messages: &mut Vec<Diagnostic>,
    ) -> Vec<StandIn> {
        let mut rules = IdVec::<ActionId, Vec<RuleId>>::filled(Vec::new(), self.actions.len());
        for (id, rule) in self.rules.entries() {
            rules[rule.action].push(id);
        }
        let (mut stand_ins, mut twins, mut labels) = (Vec::new(), Vec::new(), Vec::new());
        for (action, rules) in rules.entries() {
            let Err(unfollowable) = &mut self.effects[action] else {
                continue;
            };
            let (span, Some(mut choice)) = (unfollowable.span, unfollowable.choice.take()) else {
                continue;
            };
            let known = stand_ins.len();
            let plan = Planner::new(self, rules, role, &mut stand_ins).plan(&choice.decision);
            let Some(plan) = plan.filter(|_| stand_ins.len() <= MAX_STAND_INS) else {
                stand_ins.truncate(known);
                continue;
            };
            let label = plan.label.map(|label| (span, label));
            labels.extend(label.filter(|it| !labels.contains(it)));
            choice.omissions.retain(|it| {
                let token = TokenName::Named(it.name.clone());
                it.kind != OmissionKind::Token || role(self.meaning(&token)) == Role::Undeclared
            });
            self.omissions.append(&mut choice.omissions);
            self.effects[action] = Ok(plan.effect);
            for effect in plan.twins {
                self.add_twins(effect, rules, &mut twins);
            }
        }
        self.insert_rules(twins);
        for stand_in in stand_ins.iter().filter(|it| it.is_contextual) {
            self.make_contextual(&stand_in.name);
        }
        messages.extend((!labels.is_empty()).then(|| warning(&labels)));
        stand_ins
    }

    /// Adds to `twins` a rule with `effect` for each of `rules`, and the position just after that.
    fn add_twins(&mut self, effect: Effect, rules: &[RuleId], twins: &mut Vec<(usize, Rule)>) {
        self.effects.push(Ok(effect));
        let action = self.actions.push(Action::Skip);
        for &rule in rules {
            let twin = Rule {
                span: None,
                action,
                ..self.rules[rule].clone()
            };
            twins.extend(twin.pattern.is_some().then_some((rule.index() + 1, twin)));
        }
    }
}

/// The warning for actions at these places, each with what it gives.
fn warning(labels: &[(FileSpan, String)]) -> Diagnostic {
    let subject = count(labels.len(), "action");
    let message = format!("the parser decides in place of a condition in {subject}");
    let mut warning = codes::PARSER_DECIDES.warning(message);
    for (span, label) in labels.iter().take(MAX_PLACES) {
        warning = warning.also(*span, label);
    }
    if labels.len() > MAX_PLACES {
        warning = warning.note(format!("the first {MAX_PLACES} are shown"));
    }
    warning.note("it takes the first token that it accepts, although the code might return another")
}
