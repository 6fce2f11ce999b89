//! Tells what each name of a grammar stands for, however faulty the grammar is.

use diagnostics::SourceFile;
use spec_syntax::{NameKind, Outline, RuleExtent, TokenName};

use super::scope::{Meaning, Scope};
use crate::grammar::Grammar;
use crate::syntax::{self, Alternative, Element, Name, Role, Spec, Term};

impl Grammar {
    /// Every mention of a symbol, and the extent of every rule. Unlike [`Grammar::read`], which
    /// reports the file's faults, this gives all that can be read in spite of them.
    pub fn outline<'s>(file: impl Into<SourceFile<'s>>) -> Outline {
        outline(&syntax::read(file.into(), &mut Vec::new()))
    }
}

fn outline(spec: &Spec) -> Outline {
    let mut walker = Walker {
        scope: Scope::declare(spec, &mut Vec::new()),
        parameters: &[],
        outline: Outline::default(),
    };
    for rule in &spec.rules {
        let (head, whole) = (rule.name.span, rule.span);
        walker.outline.rules.push(RuleExtent { head, whole });
        walker.mention(&rule.name, true);
        walker.parameters = &rule.parameters;
        for parameter in &rule.parameters {
            walker.mention(parameter, true);
        }
        walker.alternatives(&rule.alternatives);
        walker.parameters = &[];
    }
    // These come after the rules, since the type beside a rule's name makes a declaration there.
    for declaration in &spec.declarations {
        let declares = matches!(
            declaration.role,
            Role::Token | Role::External | Role::Operator(..)
        );
        // Textbook notation declares a token by using it.
        walker.mention(&declaration.symbol, declares && !spec.settings.is_textbook);
        if let Some(alias) = &declaration.alias {
            walker.mention(alias, true);
        }
    }
    // Where syntax is faulty, an unknown word may be anything, such as the name of a value.
    for name in &spec.spoiled_symbols {
        if name.is_quoted() || walker.scope.meaning(name).is_some() {
            walker.mention(name, false);
        }
    }
    walker.outline.sorted()
}

struct Walker<'s> {
    scope: Scope<'s>,
    /// The parameters of the rule being walked.
    parameters: &'s [Name],
    outline: Outline,
}

impl<'s> Walker<'s> {
    fn alternatives(&mut self, alternatives: &'s [Alternative]) {
        for alternative in alternatives {
            for element in &alternative.elements {
                self.element(element);
            }
            if let Some(token) = &alternative.precedence {
                self.mention(token, false);
            }
        }
    }

    fn element(&mut self, element: &'s Element) {
        match &element.term {
            Term::Group { alternatives, .. } => return self.alternatives(alternatives),
            Term::Symbol(name) | Term::Call { rule: name, .. } => self.mention(name, false),
            Term::Optional(_) | Term::List { .. } | Term::MidRule { .. } => {}
        }
        for child in element.children() {
            self.element(child);
        }
    }

    fn mention(&mut self, name: &'s Name, is_declaration: bool) {
        let (text, kind) = match self.scope.meaning(name) {
            _ if name.position_among(self.parameters).is_some() => {
                (&name.text, NameKind::Parameter)
            }
            Some(Meaning::Rule(_)) => (&name.text, NameKind::Nonterminal),
            Some(Meaning::Token(id)) => match &self.scope.terminals[id].name {
                TokenName::Named(text) => (text, NameKind::Token),
                TokenName::Literal(text) => (text, NameKind::Literal),
            },
            None if name.is_quoted() => (&name.text, NameKind::Literal),
            None => (&name.text, NameKind::Undefined),
        };
        self.outline.mention(text, kind, is_declaration, name.span);
    }
}
