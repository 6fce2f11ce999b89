//! The Lua example, by itself and against Lua's own compiler.

mod cases;
mod inputs;
mod luac;
mod tools;
