//! `.gril` files: old ones still run, and damaged ones never do harm.

use vroom::internals::{HEADER_BYTES, run_bounded, seal};
use vroom::{LoadError, Module};

use crate::support::{Random, options, run};

/// Written by the first release from `sampler.groo`, with and without `-O0`. Never regenerate them.
const VERSION_1: [&[u8]; 2] = [
    include_bytes!("../files/version-1.gril"),
    include_bytes!("../files/version-1-O0.gril"),
];

/// Written from `everyday.groo` when version 2 was new. Never regenerate it.
const VERSION_2: &[u8] = include_bytes!("../files/version-2.gril");

#[test]
fn a_file_of_version_2_runs() {
    let module = Module::from_bytes(VERSION_2).unwrap();
    assert_eq!((VERSION_2[8], &module.to_bytes()[..]), (2, VERSION_2));
    assert_eq!(
        module.sources()[0].text(),
        include_str!("../files/everyday.groo")
    );
    let (outcome, output) = run(&module, &options(|it| it.arguments = vec!["b,a,b".into()]));
    assert_eq!(
        output,
        "b=2 a=1\nÖße 1.50 A\n3 True\n<a href=\"about:invalid\">\n"
    );
    assert_eq!(outcome.result.unwrap_err().message, "the map has no key 2");
}

#[test]
fn files_of_version_1_run() {
    for file in VERSION_1 {
        let module = Module::from_bytes(file).unwrap();
        assert_eq!(module.to_bytes(), file);
        assert_eq!(
            module.sources()[0].text(),
            include_str!("../files/sampler.groo")
        );
        let (outcome, output) = run(&module, &options(|_| {}));
        assert_eq!(output, "square 9.0\nshape 0.0\n6\nöß\n");
        let error = outcome.result.unwrap_err();
        assert_eq!(error.message, "index 2 is out of bounds for length 2");
        assert_eq!(
            module.sources()[0].line_of(error.location().unwrap().span.start),
            29
        );
    }
}

#[test]
fn every_truncation_and_every_changed_byte_is_refused() {
    let file = VERSION_1[0];
    assert_eq!(Module::from_bytes(b"").unwrap_err(), LoadError::NotGril);
    assert_eq!(
        Module::from_bytes(&[file, b"\n"].concat()).unwrap_err(),
        LoadError::Altered
    );
    for at in 1..file.len() {
        assert_eq!(
            Module::from_bytes(&file[..at]).unwrap_err(),
            LoadError::Truncated
        );
        let mut changed = file.to_vec();
        changed[at] ^= 2;
        let expected = match at {
            ..5 => LoadError::NotGril,
            8..12 => LoadError::Newer(1 ^ 2 << (8 * (at - 8))),
            _ => LoadError::Altered,
        };
        assert_eq!(
            Module::from_bytes(&changed).unwrap_err(),
            expected,
            "byte {at}"
        );
    }
}

#[test]
fn damage_behind_the_checksum_never_panics() {
    let limits = options(|options| (options.max_heap, options.max_call_depth) = (1 << 18, 100));
    let (mut random, mut loaded) = (Random(3), 0);
    for round in 0..3000 {
        let mut body = [VERSION_1[0], VERSION_1[1], VERSION_2][round % 3][HEADER_BYTES..].to_vec();
        // The code comes first, and deserves most of the attention.
        let reach = if round % 8 < 2 {
            body.len()
        } else {
            body.len() / 3
        };
        for _ in 0..=random.below(2) {
            body[random.below(reach)] =
                [random.below(4) as u8, body[random.below(reach)]][random.below(2)];
        }
        if let Ok(module) = Module::from_bytes(&seal(&body)) {
            loaded += 1;
            assert!(!module.listing().is_empty());
            let outcome = run_bounded(&module, &limits, 2000, &mut &b"1"[..], &mut Vec::new());
            if let Some(Err(error)) = outcome.map(|outcome| outcome.result) {
                assert!(!error.to_diagnostic(module.sources()).message.is_empty());
            }
        }
    }
    assert!((300..2700).contains(&loaded), "{loaded} files were loaded");
}
