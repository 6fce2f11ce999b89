//! Our three parsers, behind one interface.

use std::ops::{Index, Range};

use parse_runtime::{ParseError, Recovered, Tree};

#[doc(hidden)]
pub mod json {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}

/// A generated parser, as an editor's document of its language.
pub trait Language {
    /// Lua is read as bytes, and the others as UTF-8.
    type Text: AsRef<[u8]> + Index<Range<usize>, Output = Self::Text> + ?Sized + 'static;

    /// The names of the nodes that count as landmarks.
    const KINDS: [&str; 3];

    fn parse(text: &str) -> Result<Tree<'_, Self::Text>, ParseError>;
    fn parse_recovering(text: &Self::Text) -> Recovered<Tree<'_, Self::Text>>;
    fn open(text: &str) -> Self;
    fn type_over(&mut self, range: Range<usize>, new: &str);
    fn outcome(&self) -> (&Tree<'static, Self::Text>, &[ParseError]);
}

macro_rules! language {
    ($name:ident, $text:ty, $kinds:expr, $($module:ident)::+, $open:expr) => {
        impl Language for $name {
            type Text = $text;
            const KINDS: [&str; 3] = $kinds;

            fn parse(text: &str) -> Result<Tree<'_, $text>, ParseError> {
                $($module)::+::parse(text.as_ref())
            }

            fn parse_recovering(text: &$text) -> Recovered<Tree<'_, $text>> {
                $($module)::+::parse_recovering(text)
            }

            fn open(text: &str) -> Self {
                $open(text)
            }

            fn type_over(&mut self, range: Range<usize>, new: &str) {
                self.edit(range, new.as_ref());
            }

            fn outcome(&self) -> (&Tree<'static, $text>, &[ParseError]) {
                (self.tree(), self.errors())
            }
        }
    };
}

pub type Lua = lua::syntax::Document;
pub type Python = python_syntax::generated::Document;
pub type Json = json::Document;

language!(Lua, [u8], ["if", "while", "return"], lua::syntax, Lua::new);
language!(
    Python,
    str,
    ["if_statement", "for_statement", "return_statement"],
    python_syntax,
    python_syntax::document
);
language!(Json, str, ["object", "array", "pair"], json, Json::new);

/// Calls a generic function for the language that the command line names.
#[macro_export]
macro_rules! for_chosen_language {
    ($run:ident) => {
        match trees_trial::argument(1).as_str() {
            "lua" => $run::<$crate::Lua>(),
            "python" => $run::<$crate::Python>(),
            "json" => $run::<$crate::Json>(),
            other => panic!("there is no grammar for {other}"),
        }
    };
}
