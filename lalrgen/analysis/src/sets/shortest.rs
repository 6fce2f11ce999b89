//! The shortest string that each nonterminal derives (Knuth, "A generalization of Dijkstra's
//! algorithm", 1977).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ids::IdVec;

use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};

/// Nobody can type the `error` token, so it counts as this many.
const ERROR_LENGTH: u32 = 20;

/// Shortest strings, and their lengths. Those can be exponential, so they stop at `u32::MAX`.
#[derive(Clone, Debug)]
pub struct Shortest {
    best: IdVec<NonterminalId, Option<Best>>,
}

/// The shortest string of one nonterminal.
#[derive(Clone, Copy, Debug)]
struct Best {
    length: u32,
    /// The first production in its derivation.
    production: ProductionId,
}

impl Shortest {
    /// Finds them.
    pub fn new(grammar: &Grammar) -> Self {
        let mut shortest = Self {
            best: IdVec::filled(None, grammar.nonterminals.len()),
        };
        let mut uses =
            IdVec::<NonterminalId, Vec<ProductionId>>::filled(Vec::new(), shortest.best.len());
        let mut missing = IdVec::<ProductionId, usize>::filled(0, grammar.productions.len());
        let mut ready = BinaryHeap::new();
        for (id, production) in grammar.productions.entries() {
            for nonterminal in production
                .rhs
                .iter()
                .filter_map(|symbol| symbol.nonterminal())
            {
                uses[nonterminal].push(id);
                missing[id] += 1;
            }
            if missing[id] == 0 {
                ready.push(Reverse((shortest.length(&production.rhs), id)));
            }
        }
        while let Some(Reverse((length, id))) = ready.pop() {
            let lhs = grammar.productions[id].lhs;
            if shortest.best[lhs].is_some() {
                continue;
            }
            shortest.best[lhs] = Some(Best {
                length,
                production: id,
            });
            for &user in &uses[lhs] {
                missing[user] -= 1;
                if missing[user] == 0 {
                    ready.push(Reverse((
                        shortest.length(&grammar.productions[user].rhs),
                        user,
                    )));
                }
            }
        }
        shortest
    }

    fn best(&self, nonterminal: NonterminalId) -> Best {
        self.best[nonterminal].expect("every nonterminal is productive")
    }

    /// The production that begins the derivation of a nonterminal's shortest string.
    pub fn production(&self, nonterminal: NonterminalId) -> ProductionId {
        self.best(nonterminal).production
    }

    /// The length of the shortest string that `symbols` derive.
    pub fn length(&self, symbols: &[Symbol]) -> u32 {
        let length = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(TerminalId::ERROR) => ERROR_LENGTH,
            Symbol::Terminal(_) => 1,
            Symbol::Nonterminal(nonterminal) => self.best(nonterminal).length,
        };
        symbols.iter().map(length).fold(0, u32::saturating_add)
    }

    /// The shortest string that `symbol` derives. Check its [`length`](Self::length) first.
    pub fn string(&self, grammar: &Grammar, symbol: Symbol) -> Vec<TerminalId> {
        let mut string = Vec::new();
        let mut pending = vec![symbol];
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => string.push(terminal),
                Symbol::Nonterminal(_) if self.length(&[symbol]) == 0 => {}
                Symbol::Nonterminal(nonterminal) => {
                    pending.extend(
                        grammar.productions[self.production(nonterminal)]
                            .rhs
                            .iter()
                            .rev(),
                    );
                }
            }
        }
        string
    }
}
