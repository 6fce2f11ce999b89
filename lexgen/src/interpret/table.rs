//! The automata of a spec, in the form that the run-time library walks.

use ordered::Sort;
use parse_runtime::internals::lexer::{self as runtime, ModeStarts, Table};

use crate::automaton::{ByteDfa, StateId};
use crate::compiled::{CompiledSpec, Cut};

/// A [`Table`] with every row written out in full.
pub(super) struct Rows {
    columns: [u8; 256],
    rows: Vec<u32>,
    width: usize,
}

impl Rows {
    pub fn new(ByteDfa { classes, dfa }: &ByteDfa) -> Self {
        let mut table = Self {
            columns: std::array::from_fn(|byte| classes.of(byte as u8).index() as u8),
            rows: vec![Table::DEAD; Table::HEADER],
            width: Table::HEADER + dfa.class_count(),
        };
        for state in dfa.states() {
            let row = dfa.row(state);
            let rule = dfa.accept(state).map_or(0, |rule| rule.index() as u32 + 1);
            // A stream need not wait for more input in a state that has no columns.
            let count = if row.iter().any(Option::is_some) {
                row.len()
            } else {
                0
            };
            table.rows.extend([rule, Table::DEAD, 0, count as u32]);
            for target in row {
                table
                    .rows
                    .push(target.map_or(Table::DEAD, |target| table.offset(target)));
            }
        }
        table
    }

    fn offset(&self, state: StateId) -> u32 {
        (Table::HEADER + state.index() * self.width) as u32
    }

    pub fn table(&self) -> Table<'_> {
        Table {
            columns: &self.columns,
            wide: None,
            rows: &self.rows,
        }
    }
}

/// Lends `work` the run-time form of `compiled`.
pub(super) fn with_automata<T>(
    compiled: &CompiledSpec,
    work: impl FnOnce(&runtime::Automaton<'_>, Option<&runtime::Groups<'_>>) -> T,
) -> T {
    let rows = Rows::new(&compiled.automaton);
    let modes = compiled.starts.entries().map(|(mode, starts)| ModeStarts {
        line_start: rows.offset(starts.line_start),
        elsewhere: rows.offset(starts.elsewhere),
        at_end: compiled.spec.modes[mode]
            .at_end
            .map(|rule| rule.index() as u32),
    });

    let (mut cuts, mut searches) = (Vec::new(), Vec::new());
    for (rule, cut) in (0..).zip(&compiled.cuts) {
        match cut {
            Cut::Whole => {}
            Cut::Head(length) => cuts.push((rule, runtime::Cut::Head(*length))),
            Cut::Tail(length) => cuts.push((rule, runtime::Cut::Tail(*length))),
            Cut::Search(search) => {
                searches.push((
                    rule,
                    Rows::new(&search.head),
                    Rows::new(&search.reversed_tail),
                ));
            }
        }
    }
    for (rule, head, tail) in &searches {
        let (head, reversed_tail) = (head.table(), tail.table());
        cuts.push((
            *rule,
            runtime::Cut::Search {
                head,
                reversed_tail,
            },
        ));
    }
    cuts.order_by_key(|&(rule, _)| rule);

    let lexer = &runtime::Automaton {
        table: rows.table(),
        modes: &modes.collect::<Vec<_>>(),
        cuts: &cuts,
    };
    let Some(groups) = &compiled.groups else {
        return work(lexer, None);
    };
    let (rows, (pairs, _)) = (Rows::new(groups), groups.dfa.starts.as_chunks());
    let starts = pairs.iter().map(|&[elsewhere, line_start]| ModeStarts {
        line_start: rows.offset(line_start),
        elsewhere: rows.offset(elsewhere),
        at_end: None,
    });
    let groups = runtime::Groups {
        table: rows.table(),
        starts: &starts.collect::<Vec<_>>(),
        lexer,
    };
    work(lexer, Some(&groups))
}
