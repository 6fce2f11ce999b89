//! Telling what each action does without running it.
//!
//! C goes to [`follow`]. Rust is meant to be compiled, so only its plainest statements are followed
//! here: an action has an effect if each statement that returns, or that touches the lexer, is one
//! that [`recognise`] knows and is sure to be reached.

use diagnostics::{Diagnostic, FileSpan, MAX_SHOWN, Severity};
use ordered::OrderedSet;
use spec_syntax::braces::{Piece, PieceKind};
use spec_syntax::{Language, TokenName};
use wording::nearest_name;

use super::Reader;
use super::statement::{Statement, lexemes, recognise, statements, texts};
use crate::follow::{follow, library};
use crate::spec::{Action, Code, Effect, ModeValue, Outcome, Placement, Step, Unfollowable};

/// The methods of `lexer` that change the mode or move in the input.
const RUST_CONTROLS: [&str; 7] = ["begin", "push", "pop", "less", "more", "stop", "set_span"];

impl Reader<'_> {
    pub(super) fn find_effects(&mut self) {
        // A file that turns out to be C is about to be read again, so this reading needs no effects.
        if !self.spec.is_c()
            && Language::of(self.all_code().map(|code| code.text.as_str())) == Language::C
        {
            return;
        }
        let is_rust = self.is_surely_rust();
        self.spec.options.is_surely_rust = is_rust;
        let mut has_own_header = false;
        if is_rust {
            self.spec.effects = self.spec.actions.iter().map(plain_effect).collect();
            self.find_entry_effect();
        } else {
            has_own_header = follow(&mut self.spec);
        }
        let outside = self.spec.code.iter().flat_map(|(_, code)| lexemes(code));
        let declared: OrderedSet<_> = outside.map(|word| word.text).collect();
        for (id, action) in self.spec.actions.entries() {
            let Action::Code(code) = action else {
                continue;
            };
            let words = lexemes(code);
            let faults = self.unknown_modes(code, &words, &declared, has_own_header);
            self.diagnostics.extend(faults);
            // A spec that is being ported may have actions in both languages.
            if is_rust || is_spelled_as_rust(&texts(&words)) {
                self.spec.effects[id] = self.effect(code, &words);
            }
            if let Err(unfollowable) = &mut self.spec.effects[id] {
                unfollowable.rejects = uses_reject(&texts(&words));
            }
        }
    }

    /// Code that could be either language, such as `{ count(); return A; }`, is followed as C.
    fn is_surely_rust(&self) -> bool {
        let mut actions = self.spec.actions.iter();
        let has_rust_action = actions.any(|action| {
            let Action::Code(code) = action else {
                return false;
            };
            let words = texts(&lexemes(code));
            is_spelled_as_rust(&words) || words.contains(&"lexer") || words.contains(&"Kind")
        });
        let mut other_code = self.spec.code.iter().map(|(_, code)| texts(&lexemes(code)));
        let has_rust = has_rust_action || other_code.any(|words| is_spelled_as_rust(&words));
        let options = &self.spec.options;
        options.language == Language::Rust
            && (has_rust
                || options.state.is_some()
                || options.error.is_some()
                || Language::is_surely_rust(self.all_code().map(|code| code.text.as_str())))
    }

    /// Follows the Rust among the rules, which runs on each call.
    fn find_entry_effect(&mut self) {
        let code = self.spec.code.iter();
        let code: Vec<_> = code.filter(|(at, _)| *at == Placement::Rules).collect();
        let Some(span) = code.first().map(|(_, code)| code.span) else {
            return;
        };
        let effect = code
            .iter()
            .try_fold(Effect::from(Outcome::Skip), |mut all, (_, code)| {
                let next = self.effect(code, &lexemes(code))?;
                all.steps.extend(next.steps);
                if all.outcome == Outcome::Skip {
                    all.outcome = next.outcome;
                }
                Ok(all)
            });
        self.spec.set_entry(effect, span);
    }

    fn effect(&self, code: &Code, words: &[Piece<'_>]) -> Result<Effect, Unfollowable> {
        let mut effect = Effect::from(Outcome::Skip);
        for statement in statements(words) {
            let refuse = |reason: &str| Unfollowable::new(span_in(code, statement), reason);
            let mode = |name| {
                let mode = self.mode_ids.get(name).copied().map(ModeValue::Named);
                mode.ok_or(refuse("this mode is known only when the code runs"))
            };
            let texts = texts(statement);
            effect.steps.push(match recognise(&texts) {
                Some(Statement::Begin(name)) => Step::Begin(mode(name)?),
                Some(Statement::Push(name)) => Step::Push(mode(name)?),
                Some(Statement::Pop) => Step::Pop,
                Some(Statement::Less(count)) => Step::Less(count),
                Some(Statement::More) => Step::More,
                Some(Statement::Return(outcome)) if is_variable(&outcome, words) => {
                    return Err(refuse("this token is known only when the code runs"));
                }
                Some(Statement::Return(outcome)) => return Ok(Effect { outcome, ..effect }),
                None if self.spec.options.error.is_some()
                    && let Some(value) = error_value(code, statement) =>
                {
                    return Ok(Effect {
                        outcome: Outcome::Fail(format!("the action fails with `{value}`")),
                        has_other_code: true,
                        ..effect
                    });
                }
                None if ends_program(&texts) => {
                    let outcome = Outcome::Fail("the lexer ends the program here".to_owned());
                    return Ok(Effect {
                        outcome,
                        has_other_code: true,
                        ..effect
                    });
                }
                None if touches_lexer(&texts) => {
                    return Err(refuse("what this does is known only when the code runs"));
                }
                None if matches!(words, [_, _, _])
                    && texts[0] != "ECHO"
                    && words[0].text == "{" =>
                {
                    return Err(Unfollowable::without_return(span_in(code, statement)));
                }
                None => {
                    effect.has_other_code = true;
                    continue;
                }
            });
        }
        Ok(effect)
    }

    /// Uses of modes that do not exist.
    fn unknown_modes(
        &self,
        code: &Code,
        words: &[Piece<'_>],
        declared: &OrderedSet<&str>,
        has_own_header: bool,
    ) -> Vec<Diagnostic> {
        let texts = texts(words);
        let span = |at: usize| span_in(code, &words[at..=at]);
        let is_unknown =
            |at: usize| words[at].kind == PieceKind::Word && !self.mode_ids.contains_key(texts[at]);
        let fault_at = |at: usize| match texts[at..] {
            ["(", "Mode", ":", ":", name, ")", ..]
                if at >= 3 && texts[at - 3] == "lexer" && is_unknown(at + 4) =>
            {
                Some(self.unknown_mode(name, span(at + 4)))
            }
            ["BEGIN" | "yy_push_state", "(", name, ")" | ",", ..] if is_unknown(at + 2) => {
                self.mode_or_variable(name, span(at + 2), declared, has_own_header)
            }
            ["BEGIN", name, ";" | "}", ..] if is_unknown(at + 1) => {
                self.mode_or_variable(name, span(at + 1), declared, has_own_header)
            }
            _ => None,
        };
        (0..words.len()).filter_map(fault_at).collect()
    }

    /// In C, what is not a mode may be a variable or a macro, even one from a header.
    fn mode_or_variable(
        &self,
        name: &str,
        span: FileSpan,
        declared: &OrderedSet<&str>,
        has_own_header: bool,
    ) -> Option<Diagnostic> {
        let is_constant = name.starts_with(char::is_uppercase) && !name.starts_with("YY");
        if !is_constant || declared.contains(name) {
            return None;
        }
        let mut fault = self.unknown_mode(name, span);
        let has_near_name = || nearest_name(name, self.mode_ids.keys().copied()).is_some();
        if has_own_header || self.diagnostics.len() >= MAX_SHOWN || !has_near_name() {
            fault.severity = Severity::Warning;
        }
        Some(fault)
    }
}

fn span_in(code: &Code, words: &[Piece<'_>]) -> FileSpan {
    let (first, last) = (words[0], words[words.len() - 1]);
    code.span.part(first.start..last.end())
}

/// The `value` of `return Err(value)`, as it is written but on one line.
fn error_value(code: &Code, statement: &[Piece<'_>]) -> Option<String> {
    let ["return", "Err", "(", _, .., ")"] = texts(statement)[..] else {
        return None;
    };
    let value = &code.text[statement[3].start..statement[statement.len() - 2].end()];
    Some(value.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// The effect of an action that holds no code. One that does gets its own afterwards.
fn plain_effect(action: &Action) -> Result<Effect, Unfollowable> {
    Ok(Effect::from(match action {
        Action::Emit(token) => Outcome::Emit(token.clone()),
        Action::Skip | Action::Code(_) => Outcome::Skip,
    }))
}

fn is_spelled_as_rust(words: &[&str]) -> bool {
    (0..words.len()).any(|at| match words[at..] {
        ["lexer", ".", method, "(", ..] => RUST_CONTROLS.contains(&method),
        ["return", "Some" | "Ok" | "Err", "(", ..] | ["return", "None", ..] => true,
        _ => false,
    })
}

fn uses_reject(words: &[&str]) -> bool {
    let starts_statement =
        |at: usize| at == 0 || matches!(words[at - 1], "{" | "}" | ";" | ")" | "else");
    (0..words.len()).any(|at| matches!(words[at], "REJECT" | "yyreject") && starts_statement(at))
}

fn ends_program(mut statement: &[&str]) -> bool {
    while let ["std" | "process", ":", ":", rest @ ..] = statement {
        statement = rest;
    }
    matches!(
        statement,
        ["exit" | "abort", "(", ..] | ["panic" | "unreachable" | "todo" | "unimplemented", "!", ..]
    )
}

/// Whether a returned name is a variable: it has small letters, and the action uses it elsewhere.
fn is_variable(outcome: &Outcome, words: &[Piece<'_>]) -> bool {
    let Outcome::Emit(TokenName::Named(name)) = outcome else {
        return false;
    };
    name.starts_with(char::is_lowercase)
        && words.iter().filter(|word| word.text == name).count() > 1
}

fn touches_lexer(words: &[&str]) -> bool {
    (0..words.len()).any(|at| match words[at..] {
        ["lexer", ".", method, ..] => RUST_CONTROLS.contains(&method),
        ["input", "(", ..] => true,
        // A function that is handed the lexer can do anything to it.
        ["lexer", "," | ")", ..] => true,
        ["input", ..] => false,
        ["REJECT", ..] => uses_reject(words),
        [word, ..] => matches!(word, "return" | "goto") || library::controls_lexer(word),
        [] => false,
    })
}
