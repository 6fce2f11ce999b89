//! The tokens that a lexer can emit, and the other names that a grammar has for them.

use ordered::{OrderedMap, OrderedSet};
use spec_syntax::TokenName;

use crate::automaton::{Direction, Positions, Symbol, Tree};
use crate::read::tokens_named_in;
use crate::spec::{Action, Outcome, RuleId, Spec};

impl Spec {
    /// The tokens that the actions name, in order of first appearance, then those in other code.
    pub fn tokens(&self) -> Vec<TokenName> {
        let mut seen = OrderedSet::new();
        let named = self.rules.ids().flat_map(|rule| self.tokens_of(rule));
        let elsewhere = self
            .code
            .iter()
            .flat_map(|(_, code)| tokens_named_in(code, false))
            // Other code may only compare with a literal, which must then still get its rule.
            .filter(|token| !matches!(self.synonyms.get(token), Some(TokenName::Literal(_))));
        named
            .chain(elsewhere)
            .map(|token| self.meaning(&token).clone())
            .filter(|token| seen.insert(token.clone()))
            .collect()
    }

    /// Makes each key stand for its value, wherever an action names it.
    pub fn set_synonyms(&mut self, synonyms: OrderedMap<TokenName, TokenName>) {
        let rename = |token: &mut TokenName| {
            if let Some(meaning) = synonyms.get(token) {
                token.clone_from(meaning);
            }
        };
        for effect in self.effects.iter_mut() {
            let effects = match effect {
                Ok(effect) => std::slice::from_mut(effect),
                Err(unfollowable) => &mut unfollowable.alternatives,
            };
            effects.iter_mut().for_each(|it| it.change_tokens(&rename));
        }
        self.synonyms = synonyms;
    }

    /// The token that `name` stands for.
    pub(crate) fn meaning<'a>(&'a self, name: &'a TokenName) -> &'a TokenName {
        self.synonyms.get(name).unwrap_or(name)
    }

    /// Each outcome that the action of `rule` is known to have for some match.
    pub fn outcomes_of(&self, rule: RuleId) -> impl Iterator<Item = &Outcome> {
        let effects = match self.effect_of(rule) {
            Ok(effect) => std::slice::from_ref(effect),
            Err(unfollowable) => &unfollowable.alternatives,
        };
        let parts = effects.iter().flat_map(|effect| effect.parts());
        parts.map(|part| &part.outcome)
    }

    /// The tokens that the action of `rule` names, synonyms as they are written.
    pub fn tokens_of(&self, rule: RuleId) -> Vec<TokenName> {
        let mut tokens = match self.action_of(rule) {
            Action::Code(code) => tokens_named_in(code, true),
            Action::Skip | Action::Emit(_) => Vec::new(),
        };
        for outcome in self.outcomes_of(rule) {
            if let Outcome::Emit(token) = outcome
                && !tokens.contains(token)
            {
                tokens.push(token.clone());
            }
        }
        tokens
    }

    /// The literals that `rule` can emit by `return yytext[0]`.
    pub(crate) fn characters_emitted_by(&self, rule: RuleId) -> impl Iterator<Item = TokenName> {
        let does = self
            .outcomes_of(rule)
            .any(|it| *it == Outcome::EmitFirstChar);
        let chars = does.then(|| self.first_chars(rule)).into_iter().flatten();
        chars.map(|c| self.meaning(&TokenName::Literal(c.to_string())).clone())
    }

    /// All that the lexer can emit: [`Spec::tokens`], and what `return yytext[0]` can give.
    pub fn emitted(&self) -> OrderedSet<TokenName> {
        let rules = self.rules.ids();
        let characters = rules.flat_map(|rule| self.characters_emitted_by(rule));
        characters.chain(self.tokens()).collect()
    }

    /// The characters with which the text of `rule` can begin, in order. Beyond ASCII, only the
    /// [`wide_characters`](Spec::wide_characters) count.
    pub fn first_chars(&self, rule: RuleId) -> Vec<char> {
        let Some(pattern) = self.rules[rule].pattern else {
            return Vec::new();
        };
        let mut tree = Tree::default();
        let head = tree.add_pattern(&self.patterns, pattern.head, Direction::Forward);
        let mut positions = Positions::of(&tree);
        let first = positions.list(vec![positions.firstpos(head)]);
        let can_begin = |&c: &char| {
            first.iter().any(|&position| match tree.symbols[position] {
                Symbol::Char(set) => {
                    let set = &self.patterns.sets()[set];
                    set.contains(c) && (c.is_ascii() || set.encoding == self.options.encoding)
                }
                Symbol::End(_) => false,
            })
        };
        let chars = ('\0'..='\x7F').chain(self.wide_characters.iter().copied());
        chars.filter(can_begin).collect()
    }
}
