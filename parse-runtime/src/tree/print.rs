//! Printing a tree, as in `(expr (expr 1) + (expr 2))`.

use core::fmt;

use super::{Node, Tree, Visit};

impl<Text: AsRef<[u8]> + ?Sized> Node<'_, Text> {
    /// Writes a token's text, or its name where the text would not show which token it is.
    fn write_token(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.tree.bytes(self.span());
        if self.is_error() || self.is_missing() || text.trim_ascii().is_empty() {
            return write!(f, "{}", self.name().escape_debug());
        }
        for chunk in text.utf8_chunks() {
            write!(f, "{}{}", chunk.valid(), chunk.invalid().escape_ascii())?;
        }
        Ok(())
    }
}

impl<Text: AsRef<[u8]> + ?Sized> fmt::Display for Node<'_, Text> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for visit in self.walk() {
            match visit {
                Visit::Enter(node) => write!(f, "{separator}({}", node.name())?,
                Visit::Token(node) => f.write_str(separator).and_then(|()| node.write_token(f))?,
                Visit::Leave(_) => f.write_str(")")?,
            }
            separator = " ";
        }
        Ok(())
    }
}

impl<Text: AsRef<[u8]> + ?Sized> fmt::Debug for Node<'_, Text> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<Text: AsRef<[u8]> + ?Sized> fmt::Display for Tree<'_, Text> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

impl<Text: AsRef<[u8]> + ?Sized> fmt::Debug for Tree<'_, Text> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
