//! Drops what can take no part in a sentence, and puts the productions in the order written.

use diagnostics::Diagnostic;
use id_set::IdSet;
use ids::IdVec;
use ordered::Sort;

use crate::codes;
use crate::grammar::{
    ActionId, Grammar, Nonterminal, NonterminalId, Origin, Production, Semantics, Start, Symbol,
    TerminalId,
};
use crate::sets::derivable;
use crate::syntax::Rule;

type NonterminalSet = IdSet<NonterminalId>;

/// The grammar without its useless symbols, or nothing if a start symbol derives no sentence.
///
/// Unproductive symbols go first, since dropping them can make others unreachable.
pub fn prune(mut grammar: Grammar, messages: &mut Vec<Diagnostic>) -> Option<Grammar> {
    let productive = derivable(&grammar, |_| true);
    let unproductive = grammar
        .starts
        .iter()
        .filter(|start| !productive.contains(start.symbol));
    let faults: Vec<_> = unproductive
        .map(|start| unproductive_start(&grammar.nonterminals[start.symbol]))
        .collect();
    if !faults.is_empty() {
        messages.extend(faults);
        return None;
    }
    let reachable = reachable(&grammar, &productive);
    for (id, nonterminal) in grammar.nonterminals.entries() {
        if !reachable.contains(id) && nonterminal.node_name().is_some() {
            messages.push(useless(nonterminal, productive.contains(id)));
        }
    }
    let mut productions: Vec<_> = std::mem::take(&mut grammar.productions)
        .into_iter()
        .collect();
    productions.retain(|production| {
        reachable.contains(production.lhs) && is_productive(production, &productive)
    });
    Some(renumber(grammar, productions, &reachable))
}

impl Grammar {
    /// The rules that derive input for the `start`th start symbol, if any do. They hold neither
    /// `error` nor the end of input. The result serves to study the language, not to run actions.
    pub fn sentences_only(&self, start: usize) -> Option<Self> {
        let mut grammar = self.clone();
        let Start { symbol, production } = self.starts[start];
        grammar.starts = vec![Start {
            symbol,
            production: self.starts[0].production,
        }];
        let own = self.productions.iter().skip(self.starts.len());
        let own = own.filter(|production| {
            !production
                .rhs
                .contains(&Symbol::Terminal(TerminalId::ERROR))
        });
        grammar.productions = [&self.productions[production]]
            .into_iter()
            .chain(own)
            .cloned()
            .collect();
        for production in grammar.productions.iter_mut() {
            production
                .rhs
                .retain(|&symbol| symbol != Symbol::Terminal(TerminalId::END));
        }
        grammar
            .nonterminals
            .iter_mut()
            .for_each(|rule| rule.productions.clear());
        grammar
            .terminals
            .iter_mut()
            .for_each(|token| token.used = false);
        prune(grammar, &mut Vec::new())
    }
}

/// Whether every symbol of `production` derives some string of tokens.
fn is_productive(production: &Production, productive: &NonterminalSet) -> bool {
    production
        .rhs
        .iter()
        .filter_map(|symbol| symbol.nonterminal())
        .all(|id| productive.contains(id))
}

/// The nonterminals that a start symbol leads to, by productions that are themselves productive.
fn reachable(grammar: &Grammar, productive: &NonterminalSet) -> NonterminalSet {
    let mut uses: IdVec<NonterminalId, Vec<NonterminalId>> =
        IdVec::filled(Vec::new(), grammar.nonterminals.len());
    for production in grammar
        .productions
        .iter()
        .filter(|p| is_productive(p, productive))
    {
        uses[production.lhs].extend(
            production
                .rhs
                .iter()
                .filter_map(|symbol| symbol.nonterminal()),
        );
    }
    let mut reached = NonterminalSet::new(uses.len());
    let mut pending: Vec<_> = grammar
        .starts
        .iter()
        .map(|s| grammar.productions[s.production].lhs)
        .collect();
    while let Some(id) = pending.pop() {
        if reached.insert(id) {
            pending.extend(&uses[id]);
        }
    }
    reached
}

/// Orders the productions as their `rules` were read, which may have been from several files.
/// Within a rule, ordering by the end puts a mid-rule action before its production, as Bison does.
pub fn sort_as_written(grammar: &mut Grammar, rules: &[Rule]) {
    let mut heads = Vec::new();
    for (position, rule) in rules.iter().enumerate() {
        heads.push((rule.span.before(), position));
    }
    heads.order();
    let mut productions: Vec<_> = std::mem::take(&mut grammar.productions)
        .into_iter()
        .collect();
    productions[grammar.starts.len()..].order_by_key(|production| {
        let end = production.span.after();
        let before = heads.partition_point(|&(head, _)| head < end);
        (heads[..before].last().map(|&(_, position)| position), end)
    });
    grammar.productions = productions.into();
}

/// Keeps only these `productions`, the nonterminals in `kept` and their actions, with new ids.
fn renumber(mut grammar: Grammar, productions: Vec<Production>, kept: &NonterminalSet) -> Grammar {
    let nonterminals = std::mem::take(&mut grammar.nonterminals);
    let new_ids: IdVec<NonterminalId, Option<NonterminalId>> = nonterminals
        .ids()
        .zip(nonterminals)
        .map(|(id, nonterminal)| {
            kept.contains(id)
                .then(|| grammar.nonterminals.push(nonterminal))
        })
        .collect();
    let new_id = |id| new_ids[id].expect("useful productions hold only useful symbols");
    let actions = std::mem::take(&mut grammar.actions);
    let mut new_actions: IdVec<ActionId, Option<ActionId>> = IdVec::filled(None, actions.len());
    for mut production in productions {
        production.lhs = new_id(production.lhs);
        for symbol in production.rhs.iter_mut().chain(&mut production.context) {
            match symbol {
                Symbol::Terminal(id) => grammar.terminals[*id].used = true,
                Symbol::Nonterminal(id) => *id = new_id(*id),
            }
        }
        if let Semantics::User { action, .. } = &mut production.semantics {
            let copy = || grammar.actions.push(actions[*action].clone());
            *action = *new_actions[*action].get_or_insert_with(copy);
        }
        let siblings = &mut grammar.nonterminals[production.lhs].productions;
        siblings.push(grammar.productions.push(production));
    }
    for start in &mut grammar.starts {
        start.symbol = new_id(start.symbol);
    }
    grammar
}

fn unproductive_start(start: &Nonterminal) -> Diagnostic {
    codes::EMPTY_LANGUAGE
        .error(format!(
            "the start symbol `{}` derives no sentence",
            start.name
        ))
        .at(start.span, "every way to expand it goes on for ever")
        .help("some recursive rule lacks an alternative that ends the recursion")
}

fn useless(nonterminal: &Nonterminal, is_unreachable: bool) -> Diagnostic {
    let noun = if nonterminal.origin == Origin::Rule {
        "rule"
    } else {
        "instance"
    };
    let warning = codes::USELESS_RULE.warning(format!("{noun} `{}` is useless", nonterminal.name));
    if is_unreachable {
        return warning.at(nonterminal.span, "no start symbol leads to it");
    }
    warning
        .at(nonterminal.span, "it derives no string of tokens")
        .note("every production that holds it is dropped too")
        .help("some recursive rule lacks an alternative that ends the recursion")
}
