//! Comparisons with `luac5.4`.

use std::fs;
use std::process::Command;

use fastrand::Rng;

use crate::{cases, inputs};

/// Runs `luac` on `text`, and gives what it prints, or its complaint.
fn luac(flags: &[&str], text: &[u8]) -> Result<Vec<u8>, String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, text).unwrap();
    let mut command = Command::new("luac5.4");
    let output = command.args(flags).arg(file.path()).output();
    let output = output.expect("luac5.4 is installed");
    match output.status.success() {
        true => Ok(output.stdout),
        false => Err(String::from_utf8_lossy(&output.stderr).into_owned()),
    }
}

/// Checks that both accept each text or both refuse it, and that each outcome is common.
fn assert_same_verdicts(texts: impl Iterator<Item = Vec<u8>>) {
    let (mut accepted, mut refused) = (0, 0);
    for text in texts {
        let beyond_syntax = [
            "label",
            "break outside",
            "const",
            "attribute",
            "vararg",
            "scope",
        ];
        let theirs = luac(&["-p"], &text).err();
        let ours = lua::syntax::parse(&text).err();
        if theirs
            .iter()
            .any(|it| beyond_syntax.iter().any(|word| it.contains(word)))
        {
            refused += 1;
            continue;
        }
        let text = String::from_utf8_lossy(&text);
        assert_eq!(
            ours.is_some(),
            theirs.is_some(),
            "{text}\n{ours:?}\n{theirs:?}"
        );
        *(if ours.is_none() {
            &mut accepted
        } else {
            &mut refused
        }) += 1;
    }
    println!("both accept {accepted} texts, and refuse {refused}");
    assert!(accepted * 10 > refused && refused * 10 > accepted);
}

#[test]
#[ignore = "needs luac5.4"]
fn luac_agrees_on_the_written_cases() {
    let refused = cases::REFUSED.iter().map(|(text, _)| text);
    assert_same_verdicts(cases::ACCEPTED.iter().chain(refused).map(|it| it.to_vec()));
}

#[test]
#[ignore = "needs luac5.4, and Debian's Lua libraries"]
fn luac_agrees_on_real_files_and_their_mutations() {
    let mut rng = Rng::with_seed(1);
    assert_same_verdicts(inputs::real_files().into_iter().flat_map(|(_, text)| {
        let mut texts = Vec::from_iter((0..20).map(|_| inputs::mutation(&text, &mut rng)));
        texts.push(text);
        texts
    }));
}

#[test]
#[ignore = "needs luac5.4"]
fn luac_agrees_on_random_literals() {
    let mut rng = Rng::with_seed(2);
    assert_same_verdicts((0..3000).map(|_| inputs::random_literal(&mut rng)));
}

#[test]
#[ignore = "needs luac5.4"]
fn luac_agrees_on_random_jumps_and_variables() {
    let mut rng = Rng::with_seed(3);
    assert_same_verdicts((0..3000).map(|_| inputs::random_block(&mut rng, 2).into_bytes()));
}
