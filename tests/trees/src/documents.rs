//! A document is always what a fresh parse gives, and gets there by reusing the old one.

use fastrand::Rng;
use parse_runtime::Span;

use crate::{Checked, Language, Trial, generics, lists, offside, script, tally};

fn in_each_language(trial: &Trial) {
    trial.run::<script::YyLanguage>();
    trial.run::<lists::YyLanguage>();
    trial.run::<offside::YyLanguage>();
    trial.run::<generics::YyLanguage>();
}

#[test]
fn thousands_of_edits_give_what_fresh_parses_do() {
    let trial = |seeds| Trial {
        seeds,
        statements: 6,
        spacing: 3,
        edits: 50,
    };
    in_each_language(&trial(0..2));
    // Its error rules cost far less than repairs do.
    trial(2..36).run::<lists::YyLanguage>();
}

/// Only in texts this long does an error lie beyond what the repair of another looks at.
#[test]
#[ignore = "parses long texts afresh hundreds of times"]
fn edits_of_long_texts_give_what_fresh_parses_do() {
    for spacing in [5, 200] {
        in_each_language(&Trial {
            seeds: spacing as u64..spacing as u64 + 1,
            statements: 500,
            spacing,
            edits: 40,
        });
    }
}

/// The most steps that it takes to insert `new` at one of some line starts, and to delete it again.
fn cost<L: Language>(statements: usize, new: &str) -> u64 {
    let text = L::sample(&mut Rng::with_seed(1), 100).repeat(statements / 100);
    let mut document = L::document(&text);
    let mut most = 0;
    for at in (1..5).map(|fifth| text.len() / 5 * fifth) {
        document.edit(at..at, L::text(new));
        most = most.max(document.steps());
        document.edit(at..at + new.len(), L::text(""));
        most = most.max(document.steps());
        assert_eq!(document.errors(), []);
    }
    most
}

#[test]
fn an_edit_costs_the_same_in_a_longer_text() {
    fn check<L: Language>(line: &str) {
        let (short, long) = (cost::<L>(500, line), cost::<L>(2500, line));
        assert!(short == long || long < 2 * short, "{short} and {long}");
        assert!(long < 3000, "{long} steps for {line:?}");
    }
    check::<script::YyLanguage>("a = 1;\n");
    check::<offside::YyLanguage>("a, b = c\n");
    check::<generics::YyLanguage>("a<b<c>> = d;\n");
    // The new item of a right-recursive list needs a reduction at the end, where all others have one.
    check::<lists::YyLanguage>("# note\n");
}

#[test]
fn a_right_recursive_list_is_not_lexed_or_shifted_again() {
    let text = "a = [b, c, d, e, f, g, h, i];\n".repeat(1000);
    let mut checked = Checked::<lists::YyLanguage>::new(&text, 200);
    let afresh = checked.document.steps();
    checked.edit(300, 0, "z = z;\n");
    assert!(checked.document.steps() < afresh / 10);
}

#[test]
fn an_error_is_repaired_from_the_tokens_near_it_and_then_kept() {
    let text = "if a then\n  f(b, c);\nend\n".repeat(2500);
    let mut checked = Checked::<script::YyLanguage>::new(&text, 200);
    let (afresh, late) = (checked.document.steps(), text.len() / 10 * 8);
    checked.edit(late + "if a then\n  f(b".len(), 1, "");
    assert!(checked.document.steps() < afresh / 2);

    checked.edit(text.len() / 10, 0, "\nx = 1;");
    assert!(checked.document.steps() < afresh / 50);
    let [error] = checked.document.errors() else {
        panic!("{:?}", checked.document.errors())
    };
    assert_eq!((error.line(), error.column()), (6003, 7));
    assert_eq!(error.suggestion().unwrap(), "insert `,`");
}

#[test]
fn an_error_follows_an_opener_that_lies_far_before_it() {
    let (before, body) = ("a = 1;\n".repeat(100), "  f(b, c);\n".repeat(5000));
    let text = format!("{before}while a do\n{body}");
    let mut checked = Checked::<script::YyLanguage>::new(&text, 200);
    checked.edit(0, 0, "b = 2;\n");
    checked.edit(before.len() + 6, 6, "\n\n  while");
    let opener = checked.document.errors()[0].opener().unwrap();
    assert_eq!(&checked.text[opener.range()], "while");
}

#[test]
fn an_edit_reaches_back_to_a_match_that_looked_that_far() {
    let text = format!("a = b /* 1;\n{}c = d * e;", "f(b, c);\n".repeat(800));
    let mut checked = Checked::<script::YyLanguage>::new(&text, 200);
    checked.edit(text.len() - 3, 0, "/ +");
    assert_eq!(checked.document.tree().root().tokens().count(), 6);
}

#[test]
fn the_changed_ranges_are_those_of_the_tokens_that_differ() {
    let mut document = script::Document::new("a = b + c; d = e; f = g;");
    document.edit(15..16, "xyz");
    assert_eq!(document.changed_ranges(), [Span::new(14, 18)]);
    document.edit(11..11, "--");
    assert_eq!(document.changed_ranges(), [Span::new(10, 28)]);
    document.edit(3..3, "");
    assert_eq!(document.changed_ranges(), []);
}

#[test]
fn a_state_that_is_not_resumable_makes_it_parse_afresh() {
    let mut document = tally::Document::new(format!("a {}b", "c ".repeat(1000)));
    let (afresh, last) = (document.steps(), document.text().len() - 1);
    assert_eq!(document.tree().node_at(last).name(), "FIRST");
    document.edit(0..1, "b");
    assert_eq!(document.tree().node_at(last).name(), "AGAIN");
    assert_eq!(document.steps(), afresh);
}

#[test]
#[expect(clippy::reversed_empty_ranges)]
fn a_bad_range_is_refused_and_changes_nothing() {
    let mut document = script::Document::new("-- é");
    for (range, reason) in [
        (2..1, "2..1: the range ends before it starts"),
        (0..6, "0..6: the text ends at 5"),
        (4..5, "4..5: 4 lies within a character"),
    ] {
        let error = document.try_edit(range, "x").unwrap_err();
        assert_eq!(error.to_string(), format!("cannot edit the bytes {reason}"));
    }
    assert_eq!(document.text(), "-- é");
}

#[test]
fn a_document_can_cross_threads_and_its_tree_outlives_an_edit_as_a_clone() {
    let mut document = script::Document::new(String::new());
    document.edit(0..0, "a = 1;");
    let before = document.tree().clone();
    let edit = move || {
        document.edit(4..5, "2");
        document
    };
    let document = std::thread::spawn(edit).join().unwrap();
    assert_eq!(before.to_string(), "(script (block (statement a = 1 ;)))");
    assert_eq!(document.tree().root().text(), "a = 2;");
}
