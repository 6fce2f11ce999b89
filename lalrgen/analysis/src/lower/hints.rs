//! Looks up the names in the declarations that shape errors.

use diagnostics::Diagnostic;

use super::scope::{Meaning, Scope};
use crate::codes;
use crate::grammar::{Grammar, Hints, Mistake, NonterminalId, Origin, Symbol};
use crate::syntax::{self, Name, Role, Spec};

/// In an example of a mistake, this stands for any token that cannot follow.
const ANY_TOKEN: &str = "_";

/// `grammar` has been pruned, so its nonterminals have their final numbers.
pub fn resolve<'s>(
    spec: &'s Spec,
    scope: &Scope<'s>,
    grammar: &Grammar,
    messages: &mut Vec<Diagnostic>,
) -> Hints {
    let names = Names { scope, grammar };
    let mut hints = Hints::default();
    for declaration in spec
        .declarations
        .iter()
        .filter(|it| it.role == Role::Nonterminal)
    {
        let wording = declaration.alias.iter().map(|wording| wording.text.clone());
        hints
            .wordings
            .extend(wording.map(|wording| (declaration.symbol.text.clone(), wording)));
    }
    for name in &spec.hints.hidden {
        hints
            .hidden
            .extend(scope.token(name).map_err(|fault| messages.push(fault)));
    }
    for syntax::Placeholder { token, text } in &spec.hints.placeholders {
        let token = scope.token(token).map_err(|fault| messages.push(fault));
        hints
            .placeholders
            .extend(token.map(|token| (token, text.text.clone())));
    }
    for mistake in &spec.hints.mistakes {
        hints
            .mistakes
            .extend(names.mistake(mistake).map_err(|fault| messages.push(fault)));
    }
    hints
}

struct Names<'s, 'a> {
    scope: &'a Scope<'s>,
    grammar: &'a Grammar,
}

impl<'s> Names<'s, '_> {
    fn mistake(&self, mistake: &'s syntax::Mistake) -> Result<Mistake, Diagnostic> {
        let (last, prefix) = mistake
            .symbols
            .split_last()
            .expect("an example has a symbol");
        let is_any = last.text == ANY_TOKEN && !last.is_quoted();
        Ok(Mistake {
            hint: mistake.hint.clone(),
            rule: mistake
                .rule
                .as_ref()
                .map(|name| self.rule(name))
                .transpose()?,
            prefix: prefix
                .iter()
                .map(|name| self.symbol(name))
                .collect::<Result<_, _>>()?,
            wrong: (!is_any).then(|| self.scope.token(last)).transpose()?,
            spans: mistake.symbols.iter().map(|name| name.span).collect(),
        })
    }

    fn symbol(&self, name: &'s Name) -> Result<Symbol, Diagnostic> {
        match self.scope.meaning(name) {
            Some(Meaning::Rule(_)) => self.rule(name).map(Symbol::Nonterminal),
            _ => self.scope.token(name).map(Symbol::Terminal),
        }
    }

    fn rule(&self, name: &'s Name) -> Result<NonterminalId, Diagnostic> {
        let mut rules = self.grammar.nonterminals.entries();
        let rule = rules.find(|(_, rule)| rule.origin == Origin::Rule && rule.name == name.text);
        rule.map(|(id, _)| id).ok_or_else(|| {
            let error = codes::UNDEFINED_SYMBOL
                .error(format!("the grammar has no plain rule `{}`", name.text));
            let error = error
                .at(name.span, "")
                .note("an example cannot name a rule that has parameters, or is useless");
            self.scope.suggest(error, name)
        })
    }
}
