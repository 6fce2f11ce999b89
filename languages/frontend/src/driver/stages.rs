//! The driver's parts, for a command that has its own options and its own back end.

use std::process::ExitCode;

use console::Stop;

pub use super::pipeline::{parse, stage};
use super::status;
use crate::memory::{FULL_STACK_BYTES, on_large_stack, stack_bytes};
use crate::{Language, Outline, too_deep};

/// Runs `stages` on a stack on which they may recurse over a program, and gives the exit status.
pub fn run(stages: impl FnOnce() -> Result<(), Stop>) -> ExitCode {
    console::survive_file_size_limit();
    let status = on_large_stack(|| {
        prepare_for_lack_of_memory();
        stages().map_or_else(status::of_stop, |()| 0)
    });
    status.unwrap_or_else(status::report_no_room).into()
}

pub(super) fn prepare_for_lack_of_memory() {
    if stack_bytes() < FULL_STACK_BYTES {
        // Address space is short, and the passes have no limit on their own allocations.
        console::exit_on_abort(status::NO_ROOM);
    }
}

/// The syntax tree as labelled nodes, unless it is too deep.
pub fn outline<L: Language>(syntax: &L::Syntax<'_>) -> Result<Outline, Stop> {
    let mut outline = Outline::default();
    L::outline(syntax, &mut outline);
    if outline.is_cut_off() {
        return Err(too_deep().into());
    }
    Ok(outline)
}
