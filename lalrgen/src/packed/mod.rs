//! The tables in the form that parsers run: with default reductions, and compressed.
//!
//! The interpreter and both back ends start from here, which is why they behave alike.

mod comb;
mod forks;
mod shapes;
mod termination;
pub(crate) mod vocabulary;

use diagnostics::Diagnostic;
use ids::IdVec;
use parse_runtime::internals::parsing as runtime;
use spec_syntax::TokenName;

use crate::analysis::Analysis;
use crate::automaton::{Automaton, State, StateId};
use crate::codes;
pub use crate::grammar::DefaultReductions;
use crate::grammar::{Grammar, ProductionId, TerminalId};
use crate::limits::MAX_PARSER_SYMBOLS;
use crate::tables::{Action, Tables};
use forks::Forks;
pub(crate) use shapes::NodeKinds;
use vocabulary::Vocabulary;

/// A parser's tables, ready to be run or written out.
pub(crate) struct Packed<'g> {
    pub grammar: &'g Grammar,
    pub tables: &'g Tables,
    pub defaults: IdVec<StateId, Option<ProductionId>>,
    /// The terminal in each column: the two built-in ones, then those that productions hold.
    pub terminals: Vec<TerminalId>,
    pub columns: IdVec<TerminalId, Option<u16>>,
    /// It has further columns, for the tokens that no rule takes.
    pub vocabulary: Vocabulary,
    pub arrays: Arrays,
    /// Only a GLR parser has them.
    pub forks: Option<Forks>,
}

/// The owned fields of [`runtime::Tables`].
#[derive(Default)]
pub(crate) struct Arrays {
    pub action_rows: Vec<u32>,
    pub default_actions: Vec<u32>,
    pub goto_rows: Vec<u32>,
    pub default_gotos: Vec<u32>,
    pub checks: Vec<u16>,
    pub entries: Vec<u32>,
    pub left_sides: Vec<u16>,
    pub lengths: Vec<u32>,
    pub entered_by: Vec<u16>,
    /// These three are fields of [`runtime::Syntax`].
    pub kinds: Vec<u16>,
    pub shapes: Vec<runtime::Shape>,
    pub alternatives: Vec<u32>,
}

impl<'g> Packed<'g> {
    /// `extra_tokens` are the tokens that a lexer may give although no production holds them.
    pub fn new(
        grammar: &'g Grammar,
        automaton: &Automaton,
        tables: &'g Tables,
        extra_tokens: &[TokenName],
        defaults: DefaultReductions,
    ) -> Result<Self, Diagnostic> {
        let mut terminals = vec![TerminalId::END, TerminalId::ERROR];
        terminals.extend(used_tokens(grammar));
        check_count(terminals.len() + extra_tokens.len(), "tokens")?;
        check_count(grammar.nonterminals.len(), "nonterminals")?;

        let mut columns = IdVec::filled(None, grammar.terminals.len());
        for (column, &terminal) in (0..).zip(&terminals) {
            columns[terminal] = Some(column);
        }
        let mut packed = Self {
            grammar,
            tables,
            defaults: tables.rows.iter().map(|row| defaults.choose(row)).collect(),
            vocabulary: Vocabulary::default(),
            terminals,
            columns,
            arrays: Arrays::default(),
            forks: None,
        };
        if grammar.settings.glr.is_some() {
            let columns = packed.terminals.len() + extra_tokens.len();
            packed.forks = Some(Forks::new(&mut packed, automaton, columns));
        } else {
            termination::check(&packed)?;
        }
        packed.arrays = packed.compress(automaton);
        packed.vocabulary = Vocabulary::new(&packed, automaton, extra_tokens);
        packed.vocabulary.mistakes = vocabulary::locate_mistakes(&packed, automaton)?;
        Ok(packed)
    }

    /// Lends the tables to `use_them` in the form that the runtime takes.
    pub fn with_tables<T>(&self, use_them: impl FnOnce(&runtime::Tables) -> T) -> T {
        let arrays = &self.arrays;
        self.vocabulary.lend(|vocabulary| {
            Forks::lend(self.forks.as_ref(), |glr| {
                use_them(&runtime::Tables {
                    glr,
                    action_rows: &arrays.action_rows,
                    default_actions: &arrays.default_actions,
                    goto_rows: &arrays.goto_rows,
                    default_gotos: &arrays.default_gotos,
                    checks: &arrays.checks,
                    entries: &arrays.entries,
                    left_sides: &arrays.left_sides,
                    lengths: &arrays.lengths,
                    entered_by: &arrays.entered_by,
                    vocabulary,
                    has_error_rules: self.grammar.has_error_rules(),
                })
            })
        })
    }

    /// The action of `state` on the terminals that it has no explicit action for.
    pub fn default_action(&self, state: StateId) -> Action {
        self.defaults[state].map_or(Action::Error, Action::Reduce)
    }

    /// Calls `visit` with each other action and its column, in no particular order.
    pub fn explicit_actions(&self, state: StateId, mut visit: impl FnMut(u16, Action)) {
        let (row, default) = (&self.tables.rows[state], self.defaults[state]);
        let mut visit = |terminal: TerminalId, action| {
            let overruled = row.accepts && terminal == TerminalId::END && action != Action::Accept;
            if let Some(column) = self.columns[terminal].filter(|_| !overruled) {
                visit(column, action);
            }
        };
        if row.accepts {
            visit(TerminalId::END, Action::Accept);
        }
        for &(terminal, target) in &row.shifts {
            visit(terminal, Action::Shift(target));
        }
        for reduction in row
            .reductions
            .iter()
            .filter(|r| Some(r.production) != default)
        {
            for terminal in reduction.lookaheads.iter() {
                visit(terminal, Action::Reduce(reduction.production));
            }
        }
        for &terminal in row.errors.iter().filter(|_| default.is_some()) {
            visit(terminal, Action::Error);
        }
        // A shorter match may call for another action than the default, so that must wait.
        if default.is_some() && row.has_choice() {
            for &token in self.grammar.choices.contextual.keys() {
                if row.action(token) == Action::Error && !row.errors.contains(&token) {
                    visit(token, Action::Error);
                }
            }
        }
    }

    /// The state that follows `state` on the nonterminal of `production`.
    pub fn goto(&self, state: StateId, production: ProductionId) -> StateId {
        let target = self.tables.rows[state].goto(self.grammar.productions[production].lhs);
        target.expect("a reduction uncovers a state that expects it")
    }

    /// The names that a syntax tree gives its tokens and nodes.
    pub fn node_names<'a>(&self, extra_tokens: impl Iterator<Item = &'a TokenName>) -> Vec<&'a str>
    where
        'g: 'a,
    {
        let grammar = self.grammar;
        let tokens = self.terminals.iter().map(|&id| &grammar.terminals[id].name);
        let rules = grammar
            .nonterminals
            .iter()
            .map(|rule| rule.node_name().unwrap_or(""));
        tokens
            .chain(extra_tokens)
            .map(TokenName::bare)
            .chain(rules)
            .chain(NodeKinds::of(grammar).alternatives)
            .collect()
    }

    fn compress(&self, automaton: &Automaton) -> Arrays {
        let (states, productions) = (self.tables.rows.ids(), &self.grammar.productions);
        let default_gotos = self.default_gotos();
        let mut comb = comb::Builder::default();
        for state in states.clone() {
            comb.add_row(|row| {
                let forks = self.forks.as_ref().map_or(&[][..], |it| &it.cells[state]);
                self.explicit_actions(state, |column, action| {
                    if forks.binary_search_by_key(&column, |it| it.0).is_err() {
                        row.push(column, encode(action));
                    }
                });
                for &(column, entry) in forks {
                    row.push(column, entry);
                }
            });
        }
        for state in &self.tables.rows {
            let gotos = state
                .gotos
                .iter()
                .map(|&(on, to)| (on.index() as u16, to.index() as u32));
            let unusual = gotos.filter(|&(on, to)| default_gotos[usize::from(on)] != to);
            comb.add_row(|row| unusual.for_each(|(on, to)| row.push(on, to)));
        }
        let mut comb = comb.finish();
        let (mut shapes, mut alternatives) = (Vec::new(), Vec::new());
        for production in productions {
            shapes.push(shapes::shape_of(self.grammar, production));
            alternatives.push(production.alternative as u32);
        }
        Arrays {
            kinds: NodeKinds::of(self.grammar).of_productions,
            shapes,
            alternatives,
            goto_rows: comb.offsets.split_off(states.len()),
            action_rows: comb.offsets,
            default_actions: states
                .map(|state| encode(self.default_action(state)))
                .collect(),
            default_gotos,
            checks: comb.checks,
            entries: comb.entries,
            left_sides: productions.iter().map(|p| p.lhs.index() as u16).collect(),
            lengths: productions.iter().map(|p| p.rhs.len() as u32).collect(),
            entered_by: self.entered_by(automaton),
        }
    }

    /// The column of the token that leads to each state, if any token has a fallback.
    fn entered_by(&self, automaton: &Automaton) -> Vec<u16> {
        if self.grammar.choices.fallbacks.is_empty() {
            return Vec::new();
        }
        let column = |state: &State| self.columns[state.symbol?.terminal()?];
        let states = automaton.states.iter();
        states
            .map(|it| column(it).unwrap_or(runtime::END))
            .collect()
    }

    /// The most frequent target of each nonterminal.
    fn default_gotos(&self) -> Vec<u32> {
        let mut uses = IdVec::filled(0_u32, self.tables.rows.len());
        let mut best = vec![(0, 0); self.grammar.nonterminals.len()];
        for &(nonterminal, target) in self.tables.rows.iter().flat_map(|row| &row.gotos) {
            uses[target] += 1;
            if uses[target] > best[nonterminal.index()].0 {
                best[nonterminal.index()] = (uses[target], target.index() as u32);
            }
        }
        best.into_iter().map(|(_, target)| target).collect()
    }
}

/// The error in the examples of `%mistake`, if there is one. Only packed tables can tell.
pub fn check_mistakes(analysis: &Analysis) -> Option<Diagnostic> {
    let Analysis {
        grammar,
        automaton,
        tables,
        ..
    } = analysis;
    grammar.hints.mistakes.first()?;
    Packed::new(
        grammar,
        automaton,
        tables,
        &[],
        DefaultReductions::of(grammar),
    )
    .err()
}

/// The terminals that productions hold, other than the built-in ones, in the order of the columns.
pub(crate) fn used_tokens(grammar: &Grammar) -> impl Iterator<Item = TerminalId> {
    let tokens = grammar.terminals.ids().skip(runtime::FIRST_TOKEN.into());
    tokens.filter(|&token| grammar.terminals[token].used)
}

fn encode(action: Action) -> u32 {
    let action = match action {
        Action::Shift(state) => runtime::Action::Shift(state.index() as u32),
        Action::Reduce(production) => runtime::Action::Reduce(production.index() as u32),
        Action::Accept => runtime::Action::Accept,
        Action::Error => runtime::Action::Error,
    };
    action.encode()
}

fn check_count(count: usize, what: &str) -> Result<(), Diagnostic> {
    if count <= MAX_PARSER_SYMBOLS {
        return Ok(());
    }
    let message = format!("the parser would have {count} {what}");
    Err(codes::GRAMMAR_TOO_LARGE
        .error(message)
        .note(format!("the limit is {MAX_PARSER_SYMBOLS}")))
}
