//! Turns options, lists and groups into plain symbols.
//!
//! A nonterminal for `x?` would make the parser commit to "no x" before it has seen what follows,
//! which adds conflicts that the user did not write. So an element is inlined instead: it stands
//! for several variants, and its alternative gets a production for each combination. Only lists,
//! groups with actions, and elements that would multiply too far get a helper nonterminal.

use std::rc::Rc;

use diagnostics::FileSpan;

use super::expand::{Expanded, Expander, empty_production};
use super::instances::Bindings;
use super::values::dollar_names;
use super::variants::{Expansion, Sequence, Variant, combine, list_variants, optional};
use crate::codes;
use crate::grammar::{
    ActionInput, NonterminalId, Origin, Production, Semantics, Slot, Symbol, Type, Value,
};
use crate::syntax::{Alternative, Element, Term};

/// The most productions that inlining makes of one alternative.
const MAX_COMBINATIONS: usize = 64;

/// Equal elements share a helper, or they would conflict with each other.
#[derive(PartialEq, Eq, Hash)]
pub enum HelperKey {
    List {
        element: Symbol,
        separator: Option<Symbol>,
    },
    Choice(Vec<(Vec<Symbol>, Value)>),
}

impl<'s> Expander<'s, '_> {
    /// Every way through `alternative`, and what its action sees.
    pub fn sequences(
        &mut self,
        alternative: &'s Alternative,
        bindings: &Bindings<'s>,
    ) -> Expanded<(Vec<Sequence>, Vec<ActionInput>)> {
        let elements = &alternative.elements;
        let last_mid_rule = elements.iter().rposition(Element::is_action);
        let mut sequences = vec![Sequence::default()];
        let mut inputs = Vec::new();
        let has_punctuation = self.has_punctuation(alternative, bindings);
        for (position, element) in elements.iter().enumerate() {
            let mut expansion = self.element(element, bindings)?;
            if expansion.is_mixed {
                self.forbid_use(alternative, position);
            }
            if let Term::MidRule { code, .. } = &element.term
                && let [Symbol::Nonterminal(lhs)] = expansion.variants[0].symbols[..]
            {
                self.mid_rule(lhs, element, code, &sequences[0], &inputs)?;
            }
            // A mid-rule action needs one fixed stack below it.
            let precedes_action = Some(position) < last_mid_rule;
            if precedes_action || sequences.len() * expansion.variants.len() > MAX_COMBINATIONS {
                let symbol = self.as_symbol(expansion, element.span)?;
                expansion = self.single(symbol, element.span);
            }
            self.label(&mut expansion, element, has_punctuation, bindings);
            sequences = combine(sequences, &expansion.variants);
            self.check_room(sequences.len() * sequences[0].symbols.len(), element.span)?;
            inputs.push(action_input(element, expansion.ty));
        }
        Ok((sequences, inputs))
    }

    /// Reports an action that uses the element at `position`, a group that has no value.
    fn forbid_use(&mut self, alternative: &Alternative, position: usize) {
        let element = &alternative.elements[position];
        let Some(action) = &alternative.action else {
            return;
        };
        let name = element
            .name
            .as_ref()
            .map_or((position + 1).to_string(), |name| name.text.clone());
        if dollar_names(&action.text).any(|used| used == name) {
            let error = codes::INVALID_REFERENCE
                .error(format!("`${name}` has no value"))
                .at(
                    element.span,
                    "the alternatives of this group differ in type",
                )
                .help("give the group a type and actions: `<Type>(a { .. } | b { .. })`");
            self.messages.push(error);
        }
    }

    fn element(&mut self, element: &'s Element, bindings: &Bindings<'s>) -> Expanded<Expansion> {
        let span = element.span;
        let symbol = match &element.term {
            Term::Symbol(name) => self.symbol(name, Rc::default(), bindings)?,
            Term::Call { rule, arguments } => {
                let (mut symbols, mut slots) = (Vec::new(), Vec::new());
                for argument in arguments {
                    let (symbol, slot) = self.operand(argument, bindings)?;
                    symbols.push(symbol);
                    slots.push(slot);
                }
                let instance = self.symbol(rule, symbols.into(), bindings)?;
                self.note_arguments(instance, slots, span);
                instance
            }
            Term::MidRule { tag, .. } => {
                Symbol::Nonterminal(self.add_tagged(Origin::MidRule, tag.as_ref(), bindings, span))
            }
            Term::Group {
                tag: None,
                alternatives,
            } if alternatives.iter().all(is_plain) => {
                return self.inline_group(alternatives, bindings);
            }
            Term::Group { tag, alternatives } => {
                self.group(tag.as_ref(), alternatives, bindings, span)?
            }
            Term::Optional(operand) => return Ok(optional(self.element(operand, bindings)?)),
            Term::List {
                element,
                separator,
                may_be_empty,
            } => {
                return self.list(element, separator.as_deref(), *may_be_empty, bindings, span);
            }
        };
        Ok(self.single((symbol, self.symbol_slot(element, bindings)), span))
    }

    fn single(&self, (symbol, slot): (Symbol, Slot), span: FileSpan) -> Expansion {
        let variant = Variant {
            symbols: vec![symbol],
            spans: vec![span],
            slots: vec![slot],
            value: Value::Symbol(0),
        };
        Expansion {
            variants: vec![variant],
            ty: self.grammar.type_of(symbol),
            is_mixed: false,
        }
    }

    fn operand(
        &mut self,
        element: &'s Element,
        bindings: &Bindings<'s>,
    ) -> Expanded<(Symbol, Slot)> {
        let expansion = self.element(element, bindings)?;
        self.as_symbol(expansion, element.span)
    }

    /// One symbol that stands for all the variants.
    fn as_symbol(&mut self, expansion: Expansion, span: FileSpan) -> Expanded<(Symbol, Slot)> {
        let Expansion { variants, ty, .. } = expansion;
        if let [only] = &variants[..]
            && only.value == Value::Symbol(0)
            && let [symbol] = only.symbols[..]
        {
            return Ok((symbol, only.slots[0].clone()));
        }
        let shapes = variants
            .iter()
            .map(|variant| (variant.symbols.clone(), variant.value.clone()));
        let name = self.choice_name(variants.iter().map(|variant| &variant.symbols));
        self.helper(HelperKey::Choice(shapes.collect()), &name, ty, span, |_| {
            variants
        })
    }

    fn helper(
        &mut self,
        key: HelperKey,
        name: &str,
        ty: Type,
        span: FileSpan,
        variants: impl FnOnce(NonterminalId) -> Vec<Variant>,
    ) -> Expanded<(Symbol, Slot)> {
        let known = self.helpers.get(&key).copied();
        let lhs = known.unwrap_or_else(|| self.add_nonterminal(name, Origin::Ebnf, ty, span));
        let variants = variants(lhs);
        let slot = self.helper_slot(&variants);
        if known.is_none() {
            self.helpers.insert(key, lhs);
            for (alternative, variant) in variants.into_iter().enumerate() {
                self.add_production(Production {
                    rhs: variant.symbols,
                    rhs_spans: variant.spans,
                    alternative,
                    ..empty_production(lhs, Semantics::Builtin(variant.value), span)
                })?;
            }
        }
        Ok((Symbol::Nonterminal(lhs), slot))
    }

    pub fn choice_name<'v>(&self, choices: impl Iterator<Item = &'v Vec<Symbol>>) -> String {
        let choices: Vec<String> = choices.map(|rhs| self.grammar.symbols_text(rhs)).collect();
        format!("({})", choices.join(" | "))
    }

    /// Lists are left-recursive, so that a long one needs no deep stack.
    fn list(
        &mut self,
        element: &'s Element,
        separator: Option<&'s Element>,
        may_be_empty: bool,
        bindings: &Bindings<'s>,
        span: FileSpan,
    ) -> Expanded<Expansion> {
        let operand = self.element(element, bindings)?;
        let (ty, is_mixed) = (operand.ty.list(), operand.is_mixed);
        let element = self.as_symbol(operand, element.span)?;
        let separator = separator
            .map(|separator| self.operand(separator, bindings))
            .transpose()?;
        let element_name = self.grammar.symbol_name(element.0);
        let separator_symbol = separator.as_ref().map(|it| it.0);
        let name = match separator_symbol {
            Some(separator) => format!("{element_name}++{}", self.grammar.symbol_name(separator)),
            None => format!("{element_name}+"),
        };
        let key = HelperKey::List {
            element: element.0,
            separator: separator_symbol,
        };
        let list = self.helper(key, &name, ty, span, |list| {
            list_variants(list, element, separator, span)
        })?;
        let mut expansion = Expansion {
            is_mixed,
            ..self.single(list, span)
        };
        if may_be_empty {
            expansion
                .variants
                .insert(0, Variant::empty(Value::List(Vec::new())));
        }
        Ok(expansion)
    }
}

fn is_plain(alternative: &Alternative) -> bool {
    alternative.action.is_none()
        && alternative.precedence.is_none()
        && alternative.preference == Default::default()
        && !alternative.elements.iter().any(Element::is_action)
}

fn action_input(element: &Element, ty: Type) -> ActionInput {
    let symbol_name = match &element.term {
        Term::Symbol(name) if !name.is_quoted() => Some(name.text.clone()),
        _ => None,
    };
    let name = element.name.as_ref().map(|name| name.text.clone());
    ActionInput {
        name,
        symbol_name,
        ty,
        span: element.span,
    }
}
