//! The names that a spec uses in its patterns and its code.
//!
//! They are looked for apart from reading, which never enters an unused definition, leaves a
//! pattern at its first fault, and has no need of most names in code.

use diagnostics::FileSpan;
use ordered::OrderedSet;
use spec_syntax::{NameKind, Outline, TokenName};

use super::Reader;
use super::cursor::Cursor;
use super::literal::unquote;

impl Reader<'_> {
    /// Every mention of a definition, a mode or a token, and the extent of every rule.
    pub(super) fn complete_outline(&self) -> Outline {
        let mut outline = self.outline.clone();
        let heads = self
            .outline
            .rules
            .iter()
            .map(|rule| self.cursor.within(rule.head));
        for pattern in self.definitions.bodies().chain(heads) {
            for (name, span) in names_in_braces(pattern) {
                outline.mention(name, NameKind::Definition, false, span);
            }
        }
        let tokens: OrderedSet<_> = self.spec.tokens().into_iter().collect();
        let actions = self.outline.rules.iter();
        let actions = actions.map(|rule| rule.head.after().to(rule.whole.after()));
        for code in actions.chain(self.spec.code.iter().map(|(_, code)| code.span)) {
            let text = &self.file.source_of(code.file).text()[..code.end];
            for piece in self.cursor.language.pieces(text, code.start) {
                let span = code.file.span(piece.start..piece.end());
                let (token, kind) = match unquote(piece.text) {
                    Some(text) => (TokenName::Literal(text), NameKind::Literal),
                    None => (TokenName::Named(piece.text.to_owned()), NameKind::Token),
                };
                let is_mode_path = text[..piece.start].ends_with("Mode::");
                if tokens.contains(&token) && !is_mode_path {
                    outline.mention(token.bare(), kind, false, span);
                } else if self.mode_ids.contains_key(piece.text) {
                    outline.mention(piece.text, NameKind::Mode, false, span);
                }
            }
        }
        outline.sorted()
    }
}

/// Each `{NAME}` of a pattern, outside its strings and classes. The pattern may be faulty.
fn names_in_braces(mut pattern: Cursor<'_>) -> Vec<(&str, FileSpan)> {
    let mut names = Vec::new();
    let mut closer = None;
    while let Some(c) = pattern.bump() {
        match (c, closer) {
            // The braces of `\p{L}` and `\u{E9}` hold no definition's name.
            ('\\', _) if pattern.eat("p{") || pattern.eat("P{") || pattern.eat("u{") => {}
            ('\\', _) => _ = pattern.bump(),
            (_, Some(_)) if closer == Some(c) => closer = None,
            ('"', None) => closer = Some('"'),
            ('[', None) => closer = Some(']'),
            ('{', None) => names.extend(pattern.name()),
            _ => {}
        }
    }
    names
}
