//! Rules that can never match.

use diagnostics::Diagnostic;
use ids::IdVec;
use ordered::OrderedMap;
use wording::{abridge, count};

use crate::automaton::{ByteClasses, ClassId, Construction, StateId, Tree};
use crate::codes;
use crate::spec::{Action, RuleId, RulePattern, Spec};

/// The most rules that a warning shows as beating another.
const MOST_WINNERS: usize = 3;
const LONGEST_EXAMPLE: usize = 40;

/// The rules that beat one rule.
type Losses = OrderedMap<RuleId, Loss>;

/// Where one rule beats another.
#[derive(Clone, Copy)]
struct Loss {
    first_state: StateId,
    /// The number of states in which it does.
    states: usize,
}

/// A warning for each written rule that no state of `built` accepts.
pub(crate) fn useless_rules(
    spec: &Spec,
    tree: &Tree,
    built: &Construction,
    classes: &ByteClasses,
) -> Vec<Diagnostic> {
    // For each rule, the number of states in which it wins.
    let mut wins = IdVec::<RuleId, usize>::filled(0, spec.rules.len());
    let mut losses = IdVec::<RuleId, Losses>::filled(Losses::new(), spec.rules.len());
    for state in built.dfa.states() {
        let mut matches = built.matches(tree, state);
        let Some(mut winner) = matches.next() else {
            continue;
        };
        wins[winner] += 1;
        // The runner-up wins where a contextual token is refused.
        while spec.group_of_rule(winner).is_some()
            && let Some(runner_up) = matches.next()
        {
            winner = runner_up;
            wins[winner] += 1;
        }
        for loser in matches {
            if wins[loser] == 0 {
                let first = Loss {
                    first_state: state,
                    states: 0,
                };
                losses[loser].entry(winner).or_insert(first).states += 1;
            }
        }
    }

    let mut ways = None;
    let mut warnings = Vec::new();
    for (id, rule) in spec.rules.entries().filter(|&(id, _)| wins[id] == 0) {
        let (Some(span), Some(pattern)) = (rule.span, rule.pattern) else {
            continue;
        };
        let warning = if losses[id].is_empty() {
            matches_nothing(spec, pattern)
        } else {
            let ways = ways.get_or_insert_with(|| built.dfa.shortest_paths());
            never_wins(spec, &losses[id], |state| example(ways, classes, state))
        };
        // Moving the rule up is a cure only if each rule that beats it would still win somewhere.
        let can_move = losses[id]
            .iter()
            .all(|(&winner, loss)| wins[winner] > loss.states);
        let first_winner = losses[id].keys().next().filter(|_| can_move);
        let moves = first_winner
            .and_then(|&winner| spec.layout.move_before(span, spec.rules[winner].span?));
        let warning = warning
            .at(span, "")
            .fix("move the rule up", moves.into_iter().flatten());
        warnings.push(warning.fix("remove the rule", spec.layout.remove(span)));
    }
    warnings
}

fn matches_nothing(spec: &Spec, pattern: RulePattern) -> Diagnostic {
    if spec.patterns.nullable(pattern.head) {
        codes::EMPTY_RULE
            .warning("this rule matches only the empty string")
            .note("no token is ever empty")
    } else {
        codes::EMPTY_RULE
            .warning("this rule matches nothing")
            .note("a class in it is empty")
    }
}

fn never_wins(spec: &Spec, winners: &Losses, example: impl Fn(StateId) -> String) -> Diagnostic {
    let mut warning = codes::SHADOWED_RULE.warning("this rule can never win");
    for (&winner, loss) in winners.iter().take(MOST_WINNERS) {
        warning = match (spec.rules[winner].span, spec.action_of(winner)) {
            (Some(span), _) => warning.also(
                span,
                format!("this earlier rule takes {}", example(loss.first_state)),
            ),
            (None, Action::Emit(token)) => warning.note(format!(
                "the grammar's literal {token} comes before every rule"
            )),
            (None, _) => warning,
        };
    }
    if winners.len() > MOST_WINNERS {
        let others = count(winners.len() - MOST_WINNERS, "more rule");
        warning = warning.note(format!("the rest of what it matches goes to {others}"));
    }
    warning.help(match winners.keys().all(|&winner| spec.rules[winner].span.is_none()) {
        true => "let this rule return the literal, which then gets no rule of its own; or remove it",
        false => "of two rules that match the same text the first wins: move this one up, or remove it",
    })
}

/// A shortest input that leads to `state`, in quotes.
fn example(
    ways: &IdVec<StateId, Option<(StateId, ClassId)>>,
    classes: &ByteClasses,
    state: StateId,
) -> String {
    let way = std::iter::successors(ways[state], |&(before, _)| ways[before]);
    let readable = |class| {
        let members = classes.members(class);
        members.min_by_key(|byte| (!byte.is_ascii_alphanumeric(), !byte.is_ascii_graphic()))
    };
    let mut bytes: Vec<u8> = way.filter_map(|(_, class)| readable(class)).collect();
    bytes.reverse();
    let quoted = match str::from_utf8(&bytes) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("\"{}\"", bytes.escape_ascii()),
    };
    abridge(&quoted, LONGEST_EXAMPLE).into_owned()
}
