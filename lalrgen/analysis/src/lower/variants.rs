//! The plain right-hand sides that an alternative stands for, once its EBNF is written out.
//!
//! In `a b? (c | d)`, the element `b?` has two *variants*, nothing and `b`, and so has the group.
//! A choice of one variant for each element is a *sequence*. There are four, from `a c` to `a b d`.

use diagnostics::FileSpan;

use super::values::shifted;
use crate::grammar::{Argument, NonterminalId, Slot, Symbol, Type, Value};

/// One variant of each of an alternative's elements, in a row.
#[derive(Clone, Default)]
pub struct Sequence {
    pub symbols: Vec<Symbol>,
    pub spans: Vec<FileSpan>,
    pub slots: Vec<Slot>,
    pub arguments: Vec<Argument>,
}

impl Sequence {
    fn append(&mut self, variant: &Variant) {
        let start = self.symbols.len();
        self.symbols.extend(&variant.symbols);
        self.spans.extend(&variant.spans);
        self.slots.extend_from_slice(&variant.slots);
        let (value, symbols) = (shifted(&variant.value, start), start..self.symbols.len());
        self.arguments.push(Argument { value, symbols });
    }
}

/// One string of symbols that an element can stand for, with the value that it then has.
pub struct Variant {
    pub symbols: Vec<Symbol>,
    pub spans: Vec<FileSpan>,
    pub slots: Vec<Slot>,
    pub value: Value,
}

impl Variant {
    pub fn empty(value: Value) -> Self {
        Self {
            symbols: Vec::new(),
            spans: Vec::new(),
            slots: Vec::new(),
            value,
        }
    }
}

/// All the variants of an element.
pub struct Expansion {
    pub variants: Vec<Variant>,
    pub ty: Type,
    /// Whether it holds a group that has no value because its alternatives differ in type.
    pub is_mixed: bool,
}

/// Nothing, or any of the variants.
pub fn optional(
    Expansion {
        variants,
        ty,
        is_mixed,
    }: Expansion,
) -> Expansion {
    let present = variants.into_iter().map(|variant| Variant {
        value: Value::Some(Box::new(variant.value)),
        ..variant
    });
    let variants = [Variant::empty(Value::None)]
        .into_iter()
        .chain(present)
        .collect();
    Expansion {
        variants,
        ty: ty.option(),
        is_mixed,
    }
}

/// `list: element | list separator element`.
pub fn list_variants(
    list: NonterminalId,
    (element, slot): (Symbol, Slot),
    separator: Option<(Symbol, Slot)>,
    span: FileSpan,
) -> Vec<Variant> {
    let (mut longer, mut slots) = (vec![Symbol::Nonterminal(list)], vec![Slot::default()]);
    if let Some((separator, mut slot)) = separator {
        slot.is_punctuation = true;
        longer.push(separator);
        slots.push(slot);
    }
    longer.push(element);
    slots.push(slot.clone());
    let push = Value::Push {
        list: Box::new(Value::Symbol(0)),
        element: Box::new(Value::Symbol(longer.len() - 1)),
    };
    let variant = |symbols: Vec<_>, slots, value| Variant {
        spans: vec![span; symbols.len()],
        symbols,
        slots,
        value,
    };
    vec![
        variant(
            vec![element],
            vec![slot],
            Value::List(vec![Value::Symbol(0)]),
        ),
        variant(longer, slots, push),
    ]
}

/// Each sequence followed by each variant. With one variant nothing is copied.
pub fn combine(sequences: Vec<Sequence>, variants: &[Variant]) -> Vec<Sequence> {
    let mut combined = Vec::new();
    for sequence in sequences {
        for (mut sequence, variant) in std::iter::repeat_n(sequence, variants.len()).zip(variants) {
            sequence.append(variant);
            combined.push(sequence);
        }
    }
    combined
}
