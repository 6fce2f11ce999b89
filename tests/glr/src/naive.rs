//! A parser that tries every way to cut the input among a production's symbols.

use std::collections::BTreeSet;
use std::ops::Range;

use lalrgen::internals::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};

/// A symbol over some tokens.
type Node = (Symbol, Range<usize>);

/// A production, with its children.
type Reading = (ProductionId, Vec<Node>);

/// Why a sentence has no value, or no list of trees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unsettled {
    Ambiguous,
    Endless,
    TooMany,
}

/// Lists of trees are given up beyond this length.
const MOST_TREES: usize = 300;

pub struct Naive<'a> {
    grammar: &'a Grammar,
    tokens: &'a [TerminalId],
    /// Each nonterminal with the start and end of some tokens that it derives.
    derived: BTreeSet<(NonterminalId, usize, usize)>,
}

impl<'a> Naive<'a> {
    pub fn new(grammar: &'a Grammar, tokens: &'a [TerminalId]) -> Self {
        let mut naive = Self {
            grammar,
            tokens,
            derived: BTreeSet::new(),
        };
        for start in (0..=tokens.len()).rev() {
            loop {
                let known = naive.derived.len();
                for production in &grammar.productions {
                    let ends = naive.ends(&production.rhs, start).into_iter();
                    naive
                        .derived
                        .extend(ends.map(|end| (production.lhs, start, end)));
                }
                if naive.derived.len() == known {
                    break;
                }
            }
        }
        naive
    }

    /// Where `symbol` can end if it starts at `start`.
    fn ends_of(&self, symbol: Symbol, start: usize) -> Vec<usize> {
        match symbol {
            Symbol::Terminal(token) => {
                Vec::from_iter((self.tokens.get(start) == Some(&token)).then_some(start + 1))
            }
            Symbol::Nonterminal(id) => {
                let found = self.derived.range((id, start, 0)..(id, start + 1, 0));
                found.map(|it| it.2).collect()
            }
        }
    }

    fn ends(&self, symbols: &[Symbol], start: usize) -> BTreeSet<usize> {
        symbols.iter().fold([start].into(), |starts, &symbol| {
            let ends = starts.into_iter().flat_map(|it| self.ends_of(symbol, it));
            ends.collect()
        })
    }

    fn root(&self) -> Node {
        let start = Symbol::Nonterminal(self.grammar.starts[0].symbol);
        (start, 0..self.tokens.len())
    }

    pub fn is_sentence(&self) -> bool {
        self.ends_of(self.root().0, 0).contains(&self.tokens.len())
    }

    /// Whether some sentence starts with the tokens.
    pub fn is_prefix(&self) -> bool {
        let length = self.tokens.len();
        // Each nonterminal with a place from which one of its strings starts with all that is left.
        let mut covering = BTreeSet::new();
        loop {
            let known = covering.len();
            for production in &self.grammar.productions {
                for start in 0..=length {
                    let rhs = &production.rhs;
                    let covers = |position: usize| {
                        let next = rhs.get(position).and_then(|it| it.nonterminal());
                        self.ends(&rhs[..position], start).into_iter().any(|end| {
                            end == length || next.is_some_and(|it| covering.contains(&(it, end)))
                        })
                    };
                    if (0..=rhs.len()).any(covers) {
                        covering.insert((production.lhs, start));
                    }
                }
            }
            if covering.len() == known {
                return covering.contains(&(self.grammar.starts[0].symbol, 0));
            }
        }
    }

    fn cuts(&self, symbols: &[Symbol], tokens: Range<usize>) -> Vec<Vec<Node>> {
        let Some((&first, rest)) = symbols.split_first() else {
            return Vec::from_iter(tokens.is_empty().then(Vec::new));
        };
        let mut cuts = Vec::new();
        let ends = self.ends_of(first, tokens.start).into_iter();
        for end in ends.filter(|&end| end <= tokens.end) {
            for others in self.cuts(rest, end..tokens.end) {
                cuts.push([vec![(first, tokens.start..end)], others].concat());
            }
        }
        cuts
    }

    fn readings(&self, rule: NonterminalId, tokens: &Range<usize>) -> Vec<Reading> {
        let of = |&id: &ProductionId| {
            let cuts = self.cuts(&self.grammar.productions[id].rhs, tokens.clone());
            cuts.into_iter().map(move |children| (id, children))
        };
        let productions = &self.grammar.nonterminals[rule].productions;
        productions.iter().flat_map(of).collect()
    }

    /// Every tree of the sentence, as `lalrgen run` prints it.
    pub fn trees(&self) -> Result<Vec<String>, Unsettled> {
        self.trees_of(self.root(), &mut Vec::new())
    }

    fn trees_of(&self, node: Node, open: &mut Vec<Node>) -> Result<Vec<String>, Unsettled> {
        let rule = match node.0 {
            Symbol::Terminal(token) => return Ok(vec![self.word(token)]),
            Symbol::Nonterminal(_) if open.contains(&node) => return Err(Unsettled::Endless),
            Symbol::Nonterminal(rule) => rule,
        };
        open.push(node.clone());
        let mut trees = Vec::new();
        for (_, children) in self.readings(rule, &node.1) {
            let mut heads = vec![format!("({}", self.grammar.nonterminals[rule].name)];
            for child in children {
                let tails = self.trees_of(child, open)?;
                if trees.len() + heads.len() * tails.len() > MOST_TREES {
                    return Err(Unsettled::TooMany);
                }
                let join = |head| tails.iter().map(move |tail| format!("{head} {tail}"));
                heads = heads.iter().flat_map(join).collect();
            }
            trees.extend(heads.into_iter().map(|tree| tree + ")"));
        }
        open.pop();
        Ok(trees)
    }

    /// The value that `%dprec` and `%merge` give the sentence, as [`values`](crate::values) writes
    /// it, with merged readings in sorted order.
    pub fn value(&self) -> Result<String, Unsettled> {
        self.value_of(self.root(), &mut Vec::new())
    }

    fn value_of(&self, node: Node, open: &mut Vec<Node>) -> Result<String, Unsettled> {
        let rule = match node.0 {
            Symbol::Terminal(token) => return Ok(self.word(token)),
            Symbol::Nonterminal(_) if open.contains(&node) => return Err(Unsettled::Endless),
            Symbol::Nonterminal(rule) => rule,
        };
        open.push(node.clone());
        let (mut values, mut length) = (Vec::new(), 0);
        for (production, children) in self.preferred(self.readings(rule, &node.1))? {
            let mut value = production.index().to_string();
            for child in children {
                value += &format!("({})", self.value_of(child, open)?);
                if length + value.len() > crate::values::LONGEST {
                    return Err(Unsettled::TooMany);
                }
            }
            length += value.len();
            values.push(value);
        }
        open.pop();
        values.sort();
        Ok(values.join("|"))
    }

    fn preferred(&self, mut readings: Vec<Reading>) -> Result<Vec<Reading>, Unsettled> {
        let of = |reading: &Reading| &self.grammar.productions[reading.0].preference;
        let ranks = BTreeSet::from_iter(readings.iter().map(|it| of(it).dprec));
        if ranks.len() > 1 && ranks.contains(&0) {
            return Err(Unsettled::Ambiguous);
        }
        readings.retain(|it| Some(&of(it).dprec) == ranks.last());
        let functions = readings
            .iter()
            .map(|it| of(it).merge.as_ref().map(|it| &it.text));
        let functions = BTreeSet::from_iter(functions);
        match readings.len() > 1 && (functions.len() > 1 || functions.contains(&None)) {
            true => Err(Unsettled::Ambiguous),
            false => Ok(readings),
        }
    }

    fn word(&self, token: TerminalId) -> String {
        self.grammar.terminals[token].name.bare().to_owned()
    }
}
