//! Imports point one way.

use std::collections::BTreeSet;

use layout::Imports;

#[test]
fn no_modules_import_one_another() {
    for folder in ["lexgen", "lalrgen", "lalrgen/analysis", "vroom"] {
        let imports = Imports::of_crate(folder);
        assert_eq!(imports.cycles(), [], "in {folder}");
    }
}

#[test]
fn no_reader_of_a_spec_imports_an_emitter() {
    for (folder, readers) in [
        ("lexgen", ["read", "compiled"]),
        ("lalrgen", ["link", "packed"]),
    ] {
        let imports = Imports::of_crate(folder);
        assert!(imports.reached_from("emit").contains("codegen_templates"));
        for reader in readers {
            let reached = imports.reached_from(reader);
            for emitter in ["emit", "codegen_templates"] {
                assert!(
                    !reached.contains(emitter),
                    "{folder}::{reader} imports {emitter}"
                );
            }
        }
    }
}

#[test]
fn a_cycle_is_seen_however_its_paths_are_written() {
    let files = [
        ("lib.rs", "pub use d::{Other, Item};"),
        ("a.rs", "use crate::{b::{self, X}, e};"),
        ("b/inner.rs", "fn f() { g(super::super::c::h()) }"),
        ("c/mod.rs", "struct S { field: crate::Item }"),
        ("d.rs", "use super::a::*;"),
        ("e.rs", "/// [`crate::a`]\nmod tests { use crate::a; }"),
    ];
    let imports = Imports::of_files(files.map(|(name, text)| (name.into(), text.into())).into());
    assert_eq!(imports.cycles(), [BTreeSet::from(["a", "b", "c", "d"])]);
}
