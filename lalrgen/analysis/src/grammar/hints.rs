//! What a grammar and its lexer say that only messages and repairs use.

use diagnostics::FileSpan;
use ordered::{OrderedMap, OrderedSet};

use super::{Grammar, NonterminalId, Symbol, TerminalId};
use spec_syntax::TokenName;

/// The declarations that shape errors. None of them changes the language.
#[derive(Clone, Debug, Default)]
pub struct Hints {
    /// `%nterm expr "an expression"`, by the rule's name.
    pub wordings: OrderedMap<String, String>,
    /// `%hidden`.
    pub hidden: OrderedSet<TerminalId>,
    /// `%placeholder NAME "text"`.
    pub placeholders: OrderedMap<TerminalId, String>,
    /// The examples of `%mistake`, in order.
    pub mistakes: Vec<Mistake>,
    /// What the lexer tells, once one is linked.
    pub lexer: Option<LexerFacts>,
}

/// One example of a `%mistake`.
#[derive(Clone, Debug)]
pub struct Mistake {
    /// The words for it.
    pub hint: String,
    /// The rule that the example is the start of. Without one it is the start of a sentence.
    pub rule: Option<NonterminalId>,
    /// What is right so far. A nonterminal stands for its shortest string.
    pub prefix: Vec<Symbol>,
    /// The token that cannot follow, or `None` for `_`: any that cannot.
    pub wrong: Option<TerminalId>,
    /// Where each symbol is written, the wrong one included.
    pub spans: Vec<FileSpan>,
}

/// What a lexer's rules show of the named tokens.
#[derive(Clone, Debug, Default)]
pub struct LexerFacts {
    /// The text of each token whose rules match only fixed words.
    pub spellings: OrderedMap<TerminalId, String>,
    /// The tokens among which an action chooses.
    pub chosen_by_code: OrderedSet<TerminalId>,
}

impl Grammar {
    /// The text of `token`, if that is always the same.
    pub fn spelling(&self, token: TerminalId) -> Option<&str> {
        let terminal = &self.terminals[token];
        if let TokenName::Literal(text) = &terminal.name {
            return Some(text);
        }
        // An alias with letters is prose, such as "a name", unless the rules use it as a literal.
        let is_text =
            |alias: &&str| terminal.written_as_alias || !alias.contains(char::is_alphabetic);
        let alias = terminal.alias.as_deref().filter(is_text);
        match &self.hints.lexer {
            Some(lexer) if !terminal.external => lexer.spellings.get(&token).map(String::as_str),
            _ => alias.filter(|alias| !alias.contains(' ')),
        }
    }
}
