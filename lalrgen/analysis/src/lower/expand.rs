//! Turns rules into productions. Afterwards no rule has parameters, and no action stands mid-rule.

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use diagnostics::{Diagnostic, FileSpan};
use ids::IdVec;
use ordered::OrderedMap;
use wording::abridge;

use super::ebnf::HelperKey;
use super::instances::Bindings;
use super::scope::{DefinitionId, Scope};
use super::values::Selection;
use super::variants::Sequence;
use crate::codes;
use crate::grammar::{
    ActionInput, Counts, Grammar, HelperUseId, Nonterminal, NonterminalId, Origin, Production,
    Semantics, Settings, Shape, Slot, Snippet, Start, Symbol, Type, UserAction, Value,
};
use crate::limits::MAX_GRAMMAR_SIZE;
use crate::syntax::{Alternative, Element, Name, Spec};

/// Made-up names are only shown, so long ones are cut.
const LONGEST_NAME: usize = 80;

/// The grammar, with its productions in no useful order yet and not listed by their nonterminals.
pub fn expand<'s>(
    spec: &'s Spec,
    scope: &Scope<'s>,
    starts: &[DefinitionId],
    settings: Settings,
    messages: &mut Vec<Diagnostic>,
) -> Option<Grammar> {
    let mut expander = Expander {
        scope,
        grammar: Grammar {
            terminals: scope.terminals.clone(),
            nonterminals: IdVec::new(),
            productions: IdVec::new(),
            actions: IdVec::new(),
            starts: Vec::new(),
            settings,
            hints: Default::default(),
            helper_uses: IdVec::new(),
            views: None,
            choices: Default::default(),
        },
        explicit_precedence_only: spec.explicit_precedence_only,
        instances: HashMap::new(),
        pending: VecDeque::new(),
        helpers: HashMap::new(),
        helper_uses: OrderedMap::new(),
        argument_slots: OrderedMap::new(),
        mid_rule_count: 0,
        size: 0,
        messages,
    };
    match expander.run(starts) {
        Ok(()) => Some(expander.grammar),
        Err(limit) => {
            messages.push(limit);
            None
        }
    }
}

/// The error is a limit that has been passed.
pub type Expanded<T> = Result<T, Diagnostic>;

pub struct Expander<'s, 'a> {
    pub scope: &'a Scope<'s>,
    pub grammar: Grammar,
    explicit_precedence_only: bool,
    /// A rule without parameters has one instance, with no arguments.
    pub instances: HashMap<(DefinitionId, Rc<[Symbol]>), NonterminalId>,
    pub pending: VecDeque<(NonterminalId, DefinitionId, Bindings<'s>)>,
    pub helpers: HashMap<HelperKey, NonterminalId>,
    pub helper_uses: OrderedMap<Vec<Vec<Slot>>, HelperUseId>,
    /// For each instance, the slots of its arguments.
    pub argument_slots: OrderedMap<NonterminalId, Vec<Slot>>,
    mid_rule_count: usize,
    size: usize,
    pub messages: &'a mut Vec<Diagnostic>,
}

impl<'s> Expander<'s, '_> {
    fn run(&mut self, starts: &[DefinitionId]) -> Expanded<()> {
        let definitions = &self.scope.definitions;
        for _ in starts {
            self.add_nonterminal("", Origin::Augmented, Type::unit(), FileSpan::default());
        }
        for (id, definition) in definitions.entries() {
            if definition.parameters.is_empty() {
                self.instance(
                    id,
                    Rc::default(),
                    &Bindings::default(),
                    definition.name.span,
                )?;
            }
        }
        for (position, &start) in starts.iter().enumerate() {
            self.augment(
                NonterminalId::new(position),
                self.instances[&(start, Rc::default())],
            );
        }
        let mut is_used = IdVec::filled(false, definitions.len());
        while let Some((lhs, id, mut bindings)) = self.pending.pop_front() {
            is_used[id] = true;
            for rule in &definitions[id].rules {
                bindings.parameters = &rule.parameters;
                let result_name = rule.result_name.as_ref().unwrap_or(&rule.name);
                for alternative in &rule.alternatives {
                    self.add_alternative(lhs, Some(result_name), alternative, &bindings)?;
                    let name = alternative.name.clone();
                    let name = name.map(|Name { text, span, .. }| Snippet { text, span });
                    self.grammar.nonterminals[lhs].alternatives.push(name);
                }
            }
        }
        for (_, unused) in definitions.entries().filter(|&(id, _)| !is_used[id]) {
            let warning =
                codes::USELESS_RULE.warning(format!("rule `{}` is useless", unused.name.text));
            self.messages
                .push(warning.at(unused.name.span, "nothing gives it arguments"));
        }
        Ok(())
    }

    fn augment(&mut self, lhs: NonterminalId, symbol: NonterminalId) {
        let nonterminals = &mut self.grammar.nonterminals;
        let mut primed = nonterminals[symbol].clone();
        primed.origin = Origin::Augmented;
        primed.shape = Shape::Omitted;
        while self.scope.has_name(&primed.name) {
            primed.name.push('\'');
        }
        let span = primed.span;
        nonterminals[lhs] = primed;
        let production = self.grammar.productions.push(Production {
            rhs: vec![Symbol::Nonterminal(symbol)],
            rhs_spans: vec![span],
            ..empty_production(lhs, Semantics::Builtin(Value::Symbol(0)), span)
        });
        self.grammar.starts.push(Start { symbol, production });
    }

    pub fn add_nonterminal(
        &mut self,
        name: &str,
        origin: Origin,
        ty: Type,
        span: FileSpan,
    ) -> NonterminalId {
        let name = if origin == Origin::Rule {
            name.to_owned()
        } else {
            shortened(name)
        };
        let productions = Vec::new();
        let nonterminal = Nonterminal {
            name,
            origin,
            ty,
            type_span: None,
            productions,
            alternatives: Vec::new(),
            shape: Shape::Omitted,
            counts: Counts::UNKNOWN,
            span,
        };
        self.grammar.nonterminals.push(nonterminal)
    }

    /// Adds a production for each way through `alternative`.
    pub fn add_alternative(
        &mut self,
        lhs: NonterminalId,
        result_name: Option<&Name>,
        alternative: &'s Alternative,
        bindings: &Bindings<'s>,
    ) -> Expanded<()> {
        let (sequences, inputs) = self.sequences(alternative, bindings)?;
        let ty = self.grammar.nonterminals[lhs].ty.clone();
        let default = Selection::of_default(&alternative.elements, &inputs, &ty);
        let action = alternative.action.as_ref().map(|code| {
            let (code, result_name) = (code.clone(), result_name.map(|name| name.text.clone()));
            let action = UserAction {
                code,
                inputs,
                result_name,
                ty: ty.clone(),
                is_mid_rule: false,
            };
            self.grammar.actions.push(action)
        });
        let declared = alternative.precedence.as_ref();
        let declared = declared
            .map(|name| self.symbol(name, Rc::default(), bindings))
            .transpose()?;
        for Sequence {
            symbols,
            spans,
            slots,
            arguments,
        } in sequences
        {
            let semantics = match action {
                Some(action) => Semantics::User { action, arguments },
                None if ty.is_unit() => Semantics::Builtin(Value::UNIT),
                None if arguments.is_empty() => Semantics::Builtin(Value::Default),
                None => Semantics::Builtin(default.value(&arguments)),
            };
            self.add_production(Production {
                rhs: symbols,
                rhs_spans: spans,
                slots,
                precedence: declared.and_then(Symbol::terminal),
                preference: alternative.preference.clone(),
                alternative: self.grammar.nonterminals[lhs].alternatives.len(),
                ..empty_production(lhs, semantics, alternative.span)
            })?;
        }
        Ok(())
    }

    /// The nonterminal that runs a mid-rule action after `before`.
    pub fn mid_rule(
        &mut self,
        lhs: NonterminalId,
        element: &Element,
        code: &Snippet,
        before: &Sequence,
        inputs: &[ActionInput],
    ) -> Expanded<()> {
        self.mid_rule_count += 1;
        let nonterminal = &mut self.grammar.nonterminals[lhs];
        nonterminal.name = format!("$@{}", self.mid_rule_count);
        let action = self.grammar.actions.push(UserAction {
            code: code.clone(),
            inputs: inputs.to_vec(),
            result_name: element.name.as_ref().map(|name| name.text.clone()),
            ty: nonterminal.ty.clone(),
            is_mid_rule: true,
        });
        let semantics = Semantics::User {
            action,
            arguments: before.arguments.clone(),
        };
        let context = before.symbols.clone();
        self.add_production(Production {
            context,
            ..empty_production(lhs, semantics, element.span)
        })
    }

    pub fn add_production(&mut self, mut production: Production) -> Expanded<()> {
        self.size += 1 + production.rhs.len() + production.context.len();
        self.check_room(0, production.span)?;
        if production.precedence.is_none() && !self.explicit_precedence_only {
            production.precedence = production
                .rhs
                .iter()
                .rev()
                .find_map(|symbol| symbol.terminal());
        }
        self.grammar.productions.push(production);
        Ok(())
    }

    /// Fails unless so many more symbols fit.
    pub fn check_room(&self, symbols: usize, span: FileSpan) -> Expanded<()> {
        if self.size + symbols <= MAX_GRAMMAR_SIZE {
            return Ok(());
        }
        let message = format!("the productions may hold at most {MAX_GRAMMAR_SIZE} symbols");
        Err(codes::GRAMMAR_TOO_LARGE
            .error(message)
            .at(span, "the limit is passed here"))
    }
}

pub fn empty_production(lhs: NonterminalId, semantics: Semantics, span: FileSpan) -> Production {
    let (rhs, context, rhs_spans) = Default::default();
    Production {
        lhs,
        rhs,
        context,
        semantics,
        precedence: None,
        preference: Default::default(),
        slots: Vec::new(),
        alternative: 0,
        shape: Shape::Omitted,
        span,
        rhs_spans,
    }
}

pub fn shortened(name: &str) -> String {
    abridge(name, LONGEST_NAME).into_owned()
}
