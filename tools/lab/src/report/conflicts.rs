//! Conflicts and their explanations, as a page's data.

use diagnostics::MAX_SHOWN;
use lalrgen::internals::analysis::Analysis;
use lalrgen::internals::conflicts::{
    ConflictGroup, DerivationStep, Explainer, Explanation, Reading,
};
use lalrgen::internals::grammar::Symbol;
use serde_json::{Value, json};

use super::pools::{Pools, item};

pub fn explained(analysis: &Analysis, groups: &[ConflictGroup], pools: &Pools<'_>) -> Vec<Value> {
    let mut explainer = None;
    let encode = |(position, group): (usize, &ConflictGroup)| {
        let explanation = (position < MAX_SHOWN).then(|| {
            explainer
                .get_or_insert_with(|| Explainer::new(analysis))
                .explain(group)
        });
        json!({
            "title": group.title(&analysis.grammar),
            "state": group.pairs[0].state.index(),
            "explanation": explanation.map(|found| self::explanation(analysis, &found, pools)),
        })
    };
    groups.iter().enumerate().map(encode).collect()
}

fn explanation(analysis: &Analysis, explanation: &Explanation, pools: &Pools<'_>) -> Value {
    let readings = explanation.pair.items.iter().zip(&explanation.readings);
    let readings = readings.map(|(&chosen, reading)| {
        json!({ "item": item(chosen), "example": reading.as_ref().map(|found| example(found, pools)) })
    });
    json!({
        "diagnosis": explanation.diagnosis(analysis),
        "cure": explanation.cures(analysis).join(";\n"),
        "readings": readings.collect::<Value>(),
    })
}

fn example(
    Reading {
        example,
        derivation,
    }: &Reading,
    pools: &Pools<'_>,
) -> Value {
    let nonterminal = |id| pools.symbol(Symbol::Nonterminal(id));
    let step = |&step: &DerivationStep| match step {
        DerivationStep::Open(id) => json!(["open", nonterminal(pools.grammar.productions[id].lhs)]),
        DerivationStep::Close => json!(["close"]),
        DerivationStep::Leaf(symbol) => json!(["leaf", pools.symbol(symbol)]),
        DerivationStep::Empty(id) => json!(["empty", nonterminal(id)]),
        DerivationStep::Dot => json!(["dot"]),
    };
    json!({
        "before": pools.symbols(&example.before),
        "after": pools.symbols(&example.after),
        "derivation": derivation.steps.iter().map(step).collect::<Value>(),
    })
}
