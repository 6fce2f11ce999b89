//! The indentation adapter, over a lexer whose tokens are single characters.

use parse_runtime::{Indentation, Indented, LexError, Span, Token};

/// The token kinds, with `;` for a newline, braces for a block and `!` for an error.
fn layout(text: &str) -> String {
    layout_by(Indentation::new(';', '{', '}'), text)
}

/// The same, with Python's rules for margins.
fn python_layout(text: &str) -> String {
    let kinds = Indentation::new(';', '{', '}');
    layout_by(kinds.continuation("\\").tab_stops(8), text)
}

fn layout_by(kinds: Indentation<char>, text: &str) -> String {
    let visible = text
        .char_indices()
        .filter(|(_, c)| !" \t\r\n\x0c#\\".contains(*c));
    let tokens = visible.map(|(at, c)| match c {
        '?' => Err(LexError::unexpected(c, at)),
        _ => Ok(Token::new(c, Span::new(at, at + c.len_utf8()))),
    });
    let kinds = kinds.brackets(&[('(', ')')]).never_in_brackets(&['K']);
    Indented::new(text, tokens, kinds)
        .map(|item| item.map_or('!', |token| token.kind))
        .collect()
}

#[test]
fn one_line_can_close_several_blocks() {
    assert_eq!(layout("a\n\tb\n\t\tc\nd\n"), "a;{b;{c;}}d;");
}

#[test]
fn the_end_of_input_closes_the_line_and_all_blocks() {
    assert_eq!(layout("a\n  b\n     é"), "a;{b;{é;}}");
    assert_eq!(layout(" \n\n"), "");
}

#[test]
fn blank_and_comment_lines_do_not_count() {
    assert_eq!(layout("\n#\na\n  b #\n#\n      #\n  \n  c"), "a;{b;c;}");
}

#[test]
fn every_kind_of_line_end_counts() {
    assert_eq!(layout("a\r\n  b\r  c\nd"), "a;{b;c;}d;");
}

#[test]
fn line_ends_inside_brackets_do_not_count() {
    assert_eq!(layout("a(\n  b(\nc)\n )\nd"), "a(b(c));d;");
}

#[test]
fn a_keyword_gives_up_a_bracket_left_open() {
    assert_eq!(layout("a\n  b(\n  K\n  c"), "a;{b(;K;c;}");
}

#[test]
fn an_error_that_ends_a_line_may_have_held_the_closing_bracket() {
    assert_eq!(layout("a\n  b(?\n  c"), "a;{b(!;c;}");
    assert_eq!(layout("a\n  b(?\n    c)"), "a;{b(!c);}");
}

#[test]
fn a_dedent_to_no_open_level_is_reported_once() {
    assert_eq!(layout("a\n    b\n  c\n  d\n    e\nf"), "a;{b;!c;d;e;}f;");
}

#[test]
fn tabs_do_not_stand_for_spaces() {
    assert_eq!(layout("a\n\tb\n        c\n\td"), "a;{b;!c;d;}");
}

#[test]
fn an_indented_first_line_opens_a_block() {
    assert_eq!(layout("  a\nb"), "{a;}b;");
}

#[test]
fn a_continuation_mark_joins_lines() {
    assert_eq!(python_layout("a \\\n  b\\\r\n\\\r c\nd"), "abc;d;");
    assert_eq!(layout("a \\\n  b"), "a;{b;}");
}

#[test]
fn a_continuation_mark_joins_nothing_in_a_comment_or_before_a_blank_line() {
    assert_eq!(python_layout("a # \\\nb \\\n\nc"), "a;b;c;");
}

#[test]
fn joined_lines_have_the_first_indentation_among_them() {
    assert_eq!(
        python_layout("a\n  \\\n      b\n\\\n  c\n  d"),
        "a;{b;c;d;}"
    );
}

#[test]
fn with_tab_stops_only_the_columns_count() {
    assert_eq!(python_layout("a\n\tb\n        \tc\n\td"), "a;{b;{c;}d;}");
    assert_eq!(python_layout("a\n \t\tb\n\t \tc"), "a;{b;c;}");
    assert_eq!(python_layout("a\n  b\n    \x0c  c\n\x0cd"), "a;{b;c;}d;");
}

#[test]
fn with_tab_stops_no_block_may_depend_on_the_width_of_a_tab() {
    assert_eq!(python_layout("a\n\tb\n        c\n\td"), "a;{b;!c;d;}");
    assert_eq!(python_layout("a\n    b\n\tc"), "a;{b;!c;}");
}
