//! Looks up the tokens of `%fallback` and `%contextual`.

use diagnostics::Diagnostic;
use ordered::OrderedMap;

use super::scope::{Meaning, Scope};
use crate::codes;
use crate::grammar::{Grammar, TerminalId};
use crate::limits::MAX_FALLBACK_CHAIN;
use crate::syntax::{Choices, Fallback, Name};

/// One token's fallback, as declared.
struct Link<'s> {
    name: &'s Name,
    target: TerminalId,
    target_name: &'s Name,
}

pub fn resolve<'s>(
    written: &'s Choices,
    scope: &Scope<'s>,
    grammar: &mut Grammar,
    messages: &mut Vec<Diagnostic>,
) {
    let mut links = OrderedMap::new();
    for fallback in &written.fallbacks {
        add_links(fallback, scope, &mut links, messages);
    }
    for (&token, link) in &links {
        match chain(link, &links, grammar) {
            Ok(chain) => _ = grammar.choices.fallbacks.insert(token, chain),
            Err(fault) => messages.push(fault),
        }
    }
    for &token in links.keys() {
        grammar.terminals[token].used = true;
    }
    for name in &written.contextual {
        match ordinary_token(name, scope) {
            Ok(token) => {
                grammar.terminals[token].used = true;
                grammar.choices.contextual.insert(token, name.span);
            }
            Err(fault) => messages.push(fault),
        }
    }
}

fn add_links<'s>(
    fallback: &'s Fallback,
    scope: &Scope<'s>,
    links: &mut OrderedMap<TerminalId, Link<'s>>,
    messages: &mut Vec<Diagnostic>,
) {
    let target_name = &fallback.target;
    let target = match ordinary_token(target_name, scope) {
        Ok(target) => target,
        Err(fault) => return messages.push(fault),
    };
    for name in &fallback.tokens {
        // The lexer gets no rule for such a literal, so its text is a name already.
        if name.is_quoted() && !matches!(scope.meaning(name), Some(Meaning::Token(_))) {
            let warning = codes::UNUSED_TOKEN.warning(format!("token `{}` is unused", name.text));
            messages.push(warning.at(name.span, "no rule mentions it"));
            continue;
        }
        let token = match ordinary_token(name, scope) {
            Ok(token) => token,
            Err(fault) => {
                messages.push(fault);
                continue;
            }
        };
        let link = Link {
            name,
            target,
            target_name,
        };
        if let Some(first) = links.insert(token, link).filter(|it| it.target != target) {
            let error = codes::CONFLICTING_DECLARATIONS
                .error(format!("`{}` is given a second fallback", name.text));
            messages.push(error.at(name.span, "").also(first.name.span, "the first"));
        }
    }
}

/// The token that `name` means, unless that is `error` or the end of input.
fn ordinary_token<'s>(name: &'s Name, scope: &Scope<'s>) -> Result<TerminalId, Diagnostic> {
    let token = scope.token(name)?;
    if token > TerminalId::ERROR {
        return Ok(token);
    }
    let error = format!("`{}` is not a token of the text", name.text);
    Err(codes::WRONG_KIND_OF_SYMBOL.error(error).at(name.span, ""))
}

/// The target of `first`, then that token's own fallback, and so on.
fn chain(
    first: &Link,
    links: &OrderedMap<TerminalId, Link>,
    grammar: &Grammar,
) -> Result<Vec<TerminalId>, Diagnostic> {
    let refuse = |what: String| codes::INVALID_FALLBACK.error(what);
    let (mut chain, mut last) = (vec![first.target], first);
    while let Some(next) = links.get(&last.target) {
        let name = &first.name.text;
        if chain.contains(&next.target) {
            let error = refuse(format!("the fallbacks of `{name}` go round in a circle"));
            return Err(error.at(first.name.span, ""));
        }
        if chain.len() == MAX_FALLBACK_CHAIN {
            let error = refuse(format!(
                "`{name}` has too many fallbacks, one after another"
            ));
            let limit = format!("the limit is {MAX_FALLBACK_CHAIN}");
            return Err(error.at(first.name.span, "").note(limit));
        }
        chain.push(next.target);
        last = next;
    }
    if !grammar.terminals[last.target].used {
        let name = last.target_name;
        let error = refuse(format!("no rule takes the fallback `{}`", name.text));
        return Err(error
            .at(name.span, "")
            .help("the token to fall back to is written first"));
    }
    Ok(chain)
}
