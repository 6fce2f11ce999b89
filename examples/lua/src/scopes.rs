//! The variables and labels in scope, and the rules of sections 3.3.4, 3.3.7 and 3.5 of the manual.

use std::collections::HashMap;

use crate::{Finding, Node};

#[derive(Default)]
pub struct Findings {
    pub errors: Vec<Finding>,
    pub unused: Vec<Finding>,
}

/// What a block is the body of.
#[derive(Clone, Copy)]
pub enum Opening {
    Plain,
    Loop,
    Function { is_vararg: bool },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Variable,
    Constant,
    /// `<close>`: a constant that is of use even if nothing reads it.
    Closed,
    /// That of a function or of a loop, which may have to be there unread.
    Parameter,
}

struct Variable<'t> {
    name: &'t [u8],
    /// Its declaration; `self` has none.
    place: Option<Node<'t>>,
    role: Role,
    is_read: bool,
    /// The variable that had this name before.
    hides: Option<usize>,
}

/// A `goto` that has not met its label yet.
struct Jump<'t> {
    label: Node<'t>,
    /// How many variables are in scope at the `goto`, leaving out those of blocks that have ended.
    variables: usize,
}

#[derive(Clone, Copy, Default)]
struct Scope {
    first_variable: usize,
    first_label: usize,
    first_jump: usize,
    /// Labels do not reach into an inner function.
    first_visible_label: usize,
    is_function: bool,
    is_in_loop: bool,
    is_vararg: bool,
}

#[derive(Default)]
pub struct Scopes<'t> {
    scope: Scope,
    outer_scopes: Vec<Scope>,
    variables: Vec<Variable<'t>>,
    /// The innermost variable of each name.
    visible: HashMap<&'t [u8], usize>,
    labels: Vec<&'t [u8]>,
    jumps: Vec<Jump<'t>>,
    pub findings: Findings,
}

impl<'t> Scopes<'t> {
    pub fn open(&mut self, opening: Opening) {
        self.outer_scopes.push(self.scope);
        let scope = &mut self.scope;
        scope.first_variable = self.variables.len();
        scope.first_label = self.labels.len();
        scope.first_jump = self.jumps.len();
        scope.is_function = matches!(opening, Opening::Function { .. });
        match opening {
            Opening::Plain => {}
            Opening::Loop => scope.is_in_loop = true,
            Opening::Function { is_vararg } => {
                (scope.is_vararg, scope.is_in_loop) = (is_vararg, false);
                scope.first_visible_label = self.labels.len();
            }
        }
    }

    pub fn close(&mut self) {
        let outer = self.outer_scopes.pop().unwrap_or_default();
        let scope = std::mem::replace(&mut self.scope, outer);
        for variable in self.variables.drain(scope.first_variable..).rev() {
            match variable.hides {
                Some(hidden) => self.visible.insert(variable.name, hidden),
                None => self.visible.remove(variable.name),
            };
            let is_wanted = matches!(variable.role, Role::Closed | Role::Parameter);
            if !(variable.is_read || is_wanted || variable.name.starts_with(b"_")) {
                let unused = variable.place.map(|it| about(it, "is never read"));
                self.findings.unused.extend(unused);
            }
        }
        self.labels.truncate(scope.first_label);
        for jump in &mut self.jumps[scope.first_jump..] {
            jump.variables = scope.first_variable;
        }
        if scope.is_function {
            for jump in self.jumps.split_off(scope.first_jump) {
                self.error(jump.label, "is not a visible label");
            }
        }
    }

    pub fn declare(&mut self, name: &'t [u8], place: Option<Node<'t>>, role: Role) {
        let hides = self.visible.insert(name, self.variables.len());
        self.variables.push(Variable {
            name,
            place,
            role,
            is_read: false,
            hides,
        });
    }

    pub fn read(&mut self, name: Node<'t>) {
        if let Some(&index) = self.visible.get(name.text()) {
            self.variables[index].is_read = true;
        }
    }

    pub fn assign(&mut self, name: Node<'t>) {
        if let Some(&index) = self.visible.get(name.text())
            && matches!(self.variables[index].role, Role::Constant | Role::Closed)
        {
            self.error(name, "is a constant, and cannot be assigned");
        }
    }

    pub fn vararg(&mut self, dots: Node<'t>) {
        if !self.scope.is_vararg {
            self.error(dots, "is not among this function's parameters");
        }
    }

    pub fn leave_loop(&mut self, statement: Node<'t>) {
        if !self.scope.is_in_loop {
            self.error(statement, "is outside a loop");
        }
    }

    /// A jump back, to a label that is visible already, is always sound.
    pub fn goto(&mut self, label: Node<'t>) {
        if !self.is_visible(label) {
            let variables = self.variables.len();
            self.jumps.push(Jump { label, variables });
        }
    }

    /// At a label that `is_last` in its block, the scope of the block's variables has ended.
    pub fn label(&mut self, name: Node<'t>, is_last: bool) {
        if self.is_visible(name) {
            self.error(name, "is a label already");
        }
        self.labels.push(name.text());
        let is_to_here = |jump: &mut Jump| jump.label.text() == name.text();
        for jump in self.jumps.extract_if(self.scope.first_jump.., is_to_here) {
            if let Some(skipped) = self.variables.get(jump.variables).filter(|_| !is_last) {
                let words = format!("lies in the scope of `{}`", skipped.name.escape_ascii());
                self.findings.errors.push(about(jump.label, &words));
            }
        }
    }

    fn is_visible(&self, label: Node) -> bool {
        self.labels[self.scope.first_visible_label..].contains(&label.text())
    }

    pub fn error(&mut self, node: Node, words: &str) {
        self.findings.errors.push(about(node, words));
    }
}

/// A finding that starts with the text of `node`.
fn about(node: Node, words: &str) -> Finding {
    Finding::at(node, format!("`{}` {words}", node.text().escape_ascii()))
}
