//! The command that every language has.

mod arguments;
mod input;
mod pipeline;
mod run;
mod show;
pub mod stages;
mod status;

use std::process::ExitCode;

use console::{Stop, print, write_output};
use vroom::{Module, Optimisation};

use crate::Language;
use crate::memory::{on_large_stack, on_small_stack};
use arguments::{Run, Task};
use input::Input;

/// What is left to do after the passes that need a large stack.
enum Rest<'t> {
    Exit(u8),
    /// VROOM does not recurse, so the program's heap can have the large stack's address space.
    RunOnVroom(Box<Module>, &'t Run),
}

/// Does what the process's arguments say, for the language `L`.
pub fn main<L: Language>() -> ExitCode {
    console::survive_file_size_limit();
    let (task, optimisation) = arguments::read::<L>();
    let status = on_large_stack(|| perform::<L>(&task, optimisation)).and_then(|rest| match rest {
        Ok(Rest::Exit(status)) => Ok(status),
        Ok(Rest::RunOnVroom(module, run)) => on_small_stack(|| run::on_vroom(&module, run)),
        Err(stop) => Ok(status::of_stop(stop)),
    });
    status.unwrap_or_else(status::report_no_room).into()
}

fn perform<L: Language>(task: &Task, optimisation: Optimisation) -> Result<Rest<'_>, Stop> {
    stages::prepare_for_lack_of_memory();
    let program = task.program();
    let input = Input::read(&program.files)?;
    let main_class = program.main_class.as_deref();
    let module_of = |input| -> Result<Module, Stop> {
        match input {
            Input::Sources(sources) => pipeline::compile::<L>(&sources, main_class, optimisation),
            Input::Compiled { module, .. } => Ok(*module),
        }
    };
    match task {
        Task::Run(run) => {
            return match L::INTERPRETER.filter(|_| !run.is_on_vroom()) {
                Some(interpreter) => {
                    run::on_interpreter(&interpreter, &input.sources()?, run).map(Rest::Exit)
                }
                None => Ok(Rest::RunOnVroom(Box::new(module_of(input)?), run)),
            };
        }
        Task::Check(_) => {
            let sources = input.sources()?;
            pipeline::check::<L>(&pipeline::parse::<L>(&sources)?, &sources)?;
        }
        Task::Tokenize(_) => show::tokens::<L>(&input.sources()?)?,
        Task::Ast { dot, .. } => show::tree::<L>(&input.sources()?, *dot)?,
        Task::Build { output, .. } => {
            let module = pipeline::compile::<L>(&input.sources()?, main_class, optimisation)?;
            let beside_source = program
                .first_named_file()
                .map(|path| path.with_extension("gril"));
            let path = output.as_deref().or(beside_source.as_deref());
            write_output(path, &module.to_bytes(), &program.files)?;
        }
        Task::Disasm(_) => print(module_of(input)?.listing())?,
    }
    Ok(Rest::Exit(0))
}
