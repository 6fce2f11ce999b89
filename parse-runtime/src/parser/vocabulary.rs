//! What messages and repairs know of a grammar, beyond its tables. `lalrgen` works it all out.

use super::{END, FIRST_TOKEN, INVALID};

/// The part that a token plays in its grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// It ends a construct that another token began: `)`, `end`.
    Closer,
    /// It stands between the parts of such a construct, at the same indentation: `else`.
    Divider,
    /// It stands between the elements of a list, or after each: `,`, `;`.
    Separator,
    /// It is a word with none of the other roles.
    Keyword,
    /// Its text varies: a name, a number.
    Value,
    /// It is punctuation that a closer must follow: `(`.
    Opener,
    /// It stands between two operands: `+`, `and`.
    Operator,
    /// It is punctuation with none of the other roles: `=`, `.`.
    Mark,
}

/// What gives a token its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Classifier {
    /// A lexer's pattern, by the text alone.
    Pattern,
    /// A lexer that the generator has not seen.
    Unknown,
    /// Code that may look at more than the text: an adapter, or an action that chooses a kind.
    Code,
}

/// What is known of a terminal.
#[derive(Clone, Copy, Debug)]
pub struct TokenInfo<'a> {
    pub(super) wording: &'a str,
    pub(super) role: Role,
    pub(super) spelling: Option<&'a str>,
    pub(super) placeholder: Option<&'a str>,
    pub(super) classifier: Classifier,
    pub(super) is_hidden: bool,
    pub(super) is_read: bool,
}

impl<'a> TokenInfo<'a> {
    /// A terminal that messages call by `wording`.
    pub const fn new(wording: &'a str, role: Role) -> Self {
        Self {
            wording,
            role,
            spelling: None,
            placeholder: None,
            classifier: Classifier::Pattern,
            is_hidden: false,
            is_read: false,
        }
    }

    /// Says that its text is always `spelling`.
    pub const fn spelled(mut self, spelling: &'a str) -> Self {
        self.spelling = Some(spelling);
        self
    }

    /// Gives the text that an action reads where a repair has inserted the token.
    pub const fn placeholder(mut self, text: &'a str) -> Self {
        self.placeholder = Some(text);
        self
    }

    /// Says what gives the token its kind, if no pattern does.
    pub const fn classifier(mut self, classifier: Classifier) -> Self {
        self.classifier = classifier;
        self
    }

    /// Says that messages never list it, and that repairs never insert it.
    pub const fn hidden(mut self) -> Self {
        self.is_hidden = true;
        self
    }

    /// Says that some action reads its text.
    pub const fn read(mut self) -> Self {
        self.is_read = true;
        self
    }

    /// The part that it plays.
    #[inline]
    pub fn role(&self) -> Role {
        self.role
    }

    /// Its text, if that is always the same.
    #[inline]
    pub fn spelling(&self) -> Option<&'a str> {
        self.spelling
    }

    /// The text that it has where a repair makes it up.
    pub(super) fn made_up_text(&self) -> Option<&'a str> {
        self.placeholder.or(self.spelling)
    }

    pub(super) fn is_word(&self) -> bool {
        self.spelling
            .is_some_and(|text| text.starts_with(char::is_alphabetic))
    }
}

/// Where the words of a [`Phrase`] come from. Only declared words are used in a short list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PhraseKind {
    /// `%nterm` gives them.
    Declared,
    /// They are made from a rule's name.
    RuleName,
    /// They stand for the tokens that can follow an operand.
    Operators,
}

/// Words that stand for several expected tokens, such as "an expression".
#[derive(Clone, Copy, Debug)]
pub struct Phrase<'a> {
    /// The words.
    pub wording: &'a str,
    /// Where they come from.
    pub kind: PhraseKind,
    /// The tokens that it can start with, in ascending order.
    pub tokens: &'a [u16],
    /// The states in which it can start, in ascending order.
    pub states: &'a [u32],
}

/// A state that the parser enters by shifting a closer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Closing {
    /// The state.
    pub state: u32,
    /// How many symbols under the closer its opener lies on the stack: 2 for `( expr )`.
    pub opener: u32,
    /// How many symbols under the closer its production starts: 4 for `while expr do block end`.
    pub start: u32,
}

/// An error that the grammar has its own words for, from `%mistake`.
#[derive(Clone, Copy, Debug)]
pub struct Mistake<'a> {
    /// The state in which the parser is stuck.
    pub state: u32,
    /// The token that it is stuck at, or `None` for any.
    pub terminal: Option<u16>,
    /// The words.
    pub hint: &'a str,
}

/// All of the above for one grammar.
#[derive(Clone, Copy, Debug)]
pub struct Vocabulary<'a> {
    /// One for each terminal.
    pub tokens: &'a [TokenInfo<'a>],
    /// Of two phrases that share tokens, the one to prefer comes first.
    pub phrases: &'a [Phrase<'a>],
    /// In ascending order of state.
    pub closings: &'a [Closing],
    /// The first that fits an error counts.
    pub mistakes: &'a [Mistake<'a>],
}

impl<'a> Vocabulary<'a> {
    /// What is known of `terminal`, which may be [`INVALID`] or unknown to the grammar.
    pub(super) fn token(&self, terminal: u16) -> &TokenInfo<'a> {
        const UNKNOWN: &TokenInfo = &TokenInfo::new("token", Role::Value);
        self.tokens.get(usize::from(terminal)).unwrap_or(UNKNOWN)
    }

    /// The tokens that a message may list and a repair may insert.
    pub(super) fn visible_tokens(&self) -> impl Iterator<Item = u16> + use<'a> {
        let tokens = (FIRST_TOKEN..INVALID).zip(&self.tokens[usize::from(FIRST_TOKEN)..]);
        tokens.filter_map(|(terminal, info)| (!info.is_hidden).then_some(terminal))
    }

    /// The visible tokens, then the end of input.
    pub(super) fn visible_terminals(&self) -> impl Iterator<Item = u16> + use<'a> {
        self.visible_tokens().chain([END])
    }

    /// The visible tokens that close a construct.
    pub(super) fn closers(&self) -> impl Iterator<Item = u16> {
        let tokens = self.visible_tokens();
        tokens.filter(|&terminal| self.token(terminal).role == Role::Closer)
    }

    pub(super) fn closing(&self, state: u32) -> Option<Closing> {
        let index = self
            .closings
            .binary_search_by_key(&state, |closing| closing.state);
        index.ok().map(|index| self.closings[index])
    }

    pub(super) fn hint(&self, state: u32, terminal: u16) -> Option<&'a str> {
        let fits = |mistake: &&Mistake| {
            mistake.state == state && mistake.terminal.is_none_or(|own| own == terminal)
        };
        self.mistakes.iter().find(fits).map(|mistake| mistake.hint)
    }
}
