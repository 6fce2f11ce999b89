//! What a conflict is, and why it arises, in words.

use ordered::OrderedSet;
use wording::{abridge, some_of};

use super::{Cause, ConflictGroup, Explanation, Reading};
use crate::analysis::Analysis;
use crate::grammar::{Grammar, LrKind};

/// A longer example or production is abridged.
pub const LONGEST_LINE: usize = 200;

impl ConflictGroup {
    /// As in `2 shift/reduce conflicts on '+' and '*'`.
    pub fn title(&self, grammar: &Grammar) -> String {
        let tokens: OrderedSet<_> = self.pairs.iter().map(|pair| pair.token).collect();
        let tokens = some_of(tokens.into_iter().map(|token| grammar.terminal_name(token)));
        match self.pairs.len() {
            1 => format!("{} conflict on {tokens}", self.kind),
            many => format!("{many} {} conflicts on {tokens}", self.kind),
        }
    }
}

impl Explanation {
    /// The cause, in a sentence.
    pub fn diagnosis(&self, analysis: &Analysis) -> String {
        let Self {
            pair,
            cause,
            readings,
        } = self;
        let grammar = &analysis.grammar;
        let token = grammar.terminal_name(pair.token);
        match (cause, &readings[0]) {
            (Cause::Ambiguity, Some(Reading { example, .. })) => {
                let example = example.text(grammar);
                format!(
                    "the grammar is ambiguous: `{}` has two parse trees",
                    abridge(&example, LONGEST_LINE)
                )
            }
            (Cause::Ambiguity, None) => "the grammar is ambiguous".to_owned(),
            (Cause::Construction(LrKind::Ielr), _) => format!(
                "the input before {token} tells the two apart; the conflict comes only from\n\
             LALR(1) merging states that have the same items"
            ),
            (Cause::Construction(_), _) => {
                format!(
                    "{} reduces on {token} although it cannot follow here",
                    analysis.kind
                )
            }
            (Cause::Lookahead, _) => {
                format!(
                    "no input has both readings, but telling them apart takes more lookahead than {token}"
                )
            }
            (Cause::Undecided, _) => format!(
                "telling the two apart takes more lookahead than {token}, if it can be done at all:\n\
             a bounded search found no input that has both readings"
            ),
        }
    }
}
