//! GLR parsers, against a naive one. The bytes are the choices that make a grammar and its inputs.

use glr::random::{self, Extras};
use glr::twin::{Subject, analysis};
use lalrgen::internals::grammar::LrKind;

pub fn choices(bytes: &[u8]) {
    let mut bytes = bytes.iter();
    let pick = &mut |count| bytes.next().map_or(0, |&byte| usize::from(byte) % count);
    let (extras, kind) = (
        [Extras::None, Extras::All][pick(2)],
        LrKind::ALL[pick(LrKind::ALL.len())],
    );
    let Some(analysis) = analysis(&random::grammar(pick, extras), kind) else {
        return;
    };
    let subject = Subject::new(&analysis);
    // The naive parser knows nothing of the extras, and is too slow for long inputs.
    if extras == Extras::None {
        let length = pick(7);
        subject.check(&random::input(pick, length));
    }
    let length = pick(24);
    subject.check_recovery(&random::input(pick, length));
}
