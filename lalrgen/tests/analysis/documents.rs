//! Documents over interpreted tables, with a lexer written by hand, for random grammars.

use lalrgen::internals::interpreter::{Interpreter, OnError};
use lalrgen::internals::packed::DefaultReductions;
use parse_runtime::internals::parsing::Lexed;
use parse_runtime::{
    Document, LexError, Piece, SkipNotes, Snapshot, Span, Token, TokenSource, Tree,
};

use crate::{analysis, random};

/// Each letter is a token. `columns` has the terminal of `a`, of `b` and so on.
struct Letters<'a> {
    text: &'a str,
    at: usize,
    columns: [u16; 4],
}

impl Iterator for Letters<'_> {
    type Item = Result<Token<u16>, LexError>;

    fn next(&mut self) -> Option<Self::Item> {
        let start = self.at + self.text[self.at..].find(char::is_alphabetic)?;
        self.at = start + 1;
        let column = self.columns[usize::from(self.text.as_bytes()[start] - b'a')];
        Some(Ok(Token::new(column, Span::new(start, self.at))))
    }
}

impl TokenSource for Letters<'_> {
    fn save(&self) -> Option<Snapshot> {
        Some(Snapshot::new(self.at, self.at))
    }

    fn restore(&mut self, snapshot: &mut Snapshot) {
        self.at = snapshot.offset();
    }

    fn skip_notes(&mut self) -> Option<&mut SkipNotes> {
        None
    }
}

fn pieces<'a>(tree: &'a Tree) -> Vec<(&'a str, Option<usize>, Span)> {
    let pieces = tree.pieces().map(|piece| match piece {
        Piece::Enter(node) | Piece::Leave(node) => (node.name(), node.alternative(), node.span()),
        Piece::Leaf(leaf) => (leaf.name(), None, leaf.span()),
    });
    pieces.collect()
}

#[test]
fn edits_give_what_fresh_parses_do() {
    let (mut rng, mut faultless) = (fastrand::Rng::with_seed(5), 0);
    for (rules, _) in random::grammars(60) {
        // Whatever the grammar, a run of `d`s is a sentence, so that some edits make no error.
        let rules = rules.replace("%%", "%start all\n%%\nall: %empty | all 'd' | all 'c' S;");
        let analysis = analysis(&rules);
        let grammar = &analysis.grammar;
        let Ok(interpreter) = Interpreter::new(&analysis, DefaultReductions::of(grammar)) else {
            continue;
        };
        let terminal = |letter: &str| grammar.spellings().get(letter).copied();
        let columns = ["a", "b", "c", "d"].map(|it| interpreter.column(terminal(it)));
        interpreter.with_tables(|tables| {
            let (text, syntax) = ("d\n".repeat(12), interpreter.syntax());
            let mut document: Document =
                Document::of_tables(text, (tables, 0), &syntax, move |text| {
                    Lexed::new(Letters {
                        text,
                        at: 0,
                        columns,
                    })
                });
            document.set_spacing(1);
            for _ in 0..12 {
                let line = 2 * rng.usize(..document.text().len() / 2);
                let new = ["", "", "a\n", "b\n", "c\n", "d\n", "d\nd\n"][rng.usize(..7)];
                document.edit(line..line + 2 * usize::from(new.is_empty()), new);
                let (text, tokens) = (document.text(), grammar.read_words(document.text()));
                let fresh = interpreter.parse(0, text, tokens, OnError::Recover, |_| {});
                assert_eq!(document.errors(), fresh.errors, "{text:?} in\n{rules}");
                assert_eq!(
                    pieces(document.tree()),
                    pieces(&fresh.value.unwrap()),
                    "{rules}"
                );
                faultless += usize::from(document.errors().is_empty());
            }
        });
    }
    assert!(faultless > 100, "{faultless}");
}
