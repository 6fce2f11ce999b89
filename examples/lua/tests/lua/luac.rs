//! Comparisons with `luac5.4`.

use std::fs;
use std::process::Command;

use fastrand::Rng;

use crate::{cases, inputs, tools};

/// Runs `luac` on `text`, and gives what it prints, or its complaint.
fn luac(flags: &[&str], text: &[u8]) -> Result<Vec<u8>, String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in.lua"), text).unwrap();
    let mut command = Command::new("luac5.4");
    let output = command
        .args(flags)
        .arg("in.lua")
        .current_dir(&folder)
        .output();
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
        let theirs = luac(&["-p"], &text).err();
        // A strict parse comes first, since repairing thousands of files is slow.
        let ours = lua::syntax::parse(&text).err().map(lua::Finding::from);
        let ours = ours.or_else(|| lua::check(&text).into_iter().next());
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

/// Unstripped bytecode also has the line of each instruction, so it is the stricter test.
#[test]
#[ignore = "needs luac5.4, and Debian's Lua libraries"]
fn formatting_leaves_the_bytecode_the_same() {
    let mut rng = Rng::with_seed(6);
    let real = inputs::real_files().into_iter().map(|(_, text)| text);
    let mut texts: Vec<_> = real.filter(|text| lua::check(text).is_empty()).collect();
    texts.extend(cases::ACCEPTED.iter().map(|text| text.to_vec()));
    let mut changed = 0;
    for original in &texts {
        for text in [original, &inputs::respaced(original, &mut rng)] {
            let formatted = tools::format_soundly(text);
            for flags in [&["-s", "-o", "-"][..], &["-o", "-"]] {
                let before = luac(flags, text).unwrap();
                assert!(before.starts_with(b"\x1BLua"));
                let after = luac(flags, &formatted).unwrap();
                assert!(before == after, "{}", text.escape_ascii());
            }
            changed += usize::from(formatted != *text);
        }
    }
    println!("{changed} of {} texts were changed", 2 * texts.len());
    assert!(changed > texts.len());
}
