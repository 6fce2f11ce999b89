//! The body of `scan`: a block of code for each state, and a jump for each transition.
//!
//! It takes the ordinary cases only. At the end of the input, on text that no rule matches and
//! before backing up a long way, it jumps to `walk`, which matches the token again from the table.

mod dispatch;
mod endings;
mod first_steps;
mod guesses;
mod runs;
mod starts;
mod transitions;

use codegen_templates::Code;
use id_set::IdSet;
use ids::IdVec;
use ordered::{OrderedMap, OrderedSet};

use parse_runtime::internals::lexer::STRIDE;

use super::actions::{Actions, Handler};
use super::characters::CharDfa;
use super::fallback::{Fallback, Fallbacks};
use super::flow::{Flow, NodeId};
use super::graph::reachable;
use super::keywords::{Folded, Role, fold};
use super::names::Names;
use crate::automaton::{Dfa, StateId};
use crate::compiled::{CompiledSpec, Cut};
use crate::spec::RuleId;
use dispatch::MAX_INLINED_ACTIONS;
use transitions::Transitions;

/// How many transitions become code, nearest the starts first. rustc's time grows faster than their
/// number, so the walker takes the tokens that go further.
const MAX_TRANSITIONS: usize = 2_000;

/// The most states that are inlined into each caller.
const MAX_INLINED_STATES: usize = 250;

/// The code of an automaton.
pub struct Direct {
    pub body: Code,
    /// The attribute that suits its size.
    pub inline: &'static str,
    /// The most bytes past a token that it reads before it leaves that token to the walker.
    pub lookahead: usize,
}

impl Direct {
    /// Adds the constants that the code needs to `data`.
    pub fn new(
        compiled: &CompiledSpec,
        chars: &CharDfa,
        actions: &Actions<'_>,
        names: &Names<'_>,
        data: &mut Code,
    ) -> Self {
        let starts = compiled
            .starts
            .iter()
            .flat_map(|s| [s.elsewhere, s.line_start]);
        let starts = IdSet::of(
            chars.dfa.state_count(),
            starts.map(|start| chars.start(start)),
        );
        let roles = roles(compiled, actions);
        let folded = fold(chars, &starts, &roles);
        let mut states = reachable(&folded.dfa, starts.iter());
        let fallbacks = Fallbacks::new(&folded, &starts, &states, &roles);
        states.truncate(count_within_budget(&folded.dfa, &states));

        let mut flow = Flow::default();
        let mut builder = Builder {
            compiled,
            chars,
            actions,
            names,
            folded: &folded,
            fallbacks: &fallbacks,
            keeps_text: actions.may_keep_text(),
            notes_skips: actions.notes_skips(&compiled.spec),
            has_action_table: actions.function_count() > MAX_INLINED_ACTIONS,
            token: flow.add("token"),
            walk: flow.add("walk"),
            by_rule: flow.add("by_rule"),
            states: states
                .iter()
                .map(|&state| (state, flow.add(format!("state{}", state.index()))))
                .collect(),
            calls: OrderedMap::new(),
            lookups: OrderedMap::new(),
            flow,
            data,
        };
        let guarded = builder.guarded_states(&starts);
        builder.write_token(&starts);
        for &state in &states {
            builder.write_state(state, guarded.contains(state));
        }
        builder.write_walk();
        builder.write_by_rule();
        let inline = match states.len() {
            ..=MAX_INLINED_STATES => "inline(always)",
            _ => "inline",
        };
        let body = builder.finish();
        Self {
            body,
            inline,
            lookahead: lookahead(compiled, fallbacks.longest_bounded_path(&folded.dfa)),
        }
    }
}

/// A match backs up by a stride, or along a `path` of characters; a stride or a fixed tail of
/// trailing context is given back; and one more character has stopped the match.
fn lookahead(compiled: &CompiledSpec, path: usize) -> usize {
    let mut tail = 0;
    for cut in &compiled.cuts {
        if let &Cut::Tail(length) = cut {
            tail = tail.max(length);
        }
    }
    2 * STRIDE + tail + char::MAX_LEN_UTF8 * (path + 1)
}

/// How many of `states` have no more than [`MAX_TRANSITIONS`] transitions in all.
fn count_within_budget(dfa: &Dfa, states: &[StateId]) -> usize {
    let mut transitions = 0;
    let fits = |&&state: &&StateId| {
        transitions += OrderedSet::from_iter(dfa.row(state).iter().flatten()).len();
        transitions <= MAX_TRANSITIONS
    };
    states.iter().take_while(fits).count()
}

fn roles(compiled: &CompiledSpec, actions: &Actions<'_>) -> IdVec<RuleId, Role> {
    let rules = compiled.spec.rules.entries();
    let role = |id, action| match (&compiled.cuts[id], &actions.handlers[action]) {
        (Cut::Whole, Handler::Emit(_)) => Role::Emits,
        (Cut::Whole, _) => Role::Acts,
        _ => Role::HasTrailingContext,
    };
    rules.map(|(id, rule)| role(id, rule.action)).collect()
}

struct Builder<'a> {
    compiled: &'a CompiledSpec,
    chars: &'a CharDfa,
    actions: &'a Actions<'a>,
    names: &'a Names<'a>,
    folded: &'a Folded,
    fallbacks: &'a Fallbacks,
    keeps_text: bool,
    /// Whether it tells a syntax tree of the skips that the tree cannot find again.
    notes_skips: bool,
    has_action_table: bool,
    flow: Flow,
    data: &'a mut Code,
    /// Begins a match at `at`.
    token: NodeId,
    /// Matches the token at `start` from the table.
    walk: NodeId,
    /// Does the action of `rule`, whose token ends at `at`.
    by_rule: NodeId,
    /// Each takes the byte at `at`, and goes on from its state.
    states: OrderedMap<StateId, NodeId>,
    calls: OrderedMap<String, NodeId>,
    /// For each name state, the node that looks its word up.
    lookups: OrderedMap<StateId, NodeId>,
}

impl Builder<'_> {
    fn finish(self) -> Code {
        let mut code = Code::at_depth(2);
        code.line("let bytes = Input::bytes(input);");
        code.line("let mut at = cursor.at;");
        code.line("let (mut start, mut mark, mut rule) = (at, at, 0);");
        self.flow.write(self.token, &mut code);
        code
    }

    fn transitions(&self, state: StateId) -> Transitions {
        Transitions::of(self.chars, &self.folded.dfa, state)
    }

    fn is_name_state(&self, state: StateId) -> bool {
        self.folded.name_states.contains_key(&state)
    }

    /// The first states of the stretches from which a match may back up any distance. They leave
    /// to the walker what its memo covers, so that no other token pays for the test.
    fn guarded_states(&self, starts: &IdSet<StateId>) -> IdSet<StateId> {
        let is_unbounded = |state: &StateId| self.fallbacks.is_unbounded(*state);
        let before = self
            .states
            .keys()
            .filter(|&state| starts.contains(*state) || !is_unbounded(state));
        let targets = before.flat_map(|&state| self.folded.dfa.row(state));
        let guarded = targets.flatten().copied().filter(is_unbounded);
        IdSet::of(self.folded.dfa.state_count(), guarded)
    }

    fn write_state(&mut self, state: StateId, is_guarded: bool) {
        let dfa = &self.folded.dfa;
        let node = self.states[&state];
        let mut transitions = self.transitions(state);
        if is_guarded {
            self.flow
                .node(node)
                .goto_if("start < cursor.walk_until", self.walk);
        }
        self.flow.node(node).line("at += 1;");
        if let Some(run) = transitions.take_run(state) {
            self.flow.node(node).line(runs::skip(run, state, self.data));
        }
        let Some(rule) = dfa.accept(state) else {
            self.write_transitions(node, &transitions);
            return self.write_back_up(node, state);
        };
        let followers = transitions
            .targets()
            .filter(|&next| dfa.accept(next).is_none());
        let fallbacks: Vec<_> = followers.map(|next| self.fallbacks.of(next)).collect();
        if fallbacks.iter().any(|&of| of != Fallback::Unknown) {
            self.flow.node(node).line("mark = at;");
            if self.fallbacks.records_rules {
                self.flow
                    .node(node)
                    .line(format!("rule = {};", rule.index()));
            }
        }
        if dfa.row(state).iter().any(Option::is_some) {
            self.write_transitions(node, &transitions);
        }
        self.write_accept(node, state, rule);
    }
}
