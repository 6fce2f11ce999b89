//! Indentation as tokens, so that a context-free grammar can describe indented blocks.

use alloc::borrow::Cow;
use alloc::collections::VecDeque;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::convert::Infallible;

use crate::margins::Margins;
use crate::{LexError, SkipNotes, Snapshot, Span, Token, TokenSource};

/// The token kinds that [`Indented`] makes and watches for.
#[derive(Clone, Copy, Debug)]
pub struct Indentation<K: 'static> {
    newline: K,
    indent: K,
    dedent: K,
    brackets: &'static [(K, K)],
    never_in_brackets: &'static [K],
    margins: Margins,
}

impl<K> Indentation<K> {
    /// Lines end in `newline`; blocks stand between `indent` and `dedent`.
    pub const fn new(newline: K, indent: K, dedent: K) -> Self {
        Self {
            newline,
            indent,
            dedent,
            brackets: &[],
            never_in_brackets: &[],
            margins: Margins::PLAIN,
        }
    }

    /// Pairs of opening and closing brackets, between which line ends do not count.
    ///
    /// A line that ends in an error, such as an unclosed string, gives its brackets up unless the
    /// next line is indented further.
    #[must_use]
    pub const fn brackets(mut self, pairs: &'static [(K, K)]) -> Self {
        self.brackets = pairs;
        self
    }

    /// Tokens, such as `class`, that cannot start a line inside brackets. When one does, the
    /// brackets are given up, so that one left open does not swallow the rest of the input.
    #[must_use]
    pub const fn never_in_brackets(mut self, kinds: &'static [K]) -> Self {
        self.never_in_brackets = kinds;
        self
    }

    /// A mark, such as a backslash, that joins the line that it ends to the next. The lexer must
    /// skip it. It does not count after other skipped text than blanks, so not within a comment.
    #[must_use]
    pub const fn continuation(mut self, mark: &'static str) -> Self {
        self.margins.continuation = Some(mark);
        self
    }

    /// Compares indentation by its columns, as Python does. A tab moves on to the next multiple of
    /// `width`, and a form feed back to the first column. It is an error if two lines would compare
    /// otherwise with tabs of one column.
    ///
    /// # Panics
    ///
    /// If `width` is 0.
    #[must_use]
    pub const fn tab_stops(mut self, width: usize) -> Self {
        assert!(width > 0, "a tab is at least one column wide");
        self.margins.tab_width = Some(width);
        self
    }
}

/// Adds newline, indent and dedent tokens to those of a lexer that skips all white space.
///
/// Every line with a token on it ends in a newline token, the last one too. A line indented
/// further than the one before starts with an indent, and a line indented less with a dedent for
/// each block that it closes. Tabs and spaces both work, but a block's indentation must begin with
/// that of the block around it, unless there are [tab stops](Indentation::tab_stops). The added
/// tokens are empty; newlines and dedents stand at the end of the token before them, so that they
/// stretch no span.
///
/// ```
/// use parse_runtime::{Indentation, Indented, Span, Token};
///
/// let text = "a\n  b\n\n  c\nd";
/// let letters = text.char_indices().filter(|(_, c)| !c.is_whitespace());
/// let tokens = letters.map(|(at, c)| Ok(Token::new(c, Span::new(at, at + 1))));
///
/// let indented = Indented::new(text, tokens, Indentation::new(';', '{', '}'));
/// let kinds: String = indented.map(|token| token.unwrap().kind).collect();
/// assert_eq!(kinds, "a;{b;c;}d;");
/// ```
#[derive(Clone, Debug)]
pub struct Indented<'input, K: 'static, I, E = Infallible> {
    text: &'input str,
    tokens: I,
    kinds: Indentation<K>,
    ready: VecDeque<Result<Token<K>, LexError<E>>>,
    /// The indentation of each open block, outermost first.
    blocks: Vec<Cow<'input, str>>,
    /// A faulty indentation that the innermost block has been blamed for already.
    reported: Option<Cow<'input, str>>,
    open_brackets: usize,
    /// Whether the last item was an error, whose text may have held closing brackets.
    follows_error: bool,
    /// Where the last token ended, as long as its line has had no newline token.
    line_so_far: Option<usize>,
}

impl<'input, K, I> Indented<'input, K, I>
where
    K: Copy + PartialEq,
    I: Iterator<Item = Result<Token<K>, LexError>>,
{
    /// Wraps `tokens`, which were read from `text`.
    pub fn new(text: &'input str, tokens: I, kinds: Indentation<K>) -> Self {
        Self::with_error_type(text, tokens, kinds)
    }
}

impl<'input, K, I, E> Indented<'input, K, I, E>
where
    K: Copy + PartialEq,
    I: Iterator<Item = Result<Token<K>, LexError<E>>>,
{
    /// Like [`new`](Indented::new), for a lexer with `%option error`.
    pub fn with_error_type(text: &'input str, tokens: I, kinds: Indentation<K>) -> Self {
        Self {
            text,
            tokens,
            kinds,
            ready: VecDeque::new(),
            blocks: Vec::new(),
            reported: None,
            open_brackets: 0,
            follows_error: false,
            line_so_far: None,
        }
    }

    /// Whether at most one space lies between the last token and `offset`, as for most tokens.
    #[inline]
    fn is_next_on_line(&self, offset: usize) -> bool {
        self.line_so_far.is_some_and(|end| {
            let is_spaced = self.text.as_bytes().get(end) == Some(&b' ');
            offset <= end + usize::from(is_spaced)
        })
    }

    /// Makes `item` ready after the tokens that go before it, and gives the first of them all.
    #[inline(never)]
    fn next_with_layout(
        &mut self,
        item: Option<Result<Token<K>, LexError<E>>>,
    ) -> Option<Result<Token<K>, LexError<E>>> {
        if let Some(item) = item {
            self.read(&item);
            self.ready.push_back(item);
        } else {
            let end = self.end_line();
            self.close_blocks(0, end);
        }
        self.ready.pop_front()
    }

    /// Makes ready the tokens that go before `item`.
    #[inline]
    fn read(&mut self, item: &Result<Token<K>, LexError<E>>) {
        let span = item
            .as_ref()
            .map_or_else(|error| error.span, |token| token.span);
        let kind = item.as_ref().ok().map(|token| token.kind);
        if let Some(line_start) = self.line_started_before(span.start) {
            let margin = Span::new(line_start, span.start);
            let block = self.innermost_block();
            if kind.is_some_and(|kind| self.kinds.never_in_brackets.contains(&kind))
                || self.follows_error && margin.len() <= block.len()
            {
                self.open_brackets = 0;
            }
            if self.open_brackets == 0 {
                self.start_line(margin);
            }
        }
        self.follows_error = kind.is_none();
        if let Some(kind) = kind {
            self.count_bracket(kind);
        }
        self.line_so_far = Some(span.end);
    }

    /// The start of the line on which `offset` stands, if no earlier token is on it.
    #[inline]
    fn line_started_before(&self, offset: usize) -> Option<usize> {
        let gap_start = self.line_so_far.unwrap_or(0);
        let gap = self.text.as_bytes().get(gap_start..offset)?;
        match self.kinds.margins.last_line_start(gap) {
            Some(line_start) => Some(gap_start + line_start),
            None => self.line_so_far.is_none().then_some(0),
        }
    }

    fn innermost_block(&self) -> &str {
        self.blocks.last().map_or("", |block| block)
    }

    #[inline]
    fn count_bracket(&mut self, kind: K) {
        let (mut opens, mut closes) = (0, 0);
        for &(open, close) in self.kinds.brackets {
            opens += usize::from(kind == open);
            closes += usize::from(kind == close && kind != open);
        }
        self.open_brackets = (self.open_brackets + opens).saturating_sub(closes);
    }

    /// Ends the line before, then opens or closes blocks. `margin` leads up to the first token.
    fn start_line(&mut self, margin: Span) {
        let previous_end = self.end_line();
        let before_token = self.text.get(margin.range()).unwrap_or_default();
        let margins = self.kinds.margins;
        let indentation = margins.indentation(before_token);
        let against = |block: &str| margins.compare(indentation, block);
        let current = against(self.innermost_block());

        if current == Some(Ordering::Equal) || Some(indentation) == self.reported.as_deref() {
            return;
        }
        if current == Some(Ordering::Greater) {
            self.blocks.push(indentation.into());
            self.reported = None;
            self.emit(self.kinds.indent, margin.end);
            return;
        }
        let enclosing = self
            .blocks
            .partition_point(|block| against(block).is_some_and(Ordering::is_ge));
        let outer = enclosing.checked_sub(1).map_or("", |at| &self.blocks[at]);
        if against(outer) == Some(Ordering::Equal) {
            self.close_blocks(enclosing, previous_end);
        } else if against(&self.blocks[enclosing]) == Some(Ordering::Less) {
            // The line joins the nearest block, which keeps later lines in step.
            self.close_blocks(enclosing + 1, previous_end);
            self.refuse(
                indentation,
                margin,
                "this indentation matches no open block",
            );
        } else {
            let message = "this indentation mixes tabs and spaces unlike the lines above";
            self.refuse(indentation, margin, message);
        }
    }

    fn refuse(&mut self, indentation: &'input str, margin: Span, message: &'static str) {
        self.reported = Some(indentation.into());
        self.ready
            .push_back(Err(LexError::new(message, margin).widen()));
    }

    /// Returns where the line's last token ended.
    fn end_line(&mut self) -> usize {
        let Some(end) = self.line_so_far.take() else {
            return 0;
        };
        self.emit(self.kinds.newline, end);
        end
    }

    fn close_blocks(&mut self, keep: usize, offset: usize) {
        while self.blocks.len() > keep {
            self.blocks.pop();
            self.reported = None;
            self.emit(self.kinds.dedent, offset);
        }
    }

    fn emit(&mut self, kind: K, offset: usize) {
        let token = Token::new(kind, Span::empty(offset));
        self.ready.push_back(Ok(token));
    }
}

impl<K, I, E> Iterator for Indented<'_, K, I, E>
where
    K: Copy + PartialEq,
    I: Iterator<Item = Result<Token<K>, LexError<E>>>,
{
    type Item = Result<Token<K>, LexError<E>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if !self.ready.is_empty() {
            return self.ready.pop_front();
        }
        match self.tokens.next() {
            Some(Ok(token)) if self.is_next_on_line(token.span.start) => {
                self.follows_error = false;
                self.count_bracket(token.kind);
                self.line_so_far = Some(token.span.end);
                Some(Ok(token))
            }
            item => self.next_with_layout(item),
        }
    }
}

/// What [`Indented`] knows between two tokens.
#[derive(Clone, PartialEq)]
struct Saved {
    blocks: Vec<String>,
    reported: Option<String>,
    open_brackets: usize,
    follows_error: bool,
}

impl<K, I, E> TokenSource for Indented<'_, K, I, E>
where
    K: Copy + PartialEq,
    I: TokenSource<Item = Result<Token<K>, LexError<E>>>,
{
    fn save(&self) -> Option<Snapshot> {
        let is_level = |it: &Snapshot| self.ready.is_empty() && self.line_so_far == Some(it.offset);
        Some(self.tokens.save().filter(is_level)?.with(Saved {
            blocks: self.blocks.iter().map(|it| String::from(&**it)).collect(),
            reported: self.reported.as_deref().map(String::from),
            open_brackets: self.open_brackets,
            follows_error: self.follows_error,
        }))
    }

    fn restore(&mut self, snapshot: &mut Snapshot) {
        let saved: Saved = snapshot.take();
        self.blocks = saved.blocks.into_iter().map(Cow::Owned).collect();
        self.reported = saved.reported.map(Cow::Owned);
        (self.open_brackets, self.follows_error) = (saved.open_brackets, saved.follows_error);
        self.line_so_far = Some(snapshot.offset);
        self.tokens.restore(snapshot);
    }

    fn skip_notes(&mut self) -> Option<&mut SkipNotes> {
        self.tokens.skip_notes()
    }
}
