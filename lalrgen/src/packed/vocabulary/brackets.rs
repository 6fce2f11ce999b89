//! Finds the pairs of tokens that enclose something: `(` and `)`, `if` and `end`.
//!
//! A `)`, `]` or `}` closes its counterpart anywhere in a production. Any other token is a closer
//! where it ends a production that has a *body*: a list, or a rule that can hold the production
//! again. So `end` is one in `"while" expr "do" block "end"`, and `desc` is none in
//! `"order" "by" column "desc"`. The closer of `"repeat" block "until" expr` is the last token of
//! its production, and follows a list.

use id_set::IdSet;
use ids::IdVec;
use ordered::OrderedMap;
use parse_runtime::internals::parsing::{Closing, Role};

use super::operators::Operators;
use crate::automaton::{Automaton, Item};
use crate::grammar::{Grammar, NonterminalId, Production, Symbol, TerminalId, TerminalSet};
use crate::sets::First;

const PAIRS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];

pub(super) struct Brackets {
    /// For each item whose dot follows a closer, the position of the opener in the production.
    openers: OrderedMap<Item, usize>,
    roles: OrderedMap<TerminalId, Role>,
}

impl Brackets {
    pub fn new(grammar: &Grammar, first: &First, operators: &Operators) -> Self {
        let finder = Finder::new(grammar, first, operators);
        let (mut openers, mut roles) = (OrderedMap::new(), OrderedMap::new());
        for (id, production) in grammar.productions.entries() {
            for (opener, closer) in finder.pairs(production) {
                openers.insert(
                    Item {
                        production: id,
                        dot: closer as u32 + 1,
                    },
                    opener,
                );
                let [opening, closing] = [opener, closer].map(|at| production.rhs[at].terminal());
                let opening = opening.filter(|&token| !finder.is_word(token));
                roles.extend(opening.map(|token| (token, Role::Opener)));
                roles.extend(closing.map(|token| (token, Role::Closer)));
                if closing.is_some_and(|token| finder.is_word(token)) {
                    for divider in finder.dividers(&production.rhs[opener..closer]).iter() {
                        roles.entry(divider).or_insert(Role::Divider);
                    }
                }
            }
        }
        // `<` and `>` may enclose something, but mostly they compare.
        roles.retain(|&token, _| operators.role(token).is_none());
        Self { openers, roles }
    }

    pub fn role(&self, token: TerminalId) -> Option<Role> {
        self.roles.get(&token).copied()
    }

    /// The states that a closer leads to.
    pub fn closings(&self, automaton: &Automaton) -> Vec<Closing> {
        let closings = automaton.states.entries().filter_map(|(id, state)| {
            state.kernel.iter().find_map(|item| {
                let opener = *self.openers.get(item)? as u32;
                Some(Closing {
                    state: id.index() as u32,
                    opener: item.dot - 1 - opener,
                    start: item.dot - 1,
                })
            })
        });
        closings.collect()
    }
}

struct Finder<'g> {
    grammar: &'g Grammar,
    first: &'g First,
    operators: &'g Operators,
    /// Two rules have the same number if each can hold the other.
    components: IdVec<NonterminalId, usize>,
    /// The rules that may be empty or that repeat something.
    lists: IdSet<NonterminalId>,
    /// The tokens that some production holds with no token before them.
    leaders: TerminalSet,
}

impl<'g> Finder<'g> {
    fn new(grammar: &'g Grammar, first: &'g First, operators: &'g Operators) -> Self {
        let count = grammar.nonterminals.len();
        let mut holds = IdVec::filled(Vec::new(), count);
        let (mut lists, mut leaders) = (IdSet::new(count), grammar.empty_set());
        for (id, production) in grammar.productions.entries() {
            let (own, rhs) = (Symbol::Nonterminal(production.lhs), &production.rhs);
            holds[production.lhs].extend(rhs.iter().filter_map(|symbol| symbol.nonterminal()));
            leaders.extend(rhs.iter().find_map(|symbol| symbol.terminal()));
            let repeats = match rhs[..] {
                [left, _, _] => left == own && !operators.productions.contains(id),
                [left, Symbol::Nonterminal(_)] if left == own => true,
                [Symbol::Nonterminal(_), right] => right == own,
                _ => false,
            };
            if repeats || first.nullable.symbol(own) {
                lists.insert(production.lhs);
            }
        }
        let mut components = IdVec::filled(0, count);
        for (number, component) in graphs::components(&holds).into_iter().enumerate() {
            component
                .into_iter()
                .for_each(|rule| components[rule] = number);
        }
        Self {
            grammar,
            first,
            operators,
            components,
            lists,
            leaders,
        }
    }

    /// The positions of each opener and its closer in `production`.
    fn pairs(&self, production: &Production) -> Vec<(usize, usize)> {
        let (mut pairs, mut open) = (Vec::new(), Vec::new());
        for (position, symbol) in production.rhs.iter().enumerate() {
            let text = symbol
                .terminal()
                .and_then(|token| self.grammar.spelling(token));
            for (opening, closing) in PAIRS {
                match (text, open.last()) {
                    (Some(text), _) if text.contains(opening) && text.contains(closing) => {}
                    (Some(text), _) if text.contains(opening) => open.push((position, closing)),
                    (Some(text), Some(&(opener, wanted)))
                        if text.contains(closing) && wanted == closing =>
                    {
                        open.pop();
                        pairs.push((opener, position));
                    }
                    _ => {}
                }
            }
        }
        let last = production
            .rhs
            .iter()
            .rposition(|symbol| symbol.terminal().is_some());
        if let Some(closer) = last.filter(|&last| pairs.iter().all(|pair| pair.1 != last))
            && open.iter().all(|&(opener, _)| opener != closer)
        {
            pairs.extend(
                self.opener(production, closer, &pairs)
                    .map(|opener| (opener, closer)),
            );
        }
        pairs
    }

    /// The position of the opener, if the production's last token, at `closer`, is a closer.
    /// `pairs` are the brackets before it.
    fn opener(
        &self,
        production: &Production,
        closer: usize,
        pairs: &[(usize, usize)],
    ) -> Option<usize> {
        let (before, token) = (
            &production.rhs[..closer],
            production.rhs[closer].terminal()?,
        );
        let body = before.iter().rposition(|symbol| {
            symbol.nonterminal().is_some_and(|rule| {
                self.lists.contains(rule)
                    || self.components[rule] == self.components[production.lhs]
            })
        })?;
        let follows_list = before
            .last()?
            .nonterminal()
            .is_some_and(|it| self.lists.contains(it));
        let is_last = closer + 1 == production.rhs.len();
        let is_fixed = self.grammar.spelling(token).is_some() || self.may_be_fixed(token);
        if !is_fixed
            || self.operators.role(token) == Some(Role::Separator)
            || before[body..].iter().any(|it| it.terminal().is_some())
        {
            return None;
        }
        let mut tokens = before
            .iter()
            .enumerate()
            .filter_map(|(at, it)| Some((at, it.terminal()?)));
        if self.is_word(token) {
            let keyword = tokens
                .find(|&(_, token)| self.is_word(token))
                .map(|(at, _)| at);
            let is_block = self.first.nullable.symbol(before[body]);
            let closes = if keyword.is_some() {
                is_last || is_block
            } else {
                is_last && follows_list
            };
            let is_loop = before[0] == Symbol::Nonterminal(production.lhs);
            return (closes && !is_loop).then_some(keyword.unwrap_or(0));
        }
        let is_free = |&(at, token): &(usize, TerminalId)| {
            self.operators.role(token) != Some(Role::Separator)
                && pairs
                    .iter()
                    .all(|&(opener, closer)| !(opener..=closer).contains(&at))
        };
        let opener = tokens.rfind(is_free).filter(|_| is_last);
        // What a postfix or an infix mark follows is no opener.
        opener
            .filter(|&(_, opener)| !self.is_word(opener))
            .map(|(at, _)| at)
    }

    /// Whether a token of unknown spelling could be a closer, like the `DEDENT` of an adapter. One
    /// that can be the first token of a production, like a name, cannot.
    fn may_be_fixed(&self, token: TerminalId) -> bool {
        let is_unseen =
            self.grammar.hints.lexer.is_none() || self.grammar.terminals[token].external;
        token > TerminalId::ERROR && is_unseen && !self.leaders.contains(token)
    }

    fn is_word(&self, token: TerminalId) -> bool {
        let spelling = self.grammar.spelling(token);
        spelling.is_some_and(|text| text.starts_with(char::is_alphabetic))
    }

    /// The keywords that divide the `inside` of a construct: those that can follow its first block
    /// and cannot start that.
    fn dividers(&self, inside: &[Symbol]) -> TerminalSet {
        let mut dividers = self.grammar.empty_set();
        let is_block = |symbol: &Symbol| {
            symbol
                .nonterminal()
                .is_some_and(|it| self.lists.contains(it))
        };
        if let Some(block) = inside.iter().position(is_block) {
            let mut candidates = self.grammar.empty_set();
            for symbol in &inside[block + 1..] {
                match *symbol {
                    Symbol::Terminal(token) => _ = candidates.insert(token),
                    // A second block starts with statements, not with dividers.
                    _ if self.holds_statements(*symbol, inside) => {}
                    _ => _ = self.first.add_to(&mut candidates, &[*symbol]),
                }
            }
            dividers.extend(candidates.iter().filter(|&token| self.is_word(token)));
        }
        dividers
    }

    /// Whether `symbol` can start with a token other than a keyword, or with the construct whose
    /// symbols are `inside`.
    fn holds_statements(&self, symbol: Symbol, inside: &[Symbol]) -> bool {
        let mut starts = self.grammar.empty_set();
        self.first.add_to(&mut starts, &[symbol]);
        starts
            .iter()
            .any(|token| !self.is_word(token) || inside[0] == Symbol::Terminal(token))
    }
}
