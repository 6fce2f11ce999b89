//! The types of values. How they are spelled in Rust is the emitter's business.

use std::fmt;
use std::sync::Arc;

use super::Snippet;

/// The type of a symbol's value. It is displayed as the user would write it.
#[derive(Clone, Debug)]
pub enum Type {
    /// A token's text.
    Text,
    /// The value of `x?`.
    Option(Arc<Type>),
    /// The value of `x*` or `x+`.
    List(Arc<Type>),
    /// A tuple of no, two or more types.
    Tuple(Arc<[Type]>),
    /// A type that the user wrote.
    Written(Arc<WrittenType>),
}

/// What the user wrote between `<` and `>`. It is not checked here, and in a grammar with C actions
/// it is the name of a union's member.
#[derive(Debug)]
pub struct WrittenType {
    /// The text. In a parameterised rule it can hold `$x`, for the type of the argument `x`.
    pub tag: Snippet,
    /// The name and the type of each such argument.
    arguments: Vec<(String, Type)>,
}

impl WrittenType {
    /// The type that `$name` stands for.
    pub fn argument(&self, name: &str) -> Option<&Type> {
        let found = self.arguments.iter().find(|(known, _)| known == name);
        found.map(|(_, ty)| ty)
    }
}

impl Type {
    /// The type in `tag`, which has no `$x`.
    pub fn written(tag: &Snippet) -> Self {
        Self::instance(tag, Vec::new())
    }

    /// The type in `tag`, given the name and the type of each argument that it mentions.
    pub fn instance(tag: &Snippet, arguments: Vec<(String, Self)>) -> Self {
        let written = WrittenType {
            tag: tag.clone(),
            arguments,
        };
        let text = tag.text.trim();
        match text
            .strip_prefix('$')
            .and_then(|name| written.argument(name))
        {
            Some(argument) => argument.clone(),
            None if text == "()" => Self::unit(),
            None => Self::Written(written.into()),
        }
    }

    /// `()`, the type of a nonterminal that declares none.
    pub fn unit() -> Self {
        Self::tuple(&[])
    }

    /// `Option<Self>`.
    pub fn option(&self) -> Self {
        Self::Option(self.clone().into())
    }

    /// `Vec<Self>`.
    pub fn list(&self) -> Self {
        Self::List(self.clone().into())
    }

    /// The tuple of no, two or more types.
    pub fn tuple(fields: &[Self]) -> Self {
        Self::Tuple(fields.into())
    }

    /// Whether this is `()`.
    pub fn is_unit(&self) -> bool {
        matches!(self, Self::Tuple(fields) if fields.is_empty())
    }

    /// The types that it is directly made of.
    pub fn children(&self) -> Vec<&Self> {
        match self {
            Self::Text => Vec::new(),
            Self::Option(element) | Self::List(element) => vec![element],
            Self::Tuple(fields) => fields.iter().collect(),
            Self::Written(written) => written.arguments.iter().map(|(_, ty)| ty).collect(),
        }
    }

    /// This type, and every type within it.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let part = pending.pop()?;
            pending.extend(part.children());
            Some(part)
        })
    }

    /// The texts of those parts that the user wrote.
    pub fn tags(&self) -> impl Iterator<Item = &Snippet> {
        self.parts().filter_map(|part| match part {
            Self::Written(written) => Some(&written.tag),
            _ => None,
        })
    }

    /// Whether the two are spelled alike, apart from spacing. Aliases are not seen through.
    pub fn agrees_with(&self, other: &Self) -> bool {
        let squeezed = |ty: &Self| ty.to_string().replace(char::is_whitespace, "");
        squeezed(self) == squeezed(other)
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text => f.write_str("&'input str"),
            Self::Option(element) => write!(f, "Option<{element}>"),
            Self::List(element) => write!(f, "Vec<{element}>"),
            Self::Tuple(fields) => {
                let fields: Vec<String> = fields.iter().map(ToString::to_string).collect();
                write!(f, "({})", fields.join(", "))
            }
            Self::Written(written) => written.fmt(f),
        }
    }
}

impl fmt::Display for WrittenType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pieces = self.tag.text.trim().split('$');
        f.write_str(pieces.next().unwrap_or_default())?;
        for piece in pieces {
            let name = leading_name(piece);
            match self.argument(name) {
                Some(argument) => write!(f, "{argument}{}", &piece[name.len()..])?,
                None => write!(f, "${piece}")?,
            }
        }
        Ok(())
    }
}

/// The name of each `$name` in a type or an action.
pub fn dollar_names(text: &str) -> impl Iterator<Item = &str> {
    text.split('$').skip(1).map(leading_name)
}

fn leading_name(text: &str) -> &str {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    &text[..text.find(|c| !is_in_name(c)).unwrap_or(text.len())]
}
