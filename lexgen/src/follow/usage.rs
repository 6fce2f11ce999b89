//! What the use of a name shows of it, wherever in the spec that use is.
//!
//! A header may declare any name, so only its uses tell a variable from a token. And a pointer that
//! one function makes can be written through in any action. Both are found in the tokens, since
//! code that is never executed counts, and so does code that is not parsed.

use std::rc::Rc;

use ordered::OrderedSet;

use super::token::{Token, TokenKind};

#[derive(Default)]
pub struct Usage {
    /// The names that are surely variables. They name no token.
    pub variables: OrderedSet<Rc<str>>,
    /// The variables whose address may be taken.
    addressed: OrderedSet<Rc<str>>,
    /// The members whose address may be taken, or that share their storage in a union.
    pub shared_members: OrderedSet<Rc<str>>,
}

impl Usage {
    /// Notes the names that the statements `tokens` change.
    pub fn add_assignments(&mut self, tokens: &[Token]) {
        let text = |at: usize| tokens.get(at).map_or("", |token| &token.text);
        for (at, token) in tokens.iter().enumerate() {
            let before = tokens.get(at.wrapping_sub(1));
            let is_declared = before
                .and_then(Token::name)
                .is_some_and(|word| !matches!(word, "else" | "do" | "return"));
            let (before, after) = (text(at.wrapping_sub(1)), text(at + 1));
            let is_changed = matches!(before, "++" | "--")
                || matches!(after, "++" | "--")
                || (after.ends_with('=') && !matches!(after, "==" | "!=" | "<=" | ">="));
            let is_member = matches!(before, "." | "->");
            if token.name().is_some() && is_changed && !is_declared && !is_member {
                self.variables.insert(token.text.clone());
            }
        }
    }

    /// Notes the variables and members whose address `tokens` may take.
    pub fn add_addresses(&mut self, tokens: &[Token]) {
        for at in (0..tokens.len()).filter(|&at| tokens[at].is("&")) {
            let before = tokens.get(at.wrapping_sub(1));
            let is_operator = |token: &Token| {
                token.is("return") || (token.kind == TokenKind::Punctuation && !token.is("]"))
            };
            match &tokens[at + 1..] {
                // A C++ reference: `int &alias = operand`.
                [_, equals, operand @ ..] if equals.is("=") => self.add_address(operand, false),
                // After `)`, this is either a cast of an address or a bitwise and.
                operand if before.is_none_or(is_operator) => {
                    self.add_address(operand, before.is_none_or(|it| !it.is(")")));
                }
                _ => {}
            }
        }
    }

    /// Notes the variable or the member with which `operand` begins.
    fn add_address(&mut self, operand: &[Token], is_sure: bool) {
        let start = operand.iter().take_while(|token| token.is("(")).count();
        let (mut rest, mut is_member) = (&operand[start..], false);
        while let [_, mark, after @ ..] = rest
            && matches!(&*mark.text, "." | "->" | "::")
        {
            (rest, is_member) = (after, !mark.is("::"));
        }
        let Some(name) = rest.first().filter(|token| token.name().is_some()) else {
            return;
        };
        if is_member {
            self.shared_members.insert(name.text.clone());
        } else {
            self.addressed.insert(name.text.clone());
            self.variables.extend(is_sure.then(|| name.text.clone()));
        }
    }

    /// Whether the global variable or member `name` may change without being named.
    pub fn is_shared(&self, name: &str) -> bool {
        let mut parts = name.split('.');
        parts.next().is_some_and(|it| self.addressed.contains(it))
            || parts.any(|member| self.shared_members.contains(member))
    }
}
