//! Executing loops, whose number of rounds is not known.

use diagnostics::FileSpan;

use super::Executor;
use super::path::{Jump, Path};
use super::statement::{Fork, land};
use crate::follow::syntax::Loop;

impl Executor<'_> {
    pub(super) fn repeat(
        &mut self,
        repetition: &Loop,
        span: FileSpan,
        mut paths: Vec<Path>,
    ) -> Vec<Path> {
        self.has_other_code = true;
        // `do { .. } while (0)` makes one statement of a macro's body, and is no loop.
        let runs_once = repetition.condition.constant() == Some(0);
        let was_in_loop = self.is_in_loop;
        self.is_in_loop |= !runs_once;
        let mut after = Vec::new();
        paths.reverse();
        while let Some(path) = paths.pop() {
            let Fork { holds, mut fails } = self.fixed_point(repetition, span, path);
            after.append(&mut fails);
            paths.extend(holds);
        }
        self.is_in_loop = was_in_loop;
        after
    }

    /// The paths that leave a loop which `head` enters. It holds on those that have read a character
    /// with `input` in their round, and so enter the loop anew.
    ///
    /// The loop is run once, and `head` forgets whatever that changed. When a run changes nothing
    /// that `head` knows, `head` stands for the start of every round, and so the paths that leave
    /// in that run stand for all that ever leave. Each run but the last forgets something, so this
    /// ends. A step within the loop would be taken an unknown number of times, and is an obstacle.
    fn fixed_point(&mut self, repetition: &Loop, span: FileSpan, mut head: Path) -> Fork {
        loop {
            let escaped = self.escaped.len();
            let mut round = self.round(repetition, vec![head.clone()]);
            let mut has_changed = self.escaped.len() > escaped;
            let reads = head.reads;
            for path in round.holds.extract_if(.., |path| path.reads == reads) {
                has_changed |= head.keep_shared(&path);
                let steps = (path.events != head.events)
                    .then(|| self.obstacle(span, "this loop changes the mode or the match"));
                if head.obstacle.is_none() {
                    head.obstacle = path.obstacle.clone().or(steps);
                    has_changed |= head.obstacle.is_some();
                }
            }
            if !has_changed {
                return round;
            }
        }
    }

    /// Runs a loop once. It holds on the paths that go round again, and fails on those that leave.
    fn round(&mut self, repetition: &Loop, paths: Vec<Path>) -> Fork {
        let test = |this: &mut Self, paths| this.test(&repetition.condition, paths);
        let Fork { holds, mut fails } = match repetition.body_is_first {
            true => Fork {
                holds: paths,
                fails: Vec::new(),
            },
            false => test(self, paths),
        };
        let mut paths = self.statement(&repetition.body, holds);
        fails.append(&mut land(&mut paths, &Jump::Break));
        let mut again = land(&mut paths, &Jump::Continue);
        fails.extend(paths.extract_if(.., |path| path.jump.is_some()));
        again.append(&mut paths);
        if let Some(step) = &repetition.step {
            again = self.discard(step, again);
        }
        if repetition.body_is_first {
            let mut last = test(self, again);
            fails.append(&mut last.fails);
            again = last.holds;
        }
        Fork {
            holds: again,
            fails,
        }
    }
}
