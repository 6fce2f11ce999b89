//! Names the variable behind each reference.
//!
//! `$total` becomes `total`, so that `format!("{total}")` works and rustc's messages show the
//! user's name. But that must not change what any other word of the action means. In
//! `{ let total = 100; total + $total }` the reference becomes `yy_total`. `$1` becomes `yy1`.

use codegen_templates::identifier;
use ordered::{OrderedMap, OrderedSet};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use spec_syntax::TokenName;
use spec_syntax::rust_code::ItemKind;
use syn::ext::IdentExt;

use super::references::{Reference, Target, inputs_called, name_of};
use super::words::Words;
use super::{Context, is_borrowed};
use crate::grammar::{Type, UserAction};

/// A parameter of an action's function.
pub(super) struct Variable {
    pub name: Ident,
    /// The name of its symbol, if the action uses that.
    symbol: Option<Ident>,
    /// Its type, without the `&mut` of one that is borrowed.
    pub ty: TokenStream,
    pub is_borrowed: bool,
    /// Whether the action owns it, and may change it.
    pub is_mutable: bool,
    /// Whether only a string mentions it, which may turn out to be no format string.
    pub may_be_unused: bool,
}

impl Variable {
    /// The Rust that takes the place of `reference`.
    pub fn in_place_of(&self, reference: &Reference, words: &Words) -> String {
        let is_place = self.is_borrowed && !reference.is_receiver;
        let expression = format!("{}{}", if is_place { "*" } else { "" }, self.name);
        match &self.symbol {
            Some(field) if words.shorthands.contains(&reference.span) && *field != expression => {
                format!("{field}: {expression}")
            }
            _ => expression,
        }
    }
}

/// How an action mentions a target.
#[derive(Clone, Copy, Default)]
struct Mentions {
    by_reference: bool,
    by_name: bool,
    in_format_string: bool,
}

/// A variable for each target of `references`, and for each symbol that a format string names.
pub(super) fn choose(
    references: &[Reference],
    words: &Words,
    action: &UserAction,
    context: Context,
) -> OrderedMap<Target, Variable> {
    let mut namer = Namer {
        words,
        context,
        taken: OrderedSet::from(["yy_span".into()]),
    };
    let mut targets: OrderedMap<Target, Mentions> = OrderedMap::new();
    for reference in references {
        let mentions = targets.entry(reference.target).or_default();
        mentions.by_reference = true;
        mentions.by_name |= reference.is_by_name;
    }
    for name in words.captured.iter().filter(|name| namer.can_capture(name)) {
        if let [input] = inputs_called(name, action)[..] {
            let mentions = targets.entry(Target::Value(input)).or_default();
            (mentions.by_name, mentions.in_format_string) = (true, true);
        }
    }
    let variables = targets.into_iter().map(|(target, mentions)| {
        let (input, value) = match target {
            Target::Value(input) => (Some(input), Some(input)),
            Target::Span(input) => (Some(input), None),
            Target::WholeSpan => (None, None),
        };
        let symbol = input.and_then(|input| name_of(&action.inputs[input]));
        let symbol = symbol.filter(|_| mentions.by_name);
        let symbol = symbol.map(|name| identifier(&TokenName::Named(name.into()).identifier()));
        let ty = value.map(|input| &action.inputs[input].ty);
        let is_borrowed = value.is_some_and(|input| is_borrowed(action, input));
        let variable = Variable {
            name: namer.name(target, symbol.as_ref(), mentions),
            symbol,
            ty: ty.map_or(quote!(::parse_runtime::Span), |ty| context.types.spell(ty)),
            is_borrowed,
            is_mutable: !is_borrowed && ty.is_some_and(|ty| !matches!(ty, Type::Text)),
            may_be_unused: !mentions.by_reference,
        };
        (target, variable)
    });
    variables.collect()
}

struct Namer<'s, 'a> {
    words: &'a Words,
    context: Context<'s, 'a>,
    taken: OrderedSet<String>,
}

impl Namer<'_, '_> {
    fn name(&mut self, target: Target, symbol: Option<&Ident>, mentions: Mentions) -> Ident {
        let (numbered, suffix) = match target {
            Target::Value(input) => (format!("yy{}", input + 1), ""),
            Target::Span(input) => (format!("yy{}_span", input + 1), "_span"),
            Target::WholeSpan => return format_ident!("yy_span"),
        };
        // An action may spell the numbered variable out, as in `format!("{yy1}")`.
        let numbered = identifier(&numbered);
        let Some(symbol) = symbol.filter(|_| !self.words.may_mention(&numbered)) else {
            return numbered;
        };
        let bare = symbol.unraw().to_string();
        let is_own = suffix.is_empty() && (mentions.in_format_string || self.can_bind(&bare));
        if is_own
            && !bare.trim_start_matches('_').starts_with("yy")
            && self.taken.insert(bare.clone())
        {
            return symbol.clone();
        }
        let prefixed = format!("yy_{bare}{suffix}");
        match self.is_free(&prefixed) && self.taken.insert(prefixed.clone()) {
            true => identifier(&prefixed),
            false => numbered,
        }
    }

    /// Whether a parameter of this name is sure to change the meaning of nothing. A parameter is a
    /// pattern, so it cannot have the name of a constant, even of one that a glob brings in.
    fn can_bind(&self, name: &str) -> bool {
        let is_captured = self.words.captured.contains(name);
        self.is_free(name)
            && !is_captured
            && !self.is_open()
            && !name.starts_with(char::is_uppercase)
    }

    /// Whether `{name}` in a format string can only mean a symbol. What a glob brings in for it to
    /// mean would be a constant, and those are written in capitals.
    fn can_capture(&self, name: &str) -> bool {
        self.is_free(name) && !(self.is_open() && name.starts_with(char::is_uppercase))
    }

    /// Whether nothing that is known has this name.
    fn is_free(&self, name: &str) -> bool {
        let Context { types, scope, .. } = self.context;
        let is_item = scope
            .declarations(name)
            .iter()
            .any(|item| item.kind != ItemKind::Module);
        let is_parameter = types
            .parameters
            .iter()
            .any(|parameter| parameter.name.unraw() == name);
        !is_item && !is_parameter && !self.words.identifiers.contains(name)
    }

    fn is_open(&self) -> bool {
        self.words.has_glob || self.context.scope.is_open()
    }
}
