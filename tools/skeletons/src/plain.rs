//! Taking askama's run-time library out of an expansion.
//!
//! Most calls of that library choose how to escape a value, and Rust source needs no escaping. The
//! few that remain go to `codegen_templates::skeleton`. Askama's helpers may change in any release, so
//! code that called them would hold its users to one version of askama.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use crate::Fault;
use crate::rewrite::{Holes, fill, find, rewrite};

/// Each pattern, with what takes its place. They are applied in this order.
const RULES: [(&str, &str); 10] = [
    (
        "const _: $type = askama::helpers::core::include_bytes!($path);",
        "",
    ),
    (
        "&((&&askama::filters::AutoEscaper::new(&($value), askama::filters::Text)).askama_auto_escape()?)",
        "($value)",
    ),
    (
        "(&&&askama::filters::Writable($value)).askama_write($arguments)",
        "formatter.put(&$value)",
    ),
    ("__askama_writer", "formatter"),
    ("askama::helpers::as_bool(&($condition))", "$condition"),
    (
        "askama::filters::indent($value, $width, false, false)?",
        "skeleton::indent(&$value, $width)",
    ),
    (
        "askama::filters::join($values, $separator)?",
        "skeleton::join($values, $separator)",
    ),
    ("askama::helpers::TemplateLoop::new", "skeleton::turns"),
    ("askama::helpers::core", "core"),
    ("__askama_item", "turn"),
];

/// The same statements, for a function that writes to `formatter`.
pub fn without_askama(mut code: TokenStream) -> Result<TokenStream, Fault> {
    code = rewrite(&code, LOOP, &plain_loop);
    for (pattern, replacement) in RULES {
        code = rewrite(&code, pattern, &|holes| Some(fill(replacement, holes)));
    }
    code = rewrite(
        &code,
        "match ($values) { ($names) => { $body } }",
        &inline_values,
    );
    match find(&code, "askama::$module::$item($arguments)") {
        Some(holes) => {
            let (module, item) = (&holes["module"], &holes["item"]);
            Err(format!(
                "the template needs `askama::{module}::{item}`, for which tools/skeletons has no rule"
            ))
        }
        None => Ok(code),
    }
}

const LOOP: &str = "let __askama_iter = ($items).into_iter(); \
    for ($item, __askama_item) in askama::helpers::TemplateLoop::new(__askama_iter) { $body }";

/// A loop that never asks which turn it is in need not count its turns.
fn plain_loop(holes: &Holes) -> Option<TokenStream> {
    let (item, items, body) = (&holes["item"], &holes["items"], &holes["body"]);
    let counts = find(body, "__askama_item.").is_some();
    (!counts).then(|| quote!(for #item in #items { #body }))
}

/// Askama names a group of values before it writes them. This puts each where it is written.
fn inline_values(holes: &Holes) -> Option<TokenStream> {
    let list = |hole: &str| {
        let trees = holes[hole].clone().into_iter();
        trees.filter(|tree| !matches!(tree, TokenTree::Punct(_)))
    };
    let mut body = holes["body"].clone();
    for (name, value) in list("names").zip(list("values")) {
        let (name, TokenTree::Group(value)) = (name.to_string(), value) else {
            return None;
        };
        if !name.starts_with("__askama_expr") {
            return None;
        }
        body = rewrite(&body, &name, &|_| Some(value.stream()));
    }
    Some(body)
}
