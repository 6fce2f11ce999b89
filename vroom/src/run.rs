//! What goes into a run, and what comes out.

use std::fmt;
use std::time::Duration;

use crate::RuntimeError;
use crate::error::Bytes;

/// The limits and modes of one run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RunOptions {
    /// The most bytes that the heap may take. More than [`Self::LARGEST_HEAP`] counts as that.
    pub max_heap: usize,
    /// How deep calls may nest. Those that VROOM has inlined do not count.
    pub max_call_depth: usize,
    /// Collects at every allocation, to show up a missed root at once.
    pub gc_stress: bool,
    /// What [`Builtin::Arguments`](crate::ir::Builtin::Arguments) gives.
    pub arguments: Vec<String>,
}

impl RunOptions {
    /// The heap's limit unless another is given: 1 GiB.
    pub const DEFAULT_MAX_HEAP: usize = 1 << 30;
    /// The largest heap that 32-bit references can address, rounded down: 15 GiB.
    pub const LARGEST_HEAP: u64 = 15 << 30;
    /// The call depth's limit unless another is given.
    pub const DEFAULT_MAX_CALL_DEPTH: usize = 1_000_000;
}

impl Default for RunOptions {
    fn default() -> Self {
        RunOptions {
            max_heap: Self::DEFAULT_MAX_HEAP,
            max_call_depth: Self::DEFAULT_MAX_CALL_DEPTH,
            gc_stress: false,
            arguments: Vec::new(),
        }
    }
}

/// How a run ended.
#[derive(Debug)]
#[must_use]
#[non_exhaustive]
pub struct Outcome {
    /// The exit status, or the error that stopped the program.
    pub result: Result<i32, RuntimeError>,
    /// The collector's work.
    pub gc_stats: GcStats,
}

/// The collector's work in one run. It displays as a few lines of text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GcStats {
    /// How often it collected.
    pub collections: usize,
    /// Bytes handed out in all.
    pub allocated_bytes: usize,
    /// Bytes found dead in all.
    pub freed_bytes: usize,
    /// The most bytes that a collection found alive.
    pub peak_live_bytes: usize,
    /// The size that the heap grew to.
    pub heap_bytes: usize,
    /// The time spent in collections.
    pub time: Duration,
}

impl fmt::Display for GcStats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "collections: {}", self.collections)?;
        writeln!(f, "allocated:   {}", Bytes(self.allocated_bytes))?;
        writeln!(f, "freed:       {}", Bytes(self.freed_bytes))?;
        writeln!(f, "peak live:   {}", Bytes(self.peak_live_bytes))?;
        writeln!(f, "heap size:   {}", Bytes(self.heap_bytes))?;
        write!(f, "time:        {:.1?}", self.time)
    }
}
