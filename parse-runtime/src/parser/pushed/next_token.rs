//! What an adapter sees and does.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use crate::Span;
use crate::parser::report::has_line_end;
use crate::parser::{END, Lookahead, Terminal, TokenText};

/// Says whether the terminals of its first argument, and then those of its second, can come next.
pub type Oracle<'a> = dyn Fn(&[u16], &[u16]) -> bool + 'a;

/// A token of the lexer, and what an adapter has made of it so far.
pub(in crate::parser) struct Offer {
    pub token: Lookahead,
    /// Where the last token that went to the parser ended.
    pub previous_end: usize,
    inserted: Vec<u16>,
    is_skipped: bool,
}

impl Offer {
    #[inline]
    pub fn new(token: Lookahead, previous_end: usize) -> Self {
        Self {
            token,
            previous_end,
            inserted: Vec::new(),
            is_skipped: false,
        }
    }

    /// What goes to the parser.
    #[inline]
    pub fn tokens(&self) -> impl Iterator<Item = Lookahead> {
        let inserted = self.inserted.iter();
        let inserted = inserted.map(|&terminal| Lookahead::inserted(terminal, self.previous_end));
        inserted.chain((!self.is_skipped).then_some(self.token))
    }
}

/// Where the text round a token is.
pub(super) enum AtHand<'a, L, T: ?Sized> {
    Whole(&'a T),
    /// The lexer has a part of it, and `part` gives that with its offset.
    Streamed {
        part: fn(&L) -> (usize, &T),
        /// Whether a line end lay between the last token and that part.
        has_dropped_line_end: bool,
    },
}

/// The token that an adapter is asked about, on its way from the lexer to the parser.
///
/// `K` is the parser's `Kind`, `L` the lexer, and `T` is `str` or `[u8]`. If the adapter does
/// nothing, the parser gets the token as it is. The end of input is offered too, and has no kind.
pub struct NextToken<'a, K, L, T: ?Sized = str> {
    /// The lexer, which has just given the token. A change of its mode holds from the token after.
    pub lexer: &'a mut L,
    pub(super) offer: &'a mut Offer,
    pub(super) at_hand: AtHand<'a, L, T>,
    pub(super) oracle: &'a Oracle<'a>,
    pub(super) kinds: PhantomData<K>,
}

impl<K: Terminal, L, T: TokenText + AsRef<[u8]> + ?Sized> NextToken<'_, K, L, T> {
    /// Its kind, or `None` at the end of input.
    #[inline]
    pub fn kind(&self) -> Option<K> {
        K::from_number(self.offer.token.terminal)
    }

    /// Its place.
    #[inline]
    pub fn span(&self) -> Span {
        self.offer.token.span
    }

    /// Its text. That is empty if its span is no part of the parser's text.
    #[inline]
    pub fn text(&self) -> &T {
        let ((base, text), Span { start, end }) = (self.text_at_hand(), self.span());
        let own = text.token(start.wrapping_sub(base), end.wrapping_sub(base));
        own.unwrap_or(T::from_text(""))
    }

    /// Whether a line ends between the last token that the parser got and this one.
    pub fn follows_line_end(&self) -> bool {
        let (base, text) = self.text_at_hand();
        let start = self.offer.previous_end.saturating_sub(base);
        let gap = (text.as_ref()).get(start..self.span().start.saturating_sub(base));
        gap.is_some_and(has_line_end)
            || matches!(
                self.at_hand,
                AtHand::Streamed {
                    has_dropped_line_end: true,
                    ..
                }
            )
    }

    /// Whether the parser would take this token, or this end of input, after all that is inserted.
    #[inline]
    pub fn fits(&self) -> bool {
        (self.oracle)(&self.offer.inserted, &[self.offer.token.terminal])
    }

    /// Whether the parser would take a `kind` in place of this token, or before it.
    #[inline]
    pub fn accepts(&self, kind: K) -> bool {
        (self.oracle)(&self.offer.inserted, &[kind.number()])
    }

    /// Whether the parser would take this token, unless it is skipped, and then a `kind`.
    #[inline]
    pub fn accepts_after(&self, kind: K) -> bool {
        let both = [self.offer.token.terminal, kind.number()];
        self.offer.token.terminal != END
            && (self.oracle)(
                &self.offer.inserted,
                &both[usize::from(self.offer.is_skipped)..],
            )
    }

    /// Puts a token of this kind before this one. It is empty, and lies at the end of the last.
    #[inline]
    pub fn insert(&mut self, kind: K) {
        self.offer.inserted.push(kind.number());
    }

    /// Gives the token another kind. The end of input stays what it is.
    #[inline]
    pub fn set_kind(&mut self, kind: K) {
        if self.offer.token.terminal != END {
            self.offer.token = self.offer.token.settled().taken_as(kind.number());
        }
    }

    /// Keeps the token from the parser. The end of input cannot be skipped.
    #[inline]
    pub fn skip(&mut self) {
        self.offer.is_skipped = self.offer.token.terminal != END;
    }

    #[inline]
    fn text_at_hand(&self) -> (usize, &T) {
        match self.at_hand {
            AtHand::Whole(text) => (0, text),
            AtHand::Streamed { part, .. } => part(self.lexer),
        }
    }
}

impl<K: Terminal + fmt::Debug, L, T: ?Sized> fmt::Debug for NextToken<'_, K, L, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let token = self.offer.token;
        f.debug_struct("NextToken")
            .field("kind", &K::from_number(token.terminal))
            .field("span", &token.span)
            .finish_non_exhaustive()
    }
}
