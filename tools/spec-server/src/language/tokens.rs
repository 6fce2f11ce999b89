//! An interpreted lexer as a document takes it: one that can be stopped, and taken up again.

use std::collections::{BTreeSet, HashMap};
use std::sync::{Mutex, PoisonError};

use lalrgen::internals::grammar::{Grammar, TerminalId};
use lalrgen::internals::interpreter::Interpreter;
use lexgen::internals::interpret::{Halt, LexemeKind, Lexemes, Lexers};
use lexgen::internals::spec::{ModeId, RuleId, Spec};
use parse_runtime::internals::lexer::{Cursor, Matcher, Relex};
use parse_runtime::internals::parsing::{END, Lexed, Open};
use parse_runtime::{LexError, SkipNotes, Snapshot, Span, Token, TokenSource};
use spec_syntax::TokenName;

const UNFOLLOWABLE: &str = "the lexer's action for this text cannot be followed without running it";

/// A lexer, with the numbers that its tokens have in a parser's tables.
pub(super) struct Lexicon<'a> {
    lexers: &'a Lexers<'a, 'a>,
    columns: HashMap<&'a TokenName, u16>,
    /// That of a token which the grammar does not have.
    unknown: u16,
    /// For each rule that only emits a token, that token.
    plain: Vec<Option<u16>>,
    /// For each contextual token, one of its rules.
    contextual: HashMap<u16, RuleId>,
}

impl<'a> Lexicon<'a> {
    pub fn new(
        lexers: &'a Lexers<'a, 'a>,
        spec: &Spec,
        grammar: &'a Grammar,
        interpreter: &Interpreter,
    ) -> Self {
        let column = |id| match id {
            TerminalId::END => END,
            id => interpreter.column(Some(id)),
        };
        let terminals = grammar.terminals.entries();
        let mut lexicon = Self {
            lexers,
            columns: terminals.map(|(id, it)| (&it.name, column(id))).collect(),
            unknown: interpreter.column(None),
            plain: Vec::new(),
            contextual: HashMap::new(),
        };
        let lexer = lexers.of("");
        for rule in spec.rules.ids() {
            let plain = spec.plain_token(rule).map(|it| lexicon.column(it));
            lexicon.plain.push(plain);
            if let Some(token) = spec
                .undoable_token(rule)
                .filter(|_| lexer.is_contextual(rule))
            {
                lexicon.contextual.insert(lexicon.column(token), rule);
            }
        }
        lexicon
    }

    fn column(&self, token: &TokenName) -> u16 {
        self.columns.get(token).copied().unwrap_or(self.unknown)
    }
}

impl Open<str> for &Lexicon<'_> {
    fn open<'t>(&'t self, text: &'t str) -> Lexed<'t> {
        let tokens = Tokens {
            lexicon: self,
            lexemes: self.lexers.of(text),
            halted_at: None,
            has_ended: false,
        };
        match self.contextual.is_empty() {
            true => Lexed::new(tokens),
            false => Lexed::contextual(tokens),
        }
    }
}

struct Tokens<'t, 'a> {
    lexicon: &'t Lexicon<'a>,
    lexemes: Box<dyn Lexemes<'a> + 't>,
    /// The text of the last action that could not be followed.
    halted_at: Option<Span>,
    has_ended: bool,
}

impl Iterator for Tokens<'_, '_> {
    type Item = Result<Token<u16>, LexError>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.has_ended {
            let lexeme = match self.lexemes.next() {
                Ok(lexeme) => lexeme?,
                // To halt twice at one place is to halt there for ever.
                Err(Halt::Action(_, span)) if self.halted_at.is_none_or(|it| it.end < span.end) => {
                    self.halted_at = Some(span);
                    return Some(Err(LexError::new(UNFOLLOWABLE, span)));
                }
                Err(_) => break,
            };
            return Some(match lexeme.kind {
                LexemeKind::Skipped | LexemeKind::Kept => continue,
                LexemeKind::Token(name) => match self.lexicon.column(&name) {
                    END => break,
                    column => Ok(Token::new(column, lexeme.span)),
                },
                LexemeKind::Unmatched(error) => Err(error),
                LexemeKind::Refused(message) => {
                    let error = LexError::new(lasting(message), lexeme.span);
                    Err(if lexeme.is_incomplete {
                        error.incomplete()
                    } else {
                        error
                    })
                }
            });
        }
        self.has_ended = true;
        None
    }
}

/// A `LexError` holds a static message. Each is leaked once, however often the specs are loaded.
fn lasting(message: &str) -> &'static str {
    static LEAKED: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut leaked = LEAKED.lock().unwrap_or_else(PoisonError::into_inner);
    let known = leaked.get(message).copied();
    let message = known.unwrap_or_else(|| message.to_owned().leak());
    leaked.insert(message);
    message
}

impl TokenSource for Tokens<'_, '_> {
    fn save(&self) -> Option<Snapshot> {
        self.lexemes.save().filter(|_| !self.has_ended)
    }

    fn restore(&mut self, snapshot: &mut Snapshot) {
        self.lexemes.cursor().restore(snapshot);
    }

    fn skip_notes(&mut self) -> Option<&mut SkipNotes> {
        None
    }
}

impl Relex for Tokens<'_, '_> {
    type Kind = u16;
    type Mode = ModeId;

    fn is_contextual(&self, column: u16) -> bool {
        self.lexicon.contextual.contains_key(&column)
    }

    fn cursor(&mut self) -> &mut Cursor<ModeId> {
        self.lexemes.cursor()
    }

    fn matcher(&mut self, column: u16) -> Option<Matcher<'_, u16, ModeId>> {
        let of_rules = self
            .lexemes
            .matcher(*self.lexicon.contextual.get(&column)?)?;
        Some(Matcher {
            cursor: of_rules.cursor,
            bytes: of_rules.bytes,
            groups: of_rules.groups,
            mode: of_rules.mode,
            group: of_rules.group,
            kinds: &self.lexicon.plain,
        })
    }
}
