//! The lexer that walks a spec's table, and carries out the effects of its actions.

use std::borrow::Cow;
use std::convert::Infallible;
use std::io;

use diagnostics::Diagnostic;
use parse_runtime::internals::lexer::{
    Automaton, Cursor, Groups, Input, Matcher, Refusals, Relex, STRIDE, Walk,
};
use parse_runtime::{LexError, Scanner, Snapshot, Span, StreamError, Token};
use spec_syntax::TokenName;

use super::captures::Finder;
use super::effect::{Performed, perform};
use super::supply::Supply;
use super::{Halt, Lexeme, LexemeKind, Lexemes};
use crate::codes;
use crate::compiled::CompiledSpec;
use crate::spec::{Encoding, ModeId, Outcome, RuleId, Spec, Unfollowable};

/// A byte-order mark that starts the input and that no rule matches. It is skipped, and the first
/// line starts after it.
const LEADING_MARK: LexError = LexError::unexpected('\u{FEFF}', 0);

pub(super) struct Lexer<'spec, 'a, T: Input + ?Sized> {
    spec: &'spec Spec,
    automaton: &'a Automaton<'a>,
    groups: Option<&'a Groups<'a>>,
    refusals: Refusals<'a>,
    finder: Finder<'spec>,
    supply: Supply<'a, T>,
    cursor: Cursor<ModeId>,
    progress: Progress,
    /// Whether the next match is the first of a call. A call lasts until it has a token or an error.
    begins_call: bool,
    /// Whether the last lexeme was the [`LEADING_MARK`].
    follows_mark: bool,
}

impl<'spec, 'a, T: Input + ?Sized> Lexer<'spec, 'a, T> {
    pub fn new(
        compiled: &'spec CompiledSpec,
        (automaton, groups, refusals): (&'a Automaton<'a>, Option<&'a Groups<'a>>, Refusals<'a>),
        (supply, cursor): (Supply<'a, T>, Cursor<ModeId>),
    ) -> Self {
        Self {
            spec: &compiled.spec,
            finder: Finder::new(&compiled.captures),
            automaton,
            groups,
            refusals,
            supply,
            cursor,
            progress: Progress::default(),
            begins_call: true,
            follows_mark: false,
        }
    }
}

impl<'spec, T: Input + ?Sized> Lexemes<'spec> for Lexer<'spec, '_, T> {
    fn next(&mut self) -> Result<Option<Lexeme<'spec>>, Halt<Infallible>> {
        let (spec, automaton, refusals) = (self.spec, self.automaton, &self.refusals);
        if std::mem::take(&mut self.follows_mark) {
            self.supply.start_line(&mut self.cursor);
        }
        let on_entry = spec.on_entry.as_ref().map(Result::as_ref).transpose();
        let on_entry =
            on_entry.map_err(|it| Halt::Action(it.to_diagnostic().into(), Span::empty(0)))?;
        let mut on_entry = on_entry.filter(|_| self.begins_call);
        let mut captures = Vec::new();
        let found = self
            .supply
            .next(&automaton.table, &mut self.cursor, |input, cursor| {
                if let Some(effect) = on_entry.take() {
                    cursor.enter::<T, ()>(input, |lexer| {
                        perform(effect, lexer);
                        Ok(None)
                    });
                }
                scan(spec, automaton, refusals, input, cursor, |rule, lexer| {
                    captures = self.finder.find(rule, lexer)
                })
            });
        let text = self.supply.text().bytes();
        let is_incomplete = match &found {
            Some(Ok(token)) => token.kind.is_incomplete,
            Some(Err(StreamError::Lex(error))) => error.is_incomplete() && *error != LEADING_MARK,
            _ => false,
        };
        let (rule, span, kind) = match found {
            None => return Ok(None),
            Some(Ok(Token {
                kind: Match { rule, action, .. },
                span,
            })) => {
                let halt = |error: Diagnostic| Halt::Action(error.into(), span);
                let performed = action.map_err(|it| halt(it.to_diagnostic()))?;
                if self.progress.is_stuck(spec, span, performed) {
                    return Err(halt(endless(spec, rule)));
                }
                (Some(rule), span, kind_of(spec, performed, text))
            }
            Some(Err(StreamError::Lex(error))) if error == LEADING_MARK => {
                (None, LEADING_MARK.span, LexemeKind::Skipped)
            }
            Some(Err(StreamError::Lex(error))) => (None, error.span, LexemeKind::Unmatched(error)),
            Some(Err(StreamError::Read(error))) => return Err(Halt::Read(error)),
            Some(Err(other)) => return Err(Halt::Read(io::Error::other(other))),
        };
        self.follows_mark = rule.is_none() && kind == LexemeKind::Skipped;
        self.begins_call = !matches!(kind, LexemeKind::Skipped | LexemeKind::Kept);
        Ok(Some(Lexeme {
            rule,
            span,
            kind,
            is_incomplete,
            captures,
        }))
    }

    fn text(&self) -> &[u8] {
        self.supply.text().bytes()
    }

    /// The walker notes how far it has read only where that is a stride past the token, and one
    /// more character has stopped it.
    fn save(&self) -> Option<Snapshot> {
        self.cursor.save(STRIDE + char::MAX_LEN_UTF8)
    }

    fn keep_all(&mut self) {
        self.supply.keep_all();
    }
}

impl<T: Input + ?Sized> Relex for Lexer<'_, '_, T> {
    type Kind = RuleId;
    type Mode = ModeId;

    fn is_contextual(&self, rule: RuleId) -> bool {
        self.spec.group_of_rule(rule).is_some()
    }

    fn cursor(&mut self) -> &mut Cursor<ModeId> {
        &mut self.cursor
    }

    /// It has no `kinds`, since the caller knows the rules better.
    fn matcher(&mut self, rule: RuleId) -> Option<Matcher<'_, RuleId, ModeId>> {
        Some(Matcher {
            group: self.spec.group_of_rule(rule)?,
            groups: self.groups?,
            bytes: self.supply.at_hand().bytes(),
            mode: self.cursor.matching_mode().index(),
            cursor: &mut self.cursor,
            kinds: &[],
        })
    }
}

/// A rule that has matched, and what came of its action.
struct Match<'spec> {
    rule: RuleId,
    action: Result<Performed<'spec>, &'spec Unfollowable>,
    /// Whether the action failed, and more input could cure that.
    is_incomplete: bool,
}

/// Matches once, and carries out the rule's effect after showing `look` the match.
fn scan<'spec, T: Input + ?Sized>(
    spec: &'spec Spec,
    automaton: &Automaton<'_>,
    refusals: &Refusals<'_>,
    input: &T,
    cursor: &mut Cursor<ModeId>,
    look: impl FnOnce(RuleId, &Scanner<'_, T, ModeId>),
) -> Option<Result<Token<Match<'spec>>, LexError>> {
    let start = cursor.at;
    let walk = match cursor.take_chosen() {
        Some((rule, end)) => Walk::Matched(rule, end),
        None => cursor.walk(automaton, cursor.mode.index(), input, start),
    };
    let (rule, end) = match walk {
        Walk::Matched(rule, end) => (RuleId::new(rule as usize), end),
        Walk::Unmatched(error) => return Some(Err(cursor.judge(refusals, (start, start), error))),
        Walk::Stopped => return None,
    };
    let mut item = cursor.act(input, (start, end), |lexer| {
        look(rule, lexer);
        let action = spec.effect_of(rule).map(|effect| perform(effect, lexer));
        Ok(Some(Match {
            rule,
            action,
            is_incomplete: false,
        }))
    });
    if let Some(Ok(Token { kind: found, .. })) = &mut item
        && found
            .action
            .is_ok_and(|it| matches!(it.outcome, Outcome::Fail(_)))
    {
        found.is_incomplete = cursor.is_curable(refusals, (start, end));
    }
    item
}

fn kind_of<'spec>(
    spec: &'spec Spec,
    performed: Performed<'spec>,
    text: &[u8],
) -> LexemeKind<'spec> {
    match performed.outcome {
        Outcome::Skip if performed.keeps_text => LexemeKind::Kept,
        Outcome::Skip | Outcome::Stop | Outcome::Branch(_) => LexemeKind::Skipped,
        Outcome::Emit(token) => LexemeKind::Token(Cow::Borrowed(token)),
        Outcome::EmitFirstChar => {
            let first = match spec.options.encoding {
                Encoding::Utf8 => String::from_utf8_lossy(&text[..text.len().min(4)])
                    .chars()
                    .next(),
                Encoding::Bytes => text.first().map(|&byte| byte.into()),
            };
            first.map_or(LexemeKind::Skipped, |first| {
                let literal = TokenName::Literal(first.to_string());
                LexemeKind::Token(Cow::Owned(spec.meaning(&literal).clone()))
            })
        }
        Outcome::Fail(message) => LexemeKind::Refused(message),
    }
}

fn endless(spec: &Spec, rule: RuleId) -> Diagnostic {
    codes::ENDLESS_RULE
        .error("this rule gives its text back and matches it again, for ever")
        .at(spec.rules[rule].span.unwrap_or_default(), "")
        .help("change the mode in its action, so that another rule gets the text")
}

/// Notices actions that give the same text back for ever.
#[derive(Default)]
struct Progress {
    /// The furthest start and the furthest end of any lexeme. With `yymore`, only the end moves.
    furthest: Span,
    /// The times that text has been given back since either last moved.
    returns: usize,
    /// The modes pushed before that, and since. Popping each may take a return.
    earlier_pushes: usize,
    pushes: usize,
}

impl Progress {
    /// Far more returns at one place than any lexer that ends needs, beyond one for each mode.
    const SPARE_RETURNS: usize = 1000;

    /// Notes what the action of a match at `span` did.
    fn is_stuck(&mut self, spec: &Spec, span: Span, performed: Performed<'_>) -> bool {
        let furthest = Span::new(
            span.start.max(self.furthest.start),
            span.end.max(self.furthest.end),
        );
        if furthest != self.furthest {
            (self.furthest, self.returns, self.earlier_pushes) = (furthest, 0, self.pushes);
        }
        self.returns += usize::from(performed.gives_back);
        self.pushes += performed.pushes;
        self.returns > Self::SPARE_RETURNS + spec.modes.len() + self.earlier_pushes
    }
}
