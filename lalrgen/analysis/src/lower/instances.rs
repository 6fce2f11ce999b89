//! Gives each rule a nonterminal for every list of arguments that it is used with.

use std::rc::Rc;

use diagnostics::FileSpan;

use super::expand::{Expanded, Expander};
use super::scope::{DefinitionId, Meaning};
use super::values::instantiate;
use crate::codes;
use crate::grammar::{NonterminalId, Origin, Snippet, Symbol, Type};
use crate::limits::{MAX_INSTANCES, MAX_NESTING, MAX_TYPE_LENGTH};
use crate::syntax::Name;

/// What the parameters of the rule being expanded stand for.
#[derive(Clone, Default)]
pub struct Bindings<'s> {
    pub parameters: &'s [Name],
    pub arguments: Rc<[Symbol]>,
    /// The nonterminal that the rule is expanded for.
    pub instance: Option<NonterminalId>,
    /// How many instances led to this one.
    depth: usize,
}

impl<'s> Expander<'s, '_> {
    /// A nonterminal of the type in `tag`, for a group or a mid-rule action.
    pub fn add_tagged(
        &mut self,
        origin: Origin,
        tag: Option<&Snippet>,
        bindings: &Bindings<'s>,
        span: FileSpan,
    ) -> NonterminalId {
        let id = self.add_nonterminal("", origin, Type::unit(), span);
        self.set_type(id, tag, bindings);
        id
    }

    fn set_type(&mut self, id: NonterminalId, tag: Option<&Snippet>, bindings: &Bindings<'s>) {
        let Some(tag) = tag else { return };
        let arguments = bindings
            .arguments
            .iter()
            .map(|&symbol| self.grammar.type_of(symbol));
        let arguments: Vec<Type> = arguments.collect();
        let nonterminal = &mut self.grammar.nonterminals[id];
        nonterminal.ty = instantiate(tag, bindings.parameters, &arguments);
        nonterminal.type_span = Some(tag.span);
    }

    /// The symbol that `name` stands for, given these arguments.
    pub fn symbol(
        &mut self,
        name: &'s Name,
        arguments: Rc<[Symbol]>,
        bindings: &Bindings<'s>,
    ) -> Expanded<Symbol> {
        if let Some(position) = name.position_among(bindings.parameters) {
            return Ok(bindings.arguments[position]);
        }
        Ok(
            match self
                .scope
                .meaning(name)
                .expect("every name has been checked")
            {
                Meaning::Token(terminal) => Symbol::Terminal(terminal),
                Meaning::Rule(id) => {
                    Symbol::Nonterminal(self.instance(id, arguments, bindings, name.span)?)
                }
            },
        )
    }

    pub fn instance(
        &mut self,
        id: DefinitionId,
        arguments: Rc<[Symbol]>,
        caller: &Bindings<'s>,
        call: FileSpan,
    ) -> Expanded<NonterminalId> {
        if let Some(&known) = self.instances.get(&(id, arguments.clone())) {
            return Ok(known);
        }
        self.check_instance(&arguments, caller, call)?;
        let definition = &self.scope.definitions[id];
        let Name { text, span, .. } = definition.name;
        let lhs = if arguments.is_empty() {
            self.add_nonterminal(text, Origin::Rule, Type::unit(), *span)
        } else {
            let names: Vec<_> = arguments
                .iter()
                .map(|&s| self.grammar.symbol_name(s))
                .collect();
            let name = format!("{text}({})", names.join(", "));
            self.add_nonterminal(&name, Origin::Instance(text.clone()), Type::unit(), *span)
        };
        self.grammar.nonterminals[lhs].shape = definition.shape;
        self.instances.insert((id, arguments.clone()), lhs);
        let bindings = Bindings {
            parameters: definition.parameters,
            arguments,
            instance: Some(lhs),
            depth: caller.depth + 1,
        };
        self.set_type(lhs, definition.tag, &bindings);
        self.pending.push_back((lhs, id, bindings));
        Ok(lhs)
    }

    /// Stops a rule that instantiates itself for ever. Types can double at each step.
    fn check_instance(
        &self,
        arguments: &[Symbol],
        caller: &Bindings<'s>,
        call: FileSpan,
    ) -> Expanded<()> {
        let is_long =
            |&symbol: &Symbol| self.grammar.type_of(symbol).to_string().len() > MAX_TYPE_LENGTH;
        let limit = if caller.depth > MAX_NESTING {
            format!("instances may nest at most {MAX_NESTING} deep")
        } else if self.instances.len() >= self.scope.definitions.len() + MAX_INSTANCES {
            format!("there may be at most {MAX_INSTANCES} instances")
        } else if arguments.iter().any(is_long) {
            format!("an argument's type may take at most {MAX_TYPE_LENGTH} bytes")
        } else {
            return Ok(());
        };
        Err(codes::GRAMMAR_TOO_LARGE
            .error(limit)
            .at(call, "the limit is passed here")
            .help("a parameterised rule that uses itself with a larger argument never ends"))
    }
}
