//! Rust for an action that was followed, and so may have been C.

use codegen_templates::Code;
use ordered::OrderedSet;
use spec_syntax::TokenName;
use wording::abridge;

use crate::emit::byte_mask::literal;
use crate::emit::names::Names;
use crate::spec::{
    ActionId, Branch, Effect, Encoding, ModeValue, Offset, Outcome, Spec, Step, Test,
};

/// The most of a pattern that an error repeats.
const LONGEST_PATTERN: usize = 40;

/// What stands in for an action that cannot be followed, whose rule has this `pattern`. As in the
/// interpreter, a match is an error and ends the input.
pub fn refusal(pattern: &str) -> Effect {
    let pattern = abridge(pattern, LONGEST_PATTERN);
    halt(format!(
        "the action of the lexer's rule `{pattern}` cannot be followed without running its code"
    ))
}

/// The same for the code before the first rule.
pub fn refusal_on_entry() -> Effect {
    let message = "the code before the lexer's first rule cannot be followed without running it";
    let branch = Branch {
        test: Test::IsFirstCall,
        then: halt(message.to_owned()),
        otherwise: Outcome::Skip.into(),
    };
    Outcome::Branch(Box::new(branch)).into()
}

fn halt(message: String) -> Effect {
    Effect {
        steps: vec![Step::Stop],
        ..Outcome::Fail(message).into()
    }
}

/// Writes the body of a function of `lexer` that has `effect`, which is that of `action` if of any.
pub fn statements(
    spec: &Spec,
    action: Option<ActionId>,
    effect: &Effect,
    names: &Names<'_>,
    code: &mut Code,
) {
    for &step in &effect.steps {
        code.line(statement(step, names));
    }
    match &effect.outcome {
        Outcome::Skip => code.line("Ok(None)"),
        Outcome::Emit(token) => code.line(format_args!("Ok(Some({}))", names.kind(token))),
        Outcome::EmitFirstChar => emit_first_char(spec, action, names, code),
        Outcome::Fail(message) => code.line(format_args!("Err({message:?})")),
        Outcome::Stop => {
            code.line("lexer.stop();");
            code.line("Ok(None)");
        }
        // An early return keeps a long chain of `else if` flat.
        Outcome::Branch(branch) => {
            code.open(format_args!("if {}", condition(&branch.test, names)));
            code.open("return");
            statements(spec, action, &branch.then, names, code);
            code.close_bare("};");
            code.close();
            statements(spec, action, &branch.otherwise, names, code);
        }
    }
}

fn statement(step: Step, names: &Names<'_>) -> String {
    match step {
        Step::Begin(value) => format!("lexer.begin({});", mode(value, names)),
        Step::Push(value) => format!("lexer.push({});", mode(value, names)),
        Step::Pop => "lexer.pop();".to_owned(),
        Step::Save(slot, value) => {
            format!("lexer.save_mode({}, {});", slot.index(), mode(value, names))
        }
        Step::Less(length) => format!("lexer.less({length});"),
        Step::GiveBack(length) => format!("lexer.give_back({length});"),
        Step::More => "lexer.more();".to_owned(),
        Step::Stop => "lexer.stop();".to_owned(),
        Step::NoteModes => "lexer.note_modes();".to_owned(),
    }
}

fn mode(value: ModeValue, names: &Names<'_>) -> String {
    match value {
        ModeValue::Named(mode) => format!("Mode::{}", names.mode(mode)),
        ModeValue::Current => "lexer.mode()".to_owned(),
        ModeValue::Saved(slot) => format!("lexer.saved_mode({})", slot.index()),
    }
}

fn condition(test: &Test, names: &Names<'_>) -> String {
    match *test {
        Test::LongerThan(length) => format!("lexer.text().len() > {length}"),
        Test::LengthIs(length) => format!("lexer.text().len() == {length}"),
        Test::ByteIs(Offset::FromStart(index), byte) => {
            format!("lexer.byte({index}) == {}", literal(byte))
        }
        Test::ByteIs(Offset::FromEnd(count), byte) => {
            format!("lexer.byte_from_end({count}) == {}", literal(byte))
        }
        Test::TextIs(ref text) => {
            format!(
                "Input::bytes(lexer.text()) == b\"{}\"",
                text.as_bytes().escape_ascii()
            )
        }
        Test::ModeIs(value, expected) => {
            format!("{} == Mode::{}", mode(value, names), names.mode(expected))
        }
        Test::IsFirstCall => "lexer.is_first_call()".to_owned(),
    }
}

fn emit_first_char(spec: &Spec, action: Option<ActionId>, names: &Names<'_>, code: &mut Code) {
    let rules = spec.rules.entries();
    let rules = rules.filter(|(_, rule)| Some(rule.action) == action);
    let chars: OrderedSet<char> = rules.flat_map(|(id, _)| spec.first_chars(id)).collect();
    code.open("match Input::bytes(lexer.text())");
    for c in chars {
        let bytes: Vec<_> = match spec.options.encoding {
            Encoding::Utf8 => c.to_string().bytes().map(literal).collect(),
            Encoding::Bytes => vec![literal(c as u8)],
        };
        let result = match c {
            '\0' => "{ lexer.stop(); Ok(None) }".to_owned(),
            _ => format!(
                "Ok(Some({})),",
                names.kind(&TokenName::Literal(c.to_string()))
            ),
        };
        code.line(format_args!("[{}, ..] => {result}", bytes.join(", ")));
    }
    code.line("[] => Ok(None),");
    code.line("_ => Err(\"no token is this character\"),");
    code.close();
}
