//! Pieces from which the languages build their built-in methods, in the IR.

use vroom::ir::{BinaryOp, Builtin, Expr, Stmt, Type, VariableId};

/// Writes `text`, and no line end.
pub fn print(text: Expr) -> Expr {
    Expr::builtin(Builtin::Print, [text])
}

/// Strings, one after the other.
pub fn join(texts: impl IntoIterator<Item = Expr>) -> Expr {
    let append = |start, rest| Expr::binary(BinaryOp::Add, Type::Str, start, rest);
    texts
        .into_iter()
        .reduce(append)
        .unwrap_or_else(|| Expr::string(""))
}

/// An integer in decimal digits.
pub fn int_text(value: Expr) -> Expr {
    Expr::builtin(Builtin::IntToString, [value])
}

/// `true` or `false`.
pub fn bool_text(value: Expr) -> Expr {
    Expr::conditional(value, Expr::string("true"), Expr::string("false"))
}

/// A run-time error if `has_ended`, where a value is to be read.
pub fn demand_input(has_ended: Expr) -> Stmt {
    let failure = Stmt::fail(Expr::string("expected a value, but the input has ended"));
    Stmt::if_else(has_ended, vec![failure], Vec::new())
}

/// The value of the `word` `true` or `false`, in either case. Any other is a run-time error.
pub fn parse_bool(word: VariableId) -> Expr {
    let is = |text| {
        let lowercase = Expr::builtin(Builtin::Lowercase, [Expr::get(word)]);
        Expr::binary(BinaryOp::Eq, Type::Str, lowercase, Expr::string(text))
    };
    let rest = Expr::string("\" is neither `true` nor `false`");
    let message = join([Expr::string("\""), Expr::get(word), rest]);
    let guard = Stmt::if_else(is("false"), Vec::new(), vec![Stmt::fail(message)]);
    let otherwise = Expr::block(vec![guard], Expr::bool(false));
    Expr::conditional(is("true"), Expr::bool(true), otherwise)
}
