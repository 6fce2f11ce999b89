//! What a lexer's rules tell a parser's repairs about the named tokens.

use lexgen::internals::spec::Spec;
use ordered::OrderedMap;
use spec_syntax::TokenName;

use crate::grammar::{Grammar, LexerFacts, TerminalId};

/// `lexer` has been linked to `grammar`, so the two have the same names for their tokens.
pub(crate) fn gather(grammar: &Grammar, lexer: &Spec) -> LexerFacts {
    let terminals = grammar.terminals.entries();
    let ids: OrderedMap<&TokenName, TerminalId> =
        terminals.map(|(id, token)| (&token.name, id)).collect();
    let mut facts = LexerFacts::default();
    // A token has the spelling of its first rule, unless a later rule gives it a text that varies.
    let mut spellings: OrderedMap<TerminalId, Option<String>> = OrderedMap::new();
    for rule in lexer.rules.ids() {
        let names = lexer.tokens_of(rule);
        let tokens: Vec<TerminalId> = names
            .iter()
            .filter_map(|name| ids.get(name).copied())
            .collect();
        // The last piece of a string or a comment is matched in a mode, and is not the whole text.
        let is_whole = lexer.rules[rule]
            .modes
            .contains(&lexgen::internals::spec::ModeId::INITIAL);
        let spelling = lexer.spelling_of(rule).filter(|_| is_whole);
        for &token in &tokens {
            spellings
                .entry(token)
                .or_insert_with(|| spelling.clone())
                .take_if(|_| spelling.is_none());
        }
        if tokens.len() > 1 {
            facts.chosen_by_code.extend(tokens);
        }
    }
    facts.spellings.extend(
        spellings
            .into_iter()
            .filter_map(|(token, text)| Some((token, text?))),
    );
    facts
}
