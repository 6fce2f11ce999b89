//! Gathers what the declarations and the heads of rules say of each name.

use std::cell::Cell;
use std::collections::HashMap;

use diagnostics::{Diagnostic, FileSpan};
use ids::{IdVec, define_id};
use spec_syntax::TokenName;
use wording::count;

use crate::codes;
use crate::grammar::{Precedence, Shape, Snippet, Terminal, TerminalId, Type};
use crate::syntax::{Declaration, Name, Quoting, Role, Rule, Spec};

/// After so many comparisons of names, typos get no more suggestions.
const MAX_COMPARISONS: usize = 200_000;

define_id! {
    /// All the rules for one name.
    pub struct DefinitionId;
}

/// All the rules for one name. There are none if only `%nterm` mentions it.
pub struct Definition<'s> {
    pub name: &'s Name,
    pub parameters: &'s [Name],
    pub rules: Vec<&'s Rule>,
    pub tag: Option<&'s Snippet>,
    pub shape: Shape,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    Token(TerminalId),
    Rule(DefinitionId),
}

/// A literal and a name may be spelled alike.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key<'s> {
    Bare(&'s str),
    Quoted(&'s str),
}

pub struct Scope<'s> {
    pub terminals: IdVec<TerminalId, Terminal>,
    pub definitions: IdVec<DefinitionId, Definition<'s>>,
    meanings: HashMap<Key<'s>, Meaning>,
    aliases: HashMap<&'s str, &'s Name>,
    suggestions: Cell<usize>,
}

impl<'s> Scope<'s> {
    pub fn declare(spec: &'s Spec, messages: &mut Vec<Diagnostic>) -> Self {
        let mut scope = Self::with_builtins(spec);
        for declaration in &spec.declarations {
            if matches!(
                declaration.role,
                Role::Token | Role::External | Role::Operator(..)
            ) {
                messages.extend(scope.declare_token(declaration).err());
            }
        }
        for rule in &spec.rules {
            messages.extend(scope.define(rule).err());
        }
        for role in [Role::Nonterminal, Role::Typed] {
            for declaration in spec.declarations.iter().filter(|d| d.role == role) {
                let fault = scope.declare_type(declaration).err();
                messages.extend(fault.filter(|fault| fault.is_error() || !spec.is_partial));
            }
        }
        for Declaration { symbol, tag, .. } in &spec.declarations {
            if let (Some(Meaning::Token(id)), Some(tag)) = (scope.meaning(symbol), tag) {
                scope.terminals[id].tag.get_or_insert_with(|| tag.clone());
            }
        }
        scope.check_numbers(messages);
        scope
    }

    /// Aliases and the token numbered 0 are found first, since a use may come before them.
    fn with_builtins(spec: &'s Spec) -> Self {
        let builtin =
            |name: &str| Terminal::new(TokenName::Named(name.to_owned()), FileSpan::default());
        let meanings = [
            ("YYEOF", TerminalId::END),
            ("error", TerminalId::ERROR),
            ("YYerror", TerminalId::ERROR),
        ];
        let meanings = meanings.map(|(name, id)| (Key::Bare(name), Meaning::Token(id)));
        let mut scope = Self {
            terminals: vec![builtin("$end"), builtin("error")].into(),
            definitions: IdVec::new(),
            meanings: meanings.into(),
            aliases: HashMap::new(),
            suggestions: Cell::new(0),
        };
        // The string after a name in `%nterm` is only a wording.
        for Declaration {
            symbol,
            number,
            alias,
            ..
        } in spec
            .declarations
            .iter()
            .filter(|it| it.role != Role::Nonterminal)
        {
            if let Some(alias) = alias {
                scope.aliases.entry(&alias.text).or_insert(symbol);
            }
            if *number == Some(0) && !symbol.is_quoted() {
                scope.terminals[TerminalId::END].name = TokenName::Named(symbol.text.clone());
                scope
                    .meanings
                    .insert(Key::Bare(&symbol.text), Meaning::Token(TerminalId::END));
            }
        }
        scope
    }

    fn key(&self, name: &'s Name) -> Key<'s> {
        let aliased = (name.quoting == Quoting::Double).then(|| self.aliases.get(&*name.text));
        let name = aliased.flatten().copied().unwrap_or(name);
        if name.is_quoted() {
            Key::Quoted(&name.text)
        } else {
            Key::Bare(&name.text)
        }
    }

    pub fn meaning(&self, name: &'s Name) -> Option<Meaning> {
        self.meanings.get(&self.key(name)).copied()
    }

    /// What `name` means, after making it a token if it meant nothing.
    pub fn meaning_or_token(&mut self, name: &'s Name) -> Meaning {
        let key = self.key(name);
        *self.meanings.entry(key).or_insert_with(|| {
            let token = match key {
                Key::Bare(text) => TokenName::Named(text.to_owned()),
                Key::Quoted(text) => TokenName::Literal(text.to_owned()),
            };
            Meaning::Token(self.terminals.push(Terminal::new(token, name.span)))
        })
    }

    /// The token that a declaration names.
    pub fn token(&self, name: &'s Name) -> Result<TerminalId, Diagnostic> {
        match self.meaning(name) {
            Some(Meaning::Token(token)) => Ok(token),
            Some(Meaning::Rule(_)) => {
                let error =
                    codes::WRONG_KIND_OF_SYMBOL.error(format!("`{}` is not a token", name.text));
                Err(error.at(name.span, "this is a rule"))
            }
            None => {
                let error = codes::UNDEFINED_SYMBOL
                    .error(format!("the grammar has no token `{}`", name.text));
                Err(self.suggest(error.at(name.span, ""), name))
            }
        }
    }

    pub fn has_name(&self, name: &str) -> bool {
        self.meanings.contains_key(&Key::Bare(name))
    }

    /// Every unquoted name, in no particular order.
    fn names(&self) -> impl Iterator<Item = &'s str> {
        self.meanings.keys().filter_map(|key| match *key {
            Key::Bare(name) => Some(name),
            Key::Quoted(_) => None,
        })
    }

    fn declare_token(&mut self, declaration: &'s Declaration) -> Result<(), Diagnostic> {
        let Declaration {
            symbol,
            role,
            number,
            alias,
            ..
        } = declaration;
        let Meaning::Token(id) = self.meaning_or_token(symbol) else {
            unreachable!("tokens are declared before any rule is defined");
        };
        let terminal = &mut self.terminals[id];
        let twice = |what: &str, first: FileSpan| {
            codes::CONFLICTING_DECLARATIONS
                .error(format!("`{}` is given a second {what}", symbol.text))
                .at(symbol.span, "")
                .also(first, "first declared here")
        };
        terminal.external |= *role == Role::External;
        if let Some(alias) = alias {
            terminal.alias.get_or_insert_with(|| alias.text.clone());
        }
        if let Role::Operator(associativity, level) = *role {
            if let Some(first) = terminal.precedence {
                return Err(twice("precedence", first.span));
            }
            terminal.precedence = Some(Precedence {
                level,
                associativity,
                span: symbol.span,
            });
        }
        match *number {
            Some(number) if *terminal.number.get_or_insert(number) != number => {
                Err(twice("number", terminal.span))
            }
            _ => Ok(()),
        }
    }

    fn check_numbers(&self, messages: &mut Vec<Diagnostic>) {
        let mut owners: HashMap<u32, &Terminal> = HashMap::new();
        for terminal in &self.terminals {
            let Some(number) = terminal.number else {
                continue;
            };
            if let Some(first) = owners.insert(number, terminal) {
                let error = codes::CONFLICTING_DECLARATIONS
                    .error(format!("two tokens have the number {number}"));
                messages.push(
                    error
                        .at(terminal.span, "")
                        .also(first.span, "the other one"),
                );
            }
        }
    }

    fn definition(
        &mut self,
        name: &'s Name,
        parameters: &'s [Name],
    ) -> Result<DefinitionId, Diagnostic> {
        let meaning = *self.meanings.entry(self.key(name)).or_insert_with(|| {
            let definition = Definition {
                name,
                parameters,
                rules: Vec::new(),
                tag: None,
                shape: Shape::Kept,
            };
            Meaning::Rule(self.definitions.push(definition))
        });
        match meaning {
            Meaning::Rule(id) => Ok(id),
            Meaning::Token(id) => {
                let message = format!("`{}` is a token, so it cannot have rules", name.text);
                let error = codes::WRONG_KIND_OF_SYMBOL.error(message).at(name.span, "");
                Err(match self.terminals[id].span {
                    span if span.is_empty() => error.note("this name is built in"),
                    span => error.also(span, "declared as a token here"),
                })
            }
        }
    }

    fn define(&mut self, rule: &'s Rule) -> Result<(), Diagnostic> {
        let id = self.definition(&rule.name, &rule.parameters)?;
        let definition = &mut self.definitions[id];
        if definition.parameters.len() != rule.parameters.len() {
            let message = format!(
                "the rules for `{}` differ in their parameters",
                rule.name.text
            );
            return Err(codes::CONFLICTING_DECLARATIONS
                .error(message)
                .at(rule.name.span, count(rule.parameters.len(), "parameter"))
                .also(
                    definition.name.span,
                    count(definition.parameters.len(), "parameter"),
                ));
        }
        definition.rules.push(rule);
        Ok(())
    }

    fn declare_type(&mut self, declaration: &'s Declaration) -> Result<(), Diagnostic> {
        let Declaration {
            symbol, role, tag, ..
        } = declaration;
        let id = match self.meaning(symbol) {
            _ if *role == Role::Nonterminal => self.definition(symbol, &[])?,
            Some(Meaning::Rule(id)) => id,
            // Only a block gives a token a type.
            Some(Meaning::Token(_)) => return Ok(()),
            None if symbol.is_quoted() => return Ok(()),
            None => {
                let warning = codes::TYPE_WITHOUT_RULES
                    .warning(format!("`{}` has a type but no rules", symbol.text));
                return Err(self.suggest(warning.at(symbol.span, ""), symbol));
            }
        };
        let Some(tag) = tag else { return Ok(()) };
        let first = *self.definitions[id].tag.get_or_insert(tag);
        if Type::written(first).agrees_with(&Type::written(tag)) {
            return Ok(());
        }
        let error = codes::CONFLICTING_DECLARATIONS
            .error(format!("`{}` is given a second type", symbol.text));
        Err(error.at(tag.span, "").also(first.span, "the first"))
    }

    /// Adds the nearest name. Each search reads every name, so only so many are made.
    pub fn suggest(&self, message: Diagnostic, typo: &Name) -> Diagnostic {
        let made = self.suggestions.replace(self.suggestions.get() + 1);
        if !typo.is_quoted()
            && made < diagnostics::MAX_SHOWN
            && made * self.meanings.len() < MAX_COMPARISONS
        {
            message.respell(&typo.text, typo.span, self.names())
        } else {
            message
        }
    }
}
