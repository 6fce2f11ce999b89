//! The Rust types of values and parameters.
//!
//! Only the module that includes the parser can name the user's types. So each gets an alias
//! there, and the automaton, in a module of its own, uses the aliases.

mod parameters;
mod stacks;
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
use crate::grammar::{Grammar, NonterminalId, Snippet, TerminalId, Type};
pub(super) use parameters::{Parameter, ParameterId};
pub(super) use stacks::taken_symbols;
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
    fn borrows_text(&self) -> bool {
        self.lifetimes.iter().any(|it| it.ident == INPUT)
    }

    /// Its lifetimes, as in `<'input>`, or nothing.
    pub fn generics(&self) -> String {
        let whole = self.to_string();
        whole.find('<').map_or("", |at| &whole[at..]).to_owned()
    }

    /// Its name and lifetimes, with `'_` for each that the user left out.
    pub fn elided(&self) -> TokenStream {
        let (name, mut lifetimes) = (&self.name, TokenStream::new());
        for lifetime in &self.lifetimes {
            lifetimes.extend(match lifetime.ident.to_string().starts_with("yy") {
                true => quote!('_,),
                false => quote!(#lifetime,),
            });
        }
        match lifetimes.is_empty() {
            true => quote!(#name),
            false => quote!(#name<#lifetimes>),
        }
    }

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
    /// `api.token.type`.
    pub token: Option<Alias>,
    /// Whether the table driver's values borrow nothing from the text.
    pub can_stream: bool,
    /// Empty in a parser that builds a tree.
    of_nonterminal: IdVec<NonterminalId, stacks::Stacks>,
    of_terminal: IdVec<TerminalId, Option<StackId>>,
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
            token: None,
            of_terminal: IdVec::new(),
            can_stream: false,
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
        let of_tokens = grammar.terminals.iter().map(|token| &token.ty);
        for tag in of_rules
            .chain(of_actions)
            .chain(of_tokens)
            .flat_map(Type::tags)
        {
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
        for parameter in &grammar.settings.parameters {
            faults.extend(types.add_parameter(source, parameter.span, scope).err());
        }
        let mut defined = |name: &str, written: &Option<Snippet>| {
            let span = written.as_ref()?.span;
            let ty = Explicit::of_value(&RustCode::new(source, span), scope);
            let ty = ty.map_err(|fault| faults.push(fault)).ok()?;
            let (name, place) = (format_ident!("{name}"), file_and_line(source, span));
            Some(types.alias(name, ty.tokens, ty.lifetimes, place))
        };
        let error = defined("YyError", &grammar.settings.error_type);
        let token = defined("YyToken", &grammar.settings.token_type);
        (types.error, types.token) = (error, token);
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

    /// A value's type, with `'input` for any lifetime that it leaves out. The types that EBNF makes
    /// have full paths, since the user's items may give `Option` and `Vec` other meanings.
    pub fn spell(&self, ty: &Type) -> TokenStream {
        let text = self.text;
        self.spell_with(ty, &quote!(&'input #text))
    }

    /// The same, with `token` as the type of a token's text.
    fn spell_with(&self, ty: &Type, token: &TokenStream) -> TokenStream {
        match ty {
            Type::Text => token.clone(),
            Type::Option(element) => {
                let element = self.spell_with(element, token);
                quote!(::core::option::Option<#element>)
            }
            Type::List(element) => {
                let element = self.spell_with(element, token);
                quote!(::parse_runtime::internals::Vec<#element>)
            }
            Type::Tuple(fields) => {
                let fields = fields.iter().map(|field| self.spell_with(field, token));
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

    /// The lifetimes besides `'input`.
    pub fn other_lifetimes(&self) -> Vec<Lifetime> {
        self.lifetimes.iter().map(|name| lifetime(name)).collect()
    }

    /// The lifetime of the text from which the table driver's actions read tokens.
    pub fn text_lifetime(&self) -> &'static str {
        if self.can_stream {
            "'yy_text"
        } else {
            "'input"
        }
    }

    /// Every lifetime, with that one among them.
    pub fn generics_with_text(&self) -> String {
        let own = if self.can_stream { "<'yy_text, " } else { "<" };
        one_line(&self.generics()).replacen('<', own, 1)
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
