//! Putting the parts of a lexer together.

use codegen_templates::{Code, Kinds};
use ids::IdVec;
use proc_macro2::TokenStream;
use spec_syntax::rust_code::Items;

use super::actions::{Actions, Handler, statements};
use super::characters::CharDfa;
use super::direct::Direct;
use super::names::Names;
use super::{captures, tables};
use crate::compiled::CompiledSpec;
use crate::spec::{ActionId, Encoding};

struct Module<'a> {
    items: &'a Items,
    /// The type of the user's state, with a comment that gives its place.
    state: Option<String>,
    /// The same for the type of the actions' errors.
    error: Option<String>,
    /// The functions that hold the user's code.
    functions: String,
    /// The calls that begin each request for a token.
    entry_calls: Vec<String>,
    kinds: &'a Kinds,
    modes: Vec<&'a str>,
    /// The kinds of the contextual tokens, in the order of their groups.
    contextual: Vec<String>,
    /// `str` or `[u8]`.
    input: &'static str,
    /// Whether it serves a syntax tree, and whether it notes skips for that.
    serves_tree: bool,
    notes_skips: bool,
    direct: Direct,
    /// The functions of simple actions, and the tables.
    rest: String,
}

include!("../../templates/compiled/lexer.rs");

impl Module<'_> {
    /// What follows the cursor in a call of `scan` or `enter`, where the state is `state`.
    fn context(&self, state: &str) -> String {
        let state = self.state.as_ref().map(|_| format!(", {state}"));
        state.unwrap_or_default() + self.error.as_ref().map_or("", |_| ", &mut aside")
    }
}

pub fn write(compiled: &CompiledSpec, actions: &Actions<'_>, kinds: &Kinds) -> String {
    let spec = &compiled.spec;
    let names = Names::new(spec, kinds);
    let (input, chars) = match spec.options.encoding {
        Encoding::Utf8 => ("str", CharDfa::of_text(&compiled.automaton)),
        Encoding::Bytes => ("[u8]", CharDfa::of_bytes(&compiled.automaton)),
    };
    let mut rest = Code::at_depth(1);
    simple_functions(compiled, actions, &names, &mut rest);
    let direct = Direct::new(compiled, &chars, actions, &names, &mut rest);
    tables::write(compiled, &chars, &mut rest);
    captures::write_taggers(compiled, actions, &chars, &mut rest);
    super::tree::write_skipping(compiled, actions, &mut rest);
    let module = Module {
        items: &actions.items,
        state: actions.state.as_ref().map(|ty| ty.lines().join("\n    ")),
        error: actions.error.as_ref().map(|ty| ty.lines().join("\n    ")),
        functions: user_functions(compiled, actions, &names),
        entry_calls: entry_calls(actions),
        kinds,
        modes: spec.modes.ids().map(|mode| names.mode(mode)).collect(),
        contextual: spec.contextual.iter().map(|it| names.kind(it)).collect(),
        input,
        serves_tree: actions.skipping_names.is_some(),
        notes_skips: actions.notes_skips(spec),
        direct,
        rest: rest.to_string(),
    };
    module.to_string().trim().to_owned()
}

/// The name of the function for an action that does more than skip or emit.
pub fn function_name(action: ActionId) -> String {
    format!("action{}", action.index())
}

/// A call of the user's function `name`, which gives a plain outcome. Each of `captures` follows a comma.
fn user_call(actions: &Actions<'_>, name: &str, captures: &str) -> String {
    let state = actions.state.as_ref().map_or("", |_| ", state");
    let call = format!("Actions::{name}(lexer{state}{captures})");
    match actions.error {
        Some(_) => format!("aside.keep({call})"),
        None => call,
    }
}

fn entry_calls(actions: &Actions<'_>) -> Vec<String> {
    let written = (0..actions.on_entry.len())
        .map(|index| user_call(actions, &format!("on_entry{index}"), ""));
    let followed = actions
        .entry_effect
        .as_ref()
        .map(|_| "on_entry(lexer)".to_owned());
    written.chain(followed).collect()
}

fn user_functions(compiled: &CompiledSpec, actions: &Actions<'_>, names: &Names<'_>) -> String {
    let mut code = Code::at_depth(1);
    for (index, function) in actions.on_entry.iter().enumerate() {
        code.blank();
        function.write(
            &format!("on_entry{index}"),
            &TokenStream::new(),
            actions,
            names,
            &mut code,
        );
    }
    let parameters = captures::parameters(compiled, actions);
    for (id, handler) in actions.handlers.entries() {
        if let Handler::Call(function) = handler {
            code.blank();
            function.write(
                &function_name(id),
                &parameters[id],
                actions,
                names,
                &mut code,
            );
        }
    }
    code.to_string()
}

fn simple_functions(
    compiled: &CompiledSpec,
    actions: &Actions<'_>,
    names: &Names<'_>,
    code: &mut Code,
) {
    let spec = &compiled.spec;
    let context = actions.context(|name, ty| format!("{name}: {ty}"));
    let open = |name: &str, code: &mut Code| {
        code.blank();
        code.line("#[inline]");
        code.open(format_args!(
            "fn {name}(lexer: &mut Scanner<'_>{context}) -> yy::Outcome"
        ));
    };
    let mut reads_captures = IdVec::filled(false, spec.actions.len());
    for &rule in compiled.captures.keys() {
        let (action, read) = (
            spec.rules[rule].action,
            captures::read_by(rule, compiled, actions),
        );
        if !read.is_empty() {
            reads_captures[action] = true;
            open(&captures::function_name(rule), code);
            let arguments = captures::write_finding(rule, &read, code);
            code.line(user_call(actions, &function_name(action), &arguments));
            code.close();
        }
    }
    for (id, handler) in actions.handlers.entries() {
        let name = function_name(id);
        match handler {
            Handler::Simple(effect) => {
                open(&name, code);
                statements(spec, Some(id), effect, names, code);
            }
            Handler::Call(_) if actions.error.is_some() && !reads_captures[id] => {
                open(&name, code);
                code.line(user_call(actions, &name, ""));
            }
            _ => continue,
        }
        code.close();
    }
    if let Some(effect) = &actions.entry_effect {
        code.blank();
        code.open("fn on_entry(lexer: &mut Scanner<'_>) -> yy::Outcome");
        statements(spec, None, effect, names, code);
        code.close();
    }
}
