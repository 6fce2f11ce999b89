//! What the user's items declare, as far as that can be told without compiling them.

use diagnostics::FileSpan;
use ordered::{OrderedMap, OrderedSet};
use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::{Item, UseTree};

use super::RustCode;
use super::tokens::{is_mark, is_word, macro_calls, token_lists};

const PRIMITIVES: &str =
    "bool char f32 f64 i8 i16 i32 i64 i128 isize str u8 u16 u32 u64 u128 usize";
const PRELUDE_TYPES: [&str; 5] = ["Box", "Option", "Result", "String", "Vec"];
const STANDARD_CRATES: [&str; 3] = ["alloc", "core", "std"];
/// A longer chain of aliases is taken for a cycle.
const MAX_ALIASES: usize = 16;

/// The names in the module that holds the user's items and actions.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    declarations: OrderedMap<String, Vec<Declaration>>,
    /// The names of the functions, which can clash with no type and may be hidden by a variable.
    functions: OrderedSet<String>,
    /// The rules of each `macro_rules!`.
    macros: OrderedMap<String, TokenStream>,
    /// Each `use path::*;`.
    pub globs: Vec<Glob>,
    /// Whether some items come from a macro, or are too deep to have a tree.
    pub(super) has_unread_items: bool,
}

/// An item that has a name.
#[derive(Clone, Debug)]
pub struct Declaration {
    /// What it is.
    pub kind: ItemKind,
    /// Where its name is written.
    pub span: FileSpan,
}

/// The kinds of item that the generators tell apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ItemKind {
    /// A `mod`.
    Module,
    /// A `const` or a `static`.
    Constant,
    /// A `use`, which may be of any kind of item.
    Import {
        /// Its own name, if it comes from the standard library.
        standard: Option<String>,
    },
    /// A `struct`, `enum`, `union` or `type`.
    Type {
        /// Whether it takes a lifetime.
        borrows: bool,
        /// What a `type` stands for.
        alias_of: Option<Constructor>,
    },
}

/// A `use path::*;`.
#[derive(Clone, Debug)]
pub struct Glob {
    /// The path, without `::*`.
    pub path: String,
    /// The whole item.
    pub span: FileSpan,
}

/// The outermost part of a type: `Vec` in `Vec<&str>`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Constructor {
    /// `&` or `&mut`.
    Reference,
    /// A tuple of so many fields.
    Tuple(usize),
    /// `[T; N]`.
    Array,
    /// A primitive, or a type of the standard library.
    Standard(String),
    /// A `struct`, `enum` or `union` among the user's items.
    Declared(String),
    /// A single name that is not looked up yet, or cannot be.
    Name(String),
    /// A longer path, by its last name.
    Path(String),
    /// Anything else.
    Other,
}

impl Constructor {
    /// That of `ty` as it is written; see [`Scope::resolve`].
    pub fn of(ty: &syn::Type) -> Self {
        match ty {
            syn::Type::Paren(inner) => Self::of(&inner.elem),
            syn::Type::Reference(_) => Self::Reference,
            syn::Type::Tuple(tuple) => Self::Tuple(tuple.elems.len()),
            syn::Type::Array(_) => Self::Array,
            syn::Type::Path(path) if path.qself.is_none() => {
                let names = path.path.segments.iter().map(|s| s.ident.to_string());
                match &names.collect::<Vec<_>>()[..] {
                    [only] => Self::Name(only.clone()),
                    [first, .., last] if STANDARD_CRATES.contains(&first.as_str()) => {
                        Self::Standard(last.clone())
                    }
                    [.., last] => Self::Path(last.clone()),
                    [] => Self::Other,
                }
            }
            _ => Self::Other,
        }
    }

    /// Whether `name` is a primitive, or a type of the prelude that is never an alias of another.
    pub fn is_built_in(name: &str) -> bool {
        PRIMITIVES
            .split(' ')
            .chain(PRELUDE_TYPES)
            .any(|built_in| built_in == name)
    }

    /// The last name of its path.
    pub fn name(&self) -> Option<&str> {
        match self {
            Self::Standard(name) | Self::Declared(name) | Self::Name(name) | Self::Path(name) => {
                Some(name)
            }
            _ => None,
        }
    }
}

impl Scope {
    /// The items of this name. There can be several, in different namespaces or under `cfg`.
    pub fn declarations(&self, name: &str) -> &[Declaration] {
        self.declarations.get(name).map_or(&[], Vec::as_slice)
    }

    /// Whether it has a `fn` of this name. [`Scope::declarations`] leaves functions out.
    pub fn has_function(&self, name: &str) -> bool {
        self.functions.contains(name)
    }

    /// Whether it has any `const` or `static`.
    pub fn has_constants(&self) -> bool {
        let mut items = self.declarations.values().flatten();
        items.any(|item| item.kind == ItemKind::Constant)
    }

    /// Whether it may hold names that [`Scope::declarations`] does not know.
    pub fn is_open(&self) -> bool {
        self.has_unread_items || !self.globs.is_empty()
    }

    /// What `constructor` means here, seen through the user's aliases.
    pub fn resolve(&self, mut constructor: Constructor) -> Constructor {
        for _ in 0..MAX_ALIASES {
            let Constructor::Name(name) = &constructor else {
                break;
            };
            let kinds = self.declarations(name).iter().map(|item| &item.kind);
            let is_standard = PRIMITIVES.split(' ').any(|primitive| primitive == name)
                || PRELUDE_TYPES.contains(&name.as_str()) && !self.is_open();
            constructor = match kinds.collect::<Vec<_>>()[..] {
                [] if is_standard => Constructor::Standard(name.clone()),
                [
                    ItemKind::Import {
                        standard: Some(own),
                    },
                ] => Constructor::Standard(own.clone()),
                [ItemKind::Type { alias_of, .. }] => alias_of
                    .clone()
                    .unwrap_or_else(|| Constructor::Declared(name.clone())),
                _ => break,
            };
        }
        constructor
    }

    /// Whether `tokens` call a macro of the user's that can leave the function with an error, by
    /// `?` or `return Err`, and in no other way. Gives that macro's name.
    pub fn failing_macro(&self, tokens: &TokenStream) -> Option<String> {
        let names_in = |tokens: &TokenStream| macro_calls(tokens).into_iter().map(|(name, _)| name);
        let (mut pending, mut seen) = (names_in(tokens).collect::<Vec<_>>(), OrderedSet::new());
        let mut failing = None;
        while let Some(name) = pending.pop() {
            let Some(rules) = self.macros.get(&name).filter(|_| seen.insert(name.clone())) else {
                continue;
            };
            pending.extend(names_in(rules));
            for list in token_lists(rules) {
                for (at, token) in list.iter().enumerate() {
                    let is_return = is_word(token, "return");
                    if is_return && !list.get(at + 1).is_some_and(|next| is_word(next, "Err")) {
                        return None;
                    }
                    if is_return || is_mark(token, '?') && !ends_with_repetition(&list[..at]) {
                        failing = Some(name.clone());
                    }
                }
            }
        }
        failing
    }

    /// Adds what `item` declares. It is a part of `code`.
    pub(super) fn add(&mut self, item: &Item, code: &RustCode) {
        let of_type = |generics: &syn::Generics, alias_of| ItemKind::Type {
            borrows: generics.lifetimes().next().is_some(),
            alias_of,
        };
        let (name, kind) = match item {
            Item::Mod(item) => (&item.ident, ItemKind::Module),
            Item::Const(item) => (&item.ident, ItemKind::Constant),
            Item::Static(item) => (&item.ident, ItemKind::Constant),
            Item::Struct(item) => (&item.ident, of_type(&item.generics, None)),
            Item::Enum(item) => (&item.ident, of_type(&item.generics, None)),
            Item::Union(item) => (&item.ident, of_type(&item.generics, None)),
            Item::Type(item) => {
                let alias_of = Some(Constructor::of(&item.ty));
                (&item.ident, of_type(&item.generics, alias_of))
            }
            Item::Fn(item) => {
                self.functions.insert(item.sig.ident.unraw().to_string());
                return;
            }
            Item::Use(import) => {
                let span = code.place_of(import);
                return self.add_imports(&import.tree, &mut Vec::new(), span, code);
            }
            Item::Macro(item) => {
                match &item.ident {
                    Some(name) => {
                        _ = self
                            .macros
                            .insert(name.to_string(), item.mac.tokens.clone())
                    }
                    None => self.has_unread_items = true,
                }
                return;
            }
            _ => return,
        };
        self.declare(name, kind, code);
    }

    fn add_imports<'t>(
        &mut self,
        tree: &'t UseTree,
        path: &mut Vec<&'t Ident>,
        span: FileSpan,
        code: &RustCode,
    ) {
        let (own, name) = match tree {
            UseTree::Name(leaf) => (&leaf.ident, &leaf.ident),
            UseTree::Rename(leaf) => (&leaf.ident, &leaf.rename),
            UseTree::Path(step) => {
                path.push(&step.ident);
                self.add_imports(&step.tree, path, span, code);
                path.pop();
                return;
            }
            UseTree::Group(group) => {
                let trees = group.items.iter();
                return trees.for_each(|tree| self.add_imports(tree, path, span, code));
            }
            UseTree::Glob(_) => {
                let names: Vec<String> = path.iter().map(ToString::to_string).collect();
                let path = names.join("::");
                return self.globs.push(Glob { path, span });
            }
        };
        let is_standard = |root: &&Ident| STANDARD_CRATES.iter().any(|name| *root == name);
        let standard = path
            .first()
            .is_some_and(is_standard)
            .then(|| own.to_string());
        let name = path.last().filter(|_| name == "self").unwrap_or(&name);
        self.declare(name, ItemKind::Import { standard }, code);
    }

    fn declare(&mut self, name: &Ident, kind: ItemKind, code: &RustCode) {
        let span = code.place_of(name);
        let same_name = self.declarations.entry(name.unraw().to_string());
        same_name.or_default().push(Declaration { kind, span });
    }
}

/// Whether `list` ends with the `$( .. )` of a macro's rule, after which `?` means "optional".
fn ends_with_repetition(list: &[TokenTree]) -> bool {
    matches!(list, [.., dollar, TokenTree::Group(_)] if is_mark(dollar, '$'))
}
