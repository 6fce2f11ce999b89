//! Refusing an automaton that grows too large, and finding the rule to blame.

use std::rc::Rc;

use diagnostics::Diagnostic;
use ordered::{OrderedMap, OrderedSet};

use super::construction::Item;
use super::{Symbol, Tree};
use crate::codes;
use crate::spec::{RuleId, Spec};

/// The number of latest states that are searched for the rule to blame.
const BLAME_SAMPLE: usize = 500;

/// The refusal to build an automaton past its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge {
    /// The rule that does most to tell the latest states apart, if that is known.
    pub rule: Option<RuleId>,
    /// Whether the states were too large, rather than too many.
    pub out_of_work: bool,
}

impl TooLarge {
    /// The error for an automaton of `spec`, with the edit that raises its limit.
    pub(crate) fn in_spec(self, spec: &Spec) -> Diagnostic {
        let limit = spec.options.limits.states;
        let option = format!("%option max-states={}", limit * 5);
        let help = format!("simplify the rule, or raise the limit with `{option}`");
        let error = self.to_diagnostic(limit, Some(spec)).help(help);
        error.fix("raise the limit", spec.layout.declare(&option))
    }

    /// The error, which does not yet say how to raise the `limit` on states.
    pub fn to_diagnostic(self, limit: usize, spec: Option<&Spec>) -> Diagnostic {
        let error = codes::TOO_MANY_STATES.error(match self.out_of_work {
            true => {
                format!("the automaton takes more work than the limit of {limit} states allows")
            }
            false => format!("the automaton passes the limit of {limit} states"),
        });
        let error = match spec
            .zip(self.rule)
            .and_then(|(spec, rule)| spec.rules[rule].span)
        {
            Some(span) => error.at(span, "this rule adds the most"),
            None => error,
        };
        error.note(match self.out_of_work {
            true => "the work grows with the number of patterns that can match the same text at once",
            false => "a counted repeat after a loop, as in `.*a.{20}`, can double the states with each count",
        })
    }
}

/// The rule whose own items take the most forms among the latest of `states`.
pub(super) fn blame(tree: &Tree, states: &[Rc<[Item]>]) -> Option<RuleId> {
    let mut owner = RuleId::new(0);
    let mut owners: Vec<RuleId> = Vec::new();
    for symbol in tree.symbols.iter().rev() {
        if let Symbol::End(rule) = *symbol {
            owner = rule;
        }
        owners.push(owner);
    }
    owners.reverse();

    let owner = |item: &Item| owners[item.position.index()];
    let mut forms = OrderedMap::<RuleId, OrderedSet<&[Item]>>::new();
    for items in states.iter().rev().take(BLAME_SAMPLE) {
        for form in items.chunk_by(|a, b| owner(a) == owner(b)) {
            forms.entry(owner(&form[0])).or_default().insert(form);
        }
    }
    let most = forms.into_iter().max_by_key(|(_, forms)| forms.len());
    most.map(|(rule, _)| rule)
}
