//! Which tokens on one line have no space between them.

use parse_runtime::View;

use crate::Node;
use crate::syntax::Kind;
use crate::syntax::views::{ArgumentList, Exp, FunctionBody, KeyedField, Label, LocalName};

/// Two tokens are parted by a space unless one of them clings to the other.
#[derive(Clone, Copy)]
pub struct Spacing {
    pub clings_left: bool,
    pub clings_right: bool,
}

impl Spacing {
    pub const APART: Self = Self::new(false, false);

    const fn new(clings_left: bool, clings_right: bool) -> Self {
        Self {
            clings_left,
            clings_right,
        }
    }

    pub fn of(token: Node, parent: Node) -> Self {
        match (token.token_kind(), Exp::cast(parent)) {
            (Some(Kind::Comma | Kind::Semicolon | Kind::CloseParen), _) => Self::new(true, false),
            (Some(Kind::Dot | Kind::Colon), _) => Self::new(true, true),
            (Some(Kind::OpenParen), _) => {
                let is_call = ArgumentList::cast(parent).is_some();
                Self::new(is_call || FunctionBody::cast(parent).is_some(), true)
            }
            (Some(Kind::OpenBracket), exp) => Self::new(exp.is_some(), !has_long_key(parent)),
            (Some(Kind::CloseBracket), _) => Self::new(!has_long_key(parent), false),
            (Some(Kind::OpenBrace), Some(Exp::Table(table))) => {
                Self::new(false, table.fields().next().is_none())
            }
            (Some(Kind::NAME), None) => {
                let label = Label::cast(parent).and_then(Label::name);
                let attribute = LocalName::cast(parent).and_then(LocalName::attribute);
                let is_enclosed = label.or(attribute) == Some(token);
                Self::new(is_enclosed, is_enclosed)
            }
            // `- -x` must not become a comment.
            (Some(kind), Some(Exp::Unary(unary))) if unary.operator() == Some(token) => {
                let is_doubled = kind == Kind::Minus && starts_with(unary.operand(), b"-");
                Self::new(false, kind != Kind::Not && !is_doubled)
            }
            _ => Self::APART,
        }
    }
}

/// Whether the key starts with a long string, as in `t[ [[key]] ]`, whose bracket must stand apart.
fn has_long_key(node: Node) -> bool {
    let key = match Exp::cast(node) {
        Some(Exp::Index(index)) => index.key(),
        _ => KeyedField::cast(node).and_then(KeyedField::key),
    };
    starts_with(key, b"[")
}

fn starts_with(exp: Option<Exp>, text: &[u8]) -> bool {
    exp.is_some_and(|it| it.node().text().starts_with(text))
}
