//! Declarations of variables, and the names of types.

use super::{Parser, unparsed};
use crate::follow::library::{controls_lexer, is_keyword, is_type_word};
use crate::follow::syntax::Variable;
use crate::follow::token::Token;
use crate::follow::types::Type;

impl<'t> Parser<'t> {
    /// Reads `a`, `a::b` or `a<int>::b`, and gives the last name.
    pub(super) fn qualified_name(&mut self) -> Option<&'t Token> {
        self.eat("::");
        loop {
            let name = self.advance().filter(|token| token.name().is_some())?;
            self.eat_template_arguments();
            if !self.eat("::") {
                return Some(name);
            }
        }
    }

    /// Passes `<int, T*>`, if that comes next. `a < b && c > d` has a token that no type has.
    fn eat_template_arguments(&mut self) {
        const LONGEST: usize = 32;
        let mut depth = 0;
        for (at, token) in self.rest().iter().take(LONGEST).enumerate() {
            match &*token.text {
                "<" => depth += 1,
                _ if depth == 0 => return,
                ">" => depth -= 1,
                ">>" => depth -= 2,
                "::" | "," | "*" => {}
                _ if token.name().is_some() => {}
                _ => return,
            }
            if depth <= 0 {
                self.at += at + 1;
                return;
            }
        }
    }

    /// Reads a declaration, up to its `;`. That is any statement that begins with two names, or
    /// with `*` or `&` between them: as an expression, `a * b;` would be of no use.
    pub(super) fn declaration(&mut self) -> Option<Vec<Variable>> {
        let (start, mut name_at, mut words) = (self.at, self.at, Vec::new());
        while let Some(word) = { *self }.qualified_name() {
            let is_operator = matches!(&*word.text, "BEGIN" | "throw" | "new" | "delete");
            if is_operator || is_keyword(&word.text) {
                return None;
            }
            name_at = self.at;
            words.extend(self.qualified_name());
            while self.eat("*") || self.eat("&") {}
        }
        // A pointer to a function: `int (*name)(int)`.
        if !words.is_empty() && [0, 1, 3, 4].map(|at| self.ahead(at)) == ["(", "*", ")", "("] {
            words.push(&self.rest()[2]);
            name_at = self.at + 2;
            self.at += 4;
        }
        let [_, .., first] = words[..] else {
            return None;
        };
        // In `TRACE yyless(1);` the first word is a macro from a header, and no type.
        let has_type_word = words.iter().any(|word| is_type_word(&word.text));
        if !has_type_word && controls_lexer(&first.text) {
            return None;
        }
        let has_word = |text| words.iter().any(|word| word.is(text));
        let is_const = has_word("const") || has_word("constexpr");
        let (is_static, is_extern) = (has_word("static"), has_word("extern"));
        // In `char *first, second;` the `*` belongs to the first name alone.
        let head = &self.tokens[start..name_at];
        let first_mark = head.iter().rposition(|it| !is_mark(it) && !it.is("const"));
        let (base, mut marks) = head.split_at(first_mark.map_or(0, |at| at + 1));
        let base_type = Type::of(base);
        let is_char = base.iter().any(|word| word.is("char"));
        let (mut variables, mut name) = (Vec::new(), first);
        loop {
            // The size of an array, or the arguments of a constructor.
            let suffix = self.until(&["=", ",", ";"]);
            if suffix
                .first()
                .is_some_and(|it| !matches!(&*it.text, "[" | "(" | "{"))
            {
                return None;
            }
            let initial_value = match self.eat("=") {
                true => Some({ *self }.expression_of(self.until(&[",", ";"]))),
                false => (!suffix.is_empty()).then(|| unparsed(suffix)),
            };
            let stars = marks.iter().filter(|mark| mark.is("*")).count();
            let declared_type = match (stars, suffix.first().is_some_and(|it| it.is("["))) {
                (0, true) if is_const && is_char => Type::String,
                (_, true) => Type::Array,
                (0, _) => base_type.clone(),
                (1, _) if is_char => Type::String,
                _ => Type::Pointer,
            };
            variables.push(Variable {
                name: name.text.clone(),
                declared_type,
                initial_value,
                is_static,
                is_extern,
                // `const char *p` may come to point elsewhere, but `char *const p` may not.
                is_const: marks.last().is_some_and(|it| it.is("const")) || (is_const && stars == 0),
                is_reference: marks.iter().any(|mark| mark.is("&")),
            });
            if !self.eat(",") {
                return Some(variables);
            }
            let count = self.rest().iter().take_while(|it| is_mark(it)).count();
            marks = &self.rest()[..count];
            self.at += count;
            name = self.qualified_name()?;
        }
    }
}

/// Whether `token` makes a pointer or a reference of a type.
pub(super) fn is_mark(token: &Token) -> bool {
    token.is("*") || token.is("&")
}
