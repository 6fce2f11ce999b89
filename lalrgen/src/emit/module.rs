//! Fills in the skeleton of the output.

use codegen_templates::{Code, one_line};
use spec_syntax::rust_code::{Constructor, file_label};

use super::Parser;
use super::direct::Direct;
use super::entry::Entry;
use super::names::StartModule;
use super::types::{Alias, Parameter};
use crate::grammar::Backend;

struct Module<'a> {
    parser: &'a Parser<'a>,
    /// Every lifetime, as in `<'input, 'arena>`.
    generics: String,
    /// A type that uses every lifetime.
    phantom: String,
    /// The lexer's Rust.
    lexer: Option<String>,
    entries: Vec<Entry<'a>>,
    direct: Option<Direct>,
}

include!("../../templates/compiled/parser.rs");

pub(super) fn write(parser: &Parser, backend: Backend, modules: Vec<StartModule>) -> String {
    let entries = modules.into_iter().enumerate();
    let entries = entries.map(|(start, module)| Entry::new(parser, backend, start, module));
    let module = Module {
        parser,
        generics: one_line(&parser.types.generics()),
        phantom: one_line(&parser.types.phantom()),
        lexer: parser
            .lexer
            .map(|lexer| lexer.rust(&parser.token_kinds.kinds)),
        entries: entries.collect(),
        direct: (backend == Backend::Direct).then(|| Direct::new(parser)),
    };
    module.to_string()
}

impl Module<'_> {
    fn spec_name(&self) -> String {
        file_label(&self.parser.source)
    }

    fn aliases(&self) -> impl Iterator<Item = &Alias> {
        let types = self.parser.types;
        let parameters = types.parameters.iter().map(|parameter| &parameter.alias);
        types
            .stacks
            .iter()
            .chain(parameters)
            .chain(&types.error)
            .chain(&types.token)
    }

    /// The functions that hold the user's actions, unless there are none.
    fn actions(&self) -> Option<Code> {
        let mut functions = self.parser.user.all_functions();
        let mut code = Code::at_depth(1);
        functions.next()?.write(self.parser.types, &mut code);
        for function in functions {
            code.blank();
            function.write(self.parser.types, &mut code);
        }
        Some(code)
    }

    /// The parameters that must be `Copy`, although their types do not show it. If rustc finds
    /// one that is not, its first message then has the place of the `%parse-param`.
    fn parameters_to_check(&self) -> impl Iterator<Item = &Parameter> {
        let passed = self.parser.user.passed_parameters();
        passed.filter(|parameter| parameter.constructor != Constructor::Reference)
    }

    fn initial_call(&self) -> Option<String> {
        let function = self.parser.user.initial.as_ref()?;
        let arguments = function.parameters.iter().map(ToString::to_string);
        Some(function.call(&arguments.collect::<Vec<_>>()))
    }
}
