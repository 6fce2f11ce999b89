//! Sorting. A program can watch the comparisons, so they are those of `lower::sort`, in the same order.

use diagnostics::Span;
use vroom::internals::Fault;

use super::Interpreter;
use super::failure::{At, Failure, Outcome};
use super::value::Value;
use crate::builtin::RESIZED;

impl<'p> Interpreter<'p, '_> {
    #[inline(never)]
    pub(super) fn sort(
        &mut self,
        array: &Value<'p>,
        less: &Value<'p>,
        site: Span,
    ) -> Outcome<Value<'p>> {
        let array = array.non_null().at(site)?;
        let mut values = array.values.borrow().clone();
        let mut width = 1;
        while width < values.len() {
            let mut merged = Vec::with_capacity(values.len());
            for runs in values.chunks(2 * width) {
                let (mut left, mut right) = runs.split_at(width.min(runs.len()));
                while let ([one, ..], [other, ..]) = (left, right) {
                    let is_less =
                        self.invoke(less.clone(), vec![other.clone(), one.clone()], site)?;
                    let run = if is_less.bool() {
                        &mut right
                    } else {
                        &mut left
                    };
                    merged.extend(run.split_off_first().cloned());
                }
                merged.extend(left.iter().chain(right).cloned());
            }
            (values, width) = (merged, 2 * width);
        }
        if array.length() != values.len() {
            return Err(Failure::new(Fault::Raised(RESIZED.into()), site));
        }
        array.values.replace(values);
        Ok(Value::Null)
    }
}
