//! What a grammar's symbols can derive: nullability, FIRST, FOLLOW and shortest strings.

mod digraph;
mod shortest;

use id_set::IdSet;
use ids::IdVec;

use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet};
pub(crate) use digraph::{Relation, close};
pub use shortest::Shortest;

/// Which nonterminals derive a string made only of `allowed` terminals. Takes linear time.
pub fn derivable(grammar: &Grammar, allowed: impl Fn(TerminalId) -> bool) -> IdSet<NonterminalId> {
    let count = grammar.nonterminals.len();
    let mut uses: IdVec<NonterminalId, Vec<ProductionId>> = IdVec::filled(Vec::new(), count);
    let mut missing: IdVec<ProductionId, usize> = IdVec::filled(0, grammar.productions.len());
    for (id, production) in grammar.productions.entries() {
        for &symbol in &production.rhs {
            match symbol {
                Symbol::Terminal(terminal) if allowed(terminal) => continue,
                Symbol::Terminal(_) => {}
                Symbol::Nonterminal(nonterminal) => uses[nonterminal].push(id),
            }
            missing[id] += 1;
        }
    }
    let mut ready: Vec<ProductionId> = missing.ids().filter(|&id| missing[id] == 0).collect();
    let mut derives = IdSet::new(count);
    while let Some(id) = ready.pop() {
        let lhs = grammar.productions[id].lhs;
        if derives.insert(lhs) {
            for &user in &uses[lhs] {
                missing[user] -= 1;
                if missing[user] == 0 {
                    ready.push(user);
                }
            }
        }
    }
    derives
}

/// Which nonterminals derive the empty string.
#[derive(Clone, Debug)]
pub struct Nullable(IdSet<NonterminalId>);

impl Nullable {
    /// Finds them.
    pub fn new(grammar: &Grammar) -> Self {
        Self(derivable(grammar, |_| false))
    }

    /// Whether `symbol` derives the empty string.
    pub fn symbol(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(nonterminal) if self.0.contains(nonterminal))
    }

    /// Whether every one of `symbols` does.
    pub fn all(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.symbol(symbol))
    }

    /// The symbols that can yield the first token of `symbols`: up to the first that is not
    /// nullable.
    pub fn leading<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        let not_nullable = symbols.iter().position(|&symbol| !self.symbol(symbol));
        not_nullable.map_or(symbols, |position| &symbols[..=position])
    }
}

/// The FIRST sets of a grammar.
#[derive(Clone, Debug)]
pub struct First {
    /// Whether ε belongs to each.
    pub nullable: Nullable,
    /// The tokens that each nonterminal's strings can begin with.
    pub sets: IdVec<NonterminalId, TerminalSet>,
}

impl First {
    /// Computes them.
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = Nullable::new(grammar);
        let mut sets = IdVec::filled(grammar.empty_set(), grammar.nonterminals.len());
        let mut begins_with = Relation::filled(Vec::new(), sets.len());
        for production in &grammar.productions {
            for &symbol in nullable.leading(&production.rhs) {
                match symbol {
                    Symbol::Terminal(terminal) => _ = sets[production.lhs].insert(terminal),
                    Symbol::Nonterminal(other) => begins_with[production.lhs].push(other),
                }
            }
        }
        close(&mut sets, &begins_with);
        Self { nullable, sets }
    }

    /// Adds FIRST(`symbols`) to `set`, and says whether `symbols` derive the empty string.
    pub fn add_to(&self, set: &mut TerminalSet, symbols: &[Symbol]) -> bool {
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(terminal) => _ = set.insert(terminal),
                Symbol::Nonterminal(nonterminal) => _ = set.union_with(&self.sets[nonterminal]),
            }
            if !self.nullable.symbol(symbol) {
                return false;
            }
        }
        true
    }

    /// Whether `symbols` derive a string that begins with `token`.
    pub fn can_begin(&self, symbols: &[Symbol], token: TerminalId) -> bool {
        self.nullable
            .leading(symbols)
            .iter()
            .any(|&symbol| match symbol {
                Symbol::Terminal(terminal) => terminal == token,
                Symbol::Nonterminal(nonterminal) => self.sets[nonterminal].contains(token),
            })
    }

    /// The FOLLOW set of each nonterminal.
    pub fn follow(&self, grammar: &Grammar) -> IdVec<NonterminalId, TerminalSet> {
        let mut sets = IdVec::filled(grammar.empty_set(), grammar.nonterminals.len());
        let mut ends = Relation::filled(Vec::new(), sets.len());
        for start in &grammar.starts {
            sets[grammar.productions[start.production].lhs].insert(TerminalId::END);
        }
        for production in &grammar.productions {
            let (mut after, mut is_last) = (grammar.empty_set(), true);
            for &symbol in production.rhs.iter().rev() {
                if let Symbol::Nonterminal(nonterminal) = symbol {
                    sets[nonterminal].union_with(&after);
                    ends[nonterminal].extend(is_last.then_some(production.lhs));
                }
                if !self.nullable.symbol(symbol) {
                    (after, is_last) = (grammar.empty_set(), false);
                }
                self.add_to(&mut after, &[symbol]);
            }
        }
        close(&mut sets, &ends);
        sets
    }
}
