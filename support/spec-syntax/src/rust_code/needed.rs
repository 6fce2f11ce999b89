//! Picks those of a grammar's items that its lexer's code needs, for a parser without the actions.
//!
//! The others cannot simply stay: one that calls `parse` expects a value, and would get a tree.

use ordered::OrderedSet;
use syn::Item;

use super::RustCode;
use crate::braces::{is_word, pieces};

/// The words in some code, outside its comments.
#[derive(Default)]
pub struct Words(OrderedSet<String>);

impl Words {
    /// Adds those of `code`. A string counts, since a format string can name a constant.
    pub fn add(&mut self, code: &str) {
        for piece in pieces(code, 0).filter(|piece| !piece.is_blank()) {
            for word in piece
                .text
                .split(|c| !is_word(c))
                .filter(|it| !it.is_empty())
            {
                self.0.insert(word.to_owned());
            }
        }
    }

    fn of(code: &str) -> Self {
        let mut words = Self::default();
        words.add(code);
        words
    }
}

/// When an item is needed.
enum Need {
    /// An import may be that of a trait, which is used without being named.
    Always,
    /// If one of these names is mentioned.
    Any(Words),
    /// An `impl`: unless its head names an item that is not needed.
    Head(Words),
}

struct Candidate {
    block: usize,
    place: diagnostics::FileSpan,
    need: Need,
}

/// Deletes each item in `blocks` that the `mentioned` words do not lead to, directly or through
/// other items. A block that cannot be read as items is left whole.
pub fn retain_needed(blocks: &mut [RustCode], mut mentioned: Words) {
    let (mut candidates, mut declared) = (Vec::new(), Words::default());
    for (block, code) in blocks.iter().enumerate() {
        let Some(file) = code.parse::<syn::File>().ok().and_then(|it| it.tree) else {
            mentioned.add(code.written(code.span()));
            continue;
        };
        for item in &file.items {
            declared.add(&name(item).map_or(String::new(), ToString::to_string));
            let (place, need) = (code.place_of(item), need(item, code));
            candidates.push(Candidate { block, place, need });
        }
    }
    let mut count = usize::MAX;
    while candidates.len() < count {
        count = candidates.len();
        candidates.retain(|candidate| {
            let is_mentioned = |word: &String| mentioned.0.contains(word);
            let is_absent = |word: &String| declared.0.contains(word) && !is_mentioned(word);
            let is_needed = match &candidate.need {
                Need::Always => true,
                Need::Any(names) => names.0.iter().any(is_mentioned),
                Need::Head(words) => !words.0.iter().any(is_absent),
            };
            if is_needed {
                mentioned.add(blocks[candidate.block].written(candidate.place));
            }
            !is_needed
        });
    }
    for Candidate { block, place, .. } in candidates {
        blocks[block].replace(place, "");
    }
}

fn need(item: &Item, code: &RustCode) -> Need {
    match item {
        Item::Impl(item) => {
            let (start, end) = (
                code.place_of(&item.impl_token),
                code.place_of(&item.self_ty),
            );
            Need::Head(Words::of(code.written(start.to(end))))
        }
        Item::Trait(item) => {
            let mut names = Words::of(&item.ident.to_string());
            for member in &item.items {
                if let syn::TraitItem::Fn(method) = member {
                    names.add(&method.sig.ident.to_string());
                }
            }
            Need::Any(names)
        }
        _ => name(item).map_or(Need::Always, |name| Need::Any(Words::of(&name.to_string()))),
    }
}

fn name(item: &Item) -> Option<&syn::Ident> {
    Some(match item {
        Item::Const(item) if item.ident != "_" => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Fn(item) => &item.sig.ident,
        Item::Macro(item) => item.ident.as_ref()?,
        Item::Mod(item) => &item.ident,
        Item::Static(item) => &item.ident,
        Item::Struct(item) => &item.ident,
        Item::Trait(item) => &item.ident,
        Item::Type(item) => &item.ident,
        Item::Union(item) => &item.ident,
        _ => return None,
    })
}
