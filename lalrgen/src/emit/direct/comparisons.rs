//! A many-way branch, written as comparisons.
//!
//! A `match` would become a jump table. But a parser's choices follow from the branches just
//! before them, and processors learn that far better for conditional jumps than for indirect ones.
//!
//! An arm for several values tests a bit set. The arms for single values are sorted, and tested for
//! equality in runs of three, under a comparison with the run's greatest value. For 2, 3, 5 and 8:
//!
//! ```text
//! if x <= 5 { if x == 2 {..} if x == 3 {..} if x == 5 {..} } else { if x == 8 {..} }
//! ```

use codegen_templates::Code;
use ordered::{OrderedMap, Sort};

use super::writer::Writer;
use crate::emit::Parser;

/// LLVM makes a jump table of any longer run of equality tests.
const MAX_RUN: usize = 3;
/// Up to this many values are tried run after run, which mispredicts less often than halving does.
const MAX_IN_TURN: usize = 24;

/// What a branch looks at.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Subject {
    Token,
    /// The state that a reduction uncovers.
    Uncovered,
    /// The number of the place that a backward jump is for.
    Resume,
}

impl Subject {
    pub fn variable(self) -> &'static str {
        match self {
            Self::Token => "input.next",
            Self::Uncovered => "state",
            Self::Resume => "resume",
        }
    }

    pub fn constant(self, value: usize, parser: &Parser) -> String {
        match self {
            Self::Token => parser.constant(value as u16),
            Self::Uncovered | Self::Resume => value.to_string(),
        }
    }
}

/// The values for which an arm is taken, in ascending order, and what it stands for.
pub(super) type Arm<T> = (Vec<usize>, T);

/// The constants that branches refer to, each with its number.
#[derive(Default)]
pub(super) struct Constants {
    sets: OrderedMap<(Subject, Vec<usize>), usize>,
    lists: OrderedMap<Vec<usize>, usize>,
}

impl Constants {
    /// An expression that looks the value of `subject` up in `states`, and so needs no branch.
    pub fn look_up(&mut self, subject: Subject, states: &OrderedMap<usize, usize>) -> String {
        let first = states.keys().next().copied().unwrap_or_default();
        let mut list = Vec::new();
        for (&value, &state) in states {
            list.resize(value - first, 0);
            list.push(state);
        }
        let count = self.lists.len();
        let number = self.lists.entry(list).or_insert(count);
        format!(
            "STATES{number}[{} as usize - {first}].into()",
            subject.variable()
        )
    }

    pub fn definitions(&self, parser: &Parser) -> Code {
        let mut code = Code::at_depth(1);
        for (number, (subject, values)) in by_number(&self.sets) {
            let count = match subject {
                Subject::Token => parser.packed.vocabulary.tokens.len(),
                Subject::Uncovered | Subject::Resume => parser.automaton.states.len(),
            };
            let words = (count + 2).div_ceil(64).next_power_of_two();
            let names = values.iter().map(|&value| subject.constant(value, parser));
            code.array(
                format_args!("const SET{number}: Set<{words}> = Set::of(&["),
                names,
                "]);",
            );
        }
        for (number, list) in by_number(&self.lists) {
            code.array(
                format_args!("static STATES{number}: [u16; {}] = [", list.len()),
                list,
                "];",
            );
        }
        code
    }
}

fn by_number<T>(numbers: &OrderedMap<T, usize>) -> OrderedMap<usize, &T> {
    numbers
        .iter()
        .map(|(value, &number)| (number, value))
        .collect()
}

impl Writer<'_> {
    /// Writes the arms, each of which must end in a jump. Control goes on if none is taken.
    pub fn branch<T>(&mut self, subject: Subject, arms: &[Arm<T>], write: &impl Fn(&mut Self, &T)) {
        let (mut singles, sets): (Vec<_>, Vec<_>) = arms.iter().partition(|arm| arm.0.len() == 1);
        for arm in sets {
            self.arm(subject, arm, write);
        }
        singles.order_by_key(|arm| arm.0[0]);
        self.search(subject, &singles, write);
    }

    /// Like [`Writer::branch`], where one arm is sure to be taken. The widest needs no test.
    pub fn exhaustive_branch<T>(
        &mut self,
        subject: Subject,
        mut arms: Vec<Arm<T>>,
        write: &impl Fn(&mut Self, &T),
    ) {
        arms.order_by_key(|arm| arm.0.len());
        let (_, widest) = arms.pop().expect("a branch has an arm");
        self.branch(subject, &arms, write);
        write(self, &widest);
    }

    /// Opens an `if` on whether the subject is one of `values`.
    pub fn open_test(&mut self, subject: Subject, values: &[usize]) {
        let variable = subject.variable();
        if let &[only] = values {
            let only = subject.constant(only, self.parser);
            return self.code.open(format_args!("if {variable} == {only}"));
        }
        let count = self.constants.sets.len();
        let number = self
            .constants
            .sets
            .entry((subject, values.to_vec()))
            .or_insert(count);
        self.code
            .open(format_args!("if SET{number}.has({variable})"));
    }

    fn arm<T>(
        &mut self,
        subject: Subject,
        (values, what): &Arm<T>,
        write: &impl Fn(&mut Self, &T),
    ) {
        self.open_test(subject, values);
        write(self, what);
        self.code.close();
    }

    fn search<T>(
        &mut self,
        subject: Subject,
        mut arms: &[&Arm<T>],
        write: &impl Fn(&mut Self, &T),
    ) {
        if arms.len() <= MAX_RUN {
            return arms.iter().for_each(|arm| self.arm(subject, arm, write));
        }
        let mut is_first = true;
        while arms.len() > MAX_RUN {
            let count = if arms.len() > MAX_IN_TURN {
                arms.len() / 2
            } else {
                MAX_RUN
            };
            let (lower, upper) = arms.split_at(count);
            let bound = subject.constant(lower[count - 1].0[0], self.parser);
            let test = format!("if {} <= {bound}", subject.variable());
            match std::mem::take(&mut is_first) {
                true => self.code.open(test),
                false => self.code.reopen(format_args!("else {test}")),
            }
            self.search(subject, lower, write);
            arms = upper;
        }
        self.code.reopen("else");
        self.search(subject, arms, write);
        self.code.close();
    }
}
