//! tree-sitter, with its usual grammar for each language.

use std::ops::Range;
use std::time::Duration;

use tree_sitter::{InputEdit, Language, Parser, Point, Tree};
use trees_trial::{Editor, Landmarks};

type Kinds = [&'static str; 3];

fn main() {
    let (language, kinds): (Language, Kinds) = match trees_trial::argument(1).as_str() {
        "lua" => (
            tree_sitter_lua::LANGUAGE.into(),
            ["if_statement", "while_statement", "return_statement"],
        ),
        "python" => (
            tree_sitter_python::LANGUAGE.into(),
            ["if_statement", "for_statement", "return_statement"],
        ),
        "json" => (
            tree_sitter_json::LANGUAGE.into(),
            ["object", "array", "pair"],
        ),
        other => panic!("there is no grammar for {other}"),
    };
    let mut parser = Parser::new();
    parser.set_language(&language).expect("the versions agree");
    let text = trees_trial::input();
    if trees_trial::argument(2) == "build" {
        return trees_trial::time_building(
            &text,
            |text| parse(&mut parser, text, None),
            |tree, _, landmarks| survey(tree, kinds, landmarks),
        );
    }
    let tree = parse(&mut parser, &text, None);
    trees_trial::time_keys(Buffer {
        parser,
        text,
        tree,
        kinds,
    });
}

fn parse(parser: &mut Parser, text: &str, old: Option<&Tree>) -> Tree {
    parser.parse(text, old).expect("nothing cancels the parse")
}

fn survey(tree: &Tree, kinds: Kinds, landmarks: &mut Landmarks) {
    let ids = kinds.map(|kind| tree.language().id_for_node_kind(kind, true));
    let mut cursor = tree.walk();
    loop {
        let node = cursor.node();
        if let Some(kind) = ids.iter().position(|&id| id == node.kind_id()) {
            landmarks.add(kind, node.start_byte());
        }
        if cursor.goto_first_child() {
            continue;
        }
        while !cursor.goto_next_sibling() {
            if !cursor.goto_parent() {
                return;
            }
        }
    }
}

struct Buffer {
    parser: Parser,
    text: String,
    tree: Tree,
    kinds: Kinds,
}

impl Buffer {
    fn point(&self, offset: usize) -> Point {
        let before = &self.text[..offset];
        let line_start = before.rfind('\n').map_or(0, |line_end| line_end + 1);
        let row = before.bytes().filter(|&byte| byte == b'\n').count();
        Point::new(row, offset - line_start)
    }
}

impl Editor for Buffer {
    /// The text and its lines are the caller's business, so changing them is not timed.
    fn edit(&mut self, range: Range<usize>, new: &str) -> Duration {
        let (start_position, old_end_position) = (self.point(range.start), self.point(range.end));
        self.text.replace_range(range.clone(), new);
        let edit = InputEdit {
            start_byte: range.start,
            old_end_byte: range.end,
            new_end_byte: range.start + new.len(),
            start_position,
            old_end_position,
            new_end_position: self.point(range.start + new.len()),
        };
        let ((), time) = trees_trial::timed(|| {
            self.tree.edit(&edit);
            self.tree = parse(&mut self.parser, &self.text, Some(&self.tree));
        });
        time
    }

    fn survey(&self, landmarks: &mut Landmarks) {
        survey(&self.tree, self.kinds, landmarks);
    }
}
