//! The Rust types of values and parameters.
//!
//! Only the module that includes the parser can name the user's types. So each gets an alias
//! there, and the automaton, in a module of its own, uses the aliases.

mod parameters;
mod written;

use std::fmt;

use codegen_templates::one_line;
use diagnostics::{Diagnostic, FileSpan, SourceFile};
use ids::{IdVec, define_id};
use ordered::{OrderedMap, OrderedSet};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use spec_syntax::rust_code::{Constructor, MAX_BRACKETS, RustCode, Scope, file_and_line};
use syn::Lifetime;

use crate::codes;
use crate::grammar::{Grammar, NonterminalId, Symbol, Type};
pub(super) use parameters::{Parameter, ParameterId};
use written::{Explicit, lifetime, substitute};

define_id! {
    /// The stack that holds all values of one type. It is displayed as its field's name.
    pub(in crate::emit) struct StackId;
}

impl StackId {
    /// The variable in which direct code holds the top value, if that has this type.
    pub fn top(self) -> String {
        format!("top{}", self.index())
    }
}

impl fmt::Display for StackId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "stack{}", self.index())
    }
}

/// The lifetime of the text.
const INPUT: &str = "input";

/// The type of the text that is parsed.
#[derive(Clone, Copy)]
pub(super) enum Text {
    Str,
    Bytes,
}

impl ToTokens for Text {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Str => quote!(str),
            Self::Bytes => quote!([u8]),
        });
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&one_line(self))
    }
}

/// A `type` item. As tokens and as text it is its name with its lifetimes.
pub(super) struct Alias {
    pub name: Ident,
    lifetimes: Vec<Lifetime>,
    definition: TokenStream,
    /// The file and line at which the grammar has the type.
    pub place: String,
}

impl Alias {
    /// The whole item.
    pub fn item(&self) -> String {
        let definition = &self.definition;
        one_line(&quote!(type #self = #definition;))
    }
}

impl ToTokens for Alias {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (name, lifetimes) = (&self.name, &self.lifetimes);
        tokens.extend(match lifetimes.is_empty() {
            true => quote!(#name),
            false => quote!(#name<#(#lifetimes),*>),
        });
    }
}

impl fmt::Display for Alias {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&one_line(self))
    }
}

/// Every type that a parser's machine holds.
pub(super) struct Types {
    pub stacks: IdVec<StackId, Alias>,
    pub parameters: IdVec<ParameterId, Parameter>,
    pub text: Text,
    /// `api.error.type`.
    pub error: Option<Alias>,
    /// Empty in a parser that builds a tree.
    of_nonterminal: IdVec<NonterminalId, Option<StackId>>,
    /// Each type that the grammar writes, by its place. A faulty one is taken for `()`.
    written: OrderedMap<FileSpan, Explicit>,
    /// The names of the lifetimes besides `'input`.
    lifetimes: OrderedSet<String>,
}

impl Types {
    /// The types of a parser that runs no actions.
    pub fn none(text: Text) -> Self {
        Self {
            stacks: IdVec::new(),
            parameters: IdVec::new(),
            text,
            error: None,
            of_nonterminal: IdVec::new(),
            written: OrderedMap::new(),
            lifetimes: OrderedSet::new(),
        }
    }

    pub fn new(
        source: SourceFile,
        grammar: &Grammar,
        text: Text,
        scope: &Scope,
        faults: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut types = Self::none(text);
        let of_rules = grammar.nonterminals.iter().map(|rule| &rule.ty);
        let of_actions = grammar.actions.iter().flat_map(|action| {
            action
                .inputs
                .iter()
                .map(|input| &input.ty)
                .chain([&action.ty])
        });
        for tag in of_rules.chain(of_actions).flat_map(Type::tags) {
            types.written.entry(tag.span).or_insert_with(|| {
                let read = Explicit::of_value(&RustCode::new(source, tag.span), scope);
                read.unwrap_or_else(|fault| {
                    faults.push(fault);
                    Explicit::unit()
                })
            });
        }
        for rule in &grammar.nonterminals {
            faults.extend(types.check_instance(&rule.ty));
        }
        types.assign_stacks(source, grammar);
        for parameter in &grammar.settings.parameters {
            faults.extend(types.add_parameter(source, parameter.span, scope).err());
        }
        if let Some(written) = &grammar.settings.error_type {
            match Explicit::of_value(&RustCode::new(source, written.span), scope) {
                Ok(ty) => {
                    let (name, place) = (
                        format_ident!("YyError"),
                        file_and_line(source, written.span),
                    );
                    types.error = Some(types.alias(name, ty.tokens, ty.lifetimes, place));
                }
                Err(fault) => faults.push(fault),
            }
        }
        types
    }

    /// A written type is within the limit on brackets, but its arguments can take it past the limit.
    /// It is then taken for `()`, since spelling it would recurse as deep.
    fn check_instance(&mut self, ty: &Type) -> Option<Diagnostic> {
        let Type::Written(written) = ty else {
            return None;
        };
        (self.bracket_depth(ty) > MAX_BRACKETS).then(|| {
            self.written.insert(written.tag.span, Explicit::unit());
            let message = format!("this type is nested past the limit of {MAX_BRACKETS} brackets");
            codes::GRAMMAR_TOO_LARGE
                .error(message)
                .at(written.tag.span, "with the types of its arguments")
        })
    }

    /// At least as many brackets as nest in the spelling of `ty`.
    fn bracket_depth(&self, ty: &Type) -> usize {
        let own = match ty {
            Type::Tuple(_) => 1,
            Type::Written(written) => self.written[&written.tag.span].bracket_depth,
            Type::Text | Type::Option(_) | Type::List(_) => 0,
        };
        let parts = ty
            .children()
            .into_iter()
            .map(|part| self.bracket_depth(part));
        own + parts.max().unwrap_or(0)
    }

    /// The type that an action fails with.
    pub fn failure(&self) -> TokenStream {
        let own = self.error.as_ref().map(Alias::to_token_stream);
        own.unwrap_or_else(|| quote!(::parse_runtime::ActionError))
    }

    /// Nonterminals share a stack if their types are spelled alike.
    fn assign_stacks(&mut self, source: SourceFile, grammar: &Grammar) {
        let mut known = OrderedMap::new();
        for rule in &grammar.nonterminals {
            let stack = (!rule.ty.is_unit()).then(|| {
                let definition = self.spell(&rule.ty);
                *known.entry(one_line(&definition)).or_insert_with(|| {
                    let name = format_ident!("YyValue{}", self.stacks.len());
                    let place = file_and_line(source, rule.type_span.unwrap_or(rule.span));
                    let alias = self.alias(name, definition, self.lifetimes_of(&rule.ty), place);
                    self.stacks.push(alias)
                })
            });
            self.of_nonterminal.push(stack);
        }
    }

    /// The stack for a symbol's values. Tokens have none, nor has the type `()`.
    pub fn stack_of(&self, symbol: Symbol) -> Option<StackId> {
        *self.of_nonterminal.get(symbol.nonterminal()?)?
    }

    /// A value's type, with `'input` for any lifetime that it leaves out. The types that EBNF makes
    /// have full paths, since the user's items may give `Option` and `Vec` other meanings.
    pub fn spell(&self, ty: &Type) -> TokenStream {
        match ty {
            Type::Text => {
                let text = self.text;
                quote!(&'input #text)
            }
            Type::Option(element) => {
                let element = self.spell(element);
                quote!(::core::option::Option<#element>)
            }
            Type::List(element) => {
                let element = self.spell(element);
                quote!(::parse_runtime::internals::Vec<#element>)
            }
            Type::Tuple(fields) => {
                let fields = fields.iter().map(|field| self.spell(field));
                quote!((#(#fields),*))
            }
            Type::Written(written) => {
                let template = self.written[&written.tag.span].tokens.clone();
                substitute(template, &|name| Some(self.spell(written.argument(name)?)))
            }
        }
    }

    /// The outermost part of `ty`, as far as `scope` tells what that means.
    pub fn constructor(&self, ty: &Type) -> Constructor {
        match ty {
            Type::Text => Constructor::Reference,
            Type::Option(_) => Constructor::Standard("Option".to_owned()),
            Type::List(_) => Constructor::Standard("Vec".to_owned()),
            Type::Tuple(fields) => Constructor::Tuple(fields.len()),
            Type::Written(written) => self.written[&written.tag.span].constructor.clone(),
        }
    }

    /// The names of the lifetimes that `ty` takes from its surroundings.
    pub fn lifetimes_of(&self, ty: &Type) -> OrderedSet<String> {
        let written = ty.tags().flat_map(|tag| &self.written[&tag.span].lifetimes);
        let of_text = ty.parts().any(|part| matches!(part, Type::Text));
        written
            .cloned()
            .chain(of_text.then(|| INPUT.to_owned()))
            .collect()
    }

    /// Every lifetime, as in `<'input, 'arena>`.
    pub fn generics(&self) -> TokenStream {
        let others = self.lifetimes.iter().map(|name| lifetime(name));
        quote!(<'input #(, #others)*>)
    }

    /// A type that uses every lifetime.
    pub fn phantom(&self) -> TokenStream {
        let others = self.lifetimes.iter().map(|name| lifetime(name));
        quote!(::core::marker::PhantomData<(&'input (), #(&#others ()),*)>)
    }

    fn alias(
        &mut self,
        name: Ident,
        definition: TokenStream,
        names: OrderedSet<String>,
        place: String,
    ) -> Alias {
        let lifetimes = names.iter().map(|name| lifetime(name)).collect();
        self.lifetimes
            .extend(names.into_iter().filter(|name| name != INPUT));
        Alias {
            name,
            lifetimes,
            definition,
            place,
        }
    }
}
