//! What an action does, as far as can be told without running it.

use diagnostics::{Diagnostic, FileSpan, TextEdit};
use ids::define_id;
use spec_syntax::TokenName;

use super::{Choice, ModeId};
use crate::codes;

define_id! {
    /// A variable in which C actions save a mode.
    pub struct SlotId;
}

/// The meaning of an action: its steps in order, then its outcome.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Effect {
    /// What it does to the lexer.
    pub steps: Vec<Step>,
    /// What becomes of the text.
    pub outcome: Outcome,
    /// Whether the action has other statements too, which leave the lexer alone.
    pub has_other_code: bool,
}

impl From<Outcome> for Effect {
    fn from(outcome: Outcome) -> Self {
        Self {
            steps: Vec::new(),
            outcome,
            has_other_code: false,
        }
    }
}

impl Effect {
    /// The effect itself, then the effects within its branches.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let part = pending.pop()?;
            if let Outcome::Branch(branch) = &part.outcome {
                pending.extend([&branch.otherwise, &branch.then]);
            }
            Some(part)
        })
    }

    /// Whether it may take `step`.
    pub fn may_take(&self, step: Step) -> bool {
        self.parts().any(|part| part.steps.contains(&step))
    }

    /// Hands `change` each token that it may emit.
    pub(crate) fn change_tokens(&mut self, change: &impl Fn(&mut TokenName)) {
        match &mut self.outcome {
            Outcome::Emit(token) => change(token),
            Outcome::Branch(branch) => {
                branch.then.change_tokens(change);
                branch.otherwise.change_tokens(change);
            }
            _ => {}
        }
    }
}

/// Something that an action does to the lexer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Replaces the current mode.
    Begin(ModeValue),
    /// Saves the current mode on the stack, then replaces it.
    Push(ModeValue),
    /// Takes the mode from the stack, or goes to `INITIAL` if that is empty.
    Pop,
    /// Puts a mode in a variable: `caller = YY_START`.
    Save(SlotId, ModeValue),
    /// Keeps this many bytes of the text and gives the rest back: `yyless(n)`.
    Less(usize),
    /// Gives this many bytes back: `yyless(yyleng - n)`.
    GiveBack(usize),
    /// Makes the text the beginning of the next match's: `yymore`.
    More,
    /// Ends the input after this action's token or error.
    Stop,
    /// Notes the modes, so that the next step can be undone if the parser refuses the token.
    NoteModes,
}

/// How an action refers to a mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeValue {
    /// By its name.
    Named(ModeId),
    /// As `YY_START`.
    Current,
    /// By a variable, which holds `INITIAL` until a mode is saved in it.
    Saved(SlotId),
}

/// What becomes of a rule's text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It makes no token.
    Skip,
    /// It is this token.
    Emit(TokenName),
    /// It is the literal token of its own first character: `return yytext[0];`. As in C, the
    /// character NUL ends the input.
    EmitFirstChar,
    /// It is an error, with this message.
    Fail(String),
    /// The input ends here: `yyterminate();` or `return 0;`.
    Stop,
    /// A test decides.
    Branch(Box<Branch>),
}

/// A choice between two effects.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Branch {
    /// What decides.
    pub test: Test,
    /// The effect if the test holds.
    pub then: Effect,
    /// The effect if it does not.
    pub otherwise: Effect,
}

/// A condition that a lexer can test without any of the user's code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Test {
    /// `yyleng > n`
    LongerThan(usize),
    /// `yyleng == n`
    LengthIs(usize),
    /// `yytext[offset] == byte`. A byte outside the text reads as 0.
    ByteIs(Offset, u8),
    /// `strcmp(yytext, text) == 0`
    TextIs(String),
    /// `YY_START == MODE`, or the same of a saved mode.
    ModeIs(ModeValue, ModeId),
    /// Whether no token has been asked for before. `YY_USER_INIT` runs if so.
    IsFirstCall,
}

/// A place in the matched text, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Offset {
    /// `n`
    FromStart(usize),
    /// `yyleng - n`
    FromEnd(usize),
}

/// Why an action has no [`Effect`], and what is known of it even so.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unfollowable {
    /// The part that would have to be run.
    pub span: FileSpan,
    /// A label for that part.
    pub reason: String,
    /// What it does on each path whose token is known, as far as steps can express that. None of
    /// these has a branch.
    pub alternatives: Vec<Effect>,
    /// What it does, if all that is unknown is which way some conditions go.
    pub choice: Option<Box<Choice>>,
    /// Whether it may return a token that is in no alternative, as `return lookup(yytext);` does.
    pub may_return_any: bool,
    /// Whether it uses `REJECT`, and so cannot be run as Rust either.
    pub rejects: bool,
    /// Whether the part is a token that only lacks `return` before it.
    pub lacks_return: bool,
}

impl Unfollowable {
    /// An action of which nothing more is known.
    pub(crate) fn new(span: FileSpan, reason: impl Into<String>) -> Self {
        Self {
            span,
            reason: reason.into(),
            alternatives: Vec::new(),
            choice: None,
            may_return_any: false,
            rejects: false,
            lacks_return: false,
        }
    }

    /// A block that ends with the token at `span`, as a Rust block ends with its value.
    pub(crate) fn without_return(span: FileSpan) -> Self {
        Self {
            lacks_return: true,
            ..Self::new(span, "a block emits a token only with `return`")
        }
    }

    /// Adds to `message` the cure for the action, if one is known.
    pub(crate) fn cure(&self, message: Diagnostic) -> Diagnostic {
        match self.lacks_return {
            true => message.fix(
                "add `return`",
                [
                    TextEdit::new(self.span.before(), "return "),
                    TextEdit::new(self.span.after(), ";"),
                ],
            ),
            false => message,
        }
    }

    /// The error for a match of the action's rule.
    pub fn to_diagnostic(&self) -> Diagnostic {
        let error = codes::UNFOLLOWABLE_ACTION
            .error("this action cannot be followed without running its code")
            .at(self.span, &self.reason);
        self.cure(error)
    }
}

/// Something in C code that the effects leave out, although it might change the tokens.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Omission {
    /// What it is.
    pub kind: OmissionKind,
    /// The function or macro; empty for an exit.
    pub name: String,
    /// Its place.
    pub span: FileSpan,
}

/// The kinds of [`Omission`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum OmissionKind {
    /// A function or macro whose definition is not at hand is taken to leave the lexer alone.
    Call,
    /// A check that may end the program is taken to pass.
    Exit,
    /// A macro that an `#if` asks about is taken as undefined.
    Undefined,
    /// A function that changes the mode, and that no action calls, is taken never to run.
    ModeChange,
    /// A returned name is taken as a token, although a header may declare a variable.
    Token,
    /// A type or a variable from a header is taken to give back the token that it is given.
    Width,
}
