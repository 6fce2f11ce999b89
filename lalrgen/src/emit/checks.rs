//! Type errors that rustc would report in generated code, reported in the grammar instead.
//!
//! The generator does not see through another module's aliases. So a check fails only where no
//! alias could make the code right, and leaves all other cases to rustc.

use diagnostics::{Diagnostic, SourceFile, TextEdit};
use ordered::OrderedSet;
use spec_syntax::rust_code::{Constructor, RustCode};

use super::types::{Parameter, Types, taken_symbols};
use super::user_code::UserCode;
use crate::codes;
use crate::grammar::{Grammar, Production, Semantics, Symbol, TerminalId, Type, Value};

/// Types of the standard library that are never `Copy`.
const OWNING_TYPES: &str = "Arc BTreeMap BTreeSet BinaryHeap Box Cell HashMap HashSet PathBuf Rc \
    RefCell String Vec VecDeque";

pub(super) fn all(source: SourceFile, grammar: &Grammar, user: &UserCode) -> Vec<Diagnostic> {
    let productions = grammar.productions.iter();
    let mut faults: Vec<_> = productions
        .filter_map(|production| check_default_value(production, grammar, &user.types))
        .collect();
    let read = read_terminals(grammar, user).into_iter();
    faults.extend(read.filter_map(|terminal| check_token_type(terminal, grammar, source)));
    faults.extend(
        user.passed_parameters()
            .filter_map(|parameter| check_copy(parameter, source)),
    );
    faults
}

/// An alternative with no action passes on a value, which must have the rule's type.
fn check_default_value(
    production: &Production,
    grammar: &Grammar,
    types: &Types,
) -> Option<Diagnostic> {
    let rule = &grammar.nonterminals[production.lhs];
    let (Semantics::Builtin(value), Some(declared)) = (&production.semantics, rule.type_span)
    else {
        return None;
    };
    let found = type_of(value, production, grammar)?;
    let (expected, given) = (types.constructor(&rule.ty), types.constructor(&found));
    let holds_text = found.parts().any(|part| matches!(part, Type::Text)) && !has_alias(&found);
    let cannot_hold_text = holds_text && types.lifetimes_of(&rule.ty).is_empty();
    let differs = is_certain(&expected) && is_certain(&given) && expected != given;
    (!rule.ty.is_unit() && (differs || cannot_hold_text)).then(|| {
        let message = format!("this alternative has no action, and gives no `{}`", rule.ty);
        let label = match value {
            Value::None | Value::List(_) if matches!(&found, Type::Option(_) | Type::List(_)) => {
                "its value is an option or a list".to_owned()
            }
            _ => format!("its value has the type `{found}`"),
        };
        let error = codes::MISMATCHED_VALUE
            .error(message)
            .at(production.span, label);
        let error = error.also(declared, format!("the type of `{}`", rule.name));
        error.help("end the alternative with an action that makes the value")
    })
}

/// The type of `value`. That of an absent option or an empty list has `()` as its element.
fn type_of(value: &Value, production: &Production, grammar: &Grammar) -> Option<Type> {
    let of = |value| type_of(value, production, grammar);
    Some(match value {
        &Value::Symbol(position) => grammar.type_of(production.rhs[position]),
        Value::Default => return None,
        Value::None => Type::unit().option(),
        Value::Some(inner) => of(inner)?.option(),
        Value::List(elements) => elements.first().map_or(Some(Type::unit()), of)?.list(),
        Value::Push { list, .. } => of(list)?,
        Value::Tuple(fields) => Type::tuple(&fields.iter().map(of).collect::<Option<Vec<_>>>()?),
    })
}

/// Whether a part of `ty` is written by the user, and so may be an alias that ignores an argument.
fn has_alias(ty: &Type) -> bool {
    ty.tags().next().is_some()
}

/// Whether no other constructor can mean the same. The standard library has aliases too.
fn is_certain(constructor: &Constructor) -> bool {
    match constructor {
        Constructor::Reference
        | Constructor::Tuple(_)
        | Constructor::Array
        | Constructor::Declared(_) => true,
        Constructor::Standard(name) => Constructor::is_built_in(name),
        Constructor::Name(_) | Constructor::Path(_) | Constructor::Other => false,
    }
}

/// The terminals whose value some action or some rule's value takes.
fn read_terminals(grammar: &Grammar, user: &UserCode) -> OrderedSet<TerminalId> {
    let mut read = OrderedSet::new();
    for production in &grammar.productions {
        let is_action = matches!(production.semantics, Semantics::User { .. });
        if is_action || grammar.nonterminals[production.lhs].type_span.is_some() {
            let taken = taken_symbols(production, &user.functions);
            read.extend(taken.into_iter().filter_map(Symbol::terminal));
        }
    }
    read
}

/// Bison gives a token the type of its `%token <Type>`, but here that takes a block too.
fn check_token_type(
    terminal: TerminalId,
    grammar: &Grammar,
    source: SourceFile,
) -> Option<Diagnostic> {
    let token = &grammar.terminals[terminal];
    let tag = token.tag.as_ref().filter(|_| token.block.is_none())?;
    let tree = RustCode::new(source, tag.span)
        .parse()
        .ok()
        .and_then(|parsed| parsed.tree);
    let is_reference = matches!(tree, Some(syn::Type::Reference(_)));
    (!is_reference).then(|| {
        let message = format!(
            "the value of `{}` is its text, not `{}`",
            token.name,
            tag.text.trim()
        );
        let warning = codes::IGNORED_TOKEN_TYPE
            .warning(message)
            .at(tag.span, "this type has no effect");
        warning
            .help("end the declaration with a block that makes the value, as in `{ $1.parse()? }`")
    })
}

/// Each action gets its own copy of a parameter.
fn check_copy(parameter: &Parameter, source: SourceFile) -> Option<Diagnostic> {
    let Constructor::Standard(name) = &parameter.constructor else {
        return None;
    };
    OWNING_TYPES
        .split(' ')
        .any(|owning| owning == name)
        .then(|| {
            let (span, name) = (parameter.type_span, &parameter.name);
            let ty = source.source_of(span.file).slice(span);
            let error =
                codes::INVALID_PARAMETER.error(format!("the parameter `{name}` is not `Copy`"));
            let error = error.at(span, "each action that uses it gets a copy");
            let error = error.cure(format!("take `&{ty}`"), [TextEdit::new(span.before(), "&")]);
            error.cure(
                format!("or, to change it, `&mut {ty}`"),
                [TextEdit::new(span.before(), "&mut ")],
            )
        })
}
