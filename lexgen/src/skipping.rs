//! The names by which a syntax tree tells the rules that skip text apart.

use diagnostics::SourceFile;

use crate::spec::{Outcome, RuleId, Spec};

impl Spec {
    /// The name of the text that `rule` skips: its pattern as written, or `NAME` for the pattern
    /// `{NAME}`. It is empty if the rule is sure to skip nothing.
    pub fn skipping_name<'s>(&self, rule: RuleId, source: SourceFile<'s>) -> &'s str {
        let effect = self.effect_of(rule).ok().filter(|it| !it.has_other_code);
        let never_skips =
            effect.is_some_and(|it| matches!(it.outcome, Outcome::Emit(_) | Outcome::Fail(_)));
        let span = match self.rules[rule].span {
            _ if never_skips => return "",
            // Of the rules that are not written, only the default rule skips.
            None => return "(?s:.)",
            Some(span) => span,
        };
        let pattern = source.source_of(span.file).slice(span);
        let inner = pattern
            .strip_prefix('{')
            .and_then(|it| it.strip_suffix('}'));
        inner.filter(|it| !it.contains('}')).unwrap_or(pattern)
    }
}
