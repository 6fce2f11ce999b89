//! The user's items: the blocks of code before and after a spec's rules.
//!
//! A file that `include!` reads cannot have inner attributes. So `#![allow(x)]` among the items is
//! taken out, and `#[allow(x)]` is put on every item that holds the user's code.

use diagnostics::Diagnostic;
use syn::spanned::Spanned;

use super::needed::{Words, retain_needed};
use super::scope::Scope;
use super::{Parsed, RustCode};
use crate::braces::pieces;

/// The attributes that mean the same on each item of a module as on the module.
const INHERITED: [&str; 7] = [
    "allow", "cfg", "cfg_attr", "deny", "expect", "forbid", "warn",
];

/// A spec's items, checked and ready to be written.
#[derive(Clone, Debug, Default)]
pub struct Items {
    /// Each block of code that is not empty.
    pub blocks: Vec<String>,
    /// The outer attributes for each generated item that holds the user's code.
    pub attributes: Vec<String>,
}

impl Items {
    /// Reads the blocks of one spec, and adds what they declare to `scope`.
    pub fn read<'s>(
        blocks: impl IntoIterator<Item = RustCode<'s>>,
        scope: &mut Scope,
        faults: &mut Vec<Diagnostic>,
    ) -> Self {
        Self::default().with(blocks, scope, faults)
    }

    /// Like [`Items::read`], but keeps only what code with the `mentioned` words needs.
    pub fn read_needed(
        mut blocks: Vec<RustCode>,
        mentioned: Words,
        scope: &mut Scope,
        faults: &mut Vec<Diagnostic>,
    ) -> Self {
        retain_needed(&mut blocks, mentioned);
        let mut items = Self::default();
        let excuse = "#[allow(dead_code, unused_imports, unused_macros)]";
        items.attributes.push(excuse.to_owned());
        items.with(blocks, scope, faults)
    }

    fn with<'s>(
        self,
        blocks: impl IntoIterator<Item = RustCode<'s>>,
        scope: &mut Scope,
        faults: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut items = self;
        let mut parsed = Vec::new();
        for code in blocks {
            match code.parse::<syn::File>() {
                Ok(Parsed { tree, .. }) => parsed.push((code, tree)),
                Err(fault) => faults.push(fault),
            }
        }
        for (code, tree) in &parsed {
            scope.has_unread_items |= tree.is_none();
            for file in tree.iter() {
                file.items.iter().for_each(|item| scope.add(item, code));
                let inherited = file.attrs.iter().filter(|a| is_inherited(a));
                items.attributes.extend(inherited.map(|a| outer(a, code)));
            }
        }
        for (code, tree) in parsed {
            let code = tree.map_or(code.clone(), |file| items.move_attributes(&code, &file));
            let lines = code.lines();
            items
                .blocks
                .extend((!lines.is_empty()).then(|| lines.join("\n")));
        }
        items
    }

    fn move_attributes<'s>(&self, code: &RustCode<'s>, file: &syn::File) -> RustCode<'s> {
        let mut edited = code.clone();
        for attribute in &file.attrs {
            let span = code.place_of(attribute);
            let written = code.written(span);
            if is_inherited(attribute) {
                edited.replace(span, "");
            } else if attribute.path().is_ident("doc") {
                // There is no item to document, so `//!` becomes a plain comment.
                let is_comment = !written.starts_with('#');
                let comment = is_comment.then(|| written.replacen('!', " ", 1));
                edited.replace(span, comment.unwrap_or_default());
            }
        }
        // rustc warns of an attribute on the call of a macro.
        let is_call = |item: &&syn::Item| matches!(item, syn::Item::Macro(m) if m.ident.is_none());
        let attributes: String = self.attributes.iter().map(|a| format!("{a} ")).collect();
        let receivers = file.items.iter().filter(|_| !attributes.is_empty());
        for item in receivers.filter(|item| !is_call(item)) {
            let start = item.span().byte_range().start;
            // Clippy refuses an attribute for most lints on an import.
            let excuse = match item {
                syn::Item::Use(_) | syn::Item::ExternCrate(_) => {
                    "#[allow(clippy::useless_attribute)] "
                }
                _ => "",
            };
            edited.replace(code.origin(start..start), format!("{excuse}{attributes}"));
        }
        edited
    }
}

fn is_inherited(attribute: &syn::Attribute) -> bool {
    INHERITED.iter().any(|name| attribute.path().is_ident(name))
}

fn outer(attribute: &syn::Attribute, code: &RustCode) -> String {
    let (name, whole) = (
        code.place_of(attribute.path()),
        code.place_of(&attribute.meta),
    );
    let arguments = &code.written(whole)[code.written(name).len()..];
    let arguments = on_one_line(arguments);
    // What is expected of the module is not expected of each item.
    match attribute.path().is_ident("expect") {
        true => format!("#[allow{arguments}]"),
        false => format!("#[{}{arguments}]", code.written(name)),
    }
}

/// `code` without its comments and line ends.
fn on_one_line(code: &str) -> String {
    let pieces = pieces(code, 0);
    pieces
        .map(|piece| if piece.is_blank() { " " } else { piece.text })
        .collect()
}
