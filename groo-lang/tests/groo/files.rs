//! Programs as people save them.

use crate::harness::{Folder, GROO, Outcome, REJECTED, in_main};

#[test]
fn every_encoding_and_line_end_gives_the_same_output_and_messages() {
    let lines = "# café\n\nprint(\"5 £ für\".sub(2, 7)) # expect: £ für\nprint(1 / 0) # runtime error: zero";
    GROO.check_odd_files(&in_main(lines));
}

#[test]
fn trailing_blanks_and_page_breaks_do_not_count() {
    let program = in_main("if True:\n\tprint(1)\n\u{C}\nprint(2)").replace('\n', " \t\n");
    assert_eq!(Folder::with(program).groo("run a.groo").success(), "1\n2\n");
}

#[test]
fn pasted_characters_are_named() {
    for (line, piece) in [
        ("print(1\u{A0}+ 2)", "non-breaking space"),
        ("\u{A0}\u{A0}print(1)", "non-breaking space"),
        ("print(“a”)", "curly quote"),
        ("print(2 – 1)", "typographic dash"),
        ("print(\0)", "control character"),
    ] {
        Folder::with(in_main(line))
            .groo("check a.groo")
            .fails(REJECTED, piece);
    }
}

#[test]
fn columns_count_characters() {
    let folder = Folder::with(in_main("print(\"猫\t\" + 1)"));
    folder.groo("check a.groo").fails(REJECTED, "a.groo:3:16");
}

#[test]
fn a_path_may_be_odd() {
    let folder = Folder::with("");
    let name = "-my 猫 prog.v2";
    folder.write(name, in_main("print(1)"));
    Outcome::of(folder.command("build --").arg(name)).success();
    let run = Outcome::of(folder.command("run --").arg(name.replace("v2", "gril")));
    assert_eq!(run.success(), "1\n");
}

#[test]
fn what_is_no_program_is_refused() {
    let folder = Folder::with((0..=u8::MAX).cycle().take(50_000).collect::<Vec<_>>());
    let outcome = folder.groo("run a.groo");
    outcome.fails(REJECTED, "a.groo:1:1");
    assert!(outcome.stderr.len() < 50_000);
    folder
        .groo("run b.groo")
        .fails(REJECTED, "cannot read `b.groo`");
    folder.groo("run .").fails(REJECTED, "cannot read `.`");
}
