//! Carrying out the effect of an action. `emit/actions/effect.rs` writes the same as Rust.

use parse_runtime::Scanner;
use parse_runtime::internals::lexer::Input;

use crate::spec::{Effect, ModeId, ModeValue, Offset, Outcome, Step, Test};

/// What came of an effect.
#[derive(Clone, Copy)]
pub struct Performed<'spec> {
    /// The outcome of the branch that was taken.
    pub outcome: &'spec Outcome,
    /// Whether the text is kept for the next match.
    pub keeps_text: bool,
    /// Whether some of the text may have been given back.
    pub gives_back: bool,
    /// The number of modes that were pushed.
    pub pushes: usize,
}

pub fn perform<'spec, T: Input + ?Sized>(
    mut effect: &'spec Effect,
    lexer: &mut Scanner<'_, T, ModeId>,
) -> Performed<'spec> {
    let mut done = Performed {
        outcome: &effect.outcome,
        keeps_text: false,
        gives_back: false,
        pushes: 0,
    };
    loop {
        for &step in &effect.steps {
            take(step, lexer);
            done.keeps_text |= step == Step::More;
            done.gives_back |= matches!(step, Step::Less(_) | Step::GiveBack(_));
            done.pushes += usize::from(matches!(step, Step::Push(_)));
        }
        done.outcome = &effect.outcome;
        match done.outcome {
            Outcome::Branch(branch) if holds(&branch.test, lexer) => effect = &branch.then,
            Outcome::Branch(branch) => effect = &branch.otherwise,
            _ => break,
        }
    }
    if *done.outcome == Outcome::EmitFirstChar && lexer.text().bytes().starts_with(&[0]) {
        done.outcome = &Outcome::Stop;
    }
    if *done.outcome == Outcome::Stop {
        lexer.stop();
    }
    done
}

fn take<T: Input + ?Sized>(step: Step, lexer: &mut Scanner<'_, T, ModeId>) {
    match step {
        Step::Begin(value) => lexer.begin(mode(value, lexer)),
        Step::Push(value) => lexer.push(mode(value, lexer)),
        Step::Pop => lexer.pop(),
        Step::Save(slot, value) => lexer.save_mode(slot.index(), mode(value, lexer)),
        Step::Less(length) => lexer.less(length),
        Step::GiveBack(length) => lexer.give_back(length),
        Step::More => lexer.more(),
        Step::Stop => lexer.stop(),
        Step::NoteModes => lexer.note_modes(),
    }
}

fn mode<T: Input + ?Sized>(value: ModeValue, lexer: &Scanner<'_, T, ModeId>) -> ModeId {
    match value {
        ModeValue::Named(mode) => mode,
        ModeValue::Current => lexer.mode(),
        ModeValue::Saved(slot) => lexer.saved_mode(slot.index()),
    }
}

fn holds<T: Input + ?Sized>(test: &Test, lexer: &mut Scanner<'_, T, ModeId>) -> bool {
    let text = lexer.text().bytes();
    match *test {
        Test::LongerThan(length) => text.len() > length,
        Test::LengthIs(length) => text.len() == length,
        Test::ByteIs(Offset::FromStart(index), byte) => lexer.byte(index) == byte,
        Test::ByteIs(Offset::FromEnd(count), byte) => lexer.byte_from_end(count) == byte,
        Test::TextIs(ref expected) => text == expected.as_bytes(),
        Test::ModeIs(value, expected) => mode(value, lexer) == expected,
        Test::IsFirstCall => lexer.is_first_call(),
    }
}
