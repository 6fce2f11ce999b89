//! `sort`, as a function of the IR for each representation of elements.
//!
//! It is a merge sort from the bottom up, over two copies of the array. So whatever the comparison does
//! to the array, the sort ends, and loses no element. gri makes the same comparisons in the same order.

use vroom::ir::BinaryOp::{self, Add, And, Div, Eq, Gt, Lt, Ne, Or, Sub};
use vroom::ir::{self, Expr, Place, Stmt, Type, VariableId};

use super::Lowering;
use crate::builtin::RESIZED;

impl Lowering<'_> {
    /// The function that takes an array and a comparison.
    pub(super) fn sorter(&mut self, element: Type) -> ir::FunctionId {
        if let Some(&function) = self.sorters.get(&element) {
            return function;
        }
        let sort = Sort::new(&mut self.ir, element);
        let function = self.ir.function("sort", Type::Void);
        let body = sort.body(&mut self.ir);
        self.ir.define(function, vec![sort.array, sort.less], body);
        self.sorters.insert(element, function);
        function
    }
}

/// The function's variables. Each pass merges the sorted runs of `width` elements in `from`, two by
/// two, into `to`.
struct Sort {
    element: Type,
    array: VariableId,
    less: VariableId,
    from: VariableId,
    to: VariableId,
    length: VariableId,
    width: VariableId,
    /// The next position to fill.
    next: VariableId,
}

fn int(op: BinaryOp, left: VariableId, right: VariableId) -> Expr {
    Expr::binary(op, Type::Int, Expr::get(left), Expr::get(right))
}

fn set(variable: VariableId, value: Expr) -> Stmt {
    Expr::assign(variable, value).into()
}

fn increment(variable: VariableId) -> Expr {
    Expr::assign(
        variable,
        Expr::binary(Add, Type::Int, Expr::get(variable), Expr::int(1)),
    )
}

impl Sort {
    fn new(program: &mut ir::Program, element: Type) -> Self {
        let [array, less, from, to] = [Type::Ref; 4].map(|ty| program.variable(ty));
        let [length, width, next] = [Type::Int; 3].map(|ty| program.variable(ty));
        Self {
            element,
            array,
            less,
            from,
            to,
            length,
            width,
            next,
        }
    }

    fn body(&self, program: &mut ir::Program) -> Vec<Stmt> {
        let length = || Expr::builtin(ir::Builtin::ArrayLength, [Expr::get(self.array)]);
        let room = || {
            Expr::filled_array(
                self.element,
                Expr::get(self.length),
                Expr::default_of(self.element),
            )
        };
        let is_resized = Expr::binary(Ne, Type::Int, length(), Expr::get(self.length));
        vec![
            Stmt::declare(self.length, length()),
            Stmt::declare(self.from, room()),
            Stmt::declare(self.to, room()),
            Stmt::declare(self.width, Expr::int(1)),
            Stmt::declare_default(self.next),
            self.copy(self.array, self.from),
            Stmt::while_loop(int(Lt, self.width, self.length), self.pass(program)),
            Stmt::if_else(
                is_resized,
                vec![Stmt::fail(Expr::string(RESIZED))],
                Vec::new(),
            ),
            self.copy(self.from, self.array),
        ]
    }

    fn pass(&self, program: &mut ir::Program) -> Vec<Stmt> {
        let merged = program.variable(Type::Ref);
        // Twice the width may not fit in an `int`.
        let half = Expr::binary(Div, Type::Int, Expr::get(self.length), Expr::int(2));
        let is_last = Expr::binary(Gt, Type::Int, Expr::get(self.width), half);
        let wider = Expr::conditional(
            is_last,
            Expr::get(self.length),
            int(Add, self.width, self.width),
        );
        vec![
            set(self.next, Expr::int(0)),
            Stmt::while_loop(int(Lt, self.next, self.length), self.merge(program)),
            Stmt::declare(merged, Expr::get(self.to)),
            set(self.to, Expr::get(self.from)),
            set(self.from, Expr::get(merged)),
            set(self.width, wider),
        ]
    }

    /// Merges the two runs that start at `next`. Of equal elements the left one goes first.
    fn merge(&self, program: &mut ir::Program) -> Vec<Stmt> {
        let [left, middle, right, end] = [Type::Int; 4].map(|ty| program.variable(ty));
        let pair = [right, left].map(|index| Expr::get(self.at(self.from, index)));
        let is_less = Expr::call_value(Type::Bool, Expr::get(self.less), pair.into());
        let is_next = Expr::binary(Or, Type::Bool, int(Eq, left, middle), is_less);
        let takes_right = Expr::binary(And, Type::Bool, int(Lt, right, end), is_next);
        let take = |index| {
            let element = Expr::get(self.at(self.from, index));
            vec![
                Expr::assign(self.at(self.to, self.next), element).into(),
                increment(index).into(),
            ]
        };
        let step = Stmt::if_else(takes_right, take(right), take(left));
        vec![
            Stmt::declare(left, Expr::get(self.next)),
            Stmt::declare(middle, self.end_of_run(left)),
            Stmt::declare(right, Expr::get(middle)),
            Stmt::declare(end, self.end_of_run(right)),
            Stmt::for_loop(int(Lt, self.next, end), increment(self.next), vec![step]),
        ]
    }

    fn end_of_run(&self, start: VariableId) -> Expr {
        let is_whole = Expr::binary(
            Lt,
            Type::Int,
            Expr::get(self.width),
            int(Sub, self.length, start),
        );
        Expr::conditional(
            is_whole,
            int(Add, start, self.width),
            Expr::get(self.length),
        )
    }

    fn copy(&self, source: VariableId, target: VariableId) -> Stmt {
        let step = Expr::assign(
            self.at(target, self.next),
            Expr::get(self.at(source, self.next)),
        );
        Stmt::block(vec![
            set(self.next, Expr::int(0)),
            Stmt::for_loop(
                int(Lt, self.next, self.length),
                increment(self.next),
                vec![step.into()],
            ),
        ])
    }

    fn at(&self, array: VariableId, index: VariableId) -> Place {
        Place::element(self.element, Expr::get(array), Expr::get(index))
    }
}
