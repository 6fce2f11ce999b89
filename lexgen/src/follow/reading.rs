//! Following an action that reads on past its match, with `input()`.
//!
//! Such an action is a finite automaton if its variables take few values. Its states are the
//! *pauses*: the calls of `input`, each with what is known there. They are found by executing the
//! action again and again, with the characters that lead to a known pause and then one more. Each
//! pause becomes a mode, with a rule for each character, as the spec's author might have written:
//!
//! ```text
//! "#" { while ((c = input()) != '\n' && c != EOF); unput(c); }
//!
//! "#"         { yymore(); yy_push_state(P); }
//! <P>[^\n]    { yy_pop_state(); yymore(); yy_push_state(P); }
//! <P>\n       { yy_pop_state(); yyless(yyleng - 1); }
//! <P><<EOF>>  { yy_pop_state(); }
//! ```

use super::execute::{Read, Script};
use super::limits;
use crate::spec::{Effect, Outcome, Pause, Unfollowable};

/// Executes an action with these reads, and gives its effect since the last of them.
pub type Run<'r> = &'r mut dyn FnMut(&mut Script, Vec<Read>) -> Result<Effect, Unfollowable>;

/// The effect of an action up to its first read, and its pauses, whose modes start at `first_mode`.
pub fn explore(run: Run<'_>, first_mode: usize) -> Option<(Effect, Vec<Pause>)> {
    let mut script = Script {
        first_mode,
        ..Script::default()
    };
    // The characters that matter show only as the action runs. The search restarts until all are known.
    loop {
        let compared = script.compared.get();
        script.pauses.clear();
        let found = search(run, &mut script, compared);
        if script.compared.get() == compared {
            return found;
        }
    }
}

fn search(run: Run<'_>, script: &mut Script, compared: u128) -> Option<(Effect, Vec<Pause>)> {
    let (first, mut pauses) = (run(script, Vec::new()).ok()?, Vec::new());
    while let Some((_, way)) = script.pauses.get(pauses.len()) {
        if script.pauses.len() > limits::PAUSES {
            return None;
        }
        let way = way.clone();
        let mut after = |read| run(script, [&way[..], &[read]].concat());
        let (other, mut ascii) = (after(Read::Other).ok()?, Vec::new());
        for code in (0..128).filter(|code| compared >> code & 1 == 1) {
            let effect = after(Read::Ascii(code)).ok()?;
            ascii.extend((effect != other).then_some((code.into(), effect)));
        }
        let at_end = after(Read::End).or_else(failure_at_end);
        pauses.push(Pause {
            ascii,
            other,
            at_end,
        });
    }
    Some((first, pauses))
}

/// An action with no way out at the end of the input would hang in C, and is an error here.
fn failure_at_end(mut unfollowable: Unfollowable) -> Result<Effect, Unfollowable> {
    if unfollowable.alternatives.is_empty() && !unfollowable.may_return_any {
        return Ok(Outcome::Fail("the input ends while the lexer is reading on".to_owned()).into());
    }
    unfollowable
        .reason
        .insert_str(0, "at the end of the input: ");
    Err(unfollowable)
}
