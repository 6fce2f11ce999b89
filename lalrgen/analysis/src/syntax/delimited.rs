//! Where a quoted literal ends, and where a `<type>` does.

use spec_syntax::braces::{PieceKind, pieces};

use crate::limits::MAX_TYPE_LENGTH;

/// The length of the literal that starts `text`, with its quotes, if it closes on its line.
pub fn literal_length(text: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate();
    let (_, quote) = bytes.next()?;
    let mut escaped = false;
    for (at, byte) in bytes {
        match byte {
            b'\n' => return None,
            _ if byte == quote && !escaped => return Some(at + 1),
            _ => escaped = byte == b'\\' && !escaped,
        }
    }
    None
}

/// The length of the `<type>` that starts `text`, with its angle brackets.
pub fn tag_length(text: &str) -> Option<usize> {
    let text = &text[..text.floor_char_boundary(MAX_TYPE_LENGTH)];
    type_length(text).or_else(|| bisons_tag_length(text))
}

/// In a type, `<` and `>` are operators only within other brackets, as in `[u8; 1 << 4]` and
/// `Buffer<{ N > 1 }>`. Those brackets balance, so it is enough to count the angle brackets
/// outside them, less the `>` of `->`.
fn type_length(text: &str) -> Option<usize> {
    let (mut angles, mut brackets, mut is_first_line) = (0_usize, 0_usize, true);
    for piece in pieces(text, 0) {
        match piece.text {
            _ if piece.kind == PieceKind::Unclosed => return None,
            "\n" => is_first_line = false,
            "(" | "[" | "{" => brackets += 1,
            ")" | "]" | "}" => brackets = brackets.checked_sub(1)?,
            _ if brackets > 0 => {}
            "<" => angles += 1,
            ">" if text[..piece.start].ends_with('-') => {}
            ">" if angles == 1 => return Some(piece.end()),
            ">" => angles -= 1,
            // No type holds these, so a `<` with no partner does not swallow the lines below it.
            "%" | "|" | ";" if !is_first_line => return None,
            _ => {}
        }
    }
    None
}

/// Bison takes any text in which the angle brackets balance. Here it must stay on one line.
fn bisons_tag_length(text: &str) -> Option<usize> {
    let mut angles = 0_usize;
    for (at, byte) in text.lines().next()?.bytes().enumerate() {
        match byte {
            b'<' => angles += 1,
            b'>' if text[..at].ends_with('-') => {}
            b'>' if angles == 1 => return Some(at + 1),
            b'>' => angles -= 1,
            _ => {}
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_literal_ends_at_its_first_unescaped_quote() {
        assert_eq!(literal_length(r"'\\' 'x'"), Some(4));
        assert_eq!(literal_length(r"'\'' 'x'"), Some(4));
        assert_eq!(literal_length("'x\n'"), None);
    }

    #[test]
    fn a_tag_holds_any_type() {
        for tag in [
            "<[u8; 1 << 1]>",
            "<[u8; 8 >> 1]>",
            "<fn(u8) -> Vec<u8>>",
            "<Flag<{ 1 > 2 }, '>', -1>>",
            "<<Vec<u8> as IntoIterator>::Item>",
            "<Box<dyn for<'a> Fn(&'a str) -> &'a str + 'input>>",
            "<pick!(a => b)>",
            "<Map< // from > to\n  u8, /* < */\n  u8\n>\n>",
            "<long\n  long>",
            "<*>",
            "<odd) one>",
        ] {
            assert_eq!(
                tag_length(&format!("{tag} a '>' b")),
                Some(tag.len()),
                "{tag}"
            );
        }
        assert_eq!(tag_length("< b\n  | a > b"), None);
        assert_eq!(tag_length("<Vec<u8> a\n%type <u8>> b"), None);
    }
}
