//! Expressions. Each is bracketed, or else binds as tightly as a call.

use super::program::Generator;
use super::types::{PRIMITIVES, Type};

const INTS: &str = "0 1 2 3 7 31 32 100 255 32768 65536 2147483647 (-1) (-5) (-129) (-2147483648)";
const FLOATS: &str = "0.0 1.0 0.1 2.5 3e9 1e300 1e-300 (-0.0) (-7.25)";
const STRINGS: &str = r#""" "a" "ab" "<é>" "猫&" "b\t\"""#;
const TEXT_MEMBERS: &str = r#"[1] [1..3] [2..] [..2] .trim() .upper() .lower() .replace("a","猫")"#;
const COMPARISONS: &str = "< <= > >= == !=";
/// One in so many risky operations is left unguarded, so that run-time errors are compared too.
const DARING: u32 = 150;

impl Generator {
    /// An expression of exactly this type.
    pub fn expr(&mut self, ty: &Type, depth: usize) -> String {
        let inner = depth.saturating_sub(1);
        let chosen = match self.rng.u8(..if depth == 0 { 4 } else { 12 }) {
            0 => None,
            1..=3 => self.pick(|it| it.ty == *ty).map(|it| it.text),
            4..=5 => self.call(Some(ty), inner),
            6 => self.assignment(ty, inner).map(|it| format!("({it})")),
            _ => self.operation(ty, inner),
        };
        chosen.unwrap_or_else(|| self.literal(ty, inner))
    }

    /// An expression that fits this type.
    pub fn fitting(&mut self, ty: &Type, depth: usize) -> String {
        let Type::Class(class) = *ty else {
            return self.expr(ty, depth);
        };
        if self.rng.u32(..DARING) == 0 {
            return "null".into();
        }
        let is_child = |&other: &usize| self.classes[other].parent == Some(class);
        let children: Vec<_> = (0..self.classes.len()).filter(is_child).collect();
        match self.rng.choice(children) {
            Some(child) if self.rng.bool() => self.fitting(&Type::Class(child), depth),
            _ => self.expr(ty, depth),
        }
    }

    pub fn literal(&mut self, ty: &Type, depth: usize) -> String {
        match ty {
            Type::Int => self.word(INTS),
            Type::Float => self.word(FLOATS),
            Type::Bool => self.word("True False"),
            Type::String => self.word(STRINGS),
            Type::Class(class) => {
                format!("C{class}({})", self.constructor_arguments(*class, depth))
            }
            Type::Map(key, value) => self.map_literal(key, value, depth),
            Type::Array(element) => match self.rng.usize(..4) {
                0 => format!("array(2, {})", self.expr(element, depth)),
                length => format!(
                    "{{{}}}",
                    self.list(&vec![(**element).clone(); length], depth)
                ),
            },
            Type::Tuple(items) => format!("({})", self.list(items, depth)),
            Type::Function(parameters, result) => {
                // It has no statement in which to spend fuel, so it may make no call.
                let (visible, fuel) = (self.scope.len(), self.fuel.take());
                let (_, list) = self.parameters(parameters);
                let value = self.expr(result, depth + 1);
                self.scope.truncate(visible);
                self.fuel = fuel;
                let keyword = if self.rng.bool() { "return " } else { "" };
                format!("({list} -> {result}: {keyword}{value})")
            }
        }
    }

    pub fn list(&mut self, types: &[Type], depth: usize) -> String {
        let items: Vec<_> = types.iter().map(|ty| self.expr(ty, depth)).collect();
        items.join(", ")
    }

    fn word(&mut self, words: &str) -> String {
        let words: Vec<_> = words.split(' ').collect();
        self.rng.choice(words).unwrap().into()
    }

    pub fn call(&mut self, result: Option<&Type>, depth: usize) -> Option<String> {
        let mut arguments = self.fuel.clone()?;
        let gives =
            |ty: &Type| matches!(ty, Type::Function(_, it) if result.is_none_or(|ty| **it == *ty));
        let callee = self.pick(|it| gives(&it.ty))?;
        let Type::Function(parameters, _) = &callee.ty else {
            return None;
        };
        for ty in parameters {
            arguments += &format!(", {}", self.fitting(ty, depth));
        }
        Some(match self.rng.u8(..8) {
            0 => format!("{}(({arguments}))", callee.text),
            _ => format!("{}({arguments})", callee.text),
        })
    }

    pub fn assignment(&mut self, ty: &Type, depth: usize) -> Option<String> {
        let target = self.pick(|it| it.is_writable && it.ty == *ty)?;
        let update = match (ty, self.rng.u8(..6)) {
            (Type::Int, 0) => ("$o $I", "+= -= *="),
            (Type::Int, 1) => ("$o $I * 2 + 1", "/= %="),
            (Type::Float, ..2) => ("$o $F", "+= -= *= /="),
            (Type::String, ..2) => ("+= $o", STRINGS),
            _ => return Some(format!("{} = {}", target.text, self.fitting(ty, depth))),
        };
        Some(format!(
            "{} {}",
            target.text,
            self.fill(update.0, update.1, depth)
        ))
    }

    /// Fills a template, in which `I`, `F`, `B`, `S` and `P` after a `$` stand for an int, a float,
    /// a bool, a string and any primitive, and `$o` for one of the `operators`.
    pub fn fill(&mut self, template: &str, operators: &str, depth: usize) -> String {
        let mut pieces = template.split('$');
        let mut text = String::from(pieces.next().unwrap());
        for piece in pieces {
            let (hole, rest) = piece.split_at(1);
            text += &match "IFBS".find(hole) {
                Some(position) => self.expr(&PRIMITIVES[position], depth),
                None if hole == "P" => {
                    let ty = self.rng.choice(PRIMITIVES).unwrap();
                    self.expr(&ty, depth)
                }
                None => self.word(operators),
            };
            text += rest;
        }
        text
    }

    fn operation(&mut self, ty: &Type, depth: usize) -> Option<String> {
        let is_daring = self.rng.u32(..DARING) == 0;
        let (template, operators) = match (ty, self.rng.u8(..13)) {
            (&Type::Class(class), 10..) => return Some(self.cast(class, is_daring, depth)),
            (Type::Int, 10) if self.fuel.is_some() => return Some(self.probe(depth)),
            (Type::Int, 11) => ("($S + \"é\").code()", ""),
            (Type::Int, 12) => ("$S.split($S).length", ""),
            (Type::Bool, 10) => return Some(self.class_test(depth)),
            (Type::Bool, 11) => ("$S.$o($S)", "startsWith endsWith"),
            (Type::Bool, 12) => ("$o(string($P))", "isInt isFloat"),
            (Type::String, 10..) if is_daring => ("$o$I)", "character( fixed(0.5, \"ab\".sub(0,"),
            (Type::String, 10) => ("($S + \"aü \")$o", TEXT_MEMBERS),
            (Type::String, 11) => ("$S.split($o).join(\"b\")", "\"a\" \"<é\""),
            (Type::String, 12) => ("(character(300 + $I % 256) + fixed($F, $o))", "0 2"),
            (Type::Int, ..5) if is_daring => ("($I $o $I)", "/ %"),
            (Type::Int, _) if is_daring => ("{$I, $I}[$I]", ""),
            (Type::Int, ..5) => ("($I $o $I)", "+ + - - * << >>"),
            (Type::Int, 5) => ("($I $o ($I * 2 + 1))", "/ %"),
            (Type::Int, 6) => ("($I $o)", "/2 /-1 /7 /16 %2 %-1 %8 %1000 *-1"),
            (Type::Int, 7) => ("(-$I + int($B))", ""),
            (Type::Int, 8) => ("int($F)", ""),
            (Type::Int, _) => ("($S.length * $S.find($S))", ""),
            (Type::Float, ..6) => ("($F $o $F)", "+ - * /"),
            (Type::Float, 6..8) => ("float($I)", ""),
            (Type::Float, _) => ("$o($F))", "(sqrt (-"),
            (Type::Bool, ..3) => ("($I $o $I)", COMPARISONS),
            (Type::Bool, 3) => ("($F $o $F)", COMPARISONS),
            (Type::Bool, 4) => ("($S $o $S)", COMPARISONS),
            (Type::Bool, 5..7) => ("($B $o $B)", "and or == !="),
            (Type::Bool, 7) => ("(not $B)", ""),
            (Type::Bool, _) => {
                let ty = self.any_type();
                return Some(format!(
                    "({} == {})",
                    self.expr(&ty, depth),
                    self.expr(&ty, depth)
                ));
            }
            (Type::String, _) if is_daring => ("$S.sub($I, 2)", ""),
            // Only one side is a variable's, or a loop could double a string's length on each pass.
            (Type::String, ..4) => ("($S + $o)", STRINGS),
            (Type::String, 4..6) => ("(string($I) + $S)", ""),
            (Type::String, 6..8) => ("string($P)", ""),
            (Type::String, _) => ("escapeHtml(($S + \"<ü>\").sub(1, 3))", ""),
            _ => return None,
        };
        Some(self.fill(template, operators, depth))
    }
}
