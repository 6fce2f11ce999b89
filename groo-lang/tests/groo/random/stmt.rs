//! Statements and functions. `depth` is how much further they may nest.

use super::program::Generator;
use super::types::{PRIMITIVES, Type};

const EXPR_DEPTH: usize = 3;

impl Generator {
    pub fn statement(&mut self, depth: usize) {
        let ty = self.any_type();
        if self.rng.u8(..4) == 0 {
            return self.everyday_statement();
        }
        match self.rng.u8(..if depth == 0 { 10 } else { 17 }) {
            16 => self.range_loop(depth - 1),
            0..=2 => {
                let ty = self.rng.choice(PRIMITIVES).unwrap();
                let value = self.expr(&ty, EXPR_DEPTH);
                self.line(format!("print({value})"));
            }
            3 => self.variable(ty),
            4..=5 if let Some(assignment) = self.assignment(&ty, EXPR_DEPTH) => {
                self.line(assignment)
            }
            6 => self.resize(),
            7 if PRIMITIVES.contains(&ty) => self.late_variable(ty),
            8 => self.jump(),
            10..=11 => self.choice(depth - 1),
            12 => self.counted_loop(depth - 1),
            13 => self.open_loop(ty, depth - 1),
            14..=15 => {
                let (name, ty) = (self.name("f"), self.function_type());
                self.function(&ty, depth - 1, |list, result| {
                    format!("var {name} = {list} -> {result}:")
                });
                self.add(name, ty, true);
            }
            _ => {
                let value = self.call(None, EXPR_DEPTH).unwrap_or("print(0)".into());
                self.line(value);
            }
        }
    }

    fn everyday_statement(&mut self) {
        let line = match self.rng.u8(..8) {
            0 => return self.widened_variable(),
            1 => self.sort(),
            2 => Some(self.fill("printError($S)", "", 1)),
            3 => None,
            _ => self.use_map(),
        };
        let markup = "<a href=\"$o{ $S }\" title='{ $P }'>{{ { $P } }}</a>";
        let line = line.unwrap_or_else(|| self.fill(markup, "/ java {\"data:\"}", 2));
        self.line(line);
    }

    pub fn variable(&mut self, ty: Type) {
        let value = self.expr(&ty, EXPR_DEPTH);
        let pattern = self.pattern(ty);
        self.line(format!("var {pattern} = {value}"));
    }

    fn pattern(&mut self, ty: Type) -> String {
        match ty {
            Type::Tuple(items) if self.rng.bool() => {
                let items: Vec<_> = items.into_iter().map(|ty| self.pattern(ty)).collect();
                format!("({})", items.join(", "))
            }
            _ if self.rng.u8(..16) == 0 => "_".into(),
            ty => {
                let name = self.name("v");
                self.add(name.clone(), ty, true);
                name
            }
        }
    }

    fn late_variable(&mut self, ty: Type) {
        let (name, condition, value) = (self.name("v"), self.condition(), self.expr(&ty, 1));
        self.line(format!("var {name}"));
        self.line(format!("if {condition}: {name} = {value}"));
        self.add(name, ty, true);
    }

    /// Pushes or pops, but leaves no array empty.
    fn resize(&mut self) {
        match self
            .pick(|it| matches!(it.ty, Type::Array(_)))
            .map(|it| (it.text, it.ty))
        {
            Some((array, Type::Array(element))) if self.rng.bool() => {
                let value = self.fitting(&element, 2);
                self.line(format!("{array}.push({value})"));
            }
            Some((array, _)) => self.line(format!("if {array}.length > 1: {array}.pop()")),
            None => self.line("print(0)"),
        }
    }

    fn jump(&mut self) {
        let jump = match self.result.clone() {
            _ if self.is_in_loop && self.rng.bool() => {
                self.rng.choice(["break", "continue"]).unwrap().into()
            }
            Some(ty) => format!("return {}", self.fitting(&ty, 2)),
            None => "print(0)".into(),
        };
        let condition = self.condition();
        self.line(format!("if {condition}: {jump}"));
    }

    fn condition(&mut self) -> String {
        self.expr(&Type::Bool, EXPR_DEPTH)
    }

    fn choice(&mut self, depth: usize) {
        for keyword in &["if", "elif", "elif"][..self.rng.usize(1..=3)] {
            let condition = self.condition();
            self.block(format!("{keyword} {condition}:"), None, depth);
        }
        if self.rng.bool() {
            self.block("else:".into(), None, depth);
        }
    }

    fn counted_loop(&mut self, depth: usize) {
        let (counter, passes) = (self.name("i"), self.rng.u8(..4));
        self.line(format!("var {counter} = 0"));
        self.add(counter.clone(), Type::Int, false);
        let outer = std::mem::replace(&mut self.is_in_loop, true);
        let step = format!("{counter} = {counter} + 1");
        self.block(format!("while {counter} < {passes}:"), Some(step), depth);
        self.is_in_loop = outer;
    }

    fn range_loop(&mut self, depth: usize) {
        let (counter, range) = (self.name("i"), self.fill("$I % 2..$I % 5", "", 1));
        self.add(counter.clone(), Type::Int, true);
        let (visible, outer) = (
            self.scope.len() - 1,
            std::mem::replace(&mut self.is_in_loop, true),
        );
        self.block(format!("for {counter} in {range}:"), None, depth);
        self.is_in_loop = outer;
        self.scope.truncate(visible);
    }

    fn open_loop(&mut self, element: Type, depth: usize) {
        let visible = self.scope.len();
        let head = if self.rng.u8(..3) == 0 {
            format!("while {}:", self.condition())
        } else {
            let array = self.expr(&Type::Array(element.clone().into()), 2);
            format!("for {} in {array}:", self.pattern(element))
        };
        let outer = std::mem::replace(&mut self.is_in_loop, true);
        self.block(head, Some(self.spend("break")), depth);
        self.is_in_loop = outer;
        self.scope.truncate(visible);
    }

    fn spend(&self, otherwise: &str) -> String {
        let fuel = self.fuel.as_ref().expect("statements have fuel");
        format!("if ({fuel}[0] = {fuel}[0] - 1) < 0: {otherwise}")
    }

    fn block(&mut self, head: String, first: Option<String>, depth: usize) {
        let visible = self.scope.len();
        self.line(head);
        self.indentation += 1;
        self.statements(first, depth);
        self.indentation -= 1;
        self.scope.truncate(visible);
    }

    fn statements(&mut self, first: Option<String>, depth: usize) {
        first.into_iter().for_each(|line| self.line(line));
        for _ in 0..self.rng.u8(1..5) {
            self.statement(depth);
        }
    }

    /// Brings parameters into scope. Gives the fuel's name, and the list.
    pub fn parameters(&mut self, types: &[Type]) -> (String, String) {
        let fuel = self.name("fuel");
        let mut list = format!("(int[] {fuel}");
        for ty in types {
            let name = self.name("p");
            list += &format!(", {ty} {name}");
            self.add(name, ty.clone(), true);
        }
        (fuel, list + ")")
    }

    /// Writes a function of type `ty`. `head` makes its first line from its parameters and result.
    pub fn function(&mut self, ty: &Type, depth: usize, head: impl Fn(&str, &Type) -> String) {
        let Type::Function(parameters, result) = ty else {
            unreachable!("only functions have bodies");
        };
        let visible = self.scope.len();
        let outer = (self.fuel.take(), self.result.take(), self.is_in_loop);
        let (fuel, list) = self.parameters(parameters);
        self.line(head(&list, result));
        self.indentation += 1;

        let without_calls = format!("return {}", self.fitting(result, 1));
        (self.fuel, self.result, self.is_in_loop) = (Some(fuel), Some((**result).clone()), false);
        self.statements(Some(self.spend(&without_calls)), depth);
        let value = self.fitting(result, EXPR_DEPTH);
        self.line(format!("return {value}"));

        self.indentation -= 1;
        (self.fuel, self.result, self.is_in_loop) = outer;
        self.scope.truncate(visible);
    }
}
