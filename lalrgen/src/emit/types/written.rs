//! A type as the user wrote it, made fit for a `type` item, in which no lifetime may be left out.

use std::ops::Range;

use diagnostics::Diagnostic;
use ordered::OrderedSet;
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::quote;
use spec_syntax::rust_code::{
    Constructor, ItemKind, Parsed, RustCode, Scope, identifiers, is_mark, token_lists,
};
use syn::spanned::Spanned;
use syn::visit::{self, Visit};

use super::INPUT;
use crate::codes;

/// Types of the standard library and of the runtime that take a lifetime. A user's type of such a
/// name that takes none is not harmed, since it only gets spelled in a longer way.
const BORROWING_TYPES: &str = "Arguments Bytes CharIndices Chars Cow Drain Entry Formatter Iter \
    IterMut Lines MutexGuard Ref RefMut Split SplitWhitespace StdinLock StdoutLock";

/// A type in which every lifetime has a name.
pub(super) struct Explicit {
    /// It may still hold the `$x` of a parameterised rule.
    pub tokens: TokenStream,
    /// The names of the lifetimes that it takes from its surroundings.
    pub lifetimes: OrderedSet<String>,
    pub constructor: Constructor,
    /// How deep its brackets nest.
    pub bracket_depth: usize,
}

impl Explicit {
    pub fn unit() -> Self {
        Self {
            tokens: quote!(()),
            lifetimes: OrderedSet::new(),
            constructor: Constructor::Other,
            bracket_depth: 0,
        }
    }

    /// The type of a value, in which a lifetime that is left out is that of the text.
    pub fn of_value(code: &RustCode, scope: &Scope) -> Result<Self, Diagnostic> {
        Self::new(code, scope, || INPUT.to_owned())
    }

    /// Reads the type in `code`, and calls `name` for each lifetime that it leaves out.
    pub fn new(
        code: &RustCode,
        scope: &Scope,
        mut name: impl FnMut() -> String,
    ) -> Result<Self, Diagnostic> {
        // `_x` is a type where `$x` is none, and has the same length.
        let mut rust = code.clone();
        for dollar in code.pieces().filter(|piece| piece.text == "$") {
            rust.replace(diagnostics::Span::new(dollar.start, dollar.end()), "_");
        }
        let parsed = rust.parse::<syn::Type>()?;
        let parts = Parts::of(&parsed, scope);
        if let Some(range) = parts.unnamed.clone() {
            let error = codes::UNNAMED_TYPE.error("a parser must be able to name this type");
            let error = error.at(code.origin(range), "the parser keeps it in a field");
            return Err(
                error.help("write the type out, or use `dyn Trait` in a `Box` or behind `&`")
            );
        }
        let (mut edited, mut lifetimes) = (code.clone(), OrderedSet::new());
        let mut fill_in = |range: Range<usize>, before: &str, after: &str| {
            let name = name();
            edited.replace(code.origin(range), format!("{before}{name}{after}"));
            name
        };
        for list in token_lists(&parsed.tokens) {
            for pair in list.windows(2) {
                let (first, second) = (pair[0].span().byte_range(), pair[1].span().byte_range());
                let elides = !parts
                    .own_scopes
                    .iter()
                    .any(|own| own.contains(&first.start));
                match &pair[1] {
                    next if is_mark(&pair[0], '&') && !is_mark(next, '\'') && elides => {
                        lifetimes.insert(fill_in(first, "&'", " "));
                    }
                    TokenTree::Ident(word) if is_mark(&pair[0], '\'') => match word.to_string() {
                        word if word == "_" => {
                            lifetimes.extend(elides.then(|| fill_in(second, "", "")))
                        }
                        word if word == "static" || parts.bound.contains(&word) => {}
                        word => _ = lifetimes.insert(word),
                    },
                    _ => {}
                }
            }
        }
        for path in &parts.hiding {
            let elided = "::parse_runtime::internals::actions::Elided<fn(&'";
            lifetimes.insert(fill_in(
                path.start..path.start,
                &format!(" {elided}"),
                " ()) -> ",
            ));
        }
        for path in &parts.hiding {
            edited.replace(code.origin(path.end..path.end), ">");
        }
        let constructor = parsed
            .tree
            .as_ref()
            .map_or(Constructor::Other, Constructor::of);
        Ok(Self {
            tokens: edited.tokens()?,
            lifetimes,
            constructor: scope.resolve(constructor),
            bracket_depth: bracket_depth(&parsed.tokens),
        })
    }
}

/// The parts of a type that bear on its lifetimes, by their ranges in its text.
struct Parts<'a> {
    scope: &'a Scope,
    /// Function types, whose lifetimes are their own, and expressions, in which `&` is an operator.
    own_scopes: Vec<Range<usize>>,
    /// The names that `for<'a>` declares.
    bound: OrderedSet<String>,
    /// The paths that may hide a lifetime, as `Cow<str>` does.
    hiding: Vec<Range<usize>>,
    /// An `impl Trait` or a `_`.
    unnamed: Option<Range<usize>>,
}

impl<'a> Parts<'a> {
    fn of(parsed: &Parsed<syn::Type>, scope: &'a Scope) -> Self {
        let mut parts = Self {
            scope,
            own_scopes: Vec::new(),
            bound: OrderedSet::new(),
            hiding: Vec::new(),
            unnamed: None,
        };
        match &parsed.tree {
            Some(tree) => parts.visit_type(tree),
            // Without a tree it is not known where a function type ends.
            None => {
                let words = identifiers(&parsed.tokens);
                let functions =
                    words.filter(|w| ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|f| w == f));
                let starts = functions.map(|word| word.span().byte_range().start);
                parts
                    .own_scopes
                    .extend(starts.map(|start| start..usize::MAX));
            }
        }
        parts
    }

    fn may_hide_lifetime(&self, last: &syn::PathSegment) -> bool {
        let shows_one = matches!(&last.arguments, syn::PathArguments::AngleBracketed(list)
            if matches!(list.args.first(), Some(syn::GenericArgument::Lifetime(_))));
        let name = last.ident.to_string();
        let mut kinds = self.scope.declarations(&name).iter().map(|item| &item.kind);
        let borrows = kinds.find_map(|kind| match kind {
            ItemKind::Type { borrows, .. } => Some(*borrows),
            _ => None,
        });
        !shows_one && borrows.unwrap_or_else(|| BORROWING_TYPES.split(' ').any(|ty| ty == name))
    }
}

impl<'ast> Visit<'ast> for Parts<'_> {
    fn visit_type(&mut self, ty: &'ast syn::Type) {
        let range = || ty.span().byte_range();
        match ty {
            syn::Type::FnPtr(_) => self.own_scopes.push(range()),
            syn::Type::ImplTrait(_) | syn::Type::Infer(_) => self.unnamed = Some(range()),
            syn::Type::Path(path) if path.qself.is_none() => {
                let hides = path
                    .path
                    .segments
                    .last()
                    .is_some_and(|last| self.may_hide_lifetime(last));
                if hides
                    && !self
                        .own_scopes
                        .iter()
                        .any(|own| own.contains(&range().start))
                {
                    self.hiding.push(range());
                }
            }
            _ => {}
        }
        visit::visit_type(self, ty);
    }

    fn visit_parenthesized_generic_arguments(
        &mut self,
        list: &'ast syn::ParenthesizedGenericArguments,
    ) {
        self.own_scopes.push(list.span().byte_range());
        visit::visit_parenthesized_generic_arguments(self, list);
    }

    fn visit_lifetime_param(&mut self, parameter: &'ast syn::LifetimeParam) {
        self.bound.insert(parameter.lifetime.ident.to_string());
    }

    fn visit_expr(&mut self, expression: &'ast syn::Expr) {
        self.own_scopes.push(expression.span().byte_range());
    }
}

fn bracket_depth(tokens: &TokenStream) -> usize {
    let depths = tokens.clone().into_iter().map(|token| match token {
        TokenTree::Group(group) => 1 + bracket_depth(&group.stream()),
        _ => 0,
    });
    depths.max().unwrap_or(0)
}

/// The lifetime of this name, which has no quote.
pub(super) fn lifetime(name: &str) -> syn::Lifetime {
    syn::Lifetime {
        apostrophe: Span::call_site(),
        ident: codegen_templates::identifier(name),
    }
}

/// `template`, with the type that `argument` gives in place of each `$name`.
pub(super) fn substitute(
    template: TokenStream,
    argument: &impl Fn(&str) -> Option<TokenStream>,
) -> TokenStream {
    let (mut tokens, mut result) = (template.into_iter().peekable(), TokenStream::new());
    while let Some(token) = tokens.next() {
        let name = tokens.peek().filter(|_| is_mark(&token, '$'));
        match (name.and_then(|name| argument(&name.to_string())), token) {
            (Some(ty), _) => {
                result.extend(ty);
                tokens.next();
            }
            (None, TokenTree::Group(group)) => {
                let inside = substitute(group.stream(), argument);
                result.extend([TokenTree::from(Group::new(group.delimiter(), inside))]);
            }
            (None, token) => result.extend([token]),
        }
    }
    result
}

#[cfg(test)]
mod tests {
    use codegen_templates::one_line;
    use diagnostics::Source;

    use super::*;

    fn explicit(ty: &str) -> (String, Vec<String>) {
        let source = Source::new("a.y", ty);
        let code = RustCode::new(&source, diagnostics::Span::new(0, ty.len()));
        let explicit = Explicit::new(&code, &Scope::default(), || "x".to_owned()).unwrap();
        (
            one_line(&explicit.tokens),
            explicit.lifetimes.into_iter().collect(),
        )
    }

    #[test]
    fn elided_lifetimes_are_named_outside_function_types_and_expressions() {
        for (written, named) in [
            (
                "&mut  Vec<&'a Cow<'_, str>> // why",
                "&'x mut Vec<&'a Cow<'x, str>>",
            ),
            (
                "(&dyn Fn(&str) -> &str, &&T)",
                "(&'x dyn Fn(&str) -> &str, &'x &'x T)",
            ),
            (
                "(fn(Cow<str>), [&T; 6 & N])",
                "(fn(Cow<str>), [&'x T; 6 & N])",
            ),
        ] {
            assert_eq!(explicit(written).0, named);
        }
    }

    #[test]
    fn bound_and_static_lifetimes_are_not_free() {
        let ty = "(&'b &'static str, &'a dyn for<'c> Fn(&'c T<'b>))";
        assert_eq!(explicit(ty).1, ["a", "b"]);
    }
}
