//! VROOM: the interpreter of register code.
//!
//! # Threaded code
//!
//! A program is an array of [`Op`]s. Each points to its *handler*, the function that performs it, and
//! each handler ends by calling the handler of the next operation. An optimised build compiles that
//! call to a jump. The result is threaded code (Bell, "Threaded Code", 1973), with no central loop.
//! It beats a `match` in a loop because each handler has its own indirect jump, which the processor
//! predicts separately (Ertl and Gregg, "The Structure and Performance of Efficient Interpreters",
//! 2003). All handlers have one signature, so their arguments stay in the processor's registers.
//!
//! # Fuel
//!
//! Rust does not promise to compile those calls to jumps, and a debug build never does. Each
//! operation then leaves a frame on the native stack. *Fuel* bounds those frames: a backward jump and
//! a call each burn one unit, and the translator puts a jump that burns one into any long stretch of
//! code. When the fuel is gone, the machine saves its position and every handler returns `None`. The
//! loop in [`Machine::run`], a trampoline, then refuels and resumes. So the native stack never holds
//! more than [`FUEL`] stretches, whatever the compiler does.
//!
//! # Calls
//!
//! A call in the program is a native call, and a return is a native return, because the processor
//! predicts those from its own stack of return addresses. Running out of fuel unwinds these native
//! calls too. So [`Calls`] also records each caller, and the trampoline finishes the calls whose
//! native frames are gone. Suppose that `main` calls `f`, which calls `g`, and `g` runs out of fuel:
//!
//! | Moment | Native stack | Callers in [`Calls`] |
//! |---|---|---|
//! | `g` runs | `run`, call of `f`, call of `g` | `main`, `f` |
//! | The fuel is gone | `run` | `main`, `f` |
//! | `g` is resumed, and returns its result to `run` | `run` | `main`, `f` |
//! | `run` stores that result in `f`'s slot, and resumes `f` | `run` | `main` |
//!
//! The other techniques are described where they are used: windows and accumulators in [`op`], traps
//! in [`traps`], and the specialising of handlers in [`handlers`].

mod calls;
mod executable;
pub(crate) mod handlers;
mod op;
mod step;
mod traps;

use std::io::{Read, Write};

use crate::error::Fault;
use crate::gril::Image;
use crate::mom::{Heap, Mutator, Ref};
use crate::text::Input;
use crate::{Outcome, RunOptions, RuntimeError};
use calls::Calls;
use op::Returned;

pub(crate) use executable::{Entry, Executable, KindRange, Method};
pub(crate) use op::{Handlers, Mode, Op, WINDOW_SLOTS};

/// How many jumps and calls the machine makes before it unwinds the native stack. A debug build
/// keeps a large frame for every operation, so it must unwind far more often.
const FUEL: u32 = if cfg!(debug_assertions) { 2 } else { 4096 };

/// The state of one run, apart from what handlers pass to each other as arguments.
pub(crate) struct Machine<'r> {
    fuel: u32,
    /// This and `methods` are the executable's, and are kept here to save a load.
    ops: &'r [Op],
    methods: &'r [Method],
    calls: Calls<'r>,
    heap: Heap,
    /// The accumulator's value, saved here while no handler is running.
    word: u64,
    /// The exit status or the error, once the program has ended.
    ending: Option<Result<i32, Fault>>,
    image: &'r Image,
    input: Input<&'r mut dyn Read>,
    output: &'r mut dyn Write,
    errors: &'r mut dyn Write,
    arguments: &'r [String],
}

/// A program's standard input, output and error.
pub(crate) struct Streams<'r> {
    pub input: &'r mut dyn Read,
    pub output: &'r mut dyn Write,
    pub errors: &'r mut dyn Write,
}

/// Runs a program to its end, or gives up after about `steps` jumps and calls.
pub(crate) fn run(
    (image, executable): (&Image, &Executable),
    options: &RunOptions,
    steps: u64,
    streams: Streams<'_>,
) -> Option<Outcome> {
    let mut stacks = [const { Vec::new() }; calls::MOST_GROWTHS];
    let heap = Heap::new(&executable.constants, options);
    let mut machine = Machine {
        fuel: 0,
        ops: &executable.ops,
        methods: &executable.methods,
        calls: Calls::new(executable, &mut stacks, options),
        word: 0,
        ending: None,
        image,
        input: Input::new(streams.input as &mut dyn Read).with_limit(heap.limit()),
        output: streams.output,
        errors: streams.errors,
        arguments: &options.arguments,
        heap,
    };
    let ending = match machine.start() {
        Ok(()) => machine.run(steps)?,
        Err(fault) => Err(fault),
    };
    let flushed = machine.output.flush();
    let result = ending.and_then(|status| Ok(flushed.map(|()| status)?));
    Some(Outcome {
        result: result.map_err(|fault| machine.report(&fault)),
        gc_stats: machine.heap.into_stats(),
    })
}

impl Machine<'_> {
    /// Makes the stack. Slot 0 of every call holds its environment, which here is the top-level frame.
    fn start(&mut self) -> Result<(), Fault> {
        self.calls.grow_stack(0)?;
        self.word = Ref::TOP_LEVEL.bits();
        self.calls.stack[0].set(self.word);
        Ok(())
    }

    /// The trampoline. Gives `None` if the program has not ended within `steps`.
    fn run(&mut self, steps: u64) -> Option<Result<i32, Fault>> {
        for _ in 0..steps.div_ceil(FUEL.into()) {
            self.fuel = FUEL;
            let mut base = self.calls.base;
            // A result arrives here only from a call whose caller's native frame is gone.
            while let Some(result) = self.resume() {
                self.word = result;
                base = self.calls.return_to_caller(base, result);
            }
            if self.ending.is_some() {
                break;
            }
        }
        self.ending.take()
    }

    /// Runs the operation that the machine stopped at, and those after it.
    #[inline(always)]
    fn resume(&mut self) -> Returned {
        let (code, word) = (self.calls.code, self.word);
        match (code, self.calls.window(self.calls.base)) {
            ([op, _, ..], Some(slots)) => {
                (op.handler)(self, code, slots, word, f64::from_bits(word))
            }
            _ => self.fail_outside_code(),
        }
    }

    fn mutator(&mut self) -> Mutator<'_> {
        Mutator {
            heap: &mut self.heap,
            roots: &self.calls,
        }
    }

    /// The error for `fault`, with its call trace, and in the language's own words if it has any.
    fn report(&self, fault: &Fault) -> RuntimeError {
        let mut error = RuntimeError::new(fault, self.calls.trace(self.image));
        if let Some((_, wording)) = self
            .image
            .wordings
            .iter()
            .rfind(|(kind, _)| *kind == error.kind)
        {
            error.message.clone_from(wording);
        }
        error
    }
}
