//! Finds the words that can stand for several expected tokens, and the states in which they do.
//!
//! A phrase is a rule's declared wording, or "an operator", or else is made from a rule's name.

use std::cmp::Reverse;

use ids::IdVec;
use ordered::{OrderedMap, Sort};
use parse_runtime::internals::parsing::PhraseKind;

use super::Phrase;
use super::operators::Operators;
use crate::automaton::{Automaton, State};
use crate::grammar::{Grammar, NonterminalId, Origin, Symbol, TerminalSet};
use crate::packed::Packed;
use crate::sets::First;

/// Fewer tokens than this are listed, unless the grammar has a wording for them.
const MIN_TOKENS: usize = 4;
/// The most phrases that are made from names. Each adds its tokens and states to generated code.
const MAX_FROM_NAMES: usize = 24;
/// Levels of precedence are followed this far down.
const MAX_LEVELS: usize = 64;

/// The usual short forms in the names of rules.
const ABBREVIATIONS: [(&str, &str); 14] = [
    ("arg", "argument"),
    ("cmd", "command"),
    ("cond", "condition"),
    ("decl", "declaration"),
    ("def", "definition"),
    ("elem", "element"),
    ("exp", "expression"),
    ("expr", "expression"),
    ("param", "parameter"),
    ("pat", "pattern"),
    ("stat", "statement"),
    ("stm", "statement"),
    ("stmt", "statement"),
    ("val", "value"),
];

/// The phrases, with the one to prefer first.
pub(super) fn find(
    packed: &Packed,
    automaton: &Automaton,
    first: &First,
    operators: &Operators,
) -> Vec<Phrase> {
    let grammar = packed.grammar;
    let phrase = |wording, kind, tokens: &TerminalSet, states| Phrase {
        wording,
        kind,
        tokens: tokens
            .iter()
            .filter_map(|token| packed.columns[token])
            .collect(),
        states,
    };
    let mut phrases = Vec::new();
    for (rule, wording) in declared(grammar) {
        let levels = levels(grammar, operators, rule);
        let states = states_where(automaton, |state| {
            levels
                .iter()
                .any(|&level| state.successor(Symbol::Nonterminal(level)).is_some())
        });
        phrases.push(phrase(
            super::on_one_line(wording),
            PhraseKind::Declared,
            &first.sets[rule],
            states,
        ));
    }
    // The rule that holds another starts with more tokens, or else in fewer states.
    phrases.order_by_key(|phrase| (Reverse(phrase.tokens.len()), phrase.states.len()));

    if operators.tokens.len() >= MIN_TOKENS {
        let (productions, tokens) = operators.with_postfix(grammar, first);
        let states = states_where(automaton, |state| {
            let mut kernel = state.kernel.iter();
            kernel.any(|item| item.dot == 1 && productions.contains(item.production))
        });
        phrases.push(phrase(
            "an operator".to_owned(),
            PhraseKind::Operators,
            &tokens,
            states,
        ));
    }
    for (rule, states) in widest_rules(grammar, automaton, first) {
        let wording = from_name(&grammar.nonterminals[rule].name);
        phrases.extend(
            wording.map(|wording| phrase(wording, PhraseKind::RuleName, &first.sets[rule], states)),
        );
    }
    phrases
}

fn declared(grammar: &Grammar) -> impl Iterator<Item = (NonterminalId, &String)> {
    let rules = grammar.nonterminals.entries();
    rules.filter_map(|(id, rule)| Some((id, grammar.hints.wordings.get(rule.node_name()?)?)))
}

/// `rule`, and the levels of precedence below it that have no wording. After `a +` a grammar may
/// expect a `term`, which to its users is an expression too.
fn levels(grammar: &Grammar, operators: &Operators, rule: NonterminalId) -> Vec<NonterminalId> {
    let is_plain = |&level: &NonterminalId| {
        let name = grammar.nonterminals[level].node_name();
        name.is_none_or(|name| !grammar.hints.wordings.contains_key(name))
    };
    let below = |&level: &NonterminalId| operators.operand_of(grammar, level).filter(is_plain);
    let mut levels: Vec<_> = std::iter::successors(Some(rule), below)
        .take(MAX_LEVELS)
        .collect();
    // A rule that is only another's name, as in `type: name`, does not lend that its wording.
    let applies_operators =
        |&level: &NonterminalId| grammar.nonterminals[level].productions.len() > 1;
    let last = levels[..levels.len() - 1]
        .iter()
        .rposition(applies_operators);
    levels.truncate(last.map_or(1, |last| last + 2));
    levels
}

fn states_where(automaton: &Automaton, holds: impl Fn(&State) -> bool) -> Vec<u32> {
    let states = automaton.states.entries().filter(|(_, state)| holds(state));
    states.map(|(id, _)| id.index() as u32).collect()
}

/// Each rule that in some states starts with more tokens than any other, with those states.
///
/// Of the rules that start with the same tokens, the one with the plainest name speaks for all: it
/// is `expr` rather than `expr_list` or `term`.
fn widest_rules(
    grammar: &Grammar,
    automaton: &Automaton,
    first: &First,
) -> Vec<(NonterminalId, Vec<u32>)> {
    let is_candidate = |&id: &NonterminalId| {
        let rule = &grammar.nonterminals[id];
        rule.origin == Origin::Rule
            && !first.nullable.symbol(Symbol::Nonterminal(id))
            && first.sets[id].len() >= MIN_TOKENS
    };
    let mut alike: OrderedMap<Vec<_>, Vec<NonterminalId>> = OrderedMap::new();
    for id in grammar.nonterminals.ids().filter(is_candidate) {
        alike
            .entry(first.sets[id].iter().collect())
            .or_default()
            .push(id);
    }
    let mut speakers = IdVec::filled(None, grammar.nonterminals.len());
    for (tokens, rules) in &alike {
        let wordings = rules
            .iter()
            .filter_map(|&id| Some((from_name(&grammar.nonterminals[id].name)?, id)));
        let is_common = |wording: &str| {
            ABBREVIATIONS
                .iter()
                .any(|(_, word)| wording.split_once(' ').is_some_and(|it| it.1 == *word))
        };
        let speaker = wordings.min_by_key(|(wording, _)| (!is_common(wording), wording.len()));
        for &rule in rules {
            speakers[rule] = speaker
                .as_ref()
                .map(|&(_, speaker)| (tokens.len(), speaker));
        }
    }
    let mut uses: OrderedMap<NonterminalId, Vec<u32>> = OrderedMap::new();
    for (id, state) in automaton.states.entries() {
        if let Some((_, speaker)) = state
            .gotos
            .iter()
            .filter_map(|&(rule, _)| speakers[rule])
            .max()
        {
            uses.entry(speaker).or_default().push(id.index() as u32);
        }
    }
    let mut uses: Vec<_> = uses.into_iter().collect();
    uses.order_by_key(|(_, states)| Reverse(states.len()));
    uses.truncate(MAX_FROM_NAMES);
    uses
}

/// "a type name" for `type_name` or `TypeName`. A name such as `E` or `expr7` gives none.
fn from_name(name: &str) -> Option<String> {
    let mut spaced = String::new();
    let mut follows_lower_case = false;
    for character in name.chars() {
        if !character.is_alphanumeric() || character.is_uppercase() && follows_lower_case {
            spaced.push(' ');
        }
        spaced.extend(character.to_lowercase().filter(|it| it.is_alphanumeric()));
        follows_lower_case = character.is_lowercase();
    }
    let words = spaced
        .split_whitespace()
        .filter(|word| word.len() > 1)
        .map(|word| {
            let long_form = ABBREVIATIONS.iter().find(|(short, _)| *short == word);
            long_form.map_or(word, |(_, long)| long)
        });
    let words = words.collect::<Vec<_>>().join(" ");
    let has_vowel_sound = words.starts_with(['a', 'e', 'i', 'o']) || words.starts_with("un");
    let article = if has_vowel_sound && !words.starts_with("uni") && !words.starts_with("unary") {
        "an"
    } else {
        "a"
    };
    (words.len() > 2 && !name.contains(char::is_numeric)).then(|| format!("{article} {words}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_become_words() {
        assert_eq!(from_name("a_expr").unwrap(), "an expression");
        assert_eq!(from_name("TypeName").unwrap(), "a type name");
        assert_eq!(from_name("unary-exp").unwrap(), "a unary expression");
        assert_eq!((from_name("E"), from_name("expr7")), (None, None));
    }
}
