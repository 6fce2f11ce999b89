//! Conflicts as messages, weighed against `%expect`.

use diagnostics::{Diagnostic, FileSpan, MAX_SHOWN, Remark, Severity, TextEdit};
use ordered::OrderedSet;
use wording::{abridge, count, list};

use super::diagnosis::LONGEST_LINE;
use super::groups::lone_operator;
use super::{Cause, ConflictGroup, ConflictPair, Explainer, Explanation, Reading};
use crate::analysis::Analysis;
use crate::automaton::Item;
use crate::codes;
use crate::grammar::{ConflictKind, Expectation, Grammar, Strategy};
use crate::tables::{Action, Conflict};

/// How many more of a group's shifts are pointed at.
const MAX_OTHER_SHIFTS: usize = 4;
/// A grammar with so many groups probably comes from yacc, which only warned of them.
const MANY_GROUPS: usize = 2;

/// Explains each kind of conflict of which there are more than expected.
pub fn report(analysis: &Analysis, severity: Severity, messages: &mut Vec<Diagnostic>) {
    let settings = &analysis.grammar.settings;
    let severity = match settings.strategy {
        Strategy::Yacc => severity,
        Strategy::RuleOrder => Severity::Warning,
    };
    let mut unexpected = Vec::new();
    for kind in [ConflictKind::ShiftReduce, ConflictKind::ReduceReduce] {
        let global = settings
            .expectations
            .iter()
            .rfind(|e| e.kind == kind && e.alternative.is_none());
        let found = analysis.conflict_count(kind);
        messages.extend(global.and_then(|expected| mismatch(expected, found, severity)));
        if found > global.map_or(0, |expected| expected.count) {
            unexpected.push(kind);
        }
    }
    for expected in &settings.expectations {
        if let Some(alternative) = expected.alternative {
            let found = count_in(analysis, expected.kind, alternative);
            messages.extend(mismatch(expected, found, severity));
        }
    }
    if unexpected.is_empty() {
        return;
    }
    // Conflicts are what a GLR parser is for. As in Bison, only a count of all makes them errors.
    let has_total = settings
        .expectations
        .iter()
        .any(|it| it.alternative.is_none());
    let severity = match settings.glr {
        Some(_) if !has_total => Severity::Warning,
        _ => severity,
    };
    let mut explainer = Explainer::new(analysis);
    let mut groups = analysis.conflict_groups();
    groups.retain(|group| unexpected.contains(&group.kind));
    for (position, group) in groups.iter().enumerate() {
        let explanation = (position < MAX_SHOWN).then(|| explainer.explain(group));
        let pair = explanation
            .as_ref()
            .map_or(group.pairs[0], |explanation| explanation.pair);
        let message = headline(&analysis.grammar, group, pair, severity);
        messages.push(match explanation {
            Some(explanation) => {
                let message = explained(analysis, group, &explanation, message);
                with_edits(analysis, group, &explanation, message)
            }
            None => message,
        });
    }
    let is_many = severity == Severity::Error && groups.len() >= MANY_GROUPS;
    if (is_many || settings.glr.is_some() && !groups.is_empty()) && !settings.is_textbook {
        let last_shown = messages.len() - groups.len().saturating_sub(MAX_SHOWN) - 1;
        messages[last_shown]
            .remarks
            .push(way_to_accept(analysis, &unexpected));
    }
}

/// Adds the cures that are declarations: a stronger construction, an operator's associativity, and
/// accepting the conflicts.
fn with_edits(
    analysis: &Analysis,
    group: &ConflictGroup,
    explanation: &Explanation,
    mut message: Diagnostic,
) -> Diagnostic {
    let settings = &analysis.grammar.settings;
    let Some(preamble) = &settings.preamble else {
        return message;
    };
    if let Cause::Construction(stronger) = explanation.cause {
        let edit = preamble.define("lr.type", stronger.keyword());
        message = message.fix(format!("use {stronger}"), [edit]);
    }
    if let Some(operator) = lone_operator(&analysis.grammar, group) {
        for directive in ["%left", "%right", "%nonassoc"] {
            let declaration = format!("{directive} {}", analysis.grammar.terminal_name(operator));
            let title = format!("declare `{declaration}`, as the loosest operator");
            message = message.fix(title, [preamble.declare(&declaration)]);
        }
    }
    if explanation.calls_for_glr(&analysis.grammar) && settings.strategy == Strategy::Yacc {
        message = message.fix("parse by GLR", [preamble.declare("%glr-parser")]);
    }
    let kind = group.kind;
    // A count that is there, and wrong, has a message and an edit of its own.
    let is_count = |it: &Expectation| it.kind == kind && it.alternative.is_none();
    if !settings.expectations.iter().any(is_count) {
        let declaration = expect(kind, analysis.conflict_count(kind));
        message = message.fix(
            format!("accept with `{declaration}`"),
            [preamble.declare(&declaration)],
        );
    }
    message
}

/// The declaration that accepts so many conflicts.
fn expect(kind: ConflictKind, count: usize) -> String {
    match kind {
        ConflictKind::ShiftReduce => format!("%expect {count}"),
        ConflictKind::ReduceReduce => format!("%expect-rr {count}"),
    }
}

fn way_to_accept(analysis: &Analysis, kinds: &[ConflictKind]) -> Remark {
    let declarations = kinds
        .iter()
        .map(|&kind| format!("`{}`", expect(kind, analysis.conflict_count(kind))));
    let aim = match analysis.grammar.settings.glr {
        Some(_) => "to accept all these conflicts",
        None => "to settle all these conflicts as yacc does",
    };
    Remark::Help(format!("{aim}, declare {}", list(declarations, "and")))
}

fn mismatch(expected: &Expectation, found: usize, severity: Severity) -> Option<Diagnostic> {
    let severity = if found > expected.count {
        severity
    } else {
        Severity::Warning
    };
    let holder = if expected.alternative.is_some() {
        "this alternative"
    } else {
        "the grammar"
    };
    let found_text = count(found, &format!("{} conflict", expected.kind));
    let message = codes::CONFLICT_COUNT.diagnostic(severity, format!("{holder} has {found_text}"));
    let message = message.at(expected.span, format!("{} expected", expected.count));
    let edit = TextEdit::new(expected.span, expect(expected.kind, found));
    (found != expected.count).then(|| message.fix(format!("expect {found}"), [edit]))
}

/// The conflicts in which one alternative is reduced.
fn count_in(analysis: &Analysis, kind: ConflictKind, alternative: FileSpan) -> usize {
    let is_reduced = |conflict: &&Conflict| {
        conflict
            .inadequacy
            .reductions
            .iter()
            .any(|&id| analysis.grammar.productions[id].span == alternative)
    };
    analysis
        .conflicts
        .iter()
        .filter(is_reduced)
        .map(|conflict| conflict.count(kind))
        .sum()
}

/// The message with both productions underlined.
fn headline(
    grammar: &Grammar,
    group: &ConflictGroup,
    pair: ConflictPair,
    severity: Severity,
) -> Diagnostic {
    let [reduced, rival] = pair.items;
    let mut message = codes::CONFLICT
        .diagnostic(severity, group.title(grammar))
        .at(place(grammar, reduced), label(grammar, reduced))
        .also(
            place(grammar, rival),
            format!("or {}", label(grammar, rival)),
        );
    let mut shown = OrderedSet::from([place(grammar, rival), place(grammar, reduced)]);
    let others = group.pairs.iter().filter(|other| other.token != pair.token);
    let others = others
        .map(|other| place(grammar, other.items[1]))
        .filter(|&span| shown.insert(span));
    for span in others.take(MAX_OTHER_SHIFTS) {
        message = message.also(span, "or shift this");
    }
    message
}

/// The token that an item shifts, or the whole of a finished one.
fn place(grammar: &Grammar, item: Item) -> FileSpan {
    let production = &grammar.productions[item.production];
    production
        .rhs_spans
        .get(item.dot as usize)
        .copied()
        .unwrap_or(production.span)
}

fn label(grammar: &Grammar, item: Item) -> String {
    let text = if !item.rest(grammar).is_empty() {
        format!("shift in `{}`", item.text(grammar))
    } else if grammar.is_augmenting(item.production) {
        "accept the input".to_owned()
    } else {
        format!("reduce `{}`", grammar.production_text(item.production))
    };
    abridge(&text, LONGEST_LINE).into_owned()
}

fn explained(
    analysis: &Analysis,
    group: &ConflictGroup,
    explanation: &Explanation,
    message: Diagnostic,
) -> Diagnostic {
    let grammar = &analysis.grammar;
    let Explanation {
        pair,
        cause,
        readings,
    } = explanation;
    let mut message = message.note(explanation.diagnosis(analysis));
    for (&item, reading) in pair.items.iter().zip(readings) {
        let Some(Reading {
            example,
            derivation,
        }) = reading
        else {
            continue;
        };
        let mut heading = match group.kind {
            ConflictKind::ShiftReduce if item == pair.items[0] => "reducing".to_owned(),
            ConflictKind::ShiftReduce if item.rest(grammar).is_empty() => "accepting".to_owned(),
            ConflictKind::ShiftReduce => "shifting".to_owned(),
            ConflictKind::ReduceReduce => format!(
                "reducing to `{}`",
                grammar.nonterminals[grammar.productions[item.production].lhs].name
            ),
        };
        let chosen = analysis.conflicts[pair.conflict].chosen;
        if grammar.settings.glr.is_none() && is_chosen(grammar, item, chosen) {
            heading.push_str(", as the parser does,");
        }
        let heading = match cause {
            Cause::Ambiguity => format!("{heading} gives"),
            _ => format!(
                "{heading} is right for `{}`",
                abridge(&example.text(grammar), LONGEST_LINE)
            ),
        };
        let tree = derivation
            .diagram(grammar)
            .unwrap_or_else(|| abridge(&derivation.text(grammar), 2 * LONGEST_LINE).into_owned());
        message = message.note(format!("{heading}\n{tree}"));
    }
    let cures = explanation.cures(analysis);
    cures.into_iter().fold(message, Diagnostic::help)
}

fn is_chosen(grammar: &Grammar, item: Item, chosen: Action) -> bool {
    match chosen {
        Action::Shift(_) => !item.rest(grammar).is_empty(),
        Action::Reduce(production) => item == Item::end(grammar, production),
        Action::Accept => grammar.is_augmenting(item.production),
        Action::Error => false,
    }
}
