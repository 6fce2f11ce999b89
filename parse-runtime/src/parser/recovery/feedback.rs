//! Tokens that were read before an action could inform the lexer.
//!
//! To judge a repair the parser reads a few tokens early. In `;; typedef int t; t x;` that may
//! include the second `t`, which the lexer then calls a name, since the `typedef` action has not
//! run. A token cannot be read twice. So where the parser is stuck at or just after such a *stale*
//! token, and another kind for the same word would let it go on, it takes that kind and reports
//! nothing.

use super::Recovery;
use crate::parser::repair::{Step, progress};
use crate::parser::{Classifier, END, Lookahead, Role};

/// A token of the wrong kind is looked for this many tokens before the error.
const REACH: usize = 3;
/// An earlier mention of its word is looked for this many tokens before the early ones.
const MENTION_REACH: usize = 8;

impl Recovery<'_> {
    /// Gives a stale token another kind, if that cures the error at the cursor.
    pub(super) fn correct_stale_token(&mut self) -> bool {
        let error = self.window.cursor();
        let first = error.saturating_sub(REACH).max(self.unedited_from);
        for index in (first.max(self.first_graftable())..=error).rev() {
            if let Some(token) = self.better_kind(index, error) {
                self.apply_step(Step::replace(index, 1, token.terminal), Some(token), None);
                return true;
            }
        }
        false
    }

    /// The token at `index` with a kind that gets the parser past the token at `error`.
    fn better_kind(&mut self, index: usize, error: usize) -> Option<Lookahead> {
        let (vocabulary, token) = (self.reporter.vocabulary, self.window.token(index));
        let info = vocabulary.token(token.terminal);
        let first_byte = self.reporter.bytes(token.span).first();
        let is_word =
            first_byte.is_some_and(|&it| it.is_ascii_alphabetic() || it == b'_' || it > 0x7F);
        if !self.window.is_early(index)
            || !is_word
            || info.role != Role::Value
            || token.terminal == END
        {
            return None;
        }
        let is_mentioned = self.is_mentioned_before(index);
        vocabulary.visible_tokens().find_map(|terminal| {
            let other = vocabulary.token(terminal);
            let may_be_meant = match (info.classifier, other.classifier) {
                _ if other.role != Role::Value || self.window.token(index).terminal == terminal => {
                    false
                }
                // A declaration may have given the word a meaning,
                (_, Classifier::Code | Classifier::Unknown) => is_mentioned,
                // or the end of a scope may have taken one away.
                (Classifier::Code, Classifier::Pattern) => true,
                _ => false,
            };
            let before = self.window.stack_before(index);
            let stack = may_be_meant.then(|| self.recognizer.try_as_itself(before, terminal))??;
            let rest = index + 1..error + 1;
            let fits =
                progress(&mut self.recognizer, &mut self.window, stack, rest.clone()) >= rest.end;
            // An action may read the word only as a kind that is known to be given to words.
            let is_made_up =
                other.classifier != Classifier::Code && info.classifier != Classifier::Code;
            fits.then_some(Lookahead {
                terminal,
                is_made_up,
                ..token
            })
        })
    }

    /// Whether the word at `index` stands among the tokens whose actions had not run when it was
    /// read.
    fn is_mentioned_before(&mut self, index: usize) -> bool {
        let run = (0..index).rev().take(super::NEIGHBOURHOOD);
        let early = run
            .take_while(|&earlier| self.window.is_early(earlier))
            .count();
        let word = self.reporter.bytes(self.window.token(index).span);
        let mut earlier = index.saturating_sub(early + MENTION_REACH)..index;
        earlier.any(|earlier| self.reporter.bytes(self.window.token(earlier).span) == word)
    }
}
