//! The head of a function: its result, its name and its parameters.

use std::rc::Rc;

use super::library;
use super::token::{Token, bracketed_length};
use super::types::{Type, open_templates};

pub struct Signature<'t> {
    /// All that stands before the name.
    pub result: &'t [Token],
    pub name: &'t Token,
    /// What is between the parentheses.
    list: &'t [Token],
    /// What follows them. In old C that is the declaration of a parameter.
    pub rest: &'t [Token],
}

pub struct Parameter {
    pub name: Rc<str>,
    pub declared_type: Type,
    /// Whether it is a C++ reference, through which the function can change its argument.
    pub is_reference: bool,
}

impl<'t> Signature<'t> {
    /// That of the function that `head` declares, if it declares one. Lists before its parameters
    /// belong to macros, as in `static void PRINTF(1, 2) warn(char *s, ...)`.
    pub fn of(head: &'t [Token]) -> Option<Self> {
        let is_suffix = |name: &str| {
            name.starts_with("__")
                || matches!(name, "noexcept" | "throw")
                || library::is_keyword(name)
        };
        let (mut found, mut at) = (None, 0);
        while at < head.len() {
            let length = bracketed_length(&head[at..]);
            if head[at].is("=") {
                return None;
            } else if head[at].is("(")
                && let Some((name, result)) = head[..at].split_last()
                && name.name().is_some_and(|name| !is_suffix(name))
            {
                let list = head.get(at + 1..at + length - 1);
                let rest = &head[at + length..];
                found = list.map(|list| Self {
                    result,
                    name,
                    list,
                    rest,
                });
            }
            at += length;
        }
        found
    }

    pub fn parameters(&self) -> Vec<Parameter> {
        let (mut parameters, mut start, mut at, mut templates) = (Vec::new(), 0, 0, 0);
        while let Some(token) = self.list.get(at) {
            templates = open_templates(templates, token);
            if token.is(",") && templates == 0 {
                parameters.push(Parameter::of(&self.list[start..at]));
                start = at + 1;
            }
            at += bracketed_length(&self.list[at..]);
        }
        parameters.push(Parameter::of(&self.list[start..]));
        parameters
    }
}

impl Parameter {
    fn of(tokens: &[Token]) -> Self {
        // The name of `int (*compare)(int, int)` is the last before a `)`.
        let ends = |token: &Token| matches!(&*token.text, "[" | "=" | ")");
        let end = tokens.iter().position(ends).unwrap_or(tokens.len());
        let at = tokens[..end].iter().rposition(|it| it.name().is_some());
        let name = at.map(|at| tokens[at].text.clone()).unwrap_or_default();
        let before = &tokens[..at.unwrap_or(0)];
        let declared_type = match tokens.get(end) {
            Some(next) if !next.is("=") => Type::Pointer,
            // In old C a declaration of the name follows the list, and gives the type.
            _ if before.is_empty() => Type::Named(name.clone()),
            _ => Type::of(before),
        };
        Self {
            name,
            declared_type,
            is_reference: before.iter().any(|token| token.is("&")),
        }
    }
}
