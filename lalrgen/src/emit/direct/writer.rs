//! Writes the states, and the jumps between them.

use codegen_templates::Code;
use ordered::{OrderedMap, Sort};
use wording::count;

use super::comparisons::{Arm, Constants, Subject};
use super::gotos::Node;
use super::layout::{Jump, Layout};
use super::plan::{Branches, Plan};
use super::sites::Decision;
use crate::automaton::StateId;
use crate::emit::Parser;
use crate::emit::types::StackId;
use crate::grammar::Symbol;
use crate::tables::Action;

/// A state's comment shows this many of its items.
const MAX_ITEMS: usize = 6;

pub(super) struct Writer<'a> {
    pub parser: &'a Parser<'a>,
    pub plan: &'a Plan,
    pub layout: &'a Layout,
    pub constants: Constants,
    pub code: Code,
}

/// What follows once a state is on the stack.
enum Exit {
    /// A jump to one of some states that share their code, by the value of the branch's subject.
    To(OrderedMap<usize, Node>),
    Accept,
    Stuck,
}

impl Writer<'_> {
    /// The branch on `resume`, which first tries the target that has the most jumps to it.
    pub fn dispatch(&mut self) {
        let resumed = self.layout.resumed.iter();
        let mut arms: Vec<Arm<Node>> = resumed.map(|(&n, &node)| (vec![n], node)).collect();
        let entries = arms.partition_point(|arm| arm.0[0] < self.plan.decisions.len());
        if entries < arms.len() {
            self.branch(Subject::Resume, &[arms.remove(entries)], &Self::resume);
        }
        self.exhaustive_branch(Subject::Resume, arms, &Self::resume);
    }

    fn resume(&mut self, &node: &Node) {
        if let Some(stack) = self.stack_on_entry(node) {
            self.code
                .line(format_args!("top!(pop {}, {stack});", stack.top()));
        }
        match self.layout.blocks.contains(&node) {
            true => self.code.line(format_args!("break {};", self.label(node))),
            false => self.node(node),
        }
    }

    pub fn block(&mut self, node: Node) {
        let is_loop = self.layout.loops.contains(&node);
        self.code.open(format_args!("{}:", self.label(node)));
        if is_loop {
            self.code.open("'again: loop");
        }
        self.node(node);
        if is_loop {
            self.code.close();
        }
        self.code.close();
    }

    fn node(&mut self, node: Node) {
        let arms = match node {
            Node::State(state) => return self.state(state),
            Node::Goto(nonterminal) => arms(self.plan.goto(nonterminal)),
        };
        let write = |writer: &mut Self, exit: &Exit| writer.exit(node, Subject::Uncovered, exit);
        self.exhaustive_branch(Subject::Uncovered, arms, &write);
    }

    fn state(&mut self, state: StateId) {
        self.items(state);
        if self.parser.follows_token(state) {
            if self.parser.builds_tree {
                let fallback = self
                    .parser
                    .fallback_into(state)
                    .map_or(String::new(), |column| {
                        format!(".taken_as({})", self.parser.constant(column))
                    });
                self.code.line(format_args!(
                    "self.tree.token(input.lookahead(){fallback});"
                ));
            }
            self.evaluate(state);
            self.code.line("input.shift();");
        }
        let decision = &self.plan.decisions[state];
        self.retry_refused(decision);
        let (mut exits, mut reductions) = (arms(self.plan.shifts(state)), Vec::new());
        for (&action, columns) in &decision.arms {
            match action {
                Action::Reduce(production) => reductions.push((columns.clone(), production)),
                Action::Accept => exits.push((columns.clone(), Exit::Accept)),
                Action::Error => exits.push((columns.clone(), Exit::Stuck)),
                Action::Shift(_) => {}
            }
        }
        self.branch(Subject::Token, &reductions, &|writer, &id| {
            writer.reduce(state, id)
        });

        let write =
            |writer: &mut Self, exit: &Exit| writer.exit(Node::State(state), Subject::Token, exit);
        let Action::Reduce(default) = decision.default else {
            self.push(state);
            self.branch(Subject::Token, &exits, &write);
            return write(self, &Exit::Stuck);
        };
        if !exits.is_empty() {
            let mut columns: Vec<usize> = exits.iter().flat_map(|arm| &arm.0).copied().collect();
            columns.order();
            self.open_test(Subject::Token, &columns);
            self.push(state);
            self.exhaustive_branch(Subject::Token, exits, &write);
            self.code.close();
        }
        self.reduce(state, default);
    }

    /// Has the contextual tokens that `decision` refuses lexed again.
    fn retry_refused(&mut self, decision: &Decision) {
        let tokens = self.parser.grammar.choices.contextual.keys();
        let columns = tokens.filter_map(|&token| self.parser.packed.columns[token]);
        let refused = columns.filter(|&column| decision.action(column.into()) == Action::Error);
        let names: Vec<_> = refused.map(|column| self.parser.constant(column)).collect();
        if !names.is_empty() {
            self.code.line(format_args!(
                "while matches!(input.next, {}) && input.retry() {{}}",
                names.join(" | ")
            ));
        }
    }

    fn items(&mut self, state: StateId) {
        let kernel = &self.parser.automaton.states[state].kernel;
        for item in kernel.iter().take(MAX_ITEMS) {
            let text = item.text(self.parser.grammar);
            self.code.line(format_args!("// {}: {text}", state.index()));
        }
        if kernel.len() > MAX_ITEMS {
            let rest = count(kernel.len() - MAX_ITEMS, "more item");
            self.code.line(format_args!("// and {rest}"));
        }
        if let others @ 1.. = self.plan.sharing.count(state) {
            let others = count(others, "more state");
            self.code
                .line(format_args!("// This code serves {others}."));
        }
    }

    fn exit(&mut self, from: Node, subject: Subject, exit: &Exit) {
        let targets = match exit {
            Exit::To(targets) => targets,
            Exit::Accept => return self.code.line("return Ok(());"),
            Exit::Stuck => return self.code.line("break 'stuck;"),
        };
        let &target = targets.values().next().expect("an arm leads somewhere");
        if self.shared_state(target).is_none() || targets.values().all(|&other| other == target) {
            return self.jump(from, target);
        }
        let states = targets
            .iter()
            .filter_map(|(&value, &to)| Some((value, self.shared_state(to)?)));
        let states = states.collect();
        let state = self.constants.look_up(subject, &states);
        self.code.line(format_args!("state = {state};"));
        self.jump_to_code(from, target);
    }

    /// The number that the variable `state` must hold, if the code of `node` is shared and pushes it.
    fn shared_state(&self, node: Node) -> Option<usize> {
        let Node::State(state) = node else {
            return None;
        };
        let is_needed = self.plan.sharing.count(state) > 0 && self.plan.frames.of(state).state;
        is_needed.then_some(state.index())
    }

    pub fn jump(&mut self, from: Node, to: Node) {
        if let Some(number) = self.shared_state(to) {
            self.code.line(format_args!("state = {number};"));
        }
        self.jump_to_code(from, to);
    }

    fn jump_to_code(&mut self, from: Node, to: Node) {
        let to = self.plan.sharing.code_of(to);
        match self.layout.jump(from, to) {
            Jump::Inline => self.node(to),
            Jump::Forward => self.code.line(format_args!("break {};", self.label(to))),
            Jump::Again => {
                if matches!(to, Node::Goto(_)) {
                    self.code.line("input.next = afresh(input.next);");
                }
                self.code.line("continue 'again;");
            }
            Jump::Resume(number) => {
                self.push_value(self.stack_on_entry(to));
                self.code
                    .line(format_args!("resume = {number}; // {}", self.label(to)));
                self.code.line("continue 'dispatch;");
            }
        }
    }

    /// Moves what `state` keeps from the local variables to the stacks.
    pub fn push(&mut self, state: StateId) {
        let frame = self.plan.frames.of(state);
        if frame.state && self.shared_state(Node::State(state)).is_none() {
            self.code.line(format_args!("state = {};", state.index()));
        }
        let words = frame.select([self.start_of_top(state), "input.last().end", "state"]);
        if !words.is_empty() {
            self.code
                .line(format_args!("stack.push([{}]);", words.join(", ")));
        }
        self.push_value(self.parser.stack_of(state));
    }

    /// An expression for the start of the symbol that leads to `state`.
    pub fn start_of_top(&self, state: StateId) -> &'static str {
        match self.parser.automaton.states[state].symbol {
            Some(Symbol::Nonterminal(_)) => "start",
            _ => "input.last().start",
        }
    }

    fn push_value(&mut self, stack: Option<StackId>) {
        if let Some(stack) = stack {
            self.code
                .line(format_args!("top!(push {}, {stack});", stack.top()));
        }
    }

    /// The stack of the value with which `node` is entered. A token gets its value only after that.
    fn stack_on_entry(&self, node: Node) -> Option<StackId> {
        match node {
            Node::State(state) if self.parser.follows_token(state) => None,
            Node::State(state) => self.parser.stack_of(state),
            Node::Goto(nonterminal) => self.parser.types.stack_of(Symbol::Nonterminal(nonterminal)),
        }
    }

    fn label(&self, node: Node) -> String {
        match node {
            Node::State(state) => format!("'state_{}", state.index()),
            Node::Goto(nonterminal) => {
                let name = &self.parser.grammar.nonterminals[nonterminal].name;
                match name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
                    true => format!("'after_{name}"),
                    false => format!("'after{}", nonterminal.index()),
                }
            }
        }
    }
}

fn arms(branches: Branches) -> Vec<Arm<Exit>> {
    let arm =
        |targets: OrderedMap<usize, Node>| (targets.keys().copied().collect(), Exit::To(targets));
    branches.into_values().map(arm).collect()
}
