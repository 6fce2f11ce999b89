//! The cures for a conflict that keep the grammar's shape: `%glr-parser`, `%dprec`, `%merge`,
//! `%fallback` and `%contextual`. Each is named only where it would help.

use spec_syntax::TokenName;

use super::cure::has_cure_by_precedence;
use super::{Cause, DerivationStep, Explanation, Reading};
use crate::analysis::Analysis;
use crate::grammar::{Grammar, Production, ProductionId, Snippet, Symbol, TerminalId};

/// The characters of which operators are made.
const MARKS: &str = "<>=&|+-*/!?:.%^~";

impl Explanation {
    /// Every cure, each in a sentence or two, with the likeliest first.
    pub fn cures(&self, analysis: &Analysis) -> Vec<String> {
        let grammar = &analysis.grammar;
        if grammar.settings.is_textbook || matches!(self.cause, Cause::Construction(_)) {
            return vec![self.cure(grammar)];
        }
        if let Some(reason) = self.why_harmless(grammar) {
            return vec![reason.to_owned()];
        }
        let cures = [
            self.by_fallback(grammar),
            Some(self.cure(grammar)),
            self.by_contextual(analysis),
            self.by_glr(grammar),
        ];
        cures.into_iter().flatten().collect()
    }

    /// Whether `%glr-parser` alone would make a right parser, as far as is known.
    pub(super) fn calls_for_glr(&self, grammar: &Grammar) -> bool {
        grammar.settings.glr.is_none() && matches!(self.cause, Cause::Lookahead | Cause::Undecided)
    }

    /// Why a GLR parser can live with the conflict, if it can.
    fn why_harmless(&self, grammar: &Grammar) -> Option<&'static str> {
        grammar.settings.glr?;
        if self.cause != Cause::Ambiguity {
            return Some("nothing need change: a GLR parser follows both readings until one fails");
        }
        let [one, other] = self.roots(grammar)?.map(|root| &root.preference);
        let function = |it: &Option<Snippet>| Some(it.as_ref()?.text.trim().to_owned());
        if one.dprec != other.dprec {
            (one.dprec.min(other.dprec) > 0)
                .then_some("nothing need change: `%dprec` chooses one of these trees")
        } else {
            (function(&one.merge)? == function(&other.merge)?)
                .then_some("nothing need change: `%merge` joins these trees")
        }
    }

    /// The productions at the roots of the two trees, if that is where they differ.
    fn roots<'g>(&self, grammar: &'g Grammar) -> Option<[&'g Production; 2]> {
        let root = |reading: &Option<Reading>| match *reading.as_ref()?.derivation.steps.first()? {
            DerivationStep::Open(id) if !grammar.is_augmenting(id) => Some(id),
            _ => None,
        };
        let roots = [root(&self.readings[0])?, root(&self.readings[1])?];
        let [one, other] = roots.map(|id| &grammar.productions[id]);
        // Under one production of one symbol, the trees part only further down.
        let part_here = roots[0] != roots[1] || one.rhs.len() > 1;
        (one.lhs == other.lhs && part_here).then_some([one, other])
    }

    fn by_glr(&self, grammar: &Grammar) -> Option<String> {
        let is_glr = grammar.settings.glr.is_some();
        if self.cause != Cause::Ambiguity {
            let cure = "or declare `%glr-parser`, which follows both readings until one fails";
            return Some(cure.to_owned());
        }
        let [one, other] = self.roots(grammar)?;
        let rule = &grammar.nonterminals[one.lhs];
        // Only an alternative as it is written can have a `%dprec`.
        let can_rank = one.span != other.span
            && rule.node_name().is_some()
            && !has_cure_by_precedence(grammar, &self.pair);
        let text = |it: &Production| match &it.rhs[..] {
            [] => "%empty".to_owned(),
            symbols => grammar.symbols_text(symbols),
        };
        match (can_rank, is_glr) {
            (true, _) => Some(format!(
                "or {}rank `{}` and `{}` in `{}` with `%dprec`; the higher number wins",
                if is_glr {
                    ""
                } else {
                    "declare `%glr-parser`, and "
                },
                text(one),
                text(other),
                rule.name
            )),
            (false, true) if rule.node_name().is_some() => Some(format!(
                "or, if both trees are wanted, join their values in `{}` with `%merge`",
                rule.name
            )),
            (false, _) => None,
        }
    }

    /// For a keyword that a rule such as `name: NAME | "from"` lets pass as a name.
    fn by_fallback(&self, grammar: &Grammar) -> Option<String> {
        let mut productions = self.pair.items.map(|item| item.production).to_vec();
        // The conflict's token may be such a name.
        for reading in self.readings.iter().flatten() {
            let steps = reading.derivation.steps.iter();
            let after_dot = steps.skip_while(|&&step| step != DerivationStep::Dot);
            for &step in after_dot.take_while(|step| !matches!(step, DerivationStep::Leaf(_))) {
                if let DerivationStep::Open(id) = step {
                    productions.push(id);
                }
            }
        }
        let mut candidates = productions.into_iter();
        let (id, keyword, name) = candidates.find_map(|id| keyword_as_name(grammar, id))?;
        let rule = &grammar.nonterminals[grammar.productions[id].lhs].name;
        let (keyword, name) = (grammar.terminal_name(keyword), grammar.terminal_name(name));
        Some(format!(
            "if {keyword} is a keyword wherever it can be one, drop it from `{rule}` and declare\n\
             `%fallback {name} {keyword}`, which makes it a name everywhere else"
        ))
    }

    /// For an operator that is written as two tokens, so that `a<b<c>>` can close two brackets.
    fn by_contextual(&self, analysis: &Analysis) -> Option<String> {
        let grammar = &analysis.grammar;
        let mark = |symbol: &Symbol| {
            let text = spelling(grammar, symbol.terminal()?)?;
            text.chars().all(|it| MARKS.contains(it)).then_some(text)
        };
        let shifts = &analysis.conflicts[self.pair.conflict].inadequacy.shifts;
        let joined = shifts.iter().find_map(|item| {
            let [first, second, ..] = item.rest(grammar) else {
                return None;
            };
            let meet_apart = |it: &Production| {
                it.rhs.last() == Some(first) || it.rhs.first() == Some(second) && first != second
            };
            let joined = [mark(first)?, mark(second)?].concat();
            grammar.productions.iter().any(meet_apart).then_some(joined)
        });
        let joined = joined.filter(|_| self.cause != Cause::Ambiguity)?;
        Some(format!(
            "or write {joined:?} as one token and declare `%contextual {joined:?}`, which splits it\n\
             wherever the parser cannot take it whole"
        ))
    }
}

/// The text of a token that is a literal, or that has one as its alias.
fn spelling(grammar: &Grammar, token: TerminalId) -> Option<&str> {
    match &grammar.terminals[token].name {
        TokenName::Literal(text) => Some(text),
        TokenName::Named(_) => grammar.terminals[token].alias.as_deref(),
    }
}

/// If the production is only a keyword, and another of its rule only a token for names: the
/// production, the keyword and that token.
fn keyword_as_name(
    grammar: &Grammar,
    id: ProductionId,
) -> Option<(ProductionId, TerminalId, TerminalId)> {
    let only_token = |id: ProductionId| match grammar.productions[id].rhs[..] {
        [Symbol::Terminal(token)] if token > TerminalId::ERROR => Some(token),
        _ => None,
    };
    let keyword = only_token(id).filter(|&token| !is_for_names(grammar, token))?;
    let text = spelling(grammar, keyword).unwrap_or(grammar.terminals[keyword].name.bare());
    let siblings = &grammar.nonterminals[grammar.productions[id].lhs].productions;
    let mut tokens = siblings.iter().filter_map(|&sibling| only_token(sibling));
    let name = tokens.find(|&token| is_for_names(grammar, token))?;
    let stands_in_a_phrase =
        |it: &Production| it.rhs.len() > 1 && it.rhs.contains(&Symbol::Terminal(keyword));
    let is_keyword = text.starts_with(char::is_alphabetic)
        && grammar.productions.iter().any(stands_in_a_phrase)
        && !grammar.choices.fallbacks.contains_key(&keyword);
    is_keyword.then_some((id, keyword, name))
}

/// Whether `token` is called as tokens for identifiers usually are. The lexer is not at hand.
fn is_for_names(grammar: &Grammar, token: TerminalId) -> bool {
    let TokenName::Named(name) = &grammar.terminals[token].name else {
        return false;
    };
    name.to_uppercase().split('_').any(|word| {
        word.starts_with("IDENT") || ["ID", "NAME", "WORD", "SYMBOL", "VAR"].contains(&word)
    })
}
