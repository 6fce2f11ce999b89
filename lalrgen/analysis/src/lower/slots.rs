//! Carries the labels of elements over to the symbols of productions, for `%views`.

use diagnostics::FileSpan;
use spec_syntax::TokenName;

use super::expand::Expander;
use super::instances::Bindings;
use super::variants::{Expansion, Variant};
use crate::codes;
use crate::grammar::{Slot, Symbol};
use crate::syntax::{Alternative, Element, Term};

impl<'s> Expander<'s, '_> {
    /// Whether `alternative` has more than quoted tokens, so that those are only its punctuation.
    pub fn has_punctuation(&self, alternative: &Alternative, bindings: &Bindings<'s>) -> bool {
        let mut elements = alternative.elements.iter();
        self.grammar.settings.has_views && elements.any(|it| !self.is_quoted(it, bindings))
    }

    /// Whether `element` holds no symbols but quoted tokens.
    fn is_quoted(&self, element: &Element, bindings: &Bindings<'s>) -> bool {
        match &element.term {
            Term::Symbol(name) => match name.position_among(bindings.parameters) {
                None => name.is_quoted(),
                Some(position) => bindings.arguments[position].terminal().is_some_and(|id| {
                    matches!(self.grammar.terminals[id].name, TokenName::Literal(_))
                }),
            },
            Term::Call { .. } => false,
            _ => element.children().all(|it| self.is_quoted(it, bindings)),
        }
    }

    /// Gives the label of `element` to the symbols of its `expansion`.
    pub fn label(
        &self,
        expansion: &mut Expansion,
        element: &Element,
        has_punctuation: bool,
        bindings: &Bindings<'s>,
    ) {
        let label = element.name.as_ref();
        let label = label.filter(|_| self.grammar.settings.has_views);
        let is_punctuation = has_punctuation && self.is_quoted(element, bindings);
        for variant in &mut expansion.variants {
            for slot in &mut variant.slots {
                if let Some(label) = label.filter(|_| !slot.is_punctuation) {
                    slot.labels.push(label.text.clone());
                }
                slot.is_punctuation |= is_punctuation;
            }
        }
    }

    /// The slot for one use of a helper nonterminal, at which its productions are these `variants`.
    pub fn helper_slot(&mut self, variants: &[Variant]) -> Slot {
        if !self.grammar.settings.has_views {
            return Slot::default();
        }
        let slots: Vec<_> = variants.iter().map(|it| it.slots.clone()).collect();
        let known = self.helper_uses.entry(slots.clone());
        let id = known.or_insert_with(|| self.grammar.helper_uses.push(slots));
        Slot {
            inner: Some(*id),
            ..Slot::default()
        }
    }

    /// The slot of a bare symbol. A parameter has that of its argument.
    pub fn symbol_slot(&self, element: &Element, bindings: &Bindings<'s>) -> Slot {
        if let Term::Symbol(name) = &element.term
            && let Some(position) = name.position_among(bindings.parameters)
            && let Some(slots) = bindings
                .instance
                .and_then(|it| self.argument_slots.get(&it))
        {
            return slots[position].clone();
        }
        Slot::default()
    }

    /// Notes the `slots` of the arguments at `call`. Calls with the same symbols share an instance.
    pub fn note_arguments(&mut self, instance: Symbol, slots: Vec<Slot>, call: FileSpan) {
        let instance = instance.nonterminal();
        let Some(instance) = instance.filter(|_| self.grammar.settings.has_views) else {
            return;
        };
        if *self.argument_slots.entry(instance).or_insert(slots.clone()) != slots {
            let name = &self.grammar.nonterminals[instance].name;
            let error = codes::AMBIGUOUS_LABEL
                .error(format!("`{name}` is used with two sets of labels"))
                .at(call, "an earlier use labels the same arguments otherwise");
            self.messages.push(error.help("give both the same labels"));
        }
    }
}
