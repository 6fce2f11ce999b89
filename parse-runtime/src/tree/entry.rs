//! One shift or reduction, in four bytes.

/// A *label* of 21 bits, a flag, and a *link* of 10 bits.
///
/// | Entry | Label | Flag | Link |
/// |---|---|---|---|
/// | Token | Its terminal | Whether it is missing | The index of its span in the chunk's data |
/// | Near reduction | Its production | No | The index of the first entry of its subtree |
/// | Far reduction | Its production | Yes | The index of its depth in the chunk's data |
///
/// Until its chunk is sealed, the link of any entry is its number of operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Entry(pub(super) u32);

/// The labels below this are terminals.
const FIRST_REDUCTION: u32 = 1 << 16;
/// The label of production 0. A grammar has at most two million productions, so they all fit.
const FIRST_PRODUCTION: u32 = FIRST_REDUCTION + 3;
const LABEL_SHIFT: u32 = 11;
const FLAG: u32 = 1 << 10;

impl Entry {
    /// The largest link.
    pub(super) const MAX_LINK: usize = FLAG as usize - 1;

    /// A spliced reduction of nothing. Every log starts with one, which stands for the start state.
    pub(crate) const NOTHING: Self = Self::new(FIRST_REDUCTION, 0);
    /// An error node, whose one operand is all that was passed over.
    pub(crate) const ERROR: Self = Self::new(FIRST_REDUCTION + 1, 1);
    /// A spliced reduction of two operands. It gathers what an error node holds, and it lets that
    /// node share the place of a neighbour on the stack, so that depths stay those of the parser.
    pub(crate) const JOIN: Self = Self::new(FIRST_REDUCTION + 2, 2);

    #[inline]
    const fn new(label: u32, link: u32) -> Self {
        Self(label << LABEL_SHIFT | link)
    }

    #[inline]
    pub(crate) fn token(terminal: u16, is_missing: bool) -> Self {
        Self::new(terminal.into(), if is_missing { FLAG } else { 0 })
    }

    /// A reduction by a production of `length` symbols.
    #[inline]
    pub(crate) fn reduction(production: u32, length: usize) -> Self {
        let operands = length.min(Self::MAX_LINK) as u32;
        Self::new(FIRST_PRODUCTION + production, operands)
    }

    #[inline]
    pub(crate) fn label(self) -> u32 {
        self.0 >> LABEL_SHIFT
    }

    /// Whether it has the label of `other`.
    #[inline]
    pub(crate) fn is(self, other: Self) -> bool {
        self.label() == other.label()
    }

    #[inline]
    pub(crate) fn is_token(self) -> bool {
        self.label() < FIRST_REDUCTION
    }

    #[inline]
    pub(crate) fn terminal(self) -> Option<u16> {
        u16::try_from(self.label()).ok()
    }

    #[inline]
    pub(crate) fn production(self) -> Option<usize> {
        Some(self.label().checked_sub(FIRST_PRODUCTION)? as usize)
    }

    #[inline]
    pub(crate) fn is_missing(self) -> bool {
        self.is_token() && self.0 & FLAG != 0
    }

    #[inline]
    pub(super) fn is_far(self) -> bool {
        self.0 & FLAG != 0 && !self.is_token()
    }

    /// The number of operands of an entry that has no production.
    #[inline]
    pub(super) fn fixed_operands(self) -> usize {
        self.label().saturating_sub(FIRST_REDUCTION) as usize
    }

    #[inline]
    pub(super) fn link(self) -> usize {
        self.0 as usize & Self::MAX_LINK
    }

    #[inline]
    pub(super) fn with_link(self, link: usize) -> Self {
        Self(self.0 & !(Self::MAX_LINK as u32) | link as u32)
    }

    #[inline]
    pub(super) fn far(self, link: usize) -> Self {
        Self(self.with_link(link).0 | FLAG)
    }
}
