//! What happens once a match can go no further.

use ordered::OrderedMap;

use super::Builder;
use crate::automaton::StateId;
use crate::compiled::Cut;
use crate::emit::fallback::Fallback;
use crate::emit::flow::NodeId;
use crate::spec::RuleId;

impl Builder<'_> {
    /// Ends `node` for a state that does not accept.
    pub(super) fn write_back_up(&mut self, node: NodeId, state: StateId) {
        let fallback = self.fallbacks.of(state);
        if fallback == Fallback::Unknown {
            self.flow.node(node).goto(self.walk);
            return;
        }
        if self.fallbacks.is_unbounded(state) {
            self.flow
                .node(node)
                .goto_if("at - mark > STRIDE", self.walk);
        }
        self.flow.node(node).line("at = mark;");
        match fallback {
            Fallback::Like(last) => {
                let rule = self.folded.dfa.accept(last).expect("a fall-back accepts");
                self.write_accept(node, last, rule);
            }
            _ => _ = self.flow.node(node).goto(self.by_rule),
        }
    }

    /// Ends `node` for a match of `rule` that ends in `state`, at `at`.
    pub(super) fn write_accept(&mut self, node: NodeId, state: StateId, rule: RuleId) {
        if self.is_name_state(state) {
            let lookup = self.lookup(state);
            self.flow.node(node).goto(lookup);
            return;
        }
        let steps = self.flow.node(node);
        match self.compiled.cuts[rule] {
            Cut::Whole => steps,
            Cut::Head(length) => steps
                .goto_if(format!("at - start > {length} + STRIDE"), self.walk)
                .line(format!("at = start + {length};")),
            Cut::Tail(length) => steps.line(format!("at -= {length};")),
            Cut::Search(_) => {
                steps.goto(self.walk);
                return;
            }
        };
        self.write_action(node, rule);
    }

    /// The node that tells the keywords of `name_state` from the words of its own rule.
    pub(super) fn lookup(&mut self, name_state: StateId) -> NodeId {
        if let Some(&node) = self.lookups.get(&name_state) {
            return node;
        }
        let rule = self
            .folded
            .dfa
            .accept(name_state)
            .expect("a name state accepts");
        let node = self.flow.add(format!("word{}", name_state.index()));
        self.lookups.insert(name_state, node);
        let (table, name) = (
            &self.folded.name_states[&name_state],
            format!("KEYWORDS{}", name_state.index()),
        );
        let find = format!("{name}.find(bytes, start, at)");
        if let Some(kinds) = self.kinds_of_words(name_state) {
            table.write(&name, "Kind", rule, |rule| kinds[&rule].clone(), self.data);
            let emit = self.emit("kind");
            self.flow
                .node(node)
                .line(format!("let kind = {find};"))
                .line(emit);
        } else {
            table.write(
                &name,
                "u32",
                rule,
                |rule| rule.index().to_string(),
                self.data,
            );
            self.flow
                .node(node)
                .line(format!("rule = {find};"))
                .goto(self.by_rule);
        }
        node
    }

    /// The kind of each rule that can match in `name_state`, if they all do nothing but emit.
    pub(super) fn kinds_of_words(&self, name_state: StateId) -> Option<OrderedMap<RuleId, String>> {
        let keywords = self.folded.name_states[&name_state].slots.iter().flatten();
        let rules = keywords
            .map(|&(_, rule)| rule)
            .chain(self.folded.dfa.accept(name_state));
        rules
            .map(|rule| Some((rule, self.kind_of(rule)?)))
            .collect()
    }

    pub(super) fn write_walk(&mut self) {
        self.flow
            .node(self.walk)
            .open("match cursor.walk(&AUTOMATON, cursor.mode as usize, input, start)")
            .line("Walk::Matched(found, end) => (rule, at) = (found, end),")
            .line("Walk::Unmatched(error) => return Some(Err(cursor.judge(&REFUSALS, (start, start), error))),")
            .line("Walk::Stopped => return None,")
            .close()
            .goto(self.by_rule);
    }
}
