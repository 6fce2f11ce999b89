//! Words the faults of a plan.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::forest::{Forest, Kind, NodeId};
use super::plan::Fault;
use crate::errors::Quote;
use crate::parser::{Frame, Tables, span};
use crate::{ActionError, ParseErrorKind, Span};

/// A forest, with the plain stack that it stands on.
pub(super) struct Scene<'a> {
    pub(super) tables: &'a Tables<'a>,
    pub(super) forest: &'a Forest,
    pub(super) frames: &'a [Frame],
}

/// A message in the making. The engine does not have the text, so the reporter fills that in.
#[derive(Default)]
struct Message {
    words: String,
    quotes: Vec<Quote>,
}

impl Message {
    /// Adds `words`, which stand for the text at `span`.
    fn quote(&mut self, words: &str, span: Span) {
        let start = self.words.len();
        self.words += words;
        let words = Span::new(start, self.words.len());
        self.quotes.push(Quote { words, span });
    }
}

impl Scene<'_> {
    pub(super) fn describe(&self, fault: &Fault) -> ActionError {
        let mut message = Message::default();
        let place = match *fault {
            Fault::Ambiguous(node, [ref one, ref other]) => {
                message.words += "ambiguous input: it can be read as ";
                self.write_reading(node, one, &mut message);
                message.words += " or as ";
                self.write_reading(node, other, &mut message);
                self.span(node)
            }
            Fault::Endless(node) => {
                message.words += "ambiguous input: it can be read as ";
                self.write_symbol(node, &mut message);
                message.words += &format!(" or as ({} ", self.name(node));
                self.write_symbol(node, &mut message);
                message.words += "), and so on without end";
                self.span(node)
            }
            Fault::TooManyReadings => {
                message.words += "ambiguous input: it has too many readings to keep";
                let tokens = &self.forest.tokens;
                tokens[0].span.to(tokens[tokens.len() - 1].span)
            }
        };
        let mut error = ActionError::at(place, message.words);
        (error.0.kind, error.0.quotes) = (ParseErrorKind::Ambiguous, message.quotes);
        error
    }

    /// Two readings of a node differ in its children, so one level of each is enough.
    fn write_reading(&self, node: NodeId, children: &[NodeId], message: &mut Message) {
        message.words += &format!("({}", self.name(node));
        for &child in children {
            message.words.push(' ');
            self.write_symbol(child, message);
        }
        message.words.push(')');
    }

    fn write_symbol(&self, node: NodeId, message: &mut Message) {
        let (name, span) = (self.name(node), self.span(node));
        if self.symbol(node) < self.tables.vocabulary.tokens.len() {
            return message.quote(name, span);
        }
        message.words += &format!("({name}");
        if !span.is_empty() {
            message.words.push(' ');
            message.quote("...", span);
        }
        message.words.push(')');
    }

    fn symbol(&self, node: NodeId) -> usize {
        self.tables.forks().symbol(self.forest.nodes[node].state)
    }

    fn name(&self, node: NodeId) -> &str {
        self.tables.forks().names[self.symbol(node)]
    }

    fn span(&self, id: NodeId) -> Span {
        let stacked = |depth: u32| self.frames[self.frames.len() - 1 - depth as usize].extent;
        let node = self.forest.nodes[id];
        let extent = match node.kind {
            Kind::Token { .. } => self.forest.token(id).span,
            Kind::Stacked { depth } => stacked(depth),
            Kind::Derived(_) => {
                let last = self.forest.tokens[..node.level as usize].last();
                let end = last.map_or(stacked(0).end, |token| token.span.end);
                let start =
                    node.first_leaf
                        .map_or(end, |leaf| match self.forest.nodes[leaf].kind {
                            Kind::Stacked { depth } => stacked(depth).start,
                            _ => self.forest.token(leaf).span.start,
                        });
                Span { start, end }
            }
        };
        span(extent.start, extent.end)
    }
}
