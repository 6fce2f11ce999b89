//! A lexer spec after reading: its rules, actions, modes, options and code.
//!
//! Every name in a [`Spec`] is resolved and every pattern is well formed.

mod choice;
mod effect;
mod layout;
mod options;
mod pattern;
mod reading;
mod refusals;

use diagnostics::FileSpan;
use ids::{IdVec, define_id};
use ordered::{OrderedMap, OrderedSet};
use spec_syntax::{Language, TokenName};

pub use choice::{Choice, Decision};
pub use effect::{
    Branch, Effect, ModeValue, Offset, Omission, OmissionKind, Outcome, SlotId, Step, Test,
    Unfollowable,
};
use layout::Layout;
pub use options::{Encoding, Limits, Options, Switches};
pub use pattern::{CaptureId, CharSet, CharSetId, Pattern, PatternId, Patterns};
pub(crate) use reading::{Pause, Reading};

define_id! {
    /// A rule. Of two rules that match the same text, the smaller wins.
    pub struct RuleId;
    /// An action. Rules joined by `|` share one.
    pub struct ActionId;
    /// A mode, which flex calls a start condition.
    pub struct ModeId;
}

/// A `.l` file.
#[derive(Clone, Debug)]
pub struct Spec {
    /// What `%option` sets.
    pub options: Options,
    /// The modes. The first is `INITIAL`.
    pub modes: IdVec<ModeId, Mode>,
    /// The rules as they are written, `<<EOF>>` rules included, among those of a grammar's literals.
    pub rules: IdVec<RuleId, Rule>,
    /// The actions of the rules.
    pub actions: IdVec<ActionId, Action>,
    /// What each action does, where that can be told without running it.
    pub effects: IdVec<ActionId, Result<Effect, Unfollowable>>,
    /// What the code before the first rule does on each call, if anything. It emits no token.
    pub on_entry: Option<Result<Effect, Unfollowable>>,
    /// What those effects leave out of C code, in the order written.
    pub omissions: Vec<Omission>,
    /// The returned names that a header may declare, and that are spelt as tokens are. Each is an
    /// omission only if a grammar lacks it.
    pub likely_tokens: Vec<Omission>,
    /// The integers that its C code gives names to. A token may be returned by its number.
    pub constants: OrderedMap<String, i64>,
    /// The characters beyond ASCII that are tokens of a grammar, for `return yytext[0];` to give.
    pub wide_characters: OrderedSet<char>,
    /// The tokens that a parser may refuse, so that the next-longest match is used.
    pub contextual: Vec<TokenName>,
    /// The code outside actions, in the order written.
    pub code: Vec<(Placement, Code)>,
    /// The patterns of the rules.
    pub patterns: Patterns,
    /// The names in its code that a grammar has said stand for other tokens.
    pub(crate) synonyms: OrderedMap<TokenName, TokenName>,
    /// The actions that [`Spec::follow_reads`] can give an effect.
    pub(crate) readings: Vec<Reading>,
    /// What the cures of later stages need to know of its text.
    pub(crate) layout: Layout,
}

/// A set of rules that are active together.
#[derive(Clone, Debug)]
pub struct Mode {
    /// Its name.
    pub name: String,
    /// Where it is declared; nowhere for `INITIAL`.
    pub span: Option<FileSpan>,
    /// Whether rules that name no mode are left out of it (`%x`).
    pub exclusive: bool,
    /// The `<<EOF>>` rule that applies in it.
    pub at_end: Option<RuleId>,
}

/// A pattern with its action.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The pattern's place; nowhere for a grammar's literal, or for the default rule.
    pub span: Option<FileSpan>,
    /// The modes in which it is active, in order.
    pub modes: Vec<ModeId>,
    /// What it matches; nothing for an `<<EOF>>` rule.
    pub pattern: Option<RulePattern>,
    /// What it does.
    pub action: ActionId,
}

/// `^head/tail`.
#[derive(Clone, Copy, Debug)]
pub struct RulePattern {
    /// Whether it matches only at the start of a line.
    pub line_start: bool,
    /// The text of the token.
    pub head: PatternId,
    /// The trailing context. `$` adds a line end to it.
    pub tail: Option<PatternId>,
}

impl RulePattern {
    /// `head`, with no anchor and no trailing context.
    pub(crate) fn of(head: PatternId) -> Self {
        Self {
            line_start: false,
            head,
            tail: None,
        }
    }
}

/// What a rule does with its text.
#[derive(Clone, Debug)]
pub enum Action {
    /// `;`, or nothing but comments.
    Skip,
    /// A bare token name or quoted literal.
    Emit(TokenName),
    /// A block with its braces, or the rest of the line. It may be Rust or C.
    Code(Code),
}

/// A stretch of the spec in Rust or C.
#[derive(Clone, Debug)]
pub struct Code {
    /// Exactly the text at `span`.
    pub text: String,
    /// Its place.
    pub span: FileSpan,
}

/// Where a spec has code other than actions. The marks around it are not part of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// `%top{ .. }`.
    Top,
    /// `%{ .. %}`, `%code { .. }` or indented lines, before the first `%%`.
    Definitions,
    /// `%{ .. %}` or indented lines among the rules, which flex runs on each call.
    Rules,
    /// All that follows the second `%%`.
    Epilogue,
}

impl ModeId {
    /// The mode in which lexing begins.
    pub const INITIAL: Self = Self::new(0);
}

impl Default for ModeId {
    fn default() -> Self {
        Self::INITIAL
    }
}

/// A spec with no rules.
impl Default for Spec {
    fn default() -> Self {
        let initial = Mode {
            name: "INITIAL".to_owned(),
            span: None,
            exclusive: false,
            at_end: None,
        };
        Self {
            synonyms: OrderedMap::new(),
            readings: Vec::new(),
            layout: Layout::default(),
            options: Options::default(),
            modes: vec![initial].into(),
            rules: IdVec::new(),
            actions: IdVec::new(),
            effects: IdVec::new(),
            on_entry: None,
            omissions: Vec::new(),
            likely_tokens: Vec::new(),
            constants: OrderedMap::new(),
            wide_characters: OrderedSet::new(),
            contextual: Vec::new(),
            code: Vec::new(),
            patterns: Patterns::default(),
        }
    }
}

impl Spec {
    /// Whether its code is plainly C.
    pub fn is_c(&self) -> bool {
        self.options.language == Language::C
    }

    /// The action of `rule`.
    pub fn action_of(&self, rule: RuleId) -> &Action {
        &self.actions[self.rules[rule].action]
    }

    /// The effect of `rule`'s action.
    pub fn effect_of(&self, rule: RuleId) -> Result<&Effect, &Unfollowable> {
        self.effects[self.rules[rule].action].as_ref()
    }

    /// Records the effect of the code at `span`, which runs on each call before any match.
    pub(crate) fn set_entry(&mut self, effect: Result<Effect, Unfollowable>, span: FileSpan) {
        let goes_on = |part: &Effect| matches!(part.outcome, Outcome::Skip | Outcome::Branch(_));
        self.on_entry = match effect {
            Ok(effect) if effect.steps.is_empty() && effect.outcome == Outcome::Skip => None,
            Ok(effect) if !effect.parts().all(goes_on) => Some(Err(Unfollowable::new(
                span,
                "this returns before any match",
            ))),
            effect => Some(effect),
        };
    }

    /// The modes of a rule that names none.
    pub(crate) fn inclusive_modes(&self) -> Vec<ModeId> {
        let modes = self.modes.ids();
        modes.filter(|&mode| !self.modes[mode].exclusive).collect()
    }
}
