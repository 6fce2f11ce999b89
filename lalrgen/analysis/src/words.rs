//! Sentences that are written as the names of their tokens, between spaces.

use std::collections::HashMap;

use ids::IdVec;
use parse_runtime::{LexError, Span, Token};
use spec_syntax::TokenName;

use crate::grammar::{Grammar, Terminal, TerminalId};

/// A token, whose kind is `None` if the grammar does not know it, or an error of the lexer.
pub type InputToken = Result<Token<Option<TerminalId>>, LexError>;

impl Grammar {
    /// Reads words between spaces: token names, aliases, and literals with or without quotes.
    ///
    /// The `•` of a conflict's example is passed over. For a textbook grammar the spaces may be
    /// left out, as in `id+id`.
    pub fn read_words(&self, text: &str) -> Vec<InputToken> {
        let spellings = self.spellings();
        let longest = spellings.keys().map(String::len).max().unwrap_or(0);
        let mut tokens = Vec::new();
        for word in text.split_whitespace() {
            let start = word.as_ptr().addr() - text.as_ptr().addr();
            let kind = spellings.get(word).copied();
            if kind.is_none() && word == "•" {
                continue;
            }
            let may_split = kind.is_none() && self.settings.is_textbook;
            let pieces = may_split
                .then(|| split(word, start, &spellings, longest))
                .flatten();
            let whole = || vec![Token::new(kind, Span::new(start, start + word.len()))];
            tokens.extend(pieces.unwrap_or_else(whole).into_iter().map(Ok));
        }
        tokens
    }

    /// The words for each token. A name beats a bare literal, and that beats an alias.
    pub fn spellings(&self) -> HashMap<String, TerminalId> {
        let tokens = || {
            self.terminals
                .entries()
                .filter(|&(id, _)| id > TerminalId::ERROR)
        };
        let aliases = tokens().filter_map(|(id, token)| Some((token.alias.clone()?, id)));
        let bare = tokens().map(|(id, token)| (token.name.bare().to_owned(), id));
        let written = tokens().map(|(id, token)| (as_one_word(&token.name), id));
        aliases.chain(bare).chain(written).collect()
    }

    /// For each terminal, the plainest word that [`read_words`](Self::read_words) takes for it.
    pub fn words(&self) -> IdVec<TerminalId, String> {
        let spellings = self.spellings();
        let word = |(id, token): (TerminalId, &Terminal)| {
            let bare = token.name.bare();
            let is_plain =
                !bare.contains(|c: char| c.is_whitespace() || c.is_control() || c == '•');
            if is_plain && spellings.get(bare) == Some(&id) {
                bare.to_owned()
            } else {
                as_one_word(&token.name)
            }
        };
        self.terminals.entries().map(word).collect()
    }
}

fn as_one_word(name: &TokenName) -> String {
    name.to_string().replace(' ', "\\x20")
}

/// Cuts `word`, which starts at `offset`, into the longest known spellings, if they cover it.
fn split(
    word: &str,
    offset: usize,
    spellings: &HashMap<String, TerminalId>,
    longest: usize,
) -> Option<Vec<Token<Option<TerminalId>>>> {
    let mut pieces = Vec::new();
    let mut start = 0;
    while start < word.len() {
        let known = |end| Some((end, *spellings.get(word.get(start..end)?)?));
        let (end, kind) = (start + 1..=word.len().min(start + longest))
            .rev()
            .find_map(known)?;
        pieces.push(Token::new(
            Some(kind),
            Span::new(offset + start, offset + end),
        ));
        start = end;
    }
    Some(pieces)
}
