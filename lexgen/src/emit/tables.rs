//! The automata as data, for the run-time walker.

use codegen_templates::Code;
use id_set::IdSet;
use ids::IdVec;
use parse_runtime::internals::lexer::Table;

use super::characters::{CharDfa, WideClasses};
use crate::automaton::{Dfa, StateId};
use crate::compiled::{CompiledSpec, Cut};
use crate::spec::{RuleId, Spec};

/// Writes `AUTOMATON` and `REFUSALS`, `CHARS` if characters are read whole, and `GROUPS` if any
/// token is contextual.
pub fn write(compiled: &CompiledSpec, chars: &CharDfa, code: &mut Code) {
    let rows = Rows::new(&chars.dfa);
    code.open_item("static AUTOMATON: Automaton<'static> = Automaton {");
    write_table("table", chars, &rows, "CHARS", code);
    code.open_bare("modes: &[");
    for (mode, starts) in compiled.spec.modes.iter().zip(&compiled.starts) {
        code.line(format_args!(
            "ModeStarts {{ line_start: {}, elsewhere: {}, at_end: {:?} }}, // {}",
            rows.offsets[chars.start(starts.line_start)],
            rows.offsets[chars.start(starts.elsewhere)],
            mode.at_end.map(RuleId::index),
            mode.name,
        ));
    }
    code.close_bare("],");
    code.open_bare("cuts: &[");
    for (rule, cut) in compiled.cuts.entries() {
        write_cut(rule, cut, code);
    }
    code.close_bare("],");
    code.close_bare("};");
    write_refusals(&compiled.spec, code);
    if let Some(groups) = &compiled.groups {
        write_groups(&CharDfa::of_bytes(groups), code);
    }
    if let Some(wide) = &chars.wide {
        write_char_classes("CHARS", wide, code);
    }
}

fn write_groups(groups: &CharDfa, code: &mut Code) {
    let rows = Rows::new(&groups.dfa);
    code.open_item("static GROUPS: Groups<'static> = Groups {");
    write_table("table", groups, &rows, "", code);
    code.open_bare("starts: &[");
    for pair in groups.dfa.starts.as_chunks().0 {
        let [elsewhere, line_start] = pair.map(|state| rows.offsets[state]);
        code.line(format_args!(
            "ModeStarts {{ line_start: {line_start}, elsewhere: {elsewhere}, at_end: None }},"
        ));
    }
    code.close_bare("],");
    code.line("lexer: &AUTOMATON,");
    code.close_bare("};");
}

fn write_refusals(spec: &Spec, code: &mut Code) {
    code.open_item("static REFUSALS: Refusals<'static> = Refusals {");
    code.line("table: &AUTOMATON.table,");
    for (field, rules) in [
        ("tokenless", spec.tokenless_rules()),
        ("certain", spec.failing_rules()),
    ] {
        code.open_bare(format_args!("{field}: &["));
        code.elements(rules);
        code.close_bare("],");
    }
    code.close_bare("};");
}

fn write_cut(rule: RuleId, cut: &Cut, code: &mut Code) {
    let rule = rule.index();
    match cut {
        Cut::Whole => {}
        Cut::Head(length) => code.line(format_args!("({rule}, Cut::Head({length})),")),
        Cut::Tail(length) => code.line(format_args!("({rule}, Cut::Tail({length})),")),
        Cut::Search(search) => {
            code.open(format_args!("({rule}, Cut::Search"));
            for (field, dfa) in [
                ("head", &search.head),
                ("reversed_tail", &search.reversed_tail),
            ] {
                write_whole_table(field, &CharDfa::of_bytes(dfa), "", code);
            }
            code.close_with("),");
        }
    }
}

/// Writes a table that starts in its first row. `classes` names those of its wide characters.
pub fn write_whole_table(field: &str, chars: &CharDfa, classes: &str, code: &mut Code) {
    write_table(field, chars, &Rows::new(&chars.dfa), classes, code);
}

fn write_table(field: &str, chars: &CharDfa, rows: &Rows, classes: &str, code: &mut Code) {
    code.open(format_args!("{field}: Table"));
    code.open_bare("columns: &[");
    let columns = chars.byte_classes.iter().map(|class| class.index());
    code.elements(columns.chain(std::iter::repeat(0)).take(256));
    code.close_bare("],");
    match &chars.wide {
        Some(wide) => code.line(format_args!("wide: Some(({}, &{classes})),", wide.first)),
        None => code.line("wide: None,"),
    }
    code.open_bare("rows: &[");
    code.elements([0; Table::HEADER]);
    for state in chars.dfa.states() {
        code.elements(rows.entries(&chars.dfa, state));
    }
    code.close_bare("],");
    code.close_with(",");
}

pub fn write_char_classes(name: &str, wide: &WideClasses, code: &mut Code) {
    code.open_item(format_args!("static {name}: CharClasses = CharClasses {{"));
    code.open_bare("pages: &[");
    code.elements(&wide.pages);
    code.close_bare("],");
    for (field, rows) in [("blocks", &wide.blocks), ("classes", &wide.classes)] {
        code.open_bare(format_args!("{field}: &["));
        for row in rows {
            if row.iter().all(|&entry| entry == row[0]) {
                code.line(format_args!("[{}; {}],", row[0], row.len()));
            } else {
                code.open_bare("[");
                code.elements(row);
                code.close_bare("],");
            }
        }
        code.close_bare("],");
    }
    code.close_bare("};");
}

/// The layout of a [`Table`]'s rows.
struct Rows {
    rows: IdVec<StateId, Row>,
    offsets: IdVec<StateId, usize>,
}

/// The columns in which a state differs from its default row, or from the dead state.
struct Row {
    default: Option<StateId>,
    columns: std::ops::Range<usize>,
}

impl Rows {
    fn new(dfa: &Dfa) -> Self {
        let loops = dfa
            .states()
            .filter(|&state| dfa.row(state).contains(&Some(state)));
        let loops = IdSet::of(dfa.state_count(), loops);
        let rows: IdVec<_, _> = dfa
            .states()
            .map(|s| Row::shortest(dfa, s, &loops))
            .collect();
        let offsets = rows.iter().scan(Table::HEADER, |next, row| {
            let offset = *next;
            *next += Table::HEADER + row.columns.len();
            Some(offset)
        });
        let offsets = offsets.collect();
        Self { rows, offsets }
    }

    fn entries(&self, dfa: &Dfa, state: StateId) -> impl Iterator<Item = usize> {
        let offset = |state: Option<StateId>| state.map_or(0, |state| self.offsets[state]);
        let Row { default, columns } = &self.rows[state];
        let rule = dfa.accept(state).map_or(0, |rule| rule.index() + 1);
        let targets = dfa.row(state)[columns.clone()].iter().copied().map(offset);
        let header = [rule, offset(*default), columns.start, columns.len()];
        header.into_iter().chain(targets)
    }
}

impl Row {
    /// A keyword state is much like its name state, to which most of its transitions lead. So the
    /// defaults tried are the targets that loop. A state that loops has no default of its own, so
    /// a lookup reads two rows at most.
    fn shortest(dfa: &Dfa, state: StateId, loops: &IdSet<StateId>) -> Self {
        let mut defaults = vec![None];
        let targets = if loops.contains(state) {
            &[]
        } else {
            dfa.row(state)
        };
        for &target in targets {
            if !defaults.contains(&target) && target.is_some_and(|target| loops.contains(target)) {
                defaults.push(target);
            }
        }
        let rows = defaults
            .into_iter()
            .map(|default| Self::against(dfa, state, default));
        let shortest = rows.min_by_key(|row| row.columns.len());
        shortest.expect("`None` is always tried")
    }

    fn against(dfa: &Dfa, state: StateId, default: Option<StateId>) -> Self {
        let (own, other) = (dfa.row(state), default.map(|default| dfa.row(default)));
        let differs = |&column: &usize| own[column] != other.and_then(|row| row[column]);
        let first = (0..own.len()).find(differs).unwrap_or(0);
        let end = (0..own.len()).rfind(differs).map_or(0, |last| last + 1);
        let columns = first..end;
        Self { default, columns }
    }
}
