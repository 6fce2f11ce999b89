//! The functions, variables and constants that the code outside actions defines.

use std::rc::Rc;

use diagnostics::FileSpan;
use ordered::{OrderedMap, OrderedSet};

use super::arithmetic::{Format, Number, Sign};
use super::parse::{parse_declaration, parse_expression, parse_statements};
use super::signature::{Parameter, Signature};
use super::syntax::{Expression, Statement};
use super::token::{Token, bracketed_length};
use super::types::Type;
use super::usage::Usage;

#[derive(Default)]
pub struct Program {
    pub functions: OrderedMap<Rc<str>, Function>,
    pub usage: Usage,
    /// The types of the variables and constants, and those that `typedef` names.
    pub types: OrderedMap<Rc<str>, Type>,
    /// The types of the members of all structs.
    pub member_types: OrderedMap<Rc<str>, Type>,
    /// The variables that are `static`, so that no other file can take their address.
    pub statics: OrderedSet<Rc<str>>,
    /// What the variables that are declared with a value start as.
    pub initial_values: OrderedMap<Rc<str>, Expression>,
    /// The names of integers, from `#define`, `const` and `enum`.
    pub constants: OrderedMap<Rc<str>, i64>,
    /// The functions that are declared `noreturn`.
    pub exits: OrderedSet<Rc<str>>,
}

pub struct Function {
    /// The place of its name.
    pub span: FileSpan,
    pub result: Type,
    pub parameters: Vec<Parameter>,
    pub body: Vec<Statement>,
    /// The names in its body, each once.
    pub mentions: OrderedSet<Rc<str>>,
    /// Whether C++ gives it several bodies, among which only types could choose.
    pub is_overloaded: bool,
}

impl Program {
    /// Adds what `tokens`, which stand outside any function, define.
    pub fn add_definitions(&mut self, tokens: &[Token]) {
        self.usage.add_addresses(tokens);
        let (mut start, mut at) = (0, 0);
        // In old C, declarations of the parameters stand between a function's head and its body.
        let mut last_head = &tokens[..0];
        while at < tokens.len() {
            let head = &tokens[start..at];
            let opens_scope = head.first().is_some_and(|first| first.is("namespace"))
                || head.last().is_some_and(|last| last.is("\"C\""));
            let is_brace = tokens[at].is("{");
            let length = match is_brace && opens_scope {
                true => 1,
                false => bracketed_length(&tokens[at..]),
            };
            let group = &tokens[at..at + length];
            at += length;
            if group[0].is(";") {
                self.declare(head);
                if let Some(signature) = Signature::of(head) {
                    self.declare(signature.rest);
                    last_head = head;
                }
            } else if is_brace && !opens_scope {
                let head = if head.is_empty() { last_head } else { head };
                let Some(signature) = Signature::of(head) else {
                    continue;
                };
                self.define(&signature, group);
            } else if !is_brace && !group[0].is("}") {
                continue;
            }
            start = at;
        }
    }

    fn declare(&mut self, declaration: &[Token]) {
        let mut names = declaration.iter().filter_map(Token::name);
        if names.any(|name| name.to_lowercase().contains("noreturn")) {
            let function = Signature::of(declaration).map(|it| it.name.text.clone());
            self.exits.extend(function);
        }
        let declaration = self.without_body(declaration);
        for variable in parse_declaration(&declaration).unwrap_or_default() {
            let (name, declared_type) = (variable.name, self.resolve(&variable.declared_type));
            let value = variable
                .initial_value
                .as_ref()
                .and_then(Expression::constant);
            match value.and_then(|value| declared_type.wrap(value)) {
                Some(value) if variable.is_const => _ = self.constants.insert(name.clone(), value),
                _ => {
                    self.usage.variables.insert(name.clone());
                    let value = variable.initial_value.map(|value| (name.clone(), value));
                    self.initial_values.extend(value);
                }
            }
            self.statics
                .extend(variable.is_static.then(|| name.clone()));
            add_type(&mut self.types, name, declared_type);
        }
    }

    /// Notes what is between the braces of a struct, union or enum, and gives the rest.
    fn without_body(&mut self, declaration: &[Token]) -> Vec<Token> {
        let is_keyword = |it: &Token| matches!(&*it.text, "struct" | "union" | "enum");
        let open = declaration.iter().position(|it| it.is("{") || it.is("="));
        let open = open.filter(|&at| declaration[at].is("{")).unwrap_or(0);
        let Some(keyword) = declaration[..open].iter().position(is_keyword) else {
            return declaration.to_vec();
        };
        let end = open + bracketed_length(&declaration[open..]);
        let body = declaration.get(open + 1..end - 1).unwrap_or_default();
        match &declaration[keyword..open] {
            [word] | [word, _] if word.is("enum") => self.add_enumerators(body),
            // The names of C++'s `enum class` have a scope, and its type may be a narrow one.
            [word, ..] if word.is("enum") => return declaration.to_vec(),
            _ => self.add_members(body, declaration.iter().any(|it| it.is("union"))),
        }
        let tag = Token::new("(anonymous)", declaration[open].span);
        let tag = Token {
            kind: declaration[keyword].kind,
            ..tag
        };
        [&declaration[..=keyword], &[tag], &declaration[end..]].concat()
    }

    fn add_enumerators(&mut self, body: &[Token]) {
        let mut next = Some(0);
        for enumerator in body.split(|token| token.is(",")) {
            let value = match enumerator {
                [_] => next,
                [_, equals, value @ ..] if equals.is("=") => {
                    parse_expression(value).and_then(|it| it.constant())
                }
                _ => None,
            };
            next = value.and_then(|value| value.checked_add(1));
            let constant = value.map(|value| (enumerator[0].text.clone(), value));
            self.constants.extend(constant);
        }
    }

    fn add_members(&mut self, body: &[Token], may_overlap: bool) {
        for declaration in body.split(|token| matches!(&*token.text, ";" | "{" | "}")) {
            let mut members = Vec::new();
            for member in parse_declaration(declaration).unwrap_or_default() {
                members.push((member.name, self.resolve(&member.declared_type)));
            }
            for field in declaration.windows(3).filter(|field| field[1].is(":")) {
                let bits = field[2].integer().filter(|bits| (1..=64).contains(bits));
                let format = Format::exactly(bits.map_or(1, |bits| bits as u8), Sign::Either);
                members.push((field[0].text.clone(), Type::Integer(format)));
            }
            for (name, declared_type) in members {
                let shared = may_overlap.then(|| name.clone());
                self.usage.shared_members.extend(shared);
                add_type(&mut self.member_types, name, declared_type);
            }
        }
    }

    /// Notes a macro that only names `number`.
    pub fn add_constant(&mut self, name: &Rc<str>, number: Number) {
        self.constants.insert(name.clone(), number.value);
        self.types
            .insert(name.clone(), Type::Integer(number.format));
    }

    /// `written`, with the meaning that a `typedef` gives to its name.
    pub fn resolve(&self, written: &Type) -> Type {
        match written {
            Type::Named(name) => self.types.get(name).unwrap_or(written).clone(),
            _ => written.clone(),
        }
    }

    fn define(&mut self, signature: &Signature<'_>, body: &[Token]) {
        self.add_uses(body);
        let name = signature.name;
        let names = body.iter().filter(|token| token.name().is_some());
        let mut mentions: OrderedSet<_> = names.map(|name| name.text.clone()).collect();
        let earlier = self.functions.remove(&name.text);
        let is_overloaded = earlier.is_some();
        if let Some(mut earlier) = earlier {
            earlier.mentions.extend(mentions);
            mentions = earlier.mentions;
        }
        let function = Function {
            span: name.span,
            result: Type::of(signature.result),
            parameters: signature.parameters(),
            body: parse_statements(body),
            mentions,
            is_overloaded,
        };
        self.functions.insert(name.text.clone(), function);
    }

    /// Notes what the statements `tokens` show of global names, which a header may have declared.
    pub fn add_uses(&mut self, tokens: &[Token]) {
        self.usage.add_assignments(tokens);
        for statement in tokens.split(|token| token.is(";")) {
            if let Some(at) = statement.iter().position(|token| token.is("extern")) {
                self.declare(&statement[at..]);
            }
        }
    }

    /// The functions that mention a name for which `is_wanted` holds, or call one that does.
    pub fn functions_reaching(&self, is_wanted: impl Fn(&str) -> bool) -> OrderedSet<Rc<str>> {
        let mut callers: OrderedMap<&str, Vec<&Rc<str>>> = OrderedMap::new();
        let mut pending = Vec::new();
        for (name, function) in &self.functions {
            for mention in &function.mentions {
                callers.entry(mention).or_default().push(name);
            }
            if function.mentions.iter().any(|mention| is_wanted(mention)) {
                pending.push(name);
            }
        }
        let mut found = OrderedSet::new();
        while let Some(name) = pending.pop() {
            if found.insert(name.clone()) {
                pending.extend(callers.remove(&**name).unwrap_or_default());
            }
        }
        found
    }
}

/// Gives `name` a type. One that is declared with two types, in two scopes, has no known type.
fn add_type(types: &mut OrderedMap<Rc<str>, Type>, name: Rc<str>, declared_type: Type) {
    let declared_type = match types.get(&name) {
        Some(earlier) if *earlier != declared_type => Type::Named(name.clone()),
        _ => declared_type,
    };
    types.insert(name, declared_type);
}
