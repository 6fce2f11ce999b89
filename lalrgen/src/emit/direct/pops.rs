//! Writes the reductions, which take symbols off the stacks.

use codegen_templates::Code;

use super::gotos::Node;
use super::sites::Site;
use super::writer::Writer;
use crate::automaton::StateId;
use crate::emit::reduction::{END_BEFORE, Side};
use crate::grammar::{Backend, ProductionId, Symbol};

impl Writer<'_> {
    /// Writes the reduction by the production `id` in `state`, and the jump that follows it.
    pub fn reduce(&mut self, state: StateId, id: ProductionId) {
        let (grammar, plan, key) = (self.parser.grammar, self.plan, (state, id));
        let (Some(site), Some(&next)) = (plan.sites.get(&key), plan.gotos.next.get(&key)) else {
            // No stack leads to this site.
            return self.code.line("::core::unreachable!();");
        };
        let production = &grammar.productions[id];
        if production.rhs.is_empty() {
            self.code
                .line(format_args!("// {}", grammar.production_text(id)));
            self.push(state);
        }
        self.offsets(state, id, site);
        self.compute(id);
        if plan.frames.tracks(production.lhs) {
            match production.rhs[..] {
                [] => self.code.line("start = input.lookahead().span.start;"),
                [Symbol::Terminal(_)] => self.code.line("start = input.last().start;"),
                [Symbol::Nonterminal(_)] => {}
                _ => self.code.line("start = start1;"),
            }
        }
        self.jump(Node::State(state), next);
    }

    /// Gives the lookahead, which is about to be shifted into `state`, its value if it is typed.
    pub fn evaluate(&mut self, state: StateId) {
        let token = self.parser.typed_token_into(state);
        let Some(it) = token.and_then(|token| self.parser.evaluation(token, Backend::Direct))
        else {
            return;
        };
        let (bindings, value, place) = (it.bindings, it.expression, it.place);
        self.code.line("let token = input.lookahead();");
        self.code.line(match it.stack {
            Some(stack) => {
                let top = stack.top();
                format!("reduce!({top}, {stack}, {{ {bindings} }} => {value}); // {place}")
            }
            None => format!("reduce!({{ {bindings} {value}; }}); // {place}"),
        });
    }

    /// Binds the offsets that the reduction uses, and drops the frames that it is done with.
    fn offsets(&mut self, state: StateId, id: ProductionId, site: &Site) {
        let (production, frames) = (&self.parser.grammar.productions[id], &self.plan.frames);
        let reduction = &self.parser.reductions[id];
        let mut offsets = reduction.offsets.clone();
        if frames.tracks(production.lhs) && production.rhs.len() > 1 {
            offsets.insert((0, Side::Start));
        }
        // The last symbol's offsets are not on the stack.
        let last = site.levels.len().saturating_sub(1);
        if offsets.remove(&(last, Side::Start)) {
            let (variable, start) = (Side::Start.variable(last), self.start_of_top(state));
            self.code.line(format_args!("let {variable} = {start};"));
        }
        if reduction.reads_last_end {
            self.code.line("let extent = input.last();");
        }
        let pushed = &site.levels[..last + usize::from(reduction.is_mid_rule)];
        let words = pushed.iter().enumerate().flat_map(|(position, level)| {
            let name = |side: Side| match offsets.contains(&(position, side)) {
                true => side.variable(position),
                false => "_".to_owned(),
            };
            frames
                .of(level[0])
                .select([name(Side::Start), name(Side::End), "_".to_owned()])
        });
        let words: Vec<String> = words.collect();
        if reduction.reads_end_before {
            let mut pattern = frames.of(site.beneath[0]).select(["_", END_BEFORE, "_"]);
            pattern.extend(words.iter().map(|_| "_"));
            self.code
                .line(format_args!("let [{}] = stack.top();", pattern.join(", ")));
        }
        let pattern = words.join(", ");
        match reduction.is_mid_rule {
            true if offsets.is_empty() => {}
            true => self
                .code
                .line(format_args!("let [{pattern}] = stack.top();")),
            false if pattern.is_empty() => {}
            false => {
                self.code
                    .line(format_args!("let (under, [{pattern}]) = stack.pop();"));
                self.code.line("state = under;");
            }
        }
    }

    fn compute(&mut self, id: ProductionId) {
        let reduction = &self.parser.reductions[id];
        if self.parser.builds_tree {
            if !self.parser.is_unlogged(id) {
                let (number, length) = (id.index(), reduction.symbols.len());
                (self.code).line(format_args!("self.tree.node({number}, {length});"));
            }
            return;
        }
        if reduction.moves_nothing() && reduction.symbols.len() == 1 {
            return;
        }
        let mut values = Code::new();
        reduction.write_values(&mut values);
        let mut statements: Vec<String> = values.to_string().lines().map(str::to_owned).collect();
        let place = self.parser.place_of(id);
        // The macro `reduce!` is defined in the template `tops.rs.txt`.
        let (head, tail) = match (reduction.result, reduction.expression()) {
            (Some(stack), Some(value)) => (
                format!("reduce!({}, {stack}, {{", stack.top()),
                format!("}} => {value}); // {place}"),
            ),
            (_, None) if statements.is_empty() => return,
            (_, action) => {
                statements.extend(action.map(|action| format!("{action}; // {place}")));
                ("reduce!({".to_owned(), "});".to_owned())
            }
        };
        if statements.is_empty() {
            return self.code.line(head + &tail);
        }
        self.code.open_bare(head);
        self.code.lines(statements);
        self.code.close_bare(tail);
    }
}
