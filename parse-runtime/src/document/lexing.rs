//! What a document needs of a generated module, and of its lexer.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::fmt::Display;

use crate::lexer::{Cursor, Matcher, Relex, Skipped};
use crate::parser::{Fixed, Item, LexReports, Lookahead, Marking, Source, Tables};
use crate::tree::Syntax;
use crate::{LexError, ParseError, Snapshot, Terminal, Token, TokenSource};

/// One start symbol of a generated parser that builds a tree.
pub trait Language: 'static {
    /// `str` or `[u8]`.
    type Text: ?Sized;
    /// Its kinds of token.
    type Kind: Terminal + PartialEq + Send + Sync + 'static;
    /// The type of its lexer's errors.
    type Error: Display + 'static;

    /// The state in which a parse starts.
    const START: u32;

    /// Its tables.
    fn tables() -> (&'static Tables<'static>, &'static Syntax<'static>);
}

/// A [`Language`] that has a lexer of its own.
pub trait Lexing: Language {
    /// A lexer at the start of `text`.
    fn lexer(text: &Self::Text) -> impl TokenSource<Item = super::Item<Self>>;

    /// The same, as a document takes it.
    fn open(text: &Self::Text) -> Lexed<'_> {
        Lexed::new(Self::lexer(text))
    }
}

/// Makes a lexer for a document's current text.
pub trait Open<Text: ?Sized>: Send + Sync {
    /// The lexer may borrow from this maker, as an interpreted one does.
    fn open<'t>(&'t self, text: &'t Text) -> Lexed<'t>;
}

impl<Text: ?Sized, F: Fn(&Text) -> Lexed<'_> + Send + Sync> Open<Text> for F {
    fn open<'t>(&'t self, text: &'t Text) -> Lexed<'t> {
        self(text)
    }
}

/// Any [`Open`].
pub type Opener<'g, Text> = Box<dyn Open<Text> + 'g>;

/// A [`TokenSource`] of any type.
pub struct Lexed<'t>(pub(super) RefCell<Box<dyn Tokens + 't>>);

impl<'t> Lexed<'t> {
    /// The tokens of `source`.
    pub fn new<K: Terminal, E: Display + 't>(
        source: impl TokenSource<Item = Result<Token<K>, LexError<E>>> + 't,
    ) -> Self {
        Self(RefCell::new(Box::new(Fixed(Plain::new(source)))))
    }

    /// The tokens of `lexer`, which takes back those that are `%contextual` and refused.
    pub fn contextual<K: Terminal, E: Display + 't>(
        lexer: impl TokenSource<Item = Result<Token<K>, LexError<E>>> + Relex<Kind = K> + 't,
    ) -> Self {
        Self(RefCell::new(Box::new(Marking::new(Plain::new(lexer)))))
    }

    #[inline]
    pub(super) fn save(&self) -> Option<Snapshot> {
        let mut tokens = self.0.borrow_mut();
        tokens.is_level().then(|| tokens.lexer().save())?
    }
}

/// Recovery reads the tokens while a run saves the lexer between them, so the two share it.
impl Source for &Lexed<'_> {
    #[inline]
    fn next(&mut self, is_early: bool) -> Option<Item> {
        self.0.borrow_mut().next(is_early)
    }

    #[inline]
    fn replacements(&mut self, token: Lookahead) -> Vec<u16> {
        self.0.borrow_mut().replacements(token)
    }

    #[inline]
    fn relex(&mut self, token: Lookahead, later: VecDeque<Item>) {
        self.0.borrow_mut().relex(token, later);
    }
}

/// The tokens as recovery reads them, and the lexer under those.
pub(super) trait Tokens: Source {
    fn lexer(&mut self) -> &mut dyn Lexer;

    /// Whether the lexer stands right after the last token that was read.
    fn is_level(&self) -> bool;

    /// Whether refused tokens are lexed again. The parser tries those on its whole stack.
    fn is_contextual(&self) -> bool;
}

/// All of a [`TokenSource`] but its tokens.
pub(super) trait Lexer {
    /// Prepares for a run from the start of the text, or from where `saved` says.
    fn start(&mut self, saved: Option<Snapshot>);

    fn save(&self) -> Option<Snapshot>;

    fn skipped(&mut self) -> &[Skipped];

    /// `error`, with what only the lexer knows of it.
    fn complete(&mut self, error: ParseError) -> ParseError;
}

/// A source whose errors leave their values behind.
struct Plain<S, E> {
    source: S,
    reports: LexReports<E>,
}

impl<S, E> Plain<S, E> {
    fn new(source: S) -> Self {
        let reports = LexReports::default();
        Self { source, reports }
    }
}

impl<K, E: Display, S: Iterator<Item = Result<Token<K>, LexError<E>>>> Iterator for Plain<S, E> {
    type Item = Result<Token<K>, LexError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.reports.plain(&mut self.source).next()
    }
}

impl<S: Relex, E> Relex for Plain<S, E> {
    type Kind = S::Kind;
    type Mode = S::Mode;

    fn is_contextual(&self, kind: S::Kind) -> bool {
        self.source.is_contextual(kind)
    }

    fn cursor(&mut self) -> &mut Cursor<S::Mode> {
        self.source.cursor()
    }

    fn matcher(&mut self, kind: S::Kind) -> Option<Matcher<'_, S::Kind, S::Mode>> {
        self.source.matcher(kind)
    }
}

impl<S: TokenSource, E: Display> Lexer for Plain<S, E> {
    fn start(&mut self, saved: Option<Snapshot>) {
        if let Some(mut snapshot) = saved {
            self.source.restore(&mut snapshot);
        }
        crate::parser::noting(&mut self.source);
    }

    fn save(&self) -> Option<Snapshot> {
        self.source.save()
    }

    fn skipped(&mut self) -> &[Skipped] {
        self.source.skip_notes().map_or(&[], |notes| notes.all())
    }

    fn complete(&mut self, error: ParseError) -> ParseError {
        self.reports.attach(self.source.judge(error), |_| None)
    }
}

impl<L: Lexer> Tokens for Fixed<L>
where
    Self: Source,
{
    fn lexer(&mut self) -> &mut dyn Lexer {
        &mut self.0
    }

    fn is_level(&self) -> bool {
        true
    }

    fn is_contextual(&self) -> bool {
        false
    }
}

impl<L: Lexer + Relex> Tokens for Marking<L>
where
    Self: Source,
{
    fn lexer(&mut self) -> &mut dyn Lexer {
        &mut self.lexer
    }

    fn is_level(&self) -> bool {
        !self.has_read_beyond()
    }

    fn is_contextual(&self) -> bool {
        true
    }
}
