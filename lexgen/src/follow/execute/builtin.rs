//! Calls of flex's macros, and of the functions of C and Bison that bear on tokens.

use diagnostics::FileSpan;
use wording::abridge;

use super::call::Call;
use super::expression::push;
use super::path::Path;
use super::{Executor, Occasion, Value};
use crate::follow::library;
use crate::spec::{ModeValue, Offset, OmissionKind, Outcome, Step, Test};

/// The most of a program's last words that an error repeats.
const LONGEST_MESSAGE: usize = 60;

impl Executor<'_> {
    pub(super) fn library_call(&mut self, call: &Call<'_>, mut paths: Vec<Path>) -> Vec<Path> {
        let result = |path: &Path| {
            let first = path.operands.len().saturating_sub(call.arguments.len());
            let value = library_result(call.name, &path.operands[first..])?;
            let is_stale = path.has_changed_text && value.depends_on_text();
            Some(if is_stale { Value::Unknown } else { value })
        };
        let Some(results) = paths.iter().map(result).collect::<Option<Vec<_>>>() else {
            return self.skip_call(call, paths);
        };
        self.has_other_code |= !call.name.starts_with("make_");
        for (path, result) in paths.iter_mut().zip(results) {
            call.take_arguments(path);
            path.operands.push(result);
        }
        paths
    }

    /// Executes one of flex's macros that change what the lexer does next.
    pub(super) fn control(&mut self, call: &Call<'_>, paths: Vec<Path>) -> Vec<Path> {
        let (mut after, mut after_read) = (Vec::new(), Vec::new());
        for mut path in paths {
            let argument = call.take_arguments(&mut path).into_iter().next();
            if self.is_scripted(call.name, &path) {
                after_read.extend(self.input(call, path));
                continue;
            }
            if &**call.name == "yyterminate" {
                match self.calls.is_empty() {
                    true => self.return_token(path, Value::Integer(0), call.span),
                    false => {
                        let reason = "`yyterminate` leaves only this function";
                        path.obstruct(&self.obstacle(call.span, reason));
                        after.push(path);
                    }
                }
                continue;
            }
            let argument = argument.unwrap_or(Value::Unknown);
            let step = self.steps_after_read(call.name, &argument, &path);
            match step.unwrap_or_else(|| self.step(call.name, argument).map(Some)) {
                Ok(step) => step.into_iter().for_each(|step| path.take(step)),
                // Outside a match, this only says where the input comes from, which is the caller's affair.
                Err(_)
                    if self.occasion != Occasion::Match && library::switches_input(call.name) =>
                {
                    self.has_other_code = true;
                    self.pass_over(OmissionKind::Call, call.name, call.span);
                }
                Err(reason) => path.obstruct(&self.obstacle(call.span, reason)),
            }
            after.push(path);
        }
        after_read.append(&mut push(after, &Value::Unknown));
        after_read
    }

    /// The step that flex's macro `name` takes, or why it is none.
    fn step(&mut self, name: &str, argument: Value) -> Result<Step, String> {
        if let (Value::Global(variable), true) = (&argument, library::changes_mode(name)) {
            self.findings.used_as_modes.insert(variable.clone());
        }
        let mode = self.mode(&argument);
        let mode = mode.ok_or("this mode is known only when the code runs");
        Ok(match name {
            "BEGIN" | "yybegin" => Step::Begin(mode?),
            "yy_push_state" => Step::Push(mode?),
            "yy_pop_state" => Step::Pop,
            "yymore" => Step::More,
            "yyless" => match self.numeric(argument).offset() {
                Some(Offset::FromStart(length)) => Step::Less(length),
                Some(Offset::FromEnd(length)) => Step::GiveBack(length),
                None => return Err("this length is known only when the code runs".into()),
            },
            "REJECT" | "yyreject" => return Err(format!("`{name}` asks for the next best match")),
            "input" | "yyinput" => return Err(format!("`{name}` reads on past the match")),
            "unput" | "yyunput" => return Err(format!("`{name}` changes the input")),
            "yy_set_bol" | "yysetbol" => return Err(format!("`{name}` moves the start of a line")),
            _ => return Err(format!("`{name}` switches to another input")),
        })
    }

    /// Ends each path with an error, which repeats what the program printed before it ended.
    pub(super) fn exit(&mut self, span: FileSpan, paths: Vec<Path>) -> Vec<Path> {
        self.has_other_code = true;
        let before_values = self.message.split('%').next().unwrap_or_default();
        let words = before_values.trim_matches(|c: char| !c.is_alphanumeric());
        let message = match abridge(&words.replace(char::is_control, " "), LONGEST_MESSAGE) {
            words if words.is_empty() => "the lexer ends the program here".to_owned(),
            words => format!("the lexer ends the program here: {words}"),
        };
        for path in paths {
            self.finish(path, Some(Outcome::Fail(message.clone())), Some(span), true);
        }
        Vec::new()
    }
}

/// The result of the function `name` of flex, Bison or C, if something is known of it.
fn library_result(name: &str, arguments: &[Value]) -> Option<Value> {
    let is_plain = |text: &str| text.is_ascii() && !text.contains('\0');
    Some(match (name, arguments) {
        ("YYText" | "yyget_text", _) => Value::Text,
        ("YYLeng" | "yyget_leng", _) | ("strlen", [Value::Text]) => Value::Length(0),
        ("yystart", _) => Value::Mode(ModeValue::Current),
        ("strlen", [Value::String(text)]) if is_plain(text) => Value::Integer(text.len() as i64),
        ("strcmp", [Value::Text, Value::String(text)] | [Value::String(text), Value::Text])
            if is_plain(text) =>
        {
            Value::truth(Test::TextIs(text.to_string())).not()
        }
        // The constructors of tokens in Bison's C++ parsers.
        ("symbol_type" | "token_type" | "token_kind_type", [kind, ..]) => kind.clone(),
        ("make_pair" | "make_tuple" | "make_shared" | "make_unique", _) => Value::Unknown,
        _ => Value::Name(name.strip_prefix("make_")?.into()),
    })
}
