//! Goes through a program in the order in which its names come into scope, and tells `Scopes`.
//!
//! What is still to do lies on a stack of tasks, so any depth is safe. An accessor gives nothing
//! for a part that broken input lacks, and that part is then passed over.

use parse_runtime::View;

use crate::Node;
use crate::scopes::{Findings, Opening, Role, Scopes};
use crate::syntax::views::{
    Arguments, Block, Chunk, Exp, Field, FunctionBody, Local, Statement, Table, Var,
};

enum Task<'t> {
    Statement(Statement<'t>),
    Exp(Exp<'t>),
    Open(Opening),
    Close,
    Declare(Node<'t>, Role),
    DeclareSelf,
    Assign(Node<'t>),
    /// A label that only labels and `;` follow in its block.
    LastLabel(Node<'t>),
}

/// The tasks that one task gives rise to, in their order.
#[derive(Default)]
struct Plan<'t> {
    tasks: Vec<Task<'t>>,
    scopes: Scopes<'t>,
}

pub fn walk(chunk: Chunk) -> Findings {
    let (mut plan, mut pending) = (Plan::default(), Vec::new());
    plan.block(Opening::Function { is_vararg: true }, [], chunk.body());
    loop {
        pending.extend(plan.tasks.drain(..).rev());
        match pending.pop() {
            Some(Task::Statement(statement)) => plan.statement(statement),
            Some(Task::Exp(exp)) => plan.exp(exp),
            Some(Task::Open(opening)) => plan.scopes.open(opening),
            Some(Task::Close) => plan.scopes.close(),
            Some(Task::Declare(name, role)) => plan.scopes.declare(name.text(), Some(name), role),
            Some(Task::DeclareSelf) => plan.scopes.declare(b"self", None, Role::Parameter),
            Some(Task::Assign(name)) => plan.scopes.assign(name),
            Some(Task::LastLabel(name)) => plan.scopes.label(name, true),
            None => return plan.scopes.findings,
        }
    }
}

impl<'t> Plan<'t> {
    fn statement(&mut self, statement: Statement<'t>) {
        match statement {
            Statement::Empty(_) => {}
            Statement::Assignment(it) => {
                self.tasks.extend(it.targets().map(|target| match target {
                    Var::Name(name) => Task::Assign(name),
                    other => Task::Exp(other.into()),
                }));
                self.exps(it.values());
            }
            Statement::CallStatement(it) => self.exps(it.call().map(Exp::Call)),
            Statement::Label(it) => {
                if let Some(name) = it.name() {
                    self.scopes.label(name, false);
                }
            }
            Statement::Break(it) => self.scopes.leave_loop(it.node()),
            Statement::Goto(it) => {
                if let Some(label) = it.label() {
                    self.scopes.goto(label);
                }
            }
            Statement::Do(it) => self.block(Opening::Plain, [], it.body()),
            Statement::While(it) => {
                self.exps(it.condition());
                self.block(Opening::Loop, [], it.body());
            }
            // The condition sees the variables of the body.
            Statement::Repeat(it) => {
                self.tasks.push(Task::Open(Opening::Loop));
                self.statements(it.body(), false);
                self.exps(it.condition());
                self.tasks.push(Task::Close);
            }
            Statement::If(it) => {
                let others = it.others().map(|it| (it.condition(), it.body()));
                let first = (it.condition(), it.body());
                for (condition, body) in [first].into_iter().chain(others) {
                    self.exps(condition);
                    self.block(Opening::Plain, [], body);
                }
                self.block(Opening::Plain, [], it.otherwise());
            }
            Statement::NumericFor(it) => {
                self.exps([it.start(), it.limit(), it.step()].into_iter().flatten());
                self.block(Opening::Loop, it.name().map(parameter), it.body());
            }
            Statement::GenericFor(it) => {
                self.exps(it.values());
                self.block(Opening::Loop, it.names().map(parameter), it.body());
            }
            Statement::Definition(it) => {
                let is_plain = it.path().nth(1).is_none() && it.method().is_none();
                self.tasks
                    .extend(it.path().next().map(|name| match is_plain {
                        true => Task::Assign(name),
                        false => Task::Exp(Exp::Name(name)),
                    }));
                self.function(it.function(), it.method().is_some());
            }
            Statement::LocalFunction(it) => {
                let declare = |name| Task::Declare(name, Role::Variable);
                self.tasks.extend(it.name().map(declare));
                self.function(it.function(), false);
            }
            Statement::Local(it) => self.local(it),
        }
    }

    fn local(&mut self, local: Local<'t>) {
        self.exps(local.values());
        let mut has_closed = false;
        for declared in local.names() {
            let role = match declared.attribute().map(|it| (it, it.text())) {
                None => Role::Variable,
                Some((_, b"const")) => Role::Constant,
                Some((attribute, b"close")) => {
                    if std::mem::replace(&mut has_closed, true) {
                        self.scopes
                            .error(attribute, "is given to a second variable");
                    }
                    Role::Closed
                }
                Some((attribute, _)) => {
                    self.scopes.error(attribute, "is not `const` or `close`");
                    Role::Variable
                }
            };
            let declare = |name| Task::Declare(name, role);
            self.tasks.extend(declared.name().map(declare));
        }
    }

    fn exp(&mut self, exp: Exp<'t>) {
        match exp {
            Exp::Nil(_) | Exp::False(_) | Exp::True(_) | Exp::Number(_) | Exp::String(_) => {}
            Exp::Vararg(dots) => self.scopes.vararg(dots),
            Exp::Name(name) => self.scopes.read(name),
            Exp::Table(table) => self.table(table),
            Exp::Index(it) => self.exps(it.table().into_iter().chain(it.key())),
            Exp::Member(it) => self.exps(it.table()),
            Exp::Call(it) => {
                self.exps(it.callee());
                match it.arguments() {
                    Some(Arguments::ArgumentList(list)) => self.exps(list.values()),
                    Some(Arguments::Table(table)) => self.table(table),
                    Some(Arguments::String(_)) | None => {}
                }
            }
            Exp::Parenthesis(it) => self.exps(it.inner()),
            Exp::Closure(it) => self.function(it.function(), false),
            Exp::Unary(it) => self.exps(it.operand()),
            Exp::Binary(it) => self.exps(it.left().into_iter().chain(it.right())),
        }
    }

    fn exps(&mut self, exps: impl IntoIterator<Item = Exp<'t>>) {
        self.tasks.extend(exps.into_iter().map(Task::Exp));
    }

    fn table(&mut self, table: Table<'t>) {
        for field in table.fields() {
            match field {
                Field::KeyedField(it) => self.exps(it.key().into_iter().chain(it.value())),
                Field::NamedField(it) => self.exps(it.value()),
                Field::ListField(it) => self.exps(it.value()),
            }
        }
    }

    fn function(&mut self, function: Option<FunctionBody<'t>>, is_method: bool) {
        let Some(function) = function else { return };
        let is_vararg = function.rest().is_some();
        let receiver = is_method.then_some(Task::DeclareSelf).into_iter();
        let parameters = receiver.chain(function.parameters().map(parameter));
        self.block(Opening::Function { is_vararg }, parameters, function.body());
    }

    fn block(
        &mut self,
        opening: Opening,
        declarations: impl IntoIterator<Item = Task<'t>>,
        body: Option<Block<'t>>,
    ) {
        self.tasks.push(Task::Open(opening));
        self.tasks.extend(declarations);
        self.statements(body, true);
        self.tasks.push(Task::Close);
    }

    fn statements(&mut self, block: Option<Block<'t>>, ends_scope: bool) {
        let Some(block) = block else { return };
        let first = self.tasks.len();
        self.tasks.extend(block.statements().map(Task::Statement));
        if let Some(last) = block.last() {
            self.exps(last.values());
        } else if ends_scope {
            for task in self.tasks[first..].iter_mut().rev() {
                match task {
                    Task::Statement(Statement::Empty(_)) => {}
                    Task::Statement(Statement::Label(it)) if let Some(name) = it.name() => {
                        *task = Task::LastLabel(name);
                    }
                    _ => break,
                }
            }
        }
    }
}

fn parameter(name: Node) -> Task {
    Task::Declare(name, Role::Parameter)
}
