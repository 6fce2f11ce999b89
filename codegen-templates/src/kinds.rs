//! The `Kind` enum that a lexer and its parser share.

use ids::IdVec;
use ordered::{OrderedMap, OrderedSet, Sort};
use quote::quote;
use spec_syntax::TokenName;

use crate::{Code, identifier};

ids::define_id! {
    /// A variant of the generated `Kind` enum; its index is the discriminant.
    pub struct KindId;
}

/// The variants of a `Kind` enum. Its `Display` is the enum's Rust source.
#[derive(Clone, Debug)]
pub struct Kinds {
    variants: IdVec<KindId, Variant>,
    ids: OrderedMap<TokenName, KindId>,
}

include!("../templates/compiled/kinds.rs");

/// The words of a warning for a token whose variant had to give way to another's.
pub struct Clash {
    /// What the variant is called instead.
    pub message: String,
    /// Which token has its name.
    pub label: String,
}

#[derive(Clone, Debug)]
struct Variant {
    token: TokenName,
    identifier: String,
}

impl Kinds {
    /// A variant for each token, in order of first appearance.
    ///
    /// A named token keeps its name. A literal is spelt out in camel case (`"while"` is `While`,
    /// `"<="` is `LessEquals`). What is taken already gains underscores, and named tokens choose first.
    pub fn new(tokens: impl IntoIterator<Item = TokenName>) -> Self {
        let mut variants = IdVec::new();
        let mut ids = OrderedMap::new();
        for token in tokens {
            ids.entry(token.clone()).or_insert_with(|| {
                let identifier = token.identifier();
                variants.push(Variant { token, identifier })
            });
        }
        let mut by_priority: Vec<&mut Variant> = variants.iter_mut().collect();
        by_priority.order_by_key(|variant| match &variant.token {
            TokenName::Named(name) if *name == variant.identifier => 0,
            TokenName::Named(_) => 1,
            TokenName::Literal(_) => 2,
        });
        let mut taken = OrderedSet::new();
        for variant in by_priority {
            while !taken.insert(variant.identifier.clone()) {
                variant.identifier.push('_');
            }
        }
        Self { variants, ids }
    }

    /// The variant that stands for `token`.
    pub fn id(&self, token: &TokenName) -> Option<KindId> {
        self.ids.get(token).copied()
    }

    /// The variant's Rust identifier, without `Kind::`.
    pub fn identifier(&self, id: KindId) -> &str {
        &self.variants[id].identifier
    }

    /// Why the variant for `token` does not have its usual name, if it does not.
    pub fn clash(&self, token: &TokenName) -> Option<Clash> {
        let (usual, actual) = (token.identifier(), self.identifier(self.id(token)?));
        let is_rival = |variant: &&Variant| variant.identifier == usual;
        let rival = (usual != actual).then(|| self.variants.iter().find(is_rival))??;
        Some(Clash {
            message: format!("the token `{token}` is called `Kind::{actual}`"),
            label: format!("`Kind::{usual}` is the token `{}`", rival.token),
        })
    }

    fn enumeration(&self) -> Code {
        let debug = (!self.is_large()).then(|| quote!(Debug,));
        let docs = self
            .variants
            .iter()
            .map(|variant| format!(" `` {} ``", variant.token));
        let names = self
            .variants
            .iter()
            .map(|variant| identifier(&variant.identifier));
        let mut code = Code::new();
        code.enumeration(quote! {
            /// The kinds of token, named as in the spec.
            #[derive(Clone, Copy, #debug PartialEq, Eq, PartialOrd, Ord, Hash)]
            #[allow(dead_code, non_camel_case_types)]
            #[allow(clippy::upper_case_acronyms, clippy::enum_variant_names)]
            pub enum Kind { #(#[doc = #docs] #names),* }
        });
        code
    }

    /// Whether names come from tables, since rustc checks a `match` in quadratic time and space.
    fn is_large(&self) -> bool {
        self.variants.len() > 256
    }

    /// Each variant with its token.
    pub fn tokens(&self) -> impl ExactSizeIterator<Item = (KindId, &TokenName)> {
        self.variants
            .entries()
            .map(|(id, variant)| (id, &variant.token))
    }
}

impl Variant {
    fn name_literal(&self) -> String {
        format!("{:?}", self.token.to_string())
    }
}

#[cfg(test)]
mod tests {
    use super::TokenName::{Literal, Named};
    use super::*;

    #[test]
    fn every_token_gets_an_identifier_of_its_own() {
        let literals = ["while", "<=", "+", "é", "2d", "\n", "self", "€"];
        let names = ["While", "Self", "type", "a.b", "a_b", "NUMBER"];
        let literals = literals.map(|text| Literal(text.into()));
        let kinds = Kinds::new(literals.into_iter().chain(names.map(|n| Named(n.into()))));
        let identifiers: Vec<_> = (kinds.tokens().map(|(id, _)| kinds.identifier(id))).collect();
        assert_eq!(
            identifiers.join(" "),
            "While_ LessEquals Plus UE9 _2d Newline Self__ U20AC While Self_ r#type a_b_ a_b NUMBER"
        );
    }
}
