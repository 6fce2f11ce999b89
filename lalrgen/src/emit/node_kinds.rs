//! Writes `NodeKind`, the enum of the sorts of node in a syntax tree.

use codegen_templates::{Code, identifier};
use ordered::{OrderedMap, OrderedSet};
use proc_macro2::TokenStream;
use quote::quote;
use spec_syntax::type_name;

use super::Parser;
use crate::grammar::{Grammar, Shape, TerminalId};
use crate::packed::NodeKinds;

pub(super) fn enumeration(parser: &Parser) -> Code {
    let (grammar, name) = (parser.grammar, identifier(&parser.new_name("NodeKind")));
    let has_end = grammar.terminals[TerminalId::END].used;
    let mut taken: OrderedSet<String> = OrderedSet::new();
    for fixed in ["Token", "Error"]
        .into_iter()
        .chain(has_end.then_some("End"))
    {
        taken.insert(fixed.to_owned());
    }
    // The instances of a parameterised rule share a variant.
    let mut known: OrderedMap<&str, String> = OrderedMap::new();
    let (mut variants, mut table) = (TokenStream::new(), Vec::new());
    for kind in node_names(grammar) {
        let Some(rule) = kind else {
            table.push(format!("{name}::Error"));
            continue;
        };
        let variant = known.entry(rule).or_insert_with(|| {
            let usual = type_name(rule);
            let (mut variant, mut number) = (usual.clone(), 1);
            while !taken.insert(variant.clone()) {
                number += 1;
                variant = format!("{usual}{number}");
            }
            let (doc, variant_name) = (format!(" `` {rule} ``"), identifier(&variant));
            variants.extend(quote!(#[doc = #doc] #variant_name,));
            variant
        });
        table.push(format!("{name}::{variant}"));
    }
    let end = has_end.then(|| {
        quote!(
            #[doc = " The end of input."]
            End,
        )
    });
    let mut code = Code::at_depth(1);
    code.enumeration(quote! {
        /// The sorts of node in the syntax tree.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[allow(non_camel_case_types)]
        pub enum #name {
            /// A token.
            Token(Kind),
            /// An error node, or the token `error`.
            Error,
            #end
            #variants
        }
    });
    code.blank();
    code.open(format_args!("impl {name}"));
    code.line("/// The kind of `node`, which must be from this parser.");
    code.open("pub fn of<Text: ?Sized>(node: ::parse_runtime::Node<'_, Text>) -> Self");
    code.array(format_args!("const RULES: &[{name}] = &["), table, "];");
    code.open("match node.symbol().checked_sub(VOCABULARY.tokens.len())");
    code.line("Some(rule) => RULES.get(rule).copied().unwrap_or(Self::Error),");
    if has_end {
        code.line("None if node.terminal() == Some(END) => Self::End,");
    }
    code.line("None => node.token_kind().map_or(Self::Error, Self::Token),");
    (0..3).for_each(|_| code.close());
    code
}

/// The name of each of the [`NodeKinds`], if any node can be of that kind.
fn node_names(grammar: &Grammar) -> Vec<Option<&str>> {
    let kinds = NodeKinds::of(grammar);
    let mut names = vec![None; grammar.nonterminals.len()];
    for (production, &kind) in grammar.productions.iter().zip(&kinds.of_productions) {
        let is_root = grammar.starts.iter().any(|it| it.symbol == production.lhs);
        let has_node = is_root || production.shape != Shape::Omitted;
        if has_node && usize::from(kind) == production.lhs.index() {
            names[usize::from(kind)] = grammar.nonterminals[production.lhs].node_name();
        }
    }
    names.extend(kinds.alternatives.into_iter().map(Some));
    names
}
