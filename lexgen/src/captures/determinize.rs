//! The subset construction, over ordered lists of threads that remember where they came from.
//!
//! A *thread* is a place in the NFA that the text so far can reach. Where two ways reach one place,
//! they have the same future, so only the preferred one is kept. Each thread has a *link*: the thread
//! of the state before that it came from, and the tags that it passed just before its last character.
//! Links are part of a state, so the states that a text passes through tell how it matched.
//!
//! `(?<x>a*)(?<y>ab)?` reads `aab` so, where `0 )(` is a link to thread 0 past two tags:
//!
//! | Read | Threads, the preferred first | Their links |
//! |---|---|---|
//! | `a` | In `a*`; within `ab` | `0 (`; `0 ()(` |
//! | `a` | In `a*`; within `ab` | `0`; `0 )(` |
//! | `b` | After `ab` | `1` |
//! | The end | | `0 )` |
//!
//! Backwards from the end, the links give `)` at offset 3, `)(` at 1 and `(` at 0. So `y` is `ab`
//! and `x` is `a`. The runtime's `tagger.rs` takes these steps.

use std::rc::Rc;

use ordered::OrderedMap;

use super::Variable;
use super::nfa::{self, Nfa, Node, NodeId};
use crate::automaton::{
    Alphabet, ByteDfa, Dfa, Direction, StageId, StateId, TooLarge, Tree, WORK_PER_STATE, minimize,
};
use crate::spec::{Encoding, PatternId, RuleId, Spec};

/// The parts of a `parse_runtime::internals::lexer::Tagger`, which describes them.
#[derive(Clone, Debug)]
pub struct Tagger {
    /// What a state accepts is not a rule, but the number of its label.
    pub automaton: ByteDfa,
    /// The links of each label.
    pub links: Vec<Link>,
    /// The lists of tags.
    pub tags: Vec<(u32, u32)>,
}

/// The index of a thread, and a list of tags.
type Link = (u32, u32);

const NO_TAGS: u32 = 0;

/// The states and the steps that are still allowed.
pub(super) struct Budget {
    states: usize,
    work: usize,
}

impl Budget {
    pub fn new(states: usize) -> Self {
        let work = states.saturating_mul(WORK_PER_STATE);
        Self { states, work }
    }

    /// The refusal for `rule`, which has used this up.
    pub fn refusal(&self, rule: RuleId) -> TooLarge {
        let (rule, out_of_work) = (Some(rule), self.states > 0);
        TooLarge { rule, out_of_work }
    }

    /// A thread or a node takes several times the memory of a step of the lexer's construction.
    const STEP: usize = 8;

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.work = self.work.checked_sub(steps * Self::STEP)?;
        Some(())
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Thread {
    /// Where it goes on after its latest character.
    next: NodeId,
    /// How far that character has been read, unless it is complete.
    stage: Option<StageId>,
    link: Link,
}

impl Tagger {
    /// The tagger for the searched `variables` of `head`, unless it would pass the `budget`.
    pub(super) fn new(
        spec: &Spec,
        head: PatternId,
        variables: &[Variable],
        budget: &mut Budget,
    ) -> Option<Self> {
        let nfa = nfa::build(&spec.patterns, head, variables, budget.work / Budget::STEP)?;
        budget.spend(nfa.len())?;
        let mut tree = Tree::default();
        tree.add_pattern(&spec.patterns, head, Direction::Forward);
        let (alphabet, classes) = Alphabet::of_bytes(&spec.patterns, &tree, Direction::Forward);
        let mut builder = Builder {
            encoding: spec.options.encoding,
            visited_in: vec![[0; 2]; nfa.len()],
            nfa,
            alphabet: &alphabet,
            budget,
            states: Vec::new(),
            state_ids: OrderedMap::new(),
            links: Vec::new(),
            labels: OrderedMap::new(),
            tags: vec![(0, NO_TAGS)],
            lists: OrderedMap::new(),
        };
        let dfa = minimize(&builder.run()?);
        let automaton = ByteDfa { classes, dfa };
        Some(Self {
            automaton,
            links: builder.links,
            tags: builder.tags,
        })
    }
}

struct Builder<'a> {
    encoding: Encoding,
    nfa: Nfa,
    alphabet: &'a Alphabet,
    budget: &'a mut Budget,
    states: Vec<Rc<[Thread]>>,
    state_ids: OrderedMap<Rc<[Thread]>, StateId>,
    links: Vec<Link>,
    labels: OrderedMap<Vec<Link>, usize>,
    tags: Vec<(u32, u32)>,
    lists: OrderedMap<(u32, u32), u32>,
    /// For each node, outside an empty round and within one: the last state whose closure met it,
    /// counted from 1.
    visited_in: Vec<[usize; 2]>,
}

impl Builder<'_> {
    fn run(&mut self) -> Option<Dfa> {
        let mut dfa = Dfa::new(self.alphabet.class_count());
        let first = Thread {
            next: nfa::START,
            stage: None,
            link: (0, NO_TAGS),
        };
        dfa.starts.push(self.state(&[first])?);
        let mut targets = vec![Vec::new(); dfa.class_count()];
        while dfa.state_count() < self.states.len() {
            let threads = self.states[dfa.state_count()].clone();
            // In text all threads end a character together. In bytes they need not, so each byte is a step.
            let (readers, label) = if self.encoding == Encoding::Bytes || threads[0].stage.is_none()
            {
                let (readers, accepting) = self.closure(&threads, dfa.state_count() + 1)?;
                (readers, Some(self.label(&threads, accepting)))
            } else {
                (threads.to_vec(), None)
            };
            for reader in readers {
                let edges = self.alphabet.edges(reader.stage?);
                self.budget.spend(edges.len())?;
                for &(class, stage) in edges {
                    targets[class.index()].push(Thread { stage, ..reader });
                }
            }
            let state = dfa.add_state(label);
            for (class, target) in targets.iter_mut().enumerate() {
                if !target.is_empty() {
                    dfa.row_mut(state)[class] = Some(self.state(target)?);
                    target.clear();
                }
            }
        }
        Some(dfa)
    }

    fn state(&mut self, threads: &[Thread]) -> Option<StateId> {
        if let Some(&known) = self.state_ids.get(threads) {
            return Some(known);
        }
        self.budget.states = self.budget.states.checked_sub(1)?;
        let (state, threads) = (StateId::new(self.states.len()), Rc::from(threads));
        self.states.push(Rc::clone(&threads));
        self.state_ids.insert(threads, state);
        Some(state)
    }

    /// The threads that can read the next byte, in order of preference, and the link with which the
    /// pattern can end here. A depth-first search meets each node first by its preferred way.
    ///
    /// One flag is enough to refuse empty rounds: whether a round has begun since the last character.
    /// If so, the innermost open round is empty, and no round can end before that one.
    fn closure(&mut self, threads: &[Thread], state: usize) -> Option<(Vec<Thread>, Option<Link>)> {
        let (mut readers, mut accepting, mut pending) = (Vec::new(), None, Vec::new());
        for (index, &thread) in (0..).zip(threads) {
            match thread.stage {
                Some(_) => readers.push(Thread {
                    link: (index, NO_TAGS),
                    ..thread
                }),
                None => pending.push((thread.next, false, NO_TAGS)),
            }
            while let Some((id, is_in_empty_round, tags)) = pending.pop() {
                self.budget.spend(1)?;
                let node = self.nfa[id];
                let flag = is_in_empty_round && !matches!(node, Node::Read(..));
                let visited = &mut self.visited_in[id.index()][usize::from(flag)];
                if std::mem::replace(visited, state) == state {
                    continue;
                }
                match node {
                    Node::Accept => accepting = Some((index, tags)),
                    Node::Read(set, next) => {
                        let (stage, link) = (Some(self.alphabet.entry(set)), (index, tags));
                        readers.push(Thread { next, stage, link });
                    }
                    Node::Fork(first, second) => {
                        pending.push((second, flag, tags));
                        pending.push((first, flag, tags));
                    }
                    Node::Tag(tag, next) => pending.push((next, flag, self.list(tag, tags))),
                    Node::BeginRound(next) => pending.push((next, true, tags)),
                    Node::EndRound(_) if flag => {}
                    Node::EndRound(next) | Node::Jump(next) => pending.push((next, flag, tags)),
                }
            }
        }
        Some((readers, accepting))
    }

    /// The list of `tag` after those of `earlier`.
    fn list(&mut self, tag: u32, earlier: u32) -> u32 {
        *self.lists.entry((tag, earlier)).or_insert_with(|| {
            self.tags.push((tag, earlier));
            self.tags.len() as u32 - 1
        })
    }

    fn label(&mut self, threads: &[Thread], accepting: Option<Link>) -> RuleId {
        // No token ends in a state that does not accept, so any link will do there.
        let mut links = vec![accepting.unwrap_or_default()];
        let mut is_logged = false;
        for (index, thread) in (0..).zip(threads) {
            links.push(thread.link);
            is_logged |= thread.link != (index, NO_TAGS);
        }
        if !is_logged {
            links.truncate(1);
        }
        let index = self.labels.entry(links.clone()).or_insert_with(|| {
            self.links.append(&mut links.clone());
            self.links.len() - links.len()
        });
        RuleId::new(2 * *index + usize::from(is_logged))
    }
}
