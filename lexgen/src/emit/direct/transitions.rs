//! The tests that choose a state's transition.

use ordered::OrderedMap;

use super::Builder;
use crate::automaton::{Dfa, StateId};
use crate::emit::byte_mask::ByteMask;
use crate::emit::characters::CharDfa;
use crate::emit::flow::NodeId;

/// The transitions of one state, by target.
pub struct Transitions {
    pub bytes: OrderedMap<StateId, ByteMask>,
    wide: WideTransitions,
}

/// The transitions on characters that are read whole.
enum WideTransitions {
    None,
    All(StateId),
    ByClass(OrderedMap<StateId, Vec<usize>>),
}

impl Transitions {
    pub fn of(chars: &CharDfa, dfa: &Dfa, state: StateId) -> Self {
        let mut bytes = OrderedMap::<_, ByteMask>::new();
        for (byte, class) in chars.bytes() {
            if let Some(target) = dfa.next(state, class) {
                bytes.entry(target).or_default().extend([byte]);
            }
        }
        let row = &dfa.row(state)[chars.first_wide()..];
        let wide = match row.first() {
            Some(&first) if row.iter().any(|&target| target != first) => {
                let mut classes = OrderedMap::<_, Vec<_>>::new();
                for (class, target) in row.iter().enumerate() {
                    target.inspect(|&target| classes.entry(target).or_default().push(class));
                }
                WideTransitions::ByClass(classes)
            }
            Some(&Some(target)) => WideTransitions::All(target),
            _ => WideTransitions::None,
        };
        Self { bytes, wide }
    }

    /// Removes the transitions by which `state` loops on single bytes, and gives those bytes.
    pub fn take_run(&mut self, state: StateId) -> Option<ByteMask> {
        let mut run = self.bytes.remove(&state).unwrap_or_default();
        if matches!(self.wide, WideTransitions::All(target) if target == state) {
            self.wide = WideTransitions::None;
            run.extend(0x80..=0xFF);
        }
        (!run.is_empty()).then_some(run)
    }

    /// The classes of characters that lead to `target`, a bit for each, if that holds them all.
    pub fn classes_to(&self, target: StateId) -> Option<u64> {
        match &self.wide {
            WideTransitions::ByClass(classes) => {
                let bit = |&class: &usize| 1_u64.checked_shl(u32::try_from(class).ok()?);
                classes.get(&target)?.iter().map(bit).sum()
            }
            WideTransitions::None | WideTransitions::All(_) => None,
        }
    }

    /// The bytes with which a transition can begin.
    pub fn first_bytes(&self) -> ByteMask {
        let mut first_bytes: ByteMask = self
            .bytes
            .values()
            .flat_map(|bytes| bytes.bytes())
            .collect();
        if !matches!(self.wide, WideTransitions::None) {
            first_bytes.extend(0x80..=0xFF);
        }
        first_bytes
    }

    pub fn targets(&self) -> impl Iterator<Item = StateId> {
        let wide = match &self.wide {
            WideTransitions::None => Vec::new(),
            WideTransitions::All(target) => vec![*target],
            WideTransitions::ByClass(classes) => classes.keys().copied().collect(),
        };
        self.bytes.keys().copied().chain(wide)
    }
}

impl Builder<'_> {
    /// Writes the jumps of `transitions`. What is written next runs if the input has none of them.
    pub(super) fn write_transitions(&mut self, node: NodeId, transitions: &Transitions) {
        let node_of = |state| self.states.get(state).copied().unwrap_or(self.walk);
        let node = self.flow.node(node);
        if transitions.targets().next().is_none() {
            node.goto_if("at >= bytes.len()", self.walk);
            return;
        }
        node.let_else("Some(&byte) = bytes.get(at)", self.walk);
        if let (1, WideTransitions::None) = (transitions.bytes.len(), &transitions.wide) {
            for (target, bytes) in &transitions.bytes {
                node.goto_if(bytes.condition(), node_of(target));
            }
            return;
        }
        node.open("match byte");
        for (target, bytes) in &transitions.bytes {
            node.arm(bytes.pattern(), node_of(target));
        }
        match &transitions.wide {
            WideTransitions::None => {}
            WideTransitions::All(target) => {
                node.open("0x80.. =>")
                    .line("at += CharClasses::bytes_after(byte);");
                node.goto(node_of(target)).close();
            }
            WideTransitions::ByClass(classes) => {
                node.open("0x80.. =>")
                    .line("let (class, last) = CHARS.class_at(bytes, at);");
                for (target, classes) in classes {
                    let classes: Vec<_> = classes.iter().map(usize::to_string).collect();
                    node.open(format!(
                        "if ::core::matches!(class, {})",
                        classes.join(" | ")
                    ));
                    node.line("at = last;").goto(node_of(target)).close();
                }
                node.close();
            }
        }
        node.line("_ => {}").close();
    }
}
