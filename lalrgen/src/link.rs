//! Matches a grammar's terminals with the tokens that its lexer emits.

use diagnostics::{Diagnostic, MAX_SHOWN, Severity};
use lexgen::internals::spec::{OmissionKind, Spec};
use ordered::{OrderedMap, OrderedSet};
use spec_syntax::TokenName;
use wording::some_of;

use crate::grammar::{Grammar, Terminal, TerminalId};
use crate::{codes, contextual, lexer_facts};

/// The number that Bison gives the `error` token. Its own choices for other tokens are higher.
const ERROR_NUMBER: i64 = 256;

/// Afterwards a terminal and the lexer's token for it have the same [`TokenName`].
///
/// A lexer in C was written to be complete, and is taken as it is. Any other gets rules for the
/// grammar's literals, and a terminal that it knows by its alias is renamed. A named token that no
/// rule emits is reported with the severity `missing`.
pub fn link(
    grammar: &mut Grammar,
    lexer: &mut Spec,
    missing: Severity,
    messages: &mut Vec<Diagnostic>,
) {
    let takes_literals = !lexer.is_c();
    let characters = grammar
        .terminals
        .iter()
        .filter_map(|it| character(&it.name));
    lexer.wide_characters = characters.filter(|c| !c.is_ascii()).collect();
    let synonyms = synonyms(grammar, lexer);
    confirm_tokens(grammar, lexer, &synonyms);
    lexer.set_synonyms(synonyms);
    let emitted = lexer.emitted();
    if takes_literals {
        rename_to_aliases(grammar, &emitted, messages);
    }

    let written = grammar.terminals.iter().skip(TerminalId::ERROR.index() + 1);
    let needed = written.filter(|terminal| terminal.used && !terminal.external);
    let (mut literals, mut absent) = (Vec::new(), Vec::new());
    for terminal in needed {
        let is_emitted = emitted.contains(&terminal.name);
        // Such a literal is a second name for a token, and no text to be matched.
        let is_alias = terminal.alias.is_some() && is_emitted;
        match &terminal.name {
            TokenName::Literal(text) if takes_literals && !is_alias => literals.push(text.as_str()),
            _ if is_emitted => {}
            _ => absent.push(terminal),
        }
    }
    let is_open = lexer.unfollowable().any(|action| action.may_return_any);
    if is_open && missing == Severity::Warning {
        messages.extend(perhaps_never_emitted(&absent));
    } else {
        report_absent(grammar, &absent, &emitted, missing, messages);
    }
    lexer.add_literals(literals);
    contextual::link(grammar, lexer, messages);
    grammar.hints.lexer = Some(lexer_facts::gather(grammar, lexer));
}

/// A name that the lexer returns may be a variable from a header, just if the grammar lacks it.
fn confirm_tokens(
    grammar: &Grammar,
    lexer: &mut Spec,
    synonyms: &OrderedMap<TokenName, TokenName>,
) {
    let names = grammar.terminals.iter().map(|it| &it.name);
    let names: OrderedSet<_> = names.chain(synonyms.keys()).map(TokenName::bare).collect();
    lexer.omissions.append(&mut lexer.likely_tokens);
    lexer
        .omissions
        .retain(|it| it.kind != OmissionKind::Token || !names.contains(it.name.as_str()));
}

/// Names by its alias each terminal that the lexer emits so, or will once it has the literal.
fn rename_to_aliases(
    grammar: &mut Grammar,
    emitted: &OrderedSet<TokenName>,
    messages: &mut Vec<Diagnostic>,
) {
    let mut names: OrderedSet<_> = grammar.terminals.iter().map(|it| it.name.clone()).collect();
    for terminal in grammar
        .terminals
        .iter_mut()
        .skip(TerminalId::ERROR.index() + 1)
    {
        let alias = terminal.alias.clone().map(TokenName::Literal);
        let Some(alias) = alias.filter(|alias| !names.contains(alias) && !terminal.external) else {
            continue;
        };
        match (emitted.contains(&terminal.name), emitted.contains(&alias)) {
            (true, true) => messages.push(emitted_twice(terminal, &alias)),
            (false, is_emitted) if is_emitted || is_spelled_out(terminal) => {
                names.insert(alias.clone());
                terminal.name = alias;
            }
            _ => {}
        }
    }
}

/// What the lexer means by the tokens that the grammar lacks: `TOK_NUM` under Bison's
/// `api.token.prefix`, `Kind::Plus` for `'+'`, `300` for the token of that number, and `EOF` for the
/// end of input.
fn synonyms(grammar: &mut Grammar, lexer: &Spec) -> OrderedMap<TokenName, TokenName> {
    let prefix = grammar.settings.token_prefix.as_str();
    let names: OrderedSet<&TokenName> = grammar.terminals.iter().map(|it| &it.name).collect();
    let spelling = |name: &TokenName| match name {
        TokenName::Named(name) => format!("{prefix}{name}"),
        TokenName::Literal(_) => name.identifier(),
    };
    let spellings: OrderedMap<String, &TokenName> =
        names.iter().map(|&it| (spelling(it), it)).collect();
    let numbered = token_numbers(grammar);
    let mut end = grammar.terminals[TerminalId::END].name.clone();
    let mut synonyms = OrderedMap::new();
    for token in lexer.emitted().into_iter().filter(|it| !names.contains(it)) {
        let (name, number) = match &token {
            TokenName::Named(name) => {
                let constant = lexer.constants.get(name).copied();
                (name.as_str(), constant.or_else(|| name.parse().ok()))
            }
            TokenName::Literal(_) => (
                "",
                character(&token)
                    .filter(|&c| c != '\0' && c.is_ascii())
                    .map(|c| c as i64),
            ),
        };
        let is_end = matches!(name.strip_prefix(prefix).unwrap_or(name), "EOF" | "YYEOF")
            || number.is_some_and(|number| number <= 0);
        if let Some(&meaning) = spellings.get(name).or_else(|| numbered.get(&number?)) {
            synonyms.insert(token, meaning.clone());
        } else if is_end {
            // Rust code may call it `Kind::EOF`, so an end that has no name takes this one.
            if end.bare().starts_with('$') {
                end = token.clone();
            }
            synonyms.insert(token, end.clone());
        }
    }
    grammar.terminals[TerminalId::END].name = end;
    synonyms
}

/// The tokens by the numbers that Bison gives them. A token with no declared number that is no
/// character gets the next one free, after one more for Bison's own "invalid token".
fn token_numbers(grammar: &Grammar) -> OrderedMap<i64, &TokenName> {
    let written = || grammar.terminals.iter().skip(TerminalId::ERROR.index() + 1);
    let own_number = |terminal: &Terminal| {
        let byte = character(&terminal.name).and_then(|c| u8::try_from(c).ok());
        terminal.number.or(byte.map(u32::from)).map(i64::from)
    };
    let mut last = written()
        .filter_map(own_number)
        .fold(ERROR_NUMBER, i64::max)
        + 1;
    let mut number = |terminal| {
        own_number(terminal).unwrap_or_else(|| {
            last += 1;
            last
        })
    };
    written().map(|it| (number(it), &it.name)).collect()
}

/// The character that `name` is, if it is a literal of one.
fn character(name: &TokenName) -> Option<char> {
    match name {
        TokenName::Literal(text) => text.parse().ok(),
        TokenName::Named(_) => None,
    }
}

/// An alias that only the declaration holds is a wording, such as "a number", and not the text.
fn is_spelled_out(terminal: &Terminal) -> bool {
    terminal.written_as_alias && matches!(terminal.name, TokenName::Named(_))
}

fn report_absent(
    grammar: &Grammar,
    absent: &[&Terminal],
    emitted: &OrderedSet<TokenName>,
    severity: Severity,
    messages: &mut Vec<Diagnostic>,
) {
    let names: OrderedSet<_> = grammar.terminals.iter().map(|it| &it.name).collect();
    let undeclared = emitted.iter().filter(|token| !names.contains(token));
    let undeclared: Vec<&str> = undeclared.map(TokenName::bare).collect();
    let preamble = grammar.settings.preamble.as_ref();
    for (position, terminal) in absent.iter().enumerate() {
        let text = format!("no rule of the lexer emits `{}`", terminal.name);
        let message = |severity| {
            let message = codes::TOKEN_NEVER_EMITTED.diagnostic(severity, &text);
            message.at(terminal.span, "")
        };
        messages.push(match &terminal.name {
            TokenName::Named(name) => message(severity)
                .help("add a rule for it; if an adapter makes it, declare it with `%external`")
                .suggest(
                    name,
                    undeclared.iter().copied().filter(|_| position < MAX_SHOWN),
                )
                .fix(
                    "declare it with `%external`",
                    preamble.map(|it| it.declare(&format!("%external {name}"))),
                ),
            TokenName::Literal(_) => message(Severity::Warning)
                .note("the lexer's code is C, so the grammar's literals are not added to it")
                .help("add a rule that returns it"),
        });
    }
}

/// One warning for all of `absent`, since they have one cause: an action whose token is not known.
fn perhaps_never_emitted(absent: &[&Terminal]) -> Option<Diagnostic> {
    let names = some_of(absent.iter().map(|it| format!("`{}`", it.name)));
    let warning = codes::TOKEN_NEVER_EMITTED
        .warning(format!("no rule of the lexer is known to emit {names}"))
        .at(absent.first()?.span, "");
    Some(warning.note("an action that cannot be followed may return any token"))
}

fn emitted_twice(terminal: &Terminal, alias: &TokenName) -> Diagnostic {
    let name = &terminal.name;
    codes::TOKEN_EMITTED_TWICE
        .error(format!(
            "the lexer emits both `{name}` and its alias `{alias}`"
        ))
        .at(terminal.span, "")
        .help("use one of the two throughout the lexer")
}
