//! Tests of the `groo` command.

mod commands;
mod compiled;
mod examples;
mod files;
mod harness;
mod limits;
mod names;
mod programs;
mod random;
#[cfg(target_os = "linux")]
mod resources;
mod rules;
mod several_files;
