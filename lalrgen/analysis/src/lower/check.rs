//! Checks every use of a name. Afterwards each one has a meaning, and the right arguments.

use diagnostics::{Diagnostic, MAX_SHOWN, Severity};
use ordered::OrderedSet;
use wording::{MAX_NAMED, count};

use super::scope::{DefinitionId, Meaning, Scope};
use super::values::dollar_names;
use crate::codes;
use crate::grammar::TerminalId;
use crate::syntax::{Alternative, Element, Name, Quoting, Role, Spec, Term};

/// Bison declares this token itself, for a lexer to give on text that it does not know.
const UNDEFINED_TOKEN: &str = "YYUNDEF";

/// Checks the rules, and gives the start symbols.
pub fn check<'s>(
    spec: &'s Spec,
    scope: &mut Scope<'s>,
    messages: &mut Vec<Diagnostic>,
) -> Vec<DefinitionId> {
    let mut checker = Checker {
        spec,
        scope,
        parameters: &[],
        mentioned: OrderedSet::new(),
        undefined: OrderedSet::new(),
        messages,
    };
    for rule in &spec.rules {
        checker.parameters = &rule.parameters;
        checker.distinct(&rule.parameters, "parameter", Severity::Error);
        checker.alternatives(&rule.alternatives);
    }
    checker.parameters = &[];
    checker.types();
    // A token that falls back is of use even if no rule names it.
    for name in spec.choices.fallbacks.iter().flat_map(|it| &it.tokens) {
        if let Some(Meaning::Token(token)) = checker.scope.meaning(name) {
            checker.mentioned.insert(token);
        }
    }
    let starts = checker.starts();
    if !spec.is_partial && checker.undefined.is_empty() {
        checker.warn_of_unused_tokens();
    }
    starts
}

struct Checker<'s, 'a> {
    spec: &'s Spec,
    scope: &'a mut Scope<'s>,
    /// Those of the rule being checked.
    parameters: &'s [Name],
    mentioned: OrderedSet<TerminalId>,
    undefined: OrderedSet<&'s str>,
    messages: &'a mut Vec<Diagnostic>,
}

impl<'s> Checker<'s, '_> {
    fn alternatives(&mut self, alternatives: &'s [Alternative]) {
        for alternative in alternatives {
            let elements = &alternative.elements;
            // As in Bison, a name that two values share is an error only where an action uses it.
            let names = elements.iter().filter_map(|element| element.name.as_ref());
            // To a view it means a list of children.
            if !self.spec.settings.has_views {
                self.distinct(names, "value", Severity::Warning);
            }
            for element in elements {
                self.element(element);
            }
            if let Some(token) = &alternative.precedence {
                self.precedence(token);
            }
        }
    }

    fn distinct(
        &mut self,
        names: impl IntoIterator<Item = &'s Name>,
        noun: &str,
        severity: Severity,
    ) {
        let mut seen = OrderedSet::new();
        for name in names {
            if !seen.insert(&name.text) {
                let message = format!("a second {noun} is named `{}`", name.text);
                let fault = codes::DUPLICATE_NAME.diagnostic(severity, message);
                self.messages.push(fault.at(name.span, ""));
            }
        }
    }

    fn element(&mut self, element: &'s Element) {
        match &element.term {
            Term::Group { alternatives, .. } => return self.alternatives(alternatives),
            Term::Symbol(name) => _ = self.mention(name, 0),
            Term::Call { rule, arguments } => _ = self.mention(rule, arguments.len()),
            Term::Optional(_) | Term::List { .. } | Term::MidRule { .. } => {}
        }
        for child in element.children() {
            self.element(child);
        }
    }

    fn is_parameter(&self, name: &Name) -> bool {
        name.position_among(self.parameters).is_some()
    }

    /// Checks a use of `name` with so many arguments, and gives its meaning unless it is local.
    fn mention(&mut self, name: &'s Name, arguments: usize) -> Option<Meaning> {
        let meaning = if self.is_parameter(name) {
            None
        } else {
            Some(self.look_up(name)?)
        };
        let expected = match meaning {
            Some(Meaning::Rule(id)) => self.scope.definitions[id].parameters.len(),
            _ => 0,
        };
        if arguments != expected {
            let message = format!("`{}` takes {}", name.text, count(expected, "argument"));
            let error = codes::WRONG_ARGUMENTS
                .error(message)
                .at(name.span, format!("given {arguments}"));
            self.messages.push(match (expected, arguments) {
                (0, _) => error.rewrite(
                    "if a group follows, put a space before its `(`",
                    name.span.after(),
                    " ",
                ),
                (_, 0) => error.help("the `(` of the arguments must follow with no space"),
                _ => error,
            });
        }
        meaning
    }

    fn look_up(&mut self, name: &'s Name) -> Option<Meaning> {
        if name.text.is_empty() && self.scope.meaning(name).is_none() {
            self.messages.push(empty_token(name));
        }
        let meaning = if name.is_quoted() || name.text == UNDEFINED_TOKEN {
            Some(self.scope.meaning_or_token(name))
        } else {
            self.scope.meaning(name)
        };
        match meaning {
            Some(Meaning::Token(id)) => {
                self.mentioned.insert(id);
                let terminal = &mut self.scope.terminals[id];
                terminal.written_as_alias |=
                    name.is_quoted() && terminal.alias.as_ref() == Some(&name.text);
            }
            None if self.undefined.insert(&name.text)
                && !self.spec.spoiled_names.contains(&name.text) =>
            {
                let error =
                    codes::UNDEFINED_SYMBOL.error(format!("`{}` is not defined", name.text));
                let error = error.at(name.span, "no rule or `%token` declares this");
                let mut error = self.scope.suggest(error, name);
                if let Some(preamble) = &self.spec.settings.preamble {
                    let declaration = format!("%token {}", name.text);
                    error = error.fix(
                        format!("add `{declaration}`"),
                        [preamble.declare(&declaration)],
                    );
                }
                self.messages.push(error);
            }
            _ => {}
        }
        meaning
    }

    fn precedence(&mut self, name: &'s Name) {
        if self.is_parameter(name) {
            return;
        }
        let Meaning::Token(id) = self.scope.meaning_or_token(name) else {
            let error = codes::WRONG_KIND_OF_SYMBOL.error("`%prec` needs a token");
            return self
                .messages
                .push(error.at(name.span, "this is a nonterminal"));
        };
        self.mentioned.insert(id);
        if self.scope.terminals[id].precedence.is_none() && !self.spec.is_partial {
            let warning = codes::MISSING_PRECEDENCE
                .warning(format!("`{}` has no precedence", name.text))
                .at(
                    name.span,
                    "no `%left`, `%right`, `%nonassoc` or `%precedence` lists this",
                );
            self.messages.push(self.scope.suggest(warning, name));
        }
    }

    fn types(&mut self) {
        for definition in &self.scope.definitions {
            let Some(tag) = definition.tag else { continue };
            let known = || definition.parameters.iter().map(|name| name.text.as_str());
            for name in dollar_names(&tag.text).filter(|name| !known().any(|k| k == *name)) {
                let message = format!("`{}` has no parameter `{name}`", definition.name.text);
                let error = codes::UNDEFINED_SYMBOL.error(message).at(tag.span, "");
                let start = name.as_ptr().addr() - tag.text.as_ptr().addr();
                let typo = tag.span.part(start..start + name.len());
                self.messages.push(error.respell(name, typo, known()));
            }
        }
    }

    fn starts(&mut self) -> Vec<DefinitionId> {
        let mut starts = Vec::new();
        let mut seen = OrderedSet::new();
        for declaration in self
            .spec
            .declarations
            .iter()
            .filter(|d| d.role == Role::Start)
        {
            match self.mention(&declaration.symbol, 0) {
                Some(Meaning::Rule(id)) if seen.insert(id) => starts.push(id),
                Some(Meaning::Token(_)) => {
                    let error =
                        codes::WRONG_KIND_OF_SYMBOL.error("the start symbol cannot be a token");
                    self.messages.push(error.at(declaration.symbol.span, ""));
                }
                _ => {}
            }
        }
        if starts.is_empty() {
            starts.extend(self.first_plain_rule());
        }
        starts
    }

    fn first_plain_rule(&mut self) -> Option<DefinitionId> {
        let mut definitions = self.scope.definitions.entries();
        let (_, first) = definitions.clone().next()?;
        let plain = definitions.find(|(_, definition)| definition.parameters.is_empty());
        if plain.is_none() && !self.spec.is_partial {
            let error = codes::NO_START_SYMBOL.error("the grammar has no start symbol");
            self.messages
                .push(error.at(first.name.span, "every rule has parameters"));
        }
        plain.map(|(id, _)| id)
    }

    /// C grammars often borrow `%token` for constants, so a long list gets only one warning.
    fn warn_of_unused_tokens(&mut self) {
        let terminals = self.scope.terminals.entries();
        let unused =
            terminals.filter(|(id, _)| *id > TerminalId::ERROR && !self.mentioned.contains(id));
        let unused: Vec<_> = unused.map(|(_, terminal)| terminal).collect();
        if unused.len() > MAX_NAMED {
            let names: Vec<_> = unused
                .iter()
                .map(|terminal| terminal.name.to_string())
                .collect();
            let lines: Vec<_> = names
                .chunks(MAX_NAMED)
                .take(MAX_SHOWN)
                .map(|line| line.join(" "))
                .collect();
            let warning =
                codes::UNUSED_TOKEN.warning(format!("{} tokens are unused", unused.len()));
            let warning = warning.at(unused[0].span, "this is the first");
            return self
                .messages
                .push(warning.note(format!("no rule mentions\n{}", lines.join("\n"))));
        }
        for terminal in unused {
            let warning =
                codes::UNUSED_TOKEN.warning(format!("token `{}` is unused", terminal.name));
            self.messages
                .push(warning.at(terminal.span, "no rule mentions it"));
        }
    }
}

/// Bison takes `""` for a token, although no text is empty, and refuses `''`.
fn empty_token(name: &Name) -> Diagnostic {
    let fault = match name.quoting {
        Quoting::Double => codes::EMPTY_TOKEN.warning("this is a token, not the empty string"),
        _ => codes::EMPTY_TOKEN.error("a token cannot be empty"),
    };
    let help = "an empty production is written `%empty`";
    fault.at(name.span, "").rewrite(help, name.span, "%empty")
}
