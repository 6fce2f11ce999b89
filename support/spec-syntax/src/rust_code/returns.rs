//! Finding the `return`s that leave an action.

use std::ops::Range;

use ordered::Sort;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::spanned::Spanned;
use syn::visit::{self, Visit};

use super::syntax::{self, Parsed};
use super::tokens::{ends_with_operand, is_keyword, is_mark, is_word, starts_with};

/// A `return` that is in no closure, inner function or macro. Its ranges are those of the tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Return<T> {
    /// The word `return`.
    pub keyword: Range<usize>,
    /// The expression after it, if there is one.
    pub value: Option<Range<usize>>,
    /// What the caller made of that expression, unless it is too deep to have a tree.
    pub reading: Option<T>,
}

impl Parsed<syn::ExprBlock> {
    /// The block's `return`s, in order. Each value is shown to `read`.
    pub fn returns<T>(&self, read: impl Fn(&syn::Expr) -> T) -> Vec<Return<T>> {
        let mut returns = Vec::new();
        self.find_returns(&mut |keyword, value, tree| {
            let reading = tree.map(&read);
            returns.push(Return {
                keyword,
                value,
                reading,
            });
        });
        returns.order_by_key(|found| found.keyword.start);
        returns
    }

    /// This is not generic, so that syn's large visitor is compiled once.
    fn find_returns(&self, found: Found<'_>) {
        let mut finder = Finder { found };
        match &self.tree {
            Some(tree) => finder.visit_expr_block(tree),
            None => finder.scan(&self.tokens),
        }
    }
}

/// What is given each `return`: its keyword, its value, and the tree of that value.
type Found<'a> = &'a mut dyn FnMut(Range<usize>, Option<Range<usize>>, Option<&syn::Expr>);

struct Finder<'a> {
    found: Found<'a>,
}

impl<'ast> Visit<'ast> for Finder<'_> {
    fn visit_expr_return(&mut self, node: &'ast syn::ExprReturn) {
        let tree = node.expr.as_deref();
        let value = tree.map(|value| value.span().byte_range());
        (self.found)(node.return_token.span.byte_range(), value, tree);
        visit::visit_expr_return(self, node);
    }

    fn visit_expr_closure(&mut self, _: &'ast syn::ExprClosure) {}

    fn visit_expr_async(&mut self, _: &'ast syn::ExprAsync) {}

    fn visit_item(&mut self, _: &'ast syn::Item) {}
}

impl Finder<'_> {
    /// Finds the same in a block that is too deep to have a tree.
    fn scan(&mut self, tokens: &TokenStream) {
        let mut pending = vec![tokens.clone()];
        while let Some(tokens) = pending.pop() {
            let list: Vec<TokenTree> = tokens.into_iter().collect();
            let mut at = 0;
            while at < list.len() {
                let skipped = foreign_length(&list[..at], &list[at..]);
                match &list[at] {
                    _ if skipped > 0 => {}
                    TokenTree::Group(group) => pending.push(group.stream()),
                    word if is_word(word, "return") => self.add(word, &list[at + 1..]),
                    _ => {}
                }
                at += skipped.max(1);
            }
        }
    }

    fn add(&mut self, keyword: &TokenTree, rest: &[TokenTree]) {
        let value = &rest[..expression_length(rest)];
        let range = |token: &TokenTree| token.span().byte_range();
        let ends = value.first().zip(value.last());
        let tree = syntax::parse_tokens(value.iter().cloned().collect());
        let value = ends.map(|(first, last)| range(first).start..range(last).end);
        (self.found)(range(keyword), value, tree.and_then(Result::ok).as_ref());
    }
}

/// If `rest` starts with a closure, a function, an `async` block or a macro, its length; else 0.
fn foreign_length(before: &[TokenTree], rest: &[TokenTree]) -> usize {
    let through_body = || {
        let is_end = |token: &TokenTree| is_mark(token, ';') || is_braced(token);
        rest.iter().position(is_end).map_or(rest.len(), |at| at + 1)
    };
    match rest {
        [word, TokenTree::Ident(_), ..] if is_word(word, "fn") => through_body(),
        [word, bang, ..] if is_word(word, "macro_rules") && is_mark(bang, '!') => 4,
        [name @ TokenTree::Ident(_), bang, TokenTree::Group(_), ..]
            if !is_keyword(name) && is_mark(bang, '!') =>
        {
            3
        }
        [word, body, ..] if is_word(word, "async") && is_braced(body) => 2,
        [word, _, body, ..] if is_word(word, "async") && is_braced(body) => 3,
        _ if ends_with_operand(before) && starts_with(rest, "||") => 2,
        [bar, ..] if is_mark(bar, '|') && !ends_with_operand(before) => {
            let length = expression_length(rest);
            // A `|` can also lead the pattern of an arm, which holds no `return`.
            let arrow = (0..length).find(|&at| starts_with(&rest[at..], "=>"));
            arrow.unwrap_or(length)
        }
        _ => 0,
    }
}

/// The number of tokens up to the `,` or `;` that ends the expression at the start of `list`.
fn expression_length(list: &[TokenTree]) -> usize {
    // Commas also stand among the arguments of a type, and the parameters of a closure.
    let (mut angles, mut in_parameters, mut in_type) = (0_usize, false, false);
    for (at, token) in list.iter().enumerate() {
        let follows = |mark| at > 0 && is_mark(&list[at - 1], mark);
        let is_prefix = !ends_with_operand(&list[..at]);
        let TokenTree::Punct(punct) = token else {
            in_type = is_word(token, "as") || in_type && !is_braced(token);
            continue;
        };
        match punct.as_char() {
            ';' => return at,
            ',' if angles == 0 && !in_parameters => return at,
            '=' if starts_with(&list[at..], "=>") => return (at + 2).min(list.len()),
            '<' if angles > 0 || in_type || is_prefix && !follows('<') => angles += 1,
            '>' if follows('-') => in_type = true,
            '>' => angles = angles.saturating_sub(1),
            '|' => in_parameters = !in_parameters && is_prefix && !follows('|'),
            ':' | '&' | '\'' => {}
            _ => in_type = false,
        }
    }
    list.len()
}

fn is_braced(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}
