//! All the places that an error names, for those who must locate or move them.

use super::{Edit, ParseError, Place};
use crate::Span;

impl ParseError {
    /// The places that have a line and a column.
    #[inline]
    pub(crate) fn places(&mut self) -> impl Iterator<Item = &mut Place> {
        let details = &mut *self.details;
        let opener = details.opener.as_mut().map(|opener| &mut opener.place);
        let own = [&mut details.place, &mut details.suggestion_place];
        own.into_iter().chain(opener)
    }

    /// Adds `distance`, with wrapping, to each span that starts at `from` or later.
    #[inline]
    pub(crate) fn move_spans(&mut self, from: usize, distance: usize) {
        let shift = |span: &mut Span| {
            if span.start >= from {
                *span = crate::tree::moved(*span, distance);
            }
        };
        self.places().for_each(|place| shift(&mut place.span));
        let details = &mut *self.details;
        let suggested = details.suggestion.iter_mut().map(|change| &mut change.edit);
        for edit in details.repair.iter_mut().chain(suggested) {
            match edit {
                Edit::Insert { at, .. } if *at >= from => *at = at.wrapping_add(distance),
                Edit::Insert { .. } => {}
                Edit::Delete { span, .. } | Edit::Replace { span, .. } => shift(span),
            }
        }
    }
}
