//! A typed IR, the gril bytecode, the VROOM virtual machine and its collector MOM.
//!
//! A front end builds an [`ir::Program`]. [`compile`] turns it into a [`Module`], which can be
//! run, listed, or saved as a `.gril` file.
//!
//! ```
//! use vroom::ir::{Builtin, Expr, Program, Stmt};
//! use vroom::{Module, Optimisation, RunOptions};
//!
//! let mut program = Program::new();
//! let greet = Expr::builtin(Builtin::Print, [Expr::string("hello")]);
//! program.set_entry(Expr::block(vec![Stmt::from(greet)], Expr::int(7)));
//! let file = vroom::compile(&program, &[], Optimisation::Full).unwrap().to_bytes();
//!
//! let mut output = Vec::new();
//! let outcome = Module::from_bytes(&file)?.run(&RunOptions::default(), &mut &b""[..], &mut output);
//! assert_eq!((outcome.result?, &output[..]), (7, &b"hello"[..]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Glossary
//!
//! | Term | Means |
//! |---|---|
//! | IR | The typed tree that a front end builds, in [`ir`] |
//! | gril | The stack-based bytecode that the IR compiles to, and that a `.gril` file holds |
//! | VROOM | The virtual machine, which verifies gril, translates it to register code, and runs that |
//! | MOM | The heap, and its mark-sweep collector |
//! | routine | The code of one function, method, constructor or closure |
//! | reference, value | A pointer into the heap; a boolean, an integer or a float. gril has a stack for each, R and V |
//! | environment, F | A routine's hidden first argument: the receiver, or the frame in which a closure was made |
//! | frame | An object in the heap that holds variables for closures. It is not a part of the call stack |
//! | image | A program as a `.gril` file holds it: code and tables, not yet verified |
//! | slot | Eight bytes of the call stack, for one variable or operand |
//! | window | The slots that one call can name |
//! | register code | Instructions that name their operands' slots, in place of pushing and popping |
//! | operation, handler | An instruction of register code, packed for running; the function that performs it |
//! | accumulator | An argument in which a handler passes its result to the next handler |
//! | mode | Where an operand is: in a slot, in an accumulator, or in the operation as a constant |
//! | light handler | One that leaves out a store or a test of fuel, which its context makes needless |
//! | fuel | The number of jumps and calls left before the machine unwinds the native stack |
//! | trap | The exit from a handler to slower code, which restarts the operation or ends the run |
//! | site | An operation's place in the gril code, with the list of the slots that hold references there |
//! | kind | The number in an object's header that tells its class, or that it is a string, an array, a map or a closure |
//! | entry, tag, bucket | A key with its value, in a map; the hash that an entry keeps; the start of a chain of entries |
//! | granule, cell, block | Eight bytes of the heap; the room for one object; 576 granules, cut into cells of one size |

mod compile;
mod error;
mod gril;
pub mod ir;
mod location;
mod machine;
mod module;
mod mom;
mod register;
mod run;
pub mod text;
mod translate;

pub use diagnostics::{Diagnostic, FileId, Source, Span};
pub use error::{ActiveCall, ErrorKind, RuntimeError};
pub use gril::file::LoadError;
pub use module::{Module, Optimisation, compile};
pub use run::{GcStats, Outcome, RunOptions};

/// What an interpreter needs to report errors and convert text as the machine does, and what a fuzzer needs to
/// get behind a file's checksum.
#[doc(hidden)]
pub mod internals {
    pub use crate::error::{Fault, ShownKey};
    pub use crate::gril::MAX_KEY_ITEMS;
    pub use crate::gril::file::{HEADER_BYTES, seal};
    pub use crate::module::run_bounded;
    pub use crate::text::number::fixed;
    pub use crate::text::url::{runs_code, safe_url};
}
