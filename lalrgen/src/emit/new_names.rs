//! The generated names that the first release did not have, such as `Parser`.
//!
//! Generated names reach the including module by a glob. If another glob there brings in the same
//! name, each use of it is ambiguous. So a name that the user's own Rust mentions is left to the
//! user, and the generated item gets the reserved prefix: `YyParser`, `yy_expected_at`.

use spec_syntax::braces::pieces;

use super::Parser;
use crate::grammar::Snippet;

impl Parser<'_> {
    /// What the generated item that would be called `name` is called.
    pub fn new_name(&self, name: &str) -> String {
        let prefixed = match name.starts_with(char::is_uppercase) {
            true => format!("Yy{name}"),
            false => format!("yy_{name}"),
        };
        let mut is_taken = false;
        self.for_each_rust(&mut |code| {
            is_taken |= code.contains(name) && mentions(code, [name, &prefixed]);
        });
        if is_taken { prefixed } else { name.to_owned() }
    }

    /// Shows `see` each piece of the user's Rust that goes into the output.
    fn for_each_rust(&self, see: &mut dyn FnMut(&str)) {
        if let Some(lexer) = self.lexer {
            lexer.for_each_rust(see);
        }
        if self.builds_tree {
            return self.user.items.blocks.iter().for_each(|block| see(block));
        }
        let (grammar, settings) = (self.grammar, &self.grammar.settings);
        let lists: [&[Snippet]; 5] = [
            &settings.code,
            &settings.parameters,
            settings.initial_action.as_slice(),
            settings.error_type.as_slice(),
            settings.token_type.as_slice(),
        ];
        for list in lists {
            list.iter().for_each(|code| see(&code.text));
        }
        for action in &grammar.actions {
            see(&action.code.text);
        }
        for token in &grammar.terminals {
            let blocks = token.block.iter().chain(token.ty.tags());
            blocks.for_each(|code| see(&code.text));
        }
        for rule in &grammar.nonterminals {
            rule.ty.tags().for_each(|tag| see(&tag.text));
        }
    }
}

/// Whether `code` has one of `names`, other than as a field, a method or a reference to a symbol.
fn mentions(code: &str, names: [&str; 2]) -> bool {
    let mut before = ["", ""];
    for piece in pieces(code, 0).filter(|piece| !piece.is_blank()) {
        let is_member = before[1] == "." && before[0] != ".";
        if names.contains(&piece.text) && !is_member && before[1] != "$" {
            return true;
        }
        before = [before[1], piece.text];
    }
    false
}
