//! The likely cure for a conflict, judged by its cause and the shape of its productions.

use super::groups::is_operator;
use super::{Cause, ConflictPair, Explanation};
use crate::grammar::{Grammar, Origin, Production, Symbol};

impl Explanation {
    /// What to change, in a sentence or two.
    pub fn cure(&self, grammar: &Grammar) -> String {
        let pair = &self.pair;
        let [reduced, rival] = pair.items.map(|item| &grammar.productions[item.production]);
        let origin = |production: &Production| &grammar.nonterminals[production.lhs].origin;
        let is_textbook = grammar.settings.is_textbook;
        match self.cause {
            Cause::Construction(kind) if is_textbook => {
                format!(
                    "pass `--lr {}`: {kind} does not have this conflict",
                    kind.keyword()
                )
            }
            Cause::Construction(kind) => format!(
                "add `%define lr.type {0}`, or pass `--lr {0}`: {kind} does not have this conflict",
                kind.keyword()
            ),
            _ if [reduced, rival]
                .into_iter()
                .any(|p| *origin(p) == Origin::MidRule) =>
            {
                "a mid-rule action makes the parser commit to its alternative;\n\
                 move the action to after the tokens that tell the alternatives apart"
                    .to_owned()
            }
            Cause::Ambiguity => for_ambiguity(grammar, pair, reduced, rival),
            Cause::Lookahead | Cause::Undecided => for_lookahead(grammar, pair, reduced, rival),
        }
    }
}

fn name<'g>(grammar: &'g Grammar, production: &Production) -> &'g str {
    &grammar.nonterminals[production.lhs].name
}

/// The kinds of ambiguity that have a cure of their own.
enum AmbiguityKind {
    Cycle,
    Operator,
    HiddenOperator,
    Dangling,
    Empty,
    OpenEnd,
    SameRule,
    TwoRules,
}

fn ambiguity_kind(
    grammar: &Grammar,
    pair: &ConflictPair,
    reduced: &Production,
    rival: &Production,
) -> AmbiguityKind {
    let is_shift = !pair.items[1].rest(grammar).is_empty();
    let ends_open = matches!(reduced.rhs[..], [_, .., Symbol::Nonterminal(_)]);
    let accepts = |p: &Production| grammar.nonterminals[p.lhs].origin == Origin::Augmented;
    if accepts(reduced) || accepts(rival) {
        AmbiguityKind::Cycle
    } else if is_operator(grammar, pair) {
        AmbiguityKind::Operator
    } else if is_shift && hides_operator(reduced, rival) {
        AmbiguityKind::HiddenOperator
    } else if is_shift && ends_open && pair.items[1].read(grammar) == reduced.rhs {
        AmbiguityKind::Dangling
    } else if reduced.rhs.is_empty() || rival.rhs.is_empty() {
        AmbiguityKind::Empty
    } else if is_shift {
        AmbiguityKind::OpenEnd
    } else if reduced.lhs == rival.lhs {
        AmbiguityKind::SameRule
    } else {
        AmbiguityKind::TwoRules
    }
}

/// Whether the ambiguity behind `pair` is one that precedence settles for every input, at no cost.
pub(super) fn has_cure_by_precedence(grammar: &Grammar, pair: &ConflictPair) -> bool {
    let [reduced, rival] = pair.items.map(|item| &grammar.productions[item.production]);
    matches!(
        ambiguity_kind(grammar, pair, reduced, rival),
        AmbiguityKind::Operator | AmbiguityKind::HiddenOperator | AmbiguityKind::Dangling
    )
}

/// Textbook notation has no declarations, so its cures change the rules.
fn for_ambiguity(
    grammar: &Grammar,
    pair: &ConflictPair,
    reduced: &Production,
    rival: &Production,
) -> String {
    let token = grammar.terminal_name(pair.token);
    let (one, other) = (name(grammar, reduced), name(grammar, rival));
    let is_textbook = grammar.settings.is_textbook;
    match ambiguity_kind(grammar, pair, reduced, rival) {
        AmbiguityKind::Cycle => {
            "the start symbol can derive just itself, so a sentence has endless trees;\n\
             remove an alternative on that cycle, or give it a token"
                .to_owned()
        }
        AmbiguityKind::Operator | AmbiguityKind::HiddenOperator if is_textbook => {
            "give each level of precedence a nonterminal that is recursive on one side only,\n\
             as in `E -> E + T | T` and `T -> T * F | F`"
                .to_owned()
        }
        AmbiguityKind::Dangling if is_textbook => format!(
            "this is a dangling {token}; split `{other}` into a closed form, to which no {token} can be added,\n\
             and an open one, and allow only the closed one before {token}"
        ),
        AmbiguityKind::OpenEnd if is_textbook => format!(
            "nothing marks where `{one}` ends; add a separator or a closing token,\n\
             or make the rule recursive on one side only"
        ),
        AmbiguityKind::Operator => for_operator(grammar, pair, reduced),
        AmbiguityKind::HiddenOperator => format!(
            "precedence does not look into `{other}`; write its tokens out in `{one}`, as a group such as\n\
             `({token} | ...)`, and rank them with `%left`, `%right` or `%nonassoc`"
        ),
        AmbiguityKind::Dangling => format!(
            "this is a dangling {token}, and shifting gives it to the nearest `{other}`; if that is meant,\n\
             declare `%precedence SHORT` then `%precedence {token}`, and end the shorter alternative\n\
             with `%prec SHORT`; or count the conflict in `%expect`"
        ),
        AmbiguityKind::Empty => format!(
            "`{}` can be empty, so the same tokens fit inside it or beside it; let only one of the two match them",
            if reduced.rhs.is_empty() { one } else { other }
        ),
        AmbiguityKind::OpenEnd => format!(
            "nothing marks where `{one}` ends; add a separator or a closing token,\n\
             or choose with `%prec` on the production and a precedence for {token}"
        ),
        AmbiguityKind::SameRule => {
            format!(
                "two alternatives of `{one}` match the same input; remove one, or make them differ"
            )
        }
        AmbiguityKind::TwoRules => format!(
            "`{one}` and `{other}` match the same input in the same place; keep one of them there,\n\
             and tell the cases apart in its action or in the lexer"
        ),
    }
}

/// Whether these are like `e: e op e` and `op: '+'`.
fn hides_operator(reduced: &Production, rival: &Production) -> bool {
    let [own, operator] = [reduced.lhs, rival.lhs].map(Symbol::Nonterminal);
    own != operator && reduced.rhs == [own, operator, own]
}

fn for_operator(grammar: &Grammar, pair: &ConflictPair, reduced: &Production) -> String {
    let token = grammar.terminal_name(pair.token);
    let is_ranked = |terminal| grammar.terminals[terminal].precedence.is_some();
    let declare = |operators: &str| {
        format!(
            "say how {operators} with `%left`, `%right` or `%nonassoc`, as in `%left {token}`;\n\
             a later line binds tighter"
        )
    };
    match reduced.precedence {
        Some(own) if is_ranked(own) && is_ranked(pair.token) => {
            format!(
                "`%precedence` gives {token} no associativity; declare it with `%left`, `%right` or `%nonassoc`"
            )
        }
        Some(own) if own == pair.token || is_ranked(own) => declare(&format!("{token} binds")),
        Some(own) if is_ranked(pair.token) => format!(
            "the production takes the precedence of its last token, {}, which has none;\n\
             declare one for it, or name another token with `%prec`",
            grammar.terminal_name(own)
        ),
        Some(own) => declare(&format!("{} and {token} bind", grammar.terminal_name(own))),
        None => format!(
            "the production has no token to take a precedence from; end it with `%prec NAME`,\n\
             and rank NAME and {token} with `%left`, `%right` or `%nonassoc`"
        ),
    }
}

fn for_lookahead(
    grammar: &Grammar,
    pair: &ConflictPair,
    reduced: &Production,
    rival: &Production,
) -> String {
    let (one, other) = (name(grammar, reduced), name(grammar, rival));
    let is_shift = !pair.items[1].rest(grammar).is_empty();
    if reduced.rhs.is_empty() || rival.rhs.is_empty() {
        let empty = if reduced.rhs.is_empty() { one } else { other };
        let instead = if grammar.settings.is_textbook {
            format!("each use with and without `{empty}`")
        } else {
            format!("`{empty}?` where it is used")
        };
        format!(
            "the parser must decide too early that `{empty}` is empty; drop its empty alternative\n\
             and write {instead}, which puts the decision off"
        )
    } else if is_shift || one == other {
        format!(
            "the parser must decide too early that `{one}` has ended; write its alternatives out\n\
             where it is used, or let the lexer join the tokens that decide into one"
        )
    } else {
        format!(
            "the parser must choose too early between `{one}` and `{other}`; use one rule for what\n\
             they share, or write their alternatives out where they are used"
        )
    }
}
