//! Doing what a rule's action says, be the rule known here or only when the lexer runs.

use ordered::OrderedMap;

use super::Builder;
use crate::emit::actions::Handler;
use crate::emit::captures;
use crate::emit::flow::NodeId;
use crate::emit::module::function_name;
use crate::spec::{ActionId, Outcome, RuleId};

/// With more functions than this, they are called through a table rather than inlined.
pub const MAX_INLINED_ACTIONS: usize = 128;

/// An action's token, or its error with a note of whether more input could cure that.
const JUDGED: &str = "item.map_err(|error| cursor.judge(&REFUSALS, (start, at), error))";

impl Builder<'_> {
    /// Ends `node` with the action of `rule`, whose token ends at `at`.
    pub(super) fn write_action(&mut self, node: NodeId, rule: RuleId) {
        match self.handler(rule) {
            Handler::Skip => self.write_skip(node, &rule.index().to_string()),
            Handler::Emit(token) => {
                let emit = self.emit(&self.names.kind(token));
                self.flow.node(node).line(emit);
            }
            _ if self.is_in_table(rule) => {
                let steps = self
                    .flow
                    .node(node)
                    .line(format!("rule = {};", rule.index()));
                steps.goto(self.by_rule);
            }
            Handler::Simple(_) | Handler::Call(_) => {
                if self.notes_skips {
                    let index = rule.index();
                    self.flow.node(node).line(format!("rule = {index};"));
                }
                let call = self.call(rule);
                self.flow.node(node).goto(call);
            }
        }
    }

    /// A statement that returns the token of this kind.
    pub(super) fn emit(&self, kind: &str) -> String {
        let suffix = if self.keeps_text { "_with_kept" } else { "" };
        format!("return cursor.emit{suffix}({kind}, start, at);")
    }

    /// The kind that `rule` emits, if that is all it does.
    pub(super) fn kind_of(&self, rule: RuleId) -> Option<String> {
        match self.handler(rule) {
            Handler::Emit(token) => Some(self.names.kind(token)),
            _ => None,
        }
    }

    pub(super) fn handler(&self, rule: RuleId) -> &Handler<'_> {
        &self.actions.handlers[self.action_of(rule)]
    }

    fn action_of(&self, rule: RuleId) -> ActionId {
        self.compiled.spec.rules[rule].action
    }

    fn reads_captures(&self, rule: RuleId) -> bool {
        !captures::read_by(rule, self.compiled, self.actions).is_empty()
    }

    /// Rules that share an action share its function, unless each has captures to find first.
    fn function_name(&self, rule: RuleId) -> String {
        match self.reads_captures(rule) {
            true => captures::function_name(rule),
            false => function_name(self.action_of(rule)),
        }
    }

    /// The path of the function that `rule` calls, if it calls one.
    fn function(&self, rule: RuleId) -> Option<String> {
        let name = self.function_name(rule);
        match self.handler(rule) {
            Handler::Skip | Handler::Emit(_) => None,
            Handler::Call(_) if self.actions.error.is_none() && !self.reads_captures(rule) => {
                Some(format!("Actions::{name}"))
            }
            Handler::Simple(_) | Handler::Call(_) => Some(name),
        }
    }

    fn emits_first_char(&self, rule: RuleId) -> bool {
        matches!(self.handler(rule), Handler::Simple(effect) if effect.outcome == Outcome::EmitFirstChar)
    }

    fn is_in_table(&self, rule: RuleId) -> bool {
        self.has_action_table && !self.emits_first_char(rule)
    }

    /// The node that runs the function of `rule`.
    fn call(&mut self, rule: RuleId) -> NodeId {
        let name = self.function_name(rule);
        if let Some(&node) = self.calls.get(&name) {
            return node;
        }
        let node = self.flow.add(name.clone());
        self.calls.insert(name, node);
        let function = self.function(rule).expect("the rule calls a function");
        let item = match self.emits_first_char(rule) {
            true => "item.map_err(|error| Input::unexpected(input, error.span.start))",
            false => JUDGED,
        };
        self.write_call(node, &function, item);
        node
    }

    /// `item` is what becomes of the token or error that `function` gives.
    fn write_call(&mut self, node: NodeId, function: &str, item: &str) {
        let function = match self.actions.context(|name, _| name.to_owned()).as_str() {
            "" => function,
            context => &format!("|lexer| {function}(lexer{context})"),
        };
        let head = format!("if let Some(item) = cursor.act(input, (start, at), {function})");
        let steps = self.flow.node(node);
        if self.notes_skips {
            steps.line("let first = cursor.peek_kept(start);");
        }
        steps
            .open(head)
            .line(format!("return Some({item});"))
            .close();
        if self.notes_skips {
            steps.line("skipped.after_action(rule, first, cursor);");
        }
        steps.line("at = cursor.at;").goto(self.token);
    }

    /// `rule` is an expression for the number of the rule that skips.
    fn write_skip(&mut self, node: NodeId, rule: &str) {
        let steps = self.flow.node(node);
        if self.notes_skips {
            steps.line(format!(
                "skipped.after_skip({rule}, (start, at), cursor.mode as usize, cursor);"
            ));
        }
        if self.keeps_text {
            steps.line("cursor.take_kept(start);");
        }
        steps.goto(self.token);
    }

    pub(super) fn write_by_rule(&mut self) {
        let (node, rules) = (self.by_rule, self.compiled.spec.rules.ids());
        let kinds = rules.clone().map(|rule| self.kind_of(rule)).collect();
        self.write_table("KINDS", "Kind", kinds);
        let (head, emit) = (
            "if let Some(kind) = KINDS[rule as usize]",
            self.emit("kind"),
        );
        self.flow.node(node).open(head).line(emit).close();

        if self.has_action_table {
            let function = |rule| self.function(rule).filter(|_| self.is_in_table(rule));
            let context = self.actions.context(|_, ty| ty.to_owned());
            let ty = format!("fn(&mut Scanner<'_>{context}) -> yy::Outcome");
            self.write_table("ACTIONS", &ty, rules.clone().map(function).collect());
            self.flow
                .node(node)
                .open("if let Some(action) = ACTIONS[rule as usize]");
            self.write_call(node, "action", JUDGED);
            self.flow.node(node).close();
        }
        let mut callers = OrderedMap::<_, Vec<_>>::new();
        for rule in rules {
            if self.function(rule).is_some() && !self.is_in_table(rule) {
                callers
                    .entry(self.call(rule))
                    .or_default()
                    .push(rule.index().to_string());
            }
        }
        if !callers.is_empty() {
            let steps = self.flow.node(node).open("match rule");
            for (call, rules) in callers {
                steps.arm(rules.join(" | "), call);
            }
            steps.line("_ => {}").close();
        }
        self.write_skip(node, "rule");
    }

    fn write_table(&mut self, name: &str, ty: &str, entries: Vec<Option<String>>) {
        let count = entries.len();
        self.data
            .open_item(format_args!("static {name}: [Option<{ty}>; {count}] = ["));
        let entry =
            |entry: Option<String>| entry.map_or("None".to_owned(), |it| format!("Some({it})"));
        self.data.elements(entries.into_iter().map(entry));
        self.data.close_bare("];");
    }
}
