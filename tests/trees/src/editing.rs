//! A document beside a plain copy of its text.

use std::ops::Range;

use fastrand::Rng;
use parse_runtime::{Document, Span};

use crate::{Language, Model};

/// After each edit it asserts that the document is what a fresh parse gives.
pub struct Checked<L: Language> {
    /// The document under test.
    pub document: Document<'static, L::Text, L>,
    /// Its text.
    pub text: String,
    /// The symbol, the alternative and the span of each node before the last edit.
    nodes: Vec<(usize, Option<usize>, Span)>,
}

impl<L: Language> Checked<L> {
    /// With a checkpoint every `spacing` tokens.
    pub fn new(text: &str, spacing: usize) -> Self {
        let mut checked = Self {
            document: L::document(text),
            text: text.into(),
            nodes: Vec::new(),
        };
        checked.document.set_spacing(spacing);
        checked.compare(Span::empty(0), text.len());
        checked
    }

    /// Replaces about `length` bytes from about `start` on, and gives the edit that undoes that.
    pub fn edit(&mut self, start: usize, length: usize, new: &str) -> (usize, usize, String) {
        let start = self.text.floor_char_boundary(start);
        let range = start..self.text.ceil_char_boundary(start + length);
        let old = self.text[range.clone()].to_owned();
        self.text.replace_range(range.clone(), new);
        self.document.edit(range.clone(), L::text(new));
        self.compare(range.into(), new.len());
        (start, new.len(), old)
    }

    fn compare(&mut self, removed: Span, inserted: usize) {
        let (document, text) = (&self.document, &self.text);
        assert_eq!(document.text().as_ref(), text.as_bytes());
        let fresh = L::parse(L::text(text));
        let tree = fresh.value.expect("there is always a tree");
        let context = || format!("{inserted} bytes for {removed:?} in\n{text}");
        assert_eq!(document.errors(), fresh.errors, "{}", context());
        let model = Model::new(&tree);
        let is_same = Model::new(document.tree()).is_like(&model);
        assert!(
            is_same,
            "{}\nis not\n{tree}\n{}",
            document.tree(),
            context()
        );

        let (changed, start) = (document.changed_ranges(), removed.start);
        let covers = |it: &Span| it.start <= start && start + inserted <= it.end;
        assert!(inserted == 0 || changed.iter().any(covers), "{changed:?}");
        let nodes = model
            .facts()
            .iter()
            .map(|it| (it.symbol, it.alternative, it.span));
        let nodes = nodes.collect();
        let old = std::mem::replace(&mut self.nodes, nodes);
        // The nodes that touch no change were all there before, in the same order.
        let touches = |span: Span| {
            changed
                .iter()
                .any(|it| it.start <= span.end && span.start <= it.end)
        };
        let back = |at: usize| {
            if at > start {
                at + removed.len() - inserted
            } else {
                at
            }
        };
        let mut old = old.iter();
        for &(symbol, alternative, span) in self.nodes.iter().filter(|it| !touches(it.2)) {
            let span = Span::new(back(span.start), back(span.end));
            let is_kept = old.any(|&it| it == (symbol, alternative, span));
            assert!(is_kept, "{span:?} is not in {changed:?}: {}", context());
        }
    }
}

/// Random texts, and the edits that are made in each.
pub struct Trial {
    /// One for each text.
    pub seeds: Range<u64>,
    /// The length of a text.
    pub statements: usize,
    /// The tokens from one checkpoint to the next.
    pub spacing: usize,
    /// The edits of each text.
    pub edits: usize,
}

impl Trial {
    /// Types and deletes at random. Most slips are soon undone, and a few stay.
    pub fn run<L: Language>(&self) {
        for seed in self.seeds.clone() {
            let rng = &mut Rng::with_seed(seed);
            let mut checked = Checked::<L>::new(&L::sample(rng, self.statements), self.spacing);
            let mut undoings: Vec<(usize, usize, String)> = Vec::new();
            for count in 0..self.edits {
                let (text, at) = (&checked.text, rng.usize(..=checked.text.len()));
                let line_start = text[..text.floor_char_boundary(at)]
                    .rfind('\n')
                    .map_or(0, |it| it + 1);
                if let Some((start, length, old)) = undoings.pop_if(|_| rng.u8(..8) < 5) {
                    checked.edit(start, length, &old);
                } else {
                    let snippet = L::SNIPPETS[rng.usize(..L::SNIPPETS.len())];
                    undoings.push(match rng.u8(..8) {
                        0 => checked.edit(line_start, 0, &L::sample(rng, 1)),
                        1 => checked.edit(at, rng.usize(..60), ""),
                        2 => checked.edit(at, 1, ""),
                        3 => checked.edit(at, rng.usize(..4), snippet),
                        _ => checked.edit(at, 0, snippet),
                    });
                }
                if rng.u8(..16)
                    < if checked.document.errors().is_empty() {
                        8
                    } else {
                        1
                    }
                {
                    undoings.clear();
                }
                if count % 16 == 0 {
                    Model::new(checked.document.tree()).check(1 + checked.text.len() / 16);
                }
            }
        }
    }
}
