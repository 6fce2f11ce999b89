//! Captures: the named parts `(?<name>..)` of a match, which an action reads as variables.
//!
//! The lexer's DFA knows nothing of them, so they cost other rules nothing. Once a rule has won, its
//! captures are found within the token's text:
//!
//! 1. `survey` finds how often each name can match, and which lie at fixed offsets.
//! 2. For the others, `nfa` writes the pattern out, with its choices in order of preference.
//! 3. `determinize` turns that into a [`Tagger`], which the runtime runs over the text.

mod determinize;
mod nfa;
mod survey;

use diagnostics::Diagnostic;
use ids::IdVec;
use ordered::OrderedMap;

use crate::codes;
use crate::spec::{Offset, PatternId, RuleId, Spec};
pub use determinize::Tagger;
use survey::{MAX_NAMES, Survey};

const FOR_CAPTURES: &str = "this is the automaton that finds the rule's captures";

/// The captures of each rule whose action has any.
pub type Captures = OrderedMap<RuleId, RuleCaptures>;

/// What one rule passes to its action.
#[derive(Clone, Debug)]
pub struct RuleCaptures {
    /// Rules that share an action have the same names and counts, in the order first written.
    pub variables: Vec<Variable>,
    /// The automaton for those that are [`Searched`](Location::Searched), if any is.
    pub tagger: Option<Tagger>,
}

/// All the captures of one name.
#[derive(Clone, Debug)]
pub struct Variable {
    /// The name.
    pub name: String,
    /// How many texts it can have, over all the rules of its action.
    pub count: Count,
    /// Where they are in this rule's match.
    pub location: Location,
}

/// How many texts a name can have in one match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    /// Always one.
    One,
    /// One or none: an `Option`.
    Optional,
    /// Perhaps several: a `Vec`.
    Several,
}

/// How the texts of a name are found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Location {
    /// There are none, since only another rule of the action has the name.
    Absent,
    /// The one text always has these bounds.
    Fixed(Offset, Offset),
    /// By the rule's tagger.
    Searched,
}

/// Compiles the captures of `spec`. All its taggers share one allowance of states.
pub(crate) fn compile(spec: &Spec) -> Result<Captures, Diagnostic> {
    let mut captures = Captures::new();
    if spec.patterns.capture_names().is_empty() {
        return Ok(captures);
    }
    let mut sharing = IdVec::filled(Vec::new(), spec.actions.len());
    for (id, rule) in spec.rules.entries() {
        sharing[rule.action].push(id);
    }
    let mut budget = determinize::Budget::new(spec.options.limits.states);
    for rules in &sharing {
        let mut survey = Survey::default();
        for &rule in rules {
            let fits = survey.add(&spec.patterns, head_of(spec, rule));
            fits.ok_or_else(|| too_many_names(spec, rule))?;
        }
        for (index, &rule) in rules.iter().enumerate() {
            let variables = survey.variables(index);
            if variables.is_empty() {
                break;
            }
            let is_searched = variables.iter().any(|it| it.location == Location::Searched);
            let mut tagger = None;
            if let (Some(head), true) = (head_of(spec, rule), is_searched) {
                let built = Tagger::new(spec, head, &variables, &mut budget);
                tagger = Some(
                    built.ok_or_else(|| budget.refusal(rule).in_spec(spec).note(FOR_CAPTURES))?,
                );
            }
            captures.insert(rule, RuleCaptures { variables, tagger });
        }
    }
    Ok(captures)
}

fn head_of(spec: &Spec, rule: RuleId) -> Option<PatternId> {
    Some(spec.rules[rule].pattern?.head)
}

fn too_many_names(spec: &Spec, rule: RuleId) -> Diagnostic {
    codes::TOO_MANY_CAPTURES
        .error(format!(
            "this rule's action passes the limit of {MAX_NAMES} names of captures"
        ))
        .at(spec.rules[rule].span.unwrap_or_default(), "")
        .help("give several captures one name, and the action gets them as a `Vec`")
}
