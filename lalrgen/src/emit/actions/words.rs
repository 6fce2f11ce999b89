//! The names that an action uses of its own accord, apart from its references.

use diagnostics::FileSpan;
use ordered::OrderedSet;
use proc_macro2::{Ident, TokenStream, TokenTree};
use spec_syntax::rust_code::{
    Parsed, RustCode, identifiers, is_mark, macro_calls, starts_with, token_lists,
};
use syn::ext::IdentExt;
use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};

/// The standard macros that take expressions, by the position of their format string.
const STANDARD_MACROS: [(Option<usize>, &str); 4] = [
    (None, "concat dbg matches vec"),
    (
        Some(0),
        "eprint eprintln format format_args panic print println todo unimplemented unreachable",
    ),
    (Some(1), "assert debug_assert write writeln"),
    (
        Some(2),
        "assert_eq assert_ne debug_assert_eq debug_assert_ne",
    ),
];

#[derive(Default)]
pub(super) struct Words {
    /// Each identifier that may be a variable, or an item that a variable would hide.
    pub identifiers: OrderedSet<String>,
    /// The `name` of each `{name}` in a format string.
    pub captured: OrderedSet<String>,
    /// Whether it has a `use path::*`, which brings in names that are not known.
    pub has_glob: bool,
    /// Each field of a struct's literal that is written without a colon, as in `S { $name }`.
    pub shorthands: OrderedSet<FileSpan>,
    /// Each `yyerrok`.
    pub erroks: Vec<FileSpan>,
    /// The name in each call of `yyerror`.
    pub error_calls: Vec<FileSpan>,
    /// The words within its strings. A procedural macro can make a variable of any of them.
    in_strings: OrderedSet<String>,
}

impl Words {
    /// `parsed` is what `block` reads as.
    pub fn of(parsed: &Parsed<syn::ExprBlock>, block: &RustCode) -> Self {
        let mut members = Members::default();
        parsed
            .tree
            .iter()
            .for_each(|tree| members.visit_expr_block(tree));
        let mut words = Self::default();
        for word in identifiers(&parsed.tokens) {
            if word == "yyerrok" {
                words.erroks.push(block.place_of(&word));
            } else if !members.starts.contains(&word.span().byte_range().start) {
                words.identifiers.insert(word.unraw().to_string());
            }
        }
        // An action that has the word other than in a call defines it, as in `let yyerror = ..`.
        let uses = identifiers(&parsed.tokens).filter(|word| {
            word == "yyerror" && !members.starts.contains(&word.span().byte_range().start)
        });
        if uses.count() > members.error_calls.len() {
            members.error_calls.clear();
        }
        words.error_calls = members
            .error_calls
            .iter()
            .map(|word| block.place_of(word))
            .collect();
        words.shorthands = members
            .shorthands
            .iter()
            .map(|word| block.place_of(word))
            .collect();
        for list in token_lists(&parsed.tokens) {
            words.has_glob |= (2..list.len())
                .any(|at| is_mark(&list[at], '*') && starts_with(&list[at - 2..], "::"));
            for text in list.iter().filter_map(string_value) {
                let parts = text.split(|c: char| !is_name_character(c));
                words.in_strings.extend(parts.map(str::to_owned));
            }
        }
        for (name, arguments) in macro_calls(&parsed.tokens) {
            let text = format_string(&name, arguments).unwrap_or_default();
            words
                .captured
                .extend(captures(&text).into_iter().map(str::to_owned));
        }
        words
    }

    /// Whether the action may use a variable of this name.
    pub fn may_mention(&self, name: &Ident) -> bool {
        let name = name.unraw().to_string();
        self.identifiers.contains(&name) || self.in_strings.contains(&name)
    }
}

/// Finds the identifiers that name a field or a method, and so have nothing to do with variables.
/// On the way it notes the calls of `yyerror`.
#[derive(Default)]
struct Members {
    starts: OrderedSet<usize>,
    shorthands: Vec<Ident>,
    error_calls: Vec<Ident>,
}

impl Members {
    fn add(&mut self, name: &Ident) {
        self.starts.insert(name.span().byte_range().start);
    }
}

impl<'ast> Visit<'ast> for Members {
    fn visit_expr_field(&mut self, node: &'ast syn::ExprField) {
        if let syn::Member::Named(name) = &node.member {
            self.add(name);
        }
        self.visit_expr(&node.base);
    }

    fn visit_expr_call(&mut self, node: &'ast syn::ExprCall) {
        if let syn::Expr::Path(callee) = &*node.func {
            self.error_calls.extend(
                callee
                    .path
                    .get_ident()
                    .filter(|name| *name == "yyerror")
                    .cloned(),
            );
        }
        visit::visit_expr_call(self, node);
    }

    fn visit_expr_method_call(&mut self, node: &'ast syn::ExprMethodCall) {
        self.add(&node.method);
        visit::visit_expr_method_call(self, node);
    }

    fn visit_field_value(&mut self, node: &'ast syn::FieldValue) {
        match (&node.member, &node.colon_token) {
            (syn::Member::Named(name), Some(_)) => self.add(name),
            (syn::Member::Named(name), None) => self.shorthands.push(name.clone()),
            (syn::Member::Unnamed(_), _) => {}
        }
        self.visit_expr(&node.expr);
    }

    /// The arguments of most macros are expressions.
    fn visit_macro(&mut self, node: &'ast syn::Macro) {
        let list = node.parse_body_with(Punctuated::<syn::Expr, syn::Token![,]>::parse_terminated);
        for argument in list.iter().flatten() {
            Visit::visit_expr(self, argument);
        }
    }
}

/// Whether `name` is a macro of the standard library whose arguments are expressions.
pub(super) fn is_standard_macro(name: &str) -> bool {
    format_position(name).is_some()
}

fn format_position(name: &str) -> Option<Option<usize>> {
    let lists_it = |(_, names): &(_, &str)| names.split(' ').any(|standard| standard == name);
    STANDARD_MACROS
        .into_iter()
        .find(lists_it)
        .map(|(position, _)| position)
}

/// The format string among the arguments of a macro. That of an unknown one, such as `log::info!`,
/// is taken to be its first string.
fn format_string(name: &str, arguments: TokenStream) -> Option<String> {
    let tokens: Vec<TokenTree> = arguments.into_iter().collect();
    let arguments = tokens.split(|token| is_mark(token, ','));
    let mut strings = arguments.map(|argument| match argument {
        [only] => string_value(only),
        _ => None,
    });
    match format_position(name) {
        Some(position) => strings.nth(position?)?,
        None => strings.flatten().next(),
    }
}

fn string_value(token: &TokenTree) -> Option<String> {
    let TokenTree::Literal(literal) = token else {
        return None;
    };
    match syn::Lit::new(literal.clone()) {
        syn::Lit::Str(text) => Some(text.value()),
        _ => None,
    }
}

/// The variables that a format string uses: `a`, `b` and `c` in `"{a:b$.c$} {{d}}"`.
fn captures(mut text: &str) -> Vec<&str> {
    let mut names = Vec::new();
    while let Some((_, after)) = text.split_once('{') {
        if let Some(rest) = after.strip_prefix('{') {
            text = rest;
            continue;
        }
        let (placeholder, rest) = after.split_once('}').unwrap_or_default();
        let (name, options) = placeholder.split_once(':').unwrap_or((placeholder, ""));
        names.push(name.trim_end());
        for count in options
            .split_inclusive('$')
            .filter_map(|part| part.strip_suffix('$'))
        {
            let word = count.rsplit(|c| !is_name_character(c)).next();
            names.extend(word.map(|word| word.trim_start_matches('0')));
        }
        text = rest;
    }
    names
}

fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_format_string_captures_values_widths_and_precisions() {
        assert_eq!(
            captures("{a:>0b$.c$} {{d}} {{{e:?}}}"),
            ["a", "b", "c", "e"]
        );
    }
}
