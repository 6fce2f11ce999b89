//! Finding and replacing patterns in Rust tokens.
//!
//! A pattern is Rust in which `$name` is a *hole*. It takes the fewest token trees, at least one,
//! with which the rest of the pattern matches: `f($a, $b)` fits `f(x + 1, y)`.

use std::collections::BTreeMap;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// What each hole has taken.
pub type Holes = BTreeMap<String, TokenStream>;

/// The holes of the first match of `pattern`, at any depth.
pub fn find(code: &TokenStream, pattern: &str) -> Option<Holes> {
    let found = std::cell::OnceCell::new();
    rewrite(code, pattern, &|holes| {
        found.get_or_init(|| holes.clone());
        None
    });
    found.into_inner()
}

/// Replaces each match of `pattern` for which `replace` gives something, the innermost first.
pub fn rewrite(
    code: &TokenStream,
    pattern: &str,
    replace: &dyn Fn(&Holes) -> Option<TokenStream>,
) -> TokenStream {
    rewrite_trees(code, &trees(&parse(pattern)), replace)
}

/// `replacement`, with an expression in each hole. The printer adds the brackets that those need.
pub fn fill(replacement: &str, holes: &Holes) -> TokenStream {
    let mut code = parse(replacement);
    for (name, tokens) in holes {
        let expression = TokenTree::from(Group::new(Delimiter::None, tokens.clone()));
        // `$$` matches a `$` itself.
        code = rewrite(&code, &format!("$$ {name}"), &|_| {
            Some(expression.clone().into())
        });
    }
    code
}

fn rewrite_trees(
    code: &TokenStream,
    pattern: &[TokenTree],
    replace: &dyn Fn(&Holes) -> Option<TokenStream>,
) -> TokenStream {
    let mut code = trees(code);
    for tree in &mut code {
        if let TokenTree::Group(group) = tree {
            let inner = rewrite_trees(&group.stream(), pattern, replace);
            *group = Group::new(group.delimiter(), inner);
        }
    }
    let (mut output, mut rest) = (TokenStream::new(), &code[..]);
    while let [first, ..] = rest {
        let mut holes = Holes::new();
        let after = strip(pattern, rest, false, &mut holes);
        let replaced = after.and_then(|after| Some((replace(&holes)?, after)));
        let (tokens, after) = replaced.unwrap_or_else(|| (first.clone().into(), &rest[1..]));
        output.extend(tokens);
        rest = after;
    }
    output
}

/// What is left of `code` after a match of `pattern` at its start. With `whole`, nothing may be.
fn strip<'c>(
    pattern: &[TokenTree],
    code: &'c [TokenTree],
    whole: bool,
    holes: &mut Holes,
) -> Option<&'c [TokenTree]> {
    let (expected, rest) = match pattern {
        [] => return (!whole || code.is_empty()).then_some(code),
        [first, second, rest @ ..] if is_dollar(first) && is_dollar(second) => (second, rest),
        [first, name, rest @ ..] if is_dollar(first) => {
            let mut ends = 1..=code.len();
            let (end, after) =
                ends.find_map(|end| Some((end, strip(rest, &code[end..], whole, holes)?)))?;
            holes.insert(name.to_string(), code[..end].iter().cloned().collect());
            return Some(after);
        }
        [first, rest @ ..] => (first, rest),
    };
    let is_alike = match (expected, code.first()?) {
        (TokenTree::Group(expected), TokenTree::Group(found)) => {
            expected.delimiter() == found.delimiter()
                && strip(
                    &trees(&expected.stream()),
                    &trees(&found.stream()),
                    true,
                    holes,
                )
                .is_some()
        }
        (TokenTree::Group(_), _) => false,
        (_, TokenTree::Group(found)) if found.delimiter() != Delimiter::None => false,
        (_, found) => expected.to_string() == found.to_string(),
    };
    is_alike.then(|| strip(rest, &code[1..], whole, holes))?
}

fn is_dollar(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Punct(mark) if mark.as_char() == '$')
}

fn parse(pattern: &str) -> TokenStream {
    pattern.parse().expect("a pattern's brackets are balanced")
}

fn trees(code: &TokenStream) -> Vec<TokenTree> {
    code.clone().into_iter().collect()
}
