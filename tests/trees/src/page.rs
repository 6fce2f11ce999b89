//! The snippets of docs/trees.md.

mod settings {
    include!(concat!(env!("OUT_DIR"), "/settings.rs"));
}

#[test]
fn the_snippets_are_true() {
    include!(concat!(env!("OUT_DIR"), "/snippets.rs"));
}
