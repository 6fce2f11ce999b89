//! Turns a group, `(a | b c)`, into variants of the alternative around it, or into a nonterminal.

use diagnostics::FileSpan;

use super::expand::{Expanded, Expander, shortened};
use super::instances::Bindings;
use super::values::Selection;
use super::variants::{Expansion, Sequence, Variant};
use crate::grammar::{Origin, Snippet, Symbol, Type, Value};
use crate::syntax::Alternative;

impl<'s> Expander<'s, '_> {
    /// A group with no type and no actions is just the variants of all its alternatives.
    pub fn inline_group(
        &mut self,
        alternatives: &'s [Alternative],
        bindings: &Bindings<'s>,
    ) -> Expanded<Expansion> {
        let mut variants = Vec::new();
        let mut types = Vec::new();
        let mut size = 0;
        for alternative in alternatives {
            let (sequences, inputs) = self.sequences(alternative, bindings)?;
            let selection = Selection::of_group(&alternative.elements);
            types.push(selection.ty(&inputs));
            for Sequence {
                symbols,
                spans,
                slots,
                arguments,
            } in sequences
            {
                size += 1 + symbols.len();
                variants.push(Variant {
                    symbols,
                    spans,
                    slots,
                    value: selection.value(&arguments),
                });
            }
            self.check_room(size, alternative.span)?;
        }
        let is_mixed = !types.iter().all(|ty| ty.agrees_with(&types[0]));
        if is_mixed {
            variants
                .iter_mut()
                .for_each(|variant| variant.value = Value::UNIT);
        }
        let ty = if is_mixed {
            Type::unit()
        } else {
            types.swap_remove(0)
        };
        Ok(Expansion {
            variants,
            ty,
            is_mixed,
        })
    }

    /// A group with a type, actions or `%prec` is a rule without a name.
    pub fn group(
        &mut self,
        tag: Option<&Snippet>,
        alternatives: &'s [Alternative],
        bindings: &Bindings<'s>,
        span: FileSpan,
    ) -> Expanded<Symbol> {
        let lhs = self.add_tagged(Origin::Ebnf, tag, bindings, span);
        let first = self.grammar.productions.len();
        for alternative in alternatives {
            self.add_alternative(lhs, None, alternative, bindings)?;
        }
        let added = self.grammar.productions.as_slice()[first..].iter();
        let name = self.choice_name(added.filter(|p| p.lhs == lhs).map(|p| &p.rhs));
        self.grammar.nonterminals[lhs].name = shortened(&name);
        Ok(Symbol::Nonterminal(lhs))
    }
}
