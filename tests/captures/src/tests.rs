use std::io::{self, Read};

mod text {
    include!(concat!(env!("OUT_DIR"), "/text.rs"));
}
mod bytes {
    include!(concat!(env!("OUT_DIR"), "/bytes.rs"));
}
mod many {
    include!(concat!(env!("OUT_DIR"), "/many.rs"));
}

/// Gives one byte at a time.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

/// What the actions of `text.l` note, which must be the same for a slice and for a stream.
#[track_caller]
fn notes(input: &str) -> Vec<String> {
    let mut lexer = text::Lexer::new(input);
    assert_eq!(lexer.next(), None);
    let mut stream = text::StreamLexer::new(Trickle(input.as_bytes()));
    assert!(stream.next().is_none());
    assert_eq!(lexer.state(), stream.state());
    lexer.into_state()
}

#[test]
fn captures_at_fixed_offsets_are_slices() {
    assert_eq!(notes("2031-07 \"é é\"x"), ["07/2031", "é é at 9"]);
    let rust = include_str!(concat!(env!("OUT_DIR"), "/text.rs"));
    assert!(rust.contains("&text[5..7]") && rust.contains("&text[1..text.len() - 2]"));
    assert!(rust.contains("TAGGER2:") && !rust.contains("TAGGER0:") && !rust.contains("TAGGER1:"));
    assert!(!rust.contains("unread"));
}

#[test]
fn options_and_repeats_have_their_types() {
    let expected = [r#"größe ["1", "23"] Some("漢")"#, "x [] None"];
    assert_eq!(notes("größe[1][23]=漢;;x=\n"), expected);
}

#[test]
fn taggers_share_their_classes_of_characters() {
    assert_eq!(notes("$été!!"), ["!!été"]);
    let rust = include_str!(concat!(env!("OUT_DIR"), "/text.rs"));
    assert!(rust.contains("static TAGGER4") && !rust.contains("static CHARS4"));
}

#[test]
fn only_the_end_of_a_long_token_decides() {
    let text = "é>1".repeat(100);
    assert_eq!(notes(&format!("<{text}>23")), [format!("{text} x23")]);
}

#[test]
fn rules_that_share_an_action_each_find_their_own() {
    let expected = [
        r#"Some("a") None"#,
        r#"Some("b") None"#,
        r#"Some("b") Some("!")"#,
        "None None",
    ];
    assert_eq!(notes("#ab@#ab#ab!"), expected);
}

#[test]
fn keeping_text_and_giving_it_back_leave_captures_alone() {
    assert_eq!(notes("++%ab12"), ["++%ab ab 12"]);
}

#[test]
fn a_place_in_a_stream_counts_from_its_start() {
    let input = "2031-07 ".repeat(20_000) + "\"a\"x";
    assert_eq!(notes(&input)[20_000], "a at 160001");
}

#[test]
fn a_lexer_of_bytes_captures_bytes() {
    let mut lexer = bytes::Lexer::new(b"\xFFid\0\xC3\xA9\xC3a\n\xFF\xC3\0a");
    let outcomes: Vec<bool> = lexer.by_ref().map(|item| item.is_ok()).collect();
    assert_eq!(outcomes, [true, false]);
    assert_eq!(lexer.state(), &[&b"id"[..], b"\xC3\xA9", b"\xC3", b"a"]);
}

#[test]
fn actions_that_are_called_through_a_table_get_captures() {
    let mut lexer = many::Lexer::new("ab2;xyz131;");
    assert_eq!(lexer.next(), None);
    assert_eq!(*lexer.state(), 2 * 2 + 3 * 131);
}

#[test]
#[should_panic = "`span_of` takes a slice of the lexer's text"]
fn a_text_from_elsewhere_has_no_place() {
    text::Lexer::new("?").next();
}
