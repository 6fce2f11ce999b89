//! The order in which one action's results are offered to the parser.

use spec_syntax::TokenName;
use wording::abridge;

use super::{Role, StandIn};
use crate::spec::{Branch, Decision, Effect, Outcome, RuleId, Spec, Step};

/// The most of a list of tokens that a name or a label holds.
const LONGEST_LIST: usize = 100;

/// What takes the place of an action.
pub(super) struct Plan {
    pub effect: Effect,
    /// What is tried, one after another, where the token of `effect` is refused.
    pub twins: Vec<Effect>,
    /// What to say of it, unless all its paths turn out to do the same.
    pub label: Option<String>,
}

/// Tokens that come with the same steps.
struct Turn {
    steps: Vec<Step>,
    tokens: Vec<TokenName>,
}

/// The alternatives of a condition, by what the parser can make of them.
#[derive(Default)]
struct Sorted {
    turns: Vec<Turn>,
    /// The one that offers no single token: a skip, or the first character of a text that varies.
    last_resort: Option<Effect>,
    /// Those that end the input or the program, or emit a token that is never accepted.
    passed_over: Vec<Effect>,
}

pub(super) struct Planner<'a> {
    spec: &'a Spec,
    role: &'a dyn Fn(&TokenName) -> Role,
    stand_ins: &'a mut Vec<StandIn>,
    /// The token of `return yytext[0];`, if that is always the same.
    first_char: Option<TokenName>,
    /// Whether the action's rules are all `<<EOF>>` rules.
    is_at_end: bool,
    labels: Vec<String>,
}

impl<'a> Planner<'a> {
    /// For the action of `rules`.
    pub fn new(
        spec: &'a Spec,
        rules: &[RuleId],
        role: &'a dyn Fn(&TokenName) -> Role,
        stand_ins: &'a mut Vec<StandIn>,
    ) -> Self {
        let mut chars = Vec::new();
        for &rule in rules {
            chars.extend(spec.characters_emitted_by(rule));
        }
        chars.dedup();
        Self {
            spec,
            role,
            stand_ins,
            first_char: chars.pop().filter(|_| chars.is_empty()),
            is_at_end: rules.iter().all(|&it| spec.rules[it].pattern.is_none()),
            labels: Vec::new(),
        }
    }

    /// There is none if the parser cannot tell two alternatives apart, or if one that it may refuse
    /// cannot be undone.
    pub fn plan(mut self, decision: &Decision) -> Option<Plan> {
        let mut twins = self.effects(decision)?;
        Some(Plan {
            effect: twins.remove(0),
            twins,
            label: (!self.labels.is_empty())
                .then(|| format!("this gives {}", self.labels.join("; or "))),
        })
    }

    /// The effects to try, of which there is at least one.
    fn effects(&mut self, decision: &Decision) -> Option<Vec<Effect>> {
        let (steps, test, sides) = match decision {
            Decision::Open(alternatives) => return self.offer(alternatives),
            Decision::Tested { steps, test, sides } => (steps.clone(), test.clone(), sides),
        };
        // A rule with a test cannot be taken back, and so can have no twin.
        let [then] = self.effects(&sides[0])?.try_into().ok()?;
        let [otherwise] = self.effects(&sides[1])?.try_into().ok()?;
        let branch = Branch {
            test,
            then,
            otherwise,
        };
        Some(vec![effect(steps, Outcome::Branch(Box::new(branch)))])
    }

    fn offer(&mut self, alternatives: &[Effect]) -> Option<Vec<Effect>> {
        let mut sorted = self.sort(alternatives)?;
        if sorted.turns.is_empty() && sorted.last_resort.is_none() {
            sorted.last_resort = Some(sorted.passed_over.remove(0));
        }
        // Only the last effect to be tried may do what cannot be undone.
        if let Some(at) = sorted.turns.iter().position(|it| !is_undoable(&it.steps)) {
            sorted.turns[at..].rotate_left(1);
        }
        let label = sorted.label().filter(|it| !self.labels.contains(it));
        self.labels.extend(label);
        let (mut effects, count) = (Vec::new(), sorted.turns.len());
        for (at, Turn { steps, tokens }) in sorted.turns.into_iter().enumerate() {
            let is_contextual = at + 1 < count || sorted.last_resort.is_some();
            if is_contextual && !is_undoable(&steps) {
                return None;
            }
            let token = self.stand_in(tokens, is_contextual);
            effects.push(effect(steps, Outcome::Emit(token)));
        }
        effects.extend(sorted.last_resort);
        Some(effects)
    }

    /// The last `return` comes first. It is what the action does if no special case applies.
    fn sort(&self, alternatives: &[Effect]) -> Option<Sorted> {
        let mut sorted = Sorted::default();
        for alternative in alternatives.iter().rev() {
            let Effect { steps, outcome, .. } = self.simplified(alternative);
            match outcome {
                Outcome::Emit(token) if (self.role)(&token) == Role::Accepted => {
                    sorted.add_token(token, steps)?;
                }
                Outcome::Skip | Outcome::EmitFirstChar => {
                    let own = effect(steps, outcome);
                    if *sorted.last_resort.get_or_insert_with(|| own.clone()) != own {
                        return None;
                    }
                }
                _ => sorted.passed_over.push(effect(steps, outcome)),
            }
        }
        Some(sorted)
    }

    /// `alternative` with the grammar's name for its token. Nothing is matched after an `<<EOF>>`
    /// rule, so there the steps do not matter, and to end the input is the same as to skip.
    fn simplified(&self, alternative: &Effect) -> Effect {
        let outcome = match (&alternative.outcome, &self.first_char) {
            (Outcome::Emit(token), _) | (Outcome::EmitFirstChar, Some(token)) => {
                Outcome::Emit(self.spec.meaning(token).clone())
            }
            (outcome, _) => outcome.clone(),
        };
        match outcome {
            _ if !self.is_at_end => effect(alternative.steps.clone(), outcome),
            Outcome::Emit(token) if (self.role)(&token) == Role::End => Outcome::Skip.into(),
            _ => outcome.into(),
        }
    }

    /// The token to emit in place of `tokens`.
    fn stand_in(&mut self, mut tokens: Vec<TokenName>, is_contextual: bool) -> TokenName {
        let is_same = |it: &&StandIn| it.tokens == tokens && it.is_contextual == is_contextual;
        if let Some(known) = self.stand_ins.iter().find(is_same) {
            return known.name.clone();
        } else if tokens.len() == 1 && !is_contextual {
            return tokens.remove(0);
        }
        let mut words: Vec<_> = tokens.iter().map(TokenName::identifier).collect();
        words.extend(is_contextual.then(|| "other".to_owned()));
        let mut name = abridge(&words.join(" or "), LONGEST_LIST).into_owned();
        if self.stand_ins.iter().any(|it| it.name.bare() == name) {
            name += &format!(" {}", self.stand_ins.len());
        }
        let name = TokenName::Named(name);
        self.stand_ins.push(StandIn {
            name: name.clone(),
            tokens,
            is_contextual,
        });
        name
    }
}

impl Sorted {
    /// Fails if `token` also comes with other steps, since the parser could not choose between them.
    fn add_token(&mut self, token: TokenName, steps: Vec<Step>) -> Option<()> {
        if let Some(turn) = self.turns.iter().find(|turn| turn.tokens.contains(&token)) {
            return (turn.steps == steps).then_some(());
        }
        match self.turns.iter_mut().find(|turn| turn.steps == steps) {
            Some(turn) => turn.tokens.push(token),
            None => self.turns.push(Turn {
                steps,
                tokens: vec![token],
            }),
        }
        Some(())
    }

    /// What is done, unless there is just one thing to do.
    fn label(&self) -> Option<String> {
        let mut tried = Vec::new();
        for turn in &self.turns {
            tried.extend(turn.tokens.iter().map(|token| format!("`{token}`")));
        }
        tried.extend(self.last_resort.as_ref().map(words_for));
        let mut left_out: Vec<_> = self.passed_over.iter().map(words_for).collect();
        left_out.dedup();
        let label = abridge(&tried.join(", or else "), LONGEST_LIST).into_owned();
        match abridge(&left_out.join(" or "), LONGEST_LIST) {
            none if none.is_empty() => (tried.len() > 1).then_some(label),
            left_out => Some(format!("{label}, and never {left_out}")),
        }
    }
}

fn words_for(effect: &Effect) -> String {
    match &effect.outcome {
        Outcome::Emit(token) => format!("`{token}`"),
        Outcome::EmitFirstChar => "its first character".to_owned(),
        Outcome::Skip | Outcome::Branch(_) => "no token".to_owned(),
        Outcome::Stop => "the end of input".to_owned(),
        Outcome::Fail(_) => "an error".to_owned(),
    }
}

fn is_undoable(steps: &[Step]) -> bool {
    matches!(steps, [] | [Step::Begin(_) | Step::Push(_) | Step::Pop])
}

fn effect(steps: Vec<Step>, outcome: Outcome) -> Effect {
    Effect {
        steps,
        ..outcome.into()
    }
}
