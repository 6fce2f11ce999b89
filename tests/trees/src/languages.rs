//! The generated parsers, with random texts in their languages.

use fastrand::Rng;
use parse_runtime::{Document, Indentation, Indented, Recovered, Tree};

macro_rules! generated {
    ($($name:ident)*) => {$(
        #[allow(missing_docs)]
        pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}

generated!(script lists offside generics tally);

/// What a test needs of a language. Its implementors are the types that mark generated documents.
pub trait Language: Sized {
    /// `str` or `[u8]`.
    type Text: AsRef<[u8]> + parse_runtime::internals::parsing::Editable + ?Sized;

    /// What an edit may insert.
    const SNIPPETS: &[&str];

    /// Lines, where `%` stands for some further lines.
    const FORMS: &[&str];

    /// `text` as its own type.
    fn text(text: &str) -> &Self::Text;

    /// A parse from scratch.
    fn parse(text: &Self::Text) -> Recovered<Tree<'_, Self::Text>>;

    /// A document that must agree with that.
    fn document(text: &str) -> Document<'static, Self::Text, Self>;

    /// A faultless text of so many top-level statements.
    fn sample(rng: &mut Rng, statements: usize) -> String {
        let mut text = String::new();
        for _ in 0..statements {
            write_form(Self::FORMS, rng, 0, &mut text);
        }
        text
    }
}

fn write_form(forms: &[&str], rng: &mut Rng, depth: usize, text: &mut String) {
    let allowed: Vec<_> = (forms.iter().filter(|it| depth < 3 || !it.contains('%'))).collect();
    for line in allowed[rng.usize(..allowed.len())].lines() {
        if line == "%" {
            (0..rng.usize(1..4)).for_each(|_| write_form(forms, rng, depth + 1, text));
        } else {
            *text += &format!("{}{line}\n", "  ".repeat(depth));
        }
    }
}

impl Language for script::YyLanguage {
    type Text = str;

    const SNIPPETS: &[&str] = &[
        "a",
        "1",
        ".",
        " ",
        "\n",
        "\r",
        "\r\n",
        ";",
        "(",
        ")",
        "+",
        "=",
        ",",
        ":",
        "\"",
        "{",
        "}",
        "--",
        "#",
        "(*",
        "*)",
        "/*",
        "*/",
        "<<",
        ">>",
        "@",
        "!",
        " end ",
        " if a then ",
        "é",
        "$",
        " ) ) + = , ",
        " a = 1; ",
    ];
    const FORMS: &[&str] = &[
        "a = b + 1.5 * (c / 2); -- né",
        "f(a, g(), 3);",
        "@pure! run f(x);",
        "run f(x);",
        "again  :",
        "s = \"a {b + \"c {d}\"} e\";",
        "(* one (* two *)\n*) a = 1; /* three */ b = 2;",
        "<< raw >> a = b;\r",
        "if a then\n%\nend",
        "if a + 1 then\n%\nelse\n%\nend",
        "while f(a) do\n%\nend",
    ];

    fn text(text: &str) -> &str {
        text
    }

    fn parse(text: &str) -> Recovered<Tree<'_>> {
        script::parse_recovering(text)
    }

    fn document(text: &str) -> script::Document {
        Document::new(text)
    }
}

impl Language for lists::YyLanguage {
    type Text = [u8];

    const SNIPPETS: &[&str] = &[
        "a", " ", "\n", ";", "=", ",", "[", "]", "{", "}", "\"", "#", "é", " a = b; ", ", a", "{}",
    ];
    const FORMS: &[&str] = &[
        "a = b; # note",
        "a = \"é\";",
        "a = [b, [c, d], e, f];",
        "{\n%\n}",
    ];

    fn text(text: &str) -> &[u8] {
        text.as_bytes()
    }

    fn parse(text: &[u8]) -> Recovered<Tree<'_, [u8]>> {
        lists::parse_recovering(text)
    }

    fn document(text: &str) -> lists::Document {
        Document::new(text)
    }
}

const BLOCKS: Indentation<offside::Kind> = {
    use offside::Kind::{CloseParen, DEDENT, INDENT, NEWLINE, OpenParen};
    Indentation::new(NEWLINE, INDENT, DEDENT).brackets(&[(OpenParen, CloseParen)])
};

impl Language for offside::YyLanguage {
    type Text = str;

    const SNIPPETS: &[&str] = &[
        "a", " ", "  ", "\t", "\n", "\n  ", "\na\n", ",", "=", ":", "(", ")", "#", "~a", "~a~a",
        "match ", "if a:\n ", "!", "$",
    ];
    const FORMS: &[&str] = &[
        "a, b, c = d # note",
        "a, b, (c,\nd)",
        "a = match ~ b",
        "a\n\n",
        "match (a):\n%",
        "if a:\n%",
    ];

    fn text(text: &str) -> &str {
        text
    }

    fn parse(text: &str) -> Recovered<Tree<'_>> {
        let tokens = Indented::new(text, offside::Lexer::new(text), BLOCKS);
        offside::parse_tokens_recovering(text, tokens)
    }

    fn document(text: &str) -> offside::Document {
        Document::indented(text, BLOCKS)
    }
}

impl Language for generics::YyLanguage {
    type Text = str;

    const SNIPPETS: &[&str] = &[
        "a", " ", "\n", ";", "=", "<", ">", ">>", "/", "{", "}", "7", "[[", "]]", "[=[", "]=]",
        " a = b; ",
    ];
    const FORMS: &[&str] = &[
        "a<b<c>> = x >> y;",
        "a = x / y / z; b = /c d/;",
        "a = b / [[ c ]] d / e;",
        "[=[ one ]] two ]=] a = b;",
        "{\n%\n}",
    ];

    fn text(text: &str) -> &str {
        text
    }

    fn parse(text: &str) -> Recovered<Tree<'_>> {
        generics::parse_recovering(text)
    }

    fn document(text: &str) -> generics::Document {
        Document::new(text)
    }
}
