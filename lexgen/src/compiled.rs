//! A spec with its minimal DFA: what the emitter and the interpreter start from.

use diagnostics::{Diagnostic, SourceFile};
use ids::IdVec;
use spec_syntax::TokenName;

use crate::automaton::{
    Alphabet, ByteDfa, Construction, Direction, Node, NodeId, StateId, TooLarge, Tree, minimize,
};
use crate::captures::{self, Captures};
use crate::spec::{ModeId, PatternId, Rule, RuleId, RulePattern, Spec};
use crate::warnings::useless_rules;

/// A spec and its automata.
///
/// No start state accepts, so no token is empty. Every state can reach an accepting one, except
/// the start of a mode in which nothing matches.
#[derive(Clone, Debug)]
pub struct CompiledSpec {
    /// The spec.
    pub spec: Spec,
    /// The minimal DFA of all rules, with states numbered breadth first from the starts.
    pub automaton: ByteDfa,
    /// Where a match begins in each mode.
    pub starts: IdVec<ModeId, Starts>,
    /// How each rule's token is cut from what the DFA matched.
    pub cuts: IdVec<RuleId, Cut>,
    /// How the named parts of a token are found.
    pub captures: Captures,
    /// The DFA that finds next-longest matches, if any token is contextual.
    pub groups: Option<ByteDfa>,
    /// The [whole states](ByteDfa::whole_states) before minimisation.
    pub dfa_states: usize,
}

/// The start states of one mode. They are the same unless a `^` rule makes a difference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Starts {
    /// At the start of the input, or after `\n`.
    pub line_start: StateId,
    /// Anywhere else.
    pub elsewhere: StateId,
}

/// How to find the end of a token, given a match that includes its trailing context.
#[derive(Clone, Debug)]
pub enum Cut {
    /// There is no trailing context.
    Whole,
    /// The token is this many bytes long.
    Head(usize),
    /// The token is all but this many bytes.
    Tail(usize),
    /// Both parts vary in length.
    Search(Box<CutSearch>),
}

/// The token is the longest prefix that `head` accepts and whose remainder `reversed_tail`
/// accepts. There always is one, and it is not empty. Each automaton has one start state.
#[derive(Clone, Debug)]
pub struct CutSearch {
    /// Reads forwards from the start of the match.
    pub head: ByteDfa,
    /// Reads backwards from the end of the match. Its start state may accept.
    pub reversed_tail: ByteDfa,
}

impl CompiledSpec {
    /// Reads a spec and compiles it.
    pub fn read<'s>(
        source: impl Into<SourceFile<'s>>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        Self::new(Spec::read(source, diagnostics)?, diagnostics)
    }

    /// Builds the automata of `spec`, adding errors and warnings to `diagnostics`. Gives nothing
    /// after an error.
    pub fn new(spec: Spec, diagnostics: &mut Vec<Diagnostic>) -> Option<Self> {
        let parts = rules_automaton(&spec, diagnostics)
            .and_then(|rules| Ok((rules, cuts(&spec)?, groups_automaton(&spec)?)));
        let parts = parts.map_err(|refusal| refusal.in_spec(&spec));
        let parts = parts.and_then(|parts| Ok((parts, captures::compile(&spec)?)));
        let (parts, captures) = parts.map_err(|fault| diagnostics.push(fault)).ok()?;
        let ((automaton, dfa_states), cuts, groups) = parts;
        let (pairs, _) = automaton.dfa.starts.as_chunks();
        let starts = pairs.iter().map(|&[elsewhere, line_start]| Starts {
            line_start,
            elsewhere,
        });
        Some(Self {
            starts: starts.collect(),
            spec,
            automaton,
            cuts,
            captures,
            groups,
            dfa_states,
        })
    }

    /// The lexer of text whose one rule is a minimal automaton with one start. It is fit only to be
    /// interpreted, since the rule has no pattern.
    pub fn of_automaton(mut automaton: ByteDfa, token: &str) -> Self {
        let dfa = &mut automaton.dfa;
        // A copy of the start that does not accept keeps tokens from being empty.
        let (row, start) = (dfa.row(dfa.starts[0]).to_vec(), dfa.add_state(None));
        dfa.row_mut(start).copy_from_slice(&row);
        dfa.starts = vec![start; 2];
        let mut spec = Spec::default();
        let rule = spec.emitting_rule(TokenName::Named(token.to_owned()), None);
        spec.rules.push(rule);
        Self {
            starts: vec![Starts {
                line_start: start,
                elsewhere: start,
            }]
            .into(),
            cuts: vec![Cut::Whole].into(),
            captures: Captures::new(),
            groups: None,
            dfa_states: automaton.whole_states(spec.options.encoding),
            spec,
            automaton,
        }
    }

    /// The [whole states](ByteDfa::whole_states) after minimisation.
    pub fn minimal_states(&self) -> usize {
        self.automaton.whole_states(self.spec.options.encoding)
    }

    /// The state in which a match begins.
    pub fn start(&self, mode: ModeId, at_line_start: bool) -> StateId {
        let starts = self.starts[mode];
        if at_line_start {
            starts.line_start
        } else {
            starts.elsewhere
        }
    }
}

/// Whether a rule without trailing context can match the empty string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EmptyMatch {
    /// As in a lexer.
    Forbidden,
    /// As in the textbooks.
    Allowed,
}

impl Spec {
    /// The tree of all the rules, and the roots of those that can match from each start. A mode
    /// has two starts: for use within a line, and at the start of one.
    pub fn tree(&self, empty: EmptyMatch) -> (Tree, Vec<Vec<NodeId>>) {
        self.grouped_tree(empty, 1, &|_| 0)
    }

    /// Like [`tree`](Self::tree), where each mode has those two starts for each group of rules.
    fn grouped_tree(
        &self,
        empty: EmptyMatch,
        groups: usize,
        group_of: &dyn Fn(RuleId) -> usize,
    ) -> (Tree, Vec<Vec<NodeId>>) {
        let mut tree = Tree::default();
        let mut starts = vec![[Vec::new(), Vec::new()]; self.modes.len() * groups];
        for (id, rule) in self.rules.entries() {
            let Some(pattern) = rule.pattern else {
                continue;
            };
            let mut body = tree.add_pattern(&self.patterns, pattern.head, Direction::Forward);
            let needs_text = empty == EmptyMatch::Forbidden || pattern.tail.is_some();
            if needs_text && self.patterns.nullable(pattern.head) {
                body = tree.add(Node::NonEmpty(body));
            }
            if let Some(tail) = pattern.tail {
                let tail = tree.add_pattern(&self.patterns, tail, Direction::Forward);
                body = tree.add(Node::Concat(body, tail));
            }
            let root = tree.add_end(body, id);
            for mode in &rule.modes {
                let [elsewhere, line_start] = &mut starts[mode.index() * groups + group_of(id)];
                line_start.push(root);
                elsewhere.extend((!pattern.line_start).then_some(root));
            }
        }
        (tree, starts.into_flattened())
    }
}

/// The minimal DFA of all the rules, and the number of states before minimisation.
fn rules_automaton(
    spec: &Spec,
    warnings: &mut Vec<Diagnostic>,
) -> Result<(ByteDfa, usize), TooLarge> {
    let (tree, starts) = spec.tree(EmptyMatch::Forbidden);
    let (alphabet, classes) = Alphabet::of_bytes(&spec.patterns, &tree, Direction::Forward);
    let built = Construction::new(&tree, &alphabet, &starts, spec.options.limits.states)?;
    warnings.extend(useless_rules(spec, &tree, &built, &classes));
    let mut automaton = ByteDfa {
        classes,
        dfa: built.into_dfa(),
    };
    let states = automaton.whole_states(spec.options.encoding);
    automaton.dfa = minimize(&automaton.dfa);
    Ok((automaton, states))
}

/// The minimal DFA of the groups, if any token is contextual. Each mode has two starts for each
/// group.
fn groups_automaton(spec: &Spec) -> Result<Option<ByteDfa>, TooLarge> {
    if spec.contextual.is_empty() {
        return Ok(None);
    }
    let group_of = |rule| spec.group_of_rule(rule).unwrap_or(0);
    let groups = 1 + spec.contextual.len();
    let (tree, starts) = spec.grouped_tree(EmptyMatch::Forbidden, groups, &group_of);
    let (alphabet, classes) = Alphabet::of_bytes(&spec.patterns, &tree, Direction::Forward);
    let built = Construction::new(&tree, &alphabet, &starts, spec.options.limits.states)?;
    let dfa = minimize(&built.into_dfa());
    Ok(Some(ByteDfa { classes, dfa }))
}

/// The minimal DFA of one part of `rule`. Its states are taken from `allowance`.
pub(crate) fn pattern_automaton(
    spec: &Spec,
    rule: RuleId,
    pattern: PatternId,
    direction: Direction,
    allowance: &mut usize,
) -> Result<ByteDfa, TooLarge> {
    let mut tree = Tree::default();
    let body = tree.add_pattern(&spec.patterns, pattern, direction);
    let root = tree.add_end(body, rule);
    let (alphabet, classes) = Alphabet::of_bytes(&spec.patterns, &tree, direction);
    let dfa = Construction::new(&tree, &alphabet, &[vec![root]], *allowance)?.dfa;
    *allowance -= dfa.state_count();
    let dfa = minimize(&dfa);
    Ok(ByteDfa { classes, dfa })
}

fn cuts(spec: &Spec) -> Result<IdVec<RuleId, Cut>, TooLarge> {
    // The automata of all the cuts share one allowance of states.
    let mut allowance = spec.options.limits.states;
    let mut automaton = |rule, pattern, direction| {
        pattern_automaton(spec, rule, pattern, direction, &mut allowance)
    };
    let cut = |(id, rule): (RuleId, &Rule)| {
        let Some(RulePattern {
            head,
            tail: Some(tail),
            ..
        }) = rule.pattern
        else {
            return Ok(Cut::Whole);
        };
        Ok(
            match [head, tail].map(|part| spec.patterns.fixed_length(part)) {
                [Some(length), _] => Cut::Head(length),
                [_, Some(length)] => Cut::Tail(length),
                _ => Cut::Search(Box::new(CutSearch {
                    head: automaton(id, head, Direction::Forward)?,
                    reversed_tail: automaton(id, tail, Direction::Backward)?,
                })),
            },
        )
    };
    spec.rules.entries().map(cut).collect()
}
