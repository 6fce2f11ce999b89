//! Checks each `%define`, and stores its meaning in [`Settings`]. No later stage sees the text.

use diagnostics::{Diagnostic, TextEdit};
use ordered::OrderedMap;
use wording::list;

use crate::codes;
use crate::grammar::{Backend, DefaultReductions, LrKind, Settings, Strategy};
use crate::syntax::{Define, Spec};

/// Checks a variable's value, and stores it.
type Setter = fn(&mut Settings, &Define) -> Result<(), Diagnostic>;

/// The variables that lalrgen reads.
const HONOURED: &[(&str, Setter)] = &[
    ("api.error.type", |settings, define| {
        if define.value.text.trim().is_empty() {
            let error = codes::INVALID_VALUE.error("`api.error.type` needs a type");
            return Err(error.at(define.span, "write one in braces, as in `{MyError}`"));
        }
        settings.error_type = Some(define.value.clone());
        Ok(())
    }),
    ("api.token.prefix", |settings, define| {
        settings.token_prefix = define.value.text.trim().to_owned();
        Ok(())
    }),
    ("api.token.type", |settings, define| {
        settings.token_type = Some(define.value.clone());
        Ok(())
    }),
    ("backend", |settings, define| {
        let choices = [("direct", Backend::Direct), ("tables", Backend::Tables)];
        settings.backend = Some(choose(define, &choices)?);
        Ok(())
    }),
    ("conflicts", |settings, define| {
        let choices = [
            ("yacc", Strategy::Yacc),
            ("rule-order", Strategy::RuleOrder),
        ];
        settings.strategy = choose(define, &choices)?;
        Ok(())
    }),
    ("lr.default-reduction", |settings, define| {
        let choices = [
            ("most", DefaultReductions::Most),
            ("consistent", DefaultReductions::Consistent),
            ("accepting", DefaultReductions::Never),
        ];
        settings.default_reductions = match define.value.text.trim() {
            // The first name of `most`, from the time of the variable's first name.
            "all" if define.name.text.ends_with('s') => DefaultReductions::Most,
            _ => choose(define, &choices)?,
        };
        Ok(())
    }),
    ("lr.keep-unreachable-state", |settings, define| {
        settings.counts_unreachable_states = define.value.text.trim().is_empty()
            || choose(define, &[("true", true), ("false", false)])?;
        Ok(())
    }),
    ("lr.max-states", |settings, define| {
        let number = define.value.text.trim().parse::<u32>().map_err(|_| {
            let error = codes::INVALID_VALUE.error("`lr.max-states` must be a number");
            error.at(define.span, "")
        })?;
        settings.max_states = Some(number as usize);
        Ok(())
    }),
    ("lr.type", |settings, define| {
        let kind = LrKind::from_keyword(define.value.text.trim());
        let choices = ["lalr", "ielr", "canonical-lr", "slr", "lr0"];
        settings.lr = kind.ok_or_else(|| invalid(define, &choices))?;
        Ok(())
    }),
];

/// The names that older versions of Bison gave to variables in [`HONOURED`].
const OLD_NAMES: &[(&str, &str)] = &[
    ("api.tokens.prefix", "api.token.prefix"),
    ("lr.default-reductions", "lr.default-reduction"),
    ("lr.keep-unreachable-states", "lr.keep-unreachable-state"),
];

/// The variables that only shape Bison's C, C++, D or Java, in new and old spellings.
const PASSED_OVER: &str = "abstract annotations api.filename.type api.header.include \
    api.location.file api.location.include api.location.type api.namespace api.package \
    api.parser.abstract api.parser.annotations api.parser.class api.parser.extends \
    api.parser.final api.parser.implements api.parser.public api.parser.strictfp \
    api.position.type api.prefix api.pure api.push-pull api.symbol.prefix api.token.constructor \
    api.token.raw api.value.automove api.value.type api.value.union.name assert cex.timeout \
    extends filename-type final global-tokens-and-yystype implements init-throws lex-symbol \
    lex-throws location-type locations namespace package parse.assert parse.error parse.lac \
    parse.lac.es-capacity-initial parse.lac.memory-trace parse.trace parser-class-name \
    position-type public strictfp stype throws tool.xsltproc variant";

/// The settings of `spec`, with those of its `%define`s filled in.
pub fn apply(spec: &Spec, messages: &mut Vec<Diagnostic>) -> Settings {
    let mut settings = spec.settings.clone();
    let mut seen: OrderedMap<String, &Define> = OrderedMap::new();
    for define in &spec.defines {
        let name = current_name(&define.name.text);
        let first = *seen.entry(name.clone()).or_insert(define);
        if first.value.text.trim() != define.value.text.trim() {
            let message = format!("`{}` is defined twice", define.name.text);
            let error = codes::CONFLICTING_DECLARATIONS.error(message);
            messages.push(
                error
                    .at(define.span, "")
                    .also(first.span, "first here")
                    .fix("remove the second", [TextEdit::new(define.span, "")]),
            );
        } else if let Some((_, set)) = HONOURED.iter().find(|(known, _)| *known == name) {
            messages.extend(set(&mut settings, define).err());
        } else if !PASSED_OVER.split(' ').any(|known| known == name) {
            messages.push(unknown(define));
        }
        if let Some(preamble) = &mut settings.preamble {
            preamble.defines.push((name, define.span));
        }
    }
    settings
}

/// Older files write `_` where Bison writes `-`, and call some variables by other names.
fn current_name(written: &str) -> String {
    let name = written.replace('_', "-");
    let renamed = OLD_NAMES.iter().find(|(old, _)| *old == name);
    renamed.map_or(name, |&(_, current)| current.to_owned())
}

/// The meaning of the keyword that is `define`'s value.
fn choose<T: Copy>(define: &Define, choices: &[(&str, T)]) -> Result<T, Diagnostic> {
    let value = define.value.text.trim();
    let chosen = choices.iter().find(|(keyword, _)| *keyword == value);
    chosen.map(|&(_, meaning)| meaning).ok_or_else(|| {
        let keywords: Vec<_> = choices.iter().map(|&(keyword, _)| keyword).collect();
        invalid(define, &keywords)
    })
}

fn invalid(define: &Define, keywords: &[&str]) -> Diagnostic {
    let value = define.value.text.trim();
    let quoted = keywords.iter().map(|keyword| format!("`{keyword}`"));
    codes::INVALID_VALUE
        .error(format!("`{}` cannot be `{value}`", define.name.text))
        .at(define.span, format!("expected {}", list(quoted, "or")))
        .respell(value, define.value.span, keywords.iter().copied())
}

fn unknown(Define { name, span, .. }: &Define) -> Diagnostic {
    let honoured = HONOURED.iter().map(|&(known, _)| known);
    codes::UNKNOWN_VARIABLE
        .warning(format!("unknown variable `{}`", name.text))
        .at(*span, "this has no effect")
        .respell(
            &name.text,
            name.span,
            honoured.chain(PASSED_OVER.split(' ')),
        )
}
