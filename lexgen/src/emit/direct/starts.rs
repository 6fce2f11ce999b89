//! How a match begins: by mode, with a guess or past blanks, and then in a start state.

use id_set::IdSet;
use ordered::OrderedMap;

use super::Builder;
use super::guesses::Guesses;
use super::runs::{byte_set, declare};
use crate::automaton::StateId;
use crate::compiled::Cut;
use crate::emit::flow::NodeId;
use crate::spec::ModeId;

impl Builder<'_> {
    pub(super) fn write_token(&mut self, starts: &IdSet<StateId>) {
        let mut nodes = OrderedMap::new();
        for start in starts.iter() {
            let node = self.flow.add(format!("start{}", start.index()));
            self.write_transitions(node, &self.transitions(start));
            self.flow.node(node).goto(self.walk);
            nodes.insert(start, node);
        }
        if self.compiled.groups.is_some() {
            self.flow
                .node(self.token)
                .open("if let Some(chosen) = cursor.take_chosen()")
                .line("(start, (rule, at)) = (at, chosen);")
                .goto(self.by_rule)
                .close();
        }
        let guesses = self.choose_guesses();
        let modes = self.compiled.starts.ids();
        if modes.len() == 1 {
            return self.write_mode(ModeId::INITIAL, guesses.as_ref(), &nodes);
        }
        self.flow.node(self.token).open("match cursor.mode");
        for mode in modes {
            self.flow
                .node(self.token)
                .open(format!("Mode::{} =>", self.names.mode(mode)));
            let guesses = guesses.as_ref().filter(|guesses| guesses.mode == mode);
            self.write_mode(mode, guesses, &nodes);
            self.flow.node(self.token).close();
        }
        self.flow.node(self.token).close();
    }

    fn write_mode(
        &mut self,
        mode: ModeId,
        guesses: Option<&Guesses>,
        nodes: &OrderedMap<StateId, NodeId>,
    ) {
        match guesses {
            // Both pass over blanks without a note.
            _ if self.notes_skips && mode != ModeId::INITIAL => {}
            Some(guesses) => self.write_guess(guesses),
            None => self.write_blanks(mode),
        }
        let starts = self.starts_of(mode);
        let (elsewhere, line_start) = (nodes[&starts.elsewhere], nodes[&starts.line_start]);
        let token = self.flow.node(self.token).line("start = at;");
        // Trailing context is read again although its match succeeds.
        let rereads = |cut: &Cut| matches!(cut, Cut::Head(_) | Cut::Search(_));
        if self.compiled.cuts.iter().any(rereads) {
            token.goto_if("start < cursor.walk_until", self.walk);
        }
        if line_start != elsewhere {
            token.goto_if("cursor.is_line_start(bytes, at)", line_start);
        }
        token.goto(elsewhere);
    }

    fn write_guess(&mut self, guesses: &Guesses) {
        if let Some(name_state) = guesses.name_state {
            // This declares the keywords, even if the name state itself is too far from a start to
            // be code.
            self.lookup(name_state);
        }
        let guess = guesses.write(self.data);
        let token = self.flow.node(self.token);
        if self.keeps_text {
            token.open("if !cursor.has_kept()");
        }
        token.line(format!("let guess = {guess};"));
        token.open("if let Some(token) = guess");
        token.line("return Some(Ok(token));").close();
        if self.keeps_text {
            token.close();
        }
    }

    /// Passes over blanks before the start state, which spares each run of them a jump by table.
    fn write_blanks(&mut self, mode: ModeId) {
        let blanks = self.skipped(&self.first_steps(mode));
        // Skipping a match also drops the text that was kept for it.
        if let Some(set) = byte_set(blanks).filter(|_| !blanks.is_empty() && !self.keeps_text) {
            let name = format!("BLANKS{}", mode.index());
            declare(&name, &set, self.data);
            self.flow
                .node(self.token)
                .line(format!("at = {name}.skip_few(bytes, at);"));
        }
    }
}
